//! A fit as steps, which give the bits of [`Fit::evaluate`] but for its limits.

use briggs_fit::{Fit, Fold};

use super::integers::{self, Extremes, bits_for, column, constant, field, reflected, unsigned};
use super::segments::{self, Place};
use crate::describe::builder::Builder;
use crate::describe::value::{Addend, Value};
use crate::program::{Logic, Operand};
use crate::request::Multiplier;

/// The most terms that one step adds. Four keep an iCE40 above 100 MHz.
pub const TERMS: usize = 4;

/// `factor` · `offset` / 2^`offset_bits`, as rows of adders make it. Each row drops its low bits.
///
/// A negative factor is inverted before and after. Each row is then at least the sum of all those
/// below it, so the product never moves against the offset, whatever is dropped.
pub fn product_of_rows(factor: i64, mut offset: i64, offset_bits: u32) -> i64 {
    let (sign, mut total) = (factor >> 63, 0);
    while offset != 0 {
        total += (factor ^ sign) >> (offset_bits - offset.trailing_zeros());
        offset &= offset - 1;
    }
    total ^ sign
}

/// The argument of a fit, which is counted from 0.
#[derive(Clone, Copy)]
pub struct Count {
    /// An integer.
    pub value: Value,
    /// The count is this much more.
    pub bias: i64,
    /// How many arguments there are.
    pub total: usize,
}

impl Count {
    /// The same count less `origin`, in a register of its own.
    fn moved(self, b: &mut Builder, name: &str, origin: i64) -> Value {
        let extremes = (-origin, self.total as i64 - 1 - origin);
        integers::sum(b, name, 0, extremes, [self.value.term(), constant(self.bias - origin)])
    }

    /// Its distance from the point half way to `mirror`, and whether it lies below that.
    pub fn folded(self, b: &mut Builder, name: &str, mirror: u32) -> (Self, Logic) {
        let (lower, upper) = (i64::from(mirror / 2), i64::from(mirror.div_ceil(2)));
        let mut centred = self.value;
        if self.bias != upper {
            b.step("centre", "Measure the argument from a centre of symmetry");
            centred = self.moved(b, &format!("{name}_centred"), upper);
        }
        b.step("fold", "Take the distance from the centre");
        let below = b.test(&format!("{name}_below"), centred.negative());
        let farthest = lower.max(self.total as i64 - 1 - upper);
        let addends = reflected(centred.term(), below, lower - upper);
        let value = integers::sum(b, &format!("{name}_distance"), 0, (0, farthest), addends);
        let below = b.remember(&format!("{name}_was_below"), centred.negative());
        (Self { value, bias: 0, total: farthest as usize + 1 }, below)
    }
}

/// A value, and the extremes of its raw integer.
#[derive(Clone, Copy)]
pub struct Bounded {
    pub value: Value,
    pub extremes: Extremes,
}

impl Bounded {
    pub fn sum(
        b: &mut Builder,
        name: &str,
        frac: i32,
        extremes: Extremes,
        addends: impl IntoIterator<Item = Addend>,
    ) -> Self {
        Self { value: integers::sum(b, name, frac, extremes, addends), extremes }
    }

    /// The extremes once it is cut to `frac` fraction bits.
    pub fn extremes_at(self, frac: i32) -> Extremes {
        let dropped = self.value.frac - frac;
        (self.extremes.0 >> dropped, self.extremes.1 >> dropped)
    }
}

/// The result, which has `frac` fraction bits once any more that it has are dropped.
pub fn evaluate(b: &mut Builder, name: &str, mut count: Count, fit: &Fit, frac: i32) -> Bounded {
    let mut odd_folds = Vec::new();
    for (number, &Fold { mirror, sum, .. }) in (1..).zip(&fit.folds) {
        let (distance, below) = count.folded(b, &format!("{name}{number}"), mirror);
        odd_folds.extend(sum.map(|sum| (number, sum, below)));
        count = distance;
    }
    // Only the low bits are read, but no table is read straight from a port.
    let length = bits_for(count.total);
    if count.bias % (1 << length) != 0 || b.now() == 0 {
        b.step("count", "Count the argument from the least");
        count.value = count.moved(b, &format!("{name}_count"), 0);
    }
    let place = segments::locate(b, name, count.value, length, fit);
    let mut result = Horner { name, fit, place, frac: frac + fit.shape.guard_bits as i32 }.run(b);
    for (number, sum, below) in odd_folds.into_iter().rev() {
        b.step("unfold", "Below the centre, turn the result upside down");
        let (below, (low, high)) =
            (b.test(&format!("{name}_below"), below), result.extremes_at(frac));
        let extremes = (low.min(sum - high), high.max(sum - low));
        let addends = reflected(result.value.term(), below, sum);
        result = Bounded::sum(b, &format!("{name}{number}_unfolded"), frac, extremes, addends);
    }
    result
}

struct Horner<'a> {
    name: &'a str,
    fit: &'a Fit,
    place: Place,
    /// Of every coefficient and sum.
    frac: i32,
}

/// A factor for rows of adders: a number that is not negative, and whether it is another inverted.
struct Factor {
    size: Bounded,
    is_inverted: Logic,
}

impl Horner<'_> {
    fn run(&self, b: &mut Builder) -> Bounded {
        let degree = self.fit.shape.degree;
        b.step("look_up", "Look up the highest coefficient of the segment");
        if degree == 0 {
            return self.coefficient(b, 0);
        }
        if b.request.multiplier == Multiplier::Dsp {
            return self.in_blocks(b);
        }
        let mut factor = self.highest_factor(b);
        for power in (1..degree).rev() {
            let sum = self.by_rows(b, &factor, power);
            factor = self.factor(b, sum, power);
        }
        self.by_rows(b, &factor, 0)
    }

    fn named(&self, kind: &str, power: usize) -> String {
        format!("{}_{kind}{power}", self.name)
    }

    fn look_up(&self, b: &mut Builder, name: &str, frac: i32, entries: &[i64]) -> Bounded {
        let key = b.index(&format!("{name}_key"), &self.place.segment);
        let extremes = integers::extremes(entries.iter().copied());
        Bounded::sum(b, name, frac, extremes, [column(&key, entries)])
    }

    /// Each is read in the step before it is needed, as a segment's number is less to carry along.
    fn coefficient(&self, b: &mut Builder, power: usize) -> Bounded {
        self.look_up(b, &self.named("c", power), self.frac, &self.fit.coefficients[power])
    }

    /// Of the sum that the coefficient of `power` joins. A product lies between 0 and its factor.
    fn extremes(&self, power: usize) -> Extremes {
        let columns = &self.fit.coefficients[power..];
        integers::extremes((0..columns[0].len()).flat_map(|segment| {
            columns.iter().rfold([0, 0], |[low, high], column| {
                [column[segment] + low.min(0), column[segment] + high.max(0)]
            })
        }))
    }

    /// The coefficient of `power` plus the terms of `product`, of which the first may be inverted.
    fn add(
        &self,
        b: &mut Builder,
        power: usize,
        mut product: Vec<Addend>,
        invert: Logic,
    ) -> Bounded {
        product.push(self.coefficient(b, power).value.term());
        b.step("add", &format!("Add the coefficient of power {power}"));
        product[0] = product[0].clone().minus_if(b.test(&self.named("inverted", power), invert));
        Bounded::sum(b, &self.named("sum", power), self.frac, self.extremes(power), product)
    }

    fn in_blocks(&self, b: &mut Builder) -> Bounded {
        let (degree, (from, places)) = (self.fit.shape.degree, self.place.offset.clone());
        let (bits, name) = (places.len() as i32, format!("{}_offset", self.name));
        let offset = integers::sum(b, &name, bits, (0, (1 << bits) - 1), [field(from, places)]);
        let highest = self.coefficient(b, degree);
        (0..degree).rfold(highest, |sum, power| {
            b.step("multiply", "Multiply by the offset");
            let product = multiply(b, &self.named("product", power), [sum.value, offset]);
            self.add(b, power, vec![product.term()], Logic::FALSE)
        })
    }

    /// The table holds it ready inverted.
    fn highest_factor(&self, b: &mut Builder) -> Factor {
        let degree = self.fit.shape.degree;
        let entries = self.fit.coefficients[degree].iter();
        let (sizes, signs): (Vec<_>, Vec<_>) = entries.map(|it| (it ^ it >> 63, it >> 63)).unzip();
        let is_inverted = match self.look_up(b, &self.named("sign", degree), 0, &signs) {
            Bounded { value, extremes: (-1, 0) } => value.negative(),
            signs => Logic::Constant(signs.extremes.0 < 0),
        };
        Factor { size: self.look_up(b, &self.named("c", degree), self.frac, &sizes), is_inverted }
    }

    fn factor(&self, b: &mut Builder, sum: Bounded, power: usize) -> Factor {
        let (low, high) = sum.extremes;
        if low >= 0 {
            return Factor { size: sum, is_inverted: Logic::FALSE };
        }
        b.step("invert", "Invert the sum if it is negative");
        let negative = if high < 0 { Logic::TRUE } else { sum.value.negative() };
        let addend = sum.value.term().minus_if(b.test(&self.named("low", power), negative.clone()));
        let size =
            Bounded::sum(b, &self.named("size", power), self.frac, (0, high.max(!low)), [addend]);
        Factor { size, is_inverted: b.remember(&self.named("inverted", power), negative) }
    }

    /// The coefficient of `power` plus [`product_of_rows`]. Rows of like length are added first.
    fn by_rows(&self, b: &mut Builder, factor: &Factor, power: usize) -> Bounded {
        let (Bounded { value, extremes: (_, greatest) }, (from, places)) =
            (factor.size, self.place.offset.clone());
        b.step("multiply", "For each bit that is set in the offset, add a shifted copy");
        let mut rows = Vec::new();
        for (shift, bit) in (1..).zip(integers::bits(from, places).into_iter().rev()) {
            if greatest >> shift > 0 {
                rows.push((shift, b.test(&format!("{}_offset{shift}", self.name), bit)));
            }
        }
        let mut number = 0..;
        let mut partial = |b: &mut Builder, greatest, addends: Vec<Addend>| {
            let name = format!("{}_{}", self.named("rows", power), number.next().expect("endless"));
            Bounded::sum(b, &name, self.frac, (0, greatest), addends)
        };
        let mut sums = Vec::from_iter(rows.rchunks(TERMS).map(|group| {
            let row = |(place, &(shift, set))| match place {
                0 => unsigned(value, shift).only_if(set),
                _ => unsigned(value, shift).bypassed_unless(set),
            };
            let most = group.iter().map(|row| greatest >> row.0).sum();
            partial(b, most, group.iter().rev().enumerate().map(row).collect())
        }));

        let terms = |sums: &[Bounded]| Vec::from_iter(sums.iter().map(|it| unsigned(it.value, 0)));
        while sums.len() > if factor.is_inverted == Logic::FALSE { TERMS - 1 } else { 1 } {
            b.step("gather", "Add up the partial products");
            let most = |group: &[Bounded]| group.iter().map(|sum| sum.extremes.1).sum();
            sums = sums.chunks(TERMS).map(|group| partial(b, most(group), terms(group))).collect();
        }
        let product = if sums.is_empty() { vec![Addend::ZERO] } else { terms(&sums) };
        self.add(b, power, product, factor.is_inverted.clone())
    }
}

/// The whole product, in a register that a DSP block can take for its own.
pub fn multiply(b: &mut Builder, name: &str, factors: [Value; 2]) -> Value {
    let (frac, width) =
        (factors[0].frac + factors[1].frac, factors[0].width() + factors[1].width());
    let product = Addend::raw(Operand::Product(factors.map(|factor| factor.register)));
    integers::sum(b, name, frac, (0, i64::MAX >> (64 - width)), [product])
}
