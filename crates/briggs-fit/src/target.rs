//! The results that one argument allows.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// The results that one argument allows, and the ways in which they may differ from the one before.
// There may be 2^24 of these, so they take 12 bytes and not 16.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
pub struct Target {
    /// The result of a plain table, which is always allowed, as are the steps between such results.
    pub(crate) nearest: i64,
    /// How far a result may lie below that, and above it.
    pub(crate) below: u8,
    pub(crate) above: u8,
    pub(crate) may_rise: bool,
    pub(crate) may_fall: bool,
}

impl Target {
    /// Allows `result` alone.
    ///
    /// ```
    /// assert_eq!(briggs_fit::Target::exactly(7).allowed(), (7, 7));
    /// ```
    pub fn exactly(result: i64) -> Self {
        Self { nearest: result, below: 0, above: 0, may_rise: true, may_fall: true }
    }

    /// Allows both neighbours of the exact value, so long as the results move only as it does.
    ///
    /// `side` compares the exact value with `nearest`, and `trend` compares it with the exact value
    /// of the argument before. `nearest` must not itself step against the trend.
    ///
    /// ```
    /// use std::cmp::Ordering::{Greater, Less};
    ///
    /// // 6.8, after 6.5
    /// assert_eq!(briggs_fit::Target::faithful(7, Less, Greater).allowed(), (6, 7));
    /// ```
    pub fn faithful(nearest: i64, side: Ordering, trend: Ordering) -> Self {
        let (below, above) = (side.is_lt().into(), side.is_gt().into());
        Self { nearest, below, above, may_rise: trend.is_gt(), may_fall: trend.is_lt() }
    }

    /// Allows `nearest`, and those of `results` that are within 255 of it, with a `trend` as for
    /// [`faithful`](Self::faithful). With none, the results may move either way.
    ///
    /// ```
    /// use std::cmp::Ordering::Greater;
    ///
    /// assert_eq!(briggs_fit::Target::within(7, 5..=8, Some(Greater)).allowed(), (5, 8));
    /// ```
    pub fn within(nearest: i64, results: RangeInclusive<i64>, trend: Option<Ordering>) -> Self {
        let room = |low: i64, high: i64| high.saturating_sub(low).clamp(0, 255) as u8;
        let (below, above) = (room(*results.start(), nearest), room(nearest, *results.end()));
        let (may_rise, may_fall) = trend.map_or((true, true), |it| (it.is_gt(), it.is_lt()));
        Self { nearest, below, above, may_rise, may_fall }
    }

    /// The least and the greatest result.
    ///
    /// ```
    /// assert_eq!(briggs_fit::Target::exactly(-1).allowed(), (-1, -1));
    /// ```
    pub fn allowed(self) -> (i64, i64) {
        (
            self.nearest.saturating_sub(self.below.into()),
            self.nearest.saturating_add(self.above.into()),
        )
    }

    /// Whether `result` may follow `previous`, the result of the argument before.
    pub(crate) fn allows_step(self, previous: i64, result: i64) -> bool {
        (self.may_rise || result <= previous) && (self.may_fall || result >= previous)
    }
}
