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
        Id::Exp => const { &[pair::<I5F11, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::Exp2 => const { &[pair::<I5F11, I1F15>()] },
        Id::Exp10 => const { &[] },
        Id::ExpM1 => const { &[] },
        Id::Ln => const { &[pair::<I1F15, I5F11>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::Log2 => const { &[pair::<I1F15, I5F11>()] },
        Id::Log10 => const { &[pair::<I1F15, I5F11>()] },
        Id::Ln1p => const { &[] },
        Id::Recip => const { &[] },
        Id::Sqrt => const { &[] },
        Id::Rsqrt => const { &[] },
        Id::Sinh => const { &[] },
        Id::Cosh => const { &[pair::<I16F16, I16F16>()] },
        Id::SinhCosh => const { &[] },
        Id::Tanh => const { &[] },
        Id::Asinh => const { &[] },
        Id::Acosh => const { &[] },
        Id::Atanh => const { &[] },
        Id::Sin => const { &[pair::<I3F13, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::Cos => const { &[pair::<I3F13, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::SinCos => const { &[pair::<I3F13, I1F15>(), pair::<I16F16, I16F16>(), pair::<U16F16, U16F16>()] },
        Id::SinCosTurns => const { &[pair::<U0F16, I1F15>(), pair::<I0F16, I1F15>()] },
        Id::Tan => const { &[pair::<I1F15, I2F14>()] },
        Id::Asin => const { &[pair::<I1F15, I3F13>()] },
        Id::Acos => const { &[pair::<I1F15, I3F13>()] },
        Id::Atan => const { &[pair::<I1F15, I3F13>()] },
        Id::Cbrt => const { &[] },
        Id::Sigmoid => const { &[] },
        Id::Softplus => const { &[] },
        Id::Logit => const { &[] },
        Id::ToDegrees => const { &[] },
        Id::ToRadians => const { &[] },
        Id::SinCosDegrees => const { &[] },
        Id::AmplitudeToDb => const { &[pair::<I1F15, I8F8>()] },
        Id::PowerToDb => const { &[pair::<I1F15, I8F8>()] },
        Id::DbToAmplitude => const { &[pair::<I8F8, I1F15>()] },
        Id::DbToPower => const { &[pair::<I8F8, I1F15>()] },
        Id::Erf => const { &[] },
        Id::Erfc => const { &[] },
        Id::NormalCdf => const { &[] },
        Id::Silu => const { &[] },
        Id::Gelu => const { &[] },
        Id::Sinc => const { &[] },
        _ => return None,
    })
}
