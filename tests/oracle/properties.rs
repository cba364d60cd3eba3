//! Symmetry, monotonicity and inverse pairs. Correct rounding makes the first two exact.

use briggs::dynamic::Function::{self, *};
use briggs::dynamic::{Format, Method};
use briggs_harness::support::check_property;
use briggs_harness::{Case, format, inputs, oracle};
use quickcheck::{Arbitrary, Gen, TestResult, Testable};

/// A signed format, an engine, and two arguments that can be negated and stepped.
#[derive(Clone, Copy, Debug)]
struct Point {
    format: Format,
    method: Method,
    x: i128,
    y: i128,
}

impl Arbitrary for Point {
    fn arbitrary(g: &mut Gen) -> Self {
        let format =
            format(g.choose(&["I8F8", "I16F16", "I4F28", "I32F32", "I8F56", "I64F64"]).unwrap());
        let mut rng = fastrand::Rng::with_seed(u64::arbitrary(g));
        let greatest = oracle::limits(format).1 - 1;
        let mut draw = || inputs::any_magnitude(&mut rng, format).clamp(-greatest, greatest);
        Self { format, method: *g.choose(Method::ALL).unwrap(), x: draw(), y: draw() }
    }
}

impl Point {
    /// The result, if there is one and it fits.
    fn parts(&self, function: Function, x: i128, y: i128) -> Option<[i128; 2]> {
        let case = Case { function, input: self.format, output: self.format, raw: [x, y, 0, 0] };
        let (parts, overflow) = case.probe(self.method).trace().answer.ok()?;
        (!overflow).then_some(parts)
    }

    fn at(&self, function: Function, x: i128) -> Option<i128> {
        Some(self.parts(function, x, self.y)?[0])
    }

    fn value(&self, raw: i128) -> f64 {
        raw as f64 / 2_f64.powi(self.format.frac() as i32)
    }
}

/// A property of one function. It is `None` at a point where a result is missing.
struct Property(Function, fn(Point, Function) -> Option<bool>);

impl Testable for Property {
    fn result(&self, g: &mut Gen) -> TestResult {
        let point = Point::arbitrary(g);
        match self.1(point, self.0) {
            Some(true) => TestResult::passed(),
            Some(false) => TestResult::error(format!("{} at {point:?}", self.0.name())),
            None => TestResult::discard(),
        }
    }
}

/// Each function must pass a full count of cases of its own, so none can go unchecked.
fn check_each(functions: &[Function], holds: fn(Point, Function) -> Option<bool>) {
    functions.iter().for_each(|&function| check_property(Property(function, holds)));
}

#[test]
fn odd_and_even_functions() {
    let odd = [
        Sin,
        Tan,
        Asin,
        Atan,
        Sinh,
        Tanh,
        Asinh,
        Atanh,
        Recip,
        Div,
        SinCosTurns,
        Cbrt,
        ToDegrees,
        ToRadians,
        SinCosDegrees,
        Mul,
    ];
    check_each(&odd, |p, f| Some(p.at(f, -p.x)?.wrapping_neg() == p.at(f, p.x)?));
    check_each(&[Cos, Cosh, Hypot], |p, f| Some(p.at(f, -p.x)? == p.at(f, p.x)?));
}

#[test]
fn complex_functions_commute_with_conjugation() {
    check_each(&[Cexp, Cln, Csqrt, ToPolar, FromPolar], |p, f| {
        let [re, im] = p.parts(f, p.x, p.y).filter(|_| p.y != 0)?;
        Some(p.parts(f, p.x, -p.y)? == [re, im.wrapping_neg()])
    });
}

#[test]
fn monotonic_functions_never_turn_back() {
    let rising = [
        Exp,
        Exp2,
        Exp10,
        ExpM1,
        Ln,
        Log2,
        Log10,
        Ln1p,
        Sqrt,
        Sinh,
        Tanh,
        Asinh,
        Acosh,
        Atanh,
        Asin,
        Atan,
        Cbrt,
        Sigmoid,
        Softplus,
        Logit,
        Erf,
        NormalCdf,
        AmplitudeToDb,
        PowerToDb,
        DbToAmplitude,
        DbToPower,
    ];
    check_each(&rising, |p, f| Some(p.at(f, p.x)? <= p.at(f, p.x + 1)?));
    check_each(&[Acos, Rsqrt, Erfc], |p, f| Some(p.at(f, p.x)? >= p.at(f, p.x + 1)?));
}

/// Where f has a slope of at least 2, its inverse halves f's rounding error, and so returns x itself.
#[test]
fn inverse_pairs_undo_each_other() {
    check_each(&[Exp, Exp2, Exp10, ExpM1, Sinh, Cosh, Tan, Atanh, Asin, Acos], |p, f| {
        let x = p.value(p.x);
        let (inverse, steep) = match f {
            Exp => (Ln, x > 0.7),
            Exp2 => (Log2, x > 1.6),
            Exp10 => (Log10, x > 0.0),
            ExpM1 => (Ln1p, x > 0.7),
            Sinh => (Asinh, x.abs() > 1.4),
            Cosh => (Acosh, x > 1.5),
            Tan => (Atan, (0.8..1.5).contains(&x.abs())),
            Atanh => (Tanh, x.abs() > 0.71),
            Asin => (Sin, x.abs() > 0.87),
            _ => (Cos, x.abs() > 0.87),
        };
        Some(p.at(inverse, p.at(f, steep.then_some(p.x)?)?)? == p.x)
    });
}

#[test]
fn polar_form_goes_there_and_back() {
    check_each(&[ToPolar], |p, f| {
        let [radius, angle] = p.parts(f, p.x, p.y)?;
        let [x, y] = p.parts(FromPolar, radius, angle)?;
        // Half a unit each from the radius, the angle times the radius, and the last rounding.
        let slack = 1.0 + p.value(radius) / 2.0;
        Some(x.abs_diff(p.x).max(y.abs_diff(p.y)) as f64 <= slack * 1.001)
    });
}
