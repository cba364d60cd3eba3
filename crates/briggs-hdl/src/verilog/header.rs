//! The comment at the top of each file.

use briggs::dynamic::{Format, Function};

use super::{Timing, ports};
use crate::describe::{Ledger, Precision};
use crate::program::{Program, Register};
use crate::request::{CHECKABLE_BITS, Request, Rounding};
use crate::sizing::Design;

const LICENCE: &str = "// This file is yours: use it for any purpose, under no licence condition, and with no warranty.\n";

/// The command that writes this core again.
fn command(request: &Request) -> String {
    let Request { input, output, architecture, engine, rounding, name, .. } = request;
    let angle = request.angle.map(|angle| format!(" --angle={angle}"));
    let angle = angle.or(request.angle_format.map(|format| format!(" --angle-format {format}")));
    format!(
        "briggs hdl {} --format {input} --output-format {output}{} --architecture {architecture} \
         --engine {engine} --rounding {rounding} --name {name}",
        request.function.name(),
        angle.unwrap_or_default(),
    )
}

/// A labelled paragraph, wrapped to 100 columns.
fn entry(label: &str, text: &str) -> String {
    let mut lines = vec![format!("// {label:<11}")];
    for word in text.split(' ') {
        if lines.last().is_some_and(|line| line.len() + word.len() >= 100) {
            lines.push(format!("// {:<11}", ""));
        }
        lines.last_mut().expect("there is a first line").extend([" ", word]);
    }
    lines.join("\n") + "\n"
}

fn fields(
    program: &Program,
    port: &str,
    fields: impl Iterator<Item = (Register, Format)>,
) -> String {
    let mut offset = 0;
    let field = |(register, format): (Register, Format)| {
        let (name, low) = (&program.registers[register.0], offset);
        offset += ports::padded(format);
        format!("{name}, {format}, in {port}[{}:{low}]", low + format.bits() - 1)
    };
    fields.map(field).collect::<Vec<_>>().join("; ")
}

/// To three places, so that a bound stays one.
fn rounded_up(ulps: f64) -> f64 {
    (ulps * 1000.0).ceil() / 1000.0
}

/// The sizes, with what each costs if `ledger` is theirs. Some cores have no angles.
fn sizes(precision: Precision, ledger: Ledger, with_costs: bool) -> String {
    let entries = [
        (format!("steps down to 2^-{}", precision.steps), ledger.steps),
        (format!("{} fraction bits in x and y", precision.vector), ledger.vector),
        (format!("{} in angles and logarithms", precision.angle), ledger.angle),
    ];
    let shown = entries.into_iter().take(if ledger.angle == 0.0 { 2 } else { 3 });
    let shown =
        shown.map(
            |(size, cost)| {
                if with_costs { format!("{size} ({:.3} ULP)", rounded_up(cost)) } else { size }
            },
        );
    shown.collect::<Vec<_>>().join(", ")
}

fn accuracy(request: &Request, design: &Design) -> String {
    let bound = rounded_up(design.error_bound(request));
    let promise = match request.rounding {
        Rounding::Faithful => format!(
            "Faithful: at most {bound:.3} ULP from the exact value, clamped to the output format."
        ),
        Rounding::Nearest => {
            "Nearest, with ties to even: at most 0.5 ULP, and the bits of briggs eval.".into()
        }
    };
    let (bits, (derived, ledger)) = (request.input_bits(), design.derived);
    let evidence = match design.measured {
        Some(_) => format!("The model was checked on every input, all 2^{bits}."),
        None => format!(
            "This is derived: there are too many inputs to check them all (over 2^{CHECKABLE_BITS})."
        ),
    };
    let sizing = match (request.function, request.needs_exceptions()) {
        (Function::Div, _) => {
            "No bit is dropped, so the ledger has only the final rounding.".into()
        }
        (_, false) if design.precision != derived => format!(
            "Trimmed by running the model on every input, to {}. The error ledger had asked for {}.",
            sizes(design.precision, ledger, false),
            sizes(derived, ledger, false),
        ),
        (_, listed) => {
            let rounding = match (listed, request.rounding) {
                (true, _) => {
                    format!("A list of {} exceptions corrects the rounding.", design.exceptions)
                }
                (_, Rounding::Nearest) => "An exact remainder settles the rounding.".into(),
                _ => "Rounding adds 0.5 ULP.".into(),
            };
            format!("By the error ledger: {}. {rounding}", sizes(derived, ledger, true))
        }
    };
    entry("Error", &format!("{promise} {evidence}")) + &entry("Sizing", &sizing)
}

pub fn for_core(request: &Request, design: &Design) -> String {
    let (program, Request { name, engine, architecture, .. }) = (&design.program, request);
    let Timing { latency, interval } = Timing::of(request, program);
    let arguments = fields(program, "s_axis_tdata", program.arguments.iter().copied());
    let results = fields(
        program,
        "m_axis_tdata",
        program.results.iter().map(|result| (result.0, program.output)),
    );
    let units = match request.function {
        Function::SinCosTurns | Function::Atan2Turns => " Angles are in turns.",
        Function::SinCos | Function::Atan2 | Function::ToPolar => " Angles are in radians.",
        Function::Rotate if request.angle.is_none() => " Angles are in radians.",
        _ => "",
    };
    let every = if interval == 1 { "clock".into() } else { format!("{interval} clocks") };
    [
        format!("// {name}: {} by {}, {architecture}.\n//\n", request.function.name(), engine.to_string().to_uppercase()),
        format!("// Written by briggs {}, with\n//   {}\n//\n", env!("CARGO_PKG_VERSION"), command(request)),
        entry("Arguments", &format!("{arguments}. Padding is ignored.{units}")),
        entry("Results", &format!("{results}. Each is extended to whole bytes.")),
        entry("Flags", "m_axis_tuser[0]: a result saturated. m_axis_tuser[1]: an argument is outside the domain, and the results are 0."),
        entry("Latency", &format!("{latency} clocks, from taking the arguments to giving the results.")),
        entry("Throughput", &format!("One result every {every}.")),
        accuracy(request, design),
        format!("//\n{LICENCE}"),
    ]
    .concat()
}

pub fn for_bench(request: &Request, count: usize) -> String {
    format!(
        "// {name}_tb: a self-checking bench for the core that is written by
//   {}
//
// It sends {count} cases, with random gaps, back-pressure and a reset in mid-stream. Each result must
// lie within limits from the correctly rounded library, and match the bit-true model. It prints
// PASS, or FAIL and the cause.
//
{LICENCE}",
        command(request),
        name = request.name,
    )
}
