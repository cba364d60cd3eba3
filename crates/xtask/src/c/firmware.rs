//! C programs for the emulated Cortex-M boards.

use std::path::Path;
use std::process::Command;

use super::library::{Library, Selection};
use super::{package, paths};
use crate::cross::board::CORTEX_M0;
use crate::cross::toolchain::{self, capture};

const COMPILER: &str = "arm-none-eabi-gcc";

fn require_compiler() -> anyhow::Result<()> {
    toolchain::require(COMPILER, &["gcc-arm-none-eabi", "libnewlib-arm-none-eabi"])
}

/// The compiler, set to link a program for a board. `cpu` is its flags for the core.
pub fn compiler(cpu: &[&str]) -> anyhow::Result<Command> {
    require_compiler()?;
    let mut gcc = Command::new(COMPILER);
    gcc.args(cpu).args(["-mthumb", "--specs=nano.specs", "--specs=rdimon.specs", "-nostartfiles"]);
    gcc.args(["-Wl,--gc-sections,--fatal-warnings", "-T"]).arg(paths::source("qemu/memory.ld"));
    gcc.arg(paths::source("qemu/startup.c"));
    Ok(gcc)
}

/// Builds the example and the functions that it calls, and runs it.
pub fn park() -> anyhow::Result<()> {
    let functions = ["sin_cos_turns", "phase", "cmul", "mul"].map(String::from).into();
    let library = Library::of(&Selection { functions, ..Selection::default() })?;
    park_on(&package::in_scratch(&library, CORTEX_M0.target)?)
}

/// Builds the example on the Cortex-M0 library in `package`, and runs it.
pub fn park_on(package: &Path) -> anyhow::Result<()> {
    require_compiler()?;
    toolchain::require("cmake", &["cmake"])?;
    toolchain::require("make", &["make"])?;
    let build = paths::scratch(CORTEX_M0.target, "park")?;
    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(paths::source("examples/park")).arg("-B").arg(&build);
    configure.arg("--toolchain").arg(paths::source("examples/park/cortex-m0.cmake"));
    capture(configure.arg(format!("-DCMAKE_PREFIX_PATH={}", package.display())))?;
    capture(Command::new("cmake").arg("--build").arg(&build))?;
    print!("{}", CORTEX_M0.run(&build.join("park"))?);
    Ok(())
}
