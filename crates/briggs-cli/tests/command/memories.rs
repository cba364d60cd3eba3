//! The contents of memories as input: `.coe`, `.mif` and `$readmemh`'s files.

use crate::{assert_refused, notes, output, run_in};

/// The raw values that are read from `file`.
#[track_caller]
fn words(options: &str, file: &str) -> String {
    let rows = output(&format!("eval x --emit csv {options}"), file.as_bytes());
    rows.lines().map(|row| row.split(',').next().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_coe_is_read_from_its_first_value() {
    for file in [
        "memory_initialization_vector=1000,\n2000;",
        "; 2 words\nmemory_initialization_radix=10;\nmemory_initialization_vector=\n1000, 2000\n;\n",
        "MEMORY_INITIALIZATION_RADIX = 10; MEMORY_INITIALIZATION_VECTOR = 1000 2000; the end\n",
        "radix=10;\ncoefdata=1000,2000;\n",
    ] {
        assert_eq!(words("--raw dec", file), "1000 2000", "{file}");
    }
    assert_eq!(
        words("-f I2F2", "memory_initialization_radix=2;\nmemory_initialization_vector=0110,1111;"),
        "6 -1"
    );
    assert_eq!(words("-f I2F2", "radix=10;\ncoefdata=0.5,-1;"), "2 -4");
}

#[test]
fn a_memory_that_contradicts_the_options_is_refused() {
    let coe = b"memory_initialization_radix=10;\nmemory_initialization_vector=\n10;\n";
    assert_refused("eval sqrt --raw hex", coe, "line 1 says that the values are in decimal");
    let late = b"memory_initialization_vector=\n10;\nmemory_initialization_radix=10;\n";
    assert_refused("eval sqrt --raw hex", late, "line 3 says that the values are in decimal");
    let mif = b"WIDTH=8;\nDEPTH=1;\nCONTENT BEGIN\n0 : 10;\nEND;\n";
    assert_refused("eval sqrt -f I8F0 --raw dec", mif, "the values are in hex");
    assert_refused("eval sqrt -f I16F0", mif, "a word has 8 bits, but I16F0 has 16");
}

#[test]
fn its_own_tables_read_back() {
    for form in ["hex", "coe", "mif"] {
        let table = output(&format!("table 1.5*i-2.0625 --count 3 -f I4F4 --emit {form}"), b"");
        for options in ["-f I4F4", "-f I4F4 --raw hex"] {
            assert_eq!(words(options, &table), "-33 -9 15", "{table}");
        }
        assert_eq!(words("-f I4F4", &table.replace(' ', "\u{a0}")), "-33 -9 15", "{table}");
        assert!(!notes("eval x -f I4F4", table.as_bytes()).contains("may be a case"));
        assert_refused("eval x -f I2F6", table.as_bytes(), "the words are I4F4, not I2F6");
        assert!(notes("eval x -f I2F6 --raw hex", table.as_bytes()).contains("the words are I4F4"));
    }
}

#[test]
fn a_mif_may_have_ranges_and_comments() {
    let file = "% 6 words\n of a test %\nDEPTH = 6; WIDTH = 8;\nADDRESS_RADIX = UNS;\nDATA_RADIX = DEC; -- signed\n\
                CONTENT\nBEGIN\n[0..2] : 7 -1; % a; b %\n3 : 10 11; 5 : 12; -- last\nEND;\n";
    assert_eq!(words("-f I4F4", file), "7 -1 7 10 11 12");
    let errors =
        notes("eval x -f I8F0", b"WIDTH=8;\nDEPTH=4;\nCONTENT BEGIN\n0 : 1;\n2 : 1;\nEND;\n");
    assert!(
        errors.contains("jump at line 5") && errors.contains("has 4 words, but the file gives 2"),
        "{errors}"
    );
    assert_refused(
        "eval x",
        b"DEPTH=1;\nCONTENT BEGIN\n[0..ffffffff] : 0;\n",
        "line 3: a range has",
    );
}

#[test]
fn readmemh_files_may_have_addresses_and_grouped_digits() {
    let options = "-f I1F15 --raw hex";
    for file in [
        "c0_00\n00_10\nff\n",
        "@0\nc0_00\n0010\n@2 ff\n",
        "// a memory\n@0000 C000 0010 00FF // three\n",
        "/* 3 words,\n   of 16 bits */\nc000 /* first */\n0010\nff\n",
        "c000\n0010\n@2\nff\n",
    ] {
        assert_eq!(words(options, file), "-16384 16 255", "{file}");
        assert!(!notes(&format!("eval x {options}"), file.as_bytes()).contains("jump"), "{file}");
    }
    assert!(notes("eval x --raw hex", b"1\n@10\n2\n").contains("the addresses jump at line 2"));
    assert_refused("eval x", b"@0\n10\n", "pass --raw hex");
    assert_refused("eval x -f I1F15", b"c0_00\n1\n", "'c0_00' is not a number");
    assert!(!run_in(&std::env::temp_dir(), "eval x --raw hex", b"1\n/* 2\n3\n").0);
}
