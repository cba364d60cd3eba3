//! The slice forms as entrants.

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;
use briggs::slice::{self, On, VectorLevel};
use briggs::{Bkm, Complex, Cordic};
use briggs_harness::{each_function, whole};

use crate::entry::{Entry, INPUTS};
use crate::field::Field;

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

/// Times the slice form of a function, unless it is a complex one.
macro_rules! if_real {
    ($field:ident, $type:ident $name:ident, (x) -> $shape:ident) => {
        slices!($field, "slice", $type = slice::$name, (|v| v[0]) -> $shape;)
    };
    ($field:ident, $type:ident $name:ident, (x y) -> real) => {
        slices!($field, "slice", $type = slice::$name, (|v| v[0], |v| v[1]) -> real;)
    };
    ($field:ident, $type:ident $name:ident, (x n) -> real) => {
        slices!($field, "slice", $type = slice::$name, (|v| v[0], |v| whole(v[1])) -> real;)
    };
    ($($complex:tt)*) => {};
}

/// The real functions that `wanted` picks.
pub fn real<T: Fixed>(field: &mut Field<T>, wanted: fn(Function) -> bool) {
    macro_rules! add {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {$($(
            if wanted(Function::$type) {
                if_real!(field, $type $name, $signature -> $shape);
            }
        )*)*};
    }
    each_function!(add);
}

pub fn main_functions<T: Fixed>(field: &mut Field<T>) {
    slices! { field, "slice",
        Exp = slice::exp, (|v| v[0]) -> real;
        Ln = slice::ln, (|v| v[0]) -> real;
        Sqrt = slice::sqrt, (|v| v[0]) -> real;
        Sin = slice::sin, (|v| v[0]) -> real;
        Cos = slice::cos, (|v| v[0]) -> real;
        SinCos = slice::sin_cos, (|v| v[0]) -> pair;
        Atan = slice::atan, (|v| v[0]) -> real;
        Atan2 = slice::atan2, (|v| v[0], |v| v[1]) -> real;
    }
}

pub fn shift_and_add<T: Fixed>(field: &mut Field<T>) {
    let complex = |v: [T; 4]| Complex::new(v[0], v[1]);
    slices! { field, "Cordic slice",
        SinCos = On::<Cordic>::sin_cos, (|v| v[0]) -> pair;
        Rotate = On::<Cordic>::rotate, (complex, |v| v[2]) -> complex;
        ToPolar = On::<Cordic>::to_polar, (complex) -> pair;
    }
    slices!(field, "Bkm slice", Cexp = On::<Bkm>::cexp, (complex) -> complex;);
}
