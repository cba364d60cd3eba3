//! Calls of the functions that take an array as a whole, but for the transforms, with the oracle's results.

use anyhow::bail;
use briggs::dynamic::Format;
use briggs::fixed::types::I8F0;
use briggs_c::{Kind, Status};
use briggs_harness::inputs;
use briggs_harness::oracle::{self, Real};

use super::call::{Argument, Call, bytes};
use super::exact::{nearest, real, within};
use crate::c::library::Instance;

/// The length whose cost is recorded.
pub const MEASURED: usize = 256;

/// The first call of each function has an array of [`MEASURED`] elements.
pub fn calls(instance: &Instance) -> anyhow::Result<Vec<Call>> {
    let maker = Maker { instance, input: instance.formats.input, output: instance.formats.output };
    let mut calls = match instance.entry.name {
        "dot" => maker.sums(|a, b, _| products(a, b)),
        "norm" => maker.sums(|x, _, _| products(x, x).sqrt()),
        "rms" => maker.sums(|x, _, count| (products(x, x) / Real::from(count.max(1))).sqrt()),
        "normalize" => maker.normalize(),
        "softmax" => maker.softmax(),
        "fill_twiddles" => maker.twiddles(),
        "shift_up" => maker.shift_up(),
        "apply_window" => maker.windows(1),
        "apply_window_complex" => maker.windows(2),
        "rescale" => maker.rescale(),
        "magnitudes" => maker.levels(0.0, |power| power.sqrt()),
        "decibels" => maker.levels(0.52, |power| {
            if power == Real::ZERO {
                Real::NEG_ONE << 70
            } else {
                ln(power) * Real::from(10) / ln(Real::from(10))
            }
        }),
        other => bail!("this check has no calls of {other}"),
    };
    for export in &instance.exports {
        let first = calls.iter().find(|call| call.export.symbol == export.symbol);
        calls.extend(first.map(Call::misuses).unwrap_or_default());
    }
    Ok(calls)
}

fn products(a: &[Real], b: &[Real]) -> Real {
    a.iter().zip(b).fold(real(0, Format::of::<I8F0>()), |sum, (a, b)| sum + a * b)
}

/// To more bits than any format has, for a function that promises only a bound.
fn rough(x: Real) -> Real {
    x.with_precision(96).value()
}

fn ln(x: Real) -> Real {
    rough(x).ln()
}

fn length(length: usize) -> Argument {
    Argument::length(length as i64)
}

struct Maker<'a> {
    instance: &'a Instance,
    input: Format,
    output: Format,
}

impl Maker<'_> {
    /// Vectors of `parts` numbers to an element: loud and quiet, long and short, at the limits, silent and empty.
    fn vectors(&self, parts: usize, seed: &str) -> Vec<Vec<i128>> {
        let rng = &mut inputs::rng(&format!("{} {seed}", self.instance.plain().symbol));
        let (bits, near_one) = (self.input.bits(), self.input.frac() + 1);
        let sizes = [
            (MEASURED, bits),
            (19, 6),
            (16, bits / 2),
            (12, near_one),
            (4, near_one),
            (3, bits),
            (1, bits),
        ];
        let mut drawn = |(count, bits)| {
            (0..parts * count).map(|_| inputs::of_size(rng, self.input, bits)).collect()
        };
        let (least, greatest) = oracle::limits(self.input);
        let fixed = [[least; 4], [greatest; 4], [least, greatest, 0, 1], [0, 3, 4, 0], [0; 4]];
        let drawn = sizes.map(&mut drawn).into_iter();
        drawn.chain(fixed.map(|four| four.repeat(parts))).chain([vec![]]).collect()
    }

    fn reals(&self, raws: &[i128]) -> Vec<Real> {
        raws.iter().map(|&raw| real(raw, self.input)).collect()
    }

    /// The bytes of raw numbers for the parameter at `index`.
    fn bytes(&self, index: usize, raws: &[i128]) -> Vec<u8> {
        bytes(self.instance.plain().parameters[index].1, raws)
    }

    /// The array of results at `index`, each nearest to its exact value or less than `ulps` from it.
    fn results(&self, index: usize, ulps: f64, exact: impl Iterator<Item = Real>) -> Argument {
        let choices = Vec::from_iter(exact.map(|value| within(ulps, &value, self.output)));
        Argument::either(self.instance.plain().parameters[index].1, &choices)
    }

    fn call(&self, arguments: Vec<Argument>) -> Call {
        Call::giving(Status::Ok, self.instance.plain(), arguments)
    }

    /// Both forms of a function of one vector or two, and of their length.
    fn sums(&self, exact: impl Fn(&[Real], &[Real], usize) -> Real) -> Vec<Call> {
        let count = self.instance.plain().parameters.len() - 2;
        let mut calls = Vec::new();
        for (a, b) in self.vectors(1, "a").iter().zip(&self.vectors(1, "b")) {
            let (raw, status) =
                nearest(&exact(&self.reals(a), &self.reals(b), a.len()), self.output);
            let vectors =
                [a, b].map(|raws| Argument::kept(self.bytes(0, raws))).into_iter().take(count);
            let arguments = Vec::from_iter(vectors.chain([length(a.len())]));
            for export in &self.instance.exports {
                let status = if export.kind == Kind::Checked { status } else { Status::Ok };
                calls.push(Call::trying(status, export, &arguments, self.bytes(count + 1, &[raw])));
            }
        }
        calls
    }

    /// The call that maps a vector to its `results`, and if it has any, the same in place.
    fn mapping(&self, raws: &[i128], results: Argument) -> impl Iterator<Item = Call> + use<> {
        let call =
            self.call(vec![Argument::kept(self.bytes(0, raws)), results, length(raws.len())]);
        let in_place = (!raws.is_empty()).then(|| call.in_place(0, 1));
        [call].into_iter().chain(in_place)
    }

    fn normalize(&self) -> Vec<Call> {
        let mut calls = Vec::new();
        for raws in self.vectors(1, "") {
            let x = self.reals(&raws);
            let norm = products(&x, &x).sqrt();
            if norm == Real::ZERO && !raws.is_empty() {
                let good = self.mapping(&raws, Argument::written(self.bytes(1, &raws))).take(1);
                calls.extend(
                    good.map(|call| call.refused(Status::DivideByZero, 2, length(raws.len()))),
                );
            } else {
                calls
                    .extend(self.mapping(&raws, self.results(1, 0.0, x.iter().map(|x| x / &norm))));
            }
        }
        calls
    }

    fn softmax(&self) -> Vec<Call> {
        let weight_bits = match self.output.frac() {
            ..=16 => 32,
            17..=48 => 64,
            _ => 128,
        };
        let calls = |raws: Vec<i128>| {
            let greatest = real(raws.iter().copied().max().unwrap_or(0), self.input);
            let weight = |x: &Real| rough(rough((x - &greatest).max(Real::from(-200))).exp());
            let weights = Vec::from_iter(self.reals(&raws).iter().map(weight));
            let sum = weights.iter().fold(Real::ZERO, |sum, weight| sum + weight);
            // The promise, and room for the oracle's own 96 bits.
            let ulps = 0.5
                + raws.len() as f64 * 2_f64.powi(self.output.frac() as i32 - weight_bits.min(90));
            self.mapping(&raws, self.results(1, ulps, weights.iter().map(|weight| weight / &sum)))
        };
        self.vectors(1, "").into_iter().flat_map(calls).collect()
    }

    fn twiddles(&self) -> Vec<Call> {
        let call = |count: usize| {
            let table =
                (0..count as u64).flat_map(|k| oracle::twiddle(k, count as u64, self.input));
            self.call(vec![Argument::written(self.bytes(0, &Vec::from_iter(table))), length(count)])
        };
        let mut calls = Vec::from([MEASURED, 1, 2, 7, 12, 360].map(call));
        calls.push(call(12).refused(Status::BadLength, 1, length(0)));
        calls
    }

    fn shift_up(&self) -> Vec<Call> {
        let (least, greatest) = oracle::limits(self.input);
        let call = |raws: Vec<i128>| {
            let overflows =
                |by: &u32| raws.iter().any(|raw| !(least..=greatest).contains(&(raw << (by + 1))));
            let by = (0..self.input.bits()).find(overflows).unwrap_or(0);
            let after = Vec::from_iter(raws.iter().map(|raw| raw << by));
            let data = Argument::changed(self.bytes(0, &raws), self.bytes(0, &after));
            self.call(vec![
                data,
                length(raws.len()),
                Argument::written(self.bytes(2, &[-i128::from(by)])),
            ])
        };
        let quiet = (0..MEASURED as i128).map(|k| k % 7 - 3).collect();
        self.vectors(1, "").into_iter().chain([quiet, vec![-1; 3]]).map(call).collect()
    }

    fn windows(&self, parts: usize) -> Vec<Call> {
        let mut calls = Vec::new();
        for (samples, window) in
            self.vectors(parts, "samples").iter().zip(&self.vectors(1, "window"))
        {
            let (x, weights) = (self.reals(samples), self.reals(window));
            let products = x.iter().enumerate().map(|(i, part)| part * &weights[i / parts]);
            let inputs = [samples, window].map(|raws| Argument::kept(self.bytes(0, raws)));
            let call = self
                .call([inputs, [self.results(2, 0.0, products), length(window.len())]].concat());
            calls.push(call.clone());
            calls.extend(
                [0, 1]
                    .map(|input| call.in_place(input, 2))
                    .into_iter()
                    .filter(|_| !window.is_empty()),
            );
        }
        calls
    }

    /// Complex vectors, each with an exponent. Every exponent meets a loud one and a quiet one.
    fn scaled_vectors(&self) -> Vec<(Vec<i128>, i32)> {
        let vectors = self.vectors(2, "");
        let short = [vectors[0][..32].to_vec(), vectors[1].clone()];
        let exponents = [i32::MIN, -40, -7, -1, 1, 5, 40, i32::MAX];
        let scaled =
            exponents.into_iter().flat_map(|exponent| short.clone().map(|raws| (raws, exponent)));
        vectors.iter().cloned().zip([-1, 0].into_iter().cycle()).chain(scaled).collect()
    }

    fn rescale(&self) -> Vec<Call> {
        let call = |(raws, exponent): (Vec<i128>, i32)| {
            let scaled = self
                .reals(&raws)
                .into_iter()
                .map(|x| nearest(&(x << tamed(exponent)), self.input).0);
            let data =
                Argument::changed(self.bytes(0, &raws), self.bytes(0, &Vec::from_iter(scaled)));
            self.call(vec![data, Argument::whole(exponent), length(raws.len() / 2)])
        };
        self.scaled_vectors().into_iter().map(call).collect()
    }

    /// Calls of a function of each |z · 2^exponent|², which errs by less than `ulps`.
    fn levels(&self, ulps: f64, exact: impl Fn(Real) -> Real) -> Vec<Call> {
        let call = |(raws, exponent): (Vec<i128>, i32)| {
            // A level, unlike a length, still changes with an exponent that is far past every format.
            let up = 2 * if ulps > 0.0 { exponent as isize } else { tamed(exponent) };
            let levels = self
                .reals(&raws)
                .chunks(2)
                .map(|z| exact(products(z, z) << up))
                .collect::<Vec<_>>();
            let (data, results) =
                (Argument::kept(self.bytes(0, &raws)), self.results(2, ulps, levels.into_iter()));
            self.call(vec![data, Argument::whole(exponent), results, length(raws.len() / 2)])
        };
        self.scaled_vectors().into_iter().map(call).collect()
    }
}

/// Past this, a power of two takes any number beyond every format, or below half a unit.
fn tamed(exponent: i32) -> isize {
    exponent.clamp(-200, 200) as isize
}
