//! `briggs window`.

use anyhow::ensure;
use briggs::{Symmetry, Window, dynamic};

use crate::format::Spelling;
use crate::rom::{Destination, Entry, Table};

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
    #[command(flatten)]
    destination: Destination,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (n, rows) = (options.n, options.count.unwrap_or(options.n));
    ensure!(n > 0, briggs::Error::ZeroLength);
    ensure!((1..=n).contains(&rows), "--count must be from 1 to the length, {n}");
    let (window, name) = match options.window {
        Name::Hann => (Window::Hann, "Hann"),
        Name::Hamming => (Window::Hamming, "Hamming"),
        Name::Blackman => (Window::Blackman, "Blackman"),
        Name::BlackmanHarris => (Window::BlackmanHarris, "Blackman-Harris"),
        Name::FlatTop => (Window::FlatTop, "flat-top"),
    };
    let (symmetry, kind) = match options.symmetric {
        true => (Symmetry::Symmetric, "symmetric"),
        false => (Symmetry::Periodic, "periodic"),
    };
    let title = format!("the {kind} {name} window of {n} points, for k = 0..{}", rows - 1);
    let format = options.format.resolve();
    let table = Table { title, name: "WINDOW", columns: &["weight"], format: format.into(), rows };
    options.destination.write(&table, &mut |k| {
        let weight = dynamic::window(window, symmetry, k, n, format)?;
        Ok(Entry { parts: weight.parts().to_vec(), saturated: weight.saturated() })
    })
}
