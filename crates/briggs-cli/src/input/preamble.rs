//! Finds where the cases begin, below titles, an instrument's settings, column names and units.
//!
//! A line of words is a heading. A line of words and numbers, like `Rate,1000`, may be a setting or a
//! case with a label. It is a setting only if a heading, or a blank line and plain numbers, follow.

use briggs::dynamic::Format;

use super::cell::{self, Kind};
use super::columns::Request;
use super::heading::Heading;
use super::row::{self, Dialect, Row};
use crate::argument::Raw;
use crate::signature;

const MOST_LINES: usize = 256;

/// Below the names may come a line of units, and one of how each value was taken.
const MOST_BELOW_NAMES: usize = 2;

pub struct Line {
    pub number: u64,
    pub text: String,
}

#[derive(PartialEq)]
enum Class {
    Words,
    Doubtful,
    Case,
}

pub struct Preamble<'a> {
    requests: &'a [Request<'a>],
    format: Format,
    pub dialect: Dialect,
    pub headings: Vec<Heading>,
    pub skipped: Vec<Line>,
    /// The lines below the last heading.
    pub held: Vec<Line>,
    /// How many of those have a blank line below them.
    set_apart: usize,
}

impl<'a> Preamble<'a> {
    /// There is a request for each function that the user may mean.
    pub fn new(requests: &'a [Request<'a>], format: Format) -> Self {
        let dialect =
            Dialect { separator: None, decimal_comma: requests[0].notation.decimal_comma };
        Self {
            requests,
            format,
            dialect,
            headings: Vec::new(),
            skipped: Vec::new(),
            held: Vec::new(),
            set_apart: 0,
        }
    }

    /// Takes the next line, and says whether the cases have surely begun.
    pub fn take(&mut self, line: Line) -> bool {
        if let Some(separator) =
            row::declared_separator(&line.text).filter(|_| self.held.is_empty())
        {
            self.dialect.separator = Some(separator);
            self.skipped.push(line);
            return self.is_full();
        }
        let row = Row::split(&line.text, self.dialect);
        if row.filled().is_empty() && row.cells.len() != 1 {
            self.set_apart = self.held.len();
            // NumPy and gnuplot put the names in a comment.
            if !row.comment.is_empty() {
                self.headings.retain(|heading| {
                    !heading.is_comment || heading.line + MOST_BELOW_NAMES as u64 >= line.number
                });
                self.headings.push(Heading::new(line.number, row.comment, None, true));
            }
            return false;
        }
        let names = self
            .requests
            .iter()
            .find_map(|request| request.by_name(&self.headings, &row).ok()??.heading);
        let below = |names| self.skipped.iter().filter(|skipped| skipped.number > names).count();
        match self.classify(&row) {
            Class::Words
                if names.is_none_or(|names| {
                    self.held.is_empty() && below(names) < MOST_BELOW_NAMES
                }) =>
            {
                self.headings.push(Heading::new(
                    line.number,
                    &line.text,
                    self.dialect.separator,
                    false,
                ));
                self.skipped.extend(self.held.drain(..).chain([line]));
                self.set_apart = 0;
                self.is_full()
            }
            Class::Doubtful
                if !names
                    .is_some_and(|names| self.skipped.iter().any(|line| line.number == names)) =>
            {
                self.held.push(line);
                self.is_full()
            }
            class => {
                let is_title = |line: &Line| {
                    line.text.trim_start_matches(['"', '\u{feff}']).starts_with(char::is_alphabetic)
                };
                if class == Class::Case && self.held[..self.set_apart].iter().all(is_title) {
                    self.skipped.extend(self.held.drain(..self.set_apart));
                }
                self.held.push(line);
                true
            }
        }
    }

    fn is_full(&self) -> bool {
        self.skipped.len() + self.held.len() >= MOST_LINES
    }

    fn classify(&self, row: &Row) -> Class {
        let cells = row.packed();
        let reads_hex = self.requests[0].notation.raw == Some(Raw::Hex);
        if cells.iter().all(|text| cell::is_hex(text)) {
            // `a b` is the heading of a division, even over hex.
            let are_names = |request: &Request| {
                let is_given =
                    |name: &&str| cells.iter().any(|text| text.eq_ignore_ascii_case(name));
                signature::spellings(request.function)
                    .iter()
                    .any(|names| names.iter().all(is_given))
            };
            let is_bare = cells.iter().any(|text| cell::is_bare_hex(text, self.format));
            if is_bare || reads_hex && !cells.is_empty() && !self.requests.iter().any(are_names) {
                return Class::Case;
            }
        }
        let kinds: Vec<_> = cells.iter().map(|text| cell::kind(text)).collect();
        let [word, stamp, number] =
            [Kind::Word, Kind::Stamp, Kind::Number].map(|kind| kinds.contains(&kind));
        if word && !stamp && !number {
            Class::Words
        } else if number && (!word || kinds[0] != Kind::Word && row.separator != ' ') {
            Class::Case
        } else {
            Class::Doubtful
        }
    }
}
