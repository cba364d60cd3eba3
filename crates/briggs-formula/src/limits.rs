//! The limits that keep every formula's time and memory small. The manual states each of them.

/// The longest formula, in characters.
pub const LONGEST: usize = 4000;

/// The deepest nest of brackets, signs and powers.
pub const DEEPEST: usize = 200;

/// The largest exponent in a literal such as `1e-30`.
pub const LARGEST_DECIMAL_EXPONENT: u64 = 9999;

/// Sizes from 2^-WIDEST_EXPONENT to 2^WIDEST_EXPONENT are told apart.
pub const WIDEST_EXPONENT: i64 = 1 << 40;

/// The most bits in an exact number. Arithmetic on longer rationals is done in intervals.
pub const LONGEST_EXACT: usize = 4096;

/// The bits of the last pass.
pub const MOST_BITS: usize = 16384;

/// The bits of the first pass that may take a value for a boundary.
pub const BOUNDARY_BITS: usize = 4096;

/// Only an interval narrower than 2^NARROW is taken for the boundary inside it.
/// A wider one has lost its bits to cancellation, and says nothing.
pub const NARROW: i64 = -1024;

/// A step of size 2^s or 2^-s can leave a value within a power of 2^-s of a boundary that it is not on:
/// tanh x lies 2/(e^x)² below 1. Powers up to this one are told from an identity.
pub const HIGHEST_ORDER: i64 = 8;

/// The farthest that the binary point of a format lies from its lowest bit.
pub const FARTHEST_POINT: i32 = 256;
