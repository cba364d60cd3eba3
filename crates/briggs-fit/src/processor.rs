//! The cost of a fit on a small processor.

use crate::machine::{Machine, Outline};

/// A 32-bit processor such as the Cortex-M0, on which both bytes and instructions count.
#[derive(Clone, Copy, Debug)]
pub struct Processor {
    words: &'static [u32],
}

impl Processor {
    /// One that is given no product wider than 32 bits.
    pub const NARROW: Self = Self { words: &[32] };
    /// One that may also be given 64-bit words, where they pay.
    pub const WIDE: Self = Self { words: &[32, 64] };

    /// The bytes of the tables, each of which has the narrowest integers that will do.
    fn table_bytes(outline: &Outline) -> usize {
        let bytes = |bits: u32| bits.div_ceil(8).next_power_of_two() as usize;
        let segment: usize = outline.coefficient_bits.iter().copied().map(bytes).sum();
        let entry = 1 + bytes((outline.segments - 1).max(1).ilog2() + 1);
        segment * outline.segments + entry * outline.entries
    }

    /// About how many instructions GCC makes of it for the Cortex-M0.
    fn instructions(outline: &Outline) -> usize {
        let odd_folds = outline.folds.iter().filter(|fold| fold.sum.is_some()).count();
        // A product of 64 bits is a call to the compiler's library.
        let term = if outline.shape.word > 32 { 60 } else { 6 };
        11 + 7 * outline.folds.len()
            + 4 * odd_folds
            + 9 * outline.levels
            + term * outline.shape.degree
            + 4 * outline.limits
    }
}

impl Machine for Processor {
    /// Bytes times time, so that a share of the one is worth the same share of the other at any
    /// size. The time includes some for the caller's own work, or a plain table would win too often.
    fn cost(&self, outline: &Outline) -> Option<u64> {
        const CALLER: usize = 30;
        let instructions = Self::instructions(outline);
        // It is worth 2 kB to stay within 60 instructions, which the estimate may miss by 4.
        let fine = if instructions > 56 { 2048 } else { 0 };
        let bytes = Self::table_bytes(outline) + 5 * instructions / 2 + fine;
        Some(bytes as u64 * (CALLER + instructions) as u64)
    }

    fn words(&self) -> &[u32] {
        self.words
    }
}
