//! The measured tables of the docs. Each row is known by its first cells.

use std::fs;

use anyhow::Context;
use briggs_harness::manual;
use indicatif::ProgressBar;
use rayon::prelude::*;

pub const PAGE: &str = "data/cores.md";

pub type Cells = Vec<String>;

/// The rows of the section `name`, as the page has them now.
pub fn read(name: &str) -> anyhow::Result<Vec<Cells>> {
    let text = fs::read_to_string(manual::path(PAGE))?;
    let section = text.split_once(&format!("<!-- {name} -->\n"));
    let lines = section.with_context(|| format!("{PAGE} has no section {name}"))?.1.lines();
    let cells = |line: &str| line.trim_matches('|').split('|').map(|it| it.trim().into()).collect();
    Ok(lines.take_while(|line| line.starts_with('|')).skip(2).map(cells).collect())
}

/// Writes the section `name`. Each row has the cells that name it, and then what `measure` makes of
/// its core. With `only_new`, a row that the page has is kept as it is.
pub fn record<T: Sync>(
    name: &str,
    heads: &[&str],
    rows: &[(Cells, T)],
    only_new: bool,
    measure: impl Fn(&T) -> anyhow::Result<Cells> + Sync,
) -> anyhow::Result<()> {
    let (kept, bar) =
        (if only_new { read(name)? } else { Vec::new() }, ProgressBar::new(rows.len() as u64));
    let line = |(names, core): &(Cells, T)| match kept.iter().find(|row| row.starts_with(names)) {
        Some(row) => Ok(row.clone()),
        None => Ok([names.clone(), measure(core)?].concat()),
    };
    let lines: anyhow::Result<Vec<_>> = rows.par_iter().map(line).inspect(|_| bar.inc(1)).collect();
    Ok(manual::replace_section(PAGE, name, &manual::table(heads, lines?.into_iter()))?)
}
