//! A motor controller's Park transform and its inverse, in Q15. `cargo xtask cross park` runs it.
//!
//! Field-oriented control turns the stator's currents into the rotor's frame, regulates them there,
//! and turns the voltages back. Both turns are by the same angle, so one sine and cosine serve.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use briggs::fixed::types::{I1F15, I2F30, U0F16};
use briggs::{Complex, Engine, Fast};
use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

/// Where the rotor points.
#[derive(Clone, Copy)]
struct Rotor {
    sin: I1F15,
    cos: I1F15,
}

impl Rotor {
    /// An encoder counts fractions of a turn, which wrap as the shaft does.
    fn at(angle: U0F16) -> Self {
        let (sin, cos) = Fast::sin_cos_turns(angle);
        Self { sin, cos }
    }

    /// From the stator's (α, β) to the rotor's (d, q).
    fn park(self, Complex { re: alpha, im: beta }: Complex<I1F15>) -> Complex<I1F15> {
        let Self { sin, cos } = self;
        Complex::new(
            rounded(alpha.wide_mul(cos) + beta.wide_mul(sin)),
            rounded(beta.wide_mul(cos) - alpha.wide_mul(sin)),
        )
    }

    /// From the rotor's (d, q) to the stator's (α, β).
    fn inverse_park(self, Complex { re: d, im: q }: Complex<I1F15>) -> Complex<I1F15> {
        let Self { sin, cos } = self;
        Complex::new(
            rounded(d.wide_mul(cos) - q.wide_mul(sin)),
            rounded(q.wide_mul(cos) + d.wide_mul(sin)),
        )
    }
}

/// A sum of two products is at most √2, so it fits `I2F30`, and is rounded once.
fn rounded(sum: I2F30) -> I1F15 {
    I1F15::saturating_from_num(sum + I2F30::from_bits(1 << 14))
}

#[board::entry]
fn main() -> ! {
    let current = Complex::new(I1F15::lit("0.6"), I1F15::lit("-0.3"));
    let (mut total, mut most, mut drift) = (0, 0, 0);
    for angle in (0..=u16::MAX).map(U0F16::from_bits) {
        let mut back = current;
        let instructions = board::instructions(&mut || {
            let rotor = Rotor::at(black_box(angle));
            // The current regulators would go between these two.
            back = rotor.inverse_park(black_box(rotor.park(black_box(current))));
        });
        (total, most) = (total + instructions, most.max(instructions));
        drift = drift
            .max(back.re.to_bits().abs_diff(current.re.to_bits()))
            .max(back.im.to_bits().abs_diff(current.im.to_bits()));
    }
    let printed = writeln!(
        board::console(),
        "Park and its inverse, at all 65,536 angles:\t{} instructions, and at most {most}; back within {drift} ULP",
        total >> 16
    );
    board::exit(printed.is_ok() && drift <= 2)
}
