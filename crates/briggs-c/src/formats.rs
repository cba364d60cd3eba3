//! The formats, under the names that they have in C.
#![forbid(unsafe_code)]

use briggs::fixed::types;

use crate::declaration::{Format, Named};

macro_rules! formats {
    ($($name:ident = $type:ident),* $(,)?) => {$(
        #[allow(non_camel_case_types, reason = "the name goes into symbols as it is")]
        pub type $name = types::$type;

        impl Named for $name {
            const FORMAT: Format = Format {
                name: stringify!($name),
                signed: Self::IS_SIGNED,
                bits: Self::INT_NBITS + Self::FRAC_NBITS,
                frac: Self::FRAC_NBITS,
            };
        }
    )*};
}

// Every function comes in these.
formats!(i1f15 = I1F15, i1f31 = I1F31, i16f16 = I16F16, i8f24 = I8F24, i32f32 = I32F32);
// The rest go with Q15 and Q31. These hold an angle in radians.
formats!(i3f13 = I3F13, i3f29 = I3F29);
// A phase word: a fraction of a turn, which wraps as the integer does.
formats!(u0f16 = U0F16, u0f32 = U0F32);
// A logarithm.
formats!(i5f11 = I5F11, i6f26 = I6F26);
// A level in decibels.
formats!(i8f8 = I8F8, i9f23 = I9F23);
// The length of a vector.
formats!(i2f14 = I2F14, i2f30 = I2F30);
