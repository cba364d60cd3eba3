//! A Rust target that the library can be built for.

use anyhow::{Context, ensure};

use super::tools::rustc_prints;

pub struct Target {
    pub name: String,
    pub pointer_bytes: u32,
}

impl Target {
    /// This machine.
    pub fn host() -> anyhow::Result<Self> {
        Self::named(&rustc_prints(&["host-tuple"])?)
    }

    pub fn named(name: &str) -> anyhow::Result<Self> {
        ensure!(
            rustc_prints(&["target-list"])?.lines().any(|line| line == name),
            "Rust has no target `{name}`; docs/c.md says which to take, and `rustc --print target-list` has them all"
        );
        ensure!(
            !["avr", "msp430", "xtensa"].iter().any(|core| name.starts_with(core)),
            "the C library cannot be built for {name}; `briggs fit` writes a function in C for any core"
        );
        let is_foreign = ["apple", "uefi", "wasm"].iter().any(|other| name.contains(other));
        let facts = rustc_prints(&["cfg", "--target", name])?;
        let bits = facts.lines().find_map(|line| line.strip_prefix("target_pointer_width="));
        let bits: u32 = bits.context("rustc gives no pointer width")?.trim_matches('"').parse()?;
        let target = Self { name: name.into(), pointer_bytes: bits / 8 };
        ensure!(
            !is_foreign && (bits == 64 || !target.is_windows()),
            "the C library is built for 64-bit Windows and for targets whose objects are ELF, and {name} is neither; \
             name your board's with --target"
        );
        Ok(target)
    }

    /// Whether its objects are COFF. Those of the others are ELF.
    pub fn is_windows(&self) -> bool {
        self.name.contains("-windows")
    }

    pub fn is_msvc(&self) -> bool {
        self.name.ends_with("-msvc")
    }

    pub fn is_arm(&self) -> bool {
        self.name.starts_with("thumb") || self.name.starts_with("arm")
    }

    pub fn is_bare_metal(&self) -> bool {
        self.name.contains("-none")
    }

    /// The file in which its linkers look for a library.
    pub fn archive_name(&self, library: &str) -> String {
        if self.is_msvc() { format!("{library}.lib") } else { format!("lib{library}.a") }
    }
}
