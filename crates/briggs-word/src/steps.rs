//! Step counts as types.

/// A number of steps fixed at compile time: a `typenum` integer, or a type that works one out.
pub trait StepCount {
    /// The number of steps.
    const COUNT: u32;
}

impl<N: typenum::Unsigned> StepCount for N {
    const COUNT: u32 = N::U32;
}
