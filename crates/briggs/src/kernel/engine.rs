//! The three correctly rounded engines: their kernels, and all else that sets them apart.

use briggs_word::Word;
use briggs_word::cpu::{CPU, Cpu, Either};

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

/// What a plan must know of an engine.
#[derive(Clone, Copy)]
pub struct EngineFacts {
    /// Whether it uses the CPU's multiplier and divider. Quotients and roots can then be exact, more bits cost
    /// little, and a primitive in one word always does all that the word allows.
    pub multiplies: bool,
    /// Whether it turns a vector by complex steps, which floor twice as often as those of a rotation.
    pub has_complex_steps: bool,
}

/// An engine, as a type.
pub trait Kernels: Sized + 'static {
    const METHOD: Method;
    const FACTS: EngineFacts;
    /// The CPU whose passes its calls take. Only a test names another than this one.
    const CPU: Cpu = CPU;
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
    const FACTS: EngineFacts = EngineFacts { multiplies: true, has_complex_steps: false };
    type Kernel<P: Precision + 'static> = FastKernel<P>;
    type Small = SmallFast;
    // `i32` means more later passes, which pays only where `i64` products are dear.
    type Short = Either<{ CPU.is_small }, i32, i64>;
    const SPARE_BITS: u32 = 4;
}

impl Kernels for Cordic {
    const METHOD: Method = Method::Cordic;
    const FACTS: EngineFacts = EngineFacts { multiplies: false, has_complex_steps: false };
    type Kernel<P: Precision + 'static> = CordicKernel<P>;
    type Small = SmallCordic;
    type Short = i64;
}

impl Kernels for Bkm {
    const METHOD: Method = Method::Bkm;
    const FACTS: EngineFacts = EngineFacts { multiplies: false, has_complex_steps: true };
    type Kernel<P: Precision + 'static> = BkmKernel<P>;
    type Small = SmallBkm;
    type Short = i64;
}
