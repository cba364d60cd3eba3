//! Expressions on vectors of bits. Each has one width, and its operands are never widened unsaid.
//!
//! They are made through the operators and functions here, which fold constants away.

use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Sub};
use std::rc::Rc;

use crate::program::Gate;

/// A port, a wire or a register.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    pub name: Rc<str>,
    pub width: u32,
}

impl Signal {
    pub fn read(&self) -> Expr {
        Expr::Slice { signal: self.clone(), low: 0, width: self.width }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// Of up to 128 bits.
    Constant {
        value: u128,
        width: u32,
    },
    Slice {
        signal: Signal,
        low: u32,
        width: u32,
    },
    /// The first is the highest.
    Join(Vec<Expr>),
    /// One bit, this many times over.
    Repeat(Box<Expr>, u32),
    Not(Box<Expr>),
    Gate(Gate, Vec<Expr>),
    /// Whether every bit is set.
    All(Box<Expr>),
    /// Whether any bit is set.
    Any(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// A bit, the value if it is set, and the value if it is not.
    Choose(Box<[Expr; 3]>),
    /// A table or a function, by its name, of one argument.
    Call {
        name: Rc<str>,
        argument: Box<Expr>,
        width: u32,
        /// The table is a memory, and the argument its address.
        is_memory: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Plus,
    Minus,
    /// Of signed numbers, and as wide as both. Give it a wire, as for `ShiftRight`.
    Times,
    Equal,
    /// Of unsigned numbers.
    Less,
    /// It copies the sign. Verilog would not within a larger expression, so give it a wire.
    ShiftRight,
    /// The bit of a whole signal at an index.
    Pick,
}

fn ones(count: u32) -> u128 {
    !u128::MAX.unbounded_shl(count)
}

impl Expr {
    /// The low `width` bits of `value`.
    pub fn constant(value: i128, width: u32) -> Self {
        Self::Constant { value: value as u128 & ones(width), width }
    }

    pub fn zero(width: u32) -> Self {
        Self::constant(0, width)
    }

    pub fn bit(set: bool) -> Self {
        Self::constant(set.into(), 1)
    }

    pub fn width(&self) -> u32 {
        match self {
            Self::Constant { width, .. } | Self::Slice { width, .. } | Self::Call { width, .. } => {
                *width
            }
            Self::Join(pieces) => pieces.iter().map(Self::width).sum(),
            Self::Repeat(_, count) => *count,
            Self::Not(inner) => inner.width(),
            Self::Gate(_, inputs) => inputs[0].width(),
            Self::Binary(Operator::Plus | Operator::Minus | Operator::ShiftRight, pair) => {
                pair[0].width()
            }
            Self::Binary(Operator::Times, pair) => pair[0].width() + pair[1].width(),
            Self::All(_) | Self::Any(_) | Self::Binary(..) => 1,
            Self::Choose(parts) => parts[1].width(),
        }
    }

    /// The value, if it is a constant.
    pub fn known(&self) -> Option<i128> {
        match *self {
            Self::Constant { value, .. } => Some(value as i128),
            _ => None,
        }
    }

    /// Whether it is an addition or a subtraction.
    pub fn is_sum(&self) -> bool {
        matches!(self, Self::Binary(Operator::Plus | Operator::Minus, _))
    }

    /// Some bits of a constant or of a signal.
    pub fn slice(&self, low: u32, width: u32) -> Self {
        match self {
            _ if width == 0 => Self::zero(0),
            Self::Constant { value, .. } => Self::constant((value >> low) as i128, width),
            Self::Slice { signal, low: offset, .. } => {
                Self::Slice { signal: signal.clone(), low: offset + low, width }
            }
            _ => unreachable!("an expression is given a wire before it is sliced"),
        }
    }

    /// The first is the highest. Pieces of no bits are left out.
    pub fn join(pieces: impl IntoIterator<Item = Self>) -> Self {
        let flatten = |piece| if let Self::Join(inner) = piece { inner } else { vec![piece] };
        let mut joined: Vec<Self> = Vec::new();
        for piece in pieces.into_iter().flat_map(flatten).filter(|piece| piece.width() > 0) {
            match (joined.last_mut(), &piece) {
                (
                    Some(Self::Constant { value, width }),
                    Self::Constant { value: low, width: more },
                ) if *width + more <= 128 => {
                    (*value, *width) = (*value << more | low, *width + more);
                }
                _ => joined.push(piece),
            }
        }
        if joined.len() > 1 { Self::Join(joined) } else { joined.pop().unwrap_or(Self::zero(0)) }
    }

    /// With zeros above it, to make `width` bits.
    pub fn widened(self, width: u32) -> Self {
        Self::join([Self::zero(width - self.width()), self])
    }

    /// This bit, `count` times over.
    pub fn repeat(self, count: u32) -> Self {
        match (self.known(), count) {
            (Some(bit), _) => Self::constant(-bit, count),
            (_, 0) => Self::zero(0),
            (_, 1) => self,
            _ => Self::Repeat(Box::new(self), count),
        }
    }

    /// Inverted if the bit `invert` is set.
    pub fn inverted_if(self, invert: Self) -> Self {
        invert.repeat(self.width()).gate(Gate::Xor, self)
    }

    pub fn all(self) -> Self {
        match self {
            Self::Constant { value, width } => Self::bit(value == ones(width)),
            _ if self.width() == 1 => self,
            _ => Self::All(Box::new(self)),
        }
    }

    pub fn any(self) -> Self {
        match self.known() {
            Some(value) => Self::bit(value != 0),
            None if self.width() == 1 => self,
            None => Self::Any(Box::new(self)),
        }
    }

    /// `yes` if this bit is set, and otherwise `no`.
    pub fn choose(self, yes: Self, no: Self) -> Self {
        match (self.known(), yes.width(), yes.known(), no.known()) {
            (Some(0), ..) => no,
            (Some(_), ..) => yes,
            _ if yes == no => yes,
            (_, 1, Some(0), _) => !self & no,
            (_, 1, Some(_), _) => self | no,
            (_, 1, _, Some(0)) => self & yes,
            (_, 1, _, Some(_)) => !self | yes,
            _ => match self {
                Self::Not(inner) => inner.choose(no, yes),
                _ => Self::Choose(Box::new([self, yes, no])),
            },
        }
    }

    pub fn equals(self, count: u32) -> Self {
        match self.width() {
            1 => self.inverted_if(Self::bit(count == 0)),
            width => self.binary(Operator::Equal, Self::constant(count.into(), width)),
        }
    }

    /// Whether this unsigned number is under `count`, which is not 0.
    pub fn less_than(self, count: u32) -> Self {
        match self.width() {
            width if count >> width > 0 => Self::bit(true),
            1 => !self,
            width => self.binary(Operator::Less, Self::constant(count.into(), width)),
        }
    }

    pub fn times(self, other: Self) -> Self {
        self.binary(Operator::Times, other)
    }

    pub fn shifted_right(self, count: Self) -> Self {
        self.binary(Operator::ShiftRight, count)
    }

    /// The bit at `index` of a signal that has a bit for every index.
    pub fn pick(self, index: Self) -> Self {
        match index.width() {
            1 => index.choose(self.slice(1, 1), self.slice(0, 1)),
            _ => self.binary(Operator::Pick, index),
        }
    }

    /// Calls `visit` on each signal that it reads, with the lowest bit and the number of bits.
    pub fn reads(&self, visit: &mut dyn FnMut(&Signal, u32, u32)) {
        let operands: &[Self] = match self {
            Self::Constant { .. } => &[],
            Self::Slice { signal, low, width } => return visit(signal, *low, *width),
            Self::Join(operands) | Self::Gate(_, operands) => operands,
            Self::Repeat(inner, _) | Self::Not(inner) | Self::All(inner) | Self::Any(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Call { argument, .. } => std::slice::from_ref(argument),
            Self::Binary(_, pair) => &**pair,
            Self::Choose(parts) => &**parts,
        };
        operands.iter().for_each(|operand| operand.reads(visit));
    }

    pub fn gate(self, gate: Gate, other: Self) -> Self {
        let width = self.width();
        assert_eq!(width, other.width(), "a gate's inputs have one width");
        let is_ones = |value: i128| value as u128 == ones(width);
        match (gate, self.known(), other.known()) {
            (Gate::And, Some(one), Some(other)) => Self::constant(one & other, width),
            (Gate::Or, Some(one), Some(other)) => Self::constant(one | other, width),
            (Gate::Xor, Some(one), Some(other)) => Self::constant(one ^ other, width),
            (_, Some(_), None) => other.gate(gate, self),
            (Gate::And, _, Some(0)) => other,
            (_, _, Some(0)) => self,
            (Gate::And, _, Some(value)) if is_ones(value) => self,
            (Gate::Or, _, Some(value)) if is_ones(value) => other,
            (Gate::Xor, _, Some(value)) if is_ones(value) => !self,
            _ => {
                let inputs = [self, other].into_iter().flat_map(|input| match input {
                    Self::Gate(same, inputs) if same == gate => inputs,
                    _ => vec![input],
                });
                Self::Gate(gate, inputs.collect())
            }
        }
    }

    fn binary(self, operator: Operator, other: Self) -> Self {
        Self::Binary(operator, Box::new([self, other]))
    }

    /// A mask with every bit that is not plainly always 0.
    fn may_be_set(&self) -> u128 {
        match self {
            Self::Constant { value, .. } => *value,
            Self::Choose(parts) => parts[1].may_be_set() | parts[2].may_be_set(),
            Self::Join(pieces) => pieces.iter().fold(0, |mask: u128, piece| {
                mask.unbounded_shl(piece.width()) | piece.may_be_set()
            }),
            _ => ones(self.width()),
        }
    }

    fn sum(self, operator: Operator, other: Self) -> Self {
        let adds = operator == Operator::Plus;
        match (self.known(), other.known()) {
            (Some(one), Some(known)) => {
                let known = if adds { known } else { known.wrapping_neg() };
                Self::constant(one.wrapping_add(known), self.width())
            }
            (_, Some(0)) => self,
            _ if self.width() == 1 => self ^ other,
            // Nothing can carry.
            _ if adds && self.may_be_set() & other.may_be_set() == 0 => self | other,
            _ if adds => {
                self.plus_sharing_top(&other).unwrap_or_else(|| self.binary(operator, other))
            }
            _ => self.binary(operator, other),
        }
    }

    /// The top bit and the rest, if the top bit is plainly a bit of a signal.
    fn split_top(&self) -> Option<(Self, Self)> {
        match self {
            Self::Slice { width, .. } => Some((self.slice(width - 1, 1), self.slice(0, width - 1))),
            Self::Repeat(bit, count) => Some(((**bit).clone(), bit.clone().repeat(count - 1))),
            Self::Join(pieces) => {
                let (top, rest) = pieces[0].split_top()?;
                Some((top, Self::join([rest].into_iter().chain(pieces[1..].iter().cloned()))))
            }
            _ => None,
        }
    }

    /// The sum of two numbers with the same top bit, as x and x shifted right have, without adding
    /// that bit to itself. nextpnr can search for ever for a way to bring one net to both inputs of
    /// a carry cell.
    fn plus_sharing_top(&self, other: &Self) -> Option<Self> {
        let ((top, rest), (other_top, other_rest)) = (self.split_top()?, other.split_top()?);
        // Equal bits cancel, which leaves the carry into them. They also carry out their own value.
        (top == other_top).then(|| match (rest.split_top(), other_rest.split_top()) {
            (Some((next, _)), Some((same, _))) if next == same => {
                Self::join([next, rest + other_rest])
            }
            _ => rest.widened(self.width()) + other_rest.widened(self.width()),
        })
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant { value, width } => Self::constant(!value as i128, width),
            Self::Not(inner) => *inner,
            _ => Self::Not(Box::new(self)),
        }
    }
}

macro_rules! operators {
    ($($trait:ident $name:ident: $method:ident($kind:expr);)*) => {$(
        impl $trait for Expr {
            type Output = Self;

            fn $name(self, other: Self) -> Self {
                self.$method($kind, other)
            }
        }
    )*};
}

operators! {
    BitAnd bitand: gate(Gate::And);
    BitOr bitor: gate(Gate::Or);
    BitXor bitxor: gate(Gate::Xor);
    Add add: sum(Operator::Plus);
    Sub sub: sum(Operator::Minus);
}
