//! The cases of a file, once its first has settled how they are read.

use std::borrow::Cow;
use std::collections::VecDeque;

use anyhow::{Context, bail, ensure};
use briggs_formula::Format;

use super::cell::{self, Kind};
use super::claims::Claims;
use super::columns::Request;
use super::heading::Heading;
use super::layout::Layout;
use super::lines::Line;
use super::memory::{self, Memory};
use super::omissions::Omissions;
use super::preamble::Preamble;
use super::records::Records;
use super::row::{Dialect, Row};
use crate::argument::{Notation, Raw};
use crate::number::shown;
use crate::{complex, note};

/// Comments among the cases add to the notes only while there are fewer than this.
const MOST_NOTES: usize = 3;

/// What is done with the number of a line and the arguments on it.
type Case<'c> = dyn FnMut(u64, &[Cow<str>]) -> anyhow::Result<()> + 'c;

/// Reads cases one by one, in constant memory.
pub struct Cases<'a> {
    records: Records,
    /// Lines that were read while looking for the first case.
    held: VecDeque<Line>,
    first: String,
    dialect: Dialect,
    request: Request<'a>,
    layout: Layout<'a>,
    format: Format,
    notations: Vec<Notation>,
    omissions: Omissions,
    notes: Vec<String>,
    /// The cells that have been read, which a memory's addresses count.
    words: u64,
    /// The last row of bare separators, if no case has followed it yet.
    empty_row: Option<u64>,
}

/// The first request that `row` suits, or else the last, and its layout.
fn settle<'a>(
    requests: &[Request<'a>],
    headings: &[Heading],
    row: &Row,
) -> anyhow::Result<(Request<'a>, Layout<'a>)> {
    let suited: Vec<_> = requests.iter().copied().filter(|request| request.suits(row)).collect();
    let (&last, others) = suited.split_last().context("--columns has too few columns")?;
    for &request in others {
        if let Ok(layout) = request.layout(headings, row)
            && layout
                .select(row)
                .is_ok_and(|cells| !cells.iter().any(|text| complex::is_complex(text)))
        {
            return Ok((request, layout));
        }
    }
    Ok((last, last.layout(headings, row)?))
}

impl<'a> Cases<'a> {
    /// `preamble` must hold a line.
    pub(super) fn new(
        records: Records,
        preamble: Preamble,
        requests: &[Request<'a>],
        format: Format,
    ) -> anyhow::Result<Self> {
        let (number, first) = (preamble.held[0].number, preamble.held[0].text.clone());
        let row = preamble.split(&first);
        let Preamble { mut dialect, headings, comments, mut omissions, held, .. } = preamble;
        let (request, layout) =
            settle(requests, &headings, &row).with_context(|| format!("line {number}"))?;
        request.check_constants(&headings, &row)?;
        if cell::kind(row.cells[0]) == Kind::Word
            && let Err(error) = layout.select(&row)
        {
            bail!(
                "line {number}: {error}; if '{}' is a title, pass --skip {number}",
                shown(first.trim())
            );
        }
        // The other columns may hold text, and that any punctuation.
        if !layout.is_packed() && row.separator != ' ' {
            dialect.separator = Some(row.separator);
        }
        let (is_memory, mut notes) = (records.memory.is_some(), Vec::new());
        let given = vec![request.notation; request.signature.parameters.len()];
        let claims = Claims { headings: &headings, layout: &layout, row: &row, format, is_memory };
        let notations = claims.honour(&given, &mut notes)?;
        comments.iter().for_each(|line| omissions.comment(line, dialect, Some(&layout)));
        let (held, words, empty_row) = (held.into(), 0, None);
        Ok(Self {
            records,
            held,
            first,
            dialect,
            request,
            layout,
            format,
            notations,
            omissions,
            notes,
            words,
            empty_row,
        })
    }

    /// How each argument is written.
    pub fn notations(&self) -> &[Notation] {
        &self.notations
    }

    /// Whether the next line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.held.is_empty() && self.records.is_drained()
    }

    fn is_one_column(&self) -> bool {
        self.layout.is_packed() && self.layout.picks.len() == 1
    }

    /// Reads a line, and hands the arguments on it, if any, to `case`. False at the end.
    pub fn advance(&mut self, case: &mut Case) -> anyhow::Result<bool> {
        let line = match self.held.pop_front() {
            None => self.records.next()?,
            held => held,
        };
        let Some(line) = line else { return Ok(false) };
        let number = line.number;
        if self.records.memory.is_none()
            && self.notations[0].raw == Some(Raw::Hex)
            && memory::is_readmem(&line.text)
        {
            self.records.reread(&line, Memory::readmem(self.words, self.is_one_column()))?;
            return Ok(true);
        }
        let row = Row::split(&line.text, self.dialect);
        if row.filled().is_empty() {
            ensure!(row.cells.len() != 1, "line {number}: the cell is empty");
            self.empty_row = self.empty_row.or((!row.cells.is_empty()).then_some(number));
            if let Some(comment) = row.comment {
                self.omissions.comment(&line, self.dialect, Some(&self.layout));
                self.heed(number, comment)?;
            }
            return Ok(true);
        }
        if let Some(empty) = self.empty_row.take() {
            ensure!(!self.is_one_column(), "line {empty}: the cell is empty");
            self.omissions.gap.get_or_insert(empty);
        }
        self.layout
            .select(&row)
            .and_then(|cells| case(number, &self.layout.signature.arguments(&cells)))
            .with_context(|| format!("line {number}"))?;
        self.omissions.case(&line, &row, &self.layout);
        self.words += row.cells.len() as u64;
        Ok(true)
    }

    /// Refuses a comment among the cases that would have had them read in another way.
    fn heed(&mut self, number: u64, comment: &str) -> anyhow::Result<()> {
        let (headings, row) = (
            &Heading::readings(number, comment, None, true),
            &Row::split(&self.first, self.dialect),
        );
        let claims =
            Claims { headings, layout: &self.layout, row, format: self.format, is_memory: false };
        let mut notes = Vec::new();
        let named = self.request.by_name(headings, row).ok().flatten();
        // One name may be in any sentence by chance.
        let is_moved = |named: Layout| {
            named.picks != self.layout.picks
                && named.picks.len() > 1
                && !self.layout.signature.is_symmetric()
        };
        ensure!(
            claims.honour(&self.notations, &mut notes)? == self.notations
                && !named.is_some_and(is_moved),
            "line {number}: '{}' gives other columns, units or a radix than the cases above it had",
            shown(comment.trim())
        );
        notes.truncate(MOST_NOTES.saturating_sub(self.notes.len()));
        self.notes.append(&mut notes);
        Ok(())
    }

    /// Says what was left out, and how the rest was read.
    pub fn conclude(&self) -> anyhow::Result<()> {
        let of_memory = self.records.memory.as_ref().map(Memory::conclude).transpose()?;
        self.omissions.conclude_headings();
        let notes = self.layout.describe().into_iter().chain(self.notes.clone());
        notes.chain(of_memory.unwrap_or_default()).for_each(note);
        self.omissions.conclude_rows();
        Ok(())
    }
}
