//! The bits of the transforms and their plans.

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F7, I1F15, I1F31, I1F63, I8F8, I16F16};
use briggs::{Complex, CordicFft, Fft, FftPlan, RealFft, RealFftPlan, Sample};

use crate::record::{label, number, pin, raw};

/// Records `transform` of `count` raw parts: noise at four levels, silence, an impulse, and the
/// constant and square waves that grow fastest.
fn pin_transform(name: &str, bits: u32, count: usize, transform: &dyn Fn(&mut [i128]) -> i32) {
    pin(name, &mut |record| {
        let least = -1 << (bits - 1);
        let square =
            |half| (0..count).map(|i| if i / half % 2 == 0 { !least } else { least }).collect();
        let mut inputs: Vec<Vec<i128>> = vec![vec![0; count], vec![least; count]];
        inputs.extend([1, 2, 3, 8, count].map(square));
        inputs.push((0..count).map(|i| if i == count / 2 { least } else { 0 }).collect());
        for level in [bits, bits, bits - 1, bits / 2, 2] {
            inputs.push((0..count).map(|_| record.draw(level)).collect());
        }
        for mut parts in inputs {
            let exponent = transform(&mut parts);
            record.add(&parts);
            record.add(&[exponent.into()]);
        }
    });
}

fn pin_complex<T: Fixed>(kind: &str, n: usize, transform: &dyn Fn(&mut [Complex<T>]) -> i32) {
    let name = format!("{kind} {} {n}", label::<T>());
    pin_transform(&name, T::INT_NBITS + T::FRAC_NBITS, 2 * n, &|parts| {
        let mut data: Vec<_> =
            parts.chunks(2).map(|z| Complex::new(number(z[0]), number(z[1]))).collect();
        let exponent = transform(&mut data);
        for (parts, z) in parts.chunks_mut(2).zip(data) {
            parts.copy_from_slice(&[raw(z.re), raw(z.im)]);
        }
        exponent
    });
}

fn pin_real<T: Fixed>(kind: &str, n: usize, transform: &dyn Fn(&mut [T]) -> i32) {
    let name = format!("{kind} {} {n}", label::<T>());
    pin_transform(&name, T::INT_NBITS + T::FRAC_NBITS, n, &|parts| {
        let mut data = Vec::from_iter(parts.iter().copied().map(number));
        let exponent = transform(&mut data);
        parts.iter_mut().zip(data).for_each(|(part, x)| *part = raw(x));
        exponent
    });
}

fn fft<T: Sample, const N: usize>() {
    let fft = Fft::<T, N>::new();
    pin_complex("Fft::forward", N, &|data| fft.forward(data.try_into().unwrap()));
    pin_complex("Fft::inverse", N, &|data| fft.inverse(data.try_into().unwrap()));
}

fn cordic_fft<T: Sample, const N: usize>() {
    let fft = CordicFft::<T, N>::new();
    pin_complex("CordicFft::forward", N, &|data| fft.forward(data.try_into().unwrap()));
    pin_complex("CordicFft::inverse", N, &|data| fft.inverse(data.try_into().unwrap()));
}

fn real_fft<T: Sample, const N: usize>() {
    let fft = RealFft::<T, N>::new();
    pin_real("RealFft::forward", N, &|data| fft.forward(data.try_into().unwrap()));
    pin_real("RealFft::inverse", N, &|data| fft.inverse(data.try_into().unwrap()));
}

fn dft<T: Sample>() {
    for n in [1, 7, 24] {
        pin_complex::<T>("dft", n, &|data| {
            let input = data.to_vec();
            briggs::dft(&input, data).unwrap()
        });
        pin_complex::<T>("dft_bin", n, &|data| {
            let (bin, exponent) = briggs::dft_bin(data, 10);
            data.fill(bin);
            exponent
        });
    }
}

// The lengths have odd and even logarithms, and lie on both sides of the size of a vector block.
#[test]
fn the_complex_fft() {
    fft::<I1F7, 16>();
    fft::<I1F15, 2>();
    fft::<I8F8, 8>();
    fft::<I1F15, 1024>();
    fft::<I1F31, 128>();
    fft::<I1F63, 64>();
}

#[test]
fn the_real_fft() {
    real_fft::<I1F7, 4>();
    real_fft::<I1F15, 256>();
    real_fft::<I1F31, 128>();
    real_fft::<I1F63, 16>();
}

#[test]
fn the_steady_fft() {
    fn steady<const N: usize>() {
        let (fft, real) = (Fft::<I1F31, N>::new(), RealFft::<I1F31, N>::new());
        pin_complex("Fft::forward_steady", N, &|data| fft.forward_steady(data.try_into().unwrap()));
        pin_complex("Fft::inverse_steady", N, &|data| fft.inverse_steady(data.try_into().unwrap()));
        pin_real("RealFft::forward_steady", N, &|data| {
            real.forward_steady(data.try_into().unwrap())
        });
    }
    steady::<2>();
    steady::<32>();
    steady::<256>();
}

#[test]
fn the_cordic_fft() {
    cordic_fft::<I1F7, 8>();
    cordic_fft::<I1F15, 256>();
    cordic_fft::<I1F31, 32>();
    cordic_fft::<I1F63, 16>();
}

#[test]
fn the_direct_transform() {
    dft::<I1F7>();
    dft::<I1F15>();
    dft::<I16F16>();
    dft::<I1F63>();
}

/// A shorter transform that borrows the table of a longer one.
#[test]
fn the_transforms_of_slices() {
    let (fft, real) = (Fft::<I1F15, 1024>::new(), RealFft::<I1F15, 256>::new());
    for n in [4, 32, 256] {
        pin_complex("Fft::forward_slice", n, &|data| fft.forward_slice(data).unwrap());
        pin_complex("Fft::inverse_slice", n, &|data| fft.inverse_slice(data).unwrap());
        pin_real("RealFft::forward_slice", n, &|data| real.forward_slice(data).unwrap());
        pin_real("RealFft::inverse_slice", n, &|data| real.inverse_slice(data).unwrap());
    }
}

fn plans<T: Sample>(lengths: &[usize]) {
    for &n in lengths {
        let (plan, real) = (FftPlan::<T>::new(n).unwrap(), RealFftPlan::<T>::new(n).unwrap());
        pin_complex("FftPlan::forward", n, &|data| plan.clone().forward(data));
        pin_complex("FftPlan::inverse", n, &|data| plan.clone().inverse(data));
        // One buffer carries the n samples, or the bins, whose parts are one or two more.
        pin_complex::<T>(&format!("RealFftPlan::forward of {n} in"), real.bins(), &|bins| {
            let samples = Vec::from_iter(bins.iter().flat_map(|z| [z.re, z.im]).take(n));
            real.clone().forward(&samples, bins)
        });
        pin_real::<T>(&format!("RealFftPlan::inverse of {n} in"), 2 * real.bins(), &|parts| {
            let bins = briggs::as_complex(parts).unwrap().to_vec();
            real.clone().inverse(&bins, &mut parts[..n])
        });
    }
}

// Powers of two, lengths made of each small factor, and primes, which take another method.
#[test]
fn the_plans() {
    plans::<I1F7>(&[12, 17]);
    plans::<I1F15>(&[1, 2, 3, 64, 77, 81, 125, 210, 257, 1000, 1009, 1440]);
    plans::<I1F31>(&[6, 49, 128, 131, 360]);
    plans::<I1F63>(&[20, 23]);
}
