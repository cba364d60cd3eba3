//! Puts the oracle's word on record: a digest of each sweep, and every hard case that a scan finds.
//! A correctly rounded result never changes, so each is worked out once. No engine is called here.

use std::ops::Range;

use briggs::dynamic::Function;
use briggs_harness::digest::{Digest, RUN};
use briggs_harness::nearest::{self, Scan};
use briggs_harness::records::Records;
use briggs_harness::sweep::Sweep;
use briggs_harness::{Answer, oracle, parse_function};
use indicatif::ProgressIterator;
use rayon::prelude::*;

#[derive(clap::Args)]
pub struct Options {
    /// Work these functions out again. The default is only what is not yet on record.
    #[arg(value_parser = parse_function)]
    functions: Vec<Function>,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let is_due = |records: &Records, function, name: &str| match &options.functions[..] {
        [] => records.get(name).is_none(),
        named => named.contains(&function),
    };
    let (mut hard, mut digests) = (Records::hard_cases(), Records::digests());

    let scans = nearest::scans().filter(|scan| is_due(&hard, scan.function, &scan.name()));
    for scan in Vec::from_iter(scans).into_iter().progress() {
        let found = find(&scan);
        let cases = Vec::from_iter(found.iter().flat_map(|&raw| scan.cases(raw)));
        let answers: Vec<Answer> = cases.par_iter().map(oracle::answer).collect();
        let digest = Digest::of(0..cases.len() as u64, |index| answers[index as usize]);
        let row = [digest.to_string()].into_iter().chain(found.iter().map(i64::to_string));
        hard.set(scan.name(), &Vec::from_iter(row))?;
    }

    let sweeps = Sweep::on_record().filter(|sweep| is_due(&digests, sweep.function, &sweep.name()));
    for sweep in Vec::from_iter(sweeps).into_iter().progress() {
        let blocks = Vec::from_iter(sweep.blocks()).into_par_iter();
        let row = blocks.map(|block| digest(sweep, block).to_string());
        digests.set(sweep.name(), &row.collect::<Vec<_>>())?;
    }
    Ok(())
}

/// The digest of the right answers in a block.
fn digest(sweep: Sweep, block: Range<u64>) -> Digest {
    use Function::*;
    let turns = matches!(
        sweep.function,
        Sin | Cos | SinCos | SinCosTurns | SinCosDegrees | Tan | Sinc | Silu | Gelu
    );
    let (ask, mut level) = (|index| sweep.case(index).expected(), None);
    Digest::of(block, |index| {
        // A run of 32-bit arguments has one sign. If the function only rises or only falls there, and has
        // the same answer at both ends, it has that answer throughout.
        if sweep.input.bits() == 32 && !turns && index.is_multiple_of(RUN as u64) {
            level = Some(ask(index)).filter(|&first| first == ask(index + RUN as u64 - 1));
        }
        level.unwrap_or_else(|| ask(index))
    })
}

/// The raw arguments whose results are within the scan's reach of a midpoint.
fn find(scan: &Scan) -> Vec<i64> {
    const PIECE: i64 = 1 << 24;
    let arguments = scan.arguments();
    let starts = Vec::from_iter(arguments.clone().step_by(PIECE as usize)).into_par_iter();
    starts.flat_map(|start| scan.nearest(start..arguments.end.min(start + PIECE))).collect()
}
