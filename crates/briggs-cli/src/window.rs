//! `briggs window`.

use anyhow::{Context, bail, ensure};
use briggs::{Symmetry, Window, dynamic};
use briggs_formula::Formula;

use crate::format::Spelling;
use crate::literal::Literal;
use crate::number::shown;
use crate::rom::{Destination, Entry, Order, Table};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    #[value(alias = "hanning")]
    Hann,
    Hamming,
    Blackman,
    #[value(aliases = ["blackmanharris", "blackman_harris"])]
    BlackmanHarris,
    #[value(aliases = ["flattop", "flat_top", "flattopwin"])]
    FlatTop,
    Kaiser,
}

#[derive(clap::Args)]
pub struct Options {
    #[arg(ignore_case = true)]
    window: Name,
    /// The length of the window: any number from 1 up.
    n: u64,
    /// I16F16, u8f8, q15, Q1.31, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I1F15")]
    format: Spelling,
    /// End as it starts, for filter design. Without this it is periodic, for spectra.
    #[arg(long)]
    symmetric: bool,
    /// Only the first entries, such as a half. A table has at most 16,777,216.
    #[arg(long)]
    count: Option<u64>,
    /// For kaiser: the shape, like 8.6 or 3pi. It is not rounded.
    #[arg(long)]
    beta: Option<String>,
    /// The order in which the entries are written.
    #[arg(long, default_value = "natural", ignore_case = true)]
    order: Order,
    #[command(flatten)]
    destination: Destination,
}

/// The Kaiser window as a formula in the index. `period` is the index at which it is back at its start.
fn kaiser(beta: &str, period: u64) -> anyhow::Result<Formula> {
    let unsigned = beta.strip_prefix('+').unwrap_or(beta);
    let value = Literal::rational(unsigned).or_else(|| Literal::multiple_of_pi(unsigned));
    let beta = value.map(|value| value.in_formula()).with_context(|| {
        format!(
            "--beta: '{}' is not a number from 0 up; write it like 8.6, 17/2 or 3pi",
            shown(beta)
        )
    })?;
    let text = match period {
        0 => "1".into(),
        _ => format!("i0({beta}*sqrt(1 - (2*i/{period} - 1)^2))/i0({beta})"),
    };
    text.parse().context("--beta")
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (n, rows) = (options.n, options.count.unwrap_or(options.n));
    ensure!(n > 0, briggs::Error::ZeroLength);
    ensure!((1..=n).contains(&rows), "--count must be from 1 to the length, {n}");
    let (window, name) = match (options.window, &options.beta) {
        (Name::Kaiser, Some(beta)) => {
            (None, format!("Kaiser (beta = {})", beta.replace('π', "pi")))
        }
        (Name::Kaiser, None) => bail!("the Kaiser window needs --beta, such as 8.6 or 3pi"),
        (_, Some(_)) => bail!("only the Kaiser window has a --beta"),
        (Name::Hann, _) => (Some(Window::Hann), "Hann".into()),
        (Name::Hamming, _) => (Some(Window::Hamming), "Hamming".into()),
        (Name::Blackman, _) => (Some(Window::Blackman), "Blackman".into()),
        (Name::BlackmanHarris, _) => (Some(Window::BlackmanHarris), "Blackman-Harris".into()),
        (Name::FlatTop, _) => (Some(Window::FlatTop), "flat-top".into()),
    };
    let (symmetry, kind) = match options.symmetric {
        true => (Symmetry::Symmetric, "symmetric"),
        false => (Symmetry::Periodic, "periodic"),
    };
    let title = format!("the {kind} {name} window of {n} points, for k = 0..{}", rows - 1);
    let (format, order) = (options.format.resolve(), options.order);
    let table =
        Table { title, name: "WINDOW", columns: &["weight"], format: format.into(), rows, order };
    if let Some(window) = window {
        return options.destination.write(&table, &mut |k| {
            let weight = dynamic::window(window, symmetry, k, n, format)?;
            Ok(Entry { parts: weight.parts().to_vec(), saturated: weight.saturated() })
        });
    }
    // Like the others, a window of one point is 1.
    let period = if options.symmetric || n == 1 { n - 1 } else { n };
    let formula = kaiser(options.beta.as_deref().unwrap_or_default(), period)?;
    let weights = briggs_formula::Table::new(&formula, rows, format.into())?;
    options.destination.write(&table, &mut |k| {
        let weight = weights.entry(k).with_context(|| format!("entry {k}"))?;
        Ok(Entry { parts: vec![weight.raw], saturated: weight.saturated })
    })
}
