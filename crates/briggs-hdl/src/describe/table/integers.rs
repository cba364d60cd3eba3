//! Registers and terms whose raw integers come straight from a fit.

use std::ops::Range;

use crate::describe::bound::Bound;
use crate::describe::builder::Builder;
use crate::describe::value::{Addend, Value};
use crate::program::{Condition, Logic, Operand};

/// The least and the greatest of some integers.
pub type Extremes = (i64, i64);

pub fn extremes(values: impl IntoIterator<Item = i64>) -> Extremes {
    values.into_iter().fold((i64::MAX, i64::MIN), |(low, high), it| (low.min(it), high.max(it)))
}

/// The bits that number `count` things from 0.
pub fn bits_for(count: usize) -> i32 {
    count.next_power_of_two().ilog2() as i32
}

/// A new register for raw integers from `least` to `greatest`.
pub fn register(b: &mut Builder, name: &str, frac: i32, (least, greatest): Extremes) -> Value {
    b.fresh(name, frac, Bound::of_raw(greatest.max(!least).into(), frac))
}

/// The same, and this step makes it the sum of `addends`.
pub fn sum(
    b: &mut Builder,
    name: &str,
    frac: i32,
    extremes: Extremes,
    addends: impl IntoIterator<Item = Addend>,
) -> Value {
    let target = register(b, name, frac, extremes);
    b.set(target, addends)
}

pub fn constant(raw: i64) -> Addend {
    Addend::raw(Operand::Constant(raw.into()))
}

/// Some of the raw bits of `value`, as an unsigned number.
pub fn field(value: Value, places: Range<i32>) -> Addend {
    match places.is_empty() {
        true => Addend::ZERO,
        false => Addend::raw(Operand::Field(value.register, places)),
    }
}

/// A `value` that is not negative, shifted right. With its sign left out, no adder is spent on that.
pub fn unsigned(value: Value, shift: i32) -> Addend {
    field(value, shift..value.width() as i32 - 1)
}

/// The same raw bits of `value`, one by one.
pub fn bits(value: Value, places: Range<i32>) -> Vec<Logic> {
    places.map(|place| value.bit(place - value.frac)).collect()
}

/// The entry whose number is `key`. A key beyond the last gives the last, which takes fewest gates.
pub fn column(key: &[Condition], entries: &[i64]) -> Addend {
    if entries.iter().all(|&entry| entry == entries[0]) {
        return constant(entries[0]);
    }
    let rows = (0..1 << key.len()).map(|row: usize| entries[row.min(entries.len() - 1)].into());
    Addend::raw(Operand::Table(key.to_vec(), rows.collect()))
}

/// `term`, or if `condition` holds, `total` less it.
pub fn reflected(term: Addend, condition: Condition, total: i64) -> [Addend; 2] {
    [term.minus_if(condition), constant(total + 1).only_if(condition)]
}
