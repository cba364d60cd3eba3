//! The arithmetic that a kernel may ask of its word.

use core::fmt::Debug;
use core::ops::{Add, BitAnd, BitOr, BitXor, Neg, Not, Shl, Shr, Sub};

use crate::Table;

pub trait Sealed {}

/// A signed integer read as a fixed-point number in [-4, 4). This trait is sealed.
///
/// `>>` rounds down. A shift count must be less than [`BITS`](Self::BITS).
pub trait Word:
    Sealed
    + 'static
    + Copy
    + Debug
    + Ord
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The width in bits.
    const BITS: u32;
    /// The number of fraction bits.
    const FRAC: u32 = Self::BITS - 3;
    /// Zero.
    const ZERO: Self;
    /// One unit in the last place: the integer 1.
    const ULP: Self;
    /// The value 1: the integer 2^`FRAC`.
    const ONE: Self;
    /// The most ulps by which [`mul_rough`](Self::mul_rough) errs.
    const SLOP: u32;

    /// The next cheaper word, for terms too small to need this one. `i32` and `i64` name themselves.
    type Narrow: Word;

    /// The integer `value`, wrapped to this width.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::from_i128(-1), -Wide::ULP);
    /// ```
    fn from_i128(value: i128) -> Self;

    /// The integer in the low 128 bits.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i32::ONE.low_i128(), 1 << 29);
    /// ```
    fn low_i128(self) -> i128;

    /// Limb `index`, counted from the most significant. Zeros follow the last bit.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!([5_i32.limb(0), 5_i32.limb(1)], [5 << 32, 0]);
    /// ```
    fn limb(self, index: usize) -> u64;

    /// The word whose leading bits are `limb(0)`, `limb(1)` and so on.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i128::from_limbs(|index| index as u64), 1);
    /// ```
    fn from_limbs(limb: impl Fn(usize) -> u64) -> Self;

    /// The number of zeros above the highest one.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ONE.leading_zeros(), 2);
    /// ```
    fn leading_zeros(self) -> u32;

    /// The sum modulo 2^`BITS`.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(Word::wrapping_add(i32::MAX, 1), i32::MIN);
    /// ```
    fn wrapping_add(self, other: Self) -> Self;

    /// The low and the high half of the integer product.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!((-3_i32 << 20).mul_halves(1 << 12), (0, -3));
    /// ```
    fn mul_halves(self, other: Self) -> (Self, Self);

    /// The first `R` rows of `T`, rounded to nearest in this word by the compiler.
    /// Only the tables that a program asks for are linked, and only at the width it asks for.
    ///
    /// ```
    /// # use briggs_word::{Entry, Table, Word};
    /// struct Unit;
    /// impl Table<1> for Unit {
    ///     const ROWS: &[[Entry; 1]] = &[[Entry::ONE]];
    /// }
    /// assert_eq!(i32::rows::<Unit, 1, 1>(), &[[1 << 29]]);
    /// ```
    fn rows<T: Table<K>, const K: usize, const R: usize>() -> &'static [[Self; K]; R];

    /// All ones if the word is negative, else zero.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!([(-7_i32).sign_mask(), 7_i32.sign_mask()], [-1, 0]);
    /// ```
    #[inline(always)]
    fn sign_mask(self) -> Self {
        self >> (Self::BITS - 1)
    }

    /// `count` ulps.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i64::ulps(3), 3);
    /// ```
    #[inline(always)]
    fn ulps(count: i32) -> Self {
        Self::from_i128(count.into())
    }

    /// The same value in another word, rounded down if that one is narrower.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i32::ONE.resize::<i128>(), i128::ONE);
    /// ```
    #[inline(always)]
    fn resize<V: Word>(self) -> V {
        V::from_limbs(|index| self.limb(index))
    }

    /// The integer product divided by 2^`BITS`, rounded down.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i64::ONE.mul_high(i64::ONE), i64::ONE >> 3);
    /// ```
    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        self.mul_halves(other).1
    }

    /// [`mul_high`](Self::mul_high) without the partial products that only carry into it.
    /// It differs from the exact quotient by less than [`SLOP`](Self::SLOP) ulps.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!(i128::ONE.mul_rough(i128::ONE), i128::ONE >> 3);
    /// ```
    fn mul_rough(self, other: Self) -> Self;

    /// The fixed-point product, rounded down. It must lie in [-4, 4).
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!((i64::ONE >> 1).mul_q(i64::ONE >> 1), i64::ONE >> 2);
    /// ```
    #[inline(always)]
    fn mul_q(self, other: Self) -> Self {
        let (low, high) = self.mul_halves(other);
        (high << 3) | Self::ulps((low.limb(0) >> 61) as i32)
    }

    /// The word negated where `mask` is all ones, and unchanged where it is zero.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!([5_i32.negate_if(-1), 5_i32.negate_if(0)], [-5, 5]);
    /// ```
    #[inline(always)]
    fn negate_if(self, mask: Self) -> Self {
        (self ^ mask) - mask
    }

    /// The absolute value.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!((-5_i32).magnitude(), 5);
    /// ```
    #[inline(always)]
    fn magnitude(self) -> Self {
        self.negate_if(self.sign_mask())
    }

    /// `other` where `mask` is all ones, `self` where it is zero.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!([1_i32.replace_if(-1, 2), 1_i32.replace_if(0, 2)], [2, 1]);
    /// ```
    #[inline(always)]
    fn replace_if(self, mask: Self, other: Self) -> Self {
        self ^ ((self ^ other) & mask)
    }

    /// `self >> count` for any count.
    ///
    /// ```
    /// # use briggs_word::Word;
    /// assert_eq!((-5_i32).shr_any(1000), -1);
    /// ```
    #[inline(always)]
    fn shr_any(self, count: u32) -> Self {
        self >> count.min(Self::BITS - 1)
    }
}

/// ab / 2^`W::BITS`, from the halves `H` of each word and a way to their `whole` product.
///
/// That is three signed products in place of four mixed ones. Each cross term loses 2 ulps to its floor and
/// half of one to the halved factor, and the product of the low halves is under 1. So it errs by under 6 ulps.
#[inline(always)]
pub fn rough_product<W: Word, H: Word>(a: W, b: W, whole: impl Fn(H, H) -> W) -> W {
    let halved_low = |x: W| H::from_i128(x.low_i128() >> 1) & !(H::ULP << (H::BITS - 1));
    let cross = |x: W, y: W| x.resize::<H>().mul_high(halved_low(y));
    whole(a.resize(), b.resize()) + (W::from_i128((cross(a, b) + cross(b, a)).low_i128()) << 1)
}
