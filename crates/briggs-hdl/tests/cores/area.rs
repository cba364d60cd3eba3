//! The cores that are meant to be small stay so, by Yosys's count of LUT4 on an iCE40.

use std::fs;
use std::process::Command;

use briggs_hdl::{Engine, Multiplier, Request, Rounding};

use crate::table::table;
use crate::{generate, request};

/// How many cells of each of some `kinds` the command `synthesis` makes.
fn cells<const N: usize>(request: &Request, synthesis: &str, kinds: [&str; N]) -> [u32; N] {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), generate(request).verilog()).unwrap();
    let script = format!("read_verilog core.v; {synthesis} -top {}; stat", request.name);
    let output = Command::new("yosys").args(["-p", &script]).current_dir(&folder).output();
    let log = String::from_utf8(output.expect("cannot run yosys").stdout).unwrap();
    let rows = log.rsplit_once("Number of cells:").unwrap().1.lines().skip(1);
    let rows = Vec::from_iter(rows.map_while(|line| line.trim().split_once(' ')));
    kinds.map(|kind| {
        let counts = rows.iter().filter(|row| row.0.starts_with(kind));
        counts.map(|row| row.1.trim().parse::<u32>().unwrap()).sum()
    })
}

fn luts(request: &Request) -> u32 {
    cells(request, "synth_ice40 -nobram", ["SB_LUT4"])[0]
}

#[test]
#[ignore = "needs Yosys"]
fn the_oscillator_and_the_root_by_digits() {
    let mut root = request("sqrt", "U4F12", "U2F14");
    (root.engine, root.rounding) = (Engine::Digits, Rounding::Nearest);
    let oscillator = |step| request("oscillator", step, "I1F15");
    for (request, most) in [(root, 450), (oscillator("U0F16"), 1250), (oscillator("U0F32"), 1500)] {
        let found = luts(&request);
        assert!((100..=most).contains(&found), "{found} for {request:?}");
    }
}

#[test]
#[ignore = "needs Yosys"]
fn tables_in_logic() {
    for (core, input, output, most_luts, most_clocks) in [
        ("sin_cos_turns", "U0F16", "I1F15", 680, 12),
        ("tanh", "I4F12", "I1F15", 750, 12),
        ("sigmoid", "I4F12", "U0F16", 780, 12),
        ("ln", "U4F12", "I5F11", 330, 14),
        ("gelu", "I4F12", "I4F12", 420, 12),
        ("tanh", "I3F5", "I1F7", 140, 4),
    ] {
        let request = table(core, input, output, Multiplier::Logic);
        let (found, clocks) = (luts(&request), generate(&request).latency());
        assert!(
            (50..=most_luts).contains(&found) && clocks <= most_clocks,
            "{core}: {found} / {clocks}"
        );
    }
}

#[test]
#[ignore = "needs Yosys"]
fn blocks_are_inferred_for_both_families() {
    let tanh = table("tanh", "I4F12", "I1F15", Multiplier::Dsp);
    for found in [
        cells(&tanh, "synth_ice40 -dsp", ["SB_LUT4", "SB_MAC16", "SB_RAM"]),
        cells(&tanh, "synth_xilinx -noiopad", ["LUT", "DSP48", "RAMB"]),
    ] {
        assert!(matches!(found, [1..=150, 1, 1..=10]), "{found:?}");
    }
}
