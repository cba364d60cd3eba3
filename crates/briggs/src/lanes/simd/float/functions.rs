//! Every real function in `f64` lanes, written once over the five kernels.
//!
//! Let E = 2^-`P::BITS`. A result must err by less than E if its function's scale is absolute. Otherwise it
//! may err by E times the limit of the format, or times 1 if that is more; E of the result itself will do.
//! The comment on each function adds up its errors, from these three:
//!
//! | Error | Is | At most |
//! |---|---|---|
//! | k | that of a kernel's polynomial | 0.35 E |
//! | u | one rounding of a number up to 1, or any rounding as a share of its number | E / 1024, as `BITS` ≤ 43 |
//! | R | one rounding of a result on an absolute scale | E / 32, as the plan keeps it under 2^(48 - `BITS`) |
//!
//! A 64-bit argument is rounded too, but only from 4 up, where that moves none of these results by over u.
//! The sines take what that rounding left out.
//!
//! No special case is treated. Its row comes out as NaN or ∞, and goes to the scalar call.

use core::marker::PhantomData;

use briggs_word::constants::{FRAC_4_PI, LOG2_10, LOG2_E, LOG10_E, PI};
use fearless_simd::Simd;

use super::economised::{float, floats, power_of_two};
use super::kernels::{WHOLE, atan2, cis, exp2, ln, scaled_erfc};
use super::scaled::{ExactDoubles, Scaled};
use crate::kernel::Precision;
use crate::kernel::scaled_erfc::generated::FRAC_1_SQRT_2;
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
        Tanh | Sigmoid | Atan2Turns | Phase | Erf | NormalCdf | Sinc => 0,
        Erfc => 1,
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
    matches!(id, Cosh | Sigmoid | Softplus | Erfc | NormalCdf | Sqrt | Rsqrt | Hypot)
        || octaves_per_unit(id).is_some()
}

/// Declares the functions that have lanes. Even an unoptimised build compiles only the arm that it takes.
macro_rules! functions {
    (|$first:ident, $x:ident, $y:ident| $($pattern:pat => $arm:expr,)*) => {
        /// Whether a function is here, or is `mul`, which needs no error bound.
        pub const fn has_lanes(id: Id) -> bool {
            use Id::*;
            matches!(id, Mul $(| $pattern)*)
        }

        /// The results of a function that is here. A lone one is given twice.
        #[inline(always)]
        pub fn results<S: Simd, F: Function, P: Precision>(
            $first: ExactDoubles<S>,
            second: ExactDoubles<S>,
        ) -> [Scaled<S>; 2] {
            use Id::*;
            let ($x, $y) = ($first.near, second.near);
            [$(if const { matches!(F::ID, $pattern) } { $arm } else)* { unreachable!() }; 2]
        }
    };
}

functions! { |first, x, y|
    // As for `exp` below: 0.45 E of the result.
    Exp | Exp2 | Exp10 | DbToAmplitude | DbToPower => {
        exp2::<S, P>(x * const { octaves_per_unit(F::ID) }.unwrap_or_default()[0])
    },
    // Where the result fits, e^x is at most twice the limit. Twice 0.45 E, and 2u for the sum, is 0.91 E.
    ExpM1 => exp::<S, P>(x) - 1.0,
    Pow | Powi => pow::<S, P>(x, y),
    Sinh | SinhCosh => return sinh_cosh::<S, P>(x),
    Cosh => sinh_cosh::<S, P>(x)[1],
    // Twice the error of `sigmoid`, and 2u: 0.25 E.
    Tanh => sigmoid::<S, P>(x * 2.0) * 2.0 - 1.0,
    Sigmoid => sigmoid::<S, P>(x),
    // The logarithm halves the error of the power, to 0.23 E, and adds k + 10u. The last sum adds R: 0.63 E.
    Softplus => x.at_least(0.0) + ln::<S, P>(x.constant(1.0) + exp::<S, P>(-x.abs())),
    // A share of error in the power moves the result by under a quarter of it. With six roundings: 0.31 E.
    Silu => x / (exp::<S, P>(-x) + 1.0),

    // Each adds at most two roundings to the 0.9 E of `tail`, and `gelu` scales that down: 0.94 E.
    Erf => signed_rest(x, tail::<S, P>(x.abs())),
    Erfc => x.constant(1.0) - signed_rest(x, tail::<S, P>(x.abs())),
    NormalCdf => (signed_rest(x, both_tails::<S, P>(x)) + 1.0) * 0.5,
    Gelu => x.at_least(0.0) - x.abs() * both_tails::<S, P>(x) * 0.5,

    // k + 10R is 0.67 E.
    Ln => ln::<S, P>(x),
    // A factor scales k and adds two roundings. 1.45k + 12R is 0.89 E, and 0.44k + 12R is 0.53 E.
    Log2 => ln::<S, P>(x) * OCTAVES_PER_NEPER,
    Log10 => ln::<S, P>(x) * const { float(LOG10_E) },
    // The sum adds u to the 0.67 E of a logarithm.
    Ln1p => ln::<S, P>(x + 1.0),
    AmplitudeToDb => decibels::<S, P>(x),
    PowerToDb => decibels::<S, P>(x) * 0.5,
    // Each logarithm is within 2.91 k/4 + 10u of itself, and dividing adds 2u: 0.54 E of the result.
    Log => ln::<S, Finer<P, 2>>(x) / ln::<S, Finer<P, 2>>(y),
    // Each of these four rounds its logarithm's argument by under 6u of itself: 0.68 E at most.
    Asinh => ln::<S, P>(x.abs() + (x * x + 1.0).sqrt()).negated_by(x.raw.to_bits()),
    Acosh => ln::<S, P>(x + ((x - 1.0) * (x + 1.0)).sqrt()).only_in(x.exceeds(0.0)),
    Atanh => ln_of_ratio::<S, P>(x + 1.0, x.constant(1.0) - x) * 0.5,
    Logit => ln_of_ratio::<S, P>(x, x.constant(1.0) - x),

    // These seven have no polynomial, and round by 2u of the result at most. Their `BITS` go up to 48,
    // where that is E / 16.
    Div => x / y,
    Recip => x.recip(),
    Sqrt => x.sqrt(),
    Rsqrt => x.sqrt().recip(),
    Hypot => (x * x + y * y).sqrt(),
    ToDegrees => in_degrees(x),
    ToRadians => x * const { floats(RADIANS_PER_DEGREE, -6)[0] },

    // A logarithm up to 22.2 errs by k + 22.2 · 12u. A third of that, and the 0.45 E of `exp`, is 0.66 E
    // of the result. For zero, anything whose root rounds to 0 will do.
    Cbrt => exp::<S, P>(ln::<S, P>(x.abs().at_least(1e-60)) * const { float(THIRD) })
        .negated_by(x.raw.to_bits()),

    // The angle errs by E/4, and the kernel by k + 72u: 0.68 E. A twiddle's angle errs by only 2πu.
    Sin | SinCos => return sin_cos::<S, P>(first, QUARTERS_PER_RADIAN),
    Cos => sin_cos::<S, P>(first, QUARTERS_PER_RADIAN)[1],
    SinCosTurns => return sin_cos::<S, P>(first, QUARTERS_PER_TURN),
    SinCosDegrees => return sin_cos::<S, P>(first, QUARTERS_PER_DEGREE),
    Twiddle => return cis::<S, P>(ExactDoubles::exactly(-x / y), QUARTERS_PER_TURN, None),
    Tan => tan::<S, P>(first),
    // The angle is exact, and the sine within k + 72u of itself. The quotient adds 3u: 0.43 E of the result.
    Sinc => cis::<S, P>(first, [2.0, 0.0], Some(0.0))[1] / (x * const { float(PI) }),

    // An angle up to π errs by k + 12πu, and the roundings of the other side move it by 2u: 0.39 E.
    Asin => atan2::<S, P>(x, other_side(x)).only_in(other_side(x).exceeds(-1.0)),
    Acos => atan2::<S, P>(other_side(x), x).only_in(other_side(x).exceeds(-1.0)),
    Atan => atan2::<S, P>(x, x.constant(1.0)),
    Atan2 => atan2::<S, P>(x, y),
    Atan2Turns | Phase => atan2::<S, P>(x, y) * (QUARTERS_PER_RADIAN[0] / 4.0),
    // The factor makes 57.3 k/32 and adds two roundings. No result is over 180 of the 256 that the plan
    // allows for, so the 14 roundings are 10R: 0.94 E.
    Atan2Degrees => in_degrees(atan2::<S, Finer<P, 5>>(x, y)),
}

/// The constant's rounding moves an exponent of up to 23 by 23u, and a larger one gives no result that fits.
/// With the kernel's k + 72u, that is 0.45 E of the result.
#[inline(always)]
fn exp<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    exp2::<S, P>(x * OCTAVES_PER_NEPER)
}

/// The exponent y ln x errs by 2.91 k/128 + 12u of itself, and is under 22.2 where the result fits. That
/// adds 0.44 E of the result to the 0.45 E of `exp`.
#[inline(always)]
fn pow<S: Simd, P: Precision>(x: Scaled<S>, y: Scaled<S>) -> Scaled<S> {
    let (log, exponent) = (ln::<S, Finer<P, 7>>(x.abs()), y.counted_in(1.0));
    // A negative base needs a whole exponent, whose last bit gives the sign.
    let whole = exponent + WHOLE;
    let defined = x.exceeds(0.0) | (x.abs().exceeds(0.0) & (whole - WHOLE).simd_eq(exponent));
    let signs = whole.to_bits() << 63 & x.raw.to_bits();
    exp::<S, P>(y * log).negated_by(signs).only_in(defined)
}

/// Both terms err by 0.45 E of themselves and 4u more, so their mean errs by that share of cosh x. Where
/// sinh x fits, cosh x is at most twice the limit: 0.91 E.
#[inline(always)]
fn sinh_cosh<S: Simd, P: Precision>(x: Scaled<S>) -> [Scaled<S>; 2] {
    let up = exp::<S, P>(x);
    [(up - up.recip()) * 0.5, (up + up.recip()) * 0.5]
}

/// A share of error in the power moves the result by a quarter of it at most. With 5u more, that is 0.12 E.
#[inline(always)]
fn sigmoid<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    (exp::<S, P>(-x) + 1.0).recip()
}

/// erfc t for t ≥ 0, which stops at 10, where it is below 2^-148.
///
/// The power errs by k + 72u of itself and the other factor, which is at most 1, by k + 120u. Roundings of t move
/// the result by under 4u: 0.9 E in all. It is as much smaller as the power is.
#[inline(always)]
fn tail<S: Simd, P: Precision>(t: Scaled<S>) -> Scaled<S> {
    let t = t.at_most(10.0);
    let exponent = Scaled { most: t.most * t.most, ..-t * t };
    exp::<S, P>(exponent) * scaled_erfc::<S, P>(t)
}

/// 2 Φ(-|x|).
#[inline(always)]
fn both_tails<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    tail::<S, P>(x.abs() * const { float(FRAC_1_SQRT_2) })
}

/// 1 - `tail`, with the sign of x.
#[inline(always)]
fn signed_rest<S: Simd>(x: Scaled<S>, tail: Scaled<S>) -> Scaled<S> {
    (x.constant(1.0) - tail).negated_by(x.raw.to_bits())
}

/// The factor makes 8.69 k/8, and adds two roundings to the logarithm's ten: 0.76 E.
#[inline(always)]
fn decibels<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    ln::<S, Finer<P, 3>>(x) * const { floats(DECIBELS_PER_NEPER, 3)[0] }
}

#[inline(always)]
fn ln_of_ratio<S: Simd, P: Precision>(above: Scaled<S>, below: Scaled<S>) -> Scaled<S> {
    ln::<S, P>(above / below).only_in(below.exceeds(0.0))
}

/// The quotient of two sines, each of which is within k + 72u of itself, beside its zeros too: 0.85 E.
///
/// Their angles err by 2^-102 x, which is that times tan x as a share of the result. So where x can exceed
/// 2^22, a tangent that does is left to the scalar call. Then this adds 2^-48, which makes 0.88 E.
#[inline(always)]
fn tan<S: Simd, P: Precision>(x: ExactDoubles<S>) -> Scaled<S> {
    let sin = cis::<S, P>(x, QUARTERS_PER_RADIAN, Some(0.0))[1];
    let cos = cis::<S, P>(x, QUARTERS_PER_RADIAN, Some(1.0))[1];
    if x.near.is_within(power_of_two(22)) {
        return sin / cos;
    }
    (sin / cos).only_in(cos.abs().exceeds(1.0 / power_of_two(22)))
}

#[inline(always)]
fn sin_cos<S: Simd, P: Precision>(x: ExactDoubles<S>, quarters: [f64; 2]) -> [Scaled<S>; 2] {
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
