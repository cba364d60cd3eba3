//! The three correctly rounded engines, and the kernels that they bring.

use briggs_word::Word;
use briggs_word::cpu::IS_SMALL;

use crate::kernel::small::{SmallBkm, SmallCordic, SmallFast, SmallKernel};
use crate::kernel::{
    Kernel, Precision, Stateless, bkm::BkmKernel, cordic::CordicKernel, fast::FastKernel,
};

/// The default engine: a table step and a short polynomial. Pick it on any core with a multiplier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fast;

/// Walther's unified iteration, one bit a step. Pick it on cores without a multiplier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cordic;

/// BKM's complex E-mode and L-mode, one bit a step, with no gain to remove.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bkm;

/// A correctly rounded engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`Fast`].
    #[default]
    Fast,
    /// [`Cordic`].
    Cordic,
    /// [`Bkm`].
    Bkm,
}

/// The kernels of an engine, which are all that sets it apart from the others.
pub trait Kernels: Sized + 'static {
    const METHOD: Method;
    /// Whether its calls take the passes of a 32-bit core.
    const ON_SMALL_CORE: bool = IS_SMALL;
    type Kernel<P: Precision + 'static>: Kernel<P::Word> + Stateless + 'static;
    /// The kernel of first passes on a 32-bit core.
    type Small: SmallKernel + Stateless;
    /// The word for 16 bits from one primitive. Shift-and-add is too noisy for `i32` there.
    type Short: Word;
    /// Guard bits beyond the usual, where they cost less than the later passes they save.
    const SPARE_BITS: u32 = 0;
}

impl Kernels for Fast {
    const METHOD: Method = Method::Fast;
    type Kernel<P: Precision + 'static> = FastKernel<P>;
    type Small = SmallFast;
    // `i32` means more later passes, which pays only where `i64` products are dear.
    #[cfg(not(any(target_pointer_width = "64", target_arch = "wasm32")))]
    type Short = i32;
    #[cfg(any(target_pointer_width = "64", target_arch = "wasm32"))]
    type Short = i64;
    const SPARE_BITS: u32 = 4;
}

impl Kernels for Cordic {
    const METHOD: Method = Method::Cordic;
    type Kernel<P: Precision + 'static> = CordicKernel<P>;
    type Small = SmallCordic;
    type Short = i64;
}

impl Kernels for Bkm {
    const METHOD: Method = Method::Bkm;
    type Kernel<P: Precision + 'static> = BkmKernel<P>;
    type Small = SmallBkm;
    type Short = i64;
}
