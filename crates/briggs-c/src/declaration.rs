//! C functions as data, in formats that are yet to be chosen.
#![forbid(unsafe_code)]

use briggs::Complex;

use crate::direction::Direction;
use crate::status::Status;

/// A function of the manual, such as `sqrt` or `fft`.
#[derive(Debug)]
pub struct Entry {
    /// Its name, without the prefix and the format.
    pub name: &'static str,
    /// The lines of its comment in the header.
    pub doc: &'static [&'static str],
    /// The formats that it can have.
    pub takes: Takes,
    /// Its forms, the plain one first.
    pub forms: &'static [Form],
}

/// Which formats an entry can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// All of them.
    Any,
    /// Arguments with a sign.
    SignedInput,
    /// Arguments and results with a sign.
    Signed,
    /// `I1F15` and `I1F31`.
    Q15OrQ31,
    /// `I1F31`.
    Q31,
}

/// A C function, for any choice of formats.
#[derive(Debug)]
pub struct Form {
    /// Which of its entry's forms it is.
    pub kind: Kind,
    /// The name and type of each parameter.
    pub parameters: &'static [(&'static str, Type<Role>)],
    /// What it returns.
    pub returns: Type<Role>,
    /// The path of the generic function that does the work. In place of a status, that returns a `Result`.
    pub work: &'static str,
}

/// The forms that an entry may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its result saturates.
    Plain,
    /// Returns a status, and writes the result only if there is one that fits.
    Checked,
    /// The plain form, element by element. Its work takes that form as a first argument.
    Array,
    /// The plain form, within 1 ULP and in a steady time.
    Faithful,
}

/// Which format of a choice a number has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// That of the arguments.
    Input,
    /// That of an angle which may have its own.
    Angle,
    /// That of the result.
    Output,
}

/// The type of a parameter or a result, where `F` tells a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type<F> {
    /// What it is, or points to.
    pub shape: Shape,
    /// The format of its numbers, if they have one.
    pub format: Option<F>,
    /// Whether it is a pointer.
    pub passing: Passing,
}

/// What a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One number.
    Real,
    /// A struct of `re` and `im`.
    Complex,
    /// A struct of `first` and `second`.
    Pair,
    /// `int32_t`.
    Whole,
    /// `size_t`.
    Length,
    /// `briggs_direction`.
    Direction,
    /// `briggs_status`.
    Status,
}

/// How a value is passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// As it is.
    Value,
    /// By a pointer that is only read through.
    Read,
    /// By a pointer that is written through.
    Written,
}

/// Two results, since a tuple has no layout that C could rely on.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair<T>(pub T, pub T);

/// A Rust type that stands for a C type in a prototype.
pub trait CType {
    const TYPE: Type<Role>;
}

/// Stands for a number of the [`Role`] with this index.
pub struct Placeholder<const ROLE: usize>;

const fn value(shape: Shape, format: Option<Role>) -> Type<Role> {
    Type { shape, format, passing: Passing::Value }
}

impl<const ROLE: usize> CType for Placeholder<ROLE> {
    const TYPE: Type<Role> =
        value(Shape::Real, Some([Role::Input, Role::Angle, Role::Output][ROLE]));
}

impl<T: CType> CType for Complex<T> {
    const TYPE: Type<Role> = value(Shape::Complex, T::TYPE.format);
}

impl<T: CType> CType for Pair<T> {
    const TYPE: Type<Role> = value(Shape::Pair, T::TYPE.format);
}

impl CType for i32 {
    const TYPE: Type<Role> = value(Shape::Whole, None);
}

impl CType for usize {
    const TYPE: Type<Role> = value(Shape::Length, None);
}

impl CType for Direction {
    const TYPE: Type<Role> = value(Shape::Direction, None);
}

impl CType for Result<(), Status> {
    const TYPE: Type<Role> = value(Shape::Status, None);
}

impl<T: CType> CType for *const T {
    const TYPE: Type<Role> = Type { passing: Passing::Read, ..T::TYPE };
}

impl<T: CType> CType for *mut T {
    const TYPE: Type<Role> = Type { passing: Passing::Written, ..T::TYPE };
}

/// The [`Form`] with this prototype, in which `I`, `A` and `O` are numbers of the three roles.
/// With no result named, it returns a status.
macro_rules! form {
    ($kind:ident $parameters:tt by $work:expr) => {
        form!($kind $parameters -> Result<(), $crate::status::Status>, by $work)
    };
    ($kind:ident($($parameter:ident: $type:ty),*) -> $returns:ty, by $work:expr) => {{
        #[allow(unused_imports, reason = "few prototypes have all three roles")]
        use $crate::declaration::{CType, roles::*};
        $crate::declaration::Form {
            kind: $crate::declaration::Kind::$kind,
            parameters: &[$((stringify!($parameter), <$type>::TYPE)),*],
            returns: <$returns>::TYPE,
            work: $work,
        }
    }};
}
pub(crate) use form;

pub mod roles {
    pub type I = super::Placeholder<0>;
    pub type A = super::Placeholder<1>;
    pub type O = super::Placeholder<2>;
}
