//! The target picks the engine, since all of them give the same bits.
#![forbid(unsafe_code)]

use briggs::{Cordic, Engine, Fast};
use briggs_word::cpu::HAS_MULTIPLIER;

/// The engine that every function runs on.
pub type TargetEngine = <Core<HAS_MULTIPLIER> as Suited>::Engine;

/// A core with or without a multiplier.
pub struct Core<const MULTIPLIES: bool>;

pub trait Suited {
    type Engine: Engine;
}

impl Suited for Core<true> {
    type Engine = Fast;
}

impl Suited for Core<false> {
    type Engine = Cordic;
}
