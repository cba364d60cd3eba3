//! Finds the segment of an argument, and its offset there.
//!
//! Each level of the index has two small tables, of a width and a base. The argument shifted right
//! by that width, plus the base, is the number of its part of the level.

use briggs_fit::Fit;

use super::integers::{self, bits_for, column, field};
use crate::describe::builder::Builder;
use crate::describe::value::{Addend, Value};
use crate::program::Logic;

/// Where an argument lies.
pub struct Place {
    /// The bits of its segment's number, the lowest first.
    pub segment: Vec<Logic>,
    /// These bits of this register are its offset.
    pub offset: (Value, std::ops::Range<i32>),
}

/// The argument is the low `length` bits of `count`.
pub fn locate(b: &mut Builder, name: &str, count: Value, length: i32, fit: &Fit) -> Place {
    let (block, offset_bits) = (fit.index.block_bits as i32, fit.shape.offset_bits as i32);
    let segment = integers::bits(count, block..length);
    let mut place = Place { segment, offset: (count, block - offset_bits..block) };

    // Each part starts at some argument, and has 2^width of them.
    let levels = &fit.index.levels;
    let blocks = levels.first().map_or(0, |level| level.splits.len());
    let mut parts = Vec::from_iter((0..blocks as i64).map(|number| (number << block, block)));
    for (depth, level) in levels.iter().enumerate() {
        let next = levels.get(depth + 1);
        let total = next.map_or(fit.coefficients[0].len(), |next| next.splits.len());
        let (mut widths, mut bases, number_bits) = (Vec::new(), Vec::new(), bits_for(total));
        for (row, (start, width)) in std::mem::take(&mut parts).into_iter().enumerate() {
            let (width, first) = (width - level.splits[row] as i32, i64::from(level.firsts[row]));
            let end = level.firsts.get(row + 1).map_or(total as i64, |&end| end.into());
            parts.extend((0..end - first).map(|part| (start + (part << width), width)));
            widths.push(i64::from(width));
            bases.push((first - (start >> width)).rem_euclid(1 << number_bits));
        }

        let name = format!("{name}{}", depth + 1);
        b.step("locate", "Look up how wide the segments are here, and how they are numbered");
        let key = b.index(&format!("{name}_block"), &place.segment);
        let (narrowest, widest) = integers::extremes(widths.iter().copied());
        let shifts = Vec::from_iter(widths.iter().map(|width| width - narrowest));
        let [shift, base] = [("shift", shifts), ("base", bases)].map(|(kind, entries)| {
            let extremes = integers::extremes(entries.iter().copied());
            integers::sum(b, &format!("{name}_{kind}"), 0, extremes, [column(&key, &entries)])
        });

        let kept = if next.is_none() { offset_bits } else { 0 };
        let shifter = Shifter { name: &name, shift, most: (widest - narrowest) as i32 };
        let window = Window { value: count, low: narrowest as i32 - kept, top: length };
        let window = shifter.by_fours(b, window, kept + number_bits);
        b.step("align", "Shift the argument, which gives its segment and its offset there");
        let [number, offset] = shifter.by_ones(b, window, [kept..kept + number_bits, 0..kept]);
        let all = |bits: i32| (0, (1 << bits) - 1);
        let addends = [number, base.term()];
        let number = integers::sum(b, &format!("{name}_part"), 0, all(number_bits), addends);
        let offset = integers::sum(b, &format!("{name}_place"), 0, all(kept), [offset]);
        place =
            Place { segment: integers::bits(number, 0..number_bits), offset: (offset, 0..kept) };
    }
    place
}

/// The bits of `value` from `low` up to `top`, with zeros above them.
#[derive(Clone, Copy)]
struct Window {
    value: Value,
    low: i32,
    top: i32,
}

impl Window {
    fn field(self, start: i32, end: i32) -> Addend {
        field(self.value, self.low + start..self.top.min(self.low + end))
    }
}

/// Shifts right by up to `most` places, with a choice of at most five in each step.
struct Shifter<'a> {
    name: &'a str,
    shift: Value,
    most: i32,
}

impl Shifter<'_> {
    /// Takes a step for the multiple of four, if there can be one. `length` bits are wanted in the end.
    fn by_fours(&self, b: &mut Builder, window: Window, length: i32) -> Window {
        if self.most < 4 {
            return window;
        }
        b.step("shift", "Shift the argument by a multiple of four places");
        let digit = integers::bits(self.shift, 2..bits_for(self.most as usize + 1));
        let choices = (0..=self.most / 4).map(|fours| {
            let chosen = b.test(&format!("{}_by{}", self.name, 4 * fours), equals(&digit, fours));
            window.field(4 * fours, 4 * fours + length + 3).only_if(chosen)
        });
        let (choice, name) =
            (choices.fold(Addend::ZERO, Addend::or), format!("{}_near", self.name));
        let value = integers::sum(b, &name, 0, (0, (8 << length) - 1), [choice]);
        Window { value, low: 0, top: length + 3 }
    }

    /// Two `fields` of the window, after the rest of the shift.
    fn by_ones(
        &self,
        b: &mut Builder,
        window: Window,
        fields: [std::ops::Range<i32>; 2],
    ) -> [Addend; 2] {
        let digit = integers::bits(self.shift, 0..bits_for(self.most as usize + 1).min(2));
        let test = |by| (by, b.test(&format!("{}_by{by}", self.name), equals(&digit, by)));
        let tests = Vec::from_iter((0..=self.most.min(3)).map(test));
        fields.map(|field| {
            let choice =
                |&(by, chosen)| window.field(field.start + by, field.end + by).only_if(chosen);
            tests.iter().map(choice).fold(Addend::ZERO, Addend::or)
        })
    }
}

/// Whether `bits`, the lowest first, make `number`.
fn equals(bits: &[Logic], number: i32) -> Logic {
    let agrees =
        |(bit, place): (&Logic, i32)| bit.clone() ^ Logic::Constant(number >> place & 1 == 0);
    bits.iter().zip(0..).map(agrees).fold(Logic::TRUE, |all, bit| all & bit)
}
