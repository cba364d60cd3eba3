//! The files under `cases/` that `cargo xtask oracle` writes. A row has two fields that name it, and a list.

use std::collections::BTreeMap;
use std::fs;

use crate::cases;

/// The rows of one file, by their names.
pub struct Records {
    file: &'static str,
    heading: &'static str,
    rows: BTreeMap<String, String>,
}

impl Records {
    /// For each sweep, the digest of each block.
    pub fn digests() -> Self {
        Self::read("digests", "function\tformats\tthe oracle's digest of each block of inputs")
    }

    /// For each scan, the digest of its cases and then the raw arguments that it found.
    pub fn hard_cases() -> Self {
        Self::read("hard", "function\tfraction bits\tthe oracle's digest, then raw arguments")
    }

    fn read(file: &'static str, heading: &'static str) -> Self {
        let text = cases::text(file);
        let rows = text.lines().filter(|line| !line.starts_with('#'));
        let rows = rows.map(|line| line.rsplit_once('\t').expect("a row has three fields"));
        Self { file, heading, rows: rows.map(|(name, list)| (name.into(), list.into())).collect() }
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
        let text = format!("# Written by `cargo xtask oracle`.\n# {}\n{rows}", self.heading);
        fs::write(cases::path(self.file), text)
    }
}
