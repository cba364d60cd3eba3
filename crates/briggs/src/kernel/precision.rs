//! Every count of bits, and how they differ.
//!
//! A call *needs* the bits that tell its neighbouring results apart. A first pass carries a [`Guard`] of more bits,
//! so that its rounding test seldom fails. A kernel is then told their sum in one of two ways. A [`Precision`] is a
//! type, for kernels whose steps and tables the compiler cuts to it. A [`Goal`] is a value, for the kernels of a
//! small core, which share one loop among all formats and stop early on a small result.

use briggs_word::Word;

/// The word and the accuracy that a kernel works to.
pub trait Precision {
    type Word: Word;
    /// The method error of each primitive is at most 2^-`BITS`.
    const BITS: u32;
    /// Whether a kernel may spend more tables to save products.
    const LARGE_TABLES: bool = false;

    /// The error of a primitive whose rounding adds `noise` ulps.
    #[inline(always)]
    fn error(noise: u32) -> Self::Word {
        (Self::Word::ONE >> Self::BITS) + Self::Word::ulps(noise as i32)
    }
}

/// The bits that a first pass carries beyond the need. With an error of 2^-g units, a part fails
/// the rounding test 2^(1-g) of the time.
pub trait Guard: 'static {
    /// `W`, or `i64` if these guard bits would not fit `i32`.
    type Widened<W: Word>: Word;
    const BITS: u32;
    /// The bits that a function may lose of the b that its primitives are asked for. [`Approx`](crate::Approx)
    /// has no rounding test, and carries only these. The radius of the result is at most 2^(`LOSS` - b) of its
    /// size, or of 1 if that is more, once the plan has added bits for what grows with an argument.
    /// A test holds the radius of every function to that, on every kernel.
    const LOSS: u32;
}

/// One primitive gives the result.
pub struct Direct;

impl Guard for Direct {
    type Widened<W: Word> = W;
    const BITS: u32 = 11;
    /// A primitive errs by e, which is about 1.2 · 2^-b at most. The worst radius is that of sinh where its
    /// exponent steps up to 2: 4e, of a result of 1.24. A small core's `hypot` on BKM takes two primitives,
    /// and so declares a bit more.
    const LOSS: u32 = 2;
}

/// Several primitives, or ball operations after one, cost up to five bits more.
pub struct Compound;

impl Guard for Compound {
    type Widened<W: Word> = i64;
    const BITS: u32 = 16;
    /// A primitive errs by e ≤ 2 · 2^-b, as its word leaves the noise less than the method's error. The rules
    /// of `Ball` then give these radii, as shares of the result, and less to every other function:
    ///
    /// | Function | Radius | From |
    /// |---|---|---|
    /// | `csqrt` | 21e | a length and its root, 6e once normalised; dividing by that makes 7.25e, on a scale of 2√2 |
    /// | `cdiv` | 16e | an inverse, 2e once normalised; the product doubles it, on a dividend's scale of 4 |
    /// | decibels | 16e | a logarithm, times a constant whose exponent is 3; the product doubles it |
    /// | `erf` and its kin | 14e | a power, e, and the series, 6e; the product doubles them |
    /// | `rsqrt` | 11e | a root, 2e once normalised; dividing by that makes 2.75e, on a scale of 4 |
    ///
    /// All are under 32e, which is 2^(6 - b). A small core's passes ask for more bits where they would exceed that.
    /// A rotation declares 3 instead: it errs by 2e on a vector of length 1/2 or more, which is 4e.
    const LOSS: u32 = 6;
}

/// The most bits for which a small core's kernel runs in one 32-bit word.
pub const SHORT_BITS: u32 = 27;
/// The noise of a kernel that runs in one word is under 2^-this. On `Fast` that is all of its error.
pub const SHORT_NOISE_BITS: u32 = 23;
/// The most bits for which `Fast` takes the rough form of a primitive, which has fewer products.
pub const ROUGH_BITS: u32 = 24;
/// The most bits that a small core's kernel may be asked for.
pub const MOST_BITS: u32 = 44;

/// The accuracy wanted of a number on a small core.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The bits wanted below the point.
    pub bits: u32,
    /// The most significant bits that are of use. It is a constant that picks the word, so the other is not linked.
    pub most: u32,
}

impl Goal {
    /// `bits` of a number that is about 1.
    #[inline(always)]
    pub fn of(bits: u32) -> Self {
        Self { bits: bits.min(MOST_BITS), most: bits.min(MOST_BITS) }
    }

    /// The goal for the number's mantissa, if it has this exponent.
    #[inline(always)]
    pub fn at(self, exponent: i32) -> Self {
        Self { bits: (self.bits as i32 + exponent).max(4).min(self.most as i32) as u32, ..self }
    }

    /// The goal for its mantissa, whatever the exponent.
    #[inline(always)]
    pub fn all(self) -> Self {
        Self::of(self.most)
    }

    #[inline(always)]
    pub(super) fn is_short(self) -> bool {
        self.most <= SHORT_BITS
    }

    #[inline(always)]
    pub(super) fn is_rough(self) -> bool {
        self.most <= ROUGH_BITS
    }
}
