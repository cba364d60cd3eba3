//! The real polynomial that passes through a row of intervals with the most room to spare.
//!
//! This is Remez's exchange. A *reference* is degree + 2 of the points, at which the polynomial
//! lies near the top and the bottom of the interval by turns, with the same margin at each. No
//! polynomial has more margin on those points, so a negative one proves that there is no fit. Else
//! the point with the least margin joins the reference, which lowers it, until the two nearly meet.
//!
//! Only the four operations of `f64` are used, so every computer proposes the same polynomial.

pub const MOST_DEGREE: usize = 3;

/// The coefficients, from the constant up.
pub type Polynomial = [f64; MOST_DEGREE + 1];

/// An interval at `x`. One of its ends may be infinite.
#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub low: f64,
    pub high: f64,
}

impl Point {
    fn is_finite(&self) -> bool {
        (self.high - self.low).is_finite()
    }

    /// The unit of its margin. A margin of 1 is the middle of a finite interval, so a point of the
    /// reference, whose margin is never more, cannot be too near its other end.
    fn unit(&self) -> f64 {
        if self.is_finite() { (self.high - self.low) / 2.0 } else { 0.5 }
    }
}

/// A point, and whether the polynomial is near its top.
type Contact = (Point, bool);

/// Rounding can make the exchange go round in a circle. It seldom needs a dozen steps.
const MOST_EXCHANGES: usize = 48;

/// A polynomial of `degree` within all of `points`, which are in order of x.
///
/// If too few are finite to make a reference, it goes through their middles and may miss the rest.
pub fn fit(points: &[Point], degree: usize) -> Option<Polynomial> {
    let finite: Vec<_> = points.iter().filter(|point| point.is_finite()).collect();
    if finite.len() < degree + 2 {
        let middles = finite.iter().map(|point| (point.x, point.low + point.unit()));
        return Some(interpolate(middles));
    }
    let spread = |rank: usize| *finite[rank * (finite.len() - 1) / (degree + 1)];
    let mut reference: Vec<Contact> =
        (0..degree + 2).map(|rank| (spread(rank), rank % 2 == 0)).collect();
    if level(&reference) > 1.0 {
        reference.iter_mut().for_each(|(_, is_top)| *is_top ^= true);
    }
    for _ in 0..MOST_EXCHANGES {
        let margin = level(&reference);
        if margin <= 0.0 {
            break;
        }
        let polynomial = interpolate(reference[1..].iter().map(|&contact| touch(contact, margin)));
        let (least, contact) = tightest(points, &polynomial);
        if least >= 0.95 * margin {
            return Some(polynomial);
        }
        exchange(&mut reference, contact);
    }
    None
}

/// Where a polynomial with `margin` passes a contact.
fn touch((point, is_top): Contact, margin: f64) -> (f64, f64) {
    let room = margin * point.unit();
    (point.x, if is_top { point.high - room } else { point.low + room })
}

/// The margin at which one polynomial makes every contact. There the highest divided difference,
/// which is linear in the margin, is 0.
fn level(reference: &[Contact]) -> f64 {
    let [at_0, at_1] = [0.0, 1.0].map(|margin| {
        let (_, differences) = newton(reference.iter().map(|&contact| touch(contact, margin)));
        differences[reference.len() - 1]
    });
    at_0 / (at_0 - at_1)
}

/// The least margin of `polynomial`, and where it is.
fn tightest(points: &[Point], polynomial: &Polynomial) -> (f64, Contact) {
    let mut tightest = (f64::INFINITY, (points[0], false));
    for point in points {
        let value = polynomial.iter().rev().fold(0.0, |sum, term| sum * point.x + term);
        let (below, above) = (value - point.low, point.high - value);
        if below.min(above) < tightest.0 * point.unit() {
            tightest = (below.min(above) / point.unit(), (*point, above < below));
        }
    }
    tightest
}

/// Puts `new` in the reference, so that tops and bottoms still come by turns.
fn exchange(reference: &mut Vec<Contact>, new: Contact) {
    let place = reference.partition_point(|(point, _)| point.x < new.0.x);
    let mut neighbours = place.saturating_sub(1)..reference.len().min(place + 1);
    match neighbours.find(|&rank| reference[rank].1 == new.1) {
        Some(rank) => reference[rank] = new,
        None => {
            reference.insert(place, new);
            reference.remove(if place == 0 { reference.len() - 1 } else { 0 });
        }
    }
}

type Row = [f64; MOST_DEGREE + 2];

/// The x of each point, and the divided differences of Newton's form.
fn newton(points: impl ExactSizeIterator<Item = (f64, f64)>) -> (Row, Row) {
    let (count, mut xs, mut differences) = (points.len(), Row::default(), Row::default());
    for (rank, point) in points.enumerate() {
        (xs[rank], differences[rank]) = point;
    }
    for order in 1..count {
        for rank in (order..count).rev() {
            differences[rank] =
                (differences[rank] - differences[rank - 1]) / (xs[rank] - xs[rank - order]);
        }
    }
    (xs, differences)
}

/// The polynomial of least degree through `points`.
fn interpolate(points: impl ExactSizeIterator<Item = (f64, f64)>) -> Polynomial {
    let (xs, differences) = newton(points);
    // Horner's rule on Newton's form: multiply by x - xs[rank], and add a difference.
    (0..=MOST_DEGREE).rev().fold(Polynomial::default(), |sum, rank| {
        std::array::from_fn(|power| match power {
            0 => differences[rank] - xs[rank] * sum[0],
            _ => sum[power - 1] - xs[rank] * sum[power],
        })
    })
}
