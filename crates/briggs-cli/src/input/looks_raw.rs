//! Signs that what is being read as numbers was written as raw integers.

use briggs_formula::Format;

use super::cell;
use crate::argument::{Notation, Raw, Unit};
use crate::{note, number};

/// Whole numbers below this are too common to suggest anything.
const LARGE: u128 = 1 << 12;

/// What to add to the message that refuses `text`, if it would do as a raw integer.
pub fn hint(text: &str, format: Format) -> &'static str {
    let reads = |raw| {
        Notation { raw: Some(raw), ..Notation::default() }.parse(text, format, Unit::Plain).is_ok()
    };
    let is_hex = cell::is_bare_hex(text, format) && reads(Raw::Hex);
    match (is_digits(text) && reads(Raw::Dec), is_hex || cell::is_hex(text) && !is_digits(text)) {
        (true, true) => "; if it is a raw integer, pass --raw dec or --raw hex",
        (true, false) => "; if it is a raw integer, pass --raw dec",
        (false, true) => "; if it is a raw word, pass --raw hex",
        (false, false) => "",
    }
}

fn is_digits(text: &str) -> bool {
    text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit())
}

/// Watches the arguments that were read without complaint.
#[derive(Default)]
pub struct Suspicion {
    has_told: bool,
    any_fraction: bool,
    any_large: bool,
}

impl Suspicion {
    pub fn observe(&mut self, text: &str, format: Format) {
        // Nobody pads a decimal with zeros to a word's length, or writes 1e0 as 0001e000.
        let is_padded = text.starts_with('0') && text.contains(|c| c != '0') || text.contains("e0");
        if !self.has_told
            && text.len() == number::hex_digits(format)
            && is_padded
            && cell::is_hex(text)
        {
            note(format_args!("{text} is read as a decimal; if it is a raw word, pass --raw hex"));
            self.has_told = true;
        }
        self.any_fraction = self.any_fraction || !is_digits(text);
        if !self.any_fraction && format.frac() > 0 {
            // As a raw integer it would stand for at least 1/4.
            let large = LARGE.max(1 << (format.frac() - 2).clamp(0, 127));
            self.any_large |=
                text.trim_start_matches('-').parse().is_ok_and(|size: u128| size >= large);
        }
    }

    pub fn conclude(&self) {
        if self.any_large && !self.any_fraction && !self.has_told {
            note(
                "the arguments are all whole, and some are large; if they are raw integers, pass --raw dec",
            );
        }
    }
}
