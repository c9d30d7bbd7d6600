//! Deciding which one thing an element is, from all the evidence together.

use super::form::Form;
use super::kinds::{Kinds, Named};
use crate::tsv;

/// How much each piece of evidence counts. A name whose head is a thing also leads with it and mentions it, which comes
/// to 4. So a name beats a class or a code alone, and loses to the two together or to a predefined type.
const PREDEFINED_TYPE: u8 = 2;
const CLASS: u8 = 3;
const CODE: u8 = 2;
const MENTION: u8 = 1;
const LEADING: u8 = 1;
const HEAD: u8 = 2;
const MATERIALS: u8 = 2;
const SHAPE: u8 = 1;
/// What it takes for something else to be believed of a wall, a slab or a pipe.
const TO_OVERRULE: u8 = 2;

/// All that points to what an element is.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    pub class: Kinds,
    /// These are among `class` too.
    pub predefined_type: Kinds,
    pub code: Kinds,
    pub name: Named,
    /// Whether its class is one that exporters seldom give to other things.
    pub is_firm: bool,
}

impl Signs {
    pub fn all(&self) -> Kinds {
        self.class | self.code | self.name.all
    }
}

/// What an element's materials show.
#[derive(Clone, Copy, Default)]
pub struct Substances {
    /// The kinds in their names.
    pub kinds: Kinds,
    /// Whether they are all soil or grass.
    pub are_ground: bool,
    /// Whether one of them, or the material in the element's name, is made rather than dug.
    pub has_made: bool,
}

/// A row of `things.tsv`.
struct Candidate {
    kind: Kinds,
    is_material: bool,
    exported_as: Kinds,
    unless: Kinds,
    box_m3: [f64; 2],
    thickest_m: f64,
}

pub struct Things {
    pub all: Kinds,
    candidates: Vec<Candidate>,
}

impl Things {
    pub fn read(kind: impl Fn(&str) -> Kinds) -> Self {
        let kinds = |names: &str| names.split_terminator('|').map(&kind).collect();
        let rows = tsv::rows(include_str!("../tables/things.tsv"));
        let candidates = rows.map(|[thing, is_material, exported_as, unless, least, most, thickest]| Candidate {
            kind: kind(thing),
            is_material: is_material != "no",
            exported_as: kinds(exported_as),
            unless: kinds(unless),
            box_m3: [least.parse().unwrap_or(0.0), most.parse().unwrap_or(f64::INFINITY)],
            thickest_m: thickest.parse().unwrap_or(f64::INFINITY),
        });
        let candidates: Vec<Candidate> = candidates.collect();
        Self { all: candidates.iter().map(|own| own.kind).collect(), candidates }
    }

    /// The signs without those of the things that lose. A firm class keeps what it says.
    pub fn identify(&self, signs: Signs, substances: Substances, form: &Form) -> Signs {
        let is_covered = (signs.class | signs.name.all).has_any(Kinds::ROOF | Kinds::FURNITURE);
        let is_thick = form.thickness_m.is_none_or(|thickness| thickness >= 0.25) || !signs.is_firm;
        let by_materials = Kinds::TERRAIN.when(substances.are_ground && !is_covered && is_thick);
        let by_shape =
            Kinds::WALL.when(form.is_like_wall && signs.class.has_any(Kinds::PROXY) && signs.code.is_empty());
        let votes = [
            (signs.predefined_type, PREDEFINED_TYPE),
            (signs.class, CLASS),
            (signs.code, CODE),
            (signs.name.all, MENTION),
            (signs.name.leading, LEADING),
            (signs.name.head, HEAD),
            (by_materials, MATERIALS),
            (by_shape, SHAPE),
        ];
        let kept = signs.class.when(signs.is_firm);
        let voted = (votes.iter().map(|(kinds, _)| *kinds).collect::<Kinds>() & self.all).without(kept);
        let score = |own: &Candidate| -> u8 {
            votes.iter().filter(|(kinds, _)| kinds.has_any(own.kind)).map(|(_, weight)| weight).sum()
        };
        let may_overrule = |own: &Candidate| {
            own.exported_as.has_any(signs.class)
                && score(own) >= TO_OVERRULE
                && (own.is_material || !substances.has_made)
        };
        let candidates = self.candidates.iter().filter(|own| voted.has_any(own.kind) && own.fits(form));
        let candidates = candidates.filter(|own| !own.unless.has_any(signs.name.all | substances.kinds));
        // The earlier row wins a tie.
        let winner = candidates.filter(|own| !signs.is_firm || may_overrule(own)).rev().max_by_key(|own| score(own));
        let winner = winner.map(|own| own.kind).unwrap_or_default();
        let losers = self.all.without(winner | kept);
        Signs {
            class: signs.class.without(losers) | (winner & by_shape.without(signs.name.all)),
            code: signs.code.without(losers),
            name: Named { all: signs.name.all.without(losers) | (winner & by_materials), ..signs.name },
            ..signs
        }
    }
}

impl Candidate {
    /// A thing without a body may be anything.
    fn fits(&self, form: &Form) -> bool {
        let [least, most] = self.box_m3;
        let is_sized = form.box_m3.filter(|_| form.has_body).is_none_or(|own| (least..most).contains(&own));
        is_sized && form.thickness_m.is_none_or(|own| own <= self.thickest_m)
    }
}
