//! Loops for the compiler to vectorise.

/// Plain loops that give the same bits at every vector level. `scalar` must be `#[inline(always)]`.
pub trait Work: Sized {
    type Output;

    fn scalar(self) -> Self::Output;
}
