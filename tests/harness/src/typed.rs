//! The typed forms, callable on raw values.

use std::ops::Range;

use briggs::dynamic::Function;
pub use briggs::dynamic::probe::markers;
use briggs::dynamic::probe::{Answer, typed};
use briggs::fixed::traits::Fixed;
use briggs::slice::{On, SliceError};
use briggs::{Complex, Engine, Error};

/// The number with these raw bits.
pub fn number<T: Fixed>(raw: i128) -> T {
    T::from_bits(az::WrappingCastFrom::wrapping_cast_from(raw))
}

/// The raw bits of a number.
pub fn raw<T: Fixed>(number: T) -> i128 {
    az::WrappingCast::wrapping_cast(number.to_bits())
}

/// The typed forms of one of the [`markers`]. Only those that a test names are compiled.
pub trait Forms {
    /// The function as a value.
    const FUNCTION: Function;

    /// The `try_` form on the engine `E`.
    fn checked<E: Engine, I: Fixed, O: Fixed>(arguments: [I; 4]) -> Result<[O; 2], Error>;

    /// The plain form.
    fn saturating<E: Engine, I: Fixed, O: Fixed>(arguments: [I; 4]) -> [O; 2];

    /// What both of those come from, if they take one number.
    fn answer<E: Engine, T: Fixed>(x: T) -> Answer;

    /// The slice form, ready for these `rows` of arguments. Each result starts as `unwritten`.
    fn over_slices<E: Engine, I: Fixed, O: Fixed>(rows: &[[I; 4]], unwritten: O) -> Slices<I, O>;
}

/// A column for each argument, by its name in a signature. Those that a function lacks are empty.
#[derive(Default)]
pub struct Arguments<I> {
    /// The first, if that is real.
    pub x: Vec<I>,
    y: Vec<I>,
    c: Vec<I>,
    n: Vec<i32>,
    z: Vec<Complex<I>>,
    w: Vec<Complex<I>>,
}

/// A slice form with its slices.
pub struct Slices<I, O> {
    /// What it reads.
    pub arguments: Arguments<I>,
    /// What it writes, if the results are real.
    pub reals: [Vec<O>; 2],
    complex: Vec<Complex<O>>,
    form: fn(&mut Self, Range<usize>, bool) -> Result<(), SliceError>,
}

impl<I, O: Fixed> Slices<I, O> {
    /// Calls the plain form on some `rows`, or if `strict` the `try_` form.
    pub fn run(&mut self, rows: Range<usize>, strict: bool) -> Result<(), SliceError> {
        (self.form)(self, rows, strict)
    }

    /// The parts of the result in a `row`, with 0 for a missing second part.
    pub fn result(&self, row: usize) -> [O; 2] {
        let reals = self.reals.each_ref().map(|part| part.get(row).copied().unwrap_or_default());
        self.complex.get(row).map_or(reals, |z| [z.re, z.im])
    }
}

/// Hands a slice form some rows of its arguments and of its results.
#[rustfmt::skip]
macro_rules! slices {
    ($shape:ident, $all:ident[$rows:ident], $call:path, $($in:ident)*) => {
        slices!($shape: $all[$rows.clone()], $call, $(&$all.arguments.$in[$rows.clone()],)*)
    };
    (real: $all:ident[$rows:expr], $call:path, $($in:tt)*) => { $call($($in)* &mut $all.reals[0][$rows]) };
    (pair: $all:ident[$rows:expr], $call:path, $($in:tt)*) => {{ let [a, b] = &mut $all.reals; $call($($in)* &mut a[$rows], &mut b[$rows]) }};
    (complex: $all:ident[$rows:expr], $call:path, $($in:tt)*) => { $call($($in)* &mut $all.complex[$rows]) };
}

macro_rules! forms {
    ($(($($argument:ident)*) -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {
        $(impl Forms for markers::$type {
            const FUNCTION: Function = Function::$type;

            fn checked<E: Engine, I: Fixed, O: Fixed>(v: [I; 4]) -> Result<[O; 2], Error> {
                Ok(parts!($shape, apply!(E::$try_name::<I, O>, ($($argument)*), v)?))
            }

            fn saturating<E: Engine, I: Fixed, O: Fixed>(v: [I; 4]) -> [O; 2] {
                parts!($shape, apply!(E::$name::<I, O>, ($($argument)*), v))
            }

            #[inline(always)]
            fn answer<E: Engine, T: Fixed>(x: T) -> Answer {
                typed::<E, Self, T>(x)
            }

            fn over_slices<E: Engine, I: Fixed, O: Fixed>(rows: &[[I; 4]], unwritten: O) -> Slices<I, O> {
                let count = |is_used| if is_used { rows.len() } else { 0 };
                let [is_complex, is_pair] = ["complex", "pair"].map(|shape| shape == stringify!($shape));
                Slices {
                    arguments: Arguments { $($argument: rows.iter().map(|v| apply!($argument of v)).collect(),)* ..Arguments::default() },
                    reals: [!is_complex, is_pair].map(|is_used| vec![unwritten; count(is_used)]),
                    complex: vec![Complex::new(unwritten, unwritten); count(is_complex)],
                    form: |all, rows, strict| {
                        if strict {
                            return slices!($shape, all[rows], On::<E>::$try_name, $($argument)*);
                        }
                        slices!($shape, all[rows], On::<E>::$name, $($argument)*);
                        Ok(())
                    },
                }
            }
        })*

        /// Runs `$work` for every function, with `$forms` as its [`Forms`].
        #[macro_export]
        macro_rules! for_every_function {
            (|$forms:ident| $work:expr) => {{ $({ type $forms = $crate::typed::markers::$type; $work; })* }};
        }
    };
}

each_function!(forms);
