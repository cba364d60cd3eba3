//! Finds the inputs that go deepest into a small core's later passes, for the boards to count.
//!
//! For one argument it looks at every input. Over a short run of them the result is a parabola, whose
//! distance from a midpoint takes two additions to follow. For more arguments it is a search.

use std::fs;
use std::ops::Range;

use briggs::dynamic::probe::Enclosure;
use briggs::dynamic::{Function, Method};
use briggs_harness::{Case, cases, families, filter, format, inputs, oracle, structured};
use briggs_word::{Wide, Word};
use indicatif::ProgressBar;
use rayon::prelude::*;

/// The inputs kept for each function and pair of formats.
const KEPT: usize = 3;
/// The longest run that is taken for one parabola.
const RUN: i64 = 1 << 12;
/// How near to a midpoint, in ULP, the parabola must come. It may itself be off by a quarter of that.
const NEAR: f64 = 1.0 / 2048.0;

pub fn run() -> anyhow::Result<()> {
    let mut searches = Vec::new();
    for &function in Function::ALL {
        let pairs: &[_] = match function {
            _ if function.arguments() == 1 => {
                &[("I16F16", "I16F16"), ("I1F15", "I1F15"), ("I1F31", "I1F31")]
            }
            Function::Atan2 => &[("I16F16", "I16F16"), ("I1F15", "I3F13"), ("I1F31", "I3F29")],
            _ => &[("I16F16", "I16F16")],
        };
        searches.extend(pairs.iter().map(|&(input, output)| Case {
            function,
            input: format(input),
            output: format(output),
            raw: [0; 4],
        }));
    }
    let progress = ProgressBar::new(searches.len() as u64);
    let rows = searches.par_iter().map(|&template| {
        let mut found: Vec<_> = candidates(template)
            .into_iter()
            .filter_map(|case| Some((depth(&case)?, case)))
            .collect();
        found.sort_by(|(a, first), (b, second)| {
            b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)).then(first.raw.cmp(&second.raw))
        });
        found.dedup_by_key(|(_, case)| case.raw);
        progress.inc(1);
        found
            .iter()
            .take(KEPT)
            .map(|(_, case)| cases::row(case, oracle::answer(case)) + "\n")
            .collect::<String>()
    });
    let text = "# The inputs that go deepest on a small core, from `cargo xtask deepest`. Results are the oracle's.\n".to_owned()
        + &rows.collect::<String>();
    Ok(fs::write(crate::workspace_root().join("tests/cases/deepest.tsv"), text)?)
}

fn candidates(template: Case) -> Vec<Case> {
    let Case { function, input, output, .. } = template;
    let mut found = structured::candidates(function, input, output);
    if function.arguments() > 1 {
        found.extend(families::members(function, input, output));
        found.extend(inputs::varied(function, input, output, 200_000));
    } else {
        let (least, greatest) = oracle::limits(input);
        // Where there are few inputs, or few that differ, the nearest may not be very near.
        found.extend(
            (least.max(-1 << 16)..=greatest.min(1 << 16))
                .map(|raw| Case { raw: [raw, 0, 0, 0], ..template }),
        );
        for start in (least as i64..=greatest as i64).step_by(RUN as usize) {
            beside_midpoints(template, start..start + RUN, &mut found);
        }
    }
    if function == Function::Atan2 {
        // The best fractions for the tangents of midpoints.
        for odd in (1..1 << output.frac()).step_by((1 << (output.frac() - 10)) + 2) {
            let tangent = (oracle::real(odd, output, 256) >> 1_isize).tan();
            let best = families::convergents(&tangent, input).into_iter().take(2);
            found.extend(best.map(|[y, x]| Case { raw: [y, x, 0, 0], ..template }));
        }
    }
    found
}

/// Adds those of a run of inputs whose results may lie within [`NEAR`] of a midpoint.
fn beside_midpoints(template: Case, run: Range<i64>, found: &mut Vec<Case>) {
    let case = |raw: i64| Case { raw: [raw.into(), 0, 0, 0], ..template };
    let length = run.end - run.start;
    if length <= 8 {
        return found
            .extend(run.map(case).filter(|case| filter::answer_beyond(case, NEAR).is_none()));
    }
    let samples =
        [0, 1, 2, 3, 4].map(|quarter| filter::in_ulps(&case(run.start + quarter * length / 4)));
    let (least, greatest) = oracle::limits(template.output);
    let mut parabolas = Vec::new();
    for part in 0..template.function.results() {
        let [first, second, middle, fourth, last] = samples.map(|parts| parts[part]);
        let all = |test: &dyn Fn(f64) -> bool| samples.iter().all(|parts| test(parts[part]));
        if all(&f64::is_nan)
            || all(&|y| y > greatest as f64 + 1.0)
            || all(&|y| y < least as f64 - 1.0)
        {
            continue;
        }
        let bend = 2.0 * (first - 2.0 * middle + last);
        let at = |t: f64| first + t * (last - first - bend + t * bend);
        if !((at(0.25) - second).abs() < NEAR / 8.0 && (at(0.75) - fourth).abs() < NEAR / 8.0) {
            beside_midpoints(template, run.start..run.start + length / 2, found);
            return beside_midpoints(template, run.start + length / 2..run.end, found);
        }
        let step = 1.0 / length as f64;
        parabolas.push([
            first + 0.5 + NEAR,
            (last - first - bend + step * bend) * step,
            2.0 * bend * step * step,
        ]);
    }
    // Only the fractions matter, and they wrap.
    let fraction = |value: f64| ((value - value.floor()) * 2_f64.powi(64)) as u128 as u64;
    for [mut value, mut slope, bend] in parabolas.into_iter().map(|terms| terms.map(fraction)) {
        for raw in run.clone() {
            if value < const { (2.0 * NEAR * (1_u128 << 64) as f64) as u64 } {
                found.extend(
                    Some(case(raw))
                        .filter(|case| filter::answer_beyond(case, NEAR / 512.0).is_none()),
                );
            }
            (value, slope) = (value.wrapping_add(slope), slope.wrapping_add(bend));
        }
    }
}

/// The passes that a case takes on any engine, and then how far the second pass is from failing.
/// `None` if the first pass always settles it.
fn depth(case: &Case) -> Option<(u8, f64)> {
    let passes = Method::ALL.iter().map(|&method| case.passes_on_small_core(method)).max();
    let passes = passes.filter(|&passes| passes > 1)?;
    let [first, fine] = case.probe(Method::Fast).small_passes();
    let size = |word: Wide<11>| {
        (0..3).rfold(0.0, |sum, i| (sum + word.magnitude().limb(i) as f64) / 2_f64.powi(64))
    };
    let peril = |Enclosure { mid, radius, exponent }: Enclosure| {
        let shift = u32::try_from(3 + exponent + case.output.frac() as i32).ok()?;
        let from_midpoint = (mid << shift).wrapping_add(Wide::ONE << 2);
        Some(size(radius) * 2_f64.powi(shift.min(256) as i32) / size(from_midpoint))
    };
    let balls = fine.or(first)?.enclosures?.into_iter().take(case.function.results());
    Some((passes, balls.filter_map(peril).fold(0.0, f64::max)))
}
