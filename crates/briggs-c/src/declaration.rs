//! C functions as data, and the macro that defines a function together with its description.

use briggs::Complex;

use crate::status::Status;

/// A fixed-point format, which C holds as a raw integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// As it stands in the names of functions: `i16f16`.
    pub name: &'static str,
    /// Whether the integer has a sign.
    pub signed: bool,
    /// The width of the integer.
    pub bits: u32,
    /// How many of its bits are fraction.
    pub frac: u32,
}

/// The type of a parameter or a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// One number.
    Real(Format),
    /// A struct of `re` and `im`.
    Complex(Format),
    /// A struct of `first` and `second`.
    Pair(Format),
    /// `int32_t`.
    Whole,
    /// `size_t`.
    Length,
    /// `briggs_status`.
    Status,
    /// A pointer that is only read through.
    Input(&'static Type),
    /// A pointer that is written through.
    Output(&'static Type),
}

impl Type {
    /// What a pointer points to, and any other type itself.
    pub fn element(self) -> Self {
        match self {
            Self::Input(element) | Self::Output(element) => *element,
            value => value,
        }
    }

    /// The format of the numbers that it holds or points to, if they have one.
    pub fn format(self) -> Option<Format> {
        match self.element() {
            Self::Real(format) | Self::Complex(format) | Self::Pair(format) => Some(format),
            _ => None,
        }
    }
}

/// The prototype of an exported function.
#[derive(Debug)]
pub struct Declaration {
    /// Its symbol.
    pub name: &'static str,
    /// The name and type of each parameter.
    pub parameters: &'static [(&'static str, Type)],
    /// What it returns.
    pub returns: Type,
}

/// A Rust type that is laid out and passed as a C type is.
pub trait CType {
    const TYPE: Type;
}

/// A format that C has a name for.
pub trait Named {
    const FORMAT: Format;
}

/// Two results, since a tuple has no layout that C could rely on.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair<T>(pub T, pub T);

impl<T> From<(T, T)> for Pair<T> {
    fn from((first, second): (T, T)) -> Self {
        Self(first, second)
    }
}

impl<T: Named> CType for T {
    const TYPE: Type = Type::Real(T::FORMAT);
}

impl<T: Named> CType for Complex<T> {
    const TYPE: Type = Type::Complex(T::FORMAT);
}

impl<T: Named> CType for Pair<T> {
    const TYPE: Type = Type::Pair(T::FORMAT);
}

impl CType for i32 {
    const TYPE: Type = Type::Whole;
}

impl CType for usize {
    const TYPE: Type = Type::Length;
}

impl CType for Status {
    const TYPE: Type = Type::Status;
}

impl<T: CType> CType for *const T {
    const TYPE: Type = Type::Input(&T::TYPE);
}

impl<T: CType> CType for *mut T {
    const TYPE: Type = Type::Output(&T::TYPE);
}

/// Defines a C function, whose symbol is `briggs_` and then the pieces, and a constant that declares it.
///
/// The body may rely on what the header asks of a caller: a pointer that is not null points to as many
/// elements as the call says, and nothing else uses those that are written until the call returns.
macro_rules! export {
    ($declaration:ident = [$($piece:expr),*] fn $function:ident($($parameter:ident: $type:ty),*) -> $returns:ty $body:block) => {
        // SAFETY: the prefix keeps the symbol apart from those of other libraries.
        #[cfg_attr(briggs_archive, unsafe(export_name = concat!("briggs_", $($piece),*)))]
        #[allow(dead_code, reason = "only the archive exports it")]
        #[inline(never)]
        unsafe extern "C" fn $function($($parameter: $type),*) -> $returns $body

        const $declaration: $crate::declaration::Declaration = $crate::declaration::Declaration {
            name: concat!("briggs_", $($piece),*),
            parameters: &[$((stringify!($parameter), <$type as $crate::declaration::CType>::TYPE)),*],
            returns: <$returns as $crate::declaration::CType>::TYPE,
        };
    };
}
pub(crate) use export;
