//! Every function as a method of the engines.

use fixed::traits::Fixed;
use num_complex::Complex;
use typenum::Unsigned;

use super::shapes::{example, plain_note, saturated, shaped, split, try_note, unless_overflowed};
use super::twiddles;
use crate::evaluate::{Approx, Evaluate, Faithful};
use crate::kernel::engine::{Bkm, Cordic, Fast, Kernels};
use crate::lanes::{SliceError, reductions};
use crate::maths::catalogue::catalogue;
use crate::maths::markers;
use crate::number::Error;
use crate::number::round::Rounded;

/// Seals [`Engine`]. Generic code sees the items of a supertrait, so there is only one, with a name
/// that no trait of a user's will have.
pub trait Sealed: Sized + 'static {
    #[doc(hidden)]
    type BriggsInner: Evaluate;
}

/// The workings of the engine `E`.
pub type Inner<E> = <E as Sealed>::BriggsInner;

macro_rules! engine_methods {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {$(
        $(#[$doc])*
        #[doc = plain_note!()]
        #[doc = example!("{Cordic, Engine, fixed::types::I16F16}", $($argument = $value),*;
            "assert_eq!(Cordic::", stringify!($name::<_, I16F16>($($argument),*)), ", ", stringify!($expected), ");")]
        #[inline]
        #[must_use]
        #[track_caller]
        fn $name<I: Fixed, O: Fixed>($($argument: shaped!($shape, I)),*) -> shaped!($result, O) {
            let (a, b) = split!($($argument => $shape),*);
            saturated!(stringify!($name), $result, Inner::<Self>::outcome::<markers::$type, _, _, O>(a, b))
        }

        $(#[$doc])*
        #[doc = try_note!()]
        #[doc = example!("{Bkm, Engine, fixed::types::I16F16}", $($argument = $value),*;
            "assert_eq!(Bkm::", stringify!($try_name::<_, I16F16>($($argument),*)), ", Ok(", stringify!($expected), "));")]
        #[inline]
        fn $try_name<I: Fixed, O: Fixed>($($argument: shaped!($shape, I)),*) -> Result<shaped!($result, O), Error> {
            let (a, b) = split!($($argument => $shape),*);
            unless_overflowed!($result, Inner::<Self>::outcome::<markers::$type, _, _, O>(a, b))
        }
    )*};
}

/// A way of computing every function: [`Fast`], [`Cordic`], [`Bkm`], or a [`Faithful`] or an [`Approx`] of one.
///
/// The first three give the same bits. Arguments have format `I`, and the result any format `O`.
/// This trait is sealed.
pub trait Engine: Sealed {
    catalogue!(engine_methods);

    /// [`norm`](crate::norm) on this engine. A [`Faithful`] or an [`Approx`] gives the bits of its engine.
    ///
    /// ```
    /// use briggs::{Cordic, Engine, fixed::types::{I1F15, U8F8}};
    ///
    /// assert_eq!(Cordic::norm::<_, U8F8>(&[I1F15::MIN; 100]), 10);
    /// ```
    #[inline]
    #[must_use]
    fn norm<I: Fixed, O: Fixed>(values: &[I]) -> O {
        reductions::norm::<<Inner<Self> as Evaluate>::Kernels, I, O>(values).parts[0]
    }

    /// [`try_norm`](crate::try_norm) on this engine.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the result does not fit.
    ///
    /// ```
    /// use briggs::{Cordic, Engine, Error, fixed::types::{I1F15, U8F8}};
    ///
    /// assert_eq!(Cordic::try_norm::<_, U8F8>(&[I1F15::MIN; 65536]), Err(Error::Overflow));
    /// ```
    #[inline]
    fn try_norm<I: Fixed, O: Fixed>(values: &[I]) -> Result<O, Error> {
        reductions::norm::<<Inner<Self> as Evaluate>::Kernels, I, O>(values).fitting()
    }

    /// [`rms`](crate::rms) on this engine. A [`Faithful`] or an [`Approx`] gives the bits of its engine.
    ///
    /// ```
    /// use briggs::{Cordic, Engine, fixed::types::{I1F15, U8F8}};
    ///
    /// assert_eq!(Cordic::rms::<_, U8F8>(&[I1F15::MIN; 100]), 1);
    /// ```
    #[inline]
    #[must_use]
    fn rms<I: Fixed, O: Fixed>(values: &[I]) -> O {
        reductions::rms::<<Inner<Self> as Evaluate>::Kernels, I, O>(values).parts[0]
    }

    /// [`try_rms`](crate::try_rms) on this engine.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the result does not fit.
    ///
    /// ```
    /// use briggs::{Bkm, Engine, Error, fixed::types::I1F15};
    ///
    /// assert_eq!(Bkm::try_rms::<_, I1F15>(&[I1F15::MIN; 100]), Err(Error::Overflow));
    /// ```
    #[inline]
    fn try_rms<I: Fixed, O: Fixed>(values: &[I]) -> Result<O, Error> {
        reductions::rms::<<Inner<Self> as Evaluate>::Kernels, I, O>(values).fitting()
    }

    /// [`dot`](crate::dot), with a result of any format. It only multiplies and adds, so every engine runs the same code.
    ///
    /// # Panics
    /// If the lengths differ.
    ///
    /// ```
    /// use briggs::{Engine, Fast, fixed::types::{I1F15, I16F16}};
    ///
    /// assert_eq!(Fast::dot::<_, I16F16>(&[I1F15::MIN; 100], &[I1F15::MIN; 100]), 100);
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    fn dot<I: Fixed, O: Fixed>(a: &[I], b: &[I]) -> O {
        match reductions::dot(a, b) {
            Ok(rounded) => rounded.parts[0],
            Err(error) => panic!("briggs::dot: {error}"),
        }
    }

    /// [`try_dot`](crate::try_dot), with a result of any format.
    ///
    /// # Errors
    /// If the lengths differ, or the result does not fit.
    ///
    /// ```
    /// use briggs::{Engine, Fast, fixed::types::{I1F15, I2F30}};
    ///
    /// assert_eq!(Fast::try_dot(&[I1F15::DELTA; 3], &[I1F15::DELTA; 3]), Ok(I2F30::from_bits(3)));
    /// ```
    #[inline]
    fn try_dot<I: Fixed, O: Fixed>(a: &[I], b: &[I]) -> Result<O, SliceError> {
        reductions::dot(a, b)?.fitting().map_err(|error| SliceError::Element { index: 0, error })
    }

    /// [`twiddle`](crate::twiddle()) on this engine.
    ///
    /// # Panics
    /// If `n` is 0.
    ///
    /// ```
    /// use briggs::{Cordic, Engine, fixed::types::I1F15};
    ///
    /// assert_eq!(Cordic::twiddle::<I1F15>(1, 8).re.to_bits(), 23170);
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    fn twiddle<O: Fixed>(k: u64, n: u64) -> Complex<O> {
        match Self::try_twiddle(k, n) {
            Ok(twiddle) => twiddle,
            Err(_) => panic!("briggs::twiddle: the length n is 0; it must be at least 1"),
        }
    }

    /// [`try_twiddle`](crate::try_twiddle) on this engine.
    ///
    /// # Errors
    /// [`Error::ZeroLength`] if `n` is 0.
    ///
    /// ```
    /// use briggs::{Bkm, Engine, Error, fixed::types::I1F15};
    ///
    /// assert_eq!(Bkm::try_twiddle::<I1F15>(1, 0), Err(Error::ZeroLength));
    /// ```
    #[inline]
    fn try_twiddle<O: Fixed>(k: u64, n: u64) -> Result<Complex<O>, Error> {
        twiddles::single::<Inner<Self>, O>(k, n)
    }

    /// [`fill_twiddles`](crate::fill_twiddles) on this engine.
    ///
    /// ```
    /// use briggs::{Complex, Cordic, Engine, fixed::types::I1F15};
    ///
    /// let mut table = [Complex::<I1F15>::default(); 12];
    /// Cordic::fill_twiddles(&mut table);
    /// assert_eq!(table[2].re, 0.5);
    /// ```
    fn fill_twiddles<O: Fixed>(table: &mut [Complex<O>]) {
        twiddles::fill::<Inner<Self>, O>(table);
    }
}

impl<M: Kernels> Sealed for M {
    type BriggsInner = M;
}

impl<E: Engine, Bits: Unsigned> Sealed for Approx<E, Bits> {
    type BriggsInner = Approx<Inner<E>, Bits>;
}

impl<E: Engine> Sealed for Faithful<E> {
    type BriggsInner = Faithful<Inner<E>>;
}

impl Engine for Fast {}

impl Engine for Cordic {}

impl Engine for Bkm {}

impl<E: Engine, Bits: Unsigned> Engine for Approx<E, Bits> {}

impl<E: Engine> Engine for Faithful<E> {}
