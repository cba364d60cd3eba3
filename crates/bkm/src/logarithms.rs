//! The table of ln(1 + d 2^-n). Conjugate digits share entries, which leaves eight a step.

use briggs_word::{Entry, Table, Word};
use num_complex::Complex;

use crate::digit::Trit;
use crate::generated::LOGARITHMS;

/// The digits (a, b) whose real parts, and then imaginary parts, make a row.
const COLUMNS: [(i8, i8); 8] = [(-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1), (-1, 1), (0, 1), (1, 1)];
const FIRST_ANGLE: usize = 5;

const fn entry(n: u32, column: usize) -> Entry {
    if n < 64 {
        return LOGARITHMS[n as usize - 1][column];
    }
    // From here on, ln(1 + dt) is within 2^-192 of dt - d²t²/2.
    let (a, b) = COLUMNS[column];
    let (linear, square) = if column < FIRST_ANGLE { (a, a * a - b * b) } else { (b, 2 * a * b) };
    scaled(linear, n).minus(scaled(square, 2 * n + 1))
}

/// `factor` · 2^-`shift`.
const fn scaled(factor: i8, shift: u32) -> Entry {
    Entry::new([(factor as u64) << 61, 0, 0]).shifted_right(shift)
}

/// The steps that the table has. With 16-bit pointers no object may have 32 KiB, which leaves room for 170.
pub const STEPS: usize = if usize::BITS > 16 { 192 } else { 170 };

/// The first `K` columns. Real arguments need only two.
pub struct Logarithms;

impl<const K: usize> Table<K> for Logarithms {
    const ROWS: &'static [[Entry; K]] = &{
        let mut rows = [[Entry::ZERO; K]; STEPS];
        let mut i = 0;
        while i < STEPS * K {
            rows[i / K][i % K] = entry((i / K) as u32 + 1, i % K);
            i += 1;
        }
        rows
    };
}

/// ln(1 + a 2^-n) from the row of step n.
#[inline(always)]
pub fn real<W: Word>([down, up]: [W; 2], a: Trit<W>) -> W {
    (down & a.minus) | (up & a.plus)
}

/// ln(1 + (a + ib) 2^-n) from the row of step n.
#[inline(always)]
pub fn complex<W: Word>(row: &[W; 8], a: Trit<W>, b: Trit<W>) -> Complex<W> {
    let by_a = |first: usize| {
        let middle = row[first + 1];
        middle ^ real([row[first] ^ middle, row[first + 2] ^ middle], a)
    };
    Complex::new(
        real([row[0], row[1]], a).replace_if(b.plus | b.minus, by_a(2)),
        b.times(by_a(FIRST_ANGLE)),
    )
}
