//! The passes of a 32-bit core, for a call whose function, engine and formats are values.

use super::kernels::{AnyKernel, erased};
use super::passes::{Request, enclose, to_output};
use super::{Format, Method, Output};
use crate::evaluate::later::{guesses, settle};
use crate::evaluate::plan::Fine;
use crate::evaluate::small_core::{self, Sequel, decided, last_pass, middles_in_halves, sequel};
use crate::kernel::small::{Goal, SmallBkm, SmallCordic, SmallFast, SmallKernel};
use crate::maths::function::{Function, Two};
use crate::maths::midpoints::Midpoints;
use crate::maths::small::{self, Formats, Found};
use crate::number::Error;
use crate::number::round::Outcome;

impl Request {
    pub fn formats(&self) -> Formats {
        Formats { first: self.input, second: self.second, output: self.output }
    }
}

/// The one copy of a function's first pass.
#[inline(never)]
pub fn own_pass<F: Function>(request: &Request, goal: Goal) -> Found {
    let kernel: &dyn SmallKernel = match request.method {
        Method::Fast => &SmallFast,
        Method::Cordic => &SmallCordic,
        Method::Bkm => &SmallBkm,
    };
    small::first_pass::<F>(kernel, request.decode(), request.formats(), goal)
}

/// The function's own first pass, or else the shared one. The formats have at most 32 bits.
pub fn first_pass<F: Function>(request: &Request) -> Found {
    match request.first_kernel::<F>() {
        AnyKernel::Bits64(kernel) if !small::covers(F::ID, request.formats()) => {
            Found::Balls(enclose::<F, i64>(kernel, &request.decode()))
        }
        _ => own_pass::<F>(request, small_core::goal::<F>(request.formats())),
    }
}

#[inline(never)]
fn test(found: Two<i64>, results: usize, output: Format) -> Option<Outcome<i64>> {
    small_core::tested_in_halves(found, results, output)
}

pub fn fine_kernel(method: Method, sequel: Sequel) -> AnyKernel {
    match sequel {
        Sequel::Bits128 => erased!(method, i128, Fine<i128>),
        _ => erased!(method, i64, Fine<i64>),
    }
}

/// The result, and how many passes it took.
#[inline(never)]
pub fn every_pass<F: Function>(request: &Request) -> (Result<Output, Error>, u8) {
    let (output, sequel) = (request.output, sequel::<F>(request.formats()));
    let found = match first_pass::<F>(request) {
        Found::Rounded(outcome) => return (to_output(&outcome, 1), 1),
        Found::Balls(found) => found,
    };
    if let Some(outcome) = test(found, F::RESULTS, output) {
        return (to_output(&outcome, F::RESULTS), 1);
    }
    if const { F::Midpoints::ALGEBRAIC } {
        return (
            to_output(
                &settle::<F, i64>(&request.decode(), guesses(found, output), output),
                F::RESULTS,
            ),
            2,
        );
    }
    let settled = match fine_kernel(request.method, sequel) {
        AnyKernel::Bits64(kernel) => {
            let found = enclose::<F, _>(kernel, &request.decode());
            let outcome = match sequel {
                Sequel::Swept => Some(middles_in_halves(found, F::RESULTS, output, true)),
                _ => decided::<F, _>(found, || request.decode(), output),
            };
            outcome.map(|outcome| to_output(&outcome, F::RESULTS))
        }
        AnyKernel::Bits128(kernel) => {
            decided::<F, _>(enclose::<F, _>(kernel, &request.decode()), || request.decode(), output)
                .map(|outcome| to_output(&outcome, F::RESULTS))
        }
        AnyKernel::Bits192(_) => None,
    };
    match settled {
        Some(result) => (result, 2),
        None => (to_output(&last_pass::<F>(&request.decode(), output), F::RESULTS), 3),
    }
}
