//! Every `console` block in the docs works as written. An output line of `...` ends the comparison.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[test]
fn every_example_in_the_docs_works_as_written() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let built = Path::new(env!("CARGO_BIN_EXE_briggs")).parent().unwrap();
    let bin = env::var_os("BRIGGS_BIN").map_or(built.into(), PathBuf::from);
    let path = format!("{}:{}", bin.display(), env::var("PATH").unwrap());
    let pages = fs::read_dir(here.join("../../docs")).unwrap().map(|entry| entry.unwrap().path());
    let (folder, mut count) = (tempfile::tempdir().unwrap(), 0);
    for page in pages
        .filter(|page| page.is_file())
        .chain([here.join("README.md"), here.join("../../README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for example in block.split("\n$ ").skip(1) {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let mut shell = Command::new("sh");
                let output = shell
                    .args(["-c", &format!("exec 2>&1; {line}")])
                    .env("PATH", &path)
                    .current_dir(&folder)
                    .output()
                    .unwrap();
                let found = String::from_utf8(output.stdout).unwrap();
                let matches = match expected.split_once("...") {
                    Some((start, _)) => output.status.success() && found.starts_with(start),
                    None => found.trim_end() == expected.trim_end(),
                };
                assert!(matches, "{}: `{line}` gives\n{found}", page.display());
                count += 1;
            }
        }
    }
    assert!(count >= 10);
}
