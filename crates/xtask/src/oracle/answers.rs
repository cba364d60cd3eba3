//! The right answers of a block of inputs. Of 2^32, most follow from those of their neighbours.

use std::ops::Range;

use briggs::dynamic::Function;
use briggs_harness::digest::{Digest, RUN};
use briggs_harness::sweep::Sweep;
use briggs_harness::{Answer, filter};

/// The digest of a block.
pub fn digest(sweep: Sweep, block: Range<u64>) -> Digest {
    if sweep.input.bits() < 32 {
        return Digest::of(block, |index| sweep.case(index).expected());
    }
    let mut run = vec![Ok(([0; 2], false)); RUN];
    Digest::of(block, |index| {
        if (index as usize).is_multiple_of(RUN) {
            fill(sweep, &mut run, index);
        }
        run[index as usize % RUN]
    })
}

/// Sets the answers for neighbouring arguments of one sign, from the index `first` on.
fn fill(sweep: Sweep, run: &mut [Answer], first: u64) {
    use Function::*;
    let ask = |index| sweep.case(index).expected();
    let last = first + run.len() as u64 - 1;
    // Where a function only rises or only falls, every argument between two with the same answer has it too.
    let turns = matches!(
        sweep.function,
        Sin | Cos | SinCos | SinCosTurns | SinCosDegrees | Tan | Sinc | Silu | Gelu
    );
    if first == last || !turns {
        let answer = ask(first);
        if first == last || answer == ask(last) {
            return run.fill(answer);
        }
    }
    let Some(([from, to], sag)) = chord(sweep, [first, last]) else {
        let (low, high) = run.split_at_mut(run.len() / 2);
        fill(sweep, low, first);
        return fill(sweep, high, first + low.len() as u64);
    };
    let slopes = [0, 1].map(|part| (to[part] - from[part]) / (last - first) as f64);
    for (slot, index) in run.iter_mut().zip(first..) {
        let parts = [0, 1].map(|part| from[part] + slopes[part] * (index - first) as i32 as f64);
        let answer = filter::from_ulps(parts, sag, sweep.output);
        *slot = answer.unwrap_or_else(|| ask(index));
    }
}

/// The results at two ends, in units, and how far those between may lie from the straight line through them.
/// `None` unless that is known to be little.
///
/// Over a width h it is at most h²/8 times the largest second derivative. The ends and the line's own
/// arithmetic add less than twice the filter's margin, on terms of up to three times the size.
fn chord(sweep: Sweep, ends: [u64; 2]) -> Option<([[f64; 2]; 2], f64)> {
    use Function::*;
    // Both formats are the same.
    let (cases, one) = (ends.map(|index| sweep.case(index)), (1_u64 << sweep.input.frac()) as f64);
    let [low, high] = cases.map(|case| case.raw[0] as i64 as f64 / one);
    let bend: fn(f64, f64) -> f64 = match sweep.function {
        Sin | Cos | SinCos | SinCosDegrees | Softplus | Silu | Gelu => |_, _| 1.0,
        // These are 4π² and π²/3.
        SinCosTurns => |_, _| 39.5,
        Sinc => |_, _| 3.3,
        Exp | Sinh => |_, most| most,
        // A pole between the ends makes the tangent at one of them at least 1/h.
        Tan => |_, most| 2.0 * most * (1.0 + most * most),
        Ln if low > 0.0 => |low, _| 1.0 / (low * low),
        Sqrt if low > 0.0 => |low, _| 0.25 / (low * low.sqrt()),
        _ => return None,
    };
    let sag = |most: f64| bend(low, most) * (high - low) * (high - low) / 8.0 * one;
    // This spares the ends where no size of theirs would do.
    (sag(1.0) < 0.0625).then_some(())?;
    let results = cases.each_ref().map(filter::in_ulps);
    let most = results.as_flattened().iter().fold(one, |most, part| part.abs().max(most));
    Some((results, sag(most / one) + 6.0 * filter::MARGIN * most)).filter(|&(_, sag)| sag < 0.0625)
}
