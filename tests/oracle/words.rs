//! Word arithmetic against big integers.

use briggs_harness::bounds::{integer, real};
use briggs_harness::oracle::Real;
use briggs_harness::support::check_property;
use briggs_word::reduce::{double_shifted, phase_of_radians};
use briggs_word::{Wide, Word};
use dashu_float::ops::Abs;
use dashu_int::IBig;

/// Limbs of all zeros and all ones are common, so that carries ripple.
fn word<W: Word>(seed: u64) -> W {
    let mut rng = fastrand::Rng::with_seed(seed);
    let limbs: [u64; 9] =
        std::array::from_fn(|_| [0, u64::MAX, 1 << 63, rng.u64(..), rng.u64(..)][rng.usize(..5)]);
    W::from_limbs(|i| limbs[i])
}

fn wrapped<W: Word>(value: IBig) -> IBig {
    let half = IBig::ONE << (W::BITS as usize - 1);
    ((value + &half) & (&half * 2 - 1)) - half
}

fn matches_big_integers<W: Word>(a: u64, b: u64, shift: u32) {
    let (a, b, shift): (W, W, u32) = (word(a), word(b), shift % W::BITS);
    let (x, y, bits, count) = (integer(a), integer(b), W::BITS as usize, shift as usize);
    let (low, high) = a.mul_halves(b);
    assert_eq!(integer(low), wrapped::<W>(&x * &y));
    assert_eq!(integer(high), (&x * &y) >> bits);
    assert!((integer(a.mul_rough(b)) - integer(high)).abs() < IBig::from(W::SLOP));
    assert_eq!(integer(a.mul_q(b)), wrapped::<W>((&x * &y) >> W::FRAC as usize));
    assert_eq!(integer(a.wrapping_add(b)), wrapped::<W>(&x + &y));
    assert_eq!(integer((a >> 1) - (b >> 1)), (&x >> 1) - (&y >> 1));
    assert_eq!(integer(a << shift), wrapped::<W>(&x << count));
    assert_eq!(integer(a >> shift), &x >> count);
    assert_eq!(integer(a ^ !b), &x ^ !&y);
    assert_eq!(a.cmp(&b), x.cmp(&y));
    assert_eq!(
        integer(double_shifted(high, low, 2 * shift)),
        wrapped::<W>((&x * &y) >> (2 * count))
    );
    assert_eq!((W::ULP << shift).leading_zeros(), W::BITS - 1 - shift);
}

fn reduces_within_two_units<W: Word>(raw: u64, frac: u32) {
    let (raw, frac): (W, u32) = (word(raw), frac % W::BITS);
    let precision = 3 * W::BITS as usize;
    let turns =
        (real(raw, precision) << (W::FRAC as isize - frac as isize)) / (Real::pi(precision) << 1);
    let error = turns - (real(phase_of_radians(raw, frac), precision) >> 3);
    assert!(
        (&error - error.round()).abs() << W::BITS as isize <= Real::from(2),
        "{raw:?} / 2^{frac}"
    );
}

/// Every other test reads words through `integer`, which trusts `limb`.
#[test]
fn words_are_read_as_the_integers_they_hold() {
    fn property(high: i64, low: u64) {
        let long = i128::from(high) << 64 | i128::from(low);
        assert_eq!(integer(low as i32), IBig::from(low as i32));
        assert_eq!(integer(high), IBig::from(high));
        assert_eq!(integer(long), IBig::from(long));
        assert_eq!(integer(Wide::new([high as u64, low, !low])), (IBig::from(long) << 64) + !low);
        assert_eq!(
            integer(Wide::<3>::from_limbs(|i| [high as u64, low, 0][i])),
            IBig::from(long) << 64
        );
    }
    check_property(property as fn(_, _));
}

#[test]
fn arithmetic_matches_big_integers() {
    check_property(matches_big_integers::<i32> as fn(_, _, _));
    check_property(matches_big_integers::<i64> as fn(_, _, _));
    check_property(matches_big_integers::<i128> as fn(_, _, _));
    check_property(matches_big_integers::<Wide<3>> as fn(_, _, _));
    check_property(matches_big_integers::<Wide<9>> as fn(_, _, _));
}

#[test]
fn small_division_matches_big_integers() {
    fn property(seed: u64, divisor: std::num::NonZeroU16) -> bool {
        let dividend = (word::<Wide<5>>(seed) >> 1).magnitude();
        integer(dividend.over(divisor.get(), 5)) == integer(dividend) / divisor.get()
    }
    check_property(property as fn(_, _) -> _);
}

#[test]
fn angles_of_any_size_reduce_exactly() {
    check_property(reduces_within_two_units::<i32> as fn(_, _));
    check_property(reduces_within_two_units::<i64> as fn(_, _));
    check_property(reduces_within_two_units::<Wide<3>> as fn(_, _));
}
