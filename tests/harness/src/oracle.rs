//! The right answers, from arbitrary-precision floating point.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use briggs::Error;
use briggs::dynamic::{Format, Function};
use dashu_float::ops::Abs;
use dashu_float::round::mode::HalfEven;
use dashu_float::{CachedFBig, ConstCache, FBig};
use dashu_int::{IBig, UBig};

use crate::gaussian::erfc;
use crate::{Answer, Case};

/// An arbitrary-precision number.
pub type Real = FBig<HalfEven, 2>;

/// A [`Real`] whose functions keep their series for π and ln 2 from one call to the next.
type Cached = CachedFBig<HalfEven, 2>;

/// The precision at which a close call is looked at again. Within 2^-1500 it is a tie.
const LAST_PRECISION: usize = 2048;

/// The integer that `raw` stands for in `format`.
pub fn integer(raw: i128, format: Format) -> IBig {
    if format.is_signed() { raw.into() } else { (raw as u128).into() }
}

/// The least and the greatest raw value of `format`, worked out apart from the library.
pub fn limits(format: Format) -> (i128, i128) {
    let ones = u128::MAX >> (128 - format.bits());
    let greatest = (ones >> u32::from(format.is_signed())) as i128;
    (if format.is_signed() { !greatest } else { 0 }, greatest)
}

/// The raw value in the low bits of `pattern`, worked out apart from the library.
#[inline]
pub fn wrap(pattern: i128, format: Format) -> i128 {
    let ones = (u128::MAX >> (128 - format.bits())) as i128;
    let negative = format.is_signed() && (pattern >> (format.bits() - 1)) & 1 == 1;
    if negative { pattern | !ones } else { pattern & ones }
}

/// The raw form of an integer, if it fits `format`.
pub fn to_raw(value: &IBig, format: Format) -> Option<i128> {
    let raw = wrap(u128::try_from(value & UBig::from(u128::MAX)).ok()? as i128, format);
    (integer(raw, format) == *value).then_some(raw)
}

/// The number that `raw` stands for in `format`.
pub fn real(raw: i128, format: Format, precision: usize) -> Real {
    Real::from_parts(integer(raw, format), -(format.frac() as isize))
        .with_precision(precision)
        .value()
}

/// The correctly rounded result.
pub fn answer(case: &Case) -> Answer {
    // Nothing below loses more than twice the width to cancellation and scaling.
    let first = 2 * case.input.bits().max(case.output.bits()) as usize + 64;
    let rounded = |precision, slack| -> Result<Option<Vec<_>>, Error> {
        let round = if case.function == Function::Phase { round_and_wrap } else { round };
        Ok(values(case, precision)?.iter().map(|value| round(value, case.output, slack)).collect())
    };
    let parts = match rounded(first, Some(32))? {
        Some(parts) => parts,
        None => rounded(LAST_PRECISION, None)?.expect("the last look always decides"),
    };
    let second = parts.get(1).copied().unwrap_or((0, false));
    Ok(([parts[0].0, second.0], parts[0].1 | second.1))
}

/// The nearest raw value and whether it saturated, unless a midpoint lies within 2^-`slack`.
/// With no `slack`, a value that close to a midpoint is a tie.
pub fn round(value: &Real, format: Format, slack: Option<isize>) -> Option<(i128, bool)> {
    let (least, greatest) = limits(format);
    let limit = if *value < Real::ZERO { least } else { greatest };
    let scaled = value.clone() << format.frac() as isize;
    if scaled.clone().abs() > Real::ONE << 130 {
        return Some((limit, true));
    }
    Some(to_raw(&nearest(scaled, slack)?, format).map_or((limit, true), |raw| (raw, false)))
}

/// As [`round`], for turns, which are then brought into the one turn that the format's sign asks for.
fn round_and_wrap(turns: &Real, format: Format, slack: Option<isize>) -> Option<(i128, bool)> {
    let turn = IBig::ONE << format.frac() as usize;
    let raw: IBig = (nearest(turns.clone() << format.frac() as isize, slack)? + &turn) % &turn;
    let raw = if format.is_signed() && &raw * 2 >= turn { raw - turn } else { raw };
    Some((to_raw(&raw, format).expect("every format holds one turn"), false))
}

fn nearest(scaled: Real, slack: Option<isize>) -> Option<IBig> {
    let below = scaled.floor().to_int().value();
    let past_midpoint = scaled - Real::from_parts(&below * 2 + 1, -1);
    let close = past_midpoint.clone().abs() < Real::ONE >> slack.unwrap_or(1500);
    let up = match (close, slack) {
        (true, Some(_)) => return None,
        (true, None) => &below % 2 != 0,
        (false, _) => past_midpoint > Real::ZERO,
    };
    Some(below + u8::from(up))
}

/// How near the nearest part that fits lies to a midpoint: 2^-n units, or `None` for a true tie.
pub fn bits_from_midpoint(case: &Case) -> Option<f64> {
    let width = case.input.bits().max(case.output.bits()) as usize;
    let bits = |value: &Real| {
        let scaled = value.clone() << case.output.frac() as isize;
        let distance = (&scaled - scaled.floor() - (Real::ONE >> 1_isize)).abs();
        -distance.to_f64().value().log2()
    };
    let values = values(case, 6 * width + 96).unwrap_or_default();
    let fitting =
        values.iter().filter(|value| matches!(round(value, case.output, None), Some((_, false))));
    Some(fitting.map(bits).fold(0.0, f64::max)).filter(|&bits| bits < (5 * width + 32) as f64)
}

/// The exact results to about `precision` bits. 2^2000 stands for infinity, and `phase` is not wrapped.
///
/// # Panics
/// For a function that has no oracle yet, which fails every test that walks the catalogue.
pub fn values(case: &Case, precision: usize) -> Result<Vec<Real>, Error> {
    Ok(cached_values(case, precision)?.into_iter().map(Real::from).collect())
}

/// What costs as much as a whole call, and so is kept. Each precision has its own, since a series
/// that has grown long is slow to use at a low one.
#[derive(Clone)]
struct Constants {
    pi: Real,
    ln_2: Real,
    ln_10: Real,
    series: Rc<RefCell<ConstCache>>,
}

fn constants(precision: usize) -> Constants {
    thread_local!(static KEPT: RefCell<BTreeMap<usize, Constants>> = RefCell::default());
    let work_out = || {
        let ln = |n: i32| Real::from(n).with_precision(precision).value().ln();
        Constants { pi: Real::pi(precision), ln_2: ln(2), ln_10: ln(10), series: Rc::default() }
    };
    KEPT.with_borrow_mut(|kept| kept.entry(precision).or_insert_with(work_out).clone())
}

fn cached_values(case: &Case, precision: usize) -> Result<Vec<Cached>, Error> {
    use Function::*;
    let Constants { pi, ln_2, ln_10, series } = constants(precision);
    let cached = |value: Real| value.into_cached(series.clone());
    let [x, y, c, d] = case.raw.map(|raw| cached(real(raw, case.input, precision)));
    let int = |n: i32| cached(Real::from(n).with_precision(precision).value());
    let y = if case.function == Powi { int(case.raw[1] as i32) } else { y };
    let (zero, one) = (int(0), int(1));
    let infinity = int(1) << 2000;
    let turn = || cached(pi.clone() << 1);
    // e^±1000 is far outside every format, whatever it is multiplied by.
    let tame = |t: Cached| t.clamp(int(-1000), int(1000));
    let within = |inside: bool| if inside { Ok(()) } else { Err(Error::Domain) };
    let ln = |t: &Cached| within(*t >= zero).map(|()| if *t == zero { -&infinity } else { t.ln() });
    let angle = |y: &Cached, x: &Cached| match (*y == zero, *x < zero) {
        (true, true) => turn() >> 1,
        (true, false) => int(0),
        _ => y.atan2(x),
    };
    let length = || (x.sqr() + y.sqr()).sqrt();
    let from_polar = |radius: Cached, angle: &Cached| {
        let (sin, cos) = angle.sin_cos();
        vec![&radius * cos, &radius * sin]
    };
    let pair = |(first, second): (Cached, Cached)| vec![first, second];
    let in_radians = |turns: &Cached| turns.fract().with_precision(precision).value() * turn();
    let erfc = |t: &Cached| cached(erfc(t.as_fbig(), precision));
    let lower_tail = |x: &Cached| erfc(&(-x / int(2).sqrt())) >> 1_isize;
    let single = match case.function {
        Exp => tame(x).exp(),
        Exp2 => tame(x * &ln_2).exp(),
        Exp10 => tame(x * &ln_10).exp(),
        ExpM1 => tame(x).exp() - one,
        Pow | Powi if y == zero => one,
        Pow | Powi if x == zero => {
            if y < zero {
                infinity
            } else {
                zero
            }
        }
        Pow | Powi => {
            within(x > zero || y.fract() == zero)?;
            let odd = x < zero && y.to_int().value() % 2 != 0;
            tame(y * x.abs().ln()).exp() * int(if odd { -1 } else { 1 })
        }
        Ln => ln(&x)?,
        Log2 => ln(&x)? / &ln_2,
        Log10 => ln(&x)? / &ln_10,
        Ln1p => ln(&(x + one))?,
        Div if y == zero => return Err(Error::DivideByZero),
        Div => x / y,
        Recip if x == zero => return Err(Error::DivideByZero),
        Recip => one / x,
        Sqrt => within(x >= zero).map(|()| x.sqrt())?,
        Rsqrt if x == zero => infinity,
        Rsqrt => within(x > zero).map(|()| one / x.sqrt())?,
        Hypot => length(),
        Sinh => tame(x).sinh(),
        Cosh => tame(x).cosh(),
        SinhCosh => return Ok(pair(tame(x).sinh_cosh())),
        Tanh => tame(x).tanh(),
        Asinh => x.asinh(),
        Acosh => within(x >= one).map(|()| x.acosh())?,
        Atanh if x.clone().abs() == one => x * infinity,
        Atanh => within(x.clone().abs() < one).map(|()| x.atanh())?,
        Sin => x.sin(),
        Cos => x.cos(),
        SinCos => return Ok(pair(x.sin_cos())),
        SinCosTurns => return Ok(pair(in_radians(&x).sin_cos())),
        Tan => x.tan(),
        Asin => within(x.clone().abs() <= one).map(|()| x.asin())?,
        Acos => within(x.clone().abs() <= one).map(|()| x.acos())?,
        Atan => x.atan(),
        Atan2 => angle(&x, &y),
        Atan2Turns | Phase => angle(&x, &y) / turn(),
        Cexp => return Ok(from_polar(tame(x).exp(), &y)),
        Cln => return Ok(vec![ln(&length())?, angle(&y, &x)]),
        Cdiv if c == zero && d == zero => return Err(Error::DivideByZero),
        Cdiv => {
            let norm = c.sqr() + d.sqr();
            return Ok(vec![(&x * &c + &y * &d) / &norm, (&y * &c - &x * &d) / &norm]);
        }
        Csqrt => return Ok(from_polar(length().sqrt(), &(angle(&y, &x) >> 1))),
        Rotate | RotateTurns => {
            let (sin, cos) = if case.function == Rotate { c } else { in_radians(&c) }.sin_cos();
            return Ok(vec![&x * &cos - &y * &sin, &y * &cos + &x * &sin]);
        }
        ToPolar => return Ok(vec![length(), angle(&y, &x)]),
        FromPolar => return Ok(from_polar(x, &y)),
        Cbrt if x == zero => zero,
        Cbrt => (x.clone().abs().ln() / int(3)).exp() * int(if x < zero { -1 } else { 1 }),
        Sigmoid => &one / (&one + tame(-x).exp()),
        Softplus => x.clone().max(zero) + (one + tame(-x.abs()).exp()).ln(),
        Logit => ln(&x)? - ln(&(one - &x))?,
        ToDegrees => x * int(360) / turn(),
        ToRadians => x * turn() / int(360),
        SinCosDegrees => {
            let whole_turns = (&x / int(360)).trunc();
            let rest = (x - whole_turns * int(360)).with_precision(precision).value();
            return Ok(pair((rest * turn() / int(360)).sin_cos()));
        }
        Atan2Degrees => angle(&x, &y) * int(360) / turn(),
        AmplitudeToDb => ln(&x)? * int(20) / &ln_10,
        PowerToDb => ln(&x)? * int(10) / &ln_10,
        DbToAmplitude => tame(x * &ln_10 / int(20)).exp(),
        DbToPower => tame(x * &ln_10 / int(10)).exp(),
        Mul => x * y,
        Cmul => return Ok(vec![&x * &c - &y * &d, &x * &d + &y * &c]),
        Log => within(y > zero && y != one).and_then(|()| Ok(ln(&x)? / y.ln()))?,
        Erf => one - erfc(&x),
        Erfc => erfc(&x),
        NormalCdf => lower_tail(&x),
        Silu => &x / (one + tame(-&x).exp()),
        Gelu => &x * lower_tail(&x),
        Sinc if x == zero => one,
        Sinc => in_radians(&(x.clone() >> 1)).sin() / (x * (turn() >> 1)),
        MulAdd => x * y + c,
        MulDiv if c == zero => return Err(Error::DivideByZero),
        MulDiv => x * y / c,
        other => panic!("{} has no oracle", other.name()),
    };
    Ok(vec![single])
}

/// The raw parts of exp(-2πi `k`/`n`).
pub fn twiddle(k: u64, n: u64, format: Format) -> [i128; 2] {
    let at = |precision: usize, slack| {
        let turns = Real::from(k % n).with_precision(precision).value() / Real::from(n);
        let (sin, cos) = (turns * Real::pi(precision) * Real::from(-2)).sin_cos();
        Some([round(&cos, format, slack)?.0, round(&sin, format, slack)?.0])
    };
    at(format.bits() as usize + 64, Some(32))
        .or_else(|| at(LAST_PRECISION, None))
        .expect("the last look always decides")
}
