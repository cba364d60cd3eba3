//! The Verilog and the VHDL pass lint and their own benches, which hold them to the model and to the
//! library.

use std::fs;
use std::process::Command;

use briggs_hdl::{Architecture, Core, Request, Rounding};
use fastrand::Rng;

use crate::{catalogue, generate, input_bits, is, random_format, request, suitable};

/// A core and its bench in one language.
#[derive(Clone)]
struct Files {
    extension: &'static str,
    core: String,
    bench: String,
}

impl Files {
    fn verilog(core: &Core, cases: usize) -> Self {
        Self { extension: "v", core: core.verilog(), bench: core.testbench(cases) }
    }

    fn vhdl(core: &Core, cases: usize) -> Self {
        Self {
            extension: "vhd",
            core: core.vhdl().unwrap(),
            bench: core.vhdl_testbench(cases).unwrap(),
        }
    }

    /// Runs each line in a folder that has them. Gives the output of the last, or of the first to
    /// fail or to warn.
    fn run(&self, lines: &[&str]) -> Result<String, String> {
        let (folder, mut said) = (tempfile::tempdir().unwrap(), String::new());
        for (name, text) in [("core", &self.core), ("bench", &self.bench)] {
            fs::write(folder.path().join(name).with_extension(self.extension), text).unwrap();
        }
        for line in lines {
            let (program, arguments) = line.split_once(' ').unwrap();
            let output =
                Command::new(program).args(arguments.split(' ')).current_dir(&folder).output();
            let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
            said = String::from_utf8([output.stdout, output.stderr.clone()].concat()).unwrap();
            if !output.status.success() || !output.stderr.is_empty() {
                return Err(said);
            }
        }
        Ok(said)
    }

    /// Runs the bench of the module `name`, and in VHDL by the standard of that year.
    fn simulate(&self, name: &str, year: &str) -> Result<String, String> {
        match self.extension {
            "v" => self.run(&[
                "iverilog -g2005 -Wall -Wno-sensitivity-entire-array -o bench core.v bench.v",
                "vvp -n bench",
            ]),
            _ => self
                .run(&[&format!("ghdl -c --std={year} -Wunused core.vhd bench.vhd -r {name}_tb")]),
        }
    }
}

/// Verilator lints the Verilog. GHDL runs the VHDL by one standard, and analyses it by the other.
#[track_caller]
pub fn assert_passes(request: &Request, cases: usize) {
    let core = generate(request);
    let (verilog, vhdl) = (Files::verilog(&core, cases), Files::vhdl(&core, cases));
    let [one, other] = if core.latency().is_multiple_of(2) { ["93", "08"] } else { ["08", "93"] };
    let outcomes = [
        (verilog.run(&["verilator --lint-only -Wall core.v bench.v"]), ""),
        (verilog.simulate(&request.name, ""), "PASS"),
        (vhdl.run(&[&format!("ghdl -a --std={other} core.vhd bench.vhd")]), ""),
        (vhdl.simulate(&request.name, one), "PASS"),
    ];
    for (outcome, start) in outcomes {
        let passed =
            outcome.as_ref().is_ok_and(|said| said.starts_with(start) && said.lines().count() < 2);
        let command = verilog.core.lines().nth(3).unwrap();
        assert!(passed, "{command}\n{}", outcome.unwrap_or_else(|said| said));
    }
}

/// Each core in usual formats, and then with options: either narrow and correctly rounded, or in a
/// wide and odd pair of formats.
fn every_core(architecture: Architecture, cases: usize) {
    let mut random = Rng::with_seed(architecture as u64);
    for (number, mut usual) in suitable("I4F9", "I5F8").into_iter().enumerate() {
        usual.architecture = architecture;
        // These differ from `amplitude_to_db` and `db_to_amplitude` only in constants and binary points.
        let is_twin = ["log10", "power_to_db", "db_to_power"].iter().any(|twin| is(&usual, twin));
        if !is_twin {
            assert_passes(&usual, cases);
        }

        let is_wide = (number + architecture as usize).is_multiple_of(2);
        let mut odd = loop {
            let [input, output] = [25..=32, 4..=32].map(|bits| random_format(&mut random, bits));
            let output = format!("{output}+{}", random.u32(..16).saturating_sub(10));
            let (input, output) = if is_wide { (&*input, &*output) } else { ("I1F4", "U2F5") };
            let odd = catalogue(input, output).remove(number);
            // An oscillator with this many bits of phase takes seconds to size.
            if odd.check().is_ok()
                && !(odd.name.ends_with("oscillator") && (17..25).contains(&odd.input.frac()))
            {
                break odd;
            }
        };
        (odd.architecture, odd.tlast, odd.tuser_bits) =
            (architecture, random.bool(), random.u32(..4).pow(4));
        if architecture == Architecture::Pipelined {
            odd.steps_per_stage = random.u32(1..=4);
        }
        if input_bits(&odd) <= 10 {
            odd.rounding = Rounding::Nearest;
        }
        if !is_twin {
            assert_passes(&odd, if is_wide { cases / 8 + 2 } else { cases });
        }
    }
}

#[test]
#[ignore = "needs the simulators"]
fn every_core_pipelined() {
    every_core(Architecture::Pipelined, 160);
}

#[test]
#[ignore = "needs the simulators"]
fn every_core_iterative() {
    every_core(Architecture::Iterative, 64);
}

#[test]
#[ignore = "needs the simulators"]
fn every_core_unrolled() {
    every_core(Architecture::Unrolled, 120);
}

#[test]
#[ignore = "needs the simulators"]
fn every_core_serial() {
    every_core(Architecture::Serial, 10);
}

#[test]
#[ignore = "needs the simulators"]
fn cores_with_next_to_nothing_in_them_and_awkward_names() {
    let names = [
        ["valid", "X", "unused"],
        ["step", "hex", "key"],
        ["evaluate", "d0", "length"],
        ["place", "Bits", "b0"],
    ];
    for (&architecture, names) in Architecture::ALL.iter().zip(names) {
        // Whole turns, so the argument is never read; a turn by nothing, so there is no step; and a
        // phase that is always 0.
        let mut requests = [
            request("sin_cos_turns", "I4F0", "I2F2"),
            request("rotate", "U4F0", "U4F0"),
            request("phase", "I4F0", "U4F0"),
        ];
        requests[1].angle = "0".parse().ok();
        for (mut request, name) in requests.into_iter().zip(names) {
            (request.architecture, request.name) = (architecture, name.into());
            assert_passes(&request, 16);
        }
    }
}

#[test]
#[ignore = "needs the simulators"]
fn long_phase_words_and_results_of_two_widths() {
    // With 24 bits of arguments or just under, each architecture would be sized on millions of inputs.
    let mut polar = request("to_polar_turns", "I1F13", "U1F7");
    polar.angle_format = Some(briggs_harness::format("I0F20"));
    for (number, &architecture) in Architecture::ALL.iter().enumerate() {
        let oscillator =
            request("oscillator", ["U0F64", "I0F64", "U0F48", "I2F50"][number], "I1F9");
        for mut request in [oscillator, polar.clone()] {
            request.architecture = architecture;
            assert_passes(&request, 16);
        }
    }
}

#[test]
#[ignore = "needs the simulators"]
fn a_pipeline_of_one_stage() {
    let mut request = request("oscillator", "I0F6+3", "I1F7");
    (request.steps_per_stage, request.tlast, request.tuser_bits) = (1000, true, 200);
    assert_passes(&request, 64);
}

#[test]
#[ignore = "needs the simulators"]
fn a_core_may_stand_beside_a_file_that_has_a_timescale() {
    let core = generate(&request("sqrt", "U4F4", "U2F6"));
    let bench = "`timescale 1ns / 1ps\nmodule bench;\nendmodule\n".into();
    let files = Files { bench, ..Files::verilog(&core, 1) };
    let lint = "verilator --lint-only -Wall -Wno-MULTITOP core.v bench.v";
    files.run(&[lint, "iverilog -Wall core.v bench.v"]).unwrap();
}

#[test]
#[ignore = "needs the simulators"]
fn the_bench_catches_each_kind_of_fault() {
    // The right and the wrong Verilog, the same in VHDL, and what the bench may say.
    let faults = [
        [
            "advance ? newest : spare",
            "newest",
            "choose(advance, newest, spare)",
            "newest",
            "limits|tuser|tlast",
        ],
        [" || !advance;", ";", " or not advance;", ";", "withdrawn"],
        [
            "aresetn && offering",
            "offering === 1'b1",
            "aresetn and offering",
            "to_stdulogic(to_bit(offering))",
            "high in reset",
        ],
        [
            "(!aresetn) valid",
            "(^valid === 1'bx) valid",
            "aresetn = '0' then\n        valid",
            "valid(0) = 'U' then\n        valid",
            "not asked for|limits",
        ],
        ["s_axis_tvalid};", "1'b0};", "& s_axis_tvalid)", "& '0')", "stopped"],
        [
            "spare <= newest",
            "spare <= newest ^ 1",
            "spare <= newest",
            "spare <= newest + 1",
            "limits|the model's",
        ],
        ["{s_axis_tlast,", "{1'b0,", "(s_axis_tlast &", "('0' &", "wrong tlast"],
        [
            ", s_axis_tuser}",
            ", ~s_axis_tuser}",
            "& unsigned(s_axis_tuser)",
            "& not unsigned(s_axis_tuser)",
            "wrong tuser",
        ],
        [
            "INTERVAL = 1",
            "INTERVAL = 2",
            "INTERVAL : natural := 1",
            "INTERVAL : natural := 2",
            "throughput",
        ],
    ];
    let mut request = request("sin_cos", "I3F7", "I2F8");
    (request.tlast, request.tuser_bits) = (true, 3);
    let core = generate(&request);
    for (files, at) in [(Files::verilog(&core, 500), 0), (Files::vhdl(&core, 500), 2)] {
        for fault in faults {
            let [core, bench] =
                [&files.core, &files.bench].map(|it| it.replace(fault[at], fault[at + 1]));
            let said =
                Files { core, bench, ..files }.simulate(&request.name, "93").expect_err(fault[at]);
            let cause = said.split_once("FAIL").unwrap_or_default().1.split(',').next().unwrap();
            assert!(fault[4].split('|').any(|words| cause.contains(words)), "{fault:?}: {said}");
        }
    }
}
