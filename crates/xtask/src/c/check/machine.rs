//! Where the checks' C programs run, and how they are compiled and linked.

use std::path::Path;
use std::process::Command;

use crate::c::archive::target::Target;
use crate::c::{firmware, paths};
use crate::cross::board::{Board, CORTEX_M0, CORTEX_M4F, CORTEX_M23, CORTEX_M33, RV32IMC};
use crate::cross::toolchain::{self, capture};

/// The standard and the warnings under which the header must be clean.
pub const STRICT: [&str; 5] = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];

const SECURE_MEMORY: &str = "-Wl,--defsym=flash_start=0x10000000,--defsym=ram_start=0x38000000";
const RISC_V_MEMORY: &str = "-Wl,--defsym=__flash=0x80000000,--defsym=__flash_size=4M,\
    --defsym=__ram=0x80400000,--defsym=__ram_size=4M,--defsym=__stack_size=16K";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Machine {
    /// This machine, under the address and undefined-behaviour sanitizers, and through pkg-config and CMake.
    Host,
    /// Cortex-M0, with the budgets and the example.
    M0,
    /// Cortex-M4 with hard float.
    M4f,
    /// Cortex-M23, whose code runs on the Cortex-M33.
    M23,
    /// Cortex-M33 with hard float.
    M33,
    /// 32-bit RISC-V with a multiplier and compressed instructions.
    Rv32imc,
    /// 64-bit Windows, with MinGW under Wine.
    Windows,
}

impl Machine {
    /// Its board and the C compiler's flags for the core, if it is a Cortex-M.
    pub fn cortex(self) -> Option<(Board, &'static [&'static str])> {
        Some(match self {
            Self::M0 => (CORTEX_M0, &["-mcpu=cortex-m0", "-mfloat-abi=soft"]),
            Self::M4f => {
                (CORTEX_M4F, &["-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"])
            }
            Self::M23 => (CORTEX_M23, &["-mcpu=cortex-m23", "-mfloat-abi=soft", SECURE_MEMORY]),
            Self::M33 => (
                CORTEX_M33,
                &["-mcpu=cortex-m33", "-mfloat-abi=hard", "-mfpu=fpv5-sp-d16", SECURE_MEMORY],
            ),
            _ => return None,
        })
    }

    fn board(self) -> Option<Board> {
        if self == Self::Rv32imc { Some(RV32IMC) } else { self.cortex().map(|(board, _)| board) }
    }

    pub fn name(self) -> &'static str {
        self.board()
            .map_or(if self == Self::Windows { "Windows" } else { "host" }, |board| board.name)
    }

    pub fn target(self) -> anyhow::Result<String> {
        Ok(match self.board() {
            Some(board) => board.target.into(),
            None if self == Self::Windows => "x86_64-pc-windows-gnu".into(),
            None => Target::host()?.name,
        })
    }

    /// The longest transform that it runs. The boards have 64 KB of memory, which holds no longer a one twice over.
    pub fn most_points(self) -> usize {
        if self.board().is_some() { 1024 } else { 65_536 }
    }

    /// The compiler, set to link a program. On a Cortex-M, that can count its instructions.
    pub fn compiler(self) -> anyhow::Result<Command> {
        let found = |program: &str, packages: &[&str], flags: &[&str]| {
            toolchain::require(program, packages)?;
            let mut gcc = Command::new(program);
            gcc.args(STRICT).args(flags);
            Ok(gcc)
        };
        match (self, self.cortex()) {
            (_, Some((_, core))) => {
                let mut gcc = firmware::compiler(core)?;
                gcc.args(STRICT).args(["-O1", "-mno-unaligned-access", "-DCOUNTS_INSTRUCTIONS"]);
                gcc.arg(paths::source("tests/count.c"));
                Ok(gcc)
            }
            (Self::Rv32imc, _) => found(
                "riscv64-unknown-elf-gcc",
                &["gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf"],
                &[
                    "-march=rv32imc",
                    "-mabi=ilp32",
                    "--specs=picolibc.specs",
                    "--oslib=semihost",
                    "--crt0=semihost",
                    RISC_V_MEMORY,
                ],
            ),
            (Self::Windows, _) => {
                found("x86_64-w64-mingw32-gcc", &["gcc-mingw-w64-x86-64-win32"], &[])
            }
            _ => found(
                "gcc",
                &["gcc"],
                &["-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
            ),
        }
    }

    /// The lines with a tab that a program prints.
    pub fn run(self, program: &Path) -> anyhow::Result<String> {
        match self.board() {
            Some(board) => board.run(program),
            None if self == Self::Windows => {
                toolchain::require("wine", &["wine", "wine64"])?;
                let mut wine = Command::new("wine");
                // Without its browser and .NET, which it would fetch.
                wine.env("WINEDLLOVERRIDES", "mscoree,mshtml=").env("WINEDEBUG", "-all");
                wine.env("WINEPREFIX", paths::scratch(&self.target()?, "wine")?);
                let output = capture(wine.arg(program))?;
                Ok(Vec::from_iter(output.lines().filter(|line| line.contains('\t'))).join("\n"))
            }
            None => capture(&mut Command::new(program)),
        }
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
