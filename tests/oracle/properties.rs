//! Symmetry, monotonicity and inverse pairs. Correct rounding makes the first two exact.

use briggs::dynamic::Function::{self, *};
use briggs::dynamic::{Format, Method};
use briggs_harness::support::check_property;
use briggs_harness::{Case, format, inputs};
use quickcheck::{Arbitrary, Gen, TestResult};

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
        let greatest = format.raw_limits().1 - 1;
        let mut draw = || inputs::any_magnitude(&mut rng, format).clamp(-greatest, greatest);
        Self { format, method: *g.choose(Method::ALL).unwrap(), x: draw(), y: draw() }
    }
}

impl Point {
    /// The result, if there is one and it fits.
    fn parts(&self, function: Function, x: i128, y: i128) -> Option<[i128; 2]> {
        let case = Case { function, input: self.format, output: self.format, raw: [x, y, 0, 0] };
        case.evaluate(self.method).ok().filter(|&(_, overflow)| !overflow).map(|(parts, _)| parts)
    }

    fn at(&self, function: Function, x: i128) -> Option<i128> {
        Some(self.parts(function, x, self.y)?[0])
    }

    fn value(&self, raw: i128) -> f64 {
        raw as f64 / 2_f64.powi(self.format.frac() as i32)
    }
}

/// Whether `holds` for each function that has both results.
fn for_each(functions: &[Function], holds: impl Fn(Function) -> Option<bool>) -> TestResult {
    match functions.iter().find(|&&function| holds(function) == Some(false)) {
        Some(function) => TestResult::error(function.name()),
        None if functions.iter().all(|&function| holds(function).is_none()) => {
            TestResult::discard()
        }
        None => TestResult::passed(),
    }
}

#[test]
fn odd_and_even_functions() {
    fn odd(p: Point) -> TestResult {
        let functions = [Sin, Tan, Asin, Atan, Sinh, Tanh, Asinh, Atanh, Recip, Div, SinCosTurns];
        for_each(&functions, |f| Some(p.at(f, -p.x)?.wrapping_neg() == p.at(f, p.x)?))
    }
    fn even(p: Point) -> TestResult {
        for_each(&[Cos, Cosh, Hypot], |f| Some(p.at(f, -p.x)? == p.at(f, p.x)?))
    }
    check_property(odd as fn(_) -> _);
    check_property(even as fn(_) -> _);
}

#[test]
fn complex_functions_commute_with_conjugation() {
    fn property(p: Point) -> TestResult {
        for_each(&[Cexp, Cln, Csqrt, ToPolar, FromPolar], |f| {
            let [re, im] = p.parts(f, p.x, p.y).filter(|_| p.y != 0)?;
            Some(p.parts(f, p.x, -p.y)? == [re, im.wrapping_neg()])
        })
    }
    check_property(property as fn(_) -> _);
}

#[test]
fn monotonic_functions_never_turn_back() {
    fn rising(p: Point) -> TestResult {
        let functions = [
            Exp, Exp2, Exp10, ExpM1, Ln, Log2, Log10, Ln1p, Sqrt, Sinh, Tanh, Asinh, Acosh, Atanh,
            Asin, Atan,
        ];
        for_each(&functions, |f| Some(p.at(f, p.x)? <= p.at(f, p.x + 1)?))
    }
    fn falling(p: Point) -> TestResult {
        for_each(&[Acos, Rsqrt], |f| Some(p.at(f, p.x)? >= p.at(f, p.x + 1)?))
    }
    check_property(rising as fn(_) -> _);
    check_property(falling as fn(_) -> _);
}

/// Where f has a slope of at least 2, its inverse halves f's rounding error, and so returns x itself.
#[test]
fn inverse_pairs_undo_each_other() {
    fn property(p: Point) -> TestResult {
        let x = p.value(p.x);
        for_each(&[Exp, Exp2, Exp10, ExpM1, Sinh, Cosh, Tan, Atanh, Asin, Acos], |f| {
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
            Some(p.at(inverse, p.at(f, p.x).filter(|_| steep)?)? == p.x)
        })
    }
    check_property(property as fn(_) -> _);
}

#[test]
fn polar_form_goes_there_and_back() {
    fn property(p: Point) -> TestResult {
        for_each(&[ToPolar], |f| {
            let [radius, angle] = p.parts(f, p.x, p.y)?;
            let [x, y] = p.parts(FromPolar, radius, angle)?;
            // Half a unit each from the radius, the angle times the radius, and the last rounding.
            let slack = 1.0 + p.value(radius) / 2.0;
            Some(x.abs_diff(p.x).max(y.abs_diff(p.y)) as f64 <= slack * 1.001)
        })
    }
    check_property(property as fn(_) -> _);
}
