//! `--config`: a TOML file whose keys are the long flags of the subcommands that take it.
//!
//! The settings become arguments, and the command line is parsed again with them. So a setting is
//! checked exactly as its flag is, and a new flag needs nothing here.

mod slips;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command, CommandFactory, FromArgMatches};
use ifcpass::{TextFile, closest};
use toml::{Spanned, Value};

use super::options::BUILTIN;
use super::{Cli, terminal};

/// Flags that a settings file cannot hold.
const NOT_SETTINGS: [&str; 2] = ["config", "help"];
/// Settings that are about the passport as a file, and mean something else to the other subcommands.
const OF_CONVERT_ONLY: [&str; 2] = ["output", "format"];

pub fn parse() -> Result<Cli> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let matches = Cli::command().get_matches_from(&arguments);
    let mut root = Cli::command();
    let (mut command, mut given): (&Command, &ArgMatches) = (&root, &matches);
    while let Some((below, matches)) =
        given.subcommand().and_then(|(name, matches)| Some((command.find_subcommand(name)?, matches)))
    {
        (command, given) = (below, matches);
    }
    let Some(path) = given.try_get_one::<PathBuf>("config").ok().flatten() else {
        return Ok(Cli::from_arg_matches(&matches)?);
    };
    let is_given = |flag: &Arg| given.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
    let clashes = |a: &Arg, b: &Arg| {
        a == b || command.get_arg_conflicts_with(a).contains(&b) || command.get_arg_conflicts_with(b).contains(&a)
    };
    // Of an office's settings, each subcommand takes those that it has and that the command line leaves open.
    let applies = |id: &str| {
        let flag = command
            .get_arguments()
            .find(|flag| flag.get_id() == id && (command.get_name() == "convert" || !OF_CONVERT_ONLY.contains(&id)));
        flag.is_some_and(|flag| !command.get_arguments().any(|other| is_given(other) && clashes(flag, other)))
    };
    let settings =
        read(path)?.into_iter().filter(|stated| applies(&stated.flag_id)).flat_map(|stated| stated.arguments);
    let end_of_flags = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    arguments.splice(end_of_flags..end_of_flags, settings.collect::<Vec<_>>());
    let matches = root
        .try_get_matches_from_mut(arguments)
        .map_err(|error| anyhow!("{}: {}", path.display(), first_line(&error)))?;
    Ok(Cli::from_arg_matches(&matches)?)
}

/// A setting in the file, as it would stand on the command line.
struct Stated {
    flag_id: String,
    arguments: Vec<OsString>,
}

fn read(path: &Path) -> Result<Vec<Stated>> {
    let file = TextFile::open(path)?;
    if let Some(doubt) = file.doubt() {
        terminal::warning(&doubt.to_string());
    }
    let failed = |offset: usize, cause: &str| {
        anyhow!(
            "{}, line {}: {cause}",
            file.name(),
            1 + file.text().bytes().take(offset).filter(|byte| *byte == b'\n').count()
        )
    };
    let table: BTreeMap<Spanned<String>, Value> = toml::from_str(file.text()).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let cause = slips::cause_at(file.text(), offset).unwrap_or_else(|| error.message().to_owned());
        failed(offset, &format!("not valid TOML: {cause}"))
    })?;
    let root = Cli::command();
    let known = settings_of(&root);
    let mut settings = Vec::new();
    for (key, value) in &table {
        let failed = |cause: String| failed(key.span().start, &cause);
        let name = key.get_ref().trim().to_lowercase().replace(['_', ' '], "-");
        let &Setting { long, flag, command } = known.iter().find(|setting| setting.long == name).ok_or_else(|| {
            let guess = closest(&name, known.iter().map(|setting| setting.long))
                .map(|long| format!("; did you mean '{long}'?"));
            failed(format!(
                "unknown setting '{}'{}",
                key.get_ref(),
                guess.unwrap_or_else(|| "; the settings are the long flags of convert".to_owned())
            ))
        })?;
        let own = to_arguments(long, flag, value, path.parent().unwrap_or(Path::new("")))
            .map_err(|cause| failed(format!("'{long}' {cause}")))?;
        if let Err(error) = command.clone().no_binary_name(true).try_get_matches_from(&own)
            && error.kind() != ErrorKind::MissingRequiredArgument
        {
            return Err(failed(first_line(&error)));
        }
        settings.push(Stated { flag_id: flag.get_id().to_string(), arguments: own });
    }
    Ok(settings)
}

/// A flag that a settings file can hold, with a subcommand that has it.
struct Setting<'c> {
    long: &'c str,
    flag: &'c Arg,
    command: &'c Command,
}

/// The flags of every subcommand that takes `--config`, with those of `convert` first.
fn settings_of(command: &Command) -> Vec<Setting<'_>> {
    let takes_config = command.get_arguments().any(|flag| flag.get_id() == "config");
    let own = command.get_arguments().filter(|_| takes_config).filter_map(|flag| {
        Some(Setting { long: flag.get_long().filter(|long| !NOT_SETTINGS.contains(long))?, flag, command })
    });
    own.chain(command.get_subcommands().flat_map(settings_of)).collect()
}

/// A list repeats its flag, and a table gives `KEY=VALUE`s. Paths are relative to the settings file.
fn to_arguments(long: &str, flag: &Arg, value: &Value, folder: &Path) -> Result<Vec<OsString>, String> {
    let text = |value: &Value| match value {
        Value::String(text) => Ok(text.clone()),
        Value::Integer(_) | Value::Float(_) => Ok(value.to_string()),
        Value::Datetime(moment) => Ok(moment.to_string()),
        _ => Err("takes text or a number"),
    };
    let texts: Vec<String> = match value {
        Value::Boolean(is_set) if !flag.get_action().takes_values() => {
            return Ok(is_set.then(|| format!("--{long}").into()).into_iter().collect());
        }
        _ if !flag.get_action().takes_values() => return Err("takes true or false".to_owned()),
        Value::Array(values) => values.iter().map(text).collect::<Result<_, _>>()?,
        Value::Table(pairs) => pairs
            .iter()
            .map(|(key, value)| text(value).map(|text| format!("{key}={}", text.trim())))
            .collect::<Result<_, _>>()?,
        value => vec![text(value)?],
    };
    let is_path = flag.get_value_names().is_some_and(|names| names.iter().any(|name| name == "FILE" || name == "DIR"));
    if is_path {
        texts.iter().try_for_each(|path| slips::check_path(path))?;
    }
    let arguments = texts.iter().map(|text| text.trim()).map(|text| {
        let mut argument = OsString::from(format!("--{long}="));
        argument.push(if is_path && text != BUILTIN && text != "-" {
            folder.join(text).into_os_string()
        } else {
            text.into()
        });
        argument
    });
    Ok(arguments.collect())
}

/// What clap says is wrong, without its usage text.
fn first_line(error: &clap::Error) -> String {
    let text = error.to_string();
    let lines: Vec<&str> = text.lines().take_while(|line| !line.is_empty()).map(str::trim).collect();
    lines.join(" ").trim_start_matches("error: ").to_owned()
}
