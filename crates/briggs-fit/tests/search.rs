//! The search, on functions that are given as exact fractions or in `f64`.

use std::f64::consts::TAU;

use briggs_fit::{Fit, Machine, Outline, Processor, Shape, Target, search};

/// The values at `count` points of [0, 1), to 2^-20 of the last place.
fn sampled(count: usize, function: impl Fn(f64) -> f64) -> Vec<f64> {
    let fine = f64::from(1 << 20);
    (0..count).map(|at| (function(at as f64 / count as f64) * fine).round() / fine).collect()
}

/// Fits `values`, and holds the results to them without the help of the crate's own check.
#[track_caller]
fn fitted(values: &[f64], is_faithful: bool, machine: &dyn Machine) -> Fit {
    let target = |(at, value): (usize, &f64)| {
        let (nearest, before) = (value.round_ties_even(), values[at.saturating_sub(1)]);
        let [side, trend] = [nearest, before].map(|other| value.partial_cmp(&other).unwrap());
        match is_faithful {
            true => Target::faithful(nearest as i64, side, trend),
            false => Target::exactly(nearest as i64),
        }
    };
    let targets: Vec<_> = values.iter().enumerate().map(target).collect();
    let fit = search(&targets, machine, &mut |_| ()).unwrap();
    let result = |at: usize| fit.evaluate(machine, at as u32).unwrap() as f64;
    for (at, &value) in values.iter().enumerate() {
        assert!((result(at) - value).abs() < 1.0, "at {at}");
        assert!(is_faithful || result(at) == value.round_ties_even(), "at {at}");
        let before = at.saturating_sub(1);
        let (step, trend) = (result(at) - result(before), value - values[before]);
        assert!(step == 0.0 || step * trend > 0.0, "the step to {at} is against the function");
    }
    fit
}

fn folds(fit: &Fit) -> Vec<(u32, Option<i64>)> {
    fit.folds.iter().map(|fold| (fold.mirror, fold.sum)).collect()
}

/// Counts nothing but table entries, so it takes every symmetry.
struct Memory;

impl Machine for Memory {
    fn cost(&self, outline: &Outline) -> Option<u64> {
        (outline.shape.degree < 2).then_some((2 * outline.segments + outline.entries) as u64)
    }
}

#[test]
fn a_sine_folds_to_a_quarter_although_only_its_crest_saturates() {
    let sine = sampled(4096, |x| (2048.0 * (TAU * x).sin()).min(2047.0));
    assert_eq!(folds(&fitted(&sine, false, &Memory)), [(4096, Some(0)), (2048, None)]);
}

#[test]
fn a_centre_may_lie_off_the_middle_and_between_two_arguments() {
    let bell = sampled(1024, |x| 3000.0 / (1.0 + (8.0 * (x - 400.5 / 1024.0)).powi(2)));
    let step = sampled(1024, |x| 1000.0 + 600.0 * (9.0 * (x - 0.625)).atan());
    for is_faithful in [false, true] {
        assert_eq!(folds(&fitted(&bell, is_faithful, &Memory)), [(801, None)]);
        assert_eq!(folds(&fitted(&step, is_faithful, &Memory)), [(1280, Some(2000))]);
    }
}

#[test]
fn segments_narrow_beside_a_vertical_tangent_wherever_it_is() {
    for place in [0.0, 0.9] {
        let root = sampled(1 << 14, |x| 16000.0 * (x - place).abs().sqrt());
        let outline = fitted(&root, true, &Processor::NARROW).outline();
        assert!(outline.levels > 0 && outline.segments < 200, "{outline:?}");
    }
}

#[test]
fn a_corner_at_a_limit_costs_no_segment() {
    let ramp = sampled(4096, |x| (9000.0 * x - 1234.0).clamp(0.0, 5000.0));
    let fit = fitted(&ramp, true, &Memory);
    assert_eq!((fit.outline().segments, fit.least, fit.greatest), (1, Some(0), Some(5000)));
}

#[test]
fn noise_and_huge_results_get_a_plain_table() {
    let mut random = fastrand::Rng::with_seed(1617);
    for size in [1 << 15, i64::MAX] {
        let results: Vec<_> = (0..300).map(|_| random.i64(!size..=size)).collect();
        let targets: Vec<_> = results.iter().copied().map(Target::exactly).collect();
        let fit = search(&targets, &Processor::WIDE, &mut |_| ()).unwrap();
        assert_eq!(fit.coefficients, [results]);
    }
}

/// A multiplier of shifts and adds, each row of which drops its low bits, as in a circuit.
struct Rows;

impl Machine for Rows {
    fn cost(&self, outline: &Outline) -> Option<u64> {
        let Shape { degree, offset_bits, .. } = outline.shape;
        let table = outline.segments as u32 * outline.coefficient_bits.iter().sum::<u32>();
        (degree == 1).then_some(u64::from(table + 100 * offset_bits) + 16 * outline.entries as u64)
    }

    fn product(&self, shape: Shape, sum: i64, offset: i64) -> Option<i64> {
        let row = |bit: u32| (offset >> bit & 1) * (sum >> (shape.offset_bits - bit));
        Some((0..shape.offset_bits).map(row).sum())
    }
}

#[test]
fn a_machine_has_its_own_cost_and_products() {
    let outline = fitted(&sampled(4096, |x| 4000.0 * x.exp()), true, &Rows).outline();
    assert!(outline.shape.degree == 1 && outline.segments <= 64, "{outline:?}");
}

#[test]
fn random_functions_meet_every_target() {
    let mut random = fastrand::Rng::with_seed(1624);
    for _ in 0..200 {
        let [scale, rate] = [30, 6].map(|bits| 2_f64.powf(random.f64() * f64::from(bits)));
        let (kind, centre, top) = (random.u8(..6), f64::from(random.u8(..9)) / 8.0, random.f64());
        let count = 1 + (random.usize(..2048) >> random.u32(..8));
        let values = sampled(count, |x| {
            let x = rate * (x - centre);
            let kinds = [x.sin(), x.tanh(), x.cbrt(), (-x * x).exp(), x.floor(), 1.0 / (x + 1e-3)];
            scale * kinds[usize::from(kind)].clamp(-2.0, 2.0 * top)
        });
        fitted(&values, random.bool(), &Processor::WIDE);
    }
}
