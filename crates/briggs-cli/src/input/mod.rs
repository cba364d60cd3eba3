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
mod records;
mod row;

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use briggs_formula::Format;
use cases::Cases;
pub use cell::UNDEFINED;
use columns::Request;
use heading::Heading;
use lines::{Line, Lines};
use memory::Memory;
use preamble::Preamble;
use records::Records;

use crate::argument::Notation;
use crate::note;
use crate::number::shown;
use crate::signature::Signature;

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
        Records::new(lines, self.skip)
    }

    fn is_typed(&self) -> bool {
        self.input.as_ref().is_none_or(|path| path == "-") && io::stdin().is_terminal()
    }

    /// Reads up to the first case, if there is one, which settles the signature and the columns of all.
    pub fn open<'a>(
        &'a self,
        signatures: &'a [Signature],
        notation: Notation,
        format: Format,
    ) -> anyhow::Result<Option<Cases<'a>>> {
        let chosen = &self.columns[..];
        let requests: Vec<_> = signatures
            .iter()
            .filter(|signature| chosen.is_empty() || chosen.len() == signature.cells)
            .map(|signature| Request { signature, chosen, notation })
            .collect();
        let miscount = || format!("--columns: {}", signatures[0].miscount(chosen.len()));
        ensure!(!requests.is_empty(), miscount());

        let (mut records, mut preamble) = (self.records()?, Preamble::new(&requests, format));
        let is_word_a_case =
            chosen.is_empty() && signatures.iter().any(|one| one.parameters.len() == 1);
        while let Some(line) = records.next()? {
            if records.memory.is_none()
                && let Some(memory) = open_memory(&line, &mut preamble, is_word_a_case)?
            {
                records.reread(&line, memory)?;
                continue;
            }
            let is_data = records.memory.as_ref().is_some_and(Memory::has_begun);
            // Someone who types a line waits for its answer.
            if preamble.take(line, is_data) || self.is_typed() && !preamble.held.is_empty() {
                break;
            }
        }
        if let Some(first) = preamble.held.first() {
            let row = preamble.split(&first.text);
            ensure!(requests.iter().any(|request| request.suits(&row)), miscount());
            return Cases::new(records, preamble, &requests, format).map(Some);
        } else if let Some(Line { number, text }) = preamble.omissions.headings.first() {
            bail!(
                "line {number}: '{}' is not a number, and no case follows it",
                shown(text.trim())
            );
        }
        Ok(None)
    }
}

/// The memory whose contents `line` begins, if it does.
fn open_memory(
    line: &Line,
    preamble: &mut Preamble,
    is_word_a_case: bool,
) -> anyhow::Result<Option<Memory>> {
    let Line { number, text } = line;
    if let Some(memory) = Memory::opened_by(text, &preamble.headings, is_word_a_case) {
        preamble.skip_held(preamble.held.len());
        // The line may hold settings too, and a `.mif` is in hex unless it has said otherwise.
        preamble.headings.push(Heading::setting(*number, text));
        if memory.is_mif() {
            preamble.headings.insert(0, Heading::setting(*number, "data_radix = hex"));
        }
        return Ok(Some(memory));
    }
    let is_readmem = memory::is_readmem(text) && preamble.held.is_empty();
    if is_readmem && preamble.reads_hex() {
        return Ok(Some(Memory::readmem(0, is_word_a_case)));
    }
    ensure!(
        !(is_readmem && text.trim_start().starts_with('@')),
        "line {number}: '{}' is an address; if the file is for $readmemh, pass --raw hex",
        shown(text.trim())
    );
    Ok(None)
}
