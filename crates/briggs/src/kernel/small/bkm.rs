//! BKM's two modes, for as many steps as the result needs.
//!
//! A real argument needs only the digits 0 and 1. A complex one keeps its residual multiplied by 2^n,
//! so that the digits come from fixed places. L-mode stops halfway, where ln w is w - 1. The ledgers
//! count noise in a 32-bit word.

use core::marker::PhantomData;

use bkm::Logarithms;
use briggs_word::constants::{LN_2, PI};
use briggs_word::cpu::CPU;
use briggs_word::{Entry, Table, Word};

use super::shift_add::{by_word, finer, octaves, quadrants, shifted};
use super::{Angle, Goal, Octant, SmallKernel, both, quarter_turned};
use crate::kernel::{Estimate, Stateless};
use crate::number::ball::Ball;
use crate::number::digits::either;

/// `K` columns of ln(1 + d 2^-n), from column `FIRST`: times 2^n if `SCALED`, else [`finer`] than `W`.
/// The columns are the real parts for d = -1, 1, -1 + i, i and 1 + i, then the imaginary ones for the last three.
struct Columns<W, const FIRST: usize, const SCALED: bool>(PhantomData<W>);

impl<W: Word, const FIRST: usize, const SCALED: bool, const K: usize> Table<K>
    for Columns<W, FIRST, SCALED>
{
    const ROWS: &'static [[Entry; K]] = &{
        let (mut rows, mut i) = ([[Entry::ZERO; K]; 48], 0);
        while i < 48 * K {
            let shift = if SCALED { (i / K) as u32 + 1 } else { finer::<W>() };
            rows[i / K][i % K] =
                <Logarithms as Table<8>>::ROWS[i / K][FIRST + i % K].shifted_left(shift);
            i += 1;
        }
        rows
    };
}

/// Steps 1 to `last` with their rows, of which a 32-bit word may need `SHORT` and a longer one `LONG`.
#[inline(always)]
fn steps<W: Word, T: Table<K>, const K: usize, const SHORT: usize, const LONG: usize>(
    last: u32,
) -> impl Iterator<Item = (u32, &'static [W; K])> {
    let rows: &[[W; K]] =
        if W::BITS == 32 { W::rows::<T, K, SHORT>() } else { W::rows::<T, K, LONG>() };
    (1..).zip(rows.get(..last as usize).unwrap_or(rows))
}

/// For the digit d = `a` + i`b`, the product d (x + iy), and u less the logarithm in `row`.
/// A small core branches on the digit. A desktop would mostly guess that branch wrongly, so it takes masks.
#[inline(always)]
fn apply<W: Word>(d: (i32, i32), w: [W; 2], u: [W; 2], row: &[W; 8]) -> [[W; 2]; 2] {
    if CPU.is_small { apply_by_branches(d, w, u, row) } else { apply_by_masks(d, w, u, row) }
}

#[inline(always)]
pub(super) fn apply_by_masks<W: Word>(
    (a, b): (i32, i32),
    [x, y]: [W; 2],
    [re, im]: [W; 2],
    row: &[W; 8],
) -> [[W; 2]; 2] {
    let unless_zero = |part: i32, word: W| word & W::ulps(-(part & 1));
    let by = |part: i32, word: W| unless_zero(part, word).negate_if(W::ulps(part >> 1));
    let column = |of_i: i32| row[(of_i + a) as usize % 8];
    let real = either(b == 0, unless_zero(a, row[usize::from(a > 0)]), column(3));
    [[by(a, x) - by(b, y), by(a, y) + by(b, x)], [re - real, im - by(b, column(6))]]
}

#[inline(always)]
pub(super) fn apply_by_branches<W: Word>(
    (a, b): (i32, i32),
    [x, y]: [W; 2],
    [re, im]: [W; 2],
    row: &[W; 8],
) -> [[W; 2]; 2] {
    let (along, columns) = match a {
        0 => ([W::ZERO; 2], [W::ZERO, row[3], row[6]]),
        1 => ([x, y], [row[1], row[4], row[7]]),
        _ => ([-x, -y], [row[0], row[2], row[5]]),
    };
    match b {
        0 => [along, [re - columns[0], im]],
        1 => [[along[0] - y, along[1] + x], [re - columns[1], im - columns[2]]],
        _ => [[along[0] + y, along[1] - x], [re - columns[1], im + columns[2]]],
    }
}

/// -1 below `low` sixteenths, 1 from `high` sixteenths, and 0 between. `word` has `frac` fraction bits.
#[inline(always)]
fn digit<W: Word>(word: W, frac: u32, low: i32, high: i32) -> i32 {
    match (word >> (frac - 4)).low_i128() as i32 {
        test if test < low => -1,
        test if test >= high => 1,
        _ => 0,
    }
}

/// `start` · e^z, for `start` in Q62, z ≤ ln 2, and a result of at most √2. A z below 0 counts as 0.
///
/// What is left of z is under 2^-n, and costs 0.71 of 2^-bits. In units of 2^-30, each step floors
/// away up to 1, and their growth adds 2; the start costs 2, and the table and z 7.
#[inline(always)]
fn real_e_mode(start: i64, z: i64, goal: Goal) -> Estimate<i64> {
    #[inline(never)]
    fn run<W: Word>(mut w: W, mut z: W, last: u32) -> W {
        for (n, &[log]) in steps::<W, Columns<W, 1, false>, 1, 28, 45>(last) {
            // A small core saves the shift by a branch.
            if !CPU.is_small || z >= log {
                (w, z) = (either(z >= log, w + shifted(w, n), w), either(z >= log, z - log, z));
            }
        }
        w + W::ulps(last as i32 / 2)
    }
    #[inline(always)]
    fn enter<W: Word>(start: i64, z: i64, last: u32) -> i64 {
        run::<W>(start.resize(), (z << finer::<W>()).resize(), last).resize::<i64>() >> 1
    }
    let last = goal.bits + 1;
    Estimate::new([by_word!(goal, enter(start, z, last))], goal.error(last / 4 + 7))
}

/// Complex E-mode: w e^u, for w in Q62 and |u.re| ≤ ln 2 / 2. w and the result are at most 1, or 0.71
/// if u.re is not 0, which keeps the sum of two parts in the word.
///
/// What is left of u costs 1.5 · 2^-n of the result. In units of 2^-30, each step floors away
/// 1/2 ± 1/2 in each part, which is 0.71n; their growth adds 2, the start 2, and u and the table 5.
#[inline(always)]
fn complex_e_mode<W: Word>(w: [i64; 2], u: [i64; 2], last: u32) -> [i64; 2] {
    #[inline(never)]
    fn run<W: Word>(mut w: [W; 2], mut u: [W; 2], last: u32) -> [W; 2] {
        for (n, row) in steps::<W, Columns<W, 0, true>, 8, 29, 46>(last) {
            let scaled = [u[0] << 1, u[1] << 1];
            let d = (digit(scaled[0], W::FRAC, -8, 6), digit(scaled[1], W::FRAC, -12, 13));
            let change;
            [change, u] = apply(d, w, scaled, row);
            w = [w[0] + shifted(change[0], n), w[1] + shifted(change[1], n)];
        }
        both(w, |part| part + W::ulps(last as i32 / 2))
    }
    both(run::<W>(both(w, Word::resize), both(u, Word::resize), last), Word::resize)
}

/// (x + iy) e^(`re` + i `angle`) / 2^`halvings`, as [`complex_e_mode`] takes and gives it, doubled back.
/// The result is at most √2, so the method costs 0.53 of 2^-bits and the reduction 0.09.
#[inline(always)]
fn turned(w: [i64; 2], re: i64, angle: Angle, halvings: u32, goal: Goal) -> Estimate<i64, 2> {
    let ((im, quadrant), last) = (quadrants(angle, goal.most), goal.bits + 2);
    let [x, y] =
        both(by_word!(goal, complex_e_mode(w, [re, im], last)), |part| part >> (1 - halvings));
    Estimate::new(quarter_turned(x, y, quadrant), goal.error((3 * last / 4 + 10) >> (1 - halvings)))
}

/// Complex L-mode: ln w, for 1/2 ≤ x < 1 and |y| ≤ x/2. It keeps e = 2^n (w - 1), with four integer bits.
///
/// After step n ≥ 5 the parts of e are at most 3/2, so taking ln w for w - 1 costs 0.62 · 4^-n. In units
/// of 2^-29, the start costs 2.9, the floors 2.6, the table n/8, and the last shift 1/4.
#[inline(always)]
fn complex_l_mode<W: Word>(x: i64, y: i64, last: u32) -> [i64; 2] {
    #[inline(never)]
    fn run<W: Word>(mut e: [W; 2], last: u32) -> [W; 2] {
        let (mut u, frac) = ([W::ZERO; 2], W::FRAC - 1);
        for (n, row) in steps::<W, Columns<W, 0, false>, 8, 14, 23>(last) {
            // The general rule would halve a w above 5/4 in the first step, which later ones could not make up.
            let (a, b) = match n {
                1 if digit(e[0], frac, -6, 0) < 0 => (1, -digit(e[1], frac, -5, 6)),
                1 => (0, -digit(e[1], frac, -8, 8)),
                _ => (-digit(e[0], frac, -7, 8), -digit(e[1], frac, -7, 8)),
            };
            let change;
            [change, u] = apply((a, b), e, u, row);
            let next = |part: W, digit: i32, change: W| {
                ((part + (W::ulps(digit) << frac)) << 1)
                    + if n == 1 { change } else { shifted(change, n - 1) }
            };
            e = [next(e[0], a, change[0]), next(e[1], b, change[1])];
        }
        both([(u[0], e[0]), (u[1], e[1])], |(u, e)| u + shifted(e, last - finer::<W>()))
    }
    both(run::<W>([(x - i64::ONE).resize(), y.resize()], last), |part| {
        part.resize::<i64>() >> finer::<W>()
    })
}

pub struct SmallBkm;

impl Stateless for SmallBkm {
    const NEW: Self = Self;
}

impl SmallKernel for SmallBkm {
    #[inline(always)]
    fn exp(&self, x: i64, goal: Goal) -> Ball<i64> {
        let (z, whole) = octaves(x);
        let (start, z) =
            if z < 0 { (i64::ONE, z + LN_2.resize::<i64>()) } else { (i64::ONE << 1, z) };
        let Estimate { value: [power], error } = real_e_mode(start, z, goal.at(whole));
        Ball::new(power, error, whole)
    }

    /// Drives m to 2. After step n it is short by under 2^-n of itself, which costs 4^-n / 2. In units
    /// of 2^-29, the start costs 1, the end 1/2, and each step 2/3 for its floor and 1/8 for the table.
    #[inline(always)]
    fn ln(&self, m: i64, goal: Goal) -> Estimate<i64> {
        #[inline(never)]
        fn run<W: Word>(mut m: W, last: u32) -> W {
            let (two, mut log) =
                (W::ONE << 1, (LN_2.resize::<i64>() << finer::<W>()).resize::<W>());
            for (n, &[step]) in steps::<W, Columns<W, 1, false>, 1, 28, 45>(last) {
                let next = m + shifted(m, n);
                (m, log) = (either(next <= two, next, m), either(next <= two, log - step, log));
            }
            log + ((m - two) << finer::<W>() >> 1)
        }
        #[inline(always)]
        fn enter<W: Word>(m: i64, last: u32) -> i64 {
            run::<W>(m.resize(), last).resize::<i64>() >> finer::<W>()
        }
        let last = goal.bits / 2 + 1;
        Estimate::new([by_word!(goal, enter(m, last))], goal.error(last))
    }

    #[inline(always)]
    fn cis(&self, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        // A unit vector from an exact start saves half of the method's error, and 4 units of noise.
        let turned = turned([i64::ONE << 1, 0], 0, angle, 0, goal);
        Estimate { error: turned.error - goal.error(4) / 2, ..turned }
    }

    #[inline(always)]
    fn rotate(&self, x: i64, y: i64, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        turned([x, y], 0, angle, 1, goal)
    }

    #[inline(always)]
    fn cexp(&self, x: i64, angle: Angle, goal: Goal) -> (Estimate<i64, 2>, i32) {
        let (re, whole) = octaves(x);
        (turned([i64::ONE, 0], re, angle, 1, goal.at(whole)), whole)
    }

    #[inline(always)]
    fn angle(&self, vector: Octant, goal: Goal) -> Estimate<i64> {
        self.cln(vector, goal)[1]
    }

    #[inline(always)]
    fn length(&self, vector: Octant, goal: Goal) -> Estimate<i64> {
        self.polar(vector, goal)[0]
    }

    #[inline(always)]
    fn polar(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        // The length is e^log, where the slope is under 3/2.
        let [Estimate { value: [log], error }, angle] = self.cln(vector, goal);
        let (start, z) =
            if log < 0 { (i64::ONE, log + LN_2.resize::<i64>()) } else { (i64::ONE << 1, log) };
        let length = real_e_mode(start, z, goal);
        [Estimate::new(length.value, length.error + error + (error >> 1)), angle]
    }

    #[inline(always)]
    fn cln(&self, Octant { x, y }: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        let (x, y, ln_2) = (i64::from(x) << 29, i64::from(y) << 29, LN_2.resize::<i64>());
        // Above the line 2y = x, multiply by 1 - i; then halve if x has reached 1.
        let ([x, y], [re, im]) = match (2 * y > x, x + y >= i64::ONE) {
            (false, _) => ([x, y], [0, 0]),
            (true, false) => ([x + y, y - x], [-(ln_2 >> 1), PI.resize::<i64>() >> 2]),
            (true, true) => ([(x + y) >> 1, (y - x) >> 1], [ln_2 >> 1, PI.resize::<i64>() >> 2]),
        };
        let [log, angle] = by_word!(goal, complex_l_mode(x, y, (goal.bits / 2 + 1).max(5)));
        [Estimate::new([re + log], goal.error(8)), Estimate::new([im + angle], goal.error(8))]
    }
}
