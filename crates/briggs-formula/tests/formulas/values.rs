//! What formulas evaluate to.

use briggs::dynamic::{CallError, Function, Method, Output, Shape};
use briggs_formula::{Error, Format, Formula, Rounding};
use fastrand::Rng;

use crate::{MODES, floor_and_ceiling, formula, signed, whole};

const CASES: &str = include_str!("../cases.tsv");

fn real_functions() -> impl Iterator<Item = Function> {
    Function::ALL.iter().copied().filter(|function| function.results() == 1)
}

#[test]
fn values_agree_with_mpmath() {
    let lines: Vec<_> = CASES.lines().filter(|line| !line.starts_with('#')).collect();
    assert!(lines.len() > 600);
    for line in lines {
        let [text, x, frac, bits, output_frac, mode, expected] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let formula = formula(text);
        let x = [(x.parse().unwrap(), signed(128, frac.parse().unwrap()))];
        let output = signed(bits.parse().unwrap(), output_frac.parse().unwrap());
        let rounding = MODES.iter().find(|(name, _)| *name == mode).unwrap().1;
        let found = formula.evaluate(&x[..formula.variables().len()], output, rounding);
        let found = found.map(|found| (found.raw, found.undecided));
        assert_eq!(found, Ok((expected.parse().unwrap(), false)), "{line}");
    }
}

/// A new function fails here until `definitions.rs` has its line. The library's own tests hold it to an oracle.
#[test]
fn every_function_has_formulas_that_give_the_128_bits_of_the_library() {
    let (format, mut rng) =
        (briggs::dynamic::Format::new(true, 128, 124).unwrap(), Rng::with_seed(3));
    for &function in Function::ALL {
        let (formulas, mut compared) = (Formula::of(function), 0);
        assert_eq!(formulas.len(), function.results(), "{function:?}");
        for _ in 0..40 {
            let mut arguments: Vec<(i128, Format)> = (0..function.arguments())
                .map(|_| (rng.i128(..) >> rng.u32(..5), format.into()))
                .collect();
            if let [.., (_, Shape::Whole)] = function.parameters() {
                *arguments.last_mut().unwrap() = (rng.i128(-5..5), signed(32, 0));
            }
            let raw: Vec<_> = arguments.iter().map(|&(raw, _)| raw).collect();
            let expected = function.evaluate(Method::Fast, &raw, format, format);
            let part =
                |formula: &Formula| formula.evaluate(&arguments, format.into(), Rounding::Nearest);
            let found: Result<Vec<_>, _> =
                formulas.iter().map(|formula| Ok::<_, Error>(part(formula)?.raw)).collect();
            assert_eq!(
                found.ok().as_deref(),
                expected.as_ref().ok().map(Output::parts),
                "{function:?} of {raw:?}"
            );
            compared += u32::from(expected.is_ok());
        }
        assert!(compared > 3, "{function:?}");
    }
}

/// The library settles domains, poles and ties by other means, so it is a second opinion on them.
#[test]
fn every_real_function_has_the_edges_and_ties_of_the_library() {
    let input = briggs::dynamic::Format::new(true, 8, 2).unwrap();
    for function in real_functions() {
        let count = function.arguments();
        let call = formula(&format!("{}({})", function.name(), ["a", "b", "c"][..count].join(",")));
        let second = if function == Function::Powi { signed(8, 0) } else { input.into() };
        let values: Vec<i128> = match count {
            1 => (-128..128).collect(),
            _ => vec![-16, -9, -4, -3, -2, -1, 0, 1, 2, 3, 4, 8, 9, 16, 32, 36],
        };
        for index in 0..values.len().pow(count as u32) {
            let raw: Vec<_> = (0..count)
                .map(|k| values[index / values.len().pow(k as u32) % values.len()])
                .collect();
            let formats = [input.into(), second, input.into()];
            let arguments: Vec<_> = raw.iter().copied().zip(formats).collect();
            // The named `phase` wraps after it rounds, which shows where the result is coarse.
            for frac in if function == Function::Phase { [12, 12] } else { [0, 2] } {
                let output = briggs::dynamic::Format::new(true, 16, frac).unwrap();
                let expected = match function.evaluate(Method::Cordic, &raw, input, output) {
                    Ok(result) => Ok((result.parts()[0], result.saturated(), false)),
                    Err(CallError::Undefined(error)) => Err(Error::Undefined(error)),
                    Err(error) => panic!("{error}"),
                };
                let found = call.evaluate(&arguments, output.into(), Rounding::Nearest);
                let found = found.map(|found| (found.raw, found.saturated, found.undecided));
                assert_eq!(found, expected, "{call} of {raw:?} in {output}");
            }
        }
    }
}

#[test]
fn each_mode_rounds_as_it_says() {
    for (text, expected) in [
        ("2.5", [2, 3, 3, 2, 3, 2]),
        ("3.5", [4, 4, 4, 3, 4, 3]),
        ("-2.5", [-2, -2, -3, -3, -2, -2]),
        ("-0.5", [0, 0, -1, -1, 0, 0]),
        ("-3", [-3; 6]),
        ("-2.25", [-2, -2, -2, -3, -2, -2]),
        ("e", [3, 3, 3, 2, 3, 2]),
        ("-e", [-3, -3, -3, -3, -2, -2]),
    ] {
        assert_eq!(MODES.map(|(_, mode)| whole(text, mode).unwrap().raw), expected, "{text}");
    }
}

#[test]
fn rational_values_are_known_exactly() {
    for (text, expected) in [
        ("2.2*5", 11),
        ("(0.1 + 0.2)*10", 3),
        ("0x7fff + 1e2 - 250e-1 + .5*2.", 32843),
        ("sin(1000001*pi)", 0),
        ("2*sin(7*pi/6)", -1),
        ("2*cos(pi/3) + cos(-pi)", 0),
        ("tan(3*pi/4)", -1),
        ("2*sin(to_radians(30))", 1),
        ("to_degrees(asin(-0.5)) + 3*acos(-0.5)/pi", -28),
        ("atan2_degrees(-1/3, -1/3)", -135),
        ("sqrt(pi^2/9)*3/pi", 1),
        ("(32/243)^2.2*177147", 2048),
        ("cbrt(-0.027)*10", -3),
        ("3*log(4/9, 27/8)", -2),
        ("log10(0.001) + log2(2^100) + amplitude_to_db(0.1)", 77),
        ("db_to_power(-20)*100", 1),
        ("hypot(0.3, 0.4)*2", 1),
        ("exp(0)/3*3 + ln(1) + cosh(0) + 2*sigmoid(0) + logit(0.5) + acosh(1)", 3),
        ("floor(-2.5) + floor(3) + floor(pi) + floor(log2(8)) + i0(0)", 7),
        ("mod(-7, 3) + mod(7, -3) + mod(5.5, 0.25) + 2*mod(7*pi/2, 2*pi)/pi", 3),
        ("floor(tanh(30000)) + floor(-exp(-1e30))", -1),
        ("0*e + e^0 + 1^e", 2),
        ("min(3, 1/3, e)*3 + max(-e, -2) + abs(-7)", 6),
        ("exp(ln(0)) + 1/ln(0) + tanh(atanh(1)) + 2*atan(rsqrt(0))/pi", 2),
    ] {
        assert_eq!(floor_and_ceiling(text), [expected; 2], "{text}");
    }
}

#[test]
fn a_limit_is_known_to_be_neared_from_one_side() {
    for (text, floor) in [
        ("tanh(30000)", 0),
        ("tanh(-1e30)", -1),
        ("255*sigmoid(1e30)", 254),
        ("tanh(1e6)^3", 0),
        ("softplus(30000)", 30000),
        ("30000*tanh(softplus(30000))", 29999),
        ("-30000*tanh(softplus(-30000))", -1),
        ("gelu(30000)", 29999),
        ("silu(30000)", 29999),
        ("erfc(1e6)", 0),
        ("sinc(1e-9000)", 0),
        ("exp(-1e30)", 0),
        ("cos(1e-9000)", 0),
        ("cosh(1e-9000)", 1),
        ("sin(-1e-9000)", -1),
        ("ln_1p(1e-9000)", 0),
        ("1 - 0.5^1e11", 0),
        ("i0(1e-9000)", 1),
        ("1/i0(1e30)", 0),
        // The terms of these series are too small for their sizes to be told apart.
        ("erf(exp(-exp(28)))", 0),
        ("erf(-exp(-exp(27.3)))", -1),
        ("2*normal_cdf(exp(-exp(28)))", 1),
        ("gelu(exp(-exp(28)))", 0),
        ("i0(exp(-exp(28)))", 1),
    ] {
        assert_eq!(floor_and_ceiling(text), [floor, floor + 1], "{text}");
    }
}

#[test]
fn an_identity_is_taken_for_the_boundary_and_flagged() {
    for (text, rounding, expected) in [
        ("sin(1)^2 + cos(1)^2", Rounding::Down, 1),
        ("-exp(ln(3))", Rounding::Down, -3),
        ("5*sin(pi/4)^2", Rounding::Nearest, 2),
        ("7*sin(pi/4)^2", Rounding::Nearest, 4),
        ("0.25 + sqrt(sqrt(2)^2 - 2)", Rounding::Nearest, 0),
        ("floor(sqrt(2)^2)", Rounding::Nearest, 2),
        ("cosh(200)^2 - sinh(200)^2", Rounding::Down, 1),
        ("(-2)^(sqrt(3)^2)", Rounding::Nearest, -8),
    ] {
        let found = whole(text, rounding).unwrap();
        assert_eq!((found.raw, found.undecided), (expected, true), "{text}");
    }
    assert!(!whole("sin(1)^2 + cos(1)^2", Rounding::Nearest).unwrap().undecided);
    assert_eq!(whole("1/(sqrt(2)^2 - 2)", Rounding::Nearest), Err(Error::TakenForUndefined));
}

#[test]
fn what_has_lost_all_its_bits_is_refused() {
    for text in ["1e9000 + e - 1e9000", "sin(1e9000)", "1/(1e9000 + e - 1e9000)", "(-2)^9^9^9"] {
        assert_eq!(whole(text, Rounding::Nearest), Err(Error::BeyondLimits), "{text}");
    }
}

#[test]
fn what_lies_beside_a_boundary_is_never_taken_for_it() {
    assert!(matches!(
        whole("sqrt(erf(60) - erf(61))", Rounding::Nearest),
        Err(Error::Undefined(_))
    ));
    for text in [
        "ln(erf(201) - erf(200))",
        "1/(erfc(200) - erfc(201))",
        "exp(20000)/(1 + exp(20000))",
        "ln(exp_m1(-20000) - exp_m1(-20001))",
        "floor(sinh(9000)/cosh(9000))",
        "sqrt(2) + 1e-9000 - sqrt(2)",
        "sqrt(2) + exp(-1e30) - sqrt(2)",
    ] {
        assert_eq!(whole(text, Rounding::Down), Err(Error::BeyondLimits), "{text}");
    }
}

#[test]
fn domains_poles_and_overflow() {
    for text in [
        "1/0",
        "tan(pi/2)",
        "0*ln(0)",
        "ln(0) - ln(0)",
        "sin(ln(0))",
        "(-8)^(1/3)",
        "(-1)^pi",
        "asin(1 + 1e-99)",
        "powi(2, 0.5)",
        "mod(1, 0)",
    ] {
        assert!(matches!(whole(text, Rounding::Nearest), Err(Error::Undefined(_))), "{text}");
    }
    let (least, greatest) = (i64::MIN.into(), i64::MAX.into());
    for (text, limit) in [
        ("20*ln(0) + e", least),
        ("ln(0)/-2", greatest),
        ("9^9^9", greatest),
        ("floor(-9^9^9) + floor(ln(0))", least),
        ("i0(-30000)", greatest),
        ("2^63 - 0.5", greatest),
    ] {
        let found = whole(text, Rounding::Nearest).unwrap();
        assert_eq!((found.raw, found.saturated), (limit, true), "{text}");
    }
    let (byte, widest) = (signed(8, 0), Format::new(false, 128, 0).unwrap());
    let raw =
        |text, x| formula(text).evaluate(&[x], widest, Rounding::Nearest).map(|found| found.raw);
    assert_eq!(raw("x^x^x^x", (9, byte)), Ok(-1));
    assert_eq!(raw("x - 1", (-1, widest)), Ok(-2));
    assert_eq!(raw("x", (128, byte)), Err(Error::ArgumentRange));
    assert_eq!(raw("x + y", (1, byte)), Err(Error::ArgumentCount));
}
