//! How C and Rust spell the few things that a fitted function is made of.

use briggs_formula::Format;

use crate::machine::bits_of;

/// The kind of source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// A header with a `static inline` function in C99.
    Header,
    /// A file of C99 whose function has external linkage.
    C,
    /// A `pub const fn`.
    Rust,
}

/// An integer type.
#[derive(Clone, Copy, PartialEq)]
pub struct Integer {
    pub is_signed: bool,
    pub bits: u32,
}

impl Integer {
    pub const U32: Self = Self { is_signed: false, bits: 32 };

    /// The narrowest with at least so many bits.
    fn at_least(is_signed: bool, bits: u32) -> Self {
        Self { is_signed, bits: bits.next_power_of_two().max(8) }
    }

    /// The narrowest that holds `entries`. One of 32 bits or more is signed if it can be, so that
    /// C adds it to a signed sum with no change of sign.
    pub fn holding(entries: &[i64]) -> Self {
        let bits = bits_of(entries.iter().copied());
        let Self { is_signed, bits: width } =
            Self::at_least(entries.iter().any(|&it| it < 0), bits);
        Self { is_signed: is_signed || (32..).contains(&width) && bits < width, bits: width }
    }

    pub fn of(format: Format) -> Self {
        Self::at_least(format.word().is_signed(), format.word().bits())
    }

    pub fn limits(self) -> (i128, i128) {
        let least = if self.is_signed { -1 << (self.bits - 1) } else { 0 };
        (least, least + (1 << self.bits) - 1)
    }
}

impl Language {
    /// The first of these in C, and the second in Rust.
    pub(super) fn pick<T>(self, c: T, rust: T) -> T {
        if self == Self::Rust { rust } else { c }
    }

    pub(super) fn name(self, Integer { is_signed, bits }: Integer) -> String {
        let (prefix, letter) = if is_signed { ("", 'i') } else { ("u", 'u') };
        self.pick(format!("{prefix}int{bits}_t"), format!("{letter}{bits}"))
    }

    pub(super) fn literal(self, value: i128) -> String {
        match value {
            _ if self == Self::Rust => value.to_string(),
            // C has no negative literals, and no signed type holds the size of this one.
            _ if value == i128::from(i64::MIN) => "INT64_MIN".into(),
            _ if value > i128::from(i64::MAX) => format!("{value}u"),
            _ => value.to_string(),
        }
    }

    pub(super) fn unsigned(self, value: u32) -> String {
        format!("{value}{}", self.pick("u", ""))
    }

    pub(super) fn cast(self, value: &str, from: Integer, to: Integer) -> String {
        let (operand, name) = (operand(value), self.name(to));
        match from == to {
            true => value.into(),
            false => self.pick(format!("({name}){operand}"), format!("{operand} as {name}")),
        }
    }

    pub(super) fn choice(self, condition: &str, then: &str, otherwise: &str) -> String {
        self.pick(
            format!("{condition} ? {then} : {otherwise}"),
            format!("if {condition} {{ {then} }} else {{ {otherwise} }}"),
        )
    }
}

/// `expression`, in brackets if it has an operator.
pub fn operand(expression: &str) -> String {
    if expression.contains(' ') { format!("({expression})") } else { expression.into() }
}

pub fn shifted_down(expression: &str, bits: u32) -> String {
    if bits == 0 { expression.into() } else { format!("{} >> {bits}", operand(expression)) }
}
