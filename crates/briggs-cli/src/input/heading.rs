//! The names of columns.

use anyhow::bail;

use super::layout::{Shape, numeric_width};
use super::row::{Dialect, Row};
use crate::number::shown;

/// A line above the cases, which may name their columns.
pub struct Heading {
    pub line: u64,
    names: Vec<String>,
    separator: char,
    pub is_comment: bool,
}

impl Heading {
    pub fn new(line: u64, text: &str, separator: Option<char>, is_comment: bool) -> Self {
        let row = Row::split(text, Dialect { separator, decimal_comma: false });
        let is_unit = |cell: &str| row.separator == ' ' && cell.starts_with(['(', '[']);
        let names =
            row.filled().iter().filter(|cell| !is_unit(cell)).map(|&cell| cell.into()).collect();
        Self { line, names, separator: row.separator, is_comment }
    }

    /// Its names, if they can stand over the cells of `row`, of which `count` are wanted.
    pub fn over(&self, row: &Row, count: usize) -> Option<(Vec<&str>, Shape)> {
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        let given: Vec<_> = names.iter().copied().filter(|name| !name.is_empty()).collect();
        if given.len() == count && row.packed().len() == count {
            return Some((given, Shape::Packed));
        }
        // The words of a title are no names, unless there are as many of them as there are cells.
        let width = names.len();
        let grid = |least| Shape::Grid { least, most: width };
        if self.separator == ' ' || self.is_comment {
            return (width == row.filled().len()).then_some((names, grid(width)));
        }
        if row.cells.len() < width && row.filled().len() == count {
            return Some((names[..count].to_vec(), grid(count)));
        }
        (numeric_width(row) <= width).then_some((names, grid(width)))
    }
}

/// A name without its letter case, its punctuation, or a unit in brackets.
pub fn plain(name: &str) -> String {
    let bare = name.split(['(', '[']).next().unwrap_or(name);
    bare.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column called `wanted`. An exact match wins over a loose one.
pub fn find(names: &[&str], wanted: &str) -> anyhow::Result<Option<usize>> {
    let simplified = plain(wanted);
    let all = |is_match: &dyn Fn(&str) -> bool| -> Vec<_> {
        (0..names.len()).filter(|&column| is_match(names[column])).collect()
    };
    let mut found = all(&|name| name == wanted);
    if found.is_empty() && !simplified.is_empty() {
        found = all(&|name| plain(name) == simplified);
    }
    if let [first, second, ..] = found[..] {
        bail!(
            "columns {} and {} are both named {}; pick by number with --columns",
            first + 1,
            second + 1,
            shown(wanted)
        );
    }
    Ok(found.pop())
}

/// The columns, if several names are each a word in that of one column, as in `pos_x` and `pos_y`.
pub fn find_within(names: &[&str], spelling: &[&str]) -> Option<Vec<usize>> {
    let column = |wanted: &&str| {
        let has_it = |name: &str| {
            name.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(wanted))
        };
        let mut found = (0..names.len()).filter(|&column| has_it(names[column]));
        found.next().filter(|_| found.next().is_none())
    };
    let picks: Vec<_> = spelling.iter().map(column).collect::<Option<_>>()?;
    let are_distinct = (1..picks.len()).all(|index| !picks[..index].contains(&picks[index]));
    (picks.len() > 1 && are_distinct).then_some(picks)
}

pub fn listed(names: &[&str]) -> String {
    let start: Vec<_> = names.iter().take(12).map(|name| shown(name)).collect();
    start.join(", ") + if names.len() > start.len() { ", …" } else { "" }
}
