//! What every function has in common.

use briggs_word::Word;

use super::accuracy::{Guard, Scale};
use super::catalogue::Id;
use super::midpoints::Midpoints;
use crate::kernel::Kernel;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::exact::Arguments;
use crate::number::format::Format;

/// The formats of a call's two arguments and of its result.
#[derive(Clone, Copy)]
pub struct Formats {
    pub first: Format,
    pub second: Format,
    pub output: Format,
}

/// A case with no finite result. An infinity is the first part; a second part is then 0.
#[derive(Clone, Copy)]
// Aligned as a ball is, so that a `Result` of either is copied in whole words and takes less stack.
#[repr(align(8))]
pub enum Stop {
    Undefined(Error),
    MinusInfinity,
    PlusInfinity,
}

pub const OUTSIDE_DOMAIN: Stop = Stop::Undefined(Error::Domain);
pub const ZERO_DIVISOR: Stop = Stop::Undefined(Error::DivideByZero);

pub type One<L> = Result<Ball<L>, Stop>;
pub type Two<L> = Result<[Ball<L>; 2], Stop>;

/// A function as a type. The catalogue writes the implementations.
pub trait Function: 'static {
    const ID: Id;
    type Guard: Guard;
    type Midpoints: Midpoints;
    const SCALE: Scale;
    /// How many numbers it takes.
    const ARGUMENTS: u32;
    /// 1, or 2 for a pair or a complex number.
    const RESULTS: usize;
    /// Whether no argument and no result is complex.
    #[allow(dead_code, reason = "only the vector paths ask for it")]
    const IS_REAL: bool;
    /// Whether the result is turns, which wrap once they are rounded.
    const WRAPS: bool = matches!(Self::ID, Id::Phase);

    fn enclose<L: Word>(kernel: &(impl Kernel<L> + ?Sized), arguments: Arguments<L>) -> Two<L>;
}

/// What a [`Function`] declares, as a value, so that one plan serves a type and a choice made at run time.
#[derive(Clone, Copy)]
pub struct Facts {
    pub id: Id,
    pub scale: Scale,
    pub arguments: u32,
    pub results: usize,
    /// [`Guard::BITS`], by which the probe finds the kernel of a typed call.
    #[cfg(feature = "probe")]
    pub guard_bits: u32,
    /// [`Guard::LOSS`].
    pub loss: u32,
    /// [`Midpoints::ALGEBRAIC`].
    pub is_algebraic: bool,
    /// [`Midpoints::TIES`].
    pub has_ties: bool,
}

impl Facts {
    pub const fn of<F: Function>() -> Self {
        Self {
            id: F::ID,
            scale: F::SCALE,
            arguments: F::ARGUMENTS,
            results: F::RESULTS,
            #[cfg(feature = "probe")]
            guard_bits: F::Guard::BITS,
            loss: F::Guard::LOSS,
            is_algebraic: F::Midpoints::ALGEBRAIC,
            has_ties: F::Midpoints::TIES,
        }
    }
}
