//! The calls for which CI replays every input that could come near a midpoint, on every engine. It so shows that
//! a small core's second pass settles them all, and the plan leaves out what would follow.
//!
//! The list is generated from the evidence in `tests/cases`. A new function or format has none, and loses no pass.

mod generated;

use super::catalogue::Id;
use crate::number::format::Formats;

#[inline]
pub const fn covers(id: Id, Formats { first: input, output, .. }: Formats) -> bool {
    let Some(mut others) = generated::beyond_short_formats(id) else { return false };
    while let [[from, to], rest @ ..] = others {
        if from.is(input) && to.is(output) {
            return true;
        }
        others = rest;
    }
    input.is(output) && matches!(input.bits, 8 | 16)
}
