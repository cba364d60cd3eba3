//! The shape of the library: its floors, the order of its files, and the names that it keeps to itself.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// From the ground up.
const FLOORS: [&str; 8] =
    ["number", "kernel", "maths", "evaluate", "lanes", "forms", "signal", "for_c"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Each module's path from the crate's root, and its code without comments.
type Modules = BTreeMap<Vec<String>, String>;

fn modules(package: &str) -> Modules {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let module = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let names = path.iter().map(|name| name.to_string_lossy().into_owned());
        let names = names.filter(|name| !["mod", "lib", "main"].contains(&name.as_str()));
        let source = fs::read_to_string(&file).unwrap();
        (
            names.collect(),
            source.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect(),
        )
    };
    files_under(&root).into_iter().map(module).collect()
}

/// Every path in `source`, with the braces of imports multiplied out, and whether it is a re-export.
fn paths_in(source: &str) -> Vec<(Vec<String>, bool)> {
    let mut spaced = source.replace("::", " ∷ ");
    for mark in "{}()[]<>,;:&|!$.=*-".chars() {
        spaced = spaced.replace(mark, &format!(" {mark} "));
    }
    let (mut paths, mut path, mut outer) = (Vec::new(), Vec::new(), Vec::<Vec<String>>::new());
    let (mut last, mut is_exported) = ("", false);
    for token in spaced.split_whitespace() {
        let is_name = token.starts_with(|first: char| first.is_ascii_alphabetic());
        match token {
            "∷" => {}
            "{" if last == "∷" => outer.push(path.clone()),
            _ if is_name && (last == "∷" || !outer.is_empty()) => path.push(token.into()),
            _ => {
                paths.extend((path.len() > 1).then(|| (path.clone(), is_exported)));
                outer.truncate(outer.len().saturating_sub((token == "}").into()));
                path = outer.last().filter(|_| token == ",").cloned().unwrap_or_default();
                path.extend(is_name.then(|| token.into()));
                is_exported = token != ";" && (is_exported || (last, token) == ("pub", "use"));
            }
        }
        last = token;
    }
    paths
}

/// The module that defines what `path` names in the module `from`, through any re-exports.
fn definer(modules: &Modules, from: &[String], path: &[String]) -> Option<Vec<String>> {
    let mut module = from.to_vec();
    for (index, name) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if modules.contains_key(&child) => module = child,
            _ if index == 0 => return None,
            _ => {
                let mut exports = paths_in(&modules[&module]).into_iter().filter(|(_, is)| *is);
                let export = exports.find(|(path, _)| path.last() == Some(name));
                return export
                    .map_or(Some(module.clone()), |(path, _)| definer(modules, &module, &path));
            }
        }
    }
    Some(module)
}

/// The modules that are left when those that import none of the rest, or that none of the rest imports,
/// are taken away again and again. A re-export is no import.
fn in_circles(modules: &Modules) -> Vec<String> {
    let imports = |(module, source): (&Vec<String>, &String)| {
        let used = paths_in(source).into_iter().filter(|(_, is_exported)| !is_exported);
        let others = used.filter_map(|(path, _)| definer(modules, module, &path));
        (module.clone(), others.filter(|other| other != module).collect())
    };
    let mut rest: BTreeMap<_, BTreeSet<_>> = modules.iter().map(imports).collect();
    for _ in 0..modules.len() {
        let before = rest.clone();
        rest.retain(|module, imports| {
            imports.iter().any(|other| before.contains_key(other))
                && before.values().any(|imports| imports.contains(module))
        });
    }
    rest.keys().map(|module| module.join("::")).collect()
}

/// The paths that lead to a higher floor than their module's, or to the crate's root, which re-exports every floor.
fn upward_paths(modules: &Modules) -> Vec<String> {
    let floor = |module: &[String]| {
        FLOORS.iter().position(|floor| module.first().is_some_and(|name| name == floor))
    };
    let mut upward = Vec::new();
    for (module, code) in modules.iter().filter(|(module, _)| !module.is_empty()) {
        let own = floor(module).unwrap_or_else(|| panic!("{module:?} is on no floor"));
        for (path, _) in paths_in(code) {
            let climbs = path.iter().take_while(|name| *name == "super").count();
            let is_from_root = path[0] == "crate" || climbs == module.len();
            let is_upward =
                is_from_root && floor(&path[climbs.max(1)..]).is_none_or(|other| other > own);
            upward
                .extend(is_upward.then(|| format!("{} in {}", path.join("::"), module.join("::"))));
        }
    }
    upward
}

#[test]
fn each_floor_imports_only_from_those_under_it() {
    let mut modules = modules("crates/briggs");
    assert_eq!(upward_paths(&modules), [""; 0]);
    let upward = "use crate::{Fast, maths::function, number::Error}; use super::super::Fft;";
    modules.get_mut(&["kernel", "bkm"].map(String::from)[..]).unwrap().push_str(upward);
    assert_eq!(upward_paths(&modules).len(), 3);
}

#[test]
fn no_files_import_each_other() {
    for package in ["crates/briggs", "crates/briggs-word", "benches"] {
        assert_eq!(in_circles(&modules(package)), [""; 0], "{package}");
    }
}

#[test]
fn the_driver_and_the_plan_name_no_function_engine_or_cpu() {
    for (module, code) in
        modules("crates/briggs").iter().filter(|(path, _)| path.starts_with(&["evaluate".into()]))
    {
        for name in
            ["Id::", "markers", "Method", "Fast", "Cordic", "Bkm", "Cpu::", "cpu::CPU", "target_"]
        {
            assert!(!code.contains(name), "{module:?} has {name}");
        }
    }
}

#[test]
fn a_circle_is_noticed() {
    let with = |first: &str| {
        let files = [
            ("", "mod a;"),
            ("a", "mod b; mod c; mod d; pub use d::Thing;"),
            ("a b", first),
            ("a c", "fn f() { crate::a::b::g() }"),
            ("a d", "use super::{c::{self, f}};"),
        ];
        let names = |path: &str| path.split_whitespace().map(String::from).collect();
        in_circles(&files.map(|(path, source)| (names(path), source.into())).into())
    };
    assert_eq!(with("use super::c::f;"), ["a::b", "a::c"]);
    assert_eq!(with("use crate::a::{Other, Thing};"), ["a::b", "a::c", "a::d"]);
    assert_eq!(with("use super::Other;"), [""; 0]);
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
