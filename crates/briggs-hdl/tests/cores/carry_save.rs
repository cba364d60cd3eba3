//! BKM with carry-save adders.

use briggs_hdl::{Adders, Architecture, Engine, Request, Rounding};
use fastrand::Rng;

use crate::exact::check_sample;
use crate::models::assert_models_agree;
use crate::simulation::assert_passes;
use crate::{generate, random_format, request};

/// `cexp` and `cln`.
fn both(input: &str, output: &str) -> [Request; 2] {
    ["cexp", "cln"].map(|core| {
        let mut request = request(core, input, output);
        (request.engine, request.adders) = (Engine::Bkm, Adders::CarrySave);
        request
    })
}

/// Cores with the fewest steps, with exceptions, in usual formats, and with the widest registers.
fn variety() -> Vec<Request> {
    let formats = [["I1F3", "I4F0"], ["I2F3", "I3F6"], ["I3F13", "I7F9"], ["I8F24", "I2F30"]];
    let mut requests = formats.map(|[input, output]| both(input, output));
    requests[1].iter_mut().for_each(|request| request.rounding = Rounding::Nearest);
    requests.concat()
}

#[test]
fn the_cores_keep_their_promise() {
    variety().iter().for_each(|request| _ = check_sample(request, 1024));
    let mut random = Rng::with_seed(1994);
    for bits in [4..=6, 13..=32, 13..=32].into_iter().cycle().take(9) {
        let [input, output] = [bits, 4..=32].map(|bits| random_format(&mut random, bits));
        both(&input, &output).iter().for_each(|request| _ = check_sample(request, 64));
    }
}

/// Each `+` in a step of BKM joins two slices, such as `name[20:17] + other[20:17]`.
#[test]
fn no_step_of_bkm_adds_over_seven_bits() {
    for request in both("I3F29", "I7F25") {
        let verilog = generate(&request).verilog();
        let steps = verilog.split("\n\n").filter(|step| step.contains("-mode: multiply"));
        let width = |after_plus: &str| {
            let slice = after_plus.split(['[', ']']).nth(1).unwrap().split_once(':').unwrap();
            slice.0.parse::<u32>().unwrap() + 1 - slice.1.parse::<u32>().unwrap()
        };
        let code = steps.flat_map(str::lines).map(|line| line.split("//").next().unwrap());
        let widths = Vec::from_iter(code.flat_map(|line| line.split(" + ").skip(1)).map(width));
        assert!(widths.len() > 40 && widths.iter().all(|&width| width <= 7), "{widths:?}");
    }
}

#[test]
fn no_other_core_has_them() {
    type Change = fn(&mut Request);
    let changes: [(Change, _); 3] = [
        (|it| it.engine = Engine::Cordic, "this is pipelined cln on the cordic engine"),
        (|it| it.architecture = Architecture::Serial, "this is serial cln on the bkm engine"),
        (|it| it.function = briggs_hdl::Function::Ln, "this is pipelined ln on the bkm engine"),
    ];
    for (change, words) in changes {
        let [_, mut request] = both("I1F15", "I5F11");
        change(&mut request);
        let message = request.check().unwrap_err().to_string();
        assert!(message.contains("for pipelined cexp and cln") && message.ends_with(words));
    }
}

#[test]
#[ignore = "needs the simulators"]
fn the_cores_pass_their_benches() {
    // The widest take long to simulate, and have the same kinds of step.
    for (number, mut request) in variety().into_iter().take(6).enumerate() {
        request.steps_per_stage = [1, 2, 1, 1][number % 4];
        assert_passes(&request, 32);
    }
}

#[test]
#[ignore = "needs Python and a C compiler"]
fn the_models_equal_the_cores() {
    assert_models_agree(variety(), 128);
}
