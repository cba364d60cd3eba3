//! `Fast` in `f64` lanes, which hold a 32-bit format exactly and leave 20 bits to spare.
//!
//! A kernel gives each result within 2^-`GUARD` of a unit. Where that leaves no doubt about the
//! rounding, the lanes hold the scalar call's bits; any other group of rows goes to the scalar call.

pub mod carrier;
mod economised;
mod kernels;

use core::marker::PhantomData;

use fearless_simd::{Simd, f64x8, i64x8, prelude::*};
use fixed::traits::Fixed;

use self::economised::power_of_two;
use self::kernels::WHOLE;
use super::detect::{Vectorised, dispatch};
use crate::evaluate::Fast;
use crate::evaluate::plan::Call;
use crate::kernel::Precision;
use crate::lanes::error::SliceError;
use crate::lanes::rows::{Overflow, Rows, one_by_one};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::number::format::{Format, from_raw, to_raw};
use crate::number::min;

const BLOCK: usize = 128;

struct Float<'a, F, R> {
    rows: &'a mut R,
    overflow: Overflow,
    function: PhantomData<F>,
}

#[inline]
pub fn leading_rows<F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<usize, SliceError> {
    if const { Float::<F, R>::APPLIES } {
        return dispatch(Float { rows, overflow, function: PhantomData::<F> }).unwrap_or(Ok(0));
    }
    Ok(0)
}

/// The accuracy that the kernels are asked for.
struct Accuracy<F, R>(PhantomData<(F, R)>);

impl<F: Function, R: Rows> Precision for Accuracy<F, R> {
    type Word = i64;
    const BITS: u32 = min(Call::<F, R::First, R::Second, R::Output>::NEED + 14, 43);
}

impl<F: Function, R: Rows> Float<'_, F, R> {
    const INPUT: Format = Format::describing::<R::First>();
    const OUTPUT: Format = Format::describing::<R::Output>();

    /// From 11 to 14 bits, so at most one group of 8 rows in 128 is in doubt.
    const GUARD: u32 =
        Accuracy::<F, R>::BITS.saturating_sub(Call::<F, R::First, R::Second, R::Output>::NEED);

    const APPLIES: bool = {
        use Id::*;
        let narrow = Self::INPUT.bits <= 32;
        Self::OUTPUT.bits <= 32
            && match F::ID {
                // A slice has fewer than 2^53 entries.
                Twiddle => true,
                // One multiplication reduces the angle, so it errs by 2^-52 of its size.
                Sin | Cos | SinCos => {
                    narrow && Self::INPUT.int() + Self::OUTPUT.frac + Self::GUARD <= 49
                }
                Exp | Exp2 | Exp10 | Ln | Log2 | Log10 | Div | Recip | Sqrt | Rsqrt | Hypot => {
                    narrow
                }
                Sinh | Cosh | SinhCosh | Tanh | SinCosTurns | Atan | Atan2 => narrow,
                _ => false,
            }
    };

    /// The results in units of the output, from the raw arguments. NaN or ∞ asks for the scalar call.
    #[inline(always)]
    fn results<S: Simd>(a: f64x8<S>, b: f64x8<S>) -> [f64x8<S>; 2] {
        use kernels::{LN_2, LOG2_10, LOG2_E, LOG10_E, QUARTERS_PER_RADIAN, atan2, cis, exp2, ln};
        let (unit, scale) = (1.0 / power_of_two(Self::INPUT.frac), power_of_two(Self::OUTPUT.frac));
        let (one, frac) = (f64x8::splat(a.simd, 1.0), Self::OUTPUT.frac as i64);
        macro_rules! accurately {
            ($kernel:ident($($argument:expr),*)) => { $kernel::<S, Accuracy<F, R>>($($argument),*) };
        }
        let single = match F::ID {
            Id::Exp => accurately!(exp2(a * (unit * LOG2_E), frac)),
            Id::Exp2 => accurately!(exp2(a * unit, frac)),
            Id::Exp10 => accurately!(exp2(a * (unit * LOG2_10), frac)),
            Id::Ln => accurately!(ln(a, Self::INPUT.frac, scale)),
            Id::Log2 => accurately!(ln(a, Self::INPUT.frac, scale / LN_2)),
            Id::Log10 => accurately!(ln(a, Self::INPUT.frac, scale * LOG10_E)),
            // These have at most four roundings of 2^-53, on results below 2^32.
            Id::Div => a * scale / b,
            Id::Recip => one * (scale / unit) / a,
            Id::Sqrt => (a * (unit * scale * scale)).sqrt(),
            Id::Rsqrt => one * scale / (a * unit).sqrt(),
            Id::Hypot => a.mul_add(a, b * b).sqrt() * (unit * scale),
            Id::Sinh | Id::Cosh | Id::SinhCosh => {
                let up = accurately!(exp2(a * (unit * LOG2_E), frac - 1));
                let down = one * (scale * scale / 4.0) / up;
                return if matches!(F::ID, Id::Cosh) {
                    [up + down; 2]
                } else {
                    [up - down, up + down]
                };
            }
            Id::Tanh => {
                // The slope in ln u is at most 1/2.
                let u = accurately!(exp2(a * (2.0 * unit * LOG2_E), 0));
                (u - 1.0) * scale / (u + 1.0)
            }
            Id::Atan => accurately!(atan2(a * unit, one)) * scale,
            Id::Atan2 => accurately!(atan2(a, b)) * scale,
            Id::Twiddle => return accurately!(cis(a * -4.0 / b, scale)),
            _ => {
                let quarters =
                    if matches!(F::ID, Id::SinCosTurns) { 4.0 } else { QUARTERS_PER_RADIAN };
                let [cos, sin] = accurately!(cis(a * (unit * quarters), scale));
                return if matches!(F::ID, Id::Cos) { [cos; 2] } else { [sin, cos] };
            }
        };
        [single; 2]
    }

    /// The raw results of a group of 8 rows, unless one is in doubt or is an error.
    #[inline(always)]
    fn rounded<S: Simd>(results: [f64x8<S>; 2], overflow: Overflow) -> Option<[[R::Output; 2]; 8]> {
        let (least, greatest) = Self::OUTPUT.limits::<i128>();
        let mut raw = [i64x8::splat(results[0].simd, 0); 2];
        let mut certain = true;
        for (raw, result) in raw.iter_mut().zip(results).take(F::RESULTS) {
            let nearest = result.round_ties_even();
            let fitted = nearest.max(least as f64).min(greatest as f64);
            let judged = if overflow == Overflow::Fails { fitted } else { nearest };
            certain &=
                (result - judged).abs().simd_lt(0.5 - 1.0 / power_of_two(Self::GUARD)).all_true();
            *raw = (fitted + WHOLE).bitcast();
        }
        let mut rows = [[R::Output::ZERO; 2]; 8];
        for (i, row) in rows.iter_mut().enumerate() {
            *row = [from_raw(raw[0][i].into()), from_raw(raw[1][i].into())];
        }
        certain.then_some(rows)
    }

    /// Computes blocks of `ROWS` rows from `done` while they last, and says where they ended.
    /// Rounding is a loop of its own: two short dependency chains overlap better than one long one.
    #[inline(always)]
    fn blocks<S: Simd, const ROWS: usize>(
        &mut self,
        simd: S,
        mut done: usize,
    ) -> Result<usize, SliceError> {
        let mut groups = [[f64x8::splat(simd, 0.0); 2]; BLOCK / 8];
        let groups = &mut groups[..ROWS / 8];
        loop {
            let Some(row) = self.rows.load::<ROWS>(done) else {
                return Ok(done);
            };
            for (group, results) in groups.iter_mut().enumerate() {
                let a = f64x8::from_fn(simd, |i| to_float(row(8 * group + i).0[0]));
                let b = f64x8::from_fn(simd, |i| to_float(row(8 * group + i).1[0]));
                results[..F::RESULTS].copy_from_slice(&Self::results(a, b)[..F::RESULTS]);
            }
            drop(row);
            for &results in &*groups {
                match Self::rounded(results, self.overflow) {
                    Some(results) => self.rows.store(done, results),
                    None => one_by_one::<Fast, F, R>(self.rows, done..done + 8, self.overflow)?,
                }
                done += 8;
            }
        }
    }
}

#[inline(always)]
fn to_float<T: Fixed>(number: T) -> f64 {
    to_raw(number) as i64 as f64
}

impl<F: Function, R: Rows> Vectorised for Float<'_, F, R> {
    type Output = Result<usize, SliceError>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let done = self.blocks::<S, BLOCK>(simd, 0)?;
        self.blocks::<S, 8>(simd, done)
    }
}
