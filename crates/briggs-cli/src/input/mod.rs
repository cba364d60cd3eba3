//! The cases in a file, as people, spreadsheets and instruments save them.
//!
//! `preamble` finds the first case, and `columns` its arguments. Two rules hold for every other line:
//! what it says of the numbers is honoured or refused (`claims`), and if it might be data the user is
//! told that it was dropped (`omissions`).

mod cases;
mod cell;
mod claims;
mod columns;
mod heading;
mod layout;
mod lines;
pub mod looks_raw;
mod memory;
mod omissions;
mod preamble;
mod row;
mod rows;

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use briggs_formula::Format;
use cases::Cases;
pub use cell::UNDEFINED;
use columns::Request;
use lines::Lines;
use row::Dialect;
use rows::Rows;

use crate::argument::{Notation, Raw};
use crate::signature::Signature;
use crate::{complex, note};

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

impl Source {
    /// Whether the user named a file or its columns.
    pub fn is_named(&self) -> bool {
        self.input.is_some() || !self.columns.is_empty()
    }

    fn path(&self) -> Option<&PathBuf> {
        self.input.as_ref().filter(|&path| path != "-")
    }

    fn lines(&self) -> anyhow::Result<Lines> {
        let mut lines = match self.path() {
            Some(path) => File::open(path)
                .and_then(Lines::new)
                .with_context(|| format!("cannot read {}", path.display()))?,
            None => Lines::new(io::stdin()).context("cannot read standard input")?,
        };
        while lines.count < self.skip && lines.next(true)?.is_some() {}
        Ok(lines)
    }

    /// Reads up to the first case, if there is one, which settles the signature and the columns of all.
    pub fn open<'a>(
        &'a self,
        signatures: &'a [Signature],
        notation: Notation,
        format: Format,
    ) -> anyhow::Result<Option<Cases<'a>>> {
        let chosen = &self.columns[..];
        let mut requests: Vec<_> = signatures
            .iter()
            .filter(|signature| chosen.is_empty() || chosen.len() == signature.cells)
            .map(|signature| Request { signature, chosen, notation, format })
            .collect();
        let miscount = || format!("--columns: {}", signatures[0].miscount(chosen.len()));
        ensure!(!requests.is_empty(), miscount());

        let is_typed = self.path().is_none() && io::stdin().is_terminal();
        if is_typed {
            note("type one case a line; end with Ctrl-D");
        }
        let dialect = Dialect { separator: None, decimal_comma: notation.decimal_comma };
        let (memory, held) = Default::default();
        let mut rows = Rows { lines: self.lines()?, memory, dialect, held };
        rows.memory.is_word_a_case =
            chosen.is_empty() && signatures.iter().any(|one| one.parameters.len() == 1);
        rows.memory.is_hex = notation.raw == Some(Raw::Hex);
        let headings = preamble::read(&mut rows, &requests, is_typed)?;
        let Some(first) = rows.held.front() else {
            let skipped = headings.iter().map(|it| &it.row).find(|row| row.remark().is_none());
            let Some(row) = skipped else { return Ok(None) };
            bail!("line {}: '{}' is not a number, and no case follows it", row.line, row.shown());
        };
        // Cells are taken for complex only if one is written so.
        let is_complex = first.cells.iter().any(|text| complex::is_complex(text));
        requests.retain(|request| is_complex || !request.signature.has_complex_cells());
        ensure!(!requests.is_empty(), miscount());
        Cases::new(rows, &headings, &requests).map(Some)
    }
}
