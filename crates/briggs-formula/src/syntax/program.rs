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
    Floor,
    Mod,
    I0,
    Call(Function),
}

impl Operation {
    pub fn operands(self) -> usize {
        match self {
            Self::Negate | Self::Abs | Self::Floor | Self::I0 => 1,
            Self::Add | Self::Subtract | Self::Min | Self::Max | Self::Mod => 2,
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
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The names that were read as e or π, as they were written.
    pub constants: Vec<String>,
    /// Whether `log` of one value was read as `ln`.
    pub has_bare_log: bool,
}
