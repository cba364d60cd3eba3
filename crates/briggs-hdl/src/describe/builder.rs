//! Writes a program step by step.

use super::bound::{Bound, under};
use super::ledger::Precision;
use super::value::{Addend, Value};
use crate::format::PortFormat;
use crate::program::{Condition, Flag, Logic, Program, Register, Step, Sum, Test};
use crate::request::Request;

pub struct Builder<'a> {
    pub request: &'a Request,
    pub input: PortFormat,
    /// The format of the results, or of the first if they differ.
    pub output: PortFormat,
    pub precision: Precision,
    pub program: Program,
    /// The step being written.
    cursor: usize,
}

impl<'a> Builder<'a> {
    pub fn new(request: &'a Request, precision: Precision) -> Self {
        let load =
            Step { name: "load".into(), title: "Take the arguments".into(), ..Step::default() };
        let (input, output) = (request.input_format(), request.output_format());
        let program = Program {
            registers: Vec::new(),
            flags: vec!["undefined".into()],
            arguments: Vec::new(),
            results: Vec::new(),
            undefined: Flag(0),
            steps: vec![load],
            has_memories: false,
        };
        Self { request, input, output, precision, program, cursor: 0 }
    }

    /// Declares the next argument.
    pub fn argument(&mut self, name: &str) -> Value {
        let format = self.request.argument_formats()[self.program.arguments.len()];
        let register = self.new_register(name);
        self.program.arguments.push((register, format));
        Value { register, frac: format.frac() as i32, bound: under(format.magnitude()) }
    }

    /// The sign of an argument in the input format.
    pub fn sign_of(&self, argument: Value) -> Logic {
        argument.negative() & Logic::Constant(self.input.is_signed())
    }

    pub fn new_register(&mut self, name: &str) -> Register {
        self.program.registers.push(name.into());
        Register(self.program.registers.len() - 1)
    }

    pub fn name(&self, register: Register) -> String {
        self.program.registers[register.0].clone()
    }

    /// Starts the next step. `kind` begins the names of its signals.
    pub fn step(&mut self, kind: &str, title: &str) {
        self.cursor += 1;
        match self.program.steps.get_mut(self.cursor) {
            Some(shared) => shared.title += &format!(". {title}"),
            None => {
                let step = Step { name: kind.into(), title: title.into(), ..Step::default() };
                self.program.steps.push(step);
            }
        }
    }

    /// The number of the step being written.
    pub fn now(&self) -> usize {
        self.cursor
    }

    /// Writes from an earlier step on, beside what is there, and goes on after whichever ends last.
    /// The two must not share a register.
    pub fn beside<T>(&mut self, step: usize, write: impl FnOnce(&mut Self) -> T) -> T {
        let resume = std::mem::replace(&mut self.cursor, step);
        let written = write(self);
        self.cursor = self.cursor.max(resume);
        written
    }

    pub fn test(&mut self, name: &str, logic: Logic) -> Condition {
        if let Logic::Constant(known) = logic {
            return if known { Condition::Always } else { Condition::Never };
        }
        let tests = &mut self.program.steps[self.cursor].tests;
        tests.push(Test { name: name.into(), logic });
        Condition::Passed(tests.len() - 1)
    }

    /// Tests that make the index of a table.
    pub fn index(&mut self, name: &str, bits: &[Logic]) -> Vec<Condition> {
        let bits = bits.iter().enumerate();
        bits.map(|(place, bit)| self.test(&format!("{name}{place}"), bit.clone())).collect()
    }

    /// Keeps a bit for later steps.
    pub fn remember(&mut self, name: &str, logic: Logic) -> Logic {
        match logic {
            Logic::Constant(_) => logic,
            _ => Logic::Flag(self.new_flag(name, logic)),
        }
    }

    pub fn new_flag(&mut self, name: &str, logic: Logic) -> Flag {
        let flag = Flag(self.program.flags.len());
        self.program.flags.push(name.into());
        self.set_flag(flag, logic);
        flag
    }

    pub fn set_flag(&mut self, flag: Flag, logic: Logic) {
        self.program.steps[self.cursor].flags.push((flag, logic));
    }

    /// Makes `target` the sum of `addends`.
    pub fn set(&mut self, target: Value, addends: impl IntoIterator<Item = Addend>) -> Value {
        let terms = addends.into_iter().map(|addend| addend.at(target.frac)).collect();
        let Value { register, frac, .. } = target;
        let sum = Sum { target: register, width: target.width(), frac, terms, saved: None };
        self.program.steps[self.cursor].sums.push(sum);
        target
    }

    /// Adds to `value`, which is then within `bound`.
    pub fn add(&mut self, value: Value, bound: impl Into<Bound>, addend: Addend) -> Value {
        self.set(value.within(bound), [value.term(), addend])
    }

    /// A new register, with nothing in it yet.
    pub fn fresh(&mut self, name: &str, frac: i32, bound: impl Into<Bound>) -> Value {
        Value { register: self.new_register(name), frac, bound: bound.into() }
    }

    /// A new register that starts with `addend`.
    pub fn load(
        &mut self,
        name: &str,
        frac: i32,
        bound: impl Into<Bound>,
        addend: Addend,
    ) -> Value {
        let target = self.fresh(name, frac, bound);
        self.beside(0, |b| b.set(target, [addend]))
    }

    /// The program, pruned, with a name of its own for each step.
    pub fn into_program(self) -> Program {
        let mut program = self.program;
        program.prune();
        if self.request.architecture.is_folded() {
            program.level_widths();
        }
        let kinds: Vec<_> = program.steps.iter().map(|step| step.name.clone()).collect();
        for (place, step) in program.steps.iter_mut().enumerate() {
            let count = |kinds: &[String]| kinds.iter().filter(|&kind| *kind == step.name).count();
            if count(&kinds) > 1 {
                step.name = format!("{}{}", step.name, count(&kinds[..=place]));
            }
        }
        program
    }
}
