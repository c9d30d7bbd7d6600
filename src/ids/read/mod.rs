//! From XML to an [`Ids`].
//!
//! A [`Reader`] walks the [`Element`]s. What the schema forbids and would change a result is an
//! error with its line; what is legal but can hardly be meant is a warning. The order of elements
//! changes no result, and is not enforced.

mod facets;
mod restriction;
mod xml;

use self::facets::FACETS;
use self::xml::{Element, IDS};
use super::Ids;
use super::pattern::Compiler;
use super::specification::{Cardinality, Specification};
use crate::error::Error;
use crate::input::{TextFile, parse_xml};

const INFO: [&str; 8] = ["title", "copyright", "version", "description", "author", "date", "purpose", "milestone"];
/// The last is not in the schema, but editors write it.
const IFC_VERSIONS: [&str; 4] = ["IFC2X3", "IFC4", "IFC4X3_ADD2", "IFC4X3"];
const MOST_WARNINGS: usize = 20;

#[derive(Default)]
struct Reader {
    patterns: Compiler,
    warnings: Vec<String>,
}

pub fn read(file: &TextFile) -> Result<Ids, Error> {
    let document = parse_xml(file, "an IDS")?;
    let root = Element::root(file, &document);
    if root.name() != "ids" {
        return Err(root.error(format!("not an IDS: the document is <{}>, not <ids>", root.name())));
    }
    if !root.is_in(IDS) {
        return Err(root.error(format!("<ids> must be in the namespace {IDS}")));
    }
    root.allow(&["info", "specifications"], &[])?;
    let (info, list) = (root.required("info")?, root.required("specifications")?);
    info.allow(&INFO, &[])?;
    list.allow(&["specification"], &[])?;
    let mut reader = Reader { warnings: file.doubt().iter().map(Error::to_string).collect(), ..Reader::default() };
    let specifications = list.children().map(|element| reader.specification(element)).collect::<Result<Vec<_>, _>>()?;
    if specifications.is_empty() {
        return Err(list.error("<specifications> needs a <specification>"));
    }
    let title = info.required("title")?.text().trim().to_owned();
    Ok(Ids { file: file.name().to_owned(), title, specifications, warnings: reader.warnings })
}

impl Reader {
    fn warn(&mut self, element: Element<'_>, cause: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(element.error(cause).to_string());
        }
    }

    fn specification(&mut self, element: Element<'_>) -> Result<Specification, Error> {
        let attributes = ["name", "ifcVersion", "identifier", "description", "instructions"];
        element.allow(&["applicability", "requirements"], &attributes)?;
        let name = element.required_attribute("name")?.to_owned();
        let mut versions = element.required_attribute("ifcVersion")?.split_whitespace();
        if let Some(version) = versions.find(|version| !IFC_VERSIONS.contains(version)) {
            return Err(element.error(format!("ifcVersion {version} is not one of {}", IFC_VERSIONS.join(", "))));
        }

        let subject = element.required("applicability")?;
        subject.allow(&FACETS, &["minOccurs", "maxOccurs"])?;
        subject.optional("entity")?;
        let cardinality = self.cardinality(subject)?;
        let applicability = subject.children().map(|facet| self.facet(facet, &[])).collect::<Result<Vec<_>, _>>()?;
        if applicability.is_empty() {
            return Err(subject.error("<applicability> needs a facet, or it would apply to nothing"));
        }

        let mut requirements = Vec::new();
        if let Some(list) = element.optional("requirements")? {
            list.allow(&FACETS, &["description"])?;
            requirements = list.children().map(|facet| self.requirement(facet)).collect::<Result<_, _>>()?;
            if cardinality == Cardinality::Prohibited && !requirements.is_empty() {
                return Err(list.error("a prohibited specification (maxOccurs=\"0\") cannot have requirements"));
            }
        }
        let [identifier, description, instructions] =
            ["identifier", "description", "instructions"].map(|name| element.attribute(name).map(str::to_owned));
        Ok(Specification { name, identifier, description, instructions, cardinality, applicability, requirements })
    }

    fn cardinality(&mut self, subject: Element<'_>) -> Result<Cardinality, Error> {
        let occurs = |name: &str, default: u64| match subject.attribute(name).map(str::trim) {
            None => Ok(default),
            Some("unbounded") if name == "maxOccurs" => Ok(u64::MAX),
            Some(text) => text.parse().map_err(|_| subject.error(format!("{name}=\"{text}\" is not a whole number"))),
        };
        let most = occurs("maxOccurs", u64::MAX)?;
        let least = occurs("minOccurs", most.min(1))?;
        if least > most {
            return Err(subject.error(format!("minOccurs is {least}, which is more than maxOccurs=\"{most}\"")));
        }
        if least > 1 || !matches!(most, 0 | u64::MAX) {
            self.warn(subject, "IDS does not count elements: a specification is only required, optional or prohibited");
        }
        Ok(match (least, most) {
            (_, 0) => Cardinality::Prohibited,
            (0, _) => Cardinality::Optional,
            _ => Cardinality::Required,
        })
    }
}
