//! Families of arguments, for functions of several, that land on a midpoint or cancel term after
//! term of a series beside one.

use briggs::dynamic::{Format, Function};
use dashu_int::IBig;

use crate::Case;
use crate::oracle::{Real, to_raw};

/// `multiple` · 2^`exponent`, with room for exact sums and products.
fn scaled(multiple: i64, exponent: i32) -> Real {
    Real::from_parts(multiple.into(), exponent as isize).with_precision(1024).value()
}

/// The raw form of `value`, if `format` holds it exactly.
fn exactly(value: &Real, format: Format) -> Option<i128> {
    let raw = value.clone() << format.frac() as isize;
    to_raw(&raw.to_int().value(), format).filter(|_| raw.fract() == Real::ZERO)
}

/// The raw (numerator, denominator) pairs that come nearest to `ratio` for their size. Best first.
pub fn convergents(ratio: &Real, format: Format) -> Vec<[i128; 2]> {
    let (mut rest, mut found) = (ratio.clone(), Vec::new());
    let (mut before, mut last) = ([IBig::ZERO, IBig::ONE], [IBig::ONE, IBig::ZERO]);
    loop {
        let term = rest.floor().to_int().value();
        (last, before) = ([0, 1].map(|i| &term * &last[i] + &before[i]), last);
        let [Some(above), Some(below)] = [0, 1].map(|i| to_raw(&last[i], format)) else {
            return found;
        };
        found.insert(0, [above, below]);
        rest = Real::ONE / (&rest - rest.floor());
    }
}

/// The members of each family of `function` that `input` can hold.
pub fn members(function: Function, input: Format, output: Format) -> Vec<Case> {
    use Function::*;
    let (least, half) = (-(input.frac() as i32), -(output.frac() as i32) - 1);
    let top = input.bits() as i32 + least - i32::from(input.is_signed());
    let (zero, one, ulp) = (scaled(0, 0), scaled(1, 0), scaled(1, least));
    // Midpoints beside zero, and beside the greatest power of two that both formats hold.
    let high = scaled(1, top.min(output.bits() as i32 + half) - 1);
    let midpoints = [1, 3, 9, -1, -3].map(|odd| scaled(odd, half));
    let midpoints = midpoints.iter().flat_map(|m| [m.clone(), m + &high]);
    // Small powers of two, from the last place and from where a product with them first fits.
    let small =
        || (0..6).flat_map(|k| [least + k, half - top + k, half / 2 + k]).map(|e| scaled(1, e));
    let mut rows: Vec<Vec<Real>> = Vec::new();
    for m in midpoints {
        match function {
            Rotate => {
                for angle in small() {
                    // x cos θ - y sin θ, with the terms in θ² and θ³ cancelling, or those in θ and θ².
                    let fifth = (-&m >> 1_isize, -&m * scaled(3, -1) / &angle);
                    let fourth = (m.clone(), (-&m * &angle) >> 1_isize);
                    for (x, y) in [fifth, fourth] {
                        rows.push(vec![x.clone(), y.clone(), angle.clone()]);
                        rows.push(vec![y.clone(), x.clone(), -&angle]);
                        rows.push(vec![-&x, -y, angle.clone()]);
                    }
                }
                rows.push(vec![m.clone(), &m + &ulp, zero.clone()]);
            }
            FromPolar => {
                rows.extend(
                    small().flat_map(|angle| {
                        [vec![&m / &angle, angle.clone()], vec![m.clone(), angle]]
                    }),
                );
                rows.push(vec![m, zero.clone()]);
            }
            // m + m²/2 - y²/2 and m - m²/2 + y²/2 are the starts of the real parts.
            Cexp => rows.extend([vec![m.clone(), m.clone()], vec![&m * &m / scaled(6, 0), m]]),
            Cln => rows.extend([vec![&one + &m, m.clone()], vec![one.clone(), m]]),
            Hypot | ToPolar => {
                rows.extend([&zero, &ulp].map(|y| vec![m.clone(), y.clone()]));
                rows.push(vec![&m * scaled(3, 0), &m * scaled(4, 0)]);
            }
            Div | Cdiv => {
                for (c, d) in [(2, 0), (-6, 0), (2, 4), (-6, 2)] {
                    let (c, d) = (scaled(c, 0), scaled(d, 0));
                    for nudge in [&zero, &ulp] {
                        let (a, b) = (&m * (&c - &d) + nudge, &m * (&c + &d));
                        rows.push(if function == Div {
                            vec![a, c.clone()]
                        } else {
                            vec![a, b, c.clone(), d.clone()]
                        });
                    }
                }
            }
            Csqrt => {
                for (re, im) in [(&m, &m), (&m, &zero), (&zero, &m), (&m, &one), (&one, &m)] {
                    let (x, y) = (re * re - im * im, (re * im) << 1_isize);
                    rows.extend([
                        vec![x.clone(), &y + &ulp],
                        vec![&x - &ulp, y.clone()],
                        vec![x, y],
                    ]);
                }
            }
            Pow => {
                // m = (m^(2^s))^(2^-s), and the cube of one third as fine a midpoint.
                let mut power = m.clone();
                for s in 0..3 {
                    rows.extend([&zero, &ulp].map(|nudge| vec![&power + nudge, scaled(1, -s)]));
                    power = &power * &power;
                }
                rows.extend([1, 3, -3].map(|odd| vec![scaled(odd, half / 3), scaled(3, 0)]));
                rows.extend([1, 3].map(|odd| vec![scaled(odd, -half), -&one]));
                rows.extend(small().map(|step| vec![&one + &step, &m / step]));
            }
            Atan2 | Atan2Turns => {
                let angle = if function == Atan2 { m } else { (m * Real::pi(1024)) << 1_isize };
                let tangent = angle.with_precision(4 * input.bits() as usize).value().tan();
                // Only a rational tangent ends its continued fraction, and those are the eighths below.
                if tangent > Real::ZERO && (function == Atan2 || half < -3) {
                    let best = convergents(&tangent, input).into_iter().take(2);
                    rows.extend(
                        best.map(|pair| {
                            pair.map(|raw| crate::oracle::real(raw, input, 1024)).into()
                        }),
                    );
                }
                let signs = [-1, 0, 1].map(|sign| scaled(sign, least));
                rows.extend(
                    signs.iter().flat_map(|y| signs.iter().map(|x| vec![y.clone(), x.clone()])),
                );
            }
            _ => {}
        }
    }
    let case = |row: Vec<Real>| {
        let mut raw = [0; 4];
        for (raw, value) in raw.iter_mut().zip(&row) {
            *raw = exactly(value, input)?;
        }
        Some(Case { function, input, output, raw })
    };
    let mut cases: Vec<Case> = rows.into_iter().filter_map(case).collect();
    cases.sort_unstable_by_key(|case| case.raw);
    cases.dedup();
    cases
}
