//! The passes of a 32-bit core keep their bounds, and seldom need the next. Their results are checked
//! wherever those of any other pass are.

use briggs::dynamic::{Function, Method};
use briggs_harness::{
    Case, bounds, cases, families, format, functions_in, inputs, oracle, structured,
};

/// A small core's first pass clamps exponents at 64, which 10^x reaches at 27.
const CLAMPED_FROM: [i32; 2] = [27, 256];

#[test]
fn both_passes_keep_their_bounds() {
    let same = functions_in("I4F4 I4F12 I16F16 I4F28 I32F32");
    let mixed = functions_in("I6F26>I5F3 U32F0>I1F31 U0F32>I8F24 I1F31>I3F29 U16F16>I2F30");
    for (function, input, output) in same.chain(mixed) {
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

#[test]
#[ignore = "slow"]
fn first_passes_settle_99_percent() {
    for format in ["I4F4", "I1F15", "U0F16", "I16F16", "I1F31", "U0F32"].map(format) {
        let mut measured = 0;
        for &function in Function::ALL {
            let is_later = |case: &Case, method| case.passes_on_small_core(method) > 1;
            let Some(shares) = bounds::later_shares(function, format, 12_000, is_later) else {
                continue;
            };
            measured += 1;
            let name = function.name();
            assert!(
                shares.iter().all(|&share| share < 0.01),
                "{name} on {format}: {shares:?} go on"
            );
        }
        assert!(measured > Function::ALL.len() / 2, "only {measured} functions fit {format}");
    }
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

/// It would settle them if it were tested. A remainder or a true tie needs none.
#[test]
fn the_second_pass_decides_the_closest_calls_of_the_sweeps() {
    for (case, _) in cases::read("closest") {
        for &method in Method::ALL {
            let decides = case.probe(method).small_passes()[1].is_none_or(|pass| pass.decided);
            assert!(decides || oracle::bits_from_midpoint(&case).is_none(), "{method:?}: {case}");
        }
    }
}

/// The near misses that a series makes, in formats on both sides of the choice between 54 and 100 bits.
#[test]
fn the_second_pass_decides_the_near_misses_of_short_formats() {
    let formats = "U0F16 I1F15 U0F16>I2F14 U0F16>I1F15 I1F15>I11F21 I1F15>I8F24";
    for (function, input, output) in functions_in(formats).filter(|(f, ..)| f.arguments() == 1) {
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
