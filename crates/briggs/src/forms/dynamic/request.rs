//! A call whose function, engine and formats are values.

use briggs_word::cpu::CPU;
use briggs_word::{Wide, Word};
use fixed::types::I128F0;

use super::by_id;
use super::output::Output;
use crate::evaluate::call::{Call, settle};
use crate::evaluate::driver::evaluate;
use crate::evaluate::level::{Finest, Level, kernel};
use crate::evaluate::plan::Plan;
use crate::kernel::engine::{Bkm, Cordic, Fast, Kernels, Method};
use crate::kernel::precision::{Compound, Goal, Guard};
use crate::kernel::small::{SmallBkm, SmallCordic, SmallFast, SmallKernel};
use crate::maths::catalogue::Id;
use crate::maths::function::Two;
use crate::maths::midpoints::Side;
use crate::maths::small::Found;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::exact::Arguments;
use crate::number::format::{Format, Formats};
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};

#[derive(Clone, Copy)]
pub struct Request {
    pub id: Id,
    method: Method,
    pub plan: Plan,
    pub raw: [[i128; 2]; 2],
    /// The format that was asked for. Turns that wrap are rounded with a sign, and then wrapped into this.
    output: Format,
}

impl Request {
    pub fn new(id: Id, method: Method, raw: [[i128; 2]; 2], mut formats: Formats) -> Self {
        let (facts, output) = (by_id::facts(id), formats.output);
        formats.output.signed |= facts.wraps;
        let engine = match method {
            Method::Fast => Fast::FACTS,
            Method::Cordic => Cordic::FACTS,
            Method::Bkm => Bkm::FACTS,
        };
        Self { id, method, plan: Plan::new(id, facts, engine, CPU, formats), raw, output }
    }

    /// The correctly rounded result.
    #[inline(never)]
    pub fn evaluate(&self) -> Result<Output, Error> {
        self.output(evaluate(self))
    }

    #[inline]
    pub fn output(&self, outcome: Outcome<I128F0>) -> Result<Output, Error> {
        let (facts, rounded) = (self.plan.facts, outcome?.map(I128F0::to_bits));
        let rounded = if facts.wraps { rounded.wrapped(self.output) } else { rounded };
        Ok(Output { parts: rounded.parts, count: facts.results, saturated: rounded.overflow })
    }

    /// The function's definition, on the engine's kernel for the level `V` with the guard bits of `G`.
    #[inline(never)]
    pub fn definition<L: Word, G: Guard, V: Level>(&self, arguments: &Arguments<L>) -> Two<L> {
        let definition = by_id::definition(self.id);
        match self.method {
            Method::Fast => definition(&kernel::<Fast, G, V>(), arguments),
            Method::Cordic => definition(&kernel::<Cordic, G, V>(), arguments),
            Method::Bkm => definition(&kernel::<Bkm, G, V>(), arguments),
        }
    }

    /// The function's own pass in 32-bit words.
    #[inline]
    pub fn small_pass(&self, goal: Goal) -> Found {
        let kernel: &dyn SmallKernel = match self.method {
            Method::Fast => &SmallFast,
            Method::Cordic => &SmallCordic,
            Method::Bkm => &SmallBkm,
        };
        by_id::pass_in_32_bits(self.id)(kernel, &self.arguments(), self.plan.formats, goal)
    }
}

/// Each kernel and each wide word costs build time, and no result depends on them. So this takes the finest
/// kernel of each word, and the widest words.
impl Call for &Request {
    type Part = I128F0;
    const PLAN: Option<Plan> = None;

    #[inline(always)]
    fn plan(self) -> Plan {
        Plan { cpu: CPU, wanted: None, ..self.plan }
    }

    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        self.raw
    }

    #[inline(always)]
    fn enclose<L: Word, V: Level>(self, arguments: Arguments<L>) -> Two<L> {
        self.definition::<L, Compound, Finest<L>>(&arguments)
    }

    #[inline(always)]
    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        // A desktop never plans these passes, and so need not compile them.
        if const { CPU.has_long_product() } {
            Found::Balls(Ok([Ball::UNKNOWN; 2]))
        } else {
            self.small_pass(goal)
        }
    }

    fn side<L: Long>(self) -> Side<L> {
        by_id::side(self.id)
    }

    fn last_pass<L: Long>(self, guess: Rounded<L>) -> Outcome<L> {
        settle(self, by_id::last_pass::<Wide<3>>(self.id), guess)
    }

    #[cold]
    #[inline(never)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        work(self)
    }
}
