//! Finds room for the labels of a path's points.

use std::f64::consts::TAU;
use std::ops::Range;

type Pixel = (i32, i32);

/// Half the width of a character, and half its height.
const HALF_CHARACTER: Pixel = (4, 6);

/// The space between a label and its point.
const GAP: i32 = 7;

/// The least space between a label and a line.
const MARGIN: i32 = 2;

const DIRECTIONS: u32 = 16;

/// The rectangle that a label covers.
#[derive(Clone, Copy)]
struct Patch {
    centre: Pixel,
    half: Pixel,
}

impl Patch {
    /// How far it is from `other`, along the axis on which they are farther apart.
    fn distance(self, other: Self) -> i32 {
        let across = (self.centre.0 - other.centre.0).abs() - self.half.0 - other.half.0;
        across.max((self.centre.1 - other.centre.1).abs() - self.half.1 - other.half.1)
    }

    fn dot(centre: Pixel) -> Self {
        Self { centre, half: (0, 0) }
    }

    fn distance_to_line(self, from: Pixel, to: Pixel) -> i32 {
        let length = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1);
        let along =
            |i| (from.0 + (to.0 - from.0) * i / length, from.1 + (to.1 - from.1) * i / length);
        (0..=length).map(|i| self.distance(Self::dot(along(i)))).fold(i32::MAX, i32::min)
    }
}

/// Each label and its centre. Steps that stay on one spot share a label.
///
/// A label is nearest to its own point, and clear of the path, the other labels and, if it can be,
/// the rays from `origin`. Later points crowd together, so labels stop at the first with no room.
pub fn place(
    points: &[Pixel],
    names: &[&str],
    origin: Pixel,
    frame: (Range<i32>, Range<i32>),
) -> Vec<(String, Pixel)> {
    let steps: Vec<_> = points.iter().copied().zip(names.iter().copied()).collect();
    let mut placed: Vec<(String, Pixel, Patch)> = Vec::new();
    for group in steps.chunk_by(|a, b| a.0 == b.0) {
        let (point, first, last) = (group[0].0, group[0].1, group[group.len() - 1].1);
        let text = match group.len() {
            1 => first.into(),
            2 => format!("{first}, {last}"),
            _ => format!("{first} to {last}"),
        };
        let half = (HALF_CHARACTER.0 * text.chars().count() as i32, HALF_CHARACTER.1);
        let beside = |direction| {
            let (sin, cos) = (TAU * f64::from(direction) / f64::from(DIRECTIONS)).sin_cos();
            let reach = |half: i32, part: f64| {
                (f64::from(half + GAP) * part / sin.abs().max(cos.abs())) as i32
            };
            Patch { centre: (point.0 + reach(half.0, cos), point.1 + reach(half.1, sin)), half }
        };
        let to_path = |patch: Patch| {
            let lines = points.windows(2).map(|ends| patch.distance_to_line(ends[0], ends[1]));
            lines.fold(GAP, i32::min)
        };
        let is_free = |&patch: &Patch| {
            let (x, y) = patch.centre;
            let square = |(px, py): Pixel| (px - x).pow(2) + (py - y).pow(2);
            [x - half.0, x + half.0].iter().all(|x| frame.0.contains(x))
                && frame.1.contains(&y)
                && to_path(patch) >= MARGIN
                && points.iter().all(|&other| square(other) >= square(point))
                && placed.iter().all(|&(_, spot, other)| {
                    patch.distance(other) > 2 * MARGIN && patch.distance(Patch::dot(spot)) > GAP
                })
        };
        let room = |&patch: &Patch| {
            let others = points.iter().filter(|&&other| other != point);
            let rays = points.iter().map(|&end| patch.distance_to_line(origin, end));
            let to_others =
                others.map(|&other| patch.distance(Patch::dot(other))).fold(4 * GAP, i32::min);
            (rays.fold(MARGIN, i32::min), to_path(patch) + to_others)
        };
        let Some(patch) = (0..DIRECTIONS).map(beside).filter(is_free).max_by_key(room) else {
            break;
        };
        placed.push((text, point, patch));
    }
    placed.into_iter().map(|(text, _, patch)| (text, patch.centre)).collect()
}
