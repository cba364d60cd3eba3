//! The files under `cases/` that `cargo xtask oracle` writes. A row has two fields that name it, and a list.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The rows of one file, by their names.
pub struct Records {
    path: PathBuf,
    heading: &'static str,
    rows: BTreeMap<String, String>,
}

impl Records {
    /// For each sweep, the digest of each block.
    pub fn digests() -> Self {
        Self::read("digests.tsv", "function\tformats\tthe oracle's digest of each block of inputs")
    }

    /// For each scan, the digest of its cases and then the raw arguments that it found.
    pub fn hard_cases() -> Self {
        Self::read("hard.tsv", "function\tfraction bits\tthe oracle's digest, then raw arguments")
    }

    fn read(file: &str, heading: &'static str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../cases").join(file);
        let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{file}: {error}"));
        let rows = text.lines().filter(|line| !line.starts_with('#'));
        let rows = rows.map(|line| line.rsplit_once('\t').expect("a row has three fields"));
        Self { path, heading, rows: rows.map(|(name, list)| (name.into(), list.into())).collect() }
    }

    /// The list in a row.
    pub fn get(&self, name: &str) -> Option<std::str::Split<'_, char>> {
        Some(self.rows.get(name)?.split(' '))
    }

    /// Sets a row and rewrites the file, so that a run that is cut short keeps its work.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn set(&mut self, name: String, list: &[String]) -> std::io::Result<()> {
        self.rows.insert(name, list.join(" "));
        let rows: String =
            self.rows.iter().map(|(name, list)| format!("{name}\t{list}\n")).collect();
        fs::write(
            &self.path,
            format!("# Written by `cargo xtask oracle`.\n# {}\n{rows}", self.heading),
        )
    }
}
