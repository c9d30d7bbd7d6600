//! What an import has to say, kept short for a table of a thousand datasets.

use std::collections::BTreeMap;

use super::declaration::Declaration;

/// How many declarations are named for one topic.
const MOST_NAMED: usize = 25;
/// How many are named once there are more than that.
const SAMPLE: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    LeftOut,
    Present,
    Renamed,
    Expired,
    NoMass,
    NoCarbon,
    Scenario,
    Figure,
}

impl Topic {
    /// What follows "and 12 more".
    fn plural(self) -> &'static str {
        match self {
            Self::LeftOut => "are left out, as they are not declared per kg, m3, m2, m or piece",
            Self::Present => "are in the database already",
            Self::Renamed => "are added under another id",
            Self::Expired => "have expired; valid_until has their dates",
            Self::NoMass => "state no mass; note_import marks them",
            Self::NoCarbon => "declare no A1-A3; note_import marks them",
            Self::Scenario => "lack the chosen scenario, or a module in it; note_import marks them",
            Self::Figure => "figures are doubtful; note_import marks them",
        }
    }
}

#[derive(Debug, Clone)]
pub struct Remark {
    pub topic: Topic,
    pub text: String,
}

impl Remark {
    pub fn new(topic: Topic, text: String) -> Self {
        Self { topic, text }
    }
}

#[derive(Default)]
pub struct Remarks(BTreeMap<Topic, Vec<String>>);

impl Remarks {
    pub fn add(&mut self, about: &Declaration, remark: Remark) {
        let line = about.line.map(|line| format!(", line {line}")).unwrap_or_default();
        self.0.entry(remark.topic).or_default().push(format!(
            "{}{line}: '{}': {}",
            about.file,
            about.name(),
            remark.text
        ));
    }

    pub fn into_lines(self) -> Vec<String> {
        let shortened = self.0.into_iter().flat_map(|(topic, mut lines)| {
            if lines.len() > MOST_NAMED {
                let more = lines.drain(SAMPLE..).count();
                lines.push(format!("and {more} more {}", topic.plural()));
            }
            lines
        });
        shortened.collect()
    }
}
