//! Keeps `tests/cases/closest.tsv`, the inputs nearest to a midpoint, as a short list for quick tests.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use briggs_harness::sweep::Sweep;
use briggs_harness::{Case, cases, oracle};
use rayon::prelude::*;

/// The cases kept for each function and width, and for each sweep of 2^32 inputs.
const KEPT: usize = 4;

/// A width, a function, and the fraction bits of a format that has its own sweep.
type Group = (u32, &'static str, Option<u32>);

/// Each case has its distance from a midpoint, as the n of 2^-n ULP.
pub struct Closest(BTreeMap<Group, Vec<(f64, Case)>>);

fn path() -> PathBuf {
    crate::workspace_root().join("tests/cases/closest.tsv")
}

impl Closest {
    /// Starts from the file, so that a run of some of the checks loses none of its rows.
    pub fn recorded() -> anyhow::Result<Self> {
        let (mut closest, rows) =
            (Self(BTreeMap::new()), cases::parse(&fs::read_to_string(path())?));
        closest.add(&Vec::from_iter(rows.into_iter().map(|(case, _)| case)));
        Ok(closest)
    }

    fn add(&mut self, cases: &[Case]) {
        let long = Vec::from_iter(Sweep::long());
        let ranked =
            cases.par_iter().filter_map(|case| Some((oracle::bits_from_midpoint(case)?, *case)));
        for (bits, case) in ranked.filter(|&(bits, _)| bits > 0.0).collect::<Vec<_>>() {
            let Case { function, input: format, .. } = case;
            let own = long.contains(&Sweep::of(function, format)).then_some(format.frac());
            let kept = self.0.entry((format.bits(), function.name(), own)).or_default();
            if kept.iter().all(|&(_, known)| known != case) {
                kept.push((bits, case));
                kept.sort_by(|a, b| b.0.total_cmp(&a.0));
                kept.truncate(KEPT);
            }
        }
    }

    /// Adds `cases`, and rewrites the file if any is among the nearest. So a run that is cut short keeps its finds.
    pub fn record(&mut self, cases: &[Case]) -> anyhow::Result<()> {
        let before = self.0.clone();
        self.add(cases);
        if self.0 == before {
            return Ok(());
        }
        let mut text = String::from(
            "# The inputs nearest to a midpoint, from `cargo xtask oracle`. Results are the oracle's.\n",
        );
        for (_, case) in self.0.values().flatten() {
            text += &(cases::row(case, oracle::answer(case)) + "\n");
        }
        Ok(fs::write(path(), text)?)
    }

    pub fn print_nearest(&self) {
        for width in [8, 16, 32] {
            let rows = self.0.values().flatten().filter(|(_, case)| case.input.bits() == width);
            let bits = rows.fold(0.0, |most, &(bits, _)| bits.max(most));
            println!("{width}-bit formats come within 2^-{bits:.1} ULP of a midpoint");
        }
    }
}
