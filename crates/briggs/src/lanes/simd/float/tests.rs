//! Holds each function in lanes to its bound. The reference is `libm`, which errs by at most a
//! sixteenth of the tightest bound, and `dashu-float` for pairs.

extern crate std;

use core::f64::consts::{PI, SQRT_2, TAU};
use core::marker::PhantomData;
use std::vec::Vec;

use dashu_float::{FBig, round::mode::HalfEven};
use fearless_simd::Simd;
use fixed::traits::Fixed;
use fixed::types::{I2F30, I8F56, I16F16, I32F32, U32F0, U32F32};
use libm::{acos, acosh, asin, asinh, atan, atan2, atanh, cosh, exp, exp2, log, sincos, sinh};

use super::economised::power_of_two;
use super::scaled::{ExactDoubles, Scaled};
use super::two_vectors::LANES;
use super::{functions, pairs, plan};
use crate::kernel::Precision;
use crate::lanes::simd::detect::{Vectorised, dispatch};
use crate::lanes::{VectorLevel, vector_level};
use crate::maths::catalogue::{Id, catalogue};
use crate::maths::facts::Scale;
use crate::maths::function::Function;
use crate::maths::markers;
use crate::number::format::{Format, from_raw, to_raw};

/// The two parts in each lane.
type Found = [[f64; 2]; LANES];

/// The precision that the plan gives `F` for a result of `NEED` bits.
struct Planned<F, const NEED: u32>(PhantomData<F>);

impl<F: Function, const NEED: u32> Precision for Planned<F, NEED> {
    type Word = i64;
    const BITS: u32 = plan::bits(F::ID, NEED);
}

/// Whole numbers of radians that lie nearer to an odd number of right angles than any before them.
const BESIDE_POLES: [i128; 6] =
    [573_204, 4_846_147, 37_362_253, 122_925_461, 534_483_448, 3_083_975_227];

fn has_no_lanes() -> bool {
    vector_level() == VectorLevel::Scalar
}

/// Seeded numbers of every magnitude. Some lie beside ±1, and some are whole.
fn numbers<T: Fixed>(rng: &mut fastrand::Rng) -> [T; LANES] {
    let Format { bits, frac, .. } = Format::describing::<T>();
    [(); LANES].map(|()| {
        let any = i128::from(rng.i64(..) >> rng.u32(64 - bits..64));
        from_raw(match rng.u8(..7) {
            0 => any + (1 << frac),
            1 => any - (1 << frac),
            2 => rng.i128(-40..40) << frac,
            3 => rng.i128(-8 << frac..8 << frac),
            4 => BESIDE_POLES[rng.usize(..6)] << frac,
            _ => any,
        })
    })
}

/// The nearest double to a number, and the rest.
fn split<T: Fixed>(number: T) -> [f64; 2] {
    let raw = to_raw(number);
    [raw as f64, (raw - raw as f64 as i128) as f64].map(|part| part / power_of_two(T::FRAC_NBITS))
}

fn reference(id: Id, [x, rest]: [f64; 2], y: f64) -> [f64; 2] {
    use Id::*;
    let cis = |whole: f64, per_unit: f64| {
        let ((sin, cos), (shift, shrink)) = (sincos(whole * per_unit), sincos(rest * per_unit));
        [sin * shrink + cos * shift, cos * shrink - sin * shift]
    };
    let single = match id {
        Exp => exp(x),
        Exp2 => exp2(x),
        Exp10 => libm::exp10(x),
        DbToAmplitude => libm::exp10(x / 20.0),
        DbToPower => libm::exp10(x / 10.0),
        ExpM1 => libm::expm1(x),
        Pow | Powi => libm::pow(x, y),
        Sinh | SinhCosh => return [sinh(x), cosh(x)],
        Cosh => cosh(x),
        Tanh => libm::tanh(x),
        Sigmoid => 1.0 / (1.0 + exp(-x)),
        Softplus => x.max(0.0) + libm::log1p(exp(-x.abs())),
        Silu => x / (1.0 + exp(-x)),
        Erf => libm::erf(x),
        Erfc => libm::erfc(x),
        NormalCdf => libm::erfc(-x / SQRT_2) / 2.0,
        Gelu => x * libm::erfc(-x / SQRT_2) / 2.0,
        Sinc => libm::sin(PI * libm::remainder(x, 2.0)) / (PI * x),
        Ln => log(x),
        Log2 => libm::log2(x),
        Log10 => libm::log10(x),
        Ln1p => libm::log1p(x),
        AmplitudeToDb => 20.0 * libm::log10(x),
        PowerToDb => 10.0 * libm::log10(x),
        Log if y == 0.0 => f64::NAN,
        Log => log(x) / log(y),
        Asinh => asinh(x),
        Acosh if x < 1.0 => f64::NAN,
        Acosh => acosh(x),
        Atanh => atanh(x),
        Logit => 2.0 * atanh(2.0 * x - 1.0),
        Div => x / y,
        Recip => 1.0 / x,
        Sqrt => libm::sqrt(x),
        Rsqrt => 1.0 / libm::sqrt(x),
        Hypot => libm::hypot(x, y),
        Cbrt => libm::cbrt(x),
        ToDegrees => x.to_degrees(),
        ToRadians => x.to_radians(),
        Sin | SinCos => return cis(x, 1.0),
        Cos => cis(x, 1.0)[1],
        SinCosTurns => return cis(x % 1.0, TAU),
        SinCosDegrees => return cis(x % 360.0, PI / 180.0),
        Tan => libm::tan(x),
        Asin => asin(x),
        Acos => acos(x),
        Atan => atan(x),
        Atan2 => atan2(x, y),
        Atan2Turns | Phase => atan2(x, y) / TAU,
        Atan2Degrees => atan2(x, y).to_degrees(),
        _ => f64::NAN,
    };
    [single; 2]
}

/// Decodes at run time, so that a function is not compiled again for each format.
fn argument<S: Simd>(simd: S, raw: &[u64; LANES], format: Format) -> ExactDoubles<S> {
    #[inline(always)]
    fn decode<S: Simd, T: Fixed>(simd: S, raw: &[u64; LANES]) -> ExactDoubles<S> {
        ExactDoubles::decode(simd, |i| from_raw::<T>(raw[i].into()))
    }
    match (format.signed, format.bits, format.frac) {
        (true, 32, 16) => decode::<S, I16F16>(simd, raw),
        (true, 32, 30) => decode::<S, I2F30>(simd, raw),
        (false, 32, 0) => decode::<S, U32F0>(simd, raw),
        (true, 64, 32) => decode::<S, I32F32>(simd, raw),
        (false, 64, 32) => decode::<S, U32F32>(simd, raw),
        (true, 64, 56) => decode::<S, I8F56>(simd, raw),
        other => panic!("{other:?} has no test"),
    }
}

fn lanes<S: Simd>(parts: [Scaled<S>; 2]) -> Found {
    core::array::from_fn(|i| parts.map(|part| part.raw.lane(i) * part.scale))
}

struct Results<'a, F, P>(&'a [[u64; LANES]; 2], Format, PhantomData<(F, P)>);

impl<F: Function, P: Precision> Vectorised for Results<'_, F, P> {
    type Output = Found;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self([x, y], format, _) = self;
        lanes(functions::results::<S, F, P>(argument(simd, x, format), argument(simd, y, format)))
    }
}

/// A function at one precision.
struct Subject {
    id: Id,
    has_lanes: bool,
    name: &'static str,
    scale: Scale,
    bits: u32,
    run: fn(&[[u64; LANES]; 2], Format) -> Option<Found>,
}

fn subject<F: Function, P: Precision>(name: &'static str) -> Subject {
    Subject {
        id: F::ID,
        has_lanes: functions::has_lanes(F::ID),
        name,
        scale: F::FACTS.scale,
        bits: P::BITS,
        run: |raw, format| dispatch(Results::<F, P>(raw, format, PhantomData)).ok(),
    }
}

/// Checks the rows of one format, and says how many had an error to measure.
fn check<T: Fixed>(&Subject { id, name, scale, bits, run, .. }: &Subject) -> usize {
    let (format, mut rng, mut measured) =
        (Format::describing::<T>(), fastrand::Rng::with_seed(1624), 0);
    let is_absolute = matches!(scale, Scale::Absolute | Scale::Magnified);
    let ceiling = functions::ceiling(id, format).map(power_of_two);
    if format.bits > 32 && !(is_absolute && ceiling.is_some()) {
        return 0;
    }
    for _ in 0..400 {
        let [x, y] = [(); 2].map(|()| numbers::<T>(&mut rng));
        let raw = [x, y].map(|column| column.map(|number| to_raw(number) as u64));
        let results = run(&raw, format).into_iter().flatten();
        for ((x, y), found) in x.into_iter().zip(y).zip(results) {
            for (exact, found) in reference(id, split(x), split(y)[0]).into_iter().zip(found) {
                if !found.is_finite() {
                    continue;
                }
                let size = if is_absolute { 1.0 } else { exact.abs().max(1.0) };
                // No output that asks for these bits holds more.
                let most = power_of_two(if is_absolute { 48 - bits } else { 32 });
                let is_right = match exact.abs() > most {
                    true => found / exact.signum() > most * 0.999,
                    false => (found - exact).abs() < size / power_of_two(bits),
                };
                assert!(is_right, "{name}({x}, {y}) to {bits} bits is {exact}, not {found}");
                assert!(ceiling.is_none_or(|most| exact.abs() <= most), "{name}({x}) is {exact}");
                assert!(
                    exact >= 0.0 || !functions::is_never_negative(id),
                    "{name}({x}) is {exact}"
                );
                measured += usize::from(exact.abs() <= most);
            }
        }
    }
    measured
}

#[test]
fn functions_keep_their_bounds() {
    macro_rules! subjects {
        ($(
            $(#[$doc:meta])*
            $type:ident: $name:ident, $try_name:ident $plan:tt $arguments:tt -> $result:ident = $expected:expr;
        )*) => {
            [$(
                subject::<markers::$type, Planned<markers::$type, 16>>(stringify!($name)),
                subject::<markers::$type, Planned<markers::$type, 32>>(stringify!($name)),
            )*]
        };
    }
    for subject in catalogue!(subjects) {
        if subject.has_lanes && !matches!(subject.id, Id::Mul) {
            let checks = [check::<I16F16>, check::<I2F30>, check::<U32F0>, check::<I32F32>];
            let measured: usize = checks.iter().map(|check| check(&subject)).sum();
            assert!(
                measured > 2000 || has_no_lanes(),
                "{} was measured on {measured} rows",
                subject.name
            );
        }
    }
}

struct Pairs<'a>(Id, &'a [u64; LANES], Format);

impl Vectorised for Pairs<'_> {
    type Output = Found;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let x = argument(simd, self.1, self.2);
        lanes(match functions::octaves_per_unit(self.0) {
            Some(octaves) => pairs::exp2(x, octaves, 32),
            None => pairs::sqrt(x),
        })
    }
}

/// The errors of one format's rows, as shares of their bound.
fn shares<T: Fixed>(id: Id) -> Vec<f64> {
    type Real = FBig<HalfEven, 2>;
    let real = |value: f64| Real::try_from(value).unwrap().with_precision(100).value();
    let per_unit = match id {
        Id::Exp2 => real(2.0).ln(),
        Id::DbToPower => real(10.0).ln() / real(10.0),
        _ => real(1.0),
    };
    let (mut rng, mut shares) = (fastrand::Rng::with_seed(1624), Vec::new());
    for _ in 0..60 {
        let x = numbers::<T>(&mut rng);
        let raw = x.map(|number| to_raw(number) as u64);
        let results = dispatch(Pairs(id, &raw, Format::describing::<T>()));
        for (x, [high, low]) in x.into_iter().map(split).zip(results.ok().into_iter().flatten()) {
            let exact = match (id, real(x[0]) + real(x[1])) {
                (Id::Sqrt, square) if x[0] > 0.0 => square.sqrt(),
                (Id::Exp | Id::Exp2 | Id::DbToPower, t) if x[0].abs() < 64.0 => {
                    (t * &per_unit).exp()
                }
                _ => continue,
            };
            shares.push(
                ((real(high) - exact + real(low)).to_f64().value() / high / pairs::ERROR).abs(),
            );
        }
    }
    shares
}

#[test]
fn pairs_keep_their_bound() {
    for id in [Id::Exp, Id::Exp2, Id::DbToPower, Id::Sqrt] {
        let shares = [shares::<I32F32>(id), shares::<U32F32>(id), shares::<I8F56>(id)].concat();
        assert!(shares.len() > 1000 || has_no_lanes());
        assert_eq!(shares.into_iter().find(|share| !(0.0..1.0).contains(share)), None);
    }
}
