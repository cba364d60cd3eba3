//! The passes of a call whose function, engine and formats are values.

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;

use super::kernels::{self, AnyKernel};
use super::{Format, Method, Output, small_core};
use crate::evaluate::later::{guesses, settle};
use crate::evaluate::passes::{by_remainder, screened};
use crate::evaluate::{plan, root};
use crate::kernel::Kernel;
use crate::maths::accuracy::Scale;
use crate::maths::function::{Arguments, Function, Two};
use crate::number::Error;
use crate::number::exact::Exact;
use crate::number::long::Long;
use crate::number::round::Outcome;

pub struct Request {
    pub method: Method,
    pub arguments: [[i128; 2]; 2],
    pub input: Format,
    /// The format of the second argument: `input`, or one of at most 32 bits.
    pub second: Format,
    pub output: Format,
}

impl Request {
    #[inline(never)]
    pub fn decode<L: Word>(&self) -> Arguments<L> {
        let pair = |[x, y]: [i128; 2], format| [Exact::new(x, format), Exact::new(y, format)];
        [pair(self.arguments[0], self.input), pair(self.arguments[1], self.second)]
    }

    pub fn width(&self) -> u32 {
        self.input.bits.max(self.output.bits)
    }

    pub fn first_kernel<F: Function>(&self) -> AnyKernel {
        let need = F::SCALE.need(self.input, self.output);
        kernels::first::<F::Guard>(self.method, plan::level(self.width(), need))
    }

    /// Whether the call is a division that its engine settles by a remainder from the start.
    pub fn divides<F: Function>(&self) -> bool {
        F::IS_QUOTIENT && self.method == Method::Fast
    }
}

/// Work to do on whichever function is chosen.
pub trait Job {
    type Output;

    fn run<F: Function>(self, request: &Request) -> Self::Output;
}

/// The correctly rounded result.
pub struct Evaluation;

impl Job for Evaluation {
    type Output = Result<Output, Error>;

    fn run<F: Function>(self, request: &Request) -> Self::Output {
        match request.first_kernel::<F>() {
            AnyKernel::Bits64(_) if const { IS_SMALL } => small_core::every_pass::<F>(request).0,
            AnyKernel::Bits64(kernel) => every_pass::<F, _>(kernel, request),
            AnyKernel::Bits128(kernel) => every_pass::<F, _>(kernel, request),
            AnyKernel::Bits192(kernel) => every_pass::<F, _>(kernel, request),
        }
    }
}

#[inline(never)]
fn every_pass<F: Function, L: Long>(
    kernel: &dyn Kernel<L>,
    request: &Request,
) -> Result<Output, Error> {
    let (arguments, output) = (request.decode(), request.output);
    let outcome = if request.divides::<F>() {
        by_remainder(arguments, output)
    } else if request.method == Method::Fast && root::applies::<F>(request.formats()) {
        root::rounded(arguments[0][0], request.input, output)
    } else {
        let found = enclose::<F, L>(kernel, &arguments);
        test(&found, F::RESULTS, F::SCALE, output)
            .unwrap_or_else(|| settle::<F, L>(&arguments, guesses(found, output), output))
    };
    to_output(&outcome, F::RESULTS)
}

/// The one copy of a function's mathematics in a long word.
#[inline(never)]
pub fn enclose<F: Function, L: Word>(kernel: &dyn Kernel<L>, arguments: &Arguments<L>) -> Two<L> {
    F::enclose(kernel, *arguments)
}

/// The one copy of the rounding test in a long word.
#[inline(never)]
pub fn test<L: Word>(
    found: &Two<L>,
    results: usize,
    scale: Scale,
    output: Format,
) -> Option<Outcome<L>> {
    screened(*found, results, scale, output)
}

#[inline(never)]
pub fn to_output<L: Word>(outcome: &Outcome<L>, count: usize) -> Result<Output, Error> {
    outcome.map(|rounded| Output {
        parts: rounded.map(L::low_i128).parts,
        count,
        saturated: rounded.overflow,
    })
}
