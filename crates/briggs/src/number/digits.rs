//! Quotients and roots found a bit at a time, as on paper. Nothing here multiplies.

use briggs_word::Word;
use briggs_word::cpu::CPU;

/// `taken` if `condition`, and else `kept`. A desktop cannot predict such a condition, so it does not branch.
#[inline(always)]
pub fn either<T>(condition: bool, taken: T, kept: T) -> T {
    if !CPU.is_small {
        core::hint::select_unpredictable(condition, taken, kept)
    } else if condition {
        taken
    } else {
        kept
    }
}

/// Takes `amount` from `rest` if it goes, and notes that in the lowest bit of `digits`. Neither is negative.
#[inline(always)]
pub fn restoring<W: Word, D: Word>(rest: W, amount: W, digits: D) -> (W, D) {
    let goes = rest >= amount;
    let digits = if CPU.is_small {
        either(goes, digits | D::ULP, digits)
    } else {
        digits | D::ulps(goes.into())
    };
    (either(goes, rest - amount, rest), digits)
}

/// A square root in the making. `root` is the whole root of the bits read so far, and `rest` is what
/// they exceed its square by, so `W` needs three bits more than the root has.
#[derive(Clone, Copy)]
pub struct PartialRoot<W, P> {
    pub root: W,
    pub rest: W,
    /// The bits still to be read, from the top one down.
    pub unread: P,
}

impl<W: Word, P: Word> PartialRoot<W, P> {
    #[inline(always)]
    pub fn of(unread: P) -> Self {
        Self { root: W::ZERO, rest: W::ZERO, unread }
    }

    /// Reads two more bits, which give one more bit of the root.
    #[inline(always)]
    pub fn next_bit(self) -> Self {
        let Self { root, rest, unread } = self;
        let pair = W::from_i128((unread >> (P::BITS - 2)).low_i128() & 3);
        // (2 root + 1)² exceeds (2 root)² by 4 root + 1.
        let (rest, root) = restoring(rest << 2 | pair, root << 2 | W::ULP, root << 1);
        Self { root, rest, unread: unread << 2 }
    }
}
