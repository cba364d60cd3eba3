//! The second pass: the same function in the wide word, on power series.
//!
//! Every engine and format of a width shares it, and every function shares its loop. It is written
//! for size: wide values travel by reference, and each step is out of line.

use briggs_word::Word;

use super::passes::{by_remainder, stopped, tests_may_pass};
use crate::evaluate::plan::Long;
use crate::kernel::Series;
use crate::maths::function::{Arguments, Function, Stop};
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::frugal::in_own_frame;
use crate::number::round::{Candidates, Outcome, Rounded};

/// A function's mathematics in the wide word. It hands each result to the sink, with its index.
type Enclose<L> = fn(&Series, &Arguments<<L as Long>::Wide>, &mut Sink<L>) -> Result<(), Stop>;

#[inline(always)]
pub fn second_pass<F: Function, L: Long>(arguments: &Arguments<L>, output: Format) -> Outcome<L> {
    if F::IS_QUOTIENT {
        return by_remainder(*arguments, output);
    }
    refine(enclose::<F, L>, arguments, output)
}

fn enclose<F: Function, L: Long>(
    kernel: &Series,
    arguments: &Arguments<L::Wide>,
    sink: &mut Sink<L>,
) -> Result<(), Stop> {
    let balls = F::enclose(kernel, *arguments);
    let [first, second] = balls.as_ref().map_err(|&stop| stop)?;
    sink.take(false, &first.mid, &first.radius, first.exponent);
    if F::RESULTS == 2 {
        sink.take(true, &second.mid, &second.radius, second.exponent);
    }
    Ok(())
}

/// Nearly every case needs only a few more bits, and those cost a tenth as much as all of them, so
/// there are two attempts. A ball that still holds a midpoint after the last is a true tie.
#[inline(never)]
fn refine<L: Long>(enclose: Enclose<L>, arguments: &Arguments<L>, output: Format) -> Outcome<L> {
    let mut widened = [[Exact { raw: L::Wide::ZERO, frac: 0 }; 2]; 2];
    for (wide, exact) in widened.as_flattened_mut().iter_mut().zip(arguments.as_flattened()) {
        in_own_frame(|| *wide = exact.widen());
    }
    let mut sink = Sink { output, parts: [L::ZERO; 2], decided: false };
    let mut bits = L::BITS;
    loop {
        sink.decided = tests_may_pass();
        if let Err(stop) = enclose(&Series::of(bits), &widened, &mut sink) {
            return in_own_frame(|| stopped(stop, output));
        }
        if sink.decided || bits == L::Wide::BITS {
            return in_own_frame(|| Ok(Rounded::saturating(sink.parts, output)));
        }
        bits = L::Wide::BITS;
    }
}

/// Rounds the results of an attempt.
struct Sink<L> {
    output: Format,
    parts: [L; 2],
    decided: bool,
}

impl<L: Long> Sink<L> {
    #[inline(never)]
    fn take(&mut self, is_second: bool, mid: &L::Wide, radius: &L::Wide, exponent: i32) {
        let ends =
            Candidates::of(Ball::new(*mid, *radius, exponent), self.output).map(narrowed::<L>);
        self.parts[usize::from(is_second)] = ends.even();
        self.decided &= ends.agree(self.output);
    }
}

/// The integer `wide`, or if that is too large for `L`, one that overflows every format likewise.
#[inline(never)]
fn narrowed<L: Long>(wide: &L::Wide) -> L {
    let spare = L::Wide::BITS - L::BITS;
    let raised = *wide << spare;
    if raised >> spare == *wide {
        raised.resize::<L>().max(-L::ONE).min(L::ONE)
    } else {
        L::ONE.negate_if(wide.resize::<L>().sign_mask())
    }
}
