//! Finds every 32-bit argument that puts exp, ln, sinh, cosh, sin or cos near a midpoint.
//!
//! Arguments are taken in runs x + t, where t steps through the same offsets in each run. An addition
//! formula then gives each result from two products, such as sin(x + t) = sin x cos t + cos x sin t. So a
//! run needs two calls of the maths library, and tables of two functions of t that all runs share.
//!
//! **The bound.** Let u = 2^-53. The library errs by at most 4u of a value, as the filter assumes too. So a
//! product errs by 9u of itself, and the sum by 10u of the two products' sizes together. A logarithm is
//! ln x + ln(1 + t/x), with t/x at most 2^-12. Four terms of that series leave under 2^-62, and they round
//! by 4u of themselves. The scan allows 16u of the sizes of the terms, and 2^-62 for a logarithm.

use std::array::from_fn;
use std::ops::Range;

use briggs::dynamic::{Format, Function};
use dashu_float::ops::Abs;

use crate::Case;
use crate::oracle::{self, Real};

/// The functions that can be scanned.
pub const FUNCTIONS: [Function; 6] =
    [Function::Exp, Function::Ln, Function::Sinh, Function::Cosh, Function::Sin, Function::Cos];

/// The scans whose finds are on record: each function with each number of fraction bits.
pub fn scans() -> impl Iterator<Item = Scan> {
    let each =
        |function| (0..=32).map(move |frac| Scan::new(function, frac, Reach::for_frac(frac)));
    FUNCTIONS.into_iter().flat_map(each)
}

/// The longest run.
const RUN: usize = 2048;
const ERROR: f64 = 1.0 / (1_u64 << 49) as f64;
/// A result of more units than this overflows every 32-bit format, and is far from doing otherwise.
const BEYOND_EVERY_FORMAT: f64 = (1_u64 << 32) as f64 + 8.0;

/// The distance from a midpoint within which a scan misses no result.
#[derive(Clone, Copy)]
pub struct Reach {
    /// In units of the format.
    pub units: f64,
    /// As a share of the result, added to that.
    pub share: f64,
}

impl Reach {
    /// With this many fraction bits the reach also covers the widest ball of a small core's second pass.
    /// So that pass can be trusted there, if it decides what the scan finds.
    pub const FAR_FRAC: u32 = 16;

    /// The reach of `cargo xtask oracle`.
    pub fn for_frac(frac: u32) -> Self {
        Self {
            units: 0.5_f64.powi(24),
            share: if frac == Self::FAR_FRAC { 0.5_f64.powi(46) } else { 0.0 },
        }
    }

    /// The reach, in units, at a result of `size` units.
    pub fn at(self, size: f64) -> f64 {
        self.units + self.share * size
    }
}

/// A scan of one function with `frac` fraction bits in and out. It serves the signed and the unsigned format.
pub struct Scan {
    /// What is scanned.
    pub function: Function,
    /// The fraction bits.
    pub frac: u32,
    reach: Reach,
    /// The two functions of each offset t.
    tables: [Box<[f64; RUN]>; 2],
}

impl Scan {
    /// `function` must be one of [`FUNCTIONS`].
    pub fn new(function: Function, frac: u32, reach: Reach) -> Self {
        let table =
            |of: fn(f64) -> f64| Box::new(from_fn(|i| of(i as f64 / 2_f64.powi(frac as i32))));
        let tables = match function {
            Function::Exp => [table(f64::exp), table(|_| 0.0)],
            Function::Ln => [table(|t| t), table(|_| 0.0)],
            Function::Sinh | Function::Cosh => [table(f64::cosh), table(f64::sinh)],
            Function::Sin | Function::Cos => [table(f64::cos), table(f64::sin)],
            other => panic!("{} has no addition formula here", other.name()),
        };
        Self { function, frac, reach, tables }
    }

    /// The name of its row of hard cases.
    pub fn name(&self) -> String {
        format!("{}\t{}", self.function.name(), self.frac)
    }

    /// The raw arguments that need scanning. The odd and even functions need no negative ones.
    pub fn arguments(&self) -> Range<i64> {
        // Beyond ±24 a power rounds to 0 or overflows, with more than a quarter of a unit to spare.
        let (far, end) = (24_i64 << self.frac, 1 << 32);
        match self.function {
            Function::Exp => (-far).max(-end / 2)..far.min(end),
            Function::Ln => 1..end,
            Function::Sinh | Function::Cosh => 0..far.min(end),
            _ => 0..end,
        }
    }

    /// Exactly those of the raw `arguments` whose results are within reach of a midpoint.
    pub fn nearest(&self, arguments: Range<i64>) -> Vec<i64> {
        let (mut found, mut start) = (Vec::new(), arguments.start);
        while start < arguments.end {
            let most = if self.function == Function::Ln { 1 + (start >> 12) } else { i64::MAX };
            let length = (arguments.end - start).min(most).min(RUN as i64);
            self.scan_run(start, length as usize, &mut found);
            start += length;
        }
        found.retain(|&raw| self.is_within_reach(raw));
        found
    }

    /// Adds those of a run that may be within reach.
    fn scan_run(&self, start: i64, length: usize, found: &mut Vec<i64>) {
        let scale = 2_f64.powi(self.frac as i32);
        let (x, [even, odd]) = (start as f64 / scale, self.tables.each_ref().map(|t| &t[..length]));
        let [a, b] = match self.function {
            Function::Exp => [x.exp(), 0.0],
            Function::Ln => [x.ln(), 1.0],
            Function::Sinh => [x.sinh(), x.cosh()],
            Function::Cosh => [x.cosh(), x.sinh()],
            Function::Sin => [x.sin(), x.cos()],
            _ => [x.cos(), -x.sin()],
        }
        .map(|factor| factor * scale);
        let mut keep = |i: usize| found.push(start + i as i64);
        if self.function == Function::Ln {
            let (per_x, most) = (1.0 / x, b / 4096.0);
            let result = |i: usize| {
                let r = even[i] * per_x;
                a + b * r * (1.0 + r * (-0.5 + r * (1.0 / 3.0 - r / 4.0)))
            };
            let doubt = self.doubt(a.abs() + most) + b * 0.5_f64.powi(62);
            if a.abs() - most < BEYOND_EVERY_FORMAT {
                beside_midpoints(length, result, doubt, &mut keep);
            }
        } else if matches!(self.function, Function::Sin | Function::Cos) {
            let doubt = self.doubt(a.abs() + b.abs() * ((length as f64) / scale).min(1.0));
            beside_midpoints(length, |i| a * even[i] + b * odd[i], doubt, &mut keep);
        } else {
            // These grow, and neither term is negative. So the last result that may fit is the largest.
            let result = |i: usize| a * even[i] + b * odd[i];
            if let Some(last) =
                (0..length).rfind(|&i| a < BEYOND_EVERY_FORMAT && result(i) < BEYOND_EVERY_FORMAT)
            {
                beside_midpoints(last + 1, result, self.doubt(result(last)), &mut keep);
            }
        }
    }

    /// The reach and the scan's own error, for terms whose sizes add up to `size` units.
    fn doubt(&self, size: f64) -> f64 {
        self.reach.at(size) + ERROR * size
    }

    /// The oracle's word on whether a result is within reach.
    pub fn is_within_reach(&self, raw: i64) -> bool {
        let format = Format::new(true, 64, self.frac).expect("64 bits hold any fraction of 32");
        let case = Case::of(self.function, format, raw.into());
        let values = oracle::values(&case, 96).expect("a scan stays within the domain");
        let result = values[0].clone() << self.frac as isize;
        let distance = (&result - result.floor() - (Real::ONE >> 1_isize)).abs();
        let size = result.to_f64().value().abs();
        size < BEYOND_EVERY_FORMAT && distance.to_f64().value() <= self.reach.at(size)
    }

    /// Every call in a 32-bit format whose rounding turns on the result at `raw`.
    pub fn cases(&self, raw: i64) -> Vec<Case> {
        let (pair, signs): (_, &[i128]) = match self.function {
            Function::Sinh | Function::Cosh => (Some(Function::SinhCosh), &[1, -1]),
            Function::Sin | Function::Cos => (Some(Function::SinCos), &[1, -1]),
            _ => (None, &[1]),
        };
        let mut cases = Vec::new();
        for format in
            [true, false].into_iter().flat_map(|signed| Format::new(signed, 32, self.frac))
        {
            let fitting = signs.iter().map(|sign| sign * i128::from(raw));
            for raw in fitting.filter(|&raw| oracle::wrap(raw, format) == raw) {
                let case = |function| Case::of(function, format, raw);
                cases.extend([self.function].into_iter().chain(pair).map(case));
            }
        }
        cases
    }
}

/// Hands `keep` each index under `count` whose `result` is within `doubt` of a midpoint.
#[inline(always)]
fn beside_midpoints(
    count: usize,
    result: impl Fn(usize) -> f64,
    doubt: f64,
    keep: &mut impl FnMut(usize),
) {
    // Adding 1.5 · 2^52 rounds to a whole number. The distance from that is exact.
    const WHOLE: f64 = (3_u64 << 51) as f64;
    let is_beside = |i: usize| (result(i) - (result(i) + WHOLE - WHOLE)).abs() >= 0.5 - doubt;
    // Few runs have any, and this first look has no branch, so the compiler vectorises it.
    if (0..count).fold(0, |any, i| any | u64::from(is_beside(i))) != 0 {
        (0..count).filter(|&i| is_beside(i)).for_each(keep);
    }
}
