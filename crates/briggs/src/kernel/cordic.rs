//! The primitives from Walther's iteration.
//!
//! Each states the last shift s at which the angle left over costs at most 2^-BITS.
//!
//! Rounding adds at most 8 ulps a step. A step's floors move (x, y) by under √2 ulps, which later
//! steps magnify by at most 1.65 on a circle; on a hyperbola they move x + y by under 2, magnified
//! by at most 2.6. In vectoring that is under 3 ulps of angle, and counts twice: once in the result
//! and once in the angle left to resolve. The table adds half an ulp, likewise.

use core::marker::PhantomData;

use briggs_word::constants::LN_2;
use briggs_word::reduce::{nearest_quadrant, quarter_turns};
use briggs_word::{StepCount, Word};
use cordic_core::{Circular, Cordic, Hyperbolic, Linear, Mode, Rotation, State, System, Vectoring};

use super::{Estimate, Kernel, Precision, Runner, Scalar, Stateless, ln_below_two};

/// The steps of system `S` through shift `P::BITS` / `ORDER` + `EXTRA`. `ORDER` is 2 where the
/// result errs only by the square of the angle left over.
pub struct Through<S, P, const ORDER: u32, const EXTRA: u32>(PhantomData<(S, P)>);

impl<S: System, P: Precision, const ORDER: u32, const EXTRA: u32> StepCount
    for Through<S, P, ORDER, EXTRA>
{
    const COUNT: u32 = S::COORDINATES.steps_through(P::BITS / ORDER + EXTRA);
}

type Run<S, M, P, const ORDER: u32, const EXTRA: u32> = Cordic<S, M, Through<S, P, ORDER, EXTRA>>;

/// e^±z is at most √2, and errs by 1.3 · 2^-s of itself.
type Growth<P> = Run<Hyperbolic, Rotation, P, 1, 1>;
/// A unit vector errs by the angle left over, 2^-s.
pub type UnitRotation<P> = Run<Circular, Rotation, P, 1, 0>;
/// A vector of length up to √2 errs by √2 · 2^-s.
pub type FullRotation<P> = Run<Circular, Rotation, P, 1, 1>;
/// The angle errs by 2^-s.
pub type FullVectoring<P> = Run<Circular, Vectoring, P, 1, 0>;

/// The error of a run. Eight more ulps cover the constant multiplies before and after it.
#[inline(always)]
fn error<P: Precision, S, M, N: StepCount>(_: PhantomData<(P, Cordic<S, M, N>)>) -> P::Word {
    P::error(8 * N::COUNT + 8)
}

pub struct CordicKernel<P, R = Scalar>(pub R, pub PhantomData<P>);

impl<P: Precision> Stateless for CordicKernel<P> {
    const NEW: Self = Self(Scalar, PhantomData);
}

impl<W: Word, P: Precision<Word = W>, R: Runner<State<W>>> CordicKernel<P, R> {
    #[inline(always)]
    fn run<S: System, M: Mode, N: StepCount>(
        &self,
        _: PhantomData<Cordic<S, M, N>>,
        x: W,
        y: W,
        z: W,
    ) -> (State<W>, W) {
        let end = self.0.run(State { x, y, z }, Cordic::<S, M, N>::run);
        (end, error(PhantomData::<(P, Cordic<S, M, N>)>))
    }
}

impl<W: Word, P: Precision<Word = W>, R: Runner<State<W>>> Kernel<W> for CordicKernel<P, R> {
    #[inline(always)]
    fn exp2(&self, f: W) -> Estimate<W> {
        let z = f.mul_q(LN_2.resize());
        let power = Growth::<P>::run_diagonal(Growth::<P>::inverse_gain(), z);
        Estimate::new([power], error(PhantomData::<(P, Growth<P>)>))
    }

    #[inline(always)]
    fn exp2_pair(&self, f: W) -> Estimate<W, 2> {
        let z = f.mul_q(LN_2.resize());
        let (end, error) =
            self.run(PhantomData::<Growth<P>>, Growth::<P>::inverse_gain(), W::ZERO, z);
        Estimate::new([end.x + end.y, end.x - end.y], error)
    }

    #[inline(always)]
    fn ln(&self, m: W) -> Estimate<W> {
        // ln m = 2 atanh((m - 1) / (m + 1)), which errs by 2.6 · 2^-s.
        type Steps<P> = Run<Hyperbolic, Vectoring, P, 1, 2>;
        let (end, error) = self.run(PhantomData::<Steps<P>>, m + W::ONE, m - W::ONE, W::ZERO);
        Estimate::new([end.z << 1], error)
    }

    #[inline(always)]
    fn sqrt(&self, m: W) -> Estimate<W> {
        // (m + 1/4)² - (m - 1/4)² = m. The root errs by √2 (1.3 · 2^-s)² / 2.
        type Steps<P> = Run<Hyperbolic, Vectoring, P, 2, 1>;
        let quarter = W::ONE >> 2;
        let (end, error) = self.run(PhantomData::<Steps<P>>, m + quarter, m - quarter, W::ZERO);
        Estimate::new([end.x.mul_q(Steps::<P>::inverse_gain())], error)
    }

    #[inline(always)]
    fn divide(&self, a: W, b: W) -> Estimate<W> {
        // The linear system resolves ratios up to 1, so find half the quotient, within 2^-s.
        type Steps<P> = Run<Linear, Vectoring, P, 1, 1>;
        let (end, error) = self.run(PhantomData::<Steps<P>>, b, a >> 1, W::ZERO);
        Estimate::new([end.z << 1], error)
    }

    #[inline(always)]
    fn cis(&self, phase: W) -> Estimate<W, 2> {
        let (quadrant, z) = nearest_quadrant(phase);
        let x = UnitRotation::<P>::inverse_gain();
        let (end, error) = self.run(PhantomData::<UnitRotation<P>>, x, W::ZERO, z);
        Estimate::new(quarter_turns(end.x, end.y, quadrant).into(), error)
    }

    #[inline(always)]
    fn rotate(&self, x: W, y: W, phase: W) -> Estimate<W, 2> {
        let (quadrant, z) = nearest_quadrant(phase);
        let (x, y) = quarter_turns(x, y, quadrant);
        let (end, error) = self.run(PhantomData::<FullRotation<P>>, x, y, z);
        let inverse_gain = FullRotation::<P>::inverse_gain();
        Estimate::new([end.x.mul_q(inverse_gain), end.y.mul_q(inverse_gain)], error)
    }

    #[inline(always)]
    fn cexp(&self, f: W, phase: W) -> Estimate<W, 2> {
        // A length of 2^f is within the √2 that `rotate` allows for, though x exceeds 1.
        let Estimate { value: [size], error: size_error } = self.exp2(f);
        let Estimate { value, error } = self.rotate(size, W::ZERO, phase);
        Estimate::new(value, size_error + error)
    }

    #[inline(always)]
    fn angle(&self, x: W, y: W) -> Estimate<W> {
        let (end, error) = self.run(PhantomData::<FullVectoring<P>>, x, y, W::ZERO);
        Estimate::new([end.z], error)
    }

    #[inline(always)]
    fn length(&self, x: W, y: W) -> Estimate<W> {
        // The length errs by √2 (2^-s)² / 2.
        type Steps<P> = Run<Circular, Vectoring, P, 2, 1>;
        let (end, error) = self.run(PhantomData::<Steps<P>>, x, y, W::ZERO);
        Estimate::new([end.x.mul_q(Steps::<P>::inverse_gain())], error)
    }

    #[inline(always)]
    fn polar(&self, x: W, y: W) -> Estimate<W, 2> {
        let (end, error) = self.run(PhantomData::<FullVectoring<P>>, x, y, W::ZERO);
        Estimate::new([end.x.mul_q(FullVectoring::<P>::inverse_gain()), end.z], error)
    }

    #[inline(always)]
    fn cln(&self, x: W, y: W) -> Estimate<W, 2> {
        // The length is about 1/2 or more, where the slope of ln is 2 and a little.
        let Estimate { value: [length, angle], error } = self.polar(x, y);
        let log = ln_below_two(self, length);
        Estimate::new([log.value[0], angle], log.error + error + error + (error >> 2))
    }
}
