//! Lays out the library as C build systems expect to find it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::{archive, header, paths};

/// The files that are copied from `crates/briggs-c/package`, and the folders that they go to.
const TEMPLATES: [(&str, &str); 3] = [
    ("briggs.pc", "lib/pkgconfig"),
    ("briggs-config.cmake", "lib/cmake/briggs"),
    ("briggs-config-version.cmake", "lib/cmake/briggs"),
];

/// Builds the library for `target` and writes it under `out`. A failed build writes nothing there.
pub fn write(target: &str, out: &Path) -> anyhow::Result<()> {
    let mut files = vec![
        (out.join("include"), "briggs.h", header::text()?.into_bytes()),
        (out.join("lib"), "libbriggs.a", fs::read(archive::build(target)?)?),
    ];
    let pointer_bytes = archive::pointer_bytes(target)?.to_string();
    for (name, folder) in TEMPLATES {
        let template = fs::read_to_string(paths::source(&format!("package/{name}.in")))?;
        let text = template
            .replace("@VERSION@", briggs_c::VERSION)
            .replace("@TARGET@", target)
            .replace("@POINTER_BYTES@", &pointer_bytes);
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
pub fn in_scratch(target: &str) -> anyhow::Result<PathBuf> {
    let folder = paths::scratch(target, "package")?;
    write(target, &folder)?;
    Ok(folder)
}
