//! What the passes ask of a call. Its function, engine and formats may be types or values.

use briggs_word::Word;

use super::plan::Plan;
use super::precision::Demand;
use super::wide_pass::LastPass;
use crate::kernel::small::Goal;
use crate::maths::function::Two;
use crate::maths::midpoints::Side;
use crate::maths::small::Found;
use crate::number::exact::{Arguments, Exact};
use crate::number::long::Long;
use crate::number::round::Rounded;

pub trait Call: Copy {
    /// One number of the result.
    type Part: Copy;
    /// The long word whose wide words the last pass runs in, when the other passes run in `L`.
    type Roomy<L: Long>: Long;
    /// The plan, if the compiler knows it.
    const PLAN: Option<Plan>;
    /// [`Plan::on_small_core`], which the compiler always knows.
    const ON_SMALL_CORE: bool;

    fn plan(self) -> Plan;

    /// The two arguments as pairs of raw parts, with zeros where they have fewer.
    fn raw(self) -> [[i128; 2]; 2];

    fn part(raw: i128) -> Self::Part;

    /// The function's definition, on the engine's kernel for the demand `D`.
    fn enclose<L: Word, D: Demand>(self, arguments: Arguments<L>) -> Two<L>;

    /// The function's first pass in 32-bit words, which it must have.
    fn enclose_in_32_bits(self, goal: Goal) -> Found;

    /// What number theory knows of the function's midpoints.
    fn side<L: Long>(self) -> Side<L>;

    fn last_pass<L: Long>(self) -> LastPass<Self::Roomy<L>>;

    /// Runs rare `work` in a function of its own, so that the common path pays nothing for it.
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R;

    #[inline(always)]
    fn arguments<L: Word>(self) -> Arguments<L> {
        let ([[a, b], [c, d]], formats) = (self.raw(), self.plan().formats);
        [
            [Exact::new(a, formats.first), Exact::new(b, formats.first)],
            [Exact::new(c, formats.second), Exact::new(d, formats.second)],
        ]
    }

    #[inline(always)]
    fn encode<L: Word>(rounded: Rounded<L>) -> Rounded<Self::Part> {
        rounded.map(|raw| Self::part(raw.low_i128()))
    }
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
