//! Calls of the catalogue's functions, with the results that Rust gives through `briggs::dynamic`.

use std::fs;

use anyhow::{Context, bail};
use briggs::dynamic::{CallError, Format, Function, Method};
use briggs_c::{Declaration, FUNCTIONS, Forms, Status, Type};
use briggs_harness::{Case, cases, inputs};

use super::beyond::beyond_domain;
use super::call::{Argument, Call, bytes};

/// The seeded arguments that each function gets, beside its edges and its hard cases.
const SEEDED: usize = 192;
/// The elements of an array.
const ELEMENTS: usize = 48;

/// The raw parts of each argument, and what Rust makes of them.
struct Row {
    arguments: Vec<Vec<i128>>,
    result: Vec<i128>,
    status: Status,
}

/// Calls of every form of every function. With `fitting`, only those whose result exists and fits.
pub fn calls(fitting: bool) -> anyhow::Result<Vec<Call>> {
    let mut hard = Vec::new();
    for name in ["closest", "deepest", "known"] {
        let path = crate::workspace_root().join(format!("tests/cases/{name}.tsv"));
        hard.extend(cases::parse(&fs::read_to_string(path)?).into_iter().map(|(case, _)| case));
    }
    let mut calls = Vec::new();
    for entry in FUNCTIONS {
        let function = Function::from_name(entry.name).context(entry.name)?;
        for forms in entry.forms {
            let mut arguments = seeded(&forms.plain);
            if !fitting {
                arguments.extend(at_edges(&forms.plain));
                arguments
                    .extend(hard.iter().filter_map(|case| of_case(case, function, &forms.plain)));
            }
            let rows = arguments.into_iter().map(|row| evaluated(function, &forms.plain, row));
            let mut rows = rows.collect::<anyhow::Result<Vec<_>>>()?;
            rows.retain(|row| !fitting || row.status == Status::Ok);
            calls.extend(rows.iter().flat_map(|row| scalar_calls(forms, row)));
            if !fitting {
                let [_, checked] = scalar_calls(forms, &rows[0]);
                calls.extend(checked.misuses());
                calls.extend(forms.array.iter().flat_map(|array| array_calls(array, &rows)));
            }
        }
    }
    Ok(calls)
}

/// The format of the numbers in a type.
pub fn format(of: Type) -> Format {
    let (signed, bits, frac) =
        of.format().map_or((true, 32, 0), |it| (it.signed, it.bits, it.frac));
    Format::new(signed, bits, frac).expect("every C format is a format")
}

fn part_count(of: Type) -> usize {
    if matches!(of, Type::Complex(_) | Type::Pair(_)) { 2 } else { 1 }
}

/// Arguments whose parts come from `next`, in order.
fn arguments(plain: &Declaration, mut next: impl FnMut(Type) -> i128) -> Vec<Vec<i128>> {
    plain
        .parameters
        .iter()
        .map(|&(_, of)| (0..part_count(of)).map(|_| next(of)).collect())
        .collect()
}

fn seeded(plain: &Declaration) -> Vec<Vec<Vec<i128>>> {
    let rng = &mut inputs::rng(plain.name);
    let mut draw = |of: Type| match of {
        Type::Whole => inputs::exponent(rng, format(of)),
        _ if rng.u8(..4) == 0 => inputs::uniform(rng, format(of)),
        _ => inputs::any_magnitude(rng, format(of)),
    };
    (0..SEEDED).map(|_| arguments(plain, &mut draw)).collect()
}

/// Each edge in all the parts at once, which makes zero divisors, and then against other edges.
fn at_edges(plain: &Declaration) -> Vec<Vec<Vec<i128>>> {
    let edges: Vec<_> =
        plain.parameters.iter().map(|&(_, of)| (of, inputs::edges(format(of)))).collect();
    let starts = 0..edges[0].1.len();
    let mut rows: Vec<_> = starts
        .flat_map(|start| [0, 1, 5, 11].map(|step| (start, step)))
        .map(|(start, step)| {
            let mut indices = (0..).map(|part| start + part * step);
            arguments(plain, |of| {
                let (_, edges) =
                    edges.iter().find(|(other, _)| *other == of).expect("it is listed");
                edges[indices.next().unwrap_or_default() % edges.len()]
            })
        })
        .collect();
    rows.dedup();
    rows
}

/// The arguments of a recorded near miss, if it is of this function and these formats.
fn of_case(case: &Case, function: Function, plain: &Declaration) -> Option<Vec<Vec<i128>>> {
    let takes = |&(_, of): &(&str, Type)| of == Type::Whole || format(of) == case.input;
    let applies = case.function == function
        && case.output == format(plain.returns)
        && plain.parameters.iter().all(takes);
    let mut parts = case.arguments().iter().copied();
    applies.then(|| arguments(plain, |_| parts.next().unwrap_or_default()))
}

fn evaluated(
    function: Function,
    plain: &Declaration,
    arguments: Vec<Vec<i128>>,
) -> anyhow::Result<Row> {
    // `dynamic` takes one format for all arguments, so an angle and its vector move to one that holds both.
    let types = || plain.parameters.iter().map(|&(_, of)| of);
    let formats = || types().filter_map(Type::format);
    let frac = formats().map(|format| format.frac).max().unwrap_or_default();
    let whole = formats().map(|format| format.bits - format.frac).max().unwrap_or_default();
    let input = Format::new(formats().any(|format| format.signed), whole + frac, frac);
    let raws: Vec<_> = types()
        .zip(&arguments)
        .flat_map(|(of, parts)| {
            parts.iter().map(move |raw| raw << of.format().map_or(0, |format| frac - format.frac))
        })
        .collect();
    let (input, output) = (input.context(plain.name)?, format(plain.returns));
    let (result, status) = match function.evaluate(Method::Fast, &raws, input, output) {
        Ok(found) if found.saturated() => (found.parts().into(), Status::Overflow),
        Ok(found) => (found.parts().into(), Status::Ok),
        Err(CallError::Undefined(error)) => {
            (beyond_domain(function, &raws, input, output).context(plain.name)?, error.into())
        }
        Err(error) => bail!("{} of {arguments:?}: {error}", plain.name),
    };
    Ok(Row { arguments, result, status })
}

/// The plain call and the `try_` call.
fn scalar_calls(forms: &'static Forms, row: &Row) -> [Call; 2] {
    let Forms { plain, checked, .. } = forms;
    let values = plain.parameters.iter().zip(&row.arguments);
    let arguments: Vec<_> =
        values.map(|(&(_, of), parts)| Argument::kept(bytes(of, parts))).collect();
    let returned = bytes(plain.returns, &row.result);
    let result = Argument::written(returned.clone());
    let result = if row.status == Status::Ok { result } else { result.untouched() };
    let with_result = arguments.iter().cloned().chain([result]).collect();
    [
        Call { declaration: plain, arguments, returned },
        Call::giving(row.status, checked, with_result),
    ]
}

/// Every row in arrays, an empty array, the result in place of each argument, and every misuse.
fn array_calls(array: &'static Declaration, rows: &[Row]) -> Vec<Call> {
    let (types, result) = (array.parameters, array.parameters.len() - 2);
    let inputs = |rows: &[Row], index: usize| -> Vec<u8> {
        rows.iter().flat_map(|row| bytes(types[index].1, &row.arguments[index])).collect()
    };
    let results = |rows: &[Row]| -> Vec<u8> {
        rows.iter().flat_map(|row| bytes(types[result].1, &row.result)).collect()
    };
    let call = |rows: &[Row]| {
        let arguments = (0..result).map(|index| Argument::kept(inputs(rows, index)));
        let rest = [Argument::written(results(rows)), Argument::length(rows.len() as i64)];
        Call::giving(Status::Ok, array, arguments.chain(rest).collect())
    };
    let first = &rows[..ELEMENTS];
    let mut calls: Vec<_> = rows.chunks(ELEMENTS).chain([&[][..]]).map(call).collect();
    calls.extend(call(first).misuses());
    for argument in 0..result {
        let (before, after) = (inputs(first, argument), results(first));
        let (same, mut in_place) = (Argument::Within { argument, offset: 0 }, call(first));
        calls.push(if before.len() == after.len() {
            in_place.arguments[argument] = Argument::Memory { before, after };
            in_place.arguments[result] = same;
            in_place
        } else {
            in_place.refused(Status::Overlap, result, same)
        });
    }
    calls
}
