//! What cannot be generated gets one line that names the cause and what would work.

use briggs_harness::format;
use briggs_hdl::{Angle, Core, Engine, Function, Request, Rounding};

use crate::request;

#[track_caller]
fn assert_refused(change: impl Fn(&mut Request), expected: [&str; 2]) {
    let mut request = request(Function::Hypot, "I1F15", "I2F14");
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
    assert_refused(|it| it.function = Function::Tanh, ["no core for tanh", "sinh_cosh"]);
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
