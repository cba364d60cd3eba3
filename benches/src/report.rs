//! The comparison tables of the docs.

use briggs::slice::{VectorLevel, vector_level};
use briggs_harness::manual;

use crate::charts;
use crate::entry::{Entry, PEERS};
use crate::span::Span;
use crate::timing::{Timing, Timings, figure, measure};

/// The level that the headline figures of the slice forms are for: the one that most users have.
fn usual_level() -> VectorLevel {
    match vector_level() {
        VectorLevel::Avx512 => VectorLevel::Avx2,
        level => level,
    }
}

/// A ratio on the typical span, and in brackets on the whole one where both ran there.
fn ratio(timings: &Timings, function: &str, format: &str, [ours, rival]: [&str; 2]) -> String {
    let on = |span: Span| {
        timings.ratio(function, format, &span.name(ours), &span.name(rival)).map(figure)
    };
    match (on(Span::Typical), on(Span::Whole)) {
        (Some(typical), Some(whole)) => format!("{typical} ({whole})"),
        (typical, _) => typical.unwrap_or_default(),
    }
}

fn calls(timings: &Timings) -> String {
    const FUNCTIONS: [&str; 8] = ["exp", "ln", "sinh", "sin_cos", "sqrt", "atan2", "tanh", "pow"];
    let row = |(format, rival): (&str, &str)| {
        let cell = |function| match rival {
            "" => timings
                .get(function, format, "Fast")
                .map_or(String::new(), |ours| ours.cell(false) + " ns"),
            _ => ratio(timings, function, format, ["Fast", rival]),
        };
        let label = if rival.is_empty() { format!("**`{format}`**") } else { format!("`{rival}`") };
        [label].into_iter().chain(FUNCTIONS.map(cell)).collect()
    };
    let rows = ["I16F16", "I32F32", "I64F64"]
        .map(|format| ["", "fixed_analytics", "g_math"].map(|rival| (format, rival)));
    let rows = rows.into_iter().flatten().map(row);
    let ran = |row: &Vec<String>| row[1..].iter().any(|cell| !cell.is_empty());
    manual::table(&[&[""][..], &FUNCTIONS].concat(), rows.filter(ran))
}

fn slices(timings: &Timings) -> String {
    const FUNCTIONS: [&str; 5] = ["exp", "ln", "sqrt", "sin_cos", "atan2"];
    let slice = format!("slice {}", usual_level());
    let row = |(format, rival): (&str, &str)| {
        let gain = |timing: &Timing| {
            Some((timings.ratio(timing.function, format, &slice, rival)?, timing.function))
        };
        let is_ours = |timing: &&Timing| timing.format == format && timing.name == slice;
        let mut gains: Vec<_> = timings.iter().filter(is_ours).filter_map(gain).collect();
        gains.sort_by(|a, b| a.0.total_cmp(&b.0));
        let median = figure(gains.get(gains.len() / 2)?.0);
        let least: Vec<_> =
            gains.iter().take(2).map(|(gain, name)| format!("{name} {}", figure(*gain))).collect();
        let against = if rival == "Fast" { "the scalar call" } else { "a loop over `f32`" };
        let cells = FUNCTIONS.map(|function| ratio(timings, function, format, [&slice, rival]));
        Some(
            [
                vec![format!("`{format}`"), against.into()],
                cells.into(),
                vec![median, least.join(", ")],
            ]
            .concat(),
        )
    };
    let rows = [
        ("I1F15", "Fast"),
        ("I1F31", "Fast"),
        ("I16F16", "Fast"),
        ("I32F32", "Fast"),
        ("I16F16", "f32"),
    ];
    let header = [&["format", "against"][..], &FUNCTIONS, &["median", "least"]].concat();
    manual::table(&header, rows.into_iter().filter_map(row))
}

/// Every row in which another library beats `Fast` on the typical span.
fn losses(timings: &Timings) -> String {
    let rows = timings.iter().filter_map(|peer| {
        let ours = timings.get(peer.function, &peer.format, "Fast")?;
        (PEERS.contains(&peer.name.as_str()) && peer.nanoseconds < ours.nanoseconds).then(|| {
            vec![
                peer.function.into(),
                peer.format.clone(),
                ours.cell(true),
                format!("`{}`", peer.name),
                peer.cell(true),
            ]
        })
    });
    manual::table(&["function", "format", "Fast", "loses to", "at"], rows)
}

/// Every function that a peer has, on one span.
fn peers(timings: &Timings, span: Span) -> String {
    let names = ["Fast"].iter().chain(&PEERS).map(|name| span.name(name)).collect::<Vec<_>>();
    timings.table(&names[1], &names.iter().map(String::as_str).collect::<Vec<_>>(), true)
}

fn approximations(timings: &Timings) -> String {
    let row = |bits: u32| {
        let cell = |function, engine| {
            timings
                .get(function, "I16F16", &format!("Approx<{engine}, U{bits}>"))
                .map(|timing| timing.cell(true))
        };
        Some(vec![
            bits.to_string(),
            cell("sin_cos", "Cordic")?,
            cell("sin_cos", "Bkm")?,
            cell("exp", "Cordic")?,
            cell("exp", "Bkm")?,
        ])
    };
    manual::table(
        &["Bits", "sin_cos, Cordic", "sin_cos, Bkm", "exp, Cordic", "exp, Bkm"],
        (8..=28).filter_map(row),
    )
}

/// How many times as fast `Approx` is as the correctly rounded call on its engine.
fn approximation_gains(timings: &Timings) -> String {
    const FUNCTIONS: [&str; 9] =
        ["exp", "ln", "sqrt", "div", "sinh", "sin_cos", "atan2", "cexp", "cln"];
    let row = |engine: &str| {
        let name = format!("Approx<{engine}, U16>");
        let cells = FUNCTIONS.map(|function| ratio(timings, function, "I16F16", [&name, engine]));
        [format!("`{name}`")].into_iter().chain(cells).collect()
    };
    manual::table(&[&[""][..], &FUNCTIONS].concat(), ["Fast", "Cordic", "Bkm"].into_iter().map(row))
}

/// Whether a table has more than its heading and the labels of its rows.
fn has_figures(table: &str) -> bool {
    let mut cells = table.lines().skip(2).flat_map(|line| line.split('|').skip(2));
    cells.any(|cell| cell.trim().starts_with(|first: char| first.is_ascii_digit()))
}

pub fn run(mut entries: Vec<Entry>, filter: Option<&str>) {
    if let Some(filter) = filter {
        entries.retain(|entry| {
            filter.split(',').any(|word| [entry.function, &entry.format].contains(&word))
        });
        if entries.is_empty() {
            eprintln!("`{filter}` names no function, such as exp, and no format, such as I16F16");
            std::process::exit(2);
        }
    }
    let timings = measure(entries, filter.is_none());
    let level = vector_level();
    let levels =
        |name: &str| ["AVX-512", "AVX2", "NEON", "scalar"].map(|level| format!("{name} {level}"));
    let lanes = |name: &str, others: &[&str]| {
        let levels = levels(name);
        let names: Vec<&str> =
            levels.iter().map(String::as_str).chain(others.iter().copied()).collect();
        timings.table(&format!("{name} {level}"), &names, false)
    };
    // A table with no page is only printed. The data file has its figures.
    let performance = Some("performance.md");
    let sections = [
        (performance, "calls", calls(&timings)),
        (performance, "slices", slices(&timings)),
        (performance, "losses", losses(&timings)),
        (performance, "approx", approximations(&timings)),
        (performance, "approx gains", approximation_gains(&timings)),
        (Some("transforms.md"), "times", lanes("briggs", &["CordicFft", "microfft", "rustfft"])),
        (Some("architecture.md"), "wide word", timings.table("bnum", &["briggs", "bnum"], false)),
        (None, "engines", timings.table("Cordic", &["Fast", "Cordic", "Bkm", "cordic"], false)),
        (None, "float lanes", lanes("slice", &["Fast", "f32"])),
        (None, "cordic lanes", lanes("Cordic slice", &["Cordic"])),
        (None, "bkm lanes", lanes("Bkm slice", &["Bkm"])),
        (None, "peers", peers(&timings, Span::Typical)),
        (None, "peers, whole", peers(&timings, Span::Whole)),
    ];
    for (page, section, table) in sections {
        if has_figures(&table) {
            println!("## {section}\n\n{table}");
        }
        if let (Some(page), None) = (page, filter) {
            manual::replace_section(page, section, &table).expect("the docs can be rewritten");
        }
    }
    if filter.is_none() {
        std::fs::write(manual::path("data/timings.tsv"), timings.data_file())
            .expect("the data file can be written");
        charts::draw(&timings, usual_level()).expect("the charts can be written");
    }
}
