//! The format of an argument or a result. Unlike the library's, its point may lie above the word.

use std::fmt;

use briggs::dynamic::Format;

#[derive(Clone, Copy, Debug)]
pub struct PortFormat {
    word: Format,
    frac: u32,
}

impl PortFormat {
    /// The word of `format`, with its point `extra_frac` places further to the left.
    pub fn new(format: Format, extra_frac: u32) -> Self {
        Self { word: format, frac: format.frac().saturating_add(extra_frac) }
    }

    /// The format that it was made from.
    pub fn word(self) -> Format {
        self.word
    }

    pub fn is_signed(self) -> bool {
        self.word.is_signed()
    }

    pub fn bits(self) -> u32 {
        self.word.bits()
    }

    pub fn frac(self) -> u32 {
        self.frac
    }

    /// Every value is under 2 to this power in size, or is its negative.
    pub fn magnitude(self) -> i32 {
        self.bits() as i32 - self.frac as i32 - i32::from(self.is_signed())
    }

    /// The bits that it takes in a port, where each field is whole bytes.
    pub fn padded_bits(self) -> u32 {
        self.bits().next_multiple_of(8)
    }

    pub fn raw_limits(self) -> (i128, i128) {
        self.word.raw_limits()
    }

    /// The raw value nearest to `raw`, for a format of up to 32 bits.
    pub fn clamp(self, raw: i64) -> i64 {
        let (least, greatest) = self.raw_limits();
        raw.clamp(least as i64, greatest as i64)
    }

    /// The raw value in the low bits of `pattern`.
    pub fn wrap(self, pattern: i128) -> i128 {
        self.word.wrap(pattern)
    }
}

/// A spelling that the command reads: `I1F15`, or `sfix16_En26` where that notation has none.
impl fmt::Display for PortFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_signed() { 's' } else { 'u' };
        match Format::new(self.is_signed(), self.bits(), self.frac) {
            Some(format) => format.fmt(f),
            None => write!(f, "{sign}fix{}_En{}", self.bits(), self.frac),
        }
    }
}
