//! Tables that are written once, at 192 bits, and cut to each word by the compiler.

use crate::{Wide, Word};

/// A table entry at full precision.
pub type Entry = Wide<3>;

/// A table of `K` columns. [`Word::rows`] reads it.
pub trait Table<const K: usize> {
    /// The entries.
    const ROWS: &'static [[Entry; K]];
}

/// One row of `T` for each bit of `W`: as many as a shift-and-add iteration in `W` can use.
/// `T` must have 192 rows.
///
/// ```
/// # use briggs_word::{Entry, Table, Word, rows_by_step};
/// struct Ones;
/// impl Table<1> for Ones {
///     const ROWS: &[[Entry; 1]] = &[[Entry::ONE]; 192];
/// }
/// assert_eq!(rows_by_step::<i32, Ones, 1>(), [[i32::ONE]; 32]);
/// ```
#[inline(always)]
pub fn rows_by_step<W: Word, T: Table<K>, const K: usize>() -> &'static [[W; K]] {
    match const { W::BITS } {
        32 => W::rows::<T, K, 32>(),
        64 => W::rows::<T, K, 64>(),
        128 => W::rows::<T, K, 128>(),
        _ => W::rows::<T, K, 192>(),
    }
}
