//! Tables that are written once, at 192 bits, and cut to each word by the compiler.

use crate::Wide;

/// A table entry at full precision.
pub type Entry = Wide<3>;

/// A table of `K` columns. [`Word::rows`](crate::Word::rows) reads it.
pub trait Table<const K: usize> {
    /// The entries.
    const ROWS: &'static [[Entry; K]];
}
