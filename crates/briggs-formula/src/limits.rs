//! The limits that keep every formula's time and memory small. The manual states each of them.

/// The longest formula, in characters.
pub const LONGEST: usize = 4000;

/// The deepest nest of brackets, signs and powers.
pub const DEEPEST: usize = 200;

/// The largest exponent in a literal such as `1e-30`.
pub const LARGEST_DECIMAL_EXPONENT: u64 = 9999;

/// Sizes from 2^-WIDEST_EXPONENT to 2^WIDEST_EXPONENT are told apart.
pub const WIDEST_EXPONENT: i64 = 1 << 40;

/// The bits of the last pass. Arithmetic on longer rationals is done in intervals too.
pub const MOST_BITS: usize = 4096;

/// After the last pass, an interval narrower than 2^NARROW is taken for the boundary inside it.
/// A wider one has lost its bits to cancellation, and says nothing.
pub const NARROW: i64 = -1024;

/// The farthest that the binary point of a format lies from its lowest bit.
pub const FARTHEST_POINT: i32 = 256;
