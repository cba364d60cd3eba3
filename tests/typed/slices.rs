//! Slices against the oracle, at every vector level.

use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::slice::{self, SliceError};
use briggs::{Bkm, Cordic, Engine, Error, Fast};
use briggs_harness::support::at_each_level;
use briggs_harness::typed::markers::*;
use briggs_harness::typed::{Forms, number, raw};
use briggs_harness::{Answer, Case, cases, for_every_function, inputs};

/// What no result should overwrite.
const UNTOUCHED: i128 = 77;

fn check<E: Engine, F: Forms, I: Fixed, O: Fixed>() {
    check_raw(F::FUNCTION, Format::of::<I>(), Format::of::<O>(), &|cases, strict| {
        let arguments: Vec<[I; 4]> = cases.iter().map(|case| case.raw.map(number)).collect();
        let mut slices = F::over_slices::<E, I, O>(&arguments, number(UNTOUCHED));
        let outcome = slices.run(0..cases.len(), strict);
        (outcome, (0..cases.len()).map(|row| slices.result(row).map(raw)).collect())
    });
}

type RawCall<'a> = &'a dyn Fn(&[Case], bool) -> (Result<(), SliceError>, Vec<[i128; 2]>);

fn check_raw(function: Function, input: Format, output: Format, call: RawCall) {
    let mut all = inputs::varied(function, input, output, 3000);
    all.extend(cases::among("closest", function, input, output));
    inputs::rng("order").shuffle(&mut all);
    let all: Vec<_> = all.into_iter().map(|case| (case, case.expected())).collect();
    let defined: Vec<_> = all.iter().copied().filter(|(_, answer)| answer.is_ok()).collect();
    let (fitting, bad): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|(_, answer)| matches!(answer, Ok((_, false))));

    let compare = |rows: &[(Case, Answer)], strict: bool, level| {
        let cases: Vec<Case> = rows.iter().map(|&(case, _)| case).collect();
        let (outcome, results) = call(&cases, strict);
        let mut expected = Ok(());
        for (index, (&(case, answer), result)) in rows.iter().zip(results).enumerate() {
            let parts = match answer {
                _ if expected.is_err() => [UNTOUCHED; 2],
                Ok((parts, overflow)) if !(overflow && strict) => parts,
                answer => {
                    expected = Err(SliceError::Element {
                        index,
                        error: answer.err().unwrap_or(Error::Overflow),
                    });
                    [UNTOUCHED; 2]
                }
            };
            assert_eq!(
                result[..function.results()],
                parts[..function.results()],
                "{level}, index {index}: {case}"
            );
        }
        assert_eq!(outcome, expected, "{level}: {}", function.name());
    };
    at_each_level(|level| {
        compare(&defined, false, level);
        compare(&fitting, true, level);
        // Every tail, and a bad element in every lane.
        (0..=70).for_each(|length| compare(&defined[..length], false, level));
        for (&bad, index) in bad.iter().take(40).zip(0..) {
            let mut cases: Vec<_> = fitting.iter().copied().cycle().take(70).collect();
            cases.insert(index.min(cases.len()), bad);
            compare(&cases, true, level);
        }
    });
}

#[test]
fn every_function_has_a_slice_form() {
    for_every_function!(|F| check::<Fast, F, I16F16, I16F16>());
}

fn check_main_functions<I: Fixed, O: Fixed>() {
    check::<Fast, Exp, I, O>();
    check::<Fast, Ln, I, O>();
    check::<Fast, Sqrt, I, O>();
    check::<Fast, SinCos, I, O>();
}

#[test]
fn other_formats() {
    check_main_functions::<I1F15, I1F15>();
    check_main_functions::<I1F31, I1F31>();
    check_main_functions::<U32F0, U0F32>();
    check_main_functions::<U0F16, I5F11>();
    check_main_functions::<I32F32, I32F32>();
    check::<Fast, Atan2, I1F31, I2F30>();
    check::<Fast, Div, I1F31, I1F31>();
    check::<Fast, Sinh, I1F31, I0F32>();
    check::<Fast, Log2, I4F28, I0F32>();
    check::<Fast, Mul, U0F32, U0F32>();
    check::<Fast, Phase, I1F15, U0F16>();
    check::<Fast, Tanh, I4F28, I0F32>();
}

#[test]
fn formats_of_64_bits() {
    check_main_functions::<U32F32, U32F32>();
    check::<Fast, Atan2, I32F32, I32F32>();
    check::<Fast, Phase, I32F32, U32F32>();
    check::<Fast, Erfc, I32F32, I32F32>();
    check::<Fast, Exp10, I8F56, I2F62>();
    check::<Fast, Sqrt, I64F0, I1F15>();
}

fn check_rotations<E: Engine, T: Fixed>() {
    check::<E, SinCos, T, T>();
    check::<E, Rotate, T, T>();
}

#[test]
fn cordic_in_integer_lanes() {
    check_rotations::<Cordic, I8F8>();
    check_rotations::<Cordic, I2F30>();
    check::<Cordic, RotateTurns, I1F15, I1F15>();
    check::<Cordic, ToPolar, I16F16, I16F16>();
    check::<Cordic, FromPolar, I1F15, I1F15>();
}

#[test]
fn bkm_in_integer_lanes() {
    check_rotations::<Bkm, I4F12>();
    check::<Bkm, RotateTurns, I1F15, I1F15>();
    check::<Bkm, Cexp, I16F16, I16F16>();
    check::<Bkm, FromPolar, I1F15, I1F15>();
}

#[test]
fn unequal_lengths_are_refused_before_anything_is_written() {
    let (input, mut long, mut short) = ([I16F16::ONE; 3], [I16F16::MAX; 3], [I16F16::MAX; 2]);
    let mismatch = Err(SliceError::LengthMismatch { expected: 3, found: 2 });
    assert_eq!(slice::try_exp(&input, &mut short), mismatch);
    assert_eq!(slice::try_sin_cos(&input, &mut long, &mut short), mismatch);
    assert_eq!(slice::try_div(&input, &input[..2], &mut long), mismatch);
    assert!(long.iter().chain(&short).all(|&value| value == I16F16::MAX));
}

#[test]
#[should_panic = "briggs::slice::exp: the slices must have one length, but have 3 and 2 elements"]
fn a_plain_form_names_unequal_lengths() {
    slice::exp(&[I16F16::ONE; 3], &mut [I16F16::ZERO; 2]);
}

#[test]
#[should_panic = "briggs::slice::ln: at index 1, the argument is outside the domain"]
fn a_plain_form_names_a_bad_element() {
    slice::ln(&[I16F16::ONE, I16F16::NEG_ONE], &mut [I16F16::ZERO; 2]);
}
