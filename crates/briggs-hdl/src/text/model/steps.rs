//! The steps of a program as statements, in any language that can spell a few operations.

use std::ops::Range;

use crate::program::{Condition, Gate, Logic, Operand, Program, Saved, Step, Sum, Term, compress};

/// How a language spells each operation. Registers hold signed integers.
pub trait Dialect {
    fn truth(&self, value: bool) -> String;
    fn not(&self, operand: &str) -> String;
    fn gate(&self, gate: Gate) -> &'static str;
    fn bit(&self, register: &str, place: u32) -> String;
    fn negative(&self, register: &str) -> String;
    fn all(&self, register: &str, places: Range<u32>, set: bool) -> String;
    fn constant(&self, value: i128) -> String;
    /// Shifts right and rounds down, or left by a negative count, which is not 0.
    fn shifted(&self, register: &str, count: i32) -> String;
    fn choice(&self, condition: &str, then: &str, otherwise: &str) -> String;
    fn add(&self, first: &str, second: &str) -> String;
    /// A call of a helper that the model comes with.
    fn call(&self, helper: &str, arguments: &[&str]) -> String;
    /// The declaration of a table.
    fn table(&self, name: &str, entries: &[i128]) -> String;
    /// The declaration of a sorted list, and whether it has the low bits of some registers.
    fn listed(&self, name: &str, key: &[(&str, u32)], list: &[u32]) -> [String; 2];
    /// Declares a name for the rest of the step, which holds a register's value or else a bit.
    fn define(&self, name: &str, is_register: bool, value: &str) -> String;
    fn assign(&self, name: &str, value: &str) -> String;
}

/// Each of `names` after `prefix`, and with its number if an earlier one is the same.
fn distinct<'a>(prefix: &str, names: impl Iterator<Item = &'a String> + Clone) -> Vec<String> {
    let name = |(number, name)| match names.clone().take(number).any(|other| other == name) {
        true => format!("{prefix}{name}_{number}"),
        false => format!("{prefix}{name}"),
    };
    names.clone().enumerate().map(name).collect()
}

pub struct Printer<'a> {
    dialect: &'a dyn Dialect,
    pub registers: Vec<String>,
    pub flags: Vec<String>,
    tests: Vec<String>,
    /// The statements of the present step.
    lines: Vec<String>,
}

impl<'a> Printer<'a> {
    pub fn new(dialect: &'a dyn Dialect, program: &Program) -> Self {
        let (registers, flags) =
            (distinct("", program.registers.iter()), distinct("flag_", program.flags.iter()));
        Self { dialect, registers, flags, tests: Vec::new(), lines: Vec::new() }
    }

    /// The bits of `m_axis_tuser` after the last step, from the lowest.
    pub fn user_bits(&self, program: &Program) -> [String; 2] {
        let saturated = Vec::from_iter(program.results.iter().map(|it| &*self.flags[it.1.0]));
        let or = format!(" {} ", self.dialect.gate(Gate::Or));
        [saturated.join(&or), self.flags[program.undefined.0].clone()]
    }

    /// The statements of a step.
    pub fn step(&mut self, step: &Step) -> Vec<String> {
        let dialect = self.dialect;
        self.tests = distinct("is_", step.tests.iter().map(|test| &test.name));
        for (number, test) in step.tests.iter().enumerate() {
            let value = self.logic(&test.logic);
            self.lines.push(dialect.define(&self.tests[number], false, &value));
        }
        let mut writes = Vec::new();
        for sum in &step.sums {
            let values = sum.saved.map(|saved| self.save(sum, saved).into());
            let values: Vec<_> = values.unwrap_or_else(|| vec![self.sum(sum)]);
            let names = sum.written().map(|register| self.registers[register.0].clone());
            writes.extend(names.zip(values).map(|(name, value)| (name, true, value)));
        }
        for (flag, logic) in &step.flags {
            writes.push((self.flags[flag.0].clone(), false, self.logic(logic)));
        }
        // All of a step reads the state from before it, so only its last value is stored at once.
        let mut stores = Vec::from_iter(writes.pop().map(|(name, _, value)| (name, value)));
        for (name, is_register, value) in writes {
            self.lines.push(dialect.define(&format!("next_{name}"), is_register, &value));
            stores.push((name.clone(), format!("next_{name}")));
        }
        self.lines.extend(stores.iter().map(|(name, value)| dialect.assign(name, value)));
        std::mem::take(&mut self.lines)
    }

    fn logic(&mut self, logic: &Logic) -> String {
        let (dialect, registers) = (self.dialect, &self.registers);
        match logic {
            Logic::Constant(known) => dialect.truth(*known),
            Logic::Flag(flag) => self.flags[flag.0].clone(),
            Logic::Negative(register) => dialect.negative(&registers[register.0]),
            Logic::Bit(register, place) => dialect.bit(&registers[register.0], *place),
            Logic::All(register, places, set) => {
                dialect.all(&registers[register.0], places.clone(), *set)
            }
            Logic::Listed(key, list) => {
                let key = Vec::from_iter(key.iter().map(|(it, bits)| (&*registers[it.0], *bits)));
                let [declaration, test] =
                    dialect.listed(&format!("list{}", self.lines.len()), &key, list);
                self.lines.push(declaration);
                test
            }
            Logic::Not(inner) => format!("({})", dialect.not(&self.logic(inner))),
            Logic::Gate(gate, inputs) => {
                let [first, second] = [self.logic(&inputs[0]), self.logic(&inputs[1])];
                format!("({first} {} {second})", dialect.gate(*gate))
            }
        }
    }

    fn condition(&self, condition: Condition) -> String {
        match condition {
            Condition::Passed(test) => self.tests[test].clone(),
            Condition::Failed(test) => format!("({})", self.dialect.not(&self.tests[test])),
            known => self.dialect.truth(known == Condition::Always),
        }
    }

    fn operand(&mut self, operand: &Operand) -> String {
        match operand {
            Operand::Shifted(register, 0) => self.registers[register.0].clone(),
            Operand::Shifted(it, count) => self.dialect.shifted(&self.registers[it.0], *count),
            Operand::Field(register, places) => {
                let moved = self.operand(&Operand::Shifted(*register, places.start));
                self.dialect.call("field", &[&moved, &places.len().to_string()])
            }
            Operand::Product([one, other]) => {
                self.dialect.call("times", &[&self.registers[one.0], &self.registers[other.0]])
            }
            Operand::Constant(value) => self.dialect.constant(*value),
            Operand::Table(index, entries) => {
                let name = format!("table{}", self.lines.len());
                self.lines.push(self.dialect.table(&name, entries));
                let weighted = |(place, &bit)| format!("{} * {}", 1 << place, self.condition(bit));
                format!(
                    "{name}[{}]",
                    Vec::from_iter(index.iter().enumerate().map(weighted)).join(" + ")
                )
            }
        }
    }

    fn term(&mut self, term: &Term, is_first: bool) -> String {
        let (dialect, minus) = (self.dialect, self.condition(term.minus));
        let options = term.options.iter().take(
            term.options.iter().take_while(|option| option.0 != Condition::Always).count() + 1,
        );
        let mut value = dialect.constant(0);
        for (condition, operand) in Vec::from_iter(options).into_iter().rev() {
            let operand = self.operand(operand);
            value = match condition {
                Condition::Always => operand,
                _ => dialect.choice(&self.condition(*condition), &operand, &value),
            };
        }
        if let Some(tail) = term.tail {
            let [yes, no] = [tail.before_negation(), tail.value].map(|it| dialect.constant(it));
            value = dialect.add(&value, &dialect.choice(&minus, &yes, &no));
        }
        match term.minus {
            Condition::Never => value,
            _ => dialect.call(if is_first { "invert_if" } else { "negate_if" }, &[&minus, &value]),
        }
    }

    /// The target and the carries of a sum that saves them.
    fn save(&mut self, sum: &Sum, Saved { bits, offset, .. }: Saved) -> [String; 2] {
        let (dialect, name) = (self.dialect, self.registers[sum.target.0].clone());
        let mut terms = Vec::new();
        for term in &sum.terms {
            let word = self.term(term, true);
            terms.push((self.hold(&name, &word), self.condition(term.minus)));
        }
        let [first, second] = compress(terms, |[a, b, c], minus| {
            [dialect.call("parity", &[&a, &b, &c]), dialect.call("carries", &[&a, &b, &c, &minus])]
                .map(|word| self.hold(&name, &word))
        });
        let low = self.hold(&name, &dialect.call("below", &[&second, &bits.to_string()]));
        let less = dialect.call("negate_if", &[&dialect.truth(true), &low]);
        let total = dialect.add(&dialect.add(&first, &second), &less);
        [
            dialect.call("wrap", &[&total, &sum.width.to_string()]),
            if offset == 0 { low } else { dialect.add(&low, &dialect.constant(offset)) },
        ]
    }

    /// A name for a word on the way to `register`.
    fn hold(&mut self, register: &str, word: &str) -> String {
        let name = format!("{register}_{}", self.lines.len());
        self.lines.push(self.dialect.define(&name, true, word));
        name
    }

    fn sum(&mut self, sum: &Sum) -> String {
        let dialect = self.dialect;
        let terms = sum.terms.iter().enumerate().map(|(place, term)| self.term(term, place == 0));
        let total = terms.reduce(|total, term| dialect.add(&total, &term));
        dialect.call("wrap", &[&total.expect("a sum has a term"), &sum.width.to_string()])
    }
}
