//! Which model each report in an output folder is of, so that a later run into the folder mixes none up.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::BufReader;
use std::path::{Component, Path, PathBuf};

use ifcpass::{Format, Portfolio};
use serde::Deserialize;

use super::names::{self, Names};
use crate::cli::models::Found;
use crate::cli::terminal;

/// The reports that earlier runs have left in a folder.
pub struct Ledger {
    /// Canonical.
    folder: PathBuf,
    /// By the report's name without its extension, in lower case.
    entries: HashMap<String, Vec<Entry>>,
}

struct Entry {
    report: String,
    /// As that run named it.
    model: String,
    /// Where the model is now, as far as that can be told.
    file: PathBuf,
}

/// A model's place in the folder.
pub struct Place {
    /// Below the folder, with `/` between its parts.
    pub report: String,
    /// The way from the folder to the model, which does not depend on where a run is started.
    pub path: String,
}

impl Ledger {
    /// Also takes from `portfolio` the rows whose reports are gone.
    pub fn of(folder: &Path, portfolio: &mut Portfolio) -> Self {
        let folder = canonical(folder);
        let present = present(&folder, portfolio);
        portfolio.retain(|report| present.contains(report));
        let mut ledger = Self { folder, entries: HashMap::new() };
        for (report, model, path) in portfolio.origins() {
            // The name serves where the folder has moved, or where the row has no path.
            let recorded = path.and_then(|path| ledger.folder.join(path).canonicalize().ok());
            let file = recorded.or_else(|| ledger.find(Path::new(model))).unwrap_or_else(|| model.into());
            ledger.add(Entry { report: report.to_owned(), model: model.to_owned(), file });
        }
        ledger
    }

    fn add(&mut self, entry: Entry) {
        self.entries.entry(stem(&entry.report).to_lowercase()).or_default().push(entry);
    }

    /// The file that an earlier run meant, which was most likely started here or above the folder.
    fn find(&self, model: &Path) -> Option<PathBuf> {
        let starts = std::iter::once(Path::new("")).chain(self.folder.ancestors());
        starts.map(|start| start.join(model)).find(|path| path.is_file()).map(|path| canonical(&path))
    }

    /// Adds the JSON reports that have no row, and a name that one of these models could get.
    pub fn adopt(&mut self, found: &[Found]) {
        let wanted: HashSet<String> = found.iter().map(mirrored).collect();
        for name in &wanted {
            for stem in names::variants(name) {
                let report = format!("{stem}.{}", Format::Json.extension());
                if self.entries.contains_key(&stem.to_lowercase()) {
                    continue;
                }
                let Ok(opened) = File::open(self.folder.join(&report)) else { break };
                let Some(model) = model_named_in(opened) else { continue };
                // One of several in an archive is named as if the archive were a folder.
                let file = Path::new(&model).ancestors().find_map(|path| self.find(path));
                self.add(Entry { report, file: file.unwrap_or_else(|| PathBuf::from(&model)), model });
            }
        }
    }

    /// Gives each model a report of its own: the one that it has, else one that mirrors the folders. With
    /// `spares_others`, that is never another model's. `portfolio` keeps one row at most for a model, and none for a
    /// report that changes hands.
    pub fn place(
        &self,
        found: &[Found],
        format: Format,
        spares_others: bool,
        mut names: Names,
        portfolio: &mut Portfolio,
    ) -> Vec<Place> {
        let mut by_file: HashMap<&Path, Vec<&str>> = HashMap::new();
        for entry in self.entries.values().flatten() {
            by_file.entry(&entry.file).or_default().push(&entry.report);
        }
        by_file.values_mut().for_each(|reports| reports.sort_unstable());
        let files: Vec<PathBuf> = found.iter().map(|model| canonical(&model.path)).collect();
        let reports_of = |file: &Path| by_file.get(file).into_iter().flatten().copied();
        let mut keep = |model: &Found, file: &Path| {
            // A run that renews its reports writes them where its own arguments say.
            let suits = |own: &&str| spares_others || names::is_variant(own, &mirrored(model));
            let own = reports_of(file).map(stem).filter(suits).find(|own| names.reserve(own))?;
            Some(format!("{own}.{}", format.extension()))
        };
        let kept: Vec<Option<String>> = found.iter().zip(&files).map(|(model, file)| keep(model, file)).collect();
        let (mut places, mut outdated) = (Vec::new(), HashSet::new());
        for ((model, file), kept) in found.iter().zip(&files).zip(kept) {
            let report = kept.unwrap_or_else(|| self.new_report(model, file, format, spares_others, &mut names));
            outdated.extend(reports_of(file).filter(|own| *own != report));
            outdated.extend(self.other_than(file, stem(&report)).map(|other| other.report.as_str()));
            places.push(Place { report, path: way(&self.folder, file) });
        }
        portfolio.retain(|report| !outdated.contains(report));
        places
    }

    fn new_report(&self, model: &Found, file: &Path, format: Format, spares_others: bool, names: &mut Names) -> String {
        let (wanted, name) = (mirrored(model), model.path.display());
        let mut passed_over = None;
        let report = loop {
            let report = format!("{}.{}", names.take(&wanted), format.extension());
            match self.other_than(file, stem(&report)) {
                Some(other) if spares_others || other.report != report => {
                    passed_over.get_or_insert_with(|| format!("{} is of {}", other.report, other.model));
                }
                Some(other) => {
                    terminal::warning(&format!("{report} was of {}, and is now of {name}", other.model));
                    break report;
                }
                None if spares_others && self.folder.join(&report).exists() => {
                    terminal::warning(&format!("{report} has no row in the portfolio, and is taken to be of {name}"));
                    break report;
                }
                None => break report,
            }
        };
        if let Some(taken) = passed_over {
            terminal::warning(&format!("{taken} from an earlier run, so {name} gets {report}"));
        }
        report
    }

    /// A report of this name, in any format, that is of another model than `file`.
    fn other_than(&self, file: &Path, stem: &str) -> Option<&Entry> {
        self.entries.get(&stem.to_lowercase())?.iter().find(|entry| entry.file != file)
    }
}

/// The reports of a portfolio that are in its folder, whole or as one file per building.
fn present(folder: &Path, portfolio: &Portfolio) -> HashSet<String> {
    let is_within = |report: &&str| Path::new(report).components().all(|part| matches!(part, Component::Normal(_)));
    let reports = portfolio.origins().map(|(report, ..)| report).filter(is_within);
    let (whole, others): (Vec<&str>, Vec<&str>) = reports.partition(|report| folder.join(report).exists());
    let listed: HashSet<PathBuf> = whole.iter().map(|report| folder.join(report)).collect();
    let parents: HashSet<PathBuf> =
        others.iter().filter_map(|report| Some(folder.join(report).parent()?.to_owned())).collect();
    let files = parents.iter().filter_map(|parent| parent.read_dir().ok()).flatten().flatten().map(|file| file.path());
    let split: HashSet<PathBuf> =
        files.filter(|file| !listed.contains(file)).filter_map(|file| without_building(&file)).collect();
    let others = others.into_iter().filter(|report| split.contains(&folder.join(report)));
    whole.into_iter().chain(others).map(str::to_owned).collect()
}

/// `house.json` for `house.A02.json`.
fn without_building(file: &Path) -> Option<PathBuf> {
    let name = file.file_name()?.to_str()?;
    let (stem, extension) = name.split_at(stem(name).len());
    Some(file.with_file_name(format!("{}{extension}", stem.rsplit_once('.')?.0)))
}

/// A report's name without the extension of its format.
fn stem(report: &str) -> &str {
    let stems = Format::ALL.iter().filter_map(|format| report.strip_suffix(format.extension())?.strip_suffix('.'));
    stems.min_by_key(|stem| stem.len()).unwrap_or(report)
}

fn mirrored(model: &Found) -> String {
    joined(&model.relative.with_extension(""))
}

fn joined(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// From one canonical path to another. Without a common root, it is the second as it stands.
fn way(from: &Path, to: &Path) -> String {
    let from_ancestor = |(ups, ancestor)| Some("../".repeat(ups) + &joined(to.strip_prefix(ancestor).ok()?));
    from.ancestors().enumerate().find_map(from_ancestor).unwrap_or_else(|| to.display().to_string())
}

/// The first model of a JSON report.
fn model_named_in(report: File) -> Option<String> {
    #[derive(Deserialize)]
    struct Report {
        models: Vec<Model>,
    }
    #[derive(Deserialize)]
    struct Model {
        name: String,
    }
    let Report { models } = serde_json::from_reader(BufReader::new(report)).ok()?;
    models.into_iter().next().map(|model| model.name)
}
