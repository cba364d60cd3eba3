//! The path of every call:
//!
//! ```text
//! decode → special cases → reduce → primitive → rebuild → rounding test → encode
//!                                                           └ undecided → second pass
//! ```

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;
use typenum::Unsigned;

use crate::evaluate::Method;
use crate::evaluate::plan::{self, Call, Level, Long, Loose, with_level};
use crate::evaluate::second_pass::second_pass;
use crate::kernel::{Kernel, Narrowed};
use crate::maths::function::{Arguments, Function, Stop};
use crate::number::exact::Exact;
use crate::number::format::{Format, from_raw};
use crate::number::round::{self, Candidates, Outcome, Rounded};
use crate::number::{Error, quotient};

/// The correctly rounded `F(a, b)`. Each argument is a pair of parts, with zeros where it has fewer.
#[inline(always)]
pub fn correctly_rounded<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    macro_rules! run {
        ($long:ty, $word:ty, $need:literal) => {{
            let kernel = Narrowed::new(M::Kernel::<Level<M, F::Guard, $word, $need>>::default());
            let output = Format::describing::<O>();
            match first_pass::<F, $long>(&kernel, M::DIVIDES, decode(a, b), output) {
                Some(outcome) => outcome.map(encode),
                None => undecided::<F, $long, T, U, O>(a, b),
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

/// `F(a, b)` to `B` bits, from one pass with no rounding test.
#[inline(always)]
pub fn approximate<M: Method, B: Unsigned, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    macro_rules! run {
        ($word:ty => $($width:pat => $long:ty),*) => {
            match const { Call::<F, T, U, O>::WIDTH } {
                $($width => {
                    let kernel = Narrowed::new(M::Kernel::<Loose<Call<F, T, U, O>, B, $word>>::default());
                    only_pass::<F, $long>(&kernel, M::DIVIDES, decode(a, b), Format::describing::<O>()).map(encode)
                })*
            }
        };
    }
    match const { plan::loose_word(Call::<F, T, U, O>::loose_bits(B::U32)) } {
        32 => run!(i32 => 8 | 16 | 32 => i64, 64 => i128, _ => Wide<3>),
        64 => run!(i64 => 8 | 16 | 32 => i64, 64 => i128, _ => Wide<3>),
        128 => run!(i128 => 8 | 16 | 32 | 64 => i128, _ => Wide<3>),
        192 => run!(Wide<3> => _ => Wide<3>),
        _ => correctly_rounded::<M, F, T, U, O>(a, b),
    }
}

#[inline(always)]
pub fn decode<L: Word, T: Fixed, U: Fixed>(a: [T; 2], b: [U; 2]) -> Arguments<L> {
    [[Exact::decode(a[0]), Exact::decode(a[1])], [Exact::decode(b[0]), Exact::decode(b[1])]]
}

#[inline(always)]
pub fn encode<L: Word, O: Fixed>(rounded: Rounded<L>) -> Rounded<O> {
    rounded.map(|raw| from_raw(raw.low_i128()))
}

/// The outcome, if the kernel's error bound decides it.
#[inline(always)]
pub fn first_pass<F: Function, L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    divides: bool,
    arguments: Arguments<L>,
    output: Format,
) -> Option<Outcome<L>> {
    if F::IS_QUOTIENT && divides {
        return Some(by_remainder(arguments, output));
    }
    let [first, second] = match F::enclose(kernel, arguments) {
        Ok(balls) => balls,
        Err(stop) => return Some(stopped(stop, output)),
    };
    let first = Candidates::of(first, output);
    let second = if F::RESULTS == 2 { Candidates::of(second, output) } else { Candidates::ZERO };
    (first.agree(output) && second.agree(output) && tests_may_pass())
        .then(|| Ok(Rounded::saturating([first.either(), second.either()], output)))
}

#[inline(always)]
fn only_pass<F: Function, L: Word>(
    kernel: &impl Kernel<L>,
    divides: bool,
    arguments: Arguments<L>,
    output: Format,
) -> Outcome<L> {
    if F::IS_QUOTIENT && divides {
        return by_remainder(arguments, output);
    }
    match F::enclose(kernel, arguments) {
        Ok([first, second]) => {
            let parts = [round::nearest(first, output), round::nearest(second, output)];
            Ok(Rounded::saturating(parts, output))
        }
        Err(stop) => stopped(stop, output),
    }
}

/// Keeps the set-up of the second pass off the common path.
#[cold]
#[inline(never)]
fn undecided<F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    second_pass::<F, L>(&decode(a, b), Format::describing::<O>()).map(encode)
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
