//! The arithmetic of a butterfly, on eight 16-bit samples or four 32-bit ones.

use fearless_simd::{Simd, i16x16, i32x8, prelude::*, u8x32, u16x16, u32x8, u64x4};
use num_complex::Complex;

/// A vector in memory, which is aligned only as samples are.
pub type Stored = [u8; 32];

/// Lanes twice as wide as a part. A sample has its real part in the low half.
pub trait SampleLanes<S: Simd>: SimdInt<S, ByteVector = u8x32<S>> {
    /// The same bits, with a signed lane for each part.
    type Parts: SimdInt<S, ByteVector = u8x32<S>>;
    /// The bits of a part.
    const WIDTH: u32 = (128 / Self::LEN) as u32;

    /// The low bits of `pattern` in every lane.
    fn all(simd: S, pattern: u64) -> Self;

    /// 1 in each half that is zero, and 0 in the others.
    fn zero_halves(self) -> Self;

    /// [`parts_times`](Self::parts_times) by a widening product, if the CPU has one.
    #[inline(always)]
    fn widening_parts_times(self, _factor: Self) -> Option<Complex<Self>> {
        None
    }

    /// [`conjugate_times`](Self::conjugate_times) likewise.
    #[inline(always)]
    fn widening_conjugate_times(self, _w: Self) -> Option<Complex<Self>> {
        None
    }

    /// `>>` on lanes read as signed.
    #[inline(always)]
    fn floor_shift(self, count: u32) -> Self {
        (self.bitcast::<Self::Signed>() >> count).bitcast()
    }

    /// Both parts over 2, with ties to even.
    #[inline(always)]
    fn halved(self) -> Self {
        let ones: Self::Parts = Self::all(self.token(), 1 << Self::WIDTH | 1).bitcast();
        let parts: Self::Parts = self.bitcast();
        ((parts >> 1) + (parts & parts >> 1 & ones)).bitcast()
    }

    #[inline(always)]
    fn parts(self) -> Complex<Self> {
        Complex::new((self << Self::WIDTH).floor_shift(Self::WIDTH), self.floor_shift(Self::WIDTH))
    }

    /// Both parts times a `factor` that fits a part.
    #[inline(always)]
    fn parts_times(self, factor: Self) -> Complex<Self> {
        if let Some(product) = self.widening_parts_times(factor) {
            return product;
        }
        let Complex { re, im } = self.parts();
        Complex::new(re * factor, im * factor)
    }

    /// The exact conj(`self`) · `w`.
    #[inline(always)]
    fn conjugate_times(self, w: Self) -> Complex<Self> {
        if let Some(product) = self.widening_conjugate_times(w) {
            return product;
        }
        let (z, w) = (self.parts(), w.parts());
        Complex::new(z.re * w.re + z.im * w.im, z.re * w.im - z.im * w.re)
    }

    #[inline(always)]
    fn load(simd: S, stored: &Stored) -> Self {
        Self::from_bytes(u8x32::load_array_ref(simd, stored))
    }

    #[inline(always)]
    fn store(self, stored: &mut Stored) {
        self.to_bytes().store_array(stored);
    }

    /// The parts, with guard bits that leave four of headroom.
    #[inline(always)]
    fn guarded(self) -> Complex<Self> {
        self.parts_times(Self::all(self.token(), 1 << (Self::WIDTH - 4)))
    }

    /// The product with the entries of a table, with guard bits.
    #[inline(always)]
    fn turn(self, entries: Self) -> Complex<Self> {
        let product = self.conjugate_times(entries);
        Complex::new(
            Self::all(self.token(), 0) - product.re.floor_shift(3),
            product.im.floor_shift(3),
        )
    }

    /// Trades the odd runs of `count` lanes for the even runs of `other`.
    #[inline(always)]
    fn exchange(self, other: Self, count: usize) -> [Self; 2] {
        let (a, b): (u64x4<S>, u64x4<S>) = (self.bitcast(), other.bitcast());
        let (low, high) = match count * 256 / Self::LEN {
            32 => (a & 0xffff_ffff | b << 32, a >> 32 | b & !0xffff_ffff),
            64 => {
                let evens: u64x4<S> = [u64::MAX, 0, u64::MAX, 0].simd_into(a.simd);
                let middle = a.slide_within_blocks::<1>(b);
                (a & evens | middle & !evens, middle & evens | b & !evens)
            }
            _ => (a.split().0.combine(b.split().0), a.split().1.combine(b.split().1)),
        };
        [low.bitcast(), high.bitcast()]
    }
}

impl<S: Simd> SampleLanes<S> for u32x8<S> {
    type Parts = i16x16<S>;

    #[inline(always)]
    fn all(simd: S, pattern: u64) -> Self {
        Self::splat(simd, pattern as u32)
    }

    #[inline(always)]
    fn zero_halves(self) -> Self {
        u16x16::splat(self.simd, 1).saturating_sub(self.bitcast::<u16x16<S>>()).bitcast()
    }

    #[cfg(not(target_arch = "aarch64"))]
    #[inline(always)]
    fn widening_parts_times(self, factor: Self) -> Option<Complex<Self>> {
        Some(Complex::new(x86::dot(self, factor & 0xffff)?, x86::dot(self, factor << 16)?))
    }

    #[cfg(not(target_arch = "aarch64"))]
    #[inline(always)]
    fn widening_conjugate_times(self, w: Self) -> Option<Complex<Self>> {
        // Each call multiplies the low halves and the high halves, and adds the two products.
        let across = x86::dot(self, w >> 16)? - x86::dot(self, w << 16)?;
        Some(Complex::new(x86::dot(self, w)?, across))
    }
}

impl<S: Simd> SampleLanes<S> for u64x4<S> {
    type Parts = i32x8<S>;

    #[inline(always)]
    fn all(simd: S, pattern: u64) -> Self {
        Self::splat(simd, pattern)
    }

    #[inline(always)]
    fn zero_halves(self) -> Self {
        (self.bitcast::<u32x8<S>>().min(1) ^ 1).bitcast()
    }

    #[cfg(not(target_arch = "aarch64"))]
    #[inline(always)]
    fn widening_parts_times(self, factor: Self) -> Option<Complex<Self>> {
        let avx2 = self.simd.level().as_avx2()?;
        Some(Complex::new(
            x86::low_product(avx2, self, factor),
            x86::low_product(avx2, self >> 32, factor),
        ))
    }

    #[cfg(not(target_arch = "aarch64"))]
    #[inline(always)]
    fn widening_conjugate_times(self, w: Self) -> Option<Complex<Self>> {
        let (avx2, im, w_im) = (self.simd.level().as_avx2()?, self >> 32, w >> 32);
        Some(Complex::new(
            x86::low_product(avx2, self, w) + x86::low_product(avx2, im, w_im),
            x86::low_product(avx2, self, w_im) - x86::low_product(avx2, im, w),
        ))
    }
}

/// The widening products, which the portable operations lack.
#[cfg(not(target_arch = "aarch64"))]
mod x86 {
    #[cfg(target_arch = "x86")]
    use core::arch::x86::{_mm_madd_epi16, _mm256_madd_epi16, _mm256_mul_epi32};
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64::{_mm_madd_epi16, _mm256_madd_epi16, _mm256_mul_epi32};

    use fearless_simd::{Avx2, Simd, Sse2, prelude::*, u32x4, u32x8, u64x4};

    #[inline(always)]
    pub fn dot<S: Simd>(a: u32x8<S>, b: u32x8<S>) -> Option<u32x8<S>> {
        fearless_simd::kernel!(
            #[inline(always)]
            fn kernel(avx2: Avx2, a: u32x8<Avx2>, b: u32x8<Avx2>) -> u32x8<Avx2> {
                _mm256_madd_epi16(a.into(), b.into()).simd_into(avx2)
            }
        );
        fearless_simd::kernel!(
            #[inline(always)]
            fn on_half(sse2: Sse2, a: u32x4<Sse2>, b: u32x4<Sse2>) -> u32x4<Sse2> {
                _mm_madd_epi16(a.into(), b.into()).simd_into(sse2)
            }
        );
        let product = if let Some(avx2) = a.simd.level().as_avx2() {
            *kernel(avx2, (*a).simd_into(avx2), (*b).simd_into(avx2))
        } else {
            let sse2 = a.simd.level().as_sse2()?;
            let (left, right): (u32x8<Sse2>, u32x8<Sse2>) =
                ((*a).simd_into(sse2), (*b).simd_into(sse2));
            let (left, right) = (left.split(), right.split());
            *on_half(sse2, left.0, right.0).combine(on_half(sse2, left.1, right.1))
        };
        Some(product.simd_into(a.simd))
    }

    #[inline(always)]
    pub fn low_product<S: Simd>(avx2: Avx2, a: u64x4<S>, b: u64x4<S>) -> u64x4<S> {
        fearless_simd::kernel!(
            #[inline(always)]
            fn kernel(avx2: Avx2, a: u64x4<Avx2>, b: u64x4<Avx2>) -> u64x4<Avx2> {
                _mm256_mul_epi32(a.into(), b.into()).simd_into(avx2)
            }
        );
        (*kernel(avx2, (*a).simd_into(avx2), (*b).simd_into(avx2))).simd_into(a.simd)
    }
}

/// The lanes' form of [`pass::Rounding`](crate::signal::transform::pass::Rounding). It notes any overflow as it goes.
pub struct Rounding<V> {
    point: u32,
    offset: V,
    all_bits: V,
}

impl<S: Simd, V: SampleLanes<S> + ExtractToken<S = S>> Rounding<V> {
    #[inline(always)]
    pub fn new(simd: S, shift: u32) -> Self {
        Self::at_point(simd, V::WIDTH - 4 + shift)
    }

    /// For sums with `point` fraction bits, from 1 to the width of a part.
    #[inline(always)]
    pub fn at_point(simd: S, point: u32) -> Self {
        let offset = (1 << (V::WIDTH - 1 + point)) + (1 << (point - 1));
        Self { point, offset: V::all(simd, offset), all_bits: V::all(simd, 0) }
    }

    #[inline(always)]
    pub fn offset(&self, z: Complex<V>) -> Complex<V> {
        Complex::new(z.re + self.offset, z.im + self.offset)
    }

    /// Rounds a sum that has the offset.
    #[inline(always)]
    pub fn sample(&mut self, sum: Complex<V>) -> V {
        let (simd, point) = (self.offset.token(), self.point);
        self.all_bits |= sum.re | sum.im;
        // With the point between the halves, both parts gather into one vector and both fractions into another.
        let (re, im) = (sum.re << (V::WIDTH - point), sum.im << (V::WIDTH - point));
        let low = V::all(simd, (1 << V::WIDTH) - 1);
        let (parts, fractions) = (re >> V::WIDTH | im & !low, re & low | im << V::WIDTH);
        // A tie has gone up, and has no fraction left. If that made it odd, it comes back.
        (parts & !fractions.zero_halves()) ^ V::all(simd, (1 << V::WIDTH | 1) << (V::WIDTH - 1))
    }

    #[inline(always)]
    pub fn samples(&mut self, [a, b, c, d]: [Complex<V>; 4]) -> [V; 4] {
        [self.sample(a), self.sample(b), self.sample(c), self.sample(d)]
    }

    /// Zero in each lane where every sum has fitted.
    #[inline(always)]
    pub fn overflows(&self) -> V {
        self.all_bits & V::all(self.offset.token(), u64::MAX.unbounded_shl(V::WIDTH + self.point))
    }

    /// Whether every sum since the last call fitted.
    #[inline(always)]
    pub fn fitted(&mut self) -> bool {
        let (overflows, zero) = (self.overflows(), V::all(self.offset.token(), 0));
        self.all_bits = zero;
        overflows.simd_eq(zero).all_true()
    }
}
