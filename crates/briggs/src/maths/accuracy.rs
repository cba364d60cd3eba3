//! What a function asks of its kernel: how its error scales, and how many guard bits it needs.

use briggs_word::Word;

use crate::number::format::Format;
use crate::number::min;

/// What a function's accuracy is measured against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// The error is absolute, so only the fraction bits of the result count.
    Absolute,
    /// The error grows with the result, so every bit counts.
    Relative,
    /// As `Relative`, but to the modulus of a complex result. One part may fit where that does not.
    Modulus,
    /// As `Relative`, but the result has at most half the integer bits of the argument.
    Root,
    /// As `Relative`, and the error grows with the square of the result.
    Pole,
    /// As `Relative`, and the error grows with an argument: an exponent, or an addend that cancels a product.
    Power,
    /// As `Power`, for a second argument that is an `i32`.
    WholePower,
    /// As `Relative`, and the error grows as a divisor nears 0: ln b for a base b, or the x of `sinc`.
    Ratio,
    /// As `Absolute`, but a change of unit magnifies the error up to 64 times.
    Magnified,
}

impl Scale {
    /// The bits that it takes to tell neighbouring results apart.
    pub const fn need(self, input: Format, output: Format) -> u32 {
        match self {
            Self::Absolute | Self::Magnified => output.frac,
            Self::Root => min(output.bits, output.frac + input.int().div_ceil(2)),
            Self::Relative | Self::Modulus | Self::Pole => output.bits,
            Self::Power | Self::WholePower | Self::Ratio => output.bits,
        }
    }
}

/// The bits that a first pass carries beyond the need. With an error of 2^-g units, a part fails
/// the rounding test 2^(1-g) of the time.
pub trait Guard: 'static {
    /// `W`, or `i64` if these guard bits leave `i32` no room.
    type Roomy<W: Word>: Word;
    const BITS: u32;
    /// The bits by which the function may magnify a primitive's error, for [`Approx`](crate::Approx).
    const LOSS: u32;
}

/// One primitive gives the result.
pub struct Direct;

impl Guard for Direct {
    type Roomy<W: Word> = W;
    const BITS: u32 = 11;
    const LOSS: u32 = 2;
}

/// Several primitives, or ball operations after one, cost up to five bits more.
pub struct Compound;

impl Guard for Compound {
    type Roomy<W: Word> = i64;
    const BITS: u32 = 16;
    const LOSS: u32 = 6;
}
