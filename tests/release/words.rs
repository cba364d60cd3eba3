//! The items of `briggs-word`.

use std::fmt::Debug;

use briggs_word::constants::{FRAC_4_PI, LN_2, LOG2_10, LOG2_E, LOG10_E, PI};
use briggs_word::{Entry, StepCount, Table, Wide, Word, reduce, rows_by_step};

use crate::implements;

/// Users may write these two traits for their own types, so neither can gain a required item.
struct Own;

impl StepCount for Own {
    const COUNT: u32 = 1;
}

impl Table<1> for Own {
    const ROWS: &'static [[Entry; 1]] = &[[Wide::<3>::ONE]];
}

#[allow(dead_code, reason = "checked by compiling")]
fn word<W: Word, V: Word>(a: W, b: W) {
    fn plain<X: 'static + Copy + Debug + Ord>() {}
    let _ = (word::<i32, i64>, word::<i128, Wide<5>>, word::<W::Narrow, V>, plain::<W>);
    let _: [u32; 4] = [W::BITS, W::FRAC, W::SLOP, a.leading_zeros()];
    let _: [W; 3] = [W::ZERO, W::ULP, W::ONE];
    let _: [W; 9] = [a + b, a - b, -a, !a, a & b, a | b, a ^ b, a << 1_u32, a >> 1_u32];
    let _: [W; 3] = [W::from_i128(1_i128), W::ulps(1_i32), W::from_limbs(|_: usize| 1_u64)];
    let _: (i128, u64, V) = (a.low_i128(), a.limb(0_usize), a.resize::<V>());
    let _: [W; 4] = [a.wrapping_add(b), a.mul_high(b), a.mul_rough(b), a.mul_q(b)];
    let _: [W; 4] = [a.sign_mask(), a.magnitude(), a.negate_if(b), a.replace_if(b, b)];
    let _: (W, (W, W)) = (a.shr_any(1_u32), a.mul_halves(b));
    let _: &'static [[W; 1]; 1] = W::rows::<Own, 1, 1>();
    let _: &'static [[W; 1]] = rows_by_step::<W, Own, Own, 1>();

    let _: fn(W, u32) -> W = reduce::phase_of_radians::<W>;
    let _: fn(W) -> (u32, W) = reduce::nearest_quadrant::<W>;
    let _: fn(W, W, u32) -> (W, W) = reduce::quarter_turns::<W>;
    let _: fn(W, W, u32) -> W = reduce::double_shifted::<W>;
}

#[allow(dead_code, reason = "checked by compiling")]
const fn wide<const N: usize, const M: usize>(limbs: [u64; N]) {
    let a = Wide::<N>::new(limbs);
    let _: (i128, bool, Wide<M>) = (a.nearest(1_u32), a.is_negative(), a.to_limbs::<M>());
    let _: [Wide<N>; 3] = [a.plus(a), a.minus(a), a.times(a)];
    let _: [Wide<N>; 3] = [a.shifted_right(1_u32), a.shifted_left(1_u32), a.over(3_u16, 1_usize)];
}

#[allow(dead_code, reason = "checked by compiling")]
fn constants_and_counts<N: briggs::typenum::Unsigned>() {
    implements!(Copy, Debug, Ord: Wide<3>);
    let _: ([Wide<9>; 5], Wide<18>) = ([LN_2, LOG2_E, LOG2_10, LOG10_E, PI], FRAC_4_PI);
    let _: u32 = <N as StepCount>::COUNT;
}

#[test]
fn words_keep_their_formats() {
    assert_eq!([i32::FRAC, i64::FRAC, i128::FRAC, Entry::FRAC], [29, 61, 125, 189]);
    assert_eq!(i32::rows::<Own, 1, 1>(), &[[1 << 29]]);
}
