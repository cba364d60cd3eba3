//! `Approx` keeps its bound: 2^-Bits · max(1, |result|) + 1 ULP.

use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::typenum::{U1, U8, U12, U16, U17, U24, U39, U48, U100, U128, Unsigned};
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Error, Faithful, Fast};
use briggs_harness::approx::{Promise, check_faithful};
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::markers::{Exp, Pow, Sin, Tan};
use briggs_harness::typed::{Forms, number, raw};
use briggs_harness::{Case, for_every_function, inputs, structured};
use dashu_float::ops::Abs;

/// The worst error of the plain form, as a share of the bound.
fn worst<E: Engine, Bits: Unsigned, F: Forms, T: Fixed>() -> f64 {
    let (function, format) = (F::FUNCTION, Format::of::<T>());
    let mut cases = inputs::varied(function, format, format, 100);
    cases.extend(structured::candidates(function, format, format).into_iter().step_by(7));
    let share = |case: &Case| {
        // That form panics where there is no result, and saturates without saying so.
        let call = || F::saturating::<Approx<E, Bits>, T, T>(case.raw.map(number)).map(raw);
        let found = case.expected().map(|(_, overflows)| (call(), overflows));
        Promise::of(case).check(Bits::U32, found, &"Approx")
    };
    let worst = cases.iter().map(share).fold(0.0, f64::max);
    assert!(worst > 0.0, "{} was never measured on {format}", function.name());
    worst
}

/// The functions that magnify errors, and the commonest. Returns the worst share for `sin`.
fn check_a_few_functions<E: Engine, Bits: Unsigned, T: Fixed>() -> f64 {
    worst::<E, Bits, Tan, T>();
    worst::<E, Bits, Pow, T>();
    worst::<E, Bits, Exp, T>();
    worst::<E, Bits, Sin, T>()
}

#[test]
fn every_function_on_cordic() {
    for_every_function!(|F| worst::<Cordic, U12, F, I16F16>());
}

#[test]
fn every_function_on_bkm() {
    for_every_function!(|F| worst::<Bkm, U17, F, I8F24>());
}

#[test]
fn every_function_on_fast() {
    for_every_function!(|F| worst::<Fast, U24, F, I4F28>());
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
