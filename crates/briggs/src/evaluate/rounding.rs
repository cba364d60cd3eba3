//! From the balls that a pass found to a rounded result: with a test, or by their middles.

use briggs_word::Word;

use crate::maths::facts::Scale;
use crate::maths::function::{Stop, Two};
use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::round::{Candidates, Outcome, Rounded, nearest_on_any_scale};
use crate::number::{quick_test, rarely, round_32};

/// The rounding test: the result, if every point of each ball rounds alike.
#[inline(always)]
pub fn tested<L: Word>(found: Two<L>, results: usize, output: Format) -> Option<Outcome<L>> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return Some(stopped(stop, output)),
    };
    let first = Candidates::of(first, output);
    let second = if results == 2 { Candidates::of(second, output) } else { Candidates::ZERO };
    (first.agree(output) && second.agree(output) && tests_may_pass())
        .then(|| Ok(Rounded::saturating([first.either(), second.either()], output)))
}

/// The rounding test, behind a quicker one that nearly every ball passes.
#[inline(always)]
pub fn tested_quickly<L: Word>(
    found: Two<L>,
    results: usize,
    scale: Scale,
    output: Format,
) -> Option<Outcome<L>> {
    if let Ok([first, second]) = found {
        if let Some(first) = quickly(first, scale, output)
            && let Some(second) =
                if results == 2 { quickly(second, scale, output) } else { Some(L::ZERO) }
            && tests_may_pass()
        {
            return Some(Ok(Rounded::saturating([first, second], output)));
        }
        rarely();
    }
    tested(found, results, output)
}

#[inline(always)]
fn quickly<L: Word>(ball: Ball<L>, scale: Scale, output: Format) -> Option<L> {
    match scale {
        Scale::Relative | Scale::Modulus | Scale::Power => quick_test::off_grid(ball, output),
        _ => quick_test::off_midpoints(ball, output),
    }
}

/// The rounding test of a 32-bit core.
#[inline(always)]
pub fn tested_in_32_bits(found: Two<i64>, results: usize, output: Format) -> Option<Outcome<i64>> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return Some(stopped(stop, output)),
    };
    let first = round_32::certain(first, output)?;
    let second = if results == 2 { round_32::certain(second, output)? } else { (0, false) };
    tests_may_pass()
        .then_some(Ok(Rounded { parts: [first.0, second.0], overflow: first.1 | second.1 }))
}

/// Building with this flag shows the worst time and stack. The results stay the same.
#[inline(always)]
pub fn tests_may_pass() -> bool {
    !cfg!(briggs_force_second_pass) || core::hint::black_box(false)
}

/// What the upper end of each ball rounds to.
#[inline(always)]
pub fn upper_ends<L: Word>(found: Two<L>, output: Format) -> Rounded<L> {
    let [first, second] = found.unwrap_or([Ball::ZERO; 2]);
    let upper = |ball| Candidates::of(ball, output).either();
    Rounded::saturating([upper(first), upper(second)], output)
}

/// The values nearest to the middles of the balls. Only a ball wholly outside the format overflows.
#[inline(always)]
pub fn middles<L: Word>(found: Two<L>, results: usize, output: Format) -> Outcome<L> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return stopped(stop, output),
    };
    let (first, first_overflows) = clamped(first, output);
    let (second, second_overflows) =
        if results == 2 { clamped(second, output) } else { (L::ZERO, false) };
    Ok(Rounded { parts: [first, second], overflow: first_overflows | second_overflows })
}

#[inline(always)]
fn clamped<L: Word>(Ball { mid, radius, exponent }: Ball<L>, output: Format) -> (L, bool) {
    let (least, greatest) = output.limits::<L>();
    match nearest_on_any_scale(mid, exponent, output) {
        raw if raw > greatest => {
            (greatest, nearest_on_any_scale(mid - radius - L::ULP, exponent, output) > greatest)
        }
        raw if raw < least => (least, nearest_on_any_scale(mid + radius, exponent, output) < least),
        raw => (raw, false),
    }
}

/// [`middles`] on a 32-bit core. If they are `trusted`, one beyond the format overflows whatever its radius.
#[inline(always)]
pub fn middles_in_32_bits(
    found: Two<i64>,
    results: usize,
    output: Format,
    trusted: bool,
) -> Outcome<i64> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return stopped(stop, output),
    };
    let first = round_32::middle(first, if trusted { 0 } else { first.radius }, output);
    let second = if results == 2 {
        round_32::middle(second, if trusted { 0 } else { second.radius }, output)
    } else {
        (0, false)
    };
    Ok(Rounded { parts: [first.0, second.0], overflow: first.1 | second.1 })
}

/// The outcome of a call that has no finite result.
#[inline(always)]
pub fn stopped<L: Word>(stop: Stop, output: Format) -> Outcome<L> {
    let (least, greatest) = output.limits();
    let limit = match stop {
        Stop::Undefined(error) => return Err(error),
        Stop::MinusInfinity => least,
        Stop::PlusInfinity => greatest,
    };
    Ok(Rounded { parts: [limit, L::ZERO], overflow: true })
}
