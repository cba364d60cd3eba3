//! The true ties of the transcendental functions.

use core::cmp::Ordering;

use briggs_word::Word;

use super::Midpoints;
use crate::number::digits::PartialRoot;
use crate::number::exact::{Arguments, Exact};
use crate::number::long::Long;

fn tie_if(is_tie: bool) -> Option<Ordering> {
    is_tie.then_some(Ordering::Equal)
}

/// No result is a midpoint.
///
/// By Lindemann's theorem, exp, ln and the circular and hyperbolic functions of an algebraic number
/// are transcendental, but for the 0 or 1 that they give at 0 or 1. Where log₂ x or log₁₀ x is
/// rational it is whole, and a rational 10^x is whole or has a factor 5 below the line. By Niven's
/// theorem, the rational sines of a binary fraction of a turn are 0 and ±1, so a vector turned by one
/// has whole multiples of its own parts, or irrational ones. The same holds of decibels as of
/// log₁₀ x and 10^x. A vector's angle in degrees is rational only at whole multiples of 45, and no
/// other multiple of π or 1/π than 0 is rational.
///
/// No theorem says as much of the error function, but no rational argument other than 0 is known to give
/// a rational result. If one did give a midpoint, it would go to one of the two nearest values.
pub struct Never;

impl Midpoints for Never {
    const TIES: bool = false;

    fn side<L: Long>(_: &Arguments<L>, _: usize, _: Exact<L>) -> Option<Ordering> {
        None
    }
}

/// 2^x is rational only for a whole x, so the one tie is half the last place.
pub struct PowerOfTwo;

impl Midpoints for PowerOfTwo {
    fn side<L: Long>([[x, _], _]: &Arguments<L>, _: usize, midpoint: Exact<L>) -> Option<Ordering> {
        tie_if(x.raw == -L::ulps(midpoint.frac as i32) << x.frac)
    }
}

/// With |x| = a · 2^e for an odd a, the power is a^y · 2^(ey). It is a midpoint when a^y is a whole
/// number, which is then odd, and 2^(ey) is half the last place.
pub struct Power;

impl Midpoints for Power {
    fn side<L: Long>(
        [[x, _], [y, _]]: &Arguments<L>,
        _: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        if x.is_zero() || y.is_zero() {
            return None;
        }
        let zeros = trailing_zeros(x.raw);
        let ey = L::ulps(zeros as i32 - x.frac as i32).mul_halves(y.raw).0;
        if ey != -L::ulps(midpoint.frac as i32) << y.frac {
            return None;
        }
        // Each bit of y below the point asks for an exact square root.
        let roots = y.frac.saturating_sub(trailing_zeros(y.raw));
        let odd = exact_roots(x.raw.magnitude() >> zeros, roots)?;
        tie_if(odd == L::ULP || !y.is_negative())
    }
}

/// The logarithm of x = a · 2^e to the base c · 2^f, for odd a and c, is the midpoint M / 2^k when
/// x^(2^k) is the base to the power M. Then e · 2^k = fM, and some whole g has c = g^(2^k) and a = g^M.
pub struct CommonRoot;

impl Midpoints for CommonRoot {
    fn side<L: Long>(
        [[x, _], [base, _]]: &Arguments<L>,
        _: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        let split = |value: &Exact<L>| {
            let zeros = trailing_zeros(value.raw);
            (value.raw >> zeros, L::ulps(zeros as i32 - value.frac as i32))
        };
        let ((a, e), (c, f)) = (split(x), split(base));
        if e << midpoint.frac != f.mul_halves(midpoint.raw).0 {
            return None;
        }
        let root = exact_roots(c, midpoint.frac)?;
        if root == L::ULP {
            return tie_if(a == L::ULP);
        }
        let mut power = L::ULP;
        for count in 1..L::BITS as i32 {
            let (low, high) = power.mul_halves(root);
            if high != L::ZERO || low < L::ZERO || low >= a {
                return tie_if(high == L::ZERO && low == a && midpoint.raw == L::ulps(count));
            }
            power = low;
        }
        None
    }
}

/// The square root of a positive integer, taken `count` times, if it stays whole.
fn exact_roots<L: Word>(whole: L, count: u32) -> Option<L> {
    (0..count).try_fold(whole, |square, _| {
        let PartialRoot { root, rest, .. } =
            (0..L::BITS / 2).fold(PartialRoot::<L, L>::of(square), |partial, _| partial.next_bit());
        (rest == L::ZERO).then_some(root)
    })
}

/// The zeros below the lowest one of an integer that has one.
fn trailing_zeros<L: Word>(raw: L) -> u32 {
    L::BITS - 1 - (raw & -raw).leading_zeros()
}

/// The only rational turns with a rational tangent are the eighths. The arguments are (y, x).
pub struct Eighths;

impl Midpoints for Eighths {
    fn side<L: Long>(
        [[y, _], [x, _]]: &Arguments<L>,
        _: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        tie_if(match midpoint.frac {
            1 => y.is_zero() && x.is_negative(),
            2 => !y.is_zero() && x.is_zero(),
            3 => !y.is_zero() && x.abs().raw == y.abs().raw,
            _ => false,
        })
    }
}

/// The parts of exp(-2πi k/n) are ±1/2 at some twelfths of a turn, and no other midpoint.
pub struct Twelfths;

impl Midpoints for Twelfths {
    fn side<L: Long>(
        [[k, _], [n, _]]: &Arguments<L>,
        part: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        let times = |factor: i32, value: &Exact<L>| L::ulps(factor).mul_halves(value.raw).0;
        let twelfths = if part == 0 { [2, 4, 8, 10] } else { [1, 5, 7, 11] };
        tie_if(midpoint.frac == 1 && twelfths.iter().any(|&j| times(12, k) == times(j, n)))
    }
}

/// The sine and cosine of x degrees are ±1/2 at some multiples of 30, and no other midpoint.
pub struct Thirties;

impl Midpoints for Thirties {
    fn side<L: Long>(
        [[x, _], _]: &Arguments<L>,
        part: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        let whole = x.raw.magnitude() >> x.frac;
        if midpoint.frac != 1 || whole << x.frac != x.raw.magnitude() {
            return None;
        }
        // A bit at a time, as a small core would have to link a division.
        let rest = (0..L::WIDTH).rev().fold(0_u32, |rest, bit| {
            let doubled = 2 * rest + u32::from((whole >> bit) & L::ULP != L::ZERO);
            doubled.checked_sub(180).unwrap_or(doubled)
        });
        tie_if(matches!((part, rest), (0, 30 | 150) | (1, 60 | 120)))
    }
}

/// The logistic function is 1/2 at 0, and transcendental elsewhere. Φ is 1/2 at 0 too.
pub struct HalfAtZero;

impl Midpoints for HalfAtZero {
    fn side<L: Long>([[x, _], _]: &Arguments<L>, _: usize, midpoint: Exact<L>) -> Option<Ordering> {
        tie_if(x.is_zero() && midpoint.frac == 1)
    }
}

/// ln(1 + e^x) is never rational. It exceeds x by about e^-x, which for a large x no pass could see.
pub struct AboveArgument;

impl Midpoints for AboveArgument {
    fn side<L: Long>([[x, _], _]: &Arguments<L>, _: usize, midpoint: Exact<L>) -> Option<Ordering> {
        x.compare(&midpoint).is_ge().then_some(Ordering::Greater)
    }
}

/// x times a probability lies below a positive x, by an amount that no pass could see where x is large.
pub struct BelowArgument;

impl Midpoints for BelowArgument {
    fn side<L: Long>([[x, _], _]: &Arguments<L>, _: usize, midpoint: Exact<L>) -> Option<Ordering> {
        (x.raw > L::ZERO && x.compare(&midpoint).is_le()).then_some(Ordering::Less)
    }
}

/// Quarter turns only swap and negate the parts of a vector, which may have more bits than the result.
/// After any other binary fraction of a turn, a part that is rational is 0.
pub struct Quarters;

impl Midpoints for Quarters {
    fn side<L: Long>(
        &[[x, y], [turns, _]]: &Arguments<L>,
        part: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        let quarters = turns.raw << 2 >> turns.frac;
        // The imaginary part is the real one of a quarter turn less.
        let turned = [x, -y, -x, y][(quarters.low_i128() as usize).wrapping_sub(part) % 4];
        (quarters << turns.frac == turns.raw << 2).then(|| turned.compare(&midpoint))
    }
}

/// If x cos θ - y sin θ were rational, e^(iθ) would be the root of a quadratic, which by Lindemann's
/// theorem leaves only θ = 0. There the result is the argument, which may have more bits than it.
///
/// Beside θ = 0 lie the closest calls of any function. A vector with x = yθ / 3 cancels the terms
/// in θ² and θ³ against each other, and misses its midpoint by only yθ⁵ / 180.
pub struct Unturned<const CANCELS: bool>;

/// A vector and an angle.
pub type Turned = Unturned<true>;
/// A radius and an angle, which leaves nothing to cancel.
pub type Radial = Unturned<false>;

impl<const CANCELS: bool> Midpoints for Unturned<CANCELS> {
    const CANCELS: bool = CANCELS;

    fn side<L: Long>(
        [z, [angle, _]]: &Arguments<L>,
        part: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        angle.is_zero().then(|| z[part % 2].compare(&midpoint))
    }
}
