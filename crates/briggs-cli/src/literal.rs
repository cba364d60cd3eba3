//! The exact value of an unsigned decimal, of a multiple of π, or of an angle in degrees.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::number::U64_DIGITS;

/// Past 10^±64 a value overflows or vanishes in every format, times π and over any `u64` too.
const WIDEST_EXPONENT: i64 = 64;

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

    pub fn times_pi(self) -> Self {
        Self { has_pi: true, ..self }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_whole(&self) -> bool {
        !self.has_pi && (&self.numerator % &self.denominator).is_zero()
    }

    /// The value times 2^`frac`, to the nearest integer.
    pub fn scaled(&self, frac: u32) -> UBig {
        let numerator = &self.numerator << frac as usize;
        if !self.has_pi {
            return nearest(numerator, &self.denominator);
        }
        // No rational multiple of π is a tie, so with enough bits both bounds round alike.
        let mut bits = numerator.bit_len() + 64;
        loop {
            let [low, high] =
                pi_bounds(bits).map(|pi| nearest(pi * &numerator, &(&self.denominator << bits)));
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
