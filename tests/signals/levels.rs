//! Rescaling, magnitudes and decibels against the oracle, and views of raw buffers.

use briggs::dynamic::Format;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::slice::SliceError;
use briggs::{Complex, LengthError, Sample};
use briggs_harness::inputs::{any_magnitude, rng};
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{number, raw};

/// Raw values: every pair of limits and small numbers, and some of any size.
pub fn pairs(first: Format, second: Format) -> Vec<(i128, i128)> {
    let edges = |format| [oracle::limits(format).0, oracle::limits(format).1, 0, 1, 3, 4];
    let mut rng = rng("pairs");
    let random = (0..60).map(|_| (any_magnitude(&mut rng, first), any_magnitude(&mut rng, second)));
    edges(first).into_iter().flat_map(|a| edges(second).map(|b| (a, b))).chain(random).collect()
}

fn nearest<O: Fixed>(value: &Real) -> O {
    number(oracle::round(value, Format::of::<O>(), None).unwrap().0)
}

#[test]
fn rescaling_rounds_to_even_and_saturates() {
    fn check<I: Fixed, O: Fixed>() {
        let format = Format::of::<I>();
        let reach = (format.bits() + Format::of::<O>().bits()) as i32 + 2;
        for (i, (x, _)) in pairs(format, format).into_iter().step_by(3).enumerate() {
            for exponent in (i as i32 % 2 - reach..=reach).step_by(reach as usize / 64 + 1) {
                let expected: O = nearest(&(oracle::real(x, format, 256) << exponent as isize));
                assert_eq!(
                    briggs::rescale::<I, O>(number(x), exponent),
                    expected,
                    "{x}, {exponent}"
                );
            }
        }
        assert_eq!(briggs::rescale::<I, O>(I::DELTA, i32::MAX), O::MAX);
        assert_eq!(briggs::rescale::<I, O>(I::MAX, i32::MIN), O::ZERO);
    }
    check::<I1F15, I8F8>();
    check::<U16F0, I0F8>();
    check::<I1F31, U16F16>();
    check::<U0F128, I64F64>();
    check::<I1F63, U128F0>();
}

#[test]
fn magnitudes_are_correctly_rounded() {
    fn check<T: Sample, O: Fixed>() {
        let format = Format::of::<T>();
        let level = T::FRAC_NBITS as i32 - O::FRAC_NBITS as i32;
        let top = level + Format::of::<O>().bits() as i32 - format.bits() as i32;
        for (re, im) in pairs(format, format) {
            let (x, y) = (oracle::real(re, format, 400), oracle::real(im, format, 400));
            let length = (&x * &x + &y * &y).sqrt();
            // One below `level`, whole lengths such as 3 and 5 are ties.
            for exponent in [level - 70, level - 3, level - 1, level, top - 1, top, top + 9] {
                let (bin, mut found) = (Complex::<T>::new(number(re), number(im)), [O::ZERO]);
                briggs::magnitudes(&[bin], exponent, &mut found).unwrap();
                let expected: O = nearest(&(length.clone() << exponent as isize));
                assert_eq!(found[0], expected, "{re}, {im}, {exponent}");
            }
        }
    }
    check::<I1F15, U0F16>();
    check::<I4F4, I16F16>();
    check::<I1F31, U16F16>();
    check::<I1F63, U64F64>();
}

#[track_caller]
fn assert_is_decibels<O: Sample>(found: O, power: &Real, octaves: i64) {
    let real = |n: i64| Real::from(n).with_precision(160).value();
    if *power == Real::ZERO {
        return assert_eq!(found, O::MIN);
    }
    let exact = (power.ln() + real(2).ln() * real(octaves)) * real(10) / real(10).ln();
    let value = |x: O| oracle::real(raw(x), Format::of::<O>(), 160);
    let error =
        (value(found) - exact.clamp(value(O::MIN), value(O::MAX))) << O::FRAC_NBITS as isize;
    assert!(error.to_f64().value().abs() <= 0.52, "{found} errs by {error} ULP");
}

#[test]
fn decibels_keep_their_bound() {
    fn check<T: Sample, O: Sample>() {
        let format = Format::of::<T>();
        let exponents = [0, 11, -7, 3, i32::MAX, 1, i32::MIN].into_iter().cycle();
        for ((re, im), exponent) in pairs(format, format).into_iter().zip(exponents) {
            let (x, y) = (oracle::real(re, format, 160), oracle::real(im, format, 160));
            let (bin, mut found) = (Complex::<T>::new(number(re), number(im)), [O::ZERO]);
            briggs::decibels(&[bin], exponent, &mut found).unwrap();
            assert_is_decibels(found[0], &(&x * &x + &y * &y), 2 * i64::from(exponent));
        }
    }
    check::<I1F15, I16F16>();
    check::<I1F31, I40F24>();
    check::<I1F63, I9F55>();
}

#[test]
fn a_windows_gain_is_its_sum() {
    let format = Format::of::<I1F15>();
    for (a, b) in pairs(format, format) {
        let sum = oracle::real(a + b, format, 160);
        let found: I16F16 = briggs::window_gain_db(&[number::<I1F15>(a), number(b)]);
        assert_is_decibels(found, &(&sum * &sum), 0);
    }
}

#[test]
fn slices_of_other_lengths_are_refused_untouched() {
    let (bins, mut output) = ([Complex::new(I1F15::MAX, I1F15::MAX); 2], [I16F16::ONE]);
    let mismatch = Err(SliceError::LengthMismatch { expected: 2, found: 1 });
    assert_eq!(briggs::rescale_into(&[I1F15::MAX; 2], 0, &mut output), mismatch);
    assert_eq!(briggs::magnitudes(&bins, 0, &mut output), mismatch);
    assert_eq!(briggs::decibels(&bins, 0, &mut output), mismatch);
    assert_eq!(output, [1]);
}

#[test]
fn a_view_shares_its_buffer() {
    let mut buffer = [1_i16, 2, 3, -4, 5];
    let samples = briggs::as_samples_mut::<I1F15>(&mut buffer);
    assert_eq!(briggs::as_complex(samples), Err(LengthError::Odd { length: 5 }));
    briggs::rescale_in_place(briggs::as_complex_mut(&mut samples[1..]).unwrap(), -1);
    assert_eq!(buffer, [1, 1, 2, -2, 2]);
}
