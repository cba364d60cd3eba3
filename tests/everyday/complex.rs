//! `Complex` is a number wherever its format can hold 1, and the prelude keeps to its names.

use briggs::Complex;
use briggs::fixed::types::{I2F14, I16F16};
use briggs::num_traits::{One, Zero};

#[test]
fn operators_and_display() {
    let z = |re: i32, im: i32| Complex::new(I16F16::from_num(re), I16F16::from_num(im));
    assert_eq!(z(1, 2) * z(3, 4) + z(1, 0) - z(0, 1), z(-4, 9));
    assert_eq!(-(z(-5, 10) / z(3, 4)).conj(), z(-1, 2));
    assert_eq!(briggs::csqrt(z(-3, -4)).to_string(), "1-2i");
    assert_eq!(Complex::<I2F14>::one() + Complex::zero(), Complex::new(I2F14::ONE, I2F14::ZERO));
}

/// This compiles only while the prelude has no method of these names.
#[test]
fn a_users_own_methods_stay_unambiguous() {
    use briggs::prelude::*;
    macro_rules! own {
        ($($name:ident)*) => {
            trait Own: Sized {
                $(fn $name(self) -> u8 { 7 })*
            }
            impl Own for I16F16 {}
            impl Own for Complex<I16F16> {}
            $(assert_eq!(I16F16::ONE.exp().$name() + Complex::<I16F16>::zero().$name(), 14);)*
        };
    }
    own!(cbrt sigmoid softplus logit to_degrees to_radians sin_cos_degrees atan2_degrees);
    {
        own!(amplitude_to_db power_to_db db_to_amplitude db_to_power cmul phase try_mul try_powi);
    }
    {
        own!(erf erfc normal_cdf silu gelu sinc rotate_turns mul_div);
    }
}
