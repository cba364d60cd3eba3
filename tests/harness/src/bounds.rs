//! Measures a pass's real error against the bound that it declares.

use briggs::dynamic::probe::{Enclosure, Finding, Probe};
use briggs::dynamic::{Format, Function, Method};
use briggs_word::{Wide, Word};
use dashu_float::ops::Abs;
use dashu_int::IBig;

use crate::oracle::{self, Real};
use crate::{Case, inputs};

/// Between them, these reach every level of the first pass.
pub const FORMATS: [&str; 7] = ["I4F4", "I4F12", "I4F28", "I32F32", "I4F60", "I64F64", "I8F120"];

/// The integer in a word.
pub fn integer<W: Word>(word: W) -> IBig {
    let limbs = W::BITS.div_ceil(64);
    let top = IBig::from(word.limb(0) as i64);
    (1..limbs).fold(top, |sum, i| (sum << 64) + word.limb(i as usize))
        >> (64 * limbs - W::BITS) as usize
}

/// The value of a word.
pub fn real<W: Word>(word: W, precision: usize) -> Real {
    Real::from_parts(integer(word), -(W::FRAC as isize)).with_precision(precision).value()
}

/// The largest error of `enclosures`, as a share of the declared radius. Over 1 is a broken bound.
pub fn share_of_bound(case: &Case, enclosures: &[Enclosure; 2], exact: &[Real]) -> f64 {
    share_up_to(case, enclosures, exact, 256)
}

/// [`share_of_bound`] for a pass that clamps exponents from `limit` on.
pub fn share_up_to(case: &Case, enclosures: &[Enclosure; 2], exact: &[Real], limit: i32) -> f64 {
    let unseen = Real::ONE >> (case.input.bits().max(case.output.bits()) + 64).max(100) as isize;
    let share = |(enclosure, exact): (&Enclosure, &Real)| {
        let scaled = |word: Wide<11>| real(word, 1024) << enclosure.exponent as isize;
        // Exponents are clamped far outside every format, where only the rounded result is claimed.
        if is_clamped(case, exact, limit) {
            return 0.0;
        }
        let error = (scaled(enclosure.mid) - exact).abs();
        // An exact value, or an exact zero, can be checked only to the oracle's own precision.
        match enclosure.radius == Wide::ZERO || enclosure.exponent < -4096 {
            true if error < unseen => 0.0,
            true => f64::INFINITY,
            false => (error / scaled(enclosure.radius)).to_f64().value(),
        }
    };
    enclosures.iter().zip(exact).map(share).fold(0.0, f64::max)
}

/// Whether an exponent, in base e, may have passed `limit`.
fn is_clamped(case: &Case, exact: &Real, limit: i32) -> bool {
    use Function::*;
    let size = exact.clone().abs();
    match case.function {
        Exp | Exp2 | Exp10 | ExpM1 | Sinh | Cosh | SinhCosh | Tanh | Cexp | Sigmoid | Softplus
        | Silu => oracle::real(case.raw[0], case.input, 128).abs() > Real::from(limit),
        Pow | Powi | DbToAmplitude | DbToPower => {
            size > Real::ONE << (limit as isize - 1) || size < Real::ONE >> (limit as isize - 1)
        }
        _ => false,
    }
}

/// The worst share of its bound that a `pass` of each engine uses on `cases`, and where.
///
/// # Panics
/// If no case has an error to measure.
pub fn worst_of_pass(cases: &[Case], pass: fn(&Probe) -> Finding) -> Vec<(f64, Case)> {
    let mut worst = vec![(0.0, cases[0]); Method::ALL.len()];
    for case in cases {
        let Ok(exact) =
            oracle::values(case, 2 * case.input.bits().max(case.output.bits()) as usize + 96)
        else {
            continue;
        };
        for (worst, &method) in worst.iter_mut().zip(Method::ALL) {
            let share = pass(&case.probe(method))
                .enclosures
                .map_or(0.0, |balls| share_of_bound(case, &balls, &exact));
            if share > worst.0 {
                *worst = (share, *case);
            }
        }
    }
    for (&(share, case), method) in worst.iter().zip(Method::ALL) {
        // The long word holds the whole product of two short numbers.
        let may_be_exact =
            matches!(case.function, Function::Mul | Function::Cmul | Function::MulAdd);
        assert!(share > 0.0 || may_be_exact, "{method:?} was never measured: {case}");
    }
    worst
}

/// Whether a desktop's first pass leaves a case open.
pub fn is_undecided(case: &Case, method: Method) -> bool {
    // `Fast` divides by whole numbers, and never runs the pass that is measured for its bound.
    (method, case.function) != (Method::Fast, Function::Div) && !case.probe(method).first().decided
}

/// For each engine, the share of `count` random calls that go to a later pass, among those with a result that fits.
/// True ties are left out, since no first pass can settle one. `None` if few results fit.
pub fn later_shares(
    function: Function,
    format: Format,
    count: usize,
    is_later: fn(&Case, Method) -> bool,
) -> Option<Vec<f64>> {
    let mut cases = inputs::seeded(function, format, format, count, |rng| match rng.bool() {
        true => inputs::uniform(rng, format),
        false => {
            let bits = format.frac() + rng.u32(0..=4);
            inputs::of_size(rng, format, bits)
        }
    });
    cases.retain(|case| matches!(case.evaluate(Method::Fast), Ok((_, false))));
    let share = |&method: &Method| {
        let later = cases.iter().filter(|case| is_later(case, method));
        later.filter_map(oracle::bits_from_midpoint).count() as f64 / cases.len() as f64
    };
    (cases.len() >= count / 8).then(|| Method::ALL.iter().map(share).collect())
}
