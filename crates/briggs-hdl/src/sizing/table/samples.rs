//! The exact results of every argument, and the check of a program against them.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use briggs_fit::Target;

use crate::program::Program;
use crate::real::two_to;
use crate::request::{Error, Request, Rounding};
use crate::sizing::reference::Reference;
use crate::sizing::sweep::{self, Progress, ROUND};

/// The bits of a sample below the last place. They show which way a function moves, unless that is by
/// under one last place in 2^24 arguments.
pub const FINE: u32 = 24;

/// A last place.
pub const UNIT: i64 = 1 << FINE;

/// The most that a faithful result may err. It stops far enough short of a last place that the fewer
/// fine bits of a bench, and the three decimals of a header, also show it to be under one.
pub const FAITHFUL: i64 = UNIT - (UNIT >> 9);

/// Stands for the result of an argument outside the domain.
pub const UNDEFINED: i64 = i64::MIN;

pub struct Samples {
    /// For each result, its exact value at each argument in turn, but no further than one last place
    /// beyond the format. For a core that rounds to nearest, it has been rounded.
    pub columns: Vec<Vec<i64>>,
    /// How far a result may be from its sample.
    pub tolerance: i64,
    /// The results that stand for saturation.
    pub beyond: [i64; 2],
    arguments: RangeInclusive<i64>,
}

/// The results that are within `tolerance` of every value from `low` to `high`.
pub fn target((low, high): (i64, i64), tolerance: i64, trend: Option<Ordering>) -> Target {
    let nearest = (low + high + UNIT) >> (FINE + 1);
    Target::within(nearest, -((tolerance - high) >> FINE)..=(low + tolerance) >> FINE, trend)
}

/// The target of each of `values`, for results that move only as those do. Outside the domain the
/// result is not used, and stays where it was.
pub fn targets(values: &[i64], tolerance: impl Fn(usize) -> i64) -> Vec<Target> {
    let mut held = values.iter().copied().find(|&value| value != UNDEFINED).unwrap_or(0);
    let one = |(at, &value): (usize, &i64)| {
        let before = values[at.saturating_sub(1)];
        let trend = (before != UNDEFINED && value != UNDEFINED).then(|| value.cmp(&before));
        held = if value == UNDEFINED { held } else { value };
        target((held, held), tolerance(at), trend)
    };
    values.iter().enumerate().map(one).collect()
}

impl Samples {
    /// Of every argument.
    pub fn all(request: &Request, progress: &mut dyn FnMut(Progress)) -> Result<Self, Error> {
        let (least, greatest) = request.input.raw_limits();
        Self::of(request, least as i64..=greatest as i64, progress)
    }

    pub fn of(
        request: &Request,
        arguments: RangeInclusive<i64>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let is_nearest = request.rounding == Rounding::Nearest;
        let (fine_bits, tolerance) = if is_nearest { (0, 0) } else { (FINE, FAITHFUL) };
        let reference = Reference::with_fine_bits(request, fine_bits);
        let exact = |&raw: &i64| {
            reference
                .try_exact([raw, 0, 0])
                .map_err(|cause| Error::Unsupported(format!("at the raw argument {raw}: {cause}")))
        };
        let mut columns = vec![Vec::new(); request.function.results()];
        let total = (arguments.end() - arguments.start() + 1) as u64;
        for round in rounds(&arguments) {
            let shares: Vec<Result<Vec<_>, _>> =
                sweep::in_parallel(&round, |share| share.iter().map(exact).collect());
            for parts in shares.into_iter().collect::<Result<Vec<_>, _>>()?.concat() {
                for (place, column) in columns.iter_mut().enumerate() {
                    column.push(parts.map_or(UNDEFINED, |it| it[place] << (FINE - fine_bits)));
                }
            }
            progress(Progress { run: 1, done: columns[0].len() as u64, total });
        }
        let (least, greatest) = request.output.raw_limits();
        Ok(Self { columns, tolerance, beyond: [least as i64 - 1, greatest as i64 + 1], arguments })
    }

    /// Whether `value` is in the domain, and was not cut short by the format.
    pub fn is_whole(&self, value: i64) -> bool {
        self.beyond[0] * UNIT < value && value < self.beyond[1] * UNIT
    }

    /// Whether any result may saturate.
    pub fn saturates(&self) -> bool {
        let [low, high] = self.beyond.map(|beyond| beyond * UNIT);
        let mut values = self.columns.iter().flatten().filter(|&&value| value != UNDEFINED);
        values.any(|value| value - self.tolerance <= low || value + self.tolerance >= high)
    }

    /// A bound on the error of `program`, in ulps, if it meets every sample and moves only as they do.
    /// Otherwise, the first argument at which it does not.
    pub fn check(&self, program: &Program) -> Result<f64, Error> {
        let [least, greatest] = [self.beyond[0] + 1, self.beyond[1] - 1].map(|limit| limit * UNIT);
        let (mut worst, mut before) = (0, [None; 2]);
        for round in rounds(&self.arguments) {
            let inputs = Vec::from_iter(round.iter().map(|&raw| [raw, 0, 0]));
            let answers = sweep::in_parallel(&inputs, |share| program.run(share)).concat();
            for (raw, answer) in round.into_iter().zip(answers) {
                for (place, column) in self.columns.iter().enumerate() {
                    let exact = column[(raw - self.arguments.start()) as usize];
                    let found = answer.map(|parts| parts[place] * UNIT);
                    let is_right = match (found, before[place]) {
                        _ if exact == UNDEFINED => found.is_none(),
                        (Some(found), _) if (found - exact).abs() > self.tolerance => false,
                        (Some(found), Some((last_exact, last))) => {
                            found == last || found.cmp(&last) == exact.cmp(&last_exact)
                        }
                        _ => found.is_some(),
                    };
                    if !is_right {
                        return Err(Error::Unverified(vec![raw]));
                    }
                    before[place] = found.map(|found| (exact, found));
                    let gap =
                        |found: i64| found.clamp(least, greatest) - exact.clamp(least, greatest);
                    worst = worst.max(found.map_or(0, gap).abs());
                }
            }
        }
        Ok((worst as f64 + 0.5) * two_to(-(FINE as i32)))
    }
}

/// The arguments, some thousands at a time.
fn rounds(arguments: &RangeInclusive<i64>) -> impl Iterator<Item = Vec<i64>> {
    let round = |first: i64| (first..=*arguments.end()).take(ROUND as usize).collect();
    arguments.clone().step_by(ROUND as usize).map(round)
}
