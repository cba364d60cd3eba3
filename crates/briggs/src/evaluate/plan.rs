//! What is known of a call before its arguments are, and what follows: how many bits it needs, and
//! which passes it takes. For a typed call the compiler works all of this out.

use briggs_word::cpu::Cpu;
use fixed::traits::Fixed;

use super::level;
use crate::kernel::engine::{EngineFacts, Kernels};
use crate::kernel::precision::{Goal, SHORT_BITS, SHORT_NOISE_BITS};
use crate::maths::catalogue::Id;
use crate::maths::exactly::{self, product, quarter_wave, root};
use crate::maths::facts::{Exactly, Facts, Miss, Narrow, Noise, Scale};
use crate::maths::function::Function;
use crate::maths::{small, swept};
use crate::number::format::Formats;
use crate::number::{max, min};

#[derive(Clone, Copy)]
pub struct Plan {
    pub facts: Facts,
    pub engine: EngineFacts,
    pub cpu: Cpu,
    pub formats: Formats,
    /// Whether the function has a pass in 32-bit words for these formats.
    pub has_small_pass: bool,
    /// Whether CI replays every input that could bring the call near a midpoint.
    pub is_swept: bool,
    /// The bits that an [`Approx`](crate::Approx) asks for, or [`ALL_BITS`].
    pub wanted: Option<u32>,
}

/// What [`Faithful`](crate::Faithful) wants: as many bits as the formats can show.
pub const ALL_BITS: u32 = u32::MAX;

/// One way to work out a result. Those that find balls give up if a midpoint lies in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// An exact product. Like the next three it works in whole numbers, and always settles the call.
    Product,
    /// A quotient, rounded by its remainder.
    Quotient,
    /// A square root, likewise.
    Root,
    /// A short sine and cosine, from parabolas that are right on every input.
    QuarterWave,
    /// The definition in a narrower word than the formats ask for, if the arguments are small.
    Narrow,
    /// The function's own pass in 32-bit words.
    Small,
    /// The definition, on the cheapest kernel that has the bits which the formats need.
    First,
    /// The definition, to the bits that are wanted and with no rounding test.
    Loose,
    /// The definition again, as the first pass of a 32-bit format.
    For32Bits,
    /// Again, to nearly all that 64-bit words hold.
    To54Bits,
    /// Again, as the first pass of a 64-bit format.
    For64Bits,
    /// Again, to the bits of two 32-bit arguments and a result.
    To100Bits,
    /// 54 bits with no rounding test, which every input is known to pass.
    Trusted,
    /// A remainder, or the definition on power series in a wide word. It always settles the call.
    Last,
}

/// The passes of a call, in order. The last two are rare, and are kept out of line.
pub type Passes = [Option<Pass>; 4];

impl Plan {
    /// A correctly rounded call of the function `id`, which has these `facts`.
    #[inline(always)]
    pub const fn new(
        id: Id,
        facts: Facts,
        engine: EngineFacts,
        cpu: Cpu,
        formats: Formats,
    ) -> Self {
        let has_small_pass = formats.width() <= 32 && small::covers(id, formats);
        let is_swept = swept::covers(id, formats);
        Self { facts, engine, cpu, formats, has_small_pass, is_swept, wanted: None }
    }

    /// The same for `F` on the engine `M`, with arguments of types `T` and `U` and a result of type `O`.
    pub const fn of<M: Kernels, F: Function, T: Fixed, U: Fixed, O: Fixed>() -> Self {
        Self::new(F::ID, F::FACTS, M::FACTS, M::CPU, Formats::describing::<T, U, O>())
    }

    #[inline(always)]
    pub const fn passes(self) -> Passes {
        if let Some(only) = self.only_pass() {
            return [None, Some(only), None, None];
        }
        let narrow = if self.tries_narrow() { Some(Pass::Narrow) } else { None };
        let first =
            if self.is_in_32_bits() && self.has_small_pass { Pass::Small } else { Pass::First };
        let last = if self.ends_at_second_pass() { None } else { Some(Pass::Last) };
        [narrow, Some(first), self.second_pass(), last]
    }

    /// The bits that it takes to tell neighbouring results apart.
    #[inline(always)]
    pub const fn need(self) -> u32 {
        self.facts.scale.need(self.formats.first, self.formats.output)
    }

    #[inline(always)]
    pub const fn level(self) -> u8 {
        level::pick(self.formats.width(), self.need())
    }

    /// Whether the call takes the passes of a small core.
    #[inline(always)]
    const fn is_as_on_small_core(self) -> bool {
        self.cpu.is_small || self.facts.has_many_products && !self.cpu.has_long_product()
    }

    /// Whether the first pass is rounded, and where it can be worked out, in 32-bit words.
    #[inline(always)]
    pub const fn is_in_32_bits(self) -> bool {
        self.is_as_on_small_core() && self.formats.width() <= 32
    }

    /// Whether the evidence lets the call leave out its last pass, and the flash of that.
    #[inline(always)]
    pub const fn ends_at_second_pass(self) -> bool {
        self.is_swept && self.is_in_32_bits() && !self.facts.is_algebraic
    }

    /// The one pass of a call that has no rounding test.
    #[inline(always)]
    const fn only_pass(self) -> Option<Pass> {
        let Self { facts, formats, engine: EngineFacts { multiplies, .. }, .. } = self;
        let exact = match facts.exactly {
            Exactly::ByProduct if product::serves(facts, formats) => return Some(Pass::Product),
            Exactly::ByQuarterWave if multiplies && quarter_wave::serves(formats) => {
                return Some(Pass::QuarterWave);
            }
            Exactly::ByQuotient if multiplies && exactly::can_divide(facts.arguments, formats) => {
                Some(Pass::Quotient)
            }
            Exactly::ByRoot if multiplies && root::serves(formats) => Some(Pass::Root),
            _ => None,
        };
        if !self.is_approximate() {
            return match exact {
                None if self.is_faithful() => Some(Pass::Last),
                _ if self.is_in_32_bits() => None,
                _ => exact,
            };
        }
        // Every CPU takes the pass in 32-bit words where there is one, so that all give the same bits.
        // That pass rounds a quotient or a root correctly, so a desktop may take its own.
        match (exact, self.loose_goal()) {
            (Some(_), Some(_)) if !self.cpu.is_small => exact,
            (_, Some(_)) => Some(Pass::Small),
            (Some(Pass::Quotient), None) => exact,
            _ => Some(Pass::Loose),
        }
    }

    #[inline(always)]
    const fn tries_narrow(self) -> bool {
        let half = self.formats.width().next_power_of_two() / 2;
        let is_suited = match self.facts.narrow {
            Narrow::No => false,
            Narrow::Power | Narrow::TwoPowers => half >= 32,
            Narrow::Bounded => half == 32 && !self.cpu.has_long_product(),
        };
        let Formats { first, output, .. } = self.formats;
        is_suited && self.engine.multiplies && first.frac <= half && output.frac <= half
    }

    #[inline(always)]
    const fn second_pass(self) -> Option<Pass> {
        Some(if self.facts.is_algebraic {
            return None;
        } else if self.is_as_on_small_core() && matches!(self.formats.width(), 33..=64) {
            // The wide pass would be the worst case of any few thousand calls.
            Pass::To100Bits
        } else if !self.is_in_32_bits() {
            // Beside an engine that multiplies, the wide pass would be a twentieth of a short format's mean time.
            if self.engine.multiplies && self.level() < 2 { Pass::For32Bits } else { return None }
        } else if self.is_swept && !self.facts.has_ties {
            Pass::Trusted
        } else if self.facts.bits_of_nearest_miss(self.formats) <= 48 {
            // The radii of balls take the other six bits.
            Pass::To54Bits
        } else if matches!(self.facts.miss, Miss::WithinEight) {
            Pass::For64Bits
        } else {
            Pass::To100Bits
        })
    }

    /// What a pass in 32-bit words aims for. With a rounding test, that is 11 bits more than the need.
    #[inline(always)]
    pub const fn goal(self) -> Goal {
        if self.is_approximate()
            && let Some(goal) = self.loose_goal()
        {
            return goal;
        }
        let Formats { first, output, .. } = self.formats;
        let is_noisy = match self.facts.noise {
            Noise::Always => true,
            Noise::InComplexSteps if self.engine.has_complex_steps => true,
            Noise::BesideZero => first.int() == 0,
            // A complex product has twice the chances and twice the noise, which only a sign bit makes up for.
            _ => matches!(self.facts.scale, Scale::Modulus) && !output.signed,
        };
        let guard = 11 + is_noisy as u32;
        Goal { bits: output.frac + guard, most: self.need() + guard }
    }
}

/// The plan of an [`Approx`](crate::Approx).
impl Plan {
    /// Whether the call is one pass with no rounding test. Where no kernel has the bits, it is correctly rounded.
    #[inline(always)]
    pub const fn is_approximate(self) -> bool {
        self.wanted.is_some() && self.loose_bits() <= 173
    }

    #[inline(always)]
    pub const fn is_faithful(self) -> bool {
        matches!(self.wanted, Some(ALL_BITS))
    }

    /// The accuracy of a kernel that keeps the result within 2^-`wanted` max(1, |result|) + ULP/2.
    pub const fn loose_bits(self) -> u32 {
        let Some(wanted) = self.wanted else { return 0 };
        let (Formats { first: input, output, .. }, scale) = (self.formats, self.facts.scale);
        // N-bit angles stay 2^-(N+7) from the zeros of their sine and cosine, 0 aside. The nearest in a format
        // of F fraction bits is the last numerator that fits, among the convergents of the continued fraction
        // of 2^F π/2. There are finitely many formats, and a test works out that angle in each.
        let beside_zero = input.bits + 7;
        // Bits that the format cannot show are wasted, unless the modulus may be far beyond it.
        let beyond = match scale {
            Scale::Modulus if self.facts.keeps_length => {
                input.int().saturating_sub(output.int()) + 1
            }
            Scale::Modulus => beside_zero + 1,
            _ => 0,
        };
        let bits = max(min(wanted, self.need() + 1 + beyond), 4);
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

    /// The precision of the kernel of a [`Pass::Loose`]. Short faithful calls take one of a few, so that
    /// the sweeps can run those very kernels in every format.
    pub const fn loose_precision(self) -> u32 {
        match (self.is_faithful(), self.loose_bits()) {
            (true, ..=10) => 10,
            (true, ..=19) => 19,
            (true, ..=30) => 30,
            (true, ..=45) => 45,
            (true, ..=108) if self.formats.width() <= 16 => 108,
            (_, bits) => bits,
        }
    }

    /// The width of the narrowest word that can work to the [`loose_bits`](Self::loose_bits). Shift-and-add
    /// noise takes up to 10 bits of a kernel word, and reduction 16 of a long word.
    #[inline(always)]
    pub const fn loose_word(self) -> u32 {
        match self.loose_bits() {
            ..=19 => 32,
            20..=45 => 64,
            46..=108 => 128,
            _ => 192,
        }
    }

    /// The goal at which a pass in 32-bit words gives the [`loose_bits`](Self::loose_bits), if there
    /// is one. A pass errs by what its steps leave undone, which each bit more halves, and by noise.
    const fn loose_goal(self) -> Option<Goal> {
        let bits = match self.loose_bits() {
            _ if !self.has_small_pass => return None,
            // That pass gives up beside a pole, and here no other would follow it.
            _ if matches!(self.facts.scale, Scale::Pole) => return None,
            // In one word, the noise is then under a quarter of the last bit.
            bits if bits + 2 <= SHORT_NOISE_BITS => bits,
            // Here it may be all of that bit. An engine that multiplies has no other error, and the rest halve theirs.
            bits @ ..=SHORT_NOISE_BITS => bits + !self.engine.multiplies as u32,
            // In two words it is under 2^-40.
            bits @ ..=40 => max(bits, SHORT_BITS + 1),
            _ => return None,
        };
        Some(Goal { bits, most: bits })
    }
}
