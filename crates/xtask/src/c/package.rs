//! Lays out the library as C build systems expect to find it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::archive::target::Target;
use super::library::Library;
use super::{archive, header, paths};

/// The files that are copied from `crates/briggs-c/package`, and the folders that they go to.
const TEMPLATES: [(&str, &str); 3] = [
    ("briggs.pc", "lib/pkgconfig"),
    ("briggs-config.cmake", "lib/cmake/briggs"),
    ("briggs-config-version.cmake", "lib/cmake/briggs"),
];

/// Builds the library for `target` and writes it under `out`. A failed build writes nothing there.
pub fn write(library: &Library, target: &Target, out: &Path) -> anyhow::Result<()> {
    let source = String::from_iter(library.exports().map(|export| export.definition()));
    let symbols = Vec::from_iter(library.exports().map(|export| export.symbol.as_str()));
    eprintln!("building {} functions for {}", symbols.len(), target.name);
    let archive_name = target.archive_name("briggs");
    let mut files = vec![
        (out.join("include"), "briggs.h", header::text(library)?.into_bytes()),
        (out.join("lib"), &archive_name, archive::build(target, &source, &symbols)?),
    ];
    for (name, folder) in TEMPLATES {
        let text = paths::text(&format!("package/{name}.in"))?
            .replace("@VERSION@", briggs_c::VERSION)
            .replace("@TARGET@", &target.name)
            .replace("@ARCHIVE@", &archive_name)
            .replace("@POINTER_BYTES@", &target.pointer_bytes.to_string());
        files.push((out.join(folder), name, text.into_bytes()));
    }
    for (folder, name, contents) in files {
        let path = folder.join(name);
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&path, contents))
            .with_context(|| format!("could not write {}", path.display()))?;
    }
    Ok(())
}

/// Writes the library for `target` among the builds, and gives its folder.
pub fn in_scratch(library: &Library, target: &str) -> anyhow::Result<PathBuf> {
    let folder = paths::scratch(target, "package")?;
    write(library, &Target::named(target)?, &folder)?;
    Ok(folder)
}
