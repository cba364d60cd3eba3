//! Roots found a bit at a time, with their remainders. Nothing here multiplies.

use briggs_word::Word;

/// The whole square root of an integer that is not negative, and what is left over.
pub fn whole_root<L: Word>(mut rest: L) -> (L, L) {
    let (mut root, mut bit) = (L::ZERO, L::ULP << (L::BITS - 2));
    for _ in 0..L::BITS / 2 {
        let trial = root | bit;
        root = root >> 1;
        if rest >= trial {
            (rest, root) = (rest - trial, root | bit);
        }
        bit = bit >> 2;
    }
    (root, rest)
}
