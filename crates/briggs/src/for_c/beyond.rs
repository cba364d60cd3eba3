//! What C's plain forms give where a function has no value: the value at the nearest end of its domain.

use briggs_word::Wide;
use briggs_word::constants::PI;
use fixed::traits::Fixed;

use crate::number::format::{from_raw, to_raw};

/// The parts of that value, from the function's name and its arguments, each a pair of parts.
///
/// A function that has a value for every argument needs no line. If one that needs a line has none,
/// `cargo xtask c check` fails.
#[rustfmt::skip]
macro_rules! beyond_domain {
    (rsqrt $x:ident) => { [O::MAX, O::ZERO] };
    (recip $x:ident) => { [O::MAX, O::ZERO] };
    (ln $x:ident) => { [O::MIN, O::ZERO] };
    (log2 $x:ident) => { [O::MIN, O::ZERO] };
    (log10 $x:ident) => { [O::MIN, O::ZERO] };
    (ln_1p $x:ident) => { [O::MIN, O::ZERO] };
    (amplitude_to_db $x:ident) => { [O::MIN, O::ZERO] };
    (power_to_db $x:ident) => { [O::MIN, O::ZERO] };
    (atanh $x:ident) => { [infinity(sign($x[0])), O::ZERO] };
    (logit $x:ident) => { [infinity(sign($x[0])), O::ZERO] };
    (asin $x:ident) => { [if sign($x[0]) < 0 { quarter_turns::<O, -1>() } else { quarter_turns::<O, 1>() }, O::ZERO] };
    (acos $x:ident) => { [if sign($x[0]) < 0 { quarter_turns::<O, 2>() } else { O::ZERO }, O::ZERO] };
    (div $a:ident $b:ident) => { [infinity(sign($a[0])), O::ZERO] };
    (cdiv $a:ident $b:ident) => { [infinity(sign($a[0])), infinity(sign($a[1]))] };
    (mul_div $a:ident $b:ident $c:ident) => { [infinity(sign($a[0]) * sign($b[0])), O::ZERO] };
    (log $x:ident $base:ident) => { [infinity(sign_of_log($x[0], $base[0])), O::ZERO] };
    // `sqrt` and `acosh` are 0 at their ends, and the domain of `pow` has no nearest one.
    ($($other:ident)*) => { [O::ZERO; 2] };
}
pub(super) use beyond_domain;

#[inline(always)]
pub fn sign<T: Fixed>(x: T) -> i8 {
    x.cmp(&T::ZERO) as i8
}

/// The end of the format that has this sign, or 0.
#[inline(always)]
pub fn infinity<O: Fixed>(sign: i8) -> O {
    match sign {
        ..0 => O::MIN,
        0 => O::ZERO,
        1.. => O::MAX,
    }
}

/// The value nearest to `COUNT` · π/2, for -1, 1 or 2, in a format of up to 64 bits. It saturates.
#[inline(always)]
pub fn quarter_turns<O: Fixed, const COUNT: i8>() -> O {
    let size = const {
        let pi: Wide<3> = PI.to_limbs();
        pi.shifted_right(2 - COUNT.unsigned_abs() as u32).nearest(O::FRAC_NBITS)
    };
    from_raw(if COUNT < 0 { -size } else { size }.max(to_raw(O::MIN)).min(to_raw(O::MAX)))
}

/// The sign of ln x / ln `base` where that has no value. A negative x stands for 0, and a base of 1 makes
/// it ln x / 0. Towards a base of 0, the quotient vanishes.
#[inline(always)]
pub fn sign_of_log<T: Fixed, U: Fixed>(x: T, base: U) -> i8 {
    let (x, base) = (to_raw(x).cmp(&(1 << T::FRAC_NBITS)) as i8, to_raw(base));
    match base {
        ..=0 => 0,
        _ if base < 1 << U::FRAC_NBITS => -x,
        _ => x,
    }
}
