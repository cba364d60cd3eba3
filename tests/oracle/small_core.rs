//! The passes of a 32-bit core keep their bounds, and seldom need the next. Their results are checked
//! wherever those of any other pass are.

use briggs::dynamic::{Function, Method};
use briggs_harness::{
    Case, bounds, cases, families, format, format_pairs, inputs, oracle, structured,
};

/// A small core's first pass clamps exponents at 64, which 10^x reaches at 27.
const CLAMPED_FROM: [i32; 2] = [27, 256];

#[test]
fn both_passes_keep_their_bounds() {
    let same = format_pairs("I4F4 I4F12 I16F16 I4F28 I32F32");
    let mixed = format_pairs("I6F26>I5F3 U32F0>I1F31 U0F32>I8F24 I1F31>I3F29 U16F16>I2F30");
    for (input, output) in same.chain(mixed) {
        for &function in Function::ALL {
            for case in inputs::scattered(function, input, output, 60) {
                let Ok(exact) = oracle::values(&case, 192) else { continue };
                for &method in Method::ALL {
                    let passes = case.probe(method).small_passes();
                    for (pass, limit) in passes.into_iter().zip(CLAMPED_FROM) {
                        let Some(balls) = pass.and_then(|pass| pass.enclosures) else { continue };
                        let share = bounds::share_up_to(&case, &balls, &exact, limit);
                        assert!(share <= 1.0, "{method:?} errs by {share} of its bound: {case}");
                    }
                }
            }
        }
    }
}

#[test]
#[ignore = "slow"]
fn first_passes_settle_99_percent() {
    let mut failures = Vec::new();
    for format in ["I4F4", "I1F15", "U0F16", "I16F16", "I1F31", "U0F32"].map(format) {
        let mut measured = 0;
        for &function in Function::ALL {
            let Some(fitting) = bounds::fitting(function, format, 12_000) else { continue };
            measured += 1;
            for &method in Method::ALL {
                let is_later = |case: &&Case| {
                    case.passes_on_small_core(method) > 1
                        && oracle::bits_from_midpoint(case).is_some()
                };
                let share = fitting.iter().filter(is_later).count() as f64 / fitting.len() as f64;
                if share >= 0.01 {
                    failures
                        .push(format!("{method:?} {} on {format}: {share:.4}", function.name()));
                }
            }
        }
        assert!(measured > Function::ALL.len() / 2, "only {measured} functions fit {format}");
    }
    assert!(failures.is_empty(), "too many go to a later pass: {failures:#?}");
}

#[test]
fn the_inputs_that_the_boards_count_go_past_the_first_pass() {
    let rows = cases::read("deepest");
    assert!(rows.len() >= 200);
    for (case, answer) in rows {
        case.assert_gives(answer);
        let is_later = |&method: &Method| case.passes_on_small_core(method) > 1;
        assert!(Method::ALL.iter().any(is_later), "{case}: run `cargo xtask deepest` again");
    }
}

/// Whether the second pass would settle a case, if it were tested. A remainder or a true tie needs none.
fn second_pass_decides(case: &Case, method: Method) -> bool {
    let [_, second] = case.probe(method).small_passes();
    second.is_none_or(|pass| pass.decided) || oracle::bits_from_midpoint(case).is_none()
}

#[test]
fn the_second_pass_decides_the_closest_calls_of_the_sweeps() {
    for (case, _) in cases::read("closest") {
        for &method in Method::ALL {
            assert!(second_pass_decides(&case, method), "{method:?}: {case}");
        }
    }
}

/// The near misses that a series makes, in formats on both sides of the choice between 54 and 100 bits.
#[test]
fn the_second_pass_decides_the_near_misses_of_short_formats() {
    let formats = "U0F16 I1F15 U0F16>I2F14 U0F16>I1F15 I1F15>I11F21 I1F15>I8F24";
    for (input, output) in format_pairs(formats) {
        for &function in Function::ALL.iter().filter(|function| function.arguments() == 1) {
            let beside_zero = (0..64).map(|x| Case { function, input, output, raw: [x, 0, 0, 0] });
            let mut cases = structured::candidates(function, input, output);
            cases.extend(families::members(function, input, output).into_iter().chain(beside_zero));
            for case in &cases {
                for &method in Method::ALL {
                    assert!(case.passes_on_small_core(method) < 3, "{method:?}: {case}");
                }
            }
        }
    }
}
