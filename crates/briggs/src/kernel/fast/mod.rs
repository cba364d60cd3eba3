//! The primitives at high radix: one table step of 7 bits, and a short multiplied tail.
//!
//! These are the factorisations of CORDIC and BKM with many steps taken at once. Cells are indexed
//! by their centres, so the rest r is at most 2^-8 and mirrored cells give 2^-f and the cosine.
//! Each polynomial is within 0.6 · 2^-BITS before rounding, and within 2 ulps more after it.
//! In the ledgers below an ulp stands for [`Word::SLOP`] of them, which is 1 up to `i64`.

pub mod generated;
mod newton;
mod polynomial;
mod short_powers;
pub mod tables;

use core::marker::PhantomData;

use briggs_word::Word;
use briggs_word::reduce::quarter_turns;

use super::{Estimate, Kernel, Precision, Stateless};
pub use newton::{short_sqrt, sqrt};
use polynomial::horner;
use tables::{Arctangents, Atan, Cos, Cosh, Exp2, Ln1p, Logs, Powers, Sin, Sines, Sinh, lookup};

/// A word whose bits are all fraction, as its cell of 128 and its offset from that cell's centre.
/// The offset keeps the scale, so [`Word::mul_rough`] by it is a true multiplication.
#[inline(always)]
fn cell<W: Word>(fraction: W) -> (usize, W) {
    let centre = W::ULP << (W::BITS - 8);
    ((fraction.limb(0) >> 57) as usize, (fraction & ((centre << 1) - W::ULP)) - centre)
}

/// The error of a primitive whose rounding adds `slops` times the error of one product.
#[inline(always)]
fn error<P: Precision>(slops: u32) -> P::Word {
    P::error(slops * P::Word::SLOP)
}

pub struct FastKernel<P>(PhantomData<P>);

impl<P: Precision> Stateless for FastKernel<P> {
    const NEW: Self = Self(PhantomData);
}

impl<W: Word, P: Precision<Word = W>> Kernel<W> for FastKernel<P> {
    #[inline(always)]
    fn exp2(&self, f: W) -> Estimate<W> {
        if const { P::LARGE_TABLES && W::BITS >= 64 } {
            return short_powers::exp2::<P>(f);
        }
        // 2^f = 2^centre · 2^r. The factor √2 on the polynomial, the table and a floor make 5 ulps.
        let (index, r) = cell(f << 3);
        let power: W = lookup::<Powers, W>(index ^ 64);
        let growth = horner::<Exp2, P>(r) - W::ONE;
        Estimate::new([power + power.mul_rough(growth << 3)], error::<P>(5))
    }

    #[inline(always)]
    fn exp2_pair(&self, f: W) -> Estimate<W, 2> {
        if const { P::LARGE_TABLES && W::BITS > 64 } {
            // `!f` is -f less one ulp, which keeps it below 1/2.
            let (up, down) = (self.exp2(f), self.exp2(!f));
            return Estimate::new([up.value[0], down.value[0]], down.error + W::ULP);
        }
        // 2^±r = cosh ± sinh, of r ln 2. These err by 0.68 · 2^-BITS and 3.1 ulps between them. With the
        // factor √2, the table and a floor, that makes 6 ulps.
        let (index, r) = cell(f << 3);
        let square = r.mul_rough(r);
        let even = horner::<Cosh, P>(square) - W::ONE;
        let odd = horner::<Sinh, Damped<P>>(square).mul_rough(r);
        let (up, down): (W, W) = (lookup::<Powers, W>(index ^ 64), lookup::<Powers, W>(index ^ 63));
        let powers =
            [up + up.mul_rough((even + odd) << 3), down + down.mul_rough((even - odd) << 3)];
        Estimate::new(powers, error::<P>(6))
    }

    #[inline(always)]
    fn ln(&self, m: W) -> Estimate<W> {
        // With s near 1/m, ln m = ln(1/s) + ln(1 + r) for r = ms - 1.
        // The error in r, the polynomial and the table make 4 ulps.
        let (index, seed) = newton::reciprocal_seed(m);
        let r = -newton::residual(m, seed);
        Estimate::new([lookup::<Logs, W>(index) + horner::<Ln1p, P>(r)], error::<P>(4))
    }

    #[inline(always)]
    fn sqrt(&self, m: W) -> Estimate<W> {
        Estimate::new([newton::sqrt(m, P::BITS)], error::<P>(8))
    }

    #[inline(always)]
    fn divide(&self, a: W, b: W) -> Estimate<W> {
        Estimate::new([newton::divide(a, b, P::BITS)], error::<P>(12))
    }

    #[inline(always)]
    fn cis(&self, phase: W) -> Estimate<W, 2> {
        // Turn the cell's centre by r quarter turns. The sine's polynomial is damped by r, so the
        // ledger is: table 1/2, cosine polynomial and sine floor √(2² + 1²), two floors. Five ulps.
        let (index, r) = cell(phase << 2);
        let (sin, cos): (W, W) = (lookup::<Sines, W>(index), lookup::<Sines, W>(127 - index));
        let square = r.mul_rough(r);
        let sin_r = horner::<Sin, Damped<P>>(square).mul_rough(r) << 3;
        let versine = (W::ONE - horner::<Cos, P>(square)) << 3;
        let x = cos - cos.mul_rough(versine) - sin.mul_rough(sin_r);
        let y = sin - sin.mul_rough(versine) + cos.mul_rough(sin_r);
        Estimate::new(quarter_turns(x, y, (phase.limb(0) >> 62) as u32).into(), error::<P>(5))
    }

    #[inline(always)]
    fn angle(&self, x: W, y: W) -> Estimate<W> {
        // Turn back by atan t, where t = j/64 is within 2^-7 + 2^-8 + 2^-13 of y/x.
        let (_, seed) = newton::reciprocal_seed(x << 1);
        let top = |word: W, bits: u32| (word.limb(0) >> (61 - bits)) as u32;
        let j = ((top(y, 14) * top(seed, 16) + (1 << 22)) >> 23).min(64);
        let times_t = |word: W| (word << 2).mul_rough(W::ulps(j as i32) << (W::FRAC - 5));
        let (x, y) = (x + times_t(y), y - times_t(x));
        // These products cost 3 ulps of angle, so small a quotient 7, and the tail and the table 2.
        let short = u32::from(x < W::ONE);
        let q = newton::divide(y << short, x << short, P::BITS) << 3;
        let rest = horner::<Atan, Damped<P>>(q.mul_rough(q)).mul_rough(q);
        let base = W::rows::<Arctangents, 1, 65>()[j as usize][0];
        Estimate::new([base + rest], error::<P>(12))
    }
}

/// The precision of a polynomial that is then multiplied by at most 2^-6.
struct Damped<P>(PhantomData<P>);

impl<P: Precision> Precision for Damped<P> {
    type Word = P::Word;
    const BITS: u32 = P::BITS.saturating_sub(5);
}
