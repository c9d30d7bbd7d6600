//! `convert --out-dir`: a report per model, several at a time, and the portfolio.

use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use ifcpass::{Converter, Format, Passport, Portfolio, Status, printable};
use indicatif::ProgressBar;

use super::arguments::Arguments;
use super::ledger::{Ledger, Place};
use super::names::Names;
use crate::cli::models::{self, Found};
use crate::cli::{Outcome, output, passports, terminal};

const PORTFOLIO: &str = "portfolio";
/// Models are started only while those under way are together smaller than this. A larger one runs alone.
const MOST_BYTES_UNDER_WAY: u64 = 256 << 20;
/// About how many times its size an archive unpacks to.
const UNPACKING: u64 = 8;
/// How often the portfolio is saved, for a run that is killed to resume from.
const SAVE_EVERY: Duration = Duration::from_secs(2);

struct Job<'a> {
    model: &'a Path,
    place: Place,
    bytes: u64,
}

struct Batch<'a> {
    arguments: &'a Arguments,
    converter: Converter,
    folder: &'a Path,
    format: Format,
    /// The inputs that a report could be written over.
    spared: Vec<&'a PathBuf>,
    jobs: Vec<Job<'a>>,
    progress: ProgressBar,
    state: Mutex<State>,
    has_room: Condvar,
}

struct State {
    next: usize,
    bytes_under_way: u64,
    portfolio: Portfolio,
    saved: Instant,
    statuses: Vec<Status>,
}

pub fn run(arguments: &Arguments, found: &[Found], folder: &Path, format: Format) -> Result<Outcome> {
    let converter = arguments.converter(format)?;
    // What an archive holds is not known before its turn, so then a move for no model is only warned of.
    if found.iter().all(|model| !is_archive(&model.path)) {
        converter.check_moves(&[found.iter().map(|model| model.path.display().to_string()).collect()])?;
    }
    make_folder(folder)?;
    // No report ends in .ifc, and testing each report against each model would be slow in a large portfolio.
    let named_otherwise = found.iter().map(|model| &model.path).filter(|path| !models::has_model_name(path));
    let spared: Vec<&PathBuf> = named_otherwise.chain(arguments.files()).collect();
    output::spare_inputs(Some(&portfolio_path(folder)), spared.iter().copied())?;
    let _lock = output::Lock::of(&portfolio_path(folder));
    let mut portfolio = Portfolio::reopen(portfolio_path(folder));
    let mut jobs = plan(found, folder, format, arguments.skip_existing, &mut portfolio);
    // A gate must see every model, so then only the writing of a report is skipped.
    let may_resume = arguments.skip_existing && arguments.gates().is_empty();
    jobs.retain(|Job { place, .. }| {
        portfolio.locate(&place.report, &place.path);
        !(may_resume && portfolio.status(&place.report) == Some(Status::Ok) && folder.join(&place.report).exists())
    });

    let state = State { next: 0, bytes_under_way: 0, portfolio, saved: Instant::now(), statuses: Vec::new() };
    let progress = terminal::progress(jobs.len());
    let batch = Batch {
        arguments,
        converter,
        folder,
        format,
        spared,
        jobs,
        progress,
        state: Mutex::new(state),
        has_room: Condvar::new(),
    };
    std::thread::scope(|scope| {
        for _ in 0..rayon::current_num_threads().min(batch.jobs.len()) {
            scope.spawn(|| batch.work());
        }
    });
    batch.progress.finish_and_clear();
    let state = batch.state();
    batch.save(&state.portfolio)?;
    let count = |status| state.statuses.iter().filter(|own| **own == status).count();
    let (below, failed, skipped) = (count(Status::BelowGate), count(Status::Failed), found.len() - batch.jobs.len());
    if !arguments.quiet {
        let tally = format!(
            "{} converted, {below} of them below a gate, {skipped} skipped, {failed} failed",
            count(Status::Ok) + below
        );
        terminal::line(&format!("{tally}; see {}", portfolio_path(folder).display()));
    }
    Ok(match (failed, below) {
        (0, 0) => Outcome::Done,
        (0, _) => Outcome::FellShort,
        _ => Outcome::Failed,
    })
}

fn is_archive(model: &Path) -> bool {
    output::extension(Some(model)).is_some_and(|extension| extension != "ifc")
}

fn make_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).with_context(|| format!("{}: the folder cannot be made", folder.display()))
}

fn portfolio_path(folder: &Path) -> PathBuf {
    folder.join(PORTFOLIO).with_extension("csv")
}

/// A job for each model. `portfolio` is left with the rows that still hold.
fn plan<'a>(found: &'a [Found], folder: &Path, format: Format, skips: bool, portfolio: &mut Portfolio) -> Vec<Job<'a>> {
    let mut names = Names::default();
    if format == Format::Csv {
        names.reserve(PORTFOLIO);
    }
    let mut ledger = Ledger::of(folder, portfolio);
    if skips && format == Format::Json {
        ledger.adopt(found);
    }
    let places = ledger.place(found, format, skips, names, portfolio);
    let jobs = found.iter().zip(places).map(|(model, place)| {
        let bytes =
            model.path.metadata().map_or(0, |file| file.len()) * if is_archive(&model.path) { UNPACKING } else { 1 };
        Job { model: &model.path, place, bytes }
    });
    jobs.collect()
}

impl Batch<'_> {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn save(&self, portfolio: &Portfolio) -> Result<()> {
        output::write(Some(&portfolio_path(self.folder)), |out| portfolio.write(self.arguments.csv.style(), out))
    }

    /// The next job, once there is room for it.
    fn take(&self) -> Option<&Job<'_>> {
        let is_full = |state: &mut State| {
            self.jobs.get(state.next).is_some_and(|job| {
                state.bytes_under_way > 0 && state.bytes_under_way + job.bytes > MOST_BYTES_UNDER_WAY
            })
        };
        let mut state = self.has_room.wait_while(self.state(), is_full).unwrap_or_else(PoisonError::into_inner);
        let job = self.jobs.get(state.next)?;
        state.next += 1;
        state.bytes_under_way += job.bytes;
        Some(job)
    }

    fn work(&self) {
        while let Some(job) = self.take() {
            let name = job.model.display().to_string();
            self.progress.set_message(printable(&name).into_owned());
            let passport = terminal::guard(|| self.convert(job));
            let (status, message) = match passport.as_ref().map(|passport| self.arguments.gates().shortfalls(passport))
            {
                Ok(shortfalls) if shortfalls.is_empty() => (Status::Ok, String::new()),
                Ok(shortfalls) => (Status::BelowGate, shortfalls.join("; ")),
                Err(error) => (Status::Failed, format!("{error:#}")),
            };
            self.progress.suspend(|| self.tell(&name, passport.as_ref().ok(), status, &message));
            self.progress.inc(1);
            let mut state = self.state();
            state.portfolio.insert(&job.place.report, &name, passport.as_ref().ok(), status, &message);
            state.portfolio.locate(&job.place.report, &job.place.path);
            state.statuses.push(status);
            if state.saved.elapsed() > SAVE_EVERY {
                // A failure here shows again at the last save, which is the one that counts.
                let _ = self.save(&state.portfolio);
                state.saved = Instant::now();
            }
            // Its memory must be free before another model takes its room.
            drop(passport);
            state.bytes_under_way -= job.bytes;
            self.has_room.notify_all();
        }
    }

    fn convert(&self, job: &Job<'_>) -> Result<Passport> {
        let passport = self.arguments.narrowed(passports::of_path(&self.converter, job.model)?)?;
        let report = self.folder.join(&job.place.report);
        make_folder(report.parent().unwrap_or(self.folder))?;
        self.arguments.write(&passport, self.format, Some(&report), &self.spared)?;
        Ok(passport)
    }

    fn tell(&self, name: &str, passport: Option<&Passport>, status: Status, message: &str) {
        if !self.arguments.quiet
            && let Some(codes) = passport.and_then(terminal::warning_codes)
        {
            terminal::warning(&format!("{name}: {codes}"));
        }
        match status {
            Status::Ok => {}
            Status::BelowGate => terminal::line(&format!("gate failed: {name}: {message}")),
            _ if message.starts_with(name) => terminal::line(&format!("error: {message}")),
            _ => terminal::line(&format!("error: {name}: {message}")),
        }
    }
}
