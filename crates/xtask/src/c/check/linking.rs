//! The package as build systems meet it: a C++ program through pkg-config, and one in C through CMake.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::ensure;

use super::machine::{STRICT, link_flags};
use crate::c::paths;
use crate::cross::toolchain::{self, capture};

/// Far more bytes than a program with some of the functions has, and far fewer than one with all.
const MOST_BYTES: u64 = 300_000;

pub fn check(target: &str, package: &Path) -> anyhow::Result<()> {
    ["g++", "cmake", "make"].into_iter().try_for_each(|tool| toolchain::require(tool, &[tool]))?;
    let folder = paths::scratch(target, "linking")?;
    let mut cpp = Command::new("g++");
    cpp.arg("-std=c++11").args(&STRICT[1..]).arg(paths::source("tests/from_cpp.cpp"));
    capture(cpp.args(link_flags(package)?).arg("-o").arg(folder.join("from_cpp")))?;
    run("a C++11 program, through pkg-config,", &folder.join("from_cpp"))?;

    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(paths::source("tests/manual")).arg("-B").arg(&folder);
    capture(configure.arg(format!("-DCMAKE_PREFIX_PATH={}", package.display())))?;
    capture(Command::new("cmake").arg("--build").arg(&folder))?;
    run("a program of the manual's values, through CMake,", &folder.join("manual"))
}

fn run(what: &str, program: &Path) -> anyhow::Result<()> {
    capture(&mut Command::new(program))?;
    let bytes = fs::metadata(program)?.len();
    println!("host: {what} runs and has {bytes} bytes");
    ensure!(bytes <= MOST_BYTES, "so it holds functions that it does not call");
    Ok(())
}
