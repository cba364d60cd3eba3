//! Finds the inputs that go deepest into a small core's later passes, for the boards to count.
//!
//! For one argument of up to 32 bits it looks at every input. Over a short run of them the result is a
//! parabola, whose distance from a midpoint takes two additions to follow. Otherwise it is a search.

use std::fs;
use std::ops::Range;

use anyhow::ensure;
use briggs::dynamic::probe::Enclosure;
use briggs::dynamic::{Format, Function, Method};
use briggs_harness::oracle::Real;
use briggs_harness::sweep::Sweep;
use briggs_harness::{Case, cases, families, filter, format_pairs, inputs, oracle, structured};
use briggs_word::{Wide, Word};
use indicatif::ProgressBar;
use rayon::prelude::*;

/// The inputs kept for each function, pair of formats and engine.
const KEPT: usize = 2;
/// If no more inputs than this can give a result that fits, all of them are tried.
const FEW: i64 = 1 << 21;
/// The longest run that is taken for one parabola.
const RUN: i64 = 1 << 12;
/// How near to a midpoint, in ULP, the parabola must come. It may itself be off by a quarter of that.
const NEAR: f64 = 1.0 / 2048.0;

/// The pairs of formats in which the boards count a function.
fn formats(function: Function) -> impl Iterator<Item = (Format, Format)> {
    use Function::*;
    let fractions = if function.arguments() == 1 { "I1F15 I1F31" } else { "" };
    let others = match function {
        Exp | Ln | SinCos | Sqrt | Div => "I8F24 I32F32",
        Atan2 => "I8F24 I32F32 I1F15>I3F13 I1F31>I3F29",
        Asin => "I1F31>I3F29",
        SinCosTurns => "U0F32>I1F31",
        Phase => "I1F31>U0F32",
        _ => "",
    };
    ["I16F16", fractions, others].into_iter().flat_map(format_pairs)
}

#[derive(clap::Args)]
pub struct Options {
    /// Search only these functions, and keep the recorded inputs of the others.
    #[arg(value_parser = briggs_harness::parse_function)]
    functions: Vec<Function>,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let functions = if options.functions.is_empty() { Function::ALL } else { &options.functions };
    let templates = |&function: &Function| {
        formats(function).map(move |(input, output)| Case { function, input, output, raw: [0; 4] })
    };
    let searches: Vec<Case> = functions.iter().flat_map(templates).collect();
    let progress = ProgressBar::new(searches.len() as u64);
    let found = searches.par_iter().map(|&template| {
        let found = search(template);
        progress.inc(1);
        found
    });
    let (rows, misses): (Vec<_>, Vec<_>) = found.unzip();
    let recorded = cases::read("deepest").into_iter().map(|(case, _)| case);
    let mut rows = rows.concat();
    rows.extend(recorded.filter(|case| !functions.contains(&case.function)));
    rows.sort_by_key(|case| case.function as usize);
    let rows = rows.iter().map(|case| cases::row(case, oracle::answer(case)) + "\n");
    let text = "# The inputs that go deepest on a small core, from `cargo xtask deepest`. Results are the oracle's.\n".to_owned()
        + &rows.collect::<String>();
    fs::write(cases::path("deepest"), text)?;
    let misses = misses.concat();
    ensure!(
        misses.is_empty(),
        "no input reaches a later pass, and no sweep shows that none can:\n{}",
        misses.join("\n")
    );
    Ok(())
}

/// The deepest cases of each engine, and the engines whose later passes may have been missed.
fn search(template: Case) -> (Vec<Case>, Vec<String>) {
    let (candidates, is_every_input) = candidates(template);
    let (mut kept, mut misses) = (Vec::new(), Vec::new());
    for &method in Method::ALL {
        let measured = candidates.iter().filter_map(|case| Some((depth(case, method)?, *case)));
        let mut found: Vec<_> = measured.collect();
        if found.is_empty() && !is_every_input && template.probe(method).small_passes()[0].is_some()
        {
            match swept(template, method) {
                Some(all) => found = all,
                None => misses.push(format!("{method:?} {template}")),
            }
        }
        found.sort_by(|(a, first), (b, second)| {
            b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)).then(first.raw.cmp(&second.raw))
        });
        found.dedup_by_key(|(_, case)| case.raw);
        for (_, case) in found.into_iter().take(KEPT) {
            if !kept.contains(&case) {
                kept.push(case);
            }
        }
    }
    (kept, misses)
}

/// Every input that goes past the first pass, with its [`depth`], unless there are too many to try.
fn swept(template: Case, method: Method) -> Option<Vec<((u8, f64), Case)>> {
    let Case { function, input, output, .. } = template;
    let sweep = Sweep { function, input, output };
    let deep = |index| Some((depth(&sweep.case(index), method)?, sweep.case(index)));
    (sweep.count() <= 1 << 32)
        .then(|| (0..sweep.count()).into_par_iter().filter_map(deep).collect())
}

/// Inputs that may go deep, and whether they include every one whose result can fit.
fn candidates(template: Case) -> (Vec<Case>, bool) {
    let Case { function, input, output, .. } = template;
    let mut found = structured::candidates(function, input, output);
    if function.arguments() > 1 || input.bits() > 32 {
        found.extend(families::members(function, input, output));
        found.extend(inputs::varied(function, input, output, 200_000));
        found.extend(best_fractions(template));
        // The largest results leave the fewest bits to spare.
        for end in inputs::at_the_ends(function, input, output) {
            let beside = |step: i128| end.at(oracle::wrap(end.raw[0] + 1001 * step, input));
            found.extend((-50_000..50_000).map(beside));
        }
        return (found, false);
    }
    let case = |raw: i64| template.at(raw.into());
    let (least, greatest) = oracle::limits(input);
    let (least, end) = (least as i64, greatest as i64 + 1);
    let mut scan = Scan { template, found, fitting: Vec::new(), fitting_count: 0 };
    for start in (least..end).step_by(RUN as usize) {
        scan.beside_midpoints(start..start + RUN);
    }
    // Where there are few inputs, or few that differ, the nearest may not be very near.
    let is_every_input = scan.fitting_count <= FEW;
    let runs = if is_every_input {
        scan.fitting
    } else {
        Vec::from_iter(Some(least.max(-1 << 18)..end.min(1 << 18)))
    };
    scan.found.extend(runs.into_iter().flatten().map(case));
    (scan.found, is_every_input)
}

/// For the functions that give an angle: the best fractions for the tangents of some midpoints.
fn best_fractions(template: Case) -> Vec<Case> {
    let Case { function, input, output, .. } = template;
    let turn = || Real::pi(256) << 1_isize;
    // The radians in one unit of the result, and a power of two that an acute angle is below.
    let (unit, octaves) = match function {
        Function::Atan2 => (Real::ONE, 0),
        Function::Atan2Degrees => (turn() / Real::from(360), 6),
        Function::Atan2Turns | Function::Phase => (turn(), -3),
        _ => return Vec::new(),
    };
    let bits = output.frac() as i32 + octaves;
    let fractions = |odd| {
        let tangent = ((oracle::real(odd, output, 256) >> 1_isize) * &unit).tan();
        let best = families::convergents(&tangent, input).into_iter().take(2);
        best.map(|[y, x]| Case { raw: [y, x, 0, 0], ..template })
    };
    (1..1 << bits).step_by((1 << (bits - 10)) + 2).flat_map(fractions).collect()
}

/// A pass over every input of a function of one argument.
struct Scan {
    template: Case,
    found: Vec<Case>,
    /// The runs in which a result may fit, as long as they are [`FEW`], and how many inputs they all have.
    fitting: Vec<Range<i64>>,
    fitting_count: i64,
}

impl Scan {
    fn note_fitting(&mut self, run: &Range<i64>) {
        self.fitting_count += run.end - run.start;
        if self.fitting_count <= FEW {
            self.fitting.push(run.clone());
        }
    }

    /// Adds those of a run of inputs whose results may lie within [`NEAR`] of a midpoint.
    fn beside_midpoints(&mut self, run: Range<i64>) {
        let template = self.template;
        let case = |raw: i64| template.at(raw.into());
        let length = run.end - run.start;
        if length <= 8 {
            self.note_fitting(&run);
            return self
                .found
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
                self.beside_midpoints(run.start..run.start + length / 2);
                return self.beside_midpoints(run.start + length / 2..run.end);
            }
            let step = 1.0 / length as f64;
            parabolas.push([
                first + 0.5 + NEAR,
                (last - first - bend + step * bend) * step,
                2.0 * bend * step * step,
            ]);
        }
        if !parabolas.is_empty() {
            self.note_fitting(&run);
        }
        // Only the fractions matter, and they wrap.
        let fraction = |value: f64| ((value - value.floor()) * 2_f64.powi(64)) as u128 as u64;
        for [mut value, mut slope, bend] in parabolas.into_iter().map(|terms| terms.map(fraction)) {
            for raw in run.clone() {
                if value < const { (2.0 * NEAR * (1_u128 << 64) as f64) as u64 } {
                    self.found.extend(
                        Some(case(raw))
                            .filter(|case| filter::answer_beyond(case, NEAR / 512.0).is_none()),
                    );
                }
                (value, slope) = (value.wrapping_add(slope), slope.wrapping_add(bend));
            }
        }
    }
}

/// The passes that a case takes, and then how far the second pass is from failing.
/// `None` if the first pass settles it.
fn depth(case: &Case, method: Method) -> Option<(u8, f64)> {
    let passes = Some(case.passes_on_small_core(method)).filter(|&passes| passes > 1)?;
    let [first, fine] = case.probe(method).small_passes();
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
