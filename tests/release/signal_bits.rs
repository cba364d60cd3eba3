//! The bits of the oscillator, of `softmax`, and of levels in decibels.

use std::array::from_fn;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::slice::On;
use briggs::{Bkm, Complex, Cordic, Engine, Fast, Oscillator, Sample};

use crate::record::{label, number, pin, raw};

fn oscillator<E: Engine, T: Fixed>() {
    pin(&format!("Oscillator {}", label::<T>()), &mut |record| {
        let bits = T::INT_NBITS + T::FRAC_NBITS;
        let ratios = [(1, 8), (-1_000, 48_000), (7, 3), (i64::MIN, u64::MAX)];
        for (cycles, samples) in ratios {
            let mut oscillator = Oscillator::<E>::from_ratio(cycles, samples).unwrap();
            for level in [bits, bits / 2, 2] {
                let mut tone = [Complex::<T>::default(); 50];
                let mut signal: [Complex<T>; 50] = from_fn(|_| {
                    Complex::new(number(record.draw(level)), number(record.draw(level)))
                });
                oscillator.fill(&mut tone);
                oscillator.mix(&mut signal);
                for z in tone.into_iter().chain(signal).chain([oscillator.sample()]) {
                    record.add(&[raw(z.re), raw(z.im)]);
                }
                record.add(&[raw(oscillator.phase())]);
                let turns = U0F64::from_bits(record.draw(64) as u64);
                if level == bits { oscillator.set_phase(turns) } else { oscillator.set_step(turns) }
            }
        }
    });
}

#[test]
fn the_oscillator() {
    oscillator::<Fast, I1F15>();
    oscillator::<Fast, I1F31>();
    oscillator::<Cordic, I2F14>();
    oscillator::<Bkm, I1F7>();
}

fn softmax<E: Engine, I: Fixed, O: Fixed>() {
    pin(&format!("softmax {} {}", label::<I>(), label::<O>()), &mut |record| {
        // Scores that are far apart, a few units apart, and nearly equal.
        let bits = I::INT_NBITS + I::FRAC_NBITS;
        for level in [bits, (I::FRAC_NBITS + 4).min(bits), I::FRAC_NBITS, 2] {
            for count in [1, 2, 10, 300] {
                let scores = Vec::from_iter((0..count).map(|_| number::<I>(record.draw(level))));
                let mut shares = vec![O::ZERO; count];
                On::<E>::softmax(&scores, &mut shares);
                shares.into_iter().for_each(|share| record.add(&[raw(share)]));
            }
        }
    });
}

// The outputs lie on both sides of each change in the width of the weights.
#[test]
fn the_shares_of_softmax() {
    softmax::<Cordic, I4F4, I1F7>();
    softmax::<Fast, I16F16, I16F16>();
    softmax::<Bkm, I16F16, I15F17>();
    softmax::<Fast, I32F32, I16F48>();
    softmax::<Fast, I32F32, I15F49>();
}

fn decibels<T: Sample, O: Sample>() {
    pin(&format!("decibels {} {}", label::<T>(), label::<O>()), &mut |record| {
        let bits = T::INT_NBITS + T::FRAC_NBITS;
        for (level, exponent) in [(bits, 0), (bits, 11), (bits / 2, -3), (2, 40)] {
            let parts: [T; 1000] = from_fn(|_| number(record.draw(level)));
            let mut levels = [O::ZERO; 500];
            briggs::decibels(briggs::as_complex(&parts).unwrap(), exponent, &mut levels).unwrap();
            record.add(&levels.map(raw));
            for window in parts.chunks(50) {
                record.add(&[raw(briggs::window_gain_db::<T, O>(window))]);
            }
        }
    });
}

// Each width of the bins, and each width of the logarithm that the output asks for.
#[test]
fn levels_in_decibels() {
    decibels::<I1F15, I8F8>();
    decibels::<I1F15, I16F16>();
    decibels::<I1F31, I10F22>();
    decibels::<I1F63, I16F48>();
}
