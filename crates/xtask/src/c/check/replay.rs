//! Builds and runs `crates/briggs-c/tests/replay.c`, which makes recorded calls and compares the results.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use briggs_c::{Passing, Shape};

use super::call::{Call, HEAD};
use crate::c::library::export::{Export, in_c};
use crate::c::paths;
use crate::cross::toolchain::capture;

/// What the program found of one function.
pub struct Tally {
    pub calls: u64,
    /// Over all its calls. Like the next, it is 0 but on a Cortex-M.
    pub instructions: u64,
    /// Those of the slowest call.
    pub most: u64,
}

impl Tally {
    pub fn mean(&self) -> f64 {
        self.instructions as f64 / self.calls as f64
    }
}

/// Calls, each under the name of the symbol that is to take it.
pub type Script<'a> = [(&'a str, &'a Call)];

/// The script in which each call goes to its own function.
pub fn script_of(calls: &[Call]) -> Vec<(&str, &Call)> {
    calls.iter().map(|call| (call.export.symbol.as_str(), call)).collect()
}

/// The program, built for one script.
pub struct Replay {
    pub program: PathBuf,
    records: PathBuf,
    count: u64,
}

impl Replay {
    /// Writes the script and builds the program in `folder`. `compiler` needs only the sources added,
    /// and `libraries` is the flags that find the header and the archives.
    pub fn build(
        script: &Script,
        folder: &Path,
        mut compiler: Command,
        libraries: &[String],
    ) -> anyhow::Result<Self> {
        let functions: BTreeMap<_, _> =
            script.iter().map(|&(name, call)| (name, &*call.export)).collect();
        let numbers: HashMap<_, _> = functions.keys().copied().zip(0..).collect();
        let records = script.iter().map(|(name, call)| call.record(numbers[name]));
        // MinGW would add the extension, and to the others it means nothing.
        let (program, path) = (folder.join("replay.exe"), folder.join("calls.bin"));
        fs::write(&path, records.collect::<Vec<_>>().concat())?;
        fs::write(folder.join("functions.inc"), adapters(&functions))?;
        compiler.arg(format!("-DRECORDS={:?}", fs::canonicalize(&path)?)).arg("-I").arg(folder);
        capture(
            compiler.arg(paths::source("tests/replay.c")).args(libraries).arg("-o").arg(&program),
        )?;
        Ok(Self { program, records: path, count: script.len() as u64 })
    }

    /// Runs the program through `run`, which must make every call.
    pub fn tallies(
        &self,
        run: impl Fn(&Path) -> anyhow::Result<String>,
    ) -> anyhow::Result<BTreeMap<String, Tally>> {
        let output = run(&self.program)?;
        let tally = |line: &str| {
            let [name, calls, instructions, most] = line.split('\t').collect::<Vec<_>>()[..] else {
                return None;
            };
            let (calls, instructions) = (calls.parse().ok()?, instructions.parse().ok()?);
            Some((name.to_owned(), Tally { calls, instructions, most: most.parse().ok()? }))
        };
        let tallies = output.lines().map(|line| tally(line).with_context(|| line.to_owned()));
        let tallies = tallies.collect::<anyhow::Result<BTreeMap<_, _>>>()?;
        let made: u64 = tallies.values().map(|tally| tally.calls).sum();
        ensure!(made == self.count, "the program made {made} of {} calls", self.count);
        Ok(tallies)
    }

    /// The comparison is worth something only if one wrong bit fails it. This spoils the records.
    pub fn check_that_it_can_fail(
        self,
        run: impl Fn(&Path) -> anyhow::Result<String>,
        (name, first): (&str, &Call),
    ) -> anyhow::Result<()> {
        let mut record = fs::read(&self.records)?;
        record.truncate(first.record(0).len());
        // This is the first byte of the memory as it is before the call, which the call cannot reach.
        record[HEAD] ^= 1;
        fs::write(&self.records, record)?;
        let failure = run(&self.program).err().context("a wrong bit went unnoticed")?;
        let failure = failure.to_string();
        ensure!(failure.contains(&format!("{name} differs")), "it failed otherwise: {failure}");
        Ok(())
    }
}

/// For each function, one that calls it on values in memory. Then a table of those.
fn adapters(functions: &BTreeMap<&str, &Export>) -> String {
    let mut text = String::new();
    for (&name, export) in functions {
        let arguments = export.parameters.iter().zip(1..).map(|(&(_, of), place)| match of.shape {
            _ if of.passing != Passing::Value => format!("at[{place}]"),
            Shape::Length => format!("(size_t)*(int64_t *)at[{place}]"),
            _ => format!("*({} *)at[{place}]", in_c(of)),
        });
        let (arguments, returns) = (arguments.collect::<Vec<_>>(), in_c(export.returns));
        // The library's own functions must be declared by its header.
        if name != export.symbol {
            text += &export.prototype(name);
        }
        text += &format!(
            "static void call_{name}(void *const *at) {{ *({returns} *)at[0] = {name}({}); }}\n",
            arguments.join(", ")
        );
    }
    text += "static const struct function FUNCTIONS[] = {\n";
    text.extend(functions.keys().map(|name| format!("    {{\"{name}\", call_{name}}},\n")));
    text + "};\n"
}
