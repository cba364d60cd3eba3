//! Frequency modulation of a tone onto a carrier, and its recovery.

use briggs::fixed::types::{I0F32, I0F64, I1F15, U0F64};
use briggs::{Complex, Cordic, Engine, Oscillator};

/// The carrier is 1/4 turn a sample, and a full-scale message moves it by 1/2^DEVIATION.
const CARRIER: U0F64 = U0F64::lit("0.25");
const DEVIATION: u32 = 3;

fn main() -> Result<(), briggs::Error> {
    let mut tone = Oscillator::from_frequency(440, 48_000)?;
    let message = [(); 480].map(|()| tone.sample::<I1F15>().im);

    let mut transmitter = Oscillator::<Cordic>::new(CARRIER);
    let mut signal: [Complex<I1F15>; 480] =
        message.map(|level| {
            transmitter.set_step(CARRIER.wrapping_add_signed(I0F64::from_bits(
                i64::from(level.to_bits()) << (49 - DEVIATION),
            )));
            transmitter.sample()
        });

    // Mix down to baseband. The message is then the change of phase, which wraps as turns do.
    Oscillator::<Cordic>::new(CARRIER.wrapping_neg()).mix(&mut signal);
    let phases: [I0F32; 480] = signal.map(|z| Cordic::atan2_turns(z.im, z.re));
    let received =
        phases.windows(2).map(|pair| pair[1].wrapping_sub(pair[0]).to_bits() >> (17 - DEVIATION));

    let errors =
        received.zip(message).map(|(received, sent)| received.abs_diff(sent.to_bits().into()));
    let worst = errors.fold(0, u32::max);
    println!("recovered to within {worst} parts in 32768");
    assert!(worst <= 4);
    Ok(())
}
