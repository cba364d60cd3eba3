//! The files of hard cases under `cases/`.
//!
//! A row is the function, the format or `input>output`, the raw arguments, and the result: `ok` or
//! `Overflow` with the raw parts, or the name of an error.

use std::fs;
use std::path::{Path, PathBuf};

use briggs::Error;
use briggs::dynamic::{Format, Function};

use crate::{Answer, Case, format_pairs};

/// The file with a `name` such as `known`.
pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../cases/{name}.tsv"))
}

pub(crate) fn text(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// Its rows.
pub fn read(name: &str) -> Vec<(Case, Answer)> {
    text(name).lines().filter(|line| !line.starts_with('#')).map(parse_row).collect()
}

/// The calls of a function that a file has between two formats.
pub fn among(name: &str, function: Function, input: Format, output: Format) -> Vec<Case> {
    let is_like =
        |case: &Case| (case.function, case.input, case.output) == (function, input, output);
    read(name).into_iter().map(|(case, _)| case).filter(is_like).collect()
}

fn parse_row(line: &str) -> (Case, Answer) {
    let [name, formats, arguments, result] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("a row has four fields: {line}");
    };
    let function = Function::from_name(name).unwrap_or_else(|| panic!("no function {name}"));
    let (input, output) = format_pairs(formats).next().expect("a row has its formats");
    let answer = match result.split_once(' ').unwrap_or((result, "")) {
        ("ok", parts) => Ok((numbers(parts), false)),
        ("Overflow", parts) => Ok((numbers(parts), true)),
        ("Domain", _) => Err(Error::Domain),
        ("DivideByZero", _) => Err(Error::DivideByZero),
        _ => panic!("no such result: {line}"),
    };
    (Case { function, input, output, raw: numbers(arguments) }, answer)
}

fn numbers<const N: usize>(text: &str) -> [i128; N] {
    let mut numbers = text.split(' ').map(|number| number.parse().expect("a raw integer"));
    std::array::from_fn(|_| numbers.next().unwrap_or(0))
}

/// The row for a case, without its line end.
pub fn row(case: &Case, answer: Answer) -> String {
    let join = |numbers: &[i128]| numbers.iter().map(i128::to_string).collect::<Vec<_>>().join(" ");
    let result = match answer {
        Ok((parts, overflow)) => format!(
            "{} {}",
            if overflow { "Overflow" } else { "ok" },
            join(&parts[..case.function.results()])
        ),
        Err(error) => format!("{error:?}"),
    };
    let formats = if case.input == case.output {
        case.input.to_string()
    } else {
        format!("{}>{}", case.input, case.output)
    };
    format!("{}\t{formats}\t{}\t{result}", case.function.name(), join(case.arguments()))
}
