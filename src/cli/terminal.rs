//! Messages, logs and progress on standard error.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Result, anyhow};
use ifcpass::{Passport, printable};
use indicatif::{ProgressBar, ProgressStyle};
use tracing_subscriber::filter::{LevelFilter, Targets};
use tracing_subscriber::prelude::*;

/// How many causes of one warning code are shown. The report has them all.
const MOST_CAUSES: usize = 4;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// Writes one line. Control characters are spelt out, and a closed stream is no error.
pub fn line(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{}", printable(text));
}

pub fn warning(text: &str) {
    line(&format!("warning: {text}"));
}

pub fn error(error: &anyhow::Error) {
    line(&format!("error: {error:#}"));
    for further in error.downcast_ref::<ifcpass::Error>().map_or(&[][..], ifcpass::Error::further) {
        line(&format!("error: {further}"));
    }
}

pub fn warnings_of(passport: &Passport) {
    for same_code in passport.warnings().chunk_by(|a, b| a.code() == b.code()) {
        let code = same_code[0].code();
        same_code.iter().take(MOST_CAUSES).for_each(|own| line(&format!("warning[{code}]: {own}")));
        if same_code.len() > MOST_CAUSES {
            line(&format!("warning[{code}]: and {} more, which the report lists", same_code.len() - MOST_CAUSES));
        }
    }
}

/// The codes of a passport's warnings, for where there is room for one line only.
pub fn warning_codes(passport: &Passport) -> Option<String> {
    let mut codes: Vec<&str> = passport.warnings().iter().map(|warning| warning.code().name()).collect();
    codes.dedup();
    (!codes.is_empty()).then(|| codes.join(", "))
}

pub fn start_logging(is_verbose: bool) {
    if is_verbose {
        let format = tracing_subscriber::fmt::layer()
            .with_writer(std::io::stderr)
            .with_target(false)
            .with_timer(tracing_subscriber::fmt::time::uptime());
        tracing_subscriber::registry()
            .with(format.log_internal_errors(false))
            .with(Targets::new().with_target("ifcpass", LevelFilter::DEBUG))
            .init();
    }
}

/// A panic in the geometry kernel becomes a warning about one body, so it must not be printed as a crash.
pub fn hold_back_panics() {
    std::panic::set_hook(Box::new(|panic| {
        tracing::debug!("{}", printable(&panic.to_string()));
        *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = panic.to_string();
    }));
}

/// Turns any other panic into an error.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(anyhow!("this is a bug in ifcpass: it {}", LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner)))
    })
}

/// A bar for this many models. It shows on a terminal only, and is gone when it is dropped.
pub fn progress(models: usize) -> ProgressBar {
    if !std::io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let template = if models > 1 {
        "{spinner} {bar:30} {pos}/{len} {elapsed} {wide_msg}"
    } else {
        "{spinner} {elapsed} {wide_msg}"
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::new(models as u64).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}
