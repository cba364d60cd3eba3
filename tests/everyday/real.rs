//! Every method of `Real` against its namesake on `f64`, and its edges.

use std::panic::catch_unwind;

use briggs::Real;
use briggs::approx::{AbsDiffEq, RelativeEq, UlpsEq};
use briggs::fixed::types::{I4F124, I16F16, I32F32};
use briggs::num_traits::{self, FromPrimitive, Num, NumCast, Signed, ToPrimitive};
use briggs::simba::scalar::{ComplexField, RealField, SubsetOf, SupersetOf};
use briggs_harness::oracle;

type R = Real<I16F16>;

const INFINITY: f64 = f64::INFINITY;

fn real(x: f64) -> R {
    Real(I16F16::saturating_from_num(x))
}

/// `found` must give the value nearest to that of `f64`, infinities included, and panic where that is NaN.
#[track_caller]
fn compare(name: &str, found: fn(R, R) -> R, expected: fn(f64, f64) -> f64) {
    let points = [-INFINITY, -3.0, -2.5, -1.0, -0.75, 0.0, 0.3125, 1.0, 1.5, 7.0625, INFINITY];
    for (x, y) in points.iter().flat_map(|&x| points.map(|y| (x, y))) {
        let (found, expected) = (catch_unwind(|| found(real(x), real(y))).ok(), expected(x, y));
        assert_eq!(found, (!expected.is_nan()).then(|| real(expected)), "{name}({x}, {y})");
    }
}

fn div(x: f64, y: f64) -> f64 {
    if x == 0.0 && y == 0.0 { 0.0 } else { x / y }
}

/// Each method of a trait against the function of `f64` after it, or else of its name.
macro_rules! methods {
    ($trait:path, $arguments:tt: $($name:ident $(= $float:expr)?),*) => {$(
        methods!(@ $trait, $arguments, $name, $($float,)? f64::$name,);
    )*};
    (@ $trait:path, (x), $name:ident, $float:expr, $($rest:tt)*) => {
        compare(stringify!($name), |x, _| <R as $trait>::$name(x), |x, _| $float(x))
    };
    (@ $trait:path, (x y), $name:ident, $float:expr, $($rest:tt)*) => {
        compare(stringify!($name), <R as $trait>::$name, $float)
    };
}

fn log(x: f64, base: f64) -> f64 {
    div(x.ln(), base.ln())
}

macro_rules! shared_methods {
    ($trait:path) => {
        methods!($trait, (x): floor, ceil, round, trunc, fract, abs, signum, recip, sqrt, cbrt, exp, exp2);
        methods!($trait, (x): exp_m1, ln, ln_1p, log2, log10, sin, cos, tan, asin, acos, atan);
        methods!($trait, (x): sinh, cosh, tanh, asinh, acosh, atanh);
        methods!($trait, (x y): hypot, powf, log = log);
        compare("powi", |x, _| <R as $trait>::powi(x, -3), |x, _| x.powi(-3));
        compare("mul_add", |x, y| <R as $trait>::mul_add(x, y, x), |x, y| x * y + x);
        compare("sin_cos", |x, _| <R as $trait>::sin_cos(x).0, |x, _| x.sin());
        compare("sin_cos", |x, _| <R as $trait>::sin_cos(x).1, |x, _| x.cos());
    };
}

#[test]
fn the_methods_of_num_traits() {
    use num_traits::real::Real as Generic;
    shared_methods!(Generic);
    methods!(Generic, (x): to_degrees, to_radians);
    methods!(Generic, (x y): atan2, max, min, abs_sub = |x, y| if x <= y { 0.0 } else { x - y });
    let limits: [R; 4] =
        [Generic::min_value(), Generic::max_value(), R::min_positive_value(), R::epsilon()];
    assert_eq!(limits.map(|x| x.0.to_bits()), [i32::MIN, i32::MAX, 1, 1]);
    let signs = |x| (Generic::is_sign_positive(real(x)), Generic::is_sign_negative(real(x)));
    assert_eq!([signs(0.0), signs(-1.0)], [(true, false), (false, true)]);
}

#[test]
fn the_methods_of_simba() {
    shared_methods!(ComplexField);
    methods!(ComplexField, (x): from_real = |x| x, real = |x| x, conjugate = |x| x, imaginary = |_| 0.0);
    methods!(ComplexField, (x): modulus = f64::abs, norm1 = f64::abs, modulus_squared = |x| x * x);
    methods!(ComplexField, (x): argument = |x| 0_f64.atan2(x));
    methods!(ComplexField, (x y): scale = |x, y| x * y, unscale = div, powc = f64::powf);
    methods!(RealField, (x y): atan2, max, min, copysign);
    compare("clamp", |x, y| RealField::clamp(x, y, real(INFINITY)), f64::max);
    compare("clamp", |x, y| RealField::clamp(x, real(-INFINITY), y), f64::min);
    compare("sinh_cosh", |x, _| x.sinh_cosh().0, |x, _| x.sinh());
    compare("sinh_cosh", |x, _| x.sinh_cosh().1, |x, _| x.cosh());
    assert_eq!(real(-2.0).to_exp(), (real(2.0), real(-1.0)));
    let roots = [4.0, INFINITY, -4.0, -0.001].map(|x| real(x).try_sqrt());
    assert_eq!(roots, [Some(real(2.0)), Some(real(INFINITY)), None, None]);
    assert_eq!([-1e9, 32767.0, 1e9].map(|x| real(x).is_finite()), [false, true, false]);
    assert!(real(0.0).is_sign_positive() && real(-1.0).is_sign_negative() && real(0.0).is_finite());
    assert_eq!(
        (R::min_value(), R::max_value()),
        (Some(Real(I16F16::MIN)), Some(Real(I16F16::MAX)))
    );
}

#[test]
fn constants_are_the_nearest_values() {
    fn check<T: briggs::fixed::traits::FixedSigned + Send + Sync>() {
        let int = |n: i32| oracle::Real::from(n).with_precision(256).value();
        let (pi, ln_2, ln_10) = (oracle::Real::pi(256), int(2).ln(), int(10).ln());
        let constants: [(Real<T>, _); 15] = [
            (RealField::pi(), pi.clone()),
            (RealField::two_pi(), &pi * int(2)),
            (RealField::frac_pi_2(), &pi / int(2)),
            (RealField::frac_pi_3(), &pi / int(3)),
            (RealField::frac_pi_4(), &pi / int(4)),
            (RealField::frac_pi_6(), &pi / int(6)),
            (RealField::frac_pi_8(), &pi / int(8)),
            (RealField::frac_1_pi(), int(1) / &pi),
            (RealField::frac_2_pi(), int(2) / &pi),
            (RealField::frac_2_sqrt_pi(), int(2) / pi.sqrt()),
            (RealField::e(), int(1).exp()),
            (RealField::log2_e(), int(1) / &ln_2),
            (RealField::log10_e(), int(1) / &ln_10),
            (RealField::ln_2(), ln_2.clone()),
            (RealField::ln_10(), ln_10.clone()),
        ];
        for (found, exact) in constants {
            let nearest = oracle::round(&exact, briggs::dynamic::Format::of::<T>(), None);
            assert_eq!(nearest, Some((briggs_harness::typed::raw(found.0), false)), "{found}");
        }
    }
    check::<I16F16>();
    check::<I4F124>();
}

#[test]
fn operators_round_to_nearest_and_saturate() {
    compare("+", |x, y| x + y, |x, y| x + y);
    compare("-", |x, y| x - y, |x, y| x - y);
    compare("/", |x, y| x / y, div);
    compare("%", |x, y| x % y, |x, y| x % y);
    compare("neg", |x, _| -x, |x, _| -x);
    compare("sum", |x, y| [x, y, x].iter().sum(), |x, y| x + y + x);
    compare("product", |x, y| [x, y, x].iter().product(), |x, y| x * y * x);
    let [least, most, ulp] = [I16F16::MIN, I16F16::MAX, I16F16::DELTA].map(Real);
    assert_eq!(
        [ulp * real(0.75), ulp * real(0.5), -ulp * real(0.25)].map(|x| x.0.to_bits()),
        [1, 0, 0]
    );
    assert_eq!([most + ulp, most - least, least * least, most / ulp, -least], [most; 5]);
    assert_eq!(
        [Signed::abs(&least), ComplexField::ceil(most), ComplexField::round(most)],
        [most; 3]
    );
    assert_eq!((least - ulp, least - Real(least.0 + ulp.0)), (least, least));
    assert_eq!(ComplexField::mul_add(real(200.0), real(200.0), least), least);
    assert_eq!(ComplexField::mul_add(real(200.0), real(200.0), real(-30000.0)), real(10000.0));
}

#[test]
fn the_default_epsilon_beyond_a_domain_is_its_end() {
    let (one, epsilon, ulp) = (real(1.0), R::default_epsilon(), Real(I16F16::DELTA));
    let ends = [
        (R::sqrt as fn(R) -> R, real(0.0), -one),
        (R::asin, one, one),
        (R::asin, -one, -one),
        (R::acos, one, one),
        (R::acos, -one, -one),
    ];
    for (function, end, outwards) in ends {
        assert_eq!(function(end + outwards * epsilon), function(end));
        assert!(catch_unwind(|| function(end + outwards * (epsilon + ulp))).is_err());
    }
}

#[test]
fn a_panic_names_its_cause() {
    type Work = fn() -> R;
    let causes: [(Work, &str); 6] = [
        (|| real(1e9) - real(1e9), "∞ - ∞"),
        (|| real(0.0) * (real(1.0) / real(0.0)), "0 · ∞"),
        (|| real(1e9) / real(-1e9), "∞ / ∞"),
        (|| real(1.0) % real(0.0), "x % 0"),
        (|| real(1e9).sin(), "sin(∞)"),
        (|| real(1.01).acos(), "acos: the argument is outside the domain"),
    ];
    for (work, cause) in causes {
        let message = *catch_unwind(work).unwrap_err().downcast::<&str>().unwrap();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn infinities_survive_conversion() {
    for (float, text, whole) in [(INFINITY, "inf", i64::MAX), (-INFINITY, "-inf", i64::MIN)] {
        let x = real(float);
        assert_eq!([R::from_f64(float), R::from_superset(&float), text.parse().ok()], [Some(x); 3]);
        assert_eq!((x.to_f64(), nalgebra::convert(x), x.to_i64()), (Some(float), float, None));
        assert_eq!(
            (nalgebra::try_convert(x), nalgebra::convert_unchecked(x)),
            (None::<i64>, whole)
        );
        assert_eq!(format!("{x:6.2}"), format!("{float:6.2}"));
        let wider: Real<I32F32> = nalgebra::convert(x);
        assert_eq!((wider.to_f64(), R::from_superset(&wider)), (Some(float), Some(x)));
    }
    assert_eq!(R::from_i64(-32768), None);
}

#[test]
fn conversions() {
    assert_eq!([R::from_f64(1e9), R::from_f64(f64::NAN), R::from_u64(40000)], [None; 3]);
    assert_eq!((real(-2.75).to_i32(), real(-2.75).to_f32()), (Some(-2), Some(-2.75)));
    assert_eq!((real(-0.5).to_u8(), real(-1.0).to_u8()), (Some(0), None));
    assert_eq!((NumCast::from(-3_i8), NumCast::from(0.1_f32)), (Some(real(-3.0)), Some(real(0.1))));
    let large: Option<Real<briggs::fixed::types::I64F64>> = NumCast::from(i64::MAX - 1);
    assert_eq!(large.and_then(|x| x.to_i64()), Some(i64::MAX - 1));
    assert_eq!((R::from_str_radix("-a.8", 16), "0.1".parse()), (Ok(real(-10.5)), Ok(real(0.1))));
    assert!(R::from_str_radix("1", 3).is_err());
    assert_eq!(format!("{:6.2}", real(1.5)), "  1.50");
    assert_eq!([1e9, 0.1].map(|x| R::from_subset(&x)), [Real(I16F16::MAX), real(0.1)]);
    let [fine, huge] = [0.1, 1e6].map(|x| Real(I32F32::from_num(x)));
    assert_eq!([&fine, &huge].map(R::from_superset), [Some(real(0.1)), None]);
    assert_eq!([0.1, 1e6].map(|x: f64| R::from_superset(&x)), [Some(real(0.1)), None]);
}

#[test]
fn every_conversion_to_an_integer_cuts_as_a_float_does() {
    for x in [-128.5, -1.5, -0.5, 0.5, 1.5, 127.5] {
        let (by_float, by_trait) = (nalgebra::try_convert::<f64, i8>(x), real(x).to_i8());
        assert_eq!([nalgebra::try_convert(real(x)), by_trait], [by_float; 2], "{x}");
        assert_eq!(nalgebra::convert_unchecked::<R, i32>(real(x)), x as i32, "{x}");
    }
    assert_eq!(
        [-0.5, -1.0, 256.0].map(|x| nalgebra::try_convert(real(x))),
        [Some(0_u8), None, None]
    );
    assert_eq!(nalgebra::try_convert(real(-1.5)), Some(-1.5_f32));
}

#[test]
fn approximate_equality() {
    let [least, most, none] = [I16F16::MIN, I16F16::MAX, I16F16::ZERO].map(Real);
    assert!(!least.abs_diff_eq(&most, most) && !most.abs_diff_eq(&most, real(-1.0)));
    assert!(most.ulps_eq(&most, none, 0) && !briggs::approx::relative_eq!(most, real(32767.999)));
    assert!(real(1.0).abs_diff_eq(&real(1.25), real(0.25)));
    let relative = |most| real(100.0).relative_eq(&real(75.0), none, real(most));
    assert!(relative(0.25) && !relative(0.24));
    let in_ulps = |most| none.ulps_eq(&Real(I16F16::from_bits(-3)), none, most);
    assert!(in_ulps(3) && !in_ulps(2));
    assert!(briggs::approx::ulps_eq!(none, Real(I16F16::from_bits(256)), max_ulps = 1));
}
