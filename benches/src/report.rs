//! The comparison tables of the docs.

use briggs::slice::vector_level;
use briggs_harness::manual;

use crate::charts;
use crate::entry::Entry;
use crate::timing::{Timings, figure, measure};

/// Ours, the rival, the formats and the functions.
type Match<'a> = (&'a str, &'a str, &'a str, &'a str);

fn ratios(timings: &Timings) -> String {
    let best = |name: &str| format!("{name} {}", vector_level());
    let (slice, cordic, bkm) = (best("slice"), best("Cordic slice"), best("Bkm slice"));
    let matches: &[Match] = &[
        ("Fast", "fixed_analytics", "I16F16,I32F32,I64F64", "exp,ln,sinh,sin_cos"),
        ("Fast", "fixed_analytics", "I16F16,I32F32", "atan2,tanh,pow,cexp,cln"),
        ("Fast", "fixed_analytics", "I16F16,I32F32,I64F64", "sqrt"),
        ("Fast", "fixed", "I16F16,I32F32,I64F64", "div"),
        ("Cordic", "cordic", "I16F16", "sin_cos,atan2,exp"),
        (&slice, "f32", "I16F16", "exp,ln,sin_cos,atan2,tanh"),
        (&cordic, "Cordic", "I8F8,I16F16", "sin_cos,rotate,to_polar"),
        (&bkm, "Bkm", "I8F8,I16F16", "cexp"),
    ];
    let rows = matches.iter().flat_map(|&(ours, rival, formats, functions)| {
        formats.split(',').filter_map(move |format| {
            let ratio = |function: &str| {
                let ratio = timings.get(function, format, rival)?.nanoseconds
                    / timings.get(function, format, ours)?.nanoseconds;
                Some(format!("{function} {}", figure(ratio)))
            };
            let ratios: Vec<_> = functions.split(',').filter_map(ratio).collect();
            (!ratios.is_empty()).then(|| {
                vec![format!("`{ours}`"), format.into(), format!("`{rival}`"), ratios.join(", ")]
            })
        })
    });
    manual::table(&["ours", "format", "against", "times as fast"], rows)
}

/// Every row in which another library beats `Fast`.
fn losses(timings: &Timings) -> String {
    let rows = timings.iter().filter_map(|peer| {
        let ours = timings.get(peer.function, &peer.format, "Fast")?;
        let is_peer = peer.name.starts_with(char::is_lowercase) && !peer.name.starts_with("slice");
        (is_peer && peer.nanoseconds < ours.nanoseconds).then(|| {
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

pub fn run(mut entries: Vec<Entry>, filter: Option<&str>) {
    if let Some(filter) = filter {
        entries.retain(|entry| {
            filter.split(',').any(|word| [entry.function, &entry.format].contains(&word))
        });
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
    let sections = [
        ("performance.md", "ratios", ratios(&timings)),
        ("performance.md", "losses", losses(&timings)),
        ("timings.md", "engines", timings.table("Cordic", &["Fast", "Cordic", "Bkm"], false)),
        ("timings.md", "float lanes", lanes("slice", &["Fast", "f32"])),
        ("timings.md", "cordic lanes", lanes("Cordic slice", &["Cordic"])),
        ("timings.md", "bkm lanes", lanes("Bkm slice", &["Bkm"])),
        (
            "timings.md",
            "peers",
            timings.table(
                "fixed_analytics",
                &["Fast", "fixed_analytics", "g_math", "cordic", "f32"],
                true,
            ),
        ),
        ("transforms.md", "times", lanes("briggs", &["CordicFft", "microfft", "rustfft"])),
        ("architecture.md", "wide word", timings.table("bnum", &["briggs", "bnum"], false)),
    ];
    println!("## Approx\n\n{}", approximations(&timings));
    for (page, section, table) in sections {
        println!("## {section}\n\n{table}");
        if filter.is_none() {
            manual::replace_section(page, section, &table).expect("the docs can be rewritten");
        }
    }
    if filter.is_none() {
        charts::draw(&timings).expect("the charts can be written");
    }
}
