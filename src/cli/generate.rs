//! `ifcpass completions`, `ifcpass man` and `ifcpass schema`

use std::io::{self, Write};

use anyhow::Result;
use clap::CommandFactory;

use super::{Cli, Outcome, output};

/// Write a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ifcpass completions bash > ~/.local/share/bash-completion/completions/ifcpass")]
pub struct Completions {
    /// The shell that it is for
    shell: clap_complete::Shell,
}

/// Write the JSON Schema of the database or the report
#[derive(clap::Args)]
pub struct Schema {
    /// What the schema describes
    of: Document,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Document {
    Database,
    Report,
}

pub fn completions(arguments: &Completions) -> Result<Outcome> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "ifcpass", &mut script);
    print(|out| out.write_all(&script))
}

/// One page, with a section for each subcommand.
pub fn man() -> Result<Outcome> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    print(|out| {
        let page = clap_mangen::Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        man_examples(&command, out)?;
        command.get_subcommands().try_for_each(|subcommand| man_section(subcommand, out))
    })
}

fn man_section(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render_description_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_options_section(&mut text)?;
    let text = String::from_utf8_lossy(&text).replace(".SH ", ".SS ");
    write!(out, ".SH \"{}\"\n{text}", command.get_bin_name().unwrap_or_default().to_uppercase())?;
    man_examples(command, out)?;
    command.get_subcommands().try_for_each(|subcommand| man_section(subcommand, out))
}

/// Unfilled, so that commands keep their lines and can be copied.
fn man_examples(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    let escaped = text.to_string().replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq");
    writeln!(out, ".PP\n.nf\n{escaped}\n.fi")
}

pub fn schema(arguments: &Schema) -> Result<Outcome> {
    let schema = match arguments.of {
        Document::Database => include_str!("../../schemas/database.schema.json"),
        Document::Report => include_str!("../../schemas/report.schema.json"),
    };
    print(|out| out.write_all(schema.as_bytes()))
}

fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Outcome> {
    output::write(None, content).map(|()| Outcome::Done)
}
