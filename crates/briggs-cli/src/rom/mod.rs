//! Tables of raw words, written as source code or as the contents of a memory.

mod form;
pub mod identifier;
mod order;

use std::path::{Path, PathBuf};

use anyhow::ensure;
use form::Writer;
pub use form::{Form, Table};
pub use order::Order;

use crate::progress::Progress;
use crate::{note, output};

pub const MOST_ROWS: u64 = 1 << 24;

/// One row.
pub struct Entry {
    /// A raw value for each column.
    pub parts: Vec<i128>,
    pub saturated: bool,
}

/// The options of every command that writes a table.
#[derive(clap::Args)]
pub struct Destination {
    /// The kind of file. Without this the extension of --output decides, or else it is csv.
    #[arg(long, ignore_case = true)]
    emit: Option<Form>,
    /// The name of the array in C, Rust or VHDL, or of the module in Verilog.
    #[arg(long, value_parser = identifier::parse)]
    name: Option<String>,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// Writes `table`, asking `entry` for the entry of each index, and says how many saturated.
    pub fn write(
        &self,
        table: &Table,
        entry: &mut dyn FnMut(u64) -> anyhow::Result<Entry>,
    ) -> anyhow::Result<()> {
        let (&Table { format, rows, order, .. }, path) = (table, self.path());
        let form = self.emit.or(path.and_then(Form::of_file)).unwrap_or(Form::Csv);
        let name = self.name.as_deref().unwrap_or(table.name);
        identifier::check(name, form)?;
        // The table still serves a program that does without those, and any other fails to compile.
        if form == Form::C
            && let Some(clash) = identifier::clash(name)
        {
            note(format_args!("{clash}; {name}_table would be safe"));
        }
        order.check(rows)?;
        ensure!(
            rows <= MOST_ROWS,
            "{rows} entries are over the limit of {MOST_ROWS}; ask for fewer with --count"
        );
        ensure!(
            form != Form::C || format.word().bits() <= 64,
            "C has no integer type for the {} bits of {format}",
            format.word().bits()
        );
        let (writer, mut saturated) = (Writer { form, table, name }, 0);
        output::write(path, |out| {
            let mut progress = Progress::new(Some(rows), path);
            write!(out, "{}", writer.header())?;
            for row in 0..rows {
                let entry = entry(order.index(row, rows))?;
                saturated += u64::from(entry.saturated);
                writeln!(out, "{}", writer.row(row, &entry.parts))?;
                progress.advance();
            }
            Ok(write!(out, "{}", writer.footer())?)
        })?;
        if saturated > 0 {
            note(format_args!("{saturated} of {rows} entries saturated in {format}"));
        }
        Ok(())
    }
}
