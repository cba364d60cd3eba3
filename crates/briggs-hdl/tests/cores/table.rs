//! The cores of the table engine.

use briggs_harness::format;
use briggs_hdl::{Architecture, Core, Engine, Function, Multiplier, Request, Rounding};
use fastrand::Rng;

use crate::exact::{check, inputs};
use crate::models::assert_models_agree;
use crate::simulation::assert_passes;
use crate::{generate, input_bits, is, random_format, request};

pub fn table(core: &str, input: &str, output: &str, multiplier: Multiplier) -> Request {
    let mut request = request(core, input, output);
    (request.engine, request.multiplier) = (Engine::Table, multiplier);
    request
}

pub fn mixer(input: &str, angle: &str, output: &str) -> Request {
    let mut request = table("rotate_turns", input, output, Multiplier::Dsp);
    request.angle_format = Some(format(angle));
    request
}

pub fn formula(text: &str, input: &str, output: &str) -> Request {
    Request::of_formula(&text.parse().unwrap(), format(input), format(output))
}

/// Holds the model to the oracle, and its results to the order of the exact ones.
pub fn check_table(request: &Request, core: &Core, count: usize) {
    let mut inputs = inputs(request, count);
    if request.arguments().len() > 1 || is(request, "oscillator") {
        check(request, core, &inputs);
        return;
    }
    inputs.sort_unstable();
    let (errors, outcomes) = (check(request, core, &inputs), core.evaluate_all(&inputs).unwrap());
    let results = request.results().len();
    for (row, pair) in outcomes.windows(2).enumerate() {
        if inputs[row][0] + 1 == inputs[row + 1][0] && !pair[0].undefined() && !pair[1].undefined()
        {
            for part in 0..results {
                let step = (pair[1].parts()[part] - pair[0].parts()[part]) as f64;
                let [before, after] = [row, row + 1].map(|row| errors[row * results + part]);
                assert!(step * (step - after + before) >= 0.0, "{request:?} at {:?}", inputs[row]);
            }
        }
    }
}

/// A request for `core` in seeded formats and with seeded options.
pub fn any_request(random: &mut Rng, core: &str, most_bits: u32) -> Request {
    loop {
        let input = random_format(random, most_bits.saturating_sub(4).max(4)..=most_bits);
        let output = random_format(random, 4..=most_bits + 6);
        let output = format!("{output}+{}", random.u32(..16).saturating_sub(12));
        let mut request = table(core, &input, &output, Multiplier::ALL[random.usize(..2)]);
        request.rounding = Rounding::ALL[usize::from(random.u8(..4) == 0)];
        (request.tlast, request.tuser_bits) = (random.bool(), random.u32(..4));
        match random.u8(..6) {
            0 => request.architecture = Architecture::Unrolled,
            1 => request.steps_per_stage = random.u32(2..=4),
            _ => {}
        }
        if core == "rotate_turns" {
            request.angle_format = Some(format(&random_format(random, 4..=most_bits + 4)));
        }
        // To try every input of these takes seconds.
        if request.check().is_ok() && !(17..=24).contains(&input_bits(&request)) {
            return request;
        }
    }
}

/// One core for each way through the engine, with formats that are just wide enough to take it.
pub fn each_kind() -> Vec<Request> {
    let mut requests = vec![mixer("I1F15", "U0F10", "I1F15"), mixer("U3F6", "I2F9", "I5F3")];
    for &multiplier in Multiplier::ALL {
        requests.extend([
            table("tanh", "I4F8", "I1F15", multiplier),
            table("gelu", "I4F8", "I4F14", multiplier),
            table("ln", "I4F8", "I4F12", multiplier),
            table("asin", "I2F10", "I2F12", multiplier),
            table("oscillator", "I0F40", "I1F8", multiplier),
            table("sin_cos_turns", "U0F12", "I1F17", multiplier),
        ]);
    }
    requests
}

#[test]
fn the_engine_has_every_function_of_one_argument() {
    let of_one = Function::ALL.iter().copied().filter(|function| function.arguments() == 1);
    assert_eq!(Engine::Table.functions(), Vec::from_iter(of_one));
    assert!(Engine::Table.cores().ends_with(&["rotate_turns", "oscillator"]));
}

#[test]
fn small_cores_keep_their_promise_and_their_order_on_every_input() {
    let mut random = Rng::with_seed(1614);
    for core in Engine::Table.cores() {
        let request = any_request(&mut random, core, 9);
        check_table(&request, &generate(&request), 1 << 9);
    }
}

#[test]
fn each_reduction_keeps_its_promise() {
    for request in each_kind() {
        check_table(&request, &generate(&request), 1 << 12);
    }
}

#[test]
fn formulas_are_held_to_floats() {
    type Float = fn(f64) -> f64;
    let formulas: [(&str, Float, &str); 6] = [
        ("x*tanh(softplus(x))", |x| x * x.exp().ln_1p().tanh(), "whole argument"),
        ("t*sigmoid(t)", |x| x / (1.0 + (-x).exp()), "max(x, 0)"),
        ("1 - ln(x)/3", |x| 1.0 - x.ln() / 3.0, "highest octave"),
        ("sqrt(sin(3*x))", |x| (3.0 * x).sin().sqrt(), "whole argument"),
        ("floor(3*x)/5", |x| (3.0 * x).floor() / 5.0, "whole argument"),
        ("pi", |_| std::f64::consts::PI, "whole argument"),
    ];
    for (text, float, reduction) in formulas {
        let core = generate(&formula(text, "I3F7", "I4F8"));
        assert!(core.verilog().replace("\n//            ", "").contains(reduction), "{text}");
        for raw in -512..512 {
            let (found, exact) =
                (core.evaluate(&[raw]).unwrap(), float(raw as f64 / 128.0) * 256.0);
            assert_eq!(found.undefined(), exact.is_nan(), "{text} at {raw}");
            assert_eq!(found.saturated(), exact.is_infinite(), "{text} at {raw}");
            let exact = if exact.is_nan() { 0.0 } else { exact.min(2047.0) };
            assert!(
                (found.parts()[0] as f64 - exact).abs() <= core.error_bound(),
                "{text} at {raw}"
            );
        }
    }
}

#[test]
fn what_a_table_cannot_do_is_refused() {
    let refused = |mut request: Request, change: fn(&mut Request), cause: &str| {
        change(&mut request);
        let message = Core::generate(&request).unwrap_err().to_string();
        assert!(message.contains(cause) && !message.contains('\n'), "{message}");
    };
    let dsp = |core, input, output| table(core, input, output, Multiplier::Dsp);
    let (tanh, mixed) = (|| dsp("tanh", "I4F12", "I1F15"), || mixer("I1F15", "U0F16", "I1F15"));
    refused(tanh(), |it| it.architecture = Architecture::Serial, "pipelined or unrolled");
    refused(tanh(), |it| it.steps_per_stage = 2, "one step a stage");
    refused(tanh(), |it| it.engine = Engine::Cordic, "has no multiplier");
    refused(tanh(), |it| it.input = format("I4F21"), "has 25 bits");
    refused(dsp("hypot", "I4F4", "I4F4"), |_| (), "the cordic engine has hypot");
    refused(dsp("oscillator", "U0F32", "I1F23"), |_| (), "these results need 28");
    refused(dsp("oscillator", "U0F32", "I1F7"), |it| it.rounding = Rounding::Nearest, "need 32");
    refused(mixed(), |it| it.multiplier = Multiplier::Logic, "needs the dsp multiplier");
    refused(mixer("I1F31", "U0F8", "I1F31"), |_| (), "a sine of 34 bits");
    refused(formula("x*y", "I4F4", "I4F4"), |_| (), "has x and y");
    refused(formula("x", "I4F4", "I4F4"), |it| it.engine = Engine::Bkm, "needs the table engine");
    refused(formula("1/mod(x, 2)", "U11F0", "I4F4"), |_| (), "at 2047 places");
    refused(formula("sin(exp(exp(x)))", "U4F0", "I4F4"), |_| (), "at the raw argument");
}

#[test]
#[ignore = "needs the simulators"]
fn each_kind_and_random_formats_pass_their_benches() {
    let (mut random, cores) = (Rng::with_seed(1617), Engine::Table.cores());
    let drawn = [(); 6].map(|()| {
        let core = cores[random.usize(..cores.len())];
        any_request(&mut random, core, 12)
    });
    // This has sums of four terms, which only a long product needs.
    let long = table("sigmoid", "I4F12", "U0F16", Multiplier::Logic);
    let formulas = ["sqrt(sin(3*x))", "pi"].map(|text| formula(text, "I3F5", "I4F8"));
    for request in each_kind().into_iter().chain(drawn).chain(formulas).chain([long]) {
        assert_passes(&request, 120);
    }
}

#[test]
#[ignore = "needs Python and a C compiler"]
fn each_kind_has_its_models() {
    let mut requests = each_kind();
    requests.push(formula("sqrt(sin(3*x))", "I3F5", "U0F32"));
    assert_models_agree(requests, 256);
}
