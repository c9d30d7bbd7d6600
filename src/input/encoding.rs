//! The code page that a user names for a model.

use std::str::FromStr;

use encoding_rs::Encoding;

/// A code page, parsed from its usual label such as `shift_jis`.
#[derive(Debug, Clone, Copy)]
pub struct TextEncoding(pub(crate) &'static Encoding);

impl FromStr for TextEncoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let encoding = Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
        encoding
            .map(Self)
            .ok_or_else(|| format!("unknown code page '{label}'; try shift_jis, gbk, windows-1251 or utf-8"))
    }
}
