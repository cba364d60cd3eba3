//! What `Approx` promises: an error of at most 2^-Bits · max(1, |result|) + 1 ULP, and `Overflow`
//! only for a result that does not fit. `Faithful` promises less than 1 ULP.

use std::fmt::Display;

use briggs::Error;
use briggs::dynamic::Function;
use briggs::dynamic::probe::Enclosure;
use dashu_float::ops::Abs;

use crate::oracle::{self, Real};
use crate::{Answer, Case, bounds, filter};

/// The exact results of a case, to judge approximations by.
pub struct Promise {
    case: Case,
    /// Each part, and the size that its error is measured against.
    parts: Result<Vec<(Real, Real)>, Error>,
    overflows: bool,
}

impl Promise {
    /// Asks the oracle.
    pub fn of(case: &Case) -> Self {
        use Function::*;
        let is_complex =
            matches!(case.function, Cexp | Cmul | Cdiv | Csqrt | Rotate | RotateTurns | FromPolar);
        let measured = |exact: Vec<Real>| {
            let square = exact.iter().fold(Real::ZERO, |sum, part| sum + part.sqr());
            let modulus = square.with_precision(64).value().sqrt();
            let size = |part: &Real| if is_complex { modulus.clone() } else { part.clone().abs() };
            exact.iter().map(|part| (part.clone(), size(part).max(Real::ONE))).collect()
        };
        let parts = oracle::values(case, precision(case)).map(measured);
        Self { case: *case, parts, overflows: matches!(case.expected(), Ok((_, true))) }
    }

    /// Requires that the `balls` from which a result that fits is rounded are narrow enough to prove the bound for `bits`.
    #[track_caller]
    pub fn check_radii(&self, bits: u32, balls: &[Enclosure], by: &dyn Display) {
        let half = oracle::real(1, self.case.output, 64) >> 1_isize;
        for ((_, size), ball) in self.parts.iter().flatten().zip(balls).filter(|_| !self.overflows)
        {
            let radius = bounds::real(ball.radius, 64) << ball.exponent as isize;
            assert!(
                radius < (size.clone() >> bits.min(1000) as isize) + &half,
                "{by}, for {bits} bits: {} has too wide a ball",
                self.case
            );
        }
    }

    /// The error of `found`, as a share of the bound for `bits`.
    ///
    /// # Panics
    /// If the promise is broken.
    #[track_caller]
    pub fn check(&self, bits: u32, found: Answer, by: &dyn Display) -> f64 {
        let Self { case, .. } = self;
        let (parts, (found, overflow)) = match (&self.parts, found) {
            (Ok(parts), Ok(found)) => (parts, found),
            (exact, found) => {
                assert_eq!(exact.as_ref().err(), found.as_ref().err(), "{by}: {case}");
                return 0.0;
            }
        };
        assert!(self.overflows || !overflow, "{by} refuses {case}, which fits");
        let unit = oracle::real(1, case.output, precision(case));
        // A result that is passed as fitting must be near the true one, and not just near the limit.
        let share = |((exact, size), found): (&(Real, Real), i128)| {
            let bound = (size.clone() >> bits as isize) + &unit;
            (miss(case, exact.clone(), found, overflow) / bound).to_f64().value()
        };
        let share = parts.iter().zip(found).map(share).fold(0.0, f64::max);
        assert!(
            share <= 1.0,
            "{by}, for {bits} bits: {case} gives {found:?}, {share} of the bound away"
        );
        share
    }
}

/// Holds what `Faithful` `found` to its promise, given the correctly rounded answer.
///
/// # Errors
/// If it is broken.
pub fn check_faithful(case: &Case, found: Answer, nearest: Answer) -> Result<(), String> {
    let is_kept = match (found, nearest) {
        (Ok((_, true)), Ok((_, false))) => false,
        (Ok((parts, _)), Ok((nearest, _))) => {
            (0..2).all(|i| parts[i] == nearest[i] || is_within_a_unit(case, i, parts[i]))
        }
        _ => found == nearest,
    };
    is_kept
        .then_some(())
        .ok_or_else(|| format!("Faithful: {case} gives {found:?}, where {nearest:?} is nearest"))
}

fn is_within_a_unit(case: &Case, part: usize, raw: i128) -> bool {
    // In 16 bits, `f64` errs by far less than 2^-10 units.
    if case.input.bits().max(case.output.bits()) <= 16
        && (filter::in_ulps(case)[part] - raw as f64).abs() < 0.999
    {
        return true;
    }
    let exact = oracle::values(case, precision(case)).expect("it has a result").remove(part);
    miss(case, exact, raw, case.function != Function::Phase) < oracle::real(1, case.output, 8)
}

/// How far a `raw` result is from the `exact` one, which is first clamped to the format if it `saturates`.
/// Phases are measured round the circle.
fn miss(case: &Case, exact: Real, raw: i128, saturates: bool) -> Real {
    let (least, greatest) = oracle::limits(case.output);
    let real = |raw| oracle::real(raw, case.output, precision(case));
    let miss = if saturates { exact.clamp(real(least), real(greatest)) } else { exact } - real(raw);
    if case.function == Function::Phase { &miss - miss.round() } else { miss }.abs()
}

fn precision(case: &Case) -> usize {
    2 * case.input.bits().max(case.output.bits()) as usize + 64
}
