//! Measures every function of the default library, and writes the figures into the docs.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use briggs_c::Kind;
use briggs_harness::manual;
use object::{Object, ObjectSection, SectionKind};

use super::arguments::{Signature, hard_cases};
use super::machine::Machine;
use super::replay::script_of;
use super::vectors::MEASURED;
use super::{budgets, functions, script, slow};
use crate::c::archive::tools::Tools;
use crate::c::library::{Library, Selection};
use crate::c::{package, paths};
use crate::cross::toolchain::capture;

/// The forms that have figures. The others are made of the plain one.
const KINDS: [Kind; 2] = [Kind::Plain, Kind::Faithful];
const COLUMNS: [&str; 6] =
    ["function", "flash on M0", "mean on M0", "worst on M0", "mean on M4F", "worst on M4F"];

pub fn record() -> anyhow::Result<()> {
    let library = Library::of(&Selection::default())?;
    let (hard, mut typical, mut slow) = (hard_cases(), Vec::new(), Vec::new());
    let mut falling_short = HashSet::new();
    for instance in &library.instances {
        typical.extend(script::typical_calls(instance, &KINDS)?);
        if let Some(function) = functions::computed(instance) {
            let signature = Signature::of(function, instance)?;
            let varied = signature.varied(&hard);
            let found = slow::search(&signature, &varied);
            falling_short.extend(found.falls_short.then_some(&instance.plain().symbol));
            let rows = functions::rows(instance, &signature, &[varied, found.arguments].concat())?;
            slow.extend(rows.iter().flat_map(|row| functions::scalar_calls(instance, row)));
        } else {
            let calls = script::array_calls(instance, MEASURED)?;
            slow.extend(calls.into_iter().filter(|call| call.has_only_length(MEASURED as i64)));
        }
    }
    slow.retain(|call| KINDS.contains(&call.export.kind));

    let exports = library.exports().filter(|export| KINDS.contains(&export.kind));
    let mut rows = Vec::from_iter(exports.map(|export| vec![export.symbol.clone()]));
    for machine in [Machine::M0, Machine::M4f] {
        let package = package::in_scratch(&library, &machine.target()?)?;
        let means = script::tallies(machine, &package, &script_of(&typical), &[])?;
        let worst = script::tallies(machine, &package, &script_of(&slow), &[])?;
        if machine == Machine::M0 {
            let lines = budgets::flash(&package)?.into_iter().map(|line| format!("- {line}\n"));
            manual::replace_section("c.md", "flash", &String::from_iter(lines))?;
            let tools = Tools::find()?;
            for row in &mut rows {
                row.push(flash(&tools, &package, &row[0])?.to_string());
            }
        }
        for row in &mut rows {
            let mean = means.get(&row[0]).map(|tally| format!("{:.0}", tally.mean()));
            let mark = if falling_short.contains(&row[0]) { "+" } else { "" };
            row.extend([mean.unwrap_or_default(), format!("{}{mark}", worst[&row[0]].most)]);
        }
    }
    for row in &mut rows {
        row[0] = row[0].replace("briggs_", "");
    }
    write(&rows)
}

/// The bytes of code and tables that a function reaches.
fn flash(tools: &Tools, package: &Path, symbol: &str) -> anyhow::Result<u64> {
    let image = paths::scratch(&Machine::M0.target()?, "flash")?.join("alone");
    let mut linker = tools.linker();
    linker.args(["--gc-sections", "--entry", symbol]).arg(package.join("lib/libbriggs.a"));
    capture(linker.arg("-o").arg(&image))?;
    let image = fs::read(image)?;
    let image = object::File::parse(&*image)?;
    let in_flash = [SectionKind::Text, SectionKind::ReadOnlyData, SectionKind::ReadOnlyString];
    Ok(image
        .sections()
        .filter(|section| in_flash.contains(&section.kind()))
        .map(|section| section.size())
        .sum())
}

/// Writes every row to the data file, and to the manual those of the functions that it names.
fn write(rows: &[Vec<String>]) -> anyhow::Result<()> {
    let lines = rows.iter().map(|row| row.join("\t") + "\n");
    let head = "# Bytes and instructions under QEMU, from `cargo xtask c check --record`. docs/c.md has the method.";
    fs::write(
        manual::path("data/c-costs.tsv"),
        format!("{head}\n{}\n{}", COLUMNS.join("\t"), String::from_iter(lines)),
    )?;

    manual::replace_section("c.md", "costs", "")?;
    let page = fs::read_to_string(manual::path("c.md"))?;
    let words = page.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let plain = |word: &str| {
        word.trim_start_matches("briggs_").trim_start_matches("try_").replace("_array_", "_")
    };
    let named: HashSet<_> = words.map(plain).collect();
    let mut rows = Vec::from_iter(rows.iter().filter(|row| named.contains(&row[0])).cloned());
    rows.sort();
    rows.iter_mut().for_each(|row| row[0] = format!("`{}`", row[0]));
    Ok(manual::replace_section("c.md", "costs", &manual::table(&COLUMNS, rows.into_iter()))?)
}
