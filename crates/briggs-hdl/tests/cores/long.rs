//! The runs that take minutes. `.ci/hardware long` runs these, and CI does not.

use std::fmt::Write;
use std::fs;

use briggs_harness::format;
use briggs_hdl::{Core, Engine, Multiplier, Request, Rounding};
use fastrand::Rng;

use crate::models::{assert_models_agree, run};
use crate::simulation::assert_passes;
use crate::table::{any_request, check_table, formula, mixer, table};
use crate::{exact, generate, is, request};

/// Simulates cores of 16 bits of arguments on every input, side by side in one compiled bench, and
/// holds each to its model.
fn assert_simulations_agree(cores: &[(Request, Core)]) {
    let (folder, mut modules, mut instances) =
        (tempfile::tempdir().unwrap(), String::new(), String::new());
    let mut columns = Vec::new();
    for (number, (request, core)) in cores.iter().enumerate() {
        let widths =
            Vec::from_iter(request.results().iter().map(|it| it.bits().next_multiple_of(8)));
        modules += &core.verilog().replace(&request.name, &format!("core{number}"));
        let top = widths.iter().sum::<u32>() - 1;
        writeln!(
            instances,
            "wire valid{number}; wire [1:0] flags{number}; wire [{top}:0] data{number};
             core{number} c{number} (aclk, running, 1'b1, , count[15:0], valid{number}, 1'b1, data{number}, flags{number});
             integer file{number}; initial file{number} = $fopen(\"{number}.txt\", \"w\");
             always @(posedge aclk) if (valid{number}) $fdisplay(file{number}, \"%h\", {{flags{number}, data{number}}});"
        )
        .unwrap();
        let outcomes = core.evaluate_all(&exact::inputs(request, 1 << 16)).unwrap();
        columns.push(Vec::from_iter(outcomes.iter().map(|outcome| {
            let flags = i128::from(outcome.saturated()) + 2 * i128::from(outcome.undefined());
            let parts = outcome.parts().iter().zip(&widths);
            parts.rfold(flags, |high, (part, width)| high << width | part & ((1 << width) - 1))
        })));
    }
    let bench = format!(
        "{modules}module bench; reg aclk = 0, running = 0; reg [16:0] count = 0; initial forever #5 aclk = !aclk;
         always @(posedge aclk) begin
           running <= 1; if (running) count <= count + 1; if (count == 65536 + 99) begin $fflush; $finish; end
         end\n{instances}endmodule\n"
    );
    fs::write(folder.path().join("bench.v"), bench).unwrap();
    let unoptimised = "-MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0";
    run(folder.path(), &format!("verilator --binary {unoptimised} --top-module bench bench.v"));
    run(folder.path(), "obj_dir/Vbench");
    for (number, expected) in columns.iter().enumerate() {
        let text = fs::read_to_string(folder.path().join(format!("{number}.txt"))).unwrap();
        let found = text.lines().map(|line| i128::from_str_radix(line, 16).unwrap());
        assert!(found.take(1 << 16).eq(expected.iter().copied()), "{:?}", cores[number].0);
    }
}

/// Formats of 16 bits that hold most of the function's results.
fn formats(core: &str) -> [&'static str; 2] {
    match core {
        "sin_cos_turns" | "oscillator" => ["U0F16", "I1F15"],
        "sin" | "cos" | "sin_cos" => ["I3F13", "I1F15"],
        "tanh" | "erf" => ["I4F12", "I1F15"],
        "sigmoid" | "normal_cdf" => ["I4F12", "U0F16"],
        "ln" | "log2" | "log10" => ["U4F12", "I5F11"],
        "amplitude_to_db" | "power_to_db" => ["I1F15", "I8F8"],
        "db_to_amplitude" | "db_to_power" => ["I7F9", "U4F12"],
        "asin" | "acos" | "atanh" | "logit" => ["I1F15", "I4F12"],
        "sqrt" => ["U4F12", "U2F14"],
        "sin_cos_degrees" | "to_radians" => ["I9F7", "I3F13"],
        _ => ["I4F12", "I4F12"],
    }
}

#[test]
#[ignore = "takes minutes"]
fn cores_of_16_bits_are_simulated_on_every_input() {
    let mut requests = Vec::new();
    for (core, &multiplier) in Engine::Table
        .cores()
        .into_iter()
        .flat_map(|core| Multiplier::ALL.iter().map(move |it| (core, it)))
    {
        let [input, output] = formats(core);
        requests.extend((core != "rotate_turns").then(|| table(core, input, output, multiplier)));
    }
    for core in ["gelu", "tanh", "sin_cos_turns"] {
        let mut nearest = table(core, formats(core)[0], formats(core)[1], Multiplier::Dsp);
        nearest.rounding = Rounding::Nearest;
        requests.push(nearest);
    }
    for core in ["log10", "amplitude_to_db", "power_to_db", "db_to_amplitude", "db_to_power"] {
        requests.push(request(core, formats(core)[0], formats(core)[1]));
    }
    requests.push(request("sin_cos_turns", "U0F16", "I1F15"));
    requests.last_mut().unwrap().rounding = Rounding::Nearest;
    requests.push(request("to_polar_turns", "I1F7", "U1F7"));
    requests.last_mut().unwrap().angle_format = Some(format("I0F16"));

    let mut cores = Vec::from_iter(requests.into_iter().map(|request| {
        let core = generate(&request);
        match request.engine {
            Engine::Table => check_table(&request, &core, 1 << 16),
            _ => _ = exact::check(&request, &core, &exact::inputs(&request, 1 << 16)),
        }
        if is(&request, "gelu") && request.rounding == Rounding::Nearest {
            assert_eq!(core.evaluate(&[-4096]).unwrap().parts(), [-650]);
        }
        (request, core)
    }));
    let mish = formula("x*tanh(softplus(x))", "I4F12", "I4F12");
    let core = generate(&mish);
    for (raw, found) in (-32768..)
        .zip(core.evaluate_all(&Vec::from_iter((-32768..32768).map(|raw| [raw]))).unwrap())
    {
        let x = f64::from(raw) / 4096.0;
        assert!(
            (found.parts()[0] as f64 - 4096.0 * x * x.exp().ln_1p().tanh()).abs() < 1.0,
            "{raw}"
        );
    }
    cores.push((mish, core));
    assert_simulations_agree(&cores);
}

#[test]
#[ignore = "takes minutes"]
fn every_table_core_in_random_formats() {
    let mut random = Rng::with_seed(1620);
    let cores = Engine::Table.cores().into_iter().chain(["rotate_turns"; 5]);
    let requests = Vec::from_iter(cores.map(|core| any_request(&mut random, core, 13)));
    for request in &requests {
        check_table(request, &generate(request), 1 << 13);
        assert_passes(request, 200);
    }
    assert_models_agree(requests, 256);
}

#[test]
#[ignore = "takes minutes"]
fn wide_angles_and_mixers_hold_on_many_inputs() {
    for request in [
        table("sin_cos_turns", "U0F32", "I1F15", Multiplier::Logic),
        table("oscillator", "U0F64", "I1F15", Multiplier::Dsp),
        mixer("I1F15", "U0F16", "I1F15"),
        mixer("I1F15", "U0F32", "I2F14"),
        mixer("I1F23", "U0F16", "I1F23"),
    ] {
        check_table(&request, &generate(&request), 20_000);
        assert_passes(&request, 500);
    }
}

#[test]
#[ignore = "takes minutes"]
fn cores_of_one_16_bit_argument_hold_on_every_input() {
    let cores = [
        ("asin", "I1F15", "I2F14"),
        ("acos", "I2F14", "U2F14"),
        ("atan", "I8F8", "I2F14"),
        ("tanh", "I4F12", "I1F15"),
        ("atanh", "I1F15", "I4F12"),
        ("sigmoid", "I5F11", "U0F16"),
        ("exp2", "I4F12", "U8F8"),
        ("log2", "U4F12", "I5F11"),
        ("recip", "I4F12", "I4F12"),
        ("rsqrt", "U4F12", "U4F12"),
        ("sqrt", "U4F12", "U2F14"),
    ];
    for ((core, input, output), &rounding) in
        cores.into_iter().flat_map(|it| Rounding::ALL.iter().map(move |r| (it, r)))
    {
        let mut request = request(core, input, output);
        request.rounding = rounding;
        request.engine = if core == "sqrt" { Engine::Digits } else { Engine::Cordic };
        exact::check_sample(&request, 1 << 16);
    }
}

#[test]
#[ignore = "takes minutes"]
fn a_long_spread() {
    crate::spread::try_rounds(20..64);
}
