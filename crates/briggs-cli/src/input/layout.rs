//! Takes the arguments out of each row.

use std::ops::RangeInclusive;

use anyhow::{Context, ensure};

use super::row::Row;
use crate::signature::Signature;

/// The place of each argument in every row.
pub struct Layout<'a> {
    pub signature: &'a Signature,
    pub picks: Vec<usize>,
    /// How many cells a row has, unless it holds the arguments and nothing else. No number lies beyond
    /// the most. The least counts only between blanks, where a missing cell would leave no mark.
    pub widths: Option<RangeInclusive<usize>>,
    /// The line that names the columns, if one does.
    pub heading: Option<u64>,
}

impl Layout<'_> {
    pub fn is_one_column(&self) -> bool {
        self.widths.is_none() && self.picks.len() == 1
    }

    /// Where the arguments are, unless they are simply all the cells in order.
    pub fn describe(&self) -> Option<String> {
        let Signature { name, function, .. } = self.signature;
        let place =
            |(name, column): (&String, &usize)| format!("{name} from column {}", column + 1);
        let places: Vec<_> = self.signature.names().iter().zip(&self.picks).map(place).collect();
        // A formula's order is that in which its names appear, which is easy to overlook.
        let is_unnamed = function.is_none() && self.heading.is_none() && places.len() > 1;
        (self.widths.is_some() || !self.picks.is_sorted() || is_unnamed)
            .then(|| format!("{name} takes {}", places.join(", ")))
    }

    /// The text of each cell that holds an argument.
    pub fn select<'r>(&self, row: &'r Row) -> anyhow::Result<Vec<&'r str>> {
        let mut cells: Vec<_> = row.cells.iter().map(String::as_str).collect();
        if let Some(widths) = &self.widths {
            let is_short = row.separator.is_ascii_whitespace() && cells.len() < *widths.start();
            ensure!(
                !is_short && (cells.len() <= *widths.end() || row.numeric_width() <= *widths.end()),
                "its cells do not line up with the {} columns{}",
                widths.end(),
                comma_hint(row)
            );
        } else {
            let (packed, count) = (row.packed(), self.signature.cells);
            let miscount = || self.signature.miscount(packed.len());
            let others =
                if self.heading.is_none() { "; --columns picks among columns" } else { "" };
            ensure!(packed.len() <= count, "{}{}{others}", miscount(), comma_hint(row));
            // Where a value is missing, a trailing separator or a pair of quotes shows its place.
            ensure!(cells.len() >= count, miscount());
            cells = packed.into_iter().chain([""].repeat(count)).collect();
        }
        let pick = |&column: &usize| {
            let text =
                cells.get(column).with_context(|| format!("there is no column {}", column + 1))?;
            ensure!(!text.is_empty(), "the cell in column {} is empty", column + 1);
            Ok(*text)
        };
        self.picks.iter().map(pick).collect()
    }
}

fn comma_hint(row: &Row) -> &'static str {
    match row.separator {
        b',' if row.text.contains('.') => "; a comma may not mark thousands",
        b',' => "; if it has a decimal comma, pass --decimal-comma",
        _ => "",
    }
}
