//! The sine and cosine of an angle in turns from two fits over an eighth of a turn, and a mixer.

use briggs_fit::Fit;

use super::integers::{self, constant, field, reflected};
use super::polynomial::{Bounded, Count, evaluate, multiply};
use super::{end, part, start};
use crate::describe::bound::under;
use crate::describe::builder::Builder;
use crate::describe::value::{Addend, Value};
use crate::program::{Condition, Logic, Program};
use crate::real::two_to;
use crate::request::{Octant, Request};

/// The fraction bits that a mixer's sums have below the last place of its results.
const MIXER_GUARD_BITS: i32 = 6;

/// The factors of an iCE40's DSP block have this many bits. Up to `MOST_TAIL_BITS` more of a sine
/// take a few adders, where they would otherwise take a second block.
const BLOCK_BITS: i32 = 16;
const MOST_TAIL_BITS: i32 = 3;

/// How far a mixer's sine or cosine may be from the truth, in its own last places.
pub const MIXER_TOLERANCE: f64 = 1.625;

/// The error of a mixer, in ULP. A last place of the sine moves a product by at most 1/8, and a
/// result has two products. Each of those is the sum of up to five terms that drop under one guard
/// unit: ten units in all, which are centred on 0. Rounding adds 1/2.
pub const MIXER_ERROR: f64 = 2.0 * MIXER_TOLERANCE / 8.0
    + (MOST_TAIL_BITS + 2) as f64 / (1 << MIXER_GUARD_BITS) as f64
    + 0.5;

/// The sizes of the sine and the cosine, each with whether it is negative, and a bound on both.
/// They are for the step that this starts.
fn sizes(
    b: &mut Builder,
    angle: Value,
    octant: Octant,
    fits: &[Fit],
) -> ([(Addend, Condition); 2], i64) {
    let (length, frac) = (octant.phase_bits as i32 - 3, octant.frac as i32);
    let (odd, quarter, half) = (angle.bit(-3), angle.bit(-2), angle.bit(-1));
    let within = field(angle, angle.frac - 3 - length..angle.frac - 3);
    let (total, is_odd) = (octant.distances(), b.test("odd", odd.clone()));
    let farthest = total as i64 - 1;
    let value = integers::sum(b, "distance", 0, (0, farthest), reflected(within, is_odd, farthest));
    let swapped = b.remember("swapped", odd ^ quarter.clone());
    let signs =
        [b.remember("sin_negative", half.clone()), b.remember("cos_negative", half ^ quarter)];

    let count = Count { value, bias: 0, total };
    let [near, far] = [("near", &fits[0]), ("far", &fits[1])]
        .map(|(name, fit)| b.beside(0, |b| evaluate(b, name, count, fit, frac)));
    b.step("unfold", "Swap the two and give them their signs, as the octant asks");
    let swapped = b.test("swapped", swapped);
    let mut result = |name, [own, other]: [Bounded; 2], negative: &Logic| {
        (
            Addend::choose(swapped, other.value.term(), own.value.term()),
            b.test(name, negative.clone()),
        )
    };
    let sin = result("sin_negative", [near, far], &signs[0]);
    let cos = result("cos_negative", [far, near], &signs[1]);
    ([sin, cos], near.extremes_at(frac).1.max(far.extremes_at(frac).1))
}

/// `fits` have the sine and the cosine of the distance from the nearest axis.
pub fn octants(request: &Request, octant: Octant, fits: &[Fit]) -> Program {
    let mut b = start(request);
    let angle = b.argument("angle");
    let ([sin, cos], most) = sizes(&mut b, angle, octant, fits);
    let parts = [("sin", sin), ("cos", cos)].map(|(name, (size, negative))| {
        let (frac, addends) = (octant.frac as i32, reflected(size, negative, 0));
        let value = integers::sum(&mut b, &format!("{name}_signed"), frac, (-most, most), addends);
        part(&b, name, value, true)
    });
    end(b, &parts, Logic::FALSE)
}

/// A sine or cosine: a head for a DSP block, the bits below it, and then a bit that is always set.
/// With that half of a last place it is negated by inverting, and it never reaches 1.
#[derive(Clone, Copy)]
struct Coefficient {
    head: Value,
    tail: Value,
    tail_bits: i32,
}

impl Coefficient {
    /// The product with the head, and with the rest.
    fn times(self, b: &mut Builder, name: &str, x: Value) -> [Value; 2] {
        let (last, frac) = (self.tail.frac, b.output.frac() as i32 + MIXER_GUARD_BITS);
        let mut rows = vec![x.shifted(last + 1)];
        for (place, bit) in (0..).zip(integers::bits(self.tail, 0..self.tail_bits)) {
            let set = b.test(&format!("{name}_bit{place}"), bit);
            rows.push(x.shifted(last - place).bypassed_unless(set));
        }
        let bound = two_to(x.top() - self.head.frac) + rows.len() as f64 * two_to(-frac);
        let rest = b.fresh(&format!("{name}_rest"), frac, bound);
        [multiply(b, name, [x, self.head]), b.set(rest, rows)]
    }
}

/// `rotate_turns`, as a complex product. The `fits` are half of a last place short.
pub fn mixer(request: &Request, octant: Octant, fits: &[Fit]) -> Program {
    let mut b = start(request);
    let [re, im, angle] = ["re", "im", "angle"].map(|name| b.argument(name));
    let (frac, excess) = (octant.frac as i32, octant.frac as i32 + 1 - BLOCK_BITS);
    let tail_bits = if (1..=MOST_TAIL_BITS).contains(&excess) { excess } else { 0 };
    let ([sin, cos], _) = sizes(&mut b, angle, octant, fits);
    let [sin, cos] = [("sin", sin), ("cos", cos)].map(|(name, (size, negative))| {
        let head = b.fresh(&format!("{name}_head"), frac - tail_bits, under(0));
        let tail = b.fresh(&format!("{name}_tail"), frac, under(tail_bits - frac));
        let [head, tail] = [head, tail].map(|it| b.set(it, [size.clone().minus_if(negative)]));
        Coefficient { head, tail, tail_bits }
    });
    let [x, y] = [("x", re), ("y", im)].map(|(name, argument)| {
        let copy = b.fresh(name, argument.frac, argument.bound);
        b.set(copy, [argument.term()])
    });

    b.step("multiply", "Multiply each part by the sine and by the cosine");
    let products = [("x_cos", x, cos), ("y_sin", y, sin), ("x_sin", x, sin), ("y_cos", y, cos)]
        .map(|(name, part, coefficient)| coefficient.times(&mut b, name, part));
    b.step("combine", "Add the products, and half of a last place for the rounding");
    let (last_place, frac) = (two_to(-(b.output.frac() as i32)), products[0][1].frac);
    let bound = 1.5 * two_to(x.top()) + 2.0 * last_place;
    // What the terms drop cancels on average in a difference, and is made up in a sum.
    let halves = [("re", 0, Condition::Always, 0), ("im", 2, Condition::Never, tail_bits + 2)];
    let halves = halves.map(|(name, first, minus, dropped)| {
        let ([head, rest], [other_head, other_rest]) = (products[first], products[first + 1]);
        let heads = b.fresh(&format!("{name}_heads"), frac, bound + 2.0 * rest.size());
        let rests = b.fresh(&format!("{name}_rests"), frac, 2.0 * rest.size() + last_place);
        let half = constant((1 << (MIXER_GUARD_BITS - 1)) + i64::from(dropped));
        let heads = b.set(heads, [head.term(), other_head.term().minus_if(minus)]);
        (name, heads, b.set(rests, [rest.term(), other_rest.term().minus_if(minus), half]))
    });
    b.step("total", "Add the products of the low bits");
    let parts = halves.map(|(name, heads, rests)| {
        let total = b.add(heads, bound, rests.term());
        part(&b, name, total, true)
    });
    end(b, &parts, Logic::FALSE)
}
