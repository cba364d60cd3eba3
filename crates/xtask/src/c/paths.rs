//! Where the C library's files are, and where its builds go.

use std::path::PathBuf;
use std::{fs, io};

/// A file of `crates/briggs-c`.
pub fn source(name: &str) -> PathBuf {
    crate::workspace_root().join("crates/briggs-c").join(name)
}

/// The text of such a file, whichever line ends Git gave it.
pub fn text(name: &str) -> io::Result<String> {
    Ok(fs::read_to_string(source(name))?.replace("\r\n", "\n"))
}

/// Cargo's target folder for the archives.
pub fn builds() -> PathBuf {
    crate::workspace_root().join("target/c")
}

/// The folder for one job on one target. It is made if it is missing.
pub fn scratch(target: &str, job: &str) -> io::Result<PathBuf> {
    let folder = builds().join(target).join(job);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}
