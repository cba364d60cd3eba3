//! Builds and runs `crates/briggs-c/tests/replay.c`, which makes recorded calls and compares the results.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use briggs_c::{Declaration, Type};

use super::call::Call;
use crate::c::header::{prototype, spelling};
use crate::c::paths;
use crate::cross::toolchain::capture;

/// What the program found of one function.
pub struct Tally {
    pub calls: u64,
    /// Over all its calls. It is 0 on the host.
    pub instructions: u64,
}

/// Calls, each under the name of the symbol that is to take it.
pub type Script<'a> = [(String, &'a Call)];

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
            script.iter().map(|(name, call)| (name.as_str(), call.declaration)).collect();
        let numbers: HashMap<_, _> = functions.keys().copied().zip(0..).collect();
        let records = script.iter().map(|(name, call)| call.record(numbers[name.as_str()]));
        let (program, path) = (folder.join("replay"), folder.join("calls.bin"));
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
            let [name, calls, instructions] = line.split('\t').collect::<Vec<_>>()[..] else {
                return None;
            };
            let (calls, instructions) = (calls.parse().ok()?, instructions.parse().ok()?);
            Some((name.to_owned(), Tally { calls, instructions }))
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
        (name, first): &(String, &Call),
    ) -> anyhow::Result<()> {
        let mut record = fs::read(&self.records)?;
        record.truncate(first.record(0).len());
        *record.last_mut().context("there is no record")? ^= 1;
        fs::write(&self.records, record)?;
        let failure = run(&self.program).err().context("a wrong bit went unnoticed")?;
        let failure = failure.to_string();
        ensure!(failure.contains(&format!("{name} differs")), "it failed otherwise: {failure}");
        Ok(())
    }
}

/// For each function, one that calls it on values in memory. Then a table of those.
fn adapters(functions: &BTreeMap<&str, &Declaration>) -> String {
    let mut text = String::new();
    for (&name, declaration) in functions {
        let arguments = declaration.parameters.iter().zip(1..).map(|(&(_, of), place)| match of {
            Type::Input(_) | Type::Output(_) => format!("at[{place}]"),
            Type::Length => format!("(size_t)*(int64_t *)at[{place}]"),
            _ => format!("*({} *)at[{place}]", spelling(of)),
        });
        let (arguments, returns) = (arguments.collect::<Vec<_>>(), spelling(declaration.returns));
        // The library's own functions must be declared by its header.
        if name != declaration.name {
            text += &prototype(name, declaration);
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
