//! Functions and engines by name.

use briggs::dynamic::{Function, Method};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::note;

/// Our name for a function, and what C, NumPy and MATLAB call it.
const ALIASES: &[(&str, &[&str])] = &[
    ("exp2", &["pow2"]),
    ("exp10", &["pow10"]),
    ("exp_m1", &["expm1"]),
    ("pow", &["power"]),
    ("ln_1p", &["log1p", "ln1p"]),
    ("div", &["divide"]),
    ("recip", &["reciprocal"]),
    ("rsqrt", &["invsqrt"]),
    ("asinh", &["arcsinh", "arsinh"]),
    ("acosh", &["arccosh", "arcosh"]),
    ("atanh", &["arctanh", "artanh"]),
    ("sin_cos", &["sincos"]),
    ("asin", &["arcsin"]),
    ("acos", &["arccos"]),
    ("atan", &["arctan"]),
    ("atan2", &["arctan2"]),
    ("cln", &["clog"]),
    ("sigmoid", &["logistic", "expit"]),
    ("to_degrees", &["rad2deg"]),
    ("to_radians", &["deg2rad"]),
    ("amplitude_to_db", &["mag2db"]),
    ("power_to_db", &["pow2db"]),
    ("db_to_amplitude", &["db2mag"]),
    ("db_to_power", &["db2pow"]),
];

/// A function as the user named it. What `log` means depends on the number of arguments.
#[derive(Clone, Copy)]
pub struct Name {
    function: Function,
    is_log: bool,
}

impl Name {
    /// The functions that it may mean, the one with the most arguments first.
    pub fn meanings(self) -> Vec<Function> {
        let natural = (self.is_log && self.function != Function::Ln).then_some(Function::Ln);
        [self.function].into_iter().chain(natural).collect()
    }

    /// The function that it means with `count` arguments. This says so if `log` is taken as natural.
    pub fn resolve(self, count: usize) -> Function {
        if self.is_log && count == 1 {
            note("log of one argument is the natural logarithm, ln; log2 and log10 are the others");
            return Function::Ln;
        }
        self.function
    }
}

pub fn name() -> impl TypedValueParser<Value = Name> {
    let aliases =
        |name| ALIASES.iter().filter(move |entry| entry.0 == name).flat_map(|entry| entry.1);
    let names = Function::ALL.iter().map(|function| function.name()).filter(|&name| name != "log");
    let values = names.chain(["log"]).map(|name| PossibleValue::new(name).aliases(aliases(name)));
    PossibleValuesParser::new(values).try_map(|text| {
        let text = text.to_ascii_lowercase();
        let ours =
            ALIASES.iter().find(|entry| entry.1.contains(&&*text)).map_or(&*text, |entry| entry.0);
        let is_log = ours == "log";
        let function = Function::from_name(ours).or(is_log.then_some(Function::Ln));
        function.map(|function| Name { function, is_log }).ok_or("no such function")
    })
}

/// For commands that are given no arguments to count.
pub fn function() -> impl TypedValueParser<Value = Function> {
    name().map(|name| name.function)
}

/// Every engine gives the same bits.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Engine {
    Fast,
    Cordic,
    Bkm,
}

impl From<Engine> for Method {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Fast => Self::Fast,
            Engine::Cordic => Self::Cordic,
            Engine::Bkm => Self::Bkm,
        }
    }
}
