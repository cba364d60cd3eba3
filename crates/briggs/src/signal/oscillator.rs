//! A numerically controlled oscillator and mixer.

use core::marker::PhantomData;

use fixed::traits::Fixed;
use fixed::types::U0F64;
use num_complex::Complex;

use crate::evaluate::Evaluate;
use crate::forms::{Engine, Inner};
use crate::kernel::engine::{Fast, Kernels, Method};
use crate::lanes;
use crate::maths::markers::{Mix, SinCosTurns};
use crate::number::Error;
use crate::number::avr::refuse_long_on_avr;

/// A phase accumulator in turns, which gives samples of e^(2πi phase) or rotates a signal by them.
///
/// The phase is a 64-bit fraction that wraps exactly, and each sample comes from the phase alone, so
/// neither frequency nor amplitude drifts. Parts that do not fit saturate. `E` is the engine. On `Fast`,
/// [`fill`](Self::fill) and [`mix`](Self::mix) run formats of up to 32 bits in vector lanes, with the same bits.
///
/// ```
/// use briggs::{Complex, Cordic, Oscillator, fixed::types::I1F15};
///
/// // Bring a 1 kHz tone, sampled at 48 kHz, down to DC.
/// let mut signal = [Complex::<I1F15>::default(); 96];
/// Oscillator::<Cordic>::from_ratio(1_000, 48_000)?.fill(&mut signal);
/// Oscillator::<Cordic>::from_ratio(-1_000, 48_000)?.mix(&mut signal);
/// assert!(signal.iter().all(|z| z.re > 0.9999 && z.im.abs() < 0.0001));
/// # Ok::<(), briggs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Oscillator<E = Fast> {
    phase: u64,
    step: u64,
    /// What the phase and the step hold below their last bit, in parts of `denominator`.
    phase_rest: u64,
    step_rest: u64,
    denominator: u64,
    engine: PhantomData<E>,
}

impl Oscillator {
    /// [`new`](Self::new) on the default engine, so that it needs no type annotation.
    ///
    /// ```
    /// use briggs::{Oscillator, fixed::types::{I2F14, U0F64}};
    ///
    /// let mut oscillator = Oscillator::from_step(U0F64::lit("0.25"));
    /// assert_eq!(oscillator.sample::<I2F14>().re, 1);
    /// ```
    pub const fn from_step(step: U0F64) -> Self {
        Self::new(step)
    }

    /// [`from_ratio`](Self::from_ratio) on the default engine, so that it needs no type annotation.
    ///
    /// # Errors
    /// [`Error::ZeroLength`] if `sample_rate` is 0.
    ///
    /// ```
    /// let mut oscillator = briggs::Oscillator::from_frequency(12_000, 48_000)?;
    /// oscillator.advance();
    /// assert_eq!(oscillator.phase(), 0.25);
    /// # Ok::<(), briggs::Error>(())
    /// ```
    pub const fn from_frequency(frequency: i64, sample_rate: u64) -> Result<Self, Error> {
        Self::from_ratio(frequency, sample_rate)
    }
}

impl<E: Engine> Oscillator<E> {
    /// Starts at phase 0 and advances `step` turns a sample. A negative frequency is 1 - its size.
    ///
    /// ```
    /// use briggs::{Fast, Oscillator, fixed::types::U0F64};
    ///
    /// assert_eq!(Oscillator::<Fast>::new(U0F64::lit("0.25")).phase(), 0);
    /// ```
    pub const fn new(step: U0F64) -> Self {
        Self {
            phase: 0,
            step: step.to_bits(),
            phase_rest: 0,
            step_rest: 0,
            denominator: 1,
            engine: PhantomData,
        }
    }

    /// Makes exactly `cycles` turns in every `samples` samples, such as a frequency and a sample rate.
    ///
    /// # Errors
    /// [`Error::ZeroLength`] if `samples` is 0.
    ///
    /// ```
    /// use briggs::{Fast, Oscillator};
    ///
    /// let mut third = Oscillator::<Fast>::from_ratio(1, 3)?;
    /// (0..3).for_each(|_| third.advance());
    /// assert_eq!(third.phase(), 0);
    /// # Ok::<(), briggs::Error>(())
    /// ```
    pub const fn from_ratio(cycles: i64, samples: u64) -> Result<Self, Error> {
        if samples == 0 {
            return Err(Error::ZeroLength);
        }
        let size = cycles.unsigned_abs() % samples;
        let scaled = (if cycles < 0 && size > 0 { samples - size } else { size } as u128) << 64;
        Ok(Self {
            step_rest: (scaled % samples as u128) as u64,
            denominator: samples,
            ..Self::new(U0F64::from_bits((scaled / samples as u128) as u64))
        })
    }

    /// The phase of the next sample, in turns.
    ///
    /// ```
    /// # use briggs::{Fast, Oscillator, fixed::types::U0F64};
    /// let mut oscillator = Oscillator::<Fast>::new(U0F64::lit("0.75"));
    /// oscillator.advance();
    /// assert_eq!(oscillator.phase(), 0.75);
    /// ```
    pub const fn phase(&self) -> U0F64 {
        U0F64::from_bits(self.phase)
    }

    /// Jumps to a phase, for phase modulation.
    ///
    /// ```
    /// # use briggs::{Fast, Oscillator, fixed::types::{I1F15, U0F64}};
    /// let mut oscillator = Oscillator::<Fast>::new(U0F64::ZERO);
    /// oscillator.set_phase(U0F64::lit("0.5"));
    /// assert_eq!(oscillator.sample::<I1F15>().re, -1);
    /// ```
    pub const fn set_phase(&mut self, phase: U0F64) {
        (self.phase, self.phase_rest) = (phase.to_bits(), 0);
    }

    /// Changes the frequency and keeps the phase, for frequency modulation.
    ///
    /// ```
    /// # use briggs::{Fast, Oscillator, fixed::types::U0F64};
    /// let mut oscillator = Oscillator::<Fast>::new(U0F64::ZERO);
    /// oscillator.set_step(U0F64::lit("0.125"));
    /// oscillator.advance();
    /// assert_eq!(oscillator.phase(), 0.125);
    /// ```
    pub const fn set_step(&mut self, step: U0F64) {
        (self.step, self.step_rest) = (step.to_bits(), 0);
    }

    /// Moves on one sample.
    ///
    /// ```
    /// # use briggs::{Fast, Oscillator, fixed::types::U0F64};
    /// let mut oscillator = Oscillator::<Fast>::new(U0F64::lit("0.75"));
    /// oscillator.advance();
    /// oscillator.advance();
    /// assert_eq!(oscillator.phase(), 0.5);
    /// ```
    #[inline]
    pub const fn advance(&mut self) {
        let room = self.denominator - self.step_rest;
        let carry = self.phase_rest >= room;
        self.phase_rest =
            if carry { self.phase_rest - room } else { self.phase_rest + self.step_rest };
        self.phase = self.phase.wrapping_add(self.step).wrapping_add(carry as u64);
    }

    /// The cosine and sine of the phase, which then advances.
    ///
    /// ```
    /// # use briggs::{Fast, Oscillator, fixed::types::{I2F14, U0F64}};
    /// let mut oscillator = Oscillator::<Fast>::new(U0F64::lit("0.25"));
    /// assert_eq!(oscillator.sample::<I2F14>().re, 1);
    /// assert_eq!(oscillator.sample::<I2F14>().im, 1);
    /// ```
    #[inline]
    pub fn sample<T: Fixed>(&mut self) -> Complex<T> {
        const { refuse_long_on_avr::<T>() };
        let angle = [self.phase(), U0F64::ZERO];
        self.advance();
        // The public call would refuse a 64-bit phase on AVR. A sine is defined everywhere.
        let [sin, cos] = Inner::<E>::outcome::<SinCosTurns, _, _, T>(angle, [U0F64::ZERO; 2])
            .map_or([T::ZERO; 2], |both| both.parts);
        Complex::new(cos, sin)
    }

    /// Writes the next samples.
    ///
    /// ```
    /// # use briggs::{Complex, Fast, Oscillator, fixed::types::{I2F14, U0F64}};
    /// let mut tone = [Complex::<I2F14>::default(); 4];
    /// Oscillator::<Fast>::new(U0F64::lit("0.25")).fill(&mut tone);
    /// assert_eq!(tone[3].im, -1);
    /// ```
    pub fn fill<T: Fixed>(&mut self, samples: &mut [Complex<T>]) {
        self.run::<T, false>(samples);
    }

    /// Turns each element by the phase, which advances as it goes. There is a single rounding.
    ///
    /// ```
    /// # use briggs::{Complex, Fast, Oscillator, fixed::types::{I8F8, U0F64}};
    /// let mut signal = [Complex::new(I8F8::lit("3"), I8F8::lit("4")); 2];
    /// Oscillator::<Fast>::new(U0F64::lit("0.25")).mix(&mut signal);
    /// assert!(signal[1].re == -4 && signal[1].im == 3);
    /// ```
    pub fn mix<T: Fixed>(&mut self, signal: &mut [Complex<T>]) {
        self.run::<T, true>(signal);
    }

    /// Lanes take each sample until one of 8 is in doubt, and those 8 go to the scalar call.
    fn run<T: Fixed, const MIX: bool>(&mut self, mut data: &mut [Complex<T>]) {
        while !data.is_empty() {
            let done = if const { has_lanes::<Inner<E>>() } {
                lanes::carrier::<T, MIX>(self.phase, self.step, data)
            } else {
                0
            };
            if done > 0 {
                self.skip(done as u64);
            }
            // The lanes stop before a sample that is in doubt, or where too few are left for them.
            let end = data.len().min(done + if done > 0 { 1 } else { 8 });
            for z in &mut data[done..end] {
                *z = if MIX { self.turn(*z) } else { self.sample() };
            }
            data = &mut data[end..];
        }
    }

    #[inline]
    fn turn<T: Fixed>(&mut self, z: Complex<T>) -> Complex<T> {
        const { refuse_long_on_avr::<T>() };
        let angle = [self.phase(), U0F64::ZERO];
        self.advance();
        // A rotation is defined everywhere.
        Inner::<E>::outcome::<Mix, _, _, T>([z.re, z.im], angle)
            .map_or(z, |turned| Complex::new(turned.parts[0], turned.parts[1]))
    }

    /// Advances `count` times.
    #[inline]
    fn skip(&mut self, count: u64) {
        let rest = u128::from(self.phase_rest) + u128::from(self.step_rest) * u128::from(count);
        let carries = (rest / u128::from(self.denominator)) as u64;
        self.phase_rest = (rest as u64).wrapping_sub(carries.wrapping_mul(self.denominator));
        self.phase = self.phase.wrapping_add(self.step.wrapping_mul(count)).wrapping_add(carries);
    }
}

/// The lanes use `Fast`'s method, and round correctly.
const fn has_lanes<E: Evaluate>() -> bool {
    E::CORRECTLY_ROUNDED && matches!(E::Kernels::METHOD, Method::Fast)
}
