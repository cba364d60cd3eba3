//! The engines, and every function as a method of theirs.

use core::marker::PhantomData;

use briggs_word::Word;
use fixed::traits::Fixed;
use num_complex::Complex;
use typenum::Unsigned;

use crate::catalogue::catalogue;
use crate::evaluate::{self, Outcome};
use crate::forms::{example, join, markers, plain_note, shaped, split, try_note};
use crate::functions::Function;
use crate::kernel::{Kernel, bkm::BkmKernel, cordic::CordicKernel, fast::FastKernel};
use crate::plan::Precision;
use crate::round::Rounded;
use crate::slice::Lanes;
use crate::{Error, twiddle};

/// The default engine: a table step and a short polynomial. Pick it on any core with a multiplier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fast;

/// Walther's unified iteration, one bit a step. Pick it on cores without a multiplier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cordic;

/// BKM's complex E-mode and L-mode, one bit a step, with no gain to remove.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bkm;

/// The engine `E` cut down to `Bits` bits, a `typenum` integer.
///
/// The error is at most 2^-`Bits` · max(1, |result|) + 1 ULP, where a complex result is measured by
/// its modulus. Steps and word width shrink to suit, and there is no second pass. The bits are the
/// same on every CPU, but unlike the correctly rounded ones they may change between releases.
///
/// `tan` and `pow` magnify errors, so they work to more bits than asked. Where that comes to over
/// 173, which takes a 128-bit format and `Bits` above 39, they are correctly rounded instead.
///
/// ```
/// use briggs::{Approx, Cordic, Engine, fixed::types::I16F16, typenum::U12};
///
/// let e: I16F16 = Approx::<Cordic, U12>::exp(I16F16::ONE);
/// assert!(e.dist(I16F16::E) < 0.001);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Approx<E, Bits>(PhantomData<(E, Bits)>);

/// What sets one way of computing apart from the others.
pub trait Method: Lanes + Sized + 'static {
    type Kernel<P: Precision>: Kernel<P::Word> + Default;
    /// The word for 16 bits from one primitive. Shift-and-add is too noisy for `i32` there.
    type Short: Word;
    /// Guard bits beyond the usual, where they cost less than the second passes they save.
    const SPARE_BITS: u32 = 0;
    /// Whether `div` may use integer division from the start.
    const DIVIDES: bool = false;
}

impl Method for Fast {
    type Kernel<P: Precision> = FastKernel<P>;
    // `i32` means more second passes, which pays only where `i64` products are dear.
    #[cfg(not(target_pointer_width = "64"))]
    type Short = i32;
    #[cfg(target_pointer_width = "64")]
    type Short = i64;
    const SPARE_BITS: u32 = 4;
    const DIVIDES: bool = true;
}

impl Method for Cordic {
    type Kernel<P: Precision> = CordicKernel<P>;
    type Short = i64;
}

impl Method for Bkm {
    type Kernel<P: Precision> = BkmKernel<P>;
    type Short = i64;
}

/// Seals [`Engine`], and gives it its one entry point.
pub trait Evaluate: Sized + 'static {
    #[doc(hidden)]
    type Method: Method;
    #[doc(hidden)]
    const CORRECTLY_ROUNDED: bool;

    #[doc(hidden)]
    fn outcome<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O>;
}

impl<M: Method> Evaluate for M {
    type Method = M;
    const CORRECTLY_ROUNDED: bool = true;

    #[inline(always)]
    fn outcome<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        evaluate::correctly_rounded::<M, F, T, U, O>(a, b)
    }
}

impl<E: Engine, Bits: Unsigned> Evaluate for Approx<E, Bits> {
    type Method = E::Method;
    const CORRECTLY_ROUNDED: bool = false;

    #[inline(always)]
    fn outcome<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        evaluate::approximate::<E::Method, Bits, F, T, U, O>(a, b)
    }
}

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
            match Self::outcome::<markers::$type, _, _, O>(a, b) {
                Ok(Rounded { parts, .. }) => join!($result, parts),
                // Fixed messages keep formatting code out of firmware.
                Err(Error::DivideByZero) => panic!(concat!("briggs::", stringify!($name), ": division by zero")),
                Err(_) => panic!(concat!("briggs::", stringify!($name), ": the argument is outside the domain")),
            }
        }

        $(#[$doc])*
        #[doc = try_note!()]
        #[doc = example!("{Bkm, Engine, fixed::types::I16F16}", $($argument = $value),*;
            "assert_eq!(Bkm::", stringify!($try_name::<_, I16F16>($($argument),*)), ", Ok(", stringify!($expected), "));")]
        #[inline]
        fn $try_name<I: Fixed, O: Fixed>($($argument: shaped!($shape, I)),*) -> Result<shaped!($result, O), Error> {
            let (a, b) = split!($($argument => $shape),*);
            match Self::outcome::<markers::$type, _, _, O>(a, b)? {
                Rounded { parts, overflow: false } => Ok(join!($result, parts)),
                Rounded { overflow: true, .. } => Err(Error::Overflow),
            }
        }
    )*};
}

/// A way of computing every function: [`Fast`], [`Cordic`], [`Bkm`], or an [`Approx`] of one.
///
/// The first three give the same bits. Arguments have format `I`, and the result any format `O`.
/// This trait is sealed.
pub trait Engine: Evaluate {
    catalogue!(engine_methods);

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
        twiddle::single::<Self, O>(k, n)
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
        twiddle::fill::<Self, O>(table);
    }
}

impl Engine for Fast {}

impl Engine for Cordic {}

impl Engine for Bkm {}

impl<E: Engine, Bits: Unsigned> Engine for Approx<E, Bits> {}
