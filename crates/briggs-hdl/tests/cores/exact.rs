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
    if request.angle_format.is_some() && !is(request, "to_polar_turns") {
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

/// One result of a core, as the oracle has it for each input.
struct Column {
    format: Format,
    frac: u32,
    wraps: bool,
    exact: Vec<Option<i128>>,
}

/// The results with `fine` more bits.
fn columns(request: &Request, inputs: &[Vec<i128>], fine: u32) -> Vec<Column> {
    let of = |request: &Request, inputs: &[Vec<i128>]| {
        let (format, frac) = (request.output, request.output.frac() + request.output_extra_frac);
        let wide = Format::new(true, format.bits().max(frac) + 2 + fine, frac + fine).unwrap();
        let (all, wraps) = (expected(request, inputs, wide), request.function == Function::Phase);
        let exact = |place: usize| all.iter().map(|parts| Some((*parts)?[place])).collect();
        let places = 0..request.function.results();
        Vec::from_iter(places.map(|place| Column { format, frac, wraps, exact: exact(place) }))
    };
    if !is(request, "to_polar_turns") {
        return of(request, inputs);
    }
    let [mut length, mut phase] = [request.clone(), request.clone()];
    (length.function, phase.function) = (Function::Hypot, Function::Phase);
    if let Some(format) = request.angle_format {
        (phase.output, phase.output_extra_frac) = (format, request.angle_extra_frac);
    }
    let swapped = Vec::from_iter(inputs.iter().map(|input| vec![input[1], input[0]]));
    of(&length, inputs).into_iter().chain(of(&phase, &swapped)).collect()
}

/// Holds the model to the oracle, and returns its errors in ulps.
pub fn check(request: &Request, core: &Core, inputs: &[Vec<i128>]) -> Vec<f64> {
    let fine = if request.rounding == Rounding::Nearest { 0 } else { FINE };
    let (columns, mut errors) = (columns(request, inputs, fine), Vec::new());
    assert!(core.error_bound() < 1.0, "{request:?}");
    for (row, found) in core.evaluate_all(inputs).unwrap().into_iter().enumerate() {
        let (mut must_saturate, mut may_saturate) = (false, false);
        assert_eq!(found.parts().len(), columns.len());
        for (&part, column) in found.parts().iter().zip(&columns) {
            let (input, exact) = (&inputs[row], column.exact[row]);
            let context = || format!("{request:?} at {input:?} gives {found:?} for {exact:?}");
            assert_eq!(found.undefined(), exact.is_none(), "{}", context());
            let (mut exact, (least, greatest)) =
                (exact.unwrap_or(0), oracle::limits(column.format));
            if column.wraps {
                // The result is within the one turn of its format, and is measured from the nearest turn.
                let turn = 1_i128 << column.frac;
                let start = if column.format.is_signed() { -(turn / 2) } else { 0 };
                assert!((start..start + turn).contains(&part), "{}", context());
                exact += ((part << fine) - exact + (turn << fine) / 2).div_euclid(turn << fine)
                    * (turn << fine);
            } else {
                let beyond = (exact - (greatest << fine)).max((least << fine) - exact);
                must_saturate |= beyond > if fine == 0 { 0 } else { 1 << fine };
                may_saturate |= beyond > if fine == 0 { 0 } else { -1 };
                exact = exact.clamp(least << fine, greatest << fine);
            }
            let gap = (part << fine) - exact;
            let (error, doubt) = (gap as f64 / f64::from(1 << FINE), 0.5 / f64::from(1 << FINE));
            let is_exact = fine == 0 || found.undefined();
            assert!(
                if is_exact { gap == 0 } else { error.abs() <= core.error_bound() + doubt },
                "{}",
                context()
            );
            errors.push(error);
        }
        let is_right = if found.saturated() { may_saturate } else { !must_saturate };
        assert!(is_right, "{request:?} at {:?} gives {found:?}", inputs[row]);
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
