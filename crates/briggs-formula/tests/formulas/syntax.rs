//! The grammar, its messages and its limits.

use briggs_formula::{AngleUnit, Formula, Rounding};
use fastrand::Rng;

use crate::{floor_and_ceiling, formula, signed};

#[track_caller]
fn refusal(text: &str) -> String {
    text.parse::<Formula>().expect_err(text).to_string()
}

#[test]
fn a_power_binds_tighter_than_a_sign_and_to_the_right() {
    for (text, expected) in [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1**2*4", 2),
        ("8/4/2 - 1 - 1", -1),
        ("2*-3 - -+1", -5),
        ("−6 ÷ 2 × 3·π/PI", -9),
        ("ArcTan(0) + Max(1, 2, 3) + log(1)", 3),
    ] {
        assert_eq!(floor_and_ceiling(text), [expected; 2], "{text}");
    }
    assert_eq!(formula("2*e-3*E + sin(phase)").variables(), ["E", "phase"]);
    assert_eq!(formula("i0*i0(floor)").variables(), ["i0", "floor"]);
}

#[test]
fn the_unit_of_an_angle_is_what_reaches_its_sine() {
    use AngleUnit::{Degrees, Radians, Turns, Unclear};
    for (unit, texts) in [
        (
            Some(Radians),
            "sin(x)/pi; 180*cos(1 - 2*x); tan(x/2); sin(x)/x; to_degrees(x); sin(abs(x) + w*t); asin(sin(x))",
        ),
        (
            Some(Degrees),
            "sin(to_radians(x)); deg2rad(x); sin(x*pi/180); cos(2*pi*x/360); sin(x/(180/π)); \
            sin(mul_div(x, atan(1), 45)); cos(3*pi*mod(x, 360)/180); sin(to_radians(x)*t)",
        ),
        (Some(Turns), "sin(2*pi*x); cos(4*pi*x); to_radians(360*x)"),
        (
            Some(Unclear),
            "sin(x/57.3); sin(x*3.14159/180); sin(pi*x); sin(x*k); sin(x^2); sin(1/x); sin(x*e); \
            sin(x) + cos(x*pi/180); sin(x*pi/180*pi/180)",
        ),
        (None, "2*x; x*pi/180; x*sin(t); sinc(x); sin(atan(x)); atan2_degrees(x, 1)"),
    ] {
        for text in texts.split(';') {
            assert_eq!(formula(text).angle_units()[0], unit, "{text}");
        }
    }
    let nest = "softplus(".repeat(150) + "x" + &")".repeat(150);
    assert_eq!(formula(&nest).angle_units(), [None]);
}

#[test]
fn a_fault_is_named_at_its_place() {
    for (text, place, cause) in [
        ("", "at the end", "a value is missing"),
        ("1 +", "at the end", "a value is missing"),
        ("2*/3", "character 3 ", "a value is missing"),
        ("2pi", "character 2 ", "write * to multiply"),
        ("x(1 + x)", "character 2 ", "write * to multiply"),
        ("sin(30deg)", "character 7 ", "to_radians"),
        ("1,5", "character 2 ", "write 1.5"),
        ("1.2.3", "character 1 ", "not a number"),
        ("π × sin(x", "character 8 ", "never closed"),
        ("(x))", "character 4 ", "closes nothing"),
        ("x % 2", "character 3 ", "only numbers"),
        ("2*sin x", "character 3 ", "write sin(…)"),
        ("1 + sigmod(x)", "character 5 ", "the nearest name is sigmoid"),
        ("sqr(x)", "character 1 ", "the nearest name is sqrt"),
        ("atan2(x)", "character 1 ", "takes 2 values, not 1"),
        ("min(x)", "character 1 ", "takes 2 values, not 1"),
        ("sin_cos(x)", "character 1 ", "gives two values"),
        ("x + 9^9^9^9", "character 5 ", "the limit is 2^(2^40)"),
        ("0*exp(1e12)", "character 3 ", "too large"),
        ("x*1e10000", "character 3 ", "limit of 9999"),
        ("1e-99999999999999999999", "character 1 ", "limit of 9999"),
    ] {
        let message = refusal(text);
        assert!(message.contains(place) && message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn length_and_nesting_are_taken_up_to_their_limits() {
    let longest = "1+".repeat(1999) + "10";
    assert_eq!(floor_and_ceiling(&longest), [2009; 2]);
    assert!(refusal(&(longest + "0")).contains("limit of 4000 characters"));
    for (open, close) in [("(", ")"), ("abs(", ")"), ("1^", ""), ("+", "")] {
        let nest = |depth| open.repeat(depth) + "1" + &close.repeat(depth);
        assert_eq!(floor_and_ceiling(&nest(200)), [1; 2]);
        assert!(refusal(&nest(201)).contains("limit of 200 deep"), "{open}");
    }
}

/// The text of a random tree of whole numbers with only the brackets that it needs, how tightly that
/// text binds, and its value.
fn tree(rng: &mut Rng, depth: u32) -> (String, u8, i128) {
    if depth == 0 {
        let digit = rng.i128(0..4);
        return (digit.to_string(), 4, digit);
    }
    let mut operand = |depth, least| match tree(rng, depth) {
        (text, binding, value) if binding < least => (format!("({text})"), value),
        (text, _, value) => (text, value),
    };
    let (below, choice) = (depth - 1, operand(0, 0).1 + operand(0, 0).1);
    let (mark, binding, (a, x), (b, y)) = match choice {
        0 | 1 => ("^", 3, operand(below, 4), operand(0, 2)),
        2 => ("+", 0, operand(below, 0), operand(below, 1)),
        3 => ("-", 0, operand(below, 0), operand(below, 1)),
        4 => ("*", 1, operand(below, 1), operand(below, 2)),
        _ => ("-", 2, (String::new(), 0), operand(below, 2)),
    };
    let value = match mark {
        "^" => x.pow(y as u32),
        "+" => x + y,
        "-" => x - y,
        _ => x * y,
    };
    let blank = [" ", "", "\n", "\t"][rng.usize(..4)];
    (format!("{a}{blank}{mark}{b}"), binding, value)
}

#[test]
fn random_trees_are_read_back_as_they_were_built() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let (text, _, value) = tree(&mut rng, 3);
        assert_eq!(floor_and_ceiling(&text), [value; 2], "{text}");
    }
}

#[test]
fn random_text_is_refused_in_one_line_or_prints_as_itself_within_a_comment() {
    let words: Vec<_> =
        "x|x|1|0|2.5|1e3|.|e|π|+|-|−|*|/|^|(|(|)|)|,|sin(|ln(|max(|é| |\n|\r|\u{2028}|\u{1b}|\\|`|0x".split('|').collect();
    let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
    for _ in 0..30_000 {
        let text: String = (0..rng.usize(1..7)).map(|_| words[rng.usize(..words.len())]).collect();
        let line = match text.parse::<Formula>() {
            Err(error) => error.to_string(),
            Ok(read) => {
                let printed = read.to_string();
                assert!(
                    ["*/", "/*", "//", "\\", "`"].iter().all(|mark| !printed.contains(mark)),
                    "{text}"
                );
                let value = |formula: &Formula| {
                    let arguments = vec![(3, signed(8, 1)); formula.variables().len()];
                    formula.evaluate(&arguments, signed(32, 16), Rounding::Nearest)
                };
                assert_eq!(value(&formula(&printed)), value(&read), "{text}");
                accepted += 1;
                printed
            }
        };
        assert!(!line.contains(|c: char| c.is_control() || c == '\u{2028}'), "{text:?}");
    }
    assert!(accepted > 1000, "{accepted}");
}
