//! Every function with the shape of its signature. The bare-metal programs use this file too.

use briggs::fixed::traits::{Fixed, FixedBits};

/// The whole number that travels in the bits of `carrier`, which are read as signed.
pub fn whole<T: Fixed>(carrier: T) -> i32 {
    fn low(bits: impl FixedBits) -> i32 {
        bits.wrapping_cast()
    }
    let spare = 32_u32.saturating_sub(T::INT_NBITS + T::FRAC_NBITS);
    low(carrier.to_bits()) << spare >> spare
}

/// Hands `$consumer!` every function with the shape of its signature.
#[macro_export]
macro_rules! each_function {
    ($consumer:ident) => {
        $consumer! {
            (x) -> real: Exp exp try_exp, Exp2 exp2 try_exp2, Exp10 exp10 try_exp10,
                ExpM1 exp_m1 try_exp_m1, Ln ln try_ln, Log2 log2 try_log2, Log10 log10 try_log10,
                Ln1p ln_1p try_ln_1p, Recip recip try_recip, Sqrt sqrt try_sqrt,
                Rsqrt rsqrt try_rsqrt, Sinh sinh try_sinh, Cosh cosh try_cosh, Tanh tanh try_tanh,
                Asinh asinh try_asinh, Acosh acosh try_acosh, Atanh atanh try_atanh,
                Sin sin try_sin, Cos cos try_cos, Tan tan try_tan, Asin asin try_asin,
                Acos acos try_acos, Atan atan try_atan, Cbrt cbrt try_cbrt,
                Sigmoid sigmoid try_sigmoid, Softplus softplus try_softplus, Logit logit try_logit,
                ToDegrees to_degrees try_to_degrees, ToRadians to_radians try_to_radians,
                AmplitudeToDb amplitude_to_db try_amplitude_to_db,
                PowerToDb power_to_db try_power_to_db,
                DbToAmplitude db_to_amplitude try_db_to_amplitude,
                DbToPower db_to_power try_db_to_power;
            (x) -> pair: SinhCosh sinh_cosh try_sinh_cosh, SinCos sin_cos try_sin_cos,
                SinCosTurns sin_cos_turns try_sin_cos_turns,
                SinCosDegrees sin_cos_degrees try_sin_cos_degrees;
            (x y) -> real: Pow pow try_pow, Div div try_div, Hypot hypot try_hypot,
                Atan2 atan2 try_atan2, Atan2Turns atan2_turns try_atan2_turns,
                Atan2Degrees atan2_degrees try_atan2_degrees, Mul mul try_mul, Log log try_log,
                Phase phase try_phase;
            (x n) -> real: Powi powi try_powi;
            (x y) -> complex: FromPolar from_polar try_from_polar;
            (z) -> complex: Cexp cexp try_cexp, Cln cln try_cln, Csqrt csqrt try_csqrt;
            (z) -> pair: ToPolar to_polar try_to_polar;
            (z w) -> complex: Cdiv cdiv try_cdiv, Cmul cmul try_cmul;
            (z angle) -> complex: Rotate rotate try_rotate;
        }
    };
}

/// Calls `$call` with the arguments that a signature picks from the numbers `$v`.
#[macro_export]
macro_rules! apply {
    ($call:expr, (x), $v:expr) => {
        $call($v[0])
    };
    ($call:expr, (x y), $v:expr) => {
        $call($v[0], $v[1])
    };
    ($call:expr, (x n), $v:expr) => {
        $call($v[0], $crate::whole($v[1]))
    };
    ($call:expr, (z), $v:expr) => {
        $call(Complex::new($v[0], $v[1]))
    };
    ($call:expr, (z w), $v:expr) => {
        $call(Complex::new($v[0], $v[1]), Complex::new($v[2], $v[3]))
    };
    ($call:expr, (z angle), $v:expr) => {
        $call(Complex::new($v[0], $v[1]), $v[2])
    };
}

/// The two parts of a result of some shape.
#[macro_export]
macro_rules! parts {
    (real, $result:expr) => {
        [$result, Default::default()]
    };
    (pair, $result:expr) => {
        <[_; 2]>::from($result)
    };
    (complex, $result:expr) => {{
        let z = $result;
        [z.re, z.im]
    }};
}
