//! What a file says of itself is honoured or refused, and no line that might be data is dropped unsaid.

use crate::{assert_refused, notes, output};

const ATAN2: &str = "eval atan2 --emit csv";
const SIN: &str = "eval sin --emit csv";

/// The marks that programs put before a line of names.
const MARKS: [&str; 9] = ["", "# ", "#", "// ", "% ", "%", "; ", "! ", "# Columns: "];

#[test]
fn names_count_whatever_mark_is_before_them() {
    for mark in MARKS {
        let file = |names: &str| format!("{mark}{names}\n# a\n# b\n# c\n1 2\n").into_bytes();
        assert_eq!(output(ATAN2, &file("x y")), "131072,65536,72558,0\n", "{mark}");
        assert_refused(ATAN2, &file("t x"), "the columns are t, x, but atan2 takes y, x");
        assert_refused("eval hypot", &file("time v"), "pick with --columns");
    }
    let long = format!("# x y\n{}1 2\n", "# licence\n".repeat(2000));
    assert_eq!(output(ATAN2, long.as_bytes()), "131072,65536,72558,0\n");
}

#[test]
fn a_column_that_counts_the_rows_is_no_argument() {
    for names in ["time,v", "Time (s),v", "time_ms,v", "index,v", "id,v", ",v", "#,v"] {
        let file = format!("{names}\n3,4\n");
        assert_refused("eval hypot", file.as_bytes(), "hypot takes x, y; pick with --columns");
        assert_eq!(
            output("eval hypot -f I8F0 --emit csv --columns 1,2", file.as_bytes()),
            "3,4,5,0\n"
        );
    }
    assert_eq!(output("eval t*v -f I8F0 --emit csv", b"t,volts\n3,4\n"), "3,4,12,0\n");
}

#[test]
fn a_title_is_not_taken_for_names_or_a_unit() {
    for title in
        ["# Date: 2024-05-01", "Date: today", "Time series", "# Sample output", "-- run", "; a b c"]
    {
        let file = format!("{title}\n3 4\n");
        assert_eq!(output("eval hypot -f I8F0 --emit csv", file.as_bytes()), "3,4,5,0\n");
    }
    for title in ["Rev,B", "# Rev (B)", "# each in turn", "# 3 turns of wire"] {
        assert_eq!(output(SIN, format!("{title}\n1\n").as_bytes()), "65536,55147,0\n");
    }
}

#[test]
fn a_comment_that_may_be_a_case_is_told_of() {
    for (file, line) in [
        ("id,x\n1,0.5\n#2,1\n3,2\n", 3),
        ("id,x\n#1,0.5\n3,2\n", 2),
        ("id x\na 0.5\n// b 1\n", 3),
        ("id,x\n1,0.5\n#####,1\n3,2\n", 3),
        ("id,x\n1,0.5\n#####,#####\n", 3),
        ("x\n0.5\n#####\n2\n", 3),
        ("#####\n2\n", 1),
        ("0.5\n% -1\n", 2),
    ] {
        let errors = notes("eval exp", file.as_bytes());
        assert!(
            errors.contains(&format!("line {line}, '")) && errors.contains("skipped as a comment"),
            "{file}: {errors}"
        );
    }
    assert_refused("eval exp", b"id,x\n1,#####\n", "line 2");
    assert_eq!(notes(ATAN2, b"########\n# run 2 of 3\n1 2 # 3\n#\n# the end\n"), "");
}

#[test]
fn a_total_is_told_of() {
    for row in ["Total,1201.5,2.875", "Summe,1201.5,2.875", ",1201.5,2.875,Grand total"] {
        let errors = notes("eval hypot", format!("id,x,y,note\n1,3,4,\n{row}\n").as_bytes());
        assert!(
            errors.contains(&format!("line 3, '{row}': evaluated, but may be a total")),
            "{errors}"
        );
    }
    assert!(notes("eval hypot", b"id,x,y\na,3,4\nMean,3,4\n").contains("may be a total"));
    assert!(!notes("eval hypot", b"id,x,y\na,3,4\nb,3,4\n").contains("total"));
}

#[test]
fn a_unit_of_angle_is_honoured() {
    for file in [
        "x (deg)\n30\n",
        "x [°]\n30\n",
        "x （°）\n30\n",
        "angle_deg\n30\n",
        "angleDeg\n30deg\n",
        "# x (degrees)\n30\n",
        "Angle in degrees\n30\n",
        "# in degrees, not radians\n30\n",
        "# unit: deg\n30\n",
        "t,x\ns,deg\n0,30\n",
        "t x\n(s) (deg)\n0 30\n",
        "t (s)  x (deg)\n0 30\n",
        "x (turns)\n1/12\n",
    ] {
        assert_eq!(output(SIN, file.as_bytes()), "34315,32768,0\n", "{file}");
        assert!(notes(SIN, file.as_bytes()).contains("converted to radians"), "{file}");
    }
    assert_eq!(output("eval sin_cos_turns -f I4F4 --emit csv", b"x (deg)\n90\n"), "4,16,0,0\n");
    let rotated = output("eval rotate -f I4F4 --emit csv", b"angle (deg),x,y\n180,1,0\n");
    assert_eq!(rotated, "16,0,50,-16,0,0\n");
    for file in ["x,tilt (deg)\n1,5\n", "# 57.3 (deg)\n1\n", "# from degrees to radians\n1\n"] {
        assert_eq!(output(SIN, file.as_bytes()), "65536,55147,0\n", "{file}");
    }
    assert!(notes(SIN, b"# all is in degrees\nt,x\n0,30\n").contains("line 1 mentions degrees"));
}

#[test]
fn a_unit_that_cannot_be_honoured_is_refused() {
    assert_refused(SIN, b"x (mrad)\n30\n", "column 1 is in mrad, but sin takes radians");
    assert_refused("eval sin --raw dec", b"x (deg)\n30\n", "is in deg, but sin takes radians");
    assert_refused(
        "eval sin_cos_degrees",
        b"x (rad)\n1\n",
        "is in rad, but sin_cos_degrees takes degrees",
    );
    assert_refused(SIN, b"x (deg)\npi/6\n", "is not a number of degrees");
    assert_refused("eval hypot", b"x (mm),y (m)\n3,4\n", "column 1 is in mm and column 2 in m");
}

#[test]
fn a_radix_is_honoured_or_refused() {
    let line = "eval sqrt -f I16F0 --emit csv";
    for file in
        ["v\nRadix - HEX\n4000\n", "// radix: hex\n4000\n", "n,x\nRadix - UNSIGNED,HEX\n9,4000\n"]
    {
        assert_refused(&format!("{line} --raw dec"), file.as_bytes(), "the values are in hex");
        assert_eq!(output(line, file.as_bytes()), "16384,128,0\n");
        assert_eq!(output(&format!("{line} --raw hex"), file.as_bytes()), "16384,128,0\n");
    }
    assert_eq!(output(line, b"v\nRadix - HEX\nff\n"), "255,16,0\n");
    assert_eq!(
        output("eval hypot -f I8F0 --emit csv", b"x,y\nRadix - HEX,SIGNED\n0c,-16\n"),
        "12,-16,20,0\n"
    );
    assert!(notes("eval sqrt", b"v\nRadix - SIGNED\n400\n").contains("pass --raw dec"));
    for title in ["# radix-2", "# radix = 2", "# Radix-16 FFT"] {
        assert_eq!(output(line, format!("{title}\n100\n").as_bytes()), "100,10,0\n");
    }
}

#[test]
fn a_comment_among_the_cases_may_not_change_their_meaning() {
    assert_refused(ATAN2, b"# y x\n1 2\n# x y\n1 2\n", "line 3: 'x y' gives other columns");
    assert_refused(SIN, b"1\n# now in degrees\n30\n", "line 2");
    assert_refused("eval sqrt --raw dec", b"10\n# radix = hex\n10\n", "line 2");
    assert_eq!(output(ATAN2, b"# x y\n1 2\n# x y\n1 2\n").lines().count(), 2);
}
