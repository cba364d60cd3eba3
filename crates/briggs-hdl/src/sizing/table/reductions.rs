//! What is left to fit, once a core has used what it knows of its function.
//!
//! A logarithm and a ramp are recognised by their values, so a formula gains as a named function does.

use briggs::dynamic::{Format, Function};
use briggs_fit::Target;

use super::samples::{FAITHFUL, FINE, Samples, UNDEFINED, UNIT, target, targets};
use crate::describe::table::{AtZero, MIXER_TOLERANCE, OCTAVE_GUARD_BITS};
use crate::request::{Error, Octant, Request, Rounding};
use crate::sizing::sweep::Progress;

/// Samples that should be equal may differ by this, as each is rounded and a sum has up to 50.
const DOUBT: i64 = 64;

/// The targets of f(-|x|) for each |x|, if f(x) = f(-|x|) + max(x, 0) in whole last places.
pub fn ramp(request: &Request, samples: &Samples) -> Option<Vec<Target>> {
    let places = request.output_format().frac().checked_sub(request.input_format().frac())?;
    let ([values], true) = (&samples.columns[..], request.input.is_signed()) else { return None };
    let (half, step) =
        (values.len() / 2, UNIT << (places + request.input.bits() <= 34).then_some(places)?);
    let curve = Vec::from_iter(values[..=half].iter().rev().copied());
    let [low, high] = samples.beyond.map(|beyond| beyond * UNIT);
    let mirrors = |(size, (&below, &above)): (i64, (&i64, &i64))| {
        above != UNDEFINED && ((below + size * step).clamp(low, high) - above).abs() <= DOUBT
    };
    if !curve.iter().all(|&value| samples.is_whole(value))
        || !(0..).zip(curve.iter().zip(&values[half..])).all(mirrors)
    {
        return None;
    }
    // The sum must not fall where the curve falls by less than the ramp rises. It cannot, if two
    // errors and the fall together are under a last place more than the rise.
    let tolerance = |at: usize| {
        let around = &curve[at.saturating_sub(1)..curve.len().min(at + 2)];
        let fall = around.windows(2).map(|pair| pair[0] - pair[1]).fold(0, i64::max);
        samples.tolerance.min((step + UNIT - fall - 1) / 2)
    };
    Some(targets(&curve, tolerance))
}

/// A function that changes by the same amount in each octave.
pub struct Octaves {
    /// For the highest octave, less the value at its start.
    pub targets: Vec<Target>,
    /// The value at the start of each octave, from the highest down.
    pub levels: Vec<i64>,
    pub at_zero: AtZero,
}

/// In guard units, with u to a last place: a sum S is cut to a faithful result if it lies between 1
/// below the exact value and u above it. So the levels are raised by (u - 1)/2, and err by up to 1/2,
/// which leaves the fit just under u/2 either way.
pub fn octaves(request: &Request, samples: &Samples) -> Option<Octaves> {
    let ([values], Rounding::Faithful) = (&samples.columns[..], request.rounding) else {
        return None;
    };
    let (negative, values) = values.split_at(request.input.raw_limits().0.unsigned_abs() as usize);
    let ([low, high], half) = (samples.beyond.map(|beyond| beyond * UNIT), values.len() / 2);
    let at_zero = match values[0] {
        UNDEFINED => AtZero::Undefined,
        value if value == low => AtZero::TooLow,
        value => (value == high).then_some(AtZero::TooHigh)?,
    };
    if negative.iter().any(|&value| value != UNDEFINED)
        || !values[half / 2..].iter().all(|&value| samples.is_whole(value))
    {
        return None;
    }
    let (start, rise) = (values[half], values[half] - values[half / 2]);
    let is_logarithm = (1..half).all(|x| {
        let shift = half.ilog2() - x.ilog2();
        let expected = (values[x << shift] - i64::from(shift) * rise).clamp(low, high);
        values[x] != UNDEFINED && (values[x] - expected).abs() <= DOUBT
    });
    is_logarithm.then(|| {
        let level = |shift: u32| {
            let raised = (start - i64::from(shift) * rise + UNIT / 2) << OCTAVE_GUARD_BITS;
            raised >> FINE
        };
        // Levels differ by at least this, so a fit that keeps within it is monotonic across octaves.
        let reach = (rise << OCTAVE_GUARD_BITS) / UNIT;
        let [least, greatest] = [reach.min(0), reach.max(0)];
        let tolerance = (FAITHFUL - UNIT / 2 - DOUBT) << OCTAVE_GUARD_BITS;
        let one = |x: usize| {
            let value = (values[x] - start) << OCTAVE_GUARD_BITS;
            let trend = Some(values[x].cmp(&values[x - 1]));
            kept_within(target((value, value), tolerance, trend), value, [least, greatest], trend)
        };
        let (targets, levels) = ((half..values.len()).map(one), (0..=half.ilog2()).map(level));
        Octaves { targets: targets.collect(), levels: levels.collect(), at_zero }
    })
}

/// `target`, which is for `value`, with no result outside `limits`.
fn kept_within(
    target: Target,
    value: i64,
    [least, greatest]: [i64; 2],
    trend: Option<std::cmp::Ordering>,
) -> Target {
    let ((low, high), nearest) = (target.allowed(), (value + UNIT / 2) >> FINE);
    Target::within(nearest.clamp(least, greatest), low.max(least)..=high.min(greatest), trend)
}

/// The targets of the sine and of the cosine, at each distance from an axis.
///
/// Where the low bits of the phase are not read, a distance stands for a span of angles. Both
/// functions are monotonic there, so a result that suits its two ends suits them all.
pub fn octant(
    request: &Request,
    octant: Octant,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Vec<Target>>, Error> {
    let (Octant { phase_bits, frac, is_cut }, is_mixer) = (octant, request.is_mixer());
    // A size that is beyond this format saturates with either sign.
    let bits = if is_mixer { frac + 2 } else { request.output.bits() + 1 };
    let input = Format::new(false, phase_bits, phase_bits).expect("a phase has 3 to 24 bits");
    let output = Format::new(true, bits, 0).expect("it has at most 33 bits");
    let mut sines = Request::new(Function::SinCosTurns, input, output);
    (sines.output_extra_frac, sines.rounding) = (frac, request.rounding);
    let samples = Samples::of(&sines, 0..=1 << (phase_bits - 3), progress)?;

    let last = octant.distances() - 1;
    let one = |values: &[i64], at: usize| {
        let ends = [values[at], values[at + usize::from(is_cut)]];
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        if is_mixer {
            // One unit of the tolerance is for the rounding of the samples.
            let tolerance = (MIXER_TOLERANCE * UNIT as f64) as i64 - 1;
            let (low, high) = (low - UNIT / 2, high - UNIT / 2);
            let target = target((low, high), tolerance, None);
            return kept_within(target, (low + high) / 2, [0, (1 << frac) - 1], None);
        }
        // The two fits meet at the diagonal, and are left no choice there, so as to stay in order.
        let tolerance = if at + 1 >= last { 0 } else { samples.tolerance };
        target((low, high), tolerance, Some(ends[1].cmp(&values[at.saturating_sub(1)])))
    };
    Ok(samples
        .columns
        .iter()
        .map(|values| (0..=last).map(|at| one(values, at)).collect())
        .collect())
}
