//! Small powers in formats of over 32 bits, tried first in a narrower word than the format's long word.
//!
//! Let such a format have N bits, 64 or 128, of which at most N/2 are fraction. A result below 2^6 then
//! has at most N/2 + 6 bits that are not zero: 38 or 70. With 16 guard bits and `Fast`'s 4 spare ones
//! that is 58 or 90, which `i64` and `i128` hold. In `i64` the reduction errs by 2^-50, which still
//! leaves 12 bits to guard such a result. The pass finds a ball like any other, so a larger result is
//! not wrong: it fails the rounding test more often, and then takes the usual first pass.

use briggs_word::Word;

use super::call::Call;
use super::method::Method;
use super::plan::Plan;
use super::precision::{Demand, Need};
use super::rounding::tests_may_pass;
use crate::maths::catalogue::Id;
use crate::maths::function::Formats;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::quick_test;
use crate::number::round::Rounded;

/// Whether to try [`rounded`] first.
#[inline(always)]
pub const fn applies(plan: Plan) -> bool {
    use Id::*;
    let (Formats { first, output, .. }, half) =
        (plan.formats, plan.width().next_power_of_two() / 2);
    matches!(
        (plan.method, plan.facts.id),
        (Method::Fast, Exp | Exp2 | ExpM1 | Sinh | Cosh | SinhCosh)
    ) && (!plan.on_small_core && plan.width() > 32)
        && (first.frac <= half && output.frac <= half)
}

/// The demands for 64- and 128-bit formats.
pub type For64Bits = Need<i64, { 64 / 2 + 6 }>;
pub type For128Bits = Need<i128, { 128 / 2 + 6 }>;

/// The result of a call whose long word is `L`, if the narrower word can tell it.
#[inline(always)]
pub fn rounded<C: Call, L: Word>(call: C) -> Option<Rounded<C::Part>> {
    if const { L::BITS == 128 } {
        in_word::<C, L, i64, For64Bits>(call)
    } else {
        in_word::<C, L, i128, For128Bits>(call)
    }
}

#[inline(always)]
fn in_word<C: Call, L: Word, W: Word, D: Demand>(call: C) -> Option<Rounded<C::Part>> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    let [first, second] = enclose::<C, L, W, D>(call)?;
    let first = quick_test::off_midpoints(first, output)?;
    let second =
        if facts.results == 2 { quick_test::off_midpoints(second, output)? } else { W::ZERO };
    let parts = [L::from_i128(first.low_i128()), L::from_i128(second.low_i128())];
    tests_may_pass().then(|| C::encode(Rounded::saturating(parts, output)))
}

/// The balls in the word `W`, unless the argument is so large that they would be of little use.
///
/// Below 8 no result exceeds 2^12, which leaves at least 5 guard bits. From -128 on the argument has at most
/// N/2 + 8 bits, so `W` holds it, and the clamp at ±256 that reduction compares it with.
#[inline(always)]
pub fn enclose<C: Call, L: Word, W: Word, D: Demand>(call: C) -> Option<[Ball<W>; 2]> {
    let x = call.arguments::<L>()[0][0];
    let grows_both_ways = matches!(call.plan().facts.id, Id::Sinh | Id::Cosh | Id::SinhCosh);
    let lowest = if grows_both_ways { -8 } else { -128 };
    if x.raw < L::ulps(lowest) << x.frac || x.raw >= L::ulps(8) << x.frac {
        return None;
    }
    let x = Exact { raw: W::from_i128(x.raw.low_i128()), frac: x.frac };
    call.enclose::<W, D>([[x; 2]; 2]).ok()
}
