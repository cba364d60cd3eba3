//! Arguments worth trying: edges, the seams of each reduction, and seeded values.

use briggs::dynamic::{Format, Function, Method};
use dashu_int::IBig;
use fastrand::Rng;

use crate::Case;
use crate::oracle::{Real, integer, limits, to_raw, wrap};

/// A generator whose seed depends only on what it is for.
pub fn rng(purpose: &str) -> Rng {
    Rng::with_seed(
        purpose
            .bytes()
            .fold(1624, |seed: u64, byte| seed.wrapping_mul(131).wrapping_add(byte.into())),
    )
}

/// The raw values nearest to ±`value` and their neighbours, where they fit.
pub fn around(value: &Real, format: Format) -> impl Iterator<Item = i128> + use<> {
    let nearest = (value.clone() << format.frac() as isize).round().to_int().value();
    [-1, 0, 1].into_iter().flat_map(move |step| {
        let raw: IBig = &nearest + step;
        [to_raw(&raw, format), to_raw(&-raw, format)].into_iter().flatten()
    })
}

/// 0, ±1/2, ±1, ±2 and the limits, with their neighbours.
pub fn edges(format: Format) -> Vec<i128> {
    let (least, greatest) = limits(format);
    let mut edges = vec![least, least.wrapping_add(1), greatest.wrapping_sub(1), greatest];
    for halves in [0, 1, 2, 4] {
        edges.extend(around(&(Real::from(halves) >> 1), format));
    }
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// Where a reduction changes its octave, quadrant or table cell, or a result starts to overflow.
pub fn seams(format: Format) -> Vec<i128> {
    let int = |n: u32| Real::from(n).with_precision(200).value();
    let (ln_2, quarter_pi) = (int(2).ln(), Real::pi(200) >> 2);
    let top = format.bits() - format.frac();
    let mut points = vec![int(256), &ln_2 * int(format.frac() + 1), int(format.frac() + 1)];
    points.extend((1..=9).flat_map(|k| [(&ln_2 * int(k)) >> 1, &quarter_pi * int(k), int(k) >> 3]));
    points.extend((top.saturating_sub(1)..=top + 1).flat_map(|k| [&ln_2 * int(k), int(k)]));
    points.extend(
        [1, 63, 129, 255]
            .into_iter()
            .flat_map(|j| [int(j) >> 7, (&ln_2 * int(j)) >> 7, (&quarter_pi * int(j)) >> 6]),
    );
    points.extend(
        (0..format.bits())
            .step_by(format.bits().div_ceil(16) as usize)
            .map(|k| (int(1) << k as isize) >> format.frac() as isize),
    );
    points.iter().flat_map(|point| around(point, format)).collect()
}

/// A raw value drawn evenly from the whole format.
pub fn uniform(rng: &mut Rng, format: Format) -> i128 {
    wrap(rng.i128(..), format)
}

/// A raw value of at most `bits` bits, and of either sign if the format has one.
pub fn of_size(rng: &mut Rng, format: Format, bits: u32) -> i128 {
    let size =
        rng.u128(..).unbounded_shr(128 - bits.min(format.bits() - u32::from(format.is_signed())))
            as i128;
    if format.is_signed() && rng.bool() { !size } else { size }
}

/// A raw value of any magnitude. Half are between 1/8 and 128, where most functions are lively.
pub fn any_magnitude(rng: &mut Rng, format: Format) -> i128 {
    let bits = if rng.bool() {
        rng.u32(0..=format.bits())
    } else {
        (format.frac() + rng.u32(0..=10)).saturating_sub(3)
    };
    of_size(rng, format, bits)
}

/// An exponent for `powi`, small as often as not. It has no more bits than `format`, so that a
/// number of that format can [carry](crate::whole) it.
pub fn exponent(rng: &mut Rng, format: Format) -> i128 {
    let most = format.bits().min(32);
    let most = if rng.bool() { most.min(4) } else { most };
    (rng.i32(..) >> rng.u32(32 - most..32)).into()
}

/// `count` seeded cases, each argument drawn by `draw`.
pub fn seeded(
    function: Function,
    input: Format,
    output: Format,
    count: usize,
    mut draw: impl FnMut(&mut Rng) -> i128,
) -> Vec<Case> {
    let mut rng = rng(&format!("{} {input} {output}", function.name()));
    let mut case = |_| {
        let raw = std::array::from_fn(|i| match (function, i) {
            (Function::Powi, 1) => exponent(&mut rng, input),
            _ if i < function.arguments() => draw(&mut rng),
            _ => 0,
        });
        Case { function, input, output, raw }
    };
    (0..count).map(&mut case).collect()
}

/// `count` seeded cases of every magnitude.
pub fn scattered(function: Function, input: Format, output: Format, count: usize) -> Vec<Case> {
    seeded(function, input, output, count, |rng| any_magnitude(rng, input))
}

/// Edges and seams, and `count` seeded cases of every magnitude. A function of several values gets
/// seeded combinations of the edges and seams, as there are too many to try.
pub fn varied(function: Function, input: Format, output: Format, count: usize) -> Vec<Case> {
    let (edges, seams) = (edges(input), seams(input));
    let mut cases = scattered(function, input, output, count);
    if function.arguments() == 1 {
        let zero = Case { function, input, output, raw: [0; 4] };
        cases.extend(edges.iter().chain(&seams).map(|&x| zero.at(x)));
    } else {
        cases.extend(seeded(function, input, output, 300, |rng| match rng.u8(..8) {
            0 => any_magnitude(rng, input),
            1 | 2 => seams[rng.usize(..seams.len())],
            _ => edges[rng.usize(..edges.len())],
        }));
    }
    cases
}

/// Neighbouring arguments between which a result starts or ceases to fit, found by bisection along
/// the first argument. The others are held at a few values.
pub fn at_the_ends(function: Function, input: Format, output: Format) -> Vec<Case> {
    let (mut rng, mut cases) = (rng(function.name()), Vec::new());
    let mut edges = edges(input);
    edges.sort_by_key(|&raw| integer(raw, input));
    for _ in 0..if function.arguments() == 1 { 1 } else { 3 } {
        let draw = if function == Function::Powi { exponent } else { any_magnitude };
        let mut raw = [(); 4].map(|()| draw(&mut rng, input));
        raw[function.arguments()..].fill(0);
        let case = Case { function, input, output, raw };
        let at = |first: &IBig| case.at(to_raw(first, input).expect("it lies between two edges"));
        // This only chooses inputs, so the library may be asked.
        let fits = |first: &IBig| matches!(at(first).evaluate(Method::Fast), Ok((_, false)));
        for pair in edges.windows(2) {
            let (mut low, mut high) = (integer(pair[0], input), integer(pair[1], input));
            if fits(&low) != fits(&high) {
                while &high - &low > IBig::ONE {
                    let middle: IBig = (&low + &high) >> 1;
                    if fits(&middle) == fits(&low) { low = middle } else { high = middle }
                }
                cases.extend([at(&low), at(&high)]);
            }
        }
    }
    cases
}
