//! What cannot be generated gets one line that names the cause and what would work.

use briggs_harness::format;
use briggs_hdl::{Angle, Architecture, Core, Engine, Function, Request, Rounding};

use crate::request;

#[track_caller]
fn assert_refused(change: impl Fn(&mut Request), expected: [&str; 2]) {
    let mut request = request("hypot", "I1F15", "I2F14");
    change(&mut request);
    let message = Core::generate(&request).unwrap_err().to_string();
    assert!(
        expected.iter().all(|words| message.contains(words)) && !message.contains('\n'),
        "{message}"
    );
}

#[test]
fn impossible_requests() {
    assert_refused(
        |it| it.engine = Engine::Bkm,
        ["no core for hypot", "the cordic engine has hypot"],
    );
    assert_refused(|it| it.function = Function::Tan, ["no core for tan;", "sinh_cosh"]);
    assert_refused(|it| it.input = format("I17F16"), ["I17F16 has 33 bits", "4 to 32"]);
    assert_refused(|it| it.output = format("U3F0"), ["U3F0 has 3 bits", "4 to 32"]);
    assert_refused(|it| it.rounding = Rounding::Nearest, ["2^32 are too many", "faithful"]);
    assert_refused(|it| it.angle = "1".parse().ok(), ["only rotate", "angle"]);
    for keyword in ["module", "logic", "xor", "aclk"] {
        assert_refused(|it| it.name = keyword.into(), ["keyword", &format!("{keyword}_core")]);
    }
    for malformed in ["", "2pi", "a-b", "é", "a\nb"] {
        assert_refused(|it| it.name = malformed.into(), ["cannot name a module", "letters"]);
    }
}

#[test]
fn options_and_formats_that_do_not_suit_the_core() {
    assert_refused(|it| it.engine = Engine::Digits, ["no core for hypot", "it has sqrt,"]);
    assert_refused(|it| it.tuser_bits = 1025, ["s_axis_tuser", "at most 1024"]);
    assert_refused(|it| it.steps_per_stage = 0, ["at least one step", "not 0"]);
    assert_refused(
        |it| (it.steps_per_stage, it.architecture) = (2, Architecture::Serial),
        ["only a pipelined core", "serial"],
    );
    assert_refused(|it| it.input_extra_frac = 50, ["sfix16_En65", "at most 64"]);
    assert_refused(|it| it.output_extra_frac = u32::MAX, ["fraction bits", "at most 64"]);
    assert_refused(|it| (it.tlast, it.name) = (true, "m_axis_tlast".into()), ["port", "try"]);
    assert_refused(|it| *it = request("phase", "I1F15", "I0F16+1"), ["sfix16_En17", "atan2_turns"]);
    assert_refused(|it| *it = request("oscillator", "I16F0", "I1F15"), ["I16F0 has 0", "4 to 64"]);
    assert_refused(|it| *it = request("oscillator", "U1F64", "I1F15"), ["65 bits", "at most 64"]);
    assert_refused(|it| *it = request("oscillator", "U0F64", "I1F63"), ["I1F63 has 64", "4 to 32"]);
    assert_refused(|it| *it = request("from_polar", "I32F0", "I0F32+2"), ["over 64 bits", "fewer"]);
    let turning = |it: &mut Request| *it = request("rotate_turns", "I1F15", "I1F15");
    assert_refused(
        |it| {
            turning(it);
            it.engine = Engine::Digits;
        },
        ["no core for rotate_turns", "the cordic engine has rotate_turns"],
    );
    assert_refused(
        |it| {
            turning(it);
            it.angle = "1".parse().ok();
        },
        ["only rotate takes a known angle", "rotate_turns"],
    );
}

#[test]
fn names_that_only_vhdl_refuses() {
    for name in ["signal", "Entity", "natural", "ACLK", "_a", "a_", "a__b"] {
        let mut request = request("sqrt", "U4F0", "U2F2");
        request.name = name.into();
        let core = Core::generate(&request).unwrap();
        for refusal in [core.vhdl(), core.vhdl_testbench(1)] {
            let message = refusal.unwrap_err().to_string();
            assert!(message.starts_with(&format!("{name} cannot name a VHDL entity")), "{message}");
        }
    }
}

#[test]
fn angles() {
    let shown = |text: &str| text.parse::<Angle>().ok().map(|angle| angle.to_string());
    for (text, expected) in
        [("0", "0rad"), ("-.5", "-1/2rad"), ("+3/12 Turns", "1/4turn"), ("720.0deg", "720deg")]
    {
        assert_eq!(shown(text).as_deref(), Some(expected));
        assert_eq!(shown(expected).as_deref(), Some(expected));
    }
    for text in ["", "deg", "1/0", "1/-2", "--1", "1e3", "100", "1.2.3", "0.12345678901234567890"] {
        assert_eq!(shown(text), None, "{text}");
    }
}
