//! Picks at run time the kernel that the typed forms pick at compile time.

use briggs_word::Wide;

use super::Method;
use crate::evaluate::plan::{Level, with_level};
use crate::kernel::Kernel;
use crate::maths::accuracy::Guard;

/// A kernel as a trait object, so that each function is compiled once for each long word, and not
/// again for each engine and level.
#[derive(Clone, Copy)]
pub enum AnyKernel {
    Bits64(&'static dyn Kernel<i64>),
    Bits128(&'static dyn Kernel<i128>),
    Bits192(&'static dyn Kernel<Wide<3>>),
}

/// A long word that has a variant of [`AnyKernel`].
pub trait Erase: Sized {
    fn erase(kernel: &'static dyn Kernel<Self>) -> AnyKernel;
}

impl Erase for i64 {
    fn erase(kernel: &'static dyn Kernel<Self>) -> AnyKernel {
        AnyKernel::Bits64(kernel)
    }
}

impl Erase for i128 {
    fn erase(kernel: &'static dyn Kernel<Self>) -> AnyKernel {
        AnyKernel::Bits128(kernel)
    }
}

impl Erase for Wide<3> {
    fn erase(kernel: &'static dyn Kernel<Self>) -> AnyKernel {
        AnyKernel::Bits192(kernel)
    }
}

/// The kernel of `$method`, offered in the word `$long`. In its `$precision`, `M` is the engine.
macro_rules! erased {
    ($method:expr, $long:ty, $precision:ty) => {
        match $method {
            Method::Fast => erased!(@ Fast, $long, $precision),
            Method::Cordic => erased!(@ Cordic, $long, $precision),
            Method::Bkm => erased!(@ Bkm, $long, $precision),
        }
    };
    (@ $engine:ident, $long:ty, $precision:ty) => {{
        type M = $crate::evaluate::$engine;
        <$long as $crate::forms::dynamic::kernels::Erase>::erase(const {
            &$crate::kernel::Narrowed::new(
                <<M as $crate::evaluate::Method>::Kernel<$precision> as $crate::kernel::Stateless>::NEW,
            )
        })
    }};
}
pub(super) use erased;

/// The kernel of a first pass at a [`level`](crate::evaluate::plan::level).
pub fn first<G: Guard>(method: Method, level: u8) -> AnyKernel {
    macro_rules! pick {
        ($long:ty, $word:ty, $need:literal) => {
            erased!(method, $long, Level<M, G, $word, $need>)
        };
    }
    with_level!(M, G, level, pick)
}
