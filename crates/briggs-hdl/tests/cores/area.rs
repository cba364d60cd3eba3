//! The cores that are meant to be small stay so, by Yosys's count of LUT4 on an iCE40.

use std::fs;
use std::process::Command;

use briggs_hdl::{Engine, Request, Rounding};

use crate::{generate, request};

fn luts(request: &Request) -> u32 {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), generate(request).verilog()).unwrap();
    let script = format!("read_verilog core.v; synth_ice40 -nobram -top {}; stat", request.name);
    let output = Command::new("yosys").args(["-p", &script]).current_dir(&folder).output();
    let log = String::from_utf8(output.expect("cannot run yosys").stdout).unwrap();
    log.rsplit_once("SB_LUT4").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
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
