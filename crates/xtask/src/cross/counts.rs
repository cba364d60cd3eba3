//! Instructions per call. They are deterministic, so the recorded ones hold the code against regressions.

use std::fs;

use anyhow::{Context, ensure};
use briggs_harness::manual;

use super::board::{Board, CORTEX_M0, CORTEX_M4, RV32I, build_example, inspect, is_soft_float};
use super::footprint;

pub const BOARDS: [Board; 3] = [CORTEX_M0, CORTEX_M4, RV32I];
const RECORD: &str = "benches/mcu/counts.tsv";
const HEADING: &str = "# core\tlibrary\tformats\tfunction\tmean\tmost of the random calls\tmost\n";
/// Another compiler may differ by this much.
const SLACK: f64 = 1.08;

/// The engine, function and formats of the calls that the manual opens with.
const IN_AN_INTERRUPT: [(&str, &str, &str); 6] = [
    ("Fast", "sin_cos_turns", "U0F16>I1F15"),
    ("Faithful<Fast>", "sin_cos_turns", "U0F32>I1F31"),
    ("Faithful<Fast>", "sin_cos", "I8F24"),
    ("Faithful<Fast>", "atan2", "I1F15>I3F13"),
    ("Faithful<Fast>", "atan2", "I8F24"),
    ("Faithful<Fast>", "phase", "I1F31>U0F32"),
];

struct Count {
    /// The core, library, formats and function.
    key: [String; 4],
    mean: u32,
    most_at_random: u32,
    most: u32,
}

fn parse(text: &str) -> anyhow::Result<Vec<Count>> {
    let count = |line: &str| {
        let [core, library, formats, function, mean, at_random, most] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let key = [core, library, formats, function].map(String::from);
        Some(Count {
            key,
            mean: mean.parse().ok()?,
            most_at_random: at_random.parse().ok()?,
            most: most.parse().ok()?,
        })
    };
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| count(line).with_context(|| format!("`{line}` is no count"))).collect()
}

fn measure(board: &Board, program: &str, features: &str) -> anyhow::Result<String> {
    let image = board.build(program, features)?;
    if features.contains("peers") {
        let is_noticed = inspect(&image)?.1.iter().any(|symbol| is_soft_float(symbol));
        ensure!(is_noticed, "libm's soft float went unnoticed");
    }
    Ok(board.run(&image)?.lines().map(|line| format!("{}\t{line}\n", board.name)).collect())
}

/// Fails if one of the main counts has grown past its record.
pub fn hold(boards: &[Board]) -> anyhow::Result<()> {
    let recorded = parse(&fs::read_to_string(crate::workspace_root().join(RECORD))?)?;
    for board in boards {
        let counts = parse(&measure(board, "counts", "")?)?;
        ensure!(!counts.is_empty(), "{} counted nothing", board.name);
        for Count { key, mean, most, .. } in &counts {
            let name = key.join(" ");
            let record = recorded.iter().find(|record| record.key == *key);
            let record = record.with_context(|| format!("{name} has no record in {RECORD}"))?;
            let holds = |now: u32, before: u32| f64::from(now) <= f64::from(before) * SLACK;
            ensure!(
                holds(*mean, record.mean) && holds(*most, record.most),
                "{name} takes {mean} instructions, and at most {most}; the record is {} and {}",
                record.mean,
                record.most
            );
        }
        println!("{}: all {} counts keep to their records", board.name, counts.len());
    }
    Ok(())
}

/// Counts everything, the peers too, and rewrites the record and the manual's tables.
pub fn record() -> anyhow::Result<()> {
    let mut text = String::from(HEADING);
    for board in &BOARDS {
        text += &measure(board, "counts", "peers")?;
    }
    for board in &BOARDS[..2] {
        text += &measure(board, "every_count", "")?;
    }
    fs::write(crate::workspace_root().join(RECORD), &text)?;
    let counts = parse(&text)?;
    let find = |key: [&str; 4]| counts.iter().find(|count| count.key == key);
    let cell = |core: &Board, library: &str, formats: &str, function: &str| {
        find([core.name, library, formats, function]).map_or(String::new(), |count| {
            match library.starts_with(char::is_lowercase) {
                true => count.mean.to_string(),
                false if library.starts_with("Faithful") => count.most.to_string(),
                false if formats == "I32F32" => {
                    format!("{} [{}] ({})", count.mean, count.most_at_random, count.most)
                }
                false => format!("{} ({})", count.mean, count.most),
            }
        })
    };
    let publish = |section, header: &[&str], rows: Vec<Vec<String>>| {
        let table = manual::table(header, rows.into_iter());
        println!("{table}");
        manual::replace_section("microcontrollers.md", section, &table)
    };

    let archive = build_example(CORTEX_M0.target, "sizes", "release", "")?.join("libsizes.a");
    let flash = |library: &str, formats: &str, function: &str| {
        footprint::of_call(&archive, &format!("{library} {formats} {function}"))
            .map(|bytes| bytes.to_string())
    };
    let between = |formats: &str| format!("`{}`", formats.replace('>', "` to `"));
    let steady = |(library, function, formats): (&str, &str, &str)| {
        let error = if library == "Fast" { "1/2" } else { "under 1" };
        let of = |core: &Board| find([core.name, library, formats, function]);
        let most = BOARDS[..2].iter().filter_map(|core| Some(of(core)?.most.to_string()));
        let names = [
            format!("`{}::{function}`", library.replace('<', "::<")),
            between(formats),
            error.into(),
        ];
        anyhow::Ok(
            names.into_iter().chain(most).chain([flash(library, formats, function)?]).collect(),
        )
    };
    let header =
        ["call", "formats", "error, ULP", "worst on Cortex-M0", "on Cortex-M4", "bytes of flash"];
    publish(
        "interrupt",
        &header,
        IN_AN_INTERRUPT.map(steady).into_iter().collect::<Result<_, _>>()?,
    )?;

    let fast = counts.iter().take_while(|count| count.key[1] == "Fast");
    let row = |Count { key: [_, _, formats, function], .. }: &Count| {
        let mut cells = vec![between(formats), function.clone()];
        for library in ["Fast", "Faithful<Fast>"] {
            cells.extend(BOARDS[..2].iter().map(|core| cell(core, library, formats, function)));
            // The functions of a slice are always correctly rounded, and are not weighed.
            cells.push(match matches!(function.as_str(), "norm" | "normalize") {
                true => String::new(),
                false => flash(library, formats, function)?,
            });
        }
        anyhow::Ok(cells)
    };
    let header = [
        "formats",
        "function",
        "`Fast` on M0",
        "on M4",
        "flash",
        "`Faithful<Fast>` on M0",
        "on M4",
        "flash",
    ];
    publish("fast", &header, fast.map(row).collect::<Result<_, _>>()?)?;

    let functions = ["exp", "ln", "sin_cos", "sqrt", "atan2", "cexp", "cln"];
    let libraries =
        ["Fast", "Cordic", "Bkm", "Approx<Cordic, U16>", "fixed_analytics", "cordic", "libm"];
    let header = [&["core", "library"], &functions[..]].concat();
    let rows = [&CORTEX_M0, &RV32I].into_iter().flat_map(|core| {
        libraries.map(|library| {
            let cells = functions.map(|function| cell(core, library, "I16F16", function));
            [core.name.into(), format!("`{library}`")].into_iter().chain(cells).collect()
        })
    });
    Ok(publish("engines", &header, rows.collect())?)
}
