//! How a part of a digit is chosen, and why the steps then converge.
//!
//! At step n, t is 2^-n. All bounds here are for exact arithmetic: a step moves two residuals that
//! take one digit by the same amount, so the callers add the rounding to them.

use std::f64::consts::FRAC_PI_4;

use crate::describe::reduce::Unit;

/// A part of the residual is read in units of 2^-`fine` t, rounded down. It counts as negative below
/// `low`, as positive from `high`, and otherwise as zero.
///
/// With saved carries that reading may be one unit too low. So in the one unit that starts at `low`,
/// and in the one at `high`, either digit may be chosen, and both must do.
#[derive(Clone, Copy)]
pub struct Rule {
    pub fine: i32,
    pub low: i32,
    pub high: i32,
}

/// The rule for one part of u in E-mode, where the digit has the sign of u.
#[derive(Clone, Copy)]
pub struct Exponential {
    pub rule: Rule,
    pub unit: Unit,
    /// After step n the part is within this many times t, in radians. It is a function of t.
    pub left: fn(f64) -> f64,
}

/// The paper's rules, from step 2, for a real part within 0.46 and an imaginary part within 0.42.
pub const PUBLISHED: [Exponential; 2] = [
    Exponential { rule: Rule { fine: 4, low: -8, high: 6 }, unit: Unit::Radians, left: |_| 1.0 },
    Exponential { rule: Rule { fine: 4, low: -12, high: 13 }, unit: Unit::Radians, left: |_| 1.0 },
];

/// For an estimate of either part, from step 2, where it is within 0.409.
///
/// Let v be the part over t. A digit of ±1 is taken only if |v| ≥ 1/2, and 0 only if |v| ≤ 3/4. The
/// step takes that part of ln(1 + d t) / t from v, and that is the digit to within a second order:
///
/// | Digit | What is taken, in size | What is left, if \|v\| ≤ V |
/// |---|---|---|
/// | 0 | at most t/2 | 3/4 + t/2 |
/// | ±1 | from 1 - t to 1 + 1.15 t | the greater of 1/2 + 1.15 t and V - 1 + t |
///
/// So 3/4 + t/2 is left, if the last entry is no more. The step before leaves V = 3/2 + 2t, with
/// which that holds from step 4. In steps 2 and 3 it holds by the true constants: the imaginary part
/// loses at least 0.789 and 0.885, and goes from V = 1.636 to 1.694 and leaves 0.809; the real part
/// loses at least 0.892 and 0.942, and goes to V = 1.75 and leaves 0.808.
pub const ESTIMATED: Exponential = Exponential {
    rule: Rule { fine: 2, low: -3, high: 2 },
    unit: Unit::Radians,
    left: |t| 0.75 + t / 2.0,
};

/// For an angle in turns that is within t/4, from any step. Step 1 must have a real digit of 0.
///
/// The thresholds are ±t/8 turns, which is |v| = π/4, and V is twice that. A digit of ±1 takes from
/// 0.789 to 1.29, which is between π/4 and π/2, so every digit leaves π/4.
pub const IN_TURNS: Exponential = Exponential {
    rule: Rule { fine: 3, low: -1, high: 1 },
    unit: Unit::Turns,
    left: |_| FRAC_PI_4,
};

/// The rule for both parts of w - 1 in L-mode from step 2, where the digit has the other sign.
#[derive(Clone, Copy)]
pub struct Logarithmic {
    pub rule: Rule,
    /// Before step n each part of w - 1 is within this many times t. It is a function of n.
    pub spread: fn(i32) -> f64,
}

/// The paper's rule. Exact arithmetic gives spreads of 2.5 and 1.5, and these have room for rounding.
pub const PUBLISHED_LOGARITHM: Logarithmic = Logarithmic {
    rule: Rule { fine: 4, low: -7, high: 8 },
    spread: |n| if n < 6 { 2.6 } else { 1.9 },
};

/// For an estimate, where w starts with 1/2 ≤ x ≤ 1 and |y| ≤ x/2.
///
/// With e = (w - 1) / t, a step makes e' = 2 (e + d) + 2 t d e. A part of d is ±1 only if that of e is
/// at least 1/2 in size, and 0 only if it is at most 5/8. So if each part of e is within V, each of
/// e' is within 2 max(5/8, V - 1) + 4 t V. From step 5 that takes V = 3/2 to no more than itself.
///
/// Before then the parts must be followed together, and a test does so for every start and every
/// digit that an estimate allows. With an estimate in quarters it finds no such bound.
pub const ESTIMATED_LOGARITHM: Logarithmic = Logarithmic {
    rule: Rule { fine: 3, low: -5, high: 4 },
    spread: |n| if n < 6 { 2.25 } else { 1.5 },
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::two_to;

    type Interval = [f64; 2];

    /// Each sign that `rule` can give a part within `interval`, and where, in units of t.
    fn zones(rule: Rule, interval: Interval, is_estimate: bool) -> Vec<(f64, Interval)> {
        let (unit, all) = (two_to(-rule.fine), f64::INFINITY);
        let [low, high] = [rule.low, rule.high].map(|at| f64::from(at) * unit);
        let doubt = if is_estimate { unit } else { 0.0 };
        [(-1.0, -all, low + doubt), (0.0, low, high + doubt), (1.0, high, all)]
            .map(|(sign, from, to)| (sign, [interval[0].max(from), interval[1].min(to)]))
            .into_iter()
            .filter(|(_, [from, to])| from <= to)
            .collect()
    }

    /// Whether step n keeps one part within its bound, with each of `others` as the other digit.
    fn keeps(mode: Exponential, part: usize, n: i32, size: f64, others: &[f64]) -> Option<f64> {
        let (t, scale) = (two_to(-n), mode.unit.radians());
        let mut left = 0.0_f64;
        let is_estimate = mode.unit == Unit::Radians;
        for (own, ends) in zones(mode.rule, [-size, size].map(|u| u / scale / t), is_estimate) {
            for &other in others {
                let [a, b] = if part == 0 { [own, other] } else { [other, own] }.map(|d| d * t);
                let taken = [(2.0 * a + a * a + b * b).ln_1p() / 2.0, b.atan2(1.0 + a)][part];
                left =
                    ends.iter().fold(left, |left, end| left.max((end * scale * t - taken).abs()));
            }
        }
        (left <= (mode.left)(t) * t * (1.0 + 1e-12)).then_some(left)
    }

    #[test]
    fn e_mode_converges_on_an_estimate_and_in_turns() {
        let converges = |mode, part, size| {
            (2..=64)
                .try_fold(size, |size, n| keeps(mode, part, n, size, &[-1.0, 0.0, 1.0]))
                .is_some()
        };
        assert!(converges(ESTIMATED, 0, 0.409) && converges(ESTIMATED, 1, 0.409));
        assert!(converges(IN_TURNS, 1, keeps(IN_TURNS, 1, 1, FRAC_PI_4, &[0.0]).unwrap()));
        let halves = Exponential { rule: Rule { fine: 1, low: -2, high: 1 }, ..ESTIMATED };
        assert!(!converges(halves, 1, 0.1) && !converges(ESTIMATED, 1, 0.42));
    }

    /// Whether every e in a box stays within its spread from step n to step 6. The step is linear in
    /// e, so the corners tell. It drops up to four ulps of 2^-12 from each part.
    fn stays(mode: Logarithmic, n: i32, [x, y]: [Interval; 2]) -> bool {
        let within = [x, y].as_flattened().iter().all(|end| end.abs() <= (mode.spread)(n));
        if !within || n == 6 {
            return within;
        }
        // Step 1 reads plain registers, by the paper's rule for it.
        let first = |low, high| Rule { fine: 4, low, high };
        let real = if n == 1 { first(-6, 99) } else { mode.rule };
        zones(real, x, n > 1).into_iter().all(|(a, x)| {
            let imaginary = match n {
                1 if a == 0.0 => first(-8, 8),
                1 => first(-5, 6),
                _ => mode.rule,
            };
            zones(imaginary, y, n > 1).into_iter().all(|(b, y)| {
                let (a, b, t) = (-a, -b, two_to(-n));
                let step = |x, y| [x + a + t * (a * x - b * y), y + b + t * (a * y + b * x)];
                let corners = x.map(|x| y.map(|y| step(x, y)));
                let image = [0, 1].map(|part| {
                    let ends = corners.as_flattened().iter().map(|corner| 2.0 * corner[part]);
                    let (least, most) = (ends.clone().reduce(f64::min), ends.reduce(f64::max));
                    let dropped = 4.0 * two_to(n + 1 - 12);
                    [least.unwrap() - dropped, most.unwrap() + dropped]
                });
                stays(mode, n + 1, image)
            })
        })
    }

    #[test]
    fn l_mode_converges_on_an_estimate() {
        // Squares of side 1/128 cover the trapezium and the ulp by which a start can lie outside it.
        let converges = |mode| {
            let side = |at: i32, one| [at, at + 1].map(|end| 2.0 * (f64::from(end) / 128.0 - one));
            let squares = (64..128).flat_map(|x| (-x / 2 - 2..x / 2 + 2).map(move |y| (x, y)));
            squares.into_iter().all(|(x, y)| stays(mode, 1, [side(x, 1.0), side(y, 0.0)]))
        };
        assert!(converges(ESTIMATED_LOGARITHM));
        assert!(!converges(Logarithmic { rule: ESTIMATED.rule, ..ESTIMATED_LOGARITHM }));
    }
}
