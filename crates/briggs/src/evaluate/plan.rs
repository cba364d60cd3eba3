//! How many bits a call needs, and the words that it runs in.
//!
//! A call has up to three words. The *kernel word* is the narrowest that gives the bits needed. The
//! *long word* holds the arguments, the reduction and the balls. The *wide word* is the last pass's.

use core::marker::PhantomData;

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;
use fixed::traits::Fixed;
use typenum::Unsigned;

use super::method::Method;
use crate::kernel::Precision;
use crate::kernel::small::{Goal, SHORT_BITS};
use crate::maths::accuracy::{Guard, Scale};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::maths::small::{self, Formats};
use crate::number::format::Format;
use crate::number::{max, min};

/// The precision of a first pass that needs up to `NEED` bits. Few of them serve every format.
pub struct Level<M, G, W, const NEED: u32>(PhantomData<(M, G, W)>);

impl<M: Method, G: Guard, W: Word, const NEED: u32> Precision for Level<M, G, W, NEED> {
    type Word = W;
    const BITS: u32 = min(NEED + G::BITS + M::SPARE_BITS, W::FRAC);
    const LARGE_TABLES: bool = !IS_SMALL;
}

/// The precision of a small core's second pass: nearly all that `i64` has, or enough in `i128` for the
/// 3N bits of two arguments and a result.
pub struct Fine<W>(PhantomData<W>);

impl<W: Word> Precision for Fine<W> {
    type Word = W;
    const BITS: u32 = if W::BITS == 64 { 54 } else { 100 };
}

/// Picks a first pass for formats up to `width` bits. [`with_level`] maps the answer to types.
pub const fn level(width: u32, need: u32) -> u8 {
    match (width, need) {
        (..=32, ..=8) => 0,
        (..=32, ..=16) => 1,
        (..=32, _) => 2,
        (..=64, ..=32) => 3,
        (..=64, _) => 4,
        (_, ..=64) => 5,
        _ => 6,
    }
}

/// Expands `$run!(long word, kernel word, need)` for a [`level`].
/// A constant level leaves the other arms uncompiled.
macro_rules! with_level {
    ($method:ty, $guard:ty, $level:expr, $run:ident) => {
        match $level {
            0 => $run!(i64, <$guard as $crate::maths::accuracy::Guard>::Roomy<i32>, 8),
            1 => {
                $run!(
                    i64,
                    <$guard as $crate::maths::accuracy::Guard>::Roomy<
                        <$method as $crate::evaluate::Method>::Short,
                    >,
                    16
                )
            }
            2 => $run!(i64, i64, 32),
            3 => $run!(i128, i64, 32),
            4 => $run!(i128, i128, 64),
            5 => $run!(briggs_word::Wide<3>, i128, 64),
            _ => $run!(briggs_word::Wide<3>, briggs_word::Wide<3>, 128),
        }
    };
}
pub(crate) use with_level;

/// A call of `F` on arguments of types `T` and `U`, with a result of type `O`.
pub struct Call<F, T, U, O>(PhantomData<(F, T, U, O)>);

impl<F: Function, T: Fixed, U: Fixed, O: Fixed> Call<F, T, U, O> {
    const INPUT: Format = Format::describing::<T>();
    const OUTPUT: Format = Format::describing::<O>();
    pub const FORMATS: Formats =
        Formats { first: Self::INPUT, second: Format::describing::<U>(), output: Self::OUTPUT };
    pub const WIDTH: u32 =
        max(max(Self::INPUT.bits, Format::describing::<U>().bits), Self::OUTPUT.bits);
    pub const NEED: u32 = F::SCALE.need(Self::INPUT, Self::OUTPUT);

    pub const fn loose_bits(wanted: u32) -> u32 {
        loose_bits::<F>(Self::INPUT, Self::OUTPUT, wanted)
    }

    pub const fn small_goal(wanted: u32) -> Option<Goal> {
        small_goal(F::ID, Self::FORMATS, Self::loose_bits(wanted))
    }
}

/// The goal at which a small core's first pass can stand in for a kernel of `bits`, if there is one.
/// Its noise must stay under a quarter of 2^-`bits` in a 32-bit word, and under all of it beyond.
pub const fn small_goal(id: Id, formats: Formats, bits: u32) -> Option<Goal> {
    let width = max(max(formats.first.bits, formats.second.bits), formats.output.bits);
    let bits = match bits {
        _ if width > 32 || !small::covers(id, formats) => return None,
        22..=SHORT_BITS => SHORT_BITS + 1,
        ..=40 => bits,
        _ => return None,
    };
    Some(Goal { bits, absolute: bits })
}

/// The kernel accuracy that keeps the result within 2^-`wanted` max(1, |result|) + ULP/2.
pub const fn loose_bits<F: Function>(input: Format, output: Format, wanted: u32) -> u32 {
    // N-bit angles stay 2^-(N+12) from the zeros of their sine and cosine.
    let beside_zero = input.bits + 12;
    // Bits that the format cannot show are wasted, unless the modulus may be far beyond it.
    let beyond = if matches!(F::SCALE, Scale::Modulus) { beside_zero + 1 } else { 0 };
    let bits = max(min(wanted, F::SCALE.need(input, output) + 1 + beyond), 4);
    F::Guard::LOSS
        + match F::SCALE {
            // The cosine must also keep its sign.
            Scale::Pole => max(bits + output.int(), beside_zero),
            Scale::Power => bits + input.int(),
            // With a larger exponent than this, every base but ±1 overflows or vanishes.
            Scale::WholePower => bits + min(32, input.frac + 10),
            Scale::Ratio => bits + input.frac,
            Scale::Magnified => bits + 4,
            _ => bits,
        }
}

/// The precision of [`Approx`](crate::Approx) with `B` bits wanted, for the call `C`.
pub struct Loose<C, B, W>(PhantomData<(C, B, W)>);

impl<F: Function, T: Fixed, U: Fixed, O: Fixed, B: Unsigned, W: Word> Precision
    for Loose<Call<F, T, U, O>, B, W>
{
    type Word = W;
    // The cap matters only in arms of `loose_word` that are not taken, but are still checked.
    const BITS: u32 = min(Call::<F, T, U, O>::loose_bits(B::U32), W::FRAC - 10);
}

/// The width of the narrowest word that can work to `bits`, or 0 if none can.
/// Shift-and-add noise takes up to 10 bits of a kernel word, and reduction 16 of a long word.
pub const fn loose_word(bits: u32) -> u32 {
    match bits {
        ..=19 => 32,
        20..=45 => 64,
        46..=108 => 128,
        109..=173 => 192,
        _ => 0,
    }
}
