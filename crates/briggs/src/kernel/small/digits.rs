//! Roots and quotients a bit at a time, for the engines that only shift and add.

use briggs_word::Word;
use briggs_word::cpu::CPU;

use super::shift_add::by_word;
use super::{Goal, Radicand};
use crate::kernel::Estimate;
use crate::number::digits::{PartialRoot, either, restoring};

/// The quotient is cut after `bits` bits. Cutting a and b to a word costs 2 of its ulps.
#[inline(always)]
pub fn divide(a: i64, b: i64, goal: Goal) -> Estimate<i64> {
    fn run<W: Word>(a: i64, b: i64, bits: u32) -> i64 {
        let (mut rest, divisor, mut quotient) = (a.resize::<W>(), b.resize::<W>(), W::ZERO);
        for _ in 0..bits {
            (rest, quotient) = restoring(rest << 1, divisor, quotient << 1);
        }
        (quotient << (W::FRAC - bits)).resize()
    }
    Estimate::new([by_word!(goal, run(a, b, goal.bits))], goal.error(2))
}

/// The root is cut after `bits` bits.
#[inline(always)]
pub fn root(m: u64, goal: Goal) -> Estimate<i64> {
    fn run<W: Word>(m: u64, bits: u32) -> i64 {
        let partial =
            (0..bits).fold(PartialRoot::<W, i64>::of(m as i64), |partial, _| partial.next_bit());
        (partial.root << (W::FRAC - bits)).resize()
    }
    Estimate::new([by_word!(goal, run(m, goal.bits))], goal.error(0))
}

#[inline(always)]
pub fn nearest_root(n: Radicand) -> i64 {
    fn run<W: Word>(top: u32, odd: bool, digits: u32) -> W {
        // The first pair of bits is not zero, so the root starts with a one.
        let (first, unread) = if odd { (1, top << 1) } else { (top >> 30, top << 2) };
        let mut partial =
            PartialRoot { root: W::ULP, rest: W::ulps(first as i32 - 1), unread: unread as i32 };
        for _ in 1..digits {
            partial = partial.next_bit();
        }
        let PartialRoot { root, rest, .. } = partial;
        // (root + 1/2)² = root² + root + 1/4
        root + W::ulps((rest > root).into())
    }
    // The remainder has two bits more than the root.
    if n.most <= 29 {
        run::<i32>(n.top, n.odd, n.digits).into()
    } else {
        run(n.top, n.odd, n.digits)
    }
}

#[inline]
pub fn quotient(n: u64, divisor: u32) -> (u32, u32) {
    if !CPU.is_small {
        let (mut rest, mut digits) = (n, 0);
        for place in (0..32).rev() {
            let (less, is_short) = rest.overflowing_sub(u64::from(divisor) << place);
            (rest, digits) = (either(is_short, rest, less), digits << 1 | u32::from(!is_short));
        }
        return (digits, rest as u32);
    }
    // The quotient fills the lower half as the dividend leaves it.
    let (mut rest, mut bits) = ((n >> 32) as u32, n as u32);
    for _ in 0..32 {
        let carry = rest >> 31 != 0;
        (rest, bits) = (rest << 1 | bits >> 31, bits << 1);
        let goes = carry | (rest >= divisor);
        (rest, bits) = (either(goes, rest.wrapping_sub(divisor), rest), bits | u32::from(goes));
    }
    (bits, rest)
}
