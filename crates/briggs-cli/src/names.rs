//! Functions and engines by name.

use briggs::dynamic::{Function, Method};
use clap::builder::{PossibleValuesParser, TypedValueParser};

pub fn function() -> impl TypedValueParser<Value = Function> {
    let names = PossibleValuesParser::new(Function::ALL.iter().map(|function| function.name()));
    names.try_map(|name| Function::from_name(&name.to_ascii_lowercase()).ok_or("no such function"))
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
