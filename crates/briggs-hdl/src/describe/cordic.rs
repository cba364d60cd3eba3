//! Runs of CORDIC steps, each with its error bound. An ulp here is the last place of a register.

use std::f64::consts::SQRT_2;

use cordic_core::Coordinates::{self, Circular, Hyperbolic, Linear};

use super::builder::Builder;
use super::ledger::Ledger;
use super::reduce::{Residual, Unit};
use super::value::{Addend, Value};
use crate::program::{Condition, Logic};
use crate::real::{self, Real, two_to};

/// The shifts from `first` to `last`, with the hyperbolic repeats.
pub fn shifts(system: Coordinates, first: i32, last: i32) -> Vec<i32> {
    let all = (0..).map(|step| system.shift(step) as i32);
    all.skip_while(|&shift| shift < first).take_while(|&shift| shift <= last).collect()
}

fn angle_name(system: Coordinates, shift: i32) -> String {
    match system {
        Circular => format!("atan 2^-{shift}"),
        Hyperbolic => format!("atanh 2^-{shift}"),
        _ => format!("2^-{shift}"),
    }
}

/// A vector under circular rotation.
#[derive(Clone, Copy)]
pub struct Vector {
    pub x: Value,
    pub y: Value,
    /// A bound on the length that it would have with exact arithmetic.
    pub length: f64,
    /// Its distance from that exact vector.
    pub slip: f64,
}

impl Vector {
    /// (x, x), with y in a new register.
    pub fn diagonal(b: &mut Builder, x: Value) -> Self {
        b.step("diagonal", "Start from the middle of the first quadrant");
        let y = b.fresh("y", x.frac, x.bound);
        Self { x, y: b.set(y, [x.term()]), length: SQRT_2 * x.size(), slip: 0.0 }
    }

    /// One step. It scales the slip by its gain, and drops under an ulp from each part.
    pub fn turn(&mut self, b: &mut Builder, shift: i32, clockwise: Condition) {
        let (Self { x, y, .. }, gain) = (*self, two_to(-shift).hypot(1.0));
        self.length *= gain;
        self.slip = self.slip * gain + if shift > 0 { SQRT_2 * x.ulp() } else { 0.0 };
        self.x = b.add(x, self.length + self.slip, y.shifted(shift).minus_if(!clockwise));
        self.y = b.add(y, self.length + self.slip, x.shifted(shift).minus_if(clockwise));
    }

    /// Turns by `angle`, and returns the error that the angle left over causes.
    pub fn rotate(
        &mut self,
        b: &mut Builder,
        mut angle: Residual,
        unit: Unit,
        shifts: &[i32],
    ) -> Ledger {
        for &shift in shifts {
            b.step("rotate", &format!("Turn by {}", angle_name(Circular, shift)));
            let clockwise = angle.approach(b, real::angle(Circular, shift) * unit.per_radian(), 0);
            self.turn(b, shift, clockwise);
        }
        angle.error() * unit.radians()
    }

    /// Turns by `odd` + 2 `half` quarter turns. Inverting in place of negating costs an ulp but no
    /// adder, and makes the quadrants exact mirrors once the result is rounded.
    pub fn unfold(&mut self, b: &mut Builder, odd: Logic, half: Logic) {
        b.step("unfold", "Move to the quadrant of the angle");
        let (swap, Self { x, y, .. }) = (b.test("swapped", odd.clone()), *self);
        let (left, low) = (b.test("left", odd ^ half.clone()), b.test("low", half));
        self.slip += SQRT_2 * x.ulp();
        let bound = self.length + self.slip;
        self.x = b.set(x.within(bound), [Addend::choose(swap, y.term(), x.term()).minus_if(left)]);
        self.y = b.set(y.within(bound), [Addend::choose(swap, x.term(), y.term()).minus_if(low)]);
    }
}

/// Multiplies `values` by 1 / `gain`, as a power of two times factors 1 ± 2^-k, each of which is one
/// adder. `error` is theirs, and comes back with that of the factors and of an ulp for each.
pub fn remove_gain<const N: usize>(
    b: &mut Builder,
    mut values: [Value; N],
    gain: Real,
    mut error: Ledger,
) -> ([Value; N], Ledger) {
    let exponent = -gain.to_num::<f64>().log2().round() as i32;
    let mut left = if exponent < 0 { gain >> -exponent } else { gain << exponent };
    values = values.map(|value| value.scaled(exponent));
    error = error * two_to(exponent);
    while (left - Real::ONE).abs() > real::tangent(b.precision.steps + 2) {
        let (excess, shrink) = ((left - Real::ONE).abs(), left > Real::ONE);
        let after =
            |shift: i32| if shrink { left - (left >> shift) } else { left + (left >> shift) };
        let near = (-excess.int_log2()).max(2);
        let shift = (near - 1..=near + 1).min_by_key(|&shift| (after(shift) - Real::ONE).abs());
        let shift = shift.expect("the range is not empty");
        left = after(shift);

        let (sign, minus) = if shrink { ('-', Condition::Always) } else { ('+', Condition::Never) };
        b.step("gain", &format!("Remove the gain: multiply by 1 {sign} 2^-{shift}"));
        let factor = 1.0 + if shrink { -two_to(-shift) } else { two_to(-shift) };
        error = error * factor + Ledger::vector(values[0].ulp());
        values = values.map(|value| {
            b.add(value, value.size() * factor + value.ulp(), value.shifted(shift).minus_if(minus))
        });
    }
    let relative = ((left - Real::ONE) / left).abs().to_num::<f64>();
    (values, error + Ledger::steps(relative * (values[0].size() + error.total())))
}

/// Hyperbolic rotation along the diagonals, where x + y and x - y each step on their own:
/// p' = p (1 ± 2^-i). Multiplies the first of `starts` by e^r and a second by e^-r, for |r| ≤ 0.56.
/// Each comes with its error.
pub fn exponentials<const N: usize>(
    b: &mut Builder,
    mut r: Residual,
    unit: Unit,
    starts: [Real; N],
) -> [(Value, Ledger); N] {
    let shifts = shifts(Hyperbolic, 2, b.precision.steps);
    let (gain, reach) =
        (real::gain(Hyperbolic, &shifts), (r.value.size() + r.drift) * unit.radians());
    let mut values: [_; N] = std::array::from_fn(|at| {
        let (start, frac) = (starts[at] / gain, b.precision.vector);
        b.load(["x", "y"][at], frac, start.to_num::<f64>() + two_to(-frac), Addend::constant(start))
    });
    let mut slip = values[0].ulp() / 2.0;
    for shift in shifts {
        b.step("grow", &format!("Turn along the hyperbola by {}", angle_name(Hyperbolic, shift)));
        let mut shrink = r.approach(b, real::angle(Hyperbolic, shift) * unit.per_radian(), 0);
        slip = slip * (1.0 + two_to(-shift)) + values[0].ulp();
        for value in &mut values {
            let bound = value.size() * (1.0 + two_to(-shift)) + value.ulp();
            *value = b.add(*value, bound, value.shifted(shift).minus_if(shrink));
            shrink = !shrink;
        }
    }
    std::array::from_fn(|at| {
        let size = starts[at].to_num::<f64>() * reach.exp();
        let error = (r.error() * unit.radians()).exponentiated() * size + Ledger::vector(slip);
        (values[at].within(values[at].size().min(size + error.total())), error)
    })
}

/// A run that drives y to zero and gathers the angle in z.
///
/// After the steps that turn, y/x is so small that it stands for its angle, and x hardly moves. So
/// x is frozen, and the rest are linear steps: a division.
pub struct Vectoring {
    pub system: Coordinates,
    pub x: Value,
    pub y: Value,
    pub z: Value,
    /// What z gains for an angle of one radian.
    pub scale: Real,
    /// Bounds on the length, in the norm of the system, and on the size of the angle.
    pub shortest: f64,
    pub longest: f64,
    pub widest: f64,
    /// The shifts of the steps that turn.
    pub turns: Vec<i32>,
}

/// x is the length times the gain of the turns, and z has gained the angle.
pub struct Vectored {
    pub x: Value,
    pub z: Value,
    pub x_error: Ledger,
    pub z_error: Ledger,
}

impl Vectoring {
    pub fn run(mut self, b: &mut Builder) -> Vectored {
        let (ulp, circular) = (self.x.ulp(), self.system == Circular);
        // The bound on the angle is `widest` with exact arithmetic, and `strayed` more without.
        let (mut slip, mut strayed, mut rounded) = (0.0, 0.0, 0.0);
        for shift in self.turns.clone() {
            let (size, tangent) = (real::angle(self.system, shift).to_num::<f64>(), two_to(-shift));
            let gain = (1.0 + if circular { tangent } else { -tangent } * tangent).sqrt();
            (self.shortest, self.longest) = (self.shortest * gain, self.longest * gain);
            self.widest = size.max(self.widest - size);
            // The cap keeps the widths finite at sizes that are far too short.
            let angle = |strayed: f64| (self.widest + strayed).min(2.0);
            // An ulp in x and in y moves a vector at angle φ by at most e^φ ulps, along it or across.
            // Second order: a move d across a length r also changes that by up to d²/r. With φ < 1
            // and r > 1/3, d/r is under 9 ulps. The angle's own term, (d/r)², is under one more.
            let dropped = if shift > 0 { ulp * angle(strayed).exp() } else { 0.0 };
            slip = slip * gain + dropped;
            strayed += dropped / (self.shortest - slip).max(0.1);
            let (length, angle) = (self.longest + slip, angle(strayed));
            let bounds =
                if circular { [1.0, angle.min(1.0)] } else { [angle.cosh(), angle.sinh()] };
            rounded += self.step(b, self.system, shift, bounds.map(|factor| factor * length));
        }

        // x is the length times the cosine of the angle left, and 1 - cos φ < cosh φ - 1.
        let sag = |angle: f64| 2.0 * (angle / 2.0).sinh().powi(2) * (self.longest + slip);
        let (ideal, angle) = (self.widest, (self.widest + strayed).min(1.0));
        let x_error =
            Ledger::steps(sag(ideal)) + Ledger::vector(slip + (sag(angle) - sag(ideal)).abs());

        // |tan φ - φ| and |tanh φ - φ| are under φ³/2 for φ ≤ 1/2.
        let bend = angle.powi(3) / 2.0;
        let (mut ratio, mut excess) = (if circular { ideal.tan() } else { ideal }, strayed * 1.3);
        let least_x = (self.shortest - x_error.total()).max(0.1);
        // Hyperbolic steps leave a little over their last angle, so that shift comes again.
        let first = self.turns.last().expect("a run has a step") + i32::from(circular);
        for shift in first..=b.precision.steps {
            ratio = two_to(-shift).max(ratio - two_to(-shift));
            (excess, strayed) = (excess + ulp / least_x, strayed + ulp / least_x);
            rounded += self.step(b, Linear, shift, [0.0, self.x.size() * (ratio + excess)]);
        }
        let angle_error = Ledger::steps(ratio + bend) + Ledger::vector(excess + strayed);
        let z_error = angle_error * self.scale.to_num::<f64>() + Ledger::angle(rounded);
        Vectored { x: self.x, z: self.z, x_error, z_error }
    }

    /// One step, after which x and y are within `bounds`. Returns the rounding of its angle.
    fn step(&mut self, b: &mut Builder, system: Coordinates, shift: i32, bounds: [f64; 2]) -> f64 {
        let Self { x, y, z, .. } = *self;
        let kind = if system == Linear { "divide" } else { "vector" };
        b.step(kind, &format!("Turn towards the axis by {}", angle_name(system, shift)));
        // A run that starts at shift 0 starts in the first quadrant.
        let below = b.test("y_negative", y.negative() & Logic::Constant(shift > 0));
        if system != Linear {
            let minus = if system == Circular { below } else { !below };
            self.x = b.add(x, bounds[0], y.shifted(shift).minus_if(minus));
        }
        self.y = b.add(y, bounds[1], x.shifted(shift).minus_if(!below));
        let size = real::angle(system, shift) * self.scale;
        let error = real::rounding_error(size, z.frac) * z.ulp();
        let bound = z.size() + size.to_num::<f64>() + error;
        self.z = b.add(z, bound, Addend::constant(size).minus_if(below));
        error
    }
}
