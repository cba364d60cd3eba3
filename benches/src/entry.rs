//! One timed entrant, and the inputs that all entrants for a function share.

use std::cell::RefCell;
use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use briggs::dynamic::{Format, Function, Method};
use briggs::fixed::traits::Fixed;
use briggs::slice::VectorLevel;
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{number, raw};
use briggs_harness::{Case, inputs};

use crate::span::Span;

pub const PEERS: [&str; 5] = ["fixed_analytics", "g_math", "cordic", "fixed", "f32"];
/// Too many for the branch predictor to learn.
pub const INPUTS: usize = 65_536;
/// The inputs on which an entrant's error is measured.
const CHECKED: usize = 2048;
/// Some peers take a millisecond a call. They get only the inputs that they finish in this time.
const PATIENCE: Duration = Duration::from_millis(50);

pub struct Entry {
    pub function: &'static str,
    pub format: String,
    pub name: String,
    /// The calls that one run makes.
    pub calls: usize,
    pub run: Box<dyn FnMut()>,
    /// The worst error in ULP, if any result fits the format.
    pub error: Option<Box<dyn Fn() -> Option<f64>>>,
}

impl Entry {
    /// The entry held to a vector level that the CPU has.
    pub fn at(mut self, level: VectorLevel) -> Self {
        let run = Box::new(move || briggs::dynamic::probe::at_level(level, &mut self.run).unwrap());
        Self { name: format!("{} {level}", self.name), run, ..self }
    }
}

/// Seeded arguments for a function, drawn evenly from those of a [`Span`] whose results fit.
pub struct Contest<T> {
    pub function: Function,
    span: Span,
    pub arguments: Rc<Vec<[T; 4]>>,
}

impl<T: Fixed> Contest<T> {
    pub fn new(function: Function, span: Span) -> Self {
        let ranges = span.ranges::<T>(function);
        let mut rng = inputs::rng(function.name());
        let mut draw = |i: usize| {
            if (function, i) == (Function::Powi, 1) {
                return number(rng.i128(-7..=7));
            }
            let (low, high) = ranges[i % 2];
            let coarse = T::saturating_from_num(low + (high - low) * rng.f64());
            // Fill the bits that `f64` lacks.
            let fine = number::<T>(
                raw(coarse)
                    ^ rng.u128(..).unbounded_shr(128 - T::FRAC_NBITS.saturating_sub(24)) as i128,
            );
            if fine == 0 { T::DELTA } else { fine }
        };
        // This only chooses inputs, so the library may be asked. Saturation would time another path.
        let format = Format::of::<T>();
        let fits = |values: &[T; 4]| {
            let case = Case { function, input: format, output: format, raw: values.map(raw) };
            matches!(case.evaluate(Method::Fast), Ok((_, false)))
        };
        let drawn = std::iter::repeat_with(|| std::array::from_fn(&mut draw)).take(1000 * INPUTS);
        let arguments: Vec<_> = drawn.filter(fits).take(INPUTS).collect();
        assert_eq!(arguments.len(), INPUTS, "few results of {} fit {format}", function.name());
        Self { function, span, arguments: Rc::new(arguments) }
    }

    /// A plain loop over `call`. Converting with `prepare` and `read` is not timed.
    pub fn each<A: Copy + 'static, R: Copy + 'static>(
        &self,
        name: &str,
        prepare: impl Fn([T; 4]) -> A,
        call: impl Fn(A) -> R + 'static,
        read: impl Fn(R) -> [T; 2] + 'static,
    ) -> Entry {
        let began = Instant::now();
        let timed = |&values: &[T; 4]| {
            let (argument, start) = (prepare(values), Instant::now());
            let result = black_box(call(black_box(argument)));
            ((argument, start.elapsed()), result)
        };
        let (mut calls, results): (Vec<_>, Vec<R>) =
            self.arguments.iter().map(timed).take_while(|_| began.elapsed() < PATIENCE).unzip();
        if self.span == Span::Typical && PEERS.contains(&name) {
            // A peer's rare slow path would make its mean. Ours stay in.
            let mut times: Vec<_> = calls.iter().map(|&(_, time)| time).collect();
            times.sort();
            calls.retain(|&(_, time)| time <= 20 * times[times.len() / 2]);
        }
        let arguments: Vec<A> = calls.into_iter().map(|(argument, _)| argument).collect();
        let (calls, mut scratch) = (arguments.len(), results.clone());
        let run = move |_: &mut Vec<R>| {
            for (result, &argument) in scratch.iter_mut().zip(black_box(&arguments)) {
                *result = call(argument);
            }
            black_box(&mut scratch);
        };
        self.over(name, calls, results, run, move |results, i| read(results[i]))
    }

    /// An entrant that fills `results` with so many `calls` at once.
    pub fn over<R: 'static>(
        &self,
        name: &str,
        calls: usize,
        results: R,
        mut run: impl FnMut(&mut R) + 'static,
        read: impl Fn(&R, usize) -> [T; 2] + 'static,
    ) -> Entry {
        let results = Rc::new(RefCell::new(results));
        let (kept, arguments, function) = (results.clone(), self.arguments.clone(), self.function);
        let error = move || {
            let row = |i: usize| {
                error(
                    function,
                    Format::of::<T>(),
                    arguments[i].map(raw),
                    read(&kept.borrow(), i).map(raw),
                )
            };
            (0..CHECKED.min(calls)).filter_map(row).reduce(f64::max)
        };
        Entry {
            function: function.name(),
            format: Format::of::<T>().to_string(),
            name: name.into(),
            calls,
            run: Box::new(move || run(black_box(&mut results.borrow_mut()))),
            error: Some(Box::new(error)),
        }
    }
}

/// The distance in ULP from `result` to the exact value, where that fits the format.
fn error(function: Function, format: Format, raw: [i128; 4], result: [i128; 2]) -> Option<f64> {
    let case = Case { function, input: format, output: format, raw };
    let precision = 2 * format.bits() as usize + 32;
    let distance = |(exact, raw): (&Real, i128)| match oracle::round(exact, format, None) {
        Some((_, false)) => {
            let error = (oracle::real(raw, format, precision) - exact) << format.frac() as isize;
            Some(error.to_f64().value().abs())
        }
        _ => None,
    };
    oracle::values(&case, precision).ok()?.iter().zip(result).filter_map(distance).reduce(f64::max)
}
