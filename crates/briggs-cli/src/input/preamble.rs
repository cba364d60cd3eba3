//! Finds where the cases begin, below titles, an instrument's settings, column names and units.
//!
//! A line of words is a heading. A line of words and numbers, like `Rate,1000`, may be a setting or a
//! case with a label. It is a heading only if what follows shows that: another heading, a blank line
//! and plain numbers, or a case that has its numbers where this line has words.

use briggs_formula::Format;

use super::cell::{self, Kind};
use super::claims;
use super::columns::Request;
use super::heading::Heading;
use super::layout::Layout;
use super::lines::Line;
use super::omissions::Omissions;
use super::row::{self, Dialect, Row};
use crate::argument::Raw;

const MOST_LINES: usize = 256;

/// Below the names may come a line of units, and one of how each value was taken.
const MOST_BELOW_NAMES: usize = 2;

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
    pub comments: Vec<Line>,
    pub omissions: Omissions,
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
        let (headings, comments, omissions, held) = Default::default();
        Self { requests, format, dialect, headings, comments, omissions, held, set_apart: 0 }
    }

    /// Takes the next line, and says whether the cases have surely begun.
    /// If `is_data`, the line is a case or a comment.
    pub fn take(&mut self, line: Line, is_data: bool) -> bool {
        let row = self.split(&line.text);
        if row.filled().is_empty() && row.cells.len() != 1 {
            self.set_apart = self.held.len();
            if let Some(comment) = row.comment {
                self.headings.extend(Heading::readings(line.number, comment, None, true));
                self.keep_comment(line);
            }
            return false;
        }
        if is_data {
            self.held.push(line);
            return true;
        } else if let Some(separator) =
            row::declared_separator(&line.text).filter(|_| self.held.is_empty())
        {
            self.dialect.separator = Some(separator);
            self.omissions.headings.push(line);
            return self.is_full();
        } else if claims::radixes(&line.text, false).is_some() {
            self.take_setting(line);
            return self.is_full();
        }

        let named = self.named(&row);
        let names = named.as_ref().and_then(|layout| layout.heading);
        let skipped = &self.omissions.headings;
        let below = |names| skipped.iter().filter(|skipped| skipped.number > names).count();
        let has_begun = match self.classify(&line.text, &row) {
            Class::Words
                if names.is_none_or(|names| {
                    self.held.is_empty() && below(names) < MOST_BELOW_NAMES
                }) =>
            {
                self.held.push(line);
                self.skip_held(self.held.len());
                return self.is_full();
            }
            // Below the names, a line with values in their columns is a case, whatever else it has.
            Class::Doubtful => {
                let is_value = |text: &&str| cell::kind(text) != Kind::Word;
                let cells = named.and_then(|layout| layout.select(&row).ok());
                skipped.iter().any(|line| Some(line.number) == names)
                    && cells.is_some_and(|cells| cells.iter().any(is_value))
            }
            Class::Words => true,
            Class::Case => {
                self.skip_held(self.headings_among_held(&row, names.is_some()));
                true
            }
        };
        self.held.push(line);
        has_begun || self.is_full()
    }

    /// Takes a line like `radix = 16`, which makes headings of all above it.
    fn take_setting(&mut self, line: Line) {
        self.skip_held(self.held.len());
        self.headings.push(Heading::setting(line.number, &line.text));
        self.omissions.headings.push(line);
    }

    /// Makes headings of the first lines that are held.
    pub fn skip_held(&mut self, count: usize) {
        for line in self.held.drain(..count) {
            self.headings.extend(Heading::readings(
                line.number,
                &line.text,
                self.dialect.separator,
                false,
            ));
            self.omissions.headings.push(line);
        }
        self.set_apart = 0;
    }

    /// Memory stays bounded: of very many comments, the first and the last are kept, where names stand.
    fn keep_comment(&mut self, line: Line) {
        self.comments.push(line);
        if self.comments.len() > 2 * MOST_LINES {
            let middle = self.comments.remove(MOST_LINES);
            self.headings.retain(|heading| heading.line != middle.number);
            self.omissions.comment(&middle, self.dialect, None);
        }
    }

    /// Splits a line at the separator of the heading above it, if that fits it no worse than its own.
    pub fn split<'t>(&self, text: &'t str) -> Row<'t> {
        let own = Row::split(text, self.dialect);
        let is_open = |heading: &&Heading| {
            self.dialect.separator.is_none()
                && ![' ', own.separator].contains(&heading.separator)
                && !(heading.separator == ',' && self.dialect.decimal_comma)
        };
        let Some(heading) = self.headings.last().filter(is_open) else { return own };
        let row = Row::split(text, Dialect { separator: Some(heading.separator), ..self.dialect });
        let numbers = |row: &Row, rival: char| {
            row.cells
                .iter()
                .filter(|text| cell::kind(text) == Kind::Number && !text.contains(rival))
                .count()
        };
        let fits = row.filled().len() == heading.width() && row.cells.len() > 1;
        if fits && numbers(&row, own.separator) >= numbers(&own, row.separator).max(1) {
            row
        } else {
            own
        }
    }

    /// The layout that a heading's names give to `row`.
    fn named(&self, row: &Row) -> Option<Layout<'a>> {
        let mut requests = self.requests.iter().filter(|request| request.suits(row));
        requests.find_map(|request| request.by_name(&self.headings, row).ok()?)
    }

    /// How many of the held lines are headings, now that `case` has come.
    fn headings_among_held(&self, case: &Row, is_named: bool) -> usize {
        let is_title =
            |line: &Line| line.text.trim_start_matches('"').starts_with(char::is_alphabetic);
        let titles =
            if self.held[..self.set_apart].iter().all(is_title) { self.set_apart } else { 0 };
        let is_heading = |line: &&Line| {
            let above = self.split(&line.text);
            let kinds =
                || above.cells.iter().zip(&case.cells).map(|(a, b)| (cell::kind(a), cell::kind(b)));
            let has_units = above.separator == case.separator
                && case.separator != ' '
                && kinds().any(|kinds| kinds == (Kind::Word, Kind::Number))
                && kinds().all(|kinds| kinds != (Kind::Number, Kind::Number));
            // A spreadsheet of one column writes its blank lines as `""`.
            has_units || above.filled().is_empty() && !is_named
        };
        let has_heading = titles > 0 || !self.omissions.headings.is_empty();
        titles
            + self.held[titles..].iter().take_while(|line| has_heading && is_heading(line)).count()
    }

    fn is_full(&self) -> bool {
        self.omissions.headings.len() + self.held.len() >= MOST_LINES
    }

    pub fn reads_hex(&self) -> bool {
        self.requests[0].notation.raw == Some(Raw::Hex) || claims::has_hex(&self.headings)
    }

    fn classify(&self, text: &str, row: &Row) -> Class {
        // What `--keep-going` writes has no digits in the place of its results.
        if row.comment.is_some_and(|comment| comment.trim() == cell::UNDEFINED) {
            return Class::Case;
        }
        let cells = row.packed();
        let is_grouped = |text: &&str| cell::is_grouped_hex(text, self.format);
        if cells.iter().all(|text| cell::is_hex(text) || is_grouped(text)) {
            // `a b` is the heading of a division, even over hex.
            let are_names = |request: &Request| {
                let is_given =
                    |name: &String| cells.iter().any(|text| text.eq_ignore_ascii_case(name));
                request.signature.spellings.iter().any(|names| names.iter().all(is_given))
            };
            let is_bare =
                cells.iter().any(|text| cell::is_bare_hex(text, self.format) || is_grouped(text));
            let is_formulas =
                |request: &Request| request.signature.function.is_none() && are_names(request);
            if is_bare && !self.requests.iter().any(is_formulas)
                || self.reads_hex() && !cells.is_empty() && !self.requests.iter().any(are_names)
            {
                return Class::Case;
            }
        }
        let kinds: Vec<_> = cells.iter().map(|text| cell::kind(text)).collect();
        let [word, stamp, number] =
            [Kind::Word, Kind::Stamp, Kind::Number].map(|kind| kinds.contains(&kind));
        // `; 32767*sin(x)` may be a comment at the top of a `.coe`.
        let is_coe_comment = text.starts_with("; ");
        if word && !stamp && !number {
            Class::Words
        } else if number
            && !is_coe_comment
            && (!word || kinds[0] != Kind::Word && row.separator != ' ')
        {
            Class::Case
        } else {
            Class::Doubtful
        }
    }
}
