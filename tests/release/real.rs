//! `Real`, and the traits of other crates that it implements.
#![expect(dead_code, reason = "signatures are checked by compiling")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::Neg;
use std::str::FromStr;

use briggs::Real;
use briggs::approx::{AbsDiffEq, RelativeEq, UlpsEq};
use briggs::fixed::traits::FixedSigned;
use briggs::fixed::types::I16F16;
use briggs::fixed::{ParseFixedError, RadixParseFixedError};
use briggs::num_traits::{
    self, Bounded, FromPrimitive, Num, NumAssign, NumCast, Signed, ToPrimitive,
};
use briggs::simba::scalar::{ComplexField, RealField, SubsetOf};
use briggs::simba::simd::{PrimitiveSimdValue, SimdValue};

use crate::implements;

fn traits<T: FixedSigned + Send + Sync + Unpin>(x: T) {
    let Real::<T>(_) = Real(x);
    implements!(Copy, Debug, Display, Default, Ord, Hash, FromStr<Err = ParseFixedError>: Real<T>);
    implements!(From<I16F16>: Real<I16F16>);
    implements!(Sum, Product, Neg, NumAssign, Signed, Bounded: Real<T>);
    implements!(Num<FromStrRadixErr = RadixParseFixedError>: Real<T>);
    implements!(FromPrimitive, ToPrimitive, NumCast, num_traits::real::Real: Real<T>);
    implements!(AbsDiffEq<Epsilon = Real<I16F16>>: Real<I16F16>);
    implements!(RelativeEq, UlpsEq, RealField, ComplexField: Real<T>);
    implements!(SimdValue<SimdBool = bool>, PrimitiveSimdValue: Real<T>);
    implements!(SubsetOf<f32>, SubsetOf<f64>, SubsetOf<Real<I16F16>>: Real<T>);
    implements!(SubsetOf<Real<I16F16>>: f32, f64, i8, i16, i32, i64, i128, isize);
    implements!(SubsetOf<Real<I16F16>>: u8, u16, u32, u64, u128, usize);
    let _: [Real<T>; 2] = [[Real(x)].iter().sum(), [Real(x)].iter().product()];
}
