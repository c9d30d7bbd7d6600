//! The names that Revit gives elements: `Family:Type:Number`.

/// A shorter number may be a size or a mark, and so may say what a thing is.
const LEAST_DIGITS: usize = 4;

#[derive(Clone, Copy)]
pub struct RevitName<'n> {
    family_and_type: &'n str,
    number: &'n str,
}

impl<'n> RevitName<'n> {
    pub fn parse(name: &'n str) -> Option<Self> {
        let (family_and_type, number) = name.rsplit_once(':')?;
        let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then_some(Self { family_and_type, number })
    }

    /// Any name without Revit's number, which makes equal names differ.
    pub fn unnumbered(name: &'n str) -> &'n str {
        Self::parse(name).filter(|own| own.number.len() >= LEAST_DIGITS).map_or(name, |own| own.family_and_type)
    }

    /// The family and the type, or the family alone if the type only repeats it.
    pub fn kind(self) -> &'n str {
        let repeated = self.family_and_type.rsplit_once(':').filter(|(family, of_type)| family.ends_with(of_type));
        repeated.map_or(self.family_and_type, |(family, _)| family)
    }
}
