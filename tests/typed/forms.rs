//! The typed forms: free, `try_`, methods and engines.

use std::panic::catch_unwind;

use briggs::dynamic::{CallError, Format, Function, Method};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::prelude::*;
use briggs::{Bkm, Complex, Cordic, Error, Fast};
use briggs_harness::typed::{self, number, raw};
use briggs_harness::{Answer, Case, inputs};

/// The tests under `oracle/` run on the run-time forms. This holds a typed one to the oracle too.
fn check(
    function: Function,
    input: Format,
    output: Format,
    call: &dyn Fn([i128; 4]) -> Result<[i128; 2], Error>,
) {
    for case in inputs::varied(function, input, output, 1500) {
        let strict = |answer: Answer| {
            answer.and_then(
                |(parts, overflow)| if overflow { Err(Error::Overflow) } else { Ok(parts) },
            )
        };
        assert_eq!(call(case.raw), strict(case.expected()), "{case}");
    }
}

fn check_every_function<E: Engine, I: Fixed, O: Fixed>() {
    for &function in Function::ALL {
        let call = typed::checked::<E, I, O>(function);
        check(function, Format::of::<I>(), Format::of::<O>(), &|v| {
            call(v.map(number)).map(|parts| parts.map(raw))
        });
    }
}

/// Generic user code needs no bound but `Fixed`.
fn check_a_few_functions<E: Engine, I: Fixed, O: Fixed>() {
    let (input, output) = (Format::of::<I>(), Format::of::<O>());
    check(Function::Exp, input, output, &|v| Ok([raw(E::try_exp::<I, O>(number(v[0]))?), 0]));
    check(Function::Ln, input, output, &|v| Ok([raw(E::try_ln::<I, O>(number(v[0]))?), 0]));
    check(Function::Div, input, output, &|v| {
        Ok([raw(E::try_div::<I, O>(number(v[0]), number(v[1]))?), 0])
    });
}

#[test]
fn every_function_has_a_typed_form_on_every_engine() {
    check_every_function::<Fast, I16F16, I16F16>();
    check_every_function::<Cordic, I1F15, I5F11>();
    check_every_function::<Bkm, U4F4, I8F24>();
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
        let (input, output) = (Format::of::<I>(), Format::of::<O>());
        check(Function::Exp, input, output, &|v| {
            Ok([raw(Fast::try_exp::<I, O>(number(v[0]))?), 0])
        });
        check(Function::ExpM1, input, output, &|v| {
            Ok([raw(Fast::try_exp_m1::<I, O>(number(v[0]))?), 0])
        });
        check(Function::SinhCosh, input, output, &|v| {
            Ok(<[O; 2]>::from(Fast::try_sinh_cosh::<I, O>(number(v[0]))?).map(raw))
        });
    }
    check_powers::<I32F32, I32F32>();
    check_powers::<I64F0, U4F28>();
    check_powers::<I64F64, U64F64>();
}

#[test]
fn plain_forms_saturate_or_panic_by_name() {
    let format = Format::of::<I4F4>();
    for &function in Function::ALL {
        let call = typed::saturating::<Fast, I4F4, I4F4>(function);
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
