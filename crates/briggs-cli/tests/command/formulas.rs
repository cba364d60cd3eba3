//! Formulas and roundings in `table` and `eval`.

use std::fs;

use tempfile::tempdir;

use crate::{assert_refused, functions, notes, output, run_in};

#[track_caller]
fn entries(line: &str) -> Vec<i128> {
    output(&format!("table {line}"), b"").lines().map(|entry| entry.parse().unwrap()).collect()
}

#[test]
fn the_tables_that_people_keep_scripts_for() {
    let sine = entries("32767*sin(2*pi*i/n) --count 1024 --output-format I16F0");
    assert_eq!((sine.len(), sine[200], sine[768]), (1024, 30852, -32767));
    let dac = "2047.5+2047.5*sin(2*pi*i/n) --count 1024 --output-format U12F0";
    assert_eq!(entries(dac).into_iter().step_by(256).collect::<Vec<_>>(), [2048, 4095, 2048, 0]);
    assert_eq!(notes(&format!("table {dac}"), b""), "");
    assert_eq!(entries("65535*(i/255)^2.2 --count 256 --output-format U16F0")[254], 64971);
    let activation = entries("256*sigmoid(0.05*(x-3))-128 --format I8F0 --output-format I9F0");
    assert_eq!((activation.len(), activation[23]), (256, 59));
}

#[test]
fn a_table_knows_its_index_count_and_argument() {
    assert_eq!(entries("100*i+10*n+x -f I16F0 --from -1 --to 1"), [29, 130, 231]);
    assert_eq!(entries("i -f U2F0 --count 5 --output-format U8F0"), [0, 1, 2, 3, 4]);
    assert_eq!(entries("n-i-1 -f U2F0"), [3, 2, 1, 0]);
    assert_refused("table 2*x --count 4 --output-format U8F0", b"", "--format is required");
    assert_refused("table 2*i --output-format U8F0", b"", "--count is required");
    assert_refused("table 2*i --count 4", b"", "--output-format is required");
    assert_refused("table 2*i -f U8F0 --to 3", b"", "the range of x");
    assert_refused("table 2*pie*i -f U8F0", b"", "the nearest name is pi");
}

#[test]
fn entries_that_are_undefined_or_undecided_are_told_of() {
    let line = "12/(i-1) --count 4 -f I8F0";
    assert_eq!(entries(line), [-12, 0, 12, 6]);
    assert!(notes(&format!("table {line}"), b"").contains("1 of 4 entries are outside the domain"));
    let line = "5*sin(pi*i/n)^2 --count 4 -f I8F0";
    assert_eq!(entries(line), [0, 2, 5, 2]);
    assert!(
        notes(&format!("table {line}"), b"").contains("entries 1, 3: 4096 bits could not tell")
    );
    assert!(
        notes("eval sqrt(x)^2 --round down", b"4\n3\n")
            .contains("line 2, the formula at x = 3: 4096")
    );
    assert_refused("table sin(i*1e9000) -f U2F0", b"", "entry 1: a step is too large");
}

#[test]
fn eval_takes_names_as_arguments_or_columns() {
    assert_eq!(
        output("eval x*tanh(softplus(x)) -3.625 -f I4F4 --round down", b""),
        "-0.125\t-2\t0xfe\n"
    );
    assert_eq!(output("eval pi/4 --emit csv", b""), "51472,0\n");
    let line = "eval n/i -f I8F0 --emit csv";
    assert_eq!(output(&format!("{line} 6 3"), b""), "6,3,2,0\n");
    for file in ["6,3\n", "i,n\n3,6\n", "t,I (A),N\n0,3,6\n"] {
        assert_eq!(output(line, file.as_bytes()), "6,3,2,0\n");
    }
    assert_refused(line, b"i,m\n3,6\n", "the formula takes n, i; pick with --columns");
    assert_refused(&format!("{line} 6"), b"", "the formula takes 2 values, not 1 (it wants n, i)");
    assert_refused(&format!("{line} 6 0"), b"", "the formula at n = 6, i = 0: division by zero");
    assert_eq!(output("eval v/V -f I8F0 --emit csv", b"V,v\n3,6\n"), "6,3,2,0\n");
    assert!(notes("eval 2*log(x) 2", b"").contains("natural"));
}

#[test]
fn an_angle_is_converted_to_the_unit_that_the_formula_takes() {
    for (formula, x) in [
        ("sin(x)", 34315),
        ("pi*sin(x)/pi", 34315),
        ("sin(to_radians(x))", 30 << 16),
        ("sin(x*pi/180)", 30 << 16),
    ] {
        let (line, expected) = (format!("eval {formula} --emit csv"), format!("{x},32768,0\n"));
        assert_eq!(output(&format!("{line} 30deg"), b""), expected, "{formula}");
        for file in ["30°\n", "x (deg)\n30\n", "x (turns)\n1/12\n"] {
            assert_eq!(output(&line, file.as_bytes()), expected, "{formula}: {file}");
        }
    }
    let file = b"r (deg),a (deg),b (deg)\n2,90,90\n";
    let line = "eval r*sin(to_radians(a))*sin(2*pi*b) -f I8F2 --emit csv";
    assert_eq!(output(line, file), "8,360,1,8,0\n");
    assert_eq!(entries("i+2*sin(x*pi/180) -f I8F0 --from 30deg --to 90deg --count 2"), [1, 3]);
}

#[test]
fn an_angle_is_refused_where_the_formula_leaves_its_unit_open() {
    for formula in ["sin(x/57.3)", "sin(x^2)", "sin(x)+cos(x*pi/180)"] {
        for file in ["30deg\n", "x (deg)\n30\n"] {
            assert_refused(
                &format!("eval {formula}"),
                file.as_bytes(),
                "does not show in which unit",
            );
        }
    }
    assert_refused("eval x*pi/180 30deg", b"", "does not take that name as an angle");
    assert_refused("eval sin(x*pi/180)", b"x (rad)\n1\n", "the formula takes degrees");
    assert_refused("eval sin(x*pi/180) pi/6", b"", "looks like radians");
    // With nothing to convert, the numbers stand as they are.
    assert_eq!(output("eval x/2 -f I8F0 --emit csv", b"x (deg)\n30\n"), "30,15,0\n");
    assert_eq!(output("eval 9*sin(w*t) -f I8F0 --emit csv", b"w (rad/s),t\n1,2\n"), "1,2,8,0\n");
}

#[test]
fn a_column_is_not_passed_over_for_a_constant() {
    for (formula, names) in [("d*e", "d,e"), ("d*e", "D,E (J)"), ("d*PI", "d,PI"), ("x*e", "# e x")]
    {
        let file = format!("{names}\n2,3\n");
        assert_refused(&format!("eval {formula}"), file.as_bytes(), "reads as a constant");
    }
    for (line, expected) in [
        ("d*E", "2,3,6,0\n"),
        ("d*k --columns d,e", "2,3,6,0\n"),
        ("d*exp(1)", "2,5,0\n"),
        ("d*e --columns d", "2,5,0\n"),
        ("E*e^d", "3,2,22,0\n"),
    ] {
        assert_eq!(output(&format!("eval {line} -f I8F0 --emit csv"), b"d,e\n2,3\n"), expected);
    }
}

#[test]
fn a_formula_may_begin_with_a_minus() {
    for (line, expected) in [
        ("eval -x^2 -3 -f I8F0 --emit csv", "-3,-9,0\n"),
        ("eval -f I8F0 --emit csv -exp(x) 1", "1,-3,0\n"),
        ("eval -2*x 3 -f I8F0 --emit csv", "3,-6,0\n"),
        ("table -i/2 --count 3 -f I7F1", "0\n-1\n-2\n"),
    ] {
        assert_eq!(output(line, b""), expected);
    }
    assert_refused("eval -sin(x 1", b"", "never closed");
}

#[test]
fn a_bad_formula_gets_one_line() {
    assert_refused("table 2*\n\nsine(i) -f U8F0", b"", "at character 5 of the formula, 'sine(i)'");
    assert_refused("eval 9^9^9^9", b"", "too large");
    assert_refused(&format!("eval {}", "(".repeat(100_000)), b"", "limit of 4000 characters");
}

#[test]
fn named_functions_round_as_asked() {
    for (mode, expected) in [
        ("nearest", "2 -2 -1"),
        ("half-up", "3 -2 -1"),
        ("half-away", "3 -3 -1"),
        ("down", "2 -3 -2"),
        ("UP", "3 -2 -1"),
        ("toward-zero", "2 -2 -1"),
    ] {
        let rows = output(&format!("eval div -f I8F0 --round {mode}"), b"5 2\n-5 2\n-4 3\n");
        let results: Vec<_> = rows.lines().map(|row| row.split('\t').next().unwrap()).collect();
        assert_eq!(results.join(" "), expected, "{mode}");
    }
    assert_eq!(entries("sqrt -f U3F0 --round up"), [0, 1, 2, 2, 2, 3, 3, 3]);
    assert_eq!(output("eval tanh 30000 --round down --emit csv", b""), "1966080000,65535,0\n");
    assert!(
        output("table sqrt -f U3F0 --round up --emit hex", b"").contains(", rounded up, as raw")
    );
}

/// Half-up and nearest agree but for ties, and the output is too fine for these arguments to give any.
/// A new function of two results fails here until `briggs-formula` has its formulas.
#[test]
fn every_function_gives_the_librarys_results_as_a_formula() {
    let values = ["0", "-1", "0.75", "3", "-4", "1"];
    for (name, count) in functions() {
        let case = |index: usize| {
            let cell = |place| values[index / 6_usize.pow(place as u32) % 6];
            let mut cells: Vec<_> = (0..count).map(cell).collect();
            if name == "powi" && cells[1] == "0.75" {
                cells[1] = "2";
            }
            cells.join(" ") + "\n"
        };
        let cases: String = (0..6_usize.pow(count as u32))
            .step_by(if count > 2 { 7 } else { 1 })
            .map(case)
            .collect();
        let outputs: &[_] =
            if name == "phase" { &["I8F24", "U0F16", "I0F128"] } else { &["I8F24"] };
        for format in outputs {
            let line =
                format!("eval {name} -f I4F2 --output-format {format} --keep-going --emit csv");
            let by_formula = output(&format!("{line} --round half-up"), cases.as_bytes());
            assert_eq!(by_formula, output(&line, cases.as_bytes()), "{line}");
        }
    }
}

#[test]
fn a_table_is_drawn_with_its_rounding_error() {
    let folder = tempdir().unwrap();
    let run = |line: &str| run_in(folder.path(), &format!("table {line}"), b"");
    let picture = || fs::read_to_string(folder.path().join("t.svg")).unwrap();
    // ln 0 saturates, so it has no error, and two of the four arguments are negative.
    for (table, dots) in [
        ("i/3 --count 5 -f U8F0", 10),
        ("ln -f I2F0", 3),
        ("sin_cos -f U2F0 --output-format I2F6", 16),
    ] {
        assert_eq!(run(&format!("{table} --svg t.svg")).1, run(table).1);
        assert!(picture().contains("rounding error"));
        assert_eq!(picture().matches("<circle").count(), dots, "{table}");
    }
    let before = picture();
    assert!(run("i -f U2F0 --svg t.svg -o ./t.svg").2.contains("would replace the table"));
    assert!(
        !run("i -f U2F0 --svg t.svg -o no/t.csv").0 && !run("i -f U2F0 --svg no/t.svg -o t.csv").0
    );
    assert!(picture() == before && !folder.path().join("t.csv").exists());
}
