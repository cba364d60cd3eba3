//! One step as word-wide logic of its own.

use super::module::{Module, Signal, bare, concatenation, emit, literal, repeated};
use crate::program::{Condition, Gate, Logic, Operand, Program, Step, Sum, Term};

/// The signal that holds each register and flag at one point of the design.
#[derive(Clone)]
pub struct Scope {
    pub registers: Vec<Option<Signal>>,
    pub flags: Vec<Option<Signal>>,
}

impl Scope {
    pub fn empty(program: &Program) -> Self {
        Self {
            registers: vec![None; program.registers.len()],
            flags: vec![None; program.flags.len()],
        }
    }

    pub fn register(&self, index: usize) -> Signal {
        self.registers[index].expect("a register is written before it is read")
    }

    pub fn flag(&self, index: usize) -> Signal {
        self.flags[index].expect("a flag is written before it is read")
    }

    /// `logic` as an expression. A list becomes a function, which is declared here as `name`_list.
    pub fn logic(&self, module: &mut Module, name: &str, logic: &Logic) -> String {
        match logic {
            Logic::Constant(known) => format!("1'b{}", u8::from(*known)),
            Logic::Flag(flag) => module.read(self.flag(flag.0)),
            Logic::Negative(register) => module.sign(self.register(register.0)),
            Logic::Bit(register, place) => module.bits(self.register(register.0), *place as i32, 1),
            Logic::All(register, places, set) => {
                let bits = module.bits(
                    self.register(register.0),
                    places.start as i32,
                    places.len() as u32,
                );
                format!("({}{bits})", if *set { "&" } else { "~|" })
            }
            Logic::Listed(parts, list) => {
                let width = parts.iter().map(|part| part.1).sum();
                let keys: Vec<_> = list.iter().map(|&key| literal(key.into(), width)).collect();
                let rows =
                    keys.chunks(8).map(|row| format!("{}: {name}_list = 1'b1;", row.join(", ")));
                let rows: Vec<_> = rows.chain([format!("default: {name}_list = 1'b0;")]).collect();
                module.lookup(&format!("{name}_list"), width, 1, &rows);
                let key =
                    parts.iter().rev().map(|part| module.bits(self.register(part.0.0), 0, part.1));
                format!("{name}_list({})", concatenation(&key.collect::<Vec<_>>()))
            }
            Logic::Not(inner) => match **inner {
                Logic::Gate(..) => format!("!({})", self.logic(module, name, inner)),
                _ => format!("!{}", self.logic(module, name, inner)),
            },
            Logic::Gate(gate, inputs) => {
                let [first, second] = inputs.each_ref().map(|input| match input {
                    Logic::Gate(other, _) if other != gate => {
                        format!("({})", self.logic(module, name, input))
                    }
                    _ => self.logic(module, name, input),
                });
                let symbol = match gate {
                    Gate::And => "&&",
                    Gate::Or => "||",
                    Gate::Xor => "^",
                };
                format!("{first} {symbol} {second}")
            }
        }
    }
}

/// `tests` are the signals of the step's tests.
pub fn condition(module: &mut Module, tests: &[Signal], condition: Condition) -> String {
    match condition {
        Condition::Always => "1'b1".into(),
        Condition::Never => "1'b0".into(),
        Condition::Passed(test) => module.read(tests[test]),
        Condition::Failed(test) => format!("!{}", module.read(tests[test])),
    }
}

/// Declares a table as a function, and returns the call that reads it.
pub fn table(
    module: &mut Module,
    name: &str,
    tests: &[Signal],
    index: &[Condition],
    entries: impl Iterator<Item = i128>,
    width: u32,
) -> String {
    let row = |(row, entry)| format!("{}'d{row}: {name} = {};", index.len(), literal(entry, width));
    module.lookup(
        name,
        index.len() as u32,
        width,
        &entries.enumerate().map(row).collect::<Vec<_>>(),
    );
    let bits: Vec<_> = index.iter().rev().map(|&bit| condition(module, tests, bit)).collect();
    format!("{name}({})", concatenation(&bits))
}

/// An expression for each register and flag that a step writes.
pub struct Written {
    /// The register's number, its width and its value.
    pub registers: Vec<(usize, u32, String)>,
    pub flags: Vec<(usize, String)>,
}

impl Written {
    /// Declares the tests and tables of `step`, which reads `scope`.
    pub fn by(step: &Step, program: &Program, module: &mut Module, scope: &Scope) -> Self {
        emit!(module, "\n// {}: {}.", step.name, step.title);
        let mut tests = Vec::new();
        for test in &step.tests {
            let name = format!("{}_is_{}", step.name, test.name);
            let value = scope.logic(module, &name, &test.logic);
            tests.push(module.wire(name, 1, &value));
        }
        let registers = step.sums.iter().map(|sum| {
            let name = format!("{}_{}", step.name, program.registers[sum.target.0]);
            (sum.target.0, sum.width, Adder { module, scope, tests: &tests, name }.sum(sum))
        });
        let registers = registers.collect();
        let flags = step
            .flags
            .iter()
            .map(|(flag, logic)| (flag.0, scope.logic(module, &program.flags[flag.0], logic)));
        Self { registers, flags: flags.collect() }
    }

    /// Makes a wire of each, and puts it in `scope`.
    pub fn into_wires(
        self,
        step: &Step,
        program: &Program,
        module: &mut Module,
        scope: &mut Scope,
    ) {
        for (index, width, value) in self.registers {
            let name = format!("{}_{}", step.name, program.registers[index]);
            scope.registers[index] = Some(module.wire(name, width, &value));
        }
        for (index, value) in self.flags {
            let name = format!("{}_{}", step.name, program.flags[index]);
            scope.flags[index] = Some(module.wire(name, 1, &value));
        }
    }
}

/// `total` plus or minus `value` as one adder: the condition inverts, and carries in.
pub fn add_or_subtract(total: &str, value: &str, minus: &str, width: u32) -> String {
    let carry =
        if width == 1 { minus.into() } else { format!("{{{}, {minus}}}", literal(0, width - 1)) };
    format!("{total} + ({value} ^ {}) + {carry}", repeated(minus, width))
}

/// The same as a wire of its own, for when more is to be added. With the carry as a lowest bit,
/// synthesis keeps it on a carry chain, where it would otherwise build a larger tree of the three.
pub fn partial_sum(
    module: &mut Module,
    name: &str,
    [total, value, minus]: [&str; 3],
    width: u32,
) -> String {
    let sum = format!("{{{total}, 1'b1}} + {{{value} ^ {}, {minus}}}", repeated(minus, width));
    let sum = module.wire(format!("{name}_partial"), width + 1, &sum);
    module.bits(sum, 1, width)
}

struct Adder<'a> {
    module: &'a mut Module,
    scope: &'a Scope,
    tests: &'a [Signal],
    name: String,
}

impl Adder<'_> {
    /// Below the lowest bit of what is added there is nothing to add, so those bits are wired through.
    fn sum(&mut self, sum: &Sum) -> String {
        let (first, rest) = sum.terms.split_first().expect("a sum has a term");
        let operands = rest.iter().flat_map(|term| &term.options);
        let zeros = operands.map(|(_, operand)| match operand {
            Operand::Shifted(_, count) => (-count).max(0) as u32,
            Operand::Constant(value) => value.trailing_zeros(),
            Operand::Table(..) => 0,
        });
        let low = zeros.fold(sum.width, u32::min);
        let mut pieces = Vec::new();
        if low < sum.width {
            let width = sum.width - low;
            let mut total = self.first(first, low, width);
            if let [term, _] = rest {
                let (value, minus) =
                    (self.choice(&term.options, low, width), self.condition(term.minus));
                total = partial_sum(self.module, &self.name, [&total, &value, &minus], width);
            }
            pieces.push(self.add(&total, &rest[rest.len() - 1], low, width));
        }
        if low > 0 {
            pieces.push(self.first(first, 0, low));
        }
        bare(&concatenation(&pieces)).into()
    }

    fn condition(&mut self, of: Condition) -> String {
        condition(self.module, self.tests, of)
    }

    fn first(&mut self, term: &Term, low: u32, width: u32) -> String {
        let value = self.choice(&term.options, low, width);
        match term.minus {
            Condition::Never => value,
            minus => format!("({value} ^ {})", repeated(&self.condition(minus), width)),
        }
    }

    fn add(&mut self, total: &str, term: &Term, low: u32, width: u32) -> String {
        let value = self.choice(&term.options, low, width);
        match (term.minus, term.options.as_slice()) {
            (Condition::Never, _) => format!("{total} + {value}"),
            (Condition::Always, _) => format!("{total} - {value}"),
            (minus, [(Condition::Always, Operand::Constant(constant))]) => {
                let negative = literal(-(constant >> low), width);
                format!("{total} + ({} ? {negative} : {value})", self.condition(minus))
            }
            (minus, _) => add_or_subtract(total, &value, &self.condition(minus), width),
        }
    }

    fn choice(&mut self, options: &[(Condition, Operand)], low: u32, width: u32) -> String {
        match options {
            [] => literal(0, width),
            [(Condition::Always, only)] => self.operand(only, low, width),
            [(when, yes), rest @ ..] => {
                let no = match rest {
                    [(otherwise, no)] if *otherwise == !*when => self.operand(no, low, width),
                    _ => self.choice(rest, low, width),
                };
                let (when, yes) = (self.condition(*when), self.operand(yes, low, width));
                format!("({when} ? {yes} : {})", bare(&no))
            }
        }
    }

    fn operand(&mut self, operand: &Operand, low: u32, width: u32) -> String {
        match operand {
            Operand::Shifted(register, count) => {
                self.module.bits(self.scope.register(register.0), count + low as i32, width)
            }
            Operand::Constant(value) => literal(value >> low, width),
            Operand::Table(index, entries) => {
                let (name, entries) =
                    (format!("{}_table", self.name), entries.iter().map(|entry| entry >> low));
                table(self.module, &name, self.tests, index, entries, width)
            }
        }
    }
}
