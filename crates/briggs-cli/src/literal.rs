//! The exact value of an unsigned decimal or fraction, of a multiple of π, or of an angle in degrees.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::number::U64_DIGITS;

/// Every format lies between 2^-256 > 10^-78 and 2^384 < 10^116. So past 10^±140 a value overflows or
/// vanishes in all of them, in any unit of angle and over any `u64` < 10^20 too.
const WIDEST_EXPONENT: i64 = 140;

/// `numerator` / `denominator`, times π if `has_pi`.
pub struct Literal {
    numerator: UBig,
    denominator: UBig,
    has_pi: bool,
}

impl Literal {
    /// `12`, `.5` or `2e-3`.
    pub fn decimal(text: &str) -> Option<Self> {
        let (digits, exponent) = match text.split_once(['e', 'E']) {
            Some((digits, exponent)) => (digits, exponent.parse::<i64>().ok()?),
            None => (text, 0),
        };
        let (int, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let significand = joined(int, fraction)?;
        let exponent = exponent
            .saturating_sub(fraction.len() as i64)
            .clamp(-(digits.len() as i64) - WIDEST_EXPONENT, WIDEST_EXPONENT);
        let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
        let (numerator, denominator) =
            if exponent >= 0 { (significand * power, UBig::ONE) } else { (significand, power) };
        Some(Self { numerator, denominator, has_pi: false })
    }

    /// A decimal, or a fraction like `2/3`.
    pub fn rational(text: &str) -> Option<Self> {
        let Some((numerator, divisor)) = text.split_once('/') else { return Self::decimal(text) };
        // `01/02` is a date.
        let is_padded = |text: &str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let divisor = u64::try_from(whole(divisor, 10).filter(|_| !is_padded(divisor))?).ok()?;
        (divisor > 0 && !is_padded(numerator))
            .then_some(Self::decimal(numerator)?)
            .map(|x| x.over(divisor))
    }

    /// `pi`, `2pi`, `0.5*pi` or `3π/4`.
    pub fn multiple_of_pi(text: &str) -> Option<Self> {
        let (factor, divisor) =
            ["pi", "π", "Pi", "PI"].iter().find_map(|pi| text.split_once(pi))?;
        let factor = match factor {
            "" => "1",
            _ => factor.strip_suffix('*').unwrap_or(factor),
        };
        let divisor = match divisor {
            "" => 1,
            _ => divisor.strip_prefix('/')?.parse().ok().filter(|&divisor| divisor > 0)?,
        };
        Some(Self::decimal(factor)?.over(divisor).times_pi())
    }

    /// The number of degrees in `30deg` or `30°`.
    pub fn degrees(text: &str) -> Option<Self> {
        let number = ["deg", "°", "Deg", "DEG"].iter().find_map(|unit| text.strip_suffix(unit))?;
        Self::decimal(number.trim_end())
    }

    pub fn over(self, divisor: u64) -> Self {
        Self { denominator: self.denominator * divisor, ..self }
    }

    pub fn times(self, factor: u64) -> Self {
        Self { numerator: self.numerator * factor, ..self }
    }

    pub fn times_pi(self) -> Self {
        Self { has_pi: true, ..self }
    }

    /// The same value, as a formula spells it.
    pub fn in_formula(&self) -> String {
        format!("({}/{}{})", self.numerator, self.denominator, if self.has_pi { "*pi" } else { "" })
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_whole(&self) -> bool {
        !self.has_pi && (&self.numerator % &self.denominator).is_zero()
    }

    /// The value times 2^`frac`, to the nearest integer.
    pub fn scaled(&self, frac: i32) -> UBig {
        let numerator = &self.numerator << frac.max(0) as usize;
        let denominator = &self.denominator << (-frac).max(0) as usize;
        if !self.has_pi {
            return nearest(numerator, &denominator);
        }
        // No rational multiple of π is a tie, so with enough bits both bounds round alike.
        let mut bits = numerator.bit_len() + 64;
        loop {
            let [low, high] =
                pi_bounds(bits).map(|pi| nearest(pi * &numerator, &(&denominator << bits)));
            if low == high {
                return low;
            }
            bits *= 2;
        }
    }
}

/// The nearest integer to a quotient, with ties to even.
pub fn nearest(numerator: UBig, denominator: &UBig) -> UBig {
    let (quotient, remainder) = numerator.div_rem(denominator);
    let up = (remainder << 1) + (&quotient & 1_u8) > *denominator;
    quotient + u8::from(up)
}

/// Bare digits, with no sign, prefix or underscore.
pub fn whole(digits: &str, radix: u32) -> Option<UBig> {
    digits.chars().all(|c| c.is_digit(radix)).then(|| UBig::from_str_radix(digits, radix).ok())?
}

/// Digits that may be grouped as in Verilog's `c0_00`.
pub fn grouped(digits: &str, radix: u32) -> Option<UBig> {
    match digits.contains('_') && !digits.starts_with('_') {
        true => whole(&digits.replace('_', ""), radix),
        false => whole(digits, radix),
    }
}

/// The digits of both parts, as one integer.
fn joined(int: &str, fraction: &str) -> Option<UBig> {
    if !(1..=U64_DIGITS).contains(&(int.len() + fraction.len())) {
        return whole(&[int, fraction].concat(), 10);
    }
    let append = |sum: u64, digit: char| Some(10 * sum + u64::from(digit.to_digit(10)?));
    int.chars().chain(fraction.chars()).try_fold(0, append).map(UBig::from)
}

/// Integers on each side of π 2^`bits`, by Euler's series π = 2 (1 + 1/3 + 1·2/(3·5) + …).
///
/// Each term is under half the last, so its floor is short by under 1 + 1/2 + … = 2. The first
/// term to floor to 0 is thus under 2, and with all that follow it under 4.
fn pi_bounds(bits: usize) -> [UBig; 2] {
    let (mut sum, mut term, mut count) = (UBig::ZERO, UBig::from(2_u8) << bits, 0_usize);
    while !term.is_zero() {
        sum += &term;
        count += 1;
        term = term * count / (2 * count + 1);
    }
    [sum.clone(), sum + (2 * count + 4)]
}
