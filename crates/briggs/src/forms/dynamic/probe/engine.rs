//! A 32-bit core's typed calls as an engine, so that the host can sweep them.

use core::marker::PhantomData;

use fixed::traits::Fixed;

use crate::evaluate::{Evaluate, Method, small_core};
use crate::forms::engine::{Engine, Sealed};
use crate::maths::function::Function;
use crate::number::round::Outcome;

/// The engine `M`, with the passes that it takes on a 32-bit core. Formats have at most 32 bits.
pub struct OnSmallCore<M>(PhantomData<M>);

impl<M: Method> Evaluate for OnSmallCore<M> {
    type Method = M;
    // This keeps the slice forms out of the lanes.
    const CORRECTLY_ROUNDED: bool = false;

    #[inline(always)]
    fn by_passes<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        small_core::correctly_rounded::<M, F, T, U, O>(a, b)
    }
}

impl<M: Method> Sealed for OnSmallCore<M> {
    type BriggsInner = Self;
}

impl<M: Method> Engine for OnSmallCore<M> {}
