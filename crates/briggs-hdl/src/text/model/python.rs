//! The model as a module of Python, whose integers have any length.

use std::ops::Range;

use super::steps::{Dialect, Printer};
use crate::format::PortFormat;
use crate::program::Gate;
use crate::request::{Adders, Request};
use crate::sizing::Design;
use crate::text::{header, page};

struct Python;

/// `name = ` and `entries` between `brackets`, on as many lines as they need.
fn collection(name: &str, brackets: [char; 2], entries: impl Iterator<Item = String>) -> String {
    let lines = page::fill(&Vec::from_iter(entries).join(", "), page::COLUMNS - 8);
    format!("{name} = {}\n    {},\n{}", brackets[0], lines.join("\n    "), brackets[1])
}

impl Dialect for Python {
    fn truth(&self, value: bool) -> String {
        if value { "True" } else { "False" }.into()
    }

    fn not(&self, operand: &str) -> String {
        format!("not {operand}")
    }

    fn gate(&self, gate: Gate) -> &'static str {
        match gate {
            Gate::And => "and",
            Gate::Or => "or",
            Gate::Xor => "!=",
        }
    }

    fn bit(&self, register: &str, place: u32) -> String {
        format!("({register} >> {place} & 1)")
    }

    fn negative(&self, register: &str) -> String {
        format!("({register} < 0)")
    }

    fn all(&self, register: &str, places: Range<u32>, set: bool) -> String {
        format!("(_wrap({register} >> {}, {}) == {})", places.start, places.len(), -i8::from(set))
    }

    fn constant(&self, value: i128) -> String {
        value.to_string()
    }

    fn shifted(&self, register: &str, count: i32) -> String {
        format!("({register} {} {})", if count > 0 { ">>" } else { "<<" }, count.abs())
    }

    fn choice(&self, condition: &str, then: &str, otherwise: &str) -> String {
        format!("({then} if {condition} else {otherwise})")
    }

    fn add(&self, first: &str, second: &str) -> String {
        format!("{first} + {second}")
    }

    fn call(&self, helper: &str, arguments: &[&str]) -> String {
        format!("_{helper}({})", arguments.join(", "))
    }

    fn table(&self, name: &str, entries: &[i128]) -> String {
        collection(name, ['(', ')'], entries.iter().map(i128::to_string))
    }

    fn listed(&self, name: &str, key: &[(&str, u32)], list: &[u32]) -> [String; 2] {
        let key = key.iter().rfold(String::new(), |high, (register, bits)| match &*high {
            "" => format!("{register} % {}", 1 << bits),
            _ => format!("({high}) * {0} + {register} % {0}", 1 << bits),
        });
        [
            collection(name, ['(', ')'], list.iter().map(u32::to_string)),
            format!("({key} in {name})"),
        ]
    }

    fn define(&self, name: &str, _: bool, value: &str) -> String {
        self.assign(name, value)
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} = {value}")
    }
}

fn argument(name: &str, format: PortFormat) -> String {
    format!("_argument({name}, {}, {})", format.bits(), Python.truth(format.is_signed()))
}

pub fn python(request: &Request, design: &Design) -> String {
    let (program, mut body) = (&design.program, Vec::new());
    let mut printer = Printer::new(&Python, program);
    let names =
        Vec::from_iter(program.arguments.iter().map(|it| printer.registers[it.0.0].clone()));
    let (parameters, state) = if request.is_oscillator() {
        let (step, phase) = (request.input_format(), &names[0]);
        body.push(format!("global _phase\n{phase} = _phase"));
        body.push(format!("_phase = (_phase + {}) % 2**{}", argument("step", step), step.frac()));
        ("step".into(), include_str!("oscillator.py"))
    } else {
        let formats = names.iter().zip(request.argument_formats());
        body.extend(formats.map(|(name, format)| format!("{name} = {}", argument(name, format))));
        let saves = request.adders == Adders::CarrySave;
        (names.join(", "), if saves { include_str!("carry_save.py") } else { "" })
    };
    for step in &program.steps {
        body.push(format!("\n# {}", step.title));
        body.extend(printer.step(step));
    }
    let results = program.results.iter().map(|(register, _, format)| {
        let name = &printer.registers[register.0];
        if format.is_signed() {
            format!("{name},")
        } else {
            format!("{name} % 2**{},", format.bits())
        }
    });
    let results = Vec::from_iter(results).join(" ");
    let [saturated, undefined] = printer.user_bits(program);
    body.push(format!("\nreturn ({results}), bool({saturated}) + 2 * bool({undefined})"));

    let indented = |line: &str| format!("    {line}").trim_end().to_owned() + "\n";
    let code = include_str!("model.py")
        .replace("@STATE@", state)
        .replace("@PARAMETERS@", &parameters)
        .replace("@BODY@\n", &body.join("\n").lines().map(indented).collect::<String>());
    format!("\"\"\"{}\n\"\"\"\n{code}", header::for_model(request, design, "python"))
}
