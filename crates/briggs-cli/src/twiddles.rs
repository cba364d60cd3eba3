//! `briggs twiddles`.

use anyhow::ensure;
use briggs::dynamic;

use crate::format::Spelling;
use crate::names;
use crate::rom::{Destination, Entry, Table};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    Re,
    Im,
}

#[derive(clap::Args)]
pub struct Options {
    /// The length of the transform: any number from 1 up.
    n: u64,
    /// I16F16, u8f8, q15, Q1.31, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I1F15")]
    format: Spelling,
    /// exp(+2πi k/n), for the inverse transform.
    #[arg(long)]
    inverse: bool,
    /// Only the first entries, such as a half or an octant. A table has at most 16,777,216.
    #[arg(long)]
    count: Option<u64>,
    /// Only the real or only the imaginary parts.
    #[arg(long, ignore_case = true)]
    part: Option<Part>,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let Options { n, inverse, part, engine, .. } = *options;
    let rows = options.count.unwrap_or(n);
    ensure!(n > 0, briggs::Error::ZeroLength);
    ensure!((1..=n).contains(&rows), "--count must be from 1 to the length, {n}");
    let format = options.format.resolve();
    let kept = part.map_or(0..2, |part| part as usize..part as usize + 1);
    let columns = &["re", "im"][kept.clone()];
    let title = format!(
        "{} of exp({}2 pi i k/{n}) for k = 0..{}",
        if part.is_some() { columns[0] } else { "(re, im)" },
        if inverse { '+' } else { '-' },
        rows - 1
    );
    let limits = <[i128; 2]>::from(format.raw_limits());
    let table = Table { title, name: "TWIDDLES", columns, format: format.into(), rows };
    options.destination.write(&table, &mut |k| {
        let twiddle = dynamic::twiddle(engine.into(), if inverse { n - k } else { k }, n, format)?;
        let parts = twiddle.parts()[kept.clone()].to_vec();
        let saturated = twiddle.saturated() && parts.iter().any(|raw| limits.contains(raw));
        Ok(Entry { parts, saturated })
    })
}
