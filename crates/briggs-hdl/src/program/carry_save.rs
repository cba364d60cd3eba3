//! Sums that save their carries, in place of passing them along the word.

use std::collections::VecDeque;

use super::Register;

/// How a sum is left in two registers.
///
/// Its terms are [compressed](compress) to two words. The low `bits` of the second are the carries,
/// an unsigned number. The rest of it is added to the first, which is the only true addition, and
/// makes the target of the sum.
#[derive(Clone, Copy, Debug)]
pub struct Saved {
    /// `None` if no step reads them.
    pub carries: Option<Register>,
    pub bits: u32,
    /// A constant that is added to the carries. It lies above the width of the target, so the
    /// target holds that much less.
    pub offset: i128,
}

/// Reduces the terms of a sum to two words with the same total, by as few levels of full adders as
/// can be.
///
/// Each term comes inverted if it is to be subtracted, with the bit that says so. `row` gives the
/// parity of three words, and their majority shifted left. That frees a lowest place, which takes
/// one of those bits. There are two rows fewer than terms, so the first two must not be subtracted.
pub fn compress<Word, Bit>(
    terms: impl IntoIterator<Item = (Word, Bit)>,
    mut row: impl FnMut([Word; 3], Bit) -> [Word; 2],
) -> [Word; 2] {
    let (mut words, minus): (VecDeque<_>, Vec<_>) = terms.into_iter().unzip();
    let next = |words: &mut VecDeque<Word>| words.pop_front().expect("there are two terms or more");
    for bit in minus.into_iter().skip(2) {
        let three = [(); 3].map(|()| next(&mut words));
        words.extend(row(three, bit));
    }
    [(); 2].map(|()| next(&mut words))
}
