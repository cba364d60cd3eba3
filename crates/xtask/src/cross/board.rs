//! The bare-metal targets: building an image, reading it, and running it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use object::{Object, ObjectSegment, ObjectSymbol};

use super::toolchain::{self, capture};

pub struct Board {
    pub name: &'static str,
    pub target: &'static str,
    emulator: &'static str,
    package: &'static str,
    /// `-icount` makes the timers count instructions.
    machine: &'static str,
}

pub const CORTEX_M0: Board = Board {
    name: "Cortex-M0",
    target: "thumbv6m-none-eabi",
    emulator: "qemu-system-arm",
    package: "qemu-system-arm",
    // The corpus links every function at every width, which outgrows a real micro:bit.
    machine: "-M microbit -global nrf51-soc.flash-size=4194304 -global nrf51-soc.sram-size=65536 -semihosting -icount shift=6",
};

pub const CORTEX_M3: Board = Board {
    name: "Cortex-M3",
    target: "thumbv7m-none-eabi",
    machine: "-M mps2-an385 -semihosting -icount shift=6",
    ..CORTEX_M0
};

pub const CORTEX_M4: Board = Board {
    name: "Cortex-M4",
    target: "thumbv7em-none-eabi",
    machine: "-M mps2-an386 -semihosting -icount shift=6",
    ..CORTEX_M0
};

pub const CORTEX_M4F: Board =
    Board { name: "Cortex-M4F", target: "thumbv7em-none-eabihf", ..CORTEX_M4 };

pub const RV32I: Board = Board {
    name: "RV32I",
    target: "riscv32i-unknown-none-elf",
    emulator: "qemu-system-riscv32",
    package: "qemu-system-misc",
    machine: "-M virt -bios none -icount shift=0",
};

/// It starts in the secure state, whose memory has addresses of its own.
pub const CORTEX_M33: Board = Board {
    name: "Cortex-M33",
    target: "thumbv8m.main-none-eabihf",
    machine: "-M mps2-an505 -semihosting -icount shift=6",
    ..CORTEX_M0
};

/// QEMU has no such core, but a Cortex-M33 runs its code.
pub const CORTEX_M23: Board =
    Board { name: "Cortex-M23", target: "thumbv8m.base-none-eabi", ..CORTEX_M33 };

pub const RV32IMC: Board = Board {
    name: "RV32IMC",
    target: "riscv32imc-unknown-none-elf",
    machine: "-M virt -cpu rv32,a=false,f=false,d=false -bios none -semihosting",
    ..RV32I
};

/// The folder for images.
pub fn scratch() -> PathBuf {
    crate::workspace_root().join("target/cross")
}

impl Board {
    /// Builds one program of `benches/mcu`.
    pub fn build(&self, program: &str, features: &str) -> anyhow::Result<PathBuf> {
        self.build_in(&scratch(), program, &["--features", features])
    }

    /// Builds a program in which every rounding test fails.
    pub fn build_forcing_every_pass(&self, program: &str) -> anyhow::Result<PathBuf> {
        let flag = "target.'cfg(all())'.rustflags=['--cfg=briggs_force_second_pass']";
        self.build_in(&scratch().join("forced"), program, &["--config", flag])
    }

    fn build_in(&self, folder: &Path, program: &str, options: &[&str]) -> anyhow::Result<PathBuf> {
        toolchain::require("ld.lld", &["lld"])?;
        let mut cargo = toolchain::cargo("build", self.target)?;
        cargo.current_dir(crate::workspace_root().join("benches/mcu")).args(options);
        capture(cargo.args(["--release", "--bin", program, "--target-dir"]).arg(folder))?;
        Ok(folder.join(self.target).join("release").join(program))
    }

    /// What a program prints. It must link no soft float.
    pub fn run_without_floats(&self, program: &str, features: &str) -> anyhow::Result<String> {
        let image = self.build(program, features)?;
        match inspect(&image)?.1.iter().find(|symbol| is_soft_float(symbol)) {
            Some(symbol) => {
                anyhow::bail!("on {}, {program} links the soft-float routine {symbol}", self.name)
            }
            None => self.run(&image),
        }
    }

    /// What the image prints.
    pub fn run(&self, image: &Path) -> anyhow::Result<String> {
        toolchain::require(self.emulator, &[self.package])?;
        let mut qemu = Command::new("timeout");
        qemu.args(["600", self.emulator, "-nographic", "-nic", "none"])
            .args(self.machine.split(' '))
            .arg("-kernel")
            .arg(image);
        let output = capture(&mut qemu)?;
        Ok(output
            .lines()
            .filter(|line| line.contains('\t'))
            .map(|line| format!("{line}\n"))
            .collect())
    }
}

/// `__aeabi_fmul`, `__aeabi_i2d`, `__adddf3`, `__fixsfsi` and their kin.
pub fn is_soft_float(symbol: &str) -> bool {
    let arm = symbol.strip_prefix("__aeabi_").is_some_and(|name| {
        name.starts_with(['f', 'd']) || name.ends_with("2f") || name.ends_with("2d")
    });
    arm || symbol.starts_with("__") && (symbol.contains("sf") || symbol.contains("df"))
        || symbol.contains("compiler_builtins5float")
}

/// The bytes of flash that an image fills, and the names of its symbols.
pub fn inspect(image: &Path) -> anyhow::Result<(u64, Vec<String>)> {
    let bytes = fs::read(image)?;
    let file = object::File::parse(&*bytes)?;
    let flash = file.segments().map(|segment| segment.file_range().1).sum();
    Ok((flash, file.symbols().filter_map(|symbol| Some(symbol.name().ok()?.to_owned())).collect()))
}

/// Builds an example of `benches/mcu` for a target that has no board, and gives the folder that holds it.
pub fn build_example(
    target: &str,
    example: &str,
    profile: &str,
    features: &str,
) -> anyhow::Result<PathBuf> {
    let mut cargo = toolchain::cargo("build", target)?;
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld");
    cargo.current_dir(crate::workspace_root().join("benches/mcu"));
    cargo.args(["--example", example, "--profile", profile, "--features", features]);
    capture(cargo.arg("--target-dir").arg(scratch()))?;
    Ok(scratch().join(target).join(profile).join("examples"))
}
