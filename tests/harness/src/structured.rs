//! Arguments whose structure puts results on or beside a midpoint, or makes them ill-conditioned.

use briggs::dynamic::{Format, Function};

use crate::Case;
use crate::families::convergents;
use crate::inputs::around;
use crate::oracle::{Real, limits, to_raw};

fn power(exponent: isize) -> Real {
    Real::ONE << exponent
}

/// The raw value nearest to `value`, if it fits.
fn nearest(value: &Real, format: Format) -> Option<i128> {
    to_raw(&(value.clone() << format.frac() as isize).round().to_int().value(), format)
}

/// Small multiples of small powers of two. The leading terms of a series then land on a midpoint.
fn tiny(input: Format, output: Format) -> Vec<Real> {
    let (least, frac) = (-(input.frac() as isize), output.frac() as isize + 1);
    let exponents = [
        least,
        least + 1,
        -frac,
        -frac / 2,
        1 - frac / 2,
        -frac / 2 - 1,
        -frac / 3,
        -frac / 3 - 1,
        -frac / 4,
    ];
    exponents
        .into_iter()
        .flat_map(|exponent| [1, 3, -1, -3].map(|multiple| power(exponent) * Real::from(multiple)))
        .collect()
}

/// The raw angles nearer to a multiple of π/2 than any smaller one, by continued fractions. Largest first.
pub fn beside_right_angles(format: Format) -> Vec<i128> {
    let best = convergents(&(Real::pi(700) << (format.frac() as isize - 1)), format);
    best.into_iter().map(|[raw, _quarters]| raw).collect()
}

/// Structured arguments for `function`.
pub fn candidates(function: Function, input: Format, output: Format) -> Vec<Case> {
    use Function::*;
    let raws = |values: Vec<Real>| -> Vec<i128> {
        values.iter().filter_map(|value| nearest(value, input)).collect()
    };
    let long = |value: &Real| value.clone().with_precision(400).value();
    let tiny = tiny(input, output);
    let near_one =
        raws(tiny.iter().flat_map(|t| [long(t) + Real::ONE, long(t) - Real::ONE]).collect());
    let (tiny, (least, greatest)) = (raws(tiny), limits(input));
    let frac = output.frac() as i32;
    let mut plain = raws(
        [0, 1, -1, 2, -2, 3, 4, 6, 8, 10, 18, -2 * frac - 2]
            .map(|halves| Real::from(halves) >> 1)
            .into(),
    );
    plain.extend(raws([1, 3].map(|eighths| Real::from(eighths) >> 3).into()));
    plain.extend(raws(vec![power(frac as isize + 1), power(2 * frac as isize + 2)]));
    let right_angles: Vec<i128> = beside_right_angles(input).into_iter().take(8).collect();
    let pairs = |a: &[i128], b: &[i128]| -> Vec<[i128; 4]> {
        a.iter().flat_map(|&x| b.iter().map(move |&y| [x, y, 0, 0])).collect()
    };
    let small = [tiny.clone(), plain.clone()].concat();

    let mut rows = match function {
        _ if function.arguments() == 1 => pairs(&[small, near_one, right_angles].concat(), &[0]),
        Pow => {
            // A base beside 1, with an exponent large enough to move it.
            let large = [greatest, least, greatest / 3, greatest >> (input.bits() / 4)];
            [pairs(&near_one, &[&plain[..], &large].concat()), pairs(&small, &plain)].concat()
        }
        Powi => {
            let exponents = [0, 1, 2, 3, -1, -2, frac + 1, -frac - 1, 1 << 16, i32::MAX, i32::MIN];
            pairs(&[near_one, small].concat(), &exponents.map(i128::from))
        }
        Log => [pairs(&near_one, &near_one), pairs(&plain, &small)]
            .concat()
            .into_iter()
            .step_by(5)
            .collect(),
        Cexp => {
            // The real part is chosen so that one part of the result overflows while the other fits.
            let ln_2 = long(&Real::from(2)).ln();
            let top = output.bits() - output.frac();
            let octaves = [top + 1, top + input.bits() / 2, top + input.bits() - 2];
            let large: Vec<_> = octaves
                .iter()
                .flat_map(|&k| around(&(&ln_2 * Real::from(k)), input).take(1))
                .chain([greatest])
                .collect();
            [pairs(&large, &[&right_angles[..], &tiny, &[0]].concat()), pairs(&tiny, &small)]
                .concat()
        }
        Rotate | RotateTurns | MulAdd | MulDiv => {
            let vectors = pairs(&small, &small).into_iter().step_by(11);
            vectors
                .zip([&small[..], &right_angles].concat().into_iter().cycle())
                .map(|([x, y, ..], angle)| [x, y, angle, 0])
                .collect()
        }
        Cdiv | Cmul => {
            let dividends = pairs(&small, &small).into_iter().step_by(5);
            dividends
                .zip(pairs(&plain, &small).into_iter().cycle().step_by(7))
                .map(|([a, b, ..], [c, d, ..])| [a, b, c, d])
                .collect()
        }
        _ => [
            pairs(&tiny, &plain),
            pairs(&plain, &tiny),
            pairs(&plain, &plain),
            pairs(&[least, greatest], &small),
        ]
        .concat(),
    };
    rows.sort_unstable();
    rows.dedup();
    rows.into_iter().map(|raw| Case { function, input, output, raw }).collect()
}
