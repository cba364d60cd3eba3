//! The typed products take a short way where a machine word holds them. Each word is tried at the
//! formats that fill it, and just beyond.

use briggs::Fast;
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs_harness::typed::markers::{Cmul, Mul, MulAdd};
use briggs_harness::typed::{Forms, number, raw};
use briggs_harness::{Case, families, inputs, oracle};

/// The saturated parts, and whether the `try_` form refuses them.
type Call<'a> = &'a dyn Fn([i128; 4]) -> ([i128; 2], bool);

fn check_raw(function: Function, input: Format, output: Format, call: Call) {
    let mut cases = inputs::varied(function, input, output, 500);
    cases.extend(families::members(function, input, output));
    let (least, greatest) = oracle::limits(input);
    cases.extend((0..1 << function.arguments()).map(|corner| {
        let raw = [0, 1, 2, 3].map(|i| if corner >> i & 1 == 0 { least } else { greatest });
        Case { function, input, output, raw }
    }));
    for case in cases {
        assert_eq!(Ok(call(case.raw)), case.expected(), "{case}");
    }
}

fn check<I: Fixed, O: Fixed>() {
    fn one<F: Forms, I: Fixed, O: Fixed>() {
        check_raw(F::FUNCTION, Format::of::<I>(), Format::of::<O>(), &|v| {
            let v = v.map(number);
            (F::saturating::<Fast, I, O>(v).map(raw), F::checked::<Fast, I, O>(v).is_err())
        });
    }
    one::<Mul, I, O>();
    one::<MulAdd, I, O>();
    one::<Cmul, I, O>();
}

#[test]
fn in_32_bits() {
    check::<I4F4, U0F8>();
    check::<I1F15, I1F15>();
    check::<I1F15, I16F0>();
    check::<I8F0, I0F16>();
    check::<I1F7, U0F16>();
}

#[test]
fn in_64_bits() {
    check::<U8F8, U8F8>();
    check::<I0F16, U16F0>();
    check::<I1F31, I1F31>();
    check::<I1F15, I2F30>();
    // A complex product halves its sums if three bits lie below the result, and no fewer.
    check::<I16F16, I3F29>();
    check::<I16F16, I2F30>();
}

#[test]
fn in_128_bits_and_beyond() {
    check::<U16F16, I16F16>();
    check::<I0F32, I32F0>();
    check::<I32F32, I32F32>();
    check::<I0F64, I0F64>();
    check::<I32F0, U0F64>();
    check::<I32F32, I0F128>();
    check::<U32F32, U32F32>();
}
