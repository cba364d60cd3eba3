//! Arithmetic on a format whose two ends stand for -∞ and +∞.
//!
//! A result that overflows saturates, and so is an infinity already. What is added here keeps it one,
//! by the rules of IEEE 754. Where those give NaN this panics, but for 0 / 0 and arguments that rounding
//! has pushed just outside a domain.

use core::cmp::Ordering;

use fixed::traits::FixedSigned;
use num_complex::Complex;

use crate::forms::free;

#[inline(always)]
pub fn is_finite<T: FixedSigned>(x: T) -> bool {
    const { crate::number::avr::refuse_long_on_avr::<T>() };
    x != T::MIN && x != T::MAX
}

/// About √ULP.
#[inline(always)]
pub fn default_epsilon<T: FixedSigned>() -> T {
    T::DELTA << (T::FRAC_NBITS / 2)
}

#[inline(always)]
fn infinity<T: FixedSigned>(is_negative: bool) -> T {
    if is_negative { T::MIN } else { T::MAX }
}

#[inline(always)]
fn one<T: FixedSigned>() -> T {
    T::TRY_ONE.unwrap_or(T::MAX)
}

/// Fixed messages keep formatting code out of firmware.
macro_rules! no_value {
    ($($what:expr),*) => {
        panic!(concat!("briggs::Real: ", $($what,)* " has no value; an infinity comes of an overflow or of x / 0"))
    };
}

#[inline]
pub fn neg<T: FixedSigned>(x: T) -> T {
    if x == T::MAX { T::MIN } else { x.saturating_neg() }
}

#[inline]
#[track_caller]
pub fn add<T: FixedSigned>(a: T, b: T) -> T {
    match (is_finite(a), is_finite(b)) {
        (true, true) => a.saturating_add(b),
        (true, false) => b,
        (false, false) if a != b => no_value!("∞ - ∞"),
        (false, _) => a,
    }
}

#[inline]
#[track_caller]
pub fn sub<T: FixedSigned>(a: T, b: T) -> T {
    match (is_finite(a), is_finite(b)) {
        (true, true) => a.saturating_sub(b),
        (false, true) => a,
        (_, false) => add(a, neg(b)),
    }
}

#[inline]
#[track_caller]
pub fn mul<T: FixedSigned>(a: T, b: T) -> T {
    if is_finite(a) && is_finite(b) {
        free::mul(a, b)
    } else if a.is_zero() || b.is_zero() {
        no_value!("0 · ∞")
    } else {
        infinity(a.is_negative() != b.is_negative())
    }
}

#[inline]
#[track_caller]
pub fn div<T: FixedSigned>(a: T, b: T) -> T {
    match (is_finite(a), is_finite(b)) {
        (true, true) if !b.is_zero() => free::div(a, b),
        (false, false) => no_value!("∞ / ∞"),
        (true, false) => T::ZERO,
        // `nalgebra` normalises a zero vector, and then discards it.
        _ if a.is_zero() => T::ZERO,
        _ => infinity(a.is_negative() != b.is_negative()),
    }
}

#[inline]
#[track_caller]
pub fn rem<T: FixedSigned>(a: T, b: T) -> T {
    assert!(!b.is_zero(), "briggs::Real: x % 0 has no value");
    match (is_finite(a), is_finite(b)) {
        (true, true) => a % b,
        (true, false) => a,
        (false, _) => no_value!("∞ % x"),
    }
}

#[inline]
#[track_caller]
pub fn mul_add<T: FixedSigned>(a: T, b: T, term: T) -> T {
    match (is_finite(a) && is_finite(b), is_finite(term)) {
        // Rounded once: it is the real part of (a + i `term`)(b - i).
        (true, true) => free::cmul(Complex::new(a, term), Complex::new(b, -one::<T>())).re,
        (true, false) => term,
        (false, _) => add(mul(a, b), term),
    }
}

#[inline]
pub fn recip<T: FixedSigned>(x: T) -> T {
    if is_finite(x) { free::try_recip(x).unwrap_or(infinity(x.is_negative())) } else { T::ZERO }
}

/// Each function of a finite number, and after it its values at -∞ and +∞, with `_` for none.
macro_rules! with_limits {
    ($($name:ident = $function:expr, [$below:tt, $above:tt];)*) => {$(
        #[inline]
        #[track_caller]
        pub fn $name<T: FixedSigned>(x: T) -> T {
            if is_finite(x) {
                $function(x)
            } else if x.is_negative() {
                with_limits!(@ $below, $name "(-∞)")
            } else {
                with_limits!(@ $above, $name "(∞)")
            }
        }
    )*};
    (@ _, $name:ident $argument:literal) => { no_value!(stringify!($name), $argument) };
    (@ { $limit:expr }, $name:ident $argument:literal) => { $limit };
}

with_limits! {
    floor = T::saturating_floor, [{ T::MIN }, { T::MAX }];
    ceil = T::saturating_ceil, [{ T::MIN }, { T::MAX }];
    round = T::saturating_round, [{ T::MIN }, { T::MAX }];
    trunc = T::round_to_zero, [{ T::MIN }, { T::MAX }];
    fract = (|x: T| x - x.round_to_zero()), [_, _];
    to_degrees = free::to_degrees, [{ T::MIN }, { T::MAX }];
    to_radians = free::to_radians, [{ T::MIN }, { T::MAX }];
    cbrt = free::cbrt, [{ T::MIN }, { T::MAX }];
    exp = free::exp, [{ T::ZERO }, { T::MAX }];
    exp2 = free::exp2, [{ T::ZERO }, { T::MAX }];
    exp_m1 = free::exp_m1, [{ -one::<T>() }, { T::MAX }];
    ln = free::ln, [_, { T::MAX }];
    ln_1p = free::ln_1p, [_, { T::MAX }];
    log2 = free::log2, [_, { T::MAX }];
    log10 = free::log10, [_, { T::MAX }];
    sin = free::sin, [_, _];
    cos = free::cos, [_, _];
    tan = free::tan, [_, _];
    atan = free::atan, [{ atan2(T::MIN, T::ZERO) }, { atan2(T::MAX, T::ZERO) }];
    sinh = free::sinh, [{ T::MIN }, { T::MAX }];
    cosh = free::cosh, [{ T::MAX }, { T::MAX }];
    tanh = free::tanh, [{ -one::<T>() }, { one() }];
    asinh = free::asinh, [{ T::MIN }, { T::MAX }];
    acosh = free::acosh, [_, { T::MAX }];
}

/// The end of the domain from `least` to `most`, if `x` is outside by no more than the default epsilon.
/// Sums of rounded products land there, in calls that a user cannot reach into to clamp.
#[inline(always)]
fn forgiven<T: FixedSigned>(x: T, least: T, most: T) -> T {
    let inside = x.max(least).min(most);
    if x.saturating_dist(inside) <= default_epsilon::<T>() { inside } else { x }
}

#[inline]
#[track_caller]
pub fn sqrt<T: FixedSigned>(x: T) -> T {
    if x == T::MAX { x } else { free::sqrt(forgiven(x, T::ZERO, T::MAX)) }
}

#[inline]
#[track_caller]
pub fn asin<T: FixedSigned>(x: T) -> T {
    free::asin(forgiven(x, -one::<T>(), one()))
}

#[inline]
#[track_caller]
pub fn acos<T: FixedSigned>(x: T) -> T {
    free::acos(forgiven(x, -one::<T>(), one()))
}

#[inline]
#[track_caller]
pub fn sin_cos<T: FixedSigned>(x: T) -> (T, T) {
    if is_finite(x) { free::sin_cos(x) } else { no_value!("sin_cos(±∞)") }
}

#[inline]
pub fn sinh_cosh<T: FixedSigned>(x: T) -> (T, T) {
    if is_finite(x) { free::sinh_cosh(x) } else { (x, T::MAX) }
}

#[inline]
pub fn hypot<T: FixedSigned>(x: T, y: T) -> T {
    if is_finite(x) && is_finite(y) { free::hypot(x, y) } else { T::MAX }
}

#[inline]
pub fn atan2<T: FixedSigned>(y: T, x: T) -> T {
    if is_finite(y) && is_finite(x) {
        return free::atan2(y, x);
    }
    // Beside an infinity a finite part is nothing, but its sign still picks between π and -π.
    let size = |part: T| if is_finite(part) { T::ZERO } else { T::DELTA };
    let angle = free::atan2(size(y), if x.is_negative() { -size(x) } else { size(x) });
    if y.is_negative() { neg(angle) } else { angle }
}

#[inline]
#[track_caller]
pub fn log<T: FixedSigned>(x: T, base: T) -> T {
    let is_ordinary = x != T::MAX && base != T::MAX && !base.is_zero() && base != one::<T>();
    if is_ordinary || x.is_negative() || base.is_negative() {
        return free::log(x, base);
    }
    // One of the logarithms is 0 or infinite, so of the other only the sign matters.
    let like_ln = |x: T| if x.is_zero() { T::MIN } else { sub(x, one()) };
    div(like_ln(x), like_ln(base))
}

#[inline]
#[track_caller]
pub fn powf<T: FixedSigned>(base: T, exponent: T) -> T {
    if is_finite(base) && is_finite(exponent) {
        return free::pow(base, exponent);
    }
    let is_odd = exponent.frac().is_zero() && !(exponent & one::<T>()).is_zero();
    power_in_the_limit(base, exponent.cmp(&T::ZERO), is_odd)
}

#[inline]
pub fn powi<T: FixedSigned>(base: T, exponent: i32) -> T {
    if is_finite(base) {
        return free::powi(base, exponent);
    }
    power_in_the_limit(base, exponent.cmp(&0), exponent % 2 != 0)
}

/// A power whose base or exponent is infinite, from how the exponent compares with 0.
fn power_in_the_limit<T: FixedSigned>(base: T, exponent: Ordering, is_odd: bool) -> T {
    match (base.saturating_abs().cmp(&one()), exponent) {
        (Ordering::Equal, _) | (_, Ordering::Equal) => one(),
        (size, exponent) if size == exponent => infinity(base.is_negative() && is_odd),
        _ => T::ZERO,
    }
}
