//! Powers of modest arguments in wide formats. Most bits of such a result are zeros, so a word
//! narrower than the format's own long word can find it.

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;
use fixed::traits::Fixed;

use super::method::{Kind, Method};
use super::passes::{encode, tests_may_pass};
use super::plan::{Call, Level};
use crate::kernel::Stateless;
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::round::Rounded;
use crate::number::screen;

/// Whether to try [`rounded`] first. The formats' fractions must fill at most half of its word.
pub const fn applies<M: Method, F: Function, T: Fixed, O: Fixed>() -> bool {
    use Id::*;
    let width = Call::<F, T, T, O>::WIDTH;
    matches!((M::KIND, F::ID), (Kind::Fast, Exp | Exp2 | ExpM1 | Sinh | Cosh | SinhCosh))
        && (!IS_SMALL && width > 32)
        && (T::FRAC_NBITS <= width / 2 && O::FRAC_NBITS <= width / 2)
}

/// `F(x)`, if x is below 8 and not far below 0, and the narrower word can tell.
#[inline(always)]
pub fn rounded<M: Method, F: Function, L: Word, T: Fixed, O: Fixed>(x: T) -> Option<Rounded<O>> {
    // The precisions suit the common results, below 2^6. The largest, near 2^12, more often go on.
    match const { Call::<F, T, T, O>::WIDTH } {
        64 => in_word::<M, F, L, i64, 38, O>(Exact::decode(x)),
        _ => in_word::<M, F, L, i128, 70, O>(Exact::decode(x)),
    }
}

#[inline(always)]
fn in_word<M: Method, F: Function, L: Word, W: Word, const NEED: u32, O: Fixed>(
    x: Exact<L>,
) -> Option<Rounded<O>> {
    let lowest = if matches!(F::ID, Id::Sinh | Id::Cosh | Id::SinhCosh) { -8 } else { -128 };
    if x.raw < L::ulps(lowest) << x.frac || x.raw >= L::ulps(8) << x.frac {
        return None;
    }
    let (x, output) =
        (Exact { raw: W::from_i128(x.raw.low_i128()), frac: x.frac }, Format::describing::<O>());
    let [first, second] =
        F::enclose(&M::Kernel::<Level<M, F::Guard, W, NEED>>::NEW, [[x; 2]; 2]).ok()?;
    let first = screen::off_midpoints(first, output)?;
    let second = if F::RESULTS == 2 { screen::off_midpoints(second, output)? } else { W::ZERO };
    let parts = [L::from_i128(first.low_i128()), L::from_i128(second.low_i128())];
    tests_may_pass().then(|| encode(Rounded::saturating(parts, output)))
}
