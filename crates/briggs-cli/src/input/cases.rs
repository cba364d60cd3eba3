//! The cases of a file, once its first has settled how they are read.

use std::borrow::Cow;

use anyhow::{Context, bail, ensure};

use super::claims::Claims;
use super::columns::Request;
use super::heading::Heading;
use super::layout::Layout;
use super::omissions::Omissions;
use super::row::Row;
use super::rows::Rows;
use crate::argument::{Notation, Raw};
use crate::{complex, note};

/// Comments among the cases add to the notes only while there are fewer than this.
const MOST_NOTES: usize = 8;

/// What is done with the number of a line and the arguments on it.
type Case<'c> = dyn FnMut(u64, &[Cow<str>]) -> anyhow::Result<()> + 'c;

/// Reads cases one by one, in constant memory.
pub struct Cases<'a> {
    pub rows: Rows,
    /// How each argument is written.
    pub notations: Vec<Notation>,
    first: Row,
    request: Request<'a>,
    layout: Layout<'a>,
    omissions: Omissions,
    notes: Vec<String>,
}

impl<'a> Cases<'a> {
    /// `rows` must hold the first case, which suits all the `requests`.
    pub fn new(
        mut rows: Rows,
        headings: &[Heading],
        requests: &[Request<'a>],
    ) -> anyhow::Result<Self> {
        let (first, line) = (rows.held[0].clone(), rows.held[0].line);
        // The first request that finds plain numbers for its arguments is meant, or else the last.
        let fits = |request: &&Request| {
            let cells = request.layout(headings, &first).and_then(|layout| layout.select(&first));
            cells.is_ok_and(|cells| !cells.iter().any(|text| complex::is_complex(text)))
        };
        let request = *requests.iter().find(fits).unwrap_or(&requests[requests.len() - 1]);
        let layout = request.layout(headings, &first).with_context(|| format!("line {line}"))?;
        if let (true, Err(error)) = (first.has_label(), layout.select(&first)) {
            bail!("line {line}: {error}; if '{}' is a title, pass --skip {line}", first.shown());
        }
        // The other columns may hold text, and that any punctuation.
        if layout.widths.is_some() && first.separator != b' ' {
            rows.dialect.separator = Some(first.separator);
        }
        let claims = Claims { headings, layout: &layout, row: &first, format: request.format };
        let mut notations = vec![request.notation; request.signature.parameters.len()];
        let claimed = claims.honour(&mut notations, rows.memory.has_begun)?;
        let notes = layout.describe().into_iter().chain(claimed).collect();
        rows.memory.check_width(request.format)?;
        rows.memory.is_hex = notations[0].raw == Some(Raw::Hex);
        let omissions = Omissions::new(headings, &layout);
        Ok(Self { rows, notations, first, request, layout, omissions, notes })
    }

    /// Reads a line, and hands the arguments on it, if any, to `case`. False at the end.
    pub fn advance(&mut self, case: &mut Case) -> anyhow::Result<bool> {
        let Some(row) = self.rows.next()? else { return Ok(false) };
        let line = row.line;
        self.omissions.row(&row, &self.first, &self.layout)?;
        if row.remark().is_some() {
            self.heed(Heading::new(row, None))?;
        } else if !row.filled().is_empty() {
            self.layout
                .select(&row)
                .and_then(|cells| case(line, &self.layout.signature.arguments(&cells)))
                .with_context(|| format!("line {line}"))?;
            self.rows.memory.pass(row.cells.len(), self.layout.is_one_column());
        }
        Ok(true)
    }

    /// Refuses a comment among the cases that would have had them read in another way.
    fn heed(&mut self, comment: Heading) -> anyhow::Result<()> {
        self.omissions.comment(&comment, &self.layout);
        let (headings, layout, row) = (&[comment], &self.layout, &self.first);
        let mut notations = self.notations.clone();
        let claims = Claims { headings, layout, row, format: self.request.format };
        self.notes.extend(claims.honour(&mut notations, false)?);
        self.notes.truncate(MOST_NOTES);
        // One name may be in any sentence by chance.
        let is_ordered = layout.picks.len() > 1 && !layout.signature.is_symmetric();
        let named = self.request.by_name(headings, row).ok().flatten().filter(|_| is_ordered);
        let (line, text) = (headings[0].row.line, headings[0].names.shown());
        ensure!(
            notations == self.notations && named.is_none_or(|named| named.picks == layout.picks),
            "line {line}: '{text}' gives other columns, units or a radix than the cases above it had"
        );
        Ok(())
    }

    /// Says what was left out, and how the rest was read.
    pub fn conclude(&self) -> anyhow::Result<()> {
        let of_memory = self.rows.memory.conclude()?;
        self.omissions.conclude();
        self.notes.iter().chain(of_memory.iter().flatten()).for_each(note);
        Ok(())
    }
}
