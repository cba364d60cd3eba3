//! The engines' twiddles: one alone, or a whole table from its first octant.

use core::ops::Range;

use fixed::traits::Fixed;
use fixed::types::U64F0;
use num_complex::Complex;

use crate::evaluate::Evaluate;
use crate::lanes;
use crate::lanes::rows::{Overflow, Row, Rows};
use crate::maths::markers::Twiddle;
use crate::number::Error;
use crate::number::avr::refuse_long_on_avr;

#[inline]
pub fn single<E: Evaluate, T: Fixed>(k: u64, n: u64) -> Result<Complex<T>, Error> {
    const { refuse_long_on_avr::<T>() };
    let k = k.checked_rem(n).ok_or(Error::ZeroLength)?;
    let whole = |value| [U64F0::from_bits(value), U64F0::ZERO];
    let [re, im] = E::outcome::<Twiddle, _, _, T>(whole(k), whole(n))?.parts;
    Ok(Complex::new(re, im))
}

pub fn fill<E: Evaluate, T: Fixed>(table: &mut [Complex<T>]) {
    let n = table.len();
    let computed = match n % 4 {
        // Negatives saturate to 0 in an unsigned format, so nothing can be mirrored.
        _ if !T::IS_SIGNED || n == 0 => n,
        0 => n / 8 + 1,
        2 => n / 4 + 1,
        _ => n / 2 + 1,
    };
    if const { usize::BITS < 32 } {
        // Such a chip has no room for a second copy of the first pass.
        (0..computed).for_each(|k| table[k] = afresh::<E, T>(k as u64, n as u64));
    } else {
        let outcome =
            lanes::run::<E, Twiddle, _>(&mut Leading { table, computed }, Overflow::Saturates);
        debug_assert!(outcome.is_ok(), "twiddles are defined for every k < n");
    }
    if computed == n {
        return;
    }
    let mut known = computed;
    if n.is_multiple_of(4) {
        reflect::<E, T>(table, known..n / 4 + 1, n / 4, |w| {
            Complex::new(w.im.wrapping_neg(), w.re.wrapping_neg())
        });
        known = n / 4 + 1;
    }
    if n.is_multiple_of(2) {
        reflect::<E, T>(table, known..n / 2 + 1, n / 2, |w| {
            Complex::new(w.re.wrapping_neg(), w.im)
        });
    }
    reflect::<E, T>(table, n / 2 + 1..n, n, |w| Complex::new(w.re, w.im.wrapping_neg()));
}

/// Sets `table[k]` from `table[sum - k]` for each k in `range`.
#[inline(always)]
fn reflect<E: Evaluate, T: Fixed>(
    table: &mut [Complex<T>],
    range: Range<usize>,
    sum: usize,
    image: impl Fn(Complex<T>) -> Complex<T>,
) {
    let n = table.len() as u64;
    // A part at a limit may have saturated, and then its negative is not the mirrored value.
    let at_limit = |part: T| (part == T::MAX) | (part == T::MIN);
    for k in range {
        let w = table[sum - k];
        table[k] =
            if at_limit(w.re) | at_limit(w.im) { afresh::<E, T>(k as u64, n) } else { image(w) };
    }
}

#[cold]
fn afresh<E: Evaluate, T: Fixed>(k: u64, n: u64) -> Complex<T> {
    single::<E, T>(k, n).unwrap_or_default()
}

/// The first `computed` entries of a table, as rows whose arguments are (k, n).
struct Leading<'a, T> {
    table: &'a mut [Complex<T>],
    computed: usize,
}

impl<T: Fixed> Rows for Leading<'_, T> {
    type First = U64F0;
    type Second = U64F0;
    type Output = T;

    #[inline(always)]
    fn count(&self) -> usize {
        self.computed
    }

    #[inline(always)]
    fn load<const N: usize>(&self, start: usize) -> Option<impl Fn(usize) -> Row<Self>> {
        let whole = |value: usize| [U64F0::from_bits(value as u64), U64F0::ZERO];
        (start + N <= self.computed).then_some(move |i| (whole(start + i), whole(self.table.len())))
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, start: usize, results: [[T; 2]; N]) {
        if let Some(entries) = self.table.get_mut(start..).and_then(<[_]>::first_chunk_mut) {
            *entries = results.map(|[re, im]| Complex::new(re, im));
        }
    }
}
