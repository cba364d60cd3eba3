//! The ports, timing and bits of released cores. `cores.tsv` was recorded from version 0.1.0, and
//! is never written again.

use briggs_harness::format;
use briggs_hdl::{Architecture, Core, Engine, Function, Request, Rounding};

fn choice<T: Copy + ToString>(all: &[T], name: &str) -> T {
    *all.iter().find(|choice| choice.to_string() == name).unwrap()
}

/// The function, engine, architecture, rounding, two formats, and then an angle, its format or `-`.
fn parse(line: &str) -> Request {
    let words: Vec<_> = line.split(' ').collect();
    let function = Function::from_name(words[0]).unwrap();
    let mut request = Request::new(function, format(words[4]), format(words[5]));
    request.engine = choice(Engine::ALL, words[1]);
    request.architecture = choice(Architecture::ALL, words[2]);
    request.rounding = choice(Rounding::ALL, words[3]);
    request.angle = words[6].parse().ok();
    request.angle_format = briggs_harness::parse_format(words[6]).ok();
    request
}

/// The widths of `s_axis_tdata` and `m_axis_tdata`. Every other port must be as released.
fn data_widths(verilog: &str) -> [u32; 2] {
    let list = verilog.split_once("\nmodule ").unwrap().1.split(['(', ')']).nth(1).unwrap();
    let ports: Vec<_> = list.split(',').map(str::trim).collect();
    let top = |port: &str| port.split(['[', ':']).nth(1).unwrap().parse::<u32>().unwrap();
    let [input, output] = [top(ports[4]), top(ports[7])];
    let released = format!(
        "input wire aclk, input wire aresetn, input wire s_axis_tvalid, output wire s_axis_tready, \
         input wire [{input}:0] s_axis_tdata, output wire m_axis_tvalid, input wire m_axis_tready, \
         output wire [{output}:0] m_axis_tdata, output wire [1:0] m_axis_tuser"
    );
    assert_eq!(ports.join(", "), released);
    [input + 1, output + 1]
}

/// Mixes `word` into `state`. It is written here so that no update of a crate can change it.
fn mix(state: u64, word: u64) -> u64 {
    let product = (state ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

/// A hash of the model's results and flags at 4,096 inputs, half of them of random size.
fn hash_of_bits(request: &Request, core: &Core) -> u64 {
    let (formats, mut noise) = (request.arguments(), 0);
    let mut input = |number: u64| -> Vec<i128> {
        let argument = |format: &briggs_hdl::Format| {
            noise = mix(noise, number);
            format.wrap(noise.into()) >> (number % 2 * (noise >> 40) % u64::from(format.bits()))
        };
        formats.iter().map(argument).collect()
    };
    let outcomes = core.evaluate_all(&(0..4096).map(&mut input).collect::<Vec<_>>()).unwrap();
    outcomes.iter().fold(0, |hash, outcome| {
        let flags = u64::from(outcome.saturated()) + 2 * u64::from(outcome.undefined());
        outcome.parts().iter().fold(mix(hash, flags), |hash, &part| mix(hash, part as u64))
    })
}

/// The widths of the data, the latency, the interval and the hash.
fn summary(line: &str) -> String {
    let request = parse(line);
    let core = Core::generate(&request).unwrap_or_else(|error| panic!("{line}: {error}"));
    let ([input, output], hash) = (data_widths(&core.verilog()), hash_of_bits(&request, &core));
    format!("{input} {output} {} {} {hash:016x}", core.latency(), core.interval())
}

#[test]
fn released_requests_keep_their_ports_latency_and_bits() {
    let rows: Vec<_> = include_str!("cores.tsv").lines().collect();
    assert!(rows.len() > 150);
    for row in rows {
        let (line, recorded) = row.split_once('\t').unwrap();
        assert_eq!(summary(line), recorded, "{line}");
    }
}
