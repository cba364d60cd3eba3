//! Finding the best vector level, and compiling work for each.

use fearless_simd::{Level, Simd};

use crate::lanes::level::VectorLevel;
use crate::lanes::work::Work;

/// Work that is compiled once for each level. `run` must be `#[inline(always)]`.
pub trait Vectorised {
    type Output;

    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

impl<W: Work> Vectorised for W {
    type Output = W::Output;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> W::Output {
        self.scalar()
    }
}

/// Runs `work` at the best level, or hands it back if there is none.
#[inline(always)]
pub fn dispatch<V: Vectorised>(work: V) -> Result<V::Output, V> {
    match token() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Some((_, Level::Avx512(simd))) => Ok(simd.vectorize(
            #[inline(always)]
            || work.run(simd),
        )),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Some((_, Level::Avx2(simd))) => Ok(simd.vectorize(
            #[inline(always)]
            || work.run(simd),
        )),
        #[cfg(target_arch = "aarch64")]
        Some((_, Level::Neon(simd))) => Ok(simd.vectorize(
            #[inline(always)]
            || work.run(simd),
        )),
        _ => Err(work),
    }
}

#[inline]
pub fn level() -> VectorLevel {
    token().map_or(VectorLevel::Scalar, |(level, _)| level)
}

#[inline]
fn token() -> Option<(VectorLevel, Level)> {
    let best = Level::new();
    let levels: &[Option<(VectorLevel, Level)>] = &[
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        best.as_avx512().map(|simd| (VectorLevel::Avx512, Level::Avx512(simd))),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        best.as_avx2().map(|simd| (VectorLevel::Avx2, Level::Avx2(simd))),
        #[cfg(target_arch = "aarch64")]
        best.as_neon().map(|simd| (VectorLevel::Neon, Level::Neon(simd))),
    ];
    levels.iter().flatten().copied().find(|&(level, _)| is_allowed(level))
}

#[cfg(not(feature = "probe"))]
#[inline(always)]
fn is_allowed(_: VectorLevel) -> bool {
    true
}

#[cfg(feature = "probe")]
fn is_allowed(level: VectorLevel) -> bool {
    FORCED.get().is_none_or(|forced| forced == level)
}

#[cfg(feature = "probe")]
extern crate std;

#[cfg(feature = "probe")]
std::thread_local! {
    static FORCED: core::cell::Cell<Option<VectorLevel>> = const { core::cell::Cell::new(None) };
}

/// Runs `work` with this thread held to `level`, if the CPU has it.
#[cfg(feature = "probe")]
pub fn at_level<R>(level: VectorLevel, work: impl FnOnce() -> R) -> Option<R> {
    let before = FORCED.replace(Some(level));
    let result = (self::level() == level).then(work);
    FORCED.set(before);
    result
}
