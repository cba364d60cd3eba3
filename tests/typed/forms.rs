//! The typed forms: free, `try_`, methods and engines.

use std::panic::catch_unwind;

use briggs::dynamic::{CallError, Format, Function, Method};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::prelude::*;
use briggs::{Bkm, Complex, Cordic, Error, Fast};
use briggs_harness::typed::markers::{Div, Exp, ExpM1, Ln, SinhCosh};
use briggs_harness::typed::{Forms, number, raw};
use briggs_harness::{Case, for_every_function, inputs};

/// The tests under `oracle/` run on the run-time forms. This holds a typed one to the oracle too.
fn check<E: Engine, F: Forms, I: Fixed, O: Fixed>() {
    for case in inputs::varied(F::FUNCTION, Format::of::<I>(), Format::of::<O>(), 1500) {
        let found = F::checked::<E, I, O>(case.raw.map(number)).map(|parts| parts.map(raw));
        let strict = |(parts, overflow)| if overflow { Err(Error::Overflow) } else { Ok(parts) };
        assert_eq!(found, case.expected().and_then(strict), "{case}");
    }
}

fn check_a_few_functions<E: Engine, I: Fixed, O: Fixed>() {
    check::<E, Exp, I, O>();
    check::<E, Ln, I, O>();
    check::<E, Div, I, O>();
}

#[test]
fn every_function_has_a_typed_form_on_every_engine() {
    for_every_function!(|F| check::<Fast, F, I16F16, I16F16>());
    for_every_function!(|F| check::<Cordic, F, I1F15, I5F11>());
    for_every_function!(|F| check::<Bkm, F, U4F4, I8F24>());
}

#[test]
fn all_ten_types_are_taken() {
    check_a_few_functions::<Fast, I4F4, U0F8>();
    check_a_few_functions::<Cordic, U8F8, I0F16>();
    check_a_few_functions::<Bkm, U32F0, I1F31>();
    check_a_few_functions::<Fast, I32F32, U2F62>();
    check_a_few_functions::<Cordic, U64F0, I32F32>();
    check_a_few_functions::<Fast, U0F128, I64F64>();
    check_a_few_functions::<Bkm, I128F0, U128F0>();
}

/// These try a narrower word first.
#[test]
fn small_powers_in_wide_formats() {
    fn check_powers<I: Fixed, O: Fixed>() {
        check::<Fast, Exp, I, O>();
        check::<Fast, ExpM1, I, O>();
        check::<Fast, SinhCosh, I, O>();
    }
    check_powers::<I32F32, I32F32>();
    check_powers::<I64F0, U4F28>();
    check_powers::<I64F64, U64F64>();
}

#[test]
fn plain_forms_saturate_or_panic_by_name() {
    fn check(function: Function, call: fn([I4F4; 4]) -> [I4F4; 2]) {
        let format = Format::of::<I4F4>();
        let cases = inputs::varied(function, format, format, 300);
        let (defined, undefined): (Vec<Case>, Vec<Case>) =
            cases.iter().partition(|case| case.expected().is_ok());
        for case in defined {
            assert_eq!(call(case.raw.map(number)).map(raw), case.expected().unwrap().0, "{case}");
        }
        if let Some(&case) = undefined.first() {
            let panic = catch_unwind(move || call(case.raw.map(number))).unwrap_err();
            let cause = if case.expected() == Err(Error::Domain) {
                "the argument is outside the domain"
            } else {
                "division by zero"
            };
            assert_eq!(
                *panic.downcast::<&str>().unwrap(),
                format!("briggs::{}: {cause}", function.name())
            );
        }
    }
    for_every_function!(|F| check(F::FUNCTION, F::saturating::<Fast, _, _>));
}

#[test]
fn methods_work_in_generic_code() {
    fn softplus<T: Fixed>(x: T) -> T {
        x.exp().ln_1p()
    }
    // ln 2 = 177.4 / 2^8 = 45426.1 / 2^16
    assert_eq!(softplus(I8F8::ZERO).to_bits(), 177);
    assert_eq!(softplus(U16F16::ZERO).to_bits(), 45426);
}

#[test]
fn an_angle_may_have_its_own_format() {
    // 0.5 (cos 3 + i sin 3) = (-16220.04 + 2312.11i) / 2^15
    let z = Complex::new(I1F15::lit("0.5"), I1F15::ZERO).rotate(I64F64::lit("3"));
    assert_eq!((z.re.to_bits(), z.im.to_bits()), (-16220, 2312));
}

#[test]
fn errors_say_what_to_do() {
    let error: Box<dyn std::error::Error> = briggs::try_exp(I8F8::MAX).unwrap_err().into();
    assert!(error.to_string().contains("more integer bits"));
    assert!(briggs::try_ln(I8F8::NEG_ONE).unwrap_err().to_string().contains("outside the domain"));
}

#[test]
fn run_time_calls_check_their_arguments() {
    let byte = Format::of::<U8F0>();
    let call = |arguments: &[i128]| Function::Sqrt.evaluate(Method::Fast, arguments, byte, byte);
    assert_eq!(call(&[1, 2]), Err(CallError::ArgumentCount));
    assert_eq!(call(&[256]), Err(CallError::ArgumentRange));
    assert_eq!(call(&[-1]), Err(CallError::ArgumentRange));
}
