//! The long words, which hold a call's arguments and balls, and the wider words of its last pass.

use briggs_word::cpu::{CPU, Either};
use briggs_word::{Wide, Word, Word128};

/// A word that can be divided by a small integer.
pub trait Limbs: Word {
    /// The first `count` limbs of the quotient.
    fn over(self, divisor: u16, count: usize) -> Self;
}

impl<const N: usize> Limbs for Wide<N> {
    #[inline(always)]
    fn over(self, divisor: u16, count: usize) -> Self {
        self.over(divisor, count)
    }
}

/// A word with at least 28 bits more than the formats that it serves.
pub trait Long: Word {
    /// The width N of the widest of those formats.
    const WIDTH: u32;
    /// A word of at least 3N + 8 bits.
    type Triple: Word;
    /// A word of at least 4N + 64 bits.
    type Wide: Limbs;
    /// A word of at least 5N + 64 bits.
    type Widest: Limbs;
}

impl Long for i64 {
    const WIDTH: u32 = 32;
    type Triple = Word128;
    // A desktop inlines three limbs, for the first pass of 128-bit formats, and so are slow to compile.
    type Wide = Either<{ CPU.has_long_product() }, Wide<4>, Wide<3>>;
    type Widest = Wide<4>;
}

impl Long for Word128 {
    const WIDTH: u32 = 64;
    type Triple = Self::Wide;
    type Wide = Wide<5>;
    type Widest = Wide<6>;
}

impl Long for Wide<3> {
    const WIDTH: u32 = 128;
    type Triple = Self::Wide;
    type Wide = Wide<9>;
    type Widest = Wide<11>;
}
