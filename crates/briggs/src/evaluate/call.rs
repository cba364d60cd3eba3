//! What the passes ask of a call. Its function, engine and formats may be types or values.

use briggs_word::Word;
use fixed::traits::Fixed;

use super::level::Level;
use super::midpoint_test::MidpointTest;
use super::plan::{Passes, Plan};
use super::wide_pass::LastPass;
use crate::kernel::precision::Goal;
use crate::maths::function::Two;
use crate::maths::midpoints::{Midpoints, Never, Side};
use crate::maths::small::Found;
use crate::number::ball::Ball;
use crate::number::exact::{Arguments, Exact};
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};

/// A call need supply only what the passes of its plan use.
pub trait Call: Copy {
    /// Holds the raw bits of one number of the result.
    type Part: Fixed;
    /// The plan, if the compiler knows it.
    const PLAN: Option<Plan>;

    fn plan(self) -> Plan;

    /// The plan's passes, which a call that is made many times may keep.
    #[inline(always)]
    fn passes(self) -> Passes {
        self.plan().passes()
    }

    /// The two arguments as pairs of raw parts, with zeros where they have fewer.
    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        [[0; 2]; 2]
    }

    /// The function's definition, on the engine's kernel for the level `V`.
    fn enclose<L: Word, V: Level>(self, arguments: Arguments<L>) -> Two<L>;

    /// The same, on a kernel that has the plan's [`loose_bits`](Plan::loose_bits).
    #[inline(always)]
    fn enclose_loosely<L: Word>(self) -> Two<L> {
        Ok([Ball::UNKNOWN; 2])
    }

    /// The function's own pass in 32-bit words.
    fn enclose_in_32_bits(self, goal: Goal) -> Found;

    /// What number theory knows of the function's midpoints.
    #[inline(always)]
    fn side<L: Long>(self) -> Side<L> {
        Never::side
    }

    /// Settles the call. For an algebraic function, the `guess` is right or one too high.
    fn last_pass<L: Long>(self, guess: Rounded<L>) -> Outcome<L>;

    /// Runs rare `work` in a function of its own, so that the common path pays nothing for it.
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R;

    /// Hears that the call has come to this `place` in its list of passes.
    #[inline(always)]
    fn reached(self, _place: usize) {}

    #[inline(always)]
    fn arguments<L: Word>(self) -> Arguments<L> {
        let ([[a, b], [c, d]], formats) = (self.raw(), self.plan().formats);
        [
            [Exact::new(a, formats.first), Exact::new(b, formats.first)],
            [Exact::new(c, formats.second), Exact::new(d, formats.second)],
        ]
    }
}

/// [`Call::last_pass`] for a function of the catalogue.
#[inline(always)]
pub fn settle<L: Long, W: Long>(
    call: impl Call,
    pass: LastPass<W>,
    guess: Rounded<L>,
) -> Outcome<L> {
    let plan = call.plan();
    let (arguments, output) = (&call.arguments(), plan.formats.output);
    let test = MidpointTest { side: call.side(), arguments, output };
    // The first attempt of the wide pass has no more bits than a small core's second pass. A faithful call
    // makes only one attempt.
    let skipped = usize::from(plan.is_in_32_bits() || plan.is_faithful());
    pass.settle(&test, plan.facts.results, guess.parts, skipped)
}

/// A condition on the plan of `$call`, for an `if`. Where the plan is a constant, so is the condition,
/// and the branch that is not taken is never compiled.
macro_rules! holds {
    ($type:ty, $call:ident, |$plan:ident| $condition:expr) => {
        const {
            match <$type as $crate::evaluate::call::Call>::PLAN {
                Some($plan) => $condition,
                None => true,
            }
        }
        &&(const { <$type as $crate::evaluate::call::Call>::PLAN.is_some() } || {
            let $plan = $call.plan();
            $condition
        })
    };
}
pub(crate) use holds;

/// Likewise a number from the plan, for a macro that matches on its first argument.
macro_rules! planned {
    ($type:ty, $call:ident, |$plan:ident| $number:expr, $switch:ident!($($rest:tt)*)) => {
        if const { <$type>::PLAN.is_some() } {
            $switch!(const { if let Some($plan) = <$type>::PLAN { $number } else { 0 } }, $($rest)*)
        } else {
            let $plan = $call.plan();
            $switch!($number, $($rest)*)
        }
    };
}
pub(crate) use planned;
