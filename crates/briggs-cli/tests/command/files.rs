//! The files that `eval` reads.

use std::io::{BufRead, BufReader, Write};

use crate::{assert_refused, notes, output, spawn};

const ATAN2: &str = "eval atan2 --emit csv";

/// atan2(1, 2) and atan2(-3, 0.5).
const ANGLES: &str = "65536,131072,30386,0\n-196608,32768,-92121,0\n";

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let expected = "48,-64,80,0\n24,32,40,0\n";
    let text = "\u{feff}x;y\r\n\r\n3;-4\r\n1.5;2;\r\n;;\r\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let files: [&[u8]; 8] = [
        b"3 -4\n1.5   2",
        b"3\t-4\r1.5\t2\r",
        b"# pairs\n\"3\", \"-4\"\n1.5,2 # last\n",
        b"L\xe4nge,Breite\n3,-4\n1.5,2\n",
        "3 −4\n\u{a0}1.5 2\n".as_bytes(),
        text.as_bytes(),
        &little,
        &big,
    ];
    for file in files {
        assert_eq!(output("eval hypot -f I4F4 --emit csv", file), expected, "{file:?}");
    }
    for unmarked in [&little[2..], &big[2..]] {
        assert_refused("eval hypot", unmarked, "UTF-16 with no byte-order mark");
    }
    assert_eq!(output("eval hypot -f I4F4 --emit csv --decimal-comma", b"3;-4\n1,5;2\n"), expected);
}

#[test]
fn a_degree_sign_in_windows_1252_is_seen_however_short_the_file() {
    let files: [&[u8]; 8] = [
        b"30\xb0",
        b"x [\xb0]\n30",
        b"x (\xb0)\r\n30\r\n",
        b"x/\xb0\n30\n",
        b"\xb0\n30\n",
        b"t;x\n\xb5s;\xb0\n0;30\n",
        b"Gr\xf6\xdfe,x \xb0\n1,30\n",
        b"\xd8,x(\xb0),\xb1\n1,30,2\n",
    ];
    for file in files {
        assert_eq!(output("eval sin --emit csv", file), "34315,32768,0\n", "{file:?}");
    }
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
fn columns_are_matched_by_name() {
    for file in [
        "x,y\n2,1\n0.5,-3\n",
        "Y;X\n1;2\n-3;0.5\n",
        "\"X (m)\",\"Y [m]\"\n2,1\n0.5,-3\n",
        "x (m)  y (m)\n2 1\n0.5 -3\n",
        "x\t\ty\n2\t1\n0.5\t\t-3\n",
        "# x y\n2 1\n0.5 -3\n",
        "pos_x,pos_y\n2,1\n0.5,-3\n",
        "t,X1 / mm,Y1 / mm\n0,2,1\n1,0.5,-3\n",
        "```csv\nx,y\n2,1\n0.5,-3\n```\n",
        "re,im\n2,1\n0.5,-3\n",
        "I,Q\n2,1\n0.5,-3\n",
        "t,y,x\n0.1,1,2\n0.2,-3,0.5\n",
        "i,x,y\n0,2,1\n1,0.5,-3\n",
        ",x,y\n0,2,1\n1,0.5,-3\n",
        "\tx\ty\n0\t2\t1\n1\t0.5\t-3\n",
        "#,x,y\n0,2,1\n1,0.5,-3\n",
        "n, id, x, y\n\"a, b\", 7, 2, 1\nc, 8, 0.5, -3\n",
        "Sample #,x,y\n0,2,1\n1,0.5,-3\n",
        "t\tnote\tx\ty\n0\t\t2\t1\n\tok\t0.5\t-3\n",
        "note,x,y\nfirst,2,1\nb;c,0.5,-3\n",
        "x,y,note\n2,1,\"a; \"\"b\"\", #3\n c\"\n0.5,-3,5\" disk\n",
        "time,x,y\n2024-05-01 10:00:00,2,1\n2024-05-01 10:00:01,0.5,-3\n",
    ] {
        assert_eq!(output(ATAN2, file.as_bytes()), ANGLES, "{file}");
    }
    assert!(notes(ATAN2, b"x,y\n2,1\n").contains("y from column 2, x from column 1"));
}

#[test]
fn columns_go_by_position_where_no_name_speaks_against_it() {
    for heading in [
        "north,east",
        "y,east",
        "i,j",
        "y,x,expected",
        "Angles, from y, x",
        "x-y data",
        "pos_x and vel_x",
        "Values of x and y",
        "# x and y follow",
    ] {
        assert_eq!(
            output(ATAN2, format!("{heading}\n1,2\n-3,0.5\n").as_bytes()),
            ANGLES,
            "{heading}"
        );
    }
    assert_eq!(output("eval hypot -f I8F0 --emit csv", b"y,z\n3,4\n"), "3,4,5,0\n");
    for heading in ["U,I\nV,A", "I1,I2\nA,A", "a,t"] {
        let file = format!("{heading}\n6,3\n");
        assert_eq!(output("eval div -f I8F0 --emit csv", file.as_bytes()), "6,3,2,0\n");
    }
    for heading in ["x,z", "t,y", "t,x", ",x"] {
        assert_refused(
            ATAN2,
            format!("{heading}\n1,2\n").as_bytes(),
            "atan2 takes y, x; pick with --columns",
        );
    }
    assert_refused(ATAN2, b"x,y,x\n1,2,3\n", "columns 1 and 3 are both named x");
}

#[test]
fn columns_can_be_picked() {
    let file = b"t,East (m),North (m),x\n0,2,1,9\n1,0.5,-3,9\n";
    for columns in ["north,EAST", "3,2", "north,2"] {
        assert_eq!(output(&format!("{ATAN2} --columns {columns}"), file), ANGLES);
    }
    assert_eq!(output(&format!("{ATAN2} --columns 3,2"), b"a,2,1\n\nb,0.5,-3\n"), ANGLES);
    assert_refused(
        "eval atan2 --columns north,up",
        file,
        "the columns are t, East (m), North (m), x",
    );
    assert_refused("eval atan2 --columns 1,5", file, "line 2: there is no column 5");
    assert_refused("eval atan2 --columns 1", file, "atan2 takes 2 values, not 1");
    assert_refused("eval exp --columns v", b"1,2\n", "no heading names these columns");
}

#[test]
fn a_spare_column_is_not_blamed_on_a_decimal_comma() {
    let (_, _, errors) = crate::run_in(&std::env::temp_dir(), ATAN2, b"t,u,v\n1,2,3\n");
    assert!(errors.contains("the columns are t, u, v") && !errors.contains("comma"), "{errors}");
    assert_refused(ATAN2, b"0.1,2,3\n", "--columns");
}

#[test]
fn rows_that_do_not_line_up_are_refused() {
    for (file, cause) in [
        ("t,y,x\n0,1,2\n1,1,000.5,2\n", "line 3: its cells do not line up"),
        ("t y x z\n0 1 2 3\n1 2 3\n", "line 3: its cells do not line up"),
        ("t,y,x\n0,1,2\n1,2\n", "line 3: there is no column 3"),
        ("t,y,x\n0,1,5,2,5\n", "decimal comma"),
        ("t y x\n0 1,5 2,5\n", "decimal comma"),
        ("t,y,x\n0,1,2\n\"1,2,3\n", "line 3: a quote is never closed"),
    ] {
        assert_refused(ATAN2, file.as_bytes(), cause);
    }
}

#[test]
fn what_instruments_put_above_the_data_is_skipped() {
    let files: [&[u8]; 8] = [
        b"sep=;\r\nx;y;\r\n2;1;\r\n0.5;-3;\r\n",
        b"sep=|\nt|x|y\n0|2|1\n1|0.5|-3\n",
        b"Bench run 3,,\n,,\nt,x,y\ns,1/s,m/s^2\n0,2,1\n1,0.5,-3\n",
        b"Model,MSO54\nRecord length,2\n2024-05-01\nGain,1.5e3,\n\nTIME,X,Y\n0,2,1\n1,0.5,-3\n",
        b"Position,,\nt,x,y\n-,-,-\n0,2,1\n1,0.5,-3\n",
        b"\"t\n(s)\",\"x\n(m)\",\"y\n(m)\"\n0,2,1\n1,0.5,-3\n",
        b"Run 3 of 2024\n\n1,2\n-3,0.5\n",
        b"Me\xdfreihe\nx [\xb5m];y [\xb5m]\n\xa02;1\n0.5;-3\n",
    ];
    for file in files {
        assert_eq!(output(ATAN2, file), ANGLES, "{}", String::from_utf8_lossy(file));
    }
    assert_eq!(output("eval atan2 --emit csv --skip 2", b"2 2\n\"\n1,2\n-3,0.5\n"), ANGLES);
    assert_eq!(
        output("eval atan2 --emit csv --decimal-comma", b"t;x;y\n0,1;2;1\n0,2;0,5;-3\n"),
        ANGLES
    );
    assert_eq!(
        output("eval sin --emit csv --columns höhe", b"t;H\xf6he\n1;30\xb0\n"),
        "34315,32768,0\n"
    );
}

#[test]
fn a_bad_first_case_is_no_heading() {
    for cell in ["(0.5)", "$5", "１２", "n/a", "about 3", "01.05.2024", "–3"] {
        assert_refused("eval exp", format!("x\n{cell}\n1\n").as_bytes(), "line 2");
    }
    assert_refused(ATAN2, b"y,x\n1,oops\nso,on\n1,2\n", "line 2: 'oops' is not a number");
    assert_refused("eval exp", b"Run 3\n1\n", "--skip 1");
}

#[test]
fn an_empty_cell_is_refused_with_its_line() {
    for (function, file, line) in [
        ("exp", "1\n\"\"\n2\n", 2),
        ("exp", "x\n\"\"\n2\n", 2),
        ("exp", "\"\"\n2\n", 1),
        ("exp", "1\n2\n\" \"\n", 3),
        ("exp", "1;\n;\n2;\n", 2),
        ("exp", "t,x\n1,2\n3,\n", 3),
        ("exp", "t\tx\tz\n1\t2\t3\n4\t\t6\n", 3),
        ("hypot", "1,2\n,4\n", 2),
        ("hypot", "1,2\n3,\n", 2),
        ("hypot", "1,2\n3,\"\"\n", 2),
    ] {
        for cause in [&format!("line {line}: "), "is empty"] {
            assert_refused(&format!("eval {function}"), file.as_bytes(), cause);
        }
    }
    assert!(notes(ATAN2, b"1,2\n,\n-3,0.5\n").contains("skipped, the first at line 2"));
}

#[test]
fn its_own_output_reads_back() {
    for (emit, raw) in [("hex", "hex"), ("csv", "dec")] {
        for (function, cases) in [("cos", "0\n-0.5\n"), ("to_polar", "-1 -1\n0.25 0\n")] {
            let line = format!("eval {function} -f I1F15 --emit {emit}");
            let written = output(&line, cases.as_bytes());
            assert_eq!(output(&format!("{line} --raw {raw}"), written.as_bytes()), written);
            assert_refused(&line, written.as_bytes(), &format!("--raw {raw}"));
        }
    }
    let table = output("twiddles 4 --part im --emit hex", b"");
    assert_eq!(
        output("eval asin -f I1F15 --output-format I8F0 --raw hex --emit csv", table.as_bytes()),
        "0,0,0\n-32768,-2,0\n0,0,0\n32767,2,0\n"
    );
    assert_eq!(
        output("eval div -f U8F0 --raw hex --emit csv", b"b a\n5 f\na 14\n"),
        "15,5,3,0\n20,10,2,0\n"
    );
    assert_eq!(output("eval sqrt 64 -f I4F4 --raw dec --emit csv", b""), "64,32,0\n");
    assert_refused("eval exp 1.5 --raw dec", b"", "not a whole number");
    assert_refused("eval exp 32768 -f I1F15 --raw dec", b"", "raw range is -32768 to 32767");
    assert_refused("eval exp 10000 -f I1F15 --raw hex", b"", "has 16 bits");
}

#[test]
fn input_that_looks_raw_is_pointed_out() {
    assert_refused("eval atan2 -f I1F15", b"32767,0\n", "pass --raw dec");
    assert_refused("eval exp", b"0002b7e1\n", "pass --raw hex");
    assert!(notes("eval atan2", b"32767,0\n23170,-23170\n").contains("pass --raw dec"));
    for word in ["00010000", "0001e000"] {
        assert!(notes("eval atan", format!("{word}\n").as_bytes()).contains("pass --raw hex"));
    }
    assert_eq!(notes("eval atan", b"0\n1\n100\n2000\n") + &notes("eval atan", b"30000\n0.5\n"), "");
}

#[test]
fn bare_hex_is_no_heading() {
    for (line, file) in [
        ("exp", "abcd\n1\n"),
        ("exp", "x\nFFFF\n1\n"),
        ("exp -f I1F15", "abcd\nffff\n"),
        ("exp -f I4F4", "ff\n01\n"),
        ("hypot", "abcd ef01\n1 2\n"),
    ] {
        assert_refused(&format!("eval {line}"), file.as_bytes(), "--raw hex");
    }
    for (heading, format) in [("a", "I16F0"), ("dB", "I8F0"), ("ADC0", "I32F0"), ("f0", "I16F0")] {
        let line = format!("eval sqrt -f {format} --emit csv");
        assert_eq!(output(&line, format!("{heading}\n9\n").as_bytes()), "9,3,0\n");
    }
}

#[test]
fn the_separator_of_the_heading_wins() {
    assert_eq!(output(ATAN2, b"x,y,n\n2,1,a;b\n0.5,-3,c\td\n"), ANGLES);
    assert_eq!(output(ATAN2, b"n\tx\ty\na;b\t2\t1\nc\t0.5\t-3\n"), ANGLES);
    assert_eq!(output(ATAN2, b"Run, again\n1;2\n-3;0.5\n"), ANGLES);
}

#[test]
fn a_row_of_units_may_hold_settings() {
    let file = b"X,CH1,Start,Increment,\nSequence,Volt,-6e-3,1e-5\n0,0.5,\n1,0.25,\n";
    for column in ["CH1", "2"] {
        let line = format!("eval recip -f I4F4 --emit csv --columns {column}");
        assert_eq!(output(&line, file), "8,32,0\n4,64,0\n");
        assert!(notes(&line, file).contains("line 2 was skipped as a heading"));
    }
    assert_refused("eval recip --columns v", b"name,v,n\na,oops,1\nb,2,2\n", "line 2: 'oops'");
}

#[test]
fn a_quoted_blank_line_may_follow_a_title() {
    let file = b"Title\n\"\"\n0.5\n";
    assert_eq!(output("eval recip -f I4F4 --emit csv", file), "8,32,0\n");
    assert!(notes("eval recip", file).contains("line 2 was skipped"));
}

#[test]
fn complex_numbers_may_fill_one_cell() {
    for file in [
        "(2+1j)\n(0.5-3j)\n",
        " (2.000e+00+1.000e+00j)\n (5.000e-01+-3.000e+00j)\n",
        "z\n2+1i\n0.5-3i\n",
        "   2.0000 + 1.0000i\n   0.5000 - 3.0000i\n",
        "t,z\n0,2 + i\n1,0.5-3i\n",
    ] {
        assert_eq!(output(ATAN2, file.as_bytes()), ANGLES, "{file}");
    }
    assert_eq!(output(&format!("{ATAN2} --columns 2"), b"0,2+1i\n1,0.5-3i\n"), ANGLES);
    assert_eq!(output(&format!("{ATAN2} --decimal-comma"), b"2,0+1i\n0,5-3i\n"), ANGLES);
    let products = output("eval cmul -f I8F0 --emit csv", b"(1+2j) (3+4j)\n2 3j\n");
    assert_eq!(products, "1,2,3,4,-5,10,0\n2,0,0,3,0,6,0\n");
}

#[test]
fn the_hint_at_a_decimal_comma_comes_first() {
    assert_refused(
        "eval exp",
        b"1,5\n2,25\n",
        "not 2; if it has a decimal comma, pass --decimal-comma",
    );
}

#[test]
fn skip_drops_a_line_of_any_length() {
    let file = "x".repeat(20_000) + "\r\n1,2\n-3,0.5\n";
    assert_eq!(output(&format!("{ATAN2} --skip 1"), file.as_bytes()), ANGLES);
}

#[test]
fn keep_going_marks_a_row_outside_the_domain() {
    let (line, file) = ("eval sqrt -f I8F0 --keep-going", b"-1\n4\n-9\n");
    assert_eq!(output(line, file), "undefined\n2\t2\t0x02\nundefined\n");
    assert!(notes(line, file).contains("line 1, sqrt(-1), and 1 more: outside the domain"));
    for (emit, raw, expected) in [
        ("csv", "dec", "-1,,undefined\n4,2,0\n-9,,undefined\n"),
        ("hex", "hex", "ff xx // undefined\n04 02\nf7 xx // undefined\n"),
    ] {
        let line = format!("{line} --emit {emit}");
        assert_eq!(output(&line, file), expected);
        assert_eq!(output(&format!("{line} --raw {raw}"), expected.as_bytes()), expected);
    }
    assert_refused(line, b"4\noops\n", "line 2: 'oops' is not a number");
}
