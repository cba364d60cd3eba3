//! Every function, declared once. Its free, engine, method, slice and run-time forms, their
//! examples, and the list that the tests and the command walk, all expand from here.

/// Hands the list to `$consumer!`. An entry reads:
///
/// ```text
/// Type: name, try_name [module of the mathematics, scale, guard, midpoints, fact: value, …]
///     (argument: shape = example, …) -> shape = the example's result;
/// ```
///
/// A shape is `Real`, `Complex`, `Pair`, `Angle` for a real in a format of its own, or `Whole` for
/// an `i32`. The facts are those of [`Facts`](super::facts::Facts) in which it differs from most. New entries go at the end.
macro_rules! catalogue {
    ($consumer:ident $($more:tt)*) => {
        $crate::maths::catalogue::with_methods! { $consumer
            /// The cube root, which has the sign of x.
            Cbrt: cbrt, try_cbrt [algebraic, Root, Compound, CubeRoot]
                (x: Real = n(-3.0)) -> Real = n(-1.4422496);
            /// The logistic function, 1 / (1 + e^-x).
            Sigmoid: sigmoid, try_sigmoid [logistic, Absolute, Compound, HalfAtZero, miss: Miss::QuarterSlope]
                (x: Real = n(1.0)) -> Real = n(0.7310586);
            /// ln(1 + e^x). It fits wherever its result does, however large e^x is.
            Softplus: softplus, try_softplus [logistic, Absolute, Compound, AboveArgument]
                (x: Real = n(1.0)) -> Real = n(1.3132617);
            /// ln(x / (1 - x)), the inverse of `sigmoid`, for 0 ≤ x ≤ 1. At the ends it is ∓∞.
            Logit: logit, try_logit [logistic, Absolute, Compound, Never]
                (x: Real = n(0.75)) -> Real = n(1.0986123);
            /// x radians, in degrees.
            ToDegrees: to_degrees, try_to_degrees [degrees, Relative, Compound, Never]
                (x: Real = n(1.0)) -> Real = n(57.2957795);
            /// x degrees, in radians.
            ToRadians: to_radians, try_to_radians [degrees, Relative, Compound, Never]
                (x: Real = n(90.0)) -> Real = n(1.5707963);
            /// The sine and cosine of x degrees.
            SinCosDegrees: sin_cos_degrees, try_sin_cos_degrees [degrees, Absolute, Direct, Thirties]
                (x: Real = n(30.0)) -> Pair = (n(0.5), n(0.8660254));
            /// The angle of the vector (x, y) in degrees: the value in (-180, 180], rounded.
            /// The zero vector has angle 0.
            Atan2Degrees: atan2_degrees, try_atan2_degrees [degrees, Magnified, Compound, Never]
                (y: Real = n(1.0), x: Real = n(-1.0)) -> Real = n(135.0);
            /// 20 log10 x, for x ≥ 0. At 0 it is -∞.
            AmplitudeToDb: amplitude_to_db, try_amplitude_to_db [decibels, Absolute, Compound, Never]
                (x: Real = n(0.5)) -> Real = n(-6.0205999);
            /// 10 log10 x, for x ≥ 0. At 0 it is -∞.
            PowerToDb: power_to_db, try_power_to_db [decibels, Absolute, Compound, Never]
                (x: Real = n(0.5)) -> Real = n(-3.0103);
            /// 10^(x / 20).
            DbToAmplitude: db_to_amplitude, try_db_to_amplitude [decibels, Relative, Direct, Never]
                (x: Real = n(6.0)) -> Real = n(1.9952623);
            /// 10^(x / 10).
            DbToPower: db_to_power, try_db_to_power [decibels, Relative, Direct, Never]
                (x: Real = n(6.0)) -> Real = n(3.9810717);
            /// a · b, rounded to nearest. The operator of `fixed` rounds down.
            Mul: mul, try_mul [algebraic, Relative, Direct, Product, exactly: Exactly::ByProduct]
                (a: Real = n(1.5), b: Real = n(-2.5)) -> Real = n(-3.75);
            /// a · b, with each part rounded once. It serves formats that cannot hold 1, too.
            Cmul: cmul, try_cmul [complex, Modulus, Compound, ComplexProduct, exactly: Exactly::ByProduct]
                (a: Complex = Complex::new(n(1.0), n(2.0)), b: Complex = Complex::new(n(3.0), n(4.0))) -> Complex = Complex::new(n(-5.0), n(10.0));
            /// The logarithm of x ≥ 0 to a positive `base` other than 1. At x = 0 it is infinite.
            Log: log, try_log [logarithmic, Ratio, Compound, CommonRoot]
                (x: Real = n(8.0), base: Real = n(4.0)) -> Real = n(1.5);
            /// `base`^`exponent`, for a whole exponent that the format need not hold.
            /// Any base to the power 0 is 1, and 0 to a negative power is +∞.
            Powi: powi, try_powi [exponential, WholePower, Compound, Power]
                (base: Real = n(-1.5), exponent: Whole = 3) -> Real = n(-3.375);
            /// The angle of the vector (x, y) in turns, rounded and then wrapped: into [0, 1) for an
            /// unsigned result, and [-1/2, 1/2) for a signed one. So it always fits.
            /// The zero vector has angle 0.
            Phase: phase, try_phase [circular, Absolute, Direct, Eighths, wraps: true]
                (y: Real = n(0.0), x: Real = n(-1.0)) -> Real = n(-0.5);
            /// The error function: 2/√π times the integral of e^(-t²) from 0 to x.
            Erf: erf, try_erf [gaussian, Absolute, Compound, Never, noise: Noise::BesideZero, miss: Miss::WithinEight]
                (x: Real = n(0.5)) -> Real = n(0.5204999);
            /// The complementary error function, 1 - erf x.
            Erfc: erfc, try_erfc [gaussian, Absolute, Compound, Never, noise: Noise::BesideZero, miss: Miss::WithinEight]
                (x: Real = n(0.5)) -> Real = n(0.4795001);
            /// Φ(x), the probability that a standard normal variable is below x.
            NormalCdf: normal_cdf, try_normal_cdf [gaussian, Absolute, Compound, HalfAtZero, miss: Miss::WithinEight]
                (x: Real = n(1.0)) -> Real = n(0.8413447);
            /// The activation x · sigmoid(x), which is also called swish.
            Silu: silu, try_silu [logistic, Absolute, Compound, BelowArgument, noise: Noise::BesideZero]
                (x: Real = n(1.0)) -> Real = n(0.7310586);
            /// The activation x · Φ(x), in its exact form.
            Gelu: gelu, try_gelu [gaussian, Absolute, Compound, BelowArgument, miss: Miss::WithinEight]
                (x: Real = n(-1.0)) -> Real = n(-0.1586553);
            /// sin(πx) / (πx). It is 1 at 0, and 0 at every other whole number.
            Sinc: sinc, try_sinc [circular, Ratio, Compound, Never]
                (x: Real = n(0.5)) -> Real = n(0.6366198);
            /// z turned anticlockwise by `angle` turns. The angle may have a format of its own, such as a phase word.
            RotateTurns: rotate_turns, try_rotate_turns [complex, Modulus, Compound, Quarters, noise: Noise::InComplexSteps, keeps_length: true, loss: 3]
                (z: Complex = Complex::new(n(3.0), n(4.0)), angle: Angle = n(0.25)) -> Complex = Complex::new(n(-4.0), n(3.0));
            /// a · b + c, rounded once. The product need not fit.
            MulAdd: mul_add, try_mul_add [algebraic, Power, Compound, ProductAndSum, exactly: Exactly::ByProduct]
                (a: Real = n(200.0), b: Real = n(200.0), c: Real = n(-30000.0)) -> Real = n(10000.0);
            /// a · b / c for c ≠ 0, rounded once. The product need not fit.
            MulDiv: mul_div, try_mul_div [algebraic, Relative, Compound, ProductOver, exactly: Exactly::ByQuotient]
                (a: Real = n(30000.0), b: Real = n(20000.0), c: Real = n(25000.0)) -> Real = n(24000.0);
            $($more)*
        }
    };
}
pub(crate) use catalogue;

/// The head of the catalogue: the functions that are also methods. It must not grow, as users have
/// traits of their own with the other names, and a second method would make their calls ambiguous.
macro_rules! with_methods {
    ($consumer:ident $($more:tt)*) => {
        $consumer! {
            /// e^x.
            Exp: exp, try_exp [exponential, Relative, Direct, Never, narrow: Narrow::Power]
                (x: Real = n(1.0)) -> Real = n(2.7182818);
            /// 2^x.
            Exp2: exp2, try_exp2 [exponential, Relative, Direct, PowerOfTwo, narrow: Narrow::Power]
                (x: Real = n(1.5)) -> Real = n(2.8284271);
            /// 10^x.
            Exp10: exp10, try_exp10 [exponential, Relative, Direct, Never]
                (x: Real = n(0.5)) -> Real = n(3.1622777);
            /// e^x - 1.
            ExpM1: exp_m1, try_exp_m1 [exponential, Relative, Compound, Never, narrow: Narrow::Power]
                (x: Real = n(0.25)) -> Real = n(0.2840254);
            /// `base`^`exponent`. Any base to the power 0 is 1, and 0 to a negative power is +∞.
            /// A negative base is in the domain only with a whole exponent.
            Pow: pow, try_pow [exponential, Power, Compound, Power]
                (base: Real = n(3.0), exponent: Real = n(2.5)) -> Real = n(15.5884573);
            /// The natural logarithm, for x ≥ 0. ln 0 is -∞.
            Ln: ln, try_ln [logarithmic, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(3.0)) -> Real = n(1.0986123);
            /// The base-2 logarithm, for x ≥ 0. log2 0 is -∞.
            Log2: log2, try_log2 [logarithmic, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(3.0)) -> Real = n(1.5849625);
            /// The base-10 logarithm, for x ≥ 0. log10 0 is -∞.
            Log10: log10, try_log10 [logarithmic, Absolute, Direct, Never]
                (x: Real = n(1000.0)) -> Real = n(3.0);
            /// ln(1 + x), for x ≥ -1. At -1 it is -∞.
            Ln1p: ln_1p, try_ln_1p [logarithmic, Absolute, Direct, Never]
                (x: Real = n(0.25)) -> Real = n(0.2231436);
            /// a / b, for b ≠ 0.
            Div: div, try_div [algebraic, Relative, Direct, Quotient, exactly: Exactly::ByQuotient]
                (a: Real = n(2.0), b: Real = n(3.0)) -> Real = n(0.6666667);
            /// 1 / x, for x ≠ 0.
            Recip: recip, try_recip [algebraic, Relative, Direct, Reciprocal, exactly: Exactly::ByQuotient]
                (x: Real = n(1.5)) -> Real = n(0.6666667);
            /// √x, for x ≥ 0.
            Sqrt: sqrt, try_sqrt [algebraic, Root, Direct, Root, exactly: Exactly::ByRoot]
                (x: Real = n(3.0)) -> Real = n(1.7320508);
            /// 1 / √x, for x ≥ 0. At 0 it is +∞.
            Rsqrt: rsqrt, try_rsqrt [algebraic, Relative, Compound, InverseRoot]
                (x: Real = n(3.0)) -> Real = n(0.5773503);
            /// √(x² + y²).
            Hypot: hypot, try_hypot [algebraic, Relative, Direct, Length, loss: 3]
                (x: Real = n(3.0), y: Real = n(4.0)) -> Real = n(5.0);
            /// The hyperbolic sine.
            Sinh: sinh, try_sinh [hyperbolic, Relative, Direct, Never, narrow: Narrow::TwoPowers]
                (x: Real = n(1.0)) -> Real = n(1.1752012);
            /// The hyperbolic cosine.
            Cosh: cosh, try_cosh [hyperbolic, Relative, Direct, Never, narrow: Narrow::TwoPowers]
                (x: Real = n(1.0)) -> Real = n(1.5430806);
            /// The hyperbolic sine and cosine.
            SinhCosh: sinh_cosh, try_sinh_cosh [hyperbolic, Relative, Direct, Never, narrow: Narrow::TwoPowers]
                (x: Real = n(1.0)) -> Pair = (n(1.1752012), n(1.5430806));
            /// The hyperbolic tangent.
            Tanh: tanh, try_tanh [hyperbolic, Absolute, Compound, Never]
                (x: Real = n(1.0)) -> Real = n(0.7615942);
            /// The inverse hyperbolic sine.
            Asinh: asinh, try_asinh [hyperbolic, Absolute, Compound, Never, has_many_products: true]
                (x: Real = n(1.0)) -> Real = n(0.8813736);
            /// The inverse hyperbolic cosine, for x ≥ 1.
            Acosh: acosh, try_acosh [hyperbolic, Absolute, Compound, Never, has_many_products: true]
                (x: Real = n(2.0)) -> Real = n(1.3169579);
            /// The inverse hyperbolic tangent, for |x| ≤ 1. At ±1 it is ±∞.
            Atanh: atanh, try_atanh [hyperbolic, Absolute, Direct, Never]
                (x: Real = n(0.5)) -> Real = n(0.5493061);
            /// The sine of x radians.
            Sin: sin, try_sin [circular, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(1.0)) -> Real = n(0.841471);
            /// The cosine of x radians.
            Cos: cos, try_cos [circular, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(1.0)) -> Real = n(0.5403023);
            /// The sine and cosine of x radians.
            SinCos: sin_cos, try_sin_cos [circular, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(1.0)) -> Pair = (n(0.841471), n(0.5403023));
            /// The sine and cosine of x turns, which is 2πx radians.
            SinCosTurns: sin_cos_turns, try_sin_cos_turns [circular, Absolute, Direct, Never, exactly: Exactly::ByQuarterWave]
                (x: Real = n(0.25)) -> Pair = (n(1.0), n(0.0));
            /// The tangent of x radians.
            Tan: tan, try_tan [circular, Pole, Compound, Never]
                (x: Real = n(1.0)) -> Real = n(1.5574077);
            /// The inverse sine in radians, for |x| ≤ 1.
            Asin: asin, try_asin [circular, Absolute, Compound, Never, has_many_products: true]
                (x: Real = n(0.25)) -> Real = n(0.2526803);
            /// The inverse cosine in radians, for |x| ≤ 1.
            Acos: acos, try_acos [circular, Absolute, Compound, Never, has_many_products: true]
                (x: Real = n(0.25)) -> Real = n(1.3181161);
            /// The inverse tangent in radians.
            Atan: atan, try_atan [circular, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (x: Real = n(2.0)) -> Real = n(1.1071487);
            /// The angle of the vector (x, y) in radians: the value in (-π, π], rounded.
            /// The zero vector has angle 0.
            Atan2: atan2, try_atan2 [circular, Absolute, Direct, Never, narrow: Narrow::Bounded]
                (y: Real = n(1.0), x: Real = n(-2.0)) -> Real = n(2.677945);
            /// The angle of the vector (x, y) in turns: the value in (-1/2, 1/2], rounded.
            /// The zero vector has angle 0.
            Atan2Turns: atan2_turns, try_atan2_turns [circular, Absolute, Direct, Eighths]
                (y: Real = n(1.0), x: Real = n(-1.0)) -> Real = n(0.375);
            /// e^z.
            Cexp: cexp, try_cexp [complex, Modulus, Compound, Never, noise: Noise::Always]
                (z: Complex = Complex::new(n(1.0), n(2.0))) -> Complex = Complex::new(n(-1.1312044), n(2.4717267));
            /// The principal logarithm. On the negative axis the angle is π, and cln 0 is (-∞, 0).
            Cln: cln, try_cln [complex, Absolute, Compound, Never]
                (z: Complex = Complex::new(n(3.0), n(4.0))) -> Complex = Complex::new(n(1.6094379), n(0.9272952));
            /// a / b, for b ≠ 0.
            Cdiv: cdiv, try_cdiv [complex, Modulus, Compound, ComplexQuotient]
                (a: Complex = Complex::new(n(1.0), n(2.0)), b: Complex = Complex::new(n(3.0), n(4.0))) -> Complex = Complex::new(n(0.44), n(0.08));
            /// The principal square root. On the negative axis it lies above: csqrt(-1) = i.
            Csqrt: csqrt, try_csqrt [complex, Modulus, Compound, ComplexRoot, keeps_length: true]
                (z: Complex = Complex::new(n(-3.0), n(4.0))) -> Complex = Complex::new(n(1.0), n(2.0));
            /// z turned anticlockwise by `angle` radians. The angle may have a format of its own.
            Rotate: rotate, try_rotate [complex, Modulus, Compound, Turned, keeps_length: true, loss: 3]
                (z: Complex = Complex::new(n(3.0), n(4.0)), angle: Angle = n(1.0)) -> Complex = Complex::new(n(-1.744977), n(4.6856222));
            /// The length of z and its angle in radians, as `hypot` and `atan2` give them.
            ToPolar: to_polar, try_to_polar [complex, Relative, Compound, Polar]
                (z: Complex = Complex::new(n(3.0), n(4.0))) -> Pair = (n(5.0), n(0.9272952));
            /// `radius` · e^(i `angle`). The angle, in radians, may have a format of its own.
            FromPolar: from_polar, try_from_polar [complex, Modulus, Compound, Radial, keeps_length: true, loss: 3]
                (radius: Real = n(2.0), angle: Angle = n(1.0)) -> Complex = Complex::new(n(1.0806046), n(1.682942));
            $($more)*
        }
    };
}
pub(crate) use with_methods;

/// The catalogue, then twiddles, the mixer and the weights of `softmax`, which have forms of their
/// own but take the same path.
macro_rules! every_function {
    ($consumer:ident) => {
        $crate::maths::catalogue::catalogue! { $consumer
            Twiddle: twiddle, try_twiddle [circular, Absolute, Compound, Twelfths] (k: Real, n: Real) -> Complex;
            Mix: mix, try_mix [complex, Modulus, Compound, Never] (z: Complex, turns: Angle) -> Complex;
            Decay: decay, try_decay [exponential, Absolute, Direct, Never] (x: Real) -> Real;
        }
    };
}
pub(crate) use every_function;

/// How many numbers a shape holds.
macro_rules! part_count {
    (Real) => {
        1
    };
    (Angle) => {
        1
    };
    (Whole) => {
        1
    };
    ($two:ident) => {
        2
    };
}
pub(crate) use part_count;

macro_rules! ids {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt $arguments:tt -> $result:ident $(= $expected:expr)?;
    )*) => {
        /// The functions as values, for choices that the compiler makes.
        #[derive(Clone, Copy)]
        pub enum Id {
            $($type,)*
        }
    };
}

every_function!(ids);
