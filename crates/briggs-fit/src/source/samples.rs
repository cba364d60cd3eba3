//! The value of the formula at every argument, as targets for the search.

use std::num::NonZero;
use std::thread;

use briggs::dynamic::{CallError, Function, Method};
use briggs_formula::{Error as NoValue, Format};

use super::request::{Error, Request, Rounding};
use crate::target::Target;

/// How many more bits than the result each value is found with.
fn fine_bits(rounding: Rounding) -> i32 {
    match rounding {
        // These only tell the error, for a picture.
        Rounding::Nearest => 8,
        // These show which way the function moves, unless that is by under a unit in 2^24 arguments.
        Rounding::Faithful => 24,
    }
}

/// The arguments that a thread takes between reports of progress.
const BATCH: usize = 1 << 13;

#[derive(Default)]
pub struct Samples {
    pub targets: Vec<Target>,
    /// Each exact value, clamped to the format, less its nearest result.
    pub excesses: Vec<f32>,
    pub undefined: usize,
    pub saturated: usize,
    pub undecided: usize,
}

/// A value, rounded to nearest in some format.
#[derive(Clone, Copy, Default)]
struct Value {
    raw: i128,
    is_undefined: bool,
    is_undecided: bool,
}

struct Sampler<'a> {
    request: &'a Request,
    /// The library's function, if the formula is one call of it. That is many times as fast.
    function: Option<Function>,
    /// The output format with more bits at both ends.
    fine: Format,
    fine_bits: u32,
}

impl<'a> Sampler<'a> {
    fn new(request: &'a Request) -> Self {
        let (bits, frac) = (request.output.word().bits(), request.output.frac());
        let finer = |more| Some((Format::new(true, bits + 2 + more as u32, frac + more)?, more));
        let (fine, more) =
            (0..=fine_bits(request.rounding)).rev().find_map(finer).expect("0 more can be had");
        let text = request.formula.to_string();
        let function = text.strip_suffix("(x)").and_then(Function::from_name);
        let function = function.filter(|function| function.arguments() == 1);
        Self { request, function, fine, fine_bits: more as u32 }
    }

    fn value(&self, x: i128, output: Format) -> Result<Value, Error> {
        let Request { formula, input, .. } = self.request;
        let undefined = Value { is_undefined: true, ..Value::default() };
        if let (Some(function), Some(input), Some(output)) =
            (self.function, input.within_word(), output.within_word())
        {
            return match function.evaluate(Method::Fast, &[x], input, output) {
                Ok(found) => Ok(Value { raw: found.parts()[0], ..Value::default() }),
                Err(CallError::Undefined(_)) => Ok(undefined),
                Err(_) => Err(Error::Range),
            };
        }
        let arguments = &[(x, *input)][..formula.variables().len()];
        match formula.evaluate(arguments, output, briggs_formula::Rounding::Nearest) {
            Ok(found) => {
                Ok(Value { raw: found.raw, is_undefined: false, is_undecided: found.undecided })
            }
            Err(NoValue::Undefined(_)) => Ok(undefined),
            Err(NoValue::TakenForUndefined) => Ok(Value { is_undecided: true, ..undefined }),
            Err(cause) => Err(Error::Value(x, cause)),
        }
    }

    /// The fine value, and the nearest result before it is clamped.
    fn sample(&self, x: i128) -> Result<(i128, Value), Error> {
        let (fine, unit) = (self.value(x, self.fine)?, 1 << self.fine_bits);
        let (floor, twice_rest) = (fine.raw >> self.fine_bits, 2 * (fine.raw & (unit - 1)));
        // A fine value at a tie may have been rounded to it from either side. A faithful result
        // does not care which.
        if twice_rest == unit && self.request.rounding == Rounding::Nearest {
            let whole = Format::new(true, self.fine.word().bits(), self.request.output.frac());
            return Ok((fine.raw, self.value(x, whole.expect("only its length differs"))?));
        }
        let raw = floor + i128::from(twice_rest + (floor & 1) > unit);
        Ok((fine.raw, Value { raw, is_undecided: fine.is_undecided && fine.is_undefined, ..fine }))
    }

    /// The samples from the `start`th argument up to the `end`th, by a thread for each batch.
    fn batches(&self, start: usize, end: usize) -> Result<Vec<Vec<(i128, Value)>>, Error> {
        let first = *self.request.arguments.start();
        let batch = |start: usize| {
            (start..end.min(start + BATCH)).map(|at| self.sample(first + at as i128)).collect()
        };
        thread::scope(|scope| {
            let starts = (start..end).step_by(BATCH);
            let threads: Vec<_> = starts.map(|start| scope.spawn(move || batch(start))).collect();
            threads.into_iter().map(|thread| thread.join().expect("sampling ends")).collect()
        })
    }
}

impl Samples {
    /// `progress` is told what share of the `count` arguments is done.
    pub fn new(
        request: &Request,
        count: usize,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, Error> {
        let (sampler, mut samples) = (Sampler::new(request), Self::default());
        let (least, greatest) = request.output.word().raw_limits();
        let (fine_bits, mut previous) = (sampler.fine_bits, (0, 0));
        let round = BATCH * thread::available_parallelism().map_or(1, NonZero::get);
        for start in (0..count).step_by(round) {
            let batches = sampler.batches(start, count.min(start + round))?;
            for (fine, value) in batches.into_iter().flatten() {
                let nearest = value.raw.clamp(least, greatest);
                let excess =
                    fine.clamp(least << fine_bits, greatest << fine_bits) - (nearest << fine_bits);
                // The upper half of an unsigned 64-bit word goes by its bit patterns, which are
                // negative. A step into it or out of it has the wrong sign, and is left free.
                let wraps = (nearest >> 63 > 0) != (previous.1 >> 63 > 0);
                // Rounding keeps order, so where fine values differ the exact ones differ alike.
                samples.targets.push(match request.rounding {
                    Rounding::Faithful if !wraps => {
                        Target::faithful(nearest as i64, excess.cmp(&0), fine.cmp(&previous.0))
                    }
                    _ => Target::exactly(nearest as i64),
                });
                samples.excesses.push(excess as f32 / (1 << fine_bits) as f32);
                samples.undefined += usize::from(value.is_undefined);
                samples.undecided += usize::from(value.is_undecided);
                samples.saturated += usize::from(value.raw != nearest);
                previous = (fine, nearest);
            }
            progress(samples.targets.len() as f64 / count as f64);
        }
        Ok(samples)
    }
}
