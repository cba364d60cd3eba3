//! AVR and MSP430, whose pointers have 16 bits.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use briggs::Error;
use briggs::dynamic::Function;
use briggs_harness::{Case, cases, format, inputs, manual, structured};
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSection};
use rayon::prelude::*;

use super::board::{build_example, scratch};
use super::corpus::signals;
use super::toolchain::{self, capture};

const CHIP: &str = "atmega1284p";

/// The arguments of an exported call, or what it leaves in their place.
type Words = [u32; 4];

pub fn compile() -> anyhow::Result<()> {
    for target in ["avr-none", "msp430-none-elf"] {
        build_example(target, "short_pointers", "release", "")?;
        println!("{target}: the main functions and the FFTs compile");
    }
    Ok(())
}

/// Checks every exported call, and returns the table of RAM.
pub fn run_on_avr() -> anyhow::Result<String> {
    toolchain::require("avr-gcc", &["gcc-avr", "avr-libc"])?;
    toolchain::require_file("/usr/bin/simavr", &["simavr"])?;
    let folder = build_example("avr-none", "short_pointers", "release", "every-function")?;
    let library = folder.join("libshort_pointers.a");
    let calls = exported_calls(&library)?;
    for function in Function::ALL {
        ensure!(
            calls.iter().any(|(_, case)| case.function == *function),
            "{function:?} is not exported"
        );
    }
    let hard = fs::read_to_string(crate::workspace_root().join("tests/cases/deepest.tsv"))?;
    let hard: Vec<Case> = cases::parse(&hard).into_iter().map(|(case, _)| case).collect();
    let counts =
        calls.par_iter().map(|(symbol, template)| check(&library, symbol, *template, &hard));
    let counts: Vec<_> = counts.collect();
    let failures =
        Vec::from_iter(counts.iter().filter_map(|count| Some(count.as_ref().err()?.to_string())));
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    let count: usize = counts.into_iter().flatten().sum();
    println!("AVR: {count} calls of {} typed functions give the oracle's results", calls.len());

    for (symbol, digest) in [("signals_q15", signals::in_q15()), ("signals_q31", signals::in_q31())]
    {
        let found = run(&link(&library, &[symbol], &[[0; 4]])?)?;
        ensure!(
            found == [[digest as u32, (digest >> 32) as u32, 0, 0]],
            "{symbol} differs from the host"
        );
    }
    println!("AVR: the FFTs give the host's bits");

    let row = |engine: &str| {
        let symbols = ["exp", "ln", "sin_cos"].map(|name| format!("{name}_{engine}_I16F16"));
        let image = fs::read(link(&library, &symbols.each_ref().map(String::as_str), &[[0; 4]])?)?;
        let image = object::File::parse(&*image)?;
        let size = |name| image.section_by_name(name).map_or(0, |section| section.size());
        anyhow::Ok(vec![
            format!("`{engine}`"),
            size(".data").to_string(),
            (size(".text") + size(".data")).to_string(),
        ])
    };
    let rows =
        ["Fast", "Cordic", "Bkm"].into_iter().map(row).collect::<anyhow::Result<Vec<_>>>()?;
    Ok(manual::table(&["engine", "RAM for tables", "flash"], rows.into_iter()))
}

/// The symbols of the form `function_engine_format`, each with a case of that function and format.
fn exported_calls(library: &Path) -> anyhow::Result<Vec<(String, Case)>> {
    let bytes = fs::read(library)?;
    let symbols = ArchiveFile::parse(&*bytes)?.symbols()?.context("the library has no index")?;
    let call = |symbol: &str| {
        let [name, _, function] = symbol.rsplitn(3, '_').collect::<Vec<_>>()[..] else {
            return None;
        };
        let (function, input) = (Function::from_name(function)?, format(name));
        Some((symbol.to_owned(), Case { function, input, output: input, raw: [0; 4] }))
    };
    Ok(symbols.filter_map(|symbol| call(str::from_utf8(symbol.ok()?.name()).ok()?)).collect())
}

/// Holds one call to the oracle on edges, near ties and random arguments, and says how many those were.
fn check(library: &Path, symbol: &str, template: Case, hard: &[Case]) -> anyhow::Result<usize> {
    let Case { function, input, output, .. } = template;
    let mut cases = Vec::from_iter(
        hard.iter().copied().filter(|&case| Case { raw: [0; 4], ..case } == template),
    );
    for all in [
        inputs::varied(function, input, output, 200),
        structured::candidates(function, input, output),
    ] {
        cases.extend(all.iter().step_by(all.len().div_ceil(60)));
    }
    // An exponent travels in a number of the format.
    cases.retain(|case| function != Function::Powi || case.raw[1].abs() < 128);
    let rows: Vec<Words> = cases.iter().map(|case| case.raw.map(|raw| raw as u32)).collect();
    let found = run(&link(library, &[symbol], &rows)?)?;
    ensure!(found.len() == cases.len(), "{symbol} stopped after {} calls", found.len());
    for (case, found) in cases.iter().zip(found) {
        let expected = match case.expected() {
            Ok(([first, second], false)) => [0, first as u32, second as u32, 0],
            Ok((_, true)) => [1, 0, 0, 0],
            Err(Error::Domain) => [2, 0, 0, 0],
            Err(_) => [3, 0, 0, 0],
        };
        ensure!(found == expected, "{symbol} gives {found:?} on AVR for {case}, not {expected:?}");
    }
    Ok(cases.len())
}

/// An image that holds all of `symbols`, and calls the first on each of `rows`.
fn link(library: &Path, symbols: &[&str], rows: &[Words]) -> anyhow::Result<PathBuf> {
    let folder = scratch().join("avr-images").join(symbols[0]);
    fs::create_dir_all(&folder)?;
    let lines = rows.iter().map(|[a, b, c, d]| format!("{{{a}u, {b}u, {c}u, {d}u}},\n"));
    fs::write(folder.join("rows.h"), lines.collect::<String>())?;
    let (mut gcc, image) = (Command::new("avr-gcc"), folder.join("image.elf"));
    gcc.args([format!("-mmcu={CHIP}"), format!("-DCALL={}", symbols[0])]);
    gcc.args(["-std=c99", "-Os", "-Wl,--gc-sections", "-I"]).arg(&folder);
    gcc.args(symbols.iter().map(|symbol| format!("-Wl,--undefined={symbol}")));
    gcc.arg(crate::workspace_root().join("benches/mcu/examples/short_pointers.c"));
    capture(gcc.arg(library).arg("-o").arg(&image))?;
    Ok(image)
}

/// The rows that an image prints.
fn run(image: &Path) -> anyhow::Result<Vec<Words>> {
    let output = capture(
        Command::new("timeout").args(["300", "simavr", "-m", CHIP, "-f", "16000000"]).arg(image),
    )?;
    let row = |line: &str| {
        let all = u128::from_str_radix(line.split_once('=')?.1.get(..32)?, 16).ok()?;
        Some([96, 64, 32, 0].map(|shift| (all >> shift) as u32))
    };
    Ok(output.lines().filter_map(row).collect())
}
