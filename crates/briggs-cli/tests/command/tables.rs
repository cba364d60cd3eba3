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
    assert_refused("window tukey 4", b"", "blackman-harris");
}

#[test]
fn kaiser_windows() {
    let rows = |line: &str| output(&format!("window kaiser {line}"), b"").replace('\n', " ");
    assert_eq!(
        rows("8 --beta 8.6 --symmetric -f I1F15"),
        "44 2986 15062 30162 30162 15062 2986 44 "
    );
    assert_eq!(rows("4 --beta 3pi -f U1F31"), "1314981 654345159 2147483648 654345159 ");
    assert_eq!(rows("3 --beta 0 -f U1F3") + &rows("1 --beta 5 -f U1F3"), "8 8 8 8 ");
    assert_refused("window kaiser 4", b"", "needs --beta");
    assert_refused("window kaiser 4 --beta 8,6", b"", "'8,6' is not a number");
    assert_refused("window hann 4 --beta 8", b"", "only the Kaiser window");
}

#[test]
fn entries_can_be_in_bit_reversed_order() {
    for line in ["table i --count 8 -f U4F0", "twiddles 16 --count 8", "window hann 15 --count 8"] {
        let (natural, reversed) =
            (output(line, b""), output(&format!("{line} --order bit-reversed"), b""));
        let natural: Vec<_> = natural.lines().collect();
        assert!(
            reversed.lines().eq([0, 4, 2, 6, 1, 5, 3, 7].map(|index| natural[index])),
            "{line}"
        );
    }
    let one = output("twiddles 1 --order bit-reversed --emit hex", b"");
    assert!(one.ends_with("in bit-reversed order, as raw I1F15\n7fff0000\n"), "{one}");
    assert_refused("window hann 6 --order bit-reversed", b"", "a power of two, not 6");
}

#[test]
fn the_fft_table_is_the_one_that_the_c_library_fills() {
    fn check<T: briggs_c::Transformed>(format: &str, length: usize) {
        let mut table = vec![briggs::Complex::new(T::ZERO, T::ZERO); length];
        briggs_c::fill_fft_table(&mut table);
        let rows =
            table.iter().map(|entry| format!("{},{}", entry.re.to_bits(), entry.im.to_bits()));
        let line = format!("twiddles {length} -f {format} --order fft");
        assert!(output(&line, b"").lines().eq(rows), "{line}");
    }
    for length in [2, 4, 8, 16, 32, 64, 2048, 65_536] {
        check::<briggs::fixed::types::I1F15>("I1F15", length);
        check::<briggs::fixed::types::I1F31>("I1F31", length.min(4096));
    }
    assert_refused("twiddles 12 --order fft", b"", "a power of two");
    assert_refused("twiddles 8 --order fft -f I2F14", b"", "I1F15 or I1F31");
    assert_refused("twiddles 8 --order fft --inverse", b"", "both directions");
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
            ("v", "verilog"),
            ("sv", "verilog"),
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
    for name in ["gamma", "sinf", "y0", "index", "M_PI", "template"] {
        assert!(notes(&format!("twiddles 8 --emit c --name {name}"), b"").contains("identifier"));
    }
    for name in ["Signal", "UNSIGNED", "a__b", "_a", "a_", "ieee"] {
        assert_refused(&format!("table sin -f I2F2 --emit vhdl --name {name}"), b"", "identifier");
    }
    for name in ["table", "logic", "data"] {
        assert_refused(&format!("twiddles 8 --emit verilog --name {name}"), b"", "port");
    }
    for (name, form) in [
        ("signal", "c"),
        ("sine_t", "c"),
        ("INT_TABLE", "c"),
        ("linux", "rust"),
        ("gamma", "verilog"),
    ] {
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
#[ignore = "needs Icarus Verilog, Verilator and Yosys"]
fn verilog_tables_hold_their_values_and_become_block_memory() {
    let folder = tables("v");
    let folder = folder.path();
    let bench = "module bench; reg clk = 0; wire [31:0] a; wire [63:0] b; wire signed [4:0] d; wire [4:0] beyond;
        a one (clk, 3'd1, a); b two (clk, 2'd2, b); d three (clk, 1'd0, d); d four (clk, 1'd1, beyond);
        initial begin #1 clk = 1; #1 $display(\"%h %h %0d %0d\", a, b, d, beyond); end endmodule\n";
    fs::write(folder.join("bench.v"), bench).unwrap();
    assert_succeeds(folder, "iverilog", "-g2001 -o bench a.v b.v C.v d.v bench.v");
    assert_eq!(assert_succeeds(folder, "vvp", "bench"), "5a82a57e 8000000000000000 -6 0\n");

    assert!(run_in(folder, "table sin -f I3F5 --output-format I1F15 -o rom.v", b"").0);
    for file in ["a.v", "d.v", "rom.v"] {
        assert_succeeds(folder, "verilator", &format!("--lint-only -Wall {file}"));
    }
    assert!(assert_succeeds(folder, "yosys", "-p synth_ice40 rom.v").contains("  SB_RAM40_4K  "));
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
