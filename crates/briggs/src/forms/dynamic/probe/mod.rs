//! The passes one by one, so that tests can hold each error bound to the real error.

mod engine;

use core::marker::PhantomData;

pub use engine::OnSmallCore;

use briggs_word::{Wide, Word};

use super::kernels::{AnyKernel, erased};
use super::passes::{Job, Request, enclose, to_output};
use super::{Format, Function, Method, Output, small_core};
use crate::evaluate::approximate::middles;
use crate::evaluate::judge::Judge;
use crate::evaluate::passes::{by_remainder, tested};
use crate::evaluate::small_core::middles_in_halves;
use crate::evaluate::{self, plan, wide_pass};
use crate::kernel::{Kernel, Precision, Series};
pub use crate::lanes::at_level;
use crate::maths::accuracy::Scale;
use crate::maths::function;
use crate::maths::midpoints::Midpoints;
use crate::maths::small::Found;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::long::{Limbs, Long};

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
    /// Whether the pass settles the result.
    pub decided: bool,
}

impl Pass {
    #[inline(never)]
    fn of<L: Word>(found: &function::Two<L>, results: usize, output: Format) -> Self {
        Self {
            enclosures: found.as_ref().ok().map(|balls| balls.each_ref().map(Enclosure::of)),
            decided: tested(*found, results, output).is_some(),
        }
    }
}

fn pass<F: function::Function>(kernel: AnyKernel, request: &Request) -> Pass {
    fn on<F: function::Function, L: Word>(kernel: &dyn Kernel<L>, request: &Request) -> Pass {
        Pass::of(&enclose::<F, L>(kernel, &request.decode()), F::RESULTS, request.output)
    }
    match kernel {
        AnyKernel::Bits64(kernel) => on::<F, _>(kernel, request),
        AnyKernel::Bits128(kernel) => on::<F, _>(kernel, request),
        AnyKernel::Bits192(kernel) => on::<F, _>(kernel, request),
    }
}

struct First;

impl Job for First {
    type Output = Pass;

    fn run<F: function::Function>(self, request: &Request) -> Pass {
        let pass = pass::<F>(request.first_kernel::<F>(), request);
        Pass { decided: pass.decided || request.divides::<F>(), ..pass }
    }
}

/// The first pass of a 64-bit core. `None` if the arguments do not suit the function or the format.
pub fn first(
    function: Function,
    method: Method,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<Pass> {
    Some(function.run(First, &function.request(method, arguments, input, output).ok()?))
}

/// What a 32-bit core makes of a call.
#[derive(Clone, Copy, Debug)]
pub struct SmallCore {
    pub result: Result<Output, Error>,
    /// How many passes that took.
    pub passes: u8,
}

struct SmallCall;

impl Job for SmallCall {
    type Output = SmallCore;

    fn run<F: function::Function>(self, request: &Request) -> SmallCore {
        let (result, passes) = small_core::every_pass::<F>(request);
        SmallCore { result, passes }
    }
}

/// A call on a 32-bit core. `None` for formats of over 32 bits, which it treats as any core does.
pub fn small_core(
    function: Function,
    method: Method,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<SmallCore> {
    let request = function.request(method, arguments, input, output).ok()?;
    let SmallCore { result, passes } =
        (request.width() <= 32).then(|| function.run(SmallCall, &request))?;
    Some(SmallCore { result: result.map(|found| function.finished(found, output)), passes })
}

struct SmallPasses;

impl Job for SmallPasses {
    type Output = [Option<Pass>; 2];

    fn run<F: function::Function>(self, request: &Request) -> Self::Output {
        let first = match small_core::first_pass::<F>(request) {
            Found::Balls(balls) => Some(Pass::of(&balls, F::RESULTS, request.output)),
            Found::Rounded(_) => None,
        };
        let sequel = evaluate::small_core::sequel::<F>(request.formats());
        let fine = (!F::Midpoints::ALGEBRAIC)
            .then(|| pass::<F>(small_core::fine_kernel(request.method, sequel), request));
        [first, fine]
    }
}

/// The first and the second pass of a 32-bit core, where they work in balls, whether or not they would run.
pub fn small_passes(
    function: Function,
    method: Method,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<[Option<Pass>; 2]> {
    let request = function.request(method, arguments, input, output).ok()?;
    (request.width() <= 32).then(|| function.run(SmallPasses, &request))
}

struct Attempts;

impl Job for Attempts {
    type Output = Option<[Pass; 2]>;

    fn run<F: function::Function>(self, request: &Request) -> Self::Output {
        fn both<F: function::Function, L: Long>(request: &Request) -> Option<[Pass; 2]> {
            let arguments = request.decode::<L>();
            let (judge, bits) =
                (Judge::of::<F>(&arguments, request.output), wide_pass::attempts::<F, L>());
            if const { F::Midpoints::ALGEBRAIC } {
                None
            } else if const { F::Midpoints::CANCELS } {
                Some(attempts(wide_pass::enclose::<F, L::Widest>, &judge, bits, request))
            } else {
                Some(attempts(wide_pass::enclose::<F, L::Wide>, &judge, bits, request))
            }
        }
        match request.width() {
            ..=32 => both::<F, i64>(request),
            33..=64 => both::<F, i128>(request),
            _ => both::<F, Wide<3>>(request),
        }
    }
}

#[inline(never)]
fn attempts<L: Long, V: Limbs>(
    enclose: wide_pass::Enclose<V>,
    judge: &Judge<L>,
    bits: [u32; 2],
    request: &Request,
) -> [Pass; 2] {
    bits.map(|bits| {
        let (mut enclosures, mut decided) = ([Enclosure::of(&Ball::<V>::ZERO); 2], true);
        let found = enclose(&Series::of(bits), &request.decode(), &mut |part, ball| {
            enclosures[part] = Enclosure::of(ball);
            decided &= judge.round(part, ball).is_ok();
        });
        Pass { enclosures: found.ok().map(|()| enclosures), decided }
    })
}

/// Both attempts of the wide pass, whether or not they would run. An algebraic function has none.
pub fn wide(
    function: Function,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<[Pass; 2]> {
    function.run(Attempts, &function.request(Method::Fast, arguments, input, output).ok()?)
}

/// The precisions of the kernels that [`approximate`] has: the most that each word is asked for, on
/// either kind of core, and two that leave bits to spare.
pub const LOOSE_BITS: [u32; 8] = [10, 19, 21, 30, 40, 45, 108, 173];

struct Exactly<W, const BITS: u32>(PhantomData<W>);

impl<W: Word, const BITS: u32> Precision for Exactly<W, BITS> {
    type Word = W;
    const BITS: u32 = BITS;
}

fn loose_kernel(method: Method, bits: u32, width: u32) -> Option<AnyKernel> {
    macro_rules! pick {
        ($($bits:literal in $word:ty: $($width:pat => $long:ty),*;)*) => {
            match (bits, width) {
                $($(($bits, $width) => Some(erased!(method, $long, Exactly<$word, $bits>)),)*)*
                _ => None,
            }
        };
    }
    pick! {
        10 in i32: 0..=32 => i64;
        19 in i32: 0..=32 => i64, 33..=64 => i128;
        30 in i64: 0..=32 => i64;
        45 in i64: 0..=32 => i64, 33..=64 => i128, 65.. => Wide<3>;
        108 in i128: 0..=64 => i128, 65.. => Wide<3>;
        173 in Wide<3>: _ => Wide<3>;
    }
}

#[inline(never)]
fn finish_in_halves(
    found: &function::Two<i64>,
    results: usize,
    output: Format,
) -> Result<Output, Error> {
    to_output(&middles_in_halves(*found, results, output, false), results)
}

struct Loose(u32);

impl Job for Loose {
    type Output = Option<(u32, Result<Output, Error>)>;

    fn run<F: function::Function>(self, request: &Request) -> Self::Output {
        #[inline(never)]
        fn finish<L: Word>(
            found: &function::Two<L>,
            results: usize,
            output: Format,
        ) -> Result<Output, Error> {
            to_output(&middles(*found, results, output), results)
        }
        fn pass<F: function::Function, L: Word>(
            kernel: &dyn Kernel<L>,
            request: &Request,
        ) -> Result<Output, Error> {
            match request.divides::<F>() {
                true => to_output::<L>(&by_remainder(request.decode(), request.output), 1),
                false => {
                    finish(&enclose::<F, L>(kernel, &request.decode()), F::RESULTS, request.output)
                }
            }
        }
        let asks = |wanted| plan::loose_bits::<F>(request.input, request.output, wanted);
        let wanted = (1..=256).take_while(|&wanted| asks(wanted) <= self.0).last()?;
        if let Some(goal) = plan::small_goal(F::ID, request.formats(), asks(wanted)) {
            let result = match small_core::own_pass::<F>(request, goal) {
                Found::Balls(balls) if F::SCALE == Scale::Modulus => {
                    finish(&balls, F::RESULTS, request.output)
                }
                Found::Balls(balls) => finish_in_halves(&balls, F::RESULTS, request.output),
                Found::Rounded(outcome) => to_output(&outcome, 1),
            };
            return Some((wanted, result));
        }
        let result = match loose_kernel(request.method, self.0, request.width())? {
            AnyKernel::Bits64(kernel) => pass::<F, _>(kernel, request),
            AnyKernel::Bits128(kernel) => pass::<F, _>(kernel, request),
            AnyKernel::Bits192(kernel) => pass::<F, _>(kernel, request),
        };
        Some((wanted, result))
    }
}

/// What `Approx` makes of a call on a kernel of `bits`, and the most bits that it may then promise.
/// `None` if it never takes that kernel for this call.
pub fn approximate(
    function: Function,
    method: Method,
    bits: u32,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<(u32, Result<Output, Error>)> {
    let request = function.request(method, arguments, input, output).ok()?;
    let (wanted, found) = function.run(Loose(bits), &request)?;
    Some((wanted, found.map(|found| function.finished(found, output))))
}
