//! The passes on a 32-bit core, for formats of up to 32 bits. Each costs several times the last:
//!
//! ```text
//! first pass in 32-bit words → the engine's own kernel, to 54 or 100 bits → the wide pass
//! ```

use fixed::traits::Fixed;

use super::judge::Judge;
use super::later::undecided;
use super::method::Method;
use super::passes::{decode, encode, stopped, tested, tests_may_pass};
use super::plan::{Call, Fine, Level};
use super::wide_pass::{attempts, wide_pass};
use crate::kernel::small::Goal;
use crate::kernel::{Narrowed, Stateless};
use crate::maths::accuracy::{Guard, Scale};
use crate::maths::catalogue::Id;
use crate::maths::function::{Arguments, Function, Two};
use crate::maths::midpoints::Midpoints;
use crate::maths::small::{self, Formats, Found};
use crate::number::format::Format;
use crate::number::halves;
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};

/// The bits that a first pass carries beyond the need.
const GUARD: u32 = 11;

/// What follows an undecided first pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    /// A remainder.
    Remainder,
    /// A pass in `i64`, and no more: `cargo xtask verify` finds it right on every input.
    Swept,
    /// A pass in `i64`, and then the wide one.
    Bits64,
    /// A pass in `i128`, and then the wide one.
    Bits128,
}

pub const fn sequel<F: Function>(formats: Formats) -> Sequel {
    const fn same(a: Format, b: Format) -> bool {
        a.signed == b.signed && a.bits == b.bits && a.frac == b.frac
    }
    let Formats { first, second, output } = formats;
    let is_swept = match F::ID {
        _ if F::ARGUMENTS > 1 || F::Midpoints::TIES || !same(first, output) => false,
        _ if matches!(first.bits, 8 | 16) => true,
        Id::Exp | Id::Ln | Id::Sin | Id::Cos | Id::SinCos => {
            same(first, Format { signed: true, bits: 32, frac: 16 })
        }
        _ => false,
    };
    // Chance brings inputs of n bits to within 2^-n ULP of a midpoint, and balls cost some bits more.
    let input_bits = first.bits + (F::ARGUMENTS - 1) * second.bits;
    match F::SCALE.need(first, output) + input_bits {
        _ if F::Midpoints::ALGEBRAIC => Sequel::Remainder,
        _ if is_swept => Sequel::Swept,
        ..=46 => Sequel::Bits64,
        _ => Sequel::Bits128,
    }
}

/// The function's own first pass, or else the shared one, and then whatever more it takes.
#[inline(always)]
pub fn correctly_rounded<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    macro_rules! shared {
        ($word:ty, $need:literal) => {
            F::enclose(
                &Narrowed::new(M::Kernel::<Level<M, F::Guard, $word, $need>>::NEW),
                decode(a, b),
            )
        };
    }
    let formats = Call::<F, T, U, O>::FORMATS;
    let found = if const { small::covers(F::ID, Call::<F, T, U, O>::FORMATS) } {
        match small::first_pass::<F>(&M::Small::NEW, decode(a, b), formats, goal::<F>(formats)) {
            Found::Balls(found) => found,
            Found::Rounded(outcome) => return outcome.map(encode),
        }
    } else {
        match const { Call::<F, T, U, O>::NEED } {
            ..=8 => shared!(<F::Guard as Guard>::Roomy<i32>, 8),
            9..=16 => shared!(<F::Guard as Guard>::Roomy<M::Short>, 16),
            _ => shared!(i64, 32),
        }
    };
    match tested_in_halves(found, F::RESULTS, formats.output) {
        Some(outcome) => outcome.map(encode),
        None => {
            if const { F::Midpoints::ALGEBRAIC } {
                undecided::<F, i64, T, U, O>(a, b, found)
            } else {
                later_passes::<M, F, T, U, O>(a, b)
            }
        }
    }
}

#[inline(always)]
pub const fn goal<F: Function>(Formats { first, output, .. }: Formats) -> Goal {
    // A complex product has twice the chances and twice the noise, which only a sign bit makes up for.
    let more = matches!(F::ID, Id::Cexp) || matches!(F::SCALE, Scale::Modulus) && !output.signed;
    let guard = GUARD + more as u32;
    Goal { bits: F::SCALE.need(first, output) + guard, absolute: output.frac + guard }
}

/// The rounding test of a first pass.
#[inline(always)]
pub fn tested_in_halves(found: Two<i64>, results: usize, output: Format) -> Option<Outcome<i64>> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return Some(stopped(stop, output)),
    };
    let first = halves::certain(first, output)?;
    let second = if results == 2 { halves::certain(second, output)? } else { (0, false) };
    tests_may_pass()
        .then_some(Ok(Rounded { parts: [first.0, second.0], overflow: first.1 | second.1 }))
}

/// The middles of the balls, with no test. One beyond the format is an overflow if all of its ball
/// is, or if the middles are `trusted`.
#[inline(always)]
pub fn middles_in_halves(
    found: Two<i64>,
    results: usize,
    output: Format,
    trusted: bool,
) -> Outcome<i64> {
    let [first, second] = match found {
        Ok(balls) => balls,
        Err(stop) => return stopped(stop, output),
    };
    let first = halves::middle(first, if trusted { 0 } else { first.radius }, output);
    let second = if results == 2 {
        halves::middle(second, if trusted { 0 } else { second.radius }, output)
    } else {
        (0, false)
    };
    Ok(Rounded { parts: [first.0, second.0], overflow: first.1 | second.1 })
}

#[cold]
#[inline(never)]
fn later_passes<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    let output = Format::describing::<O>();
    if const { matches!(sequel::<F>(Call::<F, T, U, O>::FORMATS), Sequel::Swept) } {
        let kernel = Narrowed::new(M::Kernel::<Fine<i64>>::NEW);
        return middles_in_halves(F::enclose(&kernel, decode(a, b)), F::RESULTS, output, true)
            .map(encode);
    }
    let settled = if const { matches!(sequel::<F>(Call::<F, T, U, O>::FORMATS), Sequel::Bits64) } {
        fine_pass::<M, F, i64, T, U, O>(a, b)
    } else {
        fine_pass::<M, F, i128, T, U, O>(a, b)
    };
    settled.unwrap_or_else(|| last_pass::<F>(&decode(a, b), output).map(encode))
}

/// Its frame is gone again before the wide pass starts.
#[inline(never)]
fn fine_pass<M: Method, F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Option<Outcome<O>> {
    let (kernel, output) = (Narrowed::new(M::Kernel::<Fine<L>>::NEW), Format::describing::<O>());
    let found = F::enclose(&kernel, decode::<L, _, _>(a, b));
    decided::<F, L>(found, || decode(a, b), output).map(|outcome| outcome.map(encode))
}

/// The rounding test, and then what is known of ties.
#[inline(always)]
pub fn decided<F: Function, L: Long>(
    found: Two<L>,
    arguments: impl FnOnce() -> Arguments<L>,
    output: Format,
) -> Option<Outcome<L>> {
    let outcome = tested(found, F::RESULTS, output);
    if const { !F::Midpoints::TIES } {
        return outcome;
    }
    outcome.or_else(|| {
        let (arguments, [first, second]) = (arguments(), found.ok()?);
        let judge = Judge::of::<F>(&arguments, output);
        let second = if F::RESULTS == 2 { judge.round(1, &second).ok()? } else { L::ZERO };
        Some(Ok(Rounded::saturating([judge.round(0, &first).ok()?, second], output)))
    })
}

/// The first attempt of the wide pass has no more bits than the pass before it.
#[inline(always)]
pub fn last_pass<F: Function>(arguments: &Arguments<i64>, output: Format) -> Outcome<i64> {
    wide_pass::<F, i64>(arguments, &const { [attempts::<F, i64>()[1]] }, output)
}
