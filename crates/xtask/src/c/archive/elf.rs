//! For ELF, Rust's library is linked into one object, in which only the exports stay global.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{bail, ensure};
use object::{Object, ObjectSymbol};

use super::symbols::{MEMORY_ROUTINES, PANIC, Symbols};
use super::target::Target;
use super::tools::Tools;
use crate::cross::toolchain::capture;

/// The checked object of the `exports` in `library`. It works in `folder`.
pub fn object(
    target: &Target,
    library: &Path,
    exports: &[&str],
    folder: &Path,
) -> anyhow::Result<Vec<u8>> {
    let tools = Tools::find()?;
    let reach_a_panic = |roots: &[&str]| {
        link(&tools, library, roots, folder)?;
        anyhow::Ok(Symbols::of(&fs::read(folder.join("briggs.o"))?)?.needed.contains(PANIC))
    };
    if reach_a_panic(exports)? {
        let count = Vec::from_iter(1..exports.len());
        let first = count.partition_point(|&end| !reach_a_panic(&exports[..end]).unwrap_or(true));
        bail!("{} can panic", exports[first]);
    }
    hide_and_strip(&tools, target, exports, folder)?;

    let object = fs::read(folder.join("briggs.o"))?;
    let is_supplied =
        |name: &str| MEMORY_ROUTINES.contains(&name) || name == "_GLOBAL_OFFSET_TABLE_";
    Symbols::of(&object)?.check(exports, |name| is_supplied(name) && !target.is_bare_metal())?;
    check_sections(&object)?;
    Ok(object)
}

/// Links what `roots` reach into `briggs.o`, keeping the sections apart.
fn link(tools: &Tools, library: &Path, roots: &[&str], folder: &Path) -> anyhow::Result<()> {
    // So many names would not fit a command line on Windows.
    let options = String::from_iter(roots.iter().map(|name| format!("--undefined={name}\n")));
    fs::write(folder.join("roots"), options)?;
    let mut linker = tools.linker();
    linker.current_dir(folder).args([
        "--relocatable",
        "--gc-sections",
        "--unique",
        "--whole-archive",
    ]);
    capture(linker.arg(library).args(["@roots", "-o", "briggs.o"])).map(drop)
}

/// Makes every symbol but `exports` local, and removes the sections that would trouble GNU's linker.
fn hide_and_strip(
    tools: &Tools,
    target: &Target,
    exports: &[&str],
    folder: &Path,
) -> anyhow::Result<()> {
    let mut unwanted = vec![
        // Nothing unwinds, and Arm's tables for that would draw libgcc's unwinder into the program.
        "*.ARM.exidx*",
        "*.ARM.extab*",
        // The link leaves an empty group behind, which makes the object unreadable.
        ".group",
        // Bitcode and notes, from every object of Rust's library.
        ".llvm*",
        ".comment",
    ];
    if target.is_bare_metal() {
        // GCC leaves this note out there, and the linker warns if only some objects have one.
        unwanted.push(".note.GNU-stack");
    }
    fs::write(folder.join("exports"), exports.join("\n"))?;
    let mut objcopy = tools.objcopy();
    objcopy.current_dir(folder).args(["--keep-global-symbols=exports", "--strip-debug"]);
    objcopy.args(unwanted.iter().map(|name| format!("--remove-section={name}")));
    capture(objcopy.arg("briggs.o")).map(drop)
}

/// Each function starts a section, which a linker can drop. Those whose code is the very same may share one.
fn check_sections(object: &[u8]) -> anyhow::Result<()> {
    let (file, mut starts) = (object::File::parse(object)?, HashMap::new());
    for symbol in file.symbols().filter(|symbol| symbol.is_global() && !symbol.is_undefined()) {
        let start = *starts.entry(symbol.section_index()).or_insert(symbol.address());
        ensure!(
            start == symbol.address(),
            "{} shares its section with another function",
            symbol.name()?
        );
    }
    Ok(())
}
