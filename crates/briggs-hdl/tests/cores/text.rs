//! The code is fit to read, and the options change only what they say.

use briggs_hdl::Architecture;

use crate::{generate, is, request, suitable};

#[test]
#[ignore = "slow"]
fn lines_are_short_and_constants_are_folded() {
    // An oscillator differs only by its accumulator, and measuring its spurs takes a while.
    let requests = suitable("I2F3", "I4F12").into_iter().filter(|it| !is(it, "oscillator"));
    for (number, mut request) in
        requests.enumerate().flat_map(|(at, it)| [(at, it.clone()), (at + 1, it)])
    {
        request.architecture = Architecture::ALL[number % 4];
        let core = generate(&request);
        for text in [core.verilog(), core.vhdl().unwrap()] {
            // The command stays on one line, so that it can be copied.
            for line in text.lines().filter(|line| !line.contains("briggs hdl")) {
                assert!(line.len() <= 100, "{line}");
                let idle = [
                    "1'b1 &&", "&& 1'b1", "1'b0 ||", "|| 1'b0", "1'b1 ?", "1'b0 ?", "'1' and",
                    "or '0'",
                ];
                assert!(!idle.iter().any(|gate| line.contains(gate)), "{line}");
            }
        }
    }
}

#[test]
fn comments_give_points_and_the_values_of_constants() {
    let mut request = request("atan2", "I1F15", "I3F13");
    for &architecture in Architecture::ALL {
        request.architecture = architecture;
        let core = generate(&request);
        for text in [core.verilog(), core.vhdl().unwrap()] {
            // atan 1/2.
            assert!(text.contains(" 0.46364"), "{architecture}");
            assert!(text.contains(" s16.13"), "{architecture}");
        }
    }
}

/// nextpnr may never finish routing a carry cell whose two inputs are one net.
#[test]
fn no_adder_adds_a_sign_to_itself() {
    let verilog = generate(&request("acos", "I1F7", "U2F14")).verilog();
    let code = verilog.split_whitespace().collect::<Vec<_>>().join(" ");
    let gains = code.split("; ").filter(|it| it.contains("gain") && it.contains("_x <= "));
    let sums: Vec<_> = gains.filter_map(|it| it.rsplit_once("<= ")?.1.split_once(" + ")).collect();
    assert!(!sums.is_empty());
    for (left, right) in sums {
        assert!(left.contains("{1'b0, ") && right.starts_with("{1'b0, "), "{left} + {right}");
    }
}

#[test]
fn fewer_registers_shorten_the_latency_and_keep_the_bits() {
    let mut request = request("tanh", "I3F7", "I1F9");
    let (deepest, inputs): (_, Vec<_>) =
        (generate(&request), (-512..512).map(|raw| [raw]).collect());
    for steps in [2, 4, 5, u32::MAX] {
        request.steps_per_stage = steps;
        let core = generate(&request);
        assert_eq!(core.latency(), deepest.latency().div_ceil(steps));
        assert_eq!(core.evaluate_all(&inputs), deepest.evaluate_all(&inputs));
    }
}
