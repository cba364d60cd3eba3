//! The model keeps the promise in its header.

use briggs_harness::{Case, format, oracle};
use briggs_hdl::{Architecture, Core, Engine, Format, Function, Request, Rounding};
use fastrand::Rng;

use crate::{catalogue, generate, input_bits, random_format, request};

/// The bits below the last place to which the oracle gives a faithful result's exact value.
const FINE: u32 = 14;

/// The oracle's view of one input: every argument in one format, the catalogue's angle included.
fn case(request: &Request, input: &[i128], output: Format) -> Case {
    let mut arguments: Vec<_> = input.iter().copied().zip(request.arguments()).collect();
    if let Some(angle) = request.angle {
        assert_eq!(angle, "-2.5".parse().unwrap());
        arguments.push((-5, format("I3F1")));
    }
    let frac = arguments.iter().map(|argument| argument.1.frac()).max().unwrap();
    let whole = arguments.iter().map(|(_, format)| format.bits() - format.frac()).max().unwrap();
    let mut raw = [0; 4];
    for (raw, (value, format)) in raw.iter_mut().zip(arguments) {
        *raw = value << (frac - format.frac());
    }
    let input = Format::new(true, whole + frac + 1, frac).unwrap();
    Case { function: request.function, input, output, raw }
}

/// Holds the model to the oracle, and returns its errors in ulps.
fn check(request: &Request, core: &Core, inputs: &[Vec<i128>]) -> Vec<f64> {
    let (output, mut errors) = (request.output, Vec::new());
    let (least, greatest) = oracle::limits(output);
    let fine = Format::new(true, output.bits() + 2 + FINE, output.frac() + FINE).unwrap();
    assert!(core.error_bound() < 1.0, "{request:?}");
    for (input, found) in inputs.iter().zip(core.evaluate_all(inputs).unwrap()) {
        let context = || format!("{request:?} at {input:?} gives {found:?}");
        let nearest = request.rounding == Rounding::Nearest;
        let expected = case(request, input, if nearest { output } else { fine }).expected();
        assert_eq!(found.undefined(), expected.is_err(), "{}", context());
        let (parts, saturated) = expected.unwrap_or_default();
        let parts = &parts[..found.parts().len()];
        if nearest || found.undefined() {
            assert_eq!((found.parts(), found.saturated()), (parts, saturated), "{}", context());
            continue;
        }
        for (part, exact) in found.parts().iter().zip(parts) {
            let gap = (part << FINE) - exact.clamp(&(least << FINE), &(greatest << FINE));
            let (error, doubt) = (gap as f64 / f64::from(1 << FINE), 0.5 / f64::from(1 << FINE));
            assert!(error.abs() <= core.error_bound() + doubt, "{}: {error} ulp", context());
            errors.push(error);
        }
        let outside = |by: i128| {
            parts
                .iter()
                .any(|&exact| exact - (greatest << FINE) > by || (least << FINE) - exact > by)
        };
        assert!(if found.saturated() { outside(-1) } else { !outside(1 << FINE) }, "{}", context());
    }
    errors
}

/// Every input if there are at most `count`, and otherwise corners and values of every size.
fn inputs(request: &Request, count: usize) -> Vec<Vec<i128>> {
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
            0 => oracle::wrap(
                [least, greatest, 0, 1, -1, 1 << format.frac()][random.usize(..6)],
                format,
            ),
            1..5 => any >> random.u32(..format.bits()),
            _ => any,
        }
    };
    (0..count).map(|_| formats.iter().map(&mut value).collect()).collect()
}

fn check_sample(request: &Request, count: usize) -> Vec<f64> {
    check(request, &generate(request), &inputs(request, count))
}

#[test]
fn small_cores_are_faithful_and_nearest_on_every_input() {
    let mut random = Rng::with_seed(1971);
    for round in 0..6 {
        let output = random_format(&mut random, 4..=12);
        let narrow =
            [1, 2, 3].map(|arguments| random_format(&mut random, 4..=[10, 5, 4][arguments - 1]));
        for (count, input) in (1..).zip(&narrow) {
            for mut request in catalogue(input, &output)
                .into_iter()
                .filter(|request| request.arguments().len() == count)
            {
                request.architecture = Architecture::ALL[round % 2];
                request.rounding = Rounding::ALL[round / 2 % 2];
                check_sample(&request, 1 << 12);
            }
        }
    }
}

#[test]
fn the_ledger_holds_in_wide_formats() {
    let mut random = Rng::with_seed(1994);
    let extremes =
        [["I32F0", "I0F32"], ["U0F32", "U32F0"], ["I16F16", "I16F16"], ["I2F30", "I3F29"]];
    let mixed = [(); 4].map(|()| [25..=32, 4..=32].map(|bits| random_format(&mut random, bits)));
    for (round, [input, output]) in
        extremes.map(|pair| pair.map(String::from)).iter().chain(&mixed).enumerate()
    {
        for mut request in catalogue(input, output) {
            request.architecture = Architecture::ALL[round % 2];
            check_sample(&request, 64);
        }
    }
}

/// The bound is neither passed nor idle.
#[test]
fn the_ledger_is_close_for_vectors_of_16_bits() {
    for request in catalogue("I2F14", "I4F12").iter().filter(|request| input_bits(request) > 24) {
        let worst =
            check_sample(request, 4000).iter().fold(0.0, |worst, error| error.abs().max(worst));
        assert!(worst > 0.49, "{request:?}: {worst}");
    }
}

#[test]
fn the_16_bit_sine_holds_on_every_input_and_has_no_bias() {
    let mut request = request(Function::SinCosTurns, "U0F16", "I1F15");
    let errors = check_sample(&request, 1 << 16);
    let worst = errors.iter().fold(0.0, |worst, error| error.abs().max(worst));
    assert!(generate(&request).error_bound() - worst < 0.002);
    assert!((errors.iter().sum::<f64>() / errors.len() as f64).abs() < 0.001);
    request.rounding = Rounding::Nearest;
    check_sample(&request, 1 << 16);
}

#[test]
fn a_remainder_rounds_roots_and_quotients_of_any_width() {
    let formats = [
        ["I16F16", "I16F16"],
        ["U32F0", "U0F32"],
        ["U0F32", "U1F9"],
        ["I13F12", "I27F0"],
        ["U5F26", "I2F5"],
    ];
    for (function, [input, output]) in [Function::Sqrt, Function::Div]
        .into_iter()
        .flat_map(|function| formats.map(|pair| (function, pair)))
    {
        let mut request = request(function, input, output);
        request.rounding = Rounding::Nearest;
        let (mut inputs, (from, to)) =
            (inputs(&request, 300), (request.input.frac(), request.output.frac()));
        // Exact ties where the formats have them, and their neighbours.
        for (odd, step) in (1..200).step_by(2).flat_map(|odd| [-1, 0, 1].map(|step| (odd, step))) {
            let near_tie = match function {
                Function::Sqrt => vec![((odd * odd) << from >> (2 * to + 2)) + step],
                _ => vec![3 * odd + step, 6 << to],
            };
            inputs.push(near_tie.iter().map(|&raw| oracle::wrap(raw, request.input)).collect());
        }
        check(&request, &generate(&request), &inputs);
    }
}

/// e^x is far beyond the format here, and only the small cosine or sine brings a part back into it.
#[test]
fn one_part_of_cexp_fits_while_the_other_saturates() {
    for &engine in Engine::ALL {
        let mut request = request(Function::Cexp, "I16F16", "I16F16");
        request.engine = engine;
        let quarter = std::f64::consts::FRAC_PI_2 * 65536.0;
        let mut near_axes: Vec<_> = (1..20860).map(|count| f64::from(count) * quarter).collect();
        near_axes.sort_by(|one, other| {
            (one - one.round()).abs().total_cmp(&(other - other.round()).abs())
        });
        let angles = near_axes[..3].iter().map(|angle| angle.round() as i128).chain([0, 1, -1]);
        let inputs: Vec<_> =
            angles.flat_map(|im| (8..44).map(move |re| vec![re << 16, im])).collect();
        let core = generate(&request);
        check(&request, &core, &inputs);
        let fitting = |input: &&Vec<i128>| {
            core.evaluate(input)
                .unwrap()
                .parts()
                .iter()
                .any(|part| (1..i128::from(i32::MAX)).contains(&part.abs()))
        };
        assert!(inputs.iter().filter(fitting).any(|input| input[0] > 30 << 16));
    }
}

#[test]
fn the_angle_of_rotate_may_have_its_own_format() {
    let mut request = request(Function::Rotate, "I1F15", "I2F14");
    request.angle_format = Some(format("U3F9"));
    check_sample(&request, 500);
}

#[test]
fn an_exact_result_saturates_in_a_format_that_is_finer_than_its_last_place() {
    let mut request = request(Function::Rotate, "I22F0", "I0F22");
    request.angle = "90deg".parse().ok();
    assert_eq!(generate(&request).evaluate(&[-1, 0]).unwrap().parts(), [0, -1 << 21]);
}

#[test]
fn trimming_may_try_sizes_that_are_far_too_short() {
    let mut request = request(Function::Sqrt, "I9F1", "I0F8");
    request.architecture = Architecture::Iterative;
    check_sample(&request, 1 << 10);
}

#[test]
fn known_angles_in_degrees_and_turns_round_their_ties_to_even() {
    // sin 30° is a half, so an odd x gives a tie. A quarter turn is exact.
    let cases = [
        ("30deg", "I8F0", [[5, 0], [7, 0], [-1, 0]], [[4, 2], [6, 4], [-1, 0]]),
        ("-1/4turn", "I6F1", [[5, 7], [-3, 1], [-64, 2]], [[4, -2], [0, 2], [1, 32]]),
    ];
    for (angle, input, inputs, expected) in cases {
        let mut request = request(Function::Rotate, input, "I8F0");
        (request.angle, request.rounding) = (Some(angle.parse().unwrap()), Rounding::Nearest);
        let core = generate(&request);
        for (input, expected) in inputs.iter().zip(expected) {
            assert_eq!(core.evaluate(input).unwrap().parts(), expected, "{angle} {input:?}");
        }
        assert!(core.verilog().len() < 30_000, "the ties are listed one by one");
    }
}
