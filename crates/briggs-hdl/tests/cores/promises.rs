//! The model keeps the promise in its header.

use briggs_harness::{format, oracle};
use briggs_hdl::{Architecture, Engine, Function, Rounding};
use fastrand::Rng;

use crate::exact::{check, check_sample, inputs};
use crate::{generate, input_bits, random_format, request, suitable};

#[test]
fn small_cores_are_faithful_and_nearest_on_every_input() {
    let mut random = Rng::with_seed(1971);
    for round in 0..6 {
        let output = random_format(&mut random, 4..=12);
        let narrow =
            [1, 2, 3].map(|arguments| random_format(&mut random, 4..=[10, 5, 4][arguments - 1]));
        for (count, input) in (1..).zip(&narrow) {
            for mut request in suitable(input, &output)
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
#[ignore = "slow"]
fn the_ledger_holds_in_wide_formats() {
    let mut random = Rng::with_seed(1994);
    let extremes =
        [["I32F0", "I0F32"], ["U0F32", "U32F0"], ["I16F16", "I16F16"], ["I2F30", "I3F29"]];
    let mixed = [(); 4].map(|()| [25..=32, 4..=32].map(|bits| random_format(&mut random, bits)));
    for (round, [input, output]) in
        extremes.map(|pair| pair.map(String::from)).iter().chain(&mixed).enumerate()
    {
        for mut request in suitable(input, output) {
            request.architecture = Architecture::ALL[round % 2];
            check_sample(&request, 64);
        }
    }
}

/// The bound is neither passed nor idle.
#[test]
fn the_ledger_is_close_for_vectors_of_16_bits() {
    for request in suitable("I2F14", "I4F12").iter().filter(|request| input_bits(request) > 24) {
        let worst =
            check_sample(request, 4000).iter().fold(0.0, |worst, error| error.abs().max(worst));
        assert!(worst > 0.49, "{request:?}: {worst}");
    }
}

#[test]
fn the_16_bit_sine_holds_on_every_input_and_has_no_bias() {
    let mut request = request("sin_cos_turns", "U0F16", "I1F15");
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
    let cores = [
        ("sqrt", Engine::Cordic),
        ("sqrt", Engine::Digits),
        ("div", Engine::Cordic),
        ("recip", Engine::Cordic),
    ];
    for ((core, engine), [input, output]) in
        cores.into_iter().flat_map(|core| formats.map(|pair| (core, pair)))
    {
        let mut request = request(core, input, output);
        (request.engine, request.rounding) = (engine, Rounding::Nearest);
        let (mut inputs, (from, to)) =
            (inputs(&request, 300), (request.input.frac(), request.output.frac()));
        // Exact ties where the formats have them, and their neighbours.
        for (odd, step) in (1..200).step_by(2).flat_map(|odd| [-1, 0, 1].map(|step| (odd, step))) {
            let near_tie = match request.function {
                Function::Sqrt => vec![((odd * odd) << from >> (2 * to + 2)) + step],
                Function::Recip => vec![(1 << (from + to + 1)) / odd + step],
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
    for engine in [Engine::Cordic, Engine::Bkm] {
        let mut request = request("cexp", "I16F16", "I16F16");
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
fn a_length_and_a_phase_may_have_formats_of_their_own() {
    for (input, length, phase) in [
        ("I1F4", "U2F9", "I0F6"),
        ("I5F0", "I4F0", "U2F2"),
        ("U2F3", "U0F7", "I3F12"),
        ("I1F15", "U1F15", "U0F24"),
    ] {
        let mut request = request("to_polar_turns", input, length);
        request.angle_format = Some(briggs_harness::format(phase));
        check_sample(&request, 1024);
        if input_bits(&request) <= 10 {
            request.rounding = Rounding::Nearest;
            check_sample(&request, 1024);
        }
    }
}

#[test]
fn an_oscillator_takes_steps_of_up_to_64_bits() {
    for step in ["U0F48", "U0F64", "I0F64", "I3F61", "I0F33+31"] {
        check_sample(&request("oscillator", step, "I1F23"), 200);
    }
}

#[test]
fn an_angle_may_have_its_own_format() {
    let angles = [
        ("rotate", "U3F9", 0),
        ("rotate_turns", "U0F16", 0),
        ("rotate_turns", "I0F12", 9),
        ("from_polar", "I9F3", 0),
    ];
    for (core, angle, extra_frac) in angles {
        let mut request = request(core, "I1F15", "I2F14");
        (request.angle_format, request.angle_extra_frac) = (Some(format(angle)), extra_frac);
        check_sample(&request, 200);
    }
}

#[test]
fn an_exact_result_saturates_in_a_format_that_is_finer_than_its_last_place() {
    let mut request = request("rotate", "I22F0", "I0F22");
    request.angle = "90deg".parse().ok();
    assert_eq!(generate(&request).evaluate(&[-1, 0]).unwrap().parts(), [0, -1 << 21]);
}

#[test]
fn trimming_may_try_sizes_that_are_far_too_short() {
    let mut request = request("sqrt", "I9F1", "I0F8");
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
        let mut request = request("rotate", input, "I8F0");
        (request.angle, request.rounding) = (Some(angle.parse().unwrap()), Rounding::Nearest);
        let core = generate(&request);
        for (input, expected) in inputs.iter().zip(expected) {
            assert_eq!(core.evaluate(input).unwrap().parts(), expected, "{angle} {input:?}");
        }
        assert!(core.verilog().len() < 30_000, "the ties are listed one by one");
    }
}

#[test]
fn sizing_ends_where_a_size_fails_and_a_smaller_one_holds() {
    let requests = [
        ("sin_cos_turns", "I5F0", "I7F9", Architecture::Pipelined),
        ("ln", "I4F0", "U0F32", Architecture::Serial),
        ("hypot", "I5F0", "U0F9", Architecture::Serial),
    ];
    for (core, input, output, architecture) in requests {
        let mut request = request(core, input, output);
        request.architecture = architecture;
        check_sample(&request, 1 << 10);
    }
}

/// At 0 the vector's length is 2, to within an error that is too small for an `f64` to hold.
#[test]
fn a_register_is_wide_enough_past_50_bits() {
    for [input, output] in
        [["I6F14", "I16F16"], ["I6F15", "I3F28"], ["I8F15", "I6F26"], ["I7F12", "U27F5"]]
    {
        let request = request("cexp", input, output);
        let core = generate(&request);
        assert_eq!(core.evaluate(&[0, 0]).unwrap().parts(), [1 << request.output.frac(), 0]);
        check(&request, &core, &inputs(&request, 32));
    }
}

#[test]
fn the_inverse_functions_keep_their_bits_near_one() {
    for core in ["asin", "acos", "atanh"] {
        let request = request(core, "I2F30", if core == "atanh" { "I5F27" } else { "I3F29" });
        let gaps = (-2..200).chain((8..30).flat_map(|bit| [(1 << bit) - 1, 1 << bit]));
        let near: Vec<_> =
            gaps.flat_map(|gap| [vec![(1 << 30) - gap], vec![gap - (1 << 30)]]).collect();
        check(&request, &generate(&request), &near);
    }
}

#[test]
fn a_phase_wraps_where_atan2_turns_saturates() {
    // Half a turn, the least angle below it and the least below 0, in 256ths.
    let vectors = [[0, -30000], [1, -30000], [-1, 30000], [-30000, 0]];
    for (output, expected) in [
        ("I0F8", [-128, -128, 0, -64]),
        ("I4F8", [-128, -128, 0, -64]),
        ("U0F8", [128, 128, 0, 192]),
        ("U3F8", [128, 128, 0, 192]),
    ] {
        let outcomes = generate(&request("phase", "I1F15", output)).evaluate_all(&vectors).unwrap();
        let found: Vec<_> = outcomes.iter().map(|it| (it.parts()[0], it.saturated())).collect();
        assert_eq!(found, expected.map(|turns| (turns, false)), "{output}");
    }
}

#[test]
#[ignore = "slow"]
fn the_point_may_lie_above_the_word() {
    let mut sine = request("sin_cos", "I0F16+10", "I0F16+10");
    sine.rounding = Rounding::Nearest;
    assert_eq!(generate(&sine).evaluate(&[6711]).unwrap().parts(), [6711, 32767]);
    let formats = [
        ["I0F16+10", "I0F16+10"],
        ["U0F30+34", "I32F0"],
        ["I4F28", "U0F32+32"],
        ["I0F5+2", "I2F9"],
    ];
    for request in formats.iter().flat_map(|[input, output]| suitable(input, output)) {
        check_sample(&request, 16);
    }
}
