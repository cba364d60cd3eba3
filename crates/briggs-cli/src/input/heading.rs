//! The names of columns.

use super::cell::BRACKETS;
use super::row::{Dialect, Row};
use crate::number::shown;

/// A line that is no case: a title, a setting, names, units or a comment. It may say how to read them.
pub struct Heading {
    pub row: Row,
    /// Its cells, without the mark of a comment or a lead like `!` or `Columns:`.
    pub names: Row,
    /// Whether it has such a mark or lead.
    pub is_marked: bool,
}

impl Heading {
    pub fn new(row: Row, separator: Option<u8>) -> Self {
        let is_lead = |(lead, rest): &(&str, &str)| {
            lead.ends_with(':') || lead.chars().all(|c| ";!*-'".contains(c) && !rest.contains(c))
        };
        let text = row.remark().unwrap_or(&row.text);
        let text = text.trim_start().split_once(' ').filter(is_lead).map_or(text, |(_, rest)| rest);
        let is_marked = text != row.text;
        let dialect = Dialect { separator: separator.filter(|_| !is_marked), decimal_comma: false };
        Self { names: Row::new(row.line, text.into(), dialect), row, is_marked }
    }

    /// Whether it and `row` both hold just `count` cells.
    pub fn is_packed(&self, row: &Row, count: usize) -> bool {
        self.names.packed().len() == count && row.packed().len() == count
    }

    /// The name of each cell of `row`, if this can stand over it. `count` of those cells are wanted.
    pub fn over(&self, row: &Row, count: usize) -> Option<Vec<&str>> {
        let names = self.names.filled().iter().map(String::as_str);
        // The words of a sentence are no names, unless there are as many of them as there are cells.
        let fits = match self.names.separator == b' ' || self.is_marked {
            _ if self.is_packed(row, count) => return Some(self.names.packed()),
            true => [row.filled().len(), row.cells.len()].contains(&names.len()),
            false => row.numeric_width() <= names.len(),
        };
        fits.then(|| names.take(row.cells.len()).collect())
    }
}

/// A name without its letter case, its punctuation, or a unit in brackets.
pub fn plain(name: &str) -> String {
    let bare = name.split(BRACKETS).next().unwrap_or(name);
    bare.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The runs of letters and digits in `text`, in lower case. A degree sign is a letter.
pub fn words(text: &str) -> Vec<String> {
    let runs = text.split(|c: char| !c.is_alphanumeric() && c != '°');
    runs.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

pub fn listed(names: &[&str]) -> String {
    let start: Vec<_> = names.iter().take(12).map(|name| shown(name)).collect();
    start.join(", ") + if names.len() > start.len() { ", …" } else { "" }
}
