//! What the user asks for with `--align`, and which model that means.

use std::fmt;
use std::path::{Component, Path};
use std::str::FromStr;

use glam::{DAffine3, DQuat, DVec3};

use crate::error::Error;
use crate::ifc::FARTHEST_M;

/// A way to bring the models of a building together. It parses from `auto` or `MODEL=X,Y,Z[,DEGREES]`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Align {
    /// Moves the models that are misaligned, where the evidence is strong.
    Auto,
    /// Moves one model.
    Model {
        /// Its path as given, or the end of that, such as its file's name.
        name: String,
        /// What is added to where it stands.
        by: Move,
    },
}

/// A move in a model's own coordinates: first the turn, and then the shift. It displays as `X,Y,Z[,DEGREES]`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Move {
    /// Along x, y and z.
    pub shift_m: [f64; 3],
    /// Anticlockwise, about the vertical through the model's origin.
    pub degrees: f64,
}

impl Move {
    pub(super) fn transform(self) -> DAffine3 {
        DAffine3::from_rotation_translation(DQuat::from_rotation_z(self.degrees.to_radians()), self.shift_m.into())
    }

    /// The move in round figures that does to the surroundings of `near` what `transform` does.
    pub(super) fn like(transform: &DAffine3, near: DVec3) -> Self {
        // Adding zero takes the sign off a negative one.
        let rounded = |value: f64, steps: f64| (value * steps).round() / steps + 0.0;
        let degrees = rounded(transform.matrix3.x_axis.truncate().to_angle().to_degrees(), 1e4);
        let turned = Self { shift_m: [0.0; 3], degrees }.transform().transform_point3(near);
        Self { shift_m: (transform.transform_point3(near) - turned).to_array().map(|m| rounded(m, 1e3)), degrees }
    }

    fn is_possible(self) -> bool {
        DVec3::from(self.shift_m).length() < FARTHEST_M && self.degrees.abs() <= 360.0
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { shift_m: [x, y, z], degrees } = self;
        if *degrees == 0.0 { write!(f, "{x},{y},{z}") } else { write!(f, "{x},{y},{z},{degrees}") }
    }
}

impl fmt::Display for Align {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Model { name, by } => write!(f, "{name}={by}"),
        }
    }
}

impl FromStr for Align {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "expected 'auto' or MODEL=X,Y,Z[,DEGREES] in metres, such as structure.ifc=8.4,10.55,0";
        if text.trim().eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        let (name, figures) = text.rsplit_once('=').filter(|(name, _)| !name.trim().is_empty()).ok_or(FORM)?;
        let figures: Option<Vec<f64>> = figures.split(',').map(|figure| figure.trim().parse().ok()).collect();
        let by = match figures.as_deref() {
            Some(&[x, y, z]) => Move { shift_m: [x, y, z], degrees: 0.0 },
            Some(&[x, y, z, degrees]) => Move { shift_m: [x, y, z], degrees },
            _ => return Err(FORM.to_owned()),
        };
        if !by.is_possible() {
            return Err(IMPOSSIBLE.to_owned());
        }
        Ok(Self::Model { name: name.trim().to_owned(), by })
    }
}

const IMPOSSIBLE: &str = "a move must stay on earth, and turn by 360 degrees at most";

/// The move by hand of each model, and the requests that cannot be followed.
pub struct Moves {
    pub of_models: Vec<Option<Move>>,
    pub refused: Vec<Error>,
}

impl Moves {
    pub fn of<'a>(requests: impl IntoIterator<Item = &'a Align>, models: &[&str]) -> Self {
        let mut moves = Self { of_models: vec![None; models.len()], refused: Vec::new() };
        for request in requests {
            let Align::Model { name, by } = request else { continue };
            let cause = match named(name, models).as_slice() {
                _ if !by.is_possible() => IMPOSSIBLE.to_owned(),
                [] => format!("no model has this name; the models are {}", models.join(", ")),
                &[only] if moves.of_models[only].is_some() => "the model is given two moves".to_owned(),
                &[only] => {
                    moves.of_models[only] = Some(*by);
                    continue;
                }
                several => {
                    let paths: Vec<&str> = several.iter().map(|place| models[*place]).collect();
                    format!("several models have this name; give the path of one: {}", paths.join(", "))
                }
            };
            moves.refused.push(Error::new(format_args!("--align {name}"), cause));
        }
        moves
    }
}

/// Each of the `runs` has the names of the models of one passport. A move need not be for all of them.
pub fn check_moves(requests: &[Align], runs: &[Vec<String>]) -> Result<(), Error> {
    let runs: Vec<Vec<&str>> = runs.iter().map(|run| run.iter().map(String::as_str).collect()).collect();
    let is_for = |request: &Align, models: &[&str]| matches!(request, Align::Model { name, .. } if !named(name, models).is_empty());
    let all = runs.concat();
    let mut refused = Moves::of(requests.iter().filter(|request| !is_for(request, &all)), &all).refused;
    for models in &runs {
        refused.extend(Moves::of(requests.iter().filter(|request| is_for(request, models)), models).refused);
    }
    Error::gather(refused)
}

fn steps(path: &str) -> Vec<Component<'_>> {
    Path::new(path).components().filter(|step| *step != Component::CurDir).collect()
}

/// The places of the models with this path, or else of those whose paths end in it.
fn named(name: &str, models: &[&str]) -> Vec<usize> {
    let name = steps(if name == "-" { "standard input" } else { name });
    let places_where = |fits: &dyn Fn(&[Component<'_>]) -> bool| -> Vec<usize> {
        (0..models.len()).filter(|place| !name.is_empty() && fits(&steps(models[*place]))).collect()
    };
    let whole = places_where(&|path| path == name);
    if whole.is_empty() { places_where(&|path| path.ends_with(&name)) } else { whole }
}

/// The flag that gives a model this move, as a shell takes it. It names no more of the path than it must.
pub fn flag(model: usize, by: Move, models: &[&str]) -> String {
    let path = models[model];
    let mut ends = path.rmatch_indices(std::path::is_separator).map(|(at, _)| &path[at + 1..]);
    let name = ends.find(|end| named(end, models) == [model]).unwrap_or(path);
    let value = Align::Model { name: if name.starts_with('-') { format!("./{name}") } else { name.to_owned() }, by };
    if name.chars().all(|letter| letter.is_alphanumeric() || "._-/+".contains(letter)) {
        format!("--align {value}")
    } else {
        format!("--align '{}'", value.to_string().replace('\'', r"'\''"))
    }
}
