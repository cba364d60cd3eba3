//! Writes `briggs.h` from the descriptions that `briggs-c` gives of its functions.

use std::fs;

use anyhow::{Context, ensure};
use briggs_c::{Declaration, FUNCTIONS, Format, Forms, Function, ROUTINES, Routine, Status, Type};
use briggs_harness::manual;

use super::paths;

const COMMITTED: &str = "include/briggs.h";

const SATURATES: &str = "A result that is infinite or does not fit saturates";

const STATUSES: [(Status, &str, &str); 8] = [
    (Status::Ok, "OK", "the result was written"),
    (Status::Overflow, "OVERFLOW", "the result is infinite, or does not fit its format"),
    (Status::Domain, "DOMAIN", "an argument is outside the domain"),
    (Status::DivideByZero, "DIVIDE_BY_ZERO", "the divisor is zero"),
    (Status::NullPointer, "NULL_POINTER", "a pointer is null"),
    (Status::BadLength, "BAD_LENGTH", "the function does not take that length"),
    (Status::Overlap, "OVERLAP", "arrays overlap in a way that is not allowed"),
    (Status::BadTable, "BAD_TABLE", "the table is not what fill_fft_table writes for that length"),
];

pub fn record() -> anyhow::Result<()> {
    Ok(fs::write(paths::source(COMMITTED), text()?)?)
}

pub fn check() -> anyhow::Result<()> {
    ensure!(
        fs::read_to_string(paths::source(COMMITTED))? == text()?,
        "crates/briggs-c/{COMMITTED} is out of date; run `cargo xtask c header`"
    );
    println!("the header is up to date");
    Ok(())
}

/// Every function that the library exports.
pub fn declarations() -> impl Iterator<Item = &'static Declaration> {
    let forms = FUNCTIONS.iter().flat_map(|function| function.forms).flat_map(each_form);
    forms.chain(ROUTINES.iter().flat_map(|routine| routine.declarations))
}

fn each_form(forms: &Forms) -> impl Iterator<Item = &Declaration> {
    [&forms.plain, &forms.checked].into_iter().chain(&forms.array)
}

/// The whole header.
pub fn text() -> anyhow::Result<String> {
    let statuses = STATUSES.map(|(status, name, meaning)| {
        format!("#define BRIGGS_{name:<14} {} /* {meaning} */\n", status as i32)
    });
    let manual = fs::read_to_string(manual::path("functions.md"))?;
    let functions = FUNCTIONS.iter().map(|function| function_section(function, &manual));
    let sections = functions.chain(ROUTINES.iter().map(routine_section).map(Ok));
    Ok(fs::read_to_string(paths::source("package/briggs.h.in"))?
        .replace("@FORMATS@\n", &formats())
        .replace("@STATUSES@\n", &statuses.concat())
        .replace("@STRUCTS@\n", &structs())
        .replace("@FUNCTIONS@\n", &sections.collect::<anyhow::Result<Vec<_>>>()?.join("\n")))
}

/// The C spelling of a type.
pub fn spelling(of: Type) -> String {
    match of {
        Type::Real(Format { signed: true, bits, .. }) => format!("int{bits}_t"),
        Type::Real(Format { signed: false, bits, .. }) => format!("uint{bits}_t"),
        Type::Complex(format) => format!("briggs_complex_{}", format.name),
        Type::Pair(format) => format!("briggs_pair_{}", format.name),
        Type::Whole => "int32_t".into(),
        Type::Length => "size_t".into(),
        Type::Status => "briggs_status".into(),
        Type::Input(element) => format!("const {} *", spelling(*element)),
        Type::Output(element) => format!("{} *", spelling(*element)),
    }
}

/// The prototype of a function, as a line.
pub fn prototype(name: &str, declaration: &Declaration) -> String {
    let parameters = declaration.parameters.iter().map(|&(name, of)| {
        let spelling = spelling(of);
        let space = if spelling.ends_with('*') { "" } else { " " };
        format!("{spelling}{space}{name}")
    });
    let parameters = parameters.collect::<Vec<_>>().join(", ");
    format!("{} {name}({parameters});\n", spelling(declaration.returns))
}

/// The types that the functions take, give or point to.
fn types() -> impl Iterator<Item = Type> {
    let of_one = |declaration: &'static Declaration| {
        declaration.parameters.iter().map(|&(_, of)| of).chain([declaration.returns])
    };
    declarations().flat_map(of_one).map(Type::element)
}

/// Each line once, in the order in which they first come.
fn distinct(lines: impl Iterator<Item = String>) -> String {
    lines.fold(String::new(), |all, line| if all.contains(&line) { all } else { all + &line })
}

/// The rows of the table of formats.
fn formats() -> String {
    distinct(types().filter_map(Type::format).map(|format| {
        let end = 1_u64 << (format.bits - format.frac - u32::from(format.signed));
        let start = if format.signed { format!("-{end}") } else { "0".into() };
        let (name, integer) = (format.name, spelling(Type::Real(format)));
        format!(" *   {name:<8}{integer:<10}2^-{:<5}[{start}, {end})\n", format.frac)
    }))
}

fn structs() -> String {
    distinct(types().filter_map(|of| {
        let (format, fields) = match of {
            Type::Complex(format) => (format, "re, im"),
            Type::Pair(format) => (format, "first, second"),
            _ => return None,
        };
        let (name, integer) = (spelling(of), spelling(Type::Real(format)));
        Some(format!("typedef struct {name} {{ {integer} {fields}; }} {name};\n"))
    }))
}

fn comment(title: &str, doc: &[&str], notes: &[String]) -> String {
    let lines = doc.iter().map(|line| line.trim()).chain(notes.iter().map(String::as_str));
    let lines: String = lines.map(|line| format!(" * {line}\n")).collect();
    format!("/* {title}\n *\n{lines} */\n")
}

fn function_section(function: &Function, manual: &str) -> anyhow::Result<String> {
    let notes = match domain(function.name, manual)? {
        "all" => ["Domain: every argument.".into(), format!("{SATURATES}.")],
        some => [
            format!("Domain: {some}. For other arguments, see the top of this file."),
            format!("{SATURATES}."),
        ],
    };
    let mut section = comment(function.name, function.doc, &notes);
    for forms in function.forms {
        section += &format!("/* {} */\n", formats_of(&forms.plain));
        section.extend(each_form(forms).map(|form| prototype(form.name, form)));
    }
    Ok(section)
}

/// The domain of a function, from the table in `docs/functions.md`.
fn domain<'a>(name: &str, manual: &'a str) -> anyhow::Result<&'a str> {
    let (_, table) = manual.split_once("## The functions").unwrap_or_default();
    let domain = table.lines().find_map(|line| {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let ["", names, _, domain, ..] = cells[..] else { return None };
        names.contains(&format!("`{name}`")).then_some(domain)
    });
    domain.with_context(|| format!("the table in docs/functions.md gives no domain for `{name}`"))
}

/// `y: i1f15, x: i1f15 -> i3f13`.
fn formats_of(plain: &Declaration) -> String {
    let format = |of: Type| of.format().map_or("a whole number", |format| format.name);
    let arguments = plain.parameters.iter().map(|&(name, of)| format!("{name}: {}", format(of)));
    format!("{} -> {}", arguments.collect::<Vec<_>>().join(", "), format(plain.returns))
}

fn routine_section(routine: &Routine) -> String {
    let prototypes = routine.declarations.iter().map(|one| prototype(one.name, one));
    comment(routine.name, routine.doc, &[]) + &prototypes.collect::<String>()
}
