//! The scan for the inputs nearest to a midpoint misses none, and reaches as far as a small core needs.

use briggs::dynamic::probe::{Pass, SMALL_CORE};
use briggs::dynamic::{Function, Method};
use briggs_harness::nearest::{FUNCTIONS, Reach, Scan};
use briggs_harness::{Case, bounds, cases, formats_of, inputs};

/// With a long reach, short stretches hold enough near misses to compare the scan with a plain search.
#[test]
fn the_scan_finds_what_the_oracle_does() {
    for function in FUNCTIONS {
        let mut total = 0;
        for frac in [0, 9, 16, 24, 31, 32] {
            let scan = Scan::new(function, frac, Reach { units: 1.0 / 64.0, share: 0.0 });
            let all = scan.arguments();
            for start in [0, 3, 7].map(|eighths| all.start + (all.end - all.start) / 8 * eighths) {
                let stretch = start..all.end.min(start + 300);
                let expected =
                    Vec::from_iter(stretch.clone().filter(|&raw| scan.is_within_reach(raw)));
                assert_eq!(scan.nearest(stretch), expected, "{} with {frac} bits", function.name());
                total += expected.len();
            }
        }
        assert!(total > 20, "{} had only {total} near misses", function.name());
    }
}

/// At the true reach the scan's own error counts, most of all at the far end of a run.
#[test]
fn the_scan_finds_the_closest_calls_of_the_sweeps() {
    let mut found = 0;
    for (case, _) in cases::read("closest") {
        let frac = case.input.frac();
        if case.input.bits() == 32 && FUNCTIONS.contains(&case.function) {
            let scan = Scan::new(case.function, frac, Reach::for_frac(frac));
            let raw =
                if case.function == Function::Exp { case.raw[0] } else { case.raw[0].abs() } as i64;
            if scan.is_within_reach(raw) {
                assert!(scan.arguments().contains(&raw), "{case}");
                let start = scan.arguments().start.max(raw - 2047);
                assert!(scan.nearest(start..raw + 1).contains(&raw), "{case}");
                assert!(scan.cases(raw).contains(&case), "{case}");
                found += 1;
            }
        }
    }
    assert!(found >= 20, "only {found} rows are within reach");
}

/// A small core may round the middle of its second pass with no test. In 32 bits that is right for an input
/// that the scan passes over, because the whole ball is narrower than the reach.
#[test]
fn a_trusted_pass_is_narrower_than_the_reach() {
    let mut trusted = 0;
    let calls = formats_of(32).flat_map(|f| Function::ALL.iter().map(move |&g| Case::of(g, f, 0)));
    let is_trusted =
        |case: &Case| case.probe(Method::Fast).on(SMALL_CORE).passes[2] == Some(Pass::Trusted);
    for Case { function, input: format, .. } in calls.filter(is_trusted) {
        trusted += 1;
        for case in inputs::varied(function, format, format, 200) {
            for &method in Method::ALL {
                let [_, second] = case.probe(method).small_passes();
                for ball in second.unwrap().enclosures.iter().flatten() {
                    let [mid, radius] = [ball.mid, ball.radius].map(|word| {
                        let up = ball.exponent as isize + format.frac() as isize;
                        (bounds::real(word, 64) << up).to_f64().value()
                    });
                    let reach = Reach::for_frac(format.frac()).at(mid.abs());
                    assert!(2.0 * radius < reach, "{method:?}: {case}");
                }
            }
        }
    }
    assert!(trusted >= 5);
}
