//! The turns that bring a start within reach of the circular steps.

use briggs_word::constants::PI;
use briggs_word::{Entry, Word};

use super::{Datapath, DatapathError, Exact};
use crate::Coordinates::Circular;
use crate::{Goal, State};

/// A first turn that needs no shift. It takes any vector, or any angle within half a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fold {
    /// Always a quarter turn, in the direction of the goal. At most a quarter turn is left.
    QuarterTurn,
    /// A half turn or none. At most a quarter turn is left. Rotation keeps z in [-1/4, 1/4) of a
    /// turn, and vectoring keeps x ≥ 0.
    HalfTurn,
    /// The nearest number of quarter turns. At most an eighth of a turn is left. Rotation keeps z in
    /// [-1/8, 1/8) of a turn, and vectoring takes the nearer axis, or the x axis at a tie.
    Octant,
    /// The middle of the quadrant, which z or the two signs pick. At most an eighth of a turn is
    /// left. It is made by adding and subtracting x and y, so it has a gain of √2.
    Diagonal,
}

impl Datapath {
    /// Extends a circular run to every vector, or to angles of up to half a turn either way.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Fold, Goal::Vectoring, Rounding, State};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let turned = s9_5.fold(Fold::HalfTurn, Vectoring, State { x: -96, y: 128, z: 0 })?;
    /// assert_eq!(turned, State { x: 96, y: -128, z: 101 });
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn fold(
        self,
        fold: Fold,
        goal: Goal,
        start: State<i128>,
    ) -> Result<State<i128>, DatapathError> {
        let state @ State { x, y, z } = self.load(Circular, start)?;
        let eighths = self.eighths_to_turn(fold, goal, state);
        let (x, y) = if eighths % 2 == 0 { (x, y) } else { (x - y, y + x) };
        let (x, y) = briggs_word::reduce::quarter_turns(x, y, (eighths >> 1).rem_euclid(4) as u32);
        self.store(Circular, State { x, y, z: z - self.eighths(eighths) })
    }

    /// Turns a quarter turn in the direction that `goal` picks: [`Fold::QuarterTurn`]. Before a
    /// circular run, this extends rotation to angles in [-π, π] and vectoring to every vector. It
    /// adds no gain.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Goal::Vectoring, Rounding, State};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let turned = s9_5.pre_rotate(Vectoring, State { x: 96, y: 128, z: 0 })?;
    /// assert_eq!(turned, State { x: 128, y: -96, z: 50 });
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn pre_rotate(self, goal: Goal, start: State<i128>) -> Result<State<i128>, DatapathError> {
        self.fold(Fold::QuarterTurn, goal, start)
    }

    /// Anticlockwise, from -4 to 4.
    fn eighths_to_turn(self, fold: Fold, goal: Goal, State { x, y, z }: State<Exact>) -> i32 {
        let backwards = goal.backwards(y, z).is_negative();
        // Whether this many eighths of a turn are to be done, or more.
        let beyond = |count| match (goal, count) {
            (Goal::Rotation, _) if backwards => (z + self.eighths(count)).is_negative(),
            (Goal::Rotation, _) => !(z - self.eighths(count)).is_negative(),
            (Goal::Vectoring, 1) => (x - y.magnitude()).is_negative(),
            (Goal::Vectoring, 2) => x.is_negative(),
            (Goal::Vectoring, _) => x.is_negative() && !(-x - y.magnitude()).is_negative(),
        };
        let size = match fold {
            Fold::QuarterTurn => 2,
            Fold::HalfTurn => 4 * i32::from(beyond(2)),
            Fold::Octant => 2 * (i32::from(beyond(1)) + i32::from(beyond(3))),
            Fold::Diagonal => 1 + 2 * i32::from(beyond(2)),
        };
        if backwards { -size } else { size }
    }

    /// `count` eighths of a turn, as z holds them. The size is what is rounded.
    fn eighths(self, count: i32) -> Exact {
        let eighth: Entry = PI.to_limbs() >> 2;
        let size = (0..count.abs()).fold(Entry::ZERO, |sum, _| sum + eighth);
        if count == 0 {
            Exact::ZERO
        } else {
            self.angle_constant(Circular, size).negate_if(Exact::ulps(count).sign_mask())
        }
    }
}
