//! `table`, `twiddles` and `window`, and the files that they write.

use std::fs;
use std::path::Path;

use tempfile::{TempDir, tempdir};

use crate::{assert_refused, assert_succeeds, notes, output, run_in};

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
fn windows() {
    let rows = |line: &str| output(&format!("window {line}"), b"").replace('\n', " ");
    assert_eq!(rows("hann 6"), "0 8192 24576 32767 24576 8192 ");
    assert_eq!(rows("Hamming 5 --symmetric -f U1F10"), "82 553 1024 553 82 ");
    assert_eq!(rows("blackman 4 -f U1F10 --count 2"), "0 348 ");
    assert_eq!(rows("blackman-harris 4 -f U1F20 --count 2"), "63 228034 ");
    assert_eq!(rows("flattop 2 -f I2F30"), "-452100 1073741827 ");
    assert!(notes("window hann 6", b"").contains("1 of 6 entries saturated"));
    assert!(rows("hann 2 --emit c").contains("periodic Hann window of 2 points"));
    assert_refused("window hann 0", b"", "must be at least 1");
    assert_refused("window hann 4 --count 5", b"", "--count must be from 1 to the length, 4");
    assert_refused("window kaiser 4", b"", "blackman-harris");
}

#[test]
fn a_table_has_an_entry_for_each_bit_pattern_in_address_order() {
    let rows = |line| output(line, b"").replace('\n', " ");
    assert_eq!(
        rows("table exp -f I2F2 --output-format U4F4"),
        "16 21 26 34 43 56 72 92 2 3 4 5 6 8 10 12 "
    );
    assert_eq!(rows("table ln -f I2F2"), "-8 -6 -3 -1 0 1 2 2 0 0 0 0 0 0 0 0 ");
    let errors = notes("table ln -f I2F2", b"");
    assert!(errors.contains("8 of 16 entries are outside the domain"), "{errors}");
    assert!(errors.contains("1 of 16 entries saturated"), "{errors}");
    assert_eq!(rows("table recip -f U2F0 --output-format U2F2"), "0 4 2 1 ");
    assert_eq!(rows("table sin_cos_turns -f U0F2 --output-format I2F2"), "0,4 4,0 0,-4 -4,0 ");
}

#[test]
fn a_table_can_cover_a_range() {
    let rows = |line: &str| output(&format!("table {line}"), b"").replace('\n', " ");
    let sine = "sin -f I2F30 --output-format I2F14 --from 0 --to pi/2 --count 5";
    assert_eq!(rows(sine), "0 6270 11585 15137 16384 ");
    assert!(notes(&format!("table {sine}"), b"").contains("each argument was rounded"));
    for (range, expected) in [
        ("--from -0.5 --to 0.5", "10 12 16 21 26 "),
        ("--from 0.5 --to -0.5 --count 3", "26 16 10 "),
        ("--from -0.25 --count 3", "12 16 21 "),
        ("--from 1.5", "72 92 "),
        ("--to -1.75", "2 3 "),
        ("--count 2", "16 21 "),
        ("--from 1 --to 1.5 --count 1", "43 "),
        // The middle arguments, -1.5 and 0.5 units, are ties.
        ("--from -0.75 --to 0 --count 3", "8 10 16 "),
        ("--from 0 --to 0.25 --count 3", "16 16 21 "),
    ] {
        assert_eq!(rows(&format!("exp -f I2F2 --output-format U4F4 {range}")), expected, "{range}");
    }
    let top = format!("sqrt -f U128F0 --from 0 --to {} --count 2", u128::MAX);
    assert_eq!(rows(&top), "0 18446744073709551616 ");
    assert_refused("table exp -f I16F16", b"", "4294967296 entries are over the limit");
    assert_refused("table exp -f I4F4 --from 7 --count 17", b"", "run past the end of I4F4");
    assert_refused("table exp -f I4F4 --count 0", b"", "at least 1");
    assert_refused("table exp -f I4F4 --to 8", b"", "--to: 8 does not fit");
    assert_refused("table atan2 -f I4F4", b"", "one argument");
}

#[test]
fn the_extension_picks_the_form_unless_emit_does() {
    let folder = tempdir().unwrap();
    for command in ["twiddles 4", "table sin -f I1F2"] {
        let written = |file: &str, options: &str| {
            assert!(run_in(folder.path(), &format!("{command} -o {file}{options}"), b"").0);
            fs::read_to_string(folder.path().join(file)).unwrap()
        };
        let emitted = |form: &str| output(&format!("{command} --emit {form}"), b"");
        for (extension, form) in [
            ("coe", "coe"),
            ("MIF", "mif"),
            ("vhd", "vhdl"),
            ("c", "c"),
            ("h", "c"),
            ("rs", "rust"),
            ("hex", "hex"),
            ("txt", "csv"),
        ] {
            assert_eq!(written(&format!("table.{extension}"), ""), emitted(form));
        }
        assert_eq!(written("table.coe", " --emit csv"), emitted("csv"));
    }
}

#[test]
fn names_that_would_break_the_file_are_refused() {
    for name in [
        "asm",
        "linux",
        "unix",
        "main",
        "int16_t",
        "uint_fast8_t",
        "INT64_MIN",
        "SIZE_MAX",
        "UINT8_C",
    ] {
        assert_refused(&format!("twiddles 8 --emit c --name {name}"), b"", "identifier");
    }
    for name in ["Signal", "UNSIGNED", "a__b", "_a", "a_", "ieee"] {
        assert_refused(&format!("table sin -f I2F2 --emit vhdl --name {name}"), b"", "identifier");
    }
    for (name, form) in [("signal", "c"), ("sine_t", "c"), ("INT_TABLE", "c"), ("linux", "rust")] {
        assert!(output(&format!("twiddles 2 --emit {form} --name {name}"), b"").contains(name));
    }
}

/// A folder with the tables `a`, `b`, `C` and `d`, in files with this extension.
fn tables(extension: &str) -> TempDir {
    let folder = tempdir().unwrap();
    for table in [
        "twiddles 8 --name a",
        "twiddles 4 -f I1F63 --part re --name b",
        "twiddles 4 -f U0F64 --name C",
        // The formula is ln x, with all that could upset a comment.
        "table 0--ln(x)**1\n/\t(π/pi) -f I2F2 --output-format I3F2 --from 0.25 --count 1 --name d",
    ] {
        let name = &table[table.len() - 1..];
        assert!(run_in(folder.path(), &format!("{table} -o {name}.{extension}"), b"").0);
    }
    folder
}

fn assert_runs(folder: &Path, program: &str) {
    assert_succeeds(folder, folder.join(program).to_str().unwrap(), "");
}

#[test]
fn rust_tables_compile_and_hold_their_values() {
    let folder = tables("rs");
    let program = r#"include!("a.rs"); include!("b.rs"); include!("C.rs"); include!("d.rs");
        fn main() { assert_eq!((a[1][1], b[2], C[0][0], d), (-23170, i64::MIN, u64::MAX, [-6])); }"#;
    fs::write(folder.path().join("main.rs"), program).unwrap();
    assert_succeeds(folder.path(), "rustc", "-Dwarnings main.rs -o program");
    assert_runs(folder.path(), "program");
}

#[test]
#[ignore = "needs GCC"]
fn c_tables_compile_and_hold_their_values() {
    let folder = tables("h");
    let program = "int main(void) {
        return !(a[1][1] == -23170 && b[2] == INT64_MIN && C[0][0] == UINT64_MAX && d[0] == -6); }\n";
    fs::write(folder.path().join("main.c"), program).unwrap();
    for standard in ["c99", "gnu17"] {
        let headers = "-include a.h -include b.h -include C.h -include d.h";
        let options =
            format!("-std={standard} -Wall -Wextra -pedantic -Werror {headers} main.c -o program");
        assert_succeeds(folder.path(), "gcc", &options);
        assert_runs(folder.path(), "program");
    }
}

#[test]
#[ignore = "needs GHDL"]
fn vhdl_tables_compile_and_hold_their_values() {
    let folder = tables("vhd");
    let bench = r#"library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
        use work.a_pkg.all, work.b_pkg.all, work.C_pkg.all, work.d_pkg.all;
        entity bench is end;
        architecture test of bench is begin
          assert not (a(1).re = 23170 and a(1).im = -23170 and b(2) = signed'(x"8000000000000000")
            and C(0).re = unsigned'(x"ffffffffffffffff") and d(0) = -6 and d'length = 1)
            report "the values hold" severity note;
        end;"#;
    fs::write(folder.path().join("bench.vhd"), bench).unwrap();
    for standard in ["93", "08"] {
        let options =
            format!("-c --std={standard} -Werror a.vhd b.vhd C.vhd d.vhd bench.vhd -r bench");
        assert!(assert_succeeds(folder.path(), "ghdl", &options).contains("the values hold"));
    }
}

#[test]
#[ignore = "needs SRecord"]
fn mif_tables_load() {
    let folder = tempdir().unwrap();
    assert!(run_in(folder.path(), "table sqrt -f U8F0 --output-format U8F8 -o table.mif", b"").0);
    assert_succeeds(folder.path(), "srec_cat", "table.mif -MIF -o table.bin -binary");
    let bytes = fs::read(folder.path().join("table.bin")).unwrap();
    // The root of n 2^16, to nearest, is half of one more than the floor of the root of n 2^18.
    let roots = (0..256_u32).map(|n| (n << 18).isqrt().div_ceil(2) as u16);
    assert_eq!(bytes, roots.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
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
