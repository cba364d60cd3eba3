//! The few kernels that serve every format, and the words that they run in.
//!
//! A call has up to three words. The *kernel word* is the narrowest that gives the bits needed. The
//! *long word* holds the arguments, the reduction and the balls. The *wide word* is the last pass's.

use core::marker::PhantomData;

use briggs_word::Word;

use crate::kernel::engine::Kernels;
use crate::kernel::precision::{Guard, Precision};
use crate::kernel::{Narrowed, Stateless};
use crate::number::min;

/// One of those kernels. The engine and the function's guard bits fix its precision.
pub trait Level: 'static {
    type Precision<M: Kernels, G: Guard>: Precision + 'static;
}

/// The kernel of engine `M` that works at the level `V`. It serves any word at least as wide as its own.
pub type KernelFor<M, G, V> = Narrowed<
    <M as Kernels>::Kernel<<V as Level>::Precision<M, G>>,
    <<V as Level>::Precision<M, G> as Precision>::Word,
>;

#[inline(always)]
pub const fn kernel<M: Kernels, G: Guard, V: Level>() -> KernelFor<M, G, V> {
    Narrowed::new(Stateless::NEW)
}

/// `NEED` bits, and the guard bits that let nearly every result pass the rounding test.
pub struct Guarded<M, G, W, const NEED: u32>(PhantomData<(M, G, W)>);

impl<M: Kernels, G: Guard, W: Word, const NEED: u32> Precision for Guarded<M, G, W, NEED> {
    type Word = W;
    const BITS: u32 = min(NEED + G::BITS + M::SPARE_BITS, W::FRAC);
    const LARGE_TABLES: bool = !M::CPU.is_small;
}

/// A result of `NEED` bits, from a kernel in the word `W`.
pub struct For<W, const NEED: u32>(PhantomData<W>);

impl<W: Word, const NEED: u32> Level for For<W, NEED> {
    type Precision<M: Kernels, G: Guard> = Guarded<M, G, W, NEED>;
}

/// A result of 8 bits, in `i32` unless the guard bits leave that no room.
pub struct For8;

impl Level for For8 {
    type Precision<M: Kernels, G: Guard> = Guarded<M, G, G::Widened<i32>, 8>;
}

/// A result of 16 bits, in the word that suits the engine.
pub struct For16;

impl Level for For16 {
    type Precision<M: Kernels, G: Guard> = Guarded<M, G, G::Widened<M::Short>, 16>;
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

impl<W: Word> Level for Finest<W> {
    type Precision<M: Kernels, G: Guard> = Self;
}

/// Picks the first pass for formats of up to `width` bits, whose results need `need`.
/// [`with_level`] maps the answer to types.
#[inline(always)]
pub const fn pick(width: u32, need: u32) -> u8 {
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

/// Expands `$run!(long word, level)` for what [`pick`] gave. A constant leaves the other arms uncompiled.
macro_rules! with_level {
    ($level:expr, $run:ident) => {{
        #[allow(unused_imports, reason = "a caller may need only some of the types")]
        use {
            briggs_word::{Wide, Word128},
            $crate::evaluate::level::{For, For8, For16},
        };
        match $level {
            0 => $run!(i64, For8),
            1 => $run!(i64, For16),
            2 => $run!(i64, For<i64, 32>),
            3 => $run!(Word128, For<i64, 32>),
            4 => $run!(Word128, For<Word128, 64>),
            5 => $run!(Wide<3>, For<Word128, 64>),
            _ => $run!(Wide<3>, For<Wide<3>, 128>),
        }
    }};
}
pub(crate) use with_level;

/// The width of the long word of formats of up to `width` bits.
#[inline(always)]
pub const fn long_bits(width: u32) -> u32 {
    match width {
        ..=32 => 64,
        33..=64 => 128,
        _ => 192,
    }
}

/// Runs `$work` with `$long` as the long word of so many bits. A constant leaves the other arms uncompiled.
macro_rules! with_long_word {
    ($bits:expr, |$long:ident| $work:expr) => {
        match $bits {
            64 => with_long_word!(@ $long = i64, $work),
            128 => with_long_word!(@ $long = briggs_word::Word128, $work),
            _ => with_long_word!(@ $long = briggs_word::Wide<3>, $work),
        }
    };
    (@ $long:ident = $word:ty, $work:expr) => {{
        type $long = $word;
        $work
    }};
}
pub(crate) use with_long_word;
