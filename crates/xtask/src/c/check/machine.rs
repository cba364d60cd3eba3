//! How the checks' C programs are compiled and linked.

use std::path::Path;
use std::process::Command;

use crate::c::{firmware, paths};
use crate::cross::board::{Board, CORTEX_M0, CORTEX_M4F};
use crate::cross::toolchain::{self, capture};

/// The standard and the warnings under which the header must be clean.
pub const STRICT: [&str; 5] = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];

/// A board, and the C compiler's flags for its core.
pub struct Core {
    pub board: Board,
    pub flags: &'static [&'static str],
}

pub const M0: Core = Core { board: CORTEX_M0, flags: &["-mcpu=cortex-m0", "-mfloat-abi=soft"] };

pub const M4F: Core = Core {
    board: CORTEX_M4F,
    flags: &["-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"],
};

impl Core {
    /// The compiler for a program that counts its instructions.
    pub fn compiler(&self) -> anyhow::Result<Command> {
        let mut gcc = firmware::compiler(self.flags)?;
        gcc.args(STRICT).args(["-O1", "-mno-unaligned-access", "-DCOUNTS_INSTRUCTIONS"]);
        gcc.arg(paths::source("tests/count.c"));
        Ok(gcc)
    }
}

/// The flags that find the header and the archive of a package, from its own pkg-config file.
pub fn link_flags(package: &Path) -> anyhow::Result<Vec<String>> {
    toolchain::require("pkg-config", &["pkg-config"])?;
    let mut query = Command::new("pkg-config");
    query.env("PKG_CONFIG_PATH", package.join("lib/pkgconfig"));
    let flags = capture(query.args(["--cflags", "--libs", "briggs"]))?;
    Ok(flags.split_whitespace().map(String::from).collect())
}
