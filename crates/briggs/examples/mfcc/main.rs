//! The features that speech recognisers take, of one buzz at three levels.
//!
//! The level moves the first coefficient, and leaves the others nearly alone.

mod front_end;

use std::error::Error;

use briggs::fixed::types::{I1F15, I16F16};
use briggs::{Engine, Fast, Oscillator};
use front_end::{FRAME, FrontEnd, RATE};

fn main() -> Result<(), Box<dyn Error>> {
    let front_end = FrontEnd::new();
    for level in [-6, -30, -50] {
        // The phase itself is a sawtooth.
        let mut pitch = Oscillator::from_frequency(140, RATE as u64)?;
        let peak = briggs::db_to_amplitude(I16F16::from_num(level));
        let frame: [I1F15; FRAME] = std::array::from_fn(|_| {
            pitch.advance();
            Fast::mul(pitch.phase().to_num::<I16F16>() * 2 - I16F16::ONE, peak)
        });
        let coefficients = front_end.cepstrum(&front_end.log_mel(&frame)?);
        println!("{level:>3} dBFS: {}", coefficients.map(|c| format!("{c:6.2}")).join(" "));
    }
    Ok(())
}
