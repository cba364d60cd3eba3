//! The names of columns.

use anyhow::bail;

use super::layout::{Shape, numeric_width};
use super::row::{Dialect, Row};
use crate::number::shown;

/// A line that is no case: a title, a setting, names, units or a comment. It may say how to read them.
#[derive(Clone)]
pub struct Heading {
    pub line: u64,
    /// Without the mark of a comment.
    pub text: String,
    /// Each with its unit, if that follows in brackets.
    names: Vec<String>,
    pub separator: char,
    pub is_comment: bool,
}

impl Heading {
    /// The ways to read a line: as it stands, and without a lead like `!` or `Columns:` if it has one.
    pub fn readings(line: u64, text: &str, separator: Option<char>, is_comment: bool) -> Vec<Self> {
        let is_lead = |lead: &str| lead.ends_with(':') || lead.chars().all(|c| ";!*-'".contains(c));
        let rest = text.trim_start().split_once(' ').filter(|(lead, _)| is_lead(lead));
        let bare =
            rest.map(|(_, rest)| Self { text: String::new(), ..Self::new(line, rest, None, true) });
        bare.into_iter().chain([Self::new(line, text, separator, is_comment)]).collect()
    }

    /// A line like `radix = 16`, which names no columns.
    pub fn setting(line: u64, text: &str) -> Self {
        Self { line, text: text.into(), names: Vec::new(), separator: ' ', is_comment: false }
    }

    fn new(line: u64, text: &str, separator: Option<char>, is_comment: bool) -> Self {
        let row = Row::split(text, Dialect { separator, decimal_comma: false });
        let is_unit = |cell: &str| row.separator == ' ' && cell.starts_with(['(', '[']);
        let mut names: Vec<String> = Vec::new();
        for &cell in row.filled() {
            match names.last_mut() {
                Some(name) if is_unit(cell) && !is_unit(name) => name.extend([" ", cell]),
                _ => names.push(cell.into()),
            }
        }
        Self { line, text: text.into(), names, separator: row.separator, is_comment }
    }

    pub fn width(&self) -> usize {
        self.names.len()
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
            let fits = width == row.filled().len()
                || width == row.cells.len() && self.separator == row.separator;
            return fits.then_some((names, grid(width)));
        }
        if row.cells.len() < width && row.filled().len() == count {
            return Some((names[..count].to_vec(), grid(count)));
        }
        (numeric_width(row) <= width).then_some((names, grid(width)))
    }
}

/// A name without its letter case, its punctuation, or a unit in brackets.
pub fn plain(name: &str) -> String {
    let bare = name.split(['(', '[', '（']).next().unwrap_or(name);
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
pub fn find_within(names: &[&str], spelling: &[String]) -> Option<Vec<usize>> {
    let column = |wanted: &String| {
        let has_it = |name: &str| {
            name.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(wanted))
        };
        let mut found = (0..names.len()).filter(|&column| has_it(names[column]));
        found.next().filter(|_| found.next().is_none())
    };
    let picks: Vec<_> = spelling.iter().map(column).collect::<Option<_>>()?;
    (picks.len() > 1 && are_distinct(&picks)).then_some(picks)
}

pub fn are_distinct(columns: &[usize]) -> bool {
    (1..columns.len()).all(|index| !columns[..index].contains(&columns[index]))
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
