//! Finds a compiler for other targets, and the emulators. It names what is missing, and installs nothing.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, ensure};

/// Debian's Rust, which comes with the source of its standard library.
const DEBIAN_RUST: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

/// Runs a command and returns all that it printed.
pub fn capture(command: &mut Command) -> anyhow::Result<String> {
    let output = command
        .stdin(Stdio::null())
        .output()
        .with_context(|| format!("could not start {command:?}"))?;
    let text = [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        .concat();
    ensure!(output.status.success(), "{command:?} failed with {}:\n{text}", output.status);
    Ok(text)
}

fn works(program: &str, arguments: &[&str]) -> bool {
    capture(Command::new(program).args(arguments)).is_ok()
}

fn advice(packages: &[&str]) -> String {
    format!(
        "on Debian, `apt-get install {}` gets it, and so does `.ci/install all`",
        packages.join(" ")
    )
}

/// Fails unless `program` is there. It comes in Debian's `packages`.
pub fn require(program: &str, packages: &[&str]) -> anyhow::Result<()> {
    ensure!(works(program, &["--version"]), "`{program}` is missing; {}", advice(packages));
    Ok(())
}

/// Fails unless `file` is there. It comes in Debian's `packages`.
pub fn require_file(file: &str, packages: &[&str]) -> anyhow::Result<()> {
    ensure!(std::fs::exists(file)?, "{file} is missing; {}", advice(packages));
    Ok(())
}

fn debian_program(package: &str, name: &str) -> Option<PathBuf> {
    let files = capture(Command::new("dpkg").args(["-L", package])).ok()?;
    files.lines().find(|file| file.ends_with(&format!("/bin/{name}"))).map(PathBuf::from)
}

fn debian_cargo(target: &str) -> Option<Command> {
    works("dpkg", &[&["-s"], &DEBIAN_RUST[..]].concat()).then_some(())?;
    let mut command = Command::new(debian_program("cargo-web", "cargo")?);
    command.env("RUSTC", debian_program("rustc-web", "rustc")?).env("RUSTC_BOOTSTRAP", "1");
    command.arg(if target.contains("linux") { "-Zbuild-std" } else { "-Zbuild-std=core" });
    Some(command)
}

/// `cargo <subcommand>` for `target`. It is the usual Cargo if that has the standard library for the
/// target, and otherwise Debian's, which builds the library.
pub fn cargo(subcommand: &str, target: &str) -> anyhow::Result<Command> {
    let library =
        capture(Command::new("rustc").args(["--print", "target-libdir", "--target", target]))?;
    let mut command = if std::fs::exists(library.lines().next().unwrap_or_default())? {
        Command::new("cargo")
    } else {
        debian_cargo(target).with_context(|| {
            format!(
                "Rust's library for {target} is missing; `rustup target add {target}` gets it. Failing that, {}",
                advice(&DEBIAN_RUST)
            )
        })?
    };
    command
        .args([subcommand, "--locked", "--target", target])
        .env_remove("LD_LIBRARY_PATH")
        .env_remove("CARGO_TARGET_DIR");
    Ok(command)
}
