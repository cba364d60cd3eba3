//! `norm`, `rms`, `dot`, `normalize` and `softmax` against arbitrary precision.

use briggs::dynamic::Format;
use briggs::dynamic::probe::OnSmallCore;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::slice::{self, On, SliceError};
use briggs::{Bkm, Cordic, Engine, Error, Fast};
use briggs_harness::oracle::{self, Real};
use briggs_harness::typed::{number, raw};
use briggs_harness::{families, inputs};
use dashu_float::ops::Abs;

/// `norm`, `rms` and the `dot` product with the reversed vector, each with whether it overflows. Then
/// `normalize` unless the vector is zero, and `softmax`.
type Results = ([(i128, bool); 3], Option<Vec<i128>>, Vec<i128>);

fn run<E: Engine, I: Fixed, O: Fixed>(raws: &[i128]) -> Results {
    let input: Vec<I> = raws.iter().map(|&x| number(x)).collect();
    let filled = |call: fn(&[I], &mut [O])| {
        let mut output = vec![O::ZERO; input.len()];
        call(&input, &mut output);
        output.into_iter().map(raw).collect()
    };
    let reversed: Vec<I> = input.iter().rev().copied().collect();
    (
        [
            (raw(E::norm::<I, O>(&input)), E::try_norm::<I, O>(&input).is_err()),
            (raw(E::rms::<I, O>(&input)), E::try_rms::<I, O>(&input).is_err()),
            (
                raw(E::dot::<I, O>(&input, &reversed)),
                E::try_dot::<I, O>(&input, &reversed).is_err(),
            ),
        ],
        raws.iter().any(|&x| x != 0).then(|| filled(On::<E>::normalize)),
        filled(On::<E>::softmax),
    )
}

/// Random vectors and the limits, then ties and their neighbours.
fn vectors(input: Format, output: Format) -> Vec<Vec<i128>> {
    let mut rng = inputs::rng("vectors");
    let (least, greatest) = oracle::limits(input);
    let mut vectors = vec![vec![], vec![0; 3], vec![least; 300], vec![greatest, least, 1]];
    for length in (1..=9).cycle().take(90) {
        vectors.push((0..length).map(|_| inputs::any_magnitude(&mut rng, input)).collect());
    }
    let pairs = families::members(briggs::dynamic::Function::Hypot, input, output);
    vectors.extend(pairs.iter().map(|case| case.arguments().to_vec()));
    // The `rms` of these is half of the one part, and their `dot` products are ties or beside one.
    vectors.extend([1, 3, 5].map(|odd| vec![odd, 0, 0, 0]));
    let products = families::members(briggs::dynamic::Function::Mul, input, output);
    vectors.extend(
        products
            .iter()
            .filter(|case| case.raw[1] % 2 == 0)
            .map(|case| vec![case.raw[0], case.raw[1] / 2]),
    );
    // With 4^k equal parts each is 2^-k of the length, and 4^-k of the sum.
    for (count, nudge) in [2, 4, 16, 64].into_iter().flat_map(|n| [(n, 0), (n, 1), (n, -1)]) {
        let part = (greatest as u128 / 3) as i128;
        let mut equal = vec![if input.is_signed() { -part } else { part }; count];
        equal[0] += nudge;
        vectors.push(equal);
    }
    vectors
}

fn check(input: Format, output: Format, run: fn(&[i128]) -> Results) {
    let weight_bits = [(16, 32), (48, 64), (128, 128)].iter().find(|row| output.frac() <= row.0);
    let (least, greatest) = oracle::limits(output);
    let in_output = |raw| oracle::real(raw, output, 256);
    for raws in vectors(input, output) {
        let ([norm, rms, dot], unit, shares) = run(&raws);
        let values: Vec<Real> = raws.iter().map(|&x| oracle::real(x, input, 2048)).collect();
        let squares = values.iter().fold(oracle::real(0, input, 2048), |sum, x| sum + x.sqr());
        let length = squares.sqrt();
        let round = |value: &Real| oracle::round(value, output, None).unwrap();
        assert_eq!(norm, round(&length), "norm of {raws:?} from {input} to {output}");
        let mean = &squares / Real::from(raws.len().max(1));
        assert_eq!(rms, round(&mean.sqrt()), "rms of {raws:?} from {input} to {output}");
        let products = values.iter().zip(values.iter().rev()).map(|(a, b)| a * b);
        let sum = products.fold(oracle::real(0, input, 2048), |sum, term| sum + term);
        assert_eq!(dot, round(&sum), "dot of {raws:?} from {input} to {output}");
        if let Some(unit) = unit {
            let expected: Vec<_> = values.iter().map(|x| round(&(x / &length)).0).collect();
            assert_eq!(unit, expected, "normalize {raws:?} from {input} to {output}");
        }

        let Some(top) = values.iter().max() else { continue };
        let short = |x: Real| x.with_precision(192).value();
        let weights: Vec<_> =
            values.iter().map(|x| short(short((x - top).max(Real::from(-300))).exp())).collect();
        let total = weights.iter().fold(Real::ZERO, |sum, weight| sum + weight);
        let bound = (in_output(1) >> 1_isize) + (Real::from(raws.len()) >> weight_bits.unwrap().1);
        for (weight, share) in weights.iter().zip(shares) {
            let exact = (weight / &total).clamp(in_output(least), in_output(greatest));
            let error = (exact - in_output(share)).abs();
            assert!(error <= bound, "softmax of {raws:?} from {input} to {output} gives {share}");
        }
    }
}

macro_rules! check {
    ($($engine:ident: $input:ident > $output:ident),*) => {$(
        check(Format::of::<$input>(), Format::of::<$output>(), run::<$engine, $input, $output>);
    )*};
}

#[test]
fn up_to_32_bits() {
    check!(Fast: I16F16 > I16F16, Cordic: I1F15 > I1F15, Bkm: U0F32 > U2F30, Fast: I16F16 > I7F1);
    check!(Fast: I4F4 > U8F0);
}

#[test]
fn on_a_small_core() {
    type SmallFast = OnSmallCore<Fast>;
    type SmallCordic = OnSmallCore<Cordic>;
    check!(SmallFast: I16F16 > I16F16, SmallFast: U0F32 > U0F32, SmallFast: I16F16 > I7F1);
    check!(SmallCordic: I1F15 > I1F15, SmallCordic: U32F0 > I1F31, SmallCordic: I4F4 > U8F0);
}

#[test]
fn wider_formats() {
    check!(Fast: I32F32 > I32F32, Cordic: U64F64 > I2F126, Bkm: I64F64 > I126F2);
}

#[test]
fn softmax_has_the_same_bits_on_every_engine() {
    let format = Format::of::<I16F16>();
    for raws in vectors(format, format) {
        assert_eq!(run::<Cordic, I16F16, I16F16>(&raws), run::<Fast, I16F16, I16F16>(&raws));
    }
}

#[test]
fn errors_name_their_cause_and_destroy_nothing() {
    let failure = |index, error| Err(SliceError::Element { index, error });
    let mut zeros = [I1F15::ZERO; 2];
    assert_eq!(briggs::try_normalize(&mut zeros), failure(0, Error::DivideByZero));
    assert_eq!(briggs::try_normalize(&mut zeros[..0]), Ok(()));
    let mut axis = [I1F15::ZERO, I1F15::DELTA];
    assert_eq!(briggs::try_normalize(&mut axis), failure(1, Error::Overflow));
    assert_eq!(axis[1], I1F15::DELTA);
    briggs::normalize(&mut axis);
    assert_eq!(axis, [I1F15::ZERO, I1F15::MAX]);
    let mismatch = Err(SliceError::LengthMismatch { expected: 1, found: 2 });
    assert_eq!(slice::try_softmax(&axis[..1], &mut zeros), mismatch);
    assert_eq!(zeros, [0; 2]);
    assert_eq!(briggs::try_dot(&axis[..1], &zeros).map(drop), mismatch);
    assert_eq!(
        briggs::try_dot(&[I1F15::MIN], &[I1F15::MIN]).map(drop),
        failure(0, Error::Overflow)
    );
}

#[test]
fn a_dot_product_may_be_longer_than_one_run_of_short_products() {
    let samples = vec![U16F0::MAX; 100_000];
    assert_eq!(Fast::dot::<_, U64F0>(&samples, &samples), 65_535 * 65_535 * 100_000_u64);
}

#[test]
#[should_panic = "briggs::dot: the slices must have one length, but have 1 and 2 elements"]
fn a_plain_dot_product_names_unequal_lengths() {
    _ = briggs::dot(&[I1F15::ZERO], &[I1F15::ZERO; 2]);
}
