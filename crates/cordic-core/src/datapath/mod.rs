//! A bit-true model of a hardware datapath.

mod fold;
mod options;

use core::fmt;
use core::ops::Range;

use briggs_word::constants::FRAC_4_PI;
use briggs_word::{Entry, Wide, Word};
pub use fold::Fold;
pub use options::{AngleUnit, Rounding};

use crate::gain::SquaredGain;
use crate::{Compensation, Coordinates, Goal, MAX_STEPS, Rotator, State, Step, Term};

/// Holds any sum or product of two registers exactly.
type Exact = Wide<5>;

/// Why a [`Datapath`] could not be built or run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DatapathError {
    /// The word length is not from 2 to 128, or is less than the fraction count.
    Format,
    /// More than [`MAX_STEPS`] steps were asked for, counting those before the first shift.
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

/// The format of a two's-complement register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Register {
    bits: u32,
    frac: u32,
}

impl Register {
    const fn new(bits: u32, frac: u32) -> Option<Self> {
        if bits < 2 || bits > 128 || frac > bits { None } else { Some(Self { bits, frac }) }
    }

    fn wrap(self, value: Exact) -> Exact {
        let spare = Exact::BITS - self.bits;
        value << spare >> spare
    }
}

/// Three two's-complement registers, modelled bit for bit.
///
/// Values are raw integers. The model is fixed, so it can be the reference for a design:
///
/// - A step shifts x and y by the chosen [`Rounding`] first, and then adds or subtracts.
/// - Angles are radians in the format of x and y, each constant rounded to nearest. The `with_`
///   methods change each of these, and the first shift.
/// - Rotation turns anticlockwise when z ≥ 0, and vectoring when y < 0.
/// - A sum that does not fit wraps, and is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datapath {
    vector: Register,
    angle: Register,
    unit: AngleUnit,
    first_shift: u32,
    rounding: Rounding,
    constants: Rounding,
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
        let Some(vector) = Register::new(bits, frac) else { return Err(DatapathError::Format) };
        let (unit, constants) = (AngleUnit::Radians, Rounding::Nearest);
        Ok(Self { vector, angle: vector, unit, first_shift: 0, rounding, constants })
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
        let indices = self.indices(system, count)?;
        Ok(indices.scan(self.load(system, start)?, move |state, index| {
            let (shift, backwards) = (system.shift(index), goal.backwards(state.y, state.z));
            let angle = self.angle_constant(system, system.angle(index));
            let sums = self.turn(*state, system, backwards, shift, angle);
            *state = self.wrapped(sums);
            let State { x, y, z } = raw(*state);
            let direction = backwards.low_i128() as i8 | 1;
            Some(Stage {
                step: Step { shift, direction, x, y, z },
                overflow: !self.fits(system, sums),
            })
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
        stages.try_fold(
            raw(self.load(system, start)?),
            |_, (Stage { step: Step { x, y, z, .. }, overflow }, index)| {
                if overflow {
                    return Err(DatapathError::Overflow { step: Some(index) });
                }
                Ok(State { x, y, z })
            },
        )
    }

    /// The factor that undoes the gain of `count` steps from the first shift.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Datapath, Rounding};
    /// let path = Datapath::new(18, 16, Rounding::Truncate)?.with_first_shift(1);
    /// assert_eq!(path.inverse_gain(Circular, 16)?.nearest(10), 879); // 0.8588
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub fn inverse_gain(self, system: Coordinates, count: u32) -> Result<Entry, DatapathError> {
        let after = |squared: SquaredGain, index| squared.after(system, system.shift(index));
        Ok(self.indices(system, count)?.fold(SquaredGain::UNIT, after).inverse_gain())
    }

    /// A register's `value` as an output of `bits` bits, without its `dropped` lowest bits.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Rounding};
    /// // 10/4 is a tie, and 510/4 rounds out of a byte.
    /// assert_eq!(Datapath::round_output(10, 2, 8, Rounding::NearestEven), Ok(2));
    /// assert!(Datapath::round_output(510, 2, 8, Rounding::NearestEven).is_err());
    /// ```
    pub fn round_output(
        value: i128,
        dropped: u32,
        bits: u32,
        rounding: Rounding,
    ) -> Result<i128, DatapathError> {
        let output =
            Register::new(bits, 0).filter(|_| dropped <= 128).ok_or(DatapathError::Format)?;
        let rounded = shift(Exact::from_i128(value), dropped, rounding);
        let fits = output.wrap(rounded) == rounded;
        fits.then(|| rounded.low_i128()).ok_or(DatapathError::Overflow { step: None })
    }

    /// `value` scaled by `factor`, which is usually an [inverse gain](Self::inverse_gain).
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
        let start = self.load(Coordinates::Linear, State { x: value, y: 0, z: 0 })?;
        let x = match method {
            Compensation::None => start.x,
            Compensation::Multiply => {
                let factor = shift(factor.resize(), Exact::FRAC - self.vector.frac, self.constants);
                self.shift(start.x.mul_halves(factor).0, self.vector.frac)
            }
            Compensation::ShiftAdd { terms } => {
                Term::expand(factor).take(terms).fold(Exact::ZERO, |sum, term| {
                    sum + self
                        .shift(start.x, term.shift)
                        .negate_if(Exact::ulps(term.sign.into()).sign_mask())
                })
            }
        };
        Ok(self.store(Coordinates::Linear, State { x, ..start })?.x)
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
        let mut state = self.load(Coordinates::Circular, State { x, y, z: 0 })?;
        (state.x, state.y) = rotator.exact_part(state.x, state.y);
        self.store(Coordinates::Circular, state)?;
        for ((shift, backwards), index) in rotator.turns().zip(0..) {
            state = self.turn(state, Coordinates::Circular, backwards, shift, Exact::ZERO);
            if self.wrapped(state) != state {
                return Err(DatapathError::Overflow { step: Some(index) });
            }
        }
        Ok((state.x.low_i128(), state.y.low_i128()))
    }

    /// The numbers that `system` gives to `count` steps from the first shift.
    fn indices(self, system: Coordinates, count: u32) -> Result<Range<u32>, DatapathError> {
        let first = self.first_shift.checked_sub(1).map_or(0, |shift| system.steps_through(shift));
        let end = first.checked_add(count).filter(|&end| end <= MAX_STEPS);
        Ok(first..end.ok_or(DatapathError::TooManySteps)?)
    }

    fn turn(
        self,
        state: State<Exact>,
        system: Coordinates,
        backwards: Exact,
        shift: u32,
        angle: Exact,
    ) -> State<Exact> {
        let by = State { x: self.shift(state.y, shift), y: self.shift(state.x, shift), z: angle };
        state.turned(system, backwards, by)
    }

    fn shift(self, value: Exact, count: u32) -> Exact {
        shift(value, count, self.rounding)
    }

    fn counts_turns(self, system: Coordinates) -> bool {
        system == Coordinates::Circular && self.unit == AngleUnit::Turns
    }

    /// Whether z is meant to wrap.
    fn is_phase(self, system: Coordinates) -> bool {
        self.counts_turns(system) && self.angle.bits == self.angle.frac
    }

    /// An angle, given in radians, as z holds it.
    fn angle_constant(self, system: Coordinates, radians: Entry) -> Exact {
        let mut angle: Exact = radians.resize();
        if self.counts_turns(system) {
            // An eighth of a turn is exact, and must not fall short for the rounding of π.
            angle = (angle >> 3).times(FRAC_4_PI.to_limbs()) + (Exact::ONE >> 180);
        } else if system == Coordinates::Circular && self.constants == Rounding::Truncate {
            // atan t is below t, even where the table is too short to show it.
            angle = angle - Exact::ULP;
        }
        shift(angle, Exact::FRAC - self.angle.frac, self.constants)
    }

    fn wrapped(self, State { x, y, z }: State<Exact>) -> State<Exact> {
        State { x: self.vector.wrap(x), y: self.vector.wrap(y), z: self.angle.wrap(z) }
    }

    fn fits(self, system: Coordinates, state: State<Exact>) -> bool {
        let wrapped = self.wrapped(state);
        wrapped == State { z: if self.is_phase(system) { wrapped.z } else { state.z }, ..state }
    }

    fn load(self, system: Coordinates, start: State<i128>) -> Result<State<Exact>, DatapathError> {
        let state = map(start, Exact::from_i128);
        let is_unsigned = state.z >> self.angle.bits == Exact::ZERO;
        let fits = self.fits(system, state) && (is_unsigned || self.angle.wrap(state.z) == state.z);
        fits.then(|| self.wrapped(state)).ok_or(DatapathError::Input)
    }

    fn store(self, system: Coordinates, state: State<Exact>) -> Result<State<i128>, DatapathError> {
        let fits = self.fits(system, state);
        fits.then(|| raw(self.wrapped(state))).ok_or(DatapathError::Overflow { step: None })
    }
}

fn shift(value: Exact, count: u32, rounding: Rounding) -> Exact {
    let half = Exact::ULP << count >> 1;
    let bias = match rounding {
        Rounding::Truncate => Exact::ZERO,
        Rounding::NearestEven if count > 0 && (value >> count).low_i128() & 1 == 0 => {
            half - Exact::ULP
        }
        Rounding::Nearest | Rounding::NearestEven => half,
    };
    (value + bias) >> count
}

fn map<A, B>(State { x, y, z }: State<A>, f: impl Fn(A) -> B) -> State<B> {
    State { x: f(x), y: f(y), z: f(z) }
}

fn raw(state: State<Exact>) -> State<i128> {
    map(state, Exact::low_i128)
}
