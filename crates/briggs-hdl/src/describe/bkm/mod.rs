//! Runs of BKM steps, each with its error bound. `N` is 1 for real numbers and 2 for complex ones.
//!
//! Step n picks a digit d = a + ib, with a and b in {-1, 0, 1}, and sets w' = w (1 + d 2^-n) and
//! u' = u - ln(1 + d 2^-n), so w e^u never changes. The method is that of
//! Bajard, Kla and Muller (IEEE Transactions on Computers 43(8), 1994).

mod number;
mod rule;

use std::array::from_fn;
use std::mem::take;

use briggs::dynamic::Function;
use number::Number;
use rule::{Exponential, Logarithmic, Rule};

use super::builder::Builder;
use super::cordic::Vector;
use super::ledger::Ledger;
use super::reduce::{Residual, Unit};
use super::value::{Addend, Value};
use crate::program::{Condition, Logic};
use crate::real::{self, Real, two_to};
use crate::request::Adders;

/// One part of a digit.
#[derive(Clone, Copy)]
struct Trit {
    nonzero: Condition,
    negative: Condition,
}

impl Trit {
    const ZERO: Self = Self { nonzero: Condition::Never, negative: Condition::Never };

    fn new(b: &mut Builder, part: usize, positive: Logic, negative: Logic) -> Self {
        let name = ["a", "b"][part];
        let nonzero = b.test(&format!("{name}_nonzero"), positive | negative.clone());
        Self { nonzero, negative: b.test(&format!("{name}_negative"), negative) }
    }
}

/// The terms of each part of d 2^-n w, and how far out their total is, as a complex number.
///
/// The shift drops under √`N` ulps from each word of w, and |d| ≤ √`N`, so that is under `N` ulps
/// for each word.
fn product<const N: usize>(w: [Number; N], digit: [Trit; N], n: i32) -> ([Vec<Addend>; N], f64) {
    let terms = from_fn(|part| {
        let mut terms = Vec::new();
        for (axis, trit) in digit.iter().enumerate().filter(|it| it.1.nonzero != Condition::Never) {
            let minus = if (axis, part) == (1, 0) { !trit.negative } else { trit.negative };
            let term = |word: Value| word.shifted(n).only_if(trit.nonzero).minus_if(minus);
            terms.extend(w[part ^ axis].words().map(term));
        }
        terms
    });
    (terms, (N * w[0].words().count()) as f64 * w[0].lead.ulp())
}

/// One part of -ln(1 + d 2^-n) in `unit`, as a table, with its greatest size and its rounding at
/// `frac` bits.
fn logarithms(digit: &[Trit], n: i32, part: usize, unit: Unit, frac: i32) -> (Addend, f64, f64) {
    let index: Vec<_> = digit.iter().flat_map(|trit| [trit.nonzero, trit.negative]).collect();
    let entry = |row: usize| {
        let [a, b] = [row, row >> 2].map(|bits| real::tangent(n) * [0, 1, 0, -1][bits & 3]);
        -real::evaluate(Function::Cln, &[Real::ONE + a, b])[part] * unit.per_radian()
    };
    let entries: Vec<_> = (0..1 << index.len()).map(entry).collect();
    let size = entries.iter().map(|entry| entry.abs().to_num()).fold(0.0, f64::max);
    let error = entries.iter().map(|&entry| real::rounding_error(entry, frac)).fold(0.0, f64::max);
    (Addend::table(&index, |row| entries[row]), size, error * two_to(-frac))
}

/// A complex or real number under E-mode, with its length and slip as for a [`Vector`].
struct Product<const N: usize> {
    w: [Value; N],
    length: f64,
    slip: f64,
}

impl<const N: usize> Product<N> {
    /// Multiplies w by e^u, from step `first`. Returns a bound on the length of the exact result,
    /// and the error, relative to that, of the u that is left.
    fn run(
        &mut self,
        b: &mut Builder,
        reduced: [Residual; N],
        modes: [Exponential; N],
        first: i32,
    ) -> (f64, Ledger) {
        let size = self.length * (reduced[0].value.size() + reduced[0].drift).exp();
        let mut w = self.w.map(Number::from);
        let mut u = reduced.map(|part| Number::from(part.value));
        let (mut reach, mut drift, mut left) = (reduced[0].value.size(), [0.0; N], [0.0; N]);
        for n in first..=b.precision.steps {
            b.step("exp", &format!("E-mode: multiply by 1 + d * 2^-{n}"));
            let t = two_to(-n);
            // A real digit of 0 moves the real part by under t²/2. If that part starts near 0, as
            // in a rotation, it stays within its bound for some steps, which then need no such digit.
            reach += t * t / 2.0;
            let is_idle = reach <= 0.75 * t;
            let digit: [_; N] = from_fn(|part| {
                let (Rule { fine, low, high }, Number { lead, .. }) = (modes[part].rule, u[part]);
                let reaches = |at| lead.window_reaches(-n - fine..lead.top().max(1 - n), at);
                match part == 0 && is_idle {
                    true => Trit::ZERO,
                    false => Trit::new(b, part, reaches(high), !reaches(low)),
                }
            });
            left = from_fn(|at| if at == 0 && is_idle { reach } else { (modes[at].left)(t) * t });
            let tables: [_; N] = from_fn(|part| {
                let frac = u[part].lead.frac;
                let (table, _, error) = logarithms(&digit, n, part, modes[part].unit, frac);
                drift[part] += error;
                table
            });

            let (mut terms, dropped) = product(w, digit, n);
            let growth = (1.0 + if is_idle { 0.0 } else { t }).hypot((N - 1) as f64 * t);
            // As w e^u never changes, the real part of u bounds the length too.
            self.length = (self.length * growth).min(size * (left[0] + 2.0 * drift[0]).exp());
            self.slip = self.slip * growth + dropped;
            w = from_fn(|at| w[at].gather(b, self.length + self.slip, take(&mut terms[at])));
            for (part, table) in tables.into_iter().enumerate() {
                let bound = left[part] / modes[part].unit.radians() + drift[part];
                u[part] = u[part].add(b, bound.into(), -n - 1 - modes[part].rule.fine, vec![table]);
            }
        }
        self.w = Number::resolve(b, w);
        // The drift counts twice: in the bound on u, and between u and the logarithm it stands for.
        let drift =
            (0..N).map(|at| (2.0 * drift[at] + reduced[at].drift) * modes[at].unit.radians());
        let left = left.into_iter().fold(0.0, f64::hypot);
        (size, (Ledger::steps(left) + Ledger::angle(drift.fold(0.0, f64::hypot))).exponentiated())
    }
}

/// E-mode from step 2: multiplies w, of size `length` and within half an ulp in each part, by e^u.
/// Each part of u must be within 0.409.
pub fn exponential<const N: usize>(
    b: &mut Builder,
    w: [Value; N],
    length: f64,
    reduced: [Residual; N],
) -> ([Value; N], Ledger) {
    let modes = from_fn(|part| match b.request.adders {
        Adders::Plain => rule::PUBLISHED[part],
        Adders::CarrySave => rule::ESTIMATED,
    });
    let mut product = Product { w, length, slip: (N as f64).sqrt() * w[0].ulp() / 2.0 };
    let (size, left) = product.run(b, reduced, modes, 2);
    (product.w, left * size + Ledger::vector(product.slip))
}

/// E-mode from step `first`: turns `vector` by `angle`, which is within 2^-`first` / 4 turns. Returns
/// the error, relative to its length, of the u that is left.
///
/// Each step does stretch the vector. But the real part of u counts by how much, and the real
/// digits take that back.
pub fn rotate(b: &mut Builder, vector: &mut Vector, angle: Residual, first: i32) -> Ledger {
    let stretch = b.fresh("u", b.precision.angle, 0.0);
    let stretch = Residual::new(b.set(stretch, [Addend::ZERO]), 0.0);
    let Vector { x, y, length, slip } = *vector;
    let mut product = Product { w: [x, y], length, slip };
    let (_, left) = product.run(b, [stretch, angle], [rule::ESTIMATED, rule::IN_TURNS], first);
    let Product { w: [x, y], length, slip } = product;
    *vector = Vector { x, y, length, slip };
    left
}

/// The digit of L-mode's step n.
fn logarithm_digit<const N: usize>(
    b: &mut Builder,
    w: [Value; N],
    n: i32,
    rule: Rule,
) -> [Trit; N] {
    // Step 1 has a rule of its own, in sixteenths, and no carries yet.
    let fine = if n == 1 { 4 } else { rule.fine };
    let reaches = |part: usize, at| {
        // Once the window ends below the 1 of x, it leaves that out.
        let top = match b.request.adders {
            Adders::CarrySave if n > 1 => w[part].top(),
            _ if n < 3 => 1,
            _ => 1 - n + i32::from(n < 6),
        };
        let one = if part == 0 && top > 0 { 1 << (n + fine) } else { 0 };
        w[part].window_reaches(-n - fine..top, one + at)
    };
    let signs: [_; N] = from_fn(|part| match (part, n) {
        (0, 1) => (!reaches(0, -6), Logic::FALSE),
        (_, 1) => {
            let either = |near, far| reaches(0, -6).choose(reaches(1, near), reaches(1, far));
            (!either(-8, -5), either(8, 6))
        }
        _ => (!reaches(part, rule.low), reaches(part, rule.high)),
    });
    from_fn(|part| Trit::new(b, part, signs[part].0.clone(), signs[part].1.clone()))
}

/// L-mode: adds 1 + ln w to u, for 1/2 ≤ x ≤ 1 and |y| ≤ x/2. Returns the error of each part.
///
/// Half way through, ln w is as good as w - 1, so one addition stands for the remaining steps.
pub fn logarithm<const N: usize>(
    b: &mut Builder,
    w: [Value; N],
    u: [Value; N],
) -> ([Value; N], Ledger) {
    let saves = b.request.adders == Adders::CarrySave;
    let Logarithmic { rule, spread } =
        if saves { rule::ESTIMATED_LOGARITHM } else { rule::PUBLISHED_LOGARITHM };
    let (mut w, mut u) = (w.map(Number::from), u.map(Number::from));
    let (mut strayed, mut excess, mut distance, mut drift) = (0.0, 0.0, 0.0, [0.0; N]);
    for n in 1..=(b.precision.steps + 1) / 2 {
        b.step("log", &format!("L-mode: multiply by 1 + d * 2^-{n}"));
        let digit = logarithm_digit(b, w.map(|part| part.lead), n, rule);
        let (mut terms, dropped) = product(w, digit, n);
        // The spreads for an estimate have room for the rounding of five steps. What a later step
        // drops adds to them, and grows by 1 + 2t a step. The cap is for sizes that are far too short.
        if saves && n > 5 {
            excess = (excess * (1.0 + two_to(1 - n)) + dropped).min(0.25);
        }
        distance = spread(n + 1) * two_to(-n - 1) + excess;
        let weight = -n - 1 - rule.fine;
        w = from_fn(|part| match (part, take(&mut terms[part])) {
            (0, terms) => w[0].add_near_one(b, distance, weight, terms),
            (_, terms) => w[part].add(b, distance.into(), weight, terms),
        });
        // Second order: a move of a share e of w moves ln w by up to e / (1 - e). As |w| ≥ 0.35 in
        // step 1 and 0.7 when w has two words, e is under 6 ulps.
        strayed += dropped / (1.0 - distance);
        for part in 0..N {
            let frac = u[part].lead.frac;
            let (table, size, error) = logarithms(&digit, n, part, Unit::Radians, frac);
            drift[part] += error;
            u[part] = u[part].gather(b, u[part].size() + size + error, vec![table]);
        }
    }
    b.step("tail", "Add w: this near to 1, ln w is w - 1");
    let u = from_fn(|at| {
        u[at].gather(b, u[at].size() + w[at].size(), w[at].words().map(Value::term).collect())
    });
    // |ln(1 + e) - e| ≤ |e|² / (2 (1 - |e|)).
    let distance = (N as f64).sqrt() * distance;
    let left = Ledger::steps(distance * distance / (2.0 * (1.0 - distance)));
    let cut = w[0].words().map(|word| word.loss(b.precision.angle)).sum::<f64>();
    let rounded = drift.into_iter().fold(0.0, f64::max) + cut;
    (Number::resolve(b, u), left + Ledger::vector(strayed) + Ledger::angle(rounded))
}
