//! Each function, written once as a program, with the ledger of its error.

mod algebraic;
mod bkm;
mod builder;
mod circular;
mod cordic;
mod exponential;
mod finish;
mod ledger;
mod polar;
mod reduce;
mod value;

use briggs::dynamic::Function;
use builder::Builder;
pub use finish::{Description, Exceptions};
pub use ledger::{Ledger, Precision};
use reduce::Unit;

use crate::request::Request;

/// The core for a checked request, at one precision.
pub fn describe(request: &Request, precision: Precision, exceptions: &Exceptions) -> Description {
    let mut builder = Builder::new(request, precision);
    let b = &mut builder;
    let ending = match (request.function, request.angle) {
        (Function::SinCos, _) => circular::sin_cos(b, Unit::Radians),
        (Function::SinCosTurns, _) => circular::sin_cos(b, Unit::Turns),
        (Function::Rotate, None) => circular::rotate(b),
        (Function::Rotate, Some(angle)) => circular::rotate_by(b, angle),
        (Function::ToPolar, _) => polar::to_polar(b),
        (Function::Atan2, _) => polar::atan2(b, Unit::Radians),
        (Function::Atan2Turns, _) => polar::atan2(b, Unit::Turns),
        (Function::Hypot, _) => polar::hypot(b),
        (Function::Ln, _) => polar::ln(b),
        (Function::Cln, _) => polar::cln(b),
        (Function::Exp, _) => exponential::exp(b),
        (Function::SinhCosh, _) => exponential::sinh_cosh(b),
        (Function::Cexp, _) => exponential::cexp(b),
        (Function::Sqrt, _) => algebraic::sqrt(b),
        (Function::Div, _) => algebraic::div(b),
        (other, _) => unreachable!("no engine lists {}", other.name()),
    };
    finish::finish(builder, ending, exceptions)
}
