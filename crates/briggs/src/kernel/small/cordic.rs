//! Walther's iteration, from shift 1, for as many steps as the result needs.
//!
//! The gains are those of a run that never ends. One that ends at shift n differs by under 4^-n / 3.
//! The ledgers count noise in a 32-bit word. There the angles are in Q31, and past the twelfth they
//! are powers of two, so that their roundings add up to less than 3 · 2^-30.

use core::convert::identity;
use core::marker::PhantomData;

use briggs_word::constants::LN_2;
use briggs_word::{Entry, Table, Word};
use cordic_core::{Circular, Coordinates, Hyperbolic, System};

use super::product::{TIMES_ERROR, times};
use super::shift_add::{by_word, directed, finer, octaves, quadrants, shifted};
use super::{Angle, Goal, Octant, SmallKernel, both, quarter_turned};
use crate::kernel::{Estimate, Stateless};
use crate::number::ball::Ball;

/// The step of shift 0 would have made the gain √2 times as large.
const INVERSE_CIRCULAR_GAIN: Entry =
    Coordinates::Circular.inverse_gain(40).times(Coordinates::Circular.gain(1));
const INVERSE_HYPERBOLIC_GAIN: Entry = Coordinates::Hyperbolic.inverse_gain(40);

struct Angles<S, W>(PhantomData<(S, W)>);

impl<S: System, W: Word> Table<1> for Angles<S, W> {
    const ROWS: &'static [[Entry; 1]] = &{
        let (mut rows, mut step) = ([[Entry::ZERO]; 64], 0);
        while step < rows.len() {
            rows[step][0] = S::COORDINATES.angle(step as u32).shifted_left(finer::<W>());
            step += 1;
        }
        rows
    };
}

/// The angles by step. In 64 bits they are the later pass's, and the linker keeps one copy.
#[inline(always)]
fn angles<W: Word, S: System>() -> &'static [[W; 1]] {
    if W::BITS == 32 { W::rows::<Angles<S, W>, 1, 32>() } else { W::rows::<Angles<S, W>, 1, 64>() }
}

/// Folds `step` over each shift from 1 to `last` and its angle. `again` comes before a shift is repeated.
#[inline(always)]
fn each_step<W: Word, S: System, T>(
    last: u32,
    mut state: T,
    step: impl Fn(T, u32, W) -> T,
    again: impl Fn(T) -> T,
) -> T {
    let is_hyperbolic = matches!(S::COORDINATES, Coordinates::Hyperbolic);
    let mut angles = &angles::<W, S>()[usize::from(!is_hyperbolic)..];
    let (mut shift, mut repeat) = (1, if is_hyperbolic { 4 } else { u32::MAX });
    while let Some((run, rest)) = angles.split_at_checked((repeat.min(last) + 1 - shift) as usize) {
        for &[angle] in run {
            (state, shift) = (step(state, shift, angle), shift + 1);
        }
        if repeat > last {
            break;
        }
        (state, angles, shift, repeat) = (again(state), rest, repeat, 3 * repeat + 1);
    }
    state
}

/// The steps through a shift of at least 4.
#[inline(always)]
fn hyperbolic_steps(last: u32) -> u32 {
    last + 1 + u32::from(last >= 13) + u32::from(last >= 40)
}

/// Turns a vector in Q62 by z, through shift n, and lengthens it by the gain to at most √2.
///
/// Negating by ones' complement makes every step fall short by 1/2 ± 1/2 in each part, and the half
/// is given back at the end. In units of 2^-30 the noise is 0.72n from the steps, 1.3 because the
/// halves are turned and their sum is cut, 1.7 from the start, and 4.3 from the angles and z.
#[inline(always)]
fn rotation<W: Word>(x: i64, y: i64, z: i64, last: u32) -> [i64; 2] {
    #[inline(never)]
    fn run<W: Word>(x: W, y: W, z: W, last: u32) -> [W; 2] {
        let step = |(x, y, z): (W, W, W), shift, angle: W| {
            let (dx, dy) = (shifted(y, shift), shifted(x, shift));
            directed(z < W::ZERO, |back: W| {
                (x + (dx ^ !back), y + (dy ^ back), z - angle.negate_if(back))
            })
        };
        let (x, y, _) = each_step::<W, Circular, _>(last, (x, y, z), step, identity);
        both([x, y], |part| part + W::ulps(last as i32 / 2))
    }
    both(run::<W>(x.resize(), y.resize(), (z << finer::<W>()).resize(), last), |part| {
        part.resize::<i64>() >> 1
    })
}

/// The angle left over costs √2 / 2 of 2^-bits, the reduction √2 / 16, and the gain 1/32.
#[inline(always)]
fn turned(x: i64, y: i64, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
    let ((z, quadrant), last) = (quadrants(angle, goal.most), goal.bits + 1);
    let [x, y] = by_word!(goal, rotation(x, y, z, last));
    Estimate::new(quarter_turned(x, y, quadrant), goal.error((3 * last / 4 + 8) / 2))
}

/// Takes `start` in Q62 along the diagonal, to `start` · e^z times the gain, which is at most √2.
///
/// As in [`rotation`], in units of 2^-30: a half for each step, 2.1 because the halves grow and
/// their sum is cut, 1.2 from the start, and 5 from the angles and z.
#[inline(always)]
fn diagonal<W: Word>(start: i64, z: i64, last: u32) -> i64 {
    #[inline(never)]
    fn run<W: Word>(w: W, z: W, last: u32) -> W {
        let step = |(w, z): (W, W), shift, angle: W| {
            let change = shifted(w, shift);
            directed(z < W::ZERO, |back: W| (w + (change ^ back), z - angle.negate_if(back)))
        };
        let (w, _) = each_step::<W, Hyperbolic, _>(last, (w, z), step, identity);
        w + W::ulps(hyperbolic_steps(last) as i32 / 2)
    }
    run::<W>(start.resize(), (z << finer::<W>()).resize(), last).resize::<i64>() >> 1
}

/// The angle left over is at most 1.3 · 2^-n, which costs 0.92 of 2^-bits; the gain costs 1/64.
#[inline(always)]
fn times_exp(start: i64, z: i64, goal: Goal) -> Estimate<i64> {
    let last = goal.bits + 1;
    Estimate::new([by_word!(goal, diagonal(start, z, last))], goal.error(last / 4 + 6))
}

/// Turns a vector onto the axis, and returns its length times the gain, and its angle.
///
/// y is kept as w = 2^shift · y, so it has no rounding, and an error in x moves the angle by only
/// y / x² of itself. Halfway through the word, x has nothing more to gain.
#[inline(always)]
fn vectoring<W: Word, S: System>(x: i64, y: i64, last: u32) -> [i64; 2] {
    #[inline(never)]
    fn run<W: Word, S: System>(x: W, y: W, last: u32) -> [W; 2] {
        let step = |(x, w, z): (W, W, W), shift: u32, angle: W| {
            let (size, w, z) = directed(w < W::ZERO, |back: W| {
                (w ^ back, w - x.negate_if(back), z + angle.negate_if(back))
            });
            let change = match W::BITS {
                32 => size >> shift >> shift,
                _ if shift < W::BITS / 2 => shifted(size, 2 * shift),
                _ => return (x, w << 1, z),
            };
            let x = if matches!(S::COORDINATES, Coordinates::Hyperbolic) {
                x - change
            } else {
                x + change
            };
            (x, w << 1, z)
        };
        let (x, _, z) =
            each_step::<W, S, _>(last, (x, y << 1, W::ZERO), step, |(x, w, z)| (x, w >> 1, z));
        [x, z]
    }
    let [x, z] = run::<W, S>(x.resize(), y.resize(), last);
    [x.resize(), z.resize::<i64>() >> finer::<W>()]
}

/// The length times the gain, and the angle, after shift `last`.
#[inline(always)]
fn onto_axis(Octant { x, y }: Octant, last: u32, goal: Goal) -> [i64; 2] {
    by_word!(goal, vectoring::<Circular>(i64::from(x) << 29, i64::from(y) << 29, last))
}

/// The length, from a run through shift `bits` / 2 + 1 or later. What is left of the angle costs 0.36 of
/// 2^-bits, and the gain 0.12. In units of 2^-29, the start costs 1.5, and each of 16 floors 0.86.
#[inline(always)]
fn length_of(x: i64, goal: Goal) -> Estimate<i64> {
    let length = times(x << 1, const { INVERSE_CIRCULAR_GAIN.nearest(63) as i64 });
    Estimate::new([length], goal.error(16) + TIMES_ERROR)
}

/// The angle, from a run through shift `bits`, which may leave all of 2^-bits. In units of 2^-29, the
/// start costs 2, the floors in x 1.8, and the table 1.5. In an `i64` those come to under 64 ulps.
#[inline(always)]
fn angle_of(z: i64, goal: Goal) -> Estimate<i64> {
    Estimate::new([z], goal.error(6) + if goal.is_short() { 0 } else { 64 })
}

pub struct SmallCordic;

impl Stateless for SmallCordic {
    const NEW: Self = Self;
}

impl SmallKernel for SmallCordic {
    #[inline(always)]
    fn exp(&self, x: i64, goal: Goal) -> Ball<i64> {
        let (z, whole) = octaves(x);
        let start = const { INVERSE_HYPERBOLIC_GAIN.nearest(62) as i64 };
        let Estimate { value: [power], error } = times_exp(start, z, goal.at(whole));
        Ball::new(power, error, whole)
    }

    /// ln m = 2 atanh((m - 1) / (m + 1)), where the angle left over costs 0.65 of 2^-bits. In units of
    /// 2^-29, the start costs 4, the floors in x 7.5, and the table 3.
    #[inline(always)]
    fn ln(&self, m: i64, goal: Goal) -> Estimate<i64> {
        let (x, y) = ((m + i64::ONE) >> 2, (m - i64::ONE) >> 2);
        let [_, half] = by_word!(goal, vectoring::<Hyperbolic>(x, y, goal.bits + 2));
        Estimate::new([half << 1], goal.error(15))
    }

    #[inline(always)]
    fn cis(&self, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        // A unit vector from a rounded start saves a quarter of the method's error, and 2 units of noise.
        let turned = turned(const { INVERSE_CIRCULAR_GAIN.nearest(62) as i64 }, 0, angle, goal);
        Estimate { error: turned.error - goal.error(4) / 4, ..turned }
    }

    #[inline(always)]
    fn rotate(&self, x: i64, y: i64, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        let shrunk =
            |part: i64| times(part << 2, const { INVERSE_CIRCULAR_GAIN.nearest(63) as i64 });
        let Estimate { value, error } = turned(shrunk(x), shrunk(y), angle, goal);
        // The products err in Q62, and the gain and √2 come to less than 2.
        Estimate::new(value, error + TIMES_ERROR)
    }

    #[inline(always)]
    fn cexp(&self, x: i64, angle: Angle, goal: Goal) -> (Estimate<i64, 2>, i32) {
        // Starting from both inverse gains leaves neither to remove.
        let start =
            const { INVERSE_HYPERBOLIC_GAIN.times(INVERSE_CIRCULAR_GAIN).nearest(62) as i64 };
        let (z, whole) = octaves(x);
        let inner = goal.at(whole);
        let Estimate { value: [size], error: size_error } = times_exp(start, z, inner);
        let Estimate { value, error } = turned(size << 1, 0, angle, inner);
        (Estimate::new(value, error + size_error + (size_error >> 2)), whole)
    }

    #[inline(always)]
    fn angle(&self, vector: Octant, goal: Goal) -> Estimate<i64> {
        angle_of(onto_axis(vector, goal.bits, goal)[1], goal)
    }

    #[inline(always)]
    fn length(&self, vector: Octant, goal: Goal) -> Estimate<i64> {
        length_of(onto_axis(vector, goal.bits / 2 + 1, goal)[0], goal)
    }

    #[inline(always)]
    fn polar(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        let [x, z] = onto_axis(vector, goal.bits, goal);
        [length_of(x, goal), angle_of(z, goal)]
    }

    #[inline(always)]
    fn cln(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        // The slope of ln is up to 2 and a little, so the length takes a bit more.
        let [Estimate { value: [length], error }, angle] =
            self.polar(vector, Goal::of(goal.bits + 1));
        let (m, less) = match length.max(i64::ONE >> 1) {
            short if short < i64::ONE => (short << 1, LN_2.resize()),
            long => (long, 0),
        };
        let log = self.ln(m, goal);
        [Estimate::new([log.value[0] - less], log.error + 2 * error + (error >> 2)), angle]
    }
}
