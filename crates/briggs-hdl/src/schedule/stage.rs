//! One step as word-wide logic of its own.

use super::scope::{Scope, Word};
use super::{carry_save, notes};
use crate::netlist::{Expr, Netlist, Row};
use crate::program::{Condition, Operand, Program, Saved, Step, Sum, Term};

/// `tests` are the outcomes of the step's tests.
pub fn condition(tests: &[Expr], condition: Condition) -> Expr {
    match condition {
        Condition::Always => Expr::bit(true),
        Condition::Never => Expr::bit(false),
        Condition::Passed(test) => tests[test].clone(),
        Condition::Failed(test) => !tests[test].clone(),
    }
}

/// Reads a table, whose entries have `frac` fraction bits and are cut to the bits in `kept`.
pub fn table(
    net: &mut Netlist,
    name: &str,
    tests: &[Expr],
    (index, entries): (&[Condition], &[i128]),
    frac: i32,
    kept: std::ops::Range<u32>,
) -> Expr {
    // A bit of the index that never varies picks its half of the rows here and now.
    let mut entries: Vec<_> = entries.iter().enumerate().collect();
    for (place, &bit) in index.iter().enumerate().filter(|entry| !entry.1.varies()) {
        entries.retain(|(row, _)| row >> place & 1 == usize::from(bit == Condition::Always));
    }
    let row = |(key, (_, &entry)): (u32, (usize, &i128))| Row {
        keys: vec![key],
        value: Expr::constant(entry >> kept.start, kept.len() as u32),
        note: notes::value(entry, frac),
    };
    let key = index.iter().rev().filter(|bit| bit.varies()).map(|&bit| condition(tests, bit));
    net.look_up(name, Expr::join(key), (0..).zip(entries).map(row).collect())
}

/// The new value of each register and flag that a step writes, by its number.
pub struct Written {
    /// Each has a note on its point and its constants.
    pub registers: Vec<(usize, Word, String)>,
    pub flags: Vec<(usize, Expr)>,
}

impl Written {
    /// Adds the tests and tables of `step`, which reads `scope`.
    pub fn by(step: &Step, program: &Program, net: &mut Netlist, scope: &Scope) -> Self {
        net.comment(format!("{}: {}.", step.name, step.title));
        let mut tests = Vec::new();
        for test in &step.tests {
            let name = format!("{}_is_{}", step.name, test.name);
            let value = scope.logic(net, &name, &test.logic);
            tests.push(net.wire(name, value));
        }
        let mut registers = Vec::new();
        for sum in &step.sums {
            let name = format!("{}_{}", step.name, program.registers[sum.target.0]);
            let mut adder = Adder { net, scope, tests: &tests, name, sum };
            let words = sum.saved.map(|saved| adder.saved(saved).into());
            let words: Vec<_> = words.unwrap_or_else(|| vec![adder.total()]);
            let result = program.results.iter().find(|result| result.0 == sum.target);
            for (register, bits) in sum.written().zip(words) {
                let is_target = register == sum.target;
                let is_signed = is_target && result.is_none_or(|result| result.2.is_signed());
                let note = if is_target { notes::on_sum(sum, is_signed) } else { String::new() };
                registers.push((register.0, Word { bits, is_signed, frac: sum.frac }, note));
            }
        }
        let flags = step
            .flags
            .iter()
            .map(|(flag, logic)| (flag.0, scope.logic(net, &program.flags[flag.0], logic)));
        Self { registers, flags: flags.collect() }
    }
}

/// Runs `step` on `scope` with wires alone.
pub fn unregistered(step: &Step, program: &Program, net: &mut Netlist, scope: &mut Scope) {
    let Written { registers, flags } = Written::by(step, program, net, scope);
    for (index, word, note) in registers {
        let name = format!("{}_{}", step.name, program.registers[index]);
        scope.registers[index] = Some(Word { bits: net.wire_noted(name, word.bits, note), ..word });
    }
    for (index, value) in flags {
        scope.flags[index] =
            Some(net.wire(format!("{}_{}", step.name, program.flags[index]), value));
    }
}

/// `total` plus or minus `value` as one adder: the bit `minus` inverts, and carries in.
pub fn add_or_subtract(total: Expr, value: Expr, minus: Expr) -> Expr {
    let width = total.width();
    match (minus.known(), value.known()) {
        (Some(1), _) => total - value,
        (_, Some(_)) => total + minus.choose(Expr::zero(width) - value.clone(), value),
        _ => total + value.inverted_if(minus.clone()) + minus.widened(width),
    }
}

/// The same as a wire of its own, for when more is to be added. With the carry as a lowest bit,
/// synthesis keeps it on a carry chain, where it would otherwise build a larger tree of the three.
pub fn partial_sum(net: &mut Netlist, name: &str, total: Expr, value: Expr, minus: Expr) -> Expr {
    let width = total.width();
    let other = Expr::join([value.inverted_if(minus.clone()), minus]);
    let sum = Expr::join([total, Expr::bit(true)]) + other;
    net.wire(format!("{name}_partial"), sum).slice(1, width)
}

struct Adder<'a> {
    net: &'a mut Netlist,
    scope: &'a Scope,
    tests: &'a [Expr],
    name: String,
    sum: &'a Sum,
}

/// How many low bits of `term` are always 0.
fn trailing_zeros(term: &Term) -> u32 {
    let operands = term.options.iter().map(|(_, operand)| match operand {
        Operand::Shifted(_, count) => (-count).max(0) as u32,
        Operand::Field(_, places) => (-places.start).max(0) as u32,
        Operand::Product(_) => 0,
        Operand::Constant(value) => value.trailing_zeros(),
        Operand::Table(_, entries) => {
            entries.iter().fold(0, |all, entry| all | entry).trailing_zeros()
        }
    });
    operands.chain(term.tail.map(|tail| tail.value.trailing_zeros())).fold(u32::MAX, u32::min)
}

impl Adder<'_> {
    /// Below the lowest bit of what is added there is nothing to add, so those bits are wired through.
    fn total(&mut self) -> Expr {
        let (first, rest) = self.sum.terms.split_first().expect("a sum has a term");
        let low = rest.iter().map(trailing_zeros).fold(self.sum.width, u32::min);
        let (width, mut total) = (self.sum.width - low, Expr::zero(0));
        if width > 0 {
            total = self.inverted(first, low, width);
            for (place, term) in rest.iter().enumerate() {
                if let Some(tail) = term.tail {
                    let above = self.inverted(term, tail.bits, self.sum.width - tail.bits);
                    total = total
                        + Expr::join([above, Expr::constant(tail.value >> low, tail.bits - low)]);
                    continue;
                }
                if let (true, [(when, operand)]) = (term.is_bypassed, &term.options[..]) {
                    let without = self.net.wire(format!("{}_row{place}", self.name), total);
                    let with = without.clone() + self.operand(operand, low, width);
                    total = condition(self.tests, *when).choose(with, without);
                    continue;
                }
                let value = self.choice(&term.options, low, width);
                let minus = condition(self.tests, term.minus);
                let name =
                    if place == 0 { self.name.clone() } else { format!("{}_{place}", self.name) };
                total = match place + 1 < rest.len() {
                    true => partial_sum(self.net, &name, total, value, minus),
                    false => add_or_subtract(total, value, minus),
                };
            }
        }
        Expr::join([total, self.inverted(first, 0, low)])
    }

    /// The target and the carries of a sum that saves them.
    fn saved(&mut self, saved: Saved) -> [Expr; 2] {
        let Self { sum, tests, .. } = *self;
        let term = |term| (self.inverted(term, 0, sum.width), condition(tests, term.minus));
        let terms = sum.terms.iter().map(term).collect();
        carry_save::add(self.net, &self.name, terms, saved)
    }

    /// Some bits of `term`, inverted in place of negated.
    fn inverted(&mut self, term: &Term, low: u32, width: u32) -> Expr {
        if width == 0 {
            return Expr::zero(0);
        }
        self.choice(&term.options, low, width).inverted_if(condition(self.tests, term.minus))
    }

    fn choice(&mut self, options: &[(Condition, Operand)], low: u32, width: u32) -> Expr {
        let [(when, yes), rest @ ..] = options else { return Expr::zero(width) };
        let no = match rest {
            [(otherwise, no)] if *otherwise == !*when => self.operand(no, low, width),
            _ => self.choice(rest, low, width),
        };
        condition(self.tests, *when).choose(self.operand(yes, low, width), no)
    }

    fn operand(&mut self, operand: &Operand, low: u32, width: u32) -> Expr {
        match operand {
            Operand::Shifted(register, count) => {
                self.scope.register(register.0).window(count + low as i32, width)
            }
            Operand::Field(register, places) => {
                let inside = (places.len() as u32).saturating_sub(low).min(width);
                let start = places.start + low as i32;
                self.scope.register(register.0).window(start, inside).widened(width)
            }
            Operand::Product(factors) => {
                let [one, other] = factors.map(|it| self.scope.register(it.0).bits.clone());
                one.times(other)
            }
            Operand::Constant(value) => Expr::constant(value >> low, width),
            Operand::Table(index, entries) => {
                let name = format!("{}_table", self.name);
                table(
                    self.net,
                    &name,
                    self.tests,
                    (index, entries),
                    self.sum.frac,
                    low..low + width,
                )
            }
        }
    }
}
