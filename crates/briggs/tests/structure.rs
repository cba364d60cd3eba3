//! The shape of the crate: its floors, and the names that it keeps to itself.

use std::fs;
use std::path::{Path, PathBuf};

/// From the ground up.
const FLOORS: [&str; 7] = ["number", "kernel", "maths", "evaluate", "lanes", "forms", "signal"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// The lines of `source` that reach above `floor`, or to the crate's root, which re-exports every floor.
/// The module lies `depth` levels below that root.
fn upward_lines(source: &str, floor: usize, depth: usize) -> Vec<&str> {
    let reaches_up = |line: &&str| {
        let code = line.split("//").next().unwrap_or_default();
        let is_below = |path: &str| {
            path.split([':', ';']).next().is_some_and(|name| FLOORS[..=floor].contains(&name))
        };
        !code.split("crate::").skip(1).all(is_below) || code.contains(&"super::".repeat(depth))
    };
    source.lines().filter(reaches_up).collect()
}

#[test]
fn each_floor_imports_only_from_those_under_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = files_under(&root);
    assert!(files.len() > FLOORS.len());
    for file in files.iter().filter(|file| **file != root.join("lib.rs")) {
        let path = file.strip_prefix(&root).unwrap();
        let floor = FLOORS.iter().position(|floor| path.starts_with(floor));
        let floor = floor.unwrap_or_else(|| panic!("{} is on no floor", path.display()));
        let depth = path.components().count() - usize::from(path.ends_with("mod.rs"));
        let source = fs::read_to_string(file).unwrap();
        assert_eq!(upward_lines(&source, floor, depth), [""; 0], "{}", path.display());
    }
}

#[test]
fn an_upward_import_is_noticed() {
    for line in ["use crate::maths::function;", "use crate::Fast;", "use super::super::Fft;"] {
        assert_eq!(upward_lines(line, 1, 2), [line]);
    }
    assert!(upward_lines("use crate::number::Error; // crate::Fast", 1, 2).is_empty());
}

/// A user's trait, with names that are likely in numeric code.
trait Own {
    type Method: Default;
    type Sum: Default;
}

impl<T> Own for T {
    type Method = u8;
    type Sum = u16;
}

#[test]
fn a_users_associated_names_are_not_ambiguous() {
    fn method<E: briggs::Engine + Own>() -> E::Method {
        E::Method::default()
    }
    fn sum<T: briggs::Sample + Own>() -> T::Sum {
        T::Sum::default()
    }
    assert_eq!((method::<briggs::Fast>(), sum::<briggs::fixed::types::I1F15>()), (0_u8, 0_u16));
}
