//! Who is timed on which function.

use std::convert::identity;

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31, I8F8, I16F16, I32F32, I64F64};
use briggs::slice::{On, VectorLevel};
use briggs::typenum::{U8, U12, U16, U20, U24, U28};
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast};
use briggs_harness::{apply, each_function, parts};
use fixed_analytics as analytics;
use g_math::fixed_point::{Q16_16, Q32_32, Q64_64};

use crate::entry::{Contest, Entry, INPUTS};

struct Field<T> {
    contests: Vec<Contest<T>>,
    entries: Vec<Entry>,
}

impl<T: Fixed> Field<T> {
    fn new() -> Self {
        Self { contests: Vec::new(), entries: Vec::new() }
    }

    fn add<E: IntoIterator<Item = Entry>>(
        &mut self,
        function: Function,
        entries: impl FnOnce(&Contest<T>) -> E,
    ) {
        let known = self.contests.iter().position(|contest| contest.function == function);
        let index = known.unwrap_or_else(|| {
            self.contests.push(Contest::new(function));
            self.contests.len() - 1
        });
        self.entries.extend(entries(&self.contests[index]));
    }
}

/// Keeps only the arguments that a signature uses, so that no entrant reads more memory than it needs.
macro_rules! used {
    ((x)) => {
        |v| [v[0]]
    };
    ((z w)) => {
        identity
    };
    ((z angle)) => {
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
        Rotate (z angle) -> complex = E::rotate::<T, T>;
        ToPolar (z) -> pair = E::to_polar::<T, T>;
    }
}

fn engines<T: Fixed>() -> Field<T> {
    let mut field = Field::new();
    engine::<Fast, T>(&mut field, "Fast");
    engine::<Cordic, T>(&mut field, "Cordic");
    engine::<Bkm, T>(&mut field, "Bkm");
    scalar!(field, "fixed", Div (x y) -> real = T::wrapping_div;);
    field
}

fn rest_of_fast<T: Fixed>(field: &mut Field<T>) {
    let timed: Vec<_> = field.contests.iter().map(|contest| contest.function).collect();
    macro_rules! add {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {$($(
            if !timed.contains(&Function::$type) {
                scalar!(field, "Fast", $type $signature -> $shape = briggs::$name::<T>;);
            }
        )*)*};
    }
    each_function!(add);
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
    widths!(U8 U12 U16 U20 U24 U28);
    scalar! { field, "cordic",
        Exp (x) -> real = cordic::exp;
        SinCos (x) -> pair = cordic::sin_cos;
        Atan2 (x y) -> real = cordic::atan2;
    }
}

/// An entrant at each vector level of this CPU.
pub fn at_each_level(entry: impl Fn() -> Entry) -> Vec<Entry> {
    [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon]
        .into_iter()
        .filter_map(|level| entry().at(level))
        .collect()
}

macro_rules! slices {
    ($field:ident, $name:expr, $($function:ident = $call:path, ($($column:expr),*) -> $shape:ident;)*) => {$(
        $field.add(Function::$function, |contest| at_each_level(|| {
            let columns = ($(contest.column($column),)*);
            slices!(@ $shape, contest, $name, $call, columns, $($column),*)
        }));
    )*};
    (@ real, $contest:ident, $name:expr, $call:path, $columns:ident, $a:expr $(, $b:expr)?) => {
        $contest.whole($name, vec![T::ZERO; INPUTS],
            move |out| $call(&$columns.0, $({ let _ = stringify!($b); &$columns.1 },)? out), |out, i| [out[i], T::ZERO])
    };
    (@ pair, $contest:ident, $name:expr, $call:path, $columns:ident, $a:expr) => {
        $contest.whole($name, (vec![T::ZERO; INPUTS], vec![T::ZERO; INPUTS]),
            move |out| $call(&$columns.0, &mut out.0, &mut out.1), |out, i| [out.0[i], out.1[i]])
    };
    (@ complex, $contest:ident, $name:expr, $call:path, $columns:ident, $a:expr $(, $b:expr)?) => {
        $contest.whole($name, vec![Complex::<T>::default(); INPUTS],
            move |out| $call(&$columns.0, $({ let _ = stringify!($b); &$columns.1 },)? out), |out, i| [out[i].re, out[i].im])
    };
}

fn float_lanes<T: Fixed>(field: &mut Field<T>) {
    slices! { field, "slice",
        Exp = briggs::slice::exp, (|v| v[0]) -> real;
        Ln = briggs::slice::ln, (|v| v[0]) -> real;
        Sqrt = briggs::slice::sqrt, (|v| v[0]) -> real;
        Tanh = briggs::slice::tanh, (|v| v[0]) -> real;
        SinCos = briggs::slice::sin_cos, (|v| v[0]) -> pair;
        Atan2 = briggs::slice::atan2, (|v| v[0], |v| v[1]) -> real;
        Div = briggs::slice::div, (|v| v[0], |v| v[1]) -> real;
        Hypot = briggs::slice::hypot, (|v| v[0], |v| v[1]) -> real;
    }
}

fn integer_lanes<T: Fixed>(field: &mut Field<T>) {
    let complex = |v: [T; 4]| Complex::new(v[0], v[1]);
    slices! { field, "Cordic slice",
        SinCos = On::<Cordic>::sin_cos, (|v| v[0]) -> pair;
        Rotate = On::<Cordic>::rotate, (complex, |v| v[2]) -> complex;
        ToPolar = On::<Cordic>::to_polar, (complex) -> pair;
    }
    slices!(field, "Bkm slice", Cexp = On::<Bkm>::cexp, (complex) -> complex;);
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
    let mut field = Field::<T>::new();
    float_lanes(&mut field);
    scalar! { field, "Fast",
        Exp (x) -> real = briggs::exp;
        Ln (x) -> real = briggs::ln;
        Sqrt (x) -> real = briggs::sqrt;
        Tanh (x) -> real = briggs::tanh;
        SinCos (x) -> pair = briggs::sin_cos;
        Atan2 (x y) -> real = briggs::atan2;
        Div (x y) -> real = briggs::div;
        Hypot (x y) -> real = briggs::hypot;
    }
    field.entries
}

/// Every entrant, grouped by format and then by function.
pub fn entries() -> Vec<Entry> {
    let mut short = engines::<I8F8>();
    integer_lanes(&mut short);

    let mut single = engines::<I16F16>();
    rest_of_fast(&mut single);
    fixed_analytics(&mut single);
    g_math!(single, I16F16, Q16_16);
    approximations(&mut single);
    float_lanes(&mut single);
    integer_lanes(&mut single);
    plain_f32(&mut single);

    let mut double = engines::<I32F32>();
    rest_of_fast(&mut double);
    fixed_analytics(&mut double);
    g_math!(double, I32F32, Q32_32);

    let mut quadruple = engines::<I64F64>();
    rest_of_fast(&mut quadruple);
    fixed_analytics(&mut quadruple);
    g_math!(quadruple, I64F64, Q64_64);

    let mut by_format = [
        short.entries,
        single.entries,
        double.entries,
        quadruple.entries,
        q_format::<I1F15>(),
        q_format::<I1F31>(),
    ];
    by_format.iter_mut().for_each(|entries| {
        entries
            .sort_by_key(|entry| Function::from_name(entry.function).map(|function| function as u8))
    });
    by_format.into_iter().flatten().collect()
}
