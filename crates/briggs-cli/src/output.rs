//! Where results go.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Context;

/// The longest chain of links that Linux follows.
const MOST_LINKS: usize = 40;

/// Runs `produce` on standard output, or on a draft that becomes `path` only if all goes well.
pub fn write(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    write_boxed(path, Box::new(produce))
}

/// Boxed, so that the code below is compiled once and not for each caller.
type Producer<'a> = Box<dyn FnOnce(&mut dyn Write) -> anyhow::Result<()> + 'a>;

fn write_boxed(path: Option<&Path>, produce: Producer) -> anyhow::Result<()> {
    let buffered = |sink: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, sink);
        produce(&mut out)?;
        Ok(out.flush()?)
    };
    let Some(path) = path.filter(|&path| path != "-") else {
        return buffered(&mut io::stdout().lock());
    };
    let failed = || format!("cannot write {}", path.display());
    let target = follow_links(path).with_context(failed)?;
    let (folder, existing) = (target.parent().unwrap_or(&target), fs::metadata(path).ok());
    // What the caller has opened keeps its place and its contents. A device or a pipe has none.
    if is_descriptor(&target) || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return match target.file_name().filter(|_| is_descriptor(&target)) {
            Some(name) if name == "1" => buffered(&mut io::stdout().lock()),
            Some(name) if name == "2" => buffered(&mut io::stderr()),
            _ => buffered(&mut File::options().append(true).open(path).with_context(failed)?),
        };
    }

    // The draft has no name, so nothing is left of it however the process ends.
    let (draft, in_place) = match (tempfile::tempfile_in(folder), &existing) {
        (Err(_), Some(_)) => (tempfile::tempfile(), true),
        (draft, _) => (draft, existing.as_ref().is_some_and(has_other_names)),
    };
    let mut draft = draft.with_context(failed)?;
    buffered(&mut draft)?;
    uninterrupted(|| match in_place {
        true => overwrite(&target, &mut draft),
        false => replace(&target, folder, &mut draft, existing),
    })
    .with_context(failed)
}

/// Whether both lead to one file, which need not exist yet.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolve = |path| {
        let path = follow_links(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    resolve(one).is_some_and(|one| Some(one) == resolve(other))
}

/// The file that `path` leads to, which need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        match (fs::read_link(&path), path.parent()) {
            (Ok(link), Some(folder)) if !is_descriptor(&path) => path = folder.join(link),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Whether `path` names a descriptor of this process, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some() && folder == Path::new("/dev/fd").canonicalize().ok()
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

/// Links cannot be counted here, so any file may have some.
#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    true
}

/// Runs a short last step to its end, even through Ctrl-C.
fn uninterrupted(step: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let done = Arc::new(AtomicBool::new(false));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register_conditional_default(signal, done.clone())?;
    }
    let outcome = step();
    done.store(true, Ordering::SeqCst);
    outcome
}

/// Puts a new file in the place of `target`, in one step.
fn replace(
    target: &Path,
    folder: &Path,
    draft: &mut File,
    old: Option<Metadata>,
) -> io::Result<()> {
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    draft.rewind()?;
    io::copy(draft, new.as_file_mut())?;
    new.persist(target).map(drop).map_err(|error| error.error)
}

/// Writes into `target` itself. It grows first, so that a full disk stops it while it is still whole.
fn overwrite(target: &Path, draft: &mut File) -> io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    draft.seek(SeekFrom::Start(old_length))?;
    io::copy(draft, &mut file).inspect_err(|_| _ = file.set_len(old_length))?;
    draft.rewind()?;
    file.rewind()?;
    io::copy(&mut draft.take(old_length), &mut file)?;
    file.set_len(draft.metadata()?.len())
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
