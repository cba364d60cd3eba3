//! The values of x in a table.

use anyhow::{Context, ensure};
use briggs_formula::Format;
use dashu_int::UBig;

use crate::rom::MOST_ROWS;
use crate::{literal, number};

/// The arguments of a table: `rows` of them, evenly spaced from `first` to `last`.
///
/// Each end is a raw value less `origin`, modulo the word. From the least value that orders them by
/// size, and from 0 by address.
pub struct Grid {
    pub format: Format,
    origin: i128,
    first: u128,
    last: u128,
    pub rows: u64,
    /// Whether the user gave neither end.
    by_address: bool,
}

impl Grid {
    /// `count` must not be 0.
    pub fn new(
        format: Format,
        from: Option<i128>,
        to: Option<i128>,
        count: Option<u64>,
    ) -> anyhow::Result<Self> {
        let by_address = from.or(to).is_none();
        let origin = if by_address { 0 } else { format.word().raw_limits().0 };
        let offset = |raw: i128| number::pattern(raw.wrapping_sub(origin), format);
        let (first, top) = (from.map_or(0, offset), number::pattern(-1, format));
        let last = match (to, count) {
            (Some(to), _) => offset(to),
            (None, None) => top,
            (None, Some(count)) => {
                first.checked_add((count - 1).into()).filter(|&last| last <= top).with_context(
                    || format!("{count} consecutive arguments run past the end of {format}"),
                )?
            }
        };
        let steps = first.abs_diff(last);
        ensure!(
            count.is_some() || steps < u128::from(MOST_ROWS),
            "{} entries are over the limit of {MOST_ROWS}; ask for fewer with --from, --to and --count",
            UBig::from(steps) + 1_u8
        );
        let rows = count.unwrap_or_else(|| steps as u64 + 1);
        Ok(Self { format, origin, first, last, rows, by_address })
    }

    fn intervals(&self) -> u64 {
        (self.rows - 1).max(1)
    }

    /// The raw argument of an entry. The origin is even, so ties go to even here as they do there.
    pub fn argument(&self, index: u64) -> i128 {
        let sum =
            UBig::from(self.first) * (self.intervals() - index) + UBig::from(self.last) * index;
        let offset = literal::nearest(sum, &self.intervals().into());
        let offset = u128::try_from(offset).expect("it lies between the ends");
        self.format.word().wrap((offset as i128).wrapping_add(self.origin))
    }

    pub fn is_exact(&self) -> bool {
        self.first.abs_diff(self.last).is_multiple_of(self.intervals().into())
    }

    pub fn describe(&self) -> String {
        let (format, last) = (self.format, self.rows - 1);
        if self.by_address {
            return format!("the {format} bit patterns x = 0..{last}");
        }
        let [from, to] = [0, last].map(|index| number::decimal(self.argument(index), format));
        format!("{} evenly spaced {format} values x from {from} to {to}", self.rows)
    }
}
