//! Writes `briggs.h` for a library.

use std::fs;

use anyhow::{Context, ensure};
use briggs::dynamic::{Format, Function};
use briggs_c::{DIRECTIONS, Shape, Status};
use briggs_harness::manual;

use super::library::export::{Export, Type, in_c, integer};
use super::library::formats::lower_case;
use super::library::{Instance, Library, Selection};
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
    Ok(fs::write(paths::source(COMMITTED), text(&Library::of(&Selection::default())?)?)?)
}

pub fn check() -> anyhow::Result<()> {
    ensure!(
        paths::text(COMMITTED)? == text(&Library::of(&Selection::default())?)?,
        "crates/briggs-c/{COMMITTED} is out of date; run `cargo xtask c header`"
    );
    println!("the header is up to date");
    Ok(())
}

/// The whole header.
pub fn text(library: &Library) -> anyhow::Result<String> {
    let statuses = STATUSES.map(|(status, name, meaning)| {
        format!("#define BRIGGS_{name:<14} {} /* {meaning} */\n", status as i32)
    });
    let directions = (0..).zip(DIRECTIONS);
    let directions =
        directions.map(|(number, (_, name))| format!("#define BRIGGS_{name:<14} {number}\n"));
    let types = || library.exports().flat_map(|export| export.types());
    let formats = || types().filter_map(|of| of.format);
    let manual = fs::read_to_string(manual::path("functions.md"))?;
    let functions = library.instances.chunk_by(|a, b| a.entry.name == b.entry.name);
    let sections = functions.map(|instances| section(instances, &manual));
    Ok(paths::text("package/briggs.h.in")?
        .replace("@COMMAND@", &library.command)
        .replace("@FORMATS@\n", &distinct(formats().map(format_row)))
        .replace("@STATUSES@\n", &statuses.concat())
        .replace("@DIRECTIONS@\n", &String::from_iter(directions))
        .replace("@CONSTANTS@\n", &distinct(formats().map(constant_macro)))
        .replace("@STRUCTS@\n", &distinct(types().filter_map(struct_of)))
        .replace("@FUNCTIONS@\n", &sections.collect::<anyhow::Result<Vec<_>>>()?.join("\n")))
}

/// Each line once, in the order in which they first come.
fn distinct(lines: impl Iterator<Item = String>) -> String {
    lines.fold(String::new(), |all, line| if all.contains(&line) { all } else { all + &line })
}

fn format_row(format: Format) -> String {
    let end = match (format.bits() - format.frac()).checked_sub(format.is_signed().into()) {
        Some(bits) => (1_u128 << bits).to_string(),
        None => "0.5".into(),
    };
    let start = if format.is_signed() { format!("-{end}") } else { "0".into() };
    let (name, integer) = (lower_case(format), integer(format));
    format!(" *   {name:<8}{integer:<10}2^-{:<5}[{start}, {end})\n", format.frac())
}

fn constant_macro(format: Format) -> String {
    let (integer, bits, one) = (integer(format), format.bits(), 1_u128 << format.frac());
    let limits = match format.is_signed() {
        true => format!("INT{bits}_MIN, INT{bits}_MAX"),
        false => format!("0, UINT{bits}_MAX"),
    };
    format!(
        "#define BRIGGS_{format}(x) BRIGGS_CLAMPED_({integer}, {limits}, (double)(x) * {one}.0)\n"
    )
}

fn struct_of(of: Type) -> Option<String> {
    let fields = match of.shape {
        Shape::Complex => "re, im",
        Shape::Pair => "first, second",
        _ => return None,
    };
    let (name, integer) = (in_c(of), integer(of.format?));
    Some(format!("typedef struct {name} {{ {integer} {fields}; }} {name};\n"))
}

/// The comment and the prototypes of one function, in all its formats.
fn section(instances: &[Instance], manual: &str) -> anyhow::Result<String> {
    let entry = instances[0].entry;
    let is_in_catalogue = Function::from_name(entry.name).is_some();
    let mut lines = Vec::from_iter(entry.doc.iter().map(|line| line.trim().to_owned()));
    if is_in_catalogue {
        lines.push(match domain(entry.name, manual)? {
            "all" => "Domain: every argument.".into(),
            some => format!("Domain: {some}. For other arguments, see the top of this file."),
        });
        lines.push(format!("{SATURATES}."));
    }
    let lines = String::from_iter(lines.iter().map(|line| format!(" * {line}\n")));
    let mut section = format!("/* {}\n *\n{lines} */\n", entry.name);
    for instance in instances {
        if is_in_catalogue {
            section += &format!("/* {} */\n", formats_of(instance.plain()));
        }
        section.extend(instance.exports.iter().map(|export| export.prototype(&export.symbol)));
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
fn formats_of(plain: &Export) -> String {
    let format = |of: Type| of.format.map_or("a whole number".into(), lower_case);
    let arguments = plain.parameters.iter().map(|&(name, of)| format!("{name}: {}", format(of)));
    format!("{} -> {}", arguments.collect::<Vec<_>>().join(", "), format(plain.returns))
}
