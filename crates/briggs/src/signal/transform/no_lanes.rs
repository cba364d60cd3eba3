//! Stands in for `lanes` where there is no vector path.

use num_complex::Complex;

use super::rotor::Table;

#[inline(always)]
pub fn forward<T>(_: Table<'_, T>, _: &mut [Complex<T>]) -> Option<i32> {
    None
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn run<T: crate::signal::sample::Sample>(
    _: impl super::arithmetic::Transform<T>,
) -> Option<i32> {
    None
}
