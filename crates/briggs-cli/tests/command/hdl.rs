//! `briggs hdl`. The cores themselves are tested in their own crate.

use std::fs;

use tempfile::tempdir;

use crate::{assert_refused, assert_succeeds, output, run_in};

#[test]
fn the_header_has_the_command_that_writes_the_core_again() {
    for line in [
        "hdl SinCos -f q3.5 -a SERIAL --rounding nearest",
        "hdl cln -f I4F9 --output-format I5F12 -e bkm -a iterative --name logarithm",
        "hdl rotate -f I1F15 --angle -22.5deg -a unrolled",
        "hdl rotate -f I1F15 --angle-format U3F9",
    ] {
        let core = output(line, b"");
        let again = core.lines().find_map(|line| line.strip_prefix("//   briggs ")).unwrap();
        assert_eq!(output(again, b""), core);
        for words in ["Latency", "Throughput", " ULP", "under no licence condition"] {
            assert!(core.contains(words), "{line}: {words}");
        }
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
    for options in ["-o root.v --testbench", "-o 2.v --testbench check.v --cases 7", "-o wire.v"] {
        let (success, printed, errors) =
            run_in(folder.path(), &format!("hdl sqrt -f U4F4 {options}"), b"");
        assert!(success && printed.is_empty() && errors.is_empty(), "{errors}");
    }
    assert!(read("root.v").contains("module root (") && !read("root.v").contains("_tb"));
    assert!(read("root_tb.v").contains("COUNT = 256") && read("check.v").contains("COUNT = 7"));
    assert!(["2.v", "wire.v"].map(read).iter().all(|core| core.contains("module briggs_sqrt (")));
    let both = output("hdl sqrt -f U4F4 --testbench", b"");
    assert!(both.contains("module briggs_sqrt (") && both.contains("module briggs_sqrt_tb;"));
}

#[test]
fn impossible_requests_get_one_line() {
    assert_refused("hdl sin_cos -f I1F15 -e bkm", b"", "the cordic engine has sin_cos");
    assert_refused("hdl tanh -f I1F15", b"", "it has sin_cos,");
    assert_refused("hdl erf -f I1F15", b"", "there are cores for sin_cos,");
    assert_refused("hdl exp -f I32F32", b"", "4 to 32 bits");
    assert_refused("hdl exp -f I4F4 -e fast", b"", "cordic, bkm");
    assert_refused("hdl exp -f I4F4 --name always", b"", "try always_core");
    assert_refused("hdl exp -f I16F16 --rounding nearest", b"", "use faithful rounding");
    assert_refused("hdl rotate -f I4F4 --angle 3grad", b"", "like 30deg");
}

#[test]
fn a_failed_run_spoils_no_file() {
    let folder = tempdir().unwrap();
    let core = folder.path().join("core.v");
    fs::write(&core, "mine").unwrap();
    for options in ["--name end", "--testbench ./core.v", "--testbench missing/bench.v"] {
        let (success, _, errors) =
            run_in(folder.path(), &format!("hdl ln -f U4F4 -o core.v {options}"), b"");
        assert!(!success && errors.lines().count() == 1, "{errors}");
        assert_eq!(fs::read_to_string(&core).unwrap(), "mine");
    }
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
