//! The one rounding step.

use briggs_word::Word;
use fixed::traits::Fixed;

use crate::number::Error;
use crate::number::ball::Ball;
use crate::number::format::{Format, from_raw};

pub type Outcome<T> = Result<Rounded<T>, Error>;

/// The raw values of a result's parts, saturated. A real result leaves the second at 0.
#[derive(Clone, Copy, Debug)]
// In this order, the error of an `Outcome` shares no byte with a part, which so stays in a register.
#[repr(C)]
pub struct Rounded<T> {
    pub overflow: bool,
    pub parts: [T; 2],
}

impl<T: Copy> Rounded<T> {
    #[inline(always)]
    pub fn map<U>(self, f: impl Fn(T) -> U) -> Rounded<U> {
        Rounded { parts: [f(self.parts[0]), f(self.parts[1])], overflow: self.overflow }
    }

    /// The first part, unless the result overflowed.
    #[inline(always)]
    pub fn fitting(self) -> Result<T, Error> {
        if self.overflow { Err(Error::Overflow) } else { Ok(self.parts[0]) }
    }
}

impl<T: Fixed> Rounded<T> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { parts: [T::ZERO; 2], overflow: false }
    }
}

impl<L: Word> Rounded<L> {
    /// The first part, but one unit beyond the limit if it overflowed.
    #[inline(always)]
    pub fn unsaturated(self) -> L {
        match self.parts[0] {
            value if !self.overflow => value,
            limit if limit > L::ZERO => limit + L::ULP,
            limit => limit - L::ULP,
        }
    }

    #[inline(always)]
    pub fn saturating([first, second]: [L; 2], format: Format) -> Self {
        let (least, greatest) = format.limits::<L>();
        if ((first - least) | (second - least)) >> format.bits == L::ZERO {
            return Self { parts: [first, second], overflow: false };
        }
        let parts = [first.max(least).min(greatest), second.max(least).min(greatest)];
        Self { parts, overflow: true }
    }

    /// The numbers that have these raw values.
    #[inline(always)]
    pub fn encode<O: Fixed>(self) -> Rounded<O> {
        self.map(|raw| from_raw(raw.low_i128()))
    }
}

/// The raw values that the two ends of a ball round to, with a tie at either end going outwards.
#[derive(Clone, Copy)]
pub struct Candidates<L> {
    low: L,
    high: L,
}

impl<L: Word> Candidates<L> {
    pub const ZERO: Self = Self { low: L::ZERO, high: L::ZERO };

    #[inline(always)]
    pub fn of(ball: Ball<L>, format: Format) -> Self {
        // A radius of at least 1 makes the ends differ wherever `nearest` has too few bits.
        let radius = ball.radius | L::ULP;
        Self {
            low: nearest(Ball { mid: ball.mid - radius - L::ULP, ..ball }, format),
            high: nearest(Ball { mid: ball.mid + radius, ..ball }, format),
        }
    }

    /// The rounding test: whether both ends give the same value, or overflow on the same side.
    #[inline(always)]
    pub fn agree(self, format: Format) -> bool {
        let (least, greatest) = format.limits::<L>();
        self.low == self.high || self.low > greatest || self.high < least
    }

    /// The result, given that the ends agree.
    #[inline(always)]
    pub fn either(self) -> L {
        self.high
    }
}

/// The raw value nearest to the middle of `ball`, with ties upwards.
///
/// Where the ball is coarser than half a unit of the format, it is read as if it were not. That
/// understates its magnitude, so a value that then overflows does overflow.
#[inline(always)]
fn nearest<L: Word>(ball: Ball<L>, format: Format) -> L {
    let to_halves = L::FRAC as i32 - 1 - format.frac as i32 - ball.exponent;
    (ball.mid.shr_any(to_halves.max(0) as u32) + L::ULP) >> 1
}

/// The raw value nearest to `value` · 2^`exponent`, with ties upwards, however coarse its scale.
/// One that is too large for `L` comes out as another that overflows every format likewise.
#[inline(always)]
pub fn nearest_on_any_scale<L: Word>(value: L, exponent: i32, format: Format) -> L {
    match u32::try_from(exponent + format.frac as i32 - L::FRAC as i32) {
        Ok(shift) => {
            let shift = shift.min(L::FRAC);
            value.max(-L::ONE >> shift).min(L::ONE >> shift) << shift
        }
        Err(_) => nearest(Ball::new(value, L::ZERO, exponent), format),
    }
}

impl Rounded<i128> {
    /// Turns from -1/2 to 1/2, rounded in the signed form of `format`, wrapped into its one turn.
    #[inline(always)]
    pub fn wrapped(self, format: Format) -> Self {
        // The only one that a signed format can lack is 1/2, which lies just past its limit.
        let turns = self.parts[0].wrapping_add(self.overflow.into());
        let spare = 128 - format.frac;
        let raw = match turns.checked_shl(spare) {
            Some(phase) if format.signed => phase >> spare,
            Some(phase) => (phase as u128 >> spare) as i128,
            None => 0,
        };
        Self { parts: [raw, 0], overflow: false }
    }
}
