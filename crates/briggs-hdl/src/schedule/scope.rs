//! Where the registers and flags of a program are to be read, at one place in a netlist.

use crate::netlist::{Expr, Netlist, Row};
use crate::program::{Logic, Program};

/// A constant or some bits of a signal, read as a number.
#[derive(Clone)]
pub struct Word {
    pub bits: Expr,
    pub is_signed: bool,
    /// Where its binary point is, for the comments.
    pub frac: i32,
}

impl Word {
    pub fn signed(bits: Expr, frac: i32) -> Self {
        Self { bits, is_signed: true, frac }
    }

    pub fn width(&self) -> u32 {
        self.bits.width()
    }

    pub fn sign(&self) -> Expr {
        if self.is_signed { self.bits.slice(self.width() - 1, 1) } else { Expr::bit(false) }
    }

    /// Exactly `width` bits from bit `low` up. The word has zeros below it and its sign above.
    pub fn window(&self, low: i32, width: u32) -> Expr {
        let below = ((-low).max(0) as u32).min(width);
        let start = (low.max(0) as u32).min(self.width());
        let inside = (self.width() - start).min(width - below);
        let above = self.sign().repeat(width - below - inside);
        Expr::join([above, self.bits.slice(start, inside), Expr::zero(below)])
    }
}

#[derive(Clone)]
pub struct Scope {
    pub registers: Vec<Option<Word>>,
    pub flags: Vec<Option<Expr>>,
}

impl Scope {
    pub fn empty(program: &Program) -> Self {
        Self {
            registers: vec![None; program.registers.len()],
            flags: vec![None; program.flags.len()],
        }
    }

    pub fn register(&self, index: usize) -> &Word {
        self.registers[index].as_ref().expect("a register is written before it is read")
    }

    pub fn flag(&self, index: usize) -> Expr {
        self.flags[index].clone().expect("a flag is written before it is read")
    }

    /// `logic` as an expression. A list becomes a table, which is named `name`_list.
    pub fn logic(&self, net: &mut Netlist, name: &str, logic: &Logic) -> Expr {
        match logic {
            Logic::Constant(known) => Expr::bit(*known),
            Logic::Flag(flag) => self.flag(flag.0),
            Logic::Negative(register) => self.register(register.0).sign(),
            Logic::Bit(register, place) => self.register(register.0).window(*place as i32, 1),
            Logic::All(register, places, set) => {
                let bits =
                    self.register(register.0).window(places.start as i32, places.len() as u32);
                if *set { bits.all() } else { !bits.any() }
            }
            Logic::Listed(parts, list) => {
                let key = parts.iter().rev().map(|part| self.register(part.0.0).window(0, part.1));
                let row = |keys: &[u32]| Row {
                    keys: keys.into(),
                    value: Expr::bit(true),
                    note: String::new(),
                };
                net.look_up(
                    format!("{name}_list"),
                    Expr::join(key),
                    list.chunks(6).map(row).collect(),
                )
            }
            Logic::Not(inner) => !self.logic(net, name, inner),
            Logic::Gate(gate, inputs) => {
                let [first, second] = inputs.each_ref().map(|input| self.logic(net, name, input));
                first.gate(*gate, second)
            }
        }
    }
}
