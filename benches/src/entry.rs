//! One timed entrant, and the inputs that all entrants for a function share.

use std::cell::RefCell;
use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::slice::VectorLevel;
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{number, raw};
use briggs_harness::{Case, inputs};

/// Too many for the branch predictor to learn.
pub const INPUTS: usize = 65_536;
/// The inputs on which an entrant's error is measured.
const CHECKED: usize = 2048;
/// Some peers take a millisecond a call. They get only the inputs that they finish in this time.
const PATIENCE: Duration = Duration::from_millis(100);

pub struct Entry {
    pub function: &'static str,
    pub format: String,
    pub name: String,
    /// The calls that one run makes.
    pub calls: usize,
    pub run: Box<dyn FnMut()>,
    /// The worst error of the last run, in ULP, if any result fits the format.
    pub error: Option<Box<dyn Fn() -> Option<f64>>>,
}

impl Entry {
    /// The entry held to a vector level, if the CPU has it.
    pub fn at(mut self, level: VectorLevel) -> Option<Self> {
        briggs::dynamic::probe::at_level(level, || ())?;
        let run = Box::new(move || briggs::dynamic::probe::at_level(level, &mut self.run).unwrap());
        Some(Self { name: format!("{} {level}", self.name), run, ..self })
    }
}

/// Seeded arguments for a function, drawn evenly from where its results fit.
pub struct Contest<T> {
    pub function: Function,
    pub arguments: Rc<Vec<[T; 4]>>,
}

impl<T: Fixed> Contest<T> {
    pub fn new(function: Function) -> Self {
        use Function::*;
        let (top, most) = (f64::from(T::INT_NBITS) - 1.0, T::MAX.to_num::<f64>());
        let both = |limit: f64| (-limit.min(most), limit.min(most));
        // A format with no integer bits holds only the exponentials of negative numbers.
        let exponents =
            |per_octave: f64| if top > 1.0 { both(0.96 * top * per_octave) } else { (-most, 0.0) };
        let ranges = match function {
            Exp | ExpM1 | Sinh | Cosh | SinhCosh => [exponents(2_f64.ln()); 2],
            Exp2 => [exponents(1.0); 2],
            Exp10 => [exponents(2_f64.log10()); 2],
            Cexp => [exponents(2_f64.ln()), both(3.0)],
            Pow => [(0.25, 4.0), both(top / 2.1)],
            Powi => [(0.25, 4.0); 2],
            Ln | Log2 | Log10 | Ln1p | Sqrt | Rsqrt => [(most / 1e6, most); 2],
            Log | AmplitudeToDb | PowerToDb => [(most / 1e6, most); 2],
            DbToAmplitude => [exponents(20.0 * 2_f64.log10()); 2],
            DbToPower => [exponents(10.0 * 2_f64.log10()); 2],
            Mul | Cmul => [both((most / 2.0).sqrt()); 2],
            Logit => [(0.001, 0.999); 2],
            Sigmoid | Softplus | ToDegrees => [both(6.0); 2],
            Acosh => [(1.0, most); 2],
            Sin | Cos | SinCos | SinCosTurns | Tanh | Atan | Recip => [both(3.0); 2],
            Tan => [both(1.57); 2],
            Asin | Acos | Atanh => [both(0.999); 2],
            FromPolar => [both(most / 2.0), both(3.0)],
            _ => [both(most / 2.0); 2],
        };
        let mut rng = inputs::rng(function.name());
        let mut draw = |i: usize| {
            if (function, i) == (Powi, 1) {
                return number(rng.i128(-7..=7));
            }
            let (low, high) = if (function, i) == (Rotate, 2) { both(3.0) } else { ranges[i % 2] };
            let coarse = T::saturating_from_num(low + (high - low) * rng.f64());
            // Fill the bits that `f64` lacks.
            let fine = number::<T>(
                raw(coarse)
                    ^ rng.u128(..).unbounded_shr(128 - T::FRAC_NBITS.saturating_sub(24)) as i128,
            );
            if fine == 0 { T::DELTA } else { fine }
        };
        let arguments = (0..INPUTS).map(|_| std::array::from_fn(&mut draw)).collect();
        Self { function, arguments: Rc::new(arguments) }
    }

    /// A plain loop over `call`. Converting with `prepare` and `read` is not timed.
    pub fn each<A: Copy + 'static, R: Copy + 'static>(
        &self,
        name: &str,
        prepare: impl Fn([T; 4]) -> A,
        call: impl Fn(A) -> R + 'static,
        read: impl Fn(R) -> [T; 2] + 'static,
    ) -> Entry {
        let mut arguments: Vec<A> = self.arguments.iter().map(|&values| prepare(values)).collect();
        let start = Instant::now();
        let results: Vec<R> = arguments
            .iter()
            .map(|&argument| call(argument))
            .take_while(|_| start.elapsed() < PATIENCE)
            .collect();
        arguments.truncate(results.len());
        let calls = results.len();
        let run = move |results: &mut Vec<R>| {
            for (result, &argument) in results.iter_mut().zip(black_box(&arguments)) {
                *result = call(argument);
            }
        };
        self.over(name, calls, results, run, move |results, i| read(results[i]))
    }

    /// An entrant that fills all of `results` at once.
    pub fn whole<R: 'static>(
        &self,
        name: &str,
        results: R,
        run: impl Fn(&mut R) + 'static,
        read: impl Fn(&R, usize) -> [T; 2] + 'static,
    ) -> Entry {
        self.over(name, INPUTS, results, run, read)
    }

    fn over<R: 'static>(
        &self,
        name: &str,
        calls: usize,
        results: R,
        run: impl Fn(&mut R) + 'static,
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

    /// One argument of every call.
    pub fn column<A>(&self, pick: impl Fn([T; 4]) -> A) -> Vec<A> {
        self.arguments.iter().map(|&values| pick(values)).collect()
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
