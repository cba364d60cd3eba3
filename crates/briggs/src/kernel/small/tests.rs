//! Holds each primitive to its ledger, at each precision. `f64` is the reference, with 7 bits to spare.

extern crate std;

use core::f64::consts::TAU;

use briggs_word::constants::{LOG2_10, LOG2_E};
use briggs_word::{Wide, Word};

use super::*;
use crate::kernel::precision::{MOST_BITS, ROUGH_BITS, SHORT_NOISE_BITS};

const SCALE: f64 = i64::ONE as f64;

#[track_caller]
fn check<const N: usize>(estimate: Estimate<i64, N>, exact: [f64; N], bits: u32) {
    // The reference's own error is under 2^-51.
    let bound = estimate.error as f64 / SCALE + 2_f64.powi(-51);
    let noise_bits = if bits <= SHORT_BITS { SHORT_NOISE_BITS } else { 40 };
    let promised = 4.0 * 2_f64.powi(-(bits as i32)) + 2_f64.powi(-(noise_bits as i32));
    assert!(bound <= promised, "{bound} is too wide for {bits} bits");
    for (found, exact) in estimate.value.into_iter().zip(exact) {
        let error = (found as f64 / SCALE - exact).abs();
        assert!(
            error <= bound,
            "{exact} is missed by {} of the bound for {bits} bits",
            error / bound
        );
    }
}

/// Multiples of an irrational, which cover the range evenly, with runs of ones or zeros in some.
fn spread(i: u64, step: u64) -> u64 {
    let (value, run) = (i.wrapping_mul(step), u64::MAX >> (i / 8 % 16));
    match i % 8 {
        0 => value & !run,
        1 => value | run,
        _ => value,
    }
}

fn check_every_primitive(kernel: &impl SmallKernel, bits: u32) {
    let (goal, inner) = (Goal { bits: 128 + bits, most: bits }, Goal::of(bits));
    for i in 0..40_000 {
        let [a, b, c] = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c909, 0xbb67_ae85_84ca_a73b]
            .map(|step| spread(i, step));
        let (size, frac) = ((a >> 32) as u32 >> (i / 3 % 2 * (i % 31)), i as u32 % 33);
        let (angle, radians) = match i % 3 {
            0 => (Angle::Turns(size), f64::from(size as i32) / 2_f64.powi(32) * TAU),
            sign => (
                Angle::Radians(SignAndSize { size, negative: sign == 1, frac, int: 32 - frac }),
                f64::from(size) / 2_f64.powi(frac as i32) * if sign == 1 { -1.0 } else { 1.0 },
            ),
        };
        let (sin, cos) = radians.sin_cos();
        check(kernel.cis(angle, inner), [cos, sin], bits);

        // These keep 53 bits, so that the reference sees them whole.
        let (x, m) =
            ((b as i64 >> 11 << 10) >> (i % 5 * 2) >> 10 << 10, i64::ONE | (c >> 12 << 9) as i64);
        let power = (x as f64 / 2_f64.powi(LOG_FRAC as i32)).exp();
        let Ball { mid, radius, exponent } = kernel.exp(x, goal);
        check(Estimate::new([mid], radius), [power / 2_f64.powi(exponent)], bits);
        let (parts, exponent) = kernel.cexp(x, angle, goal);
        check(parts, [cos, sin].map(|part| part * power / 2_f64.powi(exponent)), bits);
        check(kernel.ln(m, inner), [(m as f64 / SCALE).ln()], bits);
        let above = (b % (m as u64 + 1)) as i64;
        check(kernel.divide(above, m, inner), [above as f64 / m as f64], bits);
        let square = (c >> 11 << 11).max(1 << 62);
        check(kernel.root(square, inner), [(square as f64).sqrt() / 2_f64.powi(32)], bits);

        let x = (b >> 32) as u32 | 1 << 31;
        let vector = Octant { x, y: (((c >> 32) * (u64::from(x) + 1)) >> 32) as u32 };
        let [re, im] = [vector.x, vector.y].map(|part| f64::from(part) / 2_f64.powi(32));
        let (length, direction) = (re.hypot(im), im.atan2(re));
        let turned = kernel.rotate(i64::from(x) << 29, -i64::from(vector.y) << 29, angle, inner);
        check(turned, [re * cos + im * sin, re * sin - im * cos], bits);
        check(kernel.angle(vector, inner), [direction], bits);
        check(kernel.length(vector, inner), [length], bits);
        for (found, exact) in
            [(kernel.polar(vector, inner), length), (kernel.cln(vector, inner), length.ln())]
        {
            check(found[0], [exact], bits);
            check(found[1], [direction], bits);
        }
    }
}

fn check_remainders(kernel: &impl SmallKernel) {
    for i in 0..300_000 {
        let [a, b] = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c909].map(|step| spread(i, step));
        let divisor = ((a >> 32) as u32 >> (i / 7 % 32)).max(1);
        let n = (b >> (i % 3 * 9)) % (u64::from(divisor) << 32);
        let expected = ((n / u64::from(divisor)) as u32, (n % u64::from(divisor)) as u32);
        assert_eq!(kernel.quotient(n, divisor), expected, "{n} / {divisor}");
        assert_eq!(fast::newton::quotient(n, divisor, false), expected, "{n} / {divisor}");
        // Every other dividend is as large as it may be, which makes the first guess overflow.
        let long = u128::from((a >> (i / 7 % 64)).max(1));
        let n =
            (if i % 2 == 0 { long - 1 } else { u128::from(b) % long }) << 64 | u128::from(a ^ b);
        assert_eq!(
            long_quotient(n, long as u64),
            ((n / long) as u64, (n % long) as u64),
            "{n} / {long}"
        );

        let whole = u64::from(divisor) << (i % 33);
        let (zeros, root) = (whole.leading_zeros(), whole.isqrt());
        let digits = (64 - zeros).div_ceil(2);
        for most in [digits, 32] {
            let n = Radicand {
                whole,
                top: (whole << zeros >> 32) as u32,
                odd: zeros % 2 == 1,
                digits,
                most,
            };
            assert_eq!(
                kernel.nearest_root(n) as u64,
                root + u64::from(whole - root * root > root),
                "√{whole}"
            );
        }
    }
}

#[test]
fn fast() {
    for bits in [ROUGH_BITS, SHORT_BITS, MOST_BITS] {
        check_every_primitive(&SmallFast, bits);
    }
    check_remainders(&SmallFast);
}

#[test]
fn fast_takes_a_rough_power_in_one_product() {
    let goal = Goal::of(ROUGH_BITS);
    for log2 in [Wide::ONE, LOG2_E, LOG2_10, LOG2_10.over(10, 9), LOG2_10.over(20, 9)] {
        let (base, log2) = (Base::with_log2(log2), log2.nearest(61) as f64 / SCALE);
        for i in 0..100_000 {
            let size = (spread(i, 0x9e37_79b9_7f4a_7c15) >> 32) as u32 >> (i / 2 % 31);
            let (negative, frac) = (i % 2 == 0, i as u32 % 33);
            let x = SignAndSize { size, negative, frac, int: 32 - frac };
            let Ball { mid, radius, exponent } = SmallFast.quick_power(base, x, goal).unwrap();
            let octaves = (f64::from(size) / 2_f64.powi(frac as i32) * log2).min(93.0);
            let rest = if negative { -octaves } else { octaves } - f64::from(exponent);
            check(Estimate::new([mid], radius), [rest.exp2()], ROUGH_BITS);
        }
    }
}

#[test]
fn both_forms_of_a_step_of_bkm_agree_on_every_digit() {
    let (w, u, row) = ([3, -50], [700, 9000], core::array::from_fn(|i| 1 << (16 + i)));
    for d in (-1..=1).flat_map(|a| (-1..=1).map(move |b| (a, b))) {
        let by_branches = bkm::apply_by_branches::<i32>(d, w, u, &row);
        assert_eq!(bkm::apply_by_masks(d, w, u, &row), by_branches, "{d:?}");
    }
}

#[test]
fn cordic() {
    for bits in [4, 11, 12, SHORT_NOISE_BITS + 1, SHORT_BITS, SHORT_BITS + 1, 38, MOST_BITS] {
        check_every_primitive(&SmallCordic, bits);
    }
    check_remainders(&SmallCordic);
}

#[test]
fn bkm() {
    for bits in [4, 9, SHORT_NOISE_BITS + 1, SHORT_BITS, SHORT_BITS + 1, MOST_BITS] {
        check_every_primitive(&SmallBkm, bits);
    }
}
