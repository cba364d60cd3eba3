//! Picks at run time the kernel that the typed forms pick at compile time.

use briggs_word::Word;

use super::{Format, Method, Output};
use crate::evaluate::passes::first_pass;
use crate::evaluate::plan::{self, Level, Long, with_level};
use crate::evaluate::second_pass::second_pass;
use crate::evaluate::{self, Bkm, Cordic, Fast};
use crate::kernel::{Kernel, Narrowed};
use crate::maths::function::{Arguments, Function};
use crate::number::Error;
use crate::number::exact::Exact;

pub struct Request {
    pub method: Method,
    pub arguments: [[i128; 2]; 2],
    pub input: Format,
    pub output: Format,
}

impl Request {
    #[inline(always)]
    pub fn decode<L: Word>(&self) -> Arguments<L> {
        self.arguments.map(|pair| pair.map(|raw| Exact::new(raw, self.input)))
    }
}

/// Work to do with the chosen kernel. It comes as a trait object, so that each function is
/// compiled once for each long word, and not again for each engine and level.
pub trait Job {
    type Output;

    fn run<F: Function, L: Long>(
        kernel: &dyn Kernel<L>,
        divides: bool,
        request: &Request,
    ) -> Self::Output;
}

/// The first pass, and the second if need be.
pub struct Both;

impl Job for Both {
    type Output = Result<Output, Error>;

    #[inline(never)]
    fn run<F: Function, L: Long>(
        kernel: &dyn Kernel<L>,
        divides: bool,
        request: &Request,
    ) -> Self::Output {
        let arguments = request.decode();
        let rounded = first_pass::<F, L>(kernel, divides, arguments, request.output)
            .unwrap_or_else(|| second_pass::<F, L>(&arguments, request.output))?;
        Ok(Output {
            parts: rounded.map(L::low_i128).parts,
            count: F::RESULTS,
            saturated: rounded.overflow,
        })
    }
}

pub fn run<F: Function, J: Job>(request: &Request) -> J::Output {
    match request.method {
        Method::Fast => run_on::<Fast, F, J>(request),
        Method::Cordic => run_on::<Cordic, F, J>(request),
        Method::Bkm => run_on::<Bkm, F, J>(request),
    }
}

fn run_on<M: evaluate::Method, F: Function, J: Job>(request: &Request) -> J::Output {
    macro_rules! run {
        ($long:ty, $word:ty, $need:literal) => {{
            let kernel = Narrowed::new(M::Kernel::<Level<M, F::Guard, $word, $need>>::default());
            J::run::<F, $long>(&kernel, M::DIVIDES, request)
        }};
    }
    let Request { input, output, .. } = *request;
    with_level!(
        M,
        F::Guard,
        plan::level(input.bits.max(output.bits), F::SCALE.need(input, output)),
        run
    )
}
