//! Holds a core's model to the oracle.

use std::collections::HashMap;

use briggs_harness::{Case, oracle};
use briggs_hdl::{Core, Format, Function, Request, Rounding};
use fastrand::Rng;

use crate::{generate, input_bits, is};

/// The bits below the last place to which the oracle gives a faithful result's exact value.
const FINE: u32 = 14;

/// The oracle's view of one input: every argument in one format, the catalogue's angle included.
fn case(request: &Request, input: &[i128], output: Format) -> Case {
    let mut extra = vec![request.input_extra_frac; input.len()];
    if request.angle_format.is_some() {
        extra[input.len() - 1] = request.angle_extra_frac;
    }
    let fracs =
        request.arguments().into_iter().zip(extra).map(|(format, extra)| format.frac() + extra);
    let mut arguments: Vec<_> = input.iter().copied().zip(fracs).collect();
    if let Some(angle) = request.angle {
        assert_eq!(angle, "-2.5".parse().unwrap());
        arguments.push((-5, 1));
    }
    let (frac, mut raw) = (arguments.iter().map(|argument| argument.1).max().unwrap(), [0; 4]);
    for (raw, (value, own_frac)) in raw.iter_mut().zip(arguments) {
        *raw = value << (frac - own_frac);
    }
    let whole = request.arguments().iter().map(|it| it.bits() - it.frac()).fold(3, u32::max);
    Case {
        function: request.function,
        input: Format::new(true, whole + frac + 1, frac).unwrap(),
        output,
        raw,
    }
}

/// The results in `output`, which is signed, or `None` outside the domain.
fn expected(request: &Request, inputs: &[Vec<i128>], output: Format) -> Vec<Option<[i128; 2]>> {
    let (mut phase, mut sines) = (0, HashMap::new());
    let one = |input: &Vec<i128>| {
        let mut case = case(request, input, output);
        if is(request, "oscillator") {
            let next = (phase + input[0]).rem_euclid(1 << case.input.frac());
            case.raw[0] = std::mem::replace(&mut phase, next);
        } else if is(request, "rotate_turns") {
            let angle =
                Case { function: Function::SinCosTurns, raw: [case.raw[2], 0, 0, 0], ..case };
            let mut turned = |precision, slack| {
                let sin_cos = || oracle::values(&angle, precision).unwrap();
                let pair = sines.entry((case.raw[2], precision)).or_insert_with(sin_cos);
                let [re, im] =
                    [0, 1].map(|part| oracle::real(case.raw[part], case.input, precision));
                let parts = [&re * &pair[1] - &im * &pair[0], &re * &pair[0] + &im * &pair[1]];
                let [re, im] = parts.map(|part| oracle::round(&part, output, slack));
                Some([re?.0, im?.0])
            };
            // At a second look, the oracle takes what is within 2^-1500 of a midpoint for a tie.
            return turned(192, Some(32)).or_else(|| turned(1700, None));
        }
        Some(case.expected().ok()?.0)
    };
    inputs.iter().map(one).collect()
}

/// Holds the model to the oracle, and returns its errors in ulps.
pub fn check(request: &Request, core: &Core, inputs: &[Vec<i128>]) -> Vec<f64> {
    let (output, frac) = (request.output, request.output.frac() + request.output_extra_frac);
    let fine = if request.rounding == Rounding::Nearest { 0 } else { FINE };
    let wide = Format::new(true, output.bits().max(frac) + 2 + fine, frac + fine).unwrap();
    let ((least, greatest), mut errors) = (oracle::limits(output), Vec::new());
    assert!(core.error_bound() < 1.0, "{request:?}");
    let outcomes = core.evaluate_all(inputs).unwrap();
    for ((input, found), exact) in inputs.iter().zip(outcomes).zip(expected(request, inputs, wide))
    {
        let context = || format!("{request:?} at {input:?} gives {found:?} for {exact:?}");
        assert_eq!(found.undefined(), exact.is_none(), "{}", context());
        let mut exact = exact.unwrap_or_default();
        if request.function == Function::Phase {
            // The result is within the one turn of its format, and is measured from the nearest turn.
            let (result, turn) = (found.parts()[0], 1_i128 << frac);
            let start = if output.is_signed() { -(turn / 2) } else { 0 };
            assert!((start..start + turn).contains(&result) && !found.saturated(), "{}", context());
            exact[0] += ((result << fine) - exact[0] + (turn << fine) / 2).div_euclid(turn << fine)
                * (turn << fine);
        }
        for (part, exact) in found.parts().iter().zip(exact) {
            let gap = (part << fine) - exact.clamp(least << fine, greatest << fine);
            let (error, doubt) = (gap as f64 / f64::from(1 << FINE), 0.5 / f64::from(1 << FINE));
            let is_exact = fine == 0 || found.undefined();
            assert!(
                if is_exact { gap == 0 } else { error.abs() <= core.error_bound() + doubt },
                "{}",
                context()
            );
            errors.push(error);
        }
        let beyond = |by: i128| {
            let parts = &exact[..found.parts().len()];
            parts
                .iter()
                .any(|&exact| exact - (greatest << fine) > by || (least << fine) - exact > by)
        };
        let (must, may) =
            if fine == 0 { (beyond(0), beyond(0)) } else { (beyond(1 << fine), beyond(-1)) };
        assert!(if found.saturated() { may } else { !must }, "{}", context());
    }
    errors
}

/// Every input if there are at most `count`, and otherwise corners and values of every size.
pub fn inputs(request: &Request, count: usize) -> Vec<Vec<i128>> {
    let (formats, mut random) = (request.arguments(), Rng::with_seed(1959));
    if input_bits(request) <= count.ilog2() {
        let input = |mut rest: i128| {
            let take = |&format: &Format| {
                let raw = oracle::wrap(rest, format);
                rest >>= format.bits();
                raw
            };
            formats.iter().map(take).collect()
        };
        return (0..1 << input_bits(request)).map(input).collect();
    }
    let mut value = |&format: &Format| {
        let ((least, greatest), any) =
            (oracle::limits(format), oracle::wrap(random.i128(..), format));
        match random.u8(..8) {
            0..2 => {
                // Near ±1 is where the inverse functions are hard.
                let (one, near) = (1 << format.frac(), random.i128(-3..=3));
                let corners = [least, greatest, 0, 1, -1, one, one + near, near - one];
                oracle::wrap(corners[random.usize(..8)], format)
            }
            2..5 => any >> random.u32(..format.bits()),
            _ => any,
        }
    };
    (0..count).map(|_| formats.iter().map(&mut value).collect()).collect()
}

pub fn check_sample(request: &Request, count: usize) -> Vec<f64> {
    check(request, &generate(request), &inputs(request, count))
}
