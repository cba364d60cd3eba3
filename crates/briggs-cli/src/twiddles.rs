//! `briggs twiddles`.

use anyhow::ensure;
use briggs::dynamic::{self, Format};
use briggs::fixed::types::{I1F15, I1F31};
use briggs::for_c::MULTIPLES;

use crate::format::Spelling;
use crate::names;
use crate::rom::{self, Destination, Entry, Table};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    Re,
    Im,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Order {
    /// By k.
    Natural,
    /// With the bits of each k reversed. The count must be a power of two.
    BitReversed,
    /// The table that the C library's briggs_fft and briggs_inverse_fft read.
    Fft,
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
    /// The order in which the entries are written.
    #[arg(long, default_value = "natural", ignore_case = true)]
    order: Order,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    #[command(flatten)]
    destination: Destination,
}

/// Refuses what would not be a table for the C library.
fn check_for_fft(options: &Options, format: Format) -> anyhow::Result<()> {
    let Options { n, inverse, count, part, .. } = *options;
    ensure!(
        n.is_power_of_two() && (2..=65_536).contains(&n),
        "--order fft needs a length that is a power of two from 2 to 65536, not {n}"
    );
    ensure!(
        [Format::of::<I1F15>(), Format::of::<I1F31>()].contains(&format),
        "--order fft needs a format that the C library transforms, I1F15 or I1F31, not {format}"
    );
    ensure!(
        !inverse && count.is_none_or(|count| count == n) && part.is_none(),
        "--order fft writes one whole table for both directions, so it takes no --inverse, --count or --part"
    );
    Ok(())
}

/// The k for which exp(-2πi k/n) is entry `index` of the C library's table.
///
/// The passes have legs that are n/4, n/16, … apart. Entry `leg` · `span` + j is -exp(2πi m j / (4 `span`)),
/// where m is the leg's multiple. The entries that no pass reads are -1.
fn in_fft_table(index: u64, n: u64) -> u64 {
    let mut spans = (2..=n.ilog2()).step_by(2).map(|shift| n >> shift);
    let parts = spans.find(|&span| span <= index).map_or(0, |span| {
        MULTIPLES[(index / span) as usize] as u64 * (index % span) * (n / (4 * span))
    });
    (n + n / 2 - parts) % n
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let Options { n, inverse, part, order, engine, .. } = *options;
    let rows = options.count.unwrap_or(n);
    ensure!(n > 0, briggs::Error::ZeroLength);
    ensure!((1..=n).contains(&rows), "--count must be from 1 to the length, {n}");
    let format = options.format.resolve();
    let kept = part.map_or(0..2, |part| part as usize..part as usize + 1);
    let columns = &["re", "im"][kept.clone()];
    let title = if order == Order::Fft {
        check_for_fft(options, format)?;
        format!("(re, im) of the table that briggs_fft reads, for up to {n} points")
    } else {
        format!(
            "{} of exp({}2 pi i k/{n}) for k = 0..{}",
            if part.is_some() { columns[0] } else { "(re, im)" },
            if inverse { '+' } else { '-' },
            rows - 1
        )
    };
    let k = |index| match order {
        Order::Fft => in_fft_table(index, n),
        _ if inverse => n - index,
        _ => index,
    };
    let order =
        if order == Order::BitReversed { rom::Order::BitReversed } else { rom::Order::Natural };
    let limits = <[i128; 2]>::from(format.raw_limits());
    let table = Table { title, name: "TWIDDLES", columns, format: format.into(), rows, order };
    options.destination.write(&table, &mut |index| {
        let twiddle = dynamic::twiddle(engine.into(), k(index), n, format)?;
        let parts = twiddle.parts()[kept.clone()].to_vec();
        let saturated = twiddle.saturated() && parts.iter().any(|raw| limits.contains(raw));
        Ok(Entry { parts, saturated })
    })
}
