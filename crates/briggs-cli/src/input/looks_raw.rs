//! Signs that what is being read as numbers was written as raw integers.

use briggs_formula::Format;

use super::cell;
use crate::argument::{Notation, Raw, Unit};
use crate::{note, number};

/// Whole numbers below this are too common to suggest anything.
const LARGE: u128 = 1 << 12;

/// What to add to the message that refuses `text`, if it would do as a raw integer.
pub fn hint(text: &str, format: Format) -> &'static str {
    let reads =
        |raw| Notation { raw: Some(raw), ..Notation::default() }.parse(text, format, Unit::Plain);
    match (reads(Raw::Dec).is_ok(), reads(Raw::Hex).is_ok()) {
        (true, true) => "; if it is a raw integer, pass --raw dec or --raw hex",
        (true, false) => "; if it is a raw integer, pass --raw dec",
        (false, true) => "; if it is a raw word, pass --raw hex",
        (false, false) => "",
    }
}

/// Watches the arguments that were read without complaint. They look raw if all are bare digits, and
/// one is large or is padded to a word's length.
#[derive(Default)]
pub struct Suspicion {
    any_plain: bool,
    any_odd: bool,
}

impl Suspicion {
    pub fn observe(&mut self, text: &str, format: Format) {
        let digits = text.trim_start_matches('-');
        self.any_plain = self.any_plain || !cell::is_hex(digits);
        // Nobody pads a decimal with zeros to a word's length, or writes 1e0 as 0001e000.
        let is_padded = text.starts_with('0') && text.contains(|c| c != '0') || text.contains("e0");
        // As a raw integer it would stand for at least 1/4.
        let large = LARGE.max(1 << (format.frac() - 2).clamp(0, 127));
        self.any_odd |= is_padded && text.len() == number::hex_digits(format)
            || format.frac() > 0 && digits.parse().is_ok_and(|size: u128| size >= large);
    }

    pub fn conclude(&self) {
        if self.any_odd && !self.any_plain {
            note(
                "the arguments are read as numbers; if they are raw integers, pass --raw dec, or if in hex, pass --raw hex",
            );
        }
    }
}
