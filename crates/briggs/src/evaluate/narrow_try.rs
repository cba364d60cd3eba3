//! Small arguments in formats of over 32 bits, tried first in a narrower word than the format's long word.
//!
//! Let such a format have N bits, 64 or 128, of which at most N/2 are fraction. A result below 2^6 then
//! has at most N/2 + 6 bits that are not zero: 38 or 70. With 16 guard bits and `Fast`'s 4 spare ones
//! that is 58 or 90, which `i64` and `i128` hold. In `i64` the reduction errs by 2^-50, which still
//! leaves 12 bits to guard such a result. The pass finds a ball like any other, so a larger result is
//! not wrong: it fails the rounding test more often, and then takes the usual first pass.
//!
//! Where a 128-bit product is dear, sines, logarithms and angles of 64-bit formats are tried in `i64` too.
//! Their kernels run in that word anyway, and an argument below 2^28 is all that their reductions ask.

use briggs_word::cpu::HAS_LONG_PRODUCT;
use briggs_word::{Word, Word128};

use super::call::{Call, holds};
use super::method::Method;
use super::plan::Plan;
use super::precision::Need;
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
    let is_suited = match plan.facts.id {
        Sin | Cos | SinCos | Ln | Log2 | Atan | Atan2 => {
            half == 32 && (plan.on_small_core || !HAS_LONG_PRODUCT)
        }
        id => half >= 32 && is_power(id),
    };
    is_suited && matches!(plan.method, Method::Fast) && first.frac <= half && output.frac <= half
}

#[inline(always)]
const fn is_power(id: Id) -> bool {
    use Id::*;
    matches!(id, Exp | Exp2 | ExpM1 | Sinh | Cosh | SinhCosh)
}

/// The result of a call whose long word is `L`, if the narrower word `W` can tell it.
#[inline(always)]
pub fn rounded<C: Call, L: Word, W: Word>(call: C) -> Option<Rounded<C::Part>> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    let [first, second] = enclose::<C, L, W>(call)?;
    let first = quick_test::off_midpoints(first, output)?;
    let second =
        if facts.results == 2 { quick_test::off_midpoints(second, output)? } else { W::ZERO };
    let parts = [L::from_i128(first.low_i128()), L::from_i128(second.low_i128())];
    tests_may_pass().then(|| C::encode(Rounded::saturating(parts, output)))
}

/// The balls in the word `W`, unless an argument is so large that they would be of little use.
///
/// Below 8 no power exceeds 2^12, which leaves at least 5 guard bits. From -128 on its argument has at most
/// N/2 + 8 bits, so `W` holds it, and the clamp at ±256 that reduction compares it with.
#[inline(always)]
pub fn enclose<C: Call, L: Word, W: Word>(call: C) -> Option<[Ball<W>; 2]> {
    let [[x, _], [y, _]] = call.arguments::<L>();
    let (lowest, limit) = match call.plan().facts.id {
        Id::Sinh | Id::Cosh | Id::SinhCosh => (-8, 8),
        id if is_power(id) => (-128, 8),
        _ => (-1 << 28, 1 << 28),
    };
    let arguments = [[narrowed(x, lowest, limit)?; 2], [narrowed(y, lowest, limit)?; 2]];
    if const { W::BITS > 64 } {
        call.enclose::<W, Need<Word128, { 128 / 2 + 6 }>>(arguments)
    } else if holds!(C, call, |plan| is_power(plan.facts.id)) {
        call.enclose::<W, Need<i64, { 64 / 2 + 6 }>>(arguments)
    } else {
        call.enclose::<W, Need<i64, 32>>(arguments)
    }
    .ok()
}

/// x in the word `W`, if `lowest` ≤ x < `limit`. Only when it is inline are the shifted ends constants.
#[inline(always)]
fn narrowed<L: Word, W: Word>(x: Exact<L>, lowest: i32, limit: i32) -> Option<Exact<W>> {
    let fits = x.raw >= L::ulps(lowest) << x.frac && x.raw < L::ulps(limit) << x.frac;
    fits.then_some(Exact { raw: W::from_i128(x.raw.low_i128()), frac: x.frac })
}
