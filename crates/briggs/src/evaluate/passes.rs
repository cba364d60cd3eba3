//! What each [`Pass`](super::plan::Pass) does. One that may give up returns an `Option`.

use briggs_word::{Wide, Word, Word128};

use super::call::{Call, holds, planned};
use super::level::{Finest, Level, long_bits, with_level, with_long_word};
use super::midpoint_test::MidpointTest;
use super::narrow_try;
use super::plan::Plan;
use super::rounding::{
    middles, middles_in_32_bits, tested, tested_in_32_bits, tested_quickly, upper_ends,
};
use crate::maths::exactly::{self, product, quarter_wave, root};
use crate::maths::facts::Scale;
use crate::maths::function::Two;
use crate::maths::small::Found;
use crate::number::ball::Ball;
use crate::number::format::{Formats, to_raw};
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};
use crate::number::{max, rarely};

/// What the upper ends of an algebraic function's balls round to, where a first pass could not settle it.
pub type Guess<C> = Rounded<<C as Call>::Part>;

/// Runs `$work` with `$long` as the long word of the call's formats.
macro_rules! in_long_word {
    ($call:ident, |$long:ident| $work:expr) => {
        planned!(C, $call, |plan| long_bits(plan.formats.width()), with_long_word!(|$long| $work))
    };
}

#[inline(always)]
pub fn product<C: Call>(call: C) -> Rounded<C::Part> {
    let Plan { facts, formats, .. } = call.plan();
    macro_rules! in_word {
        ($($bits:literal => $word:ty),*) => {
            $(if holds!(C, call, |plan| product::sum_bits(plan.facts, plan.formats) <= $bits) {
                product::rounded::<$word>(facts.arguments, call.raw(), formats).encode()
            } else)* {
                product::rounded::<Wide<3>>(facts.arguments, call.raw(), formats).encode()
            }
        };
    }
    in_word!(32 => i32, 64 => i64, 128 => Word128)
}

#[inline(always)]
pub fn quotient<C: Call>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats: Formats { output, .. }, cpu, .. } = call.plan();
    in_long_word!(call, |L| {
        exactly::divided(facts.arguments, call.arguments::<L>(), output, cpu.is_small)
            .map(Rounded::encode)
    })
}

#[inline(always)]
pub fn root<C: Call>(call: C) -> Outcome<C::Part> {
    let formats = call.plan().formats;
    in_long_word!(call, |L| root::rounded(call.arguments::<L>()[0][0], formats)
        .map(Rounded::encode))
}

#[inline(always)]
pub fn quarter_wave<C: Call>(call: C) -> Rounded<C::Part> {
    quarter_wave::sin_cos(call.raw()[0][0], call.plan().formats.first.frac).encode()
}

#[inline(always)]
pub fn narrow<C: Call>(call: C) -> Option<Rounded<C::Part>> {
    if holds!(C, call, |plan| plan.formats.width() <= 64) {
        narrow_try::rounded::<C, Word128>(call)
    } else {
        narrow_try::rounded::<C, Wide<3>>(call)
    }
}

#[inline(always)]
pub fn small<C: Call>(call: C, guess: &mut Guess<C>) -> Option<Outcome<C::Part>> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    let goal = match const { if let Some(plan) = C::PLAN { Some(plan.goal()) } else { None } } {
        Some(goal) => goal,
        None => call.plan().goal(),
    };
    let outcome = match call.enclose_in_32_bits(goal) {
        Found::Rounded(outcome) => outcome,
        Found::Balls(found) if holds!(C, call, |plan| !plan.is_approximate()) => {
            let outcome = tested_in_32_bits(found, facts.results, output);
            return or_guess(call, outcome, found, guess);
        }
        // Only there can a part that fits have a ball too coarse to be rounded in 32-bit words.
        Found::Balls(found)
            if holds!(C, call, |plan| matches!(plan.facts.scale, Scale::Modulus)) =>
        {
            middles(found, facts.results, output)
        }
        Found::Balls(found) => middles_in_32_bits(found, facts.results, output, false),
    };
    Some(outcome.map(Rounded::encode))
}

#[inline(always)]
pub fn first<C: Call>(call: C, guess: &mut Guess<C>) -> Option<Outcome<C::Part>> {
    in_long_word!(call, |L| first_in::<C, L>(call, guess))
}

#[inline(always)]
fn first_in<C: Call, L: Word>(call: C, guess: &mut Guess<C>) -> Option<Outcome<C::Part>> {
    macro_rules! run {
        ($long:ty, $level:ty) => {
            // The caller has picked `L` for this level. The test spares the compiler the other levels.
            if const { <$long as Word>::BITS == L::BITS } {
                call.enclose::<L, $level>(call.arguments())
            } else {
                Ok([Ball::UNKNOWN; 2])
            }
        };
    }
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    let found: Two<L> = planned!(C, call, |plan| plan.level(), with_level!(run));
    if const { L::BITS == 64 } && holds!(C, call, |plan| plan.is_in_32_bits()) {
        let found = found.map(|[first, second]| [first.resize(), second.resize()]);
        return or_guess(call, tested_in_32_bits(found, facts.results, output), found, guess);
    }
    // A small core has no flash for both tests.
    let outcome = if holds!(C, call, |plan| plan.cpu.is_small) {
        tested(found, facts.results, output)
    } else {
        tested_quickly(found, facts.results, facts.scale, output)
    };
    or_guess(call, outcome, found, guess)
}

/// The `outcome` of a first pass, if it has one. Otherwise the balls that it `found` leave a guess for a remainder.
#[inline(always)]
fn or_guess<C: Call, L: Word>(
    call: C,
    outcome: Option<Outcome<L>>,
    found: Two<L>,
    guess: &mut Guess<C>,
) -> Option<Outcome<C::Part>> {
    if holds!(C, call, |plan| plan.facts.is_algebraic) && outcome.is_none() {
        rarely();
        *guess = upper_ends(found, call.plan().formats.output).encode();
    }
    Some(outcome?.map(Rounded::encode))
}

#[inline(always)]
pub fn loose<C: Call>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    planned!(
        C,
        call,
        |plan| max(long_bits(plan.formats.width()), plan.loose_word()),
        with_long_word!(
            |L| middles(call.enclose_loosely::<L>(), facts.results, output).map(Rounded::encode)
        )
    )
}

/// It is out of line so that its frame is gone again before the last pass starts.
#[inline(always)]
pub fn second<C: Call, L: Long, V: Level>(call: C) -> Option<Outcome<C::Part>> {
    call.out_of_line(
        #[inline(always)]
        |call| {
            let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
            let found = call.enclose::<L, V>(call.arguments());
            let mut outcome = tested(found, facts.results, output);
            if holds!(C, call, |plan| plan.facts.has_ties) && outcome.is_none() {
                let test = MidpointTest { side: call.side(), arguments: &call.arguments(), output };
                let is_last = holds!(C, call, |plan| plan.ends_at_second_pass());
                let round = |part, ball| {
                    test.round(part, ball).map_or_else(|middle| is_last.then_some(middle), Some)
                };
                let [first, second] = &found.ok()?;
                let second = if facts.results == 2 { round(1, second)? } else { L::ZERO };
                outcome = Some(Ok(Rounded::saturating([round(0, first)?, second], output)));
            }
            Some(outcome?.map(Rounded::encode))
        },
    )
}

#[inline(always)]
pub fn trusted<C: Call>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats: Formats { output, .. }, .. } = call.plan();
    let found = call.enclose::<i64, Finest<i64>>(call.arguments());
    middles_in_32_bits(found, facts.results, output, true).map(Rounded::encode)
}

#[inline(always)]
pub fn last<C: Call>(call: C, guess: Guess<C>) -> Outcome<C::Part> {
    let output = call.plan().formats.output;
    in_long_word!(call, |L| {
        call.last_pass::<L>(guess.map(|part| output.widen(to_raw(part)))).map(Rounded::encode)
    })
}
