//! The functions of a whole vector, with no panic. Those of one result give the plain form's and the `try_` form's.

use fixed::traits::Fixed;

use crate::evaluate::Evaluate;
use crate::forms::{Engine, Inner};
use crate::lanes::reductions;
use crate::lanes::rows::{Overflow, Row, Rows};
use crate::number::Error;
use crate::number::round::Rounded;

type KernelsOf<E> = <Inner<E> as Evaluate>::Kernels;

#[inline(always)]
fn both_forms<O: Fixed>(rounded: Rounded<O>) -> (O, Result<O, Error>) {
    (rounded.parts[0], rounded.fitting())
}

/// The slices have one length.
#[inline(never)]
pub fn dot<I: Fixed, O: Fixed>(a: &[I], b: &[I]) -> (O, Result<O, Error>) {
    both_forms(reductions::dot(a, b).unwrap_or(Rounded::zero()))
}

#[inline(never)]
pub fn norm<E: Engine, I: Fixed, O: Fixed>(values: &[I]) -> (O, Result<O, Error>) {
    both_forms(reductions::norm::<KernelsOf<E>, I, O>(values))
}

#[inline(never)]
pub fn rms<E: Engine, I: Fixed, O: Fixed>(values: &[I]) -> (O, Result<O, Error>) {
    both_forms(reductions::rms::<KernelsOf<E>, I, O>(values))
}

/// A vector and the place for its results, which C may make the same memory, as two slices cannot be.
/// An element is never read once its result is written.
pub trait Elements {
    type Input: Fixed;
    type Output: Fixed;

    fn count(&self) -> usize;

    /// The element, if there is one.
    fn read(&self, index: usize) -> Option<Self::Input>;

    fn write(&mut self, index: usize, result: Self::Output);
}

struct AsRows<V>(V);

impl<V: Elements> Rows for AsRows<V> {
    type First = V::Input;
    type Second = V::Input;
    type Output = V::Output;

    #[inline(always)]
    fn count(&self) -> usize {
        self.0.count()
    }

    #[inline(always)]
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>> {
        const { assert!(N == 1, "these rows are not for vector lanes") };
        let x = self.0.read(start)?;
        Some(move |_| ([x, Fixed::ZERO], [Fixed::ZERO; 2]))
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[V::Output; 2]; N]) {
        self.0.write(start, results[0][0]);
    }
}

/// It saturates. For a vector of zeros it fails, and writes nothing.
#[inline(always)]
pub fn normalize<E: Engine>(vector: impl Elements) -> Result<(), Error> {
    reductions::normalize::<KernelsOf<E>, _>(&mut AsRows(vector), Overflow::Saturates)
        .or(Err(Error::DivideByZero))
}

/// It saturates, and every vector has one.
#[inline(always)]
pub fn softmax<E: Engine>(vector: impl Elements) {
    _ = reductions::softmax::<KernelsOf<E>, _>(&mut AsRows(vector), Overflow::Saturates);
}
