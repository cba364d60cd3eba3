//! A fixed-point format as a value, so that one kernel serves every format of a width.

use briggs_word::Word;
use fixed::traits::Fixed;

use crate::number::max;

/// The shape of a fixed-point number: its sign, word length and fraction count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    pub(crate) signed: bool,
    pub(crate) bits: u32,
    pub(crate) frac: u32,
}

impl Format {
    #[inline(always)]
    pub(crate) const fn describing<T: Fixed>() -> Self {
        Self { signed: T::IS_SIGNED, bits: T::INT_NBITS + T::FRAC_NBITS, frac: T::FRAC_NBITS }
    }

    /// `==` for constant expressions.
    #[inline(always)]
    pub(crate) const fn is(self, other: Self) -> bool {
        self.signed == other.signed && self.bits == other.bits && self.frac == other.frac
    }

    /// The bits above the point, the sign included.
    #[inline(always)]
    pub(crate) const fn int(self) -> u32 {
        self.bits - self.frac
    }

    /// The least and the greatest raw value. `L` must be wider than the format.
    #[inline(always)]
    pub(crate) fn limits<L: Word>(self) -> (L, L) {
        let above = L::ULP << (self.bits - u32::from(self.signed));
        (if self.signed { -above } else { L::ZERO }, above - L::ULP)
    }

    /// The raw value that `bits` stands for. Only unsigned 128-bit formats differ from `bits`.
    #[inline(always)]
    pub(crate) fn widen<L: Word>(self, bits: i128) -> L {
        let raw = L::from_i128(bits);
        if L::BITS > 128 && !self.signed { raw & self.limits().1 } else { raw }
    }
}

/// The formats of a call's two arguments and of its result.
#[derive(Clone, Copy)]
pub struct Formats {
    pub first: Format,
    pub second: Format,
    pub output: Format,
}

impl Formats {
    pub const fn describing<T: Fixed, U: Fixed, O: Fixed>() -> Self {
        Self {
            first: Format::describing::<T>(),
            second: Format::describing::<U>(),
            output: Format::describing::<O>(),
        }
    }

    /// The bits of the widest.
    #[inline(always)]
    pub const fn width(self) -> u32 {
        max(max(self.first.bits, self.second.bits), self.output.bits)
    }
}

/// The raw bits of `value`, sign-extended if it is signed.
#[inline(always)]
pub(crate) fn to_raw<T: Fixed>(value: T) -> i128 {
    az::WrappingCast::wrapping_cast(value.to_bits())
}

/// The number whose raw bits are the low bits of `raw`.
#[inline(always)]
pub(crate) fn from_raw<T: Fixed>(raw: i128) -> T {
    T::from_bits(az::WrappingCastFrom::wrapping_cast_from(raw))
}
