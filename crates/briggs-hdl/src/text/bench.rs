//! The self-checking bench: its cases, set into the template of either language.

use fastrand::Rng;

use super::header;
use super::page::Language;
use crate::program::{Answer, Arguments, Program};
use crate::request::Request;
use crate::schedule::{self, Timing};
use crate::sizing::inputs;
use crate::sizing::reference::Reference;

/// The low bits of each value side by side, the first lowest, in hexadecimal. The widths add up to
/// whole digits.
fn pack(fields: impl Iterator<Item = (i64, u32)>) -> String {
    let place = |(packed, offset): (i128, u32), (value, width): (i64, u32)| {
        (packed | (i128::from(value) & ((1 << width) - 1)) << offset, offset + width)
    };
    let (packed, width) = fields.fold((0, 0), place);
    format!("{packed:00$x}", width as usize / 4)
}

/// A digit for the two flags, and then `m_axis_tdata`.
fn output(program: &Program, parts: Answer, saturated: bool) -> String {
    let values = parts.unwrap_or_default().into_iter().zip(&program.results);
    let values = values.map(|(part, result)| (result.2.clamp(part), result.2.padded_bits()));
    let flags = if parts.is_some() { saturated.into() } else { 2 };
    pack(values.chain([(flags, 4)]))
}

/// For each input: `s_axis_tdata`, the two outputs that keep the promise, and the model's.
fn cases(request: &Request, program: &Program, inputs: &[Arguments]) -> Vec<String> {
    let (formats, reference) = (request.argument_formats(), Reference::new(&request.datapath()));
    let results = request.result_formats();
    // For each result, how many of some answers lie beyond its format.
    let beyond = |answers: Option<[[i64; 2]; 2]>| {
        let parts = results.iter().zip(answers.unwrap_or_default());
        parts.map(|(format, both)| both.iter().filter(|&&it| format.clamp(it) != it).count())
    };
    let (arguments, mut random) = (inputs::at_the_datapath(request, inputs), Rng::with_seed(1561));
    let case = |((input, &arguments), answer): ((&Arguments, &Arguments), Answer)| {
        // The core must ignore the padding, so it is filled with noise.
        let fields = input.iter().zip(&formats).flat_map(|(&raw, format)| {
            [(raw, format.bits()), (random.i64(..), format.padded_bits() - format.bits())]
        });
        let allowed = reference.exact(arguments).map(|exact| reference.allowed(exact));
        let [may, must] = [1, 2].map(|least| beyond(allowed).any(|count| count >= least));
        let [below, above] = [(0, must), (1, may)].map(|(side, saturated)| {
            output(program, allowed.map(|parts| parts.map(|both| both[side])), saturated)
        });
        let saturated = beyond(answer.map(|parts| parts.map(|part| [part; 2]))).any(|it| it > 0);
        let model = output(program, answer, saturated);
        [pack(fields), below, above, model].join("_")
    };
    inputs.iter().zip(&arguments).zip(program.run(&arguments)).map(case).collect()
}

pub fn bench(request: &Request, program: &Program, count: usize, language: Language) -> String {
    let inputs = inputs::varied(&request.argument_formats(), count.max(1));
    let row = |(number, digits): (usize, String)| match language {
        Language::Verilog => {
            format!("    cases[{number}] = {}'h{digits};", 4 * (digits.len() - 3))
        }
        Language::Vhdl => {
            format!(
                "    {number} => x\"{digits}\"{}",
                if number + 1 < inputs.len() { "," } else { "" }
            )
        }
    };
    let rows: Vec<_> = cases(request, program, &inputs).into_iter().enumerate().map(row).collect();

    let template = match language {
        Language::Verilog => include_str!("bench.v"),
        Language::Vhdl => include_str!("bench.vhd"),
    };
    // A line that starts with one of these marks is only for the cores that it names.
    let marks = [
        ("@TLAST@", request.tlast),
        ("@TUSER@", request.tuser_bits > 0),
        ("@OSCILLATOR@", request.is_oscillator()),
        ("@STATELESS@", !request.is_oscillator()),
    ];
    let lines = template.split_inclusive('\n').filter_map(|line| {
        let marked = marks.iter().find(|mark| line.starts_with(mark.0));
        marked.map_or(Some(line), |(mark, kept)| kept.then(|| &line[mark.len()..]))
    });

    let Timing { latency, interval } = Timing::of(request, program);
    let settings = [
        ("@NAME@", request.name.clone()),
        ("@COUNT@", inputs.len().to_string()),
        ("@LATENCY@", latency.to_string()),
        ("@INTERVAL@", interval.to_string()),
        ("@IN@", schedule::input_width(request).to_string()),
        ("@OUT@", schedule::output_width(request).to_string()),
        ("@PART@", request.output_format().padded_bits().to_string()),
        ("@USER@", request.tuser_bits.to_string()),
        ("@CASES@", rows.join("\n")),
    ];
    let fill = |text: String, (mark, value): &(&str, String)| text.replace(mark, value);
    header::for_bench(request, inputs.len(), language)
        + &settings.iter().fold(lines.collect(), fill)
}
