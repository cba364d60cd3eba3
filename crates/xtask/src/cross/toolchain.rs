//! Finds or installs a compiler for other targets, and the emulators.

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

fn apt_get(arguments: &[&str]) -> anyhow::Result<String> {
    let is_root = capture(Command::new("id").arg("-u"))?.trim() == "0";
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    capture(command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get"]).args(arguments))
}

fn install(packages: &[&str]) -> anyhow::Result<()> {
    eprintln!("installing {}", packages.join(" "));
    apt_get(&["update"])
        .and_then(|_| {
            apt_get(&[&["install", "--yes", "--no-install-recommends"], packages].concat())
        })
        .with_context(|| {
            format!("install these Debian packages, or their like: {}", packages.join(" "))
        })?;
    Ok(())
}

/// Installs `packages` unless `program` is there already.
pub fn require(program: &str, packages: &[&str]) -> anyhow::Result<()> {
    if works(program, &["--version"]) { Ok(()) } else { install(packages) }
}

/// Installs `packages` unless `file` is there already.
pub fn require_file(file: &str, packages: &[&str]) -> anyhow::Result<()> {
    if std::fs::exists(file)? { Ok(()) } else { install(packages) }
}

fn debian_program(package: &str, name: &str) -> Option<PathBuf> {
    let files = capture(Command::new("dpkg").args(["-L", package])).ok()?;
    files.lines().find(|file| file.ends_with(&format!("/bin/{name}"))).map(PathBuf::from)
}

/// `cargo <subcommand>` for `target`. It uses rustup's library for the target if that is installed,
/// else Debian's compiler, which builds the library, and failing that asks rustup to add it.
pub fn cargo(subcommand: &str, target: &str) -> anyhow::Result<Command> {
    let installed =
        capture(Command::new("rustup").args(["target", "list", "--installed"])).unwrap_or_default();
    let in_rustup = installed.lines().any(|line| line == target);
    let in_debian = !in_rustup
        && (works("dpkg", &[&["-s"], &DEBIAN_RUST[..]].concat()) || install(&DEBIAN_RUST).is_ok());
    let mut command = if in_debian {
        let program = |package, name| {
            debian_program(package, name).with_context(|| format!("{package} has no {name}"))
        };
        let mut command = Command::new(program("cargo-web", "cargo")?);
        command.env("RUSTC", program("rustc-web", "rustc")?).env("RUSTC_BOOTSTRAP", "1");
        command.arg(if target.contains("linux") { "-Zbuild-std" } else { "-Zbuild-std=core" });
        command
    } else {
        if !in_rustup {
            capture(Command::new("rustup").args(["target", "add", target]))?;
        }
        Command::new("cargo")
    };
    command
        .args([subcommand, "--locked", "--target", target])
        .env_remove("LD_LIBRARY_PATH")
        .env_remove("CARGO_TARGET_DIR");
    Ok(command)
}
