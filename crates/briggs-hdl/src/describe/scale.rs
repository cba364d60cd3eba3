//! Takes the sign and the scale out of an argument, and puts them back into a result.

use super::bound::under;
use super::builder::Builder;
use super::value::{Addend, Value};
use crate::program::Logic;
use crate::real::Real;

/// Makes `values` their sizes, with `frac` fraction bits. Their bounds must leave room for that.
pub fn drop_signs<const N: usize>(b: &mut Builder, values: [Value; N], frac: i32) -> [Value; N] {
    if !b.input.is_signed() {
        return values;
    }
    b.step("absolute", "Drop the signs");
    values.map(|value| {
        let negative = b.test(&format!("{}_negative", b.name(value.register)), value.negative());
        b.set(Value { frac, ..value }, [Addend::ZERO, value.term().minus_if(negative)])
    })
}

/// Inverts `value` if `negative`, which needs no adder and is an ulp short of negating it.
pub fn give_sign(b: &mut Builder, name: &str, value: Value, negative: &Logic) -> Value {
    if !b.input.is_signed() {
        return value;
    }
    b.step("sign", &format!("Give {name} its sign"));
    let negative = b.test("negative", negative.clone());
    b.set(value, [value.term().minus_if(negative)])
}

/// Shifts `values` right by the number that `count` spells, keeping `frac` fraction bits at least.
pub fn scale_down<const N: usize>(
    b: &mut Builder,
    mut values: [Value; N],
    count: &[Logic],
    frac: i32,
) -> [Value; N] {
    let names = values.map(|value| b.name(value.register));
    for (place, bit) in count.iter().enumerate() {
        let distance = 1 << place;
        b.step(
            "scale",
            &format!("Shift {} right by {distance} or not at all", names.join(" and ")),
        );
        let far = b.test(&format!("{}_shifted", names[0]), bit.clone());
        values = values.map(|value| {
            let target = Value { frac: value.frac.max(frac), ..value };
            b.set(target, [Addend::choose(far, value.shifted(distance), value.term())])
        });
    }
    values
}

/// Sizes as 2^(`exponent` - `stride` · s) times `values`, of which the greatest is in
/// [2^-`stride`, 1) unless all are zero.
pub struct Normal<const N: usize> {
    pub values: [Value; N],
    pub exponent: i32,
    /// The bits of s, the lowest first.
    pub shift: Vec<Logic>,
    /// What each value lost at the end.
    pub loss: f64,
    pub zero: Logic,
    pub negative: [Logic; N],
}

impl<const N: usize> Normal<N> {
    /// Values that need no shift.
    pub fn already(values: [Value; N]) -> Self {
        let (zero, negative) = (Logic::FALSE, [Logic::FALSE; N]);
        Self { values, exponent: 0, shift: Vec::new(), loss: 0.0, zero, negative }
    }

    /// The term `factor` · (ln 2^(`exponent` - s) + `offset`), within half an ulp, and its bound.
    pub fn logarithm(&self, b: &mut Builder, offset: Real, factor: Real) -> (Addend, f64) {
        let octaves = |shift| i128::from(self.exponent) - shift as i128;
        let entry = |shift| (Real::LN_2 * octaves(shift) + offset) * factor;
        let ends = [0, (1 << self.shift.len()) - 1].map(|row| entry(row).abs().to_num::<f64>());
        (Addend::table(&b.index("shift", &self.shift), entry), ends[0].max(ends[1]))
    }
}

/// Loads `arguments` into x and y, and shifts them left together in strides of 1 or 2 bits.
/// Unless `absolute`, negative arguments give nonsense.
pub fn normalise<const N: usize>(
    b: &mut Builder,
    arguments: [Value; N],
    absolute: bool,
    stride: i32,
) -> Normal<N> {
    let (format, names) = (b.input, ["x", "y"]);
    let absolute = absolute && format.is_signed();
    // The size of the least signed value needs one bit more than the others.
    let exponent = format.magnitude() + i32::from(absolute);
    let exponent = exponent + exponent.rem_euclid(stride);
    let bits = exponent + format.frac() as i32;
    let frac = b.precision.vector.max(bits);

    let zero = arguments.iter().fold(Logic::TRUE, |zero, argument| zero & argument.is_zero());
    let zero = b.remember("zero", zero);
    let negative: [_; N] = std::array::from_fn(|at| {
        b.remember(&format!("{}_was_negative", names[at]), b.sign_of(arguments[at]))
    });
    let mut values: [_; N] = std::array::from_fn(|at| {
        let argument = arguments[at].scaled(-exponent);
        b.load(names[at], if absolute { bits } else { frac }, under(0), argument.term())
    });
    if absolute {
        values = drop_signs(b, values, frac);
    }
    Normal { exponent, zero, negative, ..shift_left(b, values, bits - 1, stride) }
}

/// Shifts `values`, which are in [0, 1) and need at most `furthest` places, left together in strides
/// of 1 or 2 bits. Knows nothing of their exponent, signs or zeros.
pub fn shift_left<const N: usize>(
    b: &mut Builder,
    mut values: [Value; N],
    furthest: i32,
    stride: i32,
) -> Normal<N> {
    let (last_frac, frac) = (b.precision.vector, values[0].frac);
    let (loss, mut shift) = (values[0].loss(last_frac), Vec::new());
    for place in (0..=(furthest / stride).max(1).ilog2()).rev() {
        let distance = stride << place;
        b.step("normalise", &format!("Shift left by {distance} if there is room"));
        let room =
            values.iter().fold(Logic::TRUE, |room, value| room & value.all(-distance..0, false));
        shift.insert(0, b.remember(&format!("shift{place}"), room.clone()));
        let (room, frac) = (b.test("short", room), if place == 0 { last_frac } else { frac });
        values = values.map(|value| {
            let choice = Addend::choose(room, value.shifted(-distance), value.term());
            b.set(Value { frac, ..value }, [choice])
        });
    }
    Normal { shift, loss, ..Normal::already(values) }
}
