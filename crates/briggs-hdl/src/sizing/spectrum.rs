//! The spurious-free range of an oscillator: how far its largest spur lies below its tone.

use briggs::fixed::types::I1F63;
use briggs::{Complex, CordicFft};

use crate::program::Program;

/// The longest period that is measured is 2 to this power.
const PERIOD_BITS: u32 = 16;
const POINTS: usize = 1 << PERIOD_BITS;

/// In decibels, for the steps that are multiples of 2^-`step_bits` turns and not whole turns.
pub struct SpuriousFreeRange {
    pub step_bits: u32,
    pub at_odd_multiples: f64,
    pub at_worst: f64,
}

/// Measures cos + i sin over whole periods, so that no window is needed. `program` is a
/// `sin_cos_turns` of an unsigned phase with no whole bits.
///
/// An odd multiple of a step visits the same phases in another order, which only moves the lines of
/// the spectrum about. Twice a step visits every other phase, which adds each line to the one half
/// the spectrum away. So one transform serves for every step.
pub fn spurious_free_range(program: &Program) -> SpuriousFreeRange {
    let frac = program.arguments[0].1.frac();
    let step_bits = frac.min(PERIOD_BITS);
    let phases: Vec<_> =
        (0..1 << step_bits).map(|count| [count << (frac - step_bits), 0, 0]).collect();
    let (least, greatest) = program.results[0].2.raw_limits();
    let period = program.run(&phases).into_iter().map(|answer| {
        let parts = answer.expect("every angle has a sine");
        let [sin, cos] =
            parts.map(|raw| I1F63::from_bits(raw.clamp(least as i64, greatest as i64)));
        Complex::new(cos, sin)
    });
    let mut samples: Vec<_> = period.cycle().take(POINTS).collect();
    let whole = samples.as_mut_slice().try_into().expect("there are that many");
    // Only ratios matter, so the exponent does not.
    let _ = CordicFft::<I1F63, POINTS>::new().forward(whole);

    let lines = samples.iter().step_by(POINTS >> step_bits);
    let mut lines: Vec<Complex<f64>> =
        lines.map(|line| Complex::new(line.re.to_num(), line.im.to_num())).collect();
    let mut ranges = Vec::new();
    while let [steady, tone, others @ ..] = &lines[..] {
        let spur = others.iter().map(Complex::norm_sqr).fold(steady.norm_sqr(), f64::max);
        ranges.push(10.0 * (tone.norm_sqr() / spur).log10());
        let (low, high) = lines.split_at(lines.len() / 2);
        lines = low.iter().zip(high).map(|(low, high)| low + high).collect();
    }
    let at_worst = ranges.iter().copied().fold(f64::INFINITY, f64::min);
    SpuriousFreeRange { step_bits, at_odd_multiples: ranges[0], at_worst }
}
