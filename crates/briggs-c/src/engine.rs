//! The target picks the engine, since all of them give the same bits.
#![forbid(unsafe_code)]

use briggs::{Cordic, Fast};
use briggs_word::cpu::{CPU, Either};

/// The engine that every function runs on.
pub type TargetEngine = Either<{ CPU.multiplies() }, Fast, Cordic>;
