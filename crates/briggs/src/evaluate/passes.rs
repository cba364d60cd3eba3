//! The path of every call:
//!
//! ```text
//! decode → special cases → reduce → primitive → rebuild → rounding test → encode
//!                                                           └ undecided → later passes
//! ```

use briggs_word::Word;
use fixed::traits::Fixed;

use super::later::undecided;
use super::method::Method;
use super::plan::{self, Call, Level, with_level};
use crate::kernel::{Kernel, Narrowed, Stateless};
use crate::maths::function::{Arguments, Function, Stop, Two};
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::{Format, from_raw};
use crate::number::round::{Candidates, Outcome, Rounded};
use crate::number::{Error, quotient};

/// The correctly rounded `F(a, b)`. Each argument is a pair of parts, with zeros where it has fewer.
#[inline(always)]
pub fn correctly_rounded<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    macro_rules! run {
        ($long:ty, $word:ty, $need:literal) => {{
            let kernel = Narrowed::new(M::Kernel::<Level<M, F::Guard, $word, $need>>::NEW);
            let output = Format::describing::<O>();
            match first_pass::<F, $long>(&kernel, M::DIVIDES, decode(a, b), output) {
                Ok(outcome) => outcome.map(encode),
                Err(balls) => undecided::<F, $long, T, U, O>(a, b, balls),
            }
        }};
    }
    with_level!(
        M,
        F::Guard,
        const { plan::level(Call::<F, T, U, O>::WIDTH, Call::<F, T, U, O>::NEED) },
        run
    )
}

#[inline(always)]
pub fn decode<L: Word, T: Fixed, U: Fixed>(a: [T; 2], b: [U; 2]) -> Arguments<L> {
    [[Exact::decode(a[0]), Exact::decode(a[1])], [Exact::decode(b[0]), Exact::decode(b[1])]]
}

#[inline(always)]
pub fn encode<L: Word, O: Fixed>(rounded: Rounded<L>) -> Rounded<O> {
    rounded.map(|raw| from_raw(raw.low_i128()))
}

/// The outcome if the error bound decides it, and otherwise the balls that did not.
pub type Tested<L> = Result<Outcome<L>, [Ball<L>; 2]>;

/// The shared definition of `F` on one kernel, and the rounding test.
#[inline(always)]
pub fn first_pass<F: Function, L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    divides: bool,
    arguments: Arguments<L>,
    output: Format,
) -> Tested<L> {
    if F::IS_QUOTIENT && divides {
        return Ok(by_remainder(arguments, output));
    }
    tested(F::enclose(kernel, arguments), F::RESULTS, output)
}

/// The rounding test.
#[inline(always)]
pub fn tested<L: Word>(found: Two<L>, results: usize, output: Format) -> Tested<L> {
    let balls = match found {
        Ok(balls) => balls,
        Err(stop) => return Ok(stopped(stop, output)),
    };
    let first = Candidates::of(balls[0], output);
    let second = if results == 2 { Candidates::of(balls[1], output) } else { Candidates::ZERO };
    if first.agree(output) && second.agree(output) && tests_may_pass() {
        Ok(Ok(Rounded::saturating([first.either(), second.either()], output)))
    } else {
        Err(balls)
    }
}

/// Building with this flag shows the worst time and stack. The results stay the same.
#[inline(always)]
pub fn tests_may_pass() -> bool {
    !cfg!(briggs_force_second_pass) || core::hint::black_box(false)
}

#[inline(always)]
pub fn by_remainder<L: Word>([[a, _], [b, _]]: Arguments<L>, output: Format) -> Outcome<L> {
    quotient::rounded(a, b, output).ok_or(Error::DivideByZero)
}

#[inline(always)]
pub fn stopped<L: Word>(stop: Stop, output: Format) -> Outcome<L> {
    let (least, greatest) = output.limits();
    let limit = match stop {
        Stop::Undefined(error) => return Err(error),
        Stop::MinusInfinity => least,
        Stop::PlusInfinity => greatest,
    };
    Ok(Rounded { parts: [limit, L::ZERO], overflow: true })
}
