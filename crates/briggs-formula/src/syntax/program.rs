//! A formula as steps for a stack machine, so that a long sum needs no deep recursion.

use briggs::dynamic::Function;

use crate::number::exact::Exact;

/// What a step does to the values on top of the stack. `*`, `/` and `^` are the library's functions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Negate,
    Add,
    Subtract,
    Abs,
    Min,
    Max,
    Call(Function),
}

impl Operation {
    pub fn operands(self) -> usize {
        match self {
            Self::Negate | Self::Abs => 1,
            Self::Add | Self::Subtract | Self::Min | Self::Max => 2,
            Self::Call(function) => function.arguments(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    Number(Exact),
    /// The variable of this index.
    Variable(usize),
    Apply(Operation),
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Each step, with the offset in the text of the part whose value it leaves on the stack.
    pub steps: Vec<(Step, usize)>,
    /// The names of the variables, in order of first appearance.
    pub variables: Vec<String>,
    /// Whether `log` of one value was read as `ln`.
    pub has_bare_log: bool,
}
