//! The names that Revit gives elements: `Family:Type:Number`.

/// A shorter number is more likely a size or a mark.
const LEAST_DIGITS: usize = 4;

/// Such a name without its number, which makes equal names differ.
#[derive(Clone, Copy)]
pub struct RevitName<'n>(&'n str);

impl<'n> RevitName<'n> {
    pub fn parse(name: &'n str) -> Option<Self> {
        let digits = name.bytes().rev().take_while(u8::is_ascii_digit).count();
        name[..name.len() - digits].strip_suffix(':').filter(|_| digits >= LEAST_DIGITS).map(Self)
    }

    /// Any name, without Revit's number if it has one.
    pub fn unnumbered(name: &'n str) -> &'n str {
        Self::parse(name).map_or(name, |own| own.0)
    }

    /// The family and the type, or the family alone if the type only repeats it.
    pub fn kind(self) -> &'n str {
        let repeated = self.0.rsplit_once(':').filter(|(family, of_type)| family.ends_with(of_type));
        repeated.map_or(self.0, |(family, _)| family)
    }
}
