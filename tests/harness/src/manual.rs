//! Writes measured tables into the docs, between `<!-- name -->` and `<!-- end -->`.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The path of a file under `docs/`.
pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name)
}

/// A Markdown table.
pub fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let head = format!("| {} |\n|{}\n", header.join(" | "), "---|".repeat(header.len()));
    head + &rows.map(line).collect::<String>()
}

/// Replaces the section `name` of a page.
pub fn replace_section(page: &str, name: &str, contents: &str) -> io::Result<()> {
    let (text, marker) = (fs::read_to_string(path(page))?, format!("<!-- {name} -->\n"));
    let missing = || io::Error::other(format!("{page} has no section {name}"));
    let (before, rest) = text.split_once(&marker).ok_or_else(missing)?;
    let (_, after) = rest.split_once("<!-- end -->").ok_or_else(missing)?;
    fs::write(path(page), format!("{before}{marker}{contents}<!-- end -->{after}"))
}
