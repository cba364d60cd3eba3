//! The public face of [`Format`].

use core::fmt;

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;

use crate::number::format::Format;

impl Format {
    /// A format of 2 to 128 `bits`, sign included, of which `frac` are fraction.
    ///
    /// ```
    /// # use briggs::dynamic::Format;
    /// assert_eq!(Format::new(true, 18, 16).unwrap().to_string(), "I2F16");
    /// assert_eq!(Format::new(true, 8, 9), None);
    /// ```
    pub const fn new(signed: bool, bits: u32, frac: u32) -> Option<Self> {
        match bits {
            2..=128 if frac <= bits => Some(Self { signed, bits, frac }),
            _ => None,
        }
    }

    /// The format of a `fixed` type.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::U8F8};
    /// assert_eq!(Some(Format::of::<U8F8>()), Format::new(false, 16, 8));
    /// ```
    pub const fn of<T: Fixed>() -> Self {
        Self::describing::<T>()
    }

    /// Whether it has a sign.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::I1F15};
    /// assert!(Format::of::<I1F15>().is_signed());
    /// ```
    pub const fn is_signed(self) -> bool {
        self.signed
    }

    /// The word length.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::I1F15};
    /// assert_eq!(Format::of::<I1F15>().bits(), 16);
    /// ```
    pub const fn bits(self) -> u32 {
        self.bits
    }

    /// The number of fraction bits.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::I1F15};
    /// assert_eq!(Format::of::<I1F15>().frac(), 15);
    /// ```
    pub const fn frac(self) -> u32 {
        self.frac
    }

    /// The least and the greatest raw value.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::I1F15};
    /// assert_eq!(Format::of::<I1F15>().raw_limits(), (-32768, 32767));
    /// ```
    pub fn raw_limits(self) -> (i128, i128) {
        let (least, greatest) = self.limits::<Wide<3>>();
        (least.low_i128(), greatest.low_i128())
    }

    /// The raw value in the low bits of `pattern`.
    ///
    /// ```
    /// # use briggs::{dynamic::Format, fixed::types::I1F15};
    /// assert_eq!(Format::of::<I1F15>().wrap(0xffff), -1);
    /// ```
    pub const fn wrap(self, pattern: i128) -> i128 {
        let spare = 128 - self.bits;
        match self.signed {
            true => pattern << spare >> spare,
            false => ((pattern as u128) << spare >> spare) as i128,
        }
    }

    pub(super) const fn contains(self, raw: i128) -> bool {
        self.wrap(raw) == raw
    }
}

/// The name that `fixed` would give it, such as `I16F16`.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}F{}", if self.signed { 'I' } else { 'U' }, self.int(), self.frac)
    }
}
