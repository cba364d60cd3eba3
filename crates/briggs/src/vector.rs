//! Which vector instructions are in use.

use core::fmt;

/// A set of vector instructions. Every level gives the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorLevel {
    /// None: the `simd` feature is off, or the CPU has none of the others.
    Scalar,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with the AVX-512 of Ice Lake or Zen 4.
    Avx512,
    /// AArch64.
    Neon,
}

impl fmt::Display for VectorLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
            Self::Neon => "NEON",
        })
    }
}

/// The level that the slice forms and the FFT use on this CPU.
///
/// ```
/// println!("running on {}", briggs::slice::vector_level());
/// ```
pub fn vector_level() -> VectorLevel {
    #[cfg(all(feature = "simd", not(target_os = "none")))]
    if let Some((level, _)) = detect::token() {
        return level;
    }
    VectorLevel::Scalar
}

/// Plain loops that the compiler vectorises. `scalar` must be `#[inline(always)]`.
pub trait Work: Sized {
    type Output;

    fn scalar(self) -> Self::Output;

    /// The same code, compiled for each level and run at the best.
    #[inline]
    fn vectorised(self) -> Self::Output {
        #[cfg(all(feature = "simd", not(target_os = "none")))]
        return detect::dispatch(self).unwrap_or_else(Self::scalar);
        #[cfg(not(all(feature = "simd", not(target_os = "none"))))]
        self.scalar()
    }
}

#[cfg(all(feature = "simd", not(target_os = "none")))]
pub mod detect {
    use fearless_simd::{Level, Simd};

    use super::VectorLevel;

    /// Work that is compiled once for each level. `run` must be `#[inline(always)]`.
    pub trait Vectorised {
        type Output;

        fn run<S: Simd>(self, simd: S) -> Self::Output;
    }

    impl<W: super::Work> Vectorised for W {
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
    pub fn token() -> Option<(VectorLevel, Level)> {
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
        let result = (super::vector_level() == level).then(work);
        FORCED.set(before);
        result
    }
}
