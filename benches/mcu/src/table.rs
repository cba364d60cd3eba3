//! The calls that the manual's tables count and weigh, and where their arguments are drawn from.

use crate::measure::Draw;
pub use crate::measure::Draw::{Any, Between, Every, Halves};

pub const POSITIVE: Draw = Between(0, 32768);
pub const GROWTH: Draw = Between(-10, 10);
pub const ANGLE: Draw = Between(-3, 3);
pub const PLANE: Draw = Between(-100, 100);

#[macro_export]
macro_rules! on_i16f16 {
    ($library:literal = $engine:ty $(, $($more:tt)*)?) => {
        rows!($library = $engine, "I16F16" = I16F16 => I16F16:
            exp (x) GROWTH, ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE,
            $($($more)*)?)
    };
}

#[macro_export]
macro_rules! exact_engine {
    ($library:literal = $engine:ty) => {
        on_i16f16!($library = $engine,
            div (x y) PLANE, hypot (x y) PLANE, rotate (z c) PLANE, to_polar (z) PLANE,
            sinh_cosh (x) GROWTH, tanh (x) ANGLE, pow (x y) Between(0, 10); ANGLE,
            cexp (z) Between(-8, 8), cln (z) PLANE)
    };
}

/// The rows of the main table, for an engine that multiplies.
#[macro_export]
macro_rules! main_table {
    ($library:literal = $engine:ty) => {&[
        exact_engine!($library = $engine),
        rows!($library = $engine, "I16F16" = I16F16 => I16F16:
            mul (x y) PLANE, cbrt (x) POSITIVE, log (x y) Between(2, 32768), sigmoid (x) GROWTH,
            softplus (x) GROWTH, amplitude_to_db (x) POSITIVE, db_to_amplitude (x) Between(-80, 80),
            sin_cos_degrees (x) PLANE, atan2_degrees (x y) PLANE, phase (x y) PLANE,
            erf (x) ANGLE, normal_cdf (x) ANGLE, silu (x) ANGLE, gelu (x) ANGLE, sinc (x) GROWTH,
            mul_add (x y c) PLANE, mul_div (x y c) PLANE, tan (x) Halves(3), asin (x) Between(-1, 1),
            acos (x) Between(-1, 1), asinh (x) GROWTH, acosh (x) Between(1, 10), rsqrt (x) POSITIVE),
        rows!($library = $engine, "I1F15" = I1F15 => I1F15: sin_cos_turns (x) Every, sqrt (x) POSITIVE),
        rows!($library = $engine, "U0F16>I1F15" = U0F16 => I1F15: sin_cos_turns (x) Every),
        rows!($library = $engine, "I1F15>I3F13" = I1F15 => I3F13: atan2 (x y) Any),
        rows!($library = $engine, "I1F31" = I1F31 => I1F31: sin_cos_turns (x) Any, sqrt (x) POSITIVE),
        rows!($library = $engine, "I1F31>I3F29" = I1F31 => I3F29: atan2 (x y) Any, asin (x) Any),
        rows!($library = $engine, "U0F32>I1F31" = U0F32 => I1F31: sin_cos_turns (x) Any),
        rows!($library = $engine, "I1F31>U0F32" = I1F31 => U0F32: phase (x y) Any),
        rows!($library = $engine, "I8F24" = I8F24 => I8F24:
            exp (x) Between(-4, 4), ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE, div (x y) Between(1, 100)),
        rows!($library = $engine, "I32F32" = I32F32 => I32F32:
            exp (x) Between(-4, 4), ln (x) POSITIVE, sin_cos (x) ANGLE, sqrt (x) POSITIVE, atan2 (x y) PLANE, div (x y) Between(1, 100)),
    ]};
}
