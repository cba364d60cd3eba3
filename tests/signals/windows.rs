//! Windows against the oracle.

use briggs::dynamic::{self, Format};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::slice::SliceError;
use briggs::{Complex, Error, Symmetry, Window};
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{number, raw};
use briggs_harness::{format, formats_of, inputs};

const SYMMETRIES: [Symmetry; 2] = [Symmetry::Periodic, Symmetry::Symmetric];

/// The published coefficients, in billionths.
fn coefficients(window: Window) -> &'static [i32] {
    match window {
        Window::Hann => &[500_000_000, -500_000_000],
        Window::Hamming => &[540_000_000, -460_000_000],
        Window::Blackman => &[420_000_000, -500_000_000, 80_000_000],
        Window::BlackmanHarris => &[358_750_000, -488_290_000, 141_280_000, -11_680_000],
        Window::FlatTop => &[215_578_950, -416_631_580, 277_263_158, -83_578_947, 6_947_368],
        _ => panic!("{window:?} has no oracle"),
    }
}

/// The sum of cosines at `k`/`period` turns, for every window.
fn exact(k: u64, period: u64) -> Vec<(Window, Real)> {
    const PRECISION: usize = 400;
    let real = |n: i128| Real::from(n).with_precision(PRECISION).value();
    let angle = Real::pi(PRECISION) * real(2 * i128::from(k)) / real(period.into());
    let cosines = [0, 1, 2, 3, 4].map(|m| (&angle * real(m)).cos());
    let value = |window| {
        let terms = coefficients(window).iter().zip(&cosines).map(|(&a, cos)| real(a.into()) * cos);
        let sum = terms.fold(real(0), |sum, term| sum + term) / real(1_000_000_000);
        // Cut to 350 bits, a dyadic value is exact, and so the oracle sees its tie.
        (sum << 350_isize).round() >> 350_isize
    };
    Window::ALL.iter().map(|&window| (window, value(window))).collect()
}

fn found(window: Window, symmetry: Symmetry, k: u64, n: u64, format: Format) -> (i128, bool) {
    let output = dynamic::window(window, symmetry, k, n, format).unwrap();
    (output.parts()[0], output.saturated())
}

#[test]
fn values_are_correctly_rounded_ties_included() {
    let wide = ["I1F15", "U0F16", "I1F31", "I2F62", "I2F126", "I0F128", "U0F128", "U128F0"];
    let formats: Vec<_> = formats_of(2).chain(formats_of(5)).chain(wide.map(format)).collect();
    let mut rng = inputs::rng("windows");
    let short = [1, 5, 7, 8, 10, 12].into_iter().flat_map(|n| (0..n).map(move |k| (k, n)));
    // These lie within 2^-60 of Hann's ties.
    let near_ties = [1 << 62, (1 << 62) - 1, u64::MAX / 6, u64::MAX / 3].map(|k| (k, u64::MAX - 1));
    let random = (6..64).step_by(3).map(|bits| (rng.u64(..1 << bits), (1 << bits) + 1));
    for (k, period) in short.chain(near_ties).chain(random) {
        for (window, value) in exact(k, period) {
            for &format in &formats {
                let expected = oracle::round(&value, format, None).unwrap();
                let case = format!("{window:?} at {k}/{period} in {format}");
                let symmetric = found(window, Symmetry::Symmetric, k, period + 1, format);
                assert_eq!(symmetric, expected, "{case}");
                if period > 1 {
                    assert_eq!(found(window, Symmetry::Periodic, k, period, format), expected);
                }
            }
        }
    }
}

/// A rational value would equal all its conjugates. Past 30, the degree of the cosine rules that out.
#[test]
fn only_rational_cosines_give_rational_values() {
    for period in (5..=30_u32).filter(|&period| period != 6) {
        for &window in Window::ALL {
            let at = |k: u32| {
                let angle = std::f64::consts::TAU * f64::from(k) / f64::from(period);
                let terms = coefficients(window).iter().zip(0..);
                terms.map(|(&a, m)| f64::from(a) * (f64::from(m) * angle).cos()).sum::<f64>() / 1e9
            };
            let is_coprime =
                |k: &u32| !(2..=*k).any(|d| k.is_multiple_of(d) && period.is_multiple_of(d));
            assert!((2..period).filter(is_coprime).any(|k| (at(k) - at(1)).abs() > 1e-6));
        }
    }
}

#[track_caller]
fn assert_is_window<T: Fixed>(table: &[T], window: Window, symmetry: Symmetry) {
    let n = table.len() as u64;
    for (k, &weight) in table.iter().enumerate() {
        let expected = found(window, symmetry, k as u64, n, Format::of::<T>()).0;
        assert_eq!(raw(weight), expected, "{window:?}, {symmetry:?}, {k} of {n}");
    }
}

#[test]
fn tables_hold_the_values() {
    fn check<T: Fixed>() {
        for (&window, symmetry) in Window::ALL.iter().flat_map(|w| SYMMETRIES.map(|s| (w, s))) {
            for n in (0..14).chain([97]) {
                let mut table = vec![T::ZERO; n];
                window.fill(symmetry, &mut table);
                assert_is_window(&table, window, symmetry);
            }
        }
    }
    check::<I1F15>();
    check::<U7F1>();
    check::<I0F32>();
    check::<U0F64>();
    check::<I12F116>();
    check::<U0F128>();
}

#[test]
fn a_lone_point_is_one_and_there_is_none_past_the_end() {
    let whole = format("I8F8");
    for symmetry in SYMMETRIES {
        assert_eq!(found(Window::FlatTop, symmetry, 0, 1, whole), (256, false));
        assert_eq!(dynamic::window(Window::Hann, symmetry, 0, 0, whole), Err(Error::ZeroLength));
        assert_eq!(dynamic::window(Window::Hann, symmetry, 4, 4, whole), Err(Error::Domain));
    }
}

#[test]
fn applying_a_window_rounds_once() {
    fn check<T: briggs::Sample, W: Fixed>() {
        let (samples, weights) = (Format::of::<T>(), Format::of::<W>());
        for (x, w) in crate::levels::pairs(samples, weights) {
            let mut data = [Complex::new(T::ZERO, number::<T>(x))];
            briggs::apply_window(&mut data, &[number::<W>(w)]).unwrap();
            let product = oracle::real(x, samples, 256) * oracle::real(w, weights, 256);
            assert_eq!(raw(data[0].im), oracle::round(&product, samples, None).unwrap().0);
        }
    }
    check::<I1F15, I1F15>();
    check::<I1F15, U0F16>();
    check::<I1F31, U30F2>();
    check::<I1F63, U0F128>();
    let mismatch = Err(SliceError::LengthMismatch { expected: 2, found: 1 });
    assert_eq!(briggs::apply_window(&mut [I1F15::MAX; 2], &[I1F15::MAX]), mismatch);
}

#[test]
fn a_window_into_another_format_rounds_once() {
    fn check<T: briggs::Sample, W: Fixed, O: Fixed>() {
        let (samples, weights) = (Format::of::<T>(), Format::of::<W>());
        for (x, w) in crate::levels::pairs(samples, weights) {
            let (data, mut output) =
                ([Complex::new(T::ZERO, number::<T>(x))], [Complex::<O>::default()]);
            briggs::apply_window_into::<T, W, O, _>(&data, &[number(w)], &mut output).unwrap();
            let product = oracle::real(x, samples, 256) * oracle::real(w, weights, 256);
            let expected = oracle::round(&product, Format::of::<O>(), None).unwrap().0;
            assert_eq!([output[0].re, output[0].im].map(raw), [0, expected]);
        }
    }
    check::<I1F15, I1F15, I1F31>();
    check::<I1F15, U0F16, U4F4>();
    check::<I1F31, I1F15, I1F15>();
    check::<I1F15, I1F15, I2F126>();

    let (mut output, half) = ([I1F31::MAX; 2], [I1F15::lit("0.5"); 3]);
    let mismatch = |expected, found| Err(SliceError::LengthMismatch { expected, found });
    assert_eq!(briggs::apply_window_into(&half[..2], &half, &mut output), mismatch(2, 3));
    assert_eq!(briggs::apply_window_into(&half, &half, &mut output), mismatch(3, 2));
    assert_eq!(output, [I1F31::MAX; 2]);
}

#[test]
fn shifting_up_fills_the_word_and_loses_nothing() {
    for x in (0..16)
        .flat_map(|bit| [-1, 0, 1].map(|by| (-1_i16 << bit).wrapping_add(by)))
        .flat_map(|x| [x, !x])
    {
        // The loudest sample lies past the first run that is looked at.
        let mut data = [Complex::new(I1F15::from_bits(x / 2), I1F15::ZERO); 40];
        data[39].im = I1F15::from_bits(x);
        let exponent = briggs::shift_up(&mut data);
        let [first, last] = [data[0].re, data[39].im].map(|part| i32::from(part.to_bits()));
        assert_eq!([first, last], [x / 2, x].map(|raw| i32::from(raw) << -exponent));
        assert!(if x == 0 { exponent == 0 } else { i16::try_from(2 * last).is_err() }, "{x}");
    }
    assert_eq!(briggs::shift_up::<I1F31, I1F31>(&mut []), 0);
}
