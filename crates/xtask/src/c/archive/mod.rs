//! Builds the archive, with no tools but Rust's.
//!
//! Rust's own static library defines `memcpy`, the compiler's support routines and more, any of which
//! could clash with a C program's or replace it. So the archive takes only the objects, or the parts of
//! them, that the exported functions reach, and keeps every other symbol of those to itself.

mod coff;
mod elf;
mod symbols;
pub mod target;
pub mod tools;

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Cursor;
use std::path::PathBuf;

use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};

use super::paths;
use crate::cross::toolchain::{self, capture};
use target::Target;

/// Builds and checks the archive of the `exports`, which `source` defines, and gives its contents.
pub fn build(target: &Target, source: &str, exports: &[&str]) -> anyhow::Result<Vec<u8>> {
    let library = compile(target, &["--lib"], source)?.join(target.archive_name("briggs_c"));
    let folder = paths::scratch(&target.name, "archive")?;
    let objects = match target.is_windows() {
        true => coff::objects(&library, exports, &folder)?,
        false => vec![elf::object(target, &library, exports, &folder)?],
    };
    let member = |(index, object)| {
        let name = if index == 0 { "briggs.o".into() } else { format!("briggs{index}.o") };
        NewArchiveMember::new(object, &DEFAULT_OBJECT_READER, name)
    };
    let members = Vec::from_iter(objects.into_iter().enumerate().map(member));
    let kind = if target.is_msvc() { ArchiveKind::Coff } else { ArchiveKind::Gnu };
    let mut archive = Cursor::new(Vec::new());
    write_archive_to_stream(&mut archive, &members, kind, false, None)?;
    Ok(archive.into_inner())
}

/// Compiles `what` of `briggs-c` as a Rust static library that exports what `source` defines, and gives
/// Cargo's folder of results.
pub fn compile(target: &Target, what: &[&str], source: &str) -> anyhow::Result<PathBuf> {
    // Cargo keeps a build for each set of flags, so with this among them no library undoes another.
    let mut hasher = DefaultHasher::new();
    source.hash(&mut hasher);
    let tag = format!("briggs_exports_{:x}", hasher.finish());
    let file = paths::scratch(&target.name, "exports")?.join(format!("{tag}.rs"));
    if fs::read_to_string(&file).ok().as_deref() != Some(source) {
        fs::write(&file, source)?;
    }

    let mut cargo = toolchain::cargo("rustc", &target.name)?;
    cargo.current_dir(crate::workspace_root()).args(["--package", "briggs-c"]).args(what);
    cargo.args(["--profile", "c", "--crate-type", "staticlib", "--target-dir"]);
    cargo.arg(paths::builds()).env("BRIGGS_C_EXPORTS", file);
    if target.is_arm() {
        // Otherwise the compiler moves two 16-bit parts as one word, which C need not have aligned. Cores
        // from Cortex-M3 up allow that in their own memory, but fault on it in some external ones.
        let flags = std::env::var("RUSTFLAGS").unwrap_or_default();
        cargo.env("RUSTFLAGS", flags + " -Ctarget-feature=+strict-align");
    }
    capture(cargo.args(["--", "--cfg", "briggs_archive", "--cfg", &tag]))?;
    Ok(paths::builds().join(&target.name).join("c"))
}
