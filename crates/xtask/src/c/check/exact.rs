//! From the oracle's exact values to the results that a function may give.

use briggs::dynamic::Format;
use briggs_c::Status;
use briggs_harness::oracle::{self, Real};

/// Enough for a sum of products of 64-bit numbers to be exact, and for its root to miss every midpoint that it is not on.
const PRECISION: usize = 384;

pub fn real(raw: i128, format: Format) -> Real {
    oracle::real(raw, format, PRECISION)
}

/// The nearest raw value, which saturates, and what a `try_` form says of it.
pub fn nearest(value: &Real, format: Format) -> (i128, Status) {
    let (raw, overflows) = oracle::round(value, format, None).expect("with no slack it decides");
    (raw, if overflows { Status::Overflow } else { Status::Ok })
}

/// The nearest raw value, and the one on the other side if that errs by less than `ulps`. Else the nearest twice.
pub fn within(ulps: f64, value: &Real, format: Format) -> [i128; 2] {
    let (raw, _) = nearest(value, format);
    let miss = ((value - real(raw, format)) << format.frac() as isize).to_f64().value();
    let step = if miss.abs() > 1.0 - ulps { miss.signum() as i128 } else { 0 };
    let (least, greatest) = oracle::limits(format);
    [raw, (raw + step).clamp(least, greatest)]
}
