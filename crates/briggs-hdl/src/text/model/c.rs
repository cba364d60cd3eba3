//! The model as a function in C99.
//!
//! A register is an unsigned word of 32, 64 or twice 64 bits, in which its sign is repeated up to the
//! top. So nothing overflows, and it does not matter how wide `int` is.

use std::ops::Range;

use super::steps::{Dialect, Printer};
use crate::format::PortFormat;
use crate::program::{Gate, Program, Sum};
use crate::request::Request;
use crate::sizing::Design;
use crate::text::{header, page};

struct C {
    /// The bits of a word.
    bits: u32,
}

impl C {
    fn new(program: &Program) -> Self {
        // Only a phase has 64 bits, and it needs no bit for a sign.
        let bits = |format: PortFormat| (format.bits() + u32::from(!format.is_signed())).min(64);
        let ports = program.arguments.iter().map(|argument| bits(argument.1));
        let widest = program.widths().into_iter().chain(ports).fold(32, u32::max);
        Self { bits: widest.next_power_of_two() }
    }

    /// The name of a helper. Models with words of one width share these.
    fn named(&self, helper: &str) -> String {
        format!("briggs{}_{helper}", self.bits)
    }

    /// The widest plain integer that a word is made from.
    fn plain(&self) -> String {
        format!("uint{}_t", self.bits.min(64))
    }

    /// The initialiser of a word.
    fn literal(&self, value: i128) -> String {
        match self.bits {
            32 => format!("{:#x}u", value as u32),
            64 => format!("{:#x}u", value as u64),
            _ => format!("{{{:#x}u, {:#x}u}}", (value >> 64) as u64, value as u64),
        }
    }

    /// A register, from the low bits of `value`.
    fn argument(&self, value: &str, format: PortFormat) -> String {
        let mask =
            if format.is_signed() { String::new() } else { format!(" & {}", mask(format.bits())) };
        let word = self.call("from", &[&format!("({}){value}{mask}", self.plain())]);
        if format.is_signed() {
            self.call("wrap", &[&word, &format.bits().to_string()])
        } else {
            word
        }
    }

    /// The helpers, and all that they need. A header has all, as it may share them with another.
    fn helpers(&self, body: &str, is_header: bool) -> String {
        let own = if self.bits > 64 { include_str!("wide.c") } else { include_str!("narrow.c") };
        let all =
            [own, include_str!("common.c")].concat().replace("@BITS@", &self.bits.to_string());
        let (all, mut kept) = (all.replace("@_", &self.named("")), String::new());
        for helper in all.rsplit_terminator("\n\n") {
            let name = helper.split_once('(').and_then(|(start, _)| start.rsplit(' ').next());
            let is_called =
                |name| [body, &kept].iter().any(|text| text.contains(&format!("{name}(")));
            if is_header || name.is_none_or(is_called) {
                kept = format!("{helper}\n\n{kept}");
            }
        }
        let guard = self.named("words").to_uppercase();
        format!(
            "#ifndef {guard}\n#define {guard}\n\n\
             /* A register: a signed number, whose sign is repeated up to the top of the word. */\n{kept}#endif\n"
        )
    }
}

fn mask(bits: u32) -> String {
    format!("{:#x}u", u64::MAX >> (64 - bits))
}

fn integer(format: PortFormat) -> String {
    let bits = format.bits().next_power_of_two().max(8);
    format!("{}int{bits}_t", if format.is_signed() { "" } else { "u" })
}

fn array(kind: &str, name: &str, entries: impl Iterator<Item = String>) -> String {
    let lines = page::fill(&Vec::from_iter(entries).join(", "), page::COLUMNS - 12);
    format!("static const {kind} {name}[] = {{\n    {},\n}};", lines.join("\n    "))
}

impl Dialect for C {
    fn truth(&self, value: bool) -> String {
        u8::from(value).to_string()
    }

    fn not(&self, operand: &str) -> String {
        format!("!{operand}")
    }

    fn gate(&self, gate: Gate) -> &'static str {
        match gate {
            Gate::And => "&",
            Gate::Or => "|",
            Gate::Xor => "^",
        }
    }

    fn bit(&self, register: &str, place: u32) -> String {
        self.call("bit", &[register, &place.min(self.bits - 1).to_string()])
    }

    fn negative(&self, register: &str) -> String {
        self.bit(register, self.bits)
    }

    fn all(&self, register: &str, places: Range<u32>, set: bool) -> String {
        let [low, count] = [places.start.min(self.bits - 1), self.bits.min(places.len() as u32)];
        self.call("all", &[register, &low.to_string(), &count.to_string(), &self.truth(set)])
    }

    fn constant(&self, value: i128) -> String {
        match self.literal(value) {
            pair if self.bits > 64 => self.call("halves", &[pair.trim_matches(['{', '}'])]),
            plain => plain,
        }
    }

    fn shifted(&self, register: &str, count: i32) -> String {
        match count.unsigned_abs() {
            distance if count > 0 => {
                self.call("down", &[register, &distance.min(self.bits - 1).to_string()])
            }
            distance if distance < self.bits => self.call("up", &[register, &distance.to_string()]),
            _ => self.constant(0),
        }
    }

    fn choice(&self, condition: &str, then: &str, otherwise: &str) -> String {
        format!("({condition} ? {then} : {otherwise})")
    }

    fn add(&self, first: &str, second: &str) -> String {
        self.call("add", &[first, second])
    }

    fn call(&self, helper: &str, arguments: &[&str]) -> String {
        format!("{}({})", self.named(helper), arguments.join(", "))
    }

    fn table(&self, name: &str, entries: &[i128]) -> String {
        array(&self.named("word"), name, entries.iter().map(|&entry| self.literal(entry)))
    }

    fn listed(&self, name: &str, key: &[(&str, u32)], list: &[u32]) -> [String; 2] {
        let key = key.iter().rfold(String::new(), |high, &(register, bits)| {
            let low = format!("((uint32_t){} & {})", self.call("low", &[register]), mask(bits));
            if high.is_empty() { low } else { format!("({high} << {bits} | {low})") }
        });
        let test = self.call("listed", &[&key, name, &list.len().to_string()]);
        [array("uint32_t", name, list.iter().map(u32::to_string)), test]
    }

    fn define(&self, name: &str, is_register: bool, value: &str) -> String {
        let kind = if is_register { self.named("word") } else { "int".into() };
        format!("const {kind} {}", self.assign(name, value))
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} = {value};")
    }
}

/// A header with a `static inline` function, or else a file whose function has external linkage.
pub fn c(request: &Request, design: &Design, is_header: bool) -> String {
    let (program, c) = (&design.program, C::new(&design.program));
    let (mut printer, word) = (Printer::new(&c, program), c.named("word"));
    let (mut parameters, mut body) = (Vec::new(), Vec::new());
    for (&(register, format), port) in program.arguments.iter().zip(request.argument_formats()) {
        let name = &printer.registers[register.0];
        let value = if request.is_oscillator() { "*phase".into() } else { format!("{name}_in") };
        body.push(format!("const {word} {name} = {};", c.argument(&value, format)));
        if request.is_oscillator() {
            parameters.push(format!("uint64_t *phase, {} step", integer(port)));
            // Flipping the sign bit and taking it off again repeats it, whatever the padding held.
            let (bits, sign) =
                (mask(port.bits()), u64::from(port.is_signed()) << (port.bits() - 1));
            body.push(format!("*phase += (((uint64_t)step & {bits}) ^ {sign:#x}u) - {sign:#x}u;"));
        } else {
            parameters.push(format!("{} {value}", integer(port)));
        }
        body.push(format!("(void){name};"));
    }

    let mut written = Vec::new();
    for step in &program.steps {
        let sums = step.sums.iter().flat_map(Sum::written);
        let sums = sums.map(|register| format!("{word} {};", printer.registers[register.0]));
        let flags = step.flags.iter().map(|(flag, _)| format!("int {};", printer.flags[flag.0]));
        let new = Vec::from_iter(sums.chain(flags).filter(|name| !written.contains(name)));
        body.push(format!("\n/* {} */", step.title));
        body.extend(new.iter().cloned());
        written.extend(new);
        body.push(format!("{{\n    {}\n}}", printer.step(step).join("\n").replace('\n', "\n    ")));
    }

    body.push(String::new());
    for &(register, _, format) in &program.results {
        let name = &printer.registers[register.0];
        let (kind, low) = (integer(format), c.call("low", &[name]));
        let value =
            if format.is_signed() { low } else { format!("({low} & {})", mask(format.bits())) };
        parameters.push(format!("{kind} *{name}_out"));
        body.push(format!("*{name}_out = ({kind}){value};"));
    }
    let [saturated, undefined] = printer.user_bits(program);
    body.push(format!("return {saturated} | {undefined} << 1;"));

    let indented = |line: &str| format!("    {line}").trim_end().to_owned() + "\n";
    let body: String = body.join("\n").lines().map(indented).collect();
    let signature = format!("int {}({})", request.name, parameters.join(", "));
    let state = match request.is_oscillator() {
        true => " It moves *phase on by the\n * step; set that to 0 for a reset.",
        false => "",
    };
    let comment =
        format!("/* Writes the raw results, and returns the two flags of m_axis_tuser.{state} */");
    let function = match is_header {
        true => {
            // Two different models of one name must clash, and not hide each other.
            let mix = |digest: u32, byte| digest.rotate_left(5).wrapping_add(byte).wrapping_mul(33);
            let digest = signature.bytes().chain(body.bytes()).map(u32::from).fold(0, mix);
            let guard = format!("BRIGGS_MODEL_{digest:08X}");
            format!(
                "#ifndef {guard}\n#define {guard}\n\n{comment}\nstatic inline {signature}\n{{\n{body}}}\n\n#endif\n"
            )
        }
        false => format!("{comment}\n{signature};\n\n{signature}\n{{\n{body}}}\n"),
    };
    let heading =
        header::for_model(request, design, "c").replace('\n', "\n * ").replace(" \n", "\n");
    format!("/* {heading}\n */\n#include <stdint.h>\n\n{}\n{function}", c.helpers(&body, is_header))
}
