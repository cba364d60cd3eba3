//! Prints instructions per call: the library, the formats, the function, the mean, the most of the
//! random calls, and the most of any.
#![no_std]
#![no_main]

use core::hint::black_box;

use briggs::fixed::types::*;
use briggs::typenum::U16;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Faithful, Fast};
use briggs_mcu::measure::{Call, Row};
use briggs_mcu::table::*;
use briggs_mcu::{board, exact_engine, main_table, on_i16f16, rows};

briggs_mcu::exit_on_panic!();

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

const FAST: &[&[Row]] = main_table!("Fast" = Fast);

const OTHERS: &[&[Row]] = &[
    &[
        // √(n² + n) misses n + 1/2 by 1/8n.
        of_three("norm", [1 << 30, 1 << 15, 0], |raw| _ = black_box(briggs::norm(&vector(raw)))),
        // Two parts miss half a unit by 2^-35 of one. All three cannot come near, as three odd squares never add up to 2^34.
        of_three("normalize", [1, -1, 1 << 17], |raw| {
            let mut axes = vector(raw);
            _ = black_box((briggs::try_normalize(&mut axes), axes));
        }),
    ],
    exact_engine!("Cordic" = Cordic),
    exact_engine!("Bkm" = Bkm),
    on_i16f16!("Approx<Cordic, U16>" = Approx<Cordic, U16>),
];

/// Every row would be slow to compile, so only a run for the record has them.
#[cfg(feature = "peers")]
const FAITHFUL: &[&[Row]] = main_table!("Faithful<Fast>" = Faithful<Fast>);
#[cfg(not(feature = "peers"))]
const FAITHFUL: &[&[Row]] = &[
    rows!("Faithful<Fast>" = Faithful<Fast>, "U0F32>I1F31" = U0F32 => I1F31: sin_cos_turns (x) Any),
    rows!("Faithful<Fast>" = Faithful<Fast>, "I1F31>U0F32" = I1F31 => U0F32: phase (x y) Any),
    rows!("Faithful<Fast>" = Faithful<Fast>, "I1F15>I3F13" = I1F15 => I3F13: atan2 (x y) Any),
    rows!("Faithful<Fast>" = Faithful<Fast>, "I8F24" = I8F24 => I8F24: sin_cos (x) ANGLE, atan2 (x y) PLANE),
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
        Some(Row { library, call, ..*FAST[0].iter().find(|ours| ours.function == function)? })
    })
}

#[board::entry]
fn main() -> ! {
    let out = &mut board::console();
    let printed = [FAST, OTHERS, FAITHFUL]
        .into_iter()
        .flatten()
        .copied()
        .flatten()
        .all(|row| row.count(out).is_ok());
    #[cfg(feature = "peers")]
    let printed = printed && peers().all(|row| row.count(out).is_ok());
    board::exit(printed)
}
