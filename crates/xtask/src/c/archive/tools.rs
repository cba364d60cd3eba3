//! The programs that come with a Rust toolchain.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;

use anyhow::ensure;

use crate::cross::toolchain::capture;

pub fn rustc_prints(request: &[&str]) -> anyhow::Result<String> {
    Ok(capture(Command::new("rustc").arg("--print").args(request))?.trim().to_owned())
}

/// `rust-lld` and `rust-objcopy`.
pub struct Tools {
    programs: PathBuf,
    libraries: PathBuf,
}

impl Tools {
    pub fn find() -> anyhow::Result<Self> {
        let libraries = PathBuf::from(rustc_prints(&["sysroot"])?).join("lib");
        let programs = libraries.join("rustlib").join(rustc_prints(&["host-tuple"])?).join("bin");
        for name in ["rust-lld", "rust-objcopy"] {
            ensure!(
                programs.join(format!("{name}{EXE_SUFFIX}")).exists(),
                "{} has no `{name}`; a toolchain from rustup does",
                programs.display()
            );
        }
        Ok(Self { programs, libraries })
    }

    /// The linker for ELF.
    pub fn linker(&self) -> Command {
        let mut linker = self.program("rust-lld");
        linker.args(["-flavor", "gnu"]);
        linker
    }

    pub fn objcopy(&self) -> Command {
        self.program("rust-objcopy")
    }

    fn program(&self, name: &str) -> Command {
        let mut command = Command::new(self.programs.join(name));
        // On Linux and macOS they load the compiler's LLVM, whose place rustup would have told them.
        for variable in ["LD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH"] {
            command.env(variable, &self.libraries);
        }
        command
    }
}
