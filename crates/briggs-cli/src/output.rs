//! Where results go.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::Context;

/// Runs `produce` on standard output, or on a file that replaces `path` only if all goes well.
pub fn write(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let buffered = |sink: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, sink);
        produce(&mut out)?;
        Ok(out.flush()?)
    };
    let Some(path) = path.filter(|&path| path != "-") else {
        return buffered(&mut io::stdout().lock());
    };
    let failed = || format!("cannot write {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe has no contents to protect, and must not be replaced.
        return buffered(&mut File::create(path).with_context(failed)?);
    }
    let target =
        fs::canonicalize(path).or_else(|_| std::path::absolute(path)).with_context(failed)?;
    let folder = target.parent().with_context(failed)?;
    let create = |draft: &Path| File::create_new(draft);
    let mut draft = tempfile::Builder::new().make_in(folder, create).with_context(failed)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions()).with_context(failed)?;
    }
    buffered(draft.as_file_mut())?;
    draft.persist(target).map(drop).map_err(|error| error.error).with_context(failed)
}

/// Writes rows with their columns aligned to the right.
pub fn table(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    for row in rows {
        let cells: Vec<_> = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:>0$}", width(column)))
            .collect();
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}
