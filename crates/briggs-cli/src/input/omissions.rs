//! Keeps count of the lines that were not evaluated, or perhaps should not have been.
//!
//! There is one rule: a line that might be data is never dropped unsaid.

use anyhow::ensure;

use super::cell::{self, Kind};
use super::heading::{Heading, words};
use super::layout::Layout;
use super::row::Row;
use crate::note;
use crate::tally::Tally;

/// The labels of rows that sum up the others.
const SUMMARIES: [&str; 14] = [
    "total", "totals", "subtotal", "sum", "mean", "average", "avg", "median", "min", "max",
    "minimum", "maximum", "std", "stdev",
];

fn quoted(row: &Row) -> String {
    format!("line {}, '{}'", row.line, row.shown())
}

#[derive(Default)]
pub struct Omissions {
    headings: Vec<String>,
    /// The first row of bare separators, and whether a case has followed it.
    gap: Option<(u64, bool)>,
    comments: Tally,
    summaries: Tally,
}

impl Omissions {
    pub fn new(headings: &[Heading], layout: &Layout) -> Self {
        let skipped: Vec<_> =
            headings.iter().map(|it| &it.row).filter(|row| row.remark().is_none()).collect();
        let one =
            |row: &&Row| format!("line {} was skipped as a heading: {}", row.line, row.shown());
        let notes = match skipped[..] {
            [a, _, _, .., z] => {
                vec![format!("lines {} to {} were skipped as headings", a.line, z.line)]
            }
            _ => skipped.iter().map(one).collect(),
        };
        let mut this = Self { headings: notes, ..Self::default() };
        headings.iter().for_each(|heading| this.comment(heading, layout));
        this
    }

    /// Counts a comment line if it would be a case without its mark, as `#2,1` would, or if it is
    /// what a spreadsheet shows for a number too wide for its column.
    pub fn comment(&mut self, Heading { row, names, .. }: &Heading, layout: &Layout) {
        let Some(remark) = row.remark() else { return };
        let is_too_wide = row.text.trim_start().starts_with("###")
            && (remark.starts_with([',', ';']) || remark.is_empty() && layout.is_one_column());
        let is_value =
            |text: &&str| cell::kind(text) == Kind::Number || cell::is_hex(text) && text.len() > 3;
        let is_case = layout.select(names).is_ok_and(|cells| cells.iter().all(is_value));
        if is_too_wide || is_case && names.text == remark {
            self.comments.add(&|| quoted(row));
        }
    }

    /// Counts a row of empty cells, or a case that is labelled like a total or unlike the first.
    /// In a file of one column, an empty row above a case is a missing value.
    pub fn row(&mut self, row: &Row, first: &Row, layout: &Layout) -> anyhow::Result<()> {
        if row.filled().is_empty() {
            ensure!(row.cells.len() != 1, "line {}: the cell is empty", row.line);
            self.gap = self.gap.or((!row.cells.is_empty()).then_some((row.line, false)));
            return Ok(());
        } else if let Some((line, is_followed)) = &mut self.gap {
            ensure!(!layout.is_one_column(), "line {line}: the cell is empty");
            *is_followed = true;
        }
        let labels = row.cells.iter().filter(|text| text.starts_with(char::is_alphabetic));
        let mut words = labels.flat_map(|text| words(text));
        if layout.widths.is_some()
            && (row.has_label() && !first.has_label()
                || words.any(|word| SUMMARIES.contains(&&*word)))
        {
            self.summaries.add(&|| quoted(row));
        }
        Ok(())
    }

    pub fn conclude(&self) {
        self.headings.iter().for_each(note);
        if let Some((line, true)) = self.gap {
            note(format_args!("rows of empty cells were skipped, the first at line {line}"));
        }
        self.comments.conclude("skipped as a comment, but may be a case");
        self.summaries.conclude("evaluated, but may be a total and no case");
    }
}
