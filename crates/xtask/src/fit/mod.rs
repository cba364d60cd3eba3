//! What the functions of `briggs fit` cost on the Cortex-M0, and how long the command takes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, ensure};
use briggs_harness::manual;
use object::{Object, ObjectSection, SectionKind};

use crate::c::{firmware, paths};
use crate::cross::board::CORTEX_M0;
use crate::cross::toolchain::capture;

/// Functions and their formats. They are held to the budgets.
const SMOOTH: [[&str; 3]; 4] = [
    ["sin(2*pi*x)", "U0F16", "I1F15"],
    ["tanh(x)", "I4F12", "I1F15"],
    ["gelu(x)", "I4F12", "I4F12"],
    ["erf(x)", "I3F13", "I1F15"],
];

/// These have a pole or a vertical tangent, and are held only to a size.
const STEEP: [[&str; 3]; 4] = [
    ["sqrt(x)", "U0F16", "U0F16"],
    ["ln(x)", "U4F12", "I5F11"],
    ["x^(1/2.4)", "U0F16", "U0F16"],
    ["asin(x)", "I1F15", "I2F14"],
];

const MOST_INSTRUCTIONS: u32 = 60;
const CORE: [&str; 3] = ["-mcpu=cortex-m0", "-mthumb", "-Os"];

struct Cost {
    bytes: u64,
    /// The fewest and the most.
    instructions: [u32; 2],
    seconds: f64,
}

pub fn run() -> anyhow::Result<()> {
    let (briggs, mut rows, mut over) = (build_command()?, Vec::new(), Vec::new());
    for request @ [formula, input, output] in SMOOTH.into_iter().chain(STEEP) {
        let is_smooth = SMOOTH.contains(&request);
        let mut row = vec![format!("`{formula}`"), format!("`{input}` to `{output}`")];
        let faithful_bytes = if is_smooth { 1500 } else { 4000 };
        for (rounding, most_bytes) in [("nearest", 6000), ("faithful", faithful_bytes)] {
            let Cost { bytes, instructions: [least, most], seconds } =
                measure(&briggs, request, rounding)?;
            let counts = if least < most { format!("{least} to {most}") } else { most.to_string() };
            row.push(format!("{bytes} / {counts} / {seconds:.1}"));
            if bytes > most_bytes || is_smooth && most > MOST_INSTRUCTIONS {
                over.push(format!("{formula}, {rounding}"));
            }
        }
        rows.push(row);
    }
    let table = manual::table(&["function", "formats", "nearest", "faithful"], rows.into_iter());
    print!("{table}");
    ensure!(over.is_empty(), "these are over their budgets: {}", over.join("; "));
    Ok(manual::replace_section("fit.md", "costs", &table)?)
}

/// The command, as `cargo install` builds it.
fn build_command() -> anyhow::Result<PathBuf> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(crate::workspace_root()).args(["build", "--release", "-p", "briggs-cli"]);
    capture(cargo.args(["--target-dir", "target"]))?;
    Ok(crate::workspace_root().join("target/release/briggs"))
}

fn measure(
    briggs: &Path,
    [formula, input, output]: [&str; 3],
    rounding: &str,
) -> anyhow::Result<Cost> {
    let folder = paths::scratch(CORTEX_M0.target, "fit")?;
    let [source, object, image] = ["fitted.c", "fitted.o", "count"].map(|name| folder.join(name));

    // The shell's `time` gives the CPU time of all the command's threads.
    let mut timed = Command::new("bash");
    timed.env("LC_ALL", "C").args(["-c", r#"TIMEFORMAT='%U %S'; time "$@""#, "-"]).arg(briggs);
    timed.args(["fit", formula, "--format", input, "--output-format", output]);
    timed.args(["--rounding", rounding, "--name", "fitted", "--output"]).arg(&source);
    let times = capture(&mut timed)?;
    let times = times.lines().last().context("the shell gave no time")?.split(' ');
    let seconds = times.map(str::parse::<f64>).sum::<Result<_, _>>()?;

    let mut link = firmware::compiler(&CORE)?;
    capture(
        Command::new(link.get_program()).args(CORE).arg("-c").arg(&source).arg("-o").arg(&object),
    )?;
    let contents = fs::read(&object)?;
    let contents = object::File::parse(&*contents)?;
    let in_flash = [SectionKind::Text, SectionKind::ReadOnlyData];
    let sections = contents.sections().filter(|section| in_flash.contains(&section.kind()));
    let bytes = sections.map(|section| section.size()).sum();

    let c_type = |format: &str| if format.starts_with('U') { "uint16_t" } else { "int16_t" };
    link.args([format!("-DARGUMENT={}", c_type(input)), format!("-DRESULT={}", c_type(output))]);
    link.arg("-I").arg(paths::source("tests")).arg(paths::source("tests/count.c"));
    link.arg(crate::workspace_root().join("crates/xtask/src/fit/count.c"));
    capture(link.arg(&object).arg("-o").arg(&image))?;
    let counts = CORTEX_M0.run(&image)?;
    let (least, most) = counts.trim().split_once('\t').context("the image gave no counts")?;
    Ok(Cost { bytes, instructions: [least.parse()?, most.parse()?], seconds })
}
