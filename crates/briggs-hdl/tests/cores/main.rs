//! The generator, against the independent oracle. What is slow, or needs Icarus Verilog, Verilator,
//! GHDL or Yosys, runs only with `--ignored`, as `.ci/hardware` does. It leaves out `long`.

mod area;
mod carry_save;
mod exact;
mod long;
mod models;
mod oscillator;
mod promises;
mod refusals;
mod simulation;
mod spread;
mod table;
mod text;

use briggs_harness::format;
use briggs_hdl::{Core, Engine, Request};

/// A request for each core that shifts and adds, and for a rotator by a known angle.
fn catalogue(input: &str, output: &str) -> Vec<Request> {
    let mut requests = Vec::new();
    for &engine in Engine::ALL.iter().filter(|&&engine| engine != Engine::Table) {
        for core in engine.cores() {
            requests.push(request(core, input, output));
            requests.last_mut().unwrap().engine = engine;
        }
    }
    requests.push(request("rotate", input, output));
    requests.last_mut().unwrap().angle = Some("-2.5".parse().unwrap());
    requests
}

/// Those of the catalogue that suit these formats: an oscillator needs fraction bits, for one.
fn suitable(input: &str, output: &str) -> Vec<Request> {
    let suiting: Vec<_> =
        catalogue(input, output).into_iter().filter(|it| it.check().is_ok()).collect();
    assert!(suiting.len() >= 28, "{input} to {output}");
    suiting
}

/// A format may end in extra fraction bits, as `I0F16+10` does.
fn request(core: &str, input: &str, output: &str) -> Request {
    let [input, output] = [input, output].map(|text| text.split_once('+').unwrap_or((text, "0")));
    let mut request = Request::named(core, format(input.0), format(output.0)).unwrap();
    request.input_extra_frac = input.1.parse().unwrap();
    request.output_extra_frac = output.1.parse().unwrap();
    request
}

/// Whether a request that still has its first name is for this core.
fn is(request: &Request, core: &str) -> bool {
    request.name.strip_prefix("briggs_") == Some(core)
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
