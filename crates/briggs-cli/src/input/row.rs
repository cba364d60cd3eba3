//! The cells of one line.
//!
//! A CSV parser wants one separator, known beforehand. Here it is found line by line, and may be a
//! run of spaces; a quote may follow padding, and a comment may follow the cells.

use std::ops::Range;

use crate::complex;

/// What the user or the file has said of its separator.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub separator: Option<char>,
    pub decimal_comma: bool,
}

pub struct Row<'a> {
    /// Without quotes or padding. A blank line has none.
    pub cells: Vec<&'a str>,
    /// A space stands for any run of blanks.
    pub separator: char,
    /// The text after the mark that begins a comment.
    pub comment: Option<&'a str>,
}

impl<'a> Row<'a> {
    /// Unless the dialect names it, the separator is the first of `;`, tab, `,` and space to occur.
    pub fn split(line: &'a str, dialect: Dialect) -> Self {
        let start = unquoted(line).find(|&(index, c)| starts_comment(line, index, c));
        let (line, comment) = line.split_at(start.map_or(line.len(), |(index, _)| index));
        let comment = start.map(|_| comment.trim_start_matches(['#', '/', '%']));
        let trimmed = line.trim_matches(is_padding);
        let occurs = |&mark: &char| {
            trimmed.contains(mark)
                && (mark != ',' || !dialect.decimal_comma)
                && unquoted(trimmed).any(|(_, c)| c == mark)
        };
        let separator =
            dialect.separator.or_else(|| [';', '\t', ','].into_iter().find(occurs)).unwrap_or(' ');
        let separates = |c: char| if separator == ' ' { c.is_whitespace() } else { c == separator };
        let ends = unquoted(line).filter(|&(_, c)| separates(c)).chain([(line.len(), ' ')]);
        let (mut spans, mut start) = (Vec::new(), 0);
        for (end, c) in ends {
            if !line[start..end].chars().all(is_padding) || separator != ' ' && !trimmed.is_empty()
            {
                spans.push(start..end);
            }
            if separator == ' ' {
                join_complex(line, &mut spans);
            }
            start = end + c.len_utf8();
        }
        let cell = |span: Range<usize>| line[span].trim_matches(|c| is_padding(c) || c == '"');
        let cells = spans.into_iter().map(cell).collect();
        Self { cells, separator, comment }
    }

    /// The cells up to the last that holds something.
    pub fn filled(&self) -> &[&'a str] {
        &self.cells
            [..self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
    }

    /// The filled cells, where several tabs are taken to line the values up.
    pub fn packed(&self) -> Vec<&'a str> {
        self.filled()
            .iter()
            .copied()
            .filter(|cell| self.separator != '\t' || !cell.is_empty())
            .collect()
    }
}

/// Makes one cell of the last three if they are like MATLAB's `0.5 + 1.5i`.
fn join_complex(line: &str, spans: &mut Vec<Range<usize>>) {
    if let [.., re, sign, im] = &spans[..]
        && matches!(&line[sign.clone()], "+" | "-")
        && complex::is_complex(&line[re.start..im.end])
    {
        let whole = re.start..im.end;
        spans.truncate(spans.len() - 3);
        spans.push(whole);
    }
}

/// The separator that a spreadsheet's `sep=;` line names.
pub fn declared_separator(line: &str) -> Option<char> {
    let (key, rest) = line.trim_start_matches(|c| is_padding(c) || c == '"').split_once('=')?;
    rest.chars().next().filter(|c| key.eq_ignore_ascii_case("sep") && !c.is_alphanumeric())
}

/// Whether the line ends inside quotes, so that its last cell goes on in the next.
pub fn is_unfinished(line: &str) -> bool {
    let reaches_end = || {
        let ended = format!("{line}\n");
        unquoted(&ended).any(|(index, c)| c == '\n' || starts_comment(line, index, c))
    };
    line.contains('"') && !reaches_end()
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The characters outside quotes. A quote in the middle of a cell, as in `5" disk`, opens nothing.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quoted, mut previous) = (false, ' ');
    line.char_indices().filter(move |&(_, c)| {
        if c == '"' {
            quoted = !quoted && (is_padding(previous) || matches!(previous, ',' | ';' | '|' | '"'));
        }
        previous = c;
        !quoted
    })
}

/// Whether `c`, at `index`, begins a comment, or the code fence that came along with pasted text.
fn starts_comment(line: &str, index: usize, c: char) -> bool {
    match c {
        '/' => {
            line[index..].starts_with("//")
                && line[..index].chars().next_back().is_none_or(is_padding)
        }
        '%' => line[..index].chars().all(is_padding),
        '`' => line.starts_with("```"),
        '#' => {
            let (before, rest) = (line[..index].trim_matches(is_padding), &line[index + 1..]);
            let ends_a_name =
                before.ends_with(char::is_alphabetic) && rest.starts_with([',', ';', '\t']);
            !ends_a_name && !is_spreadsheet_error(rest)
        }
        _ => false,
    }
}

/// Whether the text after a `#` is a failed cell, like `#N/A` or `#DIV/0!`, and so no comment.
fn is_spreadsheet_error(rest: &str) -> bool {
    let name = rest.split([' ', '\t', ',', ';', '"']).next().unwrap_or(rest);
    let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    is_capitals && (name.ends_with(['!', '?']) || name.starts_with("N/") || name == "NV")
}
