//! A fixed corpus through every function, engine and transform. The host and each board run this
//! same file, and must print the same digests.

#[path = "signals.rs"]
pub mod signals;

use core::fmt::{self, Write};

use briggs::dynamic::probe::Probe;
use briggs::dynamic::{self, Format, Function, Method};
use briggs::fixed::types::{I1F15, I1F31, I16F16};
use briggs::typenum::U12;
use briggs::{Approx, Bkm, Cordic, Engine, Faithful, Fast, Oscillator, Sample};
use signals::Mixer;

/// (signed, bits, frac), and how many calls. Between them they reach every level of the first pass.
const FORMATS: [((bool, u32, u32), u32); 8] = [
    ((true, 8, 4), 64),
    ((true, 16, 15), 256),
    ((true, 32, 16), 256),
    ((false, 32, 31), 64),
    ((true, 64, 32), 24),
    ((true, 64, 60), 24),
    ((true, 128, 64), 12),
    ((true, 128, 120), 12),
];

impl Mixer {
    /// Any magnitude, one near 1, or a small power of two, whose near-ties need a later pass.
    fn argument(&mut self, format: Format) -> i128 {
        let (choice, bits) = ((self.draw() >> 32) as u32, self.draw());
        format.wrap(match choice % 8 {
            0 => 1 << (format.frac() / 2),
            1..=3 => bits >> (127 - choice / 8 % format.bits()),
            _ => bits >> (127 - (format.frac() + choice / 8 % 3)),
        })
    }
}

fn formats() -> impl Iterator<Item = (Format, u32)> {
    FORMATS
        .into_iter()
        .filter_map(|((signed, bits, frac), calls)| Some((Format::new(signed, bits, frac)?, calls)))
}

fn function_digest(function: Function, method: Method) -> u64 {
    let (mut source, mut digest) = (Mixer(1), Mixer(0));
    for (format, calls) in formats() {
        for call in 0..calls {
            let mut arguments = [(); 4].map(|()| source.argument(format));
            if function == Function::Powi {
                arguments[1] %= 19;
            }
            let arguments = &arguments[..function.arguments()];
            let typed = Probe::new(function, method, arguments, format, format);
            let (parts, overflow) =
                typed.and_then(|probe| probe.trace().answer.ok()).unwrap_or(([-1; 2], true));
            parts.into_iter().chain([overflow.into()]).for_each(|part| digest.absorb(part));
            // `dynamic` has kernels of its own, which a share of the calls is enough to reach.
            if call % 8 == 0
                && let Ok(output) = function.evaluate(method, arguments, format, format)
            {
                output.parts().iter().for_each(|&part| digest.absorb(part));
                digest.absorb(output.saturated().into());
            }
        }
    }
    digest.0
}

fn twiddle_digest(method: Method) -> u64 {
    let mut digest = Mixer(0);
    for ((format, _), k) in formats().flat_map(|format| (0..24).map(move |k| (format, k))) {
        let twiddle = dynamic::twiddle(method, 15 * k, 360 + k % 2, format);
        twiddle.iter().flat_map(dynamic::Output::parts).for_each(|&part| digest.absorb(part));
    }
    digest.0
}

fn typed_digest<E: Engine>() -> u64 {
    let (mut source, mut digest) = (Mixer(1), Mixer(0));
    for _ in 0..1024 {
        let x = I16F16::from_bits(source.argument(Format::of::<I16F16>()) as i32);
        let (sin, cos) = E::sin_cos(x);
        let results: [I16F16; 5] =
            [E::exp(x), E::ln(x.saturating_abs()), sin, cos, E::acos(x % I16F16::ONE)];
        results.iter().for_each(|result| digest.absorb(result.to_bits().into()));
    }
    digest.0
}

fn carrier_digest<T: Sample>() -> u64 {
    let (mut data, mut digest) = (Mixer(1).signal::<T, 64>(), Mixer(0));
    let (bin, exponent) = briggs::dft_bin(&data[..45], 7);
    digest.absorb_block(&[bin], exponent);
    briggs::fill_twiddles(&mut data[..60]);
    Oscillator::<Fast>::from_ratio(7, 100)
        .iter_mut()
        .for_each(|oscillator| oscillator.mix(&mut data));
    digest.absorb_block(&data, 0);
    digest.0
}

pub fn run(out: &mut impl Write) -> fmt::Result {
    for &method in Method::ALL {
        for &function in Function::ALL {
            writeln!(
                out,
                "{method:?} {}\t{:016x}",
                function.name(),
                function_digest(function, method)
            )?;
        }
        writeln!(out, "{method:?} twiddle\t{:016x}", twiddle_digest(method))?;
    }
    writeln!(out, "Fast typed\t{:016x}", typed_digest::<Fast>())?;
    writeln!(out, "Cordic typed\t{:016x}", typed_digest::<Cordic>())?;
    writeln!(out, "Bkm typed\t{:016x}", typed_digest::<Bkm>())?;
    writeln!(out, "Faithful<Fast> typed\t{:016x}", typed_digest::<Faithful<Fast>>())?;
    writeln!(out, "Approx<Fast> typed\t{:016x}", typed_digest::<Approx<Fast, U12>>())?;
    writeln!(out, "Approx<Cordic> typed\t{:016x}", typed_digest::<Approx<Cordic, U12>>())?;
    writeln!(out, "Q15 carriers\t{:016x}", carrier_digest::<I1F15>())?;
    writeln!(out, "Q31 carriers\t{:016x}", carrier_digest::<I1F31>())?;
    writeln!(out, "Q15 transforms\t{:016x}", signals::in_q15())?;
    writeln!(out, "Q31 transforms\t{:016x}", signals::in_q31())
}
