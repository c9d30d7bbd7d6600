//! New records, in the model's schema and units.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::global_id::GlobalIds;
use super::statement::{Content, SIGNATURE, Statement, rounded};
use crate::error::Error;
use crate::extract::text;
use crate::ifc::attributes::root;
use crate::ifc::{Dimension, Model, Schema};
use crate::step::{Entity, InstanceId};

/// The length of an `IfcLabel`. Longer text is an `IfcText`.
const LABEL_CHARACTERS: usize = 255;

/// What new records need to know of the model.
pub struct Setting<'m> {
    pub model: &'m Model<'m>,
    global_ids: GlobalIds,
    /// Dangling references count too, or they would come to lead to a new record.
    last_number: InstanceId,
    any_history: Option<InstanceId>,
    has_one_project: bool,
}

/// The records that are added, with their numbers.
pub struct Records<'s> {
    setting: &'s Setting<'s>,
    pub lines: Vec<String>,
    /// The numbers of the records that are written only once, by their text.
    shared: FxHashMap<String, InstanceId>,
}

impl<'m> Setting<'m> {
    pub fn read(model: &'m Model<'m>) -> Self {
        let entities = (0..model.file().entities().len() as u32).into_par_iter().map(|at| model.file().at(at));
        let last_number = entities.map(|entity| entity.referenced_ids().fold(entity.id(), InstanceId::max)).max();
        Self {
            model,
            global_ids: GlobalIds::read(model),
            last_number: last_number.unwrap_or(0),
            any_history: model.instances_of("IfcOwnerHistory").first().map(|history| history.id()),
            has_one_project: model.instances_of("IfcProject").len() == 1,
        }
    }
}

impl<'s> Records<'s> {
    pub fn new(setting: &'s Setting<'s>) -> Self {
        Self { setting, lines: Vec::new(), shared: FxHashMap::default() }
    }

    fn add(&mut self, record: &str) -> Result<InstanceId, Error> {
        let no_room = || Error::new(self.setting.model.name(), "the instance numbers are too large to add to");
        let number = self.setting.last_number.checked_add(self.lines.len() as u64 + 1).ok_or_else(no_room)?;
        self.lines.push(format!("#{number}={record};"));
        Ok(number)
    }

    fn add_once(&mut self, record: String) -> Result<InstanceId, Error> {
        if let Some(number) = self.shared.get(&record) {
            return Ok(*number);
        }
        let number = self.add(&record)?;
        self.shared.insert(record, number);
        Ok(number)
    }

    pub fn property(&mut self, statement: &Statement) -> Result<InstanceId, Error> {
        let value_and_unit = match &statement.content {
            Content::Text(own) if own.chars().count() > LABEL_CHARACTERS => format!("IFCTEXT({}),$", text::string(own)),
            Content::Text(own) => format!("IFCLABEL({}),$", text::string(own)),
            Content::Measure(dimension, si) => self.measure(*dimension, *si)?,
        };
        let description = text::string(&format!("{SIGNATURE}{}", statement.source));
        self.add(&format!("IFCPROPERTYSINGLEVALUE('{}',{description},{value_and_unit})", statement.property))
    }

    /// In the project's unit, which every importer reads. Where that is in doubt, the value brings its own.
    fn measure(&mut self, dimension: Dimension, si: f64) -> Result<String, Error> {
        let (kind, unit) = match dimension {
            Dimension::Volume => ("VOLUME", "$,.CUBIC_METRE."),
            Dimension::Area => ("AREA", "$,.SQUARE_METRE."),
            Dimension::Mass => ("MASS", ".KILO.,.GRAM."),
            Dimension::Length => ("LENGTH", "$,.METRE."),
            Dimension::PlaneAngle => ("PLANEANGLE", "$,.RADIAN."),
        };
        let units = self.setting.model.units();
        let factor = units.factor(dimension).filter(|_| units.is_declared(dimension) && self.setting.has_one_project);
        let unit = match factor {
            Some(_) => "$".to_owned(),
            None => format!("#{}", self.add_once(format!("IFCSIUNIT(*,.{kind}UNIT.,{unit})"))?),
        };
        Ok(format!("IFC{kind}MEASURE({}),{unit}", text::real(rounded(si / factor.unwrap_or(1.0)))))
    }

    /// A set of these properties, and the relationship that gives it to the element.
    pub fn set(&mut self, element: Entity<'_>, name: &str, members: &[InstanceId]) -> Result<(), Error> {
        let seed = format!("{} #{} {name}", element.text(root::GLOBAL_ID).unwrap_or_default(), element.id());
        let [set_id, link_id] = ["set", "link"].map(|role| self.setting.global_ids.derive(&format!("{role} {seed}")));
        let history = self.history(element)?;
        let set = self.add(&format!("IFCPROPERTYSET('{set_id}',{history},'{name}',$,{})", references(members)))?;
        self.add(&format!("IFCRELDEFINESBYPROPERTIES('{link_id}',{history},$,$,(#{}),#{set})", element.id()))?;
        Ok(())
    }

    /// Only IFC2X3 demands an owner history.
    fn history(&mut self, element: Entity<'_>) -> Result<String, Error> {
        if self.setting.model.schema() != Schema::Ifc2x3 {
            return Ok("$".to_owned());
        }
        let own = self.setting.model.follow_named(element, "OwnerHistory").pop();
        let own = own.filter(|own| self.setting.model.class(*own).is_a("IfcOwnerHistory")).map(Entity::id);
        if let Some(history) = own.or(self.setting.any_history) {
            return Ok(format!("#{history}"));
        }
        let person = self.add_once("IFCPERSON($,'',$,$,$,$,$,$)".to_owned())?;
        let maker = self.add_once("IFCORGANIZATION($,'ifcpass',$,$,$)".to_owned())?;
        let user = self.add_once(format!("IFCPERSONANDORGANIZATION(#{person},#{maker},$)"))?;
        let tool =
            self.add_once(format!("IFCAPPLICATION(#{maker},'{}','ifcpass','ifcpass')", env!("CARGO_PKG_VERSION")))?;
        Ok(format!("#{}", self.add_once(format!("IFCOWNERHISTORY(#{user},#{tool},$,.NOCHANGE.,$,$,$,0)"))?))
    }
}

pub fn references(numbers: &[InstanceId]) -> String {
    format!("({})", numbers.iter().map(|number| format!("#{number}")).collect::<Vec<_>>().join(","))
}
