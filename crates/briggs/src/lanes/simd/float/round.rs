//! The rounding tests of the lanes.

use fearless_simd::Simd;
use fixed::traits::Fixed;

use super::economised::power_of_two;
use super::kernels::WHOLE;
use super::pairs;
use super::scaled::Scaled;
use super::two_vectors::{Bits, Doubles, LANES, Mask};
use crate::lanes::rows::Overflow;
use crate::number::format::Format;
use crate::number::rarely;

/// Raw results, in the low bits of their lanes.
#[derive(Clone, Copy)]
pub struct Tested<S: Simd> {
    pub raw: Bits<S>,
    /// The last 16 bits say how far a result lies past the near end of the doubt around a midpoint, in
    /// 2^-16 units. They are zero for a row that needs the scalar call for any other reason.
    pub margin: Bits<S>,
}

/// The format of the results, and what becomes of those that do not fit it.
#[derive(Clone, Copy)]
pub struct Target {
    pub output: Format,
    /// No raw result lies beyond these, so a limit outside them needs no test.
    pub range: [i128; 2],
    pub overflow: Overflow,
    /// A result in one double errs by less than 2^-(`guard` + 1) units. At most 15.
    pub guard: u32,
}

impl Target {
    /// A bit for each row that has a part in doubt, unless none has.
    #[inline(always)]
    pub fn doubts<S: Simd>(self, first: Tested<S>, second: Tested<S>) -> Option<u64> {
        // Only the least margin needs testing.
        let margin = first.margin.least_quarters(second.margin);
        if !self.is_too_small(margin.least_quarters(margin.swapped())).any() {
            return None;
        }
        rarely();
        Some(self.is_too_small(margin).to_bitmask())
    }

    #[inline(always)]
    fn is_too_small<S: Simd>(self, margin: Bits<S>) -> Mask<S> {
        (margin & 0xffff_u64).is_at_most(1 << (16 - self.guard))
    }

    /// A result of over 32 bits must be under 2^(48 - `guard`) units.
    #[inline(always)]
    pub fn single<S: Simd>(self, result: Scaled<S>) -> Tested<S> {
        let frac = if self.output.bits > 32 { (self.guard + 2).min(16) } else { 16 };
        // This sum keeps `frac` fraction bits, and moves the near end of each doubt to a whole number.
        // So those bits are the margin. They are zero in NaN and ∞.
        let offset = WHOLE / power_of_two(frac) + 0.5 + 0.5 / power_of_two(self.guard);
        let sum = result.raw.mul_add_precise(result.scale * power_of_two(self.output.frac), offset);
        self.fitted(sum, frac, sum.to_bits() << (16 - frac))
    }

    /// Turns, rounded and then wrapped into the one turn of the output.
    #[inline(always)]
    pub fn turns<S: Simd>(self, turns: Scaled<S>) -> Tested<S> {
        let Format { signed, frac, .. } = self.output;
        let roomy = Self { output: Format { signed: true, bits: 64, frac }, ..self };
        let (Tested { raw, margin }, half) = (roomy.single(turns), u64::from(signed) << frac >> 1);
        Tested { raw: ((raw + half) & ((1_u64 << frac) - 1)) - half, margin }
    }

    /// A fused product is rounded once, with ties to even, so none is in doubt.
    #[inline(always)]
    pub fn product<S: Simd>(self, a: Scaled<S>, b: Scaled<S>) -> Tested<S> {
        let sum = (a.raw * (a.scale * b.scale * power_of_two(self.output.frac)))
            .mul_add_precise(b.raw, WHOLE);
        self.fitted(sum, 0, sum.to_bits().filled(u64::MAX))
    }

    /// The floor of each `sum`, saturated. Its last `frac` bits are fraction.
    #[inline(always)]
    fn fitted<S: Simd>(self, sum: Doubles<S>, frac: u32, mut margin: Bits<S>) -> Tested<S> {
        let (step, zero) = (1.0 / power_of_two(frac), WHOLE / power_of_two(frac));
        let (least, greatest) = self.output.limits::<i128>();
        let (may_sink, may_rise) = (self.range[0] < least, self.range[1] > greatest);
        let fitted = if may_sink { sum.max(zero + least as f64) } else { sum };
        let fitted =
            if may_rise { fitted.min(zero + greatest as f64 + (1.0 - step)) } else { fitted };
        if self.overflow == Overflow::Fails && (may_sink || may_rise) {
            margin = fitted.simd_eq(sum).select(margin, margin.filled(0));
        }
        // The low 32 bits of `zero` are clear.
        let raw = fitted.to_bits() >> frac;
        let raw = if self.output.bits > 32 { raw - (zero.to_bits() >> frac) } else { raw };
        Tested { raw, margin }
    }

    /// A sum from [`pairs`].
    #[inline(always)]
    pub fn pair<S: Simd>(self, high: Scaled<S>, low: Scaled<S>) -> Tested<S> {
        let unit = 1.0 / power_of_two(self.output.frac);
        let (high, low) = (high.counted_in(unit), low.counted_in(unit));
        // Take off whole multiples of 2^32, and then whole units. The one sum that rounds loses 2^-22.
        let (near, upper_zero) = (high + low, WHOLE * power_of_two(32));
        let upper = near + upper_zero;
        let rest = high - (upper - upper_zero) + low;
        let lower = rest + WHOLE;
        let raw = (upper.to_bits() << 32) + (lower.to_bits() - WHOLE.to_bits());
        let distance = high.mul_add_precise(pairs::ERROR, (rest - (lower - WHOLE)).abs());
        // A result beside the limit is left in doubt.
        let greatest = self.output.limits::<i128>().1;
        let slack = greatest as f64 / power_of_two(50) + 1.0;
        let fits = near.simd_lt(greatest as f64 - slack);
        let mut sure = fits & distance.simd_lt(0.5 - 1.0 / power_of_two(20));
        if self.overflow == Overflow::Saturates {
            sure = sure | near.simd_gt(greatest as f64 + slack);
        }
        let margin = sure.select(raw.filled(u64::MAX), raw.filled(0));
        Tested { raw: fits.select(raw, raw.filled(greatest as u64)), margin }
    }
}

/// The two parts of each row.
#[inline(always)]
pub fn encoded<S: Simd, O: Fixed>(first: Tested<S>, second: Tested<S>) -> [[O; 2]; LANES] {
    let (first, second, mut rows) =
        (first.raw.encode(), second.raw.encode(), [[O::ZERO; 2]; LANES]);
    // `from_fn` might stay a call, for which the parts would have to be in memory.
    for (i, row) in rows.iter_mut().enumerate() {
        *row = [first[i], second[i]];
    }
    rows
}

#[cfg(test)]
mod tests {
    use fixed::types::{I16F16, I32F32};

    use super::*;
    use crate::lanes::simd::detect::{Vectorised, dispatch};

    /// Rounds `high` + `low` units, as a pair if `low` is given. It gives the raw result unless that is in doubt.
    struct Round(Target, f64, Option<f64>);

    impl Vectorised for Round {
        type Output = Option<i32>;

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> Option<i32> {
            let Self(target, high, low) = self;
            let unit = 1.0 / power_of_two(target.output.frac);
            let lanes = |units| Scaled::new(Doubles::from_fn(simd, |_| units), unit);
            let tested = match low {
                Some(low) => target.pair(lanes(high), lanes(low)),
                None => target.single(lanes(high)),
            };
            target.doubts(tested, tested).is_none().then(|| tested.raw.lane(0) as i32)
        }
    }

    /// Requires doubt within `error` of a midpoint, and the right neighbour from three times as far.
    fn check(below: i32, error: f64, round: impl Fn(f64) -> Round) {
        for (share, expected) in [(-3.0, Some(below)), (3.0, Some(below + 1))]
            .into_iter()
            .chain([-0.99, -0.5, 0.0, 0.5, 0.99].map(|share| (share, None)))
        {
            let found = dispatch(round(0.5 + share * error)).ok();
            assert!(found.is_none_or(|found| found == expected), "{below} and {share} of {error}");
        }
    }

    #[test]
    fn a_result_within_its_error_of_a_midpoint_is_in_doubt() {
        let target = |output, guard| Target {
            output,
            range: [i128::MIN, i128::MAX],
            overflow: Overflow::Saturates,
            guard,
        };
        for (guard, below) in (10..=15).zip([0, -1, 7, -30_000, 2_000_000_001, -2_000_000_000]) {
            for output in [Format::describing::<I16F16>(), Format::describing::<I32F32>()] {
                check(below, 0.5 / power_of_two(guard), |fraction| {
                    Round(target(output, guard), f64::from(below) + fraction, None)
                });
            }
        }
        // The low 32 bits of this high part are zeros.
        let (high, output) = (power_of_two(62), Format::describing::<I32F32>());
        check(5, high * pairs::ERROR, |fraction| {
            Round(target(output, 15), high, Some(5.0 + fraction))
        });
    }
}
