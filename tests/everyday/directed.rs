//! Rounding with a direction, against exact fractions.

use std::cmp::Ordering;

use briggs::Error;
use briggs::directed::{self, Direction};
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs_harness::sweep::Sweep;
use briggs_harness::typed::{number, raw};
use briggs_harness::{Case, families, inputs, oracle};
use dashu_int::IBig;
use dashu_int::ops::{DivRemEuclid, SquareRootRem};

const FUNCTIONS: [Function; 4] = [Function::Mul, Function::Div, Function::MulDiv, Function::Sqrt];
const DIRECTIONS: [Direction; 4] =
    [Direction::Down, Direction::Up, Direction::TowardZero, Direction::AwayFromZero];

/// The saturated result, and whether it overflowed.
type Found = Result<(i128, bool), Error>;

fn expected(case: &Case, direction: Direction) -> Found {
    let [a, b, c, _] = case.raw.map(|raw| oracle::integer(raw, case.input));
    let one = IBig::ONE << case.input.frac() as usize;
    let quotient = |above: IBig, below: IBig| match below.cmp(&IBig::ZERO) {
        Ordering::Equal => Err(Error::DivideByZero),
        Ordering::Less => Ok((-above).div_rem_euclid(-below)),
        Ordering::Greater => Ok(above.div_rem_euclid(below)),
    };
    let (floor, rest) = match case.function {
        Function::Mul => quotient(a * b, one)?,
        Function::Div => quotient(a * one, b)?,
        Function::MulDiv => quotient(a * b, c)?,
        _ if a < IBig::ZERO => return Err(Error::Domain),
        _ => {
            let (root, rest) = (a * one).into_parts().1.sqrt_rem();
            (root.into(), rest)
        }
    };
    let rises = match direction {
        Direction::TowardZero => floor < IBig::ZERO,
        Direction::AwayFromZero => floor >= IBig::ZERO,
        _ => direction == Direction::Up,
    };
    let rounded: IBig = floor + u8::from(rises && !rest.is_zero());
    let (least, greatest) = oracle::limits(case.output);
    let limit = if rounded < IBig::ZERO { least } else { greatest };
    Ok(oracle::to_raw(&rounded, case.output).map_or((limit, true), |raw| (raw, false)))
}

fn run<T: Fixed>(case: &Case, way: Direction) -> Found {
    let [a, b, c, _] = case.raw.map(number::<T>);
    let (checked, plain): (_, &dyn Fn() -> T) = match case.function {
        Function::Mul => (directed::try_mul(a, b, way), &|| directed::mul(a, b, way)),
        Function::Div => (directed::try_div(a, b, way), &|| directed::div(a, b, way)),
        Function::Sqrt => (directed::try_sqrt(a, way), &|| directed::sqrt(a, way)),
        _ => (directed::try_mul_div(a, b, c, way), &|| directed::mul_div(a, b, c, way)),
    };
    match checked {
        Ok(value) => assert_eq!(value, plain(), "{case}"),
        Err(Error::Overflow) => {}
        Err(error) => return Err(error),
    }
    Ok((raw(plain()), checked.is_err()))
}

fn check(format: Format, run: fn(&Case, Direction) -> Found) {
    for function in FUNCTIONS {
        let mut cases = inputs::varied(function, format, format, 300);
        cases.extend(families::members(function, format, format));
        cases.extend(inputs::at_the_ends(function, format, format));
        if format.bits() == 8 {
            let sweep = Sweep::of(function, format);
            let indices = (0..sweep.count()).step_by(sweep.count() as usize / 20_000 * 2 + 1);
            cases.extend(indices.map(|index| sweep.case(index)));
        }
        for (case, way) in cases.iter().flat_map(|case| DIRECTIONS.map(|way| (case, way))) {
            assert_eq!(run(case, way), expected(case, way), "{case}, {way:?}");
        }
    }
}

#[test]
fn every_direction_in_every_width() {
    macro_rules! check {
        ($($format:ident)*) => {$(check(Format::of::<$format>(), run::<$format>);)*};
    }
    check!(I4F4 U0F16 I16F16 U32F0 I0F64 U64F64);
}

#[test]
fn a_result_that_is_nearest_to_overflow_may_round_back_into_the_format() {
    // 51 · 5 / 2 = 127.5
    let [a, b, c] = [51, 5, 2].map(I8F0::from_num);
    assert_eq!(briggs::try_mul_div(a, b, c), Err(Error::Overflow));
    assert_eq!(directed::try_mul_div(a, b, c, Direction::Down), Ok(I8F0::MAX));
}

#[test]
#[should_panic = "briggs::directed::div: division by zero"]
fn a_plain_form_names_its_cause() {
    _ = directed::div(I8F0::ONE, I8F0::ZERO, Direction::Up);
}
