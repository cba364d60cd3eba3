//! Reduction to the domains of the primitives, and the way back to a ball.

mod logarithm;
mod octaves;
mod phase;
mod vector;

pub use logarithm::Logarithm;
pub use octaves::Octaves;
pub use phase::Phase;
pub use vector::PlaneVector;
