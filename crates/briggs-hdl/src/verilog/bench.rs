//! The self-checking bench.

use briggs::dynamic::Format;
use fastrand::Rng;

use super::module::literal;
use super::{Timing, header, ports};
use crate::program::Program;
use crate::request::Request;
use crate::sizing::inputs;
use crate::sizing::reference::Reference;

/// The low bits of each value side by side, the first lowest.
fn pack(fields: impl Iterator<Item = (i64, u32)>) -> i128 {
    let place = |(packed, offset): (i128, u32), (value, width): (i64, u32)| {
        (packed | (i128::from(value) & ((1 << width) - 1)) << offset, offset + width)
    };
    fields.fold((0, 0), place).0
}

/// `{m_axis_tuser, m_axis_tdata}` for these results, which are `None` outside the domain.
fn output(program: &Program, parts: Option<[i64; 2]>, saturated: bool) -> String {
    let ((least, greatest), width) = (program.output.raw_limits(), ports::padded(program.output));
    let values =
        parts.unwrap_or_default().map(|part| (part.clamp(least as i64, greatest as i64), width));
    let flags = if parts.is_some() { saturated.into() } else { 2 };
    let fields = values.into_iter().take(program.results.len()).chain([(flags, 2)]);
    literal(pack(fields), ports::output_width(program) + 2)
}

pub fn bench(request: &Request, program: &Program, count: usize) -> String {
    let (formats, reference) = (request.arguments(), Reference::new(request));
    let inputs = inputs::varied(&formats, count.max(1));
    let (least, greatest) = request.output.raw_limits();
    let beyond = |part: &i64| !(least..=greatest).contains(&i128::from(*part));
    let (mut cases, mut random) = (String::new(), Rng::with_seed(1561));
    for (number, (input, answer)) in inputs.iter().zip(program.run(&inputs)).enumerate() {
        // The core must ignore the padding, so it is filled with noise.
        let fields = |(&raw, format): (&i64, &Format)| {
            [(raw, format.bits()), (random.i64(..), ports::padded(*format) - format.bits())]
        };
        let data =
            literal(pack(input.iter().zip(&formats).flat_map(fields)), ports::input_width(program));
        let limits = reference.exact(*input).map(|exact| exact.map(|part| reference.limits(part)));
        let must = limits.iter().flatten().any(|ends| ends.iter().all(beyond));
        let may = limits.iter().flatten().flatten().any(beyond);
        let [low, high] = [(0, must), (1, may)].map(|(end, saturated)| {
            output(program, limits.map(|limits| limits.map(|ends| ends[end])), saturated)
        });
        let model = output(program, answer, answer.iter().flatten().any(beyond));
        cases += &format!("    cases[{number}] = {{{data}, {low}, {high}, {model}}};\n");
    }

    let (Timing { latency, interval }, part) =
        (Timing::of(request, program), ports::padded(request.output));
    let settings = [
        ("@NAME@", request.name.clone()),
        ("@COUNT@", inputs.len().to_string()),
        ("@LATENCY@", latency.to_string()),
        ("@INTERVAL@", interval.to_string()),
        ("@IN@", ports::input_width(program).to_string()),
        ("@PART@", part.to_string()),
        ("@PARTS@", program.results.len().to_string()),
        ("@SIGN@", literal(i128::from(request.output.is_signed()) << (part - 1), part)),
        ("@CASES@", cases),
    ];
    let fill = |text: String, (mark, value): &(&str, String)| text.replace(mark, value);
    header::for_bench(request, inputs.len())
        + &settings.iter().fold(include_str!("bench.v").into(), fill)
}
