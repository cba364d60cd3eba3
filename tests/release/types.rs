//! The types of `briggs`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Deref;

use briggs::dynamic::{self, CallError, Format, Function, Method, Output};
use briggs::fixed::traits::{Fixed, FixedSigned};
use briggs::fixed::types::{I0F64, I1F15, I8F0, I16F16, U0F64};
use briggs::slice::{On, SliceError, VectorLevel, vector_level};
use briggs::typenum::{U12, Unsigned};
use briggs::{
    Approx, Bkm, Complex, Cordic, CordicFft, Engine, Error, Fast, Fft, OctantTwiddles, Oscillator,
    RealFft, Sample, Twiddles,
};

use crate::implements;

#[allow(dead_code, reason = "checked by compiling")]
fn engines_and_errors<E: Engine, Bits: Unsigned>(z: Complex<I1F15>) {
    fn engine<E: Engine>() {}
    let _ = (engine::<Fast>, engine::<Cordic>, engine::<Bkm>, engine::<Approx<E, Bits>>);
    let _ = (Fast, Cordic, Bkm, engine::<briggs::Faithful<E>>);
    implements!(Copy, Debug, Default, Eq: Fast, Cordic, Bkm, Approx<Cordic, U12>, Method);
    implements!(Copy, Debug: On<Fast>);
    implements!(Copy, Eq, Hash, std::error::Error: Error, SliceError);
    implements!(Copy, Debug, Eq, Hash, Display: VectorLevel, Format);
    let _: briggs::num_complex::Complex<I1F15> = z;
    let _ = SliceError::LengthMismatch { expected: 1_usize, found: 2_usize };
    let _ = SliceError::Element { index: 1_usize, error: Error::Domain };
    let _: fn() -> VectorLevel = vector_level;
}

#[allow(dead_code, reason = "checked by compiling")]
fn tables_and_transforms<T: Sample, const N: usize>(z: &mut [Complex<T>; N], x: &mut [T; N]) {
    fn sample<T: Sample>() {}
    fn signed<T: FixedSigned>() {}
    let _ = (sample::<I8F0>, sample::<I1F15>, sample::<I16F16>, sample::<I0F64>, signed::<T>);
    implements!(Clone, Debug, Default, Eq: Twiddles<I1F15, 8>, OctantTwiddles<I1F15, 8>);
    implements!(Deref<Target = [Complex<I1F15>; 8]>: Twiddles<I1F15, 8>);
    implements!(Clone, Debug, Default: Fft<I1F15, 8>, RealFft<I1F15, 8>);
    implements!(Copy, Debug, Default: CordicFft<I1F15, 8>);

    let _: [Complex<T>; N] = *const { Twiddles::<T, N>::new() };
    let _: Complex<T> = const { OctantTwiddles::<T, N>::new() }.get(1_usize);
    let (fft, cordic, real) =
        const { (Fft::<T, N>::new(), CordicFft::<T, N>::new(), RealFft::<T, N>::new()) };
    let _: [i32; 4] = [fft.forward(z), fft.inverse(z), cordic.forward(z), cordic.inverse(z)];
    let _: [i32; 2] = [real.forward(x), real.inverse(x)];
    let _: &[Complex<T>] = RealFft::<T, N>::bins(x);
    let _: &mut [Complex<T>] = RealFft::<T, N>::bins_mut(x);
    let _: Result<i32, SliceError> = briggs::dft::<T>(&z[..], &mut []);
    let _: (Complex<T>, i32) = briggs::dft_bin::<T>(&z[..], 1_u64);
}

#[allow(dead_code, reason = "checked by compiling")]
fn oscillator<E: Engine, T: Fixed>(signal: &mut [Complex<T>], default: Oscillator) {
    implements!(Clone, Debug, Eq: Oscillator);
    let _: Oscillator<Fast> = default;
    let _: Result<Oscillator<E>, Error> = const { Oscillator::from_ratio(1_i64, 3_u64) };
    let mut oscillator = const {
        let mut oscillator = Oscillator::<E>::new(U0F64::DELTA);
        let phase: U0F64 = oscillator.phase();
        oscillator.set_phase(phase);
        oscillator.set_step(phase);
        oscillator.advance();
        oscillator
    };
    let _: Complex<T> = oscillator.sample::<T>();
    oscillator.fill::<T>(signal);
    oscillator.mix::<T>(signal);
}

#[allow(dead_code, reason = "checked by compiling")]
fn run_time_forms<T: Fixed>(format: Format, output: Output) {
    implements!(Copy, Debug, Eq, Hash: Method, Function);
    implements!(Copy, Debug, Eq: Output);
    implements!(Copy, Eq, std::error::Error: CallError);
    let _: Option<Format> = const { Format::new(true, 18_u32, 16_u32) };
    let _: (bool, u32, u32, i128) = const {
        let format = Format::of::<T>();
        (format.is_signed(), format.bits(), format.frac(), format.wrap(1_i128))
    };
    let _: (i128, i128) = format.raw_limits();
    let _: (&[Method], &[Function]) = (Method::ALL, Function::ALL);
    let _: (&'static str, usize) = const { (Function::Exp.name(), Function::Exp.results()) };
    let _: &[(&str, dynamic::Shape)] = const { Function::Exp.parameters() };
    let _ =
        [CallError::ArgumentCount, CallError::ArgumentRange, CallError::Undefined(Error::Domain)];
    let _: Result<Output, CallError> = Function::Exp.evaluate(Method::Bkm, &[1], format, format);
    let _: Result<Output, Error> = dynamic::twiddle(Method::Cordic, 1_u64, 8_u64, format);
    let _: (&[i128], bool) = (output.parts(), output.saturated());
}

#[test]
fn functions_keep_their_names_numbers_and_shapes() {
    use Function::*;
    #[rustfmt::skip]
    let released = [
        (Exp, "exp", 1, 1), (Exp2, "exp2", 1, 1), (Exp10, "exp10", 1, 1), (ExpM1, "exp_m1", 1, 1),
        (Pow, "pow", 2, 1), (Ln, "ln", 1, 1), (Log2, "log2", 1, 1), (Log10, "log10", 1, 1),
        (Ln1p, "ln_1p", 1, 1), (Div, "div", 2, 1), (Recip, "recip", 1, 1), (Sqrt, "sqrt", 1, 1),
        (Rsqrt, "rsqrt", 1, 1), (Hypot, "hypot", 2, 1), (Sinh, "sinh", 1, 1), (Cosh, "cosh", 1, 1),
        (SinhCosh, "sinh_cosh", 1, 2), (Tanh, "tanh", 1, 1), (Asinh, "asinh", 1, 1),
        (Acosh, "acosh", 1, 1), (Atanh, "atanh", 1, 1), (Sin, "sin", 1, 1), (Cos, "cos", 1, 1),
        (SinCos, "sin_cos", 1, 2), (SinCosTurns, "sin_cos_turns", 1, 2), (Tan, "tan", 1, 1),
        (Asin, "asin", 1, 1), (Acos, "acos", 1, 1), (Atan, "atan", 1, 1), (Atan2, "atan2", 2, 1),
        (Atan2Turns, "atan2_turns", 2, 1), (Cexp, "cexp", 2, 2), (Cln, "cln", 2, 2),
        (Cdiv, "cdiv", 4, 2), (Csqrt, "csqrt", 2, 2), (Rotate, "rotate", 3, 2),
        (ToPolar, "to_polar", 2, 2), (FromPolar, "from_polar", 2, 2),
        (Cbrt, "cbrt", 1, 1), (Sigmoid, "sigmoid", 1, 1), (Softplus, "softplus", 1, 1),
        (Logit, "logit", 1, 1), (ToDegrees, "to_degrees", 1, 1), (ToRadians, "to_radians", 1, 1),
        (SinCosDegrees, "sin_cos_degrees", 1, 2), (Atan2Degrees, "atan2_degrees", 2, 1),
        (AmplitudeToDb, "amplitude_to_db", 1, 1), (PowerToDb, "power_to_db", 1, 1),
        (DbToAmplitude, "db_to_amplitude", 1, 1), (DbToPower, "db_to_power", 1, 1),
        (Mul, "mul", 2, 1), (Cmul, "cmul", 4, 2), (Log, "log", 2, 1), (Powi, "powi", 2, 1),
        (Phase, "phase", 2, 1),
    ];
    for (function, name, arguments, results) in released {
        assert_eq!((function.name(), Function::from_name(name)), (name, Some(function)));
        assert_eq!((function.arguments(), function.results()), (arguments, results), "{name}");
        assert!(Function::ALL.contains(&function), "{name}");
    }
    assert!(released.map(|(function, ..)| function as usize).into_iter().eq(0..55));
}

/// A cast shows the number of a variant, and so do the compact formats of `serde`.
#[test]
fn variants_keep_their_numbers() {
    use {Error::*, VectorLevel::*};
    assert_eq!([Overflow, Domain, DivideByZero, ZeroLength].map(|e| e as u8), [0, 1, 2, 3]);
    assert_eq!([Scalar, Avx2, Avx512, Neon].map(|level| level as u8), [0, 1, 2, 3]);
    assert_eq!([Method::Fast, Method::Cordic, Method::Bkm].map(|method| method as u8), [0, 1, 2]);
    assert!(Method::ALL.starts_with(&[Method::Fast, Method::Cordic, Method::Bkm]));
    assert_eq!(Method::default(), Method::Fast);
}

/// A manifest that asks for a feature fails to build once that feature is gone.
#[test]
fn features_keep_their_names() {
    let manifest = include_str!("../../crates/briggs/Cargo.toml");
    assert!(manifest.contains("\ndefault = [\"simd\"]"));
    for feature in ["simd", "alloc", "dynamic", "simba", "serde", "defmt"] {
        assert!(manifest.contains(&format!("\n{feature} = [")), "{feature}");
    }
}
