//! A short summary of many answers, so that the oracle need give them only once.
//!
//! Answers are taken in runs. Each word of a run is multiplied by a weight of its own, and the products are
//! added up. So one wrong word always changes the sum, and several leave it as it was one time in 2^31.

use std::fmt;
use std::ops::Range;

use briggs::Error;

use crate::Answer;

/// The most answers in a run.
pub const RUN: usize = 4096;

/// Scrambles a word, and loses nothing of it: each step can be undone.
const fn scrambled(word: u64) -> u64 {
    // 2^64 over the golden ratio.
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let word = (word ^ word >> 32).wrapping_add(1).wrapping_mul(ODD);
    (word ^ word >> 29).wrapping_mul(ODD)
}

/// Odd weights, for the first part of each answer in a run and for the second.
static WEIGHTS: [[u32; RUN]; 2] = {
    let (mut weights, mut i) = ([[0; RUN]; 2], 0);
    while i < 2 * RUN {
        weights[i / RUN][i % RUN] = (scrambled(i as u64) >> 32) as u32 | 1;
        i += 1;
    }
    weights
};

/// The digest of answers in formats of up to 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest {
    /// Of the saturated results, with zeros where there is none. A plain slice form gives no more than these.
    pub values: u64,
    /// Of the overflows and the errors.
    pub statuses: u64,
}

impl Digest {
    /// The digest of the answers that have these indices.
    #[inline(always)]
    pub fn of(indices: Range<u64>, mut answer: impl FnMut(u64) -> Answer) -> Self {
        let mut digest = Self::default();
        for run in runs(indices) {
            let (mut values, mut statuses) = (0_u64, 0);
            for (index, (&a, &b)) in run.zip(WEIGHTS[0].iter().zip(&WEIGHTS[1])) {
                let ([first, second], status) = match answer(index) {
                    Ok((parts, overflow)) => (parts.map(|part| part as u32), overflow.into()),
                    Err(error) => ([0; 2], if error == Error::Domain { 2 } else { 3 }),
                };
                values = values.wrapping_add(times(first, a)).wrapping_add(times(second, b));
                statuses += times(status, a);
            }
            digest.add_values(values);
            digest.statuses = scrambled(digest.statuses ^ statuses);
        }
        digest
    }

    /// The digest that is displayed as `text`.
    pub(crate) fn read(text: &str) -> Self {
        let both = u128::from_str_radix(text, 16).expect("a digest is hexadecimal");
        Self { values: (both >> 64) as u64, statuses: both as u64 }
    }

    /// Takes in one run of values, from the sum of its [`column()`]s.
    pub fn add_values(&mut self, sum: u64) {
        self.values = scrambled(self.values ^ sum);
    }
}

#[inline(always)]
fn times(word: u32, weight: u32) -> u64 {
    u64::from(word) * u64::from(weight)
}

/// What the `words` that are one `part` of a run's results add to its sum. The compiler vectorises this.
#[inline(always)]
pub fn column(part: usize, words: impl Iterator<Item = u32>) -> u64 {
    words.zip(&WEIGHTS[part]).map(|(word, &by)| times(word, by)).fold(0, u64::wrapping_add)
}

/// `indices`, cut into runs.
pub fn runs(indices: Range<u64>) -> impl Iterator<Item = Range<u64>> {
    indices.clone().step_by(RUN).map(move |start| start..indices.end.min(start + RUN as u64))
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}{:016x}", self.values, self.statuses)
    }
}
