//! Holds each primitive to its ledger in `i32`, where rounding noise outweighs the method's error.
//! `f64` is the reference, with 24 bits to spare.

extern crate std;

use core::f64::consts::TAU;

use briggs_word::Word;

use super::bkm::BkmKernel;
use super::cordic::CordicKernel;
use super::fast::{FastKernel, short_sqrt};
use super::{Estimate, Kernel, Precision, Stateless};

struct Bits<const BITS: u32>;

impl<const BITS: u32> Precision for Bits<BITS> {
    type Word = i32;
    const BITS: u32 = BITS;
}

fn value(word: i32) -> f64 {
    f64::from(word) / f64::from(i32::ONE)
}

#[track_caller]
fn check<const N: usize>(estimate: Estimate<i32, N>, exact: [f64; N]) {
    for (found, exact) in estimate.value.into_iter().zip(exact) {
        assert!(
            (value(found) - exact).abs() <= value(estimate.error),
            "{} is not {exact} ± {} ulps",
            value(found),
            estimate.error
        );
    }
}

fn check_every_primitive(kernel: &impl Kernel<i32>) {
    for i in 0..100_000_i32 {
        // Multiples of two irrationals cover the square evenly, and begin at its corner.
        let (phase, other) = (i.wrapping_mul(0x61c8_8647), i.wrapping_mul(0x6a09_e667));
        let (sin, cos) = (f64::from(phase) / 2_f64.powi(32) * TAU).sin_cos();
        let (f, m) = ((other ^ i32::MIN) >> 3, i32::ONE | other & (i32::ONE - 1));
        let power = value(f).exp2();
        check(kernel.exp2(f), [power]);
        check(kernel.exp2_pair(f), [power, 1.0 / power]);
        check(kernel.ln(m), [value(m).ln()]);
        check(kernel.sqrt(m), [value(m).sqrt()]);
        check(kernel.sqrt(m >> 1), [value(m >> 1).sqrt()]);
        check(kernel.divide(phase >> 1, m), [value(phase >> 1) / value(m)]);
        check(kernel.cis(phase), [cos, sin]);
        let s = (m - i32::ONE) / 8 * 5;
        let (found, t) = (kernel.scaled_erfc(s), 16.0 * value(s));
        check(Estimate::new([found.mid], found.radius), [(t * t).exp() * libm::erfc(t)]);
        check(kernel.cexp(f, phase), [power * cos, power * sin]);

        let x = m >> 1;
        let y = (phase.cast_unsigned() % (x + 1).cast_unsigned()).cast_signed();
        let (re, im) = (value(x), value(y));
        let (length, angle) = (re.hypot(im), im.atan2(re));
        check(kernel.rotate(x, -y, phase), [re * cos + im * sin, re * sin - im * cos]);
        check(kernel.angle(x, y), [angle]);
        check(kernel.length(x, y), [length]);
        check(kernel.polar(x, y), [length, angle]);
        check(kernel.cln(x, y), [length.ln(), angle]);
    }
}

#[test]
fn fast() {
    check_every_primitive(&FastKernel::<Bits<29>>::NEW);
    check_every_primitive(&FastKernel::<Bits<14>>::NEW);
}

#[test]
fn cordic() {
    check_every_primitive(&CordicKernel::<Bits<27>>::NEW);
    check_every_primitive(&CordicKernel::<Bits<10>>::NEW);
}

#[test]
fn bkm() {
    check_every_primitive(&BkmKernel::<Bits<22>>::NEW);
    check_every_primitive(&BkmKernel::<Bits<6>>::NEW);
}

#[test]
fn short_root() {
    // Both ends of every cell, and points between.
    for step in 1_i64 << 14..1 << 16 {
        for m in [step << 46, ((step + 1) << 46) - 1] {
            let error = short_sqrt(m) as f64 - (m as f64 * i64::ONE as f64).sqrt();
            assert!(
                error.abs() < (i64::ONE >> 25) as f64,
                "the root of {m} is off by {error} ulps"
            );
        }
    }
}
