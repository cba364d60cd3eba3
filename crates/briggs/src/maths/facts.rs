//! What is special to a function. Its entry in the catalogue declares these, and the plan of a call reads them.

use super::midpoints::Midpoints;
use crate::kernel::precision::Guard;
use crate::number::format::{Format, Formats};
use crate::number::{max, min};

#[derive(Clone, Copy)]
pub struct Facts {
    pub scale: Scale,
    /// How many numbers it takes.
    pub arguments: u32,
    /// 1, or 2 for a pair or a complex number.
    pub results: usize,
    /// [`Guard::BITS`], by which the probe finds the kernel of a typed call.
    #[cfg(feature = "probe")]
    pub guard_bits: u32,
    /// [`Midpoints::ALGEBRAIC`].
    pub is_algebraic: bool,
    /// [`Midpoints::TIES`].
    pub has_ties: bool,
    // An entry names any of the rest in which it differs from most.
    /// [`Guard::LOSS`].
    pub loss: u32,
    pub exactly: Exactly,
    pub narrow: Narrow,
    pub noise: Noise,
    pub miss: Miss,
    /// Whether the result is turns, which wrap once they are rounded.
    pub wraps: bool,
    /// Whether a complex result is no longer than the argument, or than 1.
    pub keeps_length: bool,
    /// Whether its definition takes dozens of 128-bit products. A CPU that lacks those takes a small core's passes.
    pub has_many_products: bool,
}

impl Facts {
    /// Those of a function with nothing else special to it.
    pub const fn usual<G: Guard, M: Midpoints>(
        scale: Scale,
        arguments: u32,
        results: usize,
    ) -> Self {
        Self {
            scale,
            arguments,
            results,
            #[cfg(feature = "probe")]
            guard_bits: G::BITS,
            is_algebraic: M::ALGEBRAIC,
            has_ties: M::TIES,
            loss: G::LOSS,
            exactly: Exactly::No,
            narrow: Narrow::No,
            noise: Noise::Usual,
            miss: Miss::Usual,
            wraps: false,
            keeps_length: false,
            has_many_products: false,
        }
    }

    /// About how many bits tell the nearest miss of a midpoint from a tie. Too few cost only time.
    pub const fn bits_of_nearest_miss(self, formats: Formats) -> u32 {
        let Formats { first, second, output } = formats;
        // Among inputs of n bits, chance brings one to within 2^-n ULP, or a little nearer.
        let bits = match self.miss {
            Miss::WithinEight => min(first.bits, first.frac + 4),
            _ => first.bits,
        };
        let by_chance =
            self.scale.need(first, output) + bits + (self.arguments - 1) * second.bits + 2;
        // Beside 0, one term of a series may be the midpoint m = 2^-(frac + 1). The next is then the miss.
        let by_series = match self.miss {
            // For the term x/4 that is x³/48.
            Miss::QuarterSlope if first.frac + 1 >= output.frac => 3 * output.frac + 3,
            // For the term x, which takes a finer argument or a ratio, it is x³/6.
            _ if first.frac > output.frac || self.arguments > 1 => 3 * output.frac + 6,
            // For the term x²/2 it is x⁴/24.
            _ => 2 * output.frac + 5,
        };
        max(by_chance, by_series)
    }
}

/// How whole numbers can round the function, where the formats let them.
#[derive(Clone, Copy)]
pub enum Exactly {
    No,
    ByProduct,
    ByQuotient,
    ByRoot,
    ByQuarterWave,
}

/// For which arguments a format of over 32 bits may first try a narrower word.
#[derive(Clone, Copy)]
pub enum Narrow {
    No,
    /// From -128 to 8, for a result that grows as e^x does.
    Power,
    /// Within ±8, for one that grows both ways.
    TwoPowers,
    /// Within ±2^28, for a small result. That pays only where 128-bit products are dear.
    Bounded,
}

/// Where its pass in 32-bit words needs one more guard bit to settle 99% of calls.
#[derive(Clone, Copy)]
pub enum Noise {
    Usual,
    Always,
    /// In a format with no integer bits, which has no other arguments than those beside 0.
    BesideZero,
    /// On an engine that has complex steps.
    InComplexSteps,
}

/// What bears on its nearest miss of a midpoint.
#[derive(Clone, Copy)]
pub enum Miss {
    Usual,
    /// Its series has the term x/4.
    QuarterSlope,
    /// Beyond ±8 it no longer changes, or follows x. So no miss of a 32-bit format takes 70 bits, which matters
    /// as each bit more lengthens a long series.
    WithinEight,
}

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
