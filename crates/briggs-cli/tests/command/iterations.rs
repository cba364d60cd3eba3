//! `trace` and `compare`.

use crate::output;

fn column(table: &str, index: usize) -> Vec<&str> {
    table
        .lines()
        .filter(|line| line.trim_start().starts_with(char::is_numeric))
        .filter_map(|line| line.split_whitespace().nth(index))
        .collect()
}

#[test]
fn traces_follow_the_textbook() {
    let cordic = output("trace cordic 1 0 0.5236 -f I4F5 --steps 4 --binary", b"");
    assert_eq!(column(&cordic, 2), ["0001.00000", "0001.10000", "0001.01100", "0001.01111"]);
    assert_eq!(column(&cordic, 4), ["1111.11000", "0000.00111", "1111.11111", "0000.00011"]);
    assert!(output("trace cordic 7 0 0.5 -f I4F5", b"").contains("overflow"));
    assert_eq!(
        column(&output("trace cordic 1 0 0 --system hyperbolic --steps 6", b""), 0),
        ["1", "2", "3", "4", "4", "5"]
    );
    assert_eq!(
        column(&output("trace bkm 0.5 0.5", b""), 1),
        ["1+i", "0", "i", "1+i", "-1", "0", "1", "-1-i"]
    );
    assert_eq!(
        column(&output("trace bkm 0.75 0.25 --mode l", b""), 1),
        ["1-i", "-1", "1", "-1", "0", "1", "-1", "1"]
    );
}

#[test]
#[ignore = "slow"]
fn compare_shows_both_errors_falling_below_a_unit() {
    for function in ["exp", "ln", "sqrt", "div", "sin", "atan2", "hypot", "cexp", "cln"] {
        let table = output(&format!("compare {function} -f I8F8"), b"");
        for engine in [1, 2] {
            let errors: Vec<f64> =
                column(&table, engine).iter().map(|cell| cell.parse().unwrap()).collect();
            assert!(errors[0] > 1.0 && errors[errors.len() - 1] < 0.1, "{table}");
        }
    }
}

#[test]
fn pictures_label_the_steps_as_the_table_does() {
    let labels = |line: &str| -> Vec<String> {
        let svg = output(&format!("trace {line} --svg -"), b"");
        let texts =
            svg.split("<text").filter(|text| text.split('>').next().unwrap().contains("bold"));
        texts.map(|text| text.split(['>', '<']).nth(1).unwrap().trim().into()).collect()
    };
    assert_eq!(labels("cordic 1 0 0.5236 --steps 3"), ["start", "0", "1", "2"]);
    assert_eq!(labels("cordic 1 0 2 --steps 1 --pre-rotate"), ["start", "90°", "0"]);
    // The second digit is 0, so that step does not move.
    assert_eq!(labels("bkm 0.5 0.5 --steps 3"), ["start", "1, 2", "3"]);
}

#[test]
fn compare_says_which_call_it_timed() {
    assert!(output("compare sqrt", b"").contains("sqrt in I16F16, typed as in Rust: Fast"));
    assert!(output("compare sqrt -f I4F4", b"").contains("a typed call in Rust is quicker"));
}
