//! The primitives that every engine supplies, on reduced arguments.
//!
//! Functions are written over this interface alone. So a new engine adds no function, and a new
//! function touches no engine.

pub mod bkm;
pub mod cordic;
pub mod engine;
pub mod fast;
mod narrowed;
pub mod precision;
pub mod scaled_erfc;
mod series;
pub mod small;
#[cfg(test)]
mod tests;

use briggs_word::Word;
use briggs_word::constants::LN_2;

use crate::number::ball::Ball;
use crate::number::stack_frame::own_frame_if_wide;
pub use narrowed::Narrowed;
pub use precision::Precision;
pub use series::Series;

/// A kernel that is all in its type.
pub trait Stateless {
    const NEW: Self;
}

/// `N` words, each within `error` of its true value.
#[derive(Clone, Copy)]
pub struct Estimate<W, const N: usize = 1> {
    pub value: [W; N],
    pub error: W,
}

impl<W, const N: usize> Estimate<W, N> {
    #[inline(always)]
    pub fn new(value: [W; N], error: W) -> Self {
        Self { value, error }
    }
}

/// A *phase* is a fraction of a turn that fills the word. An *octant vector* has 1/2 ≤ x < 1 and
/// 0 ≤ y ≤ x. The provided methods multiply; shift-and-add engines replace them.
pub trait Kernel<W: Word> {
    /// 2^f, for -1/2 ≤ f < 1/2.
    fn exp2(&self, f: W) -> Estimate<W>;

    /// 2^f and 2^-f, for -1/2 ≤ f < 1/2.
    fn exp2_pair(&self, f: W) -> Estimate<W, 2>;

    /// ln m, for 1 ≤ m < 2.
    fn ln(&self, m: W) -> Estimate<W>;

    /// √m, for 1/2 ≤ m < 2.
    fn sqrt(&self, m: W) -> Estimate<W>;

    /// a / b, for |a| ≤ 2 and 1 ≤ b < 2.
    fn divide(&self, a: W, b: W) -> Estimate<W>;

    /// The cosine and sine of a phase.
    fn cis(&self, phase: W) -> Estimate<W, 2>;

    /// The angle of an octant vector.
    fn angle(&self, x: W, y: W) -> Estimate<W>;

    /// (x, y) turned by a phase, for |x|, |y| ≤ 1.
    #[inline(always)]
    fn rotate(&self, x: W, y: W, phase: W) -> Estimate<W, 2> {
        let Estimate { value: [cos, sin], error } = self.cis(phase);
        let turned = [x.mul_q(cos) - y.mul_q(sin), y.mul_q(cos) + x.mul_q(sin)];
        Estimate::new(turned, error + error + W::ulps(2))
    }

    /// 2^f times the cosine and sine of a phase.
    #[inline(always)]
    fn cexp(&self, f: W, phase: W) -> Estimate<W, 2> {
        let Estimate { value: [size], error: size_error } = self.exp2(f);
        let Estimate { value: [cos, sin], error } = self.cis(phase);
        // The size is below 3/2, and a true cosine at most 1.
        let error = size_error + error + (error >> 1) + W::ulps(2);
        Estimate::new([size.mul_q(cos), size.mul_q(sin)], error)
    }

    /// The length of an octant vector.
    #[inline(always)]
    fn length(&self, x: W, y: W) -> Estimate<W> {
        // The square lies in [1/4, 2) and errs by 2 ulps, where the slope of the root is at most 1.
        let square = squared_length(x, y);
        let short = u32::from(square < W::ONE >> 1);
        let Estimate { value: [root], error } = self.sqrt(square << (2 * short));
        Estimate::new([root >> short], error + W::ulps(3))
    }

    /// The length and the angle of an octant vector.
    #[inline(always)]
    fn polar(&self, x: W, y: W) -> Estimate<W, 2> {
        join(self.length(x, y), self.angle(x, y))
    }

    /// The logarithm of the length, and the angle, of an octant vector.
    #[inline(always)]
    fn cln(&self, x: W, y: W) -> Estimate<W, 2> {
        // The square errs by 2 ulps, where the slope of ln is at most 4.
        let Estimate { value: [log], error } = ln_below_two(self, squared_length(x, y));
        join(Estimate::new([log >> 1], (error >> 1) + W::ulps(6)), self.angle(x, y))
    }

    /// e^(t²) erfc t at t = 16s, for 0 ≤ s ≤ 5/8. It is as accurate as the engine's division allows.
    #[inline(always)]
    fn scaled_erfc(&self, s: W) -> Ball<W> {
        // t / (t + 4), with a divisor from 1 to 2.
        let halve = u32::from(s >= W::ONE >> 2);
        let Estimate { value: [w], error } =
            self.divide(s << 2 >> halve, ((s << 2) + W::ONE) >> halve);
        // The terms that are left out come to no more than the quotient's error.
        let bits = error.leading_zeros() - 2;
        let count = scaled_erfc::terms(bits);
        let radius = error.mul_halves(W::ulps(scaled_erfc::SLOPE as i32 + 1)).0;
        let noise = W::ulps(scaled_erfc::noise(count, W::SLOP) as i32);
        // What a narrower word adds to the error is within what the slope leaves over.
        let sum = match const { W::BITS > 64 } {
            true => scaled_erfc::sum_in_two_words(w, bits),
            false => scaled_erfc::sum(w, count, W::mul_rough),
        };
        Ball::new(sum, radius + noise, 0)
    }
}

#[inline(always)]
fn squared_length<L: Word>(x: L, y: L) -> L {
    own_frame_if_wide!({ x.mul_q(x) + y.mul_q(y) })
}

#[inline(always)]
fn join<L: Word>(first: Estimate<L>, second: Estimate<L>) -> Estimate<L, 2> {
    own_frame_if_wide!({
        Estimate::new([first.value[0], second.value[0]], first.error.max(second.error))
    })
}

/// ln m, for 1/4 ≤ m < 2.
#[inline(always)]
fn ln_below_two<W: Word>(kernel: &(impl Kernel<W> + ?Sized), m: W) -> Estimate<W> {
    let below = |limit: W| (m - limit).sign_mask();
    let (once, twice) = (below(W::ONE), below(W::ONE >> 1));
    let Estimate { value: [log], error } = kernel.ln(m << (-(once + twice)).low_i128() as u32);
    let ln_2: W = LN_2.resize();
    Estimate::new([log - (ln_2 & once) - (ln_2 & twice)], error + W::ulps(2))
}

/// Runs a shift-and-add iteration for a kernel. The slice forms step in here to run many at once.
pub trait Runner<State> {
    fn run(&self, start: State, iterate: impl FnOnce(State) -> State) -> State;
}

/// Runs each iteration as it comes.
#[derive(Default)]
pub struct Scalar;

impl<State> Runner<State> for Scalar {
    #[inline(always)]
    fn run(&self, start: State, iterate: impl FnOnce(State) -> State) -> State {
        iterate(start)
    }
}
