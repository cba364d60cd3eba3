//! The measured tables of the docs that do not depend on the machine.

use std::fs;

use briggs::dynamic::probe::Probe;
use briggs::dynamic::{Function, Method};
use briggs::fixed::types::{I1F15, I1F31};
use briggs::{FftPlan, OctantTwiddles, Twiddles};
use briggs_harness::{bounds, format, inputs, manual, spectrum};
use rayon::prelude::*;

pub fn run() -> anyhow::Result<()> {
    fs::write(manual::path("data/bounds.tsv"), first_passes())?;
    for (section, table) in [("lengths", lengths()), ("plans", plans())] {
        println!("{table}");
        manual::replace_section("transforms.md", section, &table)?;
    }
    Ok(())
}

fn first_passes() -> String {
    let row = |&function: &Function| {
        let measure = |format| {
            let cases = inputs::scattered(function, format, format, 2000);
            let later = bounds::later_shares(function, format, 20_000, bounds::is_undecided);
            (bounds::worst_of_pass(&cases, Probe::first), later)
        };
        let all = bounds::FORMATS.map(format).map(measure);
        let line = |(i, method): (usize, &Method)| {
            let used = all.iter().map(|(worst, _)| worst[i].0).fold(0.0, f64::max);
            let most =
                all.iter().filter_map(|(_, later)| Some(later.as_ref()?[i])).reduce(f64::max);
            let percent = 100.0 * most.expect("some format holds the results");
            format!("{}\t{method:?}\t{used:.2}\t{percent:.2}\n", function.name())
        };
        Method::ALL.iter().enumerate().map(line).collect::<String>()
    };
    "# function\tengine\tshare of the bound\tlater passes, %\n".to_owned()
        + &Function::ALL.par_iter().map(row).collect::<String>()
}

/// The worst signal to noise of so many `signals`, at 1/`divisor` of full scale. At a power of two a plan has the
/// bits of `Fft`, whose tables would be slow to compile.
fn worst<T: briggs::Sample>(n: usize, signals: usize, divisor: i128) -> String {
    let mut plan = FftPlan::<T>::new(n).expect("the length is allowed");
    let of = |seed| spectrum::plan_snr(&mut plan, spectrum::noise_of_length(n, seed, divisor));
    let [forward, round_trip] =
        (0..signals).map(of).fold([f64::INFINITY; 2], |a, b| [a[0].min(b[0]), a[1].min(b[1])]);
    format!("{forward:.1} / {round_trip:.1}")
}

fn lengths() -> String {
    macro_rules! rows {
        ($($n:literal)*) => {[$(vec![
            $n.to_string(),
            worst::<I1F15>($n, 50, 1),
            worst::<I1F15>($n, 50, 100),
            worst::<I1F31>($n, 50, 1),
            size_of::<Twiddles<I1F15, $n>>().to_string(),
            size_of::<OctantTwiddles<I1F15, { $n / 8 }>>().to_string(),
        ]),*]};
    }
    let header =
        ["N", "Q15, dB", "Q15 at 1%, dB", "Q31, dB", "Q15 table, bytes", "Q15 octant, bytes"];
    manual::table(&header, rows!(16 64 256 512 1024 4096 16384 65536).into_iter())
}

fn plans() -> String {
    let row = |(n, factors): (usize, &str)| {
        vec![n.to_string(), factors.into(), worst::<I1F15>(n, 10, 1), worst::<I1F31>(n, 10, 1)]
    };
    let lengths = [
        (1000, "2³ · 5³"),
        (1009, "prime"),
        (1440, "2⁵ · 3² · 5"),
        (2187, "3⁷"),
        (4099, "prime"),
        (44_100, "2² · 3² · 5² · 7²"),
    ];
    manual::table(&["N", "factors", "Q15, dB", "Q31, dB"], lengths.into_iter().map(row))
}
