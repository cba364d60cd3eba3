//! The path of every call:
//!
//! ```text
//! decode → special cases → reduce → primitive → rebuild → rounding test → encode
//!                                                           └ undecided → later passes
//! ```

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;
use fixed::traits::Fixed;

use super::later::{retried, retries, undecided};
use super::method::{Kind, Method};
use super::plan::{self, Call, Level, with_level};
use super::{modest, root, small_core};
use crate::kernel::{Narrowed, Stateless};
use crate::maths::accuracy::Scale;
use crate::maths::function::{Arguments, Function, Stop, Two};
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::{Format, from_raw};
use crate::number::round::{Candidates, Outcome, Rounded};
use crate::number::{Error, quotient, rarely, screen};

/// The correctly rounded `F(a, b)`. Each argument is a pair of parts, with zeros where it has fewer.
#[inline(always)]
pub fn correctly_rounded<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    if const { IS_SMALL && Call::<F, T, U, O>::WIDTH <= 32 } {
        return small_core::correctly_rounded::<M, F, T, U, O>(a, b);
    }
    macro_rules! run {
        ($long:ty, $word:ty, $need:literal) => {{
            let kernel = Narrowed::new(M::Kernel::<Level<M, F::Guard, $word, $need>>::NEW);
            let output = Format::describing::<O>();
            if const { F::IS_QUOTIENT && M::DIVIDES } {
                return by_remainder::<$long>(decode(a, b), output).map(encode);
            }
            if const { matches!(M::KIND, Kind::Fast) && root::applies::<F>(Call::<F, T, U, O>::FORMATS) } {
                let x = Exact::<$long>::decode(a[0]);
                return root::rounded(x, Format::describing::<T>(), output).map(encode);
            }
            if const { modest::applies::<M, F, T, O>() }
                && let Some(rounded) = modest::rounded::<M, F, $long, T, O>(a[0])
            {
                return Ok(rounded);
            }
            let found = F::enclose(&kernel, decode::<$long, _, _>(a, b));
            match screened(found, F::RESULTS, F::SCALE, output) {
                Some(outcome) => outcome.map(encode),
                None if const { $need <= 16 && retries::<M, F>() } => {
                    retried::<M, F, T, U, O>(a, b)
                }
                None => undecided::<F, $long, T, U, O>(a, b, found),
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

/// The rounding test, behind a cheaper one that nearly every ball passes. A small core has no flash for both.
#[inline(always)]
pub fn screened<L: Word>(
    found: Two<L>,
    results: usize,
    scale: Scale,
    output: Format,
) -> Option<Outcome<L>> {
    if let (Ok([first, second]), false) = (found, IS_SMALL) {
        if let Some(first) = screen(first, scale, output)
            && let Some(second) =
                if results == 2 { screen(second, scale, output) } else { Some(L::ZERO) }
            && tests_may_pass()
        {
            return Some(Ok(Rounded::saturating([first, second], output)));
        }
        rarely();
    }
    tested(found, results, output)
}

#[inline(always)]
fn screen<L: Word>(ball: Ball<L>, scale: Scale, output: Format) -> Option<L> {
    match scale {
        Scale::Relative | Scale::Modulus | Scale::Power => screen::off_grid(ball, output),
        _ => screen::off_midpoints(ball, output),
    }
}

/// The rounding test.
#[inline(always)]
pub fn tested<L: Word>(found: Two<L>, results: usize, output: Format) -> Option<Outcome<L>> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return Some(stopped(stop, output)),
    };
    let first = Candidates::of(first, output);
    let second = if results == 2 { Candidates::of(second, output) } else { Candidates::ZERO };
    (first.agree(output) && second.agree(output) && tests_may_pass())
        .then(|| Ok(Rounded::saturating([first.either(), second.either()], output)))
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
