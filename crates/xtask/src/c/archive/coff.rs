//! No linker joins COFF objects into one. So the archive takes those that the exports need, and every other
//! global symbol of theirs gets a prefix.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::ensure;
use object::read::archive::ArchiveFile;

use super::symbols::{MEMORY_ROUTINES, PANIC, Symbols};
use super::tools::Tools;
use crate::cross::toolchain::capture;

const PRIVATE: &str = "briggs_private_";

/// Every Windows compiler supplies its probe of the stack, and Microsoft's a mark for floating point.
fn is_supplied(name: &str) -> bool {
    MEMORY_ROUTINES.contains(&name) || ["___chkstk_ms", "__chkstk", "_fltused"].contains(&name)
}

/// The checked objects of the `exports` in `library`. It works in `folder`.
pub fn objects(library: &Path, exports: &[&str], folder: &Path) -> anyhow::Result<Vec<Vec<u8>>> {
    let library = fs::read(library)?;
    let members = needed_members(&library, exports)?;
    let Symbols { defined, needed } = together(members.iter().copied())?;
    ensure!(!needed.contains(PANIC), "a function can panic; a build for an ELF target names it");

    let others = defined.iter().filter(|name| !exports.contains(&name.as_str()));
    let names = String::from_iter(others.map(|name| format!("{name} {PRIVATE}{name}\n")));
    fs::write(folder.join("names"), names)?;
    let tools = Tools::find()?;
    let renamed = |member: &&[u8]| {
        fs::write(folder.join("member.o"), member)?;
        let mut objcopy = tools.objcopy();
        objcopy.current_dir(folder).args(["--redefine-syms=names", "--remove-section=.llvm*"]);
        capture(objcopy.args(["--strip-debug", "member.o"]))?;
        Ok(fs::read(folder.join("member.o"))?)
    };
    let objects = members.iter().map(renamed).collect::<anyhow::Result<Vec<_>>>()?;

    let mut symbols = together(objects.iter().map(Vec::as_slice))?;
    symbols.defined.retain(|name| !name.starts_with(PRIVATE));
    symbols.check(exports, is_supplied)?;
    Ok(objects)
}

/// The members that a linker would take from `library` for the `exports`.
fn needed_members<'a>(library: &'a [u8], exports: &[&str]) -> anyhow::Result<Vec<&'a [u8]>> {
    let mut rest = Vec::new();
    for member in ArchiveFile::parse(library)?.members() {
        let object = member?.data(library)?;
        rest.push((object, Symbols::of(object)?));
    }
    let mut wanted = BTreeSet::from_iter(exports.iter().map(|&name| String::from(name)));
    let mut taken = Vec::new();
    while let Some(next) = rest.iter().position(|(_, its)| !its.defined.is_disjoint(&wanted)) {
        taken.push(rest.remove(next).0);
        wanted = together(taken.iter().copied())?.needed;
        wanted.retain(|name| !MEMORY_ROUTINES.contains(&name.as_str()));
    }
    Ok(taken)
}

/// What some objects define, and what they need from others.
fn together<'a>(objects: impl Iterator<Item = &'a [u8]>) -> anyhow::Result<Symbols> {
    let mut all = Symbols::default();
    for object in objects {
        let Symbols { defined, needed } = Symbols::of(object)?;
        all.defined.extend(defined);
        all.needed.extend(needed);
    }
    all.needed.retain(|name| !all.defined.contains(name));
    Ok(all)
}
