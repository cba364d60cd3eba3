//! A core as data: a list of steps, each of which tests some bits and then shifts and adds.
//!
//! Every function is written in this one form, from range reduction to saturation. The model runs
//! it, and each architecture is a schedule of it. Only a core for DSP blocks multiplies.

mod carry_save;
mod liveness;
mod logic;
mod model;

use std::ops::{Not, Range};

pub use carry_save::{Saved, compress};
pub use liveness::Live;
pub use logic::{Flag, Gate, Logic, Register};
pub use model::{Answer, Arguments};

use crate::format::PortFormat;

/// The outcome of one of a step's tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    Never,
    Passed(usize),
    Failed(usize),
}

impl Condition {
    pub fn varies(self) -> bool {
        !matches!(self, Self::Always | Self::Never)
    }
}

impl Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Always => Self::Never,
            Self::Never => Self::Always,
            Self::Passed(test) => Self::Failed(test),
            Self::Failed(test) => Self::Passed(test),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Operand {
    /// Shifted right and rounded down, or left by a negative count.
    Shifted(Register, i32),
    Constant(i128),
    /// The conditions are the bits of the index, the first lowest.
    Table(Vec<Condition>, Vec<i128>),
    /// Some bits of a register, as an unsigned number. There are zeros below its bit 0.
    Field(Register, Range<i32>),
    /// It is the whole of its sum, which is as wide as the two registers together.
    Product([Register; 2]),
}

impl Operand {
    /// The registers that it reads.
    pub fn registers(&self) -> &[Register] {
        match self {
            Self::Shifted(register, _) | Self::Field(register, _) => std::slice::from_ref(register),
            Self::Product(factors) => factors,
            Self::Constant(_) | Self::Table(..) => &[],
        }
    }
}

/// The first operand whose condition holds, or zero. In a middle step, at most one holds.
#[derive(Clone, Debug)]
pub struct Term {
    pub options: Vec<(Condition, Operand)>,
    /// Subtracts the term. The first of a sum has no adder to carry into, so it is only inverted.
    pub minus: Condition,
    /// Only for a later term, whose operands are all registers shifted left past the tail.
    pub tail: Option<Tail>,
    /// For a later term of one option, which is added: its condition picks the sum with it or without.
    /// On an iCE40 that choice fits in the adder's own LUTs, where gating the operand would not.
    pub is_bypassed: bool,
}

/// Low bits that a term has whichever its sign. Above them it is inverted in place of negated.
#[derive(Clone, Copy, Debug)]
pub struct Tail {
    pub bits: u32,
    pub value: i128,
}

impl Tail {
    /// What to put in the low bits of an operand, so that it has this tail once it is negated.
    pub fn before_negation(self) -> i128 {
        (1 << self.bits) - self.value
    }
}

/// The new value of a register: some terms, wrapped to `width` bits. Where one stage runs every step
/// there are at most three.
#[derive(Clone, Debug)]
pub struct Sum {
    pub target: Register,
    pub width: u32,
    /// Where its binary point is, for the comments.
    pub frac: i32,
    pub terms: Vec<Term>,
    /// If it saves its carries. It then has two terms or more, and only a pipeline can run it.
    pub saved: Option<Saved>,
}

impl Sum {
    /// The target, and then any register of carries.
    pub fn written(&self) -> impl Iterator<Item = Register> {
        [self.target].into_iter().chain(self.saved.and_then(|saved| saved.carries))
    }
}

#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub logic: Logic,
}

/// Everything in a step reads the state from before it. What it does not write is kept.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub name: String,
    pub title: String,
    pub tests: Vec<Test>,
    pub sums: Vec<Sum>,
    pub flags: Vec<(Flag, Logic)>,
}

/// Only the first step reads the arguments, and only the last writes the results. Those two are
/// wiring and multiplexers; the work is in the [middle](Self::middle).
#[derive(Clone, Debug)]
pub struct Program {
    pub registers: Vec<String>,
    pub flags: Vec<String>,
    pub arguments: Vec<(Register, PortFormat)>,
    /// Each result, the flag that says that it saturated, and its format.
    pub results: Vec<(Register, Flag, PortFormat)>,
    pub undefined: Flag,
    pub steps: Vec<Step>,
    /// Its long tables are for block RAM.
    pub has_memories: bool,
}

impl Program {
    pub fn middle(&self) -> &[Step] {
        &self.steps[1..self.steps.len() - 1]
    }

    /// The greatest width of each working register, or 0 for the others.
    pub fn widths(&self) -> Vec<u32> {
        let mut widths = vec![0; self.registers.len()];
        for sum in self.steps[..self.steps.len() - 1].iter().flat_map(|step| &step.sums) {
            widths[sum.target.0] = sum.width.max(widths[sum.target.0]);
        }
        widths
    }

    /// The fraction bits of a working register, if every step gives it the same.
    pub fn fixed_point(&self, register: usize) -> Option<i32> {
        let sums = self.steps.iter().flat_map(|step| &step.sums);
        let mut points = sums.filter(|sum| sum.target.0 == register).map(|sum| sum.frac);
        points.next().filter(|&first| points.all(|frac| frac == first))
    }

    /// Gives each register one width throughout, as it has when one stage runs every step. So
    /// only the first step and the last may count on a sum to wrap.
    pub fn level_widths(&mut self) {
        let (widths, last) = (self.widths(), self.steps.len() - 1);
        for sum in self.steps[1..last].iter_mut().flat_map(|step| &mut step.sums) {
            sum.width = widths[sum.target.0];
        }
    }
}
