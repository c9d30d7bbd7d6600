//! The ids and numbers by which a model names a product.

use std::fmt;

use super::facts::{Fact, Facts};
use super::madaster_names::Declaration;
use super::meaning::Topic;
use crate::finding::Cause;
use crate::takeoff::notes::Notes;

/// An article number of one of these lengths is taken for a GTIN.
const ARTICLE_GTIN_LENGTHS: [usize; 3] = [8, 13, 14];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Identifiers {
    pub product_id: Option<String>,
    pub external_id: Option<String>,
    pub gtin: Option<Gtin>,
    /// Whether the GTIN is only an article number of a GTIN's length that is not all digits. Real
    /// models have many of those, so they get no warnings.
    pub is_gtin_doubtful: bool,
    /// `article|GLN`
    pub article: Option<String>,
}

/// A Global Trade Item Number, as written.
#[derive(Debug, Clone, PartialEq)]
pub struct Gtin(pub String);

impl Gtin {
    /// The form in which GTINs compare equal: padded with zeros to 14 digits.
    pub fn key(&self) -> String {
        format!("{:0>14}", self.0.replace([' ', '-'], ""))
    }

    /// What is wrong with it, if anything.
    pub fn fault(&self) -> Option<Cause> {
        let digits: Option<Vec<u32>> = self.key().chars().map(|digit| digit.to_digit(10)).collect();
        let Some([body @ .., check]) = digits.as_deref().filter(|digits| digits.len() == 14 && self.0.len() >= 7)
        else {
            return Some(Cause::GtinLength { gtin: self.0.as_str().into() });
        };
        let sum: u32 = body.iter().zip([3, 1].into_iter().cycle()).map(|(digit, weight)| digit * weight).sum();
        let right = (10 - sum % 10) % 10;
        (*check != right).then(|| Cause::GtinCheckDigit { gtin: self.0.as_str().into(), right })
    }
}

impl fmt::Display for Gtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Option<Box<Identifiers>> {
    let declared = |declaration| facts.declared_text(declaration);
    let stated = |name| facts.about(Topic::Manufacturer).filter(|fact| fact.is_named(name)).find_map(Fact::filled_text);
    // A list of ids beside a list of names belongs to those materials.
    let is_list = |ids: &str| ids.contains(';') && declared(Declaration::Name).is_some_and(|names| names.contains(';'));
    let article_as_gtin =
        || stated("ArticleNumber").filter(|number| ARTICLE_GTIN_LENGTHS.contains(&number.chars().count()));
    let article_with_gln = || {
        let article = stated("ArticleNumber").or_else(|| stated("ModelReference"))?;
        Some(format!("{article}|{}", stated("Manufacturer")?))
    };
    let named_gtin = declared(Declaration::Gtin).or_else(|| stated("GlobalTradeItemNumber"));
    let fallback = article_as_gtin().filter(|_| named_gtin.is_none());
    let identifiers = Identifiers {
        product_id: declared(Declaration::ProductId).filter(|ids| !is_list(ids)),
        external_id: declared(Declaration::ExternalId),
        is_gtin_doubtful: fallback.as_ref().is_some_and(|number| !number.bytes().all(|byte| byte.is_ascii_digit())),
        gtin: named_gtin.or(fallback).map(Gtin),
        article: declared(Declaration::Article).or_else(article_with_gln),
    };
    if let Some(fault) = identifiers.gtin.as_ref().filter(|_| !identifiers.is_gtin_doubtful).and_then(Gtin::fault) {
        notes.warn(fault);
    }
    (identifiers != Identifiers::default()).then(|| Box::new(identifiers))
}
