//! The primitives from BKM's two modes. Write E(w, u) = w e^u and L(w) = ln w.
//!
//! After N steps, E errs by 1.5 · 2^-N of its result and L by 1.1 · 2^-N.
//!
//! Rounding adds at most 8 ulps a step to E: the floors move w by 2√2, later steps magnify that by
//! at most 1.6, and the table's error counts twice on a result below 2. It adds at most 12 to L: the
//! same 2√2 over |w| ≥ 1/2, counted twice, and the table. Real runs have half the floors, and add at
//! most 4 to E and 5 to L.

use core::marker::PhantomData;

use bkm::{Bkm, Complex, EMode, LMode, State};
use briggs_word::constants::LN_2;
use briggs_word::reduce::{nearest_quadrant, quarter_turns};
use briggs_word::{StepCount, Word};

use super::{Estimate, Kernel, Precision, Runner, Scalar, Stateless, join};

/// `P::BITS` + `EXTRA` steps.
pub struct Steps<P, const EXTRA: u32>(PhantomData<P>);

impl<P: Precision, const EXTRA: u32> StepCount for Steps<P, EXTRA> {
    const COUNT: u32 = P::BITS + EXTRA;
}

/// One mode, with a result up to √2: 2.2 · 2^-N.
type Single<P> = Steps<P, 2>;
/// L and then E, with a result up to 2: 2 (1.1 + 1.5) · 2^-N.
type Chained<P> = Steps<P, 3>;

pub type Exponential<P> = Bkm<EMode, Single<P>>;

pub struct BkmKernel<P, R = Scalar>(pub R, pub PhantomData<P>);

impl<P: Precision> Stateless for BkmKernel<P> {
    const NEW: Self = Self(Scalar, PhantomData);
}

impl<W: Word, P: Precision<Word = W>, R: Runner<State<W>>> BkmKernel<P, R> {
    /// The error when rounding adds `noise` ulps a step, and reduction 16 more.
    #[inline(always)]
    fn error(noise: u32) -> W {
        P::error(noise * Chained::<P>::COUNT + 16)
    }

    /// E(x + iy, re + i phase), for |re| ≤ ln 2 / 2.
    #[inline(always)]
    fn exponential(&self, x: W, y: W, re: W, phase: W) -> Estimate<W, 2> {
        let (quadrant, angle) = nearest_quadrant(phase);
        let (x, y) = quarter_turns(x, y, quadrant);
        let start = State { w: Complex::new(x, y), u: Complex::new(re, angle) };
        let w = self.0.run(start, Exponential::<P>::run).w;
        Estimate::new([w.re, w.im], Self::error(8))
    }
}

/// L(m) for 1/2 ≤ m < 2. L-mode stops at 1.3, so m is halved from 1 up.
#[inline(always)]
fn real_log<N: StepCount, W: Word>(m: W) -> W {
    let large = !(m - W::ONE).sign_mask();
    Bkm::<LMode, N>::run_real(m.replace_if(large, m >> 1), LN_2.resize::<W>() & large).1
}

/// L(x + iy) for an octant vector, which is never zero and has 0 or 1 octaves.
#[inline(always)]
fn complex_log<N: StepCount, W: Word>(x: W, y: W) -> Complex<W> {
    bkm::ln::<N, W>(Complex::new(x, y), W::FRAC).map_or(Complex::new(W::ZERO, W::ZERO), |log| {
        Complex::new(log.rest.re + (LN_2.resize::<W>() & W::ulps(-log.octaves)), log.rest.im)
    })
}

impl<W: Word, P: Precision<Word = W>, R: Runner<State<W>>> Kernel<W> for BkmKernel<P, R> {
    #[inline(always)]
    fn exp2(&self, f: W) -> Estimate<W> {
        let (power, _) = Exponential::<P>::run_real(W::ONE, f.mul_q(LN_2.resize()));
        Estimate::new([power], Self::error(4))
    }

    #[inline(always)]
    fn exp2_pair(&self, f: W) -> Estimate<W, 2> {
        join(self.exp2(f), self.exp2(-f))
    }

    #[inline(always)]
    fn ln(&self, m: W) -> Estimate<W> {
        Estimate::new([real_log::<Single<P>, W>(m)], Self::error(5))
    }

    #[inline(always)]
    fn sqrt(&self, m: W) -> Estimate<W> {
        // √m = E(1, L(m) / 2), with √2 (1.1 / 2 + 1.5) · 2^-N of error.
        let (root, _) = Exponential::<P>::run_real(W::ONE, real_log::<Single<P>, W>(m) >> 1);
        Estimate::new([root], Self::error(4 + 4))
    }

    #[inline(always)]
    fn divide(&self, a: W, b: W) -> Estimate<W> {
        // a / b = E(a, -L(b)), and -L(b) > -0.7 is within the domain.
        let (quotient, _) = Bkm::<EMode, Chained<P>>::run_real(a, -real_log::<Chained<P>, W>(b));
        Estimate::new([quotient], Self::error(2 * 5 + 4))
    }

    #[inline(always)]
    fn cis(&self, phase: W) -> Estimate<W, 2> {
        self.exponential(W::ONE, W::ZERO, W::ZERO, phase)
    }

    #[inline(always)]
    fn rotate(&self, x: W, y: W, phase: W) -> Estimate<W, 2> {
        self.exponential(x, y, W::ZERO, phase)
    }

    #[inline(always)]
    fn cexp(&self, f: W, phase: W) -> Estimate<W, 2> {
        self.exponential(W::ONE, W::ZERO, f.mul_q(LN_2.resize()), phase)
    }

    #[inline(always)]
    fn angle(&self, x: W, y: W) -> Estimate<W> {
        let Estimate { value: [_, angle], error } = self.cln(x, y);
        Estimate::new([angle], error)
    }

    #[inline(always)]
    fn length(&self, x: W, y: W) -> Estimate<W> {
        let Estimate { value: [length, _], error } = self.polar(x, y);
        Estimate::new([length], error)
    }

    #[inline(always)]
    fn polar(&self, x: W, y: W) -> Estimate<W, 2> {
        // |z| = E(1, Re L(z)), with √2 (1.1 + 1.5) · 2^-N of error.
        let log = complex_log::<Single<P>, W>(x, y);
        let (length, _) = Exponential::<P>::run_real(W::ONE, log.re);
        Estimate::new([length, log.im], Self::error(17 + 4))
    }

    #[inline(always)]
    fn cln(&self, x: W, y: W) -> Estimate<W, 2> {
        let log = complex_log::<Single<P>, W>(x, y);
        Estimate::new([log.re, log.im], Self::error(12))
    }
}
