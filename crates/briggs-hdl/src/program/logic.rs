//! One-bit functions of the registers and flags.

use std::ops::{BitAnd, BitOr, BitXor, Not, Range};
use std::sync::Arc;

/// A two's-complement integer, by its place in the program's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub usize);

/// A stored bit, by its place in the program's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag(pub usize);

/// Bits beyond the width of a register repeat its sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Logic {
    Constant(bool),
    Flag(Flag),
    Negative(Register),
    Bit(Register, u32),
    /// Every bit in the range has this value.
    All(Register, Range<u32>, bool),
    /// The low bits of these registers, the first lowest, make a number in the sorted list.
    Listed(Vec<(Register, u32)>, Arc<[u32]>),
    Not(Box<Logic>),
    Gate(Gate, Box<[Logic; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    And,
    Or,
    Xor,
}

impl Logic {
    pub const FALSE: Self = Self::Constant(false);
    pub const TRUE: Self = Self::Constant(true);

    pub fn choose(self, yes: Self, no: Self) -> Self {
        (self.clone() & yes) | (!self & no)
    }

    /// Calls `visit` on each part that reads a register or a flag.
    pub fn leaves(&self, visit: &mut impl FnMut(&Self)) {
        match self {
            Self::Not(inner) => inner.leaves(visit),
            Self::Gate(_, inputs) => inputs.iter().for_each(|input| input.leaves(visit)),
            leaf => visit(leaf),
        }
    }

    /// Constants are folded away, so what a format rules out costs no gates.
    fn gate(self, gate: Gate, other: Self) -> Self {
        match (self, other) {
            (Self::Constant(known), rest) | (rest, Self::Constant(known)) => match (gate, known) {
                (Gate::And, false) | (Gate::Or, true) => Self::Constant(known),
                (Gate::Xor, true) => !rest,
                _ => rest,
            },
            (first, second) => Self::Gate(gate, Box::new([first, second])),
        }
    }
}

impl Not for Logic {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(known) => Self::Constant(!known),
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }
}

impl BitAnd for Logic {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.gate(Gate::And, other)
    }
}

impl BitOr for Logic {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.gate(Gate::Or, other)
    }
}

impl BitXor for Logic {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        self.gate(Gate::Xor, other)
    }
}
