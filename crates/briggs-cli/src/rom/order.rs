//! The order in which a table's entries are written.

use anyhow::ensure;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Order {
    /// By index.
    Natural,
    /// With the bits of each index reversed. The count must be a power of two.
    BitReversed,
}

impl Order {
    pub(super) fn check(self, rows: u64) -> anyhow::Result<()> {
        ensure!(
            self == Self::Natural || rows.is_power_of_two(),
            "--order bit-reversed needs a count of entries that is a power of two, not {rows}"
        );
        Ok(())
    }

    /// The index of the entry that is written at `row`.
    pub(super) fn index(self, row: u64, rows: u64) -> u64 {
        match self {
            Self::Natural => row,
            Self::BitReversed => row.reverse_bits().unbounded_shr(u64::BITS - rows.ilog2()),
        }
    }
}
