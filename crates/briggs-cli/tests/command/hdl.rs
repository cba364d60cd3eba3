//! `briggs hdl`. The cores themselves are tested in their own crate.

use std::fs;

use tempfile::tempdir;

use crate::{assert_refused, assert_succeeds, notes, output, run_in};

#[test]
fn the_header_has_the_command_that_writes_the_core_again() {
    for line in [
        "hdl SinCos -f q3.5 -a SERIAL --rounding nearest",
        "hdl cln -f I4F9 --output-format I5F12 -e bkm -a iterative --name logarithm",
        "hdl rotate -f I1F15 --angle -22.5deg -a unrolled",
        "hdl rotate -f I1F15 --angle-format U3F9",
        "hdl rotate_turns -f I1F15 --angle-format U0F12 --tlast --tuser 5 --steps-per-stage 3",
        "hdl OSCILLATOR -f U0F6 --output-format I1F7 --language VHDL",
        "hdl sqrt -f U4F4 -e digits",
        "hdl gelu -f I4F6 --rounding nearest -a unrolled",
        "hdl rotate_turns -f I1F15 --angle-format U0F8 --multiplier dsp",
        "hdl from_polar -f sfix9_En12 --output-format ap_fixed<8,-3> --angle-format ufix18_En20",
    ] {
        let core = output(line, b"");
        let again =
            core.lines().find_map(|line| line.get(2..)?.strip_prefix("   briggs ")).unwrap();
        assert_eq!(output(again, b""), core);
        for words in ["Latency", "Throughput", " ULP", "under no licence condition"] {
            assert!(core.contains(words), "{line}: {words}");
        }
    }
}

#[test]
fn a_table_is_the_default_only_where_cordic_cannot_serve() {
    for (request, expected) in [
        ("tanh", "tanh by CORDIC"),
        ("tanh --multiplier logic", "tanh by CORDIC"),
        ("tanh --multiplier dsp", "tanh by table"),
        ("erf", "erf by table"),
        ("-x^2", "briggs hdl '-x^2' --format I3F3"),
    ] {
        assert!(output(&format!("hdl {request} -f I3F3"), b"").contains(expected), "{request}");
    }
}

#[test]
fn the_header_says_how_the_core_was_sized() {
    assert!(output("hdl exp -f I4F6", b"").contains("Trimmed by running the model on every input"));
    assert!(output("hdl exp -f I16F16", b"").contains("By the error ledger"));
}

#[test]
fn the_module_and_the_bench_are_named_after_the_file() {
    let folder = tempdir().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    for (options, cause) in [
        ("-o root.v --testbench", ""),
        ("-o my-core.v --name mine", ""),
        ("-o 2.v --testbench check.v --cases 7", "do not start with a digit"),
        ("-o my-core.v", "\"my-core\" cannot name a module"),
        ("-o wire.v", "wire is a Verilog keyword"),
        ("-o signal.vhd", "signal cannot name a VHDL entity"),
    ] {
        let (success, printed, errors) =
            run_in(folder.path(), &format!("hdl sqrt -f U4F4 -e digits {options}"), b"");
        assert!(success && printed.is_empty() && errors.contains(cause), "{errors}");
        assert_eq!(errors.contains("the module is named briggs_sqrt"), !cause.is_empty());
        assert_eq!(errors.is_empty(), cause.is_empty());
    }
    assert!(read("root.v").contains("module root (") && !read("root.v").contains("_tb"));
    assert!(read("root_tb.v").contains("COUNT = 256") && read("check.v").contains("COUNT = 7"));
    assert!(["2.v", "wire.v"].map(read).iter().all(|core| core.contains("module briggs_sqrt (")));
    let both = output("hdl sqrt -f U4F4 --testbench", b"");
    assert!(both.contains("module briggs_sqrt (") && both.contains("module briggs_sqrt_tb;"));
}

#[test]
fn the_option_or_else_the_file_picks_the_language() {
    let folder = tempdir().unwrap();
    for (options, files) in [
        ("-o a.vhd --testbench", [("a.vhd", "entity a is"), ("a_tb.vhd", "entity a_tb is")]),
        ("-o b.VHDL --testbench c.txt", [("b.VHDL", "entity b is"), ("c.txt", "entity b_tb is")]),
        ("-o d.v --testbench e.vhd", [("d.v", "module d ("), ("e.vhd", "entity d_tb is")]),
        (
            "-o f.vhd --testbench --language verilog",
            [("f.vhd", "module f ("), ("f_tb.vhd", "module f_tb")],
        ),
    ] {
        assert!(run_in(folder.path(), &format!("hdl exp -f I2F2 {options}"), b"").0, "{options}");
        for (file, words) in files {
            assert!(
                fs::read_to_string(folder.path().join(file)).unwrap().contains(words),
                "{file}"
            );
        }
    }
}

#[test]
fn the_point_may_lie_above_the_word_but_not_below() {
    let core = output("hdl sin_cos -f sfix8_En18", b"");
    assert!(core.contains("angle, sfix8_En18, in") && core.contains("sin, sfix8_En18, in"));
    let (success, _, errors) = run_in(&std::env::temp_dir(), "hdl exp -f sfix8_E2", b"");
    assert!(!success && errors.contains("sfix8_E2 has its point below its word"), "{errors}");
}

#[test]
fn sidebands_add_their_ports() {
    let core = output("hdl exp -f I2F2 --tlast --tuser 3", b"");
    for port in
        ["wire s_axis_tlast", "wire m_axis_tlast", "[2:0] s_axis_tuser", "[4:0] m_axis_tuser"]
    {
        assert!(core.contains(port), "{port}");
    }
}

#[test]
fn the_cordic_root_points_to_the_smaller_one() {
    assert!(notes("hdl sqrt -f U4F4", b"").contains("--engine digits"));
    assert!(output("hdl sqrt -f U4F4", b"").contains("--engine digits"));
}

#[test]
fn impossible_requests_get_one_line() {
    assert_refused("hdl sin_cos -f I1F15 -e bkm", b"", "the cordic engine has sin_cos");
    assert_refused("hdl tan -f I1F15 -e cordic", b"", "the table engine has tan");
    assert_refused("hdl pow -f I1F15", b"", "it has sin_cos,");
    assert_refused("hdl x*sine(x) -f I1F15", b"", "the nearest name is sin");
    assert_refused("hdl x*y -f I1F15", b"", "one variable");
    assert_refused("hdl gelu -f I8F24", b"", "at most 24");
    assert_refused("hdl gelu -f I4F4 -a serial", b"", "pipelined or unrolled");
    assert_refused("hdl atan2 -f I4F4 --multiplier dsp", b"", "has no multiplier");
    assert_refused("hdl mixer -f I1F15", b"", "there are cores for sin_cos,");
    assert_refused("hdl exp -f I32F32", b"", "4 to 32 bits");
    assert_refused("hdl exp -f I4F4 -e fast", b"", "cordic, bkm");
    assert_refused("hdl exp -f I4F4 --name always", b"", "try always_core");
    assert_refused("hdl exp -f I16F16 --rounding nearest", b"", "use faithful rounding");
    assert_refused("hdl rotate -f I4F4 --angle 3grad", b"", "like 30deg");
    assert_refused("hdl exp -f I4F4 -e digits", b"", "it has sqrt,");
    assert_refused("hdl exp -f I4F4 -a serial --steps-per-stage 2", b"", "only a pipelined core");
    assert_refused("hdl exp -f I4F4 --tuser 2000", b"", "at most 1024 bits");
    assert_refused("hdl exp -f I4F4 --language ada", b"", "verilog, vhdl");
    assert_refused("hdl exp -f I4F4 --language vhdl --name next", b"", "try next_core");
}

#[test]
fn a_failed_run_spoils_no_file() {
    let folder = tempdir().unwrap();
    let core = folder.path().join("core.v");
    fs::write(&core, "mine").unwrap();
    for options in ["--name end", "--testbench ./core.v", "--testbench missing/bench.v"] {
        let (success, _, errors) =
            run_in(folder.path(), &format!("hdl exp -f U4F4 -o core.v {options}"), b"");
        assert!(!success && errors.lines().count() == 1, "{errors}");
        assert_eq!(fs::read_to_string(&core).unwrap(), "mine");
    }
}

#[test]
fn a_bench_replaces_only_a_bench_unless_its_file_is_named() {
    let folder = tempdir().unwrap();
    for extension in ["v", "vhd"] {
        let bench = format!("mine_tb.{extension}");
        let line = format!("hdl exp -f I2F2 -o mine.{extension} --testbench");
        let run = |line: &str| run_in(folder.path(), line, b"");
        fs::write(folder.path().join(&bench), "// mine_tb: my own").unwrap();
        let (success, _, errors) = run(&line);
        assert!(!success && errors.contains("is not a bench that briggs wrote"), "{errors}");
        assert_eq!(fs::read_to_string(folder.path().join(&bench)).unwrap(), "// mine_tb: my own");
        assert!(!folder.path().join(format!("mine.{extension}")).exists());
        assert!(run(&format!("{line} {bench}")).0 && run(&line).0);
    }
}

#[test]
fn results_keep_their_sign_and_their_angles() {
    for (request, expected) in [
        ("oscillator -f U0F8", "I1F7"),
        ("oscillator -f I0F8", "I1F7"),
        ("sin_cos_turns -f U0F8", "I1F7"),
        ("sin_cos -f U3F5", "I3F5"),
        ("ln -f U4F4", "I4F4"),
        ("log2 -f U0F8", "I4F4"),
        ("atan2 -f I1F3", "I3F1"),
        ("atan2 -f U0F4", "U1F3"),
        ("to_polar -f I2F2", "I3F1"),
        ("cln -f U2F2", "I2F2"),
        ("asin -f I1F7", "I2F6"),
        ("acos -f I1F7", "I3F5"),
        ("rotate -f U1F3 --angle 30deg", "I2F2"),
        ("from_polar -f U2F2", "I3F1"),
        // These lose neither.
        ("sin_cos_turns -f I1F7", ""),
        ("sin_cos -f U0F8", ""),
        ("ln -f U8F0", ""),
        ("atan -f I1F7", ""),
        ("atan2_turns -f I0F4", ""),
        ("phase -f U0F4", ""),
        ("exp -f U4F4", ""),
    ] {
        let (_, core, errors) = run_in(&std::env::temp_dir(), &format!("hdl {request}"), b"");
        let input = request.split(' ').nth(2).unwrap();
        let format = if expected.is_empty() { input } else { expected };
        assert!(core.contains(&format!("--output-format {format} ")), "{request}: {errors}");
        assert_eq!(
            errors.contains(&format!("so they are {format};")),
            format != input,
            "{request}"
        );
    }
    assert_eq!(notes("hdl ln -f U2F2 --output-format U2F2", b""), "");
}

#[test]
#[ignore = "needs Icarus Verilog and Verilator"]
fn a_core_passes_lint_alone_and_its_bench() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let line =
        "hdl to_polar --format I1F15 --output-format I3F13 --name polar -o core.v --testbench";
    assert!(run_in(folder, line, b"").0);
    assert_succeeds(folder, "verilator", "--lint-only -Wall core.v");
    assert_succeeds(folder, "iverilog", "-g2005 -o bench core.v core_tb.v");
    assert!(assert_succeeds(folder, "vvp", "bench").starts_with("PASS: 1000 cases"));
}

#[test]
fn every_flag_of_the_release_still_works() {
    let folder = tempdir().unwrap();
    let long = "hdl rotate --format I4F9 --output-format I5F8 --architecture iterative --engine cordic \
        --rounding faithful --angle-format U3F9 --name turn --output a.v --testbench b.v --cases 9";
    let short = "hdl exp -f I4F4 -a serial -e bkm --rounding nearest -o c.v --testbench";
    for line in [long, short, "hdl rotate -f I4F9 --angle 30deg -o d.v"] {
        let (success, _, errors) = run_in(folder.path(), line, b"");
        assert!(success, "{line}: {errors}");
    }
    for (file, words) in [
        ("a.v", "--output-format I5F8 --angle-format U3F9 --architecture iterative"),
        ("a.v", "module turn ("),
        ("b.v", "COUNT = 9"),
        ("c.v", "--architecture serial --engine bkm --rounding nearest --name c"),
        ("c_tb.v", "COUNT = 200"),
        ("d.v", "--angle=30deg"),
    ] {
        assert!(fs::read_to_string(folder.path().join(file)).unwrap().contains(words), "{words}");
    }
    assert!(output("hdl exp -f I4F4 -o -", b"").contains("module briggs_exp ("));
}

#[test]
fn a_model_is_written_for_its_extension_or_its_language() {
    let folder = tempdir().unwrap();
    for (file, line) in [
        ("root.py", "def evaluate(x):"),
        ("root.c", "\nint root(uint8_t x_in, uint8_t *root_out);"),
        ("root.h", "static inline int root("),
        // C's library has this name.
        ("sqrt.h", "static inline int briggs_sqrt("),
    ] {
        assert!(run_in(folder.path(), &format!("hdl sqrt -f U4F4 -o {file}"), b"").0);
        assert!(fs::read_to_string(folder.path().join(file)).unwrap().contains(line), "{file}");
    }
    assert!(output("hdl exp -f I4F4 --language python", b"").contains("def evaluate(x):"));
    assert_refused("hdl exp -f I4F4 --language c --name switch", b"", "keyword");
    assert_refused("hdl exp -f I4F4 --language python --testbench", b"", "a command of its own");
}

#[test]
fn levels_and_long_steps_get_results_that_hold_them() {
    assert!(notes("hdl amplitude_to_db -f I1F11", b"").contains("they are I8F4"));
    assert!(notes("hdl oscillator -f U0F48 --language c", b"").contains("they are I1F31"));
}
