//! The cells and the comment of one line.

use std::cell::RefCell;
use std::collections::BTreeMap;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::cell::{self, Kind};
use crate::complex;
use crate::number::shown;

/// What the user or the file has said of its separator.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub separator: Option<u8>,
    pub decimal_comma: bool,
}

#[derive(Clone)]
pub struct Row {
    pub line: u64,
    pub text: String,
    /// Without quotes or padding. A blank line has none.
    pub cells: Vec<String>,
    /// A space stands for any run of blanks.
    pub separator: u8,
    /// The text after the mark that begins a comment.
    pub comment: Option<String>,
    /// Whether it ends inside quotes, so that its last cell goes on in the next line.
    pub is_unfinished: bool,
}

impl Row {
    /// Unless the dialect names it, the separator is whichever of `;`, tab and `,` sets the most numbers
    /// apart, or else a space. A space also wins in `1,5 2`, where a comma would leave two numbers in a cell.
    pub fn new(line: u64, text: String, dialect: Dialect) -> Self {
        let (code, comment) = text.split_at(comment_start(&text).unwrap_or(text.len()));
        let comment =
            (!comment.is_empty()).then(|| comment.trim_start_matches(['#', '/', '%']).into());
        let unquoted = || code.trim_matches(is_padding).split('"').step_by(2);
        let marks = [b';', b'\t', b','].into_iter().filter(|&mark| match dialect.separator {
            _ if mark == b',' && dialect.decimal_comma => false,
            named => named.is_none() && unquoted().any(|part| part.contains(char::from(mark))),
        });
        let numbers = |cells: &[String]| cells.iter().filter(|text| cell::is_decimal(text)).count();
        let by = |separator| (separator, split(code, separator));
        let best = marks.rev().map(by).max_by_key(|(_, (cells, _))| numbers(cells));
        let is_spaced =
            || code.trim().contains(' ') && code.split_whitespace().all(cell::is_decimal);
        let best = best.filter(|(separator, _)| *separator != b',' || !is_spaced());
        let (separator, (cells, is_unfinished)) =
            best.unwrap_or_else(|| by(dialect.separator.unwrap_or(b' ')));
        Self { line, text, cells, separator, comment, is_unfinished }
    }

    /// The cells up to the last that holds something.
    pub fn filled(&self) -> &[String] {
        &self.cells[..self.width(|text| !text.is_empty())]
    }

    /// The filled cells, where several tabs are taken to line the values up.
    pub fn packed(&self) -> Vec<&str> {
        let cells = self.filled().iter().map(String::as_str);
        cells.filter(|text| self.separator != b'\t' || !text.is_empty()).collect()
    }

    /// The count of cells up to the last number.
    pub fn numeric_width(&self) -> usize {
        self.width(|text| cell::kind(text) == Kind::Number)
    }

    fn width(&self, counts: fn(&str) -> bool) -> usize {
        self.cells.iter().rposition(|text| counts(text)).map_or(0, |last| last + 1)
    }

    /// Its comment, if it holds nothing else.
    pub fn remark(&self) -> Option<&str> {
        self.comment.as_deref().filter(|_| self.filled().is_empty())
    }

    /// Whether its first cell is a word, and not one in hex.
    pub fn has_label(&self) -> bool {
        self.cells.first().is_some_and(|text| cell::kind(text) == Kind::Word && !cell::is_hex(text))
    }

    /// Its text, for a message.
    pub fn shown(&self) -> String {
        shown(self.text.trim_matches(is_padding))
    }

    /// The separator that it names, if it is a spreadsheet's `sep=;`.
    pub fn declared_separator(&self) -> Option<u8> {
        let (key, rest) = self.text.trim_start_matches('"').split_once('=')?;
        let is_mark = |mark: &u8| mark.is_ascii() && !mark.is_ascii_alphanumeric();
        rest.bytes().next().filter(is_mark).filter(|_| key.eq_ignore_ascii_case("sep"))
    }
}

/// The cells of `code`, and whether it ends inside quotes.
fn split(code: &str, separator: u8) -> (Vec<String>, bool) {
    // A parser builds tables, which would take longer than a case does.
    thread_local!(static PARSERS: RefCell<BTreeMap<u8, Reader>> = RefCell::default());
    if code.chars().all(is_padding) {
        return (Vec::new(), false);
    }
    // To the parser every space separates, and a quote that follows padding opens nothing.
    let record = match char::from(separator) {
        ' ' => code.split(is_padding).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "),
        _ if !code.contains('"') => code.into(),
        mark => code.replace(&format!("{mark} \""), &format!("{mark}\"")),
    } + "\n";
    let (mut bytes, mut ends) = (vec![0; record.len()], vec![0; record.len()]);
    let (outcome, _, _, count) = PARSERS.with_borrow_mut(|parsers| {
        let build = || ReaderBuilder::new().delimiter(separator).build();
        let parser = parsers.entry(separator).or_insert_with(build);
        parser.reset();
        parser.read_record(record.as_bytes(), &mut bytes, &mut ends)
    });
    let (mut cells, mut start) = (Vec::new(), 0);
    for &end in &ends[..count] {
        cells.push(String::from_utf8_lossy(&bytes[start..end]).trim_matches(is_padding).into());
        start = end;
        if separator == b' ' {
            rejoin(&mut cells);
        }
    }
    (cells, outcome != ReadRecordResult::Record)
}

/// Makes one cell of the last words if they are like `x (mm)`, or like MATLAB's `0.5 + 1.5i`.
fn rejoin(cells: &mut Vec<String>) {
    let is_unit = |name: &str, unit: &str| {
        name.starts_with(char::is_alphabetic) && unit.starts_with(cell::BRACKETS)
    };
    let count = match &cells[..] {
        [.., name, unit] if is_unit(name, unit) => 2,
        [.., a, sign, b] if sign.len() == 1 && complex::is_complex(&format!("{a} {sign} {b}")) => 3,
        _ => return,
    };
    let whole = cells.split_off(cells.len() - count).join(" ");
    cells.push(whole);
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Where a comment begins outside quotes, or the code fence that came along with pasted text.
fn comment_start(text: &str) -> Option<usize> {
    text.match_indices(['#', '/', '%', '`']).map(|(index, _)| index).find(|&index| {
        let (before, rest) = text.split_at(index);
        let is_mark = match rest.strip_prefix('#') {
            // Neither a failed cell nor the name `Sample #` is a comment.
            Some(rest) => {
                !(cell::is_failure(rest)
                    || before.trim_end().ends_with(char::is_alphabetic)
                        && rest.starts_with([',', ';', '\t']))
            }
            None if rest.starts_with("//") => before.chars().next_back().is_none_or(is_padding),
            None => {
                before.chars().all(is_padding) && (rest.starts_with('%') || rest.starts_with("```"))
            }
        };
        is_mark && before.matches('"').count() % 2 == 0
    })
}
