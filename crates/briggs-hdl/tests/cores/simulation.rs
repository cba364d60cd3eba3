//! The Verilog passes lint and its own bench, which holds it to the model and to the library.

use std::fs;
use std::process::Command;

use briggs_hdl::{Architecture, Function, Request, Rounding};
use fastrand::Rng;

use crate::{catalogue, generate, input_bits, random_format, request};

/// Runs each line on `core.v` and `bench.v`. Gives the output of the last, or of the first to fail.
fn run(core: &str, bench: &str, lines: &[&str]) -> Result<String, String> {
    let (folder, mut said) = (tempfile::tempdir().unwrap(), String::new());
    fs::write(folder.path().join("core.v"), core).unwrap();
    fs::write(folder.path().join("bench.v"), bench).unwrap();
    for line in lines {
        let (program, arguments) = line.split_once(' ').unwrap();
        let output = Command::new(program).args(arguments.split(' ')).current_dir(&folder).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        said = String::from_utf8([output.stdout, output.stderr.clone()].concat()).unwrap();
        if !output.status.success() || !output.stderr.is_empty() {
            return Err(said);
        }
    }
    Ok(said)
}

const SIMULATE: [&str; 2] =
    ["iverilog -g2005 -Wall -Wno-sensitivity-entire-array -o bench core.v bench.v", "vvp -n bench"];

#[track_caller]
fn assert_passes(request: &Request, cases: usize) {
    let core = generate(request);
    let lines = ["verilator --lint-only -Wall core.v bench.v", SIMULATE[0], SIMULATE[1]];
    let outcome = run(&core.verilog(), &core.testbench(cases), &lines);
    let passed = outcome.as_ref().is_ok_and(|said| said.starts_with("PASS"));
    assert!(
        passed,
        "{}\n{}",
        core.verilog().lines().nth(3).unwrap(),
        outcome.unwrap_or_else(|said| said)
    );
}

fn every_function(architecture: Architecture, cases: usize) {
    let mut random = Rng::with_seed(architecture as u64);
    let usual = [catalogue("I4F9", "I5F8"), catalogue("I3F2", "U2F5")];
    for (number, mut request) in usual.concat().into_iter().enumerate() {
        request.architecture = architecture;
        if input_bits(&request) <= 10 {
            request.rounding = Rounding::Nearest;
        }
        assert_passes(&request, cases);
        // A wide and odd pair of formats too.
        if number < usual[0].len() {
            let [input, output] = [25..=32, 4..=32].map(|bits| random_format(&mut random, bits));
            let mut wide = catalogue(&input, &output).remove(number);
            wide.architecture = architecture;
            assert_passes(&wide, cases / 8);
        }
    }
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn every_function_pipelined() {
    every_function(Architecture::Pipelined, 400);
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn every_function_iterative() {
    every_function(Architecture::Iterative, 160);
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn every_function_unrolled() {
    every_function(Architecture::Unrolled, 200);
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn every_function_serial() {
    every_function(Architecture::Serial, 24);
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn cores_with_next_to_nothing_in_them_and_awkward_names() {
    for (&architecture, name) in
        Architecture::ALL.iter().zip(["valid", "step", "evaluate", "place"])
    {
        // Whole turns, so the argument is never read; and a turn by nothing, so there is no step.
        let mut requests = [
            request(Function::SinCosTurns, "I4F0", "I2F2"),
            request(Function::Rotate, "U4F0", "U4F0"),
        ];
        requests[1].angle = "0".parse().ok();
        for mut request in requests {
            (request.architecture, request.name) = (architecture, name.into());
            assert_passes(&request, 16);
        }
    }
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn the_16_bit_sine_on_every_input() {
    for &rounding in Rounding::ALL {
        let mut request = request(Function::SinCosTurns, "U0F16", "I1F15");
        request.rounding = rounding;
        assert_passes(&request, 1 << 16);
    }
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn the_bench_catches_each_kind_of_fault() {
    let pipelined = [
        ("advance ? newest : spare", "newest", "outside its limits"),
        ("|| !advance;", ";", "withdrawn"),
        ("if (!aresetn) valid", "if (!aresetn && ^valid === 1'bx) valid", "not asked for|limits"),
        ("s_axis_tvalid};", "1'b0};", "stopped"),
        ("spare <= newest", "spare <= newest ^ 1", "outside its limits|differs from the model"),
    ];
    let core = generate(&request(Function::SinCos, "I3F7", "I2F8"));
    let (verilog, bench) = (core.verilog(), core.testbench(500));
    let slower = bench.replace("INTERVAL = 1", "INTERVAL = 2");
    let broken =
        pipelined.map(|(right, wrong, causes)| (verilog.replace(right, wrong), &bench, causes));
    for (verilog, bench, causes) in
        broken.into_iter().chain([(verilog.clone(), &slower, "throughput")])
    {
        let said = run(&verilog, bench, &SIMULATE).expect_err(causes);
        assert!(causes.split('|').any(|cause| said.contains(cause)), "{causes}: {said}");
    }
}
