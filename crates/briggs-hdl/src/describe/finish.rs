//! The end of every core: rounding, and then saturation.

use super::bound::under;
use super::builder::Builder;
use super::ledger::Ledger;
use super::value::{Addend, Value};
use crate::format::PortFormat;
use crate::program::{Arguments, Logic, Program};
use crate::real::{Real, two_to};

/// One result, before it is rounded.
pub struct Part {
    pub name: &'static str,
    pub value: Value,
    /// The error of `value`, wherever the result does not saturate.
    pub error: Ledger,
    /// When the result is the greatest value, the least, or zero, whatever `value` holds.
    pub too_high: Logic,
    pub too_low: Logic,
    pub zero: Logic,
    /// When the exact result is halfway between two outputs.
    pub tie: Logic,
    /// Whether the exact result is above halfway, if a remainder tells.
    pub above_half: Option<Logic>,
    /// It is in turns, and is brought into [-1/2, 1/2), or [0, 1) if unsigned, once it is rounded.
    pub wraps: bool,
}

impl Part {
    pub fn new(name: &'static str, value: Value, error: Ledger) -> Self {
        let [too_high, too_low, zero, tie] = [Logic::FALSE; 4];
        Self { name, value, error, too_high, too_low, zero, tie, above_half: None, wraps: false }
    }
}

/// What a function hands over to be finished.
pub struct Ending {
    pub parts: Vec<Part>,
    pub undefined: Logic,
    /// The argument has this many bits within a quadrant, and the quadrants are exact mirrors.
    pub quadrant_bits: Option<u32>,
    /// Whole lines of inputs have results halfway between two outputs.
    pub many_ties: bool,
}

impl Ending {
    pub fn of<const N: usize>(parts: [Part; N]) -> Self {
        Self { parts: parts.into(), undefined: Logic::FALSE, quadrant_bits: None, many_ties: false }
    }
}

/// For each result, the sorted keys of the inputs at which it must round the other way.
pub type Exceptions = [Vec<u32>; 2];

/// A core at one precision.
pub struct Description {
    pub program: Program,
    /// The error of the worse result before it is rounded, in units of its last place.
    pub ledger: Ledger,
    quadrant_bits: Option<u32>,
}

impl Description {
    /// The list and the key under which an exception for this input and result belongs.
    pub fn exception(&self, input: Arguments, part: usize) -> (usize, u32) {
        let low = |raw: i64, bits: u32| raw as u32 & ((1 << bits) - 1);
        if let Some(bits) = self.quadrant_bits {
            return (part ^ (input[0] >> bits & 1) as usize, low(input[0], bits));
        }
        let fields = self.program.arguments.iter().zip(input).rev();
        (
            part,
            fields
                .fold(0, |key, ((_, format), raw)| key << format.bits() | low(raw, format.bits())),
        )
    }
}

pub fn finish(mut b: Builder, mut ending: Ending, exceptions: &Exceptions) -> Description {
    let formats = b.request.result_formats();
    let parts = ending.parts.iter().zip(&formats);
    let errors = parts.map(|(part, format)| part.error * two_to(format.frac() as i32));
    let ledger = errors.max_by(|one, other| one.total().total_cmp(&other.total()));
    let ledger = ledger.expect("a function has a result");

    let flips = look_up(&mut b, ending.quadrant_bits, exceptions);
    b.step("round", "Round to the output format");
    for ((part, flip), format) in ending.parts.iter_mut().zip(flips).zip(&formats) {
        let frac = format.frac() as i32;
        if ending.many_ties && b.request.needs_exceptions() {
            part.tie = near_half(part.value, frac, part.error.total());
        }
        round(&mut b, part, frac, flip);
    }
    let program = saturate(b, &ending.parts, ending.undefined);
    Description { program, ledger, quadrant_bits: ending.quadrant_bits }
}

/// Ends a program with the step that drops the guard bits of `parts`, and saturates them.
pub fn saturate(mut b: Builder, parts: &[Part], undefined: Logic) -> Program {
    b.step("clamp", "Saturate, and fill in the special cases");
    for (part, format) in parts.iter().zip(b.request.result_formats()) {
        clamp(&mut b, part, format, &undefined);
    }
    b.set_flag(b.program.undefined, undefined);
    b.into_program()
}

/// For each result, whether this input is one of its exceptions.
fn look_up(b: &mut Builder, quadrant_bits: Option<u32>, exceptions: &Exceptions) -> [Logic; 2] {
    if exceptions.iter().all(Vec::is_empty) {
        return [Logic::FALSE; 2];
    }
    let (mut key, mut swap) = (Vec::new(), Logic::FALSE);
    for (register, format) in b.program.arguments.clone() {
        let bits = quadrant_bits.unwrap_or(format.bits());
        let argument = Value { register, frac: 0, bound: under(32) };
        let name = format!("key_{}", b.name(register));
        let copy = b.load(&name, 0, under(bits as i32), argument.term());
        key.push((copy.register, bits));
        if quadrant_bits.is_some() {
            swap = b.beside(0, |b| b.remember("mirrored", argument.bit(bits as i32)));
        }
    }
    let [first, second] = b.beside(0, |b| {
        b.step("look_up", "Look for the input among those that round the other way");
        [0, 1].map(|list| match exceptions[list].as_slice() {
            [] => Logic::FALSE,
            keys => {
                b.remember(&format!("exception{list}"), Logic::Listed(key.clone(), keys.into()))
            }
        })
    });
    [swap.clone().choose(second.clone(), first.clone()), swap.choose(first, second)]
}

/// Whether `value` is so near to halfway that, given its error, it may be a tie. Taking all of
/// these for ties leaves the few that are not as exceptions, rather than half of the many that are.
fn near_half(value: Value, frac: i32, error: f64) -> Logic {
    let half = -frac - 1;
    let doubt = ((error + value.ulp()).log2().ceil() as i32).min(half - 1);
    value.bit(half).choose(value.all(doubt..half, false), value.all(doubt..half, true))
}

/// Adds what makes dropping the guard bits round to nearest.
fn round(b: &mut Builder, part: &mut Part, frac: i32, flip: Logic) {
    let value = part.value;
    if value.frac <= frac && flip == Logic::FALSE && part.above_half.is_none() {
        return;
    }
    let half = value.bit(-frac - 1);
    let above_half = part.above_half.clone().unwrap_or(half.clone());
    let up = part.tie.clone().choose(value.bit(-frac), above_half) ^ flip;
    let addend = match up == half {
        true => Addend::power_of_two(-frac - 1),
        false => Addend::power_of_two(-frac).only_if(b.test(&format!("{}_up", part.name), up)),
    };
    let rounded =
        Value { frac: value.frac.max(frac), ..value.within(value.size() + two_to(-frac)) };
    part.value = b.set(rounded, [value.term(), addend]);
}

fn clamp(b: &mut Builder, part: &Part, format: PortFormat, undefined: &Logic) {
    let (value, name) = (part.value, part.name);
    let (frac, top) = (format.frac() as i32, format.magnitude());
    // With no fraction bits, the only phase is 0.
    let zero = part.zero.clone() | undefined.clone() | Logic::Constant(part.wraps && frac == 0);
    let below = if format.is_signed() { value.falls_below(top) } else { value.negative() };
    let may_saturate = !zero.clone() & Logic::Constant(!part.wraps);
    let high = may_saturate.clone()
        & (part.too_high.clone() | (!part.too_low.clone() & value.reaches(top)));
    let low = may_saturate & (part.too_low.clone() | (!part.too_high.clone() & below));
    // A format with no whole bits wraps by itself.
    let wrap =
        (part.wraps && format.bits() > format.frac()).then(|| whole_turn(b, value, format, &zero));
    let saturated = high.clone() | low.clone();

    let (least, greatest) = format.raw_limits();
    let limit = |raw: i128| Addend::scaled_constant(Real::from_bits(raw << 80), 40 - frac);
    let high = b.test(&format!("{name}_high"), high);
    let low = b.test(&format!("{name}_low"), low);
    let zero = Addend::constant(Real::ZERO).only_if(b.test(&format!("{name}_zero"), zero));
    let special = limit(greatest).only_if(high).or(limit(least).only_if(low)).or(zero);
    let result = b.fresh(name, frac, under(format.bits() as i32 - 1 - frac));
    b.set(result, [special.or(value.term())].into_iter().chain(wrap));
    let flag = b.new_flag(&format!("{name}_saturated"), saturated);
    b.program.results.push((result.register, flag, format));
}

/// What brings `turns` into the one turn of the output format, unless `zero`. It was within half a
/// last place of [-1/2, 1/2] before it was rounded, so it is now in [-1/2, 1).
fn whole_turn(b: &mut Builder, turns: Value, format: PortFormat, zero: &Logic) -> Addend {
    let (outside, turn) = match format.is_signed() {
        true => (turns.reaches(-1), -Real::ONE),
        false => (turns.negative(), Real::ONE),
    };
    Addend::constant(turn).only_if(b.test("outside", outside & !zero.clone()))
}
