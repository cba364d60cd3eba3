//! The command, as a user runs it. Expected values are from mpmath, or worked by hand.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use tempfile::tempdir;

fn spawn(folder: &Path, line: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_briggs"));
    command.args(line.split(' ')).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Whether it succeeded, and its output and errors.
fn run_in(folder: &Path, line: &str, input: &[u8]) -> (bool, String, String) {
    let mut child = spawn(folder, line);
    // It may refuse before it has read everything.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.success(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[track_caller]
fn output(line: &str, input: &[u8]) -> String {
    let (success, output, errors) = run_in(&std::env::temp_dir(), line, input);
    assert!(success, "{line}: {errors}");
    output
}

#[track_caller]
fn assert_refused(line: &str, input: &[u8], cause: &str) {
    let (success, _, errors) = run_in(&std::env::temp_dir(), line, input);
    assert!(!success && errors.lines().count() == 1 && errors.contains(cause), "{line}: {errors}");
}

#[track_caller]
fn assert_succeeds(folder: &Path, program: &str, arguments: &str) -> String {
    let output = Command::new(program)
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn eval_prints_decimal_raw_and_hex() {
    for engine in ["fast", "CORDIC", "Bkm"] {
        assert_eq!(
            output(&format!("eval exp 1 --format i16f16 --engine {engine}"), b""),
            "2.7182769775390625\t178145\t0x0002b7e1\n"
        );
    }
    assert_eq!(
        output("eval csqrt -3 -4 -f I4F14", b""),
        "1\t16384\t0x04000\t-2\t-32768\t0x38000\n"
    );
    assert_eq!(
        output("eval ln 0.5 -f q15 --output-format I5F11 --emit csv", b""),
        "16384,-1420,0\n"
    );
    assert_eq!(output("eval cos 0 -f q15", b""), "0.999969482421875\t32767\t0x7fff\tsaturated\n");
    assert_eq!(output("eval exp 1 -f U128F0 --emit csv", b""), "1,3,0\n");
    assert_eq!(output("eval exp 99 -f U128F0 --emit csv", b""), format!("99,{},1\n", u128::MAX));
}

#[test]
fn arguments_are_parsed_exactly() {
    let raw = |text: &str, format: &str| {
        output(&format!("eval atan {text} -f {format} --emit csv"), b"")
            .split(',')
            .next()
            .unwrap()
            .to_owned()
    };
    // 2^64 / 10 = 1844674407370955161.6, which `f64` cannot hold.
    assert_eq!(raw("0.1", "I64F64"), "1844674407370955162");
    assert_eq!(
        [
            raw("2.5", "I8F0"),
            raw("3.5", "I8F0"),
            raw("2.5000000000000000000000000000000000000000001", "I8F0")
        ],
        ["2", "4", "3"]
    );
    assert_eq!(
        [
            raw("-.5", "I4F4"),
            raw("-25e-2", "I4F4"),
            raw("+1E0", "I4F4"),
            raw("1e-99999999999", "I4F4")
        ],
        ["-8", "-4", "16", "0"]
    );
    assert_eq!(
        [raw("0xFF", "I4F4"), raw("-0x80", "I4F4"), raw("0x3ffff", "I2F16"), raw("0xff", "U4F4")],
        ["-1", "-128", "-1", "255"]
    );
    assert_eq!(raw("-0.5", "I0F128"), i128::MIN.to_string());
}

#[test]
fn an_ambiguous_format_is_spelled_out() {
    for (spelling, read) in [
        ("q15", "I1F15"),
        ("Q1.31", "I1F31"),
        ("Q0.15", "I1F15"),
        ("uq8.8", "U8F8"),
        ("Q16.16", "I16F16"),
    ] {
        let (_, _, errors) =
            run_in(&std::env::temp_dir(), &format!("eval sin 0 -f {spelling}"), b"");
        assert!(errors.contains(&format!("{spelling} is read as {read}")), "{errors}");
    }
}

#[test]
fn bad_input_gets_one_line_that_names_the_cause() {
    assert_refused("eval ln -1", b"", "ln(-1): the argument is outside the domain");
    assert_refused("eval div 1 0", b"", "division by zero");
    assert_refused("eval exp 8 -f I4F4", b"", "range is -8 to 7.9375");
    assert_refused("eval exp 0x100 -f I4F4", b"", "does not fit I4F4");
    assert_refused("eval exp -1 -f U4F4", b"", "range is 0 to 15.9375");
    assert_refused("eval exp 1e99999999999", b"", "does not fit");
    for text in ["one", ".", "1e", "0x", "1_0", "1.2.3", "+-1", "nan"] {
        assert_refused(&format!("eval exp {text}"), b"", "is not a number");
    }
    assert_refused("eval pow 1", b"", "pow takes 2 values, not 1");
    assert_refused("eval erf 1", b"", "possible values: exp,");
    assert_refused("eval exp 1 -f I100F100", b"", "2 to 128 bits, not 200");
    assert_refused("eval exp 1 -f float", b"", "like I16F16");
    assert_refused("eval exp -i no-such-file", b"", "cannot read no-such-file");
    assert_refused("eval ln", b"1\r\n\r\n-2\r\n", "line 3: ln(-2)");
    assert_refused("eval ln", b"1\nx\n", "line 2: 'x' is not a number");
    assert_refused("eval ln", b"x\n", "line 1: 'x' is not a number");
    assert_refused("eval ln", b"NaN\n1\n", "line 1: 'NaN' is not a number");
    assert_refused(
        "eval ln",
        &[b'1'; 100_000],
        "line 1: it is longer than the limit of 4096 bytes",
    );
    assert_refused("twiddles 0", b"", "must be at least 1");
    assert_refused("twiddles 99999999999", b"", "over the limit of 16777216");
    assert_refused("twiddles 8 --count 9", b"", "from 1 to the length");
    assert_refused("twiddles 8 -f I2F70 --emit c", b"", "no integer type");
    for name in ["2x", "a-b", "x;", "static", "fn", "_Bool", "é"] {
        assert_refused(&format!("twiddles 8 --name {name}"), b"", "identifier");
    }
    assert_refused("trace cordic 1 0 0 --steps 190", b"", "at most 189 steps");
    assert_refused("trace cordic 1 0 0 -f U8F8", b"", "must be signed");
    assert_refused("trace bkm 2 0", b"", "outside the domain of E-mode");
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let expected = "48,-64,80,0\n24,32,40,0\n";
    let text = "\u{feff}x;y\r\n\r\n3;-4\r\n1.5;2;\r\n;;\r\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let files: [&[u8]; 10] = [
        b"3 -4\n1.5   2",
        b"3\t-4\r1.5\t2\r",
        b"# pairs\n\"3\", \"-4\"\n1.5,2 # last\n",
        b"L\xe4nge,Breite\n3,-4\n1.5,2\n",
        "3 −4\n\u{a0}1.5 2\n".as_bytes(),
        text.as_bytes(),
        &little,
        &little[2..],
        &big,
        &big[2..],
    ];
    for file in files {
        assert_eq!(output("eval hypot -f I4F4 --emit csv", file), expected, "{file:?}");
    }
    assert_eq!(output("eval hypot -f I4F4 --emit csv --decimal-comma", b"3;-4\n1,5;2\n"), expected);
}

#[test]
fn a_decimal_comma_is_named_and_never_misread() {
    for (function, line) in [
        ("exp", "1,5"),
        ("exp", "\"1,5\""),
        ("exp", ",5"),
        ("hypot", "1,5;2"),
        ("hypot", "1,5\t2"),
        ("hypot", "1,5,2,5"),
        ("hypot", "1,5 2"),
    ] {
        assert_refused(&format!("eval {function}"), line.as_bytes(), "decimal comma");
    }
    assert_refused("eval exp 1,5", b"", "decimal comma");
    assert_refused("eval exp --decimal-comma", b"1.234,5", "may mark thousands");
}

#[test]
fn a_failed_spreadsheet_cell_is_no_comment() {
    for cell in ["#VALUE!", "#N/A", "#DIV/0!", "#NAME?", "#WERT!", "#NV"] {
        let cause = format!("'{cell}' is not a number");
        assert_refused("eval hypot", format!("x,y\n{cell},4\n3,4\n").as_bytes(), &cause);
        assert_refused("eval exp", format!("{cell}\n1\n").as_bytes(), &cause);
    }
}

#[test]
fn a_failed_run_leaves_the_output_file_whole() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("out");
    fs::write(&file, "precious").unwrap();
    assert!(!run_in(folder.path(), "eval sqrt -o out", b"4\n-1\n").0);
    assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    fs::write(&file, "4\n").unwrap();
    assert!(run_in(folder.path(), "eval sqrt -f U8F0 --emit hex -i out -o out", b"").0);
    assert_eq!(fs::read_to_string(&file).unwrap(), "04 02\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = spawn(&std::env::temp_dir(), "twiddles 1000000");
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn each_answer_comes_before_the_next_question() {
    let mut child = spawn(&std::env::temp_dir(), "eval sqrt -f U8F0 --emit csv");
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("9", "9,3,0"), ("100", "100,10,0")] {
        writeln!(child.stdin.as_mut().unwrap(), "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn twiddle_tables() {
    assert_eq!(
        output("twiddles 8 --format q15 --emit csv --count 3", b""),
        "32767,0\n23170,-23170\n0,-32768\n"
    );
    assert_eq!(output("twiddles 4 --inverse --part im", b""), "0\n32767\n0\n-32768\n");
    assert!(output("twiddles 4 -f I2F16 --emit coe", b"").ends_with(
        "radix=16;\nmemory_initialization_vector=\n400000000,\n000030000,\nc00000000,\n000010000;\n"
    ));
}

#[test]
fn c_and_rust_tables_compile_and_hold_their_values() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    for (emit, suffix) in [("c", "h"), ("rust", "rs")] {
        for table in ["8 --name a", "4 -f I1F63 --part re --name b", "4 -f U0F64 --name C"] {
            let name = &table[table.len() - 1..];
            assert!(
                run_in(folder, &format!("twiddles {table} --emit {emit} -o {name}.{suffix}"), b"")
                    .0
            );
        }
    }
    let c = "#include \"a.h\"\n#include \"b.h\"\n#include \"C.h\"\nint main(void) { return !(a[1][1] == -23170 && b[2] == INT64_MIN && C[0][0] == UINT64_MAX); }\n";
    fs::write(folder.join("main.c"), c).unwrap();
    assert_succeeds(folder, "cc", "-std=c99 -Wall -Wextra -pedantic -Werror main.c -o from-c");
    let rust = "include!(\"a.rs\"); include!(\"b.rs\"); include!(\"C.rs\"); fn main() { assert_eq!((a[1][1], b[2], C[0][0]), (-23170, i64::MIN, u64::MAX)); }";
    fs::write(folder.join("main.rs"), rust).unwrap();
    assert_succeeds(folder, "rustc", "-Dwarnings main.rs -o from-rust");
    for program in ["from-c", "from-rust"] {
        assert_succeeds(folder, folder.join(program).to_str().unwrap(), "");
    }
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn hex_tables_load_in_verilog() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    assert!(run_in(folder, "twiddles 6 -f I2F16 --emit hex -o table.hex", b"").0);
    let bench = "module bench; reg [35:0] w [0:5];\ninitial begin $readmemh(\"table.hex\", w);\n\
        $display(\"%0d %0d\", $signed(w[2][35:18]), $signed(w[2][17:0])); end endmodule\n";
    fs::write(folder.join("bench.v"), bench).unwrap();
    assert_succeeds(folder, "iverilog", "-o bench bench.v");
    assert_eq!(assert_succeeds(folder, "vvp", "bench"), "-32768 -56756\n");
}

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
