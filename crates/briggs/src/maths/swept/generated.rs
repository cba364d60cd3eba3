//! Written by `cargo xtask tables`; do not edit.

use fixed::traits::Fixed;
use fixed::types::*;

use crate::maths::catalogue::Id;
use crate::number::format::Format;

const fn pair<I: Fixed, O: Fixed>() -> [Format; 2] {
    [Format::describing::<I>(), Format::describing::<O>()]
}

/// For a function that is swept from each format of 8 and 16 bits to the same, its other pairs of formats.
#[rustfmt::skip]
pub const fn beyond_short_formats(id: Id) -> Option<&'static [[Format; 2]]> {
    Some(match id {
        Id::Exp10 | Id::ExpM1 | Id::Ln1p | Id::Recip | Id::Sqrt | Id::Rsqrt | Id::Sinh
        | Id::SinhCosh | Id::Tanh | Id::Asinh | Id::Acosh | Id::Atanh | Id::Cbrt | Id::Sigmoid
        | Id::Softplus | Id::Logit | Id::ToDegrees | Id::ToRadians | Id::SinCosDegrees | Id::Erf | Id::Erfc
        | Id::NormalCdf | Id::Silu | Id::Gelu | Id::Sinc => const { &[] },
        Id::Cosh => const { &[pair::<I16F16, I16F16>()] },
        Id::Tan => const { &[pair::<I1F15, I2F14>()] },
        Id::Asin | Id::Acos | Id::Atan => const { &[pair::<I1F15, I3F13>()] },
        Id::Log2 | Id::Log10 => const { &[pair::<I1F15, I5F11>()] },
        Id::Ln => const { &[pair::<I1F15, I5F11>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::AmplitudeToDb | Id::PowerToDb => const { &[pair::<I1F15, I8F8>()] },
        Id::Sin | Id::Cos | Id::SinCos => const { &[pair::<I3F13, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::Exp2 => const { &[pair::<I5F11, I1F15>()] },
        Id::Exp => const { &[pair::<I5F11, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::DbToAmplitude | Id::DbToPower => const { &[pair::<I8F8, I1F15>()] },
        Id::SinCosTurns => const { &[pair::<U0F16, I1F15>(), pair::<I0F16, I1F15>()] },
        _ => return None,
    })
}
