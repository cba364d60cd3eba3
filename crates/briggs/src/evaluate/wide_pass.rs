//! The last pass: the same function in a wide word, on power series.
//!
//! Every engine and format of a width shares it, and every function shares its loop. It is written
//! for size: wide values travel by reference, and each step is out of line.

use super::judge::Judge;
use super::passes::{stopped, tests_may_pass};
use crate::kernel::Series;
use crate::maths::function::{Arguments, Function, Stop};
use crate::maths::midpoints::Midpoints;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::frugal::in_own_frame;
use crate::number::long::{Limbs, Long};
use crate::number::round::{Outcome, Rounded};

/// A function's mathematics in the wide word. It hands each result to the sink, with its index.
pub type Enclose<V> =
    fn(&Series, &Arguments<V>, &mut dyn FnMut(usize, &Ball<V>)) -> Result<(), Stop>;

/// The bits of each attempt. Nearly every case needs only a few more than it has had, and those
/// cost a tenth as much as all of them.
///
/// Two N-bit arguments and an N-bit result make random near-ties of 3N bits, and a huge exponent
/// magnifies errors by N more. A function whose series can be cancelled takes 5N.
pub const fn attempts<F: Function, L: Long>() -> [u32; 2] {
    let multiple = if F::Midpoints::CANCELS { 5 } else { 4 };
    [L::BITS, (multiple * L::WIDTH + 64).next_multiple_of(64)]
}

#[inline(always)]
pub fn wide_pass<F: Function, L: Long>(
    arguments: &Arguments<L>,
    attempts: &[u32],
    output: Format,
) -> Outcome<L> {
    let judge = Judge::of::<F>(arguments, output);
    if const { F::Midpoints::CANCELS } {
        refine(enclose::<F, L::Widest>, &judge, attempts)
    } else {
        refine(enclose::<F, L::Wide>, &judge, attempts)
    }
}

#[inline(never)]
pub fn enclose<F: Function, V: Limbs>(
    kernel: &Series,
    arguments: &Arguments<V>,
    sink: &mut dyn FnMut(usize, &Ball<V>),
) -> Result<(), Stop> {
    let balls = F::enclose(kernel, *arguments);
    let [first, second] = balls.as_ref().map_err(|&stop| stop)?;
    sink(0, first);
    if F::RESULTS == 2 {
        sink(1, second);
    }
    Ok(())
}

/// No known input is undecided after the last attempt. One that were is no tie, and would go the way
/// of its ball's middle.
#[inline(never)]
fn refine<L: Long, V: Limbs>(
    enclose: Enclose<V>,
    judge: &Judge<L>,
    attempts: &[u32],
) -> Outcome<L> {
    let mut widened = [[Exact { raw: V::ZERO, frac: 0 }; 2]; 2];
    for (wide, exact) in widened.as_flattened_mut().iter_mut().zip(judge.arguments.as_flattened()) {
        in_own_frame(|| *wide = exact.widen());
    }
    let mut parts = [L::ZERO; 2];
    for &bits in attempts {
        let mut decided = tests_may_pass();
        let mut sink = |part: usize, ball: &Ball<V>| {
            let raw = judge.round(part, ball);
            decided &= raw.is_ok();
            parts[part % 2] = raw.unwrap_or_else(|middle| middle);
        };
        if let Err(stop) = enclose(&Series::of(bits), &widened, &mut sink) {
            return in_own_frame(|| stopped(stop, judge.output));
        }
        if decided {
            break;
        }
    }
    in_own_frame(|| Ok(Rounded::saturating(parts, judge.output)))
}
