//! Sixteen lanes, as two of the widest vectors worked in step.
//!
//! That shares each constant and each turn of a loop among more rows, and gives the CPU separate chains of
//! results to overlap.

use core::array::from_fn;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Shr, Sub};

use fearless_simd::{Simd, f64x8, i32x16, i64x8, mask64x8, prelude::*, u16x32, u64x8};
use fixed::traits::Fixed;

use crate::number::format::{Format, from_raw};

pub const LANES: usize = 16;

#[derive(Clone, Copy)]
pub struct TwoVectors<V>([V; 2]);

pub type Doubles<S> = TwoVectors<f64x8<S>>;
pub type Bits<S> = TwoVectors<u64x8<S>>;
pub type Mask<S> = TwoVectors<mask64x8<S>>;

/// Two vectors, or one number for all their lanes.
pub trait Operand: Copy {
    type Half;

    fn half(self, index: usize) -> Self::Half;
}

impl<V: Copy> Operand for TwoVectors<V> {
    type Half = V;

    #[inline(always)]
    fn half(self, index: usize) -> V {
        self.0[index]
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Operand for $number {
            type Half = Self;

            #[inline(always)]
            fn half(self, _: usize) -> Self {
                self
            }
        }
    )*};
}

numbers!(f64 u64 i64 i32);

/// Calls a method of both halves. A closure would not be compiled for the vector level.
macro_rules! both {
    ($vectors:ident.$method:ident($($operand:ident),*)) => {
        TwoVectors([$vectors.0[0].$method($($operand.half(0)),*), $vectors.0[1].$method($($operand.half(1)),*)])
    };
}

macro_rules! operators {
    ($($name:ident::$method:ident($($other:ident: $operand:ident)?))*) => {$(
        impl<V: Copy + $name<$($operand::Half,)? Output = V> $(, $operand: Operand)?> $name$(<$operand>)? for TwoVectors<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self $(, $other: $operand)?) -> Self {
                both!(self.$method($($other)?))
            }
        }
    )*};
}

operators! {
    Add::add(other: T) Sub::sub(other: T) Mul::mul(other: T) Div::div(other: T) Neg::neg()
    BitAnd::bitand(other: T) BitOr::bitor(other: T) BitXor::bitxor(other: T) Not::not()
}

impl<S: Simd> Shl<u32> for Bits<S> {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        Self([self.0[0] << count, self.0[1] << count])
    }
}

impl<S: Simd> Shr<u32> for Bits<S> {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        Self([self.0[0] >> count, self.0[1] >> count])
    }
}

macro_rules! methods {
    ($vector:ty: $($method:ident($($operand:ident),*) -> $result:ty;)*) => {
        impl<S: Simd> TwoVectors<$vector> {$(
            #[inline(always)]
            pub fn $method(self $(, $operand: impl Operand<Half: SimdInto<$vector, S>>)*) -> $result {
                both!(self.$method($($operand),*))
            }
        )*}
    };
}

methods! { f64x8<S>:
    abs() -> Self;
    sqrt() -> Self;
    min(other) -> Self;
    max(other) -> Self;
    // Reductions and error bounds here need a product that is not rounded. Only these forms promise one.
    mul_add_precise(factor, term) -> Self;
    mul_sub_precise(factor, term) -> Self;
    simd_lt(other) -> Mask<S>;
    simd_gt(other) -> Mask<S>;
    simd_eq(other) -> Mask<S>;
    to_bits() -> Bits<S>;
}

impl<V: Copy> TwoVectors<V> {
    #[inline(always)]
    pub fn from_fn<S: Simd>(simd: S, lane: impl Fn(usize) -> V::Element) -> Self
    where
        V: SimdBase<S>,
    {
        Self([V::from_fn(simd, &lane), V::from_fn(simd, |i| lane(8 + i))])
    }

    /// The halves exchanged.
    #[inline(always)]
    pub fn swapped(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    /// `value` in every lane.
    #[inline(always)]
    pub fn filled<S: Simd>(self, value: V::Element) -> Self
    where
        V: SimdBase<S>,
    {
        Self([V::splat(self.0[0].token(), value); 2])
    }

    #[inline(always)]
    pub fn lane<S: Simd>(&self, index: usize) -> V::Element
    where
        V: SimdBase<S>,
    {
        self.0[index / 8].as_slice()[index % 8]
    }
}

impl<S: Simd> Bits<S> {
    #[inline(always)]
    pub fn to_doubles(self) -> Doubles<S> {
        both!(self.bitcast())
    }

    /// The numbers whose raw bits are the low ones of each lane.
    #[inline(always)]
    pub fn encode<T: Fixed>(self) -> [T; LANES] {
        if const { Format::describing::<T>().bits > 32 } {
            return from_fn(|i| from_raw(self.lane(i).into()));
        }
        let halves = self.0[0].narrow(self.0[1]);
        if const { Format::describing::<T>().bits > 16 } {
            return from_fn(|i| from_raw(halves[i].into()));
        }
        let (low, high) = halves.split();
        let quarters = low.narrow(high);
        from_fn(|i| from_raw(quarters[i].into()))
    }

    /// The two columns of the rows of `table` that the last 7 bits pick. Each row is one load.
    #[inline(always)]
    pub fn rows_of(self, table: &[[f64; 2]; 128]) -> [Doubles<S>; 2] {
        let simd = self.0[0].token();
        let row = |lane: usize| table[self.lane(lane) as usize % 128];
        let first = Doubles::from_fn(simd, |i| row(i / 2)[i % 2]).0;
        let second = Doubles::from_fn(simd, |i| row(8 + i / 2)[i % 2]).0;
        let (first, second) = (first[0].deinterleave(first[1]), second[0].deinterleave(second[1]));
        [TwoVectors([first.0, second.0]), TwoVectors([first.1, second.1])]
    }

    /// The lanes up to `limit`. All must be under 2^63.
    #[inline(always)]
    pub fn is_at_most(self, limit: u64) -> Mask<S> {
        let (signed, above): (TwoVectors<i64x8<S>>, _) = (both!(self.bitcast()), limit as i64 + 1);
        both!(signed.simd_lt(above))
    }

    /// The lesser of each 16 bits.
    #[inline(always)]
    pub fn least_quarters(self, other: Self) -> Self {
        let [a, b]: [TwoVectors<u16x32<S>>; 2] = [both!(self.bitcast()), both!(other.bitcast())];
        let least = both!(a.min(b));
        both!(least.bitcast())
    }

    /// The low 32 bits of each lane, as a signed number, held within ±`limit`. The rest are spoilt.
    #[inline(always)]
    pub fn low_clamped(self, limit: i32) -> Self {
        let (halves, least): (TwoVectors<i32x16<S>>, _) = (both!(self.bitcast()), -limit);
        let raised = both!(halves.max(least));
        let clamped = both!(raised.min(limit));
        both!(clamped.bitcast())
    }
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub fn select<V: SimdBase<S, Mask = mask64x8<S>>>(
        self,
        chosen: TwoVectors<V>,
        other: TwoVectors<V>,
    ) -> TwoVectors<V>
    where
        mask64x8<S>: Select<V>,
    {
        both!(self.select(chosen, other))
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        (self.0[0] | self.0[1]).any_true()
    }

    /// A bit for each lane, from the lowest up.
    #[inline(always)]
    pub fn to_bitmask(self) -> u64 {
        self.0[0].to_bitmask() | self.0[1].to_bitmask() << 8
    }
}
