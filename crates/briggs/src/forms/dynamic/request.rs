//! A call whose function, engine and formats are values.

use briggs_word::cpu::IS_SMALL;
use briggs_word::{Wide, Word};

use super::by_id;
use super::output::Output;
use crate::evaluate::call::Call;
use crate::evaluate::driver::correctly_rounded;
use crate::evaluate::plan::Plan;
use crate::evaluate::precision::{Demand, Finest, kernel};
use crate::evaluate::wide_pass::LastPass;
use crate::evaluate::{Bkm, Cordic, Fast, Method};
use crate::kernel::small::{Goal, SmallBkm, SmallCordic, SmallFast, SmallKernel};
use crate::maths::accuracy::{Compound, Guard};
use crate::maths::catalogue::Id;
use crate::maths::function::{Formats, Two};
use crate::maths::midpoints::Side;
use crate::maths::small::Found;
use crate::number::Error;
use crate::number::exact::Arguments;
use crate::number::format::Format;
use crate::number::long::Long;
use crate::number::round::Outcome;

#[derive(Clone, Copy)]
pub struct Request {
    pub plan: Plan,
    raw: [[i128; 2]; 2],
    /// The format that was asked for. `phase` is rounded with a sign, and then wrapped into this.
    output: Format,
}

impl Request {
    pub fn new(id: Id, method: Method, raw: [[i128; 2]; 2], mut formats: Formats) -> Self {
        let (facts, output) = (by_id::facts(id), formats.output);
        formats.output.signed |= matches!(id, Id::Phase);
        Self { plan: Plan { facts, method, formats, on_small_core: false, wanted: 0 }, raw, output }
    }

    /// The correctly rounded result.
    #[inline(never)]
    pub fn evaluate<K: KernelSet>(&self, kernels: K) -> Result<Output, Error> {
        self.output(correctly_rounded(OnKernels(self, kernels)))
    }

    pub fn output(&self, outcome: Outcome<i128>) -> Result<Output, Error> {
        let facts = self.plan.facts;
        let rounded =
            if matches!(facts.id, Id::Phase) { outcome?.wrapped(self.output) } else { outcome? };
        Ok(Output { parts: rounded.parts, count: facts.results, saturated: rounded.overflow })
    }

    /// The function's definition, on the engine's kernel for `D` with the guard bits of `G`.
    #[inline(never)]
    pub fn enclose<L: Word, G: Guard, D: Demand>(&self, arguments: &Arguments<L>) -> Two<L> {
        let definition = by_id::definition(self.plan.facts.id);
        match self.plan.method {
            Method::Fast => definition(&kernel::<Fast, G, D>(), arguments),
            Method::Cordic => definition(&kernel::<Cordic, G, D>(), arguments),
            Method::Bkm => definition(&kernel::<Bkm, G, D>(), arguments),
        }
    }
}

/// The kernels and wide words that requests run on. Each of them costs build time.
pub trait KernelSet: Copy {
    const ON_SMALL_CORE: bool;
    /// [`Call::Roomy`].
    type Roomy<L: Long>: Long;

    /// The function's definition, on a kernel that meets the demand `D`.
    fn enclose<L: Word, D: Demand>(request: &Request, arguments: &Arguments<L>) -> Two<L>;

    /// Hears that the call has gone on to its second pass, or to its third, the wide one.
    fn reached(self, _pass: u8) {}
}

/// The finest kernel of each word, and the widest words. A result does not depend on either.
#[derive(Clone, Copy)]
pub struct FewKernels;

impl KernelSet for FewKernels {
    const ON_SMALL_CORE: bool = IS_SMALL;
    type Roomy<L: Long> = Wide<3>;

    #[inline(always)]
    fn enclose<L: Word, D: Demand>(request: &Request, arguments: &Arguments<L>) -> Two<L> {
        request.enclose::<L, Compound, Finest<L>>(arguments)
    }
}

#[derive(Clone, Copy)]
pub struct OnKernels<'a, K>(pub &'a Request, pub K);

impl<K: KernelSet> Call for OnKernels<'_, K> {
    type Part = i128;
    type Roomy<L: Long> = K::Roomy<L>;
    const PLAN: Option<Plan> = None;
    const ON_SMALL_CORE: bool = K::ON_SMALL_CORE;

    #[inline(always)]
    fn plan(self) -> Plan {
        Plan { on_small_core: K::ON_SMALL_CORE, ..self.0.plan }
    }

    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        self.0.raw
    }

    #[inline(always)]
    fn part(raw: i128) -> i128 {
        raw
    }

    #[inline(always)]
    fn enclose<L: Word, D: Demand>(self, arguments: Arguments<L>) -> Two<L> {
        K::enclose::<L, D>(self.0, &arguments)
    }

    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        let Plan { facts, method, formats, .. } = self.0.plan;
        let kernel: &dyn SmallKernel = match method {
            Method::Fast => &SmallFast,
            Method::Cordic => &SmallCordic,
            Method::Bkm => &SmallBkm,
        };
        by_id::pass_in_32_bits(facts.id)(kernel, &self.arguments(), formats, goal)
    }

    fn side<L: Long>(self) -> Side<L> {
        by_id::side(self.0.plan.facts.id)
    }

    fn last_pass<L: Long>(self) -> LastPass<K::Roomy<L>> {
        if !self.0.plan.facts.is_algebraic {
            self.1.reached(3);
        }
        by_id::last_pass(self.0.plan.facts.id)
    }

    #[cold]
    #[inline(never)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        self.1.reached(2);
        work(self)
    }
}
