//! Formats on the command line.

use std::str::FromStr;

use briggs::dynamic;
use briggs_formula::Format;

use crate::number;

/// A format as the user wrote it. Its point may lie outside its word.
#[derive(Clone)]
pub struct AnySpelling {
    spelling: briggs_formula::Spelling,
    text: String,
}

impl AnySpelling {
    /// The format. If the spelling was a vendor's, this says how it was read.
    pub fn resolve(&self) -> Format {
        let briggs_formula::Spelling { format, is_native, has_modes } = self.spelling;
        if !is_native {
            let (text, bits) = (&self.text, format.word().bits());
            let name = match format.to_string() {
                name if name.eq_ignore_ascii_case(text) => String::new(),
                name => name + ": ",
            };
            let modes = match has_modes {
                true => "; its modes of rounding and overflow are not used",
                false => "",
            };
            crate::note(format_args!(
                "{text} is read as {name}{bits} bits in all, {}{modes}",
                number::range(format)
            ));
        }
        format
    }
}

impl FromStr for AnySpelling {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(Self { spelling: text.parse()?, text: text.into() })
    }
}

/// A format as the user wrote it, whose point lies within its word.
#[derive(Clone)]
pub struct Spelling(AnySpelling);

impl Spelling {
    /// The format. If the spelling was a vendor's, this says how it was read.
    pub fn resolve(&self) -> dynamic::Format {
        self.0.resolve().within_word().expect("it was checked")
    }
}

impl FromStr for Spelling {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let any: AnySpelling = text.parse()?;
        match any.spelling.within_word() {
            Ok(_) => Ok(Self(any)),
            Err(cause) => Err(cause + "; eval and table take such formats"),
        }
    }
}
