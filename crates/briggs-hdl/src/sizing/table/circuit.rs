//! What a fit costs as a circuit, in about the LUT4 of an iCE40.

use briggs_fit::{Machine, Outline, Shape};

use crate::describe::table::{TERMS, product_of_rows};
use crate::netlist::is_worth_a_memory;
use crate::request::{Multiplier, Request};

/// What a step is worth, for its flip-flops and its clock of latency.
const STEP: f64 = 24.0;

/// A DSP block of 16 by 16 bits, and a block RAM of 4,096. Whoever asks for them wants to spend them
/// in place of LUTs, so they are priced well under their share of a chip.
const DSP_BLOCK: f64 = 320.0;
const RAM_BLOCK: f64 = 16.0;

pub struct Circuit {
    multiplier: Multiplier,
    has_memories: bool,
    word: [u32; 1],
    /// The results that stand for saturation, if the fit's own results are then clamped to the format.
    pub beyond: Option<[i64; 2]>,
}

impl Circuit {
    pub fn new(request: &Request) -> Self {
        // A sum of 46 bits times an offset of 16 and its sign fits 64.
        let word = [if request.output.bits() <= 16 { 32 } else { 46 }];
        Self {
            multiplier: request.multiplier,
            has_memories: request.has_memories(),
            word,
            beyond: None,
        }
    }

    /// A table of so many `rows` and `bits`, of which `dear_bits` are as good as random.
    fn table(&self, rows: usize, bits: u32, dear_bits: f64) -> f64 {
        if self.has_memories && is_worth_a_memory(rows, bits + 1) {
            let depth = rows.next_power_of_two().max(256);
            return RAM_BLOCK * (depth * bits as usize).div_ceil(4096) as f64
                + f64::from(bits) / 2.0;
        }
        // A LUT holds 16 rows, and choosing among those LUTs takes half as many again.
        let per_bit = (rows as f64 * 1.5 / 16.0 - 0.5).max(1.0);
        dear_bits.max(1.0) * per_bit + f64::from(bits) / 2.0
    }

    /// A product of a factor of `bits`, with the step that adds a coefficient to it.
    fn multiplier(&self, bits: u32, offset_bits: u32) -> f64 {
        if self.multiplier == Multiplier::Dsp {
            let blocks = (bits + 1).div_ceil(16) * (offset_bits + 1).div_ceil(16);
            return DSP_BLOCK * f64::from(blocks) + 2.0 * STEP;
        }
        let rows = offset_bits.min(bits.saturating_sub(1));
        let adders: u32 = (0..rows).map(|row| bits - row).sum();
        let groups = (rows as usize).div_ceil(TERMS);
        let steps = 2 + u32::from(groups >= TERMS) + u32::from(groups > TERMS * (TERMS - 1));
        1.25 * f64::from(adders) + STEP * f64::from(steps)
    }
}

impl Machine for Circuit {
    fn cost(&self, outline: &Outline) -> Option<u64> {
        let Outline { shape, segments, levels, entries, coefficient_bits, .. } = outline;
        let number_bits = f64::from(segments.next_power_of_two().ilog2());
        let result_bits = f64::from(coefficient_bits[0].saturating_sub(shape.guard_bits));
        let mut luts = 0.0;
        for (power, &bits) in coefficient_bits.iter().enumerate() {
            // The top bits change slowly from row to row, and most guard bits are 0.
            let cheap_bits = 0.35 * number_bits + 0.5 * f64::from(shape.guard_bits);
            luts += self.table(*segments, bits, f64::from(bits) - cheap_bits);
            luts += match power {
                0 => 0.0,
                _ => {
                    self.multiplier(bits, shape.offset_bits)
                        + f64::from(coefficient_bits[power - 1])
                }
            };
        }
        if *levels > 0 {
            let tables = self.table(entries / levels, number_bits as u32 + 3, number_bits);
            luts += *levels as f64 * (tables + 4.0 * number_bits + 2.5 * STEP);
            luts += 3.0 * f64::from(shape.offset_bits);
        }
        // The first fold takes the place of the step that loads the argument.
        luts += 2.0 * STEP * outline.folds.len().saturating_sub(1) as f64;
        for fold in &outline.folds {
            luts += 2.0 * f64::from((fold.mirror + 1).ilog2());
            luts += fold.sum.map_or(0.0, |_| 2.0 * result_bits + STEP);
        }
        Some((16.0 * luts) as u64)
    }

    fn words(&self) -> &[u32] {
        &self.word
    }

    fn product(&self, shape: Shape, sum: i64, offset: i64) -> Option<i64> {
        Some(match self.multiplier {
            Multiplier::Logic => product_of_rows(sum, offset, shape.offset_bits),
            Multiplier::Dsp => (sum * offset) >> shape.offset_bits,
        })
    }

    fn tries_lower_degrees(&self) -> bool {
        true
    }

    fn can_clamp(&self, limit: i64) -> bool {
        self.beyond.is_some_and(|beyond| beyond.contains(&limit))
    }

    fn prefers_round_coefficients(&self) -> bool {
        !self.has_memories
    }
}
