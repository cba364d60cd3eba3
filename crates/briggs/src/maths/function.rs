//! What every function has in common.

use briggs_word::Word;

use super::catalogue::Id;
use super::facts::Facts;
use super::midpoints::Midpoints;
use crate::kernel::Kernel;
use crate::kernel::precision::Guard;
use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::exact::Arguments;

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
    const FACTS: Facts;

    fn enclose<L: Word>(kernel: &(impl Kernel<L> + ?Sized), arguments: Arguments<L>) -> Two<L>;
}
