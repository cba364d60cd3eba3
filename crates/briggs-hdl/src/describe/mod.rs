//! Each function, written once as a program, with the ledger of its error.

mod bkm;
mod bound;
mod builder;
mod circular;
mod cordic;
mod exponential;
mod finish;
mod inverse;
mod ledger;
mod logistic;
mod octaves;
mod polar;
mod quotient;
mod reduce;
mod root;
mod scale;
pub mod table;
mod value;

use briggs::dynamic::Function;
use builder::Builder;
pub use finish::{Description, Exceptions};
pub use ledger::{Ledger, Precision, SECOND_ORDER};
use octaves::Exponent;
use reduce::Unit;

use crate::request::{Engine, Request};

/// The core for a checked request, at one precision.
pub fn describe(request: &Request, precision: Precision, exceptions: &Exceptions) -> Description {
    let mut builder = Builder::new(request, precision);
    let b = &mut builder;
    let ending = match (request.function, request.angle) {
        (Function::SinCos, _) => circular::sin_cos(b, Unit::Radians),
        (Function::SinCosTurns, _) => circular::sin_cos(b, Unit::Turns),
        (Function::Rotate, None) if request.variant().is_some() => circular::rotate(b, Unit::Turns),
        (Function::Rotate, None) => circular::rotate(b, Unit::Radians),
        (Function::Rotate, Some(angle)) => circular::rotate_by(b, angle),
        (Function::FromPolar, _) => circular::from_polar(b),
        (Function::ToPolar, _) if request.variant().is_some() => polar::to_polar(b, Unit::Turns),
        (Function::ToPolar, _) => polar::to_polar(b, Unit::Radians),
        (Function::Atan2, _) => polar::atan2(b, Unit::Radians),
        (Function::Atan2Turns, _) => polar::atan2(b, Unit::Turns),
        (Function::Phase, _) => polar::phase(b),
        (Function::Hypot, _) => polar::hypot(b),
        (Function::Ln, _) => polar::ln(b, Unit::Radians),
        (Function::Log2, _) => polar::ln(b, Unit::Octaves),
        (Function::Log10, _) => polar::ln(b, Unit::Decades),
        (Function::AmplitudeToDb, _) => polar::decibels(b, 3),
        (Function::PowerToDb, _) => polar::decibels(b, 2),
        (Function::Cln, _) => polar::cln(b),
        (Function::Exp, _) => exponential::exp(b, Exponent::Natural),
        (Function::Exp2, _) => exponential::exp(b, Exponent::Binary),
        (Function::DbToAmplitude, _) => exponential::exp(b, Exponent::Decibels(3)),
        (Function::DbToPower, _) => exponential::exp(b, Exponent::Decibels(2)),
        (Function::SinhCosh, _) => exponential::sinh_cosh(b),
        (Function::Cexp, _) => exponential::cexp(b),
        (Function::Sigmoid, _) => logistic::sigmoid(b),
        (Function::Tanh, _) => logistic::tanh(b),
        (Function::Asin, _) => inverse::asin(b),
        (Function::Acos, _) => inverse::acos(b),
        (Function::Atan, _) => inverse::atan(b),
        (Function::Atanh, _) => inverse::atanh(b),
        (Function::Sqrt, _) if request.engine == Engine::Digits => root::sqrt_by_digits(b),
        (Function::Sqrt, _) => root::sqrt(b),
        (Function::Rsqrt, _) => root::rsqrt(b),
        (Function::Div, _) => quotient::div(b),
        (Function::Recip, _) => quotient::recip(b),
        (other, _) => unreachable!("no engine lists {}", other.name()),
    };
    finish::finish(builder, ending, exceptions)
}
