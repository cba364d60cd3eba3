//! The comment at the top of each file.

use briggs::dynamic::Function;

use super::page::{self, COLUMNS, Language};
use crate::describe::{Ledger, Precision};
use crate::format::PortFormat;
use crate::program::Program;
use crate::request::{Adders, CHECKABLE_BITS, Engine, Multiplier, Request, Rounding};
use crate::schedule::Timing;
use crate::sizing::spectrum::{self, SpuriousFreeRange};
use crate::sizing::table::{Reduction, Tables};
use crate::sizing::{Design, Sizes, Steps};

const LICENCE: &str =
    "This file is yours: use it for any purpose, under no licence condition, and with no warranty.";

/// Each line of `text` as a comment.
fn commented(text: &str, language: Language) -> String {
    let line = |line| format!("{} {line}", language.comment_mark()).trim_end().to_owned() + "\n";
    text.lines().map(line).collect()
}

/// The name of the core's function, or its formula in quotes. No formula has a quote of its own.
fn subject(request: &Request) -> String {
    request.formula().map_or(request.core_name().into(), |formula| format!("'{formula}'"))
}

/// The command that writes this core again.
fn command(request: &Request, language: &str) -> String {
    let Request { architecture, engine, rounding, name, tuser_bits, steps_per_stage, .. } = request;
    let formats = request.argument_formats();
    let words = [
        Some(format!("briggs hdl {}", subject(request))),
        Some(format!("--format {} --output-format {}", formats[0], request.output_format())),
        request.angle.map(|angle| format!("--angle={angle}")),
        request.own_angle_format().map(|format| format!("--angle-format {format}")),
        Some(format!("--architecture {architecture} --engine {engine} --rounding {rounding}")),
        (request.adders != Adders::Plain).then(|| format!("--adders {}", request.adders)),
        (request.multiplier == Multiplier::Dsp).then(|| "--multiplier dsp".into()),
        (*steps_per_stage > 1).then(|| format!("--steps-per-stage {steps_per_stage}")),
        request.tlast.then(|| "--tlast".into()),
        (*tuser_bits > 0).then(|| format!("--tuser {tuser_bits}")),
        (language != "verilog").then(|| format!("--language {language}")),
        Some(format!("--name {name}")),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// A labelled paragraph, with room left for the mark of a comment.
fn entry(label: &str, text: &str) -> String {
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    let lines = labels.zip(page::fill(text, COLUMNS - 15));
    lines.map(|(label, line)| format!("{label:<12}{line}\n")).collect()
}

fn fields<'a>(port: &str, fields: impl Iterator<Item = (&'a str, PortFormat)>) -> String {
    let mut offset = 0;
    let field = |(name, format): (&str, PortFormat)| {
        let low = offset;
        offset += format.padded_bits();
        format!("{name}, {format}, in {port}[{}:{low}]", low + format.bits() - 1)
    };
    fields.map(field).collect::<Vec<_>>().join("; ")
}

fn ports(request: &Request, program: &Program) -> String {
    let names = program.arguments.iter().map(|argument| match request.is_oscillator() {
        true => "step",
        false => program.registers[argument.0.0].as_str(),
    });
    let arguments = fields("s_axis_tdata", names.zip(request.argument_formats()));
    let results = program.results.iter().map(|it| (program.registers[it.0.0].as_str(), it.2));
    let units = match request.core_name() {
        "sin_cos_turns" | "rotate_turns" | "atan2_turns" | "phase" | "oscillator"
        | "to_polar_turns" => " Angles are in turns.",
        "sin_cos" | "atan2" | "to_polar" | "from_polar" | "asin" | "acos" | "atan" => {
            " Angles are in radians."
        }
        "sin" | "cos" | "tan" => " Angles are in radians.",
        "sin_cos_degrees" => " Angles are in degrees.",
        "rotate" if request.angle.is_none() => " Angles are in radians.",
        _ => "",
    };
    let meaning = match request.phase_result().map(|place| program.results[place].2) {
        Some(phase) if phase.is_signed() => " The angle wraps into [-1/2, 1/2).",
        Some(_) => " The angle wraps into [0, 1).",
        None if request.is_oscillator() => {
            " Their angle is the sum of all the steps before this one since reset."
        }
        None => "",
    };
    let mut sidebands = Vec::new();
    if request.tlast {
        sidebands.push("s_axis_tlast comes out with its result as m_axis_tlast.".into());
    }
    if request.tuser_bits > 0 {
        let top = request.tuser_bits + 1;
        sidebands.push(format!("s_axis_tuser comes out with its result in m_axis_tuser[{top}:2]."));
    }
    [
        entry("Arguments", &format!("{arguments}. Padding is ignored.{units}")),
        entry(
            "Results",
            &format!(
                "{}. Each is extended to whole bytes.{meaning}",
                fields("m_axis_tdata", results)
            ),
        ),
        entry(
            "Flags",
            "m_axis_tuser[0]: a result saturated. m_axis_tuser[1]: an argument is outside the \
             domain, and the results are 0.",
        ),
        if sidebands.is_empty() { String::new() } else { entry("Sidebands", &sidebands.join(" ")) },
    ]
    .concat()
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
        Rounding::Faithful if request.function == Function::Phase => {
            format!("Faithful: at most {bound:.3} ULP from the exact value, round the circle.")
        }
        Rounding::Faithful if request.phase_result().is_some() => format!(
            "Faithful: at most {bound:.3} ULP from the exact value, with the length clamped to its \
             format and the angle measured round the circle."
        ),
        Rounding::Faithful => format!(
            "Faithful: at most {bound:.3} ULP from the exact value, clamped to the output format."
        ),
        Rounding::Nearest => {
            "Nearest, with ties to even: at most 0.5 ULP, and the bits of briggs eval.".into()
        }
    };
    let bits = request.input_bits();
    let evidence = match design.measured {
        Some(_) => format!("The model was checked on every input, all 2^{bits}."),
        None => format!(
            "This is derived: there are too many inputs to check them all (over 2^{CHECKABLE_BITS})."
        ),
    };
    let (order, sizing) = match &design.sizes {
        Sizes::Steps(steps) => ("", sizing_of_steps(request, *steps)),
        Sizes::Tables(tables) if request.is_mixer() => ("", sizing_of_tables(tables)),
        Sizes::Tables(tables) => {
            (" It is monotonic wherever the function is.", sizing_of_tables(tables))
        }
    };
    entry("Error", &format!("{promise}{order} {evidence}")) + &entry("Sizing", &sizing)
}

fn sizing_of_tables(Tables { reduction, fits, .. }: &Tables) -> String {
    let fit = |&(segments, degree): &(usize, usize)| {
        format!("{segments} segment{} of degree {degree}", if segments == 1 { "" } else { "s" })
    };
    let range = match reduction {
        Reduction::Whole => "the whole argument, less any symmetry".into(),
        Reduction::Ramp => "the function at -|x|, to which max(x, 0) is added".into(),
        Reduction::Octaves => "the highest octave, into which the argument is shifted".into(),
        Reduction::Octant(octant) => {
            format!(
                "the sine and cosine of an eighth of a turn, in steps of 2^-{}",
                octant.phase_bits
            )
        }
    };
    format!("{}, for {range}.", Vec::from_iter(fits.iter().map(fit)).join(" and "))
}

fn sizing_of_steps(request: &Request, steps: Steps) -> String {
    let Steps { precision, derived: (derived, ledger), exceptions } = steps;
    match request.needs_exceptions() {
        _ if request.is_exact() => {
            "No bit is dropped, so the ledger has only the final rounding.".into()
        }
        false if precision != derived => format!(
            "Trimmed by running the model on every input, to {}. The error ledger had asked for {}.",
            sizes(precision, ledger, false),
            sizes(derived, ledger, false),
        ),
        listed => {
            let rounding = match (listed, request.rounding) {
                (true, _) => {
                    format!("A list of {exceptions} exceptions corrects the rounding.")
                }
                (_, Rounding::Nearest) => "An exact remainder settles the rounding.".into(),
                _ => "Rounding adds 0.5 ULP.".into(),
            };
            format!("By the error ledger: {}. {rounding}", sizes(derived, ledger, true))
        }
    }
}

fn spurs(program: &Program) -> String {
    let SpuriousFreeRange { step_bits, at_odd_multiples, at_worst } =
        spectrum::spurious_free_range(program);
    let [odd, worst] =
        [at_odd_multiples, at_worst].map(|decibels| (10.0 * decibels).floor() / 10.0);
    let text = format!(
        "The spurious-free range is at least {worst:.1} dB at every step that is a multiple of \
         2^-{step_bits} turns, and {odd:.1} dB at the odd multiples. It was measured on the model, \
         from the spectrum of cos + i sin over whole periods."
    );
    entry("Spurs", &text)
}

pub fn for_core(request: &Request, design: &Design, language: Language) -> String {
    let (program, Request { name, engine, architecture, .. }) = (&design.program, request);
    let Timing { latency, interval } = Timing::of(request, program);
    let clocks = if latency == 1 { "clock" } else { "clocks" };
    let every = if interval == 1 { "clock".into() } else { format!("{interval} clocks") };
    let method = match engine {
        Engine::Digits => "shift and subtract".into(),
        Engine::Table => "table and polynomial".into(),
        _ => engine.to_string().to_uppercase(),
    };
    let mut parts = vec![
        format!("{name}: {} by {method}, {architecture}.\n\n", subject(request)),
        format!(
            "Written by briggs {}, with\n  {}\n\n",
            env!("CARGO_PKG_VERSION"),
            command(request, language.name())
        ),
        ports(request, program),
        entry(
            "Latency",
            &format!("{latency} {clocks}, from taking the arguments to giving the results."),
        ),
        entry("Throughput", &format!("One result every {every}.")),
        accuracy(&request.datapath(), design),
    ];
    if request.is_oscillator() {
        parts.push(spurs(program));
    }
    if request.function == Function::Sqrt && *engine == Engine::Cordic {
        parts.push(entry(
            "Smaller",
            "--engine digits gives a smaller root, which rounds to nearest.",
        ));
    }
    commented(&format!("{}\n{LICENCE}", parts.concat()), language)
}

/// The text alone, with no marks of a comment.
pub fn for_model(request: &Request, design: &Design, language: &str) -> String {
    let Request { name, engine, architecture, .. } = request;
    format!(
        "{name}: the bit-true model of {} on the {engine} engine, {architecture}.\n\n\
         Written by briggs {}, with\n  {}\n\n{}{}\n{LICENCE}",
        subject(request),
        env!("CARGO_PKG_VERSION"),
        command(request, language),
        ports(request, &design.program),
        accuracy(&request.datapath(), design),
    )
}

pub fn for_bench(request: &Request, count: usize, language: Language) -> String {
    let text = format!(
        "{name}_tb: a self-checking bench for the core that is written by
  {}

It sends {count} cases, with random gaps, back-pressure and resets in mid-stream. Each result must
lie within limits from the correctly rounded library, and match the bit-true model. It prints
PASS, or FAIL and the cause.

{LICENCE}",
        command(request, language.name()),
        name = request.name,
    );
    commented(&text, language)
}
