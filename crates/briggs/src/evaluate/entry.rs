//! The one entry point that every form calls.

use core::marker::PhantomData;

use fixed::traits::Fixed;
use typenum::Unsigned;

use super::approximate::approximate;
use super::driver::correctly_rounded;
use super::method::Kernels;
use super::typed::Typed;
use crate::maths::function::Function;
use crate::maths::markers::Atan2Turns;
use crate::number::format::{Format, from_raw, to_raw};
use crate::number::round::Outcome;

/// The engine `E` cut down to `Bits` bits, a `typenum` integer.
///
/// The error is at most 2^-`Bits` · max(1, |result|) + 1 ULP, where a complex result is measured by
/// its modulus. Steps and word width shrink to suit, and no call is worked out a second time. The bits are the
/// same on every CPU, but unlike the correctly rounded ones they may change between releases.
///
/// A result is `Overflow` only if it surely does not fit. One that might is clamped to the format.
///
/// `tan`, `pow`, `powi` and `log` magnify errors, so they work to more bits than asked. Where a call
/// would take over 173, which needs a 128-bit format and `Bits` above 39, it is correctly rounded
/// instead. The error of `phase` is measured round the circle.
///
/// ```
/// use briggs::{Approx, Cordic, Engine, fixed::types::I16F16, typenum::U12};
///
/// let e: I16F16 = Approx::<Cordic, U12>::exp(I16F16::ONE);
/// assert!(e.dist(I16F16::E) < 0.001);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Approx<E, Bits>(PhantomData<(E, Bits)>);

/// An engine, exact or cut down.
pub trait Evaluate: Sized + 'static {
    type Kernels: Kernels;
    const CORRECTLY_ROUNDED: bool;

    /// `F(a, b)` by this engine's passes.
    fn by_passes<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O>;

    /// `F(a, b)`. Each argument is a pair of parts, with zeros where it has fewer.
    #[inline(always)]
    fn outcome<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        if const { F::WRAPS } {
            let turns = Self::by_passes::<Atan2Turns, T, U, O::Signed>(a, b)?;
            Ok(turns.map(to_raw).wrapped(Format::describing::<O>()).map(from_raw))
        } else {
            Self::by_passes::<F, T, U, O>(a, b)
        }
    }
}

impl<M: Kernels> Evaluate for M {
    type Kernels = M;
    const CORRECTLY_ROUNDED: bool = true;

    #[inline(always)]
    fn by_passes<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        correctly_rounded(Typed::<M, F, T, U, O>::new(a, b))
    }
}

impl<E: Evaluate, Bits: Unsigned> Evaluate for Approx<E, Bits> {
    type Kernels = E::Kernels;
    const CORRECTLY_ROUNDED: bool = false;

    #[inline(always)]
    fn by_passes<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        approximate(Typed::<E::Kernels, F, T, U, O, Bits>::new(a, b))
    }
}
