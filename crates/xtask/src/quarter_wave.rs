//! Fits the quarter wave of a Q15 sine with parabolas that round as the oracle does, on every phase.

use briggs::dynamic::Function;
use briggs_fit::{Machine, Outline, Target};
use briggs_harness::format;
use briggs_harness::sweep::Sweep;

/// What the library evaluates: parabolas on equal segments, in 32-bit words. The fewest segments are best.
struct Parabolas;

impl Machine for Parabolas {
    fn cost(&self, outline: &Outline) -> Option<u64> {
        let is_plain = outline.shape.degree == 2 && outline.levels == 0 && outline.folds.is_empty();
        is_plain.then_some(outline.segments as u64)
    }
}

/// The sine of a phase of 16 bits, in a format that also holds 1.
fn sine(phase: u64) -> i64 {
    let sweep =
        Sweep { function: Function::SinCosTurns, input: format("U0F16"), output: format("I2F15") };
    sweep.case(phase).expected().expect("every phase has a sine").0[0] as i64
}

/// The items of `maths/exactly/generated.rs`.
pub fn items() -> Vec<String> {
    let targets = Vec::from_iter((0..=1 << 14).map(|phase| Target::exactly(sine(phase))));
    let fit = briggs_fit::search(&targets, &Parabolas, &mut |_| ()).expect("parabolas fit a sine");
    let (bits, [constant, linear, square]) =
        (fit.index.block_bits, [0, 1, 2].map(|power| &fit.coefficients[power]));
    assert!(
        fit.shape.offset_bits == bits && fit.least.or(fit.greatest).is_none(),
        "the library neither cuts nor clamps"
    );
    let row = |i: usize| format!("    [{}, {}, {}],\n", constant[i], linear[i], square[i]);
    vec![
        format!("/// A segment has 2^this phases.\npub const SEGMENT_BITS: u32 = {bits};\n"),
        format!(
            "/// The bits that a coefficient has below the last place of Q15.\npub const GUARD_BITS: u32 = {};\n",
            fit.shape.guard_bits
        ),
        format!(
            "/// For each segment, the coefficients of 1, t and t², where t runs from 0 to 1 along it.\n#[rustfmt::skip]\n\
             pub const PARABOLAS: &[[i32; 3]; {}] = &[\n{}];\n",
            constant.len(),
            String::from_iter((0..constant.len()).map(row))
        ),
    ]
}
