//! The table of a [`briggs::Fft`], for a length that is known only at run time and in memory that the caller owns.
#![forbid(unsafe_code)]

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31, U0F16, U0F32};
use briggs::{Complex, Sample, for_c};

use crate::engine::TargetEngine;
use crate::status::Status;

/// A format that C can transform.
pub trait Transformed: Sample {
    /// The phase word that C has a sine and cosine from, whose later passes the table can then share.
    type Phase: Fixed + From<U0F16>;
}

impl Transformed for I1F15 {
    type Phase = U0F16;
}

impl Transformed for I1F31 {
    type Phase = U0F32;
}

/// Refuses a length that no table has.
pub fn check_length(length: usize) -> Result<(), Status> {
    let is_allowed = length.is_power_of_two() && (2..=65_536).contains(&length);
    if is_allowed { Ok(()) } else { Err(Status::BadLength) }
}

/// Writes the entries that [`briggs::Fft::new`] would hold for this length, a power of two from 2 to 65,536.
///
/// A pass whose four legs are `span` apart reads entry `leg` · `span` + j for its butterfly j. That
/// is (-cos, -sin) of 2j, j or 3j parts of a turn in 4 `span`, for leg 1, 2 or 3. The spans are a
/// quarter of the length, a sixteenth, and so on. Entries that no pass reads are those of angle 0.
pub fn fill<T: Transformed>(table: &mut [Complex<T>]) {
    const HALF_TURN: u16 = 1 << 15;
    let mut span = table.len() / 4;
    for (i, entry) in table.iter_mut().enumerate().rev() {
        if i < span {
            span /= 4;
        }
        let phase = span.checked_ilog2().map_or(0, |log| {
            let (leg, j) = (i >> log, i & (span - 1));
            (for_c::MULTIPLES[leg % 4] * j) << (14 - log)
        });
        let opposite = T::Phase::from(U0F16::from_bits(phase as u16 ^ HALF_TURN));
        let [minus_sin, minus_cos] =
            for_c::sin_cos_turns::<TargetEngine, T>([opposite, Fixed::ZERO]);
        *entry = Complex::new(minus_cos, minus_sin);
    }
}

/// Refuses a table that is unfilled, of plain twiddles, or filled for another length, by a look at three
/// entries for each pass. Those for a length 4, 16, … times as great pass, and rightly: they begin alike.
pub fn check_entries<T: Sample>(table: &[Complex<T>]) -> Result<(), Status> {
    let holds = |index, entry| table.get(index) == Some(&entry);
    let (angle_0, quarter_turn) = (Complex::new(T::MIN, T::ZERO), Complex::new(T::ZERO, T::MIN));
    let (mut is_filled, mut span) = (holds(0, angle_0), table.len() / 4);
    while span > 1 {
        // Halfway along leg 1, a table whose spans are the other powers of two has angle 0.
        is_filled &= holds(span + span / 2, quarter_turn)
            && holds(2 * span, angle_0)
            && holds(3 * span, angle_0);
        span /= 4;
    }
    if is_filled { Ok(()) } else { Err(Status::BadTable) }
}
