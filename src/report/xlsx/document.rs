//! The passport's sheets for people: the overview, and one per section.

use rust_xlsxwriter::{Image, Workbook, XlsxError};

use super::page::{LAST_OF_TEXT, Page};
use super::{charts, tables};
use crate::error::Error;
use crate::passport::{Grouping, Logo, Passport};
use crate::report::Format;
use crate::report::wording::basis::{self, Files};
use crate::report::wording::content::{Block, Section};
use crate::report::wording::cover::Cover;
use crate::report::wording::telling::Telling;
use crate::report::wording::{self, cards, inventory};

pub fn append(mut workbook: Workbook, passport: &Passport) -> Result<Workbook, XlsxError> {
    let telling = Telling::of(passport);
    let cover = Cover::of(&telling);
    let mut first = overview(&telling, &cover)?;
    first.sheet.set_active(true);
    workbook.push_worksheet(first.sheet);
    for section in wording::sections(&telling) {
        workbook.push_worksheet(chapter(&telling, &cover, &section)?.sheet);
    }
    Ok(workbook)
}

fn overview(telling: &Telling<'_>, cover: &Cover) -> Result<Page, XlsxError> {
    let words = telling.words;
    let mut page = Page::new(words.get("cover.overview"), words)?;
    page.remark(words.get("page.title"))?;
    page.title(&cover.title)?;
    page.text(&cover.subtitle)?;
    if let Some(image) = telling.passport.basis.document.logo.as_ref().and_then(image) {
        page.sheet.insert_image(0, LAST_OF_TEXT - 1, &image)?;
    }
    page.gap();
    for fact in cover.facts() {
        page.fact(fact.name, &fact.text)?;
    }
    page.notice(&cover.notice)?;
    tables::write(&mut page, &cards::as_table(telling, cover.subject, cover.subject_remark))?;
    if let Some(families) = inventory::chart(telling, Grouping::LikelyFamily, "cover.where") {
        charts::write(&mut page, &families)?;
    }
    if !cover.trust.is_empty() {
        page.heading(words.get("trust.title"))?;
    }
    for remark in &cover.trust {
        if remark.is_caution { page.notice(&remark.text) } else { page.text(&remark.text) }?;
    }
    page.heading(words.get("appendix.basis"))?;
    for fact in basis::facts(telling, Files::WithoutFolders) {
        page.fact(fact.name, &fact.text)?;
    }
    page.gap();
    for note in basis::notes(telling) {
        page.remark(note)?;
    }
    page.remark(&basis::made_with(words))?;
    Ok(page)
}

impl Logo {
    /// A warning, if a passport in this format shows a logo and cannot show this one whole.
    pub fn doubt(&self, format: Format) -> Option<Error> {
        let cause = match format {
            Format::Html if self.is_cut_off() => "the logo is cut off, and may not show",
            Format::Xlsx if self.is_cut_off() => "the logo is cut off, and is left out",
            Format::Xlsx if image(self).is_none() => {
                "the logo is left out; a workbook holds only a sound PNG, JPEG or GIF"
            }
            _ => return None,
        };
        Some(Error::new(&self.file, cause))
    }
}

/// `None` for a damaged image, and for SVG and WebP, which a workbook cannot hold.
fn image(logo: &Logo) -> Option<Image> {
    const PIXELS: [u32; 2] = [180, 60];
    if logo.is_cut_off() {
        return None;
    }
    let image = Image::new_from_buffer(&logo.bytes).ok()?;
    Some(image.set_scale_to_size(PIXELS[0], PIXELS[1], true))
}

/// A sheet may be read or printed alone, so each repeats the notice.
fn chapter(telling: &Telling<'_>, cover: &Cover, section: &Section) -> Result<Page, XlsxError> {
    let mut page = Page::new(section.title, telling.words)?;
    page.remark(&cover.title)?;
    page.title(section.title)?;
    page.text(&section.lead)?;
    page.notice(&cover.notice)?;
    for block in &section.blocks {
        match block {
            Block::Listing(listing) => {
                tables::write(&mut page, listing)?;
            }
            Block::Chart(chart) => charts::write(&mut page, chart)?,
            Block::Notes(notes) => notes.iter().try_for_each(|note| page.remark(note))?,
        }
    }
    Ok(page)
}
