//! Takes the arguments out of each row.

use anyhow::{Context, bail, ensure};

use super::cell::{self, Kind};
use super::row::Row;
use crate::signature::Signature;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A row holds the arguments and nothing else.
    Packed,
    /// Cells count by their place. No number lies beyond the first `most`, and where a missing cell
    /// would leave no mark there are at least `least`.
    Grid { least: usize, most: usize },
}

/// The place of each argument in every row.
pub struct Layout<'a> {
    pub signature: &'a Signature,
    pub picks: Vec<usize>,
    pub shape: Shape,
    pub decimal_comma: bool,
    /// The line that names the columns, if one does.
    pub heading: Option<u64>,
}

impl Layout<'_> {
    /// Whether a row holds the arguments and nothing else.
    pub fn is_packed(&self) -> bool {
        self.shape == Shape::Packed
    }

    /// Where the arguments are, unless they are simply all the cells in order.
    pub fn describe(&self) -> Option<String> {
        let names = self.signature.names();
        let place = |(index, column): (usize, &usize)| {
            format!(
                "{} from column {}",
                names.get(index).map_or("a value", String::as_str),
                column + 1
            )
        };
        let places: Vec<_> = self.picks.iter().enumerate().map(place).collect();
        // A formula's order is that in which its names appear, which is easy to overlook.
        let is_unnamed =
            self.signature.function.is_none() && self.heading.is_none() && names.len() > 1;
        (!self.is_packed() || !self.picks.is_sorted() || is_unnamed)
            .then(|| format!("{} takes {}", self.signature.name, places.join(", ")))
    }

    /// The text of each cell that holds an argument.
    pub fn select<'a>(&self, row: &Row<'a>) -> anyhow::Result<Vec<&'a str>> {
        let packed;
        let cells = match self.shape {
            Shape::Packed => {
                packed = row.packed();
                self.check_count(row, &packed)?;
                &packed
            }
            Shape::Grid { least, most } => {
                let (found, is_blank) = (row.cells.len(), row.separator.is_whitespace());
                let is_long =
                    row.cells.iter().skip(most).any(|text| cell::kind(text) == Kind::Number);
                ensure!(
                    !(is_long || is_blank && found < least || has_two_numbers_in_a_cell(row)),
                    "its cells do not line up with the {most} columns{}",
                    self.comma_hint(row)
                );
                &row.cells
            }
        };
        let pick = |&column: &usize| {
            let text =
                cells.get(column).with_context(|| format!("there is no column {}", column + 1))?;
            ensure!(!text.is_empty(), "the cell in column {} is empty", column + 1);
            Ok(*text)
        };
        self.picks.iter().map(pick).collect()
    }

    fn check_count(&self, row: &Row, cells: &[&str]) -> anyhow::Result<()> {
        let count = self.signature.cells;
        if cells.len() == count && !has_two_numbers_in_a_cell(row) {
            return Ok(());
        }
        let found = cells.iter().map(|text| text.split_whitespace().count().max(1)).sum();
        let miscount = self.signature.miscount(found);
        if found < count {
            // A trailing separator, or a pair of quotes, shows where the value should be.
            let column = cells.len() + 1;
            ensure!(row.cells.len() < column, "{miscount}; the cell in column {column} is empty");
            bail!(miscount);
        }
        let other_columns =
            if self.heading.is_none() { "; --columns picks among columns" } else { "" };
        bail!("{miscount}{}{other_columns}", self.comma_hint(row))
    }

    fn comma_hint(&self, row: &Row) -> &'static str {
        match row.separator == ',' && !self.decimal_comma {
            true if row.cells.iter().any(|text| text.contains('.')) => {
                "; a comma may not mark thousands"
            }
            true => "; if it has a decimal comma, pass --decimal-comma",
            false => "",
        }
    }
}

/// Whether it is like `1,5 2`, where the spaces separate and the commas are decimal.
fn has_two_numbers_in_a_cell(row: &Row) -> bool {
    let is_number = |text: &str| cell::kind(text) == Kind::Number;
    let has_two = |text: &&str| {
        text.split_once(' ').is_some_and(|(a, b)| is_number(a) && is_number(b.trim()))
    };
    row.separator == ',' && row.cells.iter().any(has_two)
}

/// The number of cells up to the last number.
pub fn numeric_width(row: &Row) -> usize {
    row.cells.iter().rposition(|text| cell::kind(text) == Kind::Number).map_or(0, |last| last + 1)
}
