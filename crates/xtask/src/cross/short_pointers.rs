//! AVR and MSP430, whose pointers have 16 bits.

#[path = "../../../../benches/mcu/src/routines.rs"]
mod routines;

use std::collections::BTreeSet;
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
type Words = [i128; 4];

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
    check_refusal()?;
    let folder = build_example("avr-none", "short_pointers", "release", "every-function")?;
    let library = folder.join("libshort_pointers.a");
    check_sums(&library)?;
    for (index, (name, digest)) in routines::DIGESTS.into_iter().enumerate() {
        let found = run(&link(&library, &[&format!("digest_{index}")], &[[0; 4]])?)?;
        ensure!(found == [[digest().into(), 0, 0, 0]], "{name} differs from the host");
    }
    println!("AVR: {} digests of the other routines match the host", routines::DIGESTS.len());

    let calls = exported_calls(&library)?;
    for function in Function::ALL {
        ensure!(
            calls.iter().any(|(_, case)| case.function == *function),
            "{function:?} is not exported"
        );
    }
    let counts = calls.par_iter().map(|(symbol, template)| check(&library, symbol, *template));
    let counts: Vec<_> = counts.collect();
    let failures =
        Vec::from_iter(counts.iter().filter_map(|count| Some(count.as_ref().err()?.to_string())));
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    let count: usize = counts.into_iter().flatten().sum();
    println!("AVR: {count} calls of {} typed functions give the oracle's results", calls.len());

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

/// The functions in which an instruction takes a borrow for a carry. That is how the compiler's fault with
/// sums of 128 bits shows: it subtracts the negative of a constant from the low bytes, and adds the high ones.
fn adding_wrongly(library: &Path) -> anyhow::Result<BTreeSet<String>> {
    const STATUS_REGISTER: &str = "0x3f";
    let listing = capture(Command::new("avr-objdump").arg("--disassemble").arg(library))?;
    let (mut function, mut faulty) = ("", BTreeSet::new());
    let (mut is_borrow, mut saved) = (false, false);
    for line in listing.lines() {
        if let Some(name) = line.strip_prefix("Disassembly of section .text.") {
            (function, is_borrow) = (name.trim_end_matches(':'), false);
        }
        let mut fields = line.split('\t').skip(2).map(str::trim);
        let (operation, operands) = (fields.next().unwrap_or_default(), fields.next());
        let is_doubling =
            operands.and_then(|both| both.split_once(", ")).is_some_and(|(a, b)| a == b);
        match operation {
            "subi" | "sbci" | "sbiw" => is_borrow = true,
            "in" if line.contains(STATUS_REGISTER) => saved = is_borrow,
            "out" if line.contains(STATUS_REGISTER) => is_borrow = saved,
            // A register added to itself is a rotation, which may start from any carry.
            "adc" if is_doubling => is_borrow = false,
            "adc" if is_borrow => _ = faulty.insert(function.to_owned()),
            "add" | "adiw" | "sub" | "cp" | "cpi" | "neg" | "com" | "lsr" | "asr" | "ror" => {
                is_borrow = false
            }
            _ => {}
        }
    }
    Ok(faulty)
}

/// No code of ours may have that fault.
fn check_sums(library: &Path) -> anyhow::Result<()> {
    let (floats, ours): (Vec<_>, Vec<_>) = adding_wrongly(library)?
        .into_iter()
        .partition(|name| ["tf3", "f128", "fmod"].iter().any(|end| name.ends_with(end)));
    ensure!(ours.is_empty(), "these add wrongly on AVR: {ours:#?}");
    // The compiler's own routines for floats of 128 bits, which nothing here calls, show that the search works.
    ensure!(
        !floats.is_empty(),
        "the search found no wrong sum; if the compiler is mended, drop the ways round it"
    );
    println!("AVR: no sum is compiled wrongly");
    Ok(())
}

/// A transform that would have it must not compile.
fn check_refusal() -> anyhow::Result<()> {
    let refusal = build_example("avr-none", "short_pointers", "release", "wide-fft").err();
    let refusal = refusal.context("a transform of 64-bit samples compiles")?.to_string();
    ensure!(refusal.contains("adds 128-bit integers wrongly"), "it failed otherwise: {refusal}");
    println!("AVR: a transform of 64-bit samples is refused");
    Ok(())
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
fn check(library: &Path, symbol: &str, template: Case) -> anyhow::Result<usize> {
    let Case { function, input, output, .. } = template;
    let mut cases = cases::among("deepest", function, input, output);
    for all in [
        inputs::varied(function, input, output, 200),
        structured::candidates(function, input, output),
    ] {
        cases.extend(all.iter().step_by(all.len().div_ceil(60)));
    }
    // An exponent travels in a number of the format.
    cases.retain(|case| function != Function::Powi || case.raw[1].abs() < 128);
    let rows: Vec<Words> = cases.iter().map(|case| case.raw).collect();
    let found = run(&link(library, &[symbol], &rows)?)?;
    ensure!(found.len() == cases.len(), "{symbol} stopped after {} calls", found.len());
    for (case, found) in cases.iter().zip(found) {
        let expected = match case.expected() {
            Ok(([first, second], false)) => [0, first, second, 0],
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
    let lines = rows.iter().map(|row| {
        let bytes = row.iter().flat_map(|word| word.to_le_bytes());
        format!("{{{}}},\n", bytes.map(|byte| format!("{byte},")).collect::<String>())
    });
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
        let digits = line.split_once('=')?.1;
        let word = |i: usize| {
            Some(u128::from_str_radix(digits.get(32 * i..)?.get(..32)?, 16).ok()? as i128)
        };
        Some([word(0)?, word(1)?, word(2)?, word(3)?])
    };
    Ok(output.lines().filter_map(row).collect())
}
