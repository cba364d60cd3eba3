//! Runs of BKM steps, each with its error bound. `N` is 1 for real numbers and 2 for complex ones.
//!
//! Step n picks a digit d = a + ib, with a and b in {-1, 0, 1}, and sets w' = w (1 + d 2^-n) and
//! u' = u - ln(1 + d 2^-n), so w e^u never changes. The thresholds and domains are those of
//! Bajard, Kla and Muller (IEEE Transactions on Computers 43(8), 1994).

use briggs::dynamic::Function;

use super::bound::{Bound, under};
use super::builder::Builder;
use super::ledger::Ledger;
use super::reduce::Residual;
use super::value::{Addend, Value};
use crate::program::{Condition, Logic};
use crate::real::{self, Real, two_to};

/// One part of a digit.
#[derive(Clone, Copy)]
struct Trit {
    nonzero: Condition,
    negative: Condition,
}

impl Trit {
    fn new(b: &mut Builder, name: &str, positive: Logic, negative: Logic) -> Self {
        let nonzero = b.test(&format!("{name}_nonzero"), positive | negative.clone());
        Self { nonzero, negative: b.test(&format!("{name}_negative"), negative) }
    }
}

/// Multiplies w by 1 + d 2^-n. The shift drops under √`N` ulps from w, and |d| ≤ √`N`, so the
/// product is out by under `N` ulps.
fn multiply<const N: usize>(
    b: &mut Builder,
    w: [Value; N],
    digit: [Trit; N],
    n: i32,
    bounds: [Bound; 2],
) -> [Value; N] {
    std::array::from_fn(|part| {
        let along = w[part].shifted(n).only_if(digit[0].nonzero).minus_if(digit[0].negative);
        let across = digit.get(1).map(|trit| {
            let minus = if part == 0 { !trit.negative } else { trit.negative };
            w[1 - part].shifted(n).only_if(trit.nonzero).minus_if(minus)
        });
        let target = w[part].within(bounds[part]);
        b.set(target, [w[part].term(), along].into_iter().chain(across))
    })
}

/// One part of -ln(1 + d 2^-n), as a table, with its greatest size and rounding at `frac` bits.
fn logarithms(digit: &[Trit], n: i32, part: usize, frac: i32) -> (Addend, f64, f64) {
    let index: Vec<_> = digit.iter().flat_map(|trit| [trit.nonzero, trit.negative]).collect();
    let entry = |row: usize| {
        let [a, b] = [row, row >> 2].map(|bits| real::tangent(n) * [0, 1, 0, -1][bits & 3]);
        -real::evaluate(Function::Cln, &[Real::ONE + a, b])[part]
    };
    let entries: Vec<_> = (0..1 << index.len()).map(entry).collect();
    let size = entries.iter().map(|entry| entry.abs().to_num()).fold(0.0, f64::max);
    let error = entries.iter().map(|&entry| real::rounding_error(entry, frac)).fold(0.0, f64::max);
    (Addend::table(&index, |row| entries[row]), size, error * two_to(-frac))
}

/// E-mode from step 2: multiplies w, of size `length` and within half an ulp in each part, by e^u.
/// The real part of u must be within 0.46 and the imaginary part within 0.42.
///
/// Before step n each part of u is within 2^(1 - n), and the drift of its constants more.
pub fn exponential<const N: usize>(
    b: &mut Builder,
    mut w: [Value; N],
    mut length: f64,
    reduced: [Residual; N],
) -> ([Value; N], Ledger) {
    let (norm, last) = ((N as f64).sqrt(), b.precision.steps);
    let size = length * (reduced[0].value.size() + reduced[0].drift).exp();
    let (mut u, mut slip) = (reduced.map(|part| part.value), norm * w[0].ulp() / 2.0);
    let mut drift = [0.0; N];
    for n in 2..=last {
        b.step("exp", &format!("E-mode: multiply by 1 + d * 2^-{n}"));
        // In sixteenths of 2^-n, a part of the digit is -1 below the first and 1 from the second.
        let thresholds = [("a", -8, 6), ("b", -12, 13)];
        let digit = std::array::from_fn(|part| {
            let (name, low, high) = thresholds[part];
            let reaches = |at| u[part].window_reaches(-n - 4..u[part].top().max(1 - n), at);
            Trit::new(b, name, reaches(high), !reaches(low))
        });
        let growth = (1.0 + two_to(-n)).hypot((N - 1) as f64 * two_to(-n));
        (length, slip) = (length * growth, slip * growth + N as f64 * w[0].ulp());
        w = multiply(b, w, digit, n, [(length + slip).into(); 2]);
        for part in 0..N {
            let (table, _, error) = logarithms(&digit, n, part, u[part].frac);
            drift[part] += error;
            u[part] = b.add(u[part], two_to(-n) + drift[part], table);
        }
    }
    // The drift counts twice: in the bound on u, and between u and the logarithm it stands for.
    let drifts = drift.iter().zip(reduced).map(|(drift, part)| 2.0 * drift + part.drift);
    let left = Ledger::steps(norm * two_to(-last)) + Ledger::angle(drifts.fold(0.0, f64::hypot));
    (w, left.exponentiated() * size + Ledger::vector(slip))
}

/// L-mode: adds 1 + ln w to u, for 1/2 ≤ x ≤ 1.3 and |y| ≤ x/2. Returns the error of each part.
///
/// Half way through, ln w is as good as w - 1, so one addition stands for the remaining steps.
pub fn logarithm<const N: usize>(
    b: &mut Builder,
    mut w: [Value; N],
    mut u: [Value; N],
) -> ([Value; N], Ledger) {
    // Before step n, each part of 2^n (w - 1) is within this. Exact arithmetic gives 2.5 and 1.5.
    let spread = |n: i32| if n < 6 { 2.6 } else { 1.9 };
    let (norm, last) = ((N as f64).sqrt(), (b.precision.steps + 1) / 2);
    let (mut strayed, mut drift) = (0.0, [0.0; N]);
    for n in 1..=last {
        b.step("log", &format!("L-mode: multiply by 1 + d * 2^-{n}"));
        // Thresholds are in sixteenths of 2^-n. From step 3 the window of bits leaves out the 1.
        let window = -n - 4..if n < 3 { 1 } else { 1 - n + i32::from(n < 6) };
        let one = if n < 3 { 16 << n } else { 0 };
        let x_reaches = |at| w[0].window_reaches(window.clone(), one + at);
        let y_reaches = |at| w[N - 1].window_reaches(window.clone(), at);
        let digit = std::array::from_fn(|part| match (part, n) {
            (0, 1) => Trit::new(b, "a", !x_reaches(-6), Logic::FALSE),
            (0, _) => Trit::new(b, "a", !x_reaches(-7), x_reaches(8)),
            (_, 1) => {
                let reaches = |near, far| x_reaches(-6).choose(y_reaches(near), y_reaches(far));
                Trit::new(b, "b", !reaches(-8, -5), reaches(8, 6))
            }
            _ => Trit::new(b, "b", !y_reaches(-7), y_reaches(8)),
        });
        let distance = spread(n + 1) * two_to(-n - 1);
        w = multiply(b, w, digit, n, [under(1), distance.into()]);
        // Second order: a move of a share e of w moves ln w by up to e / (1 - e). As |w| ≥ 0.35,
        // e is under 6 ulps.
        strayed += N as f64 * w[0].ulp() / (1.0 - distance);
        for part in 0..N {
            let (table, size, error) = logarithms(&digit, n, part, u[part].frac);
            drift[part] += error;
            u[part] = b.add(u[part], u[part].size() + size + error, table);
        }
    }
    b.step("tail", "Add w: this near to 1, ln w is w - 1");
    let u = std::array::from_fn(|at| b.add(u[at], u[at].size() + w[at].size(), w[at].term()));
    // |ln(1 + e) - e| ≤ |e|² / (2 (1 - |e|)).
    let distance = norm * spread(last + 1) * two_to(-last - 1);
    let left = Ledger::steps(distance * distance / (2.0 * (1.0 - distance)));
    let rounded = drift.into_iter().fold(0.0, f64::max) + w[0].loss(b.precision.angle);
    (u, left + Ledger::vector(strayed) + Ledger::angle(rounded))
}
