//! The command as it was released: every subcommand but `hdl`, and every flag, value and default.
//!
//! `release.txt` holds each line, after `$`, and what the release wrote for it. Text after `<<<` is
//! the standard input. A failure here is a break for users, so mend the command and leave that file
//! alone.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::tempdir;

fn run(folder: &Path, line: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_briggs"));
    let (line, input) = line.split_once(" <<< ").unwrap_or((line, "3;4\n-1.5;0.25\n"));
    let cases = folder.join("cases");
    fs::write(&cases, input.replace("\\n", "\n")).unwrap();
    fs::write(folder.join("commas"), "1,5;2\n").unwrap();
    command.args(line.split(' ')).current_dir(folder).stdin(fs::File::open(cases).unwrap());
    command.output().unwrap()
}

#[track_caller]
fn printed(folder: &Path, line: &str) -> String {
    let output = run(folder, line);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_line_writes_what_it_did() {
    let examples: Vec<_> = include_str!("release.txt").split("$ ").skip(1).collect();
    assert_eq!(examples.len(), 212);
    for example in examples {
        let (line, expected) = example.split_once('\n').unwrap();
        let folder = tempdir().unwrap();
        let mut found = printed(folder.path(), line.trim_end());
        if let Some(file) = line.trim_end().rsplit(' ').next().filter(|w| w.starts_with("out")) {
            assert_eq!(found, "", "{line}");
            found = fs::read_to_string(folder.path().join(file)).unwrap();
        }
        assert!(found.lines().eq(expected.lines()), "`{line}` gives\n{found}");
    }
}

#[test]
fn pictures_are_drawn() {
    for line in ["trace cordic 1 0 0.5", "trace bkm 0.5 0.5", "compare exp -f I4F4"] {
        let folder = tempdir().unwrap();
        printed(folder.path(), &format!("{line} --svg picture"));
        assert!(fs::read_to_string(folder.path().join("picture")).unwrap().contains("</svg>"));
    }
}

/// Times vary, so only the frame of the table is held.
#[test]
fn compare_keeps_its_columns() {
    let folder = tempdir().unwrap();
    for (line, format) in [("compare LN --format I4F4", "I4F4"), ("compare exp", "I16F16")] {
        let table = printed(folder.path(), line).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(table.contains("steps CORDIC ULP BKM ULP CORDIC ns BKM ns"), "{table}");
        assert!(table.contains(&format!("worst error in {format}")), "{table}");
    }
}

#[test]
fn compare_takes_other_names_and_vendors_formats() {
    let table = printed(tempdir().unwrap().path(), "compare arctan -f q3");
    assert!(table.contains("worst error in I1F3"), "{table}");
}

#[test]
fn completions_come_for_every_shell() {
    let folder = tempdir().unwrap();
    for shell in ["bash", "ZSH", "fish", "powershell", "elvish"] {
        let script = printed(folder.path(), &format!("completions {shell}"));
        assert!(script.contains("twiddles") && script.contains("decimal-comma"), "{shell}");
    }
}

#[test]
fn help_version_and_exit_codes() {
    let folder = tempdir().unwrap();
    for line in ["-h", "--help", "help", "help eval", "twiddles -h", "trace help bkm"] {
        assert!(printed(folder.path(), line).contains("Usage: briggs"), "{line}");
    }
    for command in ["eval", "table", "twiddles", "window", "trace", "compare", "completions"] {
        assert!(printed(folder.path(), &format!("{command} --help")).contains("Usage: briggs"));
    }
    for line in ["-V", "--version"] {
        assert!(printed(folder.path(), line).starts_with("briggs "), "{line}");
    }
    assert_eq!(run(folder.path(), "eval ln -1").status.code(), Some(1));
    for line in ["eval ln 1 --no-such-flag", "eval -z ln 1", "eval nonesuch 1", "table ln"] {
        assert_eq!(run(folder.path(), line).status.code(), Some(2), "{line}");
    }
}
