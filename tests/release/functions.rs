//! Every form of every function.
#![expect(dead_code, reason = "signatures are checked by compiling")]

use briggs::fixed::traits::Fixed;
use briggs::prelude::{ComplexElementary, Elementary};
use briggs::slice::{self, On, SliceError, in_place};
use briggs::{Complex, Engine, Error};

/// The free, engine and slice forms of functions of one signature, with and without a turbofish.
macro_rules! forms {
    ($arguments:tt -> $same:ty | $other:ty, $outputs:tt: $($name:ident $try_name:ident),+) => {
        $(forms!(@ $arguments, $same, $other, $outputs, $name, $try_name);)+
    };
    (@ ($($argument:ty),+), $same:ty, $other:ty, ($($slot:ty | $other_slot:ty),+), $name:ident, $try_name:ident) => {
        let _: fn($($argument),+) -> $same = briggs::$name::<I>;
        let _: fn($($argument),+) -> Result<$same, Error> = briggs::$try_name::<I>;
        let _: fn($($argument),+) -> $other = E::$name::<I, O>;
        let _: fn($($argument),+) -> Result<$other, Error> = E::$try_name::<I, O>;
        let _: fn($(&[$argument],)+ $(&mut [$slot]),+) = slice::$name::<I>;
        let _: fn($(&[$argument],)+ $(&mut [$slot]),+) -> Sliced = slice::$try_name::<I>;
        let _: fn($(&[$argument],)+ $(&mut [$other_slot]),+) = On::<E>::$name::<I, O>;
        let _: fn($(&[$argument],)+ $(&mut [$other_slot]),+) -> Sliced = On::<E>::$try_name::<I, O>;
    };
}

type Sliced = Result<(), SliceError>;

fn free_engine_and_slice_forms<E: Engine, I: Fixed, A: Fixed, O: Fixed>() {
    forms!((I) -> I | O, (I | O):
        exp try_exp, exp2 try_exp2, exp10 try_exp10, exp_m1 try_exp_m1,
        ln try_ln, log2 try_log2, log10 try_log10, ln_1p try_ln_1p,
        recip try_recip, sqrt try_sqrt, rsqrt try_rsqrt,
        sinh try_sinh, cosh try_cosh, tanh try_tanh, asinh try_asinh, acosh try_acosh, atanh try_atanh,
        sin try_sin, cos try_cos, tan try_tan, asin try_asin, acos try_acos, atan try_atan);
    forms!((I, I) -> I | O, (I | O):
        pow try_pow, div try_div, hypot try_hypot, atan2 try_atan2, atan2_turns try_atan2_turns);
    forms!((I) -> (I, I) | (O, O), (I | O, I | O):
        sinh_cosh try_sinh_cosh, sin_cos try_sin_cos, sin_cos_turns try_sin_cos_turns);
    forms!((Complex<I>) -> Complex<I> | Complex<O>, (Complex<I> | Complex<O>):
        cexp try_cexp, cln try_cln, csqrt try_csqrt);
    forms!((Complex<I>, Complex<I>) -> Complex<I> | Complex<O>, (Complex<I> | Complex<O>):
        cdiv try_cdiv);
    forms!((Complex<I>, A) -> Complex<I> | Complex<O>, (Complex<I> | Complex<O>):
        rotate try_rotate);
    forms!((Complex<I>) -> (I, I) | (O, O), (I | O, I | O): to_polar try_to_polar);
    forms!((I, A) -> Complex<I> | Complex<O>, (Complex<I> | Complex<O>): from_polar try_from_polar);

    forms!((I) -> I | O, (I | O):
        cbrt try_cbrt, sigmoid try_sigmoid, softplus try_softplus, logit try_logit,
        to_degrees try_to_degrees, to_radians try_to_radians,
        amplitude_to_db try_amplitude_to_db, power_to_db try_power_to_db,
        db_to_amplitude try_db_to_amplitude, db_to_power try_db_to_power);
    forms!((I, I) -> I | O, (I | O):
        atan2_degrees try_atan2_degrees, mul try_mul, log try_log, phase try_phase);
    forms!((I, i32) -> I | O, (I | O): powi try_powi);
    forms!((I) -> (I, I) | (O, O), (I | O, I | O): sin_cos_degrees try_sin_cos_degrees);
    forms!((Complex<I>, Complex<I>) -> Complex<I> | Complex<O>, (Complex<I> | Complex<O>):
        cmul try_cmul);
}

fn forms_in_place<E: Engine, T: Fixed>() {
    macro_rules! forms {
        ($element:ty: $($name:ident $try_name:ident),+) => {$(
            let _: [fn(&mut [$element]); 2] = [in_place::$name::<T>, in_place::On::<E>::$name::<T>];
            let _: [fn(&mut [$element]) -> Sliced; 2] =
                [in_place::$try_name::<T>, in_place::On::<E>::$try_name::<T>];
        )+};
    }
    forms!(T:
        exp try_exp, exp2 try_exp2, exp10 try_exp10, exp_m1 try_exp_m1,
        ln try_ln, log2 try_log2, log10 try_log10, ln_1p try_ln_1p,
        recip try_recip, sqrt try_sqrt, rsqrt try_rsqrt,
        sinh try_sinh, cosh try_cosh, tanh try_tanh, asinh try_asinh, acosh try_acosh, atanh try_atanh,
        sin try_sin, cos try_cos, tan try_tan, asin try_asin, acos try_acos, atan try_atan,
        cbrt try_cbrt, sigmoid try_sigmoid, softplus try_softplus, logit try_logit,
        to_degrees try_to_degrees, to_radians try_to_radians,
        amplitude_to_db try_amplitude_to_db, power_to_db try_power_to_db,
        db_to_amplitude try_db_to_amplitude, db_to_power try_db_to_power,
        normalize try_normalize, softmax try_softmax);
    forms!(Complex<T>: cexp try_cexp, cln try_cln, csqrt try_csqrt);
    crate::implements!(Copy, std::fmt::Debug: in_place::On<briggs::Fast>);
}

fn whole_slices<E: Engine, I: Fixed, O: Fixed>() {
    let _: [fn(&[I]) -> I; 2] = [briggs::norm::<I>, slice::norm::<I>];
    let _: [fn(&[I]) -> Result<I, Error>; 2] = [briggs::try_norm::<I>, slice::try_norm::<I>];
    let _: fn(&[I]) -> O = E::norm::<I, O>;
    let _: fn(&[I]) -> Result<O, Error> = E::try_norm::<I, O>;
    macro_rules! forms {
        ($($name:ident $try_name:ident),+) => {$(
            let _: fn(&mut [I]) = briggs::$name::<I>;
            let _: fn(&mut [I]) -> Sliced = briggs::$try_name::<I>;
            let _: fn(&[I], &mut [I]) = slice::$name::<I>;
            let _: fn(&[I], &mut [I]) -> Sliced = slice::$try_name::<I>;
            let _: fn(&[I], &mut [O]) = On::<E>::$name::<I, O>;
            let _: fn(&[I], &mut [O]) -> Sliced = On::<E>::$try_name::<I, O>;
        )+};
    }
    forms!(normalize try_normalize, softmax try_softmax);
}

fn complex_operators(z: Complex<briggs::fixed::types::I16F16>) {
    fn number<N: briggs::num_traits::Num>(_: N) {}
    number(z * z + z / z.conj() - z);
}

/// Called with a dot, so that a new method of the same name on another trait of ours would show.
macro_rules! methods {
    ($receiver:ident $arguments:tt -> $result:ty: $($name:ident $try_name:ident),+) => {$(
        let _: $result = $receiver.$name $arguments;
        let _: Result<$result, Error> = $receiver.$try_name $arguments;
    )+};
}

fn methods<T: Fixed>(x: T, z: Complex<T>, angle: impl Fixed) {
    methods!(x() -> T:
        exp try_exp, exp2 try_exp2, exp10 try_exp10, exp_m1 try_exp_m1,
        ln try_ln, log2 try_log2, log10 try_log10, ln_1p try_ln_1p, rsqrt try_rsqrt,
        sinh try_sinh, cosh try_cosh, tanh try_tanh, asinh try_asinh, acosh try_acosh, atanh try_atanh,
        sin try_sin, cos try_cos, tan try_tan, asin try_asin, acos try_acos, atan try_atan);
    methods!(x(x) -> T: pow try_pow, atan2 try_atan2, atan2_turns try_atan2_turns);
    methods!(x() -> (T, T):
        sinh_cosh try_sinh_cosh, sin_cos try_sin_cos, sin_cos_turns try_sin_cos_turns);
    let _: [Result<T, Error>; 4] = [x.try_sqrt(), x.try_recip(), x.try_hypot(x), x.try_div(x)];
    let _: T = Elementary::div(x, x);
    methods!(z() -> Complex<T>: cexp try_cexp, cln try_cln, csqrt try_csqrt);
    methods!(z(z) -> Complex<T>: cdiv try_cdiv);
    methods!(z(angle) -> Complex<T>: rotate try_rotate);
    methods!(z() -> (T, T): to_polar try_to_polar);
}

fn traits_as_bounds<T: Elementary, Z: ComplexElementary<T>, E: briggs::prelude::Engine>(z: Z) {
    fn lives_for_ever<X: 'static>() {}
    lives_for_ever::<E>();
    let _: (T, Complex<T>) = (<T as Fixed>::ZERO, z.into());
}

fn twiddles<E: Engine, T: Fixed>() {
    fn sequence<T>(_: impl DoubleEndedIterator<Item = Complex<T>> + ExactSizeIterator + Clone) {}
    let _: [fn(u64, u64) -> Complex<T>; 2] = [briggs::twiddle::<T>, E::twiddle::<T>];
    let _: Result<Complex<T>, Error> = briggs::try_twiddle::<T>(1_u64, 8_u64);
    let _: Result<Complex<T>, Error> = E::try_twiddle::<T>(1_u64, 8_u64);
    let _: [fn(&mut [Complex<T>]); 2] = [briggs::fill_twiddles::<T>, E::fill_twiddles::<T>];
    sequence::<T>(briggs::twiddles::<T>(8_usize));
    sequence::<T>(briggs::inverse_twiddles::<T>(8_usize));
}
