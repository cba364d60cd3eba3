//! Prints instructions per call: the library, the formats, the function, the mean, the most of the
//! random calls, and the most of any.
#![no_std]
#![no_main]

use core::hint::black_box;

use briggs::fixed::types::{I1F15, I1F31, I3F13, I3F29, I8F24, I16F16, I32F32};
use briggs::typenum::U16;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast};
use briggs_mcu::measure::Draw::{self, Any, Between, Halves};
use briggs_mcu::measure::{Call, Row};
use briggs_mcu::{board, rows};

briggs_mcu::exit_on_panic!();

const POSITIVE: Draw = Between(0, 32768);
const GROWTH: Draw = Between(-10, 10);
const ANGLE: Draw = Between(-3, 3);
const PLANE: Draw = Between(-100, 100);

macro_rules! on_i16f16 {
    ($library:literal = $engine:ty $(, $($more:tt)*)?) => {
        rows!($library = $engine, "I16F16" = I16F16 => I16F16:
            exp (x) GROWTH, ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE,
            $($($more)*)?)
    };
}

macro_rules! exact_engine {
    ($library:literal = $engine:ty) => {
        on_i16f16!($library = $engine,
            div (x y) PLANE, hypot (x y) PLANE, rotate (z angle) PLANE, to_polar (z) PLANE,
            sinh_cosh (x) GROWTH, tanh (x) ANGLE, pow (x y) Between(0, 10); ANGLE,
            cexp (z) Between(-8, 8), cln (z) PLANE)
    };
}

#[inline(always)]
fn vector(&[x, y, z]: &[i64; 3]) -> [I16F16; 3] {
    [I16F16::from_bits(x as i32), I16F16::from_bits(y as i32), I16F16::from_bits(z as i32)]
}

/// A function of a slice, on a vector of three parts.
const fn of_three(function: &'static str, hardest: [i64; 3], call: Call) -> Row {
    Row {
        library: "Fast",
        function,
        formats: "I16F16",
        bits: 32,
        frac: 16,
        draws: [PLANE; 2],
        call,
        hardest: Some(hardest),
    }
}

const OURS: &[&[Row]] = &[
    exact_engine!("Fast" = Fast),
    rows!("Fast" = Fast, "I16F16" = I16F16 => I16F16:
        mul (x y) PLANE, cbrt (x) POSITIVE, log (x y) Between(2, 32768), sigmoid (x) GROWTH,
        softplus (x) GROWTH, amplitude_to_db (x) POSITIVE, db_to_amplitude (x) Between(-80, 80),
        sin_cos_degrees (x) PLANE, atan2_degrees (x y) PLANE, phase (x y) PLANE,
        erf (x) ANGLE, normal_cdf (x) ANGLE, silu (x) ANGLE, gelu (x) ANGLE, sinc (x) GROWTH,
        mul_add (x y c) PLANE, mul_div (x y c) PLANE, tan (x) Halves(3), asin (x) Between(-1, 1),
        acos (x) Between(-1, 1), asinh (x) GROWTH, acosh (x) Between(1, 10), rsqrt (x) POSITIVE),
    &[
        // √(n² + n) misses n + 1/2 by 1/8n.
        of_three("norm", [1 << 30, 1 << 15, 0], |raw| _ = black_box(briggs::norm(&vector(raw)))),
        // Two parts miss half a unit by 2^-35 of one. All three cannot come near, as three odd squares never add up to 2^34.
        of_three("normalize", [1, -1, 1 << 17], |raw| {
            let mut axes = vector(raw);
            _ = black_box((briggs::try_normalize(&mut axes), axes));
        }),
    ],
    rows!("Fast" = Fast, "I1F15" = I1F15 => I1F15: sin_cos_turns (x) Any, sqrt (x) POSITIVE),
    rows!("Fast" = Fast, "I1F15>I3F13" = I1F15 => I3F13: atan2 (x y) Any),
    rows!("Fast" = Fast, "I1F31" = I1F31 => I1F31: sin_cos_turns (x) Any, sqrt (x) POSITIVE),
    rows!("Fast" = Fast, "I1F31>I3F29" = I1F31 => I3F29: atan2 (x y) Any, asin (x) Any),
    rows!("Fast" = Fast, "I8F24" = I8F24 => I8F24:
        exp (x) Between(-4, 4), ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE, div (x y) Between(1, 100)),
    rows!("Fast" = Fast, "I32F32" = I32F32 => I32F32:
        exp (x) Between(-4, 4), ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE, div (x y) Between(1, 100)),
    exact_engine!("Cordic" = Cordic),
    exact_engine!("Bkm" = Bkm),
    on_i16f16!("Approx<Cordic, U16>" = Approx<Cordic, U16>),
];

#[cfg(feature = "peers")]
fn peers() -> impl Iterator<Item = Row> {
    fn fixed(raw: i64) -> I16F16 {
        I16F16::from_bits(raw as i32)
    }
    fn float(raw: i64) -> f32 {
        raw as i32 as f32 / 65536.0
    }
    fn keep(y: f32) {
        black_box((y * 65536.0) as i32);
    }
    let calls: [(_, _, Call); _] = [
        ("fixed_analytics", "exp", |&[x, ..]| _ = black_box(fixed_analytics::exp(fixed(x)))),
        ("fixed_analytics", "ln", |&[x, ..]| _ = black_box(fixed_analytics::ln(fixed(x)))),
        ("fixed_analytics", "sin_cos", |&[x, ..]| {
            _ = black_box(fixed_analytics::sin_cos(fixed(x)))
        }),
        ("fixed_analytics", "sqrt", |&[x, ..]| _ = black_box(fixed_analytics::sqrt(fixed(x)))),
        ("fixed_analytics", "atan2", |&[y, x, _]| {
            _ = black_box(fixed_analytics::atan2(fixed(y), fixed(x)))
        }),
        ("cordic", "exp", |&[x, ..]| _ = black_box(cordic::exp(fixed(x)))),
        ("cordic", "sin_cos", |&[x, ..]| _ = black_box(cordic::sin_cos(fixed(x)))),
        ("cordic", "atan2", |&[y, x, _]| _ = black_box(cordic::atan2(fixed(y), fixed(x)))),
        ("libm", "exp", |&[x, ..]| keep(libm::expf(float(x)))),
        ("libm", "ln", |&[x, ..]| keep(libm::logf(float(x)))),
        ("libm", "sin_cos", |&[x, ..]| {
            <[f32; 2]>::from(libm::sincosf(float(x))).into_iter().for_each(keep)
        }),
        ("libm", "sqrt", |&[x, ..]| keep(libm::sqrtf(float(x)))),
        ("libm", "atan2", |&[y, x, _]| keep(libm::atan2f(float(y), float(x)))),
    ];
    calls.into_iter().filter_map(|(library, function, call)| {
        Some(Row { library, call, ..*OURS[0].iter().find(|ours| ours.function == function)? })
    })
}

#[board::entry]
fn main() -> ! {
    let out = &mut board::console();
    let printed = OURS.iter().copied().flatten().all(|row| row.count(out).is_ok());
    #[cfg(feature = "peers")]
    let printed = printed && peers().all(|row| row.count(out).is_ok());
    board::exit(printed)
}
