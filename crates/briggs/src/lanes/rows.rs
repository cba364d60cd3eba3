//! Slices of any shape as rows of arguments and results, and the loop over them.

use core::ops::Range;

use fixed::traits::Fixed;
use num_complex::Complex;

use super::error::SliceError;
use crate::evaluate::Evaluate;
use crate::evaluate::plan::Plan;
use crate::kernel::engine::Kernels;
use crate::maths::function::Function;
use crate::number::Error;
use crate::number::avr::refuse_long_on_avr;
use crate::number::round::Outcome;

/// What a result that does not fit does to the call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    Saturates,
    Fails,
}

/// The two arguments of one call, as pairs of parts.
pub type Row<R> = ([<R as Rows>::First; 2], [<R as Rows>::Second; 2]);

pub trait Rows {
    type First: Fixed;
    type Second: Fixed;
    type Output: Fixed;

    fn count(&self) -> usize;

    /// A reader of the `N` rows from `start`, if there are that many.
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>>;

    /// Writes the results of rows that `load` gave.
    fn store<const N: usize>(&mut self, start: usize, results: [[Self::Output; 2]; N]);
}

/// The plan of the scalar call for each row.
#[allow(dead_code, reason = "only the vector paths ask for it")]
pub const fn plan_of<M: Kernels, F: Function, R: Rows>() -> Plan {
    Plan::of::<M, F, R::First, R::Second, R::Output>()
}

/// Requires that the `others` have the length of the first argument.
#[inline]
pub fn same_length(expected: usize, others: &[usize]) -> Result<(), SliceError> {
    match others.iter().find(|&&length| length != expected) {
        Some(&found) => Err(SliceError::LengthMismatch { expected, found }),
        None => Ok(()),
    }
}

/// Two input slices and the outputs, all of one length. `split` makes a row of two elements.
pub struct Columns<'a, A, B, Split, Out> {
    pub inputs: (&'a [A], &'a [B]),
    pub split: Split,
    pub outputs: Out,
}

impl<A: Copy, B: Copy, T: Fixed, U: Fixed, Split, Out: Outputs> Rows
    for Columns<'_, A, B, Split, Out>
where
    Split: Fn(A, B) -> ([T; 2], [U; 2]),
{
    type First = T;
    type Second = U;
    type Output = Out::Number;

    #[inline(always)]
    fn count(&self) -> usize {
        self.inputs.0.len()
    }

    #[inline(always)]
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>> {
        let a: &[A; N] = chunk(self.inputs.0, start)?;
        let b: &[B; N] = chunk(self.inputs.1, start)?;
        Some(move |i: usize| (self.split)(a[i % N], b[i % N]))
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[Out::Number; 2]; N]) {
        self.outputs.store(start, results);
    }
}

/// Three slices of real arguments and the outputs, all of one length.
pub struct ThreeColumns<'a, T, Out> {
    pub inputs: [&'a [T]; 3],
    pub outputs: Out,
}

impl<T: Fixed, Out: Outputs> Rows for ThreeColumns<'_, T, Out> {
    type First = T;
    type Second = T;
    type Output = Out::Number;

    #[inline(always)]
    fn count(&self) -> usize {
        self.inputs[0].len()
    }

    #[inline(always)]
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>> {
        const { refuse_long_on_avr::<T>() };
        let column = |index: usize| chunk::<T, N>(self.inputs[index], start);
        let (a, b, c) = (column(0)?, column(1)?, column(2)?);
        Some(move |i: usize| ([a[i % N], b[i % N]], [c[i % N], T::ZERO]))
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[Out::Number; 2]; N]) {
        self.outputs.store(start, results);
    }
}

/// Where the results of some shape go.
pub trait Outputs {
    type Number: Fixed;

    fn store<const N: usize>(&mut self, start: usize, results: [[Self::Number; 2]; N]);
}

pub struct Reals<'a, O>(pub &'a mut [O]);
pub struct Pairs<'a, O>(pub &'a mut [O], pub &'a mut [O]);
pub struct Complexes<'a, O>(pub &'a mut [Complex<O>]);

#[inline(always)]
fn chunk<T, const N: usize>(slice: &[T], start: usize) -> Option<&[T; N]> {
    slice.get(start..start + N)?.first_chunk()
}

#[inline(always)]
fn write<T, const N: usize>(slice: &mut [T], start: usize, value: impl Fn(usize) -> T) {
    if let Some(chunk) = slice.get_mut(start..start + N).and_then(<[T]>::first_chunk_mut::<N>) {
        *chunk = core::array::from_fn(value);
    }
}

impl<O: Fixed> Outputs for Reals<'_, O> {
    type Number = O;

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[O; 2]; N]) {
        write::<_, N>(self.0, start, |i| results[i][0]);
    }
}

impl<O: Fixed> Outputs for Pairs<'_, O> {
    type Number = O;

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[O; 2]; N]) {
        write::<_, N>(self.0, start, |i| results[i][0]);
        write::<_, N>(self.1, start, |i| results[i][1]);
    }
}

impl<O: Fixed> Outputs for Complexes<'_, O> {
    type Number = O;

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[O; 2]; N]) {
        write::<_, N>(self.0, start, |i| Complex::new(results[i][0], results[i][1]));
    }
}

/// A slice that is both the argument and the result. Every loop reads a row before it writes it.
pub struct InPlace<Out>(pub Out);

/// Outputs that can be read back.
pub trait Inputs: Outputs {
    type Element: Copy;

    fn elements(&self) -> &[Self::Element];

    fn parts(element: Self::Element) -> [Self::Number; 2];
}

impl<T: Fixed> Inputs for Reals<'_, T> {
    type Element = T;

    #[inline(always)]
    fn elements(&self) -> &[T] {
        self.0
    }

    #[inline(always)]
    fn parts(x: T) -> [T; 2] {
        [x, T::ZERO]
    }
}

impl<T: Fixed> Inputs for Complexes<'_, T> {
    type Element = Complex<T>;

    #[inline(always)]
    fn elements(&self) -> &[Complex<T>] {
        self.0
    }

    #[inline(always)]
    fn parts(z: Complex<T>) -> [T; 2] {
        [z.re, z.im]
    }
}

impl<Out: Inputs> Rows for InPlace<Out> {
    type First = Out::Number;
    type Second = Out::Number;
    type Output = Out::Number;

    #[inline(always)]
    fn count(&self) -> usize {
        self.0.elements().len()
    }

    #[inline(always)]
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>> {
        let elements: &[_; N] = chunk(self.0.elements(), start)?;
        Some(move |i: usize| (Out::parts(elements[i % N]), [Out::Number::ZERO; 2]))
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[Out::Number; 2]; N]) {
        self.0.store(start, results);
    }
}

/// Computes the rows in `range` by the scalar call.
#[inline(never)]
pub fn one_by_one<E: Evaluate, F: Function, R: Rows>(
    rows: &mut R,
    range: Range<usize>,
    overflow: Overflow,
) -> Result<(), SliceError> {
    each_row(
        rows,
        range,
        overflow,
        #[inline(always)]
        |a, b| E::outcome::<F, _, _, _>(a, b),
    )
}

/// Stores the `results` of the rows from `start`, but makes the scalar call where `doubts` has a bit.
#[cold]
#[inline(never)]
#[allow(dead_code, reason = "only the vector paths have doubts")]
pub fn store_or_recompute<E: Evaluate, F: Function, R: Rows, const N: usize>(
    rows: &mut R,
    start: usize,
    results: [[R::Output; 2]; N],
    doubts: u64,
    overflow: Overflow,
) -> Result<(), SliceError> {
    for (lane, result) in results.into_iter().enumerate() {
        match doubts >> lane & 1 {
            0 => rows.store(start + lane, [result]),
            _ => one_by_one::<E, F, R>(rows, start + lane..start + lane + 1, overflow)?,
        }
    }
    Ok(())
}

/// Stores what `call` makes of each row in `range`, up to the first that fails.
#[inline(always)]
pub fn each_row<R: Rows>(
    rows: &mut R,
    range: Range<usize>,
    overflow: Overflow,
    call: impl Fn([R::First; 2], [R::Second; 2]) -> Outcome<R::Output>,
) -> Result<(), SliceError> {
    for index in range {
        if let Some((a, b)) = rows.load::<1>(index).map(|row| row(0)) {
            let rounded = call(a, b).map_err(|error| SliceError::Element { index, error })?;
            if overflow == Overflow::Fails && rounded.overflow {
                return Err(SliceError::Element { index, error: Error::Overflow });
            }
            rows.store(index, [rounded.parts]);
        }
    }
    Ok(())
}
