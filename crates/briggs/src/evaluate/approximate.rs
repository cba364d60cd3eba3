//! The path of an [`Approx`](crate::Approx) call: one pass, with no rounding test.

use core::marker::PhantomData;

use briggs_word::cpu::IS_SMALL;
use briggs_word::{Wide, Word, Word128};

use super::call::{Call, holds};
use super::driver::{correctly_rounded, divided};
use super::method::Kernels;
use super::plan::Plan;
use super::precision::Demand;
use super::rounding::{middles, middles_in_32_bits};
use super::{product, root};
use crate::kernel::Precision;
use crate::kernel::small::Goal;
use crate::maths::accuracy::{Guard, Scale};
use crate::maths::small::Found;
use crate::number::min;
use crate::number::round::Outcome;

/// The bits that the typed call `C` asks of a kernel in the word `W`.
struct Loose<C, W>(PhantomData<(C, W)>);

impl<C: Call, W: Word> Precision for Loose<C, W> {
    type Word = W;
    // The cap matters only in arms of `approximate` that are not taken, but are still checked.
    const BITS: u32 = min(known::<C>().loose_bits(), W::FRAC - 10);
}

impl<C: Call + 'static, W: Word> Demand for Loose<C, W> {
    type On<M: Kernels, G: Guard> = Self;
}

const fn known<C: Call>() -> Plan {
    C::PLAN.expect("only a typed call has a kernel cut to its own plan")
}

/// A typed call, in the narrowest words that can work to its bits. Shift-and-add noise takes up to 10 bits
/// of a kernel word, and reduction 16 of a long word.
#[inline(always)]
pub fn approximate<C: Call + 'static>(call: C) -> Outcome<C::Part> {
    macro_rules! run {
        ($word:ty => $($width:pat => $long:ty),*) => {
            match const { known::<C>().width() } {
                $($width => only_pass::<C, $long, Loose<C, $word>>(call),)*
            }
        };
    }
    match const { known::<C>().loose_bits() } {
        ..=19 => run!(i32 => 0..=32 => i64, 64 => Word128, _ => Wide<3>),
        20..=45 => run!(i64 => 0..=32 => i64, 64 => Word128, _ => Wide<3>),
        46..=108 => run!(Word128 => 0..=64 => Word128, _ => Wide<3>),
        109..=173 => run!(Wide<3> => _ => Wide<3>),
        _ => correctly_rounded(call),
    }
}

/// The call in the long word `L`, where `D` has the bits that its plan asks for.
#[inline(always)]
pub fn only_pass<C: Call, L: Word, D: Demand>(call: C) -> Outcome<C::Part> {
    let Plan { facts, formats, .. } = call.plan();
    if holds!(C, call, |plan| product::applies(plan)) {
        Ok(product::rounded(call))
    } else if const { !IS_SMALL } && holds!(C, call, |plan| plan.divides()) {
        // A quotient or a root is correctly rounded either way, so a desktop takes its own.
        divided::<C, L>(call)
    } else if const { !IS_SMALL }
        && holds!(C, call, |plan| plan.loose_goal().is_some() && root::applies(plan))
    {
        root::rounded(call.arguments::<L>()[0][0], formats.first, formats.output).map(C::encode)
    } else if holds!(C, call, |plan| plan.loose_goal().is_some()) {
        // Every CPU takes the pass in 32-bit words where there is one, so that all give the same bits.
        let goal = match const { C::PLAN.is_some() } {
            true => const { if let Some(plan) = C::PLAN { plan.loose_goal() } else { None } },
            false => call.plan().loose_goal(),
        };
        match call.enclose_in_32_bits(goal.unwrap_or(Goal { bits: 0, absolute: 0 })) {
            // Only there can a part that fits have a ball too coarse to be rounded in 32-bit words.
            Found::Balls(found) if matches!(facts.scale, Scale::Modulus) => {
                middles(found, facts.results, formats.output)
            }
            Found::Balls(found) => middles_in_32_bits(found, facts.results, formats.output, false),
            Found::Rounded(outcome) => outcome,
        }
        .map(C::encode)
    } else if holds!(C, call, |plan| plan.divides()) {
        divided::<C, L>(call)
    } else {
        middles(call.enclose::<L, D>(call.arguments()), facts.results, formats.output)
            .map(C::encode)
    }
}
