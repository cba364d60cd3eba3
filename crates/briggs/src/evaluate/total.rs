//! Exact sums over a slice, and the correctly rounded roots and shares that are taken of them.

use core::cell::Cell;
use core::cmp::Ordering;
use core::marker::PhantomData;

use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;

use super::call::Call;
use super::driver::evaluate;
use super::level::{Level, kernel};
use super::midpoint_test::beside;
use super::plan::Plan;
use crate::kernel::Stateless;
use crate::kernel::engine::Kernels;
use crate::kernel::precision::{Compound, Goal};
use crate::kernel::small::product::share_of;
use crate::maths::exactly::product::{nearest, times};
use crate::maths::facts::{Facts, Scale};
use crate::maths::function::Two;
use crate::maths::midpoints::Never;
use crate::maths::small::{Found, roots};
use crate::number::ball::Ball;
use crate::number::exact::{Arguments, Exact};
use crate::number::format::{Format, Formats, to_raw};
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};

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

/// What can be taken of a sum S and a number x: √S, √(S/x) for x > 0, x/√S for x² ≤ S, and x/S for 0 ≤ x ≤ S.
pub const ROOT: u8 = 0;
pub const ROOT_OF_MEAN: u8 = 1;
pub const OVER_ROOT: u8 = 2;
pub const SHARE: u8 = 3;

/// A sum S of terms that are not negative, of which one `KIND` of number is taken.
pub struct Total<L: Summed, const KIND: u8> {
    sum: Exact<L::Sum>,
    /// What each x is multiplied by, once the first has needed it.
    inverse: Cell<Option<Ball<L>>>,
}

impl<L: Summed, const KIND: u8> Total<L, KIND> {
    /// The sum of `values` for a share, and else of their squares, unless it is zero.
    #[inline(always)]
    pub fn of<T: Fixed>(values: impl Iterator<Item = T>) -> Option<Self> {
        let term = |x: T| match KIND {
            SHARE => Exact::decode(x).raw,
            _ => times(to_raw(x), to_raw(x), Format::describing::<T>()),
        };
        let raw = values.map(term).fold(L::Sum::ZERO, |sum, term| sum + term);
        let sum = Exact { raw, frac: T::FRAC_NBITS << u32::from(KIND != SHARE) };
        (raw != L::Sum::ZERO).then_some(Self { sum, inverse: Cell::new(None) })
    }

    /// The number for `x`, correctly rounded on the engine `M`. The terms came from numbers of type `I`.
    #[inline(always)]
    pub fn rounded<M: Kernels, I: Fixed, O: Fixed>(&self, x: Exact<L::Sum>) -> Rounded<O> {
        evaluate(Taken::<M, I, O, L, KIND>(self, x, PhantomData)).unwrap_or(Rounded::zero())
    }

    #[inline(always)]
    fn inverse(&self, work_out: impl FnOnce() -> Ball<L>) -> Ball<L> {
        let inverse = self.inverse.get().unwrap_or_else(work_out);
        self.inverse.set(Some(inverse));
        inverse
    }
}

/// A number taken of a total, as a call for the driver.
struct Taken<'a, M, I, O, L: Summed, const KIND: u8>(
    &'a Total<L, KIND>,
    Exact<L::Sum>,
    PhantomData<(M, I, O)>,
);

impl<M, I, O, L: Summed, const KIND: u8> Copy for Taken<'_, M, I, O, L, KIND> {}

impl<M, I, O, L: Summed, const KIND: u8> Clone for Taken<'_, M, I, O, L, KIND> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Kernels, I: Fixed, O: Fixed, L: Summed, const KIND: u8> Call
    for Taken<'_, M, I, O, L, KIND>
{
    type Part = O;
    const PLAN: Option<Plan> = {
        let scale = if KIND < OVER_ROOT { Scale::Relative } else { Scale::Absolute };
        Some(Plan {
            facts: Facts { is_algebraic: true, ..Facts::usual::<Compound, Never>(scale, 1, 1) },
            engine: M::FACTS,
            cpu: M::CPU,
            formats: Formats::describing::<I, I, O>(),
            has_small_pass: KIND == ROOT || KIND == OVER_ROOT,
            is_swept: false,
            wanted: None,
        })
    };

    #[inline(always)]
    fn plan(self) -> Plan {
        const { Self::PLAN.unwrap() }
    }

    #[inline(always)]
    fn enclose<W: Word, V: Level>(self, _: Arguments<W>) -> Two<W> {
        let (Self(total, x, _), kernel) = (self, &kernel::<M, Compound, V>());
        // Cutting a sum to the long word costs an ulp.
        let cut = |sum: Exact<L::Sum>| Ball { radius: L::ULP, ..sum.ball().resize() };
        let own = Exact { raw: (x.raw << (L::Sum::BITS - L::BITS)).resize::<L>(), frac: x.frac };
        let ball = match KIND {
            ROOT => cut(total.sum).sqrt(kernel),
            ROOT_OF_MEAN => cut(total.sum).divide(kernel, cut(x)).sqrt(kernel),
            OVER_ROOT => {
                own.ball() * total.inverse(|| Ball::ONE.divide(kernel, cut(total.sum).sqrt(kernel)))
            }
            _ => own.ball() * total.inverse(|| Ball::ONE.divide(kernel, cut(total.sum))),
        };
        Ok([ball.resize(), Ball::ZERO])
    }

    /// A 32-bit core's slices have under 2^32 numbers, so S has under 96 bits.
    #[inline(always)]
    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        let (Self(total, x, _), kernel) = (self, &M::Small::NEW);
        let raw_root = |goal| {
            roots::of_positive(kernel, total.sum.raw.limb(0) as u32, total.sum.raw.limb(1), goal)
        };
        if KIND == ROOT {
            let root = raw_root(goal.all()).scaled(-(total.sum.frac as i32 / 2));
            return Found::Balls(Ok([root, Ball::ZERO]));
        }
        let Ball { mid, radius, exponent: up } = total
            .inverse(|| {
                let finer = Goal::of(goal.most + 2);
                let root = raw_root(finer);
                let Ball { mid, radius, .. } = roots::inverse(kernel, root, finer);
                // Every |x| is below 2^exponent. The rest of the shift that makes it a fraction goes to the inverse.
                Ball::new(
                    mid >> (root.exponent - 32).max(0) as u32,
                    radius,
                    (32 - root.exponent).max(0),
                )
                .resize()
            })
            .resize::<i64>();
        let raw = x.raw.low_i128() as i64;
        let size = share_of(mid, (raw.magnitude() as u32) << up);
        Found::Balls(Ok([Ball::new(size, radius + 2, 1).negate_if(raw.sign_mask()), Ball::ZERO]))
    }

    /// The ball held one midpoint m. The widest word holds S and two factors more, so it can tell the side of that.
    #[inline(always)]
    fn last_pass<W: Long>(self, guess: Rounded<W>) -> Outcome<W> {
        let (below, output) = (guess.unsaturated() - W::ULP, Format::describing::<O>());
        let m = Exact { raw: below << 1 | W::ULP, frac: output.frac + 1 }.widen::<W::Widest>();
        let (sum, x) = (self.0.sum.widen(), self.1.widen());
        let (above, times) = match KIND {
            ROOT | ROOT_OF_MEAN => (sum, x),
            OVER_ROOT => (x.times(&x), sum),
            _ => (x, sum),
        };
        let bound = if KIND == SHARE { m } else { m.times(&m) };
        let by_size = above.compare(&if KIND == ROOT { bound } else { bound.times(&times) });
        let side = match (KIND == OVER_ROOT && self.1.is_negative(), below < W::ZERO) {
            (false, false) => by_size,
            (true, true) => by_size.reverse(),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        };
        Ok(Rounded::saturating([beside(below, side), W::ZERO], output))
    }

    #[cold]
    #[inline(never)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        work(self)
    }
}
