//! Whether the lanes take a call, in what numbers, and to how many bits.

use core::marker::PhantomData;

use super::functions;
use crate::kernel::Precision;
use crate::kernel::engine::Fast;
use crate::lanes::rows::{Rows, plan_of};
use crate::maths::catalogue::Id;
use crate::maths::facts::Scale;
use crate::maths::function::Function;
use crate::number::format::Format;
use crate::number::min;

/// The bits that the lanes work to, for a result that needs up to 32.
pub const fn bits(id: Id, need: u32) -> u32 {
    use Id::*;
    match id {
        // These have no polynomial to pay for.
        Div | Recip | Sqrt | Rsqrt | Hypot | ToDegrees | ToRadians => need + 16,
        _ => min(need + 13, 43),
    }
}

/// A call of `F` on the rows `R`.
pub struct LanePlan<F, R>(PhantomData<(F, R)>);

impl<F: Function, R: Rows> Precision for LanePlan<F, R> {
    type Word = i64;
    const BITS: u32 = bits(F::ID, Self::NEED);
}

impl<F: Function, R: Rows> LanePlan<F, R> {
    const INPUT: Format = Format::describing::<R::First>();
    pub const OUTPUT: Format = Format::describing::<R::Output>();
    const WIDTH: u32 = plan_of::<Fast, F, R>().formats.width();
    const IS_ABSOLUTE: bool = matches!(F::FACTS.scale, Scale::Absolute | Scale::Magnified);
    const CEILING: Option<u32> = functions::ceiling(F::ID, Self::INPUT);
    pub const OCTAVES_PER_UNIT: Option<[f64; 2]> = functions::octaves_per_unit(F::ID);

    /// A result errs by 2^(this - `BITS`) units. Where that grows with the result, a sign bit does not count.
    const NEED: u32 = {
        let Format { signed, bits, frac } = Self::OUTPUT;
        let need = plan_of::<Fast, F, R>().need();
        if signed && bits > frac { min(need, bits - 1) } else { need }
    };

    /// From 10 to 15 bits, so that at most one row in a thousand is in doubt.
    pub const GUARD: u32 =
        if Self::IN_PAIRS { 15 } else { Self::BITS.saturating_sub(Self::NEED + 1) };

    /// No raw result lies beyond these.
    pub const RANGE: [i128; 2] = {
        let most = match Self::CEILING {
            Some(ceiling) if ceiling + Self::OUTPUT.frac < 127 => {
                1 << (ceiling + Self::OUTPUT.frac)
            }
            _ => i128::MAX,
        };
        [if functions::is_never_negative(F::ID) { 0 } else { -most }, most]
    };

    pub const IN_DOUBLES: bool = match (F::ID, Self::CEILING) {
        // A slice has fewer than 2^53 entries.
        (Id::Twiddle, _) => Self::OUTPUT.bits <= 32,
        _ if Self::WIDTH <= 32 => functions::has_lanes(F::ID),
        // A double must hold an argument beside ±1 exactly, and round a result by at most 2^-`BITS` / 32.
        (_, Some(ceiling)) => {
            (Self::IS_ABSOLUTE && Self::WIDTH == 64)
                && (Self::INPUT.int() <= 40 && Self::INPUT.frac <= 51)
                && (Self::NEED <= 32 && ceiling + Self::BITS <= 48)
        }
        (_, None) => false,
    };

    pub const IN_PAIRS: bool =
        Self::WIDTH == 64 && (Self::OCTAVES_PER_UNIT.is_some() || matches!(F::ID, Id::Sqrt));
}
