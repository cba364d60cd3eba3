//! The results that no oracle defines, held to the digests that 0.1.0 gave, in `bits.tsv`.
//!
//! The inputs and the digest are written out here, so that no other crate can change them.

use std::array::from_fn;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F7, I1F15, I1F31, I1F63, I2F14, I8F8, I16F16, U0F64};
use briggs::{Bkm, Complex, Cordic, CordicFft, Engine, Fast, Fft, Oscillator, RealFft, Sample};
use cordic_core::{
    Compensation, Coordinates, Datapath, DatapathError, Entry, Goal, Rotator, Rounding, State, Word,
};

/// A source of inputs, and a digest of the results (64-bit FNV-1a).
struct Record {
    seed: u64,
    digest: u64,
}

impl Record {
    /// A signed integer of `bits` bits, from the top of Knuth's 64-bit congruential generator.
    fn draw(&mut self, bits: u32) -> i128 {
        let word = (0..4).fold(0, |word: i128, _| {
            self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            word << 32 | i128::from(self.seed >> 32)
        });
        word >> (128 - bits)
    }

    fn add(&mut self, values: &[i128]) {
        for byte in values.iter().flat_map(|value| value.to_le_bytes()) {
            self.digest = (self.digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    fn add_outcome<const N: usize>(&mut self, outcome: Result<[i128; N], DatapathError>) {
        match outcome {
            Ok(values) => self.add(&values),
            Err(DatapathError::Overflow { step, .. }) => self.add(&[step.map_or(-1, i128::from)]),
            Err(error) => panic!("{error}"),
        }
    }

    fn add_entry(&mut self, entry: Entry) {
        self.add(&[0, 1, 2].map(|index| entry.limb(index).into()));
    }
}

/// Holds what `run` records to the row `name`.
fn pin(name: &str, run: &mut dyn FnMut(&mut Record)) {
    let mut record = Record { seed: 1624, digest: 0xcbf2_9ce4_8422_2325 };
    run(&mut record);
    let row = format!("{name}\t{:016x}", record.digest);
    assert!(include_str!("bits.tsv").lines().any(|line| line == row), "not as released: {row}");
}

fn number<T: Fixed>(raw: i128) -> T {
    T::from_bits(T::Bits::try_from(raw).ok().unwrap())
}

fn raw<T: Fixed>(number: T) -> i128 {
    number.to_bits().try_into().ok().unwrap()
}

fn label<T: Fixed>() -> String {
    format!("I{}F{}", T::INT_NBITS, T::FRAC_NBITS)
}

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
    for (direction, inverse) in [("forward", false), ("inverse", true)] {
        let name = format!("RealFft::{direction} {} {N}", label::<T>());
        pin_transform(&name, T::INT_NBITS + T::FRAC_NBITS, N, &|parts| {
            let mut data = from_fn(|i| number(parts[i]));
            let exponent = if inverse { fft.inverse(&mut data) } else { fft.forward(&mut data) };
            parts.copy_from_slice(&data.map(raw));
            exponent
        });
    }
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

#[test]
fn the_datapath() {
    let systems = [Coordinates::Circular, Coordinates::Linear, Coordinates::Hyperbolic];
    let methods = [Compensation::None, Compensation::Multiply, Compensation::ShiftAdd { terms: 5 }];
    let registers = |State { x, y, z }: State<i128>| [x, y, z];
    for (bits, frac) in [(2, 0), (9, 5), (18, 16), (32, 32), (64, 40), (128, 125)] {
        for rounding in [Rounding::Truncate, Rounding::Nearest] {
            let path = Datapath::new(bits, frac, rounding).unwrap();
            pin(&format!("Datapath {bits} {frac} {rounding:?}"), &mut |record| {
                for level in [bits, (bits - 2).max(1), frac.max(1), 2] {
                    let [x, y, z] = from_fn(|_| record.draw(level));
                    let (start, count) = (State { x, y, z }, frac + 3);
                    for goal in [Goal::Rotation, Goal::Vectoring] {
                        record.add_outcome(path.pre_rotate(goal, start).map(registers));
                        for system in systems {
                            for stage in path.steps(system, goal, start, count).unwrap() {
                                let step = stage.step;
                                record.add(&[step.shift.into(), step.direction.into()]);
                                record.add(&[step.x, step.y, step.z, stage.overflow.into()]);
                            }
                            record.add_outcome(path.run(system, goal, start, count).map(registers));
                        }
                    }
                    for factor in systems.map(|system| system.inverse_gain(count)) {
                        for method in methods {
                            record.add_outcome(path.compensate(x, factor, method).map(|x| [x]));
                        }
                    }
                    for k in -3..=3 {
                        let rotator = Rotator::<20>::from_turns(k, 7);
                        record.add_outcome(path.rotate(&rotator, x, y).map(<[i128; 2]>::from));
                    }
                }
            });
        }
    }
}

fn rotator<W: Word, const N: usize>() {
    pin(&format!("Rotator {N} {}", W::BITS), &mut |record| {
        for k in -12..=12 {
            let angles = [
                Rotator::<N>::from_turns(k, 24),
                Rotator::from_turns(record.draw(32) as i32, 65_535),
                Rotator::from_radians(record.draw(64) as i64, 61),
                Rotator::from_radians(k.into(), 2),
            ];
            for (rotator, level) in angles.into_iter().zip([W::BITS - 3, W::BITS - 3, 12, 2]) {
                record.add(&rotator.directions().map(i128::from));
                record.add(&[rotator.quarter_turns().into(), rotator.steps() as i128]);
                record.add_entry(rotator.gain());
                record.add_entry(rotator.inverse_gain());
                let [x, y] = from_fn(|_| W::from_i128(record.draw(level)));
                let (x, y) = rotator.rotate(x, y);
                record.add(&[x.low_i128(), y.low_i128()]);
            }
        }
    });
}

#[test]
fn the_rotator() {
    rotator::<i32, 4>();
    rotator::<i32, 40>();
    rotator::<i64, 24>();
    rotator::<i128, 100>();
}
