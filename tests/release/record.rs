//! Holds results that no oracle defines to the digests that a release gave, in `bits.tsv`.
//!
//! The inputs and the digest are written out here, so that no other crate can change them.

use briggs::fixed::traits::Fixed;
use cordic_core::{DatapathError, Entry, Word};

/// A source of inputs, and a digest of the results (64-bit FNV-1a).
pub struct Record {
    seed: u64,
    digest: u64,
}

impl Record {
    /// A signed integer of `bits` bits, from the top of Knuth's 64-bit congruential generator.
    pub fn draw(&mut self, bits: u32) -> i128 {
        let word = (0..4).fold(0, |word: i128, _| {
            self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            word << 32 | i128::from(self.seed >> 32)
        });
        word >> (128 - bits)
    }

    pub fn add(&mut self, values: &[i128]) {
        for byte in values.iter().flat_map(|value| value.to_le_bytes()) {
            self.digest = (self.digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    pub fn add_outcome<const N: usize>(&mut self, outcome: Result<[i128; N], DatapathError>) {
        match outcome {
            Ok(values) => self.add(&values),
            Err(DatapathError::Overflow { step, .. }) => self.add(&[step.map_or(-1, i128::from)]),
            Err(error) => panic!("{error}"),
        }
    }

    pub fn add_entry(&mut self, entry: Entry) {
        self.add(&[0, 1, 2].map(|index| entry.limb(index).into()));
    }
}

/// Holds what `run` records to the row `name`.
pub fn pin(name: &str, run: &mut dyn FnMut(&mut Record)) {
    let mut record = Record { seed: 1624, digest: 0xcbf2_9ce4_8422_2325 };
    run(&mut record);
    let row = format!("{name}\t{:016x}", record.digest);
    assert!(include_str!("bits.tsv").lines().any(|line| line == row), "not as released: {row}");
}

pub fn number<T: Fixed>(raw: i128) -> T {
    T::from_bits(T::Bits::try_from(raw).ok().unwrap())
}

pub fn raw<T: Fixed>(number: T) -> i128 {
    number.to_bits().try_into().ok().unwrap()
}

pub fn label<T: Fixed>() -> String {
    format!("I{}F{}", T::INT_NBITS, T::FRAC_NBITS)
}
