//! The manual keeps up with the code.

use std::fs;

use briggs::dynamic::Function;
use briggs_harness::manual;

#[test]
fn the_table_lists_every_function() {
    let page = include_str!("../../docs/functions.md");
    let table = page.split("## The functions").nth(1).unwrap();
    for function in Function::ALL {
        assert!(
            table.contains(&format!("`{}`", function.name())),
            "{} is missing",
            function.name()
        );
    }
}

#[test]
fn every_page_with_rust_in_it_is_compiled() {
    for entry in fs::read_dir(manual::path("")).unwrap().map(Result::unwrap) {
        let has_rust = fs::read_to_string(entry.path()).is_ok_and(|page| page.contains("```rust"));
        let name = entry.file_name().into_string().unwrap();
        // The snippets about formulas are build scripts, which only a crate of its own can run.
        let runners = [include_str!("../harness/src/lib.rs"), include_str!("../../.ci/packages")];
        let is_run = runners.iter().any(|runner| runner.contains(&format!("docs/{name}")));
        assert!(!has_rust || is_run, "{name} is not in `Manual`");
    }
}
