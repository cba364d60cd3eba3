//! What is known of a call before its arguments are, and what follows: how many bits it needs, and
//! which passes it takes. For a typed call the compiler works all of this out.

use fixed::traits::Fixed;

use super::method::Method;
use super::precision;
use crate::kernel::small::{Goal, SHORT_BITS, SHORT_NOISE_BITS};
use crate::maths::accuracy::Scale;
use crate::maths::catalogue::Id;
use crate::maths::function::{Facts, Formats, Function};
use crate::maths::small;
use crate::number::format::Format;
use crate::number::{max, min};

#[derive(Clone, Copy)]
pub struct Plan {
    pub facts: Facts,
    pub method: Method,
    pub formats: Formats,
    /// Whether the passes are those of a 32-bit core.
    pub on_small_core: bool,
    /// The bits that an [`Approx`](crate::Approx) asks for. A correctly rounded call ignores it.
    pub wanted: u32,
}

/// What comes between an undecided first pass and the last pass. Each runs the engine's own kernel again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SecondPass {
    None,
    /// The first pass of a 32-bit format, for a result of up to 16 bits.
    For32Bits,
    /// 54 bits, with no rounding test and so no last pass. `cargo xtask verify` shows that it would
    /// pass that test on every input.
    Final,
    To54Bits,
    /// The first pass of a 64-bit format.
    For64Bits,
    To100Bits,
}

impl Plan {
    /// A correctly rounded call of `F` on arguments of types `T` and `U`, with a result of type `O`.
    pub const fn of<F: Function, T: Fixed, U: Fixed, O: Fixed>(method: Method) -> Self {
        let formats = Formats {
            first: Format::describing::<T>(),
            second: Format::describing::<U>(),
            output: Format::describing::<O>(),
        };
        Self { facts: Facts::of::<F>(), method, formats, on_small_core: false, wanted: 0 }
    }

    /// The bits of the widest format.
    #[inline(always)]
    pub const fn width(self) -> u32 {
        max(max(self.formats.first.bits, self.formats.second.bits), self.formats.output.bits)
    }

    /// The bits that it takes to tell neighbouring results apart.
    #[inline(always)]
    pub const fn need(self) -> u32 {
        self.facts.scale.need(self.formats.first, self.formats.output)
    }

    #[inline(always)]
    pub const fn level(self) -> u8 {
        precision::level(self.width(), self.need())
    }

    /// Whether the first pass is rounded, and where it can be worked out, in 32-bit words.
    #[inline(always)]
    pub const fn is_in_32_bits(self) -> bool {
        self.on_small_core && self.width() <= 32
    }

    /// Whether the call is a division by an engine that may use the CPU's own.
    #[inline(always)]
    pub const fn divides(self) -> bool {
        let Formats { first: input, output, .. } = self.formats;
        match (self.method, self.facts.id) {
            (Method::Fast, Id::Div) => true,
            // The dividend 1 then has no more bits than an argument.
            (Method::Fast, Id::Recip) => input.frac < input.bits,
            // The raw product is then the dividend, and fits a machine word.
            (Method::Fast, Id::MulDiv) => input.frac == output.frac && self.width() <= 64,
            _ => false,
        }
    }

    /// What a first pass in 32-bit words aims for: 11 bits more than the need.
    #[inline(always)]
    pub const fn goal(self) -> Goal {
        let output = self.formats.output;
        let more = match self.facts.id {
            // A complex product has twice the chances and twice the noise, which only a sign bit makes up for.
            Id::Cexp => true,
            Id::RotateTurns if matches!(self.method, Method::Bkm) => true,
            // These are noisiest beside 0, and a format with no integer bits has no other arguments.
            Id::Erf | Id::Erfc | Id::Silu => self.formats.first.int() == 0,
            _ => matches!(self.facts.scale, Scale::Modulus) && !output.signed,
        };
        let guard = 11 + more as u32;
        Goal { bits: self.need() + guard, absolute: output.frac + guard }
    }

    pub const fn second_pass(self) -> SecondPass {
        if self.facts.is_algebraic {
            SecondPass::None
        } else if self.on_small_core && matches!(self.width(), 33..=64) {
            // The wide pass would be the worst case of any few thousand calls.
            SecondPass::To100Bits
        } else if !self.is_in_32_bits() {
            // On `Fast` the wide pass, though rare, would be a twentieth of the mean time of a short format.
            let is_short = matches!(self.method, Method::Fast) && self.level() < 2;
            if is_short { SecondPass::For32Bits } else { SecondPass::None }
        } else if self.is_swept() {
            SecondPass::Final
        } else if self.bits_of_nearest_miss() <= 48 {
            // The radii of balls take the other six bits.
            SecondPass::To54Bits
        } else if self.is_gaussian() {
            // Their nearest misses take under 70 bits, and every bit more lengthens their long series.
            SecondPass::For64Bits
        } else {
            SecondPass::To100Bits
        }
    }

    /// Whether `cargo xtask verify` knows every input that comes near a midpoint.
    const fn is_swept(self) -> bool {
        let Formats { first: input, output, .. } = self.formats;
        let is_same =
            input.signed == output.signed && input.bits == output.bits && input.frac == output.frac;
        match self.facts.id {
            _ if self.facts.arguments > 1 || self.facts.has_ties || !is_same => false,
            _ if matches!(input.bits, 8 | 16) => true,
            Id::Exp | Id::Ln | Id::Sin | Id::Cos | Id::SinCos => {
                input.signed && input.bits == 32 && input.frac == 16
            }
            _ => false,
        }
    }

    /// Whether the function is `erf` or one of its kin. Beyond ±8 those no longer change, or follow x.
    const fn is_gaussian(self) -> bool {
        matches!(self.facts.id, Id::Erf | Id::Erfc | Id::NormalCdf | Id::Gelu)
    }

    /// About how many bits tell the nearest miss of a midpoint from a tie. Too few cost only time.
    const fn bits_of_nearest_miss(self) -> u32 {
        let Formats { first, second, output } = self.formats;
        // Among inputs of n bits, chance brings one to within 2^-n ULP, or a little nearer.
        let bits = if self.is_gaussian() { min(first.bits, first.frac + 4) } else { first.bits };
        let by_chance = self.need() + bits + (self.facts.arguments - 1) * second.bits + 2;
        // Beside 0, one term of a series may be the midpoint m = 2^-(frac + 1). The next is then the miss.
        let by_series = match self.facts.id {
            // For the term x/4 that is x³/48.
            Id::Sigmoid if first.frac + 1 >= output.frac => 3 * output.frac + 3,
            // For the term x, which takes a finer argument or a ratio, it is x³/6.
            _ if first.frac > output.frac || self.facts.arguments > 1 => 3 * output.frac + 6,
            // For the term x²/2 it is x⁴/24.
            _ => 2 * output.frac + 5,
        };
        max(by_chance, by_series)
    }

    /// The accuracy of a kernel that keeps the result within 2^-`wanted` max(1, |result|) + ULP/2.
    pub const fn loose_bits(self) -> u32 {
        let (Formats { first: input, output, .. }, scale) = (self.formats, self.facts.scale);
        // N-bit angles stay 2^-(N+7) from the zeros of their sine and cosine, 0 aside. The nearest in a format
        // of F fraction bits is the last numerator that fits, among the convergents of the continued fraction
        // of 2^F π/2. There are finitely many formats, and a test works out that angle in each.
        let beside_zero = input.bits + 7;
        // Bits that the format cannot show are wasted, unless the modulus may be far beyond it.
        let beyond = if matches!(scale, Scale::Modulus) { beside_zero + 1 } else { 0 };
        let bits = max(min(self.wanted, self.need() + 1 + beyond), 4);
        self.facts.loss
            + match scale {
                // The cosine must also keep its sign.
                Scale::Pole => max(bits + output.int(), beside_zero),
                Scale::Power => bits + input.int(),
                // The exponent magnifies the error of log₂ |x|, which is at least 2^-frac unless x is ±1. So a
                // power that is above 1 and fits has an exponent of at most int · 2^frac; below 1, the error
                // shrinks with the power. Four bits tell that any other overflows, up to an exponent of
                // 2^(frac + 10), past which its size alone does.
                Scale::WholePower => max(
                    bits + min(32, input.frac + (output.int() + 1).ilog2() + 1),
                    4 + min(32, input.frac + 10),
                ),
                Scale::Ratio => bits + input.frac,
                Scale::Magnified => bits + 4,
                _ => bits,
            }
    }

    /// The goal at which a first pass in 32-bit words gives the [`loose_bits`](Self::loose_bits), if there
    /// is one. A pass errs by what its steps leave undone, which each bit more halves, and by noise.
    pub const fn loose_goal(self) -> Option<Goal> {
        let bits = match self.loose_bits() {
            _ if self.width() > 32 || !small::covers(self.facts.id, self.formats) => return None,
            // That pass gives up beside a pole, and here no other would follow it.
            _ if matches!(self.facts.scale, Scale::Pole) => return None,
            // In one word, the noise is then under a quarter of the last bit.
            bits if bits + 2 <= SHORT_NOISE_BITS => bits,
            // Here it may be all of that bit. `Fast` has no other error, and the others halve theirs.
            bits @ ..=SHORT_NOISE_BITS => bits + !matches!(self.method, Method::Fast) as u32,
            // In two words it is under 2^-40.
            bits @ ..=40 => max(bits, SHORT_BITS + 1),
            _ => return None,
        };
        Some(Goal { bits, absolute: bits })
    }
}
