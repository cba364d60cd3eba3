//! Functions by name.

use briggs::dynamic::Function;

use super::program::Operation;
use crate::error::{ParseError, excerpt};

/// What C, NumPy and MATLAB call the library's functions.
const ALIASES: &[(&str, Function)] = &[
    ("pow2", Function::Exp2),
    ("pow10", Function::Exp10),
    ("expm1", Function::ExpM1),
    ("power", Function::Pow),
    ("log1p", Function::Ln1p),
    ("ln1p", Function::Ln1p),
    ("divide", Function::Div),
    ("reciprocal", Function::Recip),
    ("invsqrt", Function::Rsqrt),
    ("arcsinh", Function::Asinh),
    ("arsinh", Function::Asinh),
    ("arccosh", Function::Acosh),
    ("arcosh", Function::Acosh),
    ("arctanh", Function::Atanh),
    ("artanh", Function::Atanh),
    ("sincos", Function::SinCos),
    ("arcsin", Function::Asin),
    ("arccos", Function::Acos),
    ("arctan", Function::Atan),
    ("arctan2", Function::Atan2),
    ("clog", Function::Cln),
    ("logistic", Function::Sigmoid),
    ("expit", Function::Sigmoid),
    ("swish", Function::Silu),
    ("normcdf", Function::NormalCdf),
    ("ndtr", Function::NormalCdf),
    ("fma", Function::MulAdd),
    ("rad2deg", Function::ToDegrees),
    ("deg2rad", Function::ToRadians),
    ("mag2db", Function::AmplitudeToDb),
    ("pow2db", Function::PowerToDb),
    ("db2mag", Function::DbToAmplitude),
    ("db2pow", Function::DbToPower),
];

/// The functions that only formulas have.
const OWN: [(&str, Operation); 6] = [
    ("abs", Operation::Abs),
    ("min", Operation::Min),
    ("max", Operation::Max),
    ("floor", Operation::Floor),
    ("mod", Operation::Mod),
    ("i0", Operation::I0),
];

fn library_names() -> impl Iterator<Item = (&'static str, Function)> {
    Function::ALL.iter().map(|&function| (function.name(), function)).chain(ALIASES.iter().copied())
}

fn operations() -> impl Iterator<Item = (&'static str, Operation)> {
    library_names().map(|(name, function)| (name, Operation::Call(function))).chain(OWN)
}

/// The library's function of this name, or of this usual name elsewhere, in any letter case.
///
/// # Errors
/// If there is none. The message gives the nearest name.
///
/// ```
/// use briggs::dynamic::Function;
/// use briggs_formula::function_named;
///
/// assert_eq!(function_named("ArcTan"), Ok(Function::Atan));
/// assert!(function_named("sine").unwrap_err().to_string().ends_with("the nearest name is sin"));
/// ```
pub fn function_named(name: &str) -> Result<Function, ParseError> {
    match operation_named(name) {
        Some(Operation::Call(function)) => Ok(function),
        Some(_) => Err(ParseError::new(format!("{name} is for use in a formula, like {name}(…)"))),
        None => Err(ParseError::new(no_such_function(name))),
    }
}

pub(crate) fn operation_named(name: &str) -> Option<Operation> {
    operations().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, operation)| operation)
}

pub(crate) fn no_such_function(name: &str) -> String {
    let nearest = nearest(name, &mut operations().map(|(known, _)| known));
    format!("there is no function {}; the nearest name is {nearest}", excerpt(name))
}

/// The name that takes the fewest edits to reach, and of several such the shortest.
pub(crate) fn nearest<'a>(name: &str, known: &mut dyn Iterator<Item = &'a str>) -> &'a str {
    let name = excerpt(name).to_lowercase();
    known.min_by_key(|known| (strsim::osa_distance(&name, known), known.len())).unwrap_or_default()
}
