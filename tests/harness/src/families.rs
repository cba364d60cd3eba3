//! Families of arguments that land on a midpoint or cancel term after term of a series beside one.

use briggs::dynamic::{Format, Function};
use briggs::fixed::types::I32F0;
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
            RotateTurns => {
                // Whole quarters, and the angles beside them, where the miss starts with θ² or with θ.
                let steps = || small().step_by(4).chain([zero.clone()]);
                for angle in (-2..3).flat_map(|k| steps().map(move |step| scaled(k, -2) + step)) {
                    rows.push(vec![m.clone(), zero.clone(), angle.clone()]);
                    rows.push(vec![&m + &ulp, m.clone(), angle]);
                }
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
            Atan2 | Atan2Turns | Phase => {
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
            Mul | Cmul => {
                for (factor, nudge) in small().flat_map(|f| [(f.clone(), &zero), (f, &ulp)]) {
                    let a = &m / &factor;
                    rows.push(match function {
                        Mul => vec![a + nudge, factor],
                        _ => vec![a, nudge.clone(), factor, ulp.clone()],
                    });
                }
            }
            MulAdd | MulDiv => {
                for (factor, nudge) in small().flat_map(|f| [(f.clone(), &zero), (f, &ulp)]) {
                    // The addend takes a product back to the midpoint, and the divisor takes a factor of it out again.
                    let [a, b, c] = match function {
                        MulAdd => [(&m + &ulp) / &factor, factor, -&ulp],
                        _ => [&m * scaled(4, 0), &factor * scaled(-3, 0), factor * scaled(-12, 0)],
                    };
                    rows.push(vec![a + nudge, b, c]);
                }
            }
            // The series start x/2, and the tails come ever nearer to x from below.
            Silu | Gelu => {
                let far = [0, 6, 12, 15, 80, 300].map(|whole| &m + scaled(whole, 0));
                rows.extend(far.iter().flat_map(|x| [vec![x.clone()], vec![x + &ulp]]));
                rows.extend([vec![&m * scaled(2, 0)], vec![(&m - &m * &m) << 1_isize]]);
            }
            NormalCdf => rows.extend([&zero, &ulp, &-&ulp].map(|x| vec![x.clone()])),
            Cbrt => rows.extend([&zero, &ulp, &-&ulp].map(|nudge| vec![&m * &m * &m + nudge])),
            // The series start 1/2 + x/4 and 4 (x - 1/2).
            Sigmoid => rows.extend([vec![m << 2_isize], vec![zero.clone()]]),
            Logit => rows.push(vec![(m >> 2_isize) + scaled(1, -1)]),
            Softplus => rows.extend([0, 20, 80, 300].map(|whole| vec![&m + scaled(whole, 0)])),
            // With x = 1 + a and a base of 1 - 4a the series is -1/4 + 5a/8, and then a term in a³.
            Log => rows.push(vec![&one + &m * scaled(8, 0), &one - (m << 5_isize)]),
            _ => {}
        }
    }
    rows.extend(whole_families(function, input, output));
    let case = |row: Vec<Real>| {
        let mut raw = [0; 4];
        let second = if function == Powi { Format::of::<I32F0>() } else { input };
        for ((raw, value), format) in raw.iter_mut().zip(&row).zip([input, second, input, input]) {
            *raw = exactly(value, format)?;
        }
        Some(Case { function, input, output, raw })
    };
    let mut cases: Vec<Case> = rows.into_iter().filter_map(case).collect();
    cases.sort_unstable_by_key(|case| case.raw);
    cases.dedup();
    cases
}

/// The families that start from an argument, and not from a midpoint: those with rational results,
/// their neighbours, and the nearest misses of a constant factor.
fn whole_families(function: Function, input: Format, output: Format) -> Vec<Vec<Real>> {
    use Function::*;
    let (int, ulp) = (|n: i64| scaled(n, 0), scaled(1, -(input.frac() as i32)));
    let nudged = |x: Real| [&x - &ulp, &x + &ulp, x];
    let singles = |xs: Vec<Real>| xs.into_iter().flat_map(nudged).map(|x| vec![x]).collect();
    let halvings = output.frac() as i32 + 1;
    match function {
        SinCosDegrees => {
            // The most whole turns that leave room for one more.
            let far = scaled(360, (input.bits() as i32 - input.frac() as i32 - 11).max(0));
            singles((-12..12).flat_map(|k| [int(30 * k), int(30 * k) + &far]).collect())
        }
        AmplitudeToDb | PowerToDb => singles((0..5).map(|k| int(10_i64.pow(k))).collect()),
        DbToAmplitude | DbToPower => singles((-4..=4).map(|k| int(10 * k)).collect()),
        Atan2Degrees => {
            let signs = [-1, 0, 1].map(|sign| int(sign) * &ulp);
            signs.iter().flat_map(|y| signs.iter().map(|x| vec![y.clone(), x.clone()])).collect()
        }
        ToDegrees | ToRadians => {
            // The raw argument q has a result near p half units, which is a midpoint if p is odd.
            let degrees = int(180) / Real::pi(1024);
            let factor = if function == ToDegrees { degrees } else { int(1) / degrees };
            let best = convergents(&((factor * &ulp) << halvings as isize), input);
            best.iter().take(6).map(|&[_, q]| vec![crate::oracle::real(q, input, 1024)]).collect()
        }
        Sqrt | Hypot => {
            // With u the last place of the result, √(n² + nu) misses the midpoint n + u/2 by u²/8n.
            let (top, u) = (input.bits() as i32 - input.frac() as i32 - 2, 1 - halvings);
            let row = |e: i32| match function {
                Sqrt => vec![scaled(1, e / 2 * 2) + scaled(1, e / 2 + u)],
                _ => vec![scaled(1, e), scaled(1, (e + u) / 2)],
            };
            [top, top - 1].map(row).into()
        }
        Erf | Erfc | NormalCdf => {
            // Beside 0 the result is nearly a constant times x, so the best fractions for that come nearest.
            let root_pi = Real::pi(1024).sqrt();
            let slope = if function == NormalCdf {
                int(1) / (root_pi * int(2).sqrt())
            } else {
                int(2) / root_pi
            };
            let best = convergents(&((slope * &ulp) << halvings as isize), input);
            let small = best.iter().rev().take(6).filter(|&&[_, q]| q != 0);
            small.map(|&[_, q]| vec![crate::oracle::real(q, input, 1024)]).collect()
        }
        Powi => {
            let divisors = (1..=halvings).filter(|n| halvings % n == 0);
            let powers = divisors.flat_map(|n| [(n, -halvings / n), (-n, halvings / n)]);
            let bases = |e| [1, 3, -5].into_iter().flat_map(move |odd| nudged(scaled(odd, e)));
            powers.flat_map(|(n, e)| bases(e).map(move |x| vec![x, int(n.into())])).collect()
        }
        Log => {
            // The logarithm of g^p to the base g^(2^k) is p / 2^k.
            let roots = [(1, 1), (1, -1), (3, 0), (3, -1), (3, -2), (5, -1), (15, -4)];
            let powers = [1, 2, 3, 5, -1, -3].map(IBig::from);
            let row = |g: &Real, p: &IBig| {
                let base = g.powi(IBig::ONE << halvings.min(7) as usize);
                nudged(g.powi(p.clone())).map(|x| vec![x, base.clone()])
            };
            let roots = roots.map(|(odd, e)| scaled(odd, e));
            roots.iter().flat_map(|g| powers.iter().flat_map(|p| row(g, p))).collect()
        }
        _ => Vec::new(),
    }
}
