//! A short summary of many answers, so that the oracle need give them only once.
//!
//! Answers are taken in runs. Each word of a run is multiplied by a weight of its own, and the products are
//! added up. So one wrong word always changes the sum, and several leave it as it was one time in 2^31.

use std::fmt;
use std::num::ParseIntError;
use std::ops::Range;
use std::str::FromStr;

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
        Self::of_runs(indices, |run, indices| {
            indices.for_each(|index| run.set(index..index + 1, answer(index)))
        })
    }

    /// The same, where `fill` sets the answers of each run. The first index is a multiple of [`RUN`].
    #[inline(always)]
    pub fn of_runs(indices: Range<u64>, mut fill: impl FnMut(&mut Run, Range<u64>)) -> Self {
        let (mut digest, mut run) = (Self::default(), Run([[0; RUN]; 3]));
        for indices in runs(indices) {
            fill(&mut run, indices.clone());
            let words =
                |part: usize| run.0[part][..(indices.end - indices.start) as usize].iter().copied();
            digest.add_values(column(0, words(0)).wrapping_add(column(1, words(1))));
            digest.statuses = scrambled(digest.statuses ^ column(0, words(2)));
        }
        digest
    }

    /// Takes in one run of values, from the sum of its [`column()`]s.
    pub fn add_values(&mut self, sum: u64) {
        self.values = scrambled(self.values ^ sum);
    }
}

/// The two parts and the status of each answer in a run.
pub struct Run([[u32; RUN]; 3]);

impl Run {
    /// Gives these indices one answer.
    #[inline(always)]
    pub fn set(&mut self, indices: Range<u64>, answer: Answer) {
        let words = match answer {
            Ok(([first, second], overflow)) => [first as u32, second as u32, overflow.into()],
            Err(Error::Domain) => [0, 0, 2],
            Err(_) => [0, 0, 3],
        };
        for (column, word) in self.0.iter_mut().zip(words) {
            column[indices.start as usize % RUN..][..(indices.end - indices.start) as usize]
                .fill(word);
        }
    }
}

/// What the `words` that are one `part` of a run's results add to its sum. The compiler vectorises this.
#[inline(always)]
pub fn column(part: usize, words: impl Iterator<Item = u32>) -> u64 {
    let products = words.zip(&WEIGHTS[part]).map(|(word, &by)| u64::from(word) * u64::from(by));
    products.fold(0, u64::wrapping_add)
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

impl FromStr for Digest {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        let both = u128::from_str_radix(text, 16)?;
        Ok(Self { values: (both >> 64) as u64, statuses: both as u64 })
    }
}
