//! Typed calls in formats that are chosen at run time, for any CPU, and their passes one by one. With these the
//! tests reach every format, and hold each error bound to the real error.

use core::cell::Cell;
use core::marker::PhantomData;

use briggs_word::cpu::Cpu;
use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;
use fixed::types::I128F0;

use super::by_id;
use super::function::Function;
use super::request::Request;
use crate::evaluate::Evaluate;
use crate::evaluate::call::{Call, settle};
use crate::evaluate::driver::{attempt, evaluate};
use crate::evaluate::level::{Level, long_bits, with_long_word};
use crate::evaluate::midpoint_test::MidpointTest;
pub use crate::evaluate::plan::{ALL_BITS, Pass};
use crate::evaluate::plan::{Passes, Plan};
use crate::evaluate::wide_pass::{self, Enclose, LastPass};
use crate::forms::{Engine, Inner};
use crate::kernel::Series;
use crate::kernel::engine::{EngineFacts, Kernels, Method};
use crate::kernel::precision::{Compound, Direct, Goal, Guard, Precision};
use crate::lanes;
pub use crate::lanes::at_level;
use crate::lanes::rows::{InPlace, Reals};
use crate::maths::function::{self, Two};
pub use crate::maths::markers;
use crate::maths::midpoints::Side;
use crate::maths::small::Found;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::exact::Arguments;
use crate::number::format::{Format, to_raw};
use crate::number::long::{Limbs, Long};
use crate::number::round::{Outcome, Rounded};

/// A small core. All of them have the same plans.
pub const SMALL_CORE: Cpu = Cpu::CORTEX_M3;

/// The engine `M`, whose scalar calls take the passes of a small core on any CPU.
pub struct OnSmallCore<M>(PhantomData<M>);

impl<M: Kernels> Kernels for OnSmallCore<M> {
    const METHOD: Method = M::METHOD;
    const FACTS: EngineFacts = M::FACTS;
    const CPU: Cpu = SMALL_CORE;
    type Kernel<P: Precision + 'static> = M::Kernel<P>;
    type Small = M::Small;
    type Short = M::Short;
    const SPARE_BITS: u32 = M::SPARE_BITS;
}

impl<M: Kernels> Engine for OnSmallCore<M> {}

/// The raw parts of a result, with 0 for a missing second part, and whether any saturated.
pub type Answer = Result<([i128; 2], bool), Error>;

/// What the plain and the `try_` form of `F` both come from.
#[inline(always)]
pub fn typed<E: Engine, F: function::Function, T: Fixed>(x: T) -> Answer {
    let rounded = Inner::<E>::outcome::<F, T, T, T>([x, T::ZERO], [T::ZERO; 2])?;
    Ok((rounded.map(to_raw).parts, rounded.overflow))
}

/// Whether `Fast`'s slice form of `F` runs in vector lanes in formats as wide as `T`.
pub const fn has_lanes<F: function::Function, T: Fixed>() -> bool {
    lanes::has_lanes::<F, InPlace<Reals<T>>>()
}

/// The claim that a value lies in (`mid` ± `radius`) · 2^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub mid: Wide<11>,
    pub radius: Wide<11>,
    pub exponent: i32,
}

impl Enclosure {
    #[inline(never)]
    fn of<W: Word>(ball: &Ball<W>) -> Self {
        Self { mid: ball.mid.resize(), radius: ball.radius.resize(), exponent: ball.exponent }
    }

    #[inline(never)]
    fn of_both<W: Word>(found: &Two<W>) -> Option<[Self; 2]> {
        Some(found.as_ref().ok()?.each_ref().map(Self::of))
    }
}

/// What a pass found. There are no enclosures where the result is infinite or undefined.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    pub enclosures: Option<[Enclosure; 2]>,
    /// Whether it settled the call.
    pub decided: bool,
}

/// What a typed call gives, and how it came by that.
#[derive(Clone, Copy, Debug)]
pub struct Trace {
    pub answer: Answer,
    /// 1 for the first pass, 2 for a second pass or a remainder, and 3 for the wide pass.
    pub passes: u8,
    /// Whether a second pass that has none after it would have failed its rounding test.
    pub is_unproved: bool,
}

/// The precisions at which [`Probe::most_wanted`] is worth a try: the most that each word is asked for,
/// on either kind of core, and two that leave bits to spare.
pub const LOOSE_BITS: [u32; 10] = [10, 19, 21, 22, 23, 30, 40, 45, 108, 173];

struct Exactly<W, const BITS: u32>(PhantomData<W>);

impl<W: Word, const BITS: u32> Precision for Exactly<W, BITS> {
    type Word = W;
    const BITS: u32 = BITS;
}

impl<W: Word, const BITS: u32> Level for Exactly<W, BITS> {
    type Precision<M: Kernels, G: Guard> = Self;
}

/// A call on the very kernels and words of the typed ones, which notes what its passes do. Only if it is `LOOSE`
/// has it those of `Approx`, which are slow to compile.
struct Watched<'a, const LOOSE: bool> {
    probe: &'a Probe,
    place: Cell<u8>,
    /// Where to leave the balls that a pass finds, if they are wanted.
    seen: Option<&'a Cell<Option<Option<[Enclosure; 2]>>>>,
}

impl<'a, const LOOSE: bool> Watched<'a, LOOSE> {
    #[inline(always)]
    fn new(probe: &'a Probe) -> Self {
        Self { probe, place: Cell::new(0), seen: None }
    }

    #[inline(always)]
    fn noted<L: Word>(&self, found: Two<L>) -> Two<L> {
        self.seen.inspect(|seen| seen.set(Some(Enclosure::of_both(&found))));
        found
    }

    /// Runs one pass, and tells what it found unless it has no balls.
    fn run(probe: &Probe, pass: Pass) -> Option<Finding> {
        let seen = Cell::new(None);
        let call = Watched::<LOOSE> { seen: Some(&seen), ..Watched::new(probe) };
        let decided = attempt(&call, pass, &mut Rounded::zero()).is_some();
        Some(Finding { enclosures: seen.get()?, decided })
    }
}

impl<const LOOSE: bool> Call for &Watched<'_, LOOSE> {
    type Part = I128F0;
    const PLAN: Option<Plan> = None;

    #[inline(always)]
    fn plan(self) -> Plan {
        self.probe.request.plan
    }

    #[inline(always)]
    fn passes(self) -> Passes {
        self.probe.passes
    }

    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        self.probe.request.raw
    }

    #[inline(always)]
    fn enclose<L: Word, V: Level>(self, arguments: Arguments<L>) -> Two<L> {
        let Probe { request, is_dynamic, .. } = self.probe;
        self.noted(match request.plan.facts.guard_bits {
            _ if *is_dynamic => request.enclose::<L, V>(arguments),
            Direct::BITS => request.definition::<L, Direct, V>(&arguments),
            _ => request.definition::<L, Compound, V>(&arguments),
        })
    }

    /// On the coarsest of a few kernels that has the bits.
    fn enclose_loosely<L: Word>(self) -> Two<L> {
        macro_rules! pick {
            ($($bits:literal in $word:ty, up to $widest:literal;)*) => {$(
                if const { LOOSE && <$word>::BITS <= L::BITS && L::BITS <= $widest } && self.plan().loose_bits() <= $bits {
                    return self.noted(self.probe.request.definition::<L, Direct, Exactly<$word, $bits>>(&self.arguments()));
                }
            )*};
        }
        pick! {
            10 in i32, up to 64;
            19 in i32, up to 192;
            30 in i64, up to 64;
            45 in i64, up to 192;
            108 in Word128, up to 192;
            173 in Wide<3>, up to 192;
        }
        Ok([Ball::UNKNOWN; 2])
    }

    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        match self.probe.request.small_pass(goal) {
            Found::Balls(found) => Found::Balls(self.noted(found)),
            rounded => rounded,
        }
    }

    fn side<L: Long>(self) -> Side<L> {
        self.probe.request.side()
    }

    fn last_pass<L: Long>(self, guess: Rounded<L>) -> Outcome<L> {
        settle(self, by_id::last_pass::<L>(self.probe.request.id), guess)
    }

    #[inline(never)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        work(self)
    }

    fn reached(self, place: usize) {
        self.place.set(place as u8);
    }
}

/// A typed call, planned once. It can then be run on any arguments, whole or a pass at a time.
#[derive(Clone, Copy)]
pub struct Probe {
    function: Function,
    request: Request,
    pub passes: Passes,
    /// Takes the kernels of [`Function::evaluate`] instead.
    is_dynamic: bool,
}

impl Probe {
    /// A call on this CPU. `None` if the arguments do not suit the function or the format.
    pub fn new(
        function: Function,
        method: Method,
        arguments: &[i128],
        input: Format,
        output: Format,
    ) -> Option<Self> {
        let request = function.request(method, arguments, input, output).ok()?;
        Some(Self { function, request, passes: request.plan.passes(), is_dynamic: false })
    }

    fn planned(self, plan: Plan) -> Self {
        let mut probe = Self { passes: plan.passes(), ..self };
        probe.request.plan = plan;
        probe
    }

    /// The same call with the passes of a `cpu`.
    pub fn on(self, cpu: Cpu) -> Self {
        self.planned(Plan { cpu, ..self.request.plan })
    }

    /// The same call on `Approx` with these bits, or on `Faithful` for [`ALL_BITS`].
    pub fn wanting(self, bits: u32) -> Self {
        self.planned(Plan { wanted: Some(bits), ..self.request.plan })
    }

    /// Takes other raw arguments, padded with zeros, which must fit the format.
    #[inline]
    pub fn set(&mut self, arguments: [i128; 4]) {
        self.request.raw = self.function.pairs(arguments);
    }

    #[inline(always)]
    fn answer(&self, outcome: Outcome<I128F0>) -> Answer {
        self.request.output(outcome).map(|output| (output.parts, output.saturated))
    }

    /// Makes a correctly rounded call.
    #[inline(always)]
    pub fn trace(&self) -> Trace {
        /// This keeps the passes in one crate, while the rest is inline so that an answer stays in registers.
        #[inline(never)]
        fn outcome(call: &Watched<false>) -> Outcome<I128F0> {
            evaluate(call)
        }
        let (call, plan) = (Watched::new(self), &self.request.plan);
        let (answer, place) = (self.answer(outcome(&call)), call.place.get());
        let is_unproved = place > 1
            && plan.ends_at_second_pass()
            && !self.passes[2].and_then(|pass| self.run(pass)).is_some_and(|found| found.decided);
        Trace { answer, passes: place.clamp(1, 3 - u8::from(plan.facts.is_algebraic)), is_unproved }
    }

    /// What a pass finds, whether or not it would run, and with its rounding test.
    /// `None` if it has no balls for this call.
    pub fn run(&self, pass: Pass) -> Option<Finding> {
        let pass = if pass == Pass::Trusted { Pass::To54Bits } else { pass };
        Watched::<false>::run(&self.planned(Plan { is_swept: false, ..self.request.plan }), pass)
    }

    /// A desktop's first pass on the engine's kernel, whether or not it would run.
    pub fn first(&self) -> Finding {
        self.on(Cpu::DESKTOP).run(Pass::First).expect("that pass always has balls")
    }

    /// The same, on the kernel that [`Function::evaluate`] takes in its place.
    pub fn first_of_dynamic(&self) -> Finding {
        Self { is_dynamic: true, ..*self }.first()
    }

    /// The first and the second pass of a small core, where it has them and they work in balls.
    pub fn small_passes(&self) -> [Option<Finding>; 2] {
        let small = self.on(SMALL_CORE);
        [1, 2].map(|place| small.run(small.passes[place]?))
    }

    /// Both attempts of the wide pass, whether or not they would run. An algebraic function has none.
    pub fn wide(&self) -> Option<[Finding; 2]> {
        with_long_word!(long_bits(self.request.plan.formats.width()), |L| {
            match by_id::last_pass::<L>(self.request.id) {
                LastPass::Remainder => None,
                LastPass::Wide(enclose) => Some(self.attempts::<L, _>(enclose, false)),
                LastPass::Widest(enclose) => Some(self.attempts::<L, _>(enclose, true)),
            }
        })
    }

    fn attempts<L: Long, V: Limbs>(&self, enclose: Enclose<V>, cancels: bool) -> [Finding; 2] {
        let (call, output) = (&self.request, self.request.plan.formats.output);
        let test = MidpointTest { side: call.side(), arguments: &call.arguments::<L>(), output };
        wide_pass::attempts::<L>(cancels).map(|bits| {
            let (mut enclosures, mut decided) = ([Enclosure::of(&Ball::<V>::ZERO); 2], true);
            let found = enclose(&Series::of(bits), &call.arguments(), &mut |part, ball| {
                enclosures[part] = Enclosure::of(ball);
                decided &= test.round(part, ball).is_ok();
            });
            Finding { enclosures: found.ok().map(|()| enclosures), decided }
        })
    }

    /// The most bits that `Approx` may promise with a kernel of `bits`. `None` if it never takes so few for this call.
    pub fn most_wanted(&self, bits: u32) -> Option<u32> {
        let taken = |wanted| Plan { wanted: Some(wanted), ..self.request.plan }.loose_bits();
        (1..=256).take_while(|&wanted| taken(wanted) <= bits).last()
    }

    /// Makes a call that is [`wanting`](Self::wanting) some bits.
    // This and the next are inline, so that only the programs which call them compile their many kernels.
    #[inline]
    pub fn approximate(&self) -> Answer {
        self.answer(evaluate(&Watched::<true>::new(self)))
    }

    /// The balls that such a call rounds with no test, if it has any.
    #[inline]
    pub fn loose_balls(&self) -> Option<[Enclosure; 2]> {
        Watched::<true>::run(self, self.passes[1]?)?.enclosures
    }
}
