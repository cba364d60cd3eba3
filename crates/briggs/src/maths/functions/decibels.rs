//! Decibels.

use briggs_word::Word;

use super::logarithmic::ln;
use crate::kernel::Kernel;
use crate::maths::constants::{DECIBELS_PER_NEPER, OCTAVES_IN_8_DB};
use crate::maths::function::One;
use crate::maths::reduce::Octaves;
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn amplitude_to_db<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(ln(kernel, x)? * Ball::new(DECIBELS_PER_NEPER.resize(), L::ulps(4), 3))
}

#[inline(always)]
pub fn power_to_db<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(amplitude_to_db(kernel, x)?.scaled(-1))
}

/// Counting in eights of a decibel puts the reduction's limit of ±256 beyond every format.
#[inline(always)]
pub fn db_to_amplitude<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Octaves::of(x.halved(3), OCTAVES_IN_8_DB.resize()).power(kernel))
}

#[inline(always)]
pub fn db_to_power<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Octaves::of(x.halved(2), OCTAVES_IN_8_DB.resize()).power(kernel))
}
