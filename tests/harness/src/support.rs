//! Small helpers that the test programs share.

use briggs::dynamic::probe::at_level;
use briggs::slice::VectorLevel;

/// The levels that this CPU has, with the best first and `Scalar` last.
pub fn levels() -> impl Iterator<Item = VectorLevel> {
    use VectorLevel::*;
    [Avx512, Avx2, Neon, Scalar].into_iter().filter(|&level| at_level(level, || ()).is_some())
}

/// Those but for `Scalar`.
pub fn vector_levels() -> impl Iterator<Item = VectorLevel> {
    levels().filter(|&level| level != VectorLevel::Scalar)
}

/// Runs `check` at every vector level that this CPU has, and with none.
pub fn at_each_level(mut check: impl FnMut(VectorLevel)) {
    assert_eq!(levels().next(), Some(briggs::slice::vector_level()));
    levels().for_each(|level| at_level(level, || check(level)).expect("the CPU has it"));
}

/// Checks a property on 2,000 seeded cases.
pub fn check_property(property: impl quickcheck::Testable) {
    let seeded = quickcheck::Gen::from_size_and_seed(100, 1624);
    quickcheck::QuickCheck::new()
        .rng(seeded)
        .tests(2000)
        .max_tests(200_000)
        .min_tests_passed(2000)
        .quickcheck(property);
}

/// The value of a word, to the precision of `f64`.
pub fn float<W: briggs_word::Word>(word: W) -> f64 {
    word.limb(0) as i64 as f64 / 2_f64.powi(61)
}

/// The `i64` word nearest to a value.
pub fn word(value: f64) -> i64 {
    (value * 2_f64.powi(61)).round() as i64
}

/// Panics unless `found` is within `tolerance` of `expected`.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// `count` + 1 evenly spaced values, both ends included.
pub fn grid(low: f64, high: f64, count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| low + (high - low) * f64::from(i) / f64::from(count))
}
