//! Who is timed on which function.

use std::convert::identity;

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31, I8F8, I16F16, I32F32, I64F64};
use briggs::typenum::{U8, U12, U16, U20, U24, U28};
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast};
use briggs_harness::{apply, each_function, has_lanes, parts};
use fixed_analytics as analytics;
use g_math::fixed_point::{Q16_16, Q32_32, Q64_64};

use crate::entry::Entry;
use crate::field::Field;
use crate::slices;
use crate::span::Span;

/// Keeps only the arguments that a signature uses, so that no entrant reads more memory than it needs.
macro_rules! used {
    ((x)) => {
        |v| [v[0]]
    };
    ((z w)) => {
        identity
    };
    ((z c)) => {
        |v| [v[0], v[1], v[2]]
    };
    ((x y c)) => {
        |v| [v[0], v[1], v[2]]
    };
    ($two:tt) => {
        |v| [v[0], v[1]]
    };
}

macro_rules! scalar {
    ($field:ident, $name:expr, $($function:ident $signature:tt -> $shape:ident = $call:expr;)*) => {$(
        $field.add(Function::$function, move |contest| {
            [contest.each($name, used!($signature), move |v| apply!($call, $signature, v), |result| parts!($shape, result))]
        });
    )*};
}

/// The functions on which the engines are compared.
fn engine<E: Engine, T: Fixed>(field: &mut Field<T>, name: &str) {
    scalar! { field, name,
        Exp (x) -> real = E::exp::<T, T>;
        Ln (x) -> real = E::ln::<T, T>;
        Sqrt (x) -> real = E::sqrt::<T, T>;
        Div (x y) -> real = E::div::<T, T>;
        Sinh (x) -> real = E::sinh::<T, T>;
        SinCos (x) -> pair = E::sin_cos::<T, T>;
        Atan2 (x y) -> real = E::atan2::<T, T>;
        Cexp (z) -> complex = E::cexp::<T, T>;
        Cln (z) -> complex = E::cln::<T, T>;
        Rotate (z c) -> complex = E::rotate::<T, T>;
        ToPolar (z) -> pair = E::to_polar::<T, T>;
    }
}

fn shift_and_add<T: Fixed>(field: &mut Field<T>) {
    engine::<Cordic, T>(field, "Cordic");
    engine::<Bkm, T>(field, "Bkm");
}

/// The functions that `wanted` picks.
fn every<E: Engine, T: Fixed>(field: &mut Field<T>, name: &str, wanted: fn(Function) -> bool) {
    macro_rules! add {
        ($($signature:tt -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {$(
            if wanted(Function::$type) {
                scalar!(field, name, $type $signature -> $shape = E::$name::<T, T>;);
            }
        )*};
    }
    each_function!(add);
}

fn fast<T: Fixed>(field: &mut Field<T>, wanted: fn(Function) -> bool) {
    every::<Fast, T>(field, "Fast", wanted);
    scalar!(field, "fixed", Div (x y) -> real = T::wrapping_div;);
}

fn fixed_analytics<T: Fixed + analytics::CordicNumber>(field: &mut Field<T>) {
    let theirs = |z: Complex<T>| analytics::Complex::new(z.re, z.im);
    scalar! { field, "fixed_analytics",
        Exp (x) -> real = analytics::exp;
        Exp2 (x) -> real = analytics::pow2;
        ExpM1 (x) -> real = analytics::expm1;
        Pow (x y) -> real = |x, y| analytics::pow(x, y).unwrap();
        Ln (x) -> real = |x| analytics::ln(x).unwrap();
        Log2 (x) -> real = |x| analytics::log2(x).unwrap();
        Log10 (x) -> real = |x| analytics::log10(x).unwrap();
        Ln1p (x) -> real = |x| analytics::log1p(x).unwrap();
        Sqrt (x) -> real = |x| analytics::sqrt(x).unwrap();
        Rsqrt (x) -> real = |x| analytics::rsqrt(x).unwrap();
        Hypot (x y) -> real = analytics::hypot;
        Sinh (x) -> real = analytics::sinh;
        Cosh (x) -> real = analytics::cosh;
        SinhCosh (x) -> pair = analytics::sinh_cosh;
        Tanh (x) -> real = analytics::tanh;
        Asinh (x) -> real = analytics::asinh;
        Acosh (x) -> real = |x| analytics::acosh(x).unwrap();
        Atanh (x) -> real = |x| analytics::atanh(x).unwrap();
        Sin (x) -> real = analytics::sin;
        Cos (x) -> real = analytics::cos;
        SinCos (x) -> pair = analytics::sin_cos;
        SinCosTurns (x) -> pair = analytics::sin_cos_turns;
        Tan (x) -> real = analytics::tan;
        Asin (x) -> real = |x| analytics::asin(x).unwrap();
        Acos (x) -> real = |x| analytics::acos(x).unwrap();
        Atan (x) -> real = analytics::atan;
        Atan2 (x y) -> real = analytics::atan2;
        Atan2Turns (x y) -> real = analytics::atan2_turns;
        Erf (x) -> real = analytics::erf;
        Erfc (x) -> real = analytics::erfc;
        Cexp (z) -> complex = move |z| theirs(z).exp();
        Cln (z) -> complex = move |z| theirs(z).ln().unwrap();
        Cdiv (z w) -> complex = move |z, w| theirs(z).saturating_div(theirs(w));
    }
}

macro_rules! g_math {
    ($field:ident, $ours:ty, $theirs:ty) => {
        g_math!($field, $ours, $theirs: Exp exp, Ln ln, Sqrt sqrt, Rsqrt inv_sqrt, Sinh sinh, Cosh cosh, Tanh tanh,
            Asinh asinh, Acosh acosh, Atanh atanh, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan);
        let theirs = |x: $ours| <$theirs>::from_raw(x.to_bits());
        let ours = |x: $theirs| <$ours>::from_bits(x.raw());
        scalar! { $field, "g_math",
            SinCos (x) -> pair = move |x| <[_; 2]>::from(theirs(x).sincos()).map(ours);
            SinhCosh (x) -> pair = move |x| <[_; 2]>::from(theirs(x).sinhcosh()).map(ours);
            Pow (x y) -> real = move |x, y| ours(theirs(x).pow(theirs(y)));
            Atan2 (x y) -> real = move |y, x| ours(theirs(y).atan2(theirs(x)));
        }
    };
    ($field:ident, $ours:ty, $theirs:ty: $($function:ident $method:ident),*) => {
        scalar! { $field, "g_math",
            $($function (x) -> real = |x: $ours| <$ours>::from_bits(<$theirs>::from_raw(x.to_bits()).$method().raw());)*
        }
    };
}

fn approximations(field: &mut Field<I16F16>) {
    fn add<E: Engine>(field: &mut Field<I16F16>, name: &str) {
        scalar! { field, name,
            Exp (x) -> real = E::exp::<I16F16, I16F16>;
            SinCos (x) -> pair = E::sin_cos::<I16F16, I16F16>;
        }
    }
    macro_rules! widths {
        ($($bits:ident)*) => {$(
            add::<Approx<Cordic, $bits>>(field, concat!("Approx<Cordic, ", stringify!($bits), ">"));
            add::<Approx<Bkm, $bits>>(field, concat!("Approx<Bkm, ", stringify!($bits), ">"));
        )*};
    }
    widths!(U8 U12 U20 U24 U28);
    engine::<Approx<Cordic, U16>, _>(field, "Approx<Cordic, U16>");
    engine::<Approx<Bkm, U16>, _>(field, "Approx<Bkm, U16>");
    every::<Approx<Fast, U16>, _>(field, "Approx<Fast, U16>", |_| true);
}

/// The `cordic` crate, beside our engine of that name.
fn cordic_crate(field: &mut Field<I16F16>) {
    scalar! { field, "cordic",
        Exp (x) -> real = cordic::exp;
        SinCos (x) -> pair = cordic::sin_cos;
        Atan2 (x y) -> real = cordic::atan2;
    }
}

fn plain_f32(field: &mut Field<I16F16>) {
    macro_rules! add {
        ($($function:ident $signature:tt -> $shape:ident = $call:path;)*) => {$(
            field.add(Function::$function, |contest| {
                let used: fn([f32; 4]) -> _ = used!($signature);
                [contest.each("f32", |v| used(v.map(I16F16::to_num)), |v| apply!($call, $signature, v),
                    |result| parts!($shape, result).map(I16F16::saturating_from_num::<f32>))]
            });
        )*};
    }
    add! {
        Exp (x) -> real = f32::exp;
        Ln (x) -> real = f32::ln;
        Sqrt (x) -> real = f32::sqrt;
        Tanh (x) -> real = f32::tanh;
        SinCos (x) -> pair = f32::sin_cos;
        Atan2 (x y) -> real = f32::atan2;
        Hypot (x y) -> real = f32::hypot;
    }
}

fn q_format<T: Fixed>() -> Vec<Entry> {
    use Function::*;
    // The others have no result below 1, or are complex.
    let fits = |function| {
        let is_real = has_lanes(function) || matches!(function, MulAdd | MulDiv);
        is_real && !matches!(function, Recip | Rsqrt | Cosh | SinhCosh | Acosh)
    };
    let mut field = Field::<T>::new(Span::Typical);
    fast(&mut field, fits);
    slices::real(&mut field, fits);
    field.entries
}

/// The entrants of one format, with what `add` adds on each span.
fn on_both_spans<T: Fixed + analytics::CordicNumber>(add: impl Fn(&mut Field<T>)) -> Vec<Entry> {
    let on = |span| {
        let mut field = Field::new(span);
        fast(&mut field, |_| true);
        fixed_analytics(&mut field);
        if span == Span::Typical {
            shift_and_add(&mut field);
        }
        add(&mut field);
        field.entries
    };
    [Span::Typical, Span::Whole].into_iter().flat_map(on).collect()
}

/// Every entrant, grouped by format and then by function.
pub fn entries() -> Vec<Entry> {
    let mut short = Field::<I8F8>::new(Span::Typical);
    engine::<Fast, _>(&mut short, "Fast");
    shift_and_add(&mut short);
    slices::shift_and_add(&mut short);

    let single = on_both_spans::<I16F16>(|field| {
        g_math!(field, I16F16, Q16_16);
        plain_f32(field);
        slices::real(field, |_| true);
        if field.span == Span::Typical {
            approximations(field);
            cordic_crate(field);
            slices::shift_and_add(field);
        }
    });
    let double = on_both_spans::<I32F32>(|field| {
        g_math!(field, I32F32, Q32_32);
        slices::main_functions(field);
    });
    let quadruple = on_both_spans::<I64F64>(|field| {
        g_math!(field, I64F64, Q64_64);
    });

    let mut by_format =
        [short.entries, single, double, quadruple, q_format::<I1F15>(), q_format::<I1F31>()];
    by_format.iter_mut().for_each(|entries| {
        entries
            .sort_by_key(|entry| Function::from_name(entry.function).map(|function| function as u8))
    });
    by_format.into_iter().flatten().collect()
}
