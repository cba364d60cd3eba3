//! Exact sums over a slice, and the correctly rounded roots and shares that are taken of them.

use core::cmp::Ordering;

use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;

use super::product::{nearest, times};
use crate::kernel::Kernel;
use crate::kernel::small::product::share_of;
use crate::kernel::small::{Effort, SmallKernel};
use crate::maths::small::roots;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::{Format, to_raw};
use crate::number::long::Long;
use crate::number::round::{Candidates, Rounded};
use crate::number::round_32;
use crate::number::stack_frame::in_own_frame;

/// A long word whose formats can be summed.
pub trait Summed: Long {
    /// A slice has under 2^66 / N numbers of N bits, so their squares leave the top two bits of this clear.
    type Sum: Word;
}

impl Summed for i64 {
    type Sum = Word128;
}

impl Summed for Word128 {
    type Sum = Wide<3>;
}

impl Summed for Wide<3> {
    type Sum = Wide<5>;
}

/// Σab for slices of one length, rounded to nearest in `output`.
#[inline(always)]
pub fn dot<L: Summed, T: Fixed>(a: &[T], b: &[T], output: Format) -> Rounded<L::Sum> {
    // A sum that is far outside the format is cut down first, so that giving it more fraction bits cannot overflow.
    let (sum, frac) = (sum_of_products::<L::Sum, T>(a, b), 2 * T::FRAC_NBITS);
    let far = L::Sum::ULP << (output.bits + 1);
    let raw = if frac < output.frac { sum.max(-far).min(far) } else { sum };
    Rounded::saturating([nearest(Exact { raw, frac }, output.frac), L::Sum::ZERO], output)
}

/// The exact sum of the raw products.
#[inline(always)]
fn sum_of_products<S: Word, T: Fixed>(a: &[T], b: &[T]) -> S {
    #[inline(always)]
    fn in_word<W: Word, T: Fixed>(a: &[T], b: &[T]) -> W {
        let product = |(&a, &b): (&T, &T)| times(to_raw(a), to_raw(b), Format::describing::<T>());
        a.iter().zip(b).map(product).fold(W::ZERO, |sum, term: W| sum + term)
    }
    if const { Format::describing::<T>().bits > 16 } {
        return in_word(a, b);
    }
    // Runs of short products fit `i64`, in which the compiler can use vector instructions.
    const RUN: usize = 1 << 15;
    let runs = a.chunks(RUN).zip(b.chunks(RUN));
    runs.fold(S::ZERO, |sum, (a, b)| sum + S::from_i128(in_word::<i64, T>(a, b).into()))
}

/// A sum S of terms that are not negative.
pub struct Total<L: Summed>(Exact<L::Sum>);

impl<L: Summed> Total<L> {
    /// The sum of `values`, unless it is zero.
    #[inline(always)]
    pub fn of<T: Fixed>(values: impl Iterator<Item = T>) -> Option<Self> {
        Self::of_raw(values.map(|x| Exact::decode(x).raw), T::FRAC_NBITS)
    }

    /// The sum of the squares of `values`, unless it is zero.
    #[inline(always)]
    pub fn of_squares<T: Fixed>(values: impl Iterator<Item = T>) -> Option<Self> {
        Self::of_raw(
            values.map(to_raw).map(|x| times(x, x, Format::describing::<T>())),
            2 * T::FRAC_NBITS,
        )
    }

    #[inline(always)]
    fn of_raw(terms: impl Iterator<Item = L::Sum>, frac: u32) -> Option<Self> {
        let raw = terms.fold(L::Sum::ZERO, |sum, term| sum + term);
        (raw != L::Sum::ZERO).then_some(Self(Exact { raw, frac }))
    }

    /// S, cut to the long word for an ulp.
    #[inline(always)]
    fn ball(&self) -> Ball<L> {
        let Ball { mid, exponent, .. } = self.0.ball();
        Ball::new(mid.resize(), L::ULP, exponent)
    }

    /// √S. The kernel must work to more bits than `output` has.
    #[inline(always)]
    pub fn root(&self, kernel: &impl Kernel<L>, output: Format) -> Rounded<L> {
        rounded(self.ball().sqrt(kernel), output, |m| self.side_of_root(m))
    }

    /// How √S compares with a positive `m`.
    #[inline(always)]
    fn side_of_root(&self, m: &Exact<L::Widest>) -> Ordering {
        self.0.widen().compare(&m.times(m))
    }

    /// How x / √S compares with an `m` of its sign.
    #[inline(always)]
    fn side_over_root(&self, x: Exact<L>, m: &Exact<L::Widest>) -> Ordering {
        let x = x.widen::<L::Widest>();
        let side = x.times(&x).compare(&m.times(m).times(&self.0.widen()));
        if x.is_negative() { side.reverse() } else { side }
    }

    /// √(S / `count`), for a `count` other than 0. The kernel is as for [`root`](Self::root).
    #[inline(always)]
    pub fn root_of_mean(
        &self,
        count: usize,
        kernel: &impl Kernel<L>,
        output: Format,
    ) -> Rounded<L> {
        let count = Self(Exact { raw: L::Sum::from_i128(count as i128), frac: 0 });
        rounded(self.ball().divide(kernel, count.ball()).sqrt(kernel), output, |m| {
            self.0.widen().compare(&m.times(m).times(&count.0.widen()))
        })
    }

    /// Takes x to x / √S, for x² ≤ S. The kernel must work to more bits than `output` has of fraction.
    #[inline(always)]
    pub fn over_root(
        &self,
        kernel: &impl Kernel<L>,
        output: Format,
    ) -> impl Fn(Exact<L>) -> Rounded<L> {
        let inverse = Ball::ONE.divide(kernel, self.ball().sqrt(kernel));
        move |x| rounded(x.ball() * inverse, output, |m| self.side_over_root(x, m))
    }

    /// Takes x to x / S, for 0 ≤ x ≤ S. The kernel is as for [`over_root`](Self::over_root).
    #[inline(always)]
    pub fn share(
        &self,
        kernel: &impl Kernel<L>,
        output: Format,
    ) -> impl Fn(Exact<L>) -> Rounded<L> {
        let inverse = Ball::ONE.divide(kernel, self.ball());
        move |x| {
            rounded(x.ball() * inverse, output, |m| x.widen().compare(&m.times(&self.0.widen())))
        }
    }
}

/// The same roots for a 32-bit core, whose slices have under 2^32 numbers.
impl Total<i64> {
    /// The root of the raw S.
    #[inline(always)]
    fn raw_root(&self, kernel: &impl SmallKernel, effort: Effort) -> Ball<i64> {
        roots::of_whole(kernel, self.0.raw.limb(0) as u32, self.0.raw.limb(1), effort)
    }

    /// [`root`](Self::root) in 32-bit words.
    #[inline(always)]
    pub fn root_in_32_bits(&self, kernel: &impl SmallKernel, output: Format) -> Rounded<i64> {
        let ball =
            self.raw_root(kernel, Effort::of(output.bits + 11)).scaled(-(self.0.frac as i32 / 2));
        rounded_in_32_bits(ball, output, |m| self.side_of_root(m))
    }

    /// [`over_root`](Self::over_root) in 32-bit words.
    #[inline(always)]
    pub fn over_root_in_32_bits(
        &self,
        kernel: &impl SmallKernel,
        output: Format,
    ) -> impl Fn(Exact<i64>) -> Rounded<i64> {
        let effort = Effort::of(output.frac + 13);
        let root = self.raw_root(kernel, effort);
        let Ball { mid, radius, .. } = roots::inverse(kernel, root, effort);
        // Every |x| is below 2^exponent. The rest of the shift that makes it a fraction goes to the inverse.
        let up = (32 - root.exponent).max(0) as u32;
        let inverse = mid >> (root.exponent - 32).max(0) as u32;
        move |x| {
            let size = share_of(inverse, (x.abs().raw as u32) << up);
            let ball = Ball::new(size, radius + 2, 1).negate_if(x.sign());
            rounded_in_32_bits(ball, output, move |m| self.side_over_root(x, m))
        }
    }
}

/// [`rounded`], behind the cheaper test of a 32-bit core.
#[inline(always)]
fn rounded_in_32_bits(
    ball: Ball<i64>,
    output: Format,
    side: impl FnOnce(&Exact<<i64 as Long>::Widest>) -> Ordering,
) -> Rounded<i64> {
    match round_32::certain(ball, output) {
        Some((raw, overflow)) => Rounded { parts: [raw, 0], overflow },
        None => in_own_frame(|| rounded(ball, output, side)),
    }
}

/// Rounds the number in `ball`, which holds at most one midpoint and not 0. `side` compares the
/// number with that midpoint, in a word that holds S and two factors more.
#[inline(always)]
fn rounded<L: Long>(
    ball: Ball<L>,
    output: Format,
    side: impl FnOnce(&Exact<L::Widest>) -> Ordering,
) -> Rounded<L> {
    let candidates = Candidates::of(ball, output);
    let high = candidates.either();
    let raw = if candidates.agree(output) { high } else { settled(high, output, side) };
    Rounded::saturating([raw, L::ZERO], output)
}

/// `high` or the raw value under it.
#[cold]
#[inline(never)]
fn settled<L: Long>(
    high: L,
    output: Format,
    side: impl FnOnce(&Exact<L::Widest>) -> Ordering,
) -> L {
    match side(&Exact { raw: (high << 1) - L::ULP, frac: output.frac + 1 }.widen()) {
        Ordering::Less => high - L::ULP,
        Ordering::Equal => high & !L::ULP,
        Ordering::Greater => high,
    }
}
