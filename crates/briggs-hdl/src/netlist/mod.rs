//! A core as wires, registers and tables, in no language. It has one clock, `aclk`.

mod expr;

use std::fmt::Display;
use std::rc::Rc;

pub use expr::{Expr, Operator, Signal};

/// Whether a table of so many `rows` and `bits` is worth a block RAM. A smaller takes few LUTs.
pub fn is_worth_a_memory(rows: usize, bits: u32) -> bool {
    rows.next_power_of_two() * bits as usize >= 1024
}

pub struct Port {
    pub signal: Signal,
    pub is_input: bool,
    /// It is a vector, even if of one bit.
    pub is_vector: bool,
}

/// A signal and its value. The note, which may be empty, becomes a comment.
#[derive(Clone, PartialEq)]
pub struct Assignment {
    pub target: Signal,
    pub value: Expr,
    pub note: String,
}

/// A part of a process. Of two assignments to a signal, the later counts.
#[derive(Clone, PartialEq)]
pub enum Statement {
    Comment(String),
    Assign(Assignment),
    /// Runs the first branch whose bit is set.
    If(Vec<(Expr, Vec<Statement>)>),
    /// Runs the row that lists the value of the signal, if one does.
    Case(Signal, Vec<(Vec<u32>, Vec<Statement>)>),
}

impl Statement {
    pub fn assign(target: &Signal, value: Expr) -> Self {
        Self::noted(target, value, String::new())
    }

    pub fn noted(target: &Signal, value: Expr, note: String) -> Self {
        assert_eq!(target.width, value.width(), "{} is given its own width", target.name);
        Self::Assign(Assignment { target: target.clone(), value, note })
    }

    /// This statement, but only if the bit `condition` is set.
    pub fn only_if(self, condition: Expr) -> Self {
        match condition.known() {
            Some(1) => self,
            _ => Self::If(vec![(condition, vec![self])]),
        }
    }

    /// Gives `target` the value beside the first condition that holds, if one does.
    pub fn first_of(target: &Signal, choices: impl IntoIterator<Item = (Expr, Expr)>) -> Self {
        let branch = |(condition, value)| (condition, vec![Self::assign(target, value)]);
        Self::If(choices.into_iter().map(branch).collect())
    }

    /// As [`Expr::reads`].
    pub fn reads(&self, visit: &mut dyn FnMut(&Signal, u32, u32)) {
        match self {
            Self::Comment(_) => {}
            Self::Assign(assignment) => assignment.value.reads(visit),
            Self::If(branches) => {
                for (condition, body) in branches {
                    condition.reads(visit);
                    body.iter().for_each(|statement| statement.reads(visit));
                }
            }
            Self::Case(signal, rows) => {
                signal.read().reads(visit);
                rows.iter().flat_map(|row| &row.1).for_each(|statement| statement.reads(visit));
            }
        }
    }
}

pub enum Item {
    /// It starts a paragraph.
    Comment(String),
    /// A signal that a process assigns, and a note on it.
    Declare(Signal, String),
    Wire(Assignment),
    /// The value of an output port.
    Drive(Assignment),
    /// A process that runs at each rising edge of the clock.
    Clocked(Vec<Statement>),
    /// A process that runs whenever what it reads changes. It reads nothing that it assigns.
    Combinational(Vec<Statement>),
    Function(Function),
}

/// Comments and wires, which a simulator works out once each, in order.
pub struct Function {
    pub name: Rc<str>,
    pub argument: Signal,
    pub body: Vec<Item>,
    pub value: Expr,
}

/// A constant for each key. A key that no row lists gives 0.
pub struct Table {
    pub name: Rc<str>,
    pub key_width: u32,
    pub width: u32,
    pub rows: Vec<Row>,
    /// It is to be block RAM. It then has a row for each key, in order.
    pub is_memory: bool,
}

pub struct Row {
    pub keys: Vec<u32>,
    pub value: Expr,
    pub note: String,
}

#[derive(Default)]
pub struct Netlist {
    pub ports: Vec<Port>,
    pub items: Vec<Item>,
    pub tables: Vec<Table>,
}

fn signal(name: impl Display, width: u32) -> Signal {
    Signal { name: name.to_string().into(), width }
}

impl Netlist {
    /// A vector of `width` bits, or with `None` a single bit.
    pub fn port(&mut self, name: &str, is_input: bool, width: Option<u32>) -> Signal {
        let signal = signal(name, width.unwrap_or(1));
        self.ports.push(Port { signal: signal.clone(), is_input, is_vector: width.is_some() });
        signal
    }

    pub fn comment(&mut self, text: impl Display) {
        self.items.push(Item::Comment(text.to_string()));
    }

    pub fn declare(&mut self, name: impl Display, width: u32) -> Signal {
        self.declare_noted(name, width, String::new())
    }

    pub fn declare_noted(&mut self, name: impl Display, width: u32, note: String) -> Signal {
        let signal = signal(name, width);
        self.items.push(Item::Declare(signal.clone(), note));
        signal
    }

    /// Names a value. A constant needs no name, and comes back as it is.
    pub fn wire(&mut self, name: impl Display, value: Expr) -> Expr {
        self.wire_noted(name, value, String::new())
    }

    pub fn wire_noted(&mut self, name: impl Display, value: Expr, note: String) -> Expr {
        if value.known().is_some() {
            return value;
        }
        let target = signal(name, value.width());
        self.items.push(Item::Wire(Assignment { target: target.clone(), value, note }));
        target.read()
    }

    /// A register that takes `value` at each clock at which `enable` is set. Constants need none.
    pub fn register(&mut self, name: impl Display, enable: Expr, value: Expr) -> Expr {
        if value.known().is_some() {
            return value;
        }
        let register = self.declare(name, value.width());
        self.clocked(vec![Statement::assign(&register, value).only_if(enable)]);
        register.read()
    }

    pub fn drive(&mut self, port: &Signal, value: Expr) {
        self.items.push(Item::Drive(Assignment {
            target: port.clone(),
            value,
            note: String::new(),
        }));
    }

    pub fn clocked(&mut self, statements: Vec<Statement>) {
        self.items.push(Item::Clocked(statements));
    }

    pub fn combinational(&mut self, statements: Vec<Statement>) {
        self.items.push(Item::Combinational(statements));
    }

    /// The value of the row that lists `key`, or 0.
    pub fn look_up(&mut self, name: impl Display, key: Expr, rows: Vec<Row>) -> Expr {
        let (name, width): (Rc<str>, _) = (name.to_string().into(), rows[0].value.width());
        let entry = |key: i128| {
            let row = rows.iter().find(|row| row.keys.contains(&(key as u32)));
            row.map_or(Expr::zero(width), |row| row.value.clone())
        };
        match (key.known(), key.width()) {
            (Some(known), _) => entry(known),
            (_, 1) => key.choose(entry(1), entry(0)),
            (_, key_width) => {
                let is_memory = false;
                self.tables.push(Table { name: name.clone(), key_width, width, rows, is_memory });
                Expr::Call { name, argument: Box::new(key), width, is_memory }
            }
        }
    }

    /// If `value` is a row of a table that is worth a block RAM, makes that table a memory. A register
    /// must take the value as it is, since a block RAM has no output without one.
    pub fn read_from_memory(&mut self, value: &mut Expr) {
        if let Expr::Call { name, is_memory, .. } = value
            && let Some(table) = self.tables.iter_mut().find(|table| table.name == *name)
            && is_worth_a_memory(table.rows.len(), table.width)
        {
            (table.is_memory, *is_memory) = (true, true);
        }
    }

    /// Makes a function of the comments and wires that `write` adds, and calls it on `argument`.
    pub fn call(
        &mut self,
        name: &str,
        argument: Expr,
        write: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let (first, parameter) = (self.items.len(), signal("arguments", argument.width()));
        let value = write(self, parameter.read());
        let (body, width) = (self.items.split_off(first), value.width());
        let function = Function { name: name.into(), argument: parameter, body, value };
        self.items.push(Item::Function(function));
        Expr::Call { name: name.into(), argument: Box::new(argument), width, is_memory: false }
    }
}
