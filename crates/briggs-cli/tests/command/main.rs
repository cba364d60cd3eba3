//! The command, as a user runs it. Expected values are from mpmath, or worked by hand.

mod arguments;
mod claims;
mod files;
mod fit;
mod formulas;
mod hdl;
mod iterations;
mod memories;
mod tables;
mod writing;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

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

/// What a run that succeeds says on standard error.
#[track_caller]
fn notes(line: &str, input: &[u8]) -> String {
    let (success, _, errors) = run_in(&std::env::temp_dir(), line, input);
    assert!(success, "{line}: {errors}");
    errors
}

/// The name of each function of the library, and how many values it takes.
fn functions() -> impl Iterator<Item = (&'static str, usize)> {
    briggs::dynamic::Function::ALL.iter().map(|function| (function.name(), function.arguments()))
}
