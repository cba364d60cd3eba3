//! A bit-true model of a hardware datapath.

use core::fmt;

use briggs_word::constants::PI;
use briggs_word::{Entry, Wide, Word};

use crate::{Compensation, Coordinates, Goal, MAX_STEPS, Rotator, State, Step, Term};

/// Holds any sum or product of two registers exactly.
type Exact = Wide<5>;

/// What a right shift does with the bits it drops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// Drops them, as plain wiring does: the result is rounded down.
    Truncate,
    /// Adds the highest of them as a carry: the result is the nearest, with ties upwards.
    Nearest,
}

/// Why a [`Datapath`] could not be built or run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DatapathError {
    /// The word length is not from 2 to 128, or is less than the fraction count.
    Format,
    /// More than [`MAX_STEPS`] steps were asked for.
    TooManySteps,
    /// A starting value does not fit the word.
    Input,
    /// A result does not fit the word.
    #[non_exhaustive]
    Overflow {
        /// The first step that overflowed, counted from 0, if it was part of a run.
        step: Option<u32>,
    },
}

impl fmt::Display for DatapathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format => {
                f.write_str("a word has 2 to 128 bits, and no more fraction bits than that")
            }
            Self::TooManySteps => write!(f, "a run has at most {MAX_STEPS} steps"),
            Self::Input => f.write_str("a starting value does not fit the word"),
            Self::Overflow { step: Some(step) } => {
                write!(f, "step {step} overflows the word; add an integer bit")
            }
            Self::Overflow { step: None } => {
                f.write_str("the result overflows the word; add an integer bit")
            }
        }
    }
}

impl core::error::Error for DatapathError {}

/// One step of a [`Datapath`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// The step, with its registers wrapped as hardware wraps them.
    pub step: Step<i128>,
    /// Whether a register wrapped in this step.
    pub overflow: bool,
}

/// Three two's-complement registers of one format, modelled bit for bit.
///
/// Values are raw integers. The model is fixed, so it can be the reference for a design:
///
/// - A step shifts x and y by the chosen [`Rounding`] first, and then adds or subtracts.
/// - Angles are radians in the registers' format, each constant rounded to nearest.
/// - Rotation turns anticlockwise when z ≥ 0, and vectoring when y < 0.
/// - A sum that does not fit wraps, and is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datapath {
    bits: u32,
    frac: u32,
    rounding: Rounding,
}

impl Datapath {
    /// Registers of `bits` bits, sign included, of which `frac` are fraction.
    ///
    /// ```
    /// # use cordic_core::{Datapath, DatapathError, Rounding};
    /// assert!(Datapath::new(18, 16, Rounding::Nearest).is_ok());
    /// assert_eq!(Datapath::new(9, 10, Rounding::Nearest), Err(DatapathError::Format));
    /// ```
    pub const fn new(bits: u32, frac: u32, rounding: Rounding) -> Result<Self, DatapathError> {
        if bits < 2 || bits > 128 || frac > bits {
            return Err(DatapathError::Format);
        }
        Ok(Self { bits, frac, rounding })
    }

    /// The steps one by one. They carry on past an overflow, as hardware does.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Datapath, Goal::Rotation, Rounding, State};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let stages = s9_5.steps(Circular, Rotation, State { x: 32, y: 0, z: 17 }, 4)?;
    /// assert!(stages.map(|stage| stage.step.y).eq([32, 16, 28, 23]));
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn steps(
        self,
        system: Coordinates,
        goal: Goal,
        start: State<i128>,
        count: u32,
    ) -> Result<impl Iterator<Item = Stage>, DatapathError> {
        if count > MAX_STEPS {
            return Err(DatapathError::TooManySteps);
        }
        Ok((0..count).scan(self.load(start)?, move |state, index| {
            let (shift, backwards) = (system.shift(index), goal.backwards(state.y, state.z));
            let sums = self.turn(*state, system, backwards, shift, system.angle(index));
            *state = self.wrapped(sums);
            let State { x, y, z } = raw(*state);
            let direction = backwards.low_i128() as i8 | 1;
            Some(Stage { step: Step { shift, direction, x, y, z }, overflow: *state != sums })
        }))
    }

    /// The registers after `count` steps, or the first overflow.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Datapath, Goal::Rotation, Rounding, State};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let end = s9_5.run(Circular, Rotation, State { x: 32, y: 0, z: 17 }, 4)?;
    /// assert_eq!(end, State { x: 47, y: 23, z: 3 });
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn run(
        self,
        system: Coordinates,
        goal: Goal,
        start: State<i128>,
        count: u32,
    ) -> Result<State<i128>, DatapathError> {
        let mut stages = self.steps(system, goal, start, count)?.zip(0..);
        stages.try_fold(start, |_, (Stage { step: Step { x, y, z, .. }, overflow }, index)| {
            if overflow {
                return Err(DatapathError::Overflow { step: Some(index) });
            }
            Ok(State { x, y, z })
        })
    }

    /// Turns a quarter turn in the direction that `goal` picks. Before a circular run, this extends
    /// rotation to angles in [-π, π] and vectoring to every vector. It adds no gain.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Goal::Vectoring, Rounding, State};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let turned = s9_5.pre_rotate(Vectoring, State { x: 96, y: 128, z: 0 })?;
    /// assert_eq!(turned, State { x: 128, y: -96, z: 50 });
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn pre_rotate(self, goal: Goal, start: State<i128>) -> Result<State<i128>, DatapathError> {
        let State { x, y, z } = self.load(start)?;
        // A step whose tangent is infinite: only the shifted terms remain.
        let by = State { x: y, y: x, z: self.constant(PI.to_limbs() >> 1) };
        let origin = State { x: Exact::ZERO, y: Exact::ZERO, z };
        self.store(origin.turned(Coordinates::Circular, goal.backwards(y, z), by))
    }

    /// `value` scaled by `factor`, which is usually an [inverse gain](Coordinates::inverse_gain).
    /// Each shift, and the product, is cut by the datapath's [`Rounding`].
    ///
    /// ```
    /// # use cordic_core::{Compensation, Coordinates::Circular, Datapath, Rounding};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// let three_terms = Compensation::ShiftAdd { terms: 3 };
    /// assert_eq!(s9_5.compensate(47, Circular.inverse_gain(4), three_terms)?, 28);
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn compensate(
        self,
        value: i128,
        factor: Entry,
        method: Compensation,
    ) -> Result<i128, DatapathError> {
        let start = self.load(State { x: value, y: 0, z: 0 })?;
        let x = match method {
            Compensation::None => start.x,
            Compensation::Multiply => {
                self.shift(start.x.mul_halves(self.constant(factor)).0, self.frac)
            }
            Compensation::ShiftAdd { terms } => {
                Term::expand(factor).take(terms).fold(Exact::ZERO, |sum, term| {
                    sum + self
                        .shift(start.x, term.shift)
                        .negate_if(Exact::ulps(term.sign.into()).sign_mask())
                })
            }
        };
        Ok(self.store(State { x, ..start })?.x)
    }

    /// (`x`, `y`) turned by `rotator`, with its gain left in.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Rotator, Rounding};
    /// let s9_5 = Datapath::new(9, 5, Rounding::Truncate)?;
    /// assert_eq!(s9_5.rotate(&Rotator::<8>::from_turns(3, 8), 32, 0)?, (-32, 32));
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn rotate<const N: usize>(
        self,
        rotator: &Rotator<N>,
        x: i128,
        y: i128,
    ) -> Result<(i128, i128), DatapathError> {
        let mut state = self.load(State { x, y, z: 0 })?;
        (state.x, state.y) = rotator.exact_part(state.x, state.y);
        self.store(state)?;
        for ((shift, backwards), index) in rotator.turns().zip(0..) {
            state = self.turn(state, Coordinates::Circular, backwards, shift, Entry::ZERO);
            if self.wrapped(state) != state {
                return Err(DatapathError::Overflow { step: Some(index) });
            }
        }
        Ok((state.x.low_i128(), state.y.low_i128()))
    }

    fn turn(
        self,
        state: State<Exact>,
        system: Coordinates,
        backwards: Exact,
        shift: u32,
        angle: Entry,
    ) -> State<Exact> {
        let by = State {
            x: self.shift(state.y, shift),
            y: self.shift(state.x, shift),
            z: self.constant(angle),
        };
        state.turned(system, backwards, by)
    }

    fn shift(self, value: Exact, count: u32) -> Exact {
        match self.rounding {
            Rounding::Truncate => value >> count,
            Rounding::Nearest => shift_to_nearest(value, count),
        }
    }

    fn constant(self, value: Entry) -> Exact {
        shift_to_nearest(value.resize(), Exact::FRAC - self.frac)
    }

    fn wrapped(self, state: State<Exact>) -> State<Exact> {
        let spare = Exact::BITS - self.bits;
        map(state, |value| value << spare >> spare)
    }

    fn load(self, start: State<i128>) -> Result<State<Exact>, DatapathError> {
        let state = map(start, Exact::from_i128);
        self.store(state).map(|_| state).or(Err(DatapathError::Input))
    }

    fn store(self, state: State<Exact>) -> Result<State<i128>, DatapathError> {
        if self.wrapped(state) != state {
            return Err(DatapathError::Overflow { step: None });
        }
        Ok(raw(state))
    }
}

fn shift_to_nearest(value: Exact, count: u32) -> Exact {
    (value + (Exact::ULP << count >> 1)) >> count
}

fn map<A, B>(State { x, y, z }: State<A>, f: impl Fn(A) -> B) -> State<B> {
    State { x: f(x), y: f(y), z: f(z) }
}

fn raw(state: State<Exact>) -> State<i128> {
    map(state, Exact::low_i128)
}
