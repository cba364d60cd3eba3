//! Prints instructions per I16F16 call: the mean, and for our exact engines a forced second pass.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use briggs::dynamic::Function;
use briggs::fixed::types::I16F16;
use briggs::typenum::U16;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast};
use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

const SECOND_PASS_INPUTS: &[[i32; 4]] = &include!(env!("SECOND_PASS_INPUTS"));
/// Enough that the mean includes its fair share of second passes.
const CALLS: u32 = 4096;

/// The functions, and the range of their arguments in whole units.
const COLUMNS: [(Function, i32, i32); 6] = [
    (Function::Exp, -10, 10),
    (Function::Ln, 0, 32767),
    (Function::SinCos, -3, 3),
    (Function::Sqrt, 0, 32767),
    (Function::Atan2, -100, 100),
    (Function::Cexp, -8, 8),
];

type Call = Option<fn(I16F16, I16F16)>;

fn count(call: fn(I16F16, I16F16), x: i32, y: i32) -> u32 {
    board::instructions(&mut || black_box(call)(I16F16::from_bits(x), I16F16::from_bits(y)))
}

fn row(out: &mut impl Write, name: &str, calls: [Call; 6], has_second_pass: bool) -> core::fmt::Result {
    write!(out, "`{name}`")?;
    for (call, (function, low, high)) in calls.into_iter().zip(COLUMNS) {
        write!(out, "\t")?;
        let Some(call) = call else { continue };
        let mut state = 1_u64;
        let mut draw = || {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            (low << 16) + 1 + ((state >> 32) as u32 % ((high - low) << 16) as u32) as i32
        };
        write!(out, "{}", (0..CALLS).map(|_| count(call, draw(), draw())).sum::<u32>() / CALLS)?;
        if has_second_pass {
            let [x, y, ..] = SECOND_PASS_INPUTS[function as usize];
            write!(out, " ({}k)", count(call, x, y).div_ceil(1000))?;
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
    row(out, "Fast", ours::<Fast>(), true)?;
    row(out, "Cordic", ours::<Cordic>(), true)?;
    row(out, "Bkm", ours::<Bkm>(), true)?;
    row(out, "Approx<Cordic, U16>", ours::<Approx<Cordic, U16>>(), false)?;
    let analytics: [Call; 6] = [
        Some(|x, _| _ = black_box(fixed_analytics::exp(x))),
        Some(|x, _| _ = black_box(fixed_analytics::ln(x))),
        Some(|x, _| _ = black_box(fixed_analytics::sin_cos(x))),
        Some(|x, _| _ = black_box(fixed_analytics::sqrt(x))),
        Some(|y, x| _ = black_box(fixed_analytics::atan2(y, x))),
        Some(|x, y| _ = black_box(fixed_analytics::Complex::new(x, y).exp())),
    ];
    row(out, "fixed_analytics", analytics, false)?;
    let cordic: [Call; 6] = [
        Some(|x, _| _ = black_box(cordic::exp(x))),
        None,
        Some(|x, _| _ = black_box(cordic::sin_cos(x))),
        None,
        Some(|y, x| _ = black_box(cordic::atan2(y, x))),
        None,
    ];
    row(out, "cordic", cordic, false)?;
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
    row(out, "libm", libm, false)
}

#[board::entry]
fn main() -> ! {
    board::exit(table(&mut board::console()).is_ok())
}
