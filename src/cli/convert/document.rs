//! The flags for the formats that people read.

use std::path::PathBuf;

use anyhow::Result;
use ifcpass::{Document, Logo, ReportLanguage};

use crate::cli::options::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "The document (HTML, workbook and summary)")]
pub struct DocumentFlags {
    /// The passport's title [default: the model's building or project]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Whom the passport is for
    #[arg(long, value_name = "TEXT")]
    client: Option<String>,
    /// The building's address [default: the address in the model]
    #[arg(long, value_name = "TEXT")]
    address: Option<String>,
    /// Who made the passport
    #[arg(long, value_name = "TEXT")]
    author: Option<String>,
    /// The date, as it is to be shown
    #[arg(long, value_name = "TEXT")]
    date: Option<String>,
    /// An image for the head of the HTML and of the workbook
    #[arg(long, value_name = "FILE")]
    pub logo: Option<PathBuf>,
    /// The language and the number format. JSON and CSV do not change
    #[arg(long, value_name = "LANGUAGE", default_value = "en")]
    #[arg(ignore_case = true, value_parser = one_of(ReportLanguage::ALL))]
    report_language: ReportLanguage,
    /// Leaves the 3D view out of the HTML
    #[arg(long)]
    pub no_view: bool,
}

impl DocumentFlags {
    pub fn document(&self) -> Result<Document> {
        let mut document = Document::default();
        document.title.clone_from(&self.title);
        document.client.clone_from(&self.client);
        document.address.clone_from(&self.address);
        document.author.clone_from(&self.author);
        document.date.clone_from(&self.date);
        document.logo = self.logo.as_ref().map(Logo::open).transpose()?;
        document.language = self.report_language;
        Ok(document)
    }
}
