//! Keeps count of the lines that were not evaluated, or perhaps should not have been.
//!
//! There is one rule: a line that might be data is never dropped unsaid.

use super::cell::{self, Kind};
use super::heading::words;
use super::layout::Layout;
use super::lines::Line;
use super::row::{Dialect, Row};
use crate::note;
use crate::number::shown;
use crate::tally::Tally;

/// More headings than this share one note.
const MOST_QUOTED: usize = 3;

/// The labels of rows that sum up the others.
const SUMMARIES: [&str; 14] = [
    "total", "totals", "subtotal", "sum", "mean", "average", "avg", "median", "min", "max",
    "minimum", "maximum", "std", "stdev",
];

fn quoted(Line { number, text }: &Line) -> String {
    format!("line {number}, '{}'", shown(text.trim()))
}

#[derive(Default)]
pub struct Omissions {
    pub headings: Vec<Line>,
    /// The first row of bare separators to lie between cases.
    pub gap: Option<u64>,
    comments: Tally,
    summaries: Tally,
    /// Whether the first cell of the first case was a label.
    is_labelled: Option<bool>,
}

impl Omissions {
    /// Counts a comment line if it would be a case without its mark, as `#2,1` would, or if it is
    /// what a spreadsheet shows for a number too wide for its column.
    pub fn comment(&mut self, line: &Line, dialect: Dialect, layout: Option<&Layout>) {
        let Some(comment) = Row::split(&line.text, dialect).comment else { return };
        let row = Row::split(comment, dialect);
        let is_value = |text: &&str| {
            cell::kind(text) == Kind::Number
                || cell::is_hex(text) && text.len() > 3
                || text.is_empty()
        };
        let is_too_wide = line.text.trim_start().starts_with("###")
            && match comment.chars().next() {
                Some(next) => matches!(next, ',' | ';'),
                None => layout.is_some_and(|layout| layout.is_packed() && layout.picks.len() == 1),
            };
        let arguments = layout.and_then(|layout| layout.select(&row).ok());
        let is_case = |cells: &[&str]| !cells.is_empty() && cells.iter().all(is_value);
        if is_too_wide || is_case(row.filled()) || arguments.is_some_and(|cells| is_case(&cells)) {
            self.comments.add(&|| quoted(line));
        }
    }

    /// Counts a case if it is labelled like a total, or has a word where the first case had a number.
    pub fn case(&mut self, line: &Line, row: &Row, layout: &Layout) {
        if layout.is_packed() {
            return;
        }
        let is_label = |column: usize| {
            !layout.picks.contains(&column) && row.cells[column].starts_with(char::is_alphabetic)
        };
        let is_summary = |column: usize| {
            words(row.cells[column]).iter().any(|word| SUMMARIES.contains(&&**word))
        };
        let is_labelled =
            is_label(0) && !cell::is_hex(row.cells[0]) && cell::kind(row.cells[0]) == Kind::Word;
        let is_odd = is_labelled && !*self.is_labelled.get_or_insert(true);
        self.is_labelled.get_or_insert(false);
        if is_odd || (0..row.cells.len()).any(|column| is_label(column) && is_summary(column)) {
            self.summaries.add(&|| quoted(line));
        }
    }

    pub fn conclude_headings(&self) {
        match &self.headings[..] {
            [first, .., last] if self.headings.len() > MOST_QUOTED => {
                note(format_args!(
                    "lines {} to {} were skipped as headings",
                    first.number, last.number
                ));
            }
            few => few.iter().for_each(|Line { number, text }| {
                note(format_args!(
                    "line {number} was skipped as a heading: {}",
                    shown(text.trim())
                ));
            }),
        }
    }

    pub fn conclude_rows(&self) {
        if let Some(line) = self.gap {
            note(format_args!("rows of empty cells were skipped, the first at line {line}"));
        }
        self.comments.conclude("skipped as a comment, but may be a case");
        self.summaries.conclude("evaluated, but may be a total and no case");
    }
}
