//! Finds where the cases begin, below titles, an instrument's settings, column names and units.
//!
//! A line of words is a heading. A line of words and numbers, like `Rate,1000`, may be a setting or a
//! case with a label. It is a heading only if what follows shows that: another heading, a blank line
//! and plain numbers, or a case that has its numbers where this line has words.

use anyhow::ensure;

use super::cell::{self, Kind};
use super::claims;
use super::columns::Request;
use super::heading::Heading;
use super::row::Row;
use super::rows::Rows;
use crate::argument::Raw;

/// The most lines that are held in doubt, and the most headings and comments above the first case.
const MOST_HELD: usize = 256;
const MOST_ABOVE: usize = 1 << 16;

/// Reads the headings, and leaves the first case at the front of `rows.held`. There is a request for
/// each function that the user may mean. Someone who types a line waits for its answer.
pub fn read(rows: &mut Rows, requests: &[Request], is_typed: bool) -> anyhow::Result<Vec<Heading>> {
    let (mut headings, mut held) = (Vec::<Heading>::new(), Vec::<Row>::new());
    // How many of the held lines have a blank line below them, and the last line that was skipped.
    let (mut set_apart, mut last_skipped, mut has_begun) = (0, None, false);
    while !has_begun && held.len() < if is_typed { 1 } else { MOST_HELD } {
        let Some(row) = rows.next()? else { break };
        ensure!(headings.len() < MOST_ABOVE, "line {}: no case has come yet", row.line);
        let mut skipped = Vec::new();
        if row.filled().is_empty() && row.cells.len() != 1 {
            set_apart = held.len();
            skipped.extend(row.comment.is_some().then_some(row));
        } else {
            let named =
                requests.iter().find_map(|request| request.by_name(&headings, &row).ok()?);
            let mut count = 0;
            if rows.memory.has_begun {
                (count, has_begun) = (held.len(), true);
            } else if is_case(&row, requests, rows.memory.is_hex) {
                let is_title = |row: &Row| row.cells[0].starts_with(char::is_alphabetic);
                count = if held[..set_apart].iter().all(is_title) { set_apart } else { 0 };
                // A spreadsheet of one column writes its blank lines as `""`.
                let is_heading = |above: &&Row| {
                    has_units(above, &row) || above.filled().is_empty() && named.is_none()
                };
                if count > 0 || last_skipped.is_some() {
                    count += held[count..].iter().take_while(is_heading).count();
                }
                has_begun = true;
            } else if is_words(&row) {
                count = held.len() + 1;
            } else if let Some(layout) = named.filter(|layout| layout.heading <= last_skipped) {
                // Below the names, a line with values in their columns is a case, whatever else it has.
                let mut cells = layout.select(&row).into_iter().flatten();
                has_begun = cells.any(|text| cell::kind(text) != Kind::Word);
            }
            held.push(row);
            skipped.extend(held.drain(..count));
            set_apart = set_apart.saturating_sub(count);
            last_skipped = skipped.last().map(|row| row.line).or(last_skipped);
        }
        for row in skipped {
            rows.dialect.separator = row.declared_separator().or(rows.dialect.separator);
            rows.memory.is_hex |= claims::radixes(&row).contains(&Some(Raw::Hex));
            headings.push(Heading::new(row, rows.dialect.separator));
        }
    }
    rows.held = held.into();
    Ok(headings)
}

fn kinds(row: &Row) -> impl Iterator<Item = Kind> {
    row.cells.iter().map(|text| cell::kind(text))
}

fn is_words(row: &Row) -> bool {
    let is_text = |kind| matches!(kind, Kind::Word | Kind::Empty);
    kinds(row).all(is_text) && !row.filled().is_empty() || !claims::radixes(row).is_empty()
}

/// Whether `above` has words where `case` has numbers, and no number over a number.
fn has_units(above: &Row, case: &Row) -> bool {
    let is_over_a_number =
        |kind| kinds(above).zip(kinds(case)).any(|pair| pair == (kind, Kind::Number));
    case.separator != b' ' && is_over_a_number(Kind::Word) && !is_over_a_number(Kind::Number)
}

/// Whether it is surely a case: it has a number and no label before it, or is all in hex.
fn is_case(row: &Row, requests: &[Request], is_hex: bool) -> bool {
    let (cells, format) = (row.packed(), requests[0].format);
    let is_word = |text: &&str| cell::is_hex_word(text, format);
    // `a b` is the heading of a division, even over hex.
    let is_given = |name: &String| cells.iter().any(|text| text.eq_ignore_ascii_case(name));
    let is_hex_row = cells.iter().all(|text| cell::is_hex(text) || is_word(text))
        && cells.iter().any(|text| is_hex || is_word(text))
        && !requests.iter().any(|request| request.signature.names().iter().all(is_given));
    // Between blanks, any word may make it a title. `; 32767*sin(x)` may be the top of a `.coe`.
    let mut lead = kinds(row).take(if row.separator == b' ' { cells.len() } else { 1 });
    let has_label = lead.any(|kind| kind == Kind::Word) || row.text.starts_with("; ");
    // What `--keep-going` writes has no digits in the place of its results.
    let is_undefined = row.comment.as_ref().is_some_and(|text| text.trim() == cell::UNDEFINED);
    is_hex_row || is_undefined || row.numeric_width() > 0 && !has_label
}
