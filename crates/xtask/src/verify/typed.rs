//! All 2^32 inputs of a format, through the typed calls of `Fast`. Nothing slower would finish.

use std::ops::Range;

use anyhow::{Context, bail, ensure};
use briggs::dynamic::probe::{OnSmallCore, at_level};
use briggs::dynamic::{Format, Function, Method};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F31, I8F24, I16F16};
use briggs::slice::{self, SliceError, VectorLevel};
use briggs::{Engine, Error, Fast};
use briggs_harness::Case;
use briggs_harness::sweep::Sweep;
use briggs_harness::typed::{number, raw};

pub const FUNCTIONS: [Function; 6] =
    [Function::Exp, Function::Ln, Function::Sqrt, Function::Sinh, Function::Cosh, Function::SinCos];

/// Checks a block of one function's inputs, and returns those that were close calls.
pub type Check = fn(Function, Range<u64>) -> anyhow::Result<Vec<Case>>;

pub const FORMATS: [(Format, Check); 3] = [
    (Format::of::<I16F16>(), check::<I16F16>),
    (Format::of::<I8F24>(), check::<I8F24>),
    (Format::of::<I1F31>(), check::<I1F31>),
];

/// The check of a sweep, if it has one here.
pub fn check_for(sweep: Sweep) -> Option<Check> {
    let found = FORMATS.iter().find(|(format, _)| *format == sweep.format);
    found.filter(|_| FUNCTIONS.contains(&sweep.function)).map(|&(_, check)| check)
}

/// The typed scalar call on either kind of core, and the slice call at each vector level.
fn check<T: Fixed>(function: Function, block: Range<u64>) -> anyhow::Result<Vec<Case>> {
    type Small = OnSmallCore<Fast>;
    macro_rules! real {
        ($function:ident, $name:ident, $try_name:ident) => {
            check_forms::<T>(
                Function::$function,
                block,
                |x| [[briggs::$name(x), T::ZERO], [Small::$name(x), T::ZERO]],
                |x| [briggs::$try_name(x).err(), Small::$try_name::<T, T>(x).err()],
                |x, y, _| slice::$name(x, y),
                |x, y| slice::$try_name(x, y),
            )
        };
    }
    match function {
        Function::Exp => real!(Exp, exp, try_exp),
        Function::Ln => real!(Ln, ln, try_ln),
        Function::Sqrt => real!(Sqrt, sqrt, try_sqrt),
        Function::Sinh => real!(Sinh, sinh, try_sinh),
        Function::Cosh => real!(Cosh, cosh, try_cosh),
        _ => check_forms::<T>(
            Function::SinCos,
            block,
            |x| [briggs::sin_cos(x).into(), Small::sin_cos(x).into()],
            |x| [briggs::try_sin_cos(x).err(), Small::try_sin_cos::<T, T>(x).err()],
            slice::sin_cos,
            slice::try_sin,
        ),
    }
}

/// Extends `answers` through the index `last`, whose answer is known, for a function that only rises or
/// only falls. Between two arguments with the same answer, every other has it too.
fn extend_monotone<Answer: Copy + PartialEq>(
    answers: &mut Vec<Answer>,
    (last, answer): (usize, Answer),
    ask: &mut impl FnMut(usize) -> Answer,
) {
    let known = answers.len() - 1;
    if answers[known] == answer || known + 1 == last {
        return answers.resize(last + 1, answer);
    }
    let middle = known.midpoint(last);
    extend_monotone(answers, (middle, ask(middle)), ask);
    extend_monotone(answers, (last, answer), ask);
}

#[inline(always)]
fn check_forms<T: Fixed>(
    function: Function,
    block: Range<u64>,
    scalar: impl Fn(T) -> [[T; 2]; 2],
    scalar_error: impl Fn(T) -> [Option<Error>; 2],
    over_slice: fn(&[T], &mut [T], &mut [T]),
    slice_error: fn(&[T], &mut [T]) -> Result<(), SliceError>,
) -> anyhow::Result<Vec<Case>> {
    let arguments: Vec<T> = block.map(|index| number(index.into())).collect();
    let case = |x: T| Case {
        function,
        input: Format::of::<T>(),
        output: Format::of::<T>(),
        raw: [raw(x), 0, 0, 0],
    };
    let sweep = Sweep { function, format: Format::of::<T>() };
    let (mut close, mut right) = (Vec::new(), Vec::with_capacity(arguments.len()));
    let mut answers = Vec::with_capacity(arguments.len());
    let mut ask = |index: usize| {
        let answer = sweep.expected(&case(arguments[index]), &mut close);
        answer.map(|([first, second], overflow)| ([number::<T>(first), number(second)], overflow))
    };
    if function == Function::SinCos {
        answers.extend((0..arguments.len()).map(ask));
    } else {
        let last = arguments.len() - 1;
        answers.push(ask(0));
        extend_monotone(&mut answers, (last, ask(last)), &mut ask);
    }
    for (&x, &answer) in arguments.iter().zip(&answers) {
        match answer {
            Ok((parts, overflow)) => {
                // A result can only have overflowed if it stands at a limit.
                let at_limit = parts.iter().any(|&part| part == T::MAX || part == T::MIN);
                let flagged =
                    !at_limit || scalar_error(x) == [overflow.then_some(Error::Overflow); 2];
                ensure!(scalar(x) == [parts; 2] && flagged, "Fast is wrong on {}", case(x));
                right.push(parts);
            }
            Err(error) => {
                ensure!(scalar_error(x) == [Some(error); 2], "Fast is wrong on {}", case(x))
            }
        }
    }
    // The other engines get the inputs that try them hardest: the close calls, and the largest powers.
    let is_large_power = |&(_, parts): &(&T, &[T; 2])| {
        function == Function::Exp && T::INT_NBITS > 8 && parts[0] > 1 && parts[0] != T::MAX
    };
    let large_powers = arguments.iter().zip(&right).filter(is_large_power).map(|(&x, _)| case(x));
    for case in close.iter().copied().chain(large_powers) {
        let expected = case.expected();
        Method::ALL
            .iter()
            .try_for_each(|&engine| case.check(engine, expected))
            .map_err(anyhow::Error::msg)?;
    }
    let (mut first, mut second) = (vec![T::ZERO; arguments.len()], vec![T::ZERO; arguments.len()]);
    if right.is_empty() {
        let refused = Err(SliceError::Element { index: 0, error: Error::Domain });
        ensure!(
            slice_error(&arguments, &mut first) == refused,
            "the slice form accepts {}",
            case(arguments[0])
        );
        return Ok(close);
    }
    let levels = match slice::vector_level() {
        VectorLevel::Avx512 => vec![VectorLevel::Avx512, VectorLevel::Avx2],
        best => vec![best],
    };
    for level in levels {
        // What the last level wrote must not pass for this one's work.
        first.fill(T::DELTA);
        second.fill(if function.results() == 2 { T::DELTA } else { T::ZERO });
        at_level(level, || over_slice(&arguments, &mut first, &mut second))
            .context("a vector level vanished")?;
        if let Some(i) = (0..right.len()).find(|&i| [first[i], second[i]] != right[i]) {
            bail!("the slice form at {level} is wrong on {}", case(arguments[i]));
        }
    }
    Ok(close)
}
