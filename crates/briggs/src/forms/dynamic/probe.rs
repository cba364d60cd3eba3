//! Typed calls in formats that are chosen at run time, and their passes one by one. With these the
//! tests reach every format, and hold each error bound to the real error.

use core::cell::Cell;
use core::marker::PhantomData;

use briggs_word::cpu::IS_SMALL;
use briggs_word::{Wide, Word, Word128};

use super::function::Function;
use super::output::Output;
use super::request::{FewKernels, KernelSet, OnKernels, Request};
use crate::evaluate::approximate::only_pass;
use crate::evaluate::call::Call;
use crate::evaluate::midpoint_test::MidpointTest;
use crate::evaluate::plan::{Plan, SecondPass};
use crate::evaluate::precision::{Demand, Finest, Need};
use crate::evaluate::rounding::tested;
use crate::evaluate::wide_pass::{self, Enclose, LastPass};
use crate::evaluate::{Kernels, Method, driver, narrow_try, product, root};
use crate::forms::Engine;
use crate::kernel::{Precision, Series};
pub use crate::lanes::at_level;
use crate::maths::accuracy::{Compound, Direct, Guard};
use crate::maths::function::Two;
use crate::maths::small::Found;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::exact::Arguments;
use crate::number::format::Format;
use crate::number::long::{Limbs, Long};

/// The engine `M`, whose scalar calls take the passes of a 32-bit core on any CPU.
pub struct OnSmallCore<M>(PhantomData<M>);

impl<M: Kernels> Kernels for OnSmallCore<M> {
    const METHOD: Method = M::METHOD;
    const ON_SMALL_CORE: bool = true;
    type Kernel<P: Precision + 'static> = M::Kernel<P>;
    type Small = M::Small;
    type Short = M::Short;
    const SPARE_BITS: u32 = M::SPARE_BITS;
}

impl<M: Kernels> Engine for OnSmallCore<M> {}

/// The very kernels and words of the typed calls. It counts the passes that a call takes.
#[derive(Clone, Copy)]
struct AsTyped<'a, const ON_SMALL_CORE: bool>(&'a Cell<u8>);

impl<const ON_SMALL_CORE: bool> KernelSet for AsTyped<'_, ON_SMALL_CORE> {
    const ON_SMALL_CORE: bool = ON_SMALL_CORE;
    type Roomy<L: Long> = L;

    #[inline(always)]
    fn enclose<L: Word, D: Demand>(request: &Request, arguments: &Arguments<L>) -> Two<L> {
        match request.plan.facts.guard_bits {
            Direct::BITS => request.enclose::<L, Direct, D>(arguments),
            _ => request.enclose::<L, Compound, D>(arguments),
        }
    }

    fn reached(self, pass: u8) {
        self.0.set(pass);
    }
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
}

/// What a pass found. There are no enclosures where the result is infinite or undefined.
#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub enclosures: Option<[Enclosure; 2]>,
    /// Whether the balls pass the rounding test.
    pub decided: bool,
}

/// What a typed call gives, and how it came by that.
#[derive(Clone, Copy, Debug)]
pub struct Trace {
    pub result: Result<Output, Error>,
    /// 1 for the first pass, 2 for a second pass or a remainder, and 3 for the wide pass.
    pub passes: u8,
    /// Whether a second pass that skips the rounding test would have failed it.
    pub is_unproved: bool,
}

/// The precisions of the kernels that [`Probe::approximate`] has: the most that each word is asked for,
/// on either kind of core, and two that leave bits to spare.
pub const LOOSE_BITS: [u32; 10] = [10, 19, 21, 22, 23, 30, 40, 45, 108, 173];

struct Exactly<W, const BITS: u32>(PhantomData<W>);

impl<W: Word, const BITS: u32> Precision for Exactly<W, BITS> {
    type Word = W;
    const BITS: u32 = BITS;
}

impl<W: Word, const BITS: u32> Demand for Exactly<W, BITS> {
    type On<M: Kernels, G: Guard> = Self;
}

/// One call, to be run in any of several ways.
pub struct Probe {
    request: Request,
    passes: Cell<u8>,
}

impl Probe {
    /// `None` if the arguments do not suit the function or the format.
    pub fn new(
        function: Function,
        method: Method,
        arguments: &[i128],
        input: Format,
        output: Format,
    ) -> Option<Self> {
        let request = function.request(method, arguments, input, output).ok()?;
        Some(Self { request, passes: Cell::new(1) })
    }

    fn call<const ON_SMALL_CORE: bool>(&self) -> OnKernels<'_, AsTyped<'_, ON_SMALL_CORE>> {
        OnKernels(&self.request, AsTyped(&self.passes))
    }

    #[inline(never)]
    fn pass<L: Word>(&self, found: &Two<L>) -> Pass {
        let Plan { facts, formats, .. } = self.request.plan;
        Pass {
            enclosures: found.as_ref().ok().map(|balls| balls.each_ref().map(Enclosure::of)),
            decided: tested(*found, facts.results, formats.output).is_some(),
        }
    }

    fn trace<const ON_SMALL_CORE: bool>(&self) -> Trace {
        self.passes.set(1);
        let result = self.request.evaluate(AsTyped::<ON_SMALL_CORE>(&self.passes));
        let is_final = || self.call::<ON_SMALL_CORE>().plan().second_pass() == SecondPass::Final;
        let passes = self.passes.get();
        let is_unproved = passes > 1 && is_final() && !self.on::<i64, Finest<i64>>().decided;
        Trace { result, passes, is_unproved }
    }

    fn on<L: Word, D: Demand>(&self) -> Pass {
        let call = self.call::<false>();
        self.pass(&call.enclose::<L, D>(call.arguments()))
    }

    /// The typed call on this CPU.
    pub fn here(&self) -> Trace {
        self.trace::<IS_SMALL>()
    }

    /// The typed call on a 32-bit core. `None` for formats of over 64 bits, which have no passes of their own there.
    pub fn on_small_core(&self) -> Option<Trace> {
        (self.request.plan.width() <= 64).then(|| self.trace::<true>())
    }

    /// Whether the call on a 32-bit core has a rounding test, and so a pass to follow it.
    pub fn has_later_pass_on_small_core(&self) -> bool {
        let plan = self.call::<true>().plan();
        let is_whole = match plan.is_in_32_bits() {
            true => matches!(driver::first_pass_in_32_bits(self.call::<true>()), Found::Rounded(_)),
            false => plan.divides() || root::applies(plan),
        };
        !(is_whole || product::applies(plan))
    }

    /// The first pass on the engine's kernel, whether or not it would run.
    pub fn first(&self) -> Pass {
        self.first_of(self.call::<false>())
    }

    /// The same, on the kernel that [`Function::evaluate`] takes in its place.
    pub fn first_of_dynamic(&self) -> Pass {
        self.first_of(OnKernels(&self.request, FewKernels))
    }

    fn first_of<C: Call>(&self, call: C) -> Pass {
        match self.request.plan.width() {
            ..=32 => self.pass(&driver::first_pass::<C, i64>(call)),
            33..=64 => self.pass(&driver::first_pass::<C, Word128>(call)),
            _ => self.pass(&driver::first_pass::<C, Wide<3>>(call)),
        }
    }

    /// The try in a narrower word, if the call makes one on a 32-bit core. A desktop makes it for powers.
    #[inline]
    pub fn narrow_try(&self) -> Option<Pass> {
        use narrow_try::{enclose, rounded};
        let call = self.call::<true>();
        narrow_try::applies(call.plan()).then_some(())?;
        let (enclosures, result) = if call.plan().width() <= 64 {
            let balls = enclose::<_, Word128, i64>(call)?;
            (balls.each_ref().map(Enclosure::of), rounded::<_, Word128, i64>(call))
        } else {
            let balls = enclose::<_, Wide<3>, Word128>(call)?;
            (balls.each_ref().map(Enclosure::of), rounded::<_, Wide<3>, Word128>(call))
        };
        Some(Pass { enclosures: Some(enclosures), decided: result.is_some() })
    }

    /// The first and the second pass of a 32-bit core, where they work in balls, whether or not they
    /// would run. The formats must have at most 64 bits.
    pub fn small_passes(&self) -> [Option<Pass>; 2] {
        let call = self.call::<true>();
        let first = match call.plan().is_in_32_bits().then(|| driver::first_pass_in_32_bits(call)) {
            Some(Found::Balls(found)) => Some(self.pass(&found)),
            Some(Found::Rounded(_)) => None,
            None => Some(self.first()),
        };
        let second = match call.plan().second_pass() {
            SecondPass::None => None,
            SecondPass::For32Bits => Some(self.on::<i64, Need<i64, 32>>()),
            SecondPass::Final | SecondPass::To54Bits => Some(self.on::<i64, Finest<i64>>()),
            SecondPass::For64Bits => Some(self.on::<Word128, Need<Word128, 64>>()),
            SecondPass::To100Bits => Some(self.on::<Word128, Finest<Word128>>()),
        };
        [first, second]
    }

    /// Both attempts of the wide pass, whether or not they would run. An algebraic function has none.
    pub fn wide(&self) -> Option<[Pass; 2]> {
        match self.request.plan.width() {
            ..=32 => self.wide_after::<i64>(),
            33..=64 => self.wide_after::<Word128>(),
            _ => self.wide_after::<Wide<3>>(),
        }
    }

    fn wide_after<L: Long>(&self) -> Option<[Pass; 2]> {
        match self.call::<false>().last_pass::<L>() {
            LastPass::Remainder => None,
            LastPass::Wide(enclose) => {
                Some(self.attempts::<L, _>(enclose, wide_pass::attempts::<L>(false)))
            }
            LastPass::Widest(enclose) => {
                Some(self.attempts::<L, _>(enclose, wide_pass::attempts::<L>(true)))
            }
        }
    }

    fn attempts<L: Long, V: Limbs>(&self, enclose: Enclose<V>, bits: [u32; 2]) -> [Pass; 2] {
        let call = self.call::<false>();
        let (arguments, output) = (&call.arguments::<L>(), call.plan().formats.output);
        let test = MidpointTest { side: call.side(), arguments, output };
        bits.map(|bits| {
            let (mut enclosures, mut decided) = ([Enclosure::of(&Ball::<V>::ZERO); 2], true);
            let found = enclose(&Series::of(bits), &call.arguments(), &mut |part, ball| {
                enclosures[part] = Enclosure::of(ball);
                decided &= test.round(part, ball).is_ok();
            });
            Pass { enclosures: found.ok().map(|()| enclosures), decided }
        })
    }

    /// What `Approx` makes of the call on a kernel of `bits`, and the most bits that it may then promise.
    /// `None` if it never takes that kernel for this call.
    // Inline, so that only the one test which calls this compiles its many kernels.
    #[inline]
    pub fn approximate(&self, bits: u32) -> Option<(u32, Result<Output, Error>)> {
        let mut request = self.request;
        let plans = (1..=256).map(|wanted| Plan { wanted, ..self.request.plan });
        request.plan = plans.take_while(|plan| plan.loose_bits() <= bits).last()?;
        let call = OnKernels(&request, AsTyped::<false>(&self.passes));
        macro_rules! pick {
            ($($bits:literal in $word:ty: $($width:pat => $long:ty),*;)*) => {
                match (bits, request.plan.width()) {
                    $($(($bits, $width) => only_pass::<_, $long, Exactly<$word, $bits>>(call),)*)*
                    // A pass in 32-bit words takes its bits as a value, and reads no kernel's type.
                    _ => request.plan.loose_goal().map(|_| only_pass::<_, i64, Exactly<i64, 45>>(call))?,
                }
            };
        }
        let outcome = pick! {
            10 in i32: 0..=32 => i64;
            19 in i32: 0..=32 => i64, 33..=64 => Word128;
            30 in i64: 0..=32 => i64;
            45 in i64: 0..=32 => i64, 33..=64 => Word128, 65.. => Wide<3>;
            108 in Word128: 0..=64 => Word128, 65.. => Wide<3>;
            173 in Wide<3>: _ => Wide<3>;
        };
        Some((request.plan.wanted, request.output(outcome)))
    }
}
