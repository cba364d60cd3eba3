//! The order of the passes, for every correctly rounded call:
//!
//! ```text
//! whole numbers, if they suffice → first pass → second pass, if the plan has one → last pass
//! ```
//!
//! A pass finds balls around the results. If all of each ball rounds alike the call is done, and
//! otherwise the next pass, which costs several times as much, tries with more bits.

use briggs_word::{Wide, Word, Word128};

use super::call::{Call, holds};
use super::midpoint_test::MidpointTest;
use super::plan::{Plan, SecondPass};
use super::precision::{Demand, Finest, Need, with_level};
use super::rounding::{
    middles_in_32_bits, tested, tested_for_ties, tested_in_32_bits, tested_quickly, upper_ends,
};
use super::{narrow_try, product, root};
use crate::kernel::small::long_quotient;
use crate::maths::function::{Formats, Two};
use crate::maths::small::{self, Found};
use crate::number::ball::Ball;
use crate::number::long::Long;
use crate::number::quotient::LongQuotient;
use crate::number::round::Outcome;
use crate::number::{Error, quotient};

#[inline(always)]
pub fn correctly_rounded<C: Call>(call: C) -> Outcome<C::Part> {
    if holds!(C, call, |plan| product::applies(plan)) {
        Ok(product::rounded(call))
    } else if const { C::ON_SMALL_CORE } && holds!(C, call, |plan| plan.is_in_32_bits()) {
        in_32_bits(call)
    } else if holds!(C, call, |plan| plan.width() <= 32) {
        in_long_word::<C, i64>(call)
    } else if holds!(C, call, |plan| plan.width() <= 64) {
        in_long_word::<C, Word128>(call)
    } else {
        in_long_word::<C, Wide<3>>(call)
    }
}

/// The path of a 64-bit core, and of formats that are wider than a small core's words.
#[inline(always)]
fn in_long_word<C: Call, L: Long>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats: Formats { first: input, output, .. }, .. } = call.plan();
    if holds!(C, call, |plan| plan.divides()) {
        return divided::<C, L>(call);
    }
    if holds!(C, call, |plan| root::applies(plan)) {
        return root::rounded(call.arguments::<L>()[0][0], input, output).map(C::encode);
    }
    if const { L::BITS > 64 }
        && holds!(C, call, |plan| narrow_try::applies(plan))
        && let Some(rounded) = narrow_try::rounded::<C, L, L::Narrow>(call)
    {
        return Ok(rounded);
    }
    let found = first_pass::<C, L>(call);
    match tested_quickly(found, facts.results, facts.scale, output) {
        Some(outcome) => outcome.map(C::encode),
        None => undecided(call, found),
    }
}

/// The path of a 32-bit core, for formats of up to 32 bits.
#[inline(always)]
fn in_32_bits<C: Call>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats, .. } = call.plan();
    let found = match first_pass_in_32_bits(call) {
        Found::Balls(found) => found,
        Found::Rounded(outcome) => return outcome.map(C::encode),
    };
    match tested_in_32_bits(found, facts.results, formats.output) {
        Some(outcome) => outcome.map(C::encode),
        None => undecided(call, found),
    }
}

/// A quotient by the CPU's own division, which its remainder rounds.
#[inline(always)]
pub fn divided<C: Call, L: Word>(call: C) -> Outcome<C::Part> {
    let ([[a, factor], [b, _]], output) = (call.arguments::<L>(), call.plan().formats.output);
    let own: LongQuotient = if C::ON_SMALL_CORE { Some(long_quotient) } else { None };
    let rounded = if holds!(C, call, |plan| plan.facts.arguments == 3) {
        quotient::of_product(a, factor, b, output, own)
    } else if holds!(C, call, |plan| plan.facts.arguments == 1) {
        quotient::rounded(a.one(), a, output, own)
    } else {
        quotient::rounded(a, b, output, own)
    };
    rounded.map(C::encode).ok_or(Error::DivideByZero)
}

/// The function's definition, on the cheapest kernel that has the bits which the formats need.
#[inline(always)]
pub fn first_pass<C: Call, L: Word>(call: C) -> Two<L> {
    macro_rules! run {
        ($long:ty, $demand:ty) => {
            // The caller has picked `L` for this level. The test spares the compiler the other levels.
            if const { <$long as Word>::BITS == L::BITS } {
                call.enclose::<L, $demand>(call.arguments())
            } else {
                Ok([Ball::UNKNOWN; 2])
            }
        };
    }
    if const { C::PLAN.is_some() } {
        with_level!(const { if let Some(plan) = C::PLAN { plan.level() } else { 0 } }, run)
    } else {
        with_level!(call.plan().level(), run)
    }
}

/// The function's own pass for 32-bit cores, or else the shared one.
#[inline(always)]
pub fn first_pass_in_32_bits<C: Call>(call: C) -> Found {
    if holds!(C, call, |plan| small::covers(plan.facts.id, plan.formats)) {
        call.enclose_in_32_bits(call.plan().goal())
    } else {
        Found::Balls(first_pass(call))
    }
}

/// Settles a call whose first pass `found` balls that hold a midpoint.
#[inline(always)]
fn undecided<C: Call, L: Long>(call: C, found: Two<L>) -> Outcome<C::Part> {
    if holds!(C, call, |plan| plan.facts.is_algebraic) {
        // The common path has these at hand, where keeping the balls would slow it.
        let [first, second] = upper_ends(found, call.plan().formats.output);
        call.out_of_line(
            #[inline(always)]
            move |call| last_pass(call, [first, second]),
        )
    } else {
        call.out_of_line(
            #[inline(always)]
            |call| later_passes::<C, L>(call),
        )
    }
}

#[inline(always)]
fn later_passes<C: Call, L: Long>(call: C) -> Outcome<C::Part> {
    use SecondPass::{Final, For32Bits, For64Bits, To54Bits, To100Bits};
    let second = if const { L::BITS > 128 || L::BITS > 64 && !C::ON_SMALL_CORE } {
        None
    } else if holds!(C, call, |plan| matches!(plan.second_pass(), Final)) {
        let Plan { facts, formats, .. } = call.plan();
        let found = call.enclose::<i64, Finest<i64>>(call.arguments());
        return middles_in_32_bits(found, facts.results, formats.output, true).map(C::encode);
    } else if holds!(C, call, |plan| matches!(plan.second_pass(), For32Bits)) {
        second_pass::<C, i64, Need<i64, 32>>(call)
    } else if holds!(C, call, |plan| matches!(plan.second_pass(), To54Bits)) {
        second_pass::<C, i64, Finest<i64>>(call)
    } else if holds!(C, call, |plan| matches!(plan.second_pass(), For64Bits)) {
        second_pass::<C, Word128, Need<Word128, 64>>(call)
    } else if holds!(C, call, |plan| matches!(plan.second_pass(), To100Bits)) {
        second_pass::<C, Word128, Finest<Word128>>(call)
    } else {
        None
    };
    match second {
        Some(outcome) => outcome,
        None => last_pass(call, [L::ZERO; 2]),
    }
}

/// It is out of line so that its frame is gone again before the last pass starts.
#[inline(always)]
fn second_pass<C: Call, L: Long, D: Demand>(call: C) -> Option<Outcome<C::Part>> {
    call.out_of_line(
        #[inline(always)]
        |call| {
            let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
            let found = call.enclose::<L, D>(call.arguments());
            let mut outcome = tested(found, facts.results, output);
            if holds!(C, call, |plan| plan.facts.has_ties) && outcome.is_none() {
                let test = MidpointTest { side: call.side(), arguments: &call.arguments(), output };
                outcome = tested_for_ties(found.ok()?, facts.results, &test);
            }
            Some(outcome?.map(C::encode))
        },
    )
}

#[inline(always)]
fn last_pass<C: Call, L: Long>(call: C, guesses: [L; 2]) -> Outcome<C::Part> {
    let plan = call.plan();
    let (arguments, output) = (&call.arguments(), plan.formats.output);
    let test = MidpointTest { side: call.side(), arguments, output };
    // The first attempt of the wide pass has no more bits than a small core's second pass.
    let skipped = usize::from(plan.is_in_32_bits());
    call.last_pass::<L>().settle(&test, plan.facts.results, guesses, skipped).map(C::encode)
}
