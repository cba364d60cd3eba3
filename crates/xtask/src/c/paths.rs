//! Where the C library's files are, and where its builds go.

use std::path::PathBuf;
use std::{fs, io};

/// A file of `crates/briggs-c`.
pub fn source(name: &str) -> PathBuf {
    crate::workspace_root().join("crates/briggs-c").join(name)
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
