//! Walks the list of passes in a call's plan, until one settles the call.
//!
//! A pass finds balls around the results. If all of each ball rounds alike the call is done, and
//! otherwise the next pass, which costs several times as much, tries with more bits.

use briggs_word::Word128;

use super::call::{Call, holds};
use super::level::{Finest, For};
use super::passes::{self, Guess};
use super::plan::Pass;
use crate::number::round::{Outcome, Rounded};

/// Every list ends in a pass that settles the call, so the guess that the passes hand on is never the result.
#[inline(always)]
pub fn evaluate<C: Call>(call: C) -> Outcome<C::Part> {
    let mut guess = Rounded::zero();
    if const { C::PLAN.is_none() } {
        let mut passes = call.passes().into_iter().enumerate();
        let settled = passes.find_map(|(place, pass)| {
            call.reached(place);
            attempt(call, pass?, &mut guess)
        });
        return in_registers(settled.unwrap_or(Ok(guess)));
    }
    // The same loop, written out so that each pass is a constant and no other is compiled.
    if let Some(outcome) = attempt_at::<C, 0>(call, &mut guess) {
        return in_registers(outcome);
    }
    if let Some(outcome) = attempt_at::<C, 1>(call, &mut guess) {
        return in_registers(outcome);
    }
    if holds!(C, call, |plan| matches!(plan.passes(), [.., None, None])) {
        Ok(guess)
    } else if holds!(C, call, |plan| plan.facts.is_algebraic) {
        call.out_of_line(
            #[inline(always)]
            move |call| rare_passes(call, guess),
        )
    } else {
        // Only a remainder has a use for the guess.
        call.out_of_line(
            #[inline(always)]
            |call| rare_passes(call, Rounded::zero()),
        )
    }
}

/// The same outcome. Copied whole, it would pass through the memory that the rare passes write theirs to.
#[inline(always)]
fn in_registers<T>(outcome: Outcome<T>) -> Outcome<T> {
    let Rounded { parts: [first, second], overflow } = outcome?;
    Ok(Rounded { parts: [first, second], overflow })
}

#[inline(always)]
fn rare_passes<C: Call>(call: C, mut guess: Guess<C>) -> Outcome<C::Part> {
    match attempt_at::<C, 2>(call, &mut guess) {
        Some(outcome) => outcome,
        None => attempt_at::<C, 3>(call, &mut guess).unwrap_or(Ok(guess)),
    }
}

/// Ties each pass to its work.
macro_rules! attempts {
    (|$call:ident, $guess:ident| $($pass:ident => $work:expr,)*) => {
        /// Runs one pass, which may give up.
        #[inline(never)]
        pub fn attempt<C: Call>($call: C, pass: Pass, $guess: &mut Guess<C>) -> Option<Outcome<C::Part>> {
            match pass {
                $(Pass::$pass => $work,)*
            }
        }

        /// The same for the pass, if any, in this `PLACE` of a plan that the compiler knows. It drops
        /// the idle arms of a `match` on a constant number, but not those of one on an enum.
        #[inline(always)]
        #[allow(non_upper_case_globals, reason = "each number stands for a variant")]
        fn attempt_at<C: Call, const PLACE: usize>($call: C, $guess: &mut Guess<C>) -> Option<Outcome<C::Part>> {
            $(const $pass: u8 = Pass::$pass as u8;)*
            match const {
                if let Some(plan) = C::PLAN && let Some(pass) = plan.passes()[PLACE] { pass as u8 } else { u8::MAX }
            } {
                $($pass => $work,)*
                _ => None,
            }
        }
    };
}

attempts! { |call, guess|
    Product => Some(Ok(passes::product(call))),
    Quotient => Some(passes::quotient(call)),
    Root => Some(passes::root(call)),
    QuarterWave => Some(Ok(passes::quarter_wave(call))),
    Narrow => passes::narrow(call).map(Ok),
    Small => passes::small(call, guess),
    First => passes::first(call, guess),
    Loose => Some(passes::loose(call)),
    For32Bits => passes::second::<C, i64, For<i64, 32>>(call),
    To54Bits => passes::second::<C, i64, Finest<i64>>(call),
    For64Bits => passes::second::<C, Word128, For<Word128, 64>>(call),
    To100Bits => passes::second::<C, Word128, Finest<Word128>>(call),
    Trusted => Some(passes::trusted(call)),
    Last => Some(passes::last(call, *guess)),
}
