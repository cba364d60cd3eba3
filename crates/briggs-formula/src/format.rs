//! Formats whose binary point may lie outside the word.

use std::fmt;

use briggs::dynamic;
use dashu_int::IBig;

use crate::limits::FARTHEST_POINT;

/// A word of 2 to 128 bits, whose raw integer r stands for r / 2^`frac`.
///
/// Unlike a [`briggs::dynamic::Format`], it may have more fraction bits than bits, or fewer than
/// none. As there, a raw value is an `i128`, which for an unsigned 128-bit word is its bit pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    /// The same word with no fraction bits.
    word: dynamic::Format,
    frac: i32,
}

impl Format {
    /// A format of 2 to 128 `bits`, sign included, with -256 to 256 fraction bits.
    ///
    /// ```
    /// # use briggs_formula::Format;
    /// assert_eq!(Format::new(true, 16, 15).unwrap().to_string(), "I1F15");
    /// assert_eq!(Format::new(true, 16, 26).unwrap().to_string(), "sfix16_En26");
    /// assert_eq!(Format::new(false, 8, -2).unwrap().to_string(), "ufix8_E2");
    /// assert_eq!(Format::new(true, 16, 257), None);
    /// ```
    pub const fn new(signed: bool, bits: u32, frac: i32) -> Option<Self> {
        match dynamic::Format::new(signed, bits, 0) {
            Some(word) if -FARTHEST_POINT <= frac && frac <= FARTHEST_POINT => {
                Some(Self { word, frac })
            }
            _ => None,
        }
    }

    /// The format of its raw integers, which has its sign, its length and its limits.
    ///
    /// ```
    /// # use briggs_formula::Format;
    /// let word = Format::new(true, 8, -2).unwrap().word();
    /// assert_eq!((word.bits(), word.raw_limits()), (8, (-128, 127)));
    /// ```
    pub const fn word(self) -> dynamic::Format {
        self.word
    }

    /// The number of fraction bits.
    ///
    /// ```
    /// assert_eq!(briggs_formula::Format::new(true, 8, -2).unwrap().frac(), -2);
    /// ```
    pub const fn frac(self) -> i32 {
        self.frac
    }

    /// The library's format, if the point lies within the word.
    ///
    /// ```
    /// # use briggs_formula::Format;
    /// assert_eq!(Format::new(true, 16, 15).unwrap().within_word().unwrap().frac(), 15);
    /// assert_eq!(Format::new(true, 16, 26).unwrap().within_word(), None);
    /// ```
    pub fn within_word(self) -> Option<dynamic::Format> {
        dynamic::Format::new(self.word.is_signed(), self.word.bits(), self.frac.try_into().ok()?)
    }

    /// A signed 64-bit word with `more` fraction bits than this one.
    pub(crate) fn finer(self, more: i32) -> Self {
        Self { word: dynamic::Format::of::<briggs::fixed::types::I64F0>(), frac: self.frac + more }
    }

    /// The integer that `raw` stands for.
    pub(crate) fn integer(self, raw: i128) -> IBig {
        if self.word.is_signed() { raw.into() } else { (raw as u128).into() }
    }
}

impl From<dynamic::Format> for Format {
    fn from(format: dynamic::Format) -> Self {
        Self::new(format.is_signed(), format.bits(), format.frac() as i32)
            .expect("its point lies within its word")
    }
}

/// The name that `fixed` would give it, or Simulink's if the point lies outside the word.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(format) = self.within_word() {
            return format.fmt(f);
        }
        let sign = if self.word.is_signed() { 's' } else { 'u' };
        let minus = if self.frac > 0 { "n" } else { "" };
        write!(f, "{sign}fix{}_E{minus}{}", self.word.bits(), self.frac.abs())
    }
}
