//! `Approx` keeps its bound: 2^-Bits · max(1, |result|) + 1 ULP.

use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::typenum::{U1, U8, U12, U16, U17, U24, U39, U48, U100, U128, Unsigned};
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Error, Faithful, Fast};
use briggs_harness::approx::{Promise, check_faithful};
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{self, number, raw};
use briggs_harness::{inputs, structured};
use dashu_float::ops::Abs;

/// The worst error, as a share of the bound.
fn worst(
    function: Function,
    format: Format,
    bits: u32,
    call: &dyn Fn([i128; 4]) -> Result<[i128; 2], Error>,
) -> f64 {
    let mut cases = inputs::varied(function, format, format, 100);
    cases.extend(structured::candidates(function, format, format).into_iter().step_by(7));
    let share = |case: &briggs_harness::Case| {
        // The plain forms saturate and do not say so.
        let overflows = matches!(case.expected(), Ok((_, true)));
        Promise::of(case).check(bits, call(case.raw).map(|parts| (parts, overflows)), &"Approx")
    };
    let worst = cases.iter().map(share).fold(0.0, f64::max);
    assert!(worst > 0.0, "{} was never measured on {format}", function.name());
    worst
}

fn check_every_function<E: Engine, Bits: Unsigned, T: Fixed>() {
    for &function in Function::ALL {
        let plain = typed::saturating::<Approx<E, Bits>, T, T>(function);
        let format = Format::of::<T>();
        // The plain form panics where there is no result, so ask the exact form first.
        let call = |v: [i128; 4]| {
            let case = briggs_harness::Case { function, input: format, output: format, raw: v };
            case.evaluate(briggs::dynamic::Method::Fast).map(|_| plain(v.map(number)).map(raw))
        };
        worst(function, format, Bits::U32, &call);
    }
}

/// The functions that magnify errors, and the commonest. Returns the worst share for `sin`.
fn check_a_few_functions<E: Engine, Bits: Unsigned, T: Fixed>() -> f64 {
    let format = Format::of::<T>();
    let check = |function, call: fn(T, T) -> Option<T>| {
        worst(function, format, Bits::U32, &|v| {
            call(number(v[0]), number(v[1])).map(|y| [raw(y), 0]).ok_or(Error::Domain)
        })
    };
    check(Function::Tan, |x, _| Some(Approx::<E, Bits>::tan(x)));
    check(Function::Pow, |x, y| (x >= 0 || y.frac() == 0).then(|| Approx::<E, Bits>::pow(x, y)));
    check(Function::Exp, |x, _| Some(Approx::<E, Bits>::exp(x)));
    check(Function::Sin, |x, _| Some(Approx::<E, Bits>::sin(x)))
}

#[test]
fn every_function_on_cordic() {
    check_every_function::<Cordic, U12, I16F16>();
}

#[test]
fn every_function_on_bkm() {
    check_every_function::<Bkm, U17, I8F24>();
}

#[test]
fn every_function_on_fast() {
    check_every_function::<Fast, U24, I4F28>();
}

#[test]
fn narrow_and_wide_precisions() {
    check_a_few_functions::<Bkm, U1, I8F8>();
    check_a_few_functions::<Fast, U8, I32F32>();
    check_a_few_functions::<Cordic, U39, I16F48>();
    check_a_few_functions::<Fast, U100, I8F120>();
    check_a_few_functions::<Cordic, U128, I64F64>();
}

/// One call of each kind of pass: in 32-bit words, on a kernel of each word, and in the wide word.
#[test]
fn faithful_calls_are_within_one_unit() {
    fn check<T: Fixed>(function: Function, call: fn(T, T) -> T) {
        for case in inputs::varied(function, Format::of::<T>(), Format::of::<T>(), 100) {
            let found = [raw(call(number(case.raw[0]), number(case.raw[1]))), 0];
            check_faithful(&case, Ok((found, false)), case.expected()).unwrap();
        }
    }
    check::<I8F24>(Function::Atan2, Faithful::<Fast>::atan2);
    check::<I4F12>(Function::Tan, |x, _| Faithful::<Bkm>::tan(x));
    check::<I32F32>(Function::Exp, |x, _| Faithful::<Cordic>::exp(x));
    check::<I64F64>(Function::Tan, |x, _| Faithful::<Fast>::tan(x));
}

#[test]
fn the_precision_really_is_cut() {
    assert!(check_a_few_functions::<Cordic, U16, I2F30>() > 0.05);
}

/// `tan` keeps its sign beside a pole only because of this.
#[test]
fn no_angle_of_n_bits_is_within_2_to_the_minus_n_plus_7_of_a_right_angle() {
    for format in [8, 16, 32, 64, 128].into_iter().flat_map(briggs_harness::formats_of) {
        let nearest = structured::beside_right_angles(format).first().copied();
        assert!(nearest.is_some() || format.bits() - format.frac() < 3, "no angle in {format}");
        if let Some(raw) = nearest {
            let angle = oracle::real(raw, format, 500);
            let quarters = &angle / (Real::pi(500) >> 1_isize);
            let distance = (&quarters - quarters.round()).abs();
            assert!(distance > Real::ONE >> (format.bits() as isize + 7), "{raw} in {format}");
        }
    }
}

#[test]
fn errors_are_reported_as_on_the_exact_engines() {
    type Rough = Approx<Cordic, U8>;
    assert_eq!(Rough::try_ln::<_, I8F8>(I8F8::NEG_ONE), Err(Error::Domain));
    assert_eq!(Rough::try_div::<_, I8F8>(I8F8::ONE, I8F8::ZERO), Err(Error::DivideByZero));
    assert_eq!(Rough::try_exp::<_, I8F8>(I8F8::MAX), Err(Error::Overflow));
}

#[test]
fn one_part_keeps_its_bound_while_the_other_saturates() {
    let z = Complex::new(I16F16::from_num(22), I16F16::from_bits(205_887));
    let power: Complex<I16F16> = Approx::<Cordic, U48>::cexp(z);
    assert!(power.re == I16F16::MIN && power.im.to_bits().abs_diff(1_491_845_925) < 2, "{power:?}");
}

#[test]
fn a_result_that_may_fit_is_clamped() {
    assert_eq!(Approx::<Cordic, U12>::try_ln::<_, U16F16>(U16F16::ONE), Ok(U16F16::ZERO));
}
