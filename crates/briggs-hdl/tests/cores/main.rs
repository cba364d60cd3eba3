//! The generator, against the independent oracle. The simulations need Icarus Verilog and Verilator,
//! so they run only with `--ignored`.

mod promises;
mod refusals;
mod simulation;

use briggs_harness::format;
use briggs_hdl::{Core, Engine, Function, Request};

/// A request for each function on each engine, and for a rotator by a known angle.
fn catalogue(input: &str, output: &str) -> Vec<Request> {
    let mut requests = Vec::new();
    for &engine in Engine::ALL {
        for &function in engine.functions() {
            requests.push(request(function, input, output));
            requests.last_mut().unwrap().engine = engine;
        }
    }
    requests.push(request(Function::Rotate, input, output));
    requests.last_mut().unwrap().angle = Some("-2.5".parse().unwrap());
    requests
}

fn request(function: Function, input: &str, output: &str) -> Request {
    Request::new(function, format(input), format(output))
}

fn input_bits(request: &Request) -> u32 {
    request.arguments().iter().map(|format| format.bits()).sum()
}

fn generate(request: &Request) -> Core {
    Core::generate(request).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

/// A seeded format whose width is in `bits`.
fn random_format(random: &mut fastrand::Rng, bits: std::ops::RangeInclusive<u32>) -> String {
    let bits = random.u32(bits);
    let frac = random.u32(..=bits);
    format!("{}{}F{frac}", if random.u8(..4) == 0 { 'U' } else { 'I' }, bits - frac)
}
