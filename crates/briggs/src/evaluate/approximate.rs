//! The path of an [`Approx`](crate::Approx) call: one pass, with no rounding test.

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;
use typenum::Unsigned;

use super::method::Method;
use super::passes::{by_remainder, correctly_rounded, decode, encode, stopped};
use super::plan::{self, Call, Loose};
use super::small_core::middles_in_halves;
use crate::kernel::small::Goal;
use crate::kernel::{Kernel, Narrowed, Stateless};
use crate::maths::accuracy::Scale;
use crate::maths::function::{Arguments, Function, Two};
use crate::maths::small::{self, Found};
use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::round::{Outcome, Rounded, nearest_on_any_scale};

/// `F(a, b)` to `B` bits.
#[inline(always)]
pub fn approximate<M: Method, B: Unsigned, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    // Every CPU takes a small core's pass where there is one, so that all give the same bits.
    if const { Call::<F, T, U, O>::small_goal(B::U32).is_some() } {
        let goal = const { Call::<F, T, U, O>::small_goal(B::U32) }
            .unwrap_or(Goal { bits: 0, absolute: 0 });
        let formats = Call::<F, T, U, O>::FORMATS;
        return match small::first_pass::<F>(&M::Small::NEW, decode(a, b), formats, goal) {
            // Only there can a part that fits have a ball too coarse to be rounded in halves.
            Found::Balls(found) if matches!(F::SCALE, Scale::Modulus) => {
                middles(found, F::RESULTS, formats.output)
            }
            Found::Balls(found) => middles_in_halves(found, F::RESULTS, formats.output, false),
            Found::Rounded(outcome) => outcome,
        }
        .map(encode);
    }
    macro_rules! run {
        ($word:ty => $($width:pat => $long:ty),*) => {
            match const { Call::<F, T, U, O>::WIDTH } {
                $($width => {
                    let kernel = Narrowed::new(M::Kernel::<Loose<Call<F, T, U, O>, B, $word>>::NEW);
                    only_pass::<F, $long>(&kernel, M::DIVIDES, decode(a, b), Format::describing::<O>()).map(encode)
                })*
            }
        };
    }
    match const { plan::loose_word(Call::<F, T, U, O>::loose_bits(B::U32)) } {
        32 => run!(i32 => 8 | 16 | 32 => i64, 64 => i128, _ => Wide<3>),
        64 => run!(i64 => 8 | 16 | 32 => i64, 64 => i128, _ => Wide<3>),
        128 => run!(i128 => 8 | 16 | 32 | 64 => i128, _ => Wide<3>),
        192 => run!(Wide<3> => _ => Wide<3>),
        _ => correctly_rounded::<M, F, T, U, O>(a, b),
    }
}

#[inline(always)]
fn only_pass<F: Function, L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    divides: bool,
    arguments: Arguments<L>,
    output: Format,
) -> Outcome<L> {
    if F::IS_QUOTIENT && divides {
        return by_remainder(arguments, output);
    }
    middles(F::enclose(kernel, arguments), F::RESULTS, output)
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
