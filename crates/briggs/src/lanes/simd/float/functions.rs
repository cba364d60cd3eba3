//! Every real function in `f64` lanes, written once over the four kernels.
//!
//! Let E = 2^-`P::BITS`, with `BITS` at most 43. A result errs by less than E if its function's scale is
//! absolute, and otherwise by less than E times the limit of the format, or 1 if that is more. A kernel's k is 0.35 E.
//! The comments count the multiples of k. All roundings together come to under 0.32 E.
//!
//! No special case is treated. Its row comes out as NaN or ∞, and goes to the scalar call.

use core::marker::PhantomData;

use briggs_word::constants::{FRAC_4_PI, LOG2_10, LOG2_E, LOG10_E};
use fearless_simd::Simd;

use super::economised::{float, floats};
use super::kernels::{WHOLE, atan2, cis, exp2, ln};
use super::scaled::{Argument, Scaled};
use crate::kernel::Precision;
use crate::maths::catalogue::Id;
use crate::maths::constants::{
    DECIBELS_PER_NEPER, DEGREES_PER_RADIAN, OCTAVES_IN_8_DB, RADIANS_PER_DEGREE, THIRD,
    TURNS_IN_64_DEGREES,
};
use crate::maths::function::Function;
use crate::number::format::Format;
use crate::number::max;

const OCTAVES_PER_NEPER: f64 = float(LOG2_E);
const QUARTERS_PER_RADIAN: [f64; 2] = floats(FRAC_4_PI, -1);
const QUARTERS_PER_DEGREE: [f64; 2] = floats(TURNS_IN_64_DEGREES, -4);
pub const QUARTERS_PER_TURN: [f64; 2] = [4.0, 0.0];

/// `EXTRA` more bits than `P`, for a function that magnifies its kernel's error.
struct Finer<P, const EXTRA: u32>(PhantomData<P>);

impl<P: Precision, const EXTRA: u32> Precision for Finer<P, EXTRA> {
    type Word = P::Word;
    const BITS: u32 = P::BITS + EXTRA;
}

/// Whether a function takes and gives real numbers.
pub const fn is_real(id: Id) -> bool {
    use Id::*;
    !matches!(
        id,
        Cexp | Cln | Cdiv | Csqrt | Cmul | Rotate | RotateTurns | ToPolar | FromPolar | Decay
    )
}

/// log₂ of the base, for the functions that raise a constant to the power x.
pub const fn octaves_per_unit(id: Id) -> Option<[f64; 2]> {
    Some(match id {
        Id::Exp => floats(LOG2_E, 0),
        Id::Exp2 => [1.0, 0.0],
        Id::Exp10 => floats(LOG2_10, 0),
        Id::DbToAmplitude => floats(OCTAVES_IN_8_DB, -3),
        Id::DbToPower => floats(OCTAVES_IN_8_DB, -2),
        _ => return None,
    })
}

/// No finite result exceeds 2^this, for the functions that grow slowly or not at all.
pub const fn ceiling(id: Id, input: Format) -> Option<u32> {
    use Id::*;
    let logarithm = max(input.int(), input.frac).next_power_of_two().ilog2();
    Some(match id {
        Sin | Cos | SinCos | SinCosTurns | SinCosDegrees | Twiddle => 0,
        Tanh | Sigmoid | Atan2Turns | Phase => 0,
        Asin | Acos | Atan | Atan2 => 2,
        Atan2Degrees => 8,
        Ln | Log2 | Log10 | Ln1p | Asinh | Acosh | Atanh | Logit => logarithm,
        AmplitudeToDb | PowerToDb => logarithm + 3,
        Sqrt | Cbrt => input.int().div_ceil(2),
        ToRadians => input.int().saturating_sub(5),
        _ => return None,
    })
}

/// Whether no result is below zero.
pub const fn is_never_negative(id: Id) -> bool {
    use Id::*;
    matches!(id, Cosh | Sigmoid | Softplus | Sqrt | Rsqrt | Hypot) || octaves_per_unit(id).is_some()
}

/// A `match` on a constant, of which even an unoptimised build compiles only one arm.
macro_rules! choose {
    ($constant:expr; $($pattern:pat => $arm:expr,)*) => {
        $(if const { matches!($constant, $pattern) } { $arm } else)* { unreachable!() }
    };
}

/// The results of a real function other than `mul`, which needs no error bound. A lone one is given twice.
#[inline(always)]
pub fn results<S: Simd, F: Function, P: Precision>(
    first: Argument<S>,
    second: Argument<S>,
) -> [Scaled<S>; 2] {
    use Id::*;
    let (x, y) = (first.near, second.near);
    let single = choose! { F::ID;
        Exp | Exp2 | Exp10 | DbToAmplitude | DbToPower => {
            exp2::<S, P>(x * const { octaves_per_unit(F::ID) }.unwrap_or_default()[0])
        },
        // e^x, like cosh x below, is at most twice that limit where the result fits.
        ExpM1 => exp::<S, P>(x) - 1.0,
        Pow | Powi => pow::<S, P>(x, y),
        Sinh | SinhCosh => return sinh_cosh::<S, P>(x),
        Cosh => sinh_cosh::<S, P>(x)[1],
        Tanh => sigmoid::<S, P>(x * 2.0) * 2.0 - 1.0,
        Sigmoid => sigmoid::<S, P>(x),
        // The slope in -|x| is at most 1/2, which makes 1.5k.
        Softplus => x.at_least(0.0) + ln::<S, P>(x.constant(1.0) + exp::<S, P>(-x.abs())),

        Ln => ln::<S, P>(x),
        Log2 => ln::<S, P>(x) * OCTAVES_PER_NEPER,
        Log10 => ln::<S, P>(x) * const { float(LOG10_E) },
        Ln1p => ln::<S, P>(x + 1.0),
        AmplitudeToDb => decibels::<S, P>(x),
        PowerToDb => decibels::<S, P>(x) * 0.5,
        // Twice 2.91 k/4.
        Log => ln::<S, Finer<P, 2>>(x) / ln::<S, Finer<P, 2>>(y),
        Asinh => ln::<S, P>(x.abs() + (x * x + 1.0).sqrt()).negated_by(x.raw.to_bits()),
        Acosh => ln::<S, P>(x + ((x - 1.0) * (x + 1.0)).sqrt()).only_in(x.exceeds(0.0)),
        Atanh => ln_of_ratio::<S, P>(x + 1.0, x.constant(1.0) - x) * 0.5,
        Logit => ln_of_ratio::<S, P>(x, x.constant(1.0) - x),

        Div => x / y,
        Recip => x.recip(),
        Sqrt => x.sqrt(),
        Rsqrt => x.sqrt().recip(),
        Hypot => (x * x + y * y).sqrt(),
        // k, and a third of that. For zero, anything whose root rounds to 0 will do.
        Cbrt => exp::<S, P>(ln::<S, P>(x.abs().at_least(1e-60)) * const { float(THIRD) })
            .negated_by(x.raw.to_bits()),
        ToDegrees => in_degrees(x),
        ToRadians => x * const { floats(RADIANS_PER_DEGREE, -6)[0] },

        Sin | SinCos => return sin_cos::<S, P>(first, QUARTERS_PER_RADIAN),
        Cos => sin_cos::<S, P>(first, QUARTERS_PER_RADIAN)[1],
        SinCosTurns => return sin_cos::<S, P>(first, QUARTERS_PER_TURN),
        SinCosDegrees => return sin_cos::<S, P>(first, QUARTERS_PER_DEGREE),
        Twiddle => return cis::<S, P>(Argument::exactly(-x / y), QUARTERS_PER_TURN, None),
        // As two sines, each is within k of itself beside its zeros too.
        Tan => {
            cis::<S, P>(first, QUARTERS_PER_RADIAN, Some(0.0))[1]
                / cis::<S, P>(first, QUARTERS_PER_RADIAN, Some(1.0))[1]
        },

        Asin => atan2::<S, P>(x, other_side(x)).only_in(other_side(x).exceeds(-1.0)),
        Acos => atan2::<S, P>(other_side(x), x).only_in(other_side(x).exceeds(-1.0)),
        Atan => atan2::<S, P>(x, x.constant(1.0)),
        Atan2 => atan2::<S, P>(x, y),
        Atan2Turns | Phase => atan2::<S, P>(x, y) * (QUARTERS_PER_RADIAN[0] / 4.0),
        // 57.3 k/32.
        Atan2Degrees => in_degrees(atan2::<S, Finer<P, 5>>(x, y)),
    };
    [single; 2]
}

#[inline(always)]
fn exp<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    exp2::<S, P>(x * OCTAVES_PER_NEPER)
}

/// Where the result fits, |y ln x| < 22.2 wherever it matters, so the logarithm adds 22.2 · 2.91 k/128.
#[inline(always)]
fn pow<S: Simd, P: Precision>(x: Scaled<S>, y: Scaled<S>) -> Scaled<S> {
    let (log, exponent) = (ln::<S, Finer<P, 7>>(x.abs()), y.counted_in(1.0));
    // A negative base needs a whole exponent, whose last bit gives the sign.
    let whole = exponent + WHOLE;
    let defined = x.exceeds(0.0) | (x.abs().exceeds(0.0) & (whole - WHOLE).simd_eq(exponent));
    let signs = whole.to_bits() << 63 & x.raw.to_bits();
    exp::<S, P>(y * log).negated_by(signs).only_in(defined)
}

#[inline(always)]
fn sinh_cosh<S: Simd, P: Precision>(x: Scaled<S>) -> [Scaled<S>; 2] {
    let up = exp::<S, P>(x);
    [(up - up.recip()) * 0.5, (up + up.recip()) * 0.5]
}

/// The slope in x is at most 1/4.
#[inline(always)]
fn sigmoid<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    (exp::<S, P>(-x) + 1.0).recip()
}

/// 8.69 k/8.
#[inline(always)]
fn decibels<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    ln::<S, Finer<P, 3>>(x) * const { floats(DECIBELS_PER_NEPER, 3)[0] }
}

#[inline(always)]
fn ln_of_ratio<S: Simd, P: Precision>(above: Scaled<S>, below: Scaled<S>) -> Scaled<S> {
    ln::<S, P>(above / below).only_in(below.exceeds(0.0))
}

#[inline(always)]
fn sin_cos<S: Simd, P: Precision>(x: Argument<S>, quarters: [f64; 2]) -> [Scaled<S>; 2] {
    let [cos, sin] = cis::<S, P>(x, quarters, None);
    [sin, cos]
}

/// √((1 - x)(1 + x)). Both factors are exact, so nothing cancels beside ±1.
#[inline(always)]
fn other_side<S: Simd>(x: Scaled<S>) -> Scaled<S> {
    ((x.constant(1.0) - x) * (x + 1.0)).sqrt()
}

#[inline(always)]
fn in_degrees<S: Simd>(radians: Scaled<S>) -> Scaled<S> {
    radians * const { floats(DEGREES_PER_RADIAN, 5)[0] }
}
