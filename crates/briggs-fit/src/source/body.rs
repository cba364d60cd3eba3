//! The tables and the statements of a fitted function, which follow [`Fit::evaluate`] step by step.
//!
//! All arithmetic is in types of 32 or 64 bits, so the width of C's `int` does not matter. The
//! model has found that no signed value overflows, for any argument.

use std::fmt::Write;

use super::language::{Integer, Language, operand, shifted_down};
use super::request::Request;
use crate::fit::Fit;
use crate::fold::Fold;
use crate::machine::Shape;

/// The macro that declares a table in C.
pub const TABLE_MACRO: &str = "BRIGGS_FIT_TABLE";

const LINE_WIDTH: usize = 100;

pub struct Body {
    language: Language,
    pub tables: String,
    pub statements: String,
    declared: Vec<String>,
}

impl Body {
    pub fn new(language: Language, request: &Request, fit: &Fit) -> Self {
        let (tables, statements, declared) = Default::default();
        let mut body = Self { language, tables, statements, declared };
        let word = Integer { is_signed: true, bits: fit.shape.word };
        body.count_from_first(request);
        for (number, &fold) in (1..).zip(&fit.folds) {
            body.fold(number, fold);
        }
        body.find_segment(fit);
        body.polynomial(fit, word);
        body.finish(fit, word);
        let result = language.cast("y", word, Integer::of(request.output));
        body.line(&language.pick(format!("return {result};"), result));
        body
    }

    fn count_from_first(&mut self, request: &Request) {
        let (language, x) = (self.language, Integer::of(request.input));
        let (first, last) = (*request.arguments.start(), *request.arguments.end());
        let (least, greatest) = x.limits();
        self.comment("u counts the arguments from the first.");
        self.clamp(
            "x",
            Some(first).filter(|&it| it > least),
            Some(last).filter(|&it| it < greatest),
        );
        // The difference is under 2^24, so its low 32 bits are all of it.
        let (x, size) =
            (language.cast("x", x, Integer::U32), language.unsigned(first.unsigned_abs() as u32));
        let (sign, method) = if first < 0 { ('+', "add") } else { ('-', "sub") };
        let difference = language.pick(
            format!("{x} {sign} {size}"),
            format!("{}.wrapping_{method}({size})", operand(&x)),
        );
        self.set("uint32_t", "u", if first as u32 == 0 { &x } else { &difference });
    }

    fn fold(&mut self, number: usize, fold: Fold) {
        let (language, (lower, upper)) = (self.language, fold.centre());
        let kind = if fold.sum.is_some() { "odd" } else { "even" };
        let centre = f64::from(fold.mirror) / 2.0;
        self.comment(&format!("The function is {kind} about u = {centre}, so one side will do."));
        let [lower, upper] = [lower, upper].map(|end| language.unsigned(end));
        let mut is_below = format!("u < {upper}");
        if fold.sum.is_some() {
            self.set("const int", &format!("below{number}"), &is_below);
            is_below = format!("below{number}");
        }
        let distance = language.choice(&is_below, &format!("{lower} - u"), &format!("u - {upper}"));
        self.set("uint32_t", "u", &distance);
    }

    fn find_segment(&mut self, fit: &Fit) {
        let (language, bits) = (self.language, fit.index.block_bits);
        self.comment(match fit.index.levels.len() {
            _ if bits == 0 => "Each u has its own entry.",
            0 => "The top bits of u pick segment i.",
            _ => "The top bits of u pick block i. Its next bits pick one of 2^split[i] parts.",
        });
        let top = shifted_down("u", bits);
        let top = language.pick(top.clone(), format!("{} as usize", operand(&top)));
        self.set("uint32_t", "i", &top);
        for (number, level) in (1..).zip(&fit.index.levels) {
            let (split, _) = self.table(&format!("split{number}"), &widened(&level.splits));
            let (first, _) = self.table(&format!("first{number}"), &widened(&level.firsts));
            self.set("uint32_t", "u", &format!("({}) << {split}", self.place(bits)));
            let part = language
                .pick(format!("{first} + {}", operand(&top)), format!("{first} as usize + {top}"));
            self.set("uint32_t", "i", &part);
        }
    }

    /// The bits of u below those that have picked a block.
    fn place(&self, block_bits: u32) -> String {
        format!("u & {:#x}{}", (1_u32 << block_bits) - 1, self.language.pick("u", ""))
    }

    fn polynomial(&mut self, fit: &Fit, word: Integer) {
        let (language, Shape { degree, offset_bits, guard_bits, .. }) = (self.language, fit.shape);
        let (name, bits) = (language.name(word), fit.index.block_bits);
        if degree > 0 {
            self.comment(&format!(
                "t / 2^{offset_bits} is how far along its segment u lies. y has {guard_bits} guard bits."
            ));
            let offset = shifted_down(&self.place(bits), bits - offset_bits);
            self.set(&format!("const {name}"), "t", &language.cast(&offset, Integer::U32, word));
        }
        for (power, column) in fit.coefficients.iter().enumerate().rev() {
            let (entry, integer) = self.table(&format!("c{power}"), column);
            let mut sum = language.pick(entry.clone(), language.cast(&entry, integer, word));
            if power < degree {
                sum += &format!(" + ({})", shifted_down("y * t", offset_bits));
            }
            self.set(&name, "y", &shifted_down(&sum, if power == 0 { guard_bits } else { 0 }));
        }
    }

    fn finish(&mut self, fit: &Fit, word: Integer) {
        let language = self.language;
        for (number, fold) in fit.folds.iter().enumerate().rev() {
            let Some(sum) = fold.sum else { continue };
            let mirrored = if sum == 0 { "-y".into() } else { format!("{sum} - y") };
            let y = language.choice(&format!("below{}", number + 1), &mirrored, "y");
            self.set(&language.name(word), "y", &y);
        }
        self.clamp("y", fit.least.map(i128::from), fit.greatest.map(i128::from));
    }

    fn clamp(&mut self, name: &str, least: Option<i128>, greatest: Option<i128>) {
        let language = self.language;
        for (beyond, limit) in [('<', least), ('>', greatest)] {
            let Some(limit) = limit.map(|limit| language.literal(limit)) else { continue };
            let test = format!("{name} {beyond} {limit}");
            self.line(&language.pick(
                format!("if ({test}) {{ {name} = {limit}; }}"),
                format!("let {name} = {};", language.choice(&test, &limit, name)),
            ));
        }
    }

    /// Declares a table of the narrowest integers, and gives its entry `i` and their type.
    fn table(&mut self, name: &str, entries: &[i64]) -> (String, Integer) {
        let (language, count, integer) = (self.language, entries.len(), Integer::holding(entries));
        // Some signal processors have no type of exactly 8 bits.
        let (name, element) = (
            language.pick(name.into(), name.to_uppercase()),
            language.name(integer).replace("int8", "int_least8"),
        );
        self.tables += &language.pick(
            format!("    {TABLE_MACRO} {element} {name}[{count}] = {{"),
            format!("    const {name}: &[{element}; {count}] = &["),
        );
        let mut column = LINE_WIDTH;
        for &entry in entries {
            let entry = language.literal(entry.into());
            if column + entry.len() + 2 > LINE_WIDTH {
                self.tables += "\n       ";
                column = 7;
            }
            _ = write!(self.tables, " {entry},");
            column += entry.len() + 2;
        }
        self.tables += language.pick("\n    };\n", "\n    ];\n");
        (format!("{name}[i]"), integer)
    }

    /// Gives a variable a value. C declares it the first time, as a `c_type`.
    fn set(&mut self, c_type: &str, name: &str, value: &str) {
        let is_new = !self.declared.iter().any(|known| known == name);
        self.declared.push(name.into());
        let declaration = if is_new { format!("{c_type} ") } else { String::new() };
        self.line(&format!("{}{name} = {value};", self.language.pick(&*declaration, "let ")));
    }

    /// Begins a paragraph.
    fn comment(&mut self, text: &str) {
        self.statements.push('\n');
        self.line(&self.language.pick(format!("/* {text} */"), format!("// {text}")));
    }

    fn line(&mut self, text: &str) {
        _ = writeln!(self.statements, "    {text}");
    }
}

pub fn widened(column: &[u32]) -> Vec<i64> {
    column.iter().map(|&entry| entry.into()).collect()
}
