//! Prints instructions per I16F16 call: the mean, or with the second pass forced, the most.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use briggs::fixed::types::I16F16;
use briggs::{Bkm, Complex, Cordic, Engine, Fast};
use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

/// The ranges of exp, ln, sin_cos, sqrt, atan2 and cexp, in whole units.
const RANGES: [(i32, i32); 6] = [(-10, 10), (0, 32767), (-3, 3), (0, 32767), (-100, 100), (-8, 8)];

type Call = Option<fn(I16F16, I16F16)>;

fn row(out: &mut impl Write, name: &str, calls: [Call; 6]) -> core::fmt::Result {
    write!(out, "{name}")?;
    for (call, (low, high)) in calls.into_iter().zip(RANGES) {
        write!(out, "\t")?;
        let Some(call) = call else { continue };
        let mut state = 1_u64;
        let mut draw = || {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            I16F16::from_bits(
                (low << 16) + 1 + ((state >> 32) as u32 % ((high - low) << 16) as u32) as i32,
            )
        };
        let counts = core::iter::repeat_with(|| {
            let (x, y) = (draw(), draw());
            board::instructions(&mut || black_box(call)(x, y))
        });
        if cfg!(briggs_force_second_pass) {
            write!(out, "{}k", counts.take(128).fold(0, u32::max).div_ceil(1000))?;
        } else {
            // Enough calls that the mean has its fair share of second passes.
            write!(out, "{}", counts.take(4096).sum::<u32>() / 4096)?;
        }
    }
    writeln!(out)
}

fn ours<E: Engine>() -> [Call; 6] {
    [
        Some(|x, _| _ = black_box(E::exp::<_, I16F16>(x))),
        Some(|x, _| _ = black_box(E::ln::<_, I16F16>(x))),
        Some(|x, _| _ = black_box(E::sin_cos::<_, I16F16>(x))),
        Some(|x, _| _ = black_box(E::sqrt::<_, I16F16>(x))),
        Some(|y, x| _ = black_box(E::atan2::<_, I16F16>(y, x))),
        Some(|x, y| _ = black_box(E::cexp::<_, I16F16>(Complex::new(x, y)))),
    ]
}

fn table(out: &mut impl Write) -> core::fmt::Result {
    row(out, "Fast", ours::<Fast>())?;
    row(out, "Cordic", ours::<Cordic>())?;
    row(out, "Bkm", ours::<Bkm>())?;
    #[cfg(feature = "peers")]
    others(out)?;
    Ok(())
}

#[cfg(feature = "peers")]
fn others(out: &mut impl Write) -> core::fmt::Result {
    row(out, "Approx<Cordic, U16>", ours::<briggs::Approx<Cordic, briggs::typenum::U16>>())?;
    let analytics: [Call; 6] = [
        Some(|x, _| _ = black_box(fixed_analytics::exp(x))),
        Some(|x, _| _ = black_box(fixed_analytics::ln(x))),
        Some(|x, _| _ = black_box(fixed_analytics::sin_cos(x))),
        Some(|x, _| _ = black_box(fixed_analytics::sqrt(x))),
        Some(|y, x| _ = black_box(fixed_analytics::atan2(y, x))),
        Some(|x, y| _ = black_box(fixed_analytics::Complex::new(x, y).exp())),
    ];
    row(out, "fixed_analytics", analytics)?;
    let cordic: [Call; 6] = [
        Some(|x, _| _ = black_box(cordic::exp(x))),
        None,
        Some(|x, _| _ = black_box(cordic::sin_cos(x))),
        None,
        Some(|y, x| _ = black_box(cordic::atan2(y, x))),
        None,
    ];
    row(out, "cordic", cordic)?;
    fn float(x: I16F16) -> f32 {
        x.to_bits() as f32 / 65536.0
    }
    fn keep(y: f32) {
        black_box((y * 65536.0) as i32);
    }
    let libm: [Call; 6] = [
        Some(|x, _| keep(libm::expf(float(x)))),
        Some(|x, _| keep(libm::logf(float(x)))),
        Some(|x, _| <[f32; 2]>::from(libm::sincosf(float(x))).into_iter().for_each(keep)),
        Some(|x, _| keep(libm::sqrtf(float(x)))),
        Some(|y, x| keep(libm::atan2f(float(y), float(x)))),
        None,
    ];
    row(out, "libm", libm)
}

#[board::entry]
fn main() -> ! {
    board::exit(table(&mut board::console()).is_ok())
}
