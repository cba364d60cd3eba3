//! The last pass: a remainder, or else the same function in a wide word, on power series.
//!
//! Every engine and format of a width shares it, and every function shares its loop. It is written
//! for size: wide values travel by reference, and each step is out of line.

use super::midpoint_test::MidpointTest;
use super::rounding::{stopped, tests_may_pass};
use crate::kernel::Series;
use crate::maths::function::{Function, Stop};
use crate::maths::midpoints::Midpoints;
use crate::number::ball::Ball;
use crate::number::exact::{Arguments, Exact};
use crate::number::long::{Limbs, Long};
use crate::number::round::{Outcome, Rounded};
use crate::number::stack_frame::in_own_frame;

/// A function's mathematics in the wide word. It hands each result to the sink, with its index.
pub type Enclose<V> =
    fn(&Series, &Arguments<V>, &mut dyn FnMut(usize, &Ball<V>)) -> Result<(), Stop>;

/// How a function is settled when every other pass has failed. `W` is the long word whose wide words are used.
#[derive(Clone, Copy)]
pub enum LastPass<W: Long> {
    /// Products, quotients and roots: whole numbers tell the side of any midpoint.
    Remainder,
    Wide(Enclose<W::Wide>),
    /// For a function whose arguments can cancel more terms of its series.
    Widest(Enclose<W::Widest>),
}

impl<W: Long> LastPass<W> {
    #[inline(always)]
    pub fn of<F: Function>() -> Self {
        if const { F::Midpoints::ALGEBRAIC } {
            Self::Remainder
        } else if const { F::Midpoints::CANCELS } {
            Self::Widest(enclose::<F, W::Widest>)
        } else {
            Self::Wide(enclose::<F, W::Wide>)
        }
    }

    /// A remainder starts from the `guesses`. The series leave out their first `skipped` attempts.
    #[inline(always)]
    pub fn settle<L: Long>(
        self,
        test: &MidpointTest<L>,
        results: usize,
        guesses: [L; 2],
        skipped: usize,
    ) -> Outcome<L> {
        match self {
            Self::Remainder => {
                let second = if results == 2 { test.search(1, guesses[1]) } else { L::ZERO };
                Ok(Rounded::saturating([test.search(0, guesses[0]), second], test.output))
            }
            Self::Wide(enclose) => {
                refine(enclose, test, &const { &attempts::<L>(false) }[skipped..])
            }
            Self::Widest(enclose) => {
                refine(enclose, test, &const { &attempts::<L>(true) }[skipped..])
            }
        }
    }
}

/// The bits of each attempt. Nearly every case needs only a few more than it has had, and those
/// cost a tenth as much as all of them.
///
/// Two N-bit arguments and an N-bit result make random near-ties of 3N bits, and a huge exponent
/// magnifies errors by N more. A function whose series `cancels` takes 5N.
pub const fn attempts<L: Long>(cancels: bool) -> [u32; 2] {
    let multiple = if cancels { 5 } else { 4 };
    [L::BITS, (multiple * L::WIDTH + 64).next_multiple_of(64)]
}

#[inline(never)]
fn enclose<F: Function, V: Limbs>(
    kernel: &Series,
    arguments: &Arguments<V>,
    sink: &mut dyn FnMut(usize, &Ball<V>),
) -> Result<(), Stop> {
    let balls = F::enclose(kernel, *arguments);
    let [first, second] = balls.as_ref().map_err(|&stop| stop)?;
    sink(0, first);
    if F::FACTS.results == 2 {
        sink(1, second);
    }
    Ok(())
}

/// No known input is undecided after the last attempt. One that were is no tie, and would go the way
/// of its ball's middle.
#[inline(never)]
fn refine<L: Long, V: Limbs>(
    enclose: Enclose<V>,
    test: &MidpointTest<L>,
    attempts: &[u32],
) -> Outcome<L> {
    let mut widened = [[Exact { raw: V::ZERO, frac: 0 }; 2]; 2];
    for (wide, exact) in widened.as_flattened_mut().iter_mut().zip(test.arguments.as_flattened()) {
        in_own_frame(|| *wide = exact.widen());
    }
    let mut parts = [L::ZERO; 2];
    for &bits in attempts {
        let mut decided = tests_may_pass();
        let mut sink = |part: usize, ball: &Ball<V>| {
            let raw = test.round(part, ball);
            decided &= raw.is_ok();
            parts[part % 2] = raw.unwrap_or_else(|middle| middle);
        };
        if let Err(stop) = enclose(&Series::of(bits), &widened, &mut sink) {
            return in_own_frame(|| stopped(stop, test.output));
        }
        if decided {
            break;
        }
    }
    in_own_frame(|| Ok(Rounded::saturating(parts, test.output)))
}
