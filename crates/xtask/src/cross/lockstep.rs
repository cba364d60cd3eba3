//! The `lockstep` example ends in the same state on the host and on Cortex-M.

use std::process::Command;

use anyhow::{bail, ensure};

use super::board::{CORTEX_M0, inspect};
use super::is_soft_float;
use super::toolchain::capture;

pub fn check() -> anyhow::Result<()> {
    let mut example = Command::new(env!("CARGO"));
    example.args([
        "run",
        "--quiet",
        "-p",
        "briggs",
        "--features",
        "simba",
        "--example",
        "lockstep",
    ]);
    let expected = capture(example.current_dir(crate::workspace_root()))?;
    let image = CORTEX_M0.build("lockstep", "simba")?;
    if let Some(symbol) = inspect(&image)?.1.iter().find(|symbol| is_soft_float(symbol)) {
        bail!("the lockstep image links the soft-float routine {symbol}");
    }
    let found = CORTEX_M0.run(&image)?;
    ensure!(
        !found.is_empty() && found == expected,
        "Cortex-M0 gives\n{found}but the host gives\n{expected}"
    );
    print!("the host and Cortex-M0 agree, with no soft float:\n{found}");
    Ok(())
}
