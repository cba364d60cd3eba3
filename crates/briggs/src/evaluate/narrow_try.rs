//! Small arguments in formats of over 32 bits, tried first in a narrower word than the format's long word.
//!
//! Let such a format have N bits, 64 or 128, of which at most N/2 are fraction. A result below 2^6 then
//! has at most N/2 + 6 bits that are not zero: 38 or 70. With 16 guard bits and an engine's 4 spare ones
//! that is 58 or 90, which `i64` and `i128` hold. In `i64` the reduction errs by 2^-50, which still
//! leaves 12 bits to guard such a result. The pass finds a ball like any other, so a larger result is
//! not wrong: it fails the rounding test more often, and then takes the usual first pass.
//!
//! Where a 128-bit product is dear, bounded results of 64-bit formats are tried in `i64` too.
//! Their kernels run in that word anyway, and an argument below 2^28 is all that their reductions ask.

use briggs_word::{Word, Word128};

use super::call::{Call, holds};
use super::level::For;
use super::plan::Plan;
use super::rounding::tests_may_pass;
use crate::maths::facts::Narrow;
use crate::number::exact::Exact;
use crate::number::format::Formats;
use crate::number::quick_test;
use crate::number::round::Rounded;

/// The result of a call whose long word is `L`, if the next narrower word can tell it.
#[inline(always)]
pub fn rounded<C: Call, L: Word>(call: C) -> Option<Rounded<C::Part>> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    // Below 8 no power exceeds 2^12, which leaves at least 5 guard bits. From -128 on its argument has at most
    // N/2 + 8 bits, so the word holds it, and the clamp at ±256 that reduction compares it with.
    let (lowest, limit) = match facts.narrow {
        Narrow::TwoPowers => (-8, 8),
        Narrow::Power => (-128, 8),
        _ => (-1 << 28, 1 << 28),
    };
    let [[x, _], [y, _]] = call.arguments::<L>();
    let arguments = [[narrowed(x, lowest, limit)?; 2], [narrowed(y, lowest, limit)?; 2]];
    let found = if const { L::Narrow::BITS > 64 } {
        call.enclose::<L::Narrow, For<Word128, { 128 / 2 + 6 }>>(arguments)
    } else if holds!(C, call, |plan| matches!(plan.facts.narrow, Narrow::Bounded)) {
        call.enclose::<L::Narrow, For<i64, 32>>(arguments)
    } else {
        call.enclose::<L::Narrow, For<i64, { 64 / 2 + 6 }>>(arguments)
    };
    let [first, second] = found.ok()?;
    let first = quick_test::off_midpoints(first, output)?.low_i128();
    let second =
        if facts.results == 2 { quick_test::off_midpoints(second, output)?.low_i128() } else { 0 };
    let parts = [L::from_i128(first), L::from_i128(second)];
    tests_may_pass().then(|| Rounded::saturating(parts, output).encode())
}

/// x in the word `W`, if `lowest` ≤ x < `limit`. Only when it is inline are the shifted ends constants.
#[inline(always)]
fn narrowed<L: Word, W: Word>(x: Exact<L>, lowest: i32, limit: i32) -> Option<Exact<W>> {
    let fits = x.raw >= L::ulps(lowest) << x.frac && x.raw < L::ulps(limit) << x.frac;
    fits.then_some(Exact { raw: W::from_i128(x.raw.low_i128()), frac: x.frac })
}
