//! The precisions that kernels work to, and the words that they run in.
//!
//! A call has up to three words. The *kernel word* is the narrowest that gives the bits needed. The
//! *long word* holds the arguments, the reduction and the balls. The *wide word* is the last pass's.

use core::marker::PhantomData;

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;

use super::method::Kernels;
use crate::kernel::{Narrowed, Precision, Stateless};
use crate::maths::accuracy::Guard;
use crate::number::min;

/// What a pass asks of a kernel. The engine and the function's guard bits turn it into a precision.
pub trait Demand: 'static {
    type On<M: Kernels, G: Guard>: Precision + 'static;
}

/// The kernel of engine `M` that meets the demand `D`. It serves any word at least as wide as its own.
pub type KernelFor<M, G, D> = Narrowed<
    <M as Kernels>::Kernel<<D as Demand>::On<M, G>>,
    <<D as Demand>::On<M, G> as Precision>::Word,
>;

#[inline(always)]
pub const fn kernel<M: Kernels, G: Guard, D: Demand>() -> KernelFor<M, G, D> {
    Narrowed::new(Stateless::NEW)
}

/// `NEED` bits, and the guard bits that let nearly every result pass the rounding test.
pub struct Guarded<M, G, W, const NEED: u32>(PhantomData<(M, G, W)>);

impl<M: Kernels, G: Guard, W: Word, const NEED: u32> Precision for Guarded<M, G, W, NEED> {
    type Word = W;
    const BITS: u32 = min(NEED + G::BITS + M::SPARE_BITS, W::FRAC);
    const LARGE_TABLES: bool = !IS_SMALL;
}

/// A result of `NEED` bits, from a kernel in the word `W`.
pub struct Need<W, const NEED: u32>(PhantomData<W>);

impl<W: Word, const NEED: u32> Demand for Need<W, NEED> {
    type On<M: Kernels, G: Guard> = Guarded<M, G, W, NEED>;
}

/// A result of 8 bits, in `i32` unless the guard bits leave that no room.
pub struct Need8;

impl Demand for Need8 {
    type On<M: Kernels, G: Guard> = Guarded<M, G, G::Roomy<i32>, 8>;
}

/// A result of 16 bits, in the word that suits the engine.
pub struct Need16;

impl Demand for Need16 {
    type On<M: Kernels, G: Guard> = Guarded<M, G, G::Roomy<M::Short>, 16>;
}

/// The finest precision that is used in a word: nearly all that `i64` has, enough in `i128` for the
/// 96 bits of two 32-bit arguments and a result, and in 192 bits what any first pass asks.
pub struct Finest<W>(PhantomData<W>);

impl<W: Word> Precision for Finest<W> {
    type Word = W;
    const BITS: u32 = match W::BITS {
        64 => 54,
        128 => 100,
        _ => 148,
    };
}

impl<W: Word> Demand for Finest<W> {
    type On<M: Kernels, G: Guard> = Self;
}

/// Picks the first pass for formats of up to `width` bits, whose results need `need`. So a few kernels
/// serve every format. [`with_level`] maps the answer to types.
#[inline(always)]
pub const fn level(width: u32, need: u32) -> u8 {
    match (width, need) {
        (..=32, ..=8) => 0,
        (..=32, ..=16) => 1,
        (..=32, _) => 2,
        (..=64, ..=32) => 3,
        (..=64, _) => 4,
        (_, ..=64) => 5,
        _ => 6,
    }
}

/// Expands `$run!(long word, demand)` for a [`level`]. A constant level leaves the other arms uncompiled.
macro_rules! with_level {
    ($level:expr, $run:ident) => {{
        #[allow(unused_imports, reason = "a caller may need only some of the types")]
        use {
            briggs_word::{Wide, Word128},
            $crate::evaluate::precision::{Need, Need8, Need16},
        };
        match $level {
            0 => $run!(i64, Need8),
            1 => $run!(i64, Need16),
            2 => $run!(i64, Need<i64, 32>),
            3 => $run!(Word128, Need<i64, 32>),
            4 => $run!(Word128, Need<Word128, 64>),
            5 => $run!(Wide<3>, Need<Word128, 64>),
            _ => $run!(Wide<3>, Need<Wide<3>, 128>),
        }
    }};
}
pub(crate) use with_level;
