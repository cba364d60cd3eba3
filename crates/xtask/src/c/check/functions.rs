//! Calls of the functions that take no array as a whole, with the oracle's results.

use std::rc::Rc;

use anyhow::Context;
use briggs::directed::Direction;
use briggs::dynamic::Function;
use briggs_c::{DIRECTIONS, Kind, Shape, Status};
use briggs_harness::oracle::{self, Real};
use briggs_harness::{Case, filter};

use super::arguments::{Raws, Signature};
use super::beyond::beyond_domain;
use super::call::{Argument, Call, bytes};
use super::exact;
use crate::c::library::Instance;
use crate::c::library::export::{Export, Type};

/// The elements of an array.
const ELEMENTS: usize = 48;

/// The function of the catalogue that an instance computes, to nearest or in a direction.
pub fn computed(instance: &Instance) -> Option<Function> {
    Function::from_name(instance.entry.name.trim_start_matches("directed_"))
}

/// The bytes of each argument, and what the oracle makes of them.
pub struct Row {
    case: Case,
    arguments: Vec<Vec<u8>>,
    result: [i128; 2],
    /// What the `try_` form says.
    pub status: Status,
}

fn part_count(of: Type) -> usize {
    if matches!(of.shape, Shape::Complex | Shape::Pair) { 2 } else { 1 }
}

/// A row for each of the `arguments`. A directed function has one for each direction.
pub fn rows(
    instance: &Instance,
    signature: &Signature,
    arguments: &[Raws],
) -> anyhow::Result<Vec<Row>> {
    let plain = instance.plain();
    let is_directed = plain.types().any(|of| of.shape == Shape::Direction);
    let mut rows = Vec::new();
    for &raws in arguments {
        let case = signature.case(raws);
        let row = |direction: i128, (result, status)| {
            let mut numbers = raws[..case.function.arguments()].iter().copied().chain([direction]);
            let mut next = |of| bytes(of, &Vec::from_iter(numbers.by_ref().take(part_count(of))));
            Row {
                case,
                arguments: plain.parameters.iter().map(|&(_, of)| next(of)).collect(),
                result,
                status,
            }
        };
        let nearest = match case.expected() {
            Ok((parts, overflows)) => {
                (parts, if overflows { Status::Overflow } else { Status::Ok })
            }
            Err(error) => {
                (beyond_domain(&case).with_context(|| plain.symbol.clone())?, error.into())
            }
        };
        if !is_directed {
            rows.push(row(0, nearest));
            continue;
        }
        let exact = oracle::values(&case, 256).ok();
        for (number, (way, _)) in (0..).zip(DIRECTIONS) {
            rows.push(row(
                number,
                exact.as_ref().map_or(nearest, |exact| directed(&exact[0], way, &case)),
            ));
        }
        if raws == arguments[0] {
            rows.extend([-1, 4].map(|unknown| row(unknown, ([0, 0], Status::Domain))));
        }
    }
    Ok(rows)
}

fn directed(exact: &Real, direction: Direction, case: &Case) -> ([i128; 2], Status) {
    let rises = match direction {
        Direction::Down => false,
        Direction::Up => true,
        Direction::TowardZero => *exact < Real::ZERO,
        _ => *exact > Real::ZERO,
    };
    let frac = case.output.frac() as isize;
    let scaled = exact.clone() << frac;
    let (raw, status) =
        exact::nearest(&(if rises { scaled.ceil() } else { scaled.floor() } >> frac), case.output);
    ([raw, 0], status)
}

/// The calls of every form that takes no array.
pub fn scalar_calls(instance: &Instance, row: &Row) -> Vec<Call> {
    let arguments = Vec::from_iter(row.arguments.iter().cloned().map(Argument::kept));
    let returns = instance.plain().returns;
    let result = bytes(returns, &row.result[..part_count(returns)]);
    let call = |export: &Rc<Export>| {
        let returned = match export.kind {
            Kind::Array => return None,
            Kind::Checked => {
                return Some(Call::trying(row.status, export, &arguments, result.clone()));
            }
            Kind::Plain => Argument::written(result.clone()),
            Kind::Faithful => Argument::either(returns, &neighbours(row)[..part_count(returns)]),
        };
        Some(Call { export: export.clone(), arguments: arguments.clone(), returned })
    };
    instance.exports.iter().filter_map(call).collect()
}

/// For each part, the nearest value and the other one that is less than 1 ULP away.
fn neighbours(&Row { case, result, status, .. }: &Row) -> [[i128; 2]; 2] {
    let Case { input, output, function, .. } = case;
    if !matches!(status, Status::Ok | Status::Overflow) {
        return result.map(|part| [part; 2]);
    }
    let turn = 1 << output.frac();
    let other = |part: usize| {
        // The nearest phase may have wrapped, so its miss is taken round the circle.
        let wraps = function == Function::Phase;
        let rough = filter::in_ulps(&case)[part] - result[part] as f64;
        // In 32 bits, `f64` errs by far less than 2^-10 units.
        let miss = if input.bits().max(output.bits()) <= 32 && rough.abs() > 0.001 && !wraps {
            rough
        } else {
            let exact = oracle::values(&case, 4 * 64).expect("it has a result").remove(part);
            let miss = exact - exact::real(result[part], output);
            if wraps { &miss - miss.round() } else { miss }.to_f64().value()
        };
        let other = result[part] + i128::from(miss > 0.0) - i128::from(miss < 0.0);
        let ((least, greatest), start) =
            (oracle::limits(output), if output.is_signed() { -turn / 2 } else { 0 });
        if wraps { start + (other - start).rem_euclid(turn) } else { other.clamp(least, greatest) }
    };
    [0, 1].map(|part| [result[part], if part < function.results() { other(part) } else { 0 }])
}

/// Every row in every form, and every misuse.
pub fn calls(instance: &Instance, rows: &[Row]) -> Vec<Call> {
    let mut calls = Vec::from_iter(rows.iter().flat_map(|row| scalar_calls(instance, row)));
    let checked = calls.iter().find(|call| call.export.kind == Kind::Checked);
    calls.extend(checked.map(Call::misuses).unwrap_or_default());
    calls.extend(instance.form(Kind::Array).into_iter().flat_map(|array| array_calls(array, rows)));
    calls
}

/// Every row in arrays, an empty array, the result in place of each argument, and every misuse.
fn array_calls(array: &Rc<Export>, rows: &[Row]) -> Vec<Call> {
    let result = array.parameters.len() - 2;
    let (_, of) = array.parameters[result];
    let call = |rows: &[Row]| {
        let column =
            |index: usize| rows.iter().flat_map(|row| &row.arguments[index]).copied().collect();
        let results =
            rows.iter().flat_map(|row| bytes(of, &row.result[..part_count(of)])).collect();
        let rest = [Argument::written(results), Argument::length(rows.len() as i64)];
        Call::giving(
            Status::Ok,
            array,
            (0..result).map(column).map(Argument::kept).chain(rest).collect(),
        )
    };
    let first = call(&rows[..ELEMENTS]);
    let in_place = (0..result).map(|argument| first.in_place(argument, result));
    rows.chunks(ELEMENTS)
        .chain([&[][..]])
        .map(call)
        .chain(first.misuses())
        .chain(in_place)
        .collect()
}
