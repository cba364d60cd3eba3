//! The time of the whole correctly rounded call on each engine, over arguments below 4.

use briggs::dynamic::{Format, Function, Method};
use briggs::fixed::types::I16F16;
use briggs::{Bkm, Cordic, Engine, Fast};

use super::timing::{SAMPLES, spread, time};
use crate::signature;

/// A line of times for the call with a run-time format, and a line on the typed call.
pub fn times(function: Function, format: Format) -> String {
    let argument = |index, column| {
        let format = signature::own_format(function, column).unwrap_or(format);
        let size = (format.frac() + 2).min(format.bits() - 1);
        (u128::from(spread(index, column)) << 64 >> (128 - size)) as i128
    };
    let call = |method, raw: &[i128; 4]| {
        function.evaluate(method, &raw[..function.arguments()], format, format)
    };
    let samples = (0..SAMPLES).map(|index| std::array::from_fn(|column| argument(index, column)));
    let defined: Vec<_> = samples.filter(|raw| call(Method::Fast, raw).is_ok()).collect();
    if defined.is_empty() {
        return format!("{} is defined nowhere in {format}", function.name());
    }
    let line = |how: &str, time: &dyn Fn(Method) -> Option<f64>| {
        let entry = |&method| Some(format!("{method:?} {:.1} ns", time(method)?));
        let times = Method::ALL.iter().map(entry).collect::<Option<Vec<_>>>()?.join(", ");
        Some(format!("correctly rounded {} in {format}, {how}: {times}", function.name()))
    };
    let dynamic =
        line("format chosen at run time", &|method| Some(time(&defined, |raw| call(method, raw))));
    let typed = line("typed as in Rust", &|method| {
        let arguments: Vec<_> =
            defined.iter().map(|raw| I16F16::from_bits(raw[0] as i32)).collect();
        match method {
            _ if format != Format::of::<I16F16>() => None,
            Method::Fast => typed::<Fast>(function, &arguments),
            Method::Cordic => typed::<Cordic>(function, &arguments),
            Method::Bkm => typed::<Bkm>(function, &arguments),
            _ => None,
        }
    });
    let typed = typed.unwrap_or_else(|| {
        "a typed call in Rust is quicker; those of exp, ln, sqrt and sin_cos in I16F16 can be timed here".into()
    });
    dynamic.into_iter().chain([typed]).collect::<Vec<_>>().join("\n")
}

/// Each typed call adds to the time that installing takes, so there are only these.
fn typed<E: Engine>(function: Function, arguments: &[I16F16]) -> Option<f64> {
    Some(match function {
        Function::Exp => time(arguments, |&x| E::exp::<_, I16F16>(x)),
        Function::Ln => time(arguments, |&x| E::ln::<_, I16F16>(x)),
        Function::Sqrt => time(arguments, |&x| E::sqrt::<_, I16F16>(x)),
        Function::SinCos => time(arguments, |&x| E::sin_cos::<_, I16F16>(x)),
        _ => return None,
    })
}
