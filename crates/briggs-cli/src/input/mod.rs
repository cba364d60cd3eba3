//! The cases in a file, as people, spreadsheets and instruments save them.

mod cell;
mod columns;
mod heading;
mod layout;
mod lines;
pub mod looks_raw;
mod preamble;
mod row;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use briggs::dynamic::{Format, Function};
use cell::Kind;
use columns::Request;
use heading::Heading;
use layout::Layout;
use lines::Lines;
use preamble::{Line, Preamble};
use row::{Dialect, Row};

use crate::argument::Notation;
use crate::number::{LONGEST, shown};
use crate::{names, note, signature};

/// More headings than this share one note.
const MOST_QUOTED: usize = 3;

#[derive(clap::Args)]
pub struct Source {
    /// Read cases from this file instead of standard input. A line has at most 4096 bytes.
    #[arg(short, long)]
    input: Option<PathBuf>,
    /// The column of each argument, by name or by number from 1: like volts,amps or 3,2.
    #[arg(long, value_delimiter = ',')]
    columns: Vec<String>,
    /// Ignore this many lines at the start, whatever they hold.
    #[arg(long, default_value_t = 0)]
    skip: u64,
}

/// Lines, joined where a quoted cell runs over several.
struct Records {
    lines: Lines,
    count: u64,
}

impl Records {
    fn physical(&mut self) -> anyhow::Result<Option<Line>> {
        self.count += 1;
        let number = self.count;
        let text = self.lines.next().with_context(|| format!("line {number}"))?;
        Ok(text.map(|text| Line { number, text: text.into_owned() }))
    }

    fn next(&mut self) -> anyhow::Result<Option<Line>> {
        let Some(mut line) = self.physical()? else { return Ok(None) };
        while row::is_unfinished(&line.text) {
            let more = self.physical()?.filter(|_| line.text.len() <= LONGEST);
            let more =
                more.with_context(|| format!("line {}: a quote is never closed", line.number))?;
            line.text.extend([" ", &more.text]);
        }
        Ok(Some(line))
    }
}

/// Reads cases one by one, in constant memory.
pub struct Cases {
    records: Records,
    /// Lines that were read while looking for the first case.
    held: VecDeque<Line>,
    skipped: Vec<Line>,
    dialect: Dialect,
    layout: Layout,
    /// The last row of bare separators, if no case has followed it yet.
    empty_row: Option<u64>,
    /// The first such row to lie between cases.
    gap: Option<u64>,
}

impl Source {
    fn records(&self) -> anyhow::Result<Records> {
        let lines = match self.input.as_ref().filter(|&path| path != "-") {
            Some(path) => File::open(path)
                .and_then(Lines::new)
                .with_context(|| format!("cannot read {}", path.display()))?,
            None => {
                if self.is_typed() {
                    note("type one case a line; end with Ctrl-D");
                }
                Lines::new(io::stdin()).context("cannot read standard input")?
            }
        };
        let mut records = Records { lines, count: 0 };
        while records.count < self.skip && records.physical()?.is_some() {}
        Ok(records)
    }

    fn is_typed(&self) -> bool {
        self.input.as_ref().is_none_or(|path| path == "-") && io::stdin().is_terminal()
    }

    /// Reads up to the first case, if there is one, which settles the columns of all.
    pub fn open(
        &self,
        name: names::Name,
        notation: Notation,
        format: Format,
    ) -> anyhow::Result<Option<Cases>> {
        let (meanings, chosen) = (name.meanings(), &self.columns[..]);
        let suits =
            |function: &&Function| chosen.is_empty() || chosen.len() == function.arguments();
        let requests: Vec<_> = meanings
            .iter()
            .filter(suits)
            .map(|&function| Request { function, chosen, notation })
            .collect();
        ensure!(
            !requests.is_empty(),
            "--columns: {}",
            signature::miscount(meanings[0], chosen.len())
        );

        let (mut records, mut preamble) = (self.records()?, Preamble::new(&requests, format));
        while let Some(line) = records.next()? {
            // Someone who types a line waits for its answer.
            if preamble.take(line) || self.is_typed() && !preamble.held.is_empty() {
                break;
            }
        }
        let Preamble { mut dialect, headings, skipped, held, .. } = preamble;
        let Some(first) = held.first() else {
            if let Some(Line { number, text }) = skipped.first() {
                bail!(
                    "line {number}: '{}' is not a number, and no case follows it",
                    shown(text.trim())
                );
            }
            note("the input has no cases");
            return Ok(None);
        };
        let row = Row::split(&first.text, dialect);
        let layout =
            settle(&requests, &headings, &row).with_context(|| format!("line {}", first.number))?;
        if cell::kind(row.cells[0]) == Kind::Word
            && let Err(error) = layout.select(&row)
        {
            let (number, text) = (first.number, shown(first.text.trim()));
            bail!("line {number}: {error}; if '{text}' is a title, pass --skip {number}");
        }
        // The other columns may hold text, and that any punctuation.
        if !layout.is_packed() && row.separator != ' ' {
            dialect.separator = Some(row.separator);
        }
        let held = held.into();
        Ok(Some(Cases { records, held, skipped, dialect, layout, empty_row: None, gap: None }))
    }
}

/// The layout of the first request that `row` suits, or else of the last.
fn settle(requests: &[Request], headings: &[Heading], row: &Row) -> anyhow::Result<Layout> {
    let layout = requests[0].layout(headings, row);
    match requests.len() == 1 || layout.as_ref().is_ok_and(|layout| layout.select(row).is_ok()) {
        true => layout,
        false => settle(&requests[1..], headings, row),
    }
}

impl Cases {
    pub fn function(&self) -> Function {
        self.layout.function
    }

    /// Whether the next line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.held.is_empty() && self.records.lines.is_drained()
    }

    /// Reads a line, and hands the arguments on it, if any, to `case`. False at the end.
    pub fn advance(
        &mut self,
        case: impl FnOnce(&[&str]) -> anyhow::Result<()>,
    ) -> anyhow::Result<bool> {
        let line = match self.held.pop_front() {
            None => self.records.next()?,
            held => held,
        };
        let Some(Line { number, text }) = line else { return Ok(false) };
        let row = Row::split(&text, self.dialect);
        if row.filled().is_empty() {
            ensure!(row.cells.len() != 1, "line {number}: the cell is empty");
            self.empty_row = self.empty_row.or((!row.cells.is_empty()).then_some(number));
            return Ok(true);
        }
        if let Some(empty) = self.empty_row.take() {
            let is_one_column = self.layout.is_packed() && self.function().arguments() == 1;
            ensure!(!is_one_column, "line {empty}: the cell is empty");
            self.gap.get_or_insert(empty);
        }
        self.layout
            .select(&row)
            .and_then(|texts| case(&texts))
            .with_context(|| format!("line {number}"))?;
        Ok(true)
    }

    /// Says what was left out, and which columns were read.
    pub fn conclude(&self) {
        match &self.skipped[..] {
            [first, .., last] if self.skipped.len() > MOST_QUOTED => {
                note(format_args!(
                    "lines {} to {} were skipped as headings",
                    first.number, last.number
                ));
            }
            few => few.iter().for_each(|Line { number, text }| {
                note(format_args!(
                    "line {number} was skipped as a heading: {}",
                    shown(text.trim())
                ));
            }),
        }
        if let Some(places) = self.layout.describe() {
            note(places);
        }
        if let Some(line) = self.gap {
            note(format_args!("rows of empty cells were skipped, the first at line {line}"));
        }
    }
}
