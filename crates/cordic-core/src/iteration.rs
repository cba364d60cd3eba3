//! The loop.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use briggs_word::{StepCount, Word, rows_by_step};

use crate::system::{Angles, Coordinates, Hyperbolic, Mode, Rotation, System, hyperbolic_shifts};

/// The three registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State<W> {
    /// The first coordinate.
    pub x: W,
    /// The second coordinate.
    pub y: W,
    /// The angle, in radians.
    pub z: W,
}

/// What one step did, and the registers after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<W> {
    /// The shift i.
    pub shift: u32,
    /// The direction d: +1 is anticlockwise.
    pub direction: i8,
    /// The first coordinate.
    pub x: W,
    /// The second coordinate.
    pub y: W,
    /// The angle.
    pub z: W,
}

impl<W: Word> State<W> {
    /// The update rule, given y and x already shifted. `backwards` is the mask of direction -1.
    #[inline(always)]
    pub(crate) fn turned(self, system: Coordinates, backwards: W, by: Self) -> Self {
        self.turned_with(system, by, |term| term.negate_if(backwards))
    }

    /// The update rule, where `directed` multiplies by the direction.
    #[inline(always)]
    fn turned_with(self, system: Coordinates, by: Self, directed: impl Fn(W) -> W) -> Self {
        let add = |a: W, b: W| a + directed(b);
        let subtract = |a: W, b: W| a - directed(b);
        Self {
            x: match system {
                Coordinates::Circular => subtract(self.x, by.x),
                Coordinates::Linear => self.x,
                Coordinates::Hyperbolic => add(self.x, by.x),
            },
            y: add(self.y, by.y),
            z: subtract(self.z, by.z),
        }
    }
}

/// `N` steps in system `S` and mode `M`, with no multiply and no branch on the data.
///
/// `N` counts repeats, and its last shift s must not exceed the word's fraction bits: a longer run
/// does not compile. From an angle within [`convergence_limit`](Self::convergence_limit), the angle
/// left over is at most 2^-s, or 1.3 · 2^-s in the hyperbolic system from s = 4 on. Shifts round
/// down, so each step adds under one ulp of error to x and y, and half an ulp to z.
///
/// The registers must stay within [-4, 4), gain included. They overflow as Rust's integers do;
/// [`Datapath`](crate::Datapath) reports overflow instead.
#[derive(Clone, Copy, Debug)]
pub struct Cordic<S, M, N>(PhantomData<(S, M, N)>);

impl<S: System, M: Mode, N: StepCount> Cordic<S, M, N> {
    /// Runs every step.
    ///
    /// ```
    /// use cordic_core::{Cordic, Linear, State, Vectoring, Word, typenum::U20};
    ///
    /// let start = State { x: 3 * i32::ONE, y: i32::ONE, z: 0 };
    /// let third = Cordic::<Linear, Vectoring, U20>::run(start).z;
    /// assert!((third - i32::ONE / 3).abs() <= i32::ONE >> 20);
    /// ```
    #[inline]
    pub fn run<W: Word>(start: State<W>) -> State<W> {
        Self::schedule().fold(start, |state, (shift, angle)| Self::step(state, shift, angle))
    }

    /// Runs every step on `LANES` independent states, in an order that compilers vectorise.
    /// Each lane gets the bits that [`run`](Self::run) gives.
    ///
    /// ```
    /// use cordic_core::{Circular, Cordic, Rotation, State, Word, typenum::U20};
    ///
    /// type Rotate = Cordic<Circular, Rotation, U20>;
    /// let mut lanes = State { x: [i32::ONE; 2], y: [0; 2], z: [0, i32::ONE] };
    /// Rotate::run_lanes(&mut lanes);
    /// assert_eq!(lanes.y[1], Rotate::run(State { x: i32::ONE, y: 0, z: i32::ONE }).y);
    /// ```
    #[inline(always)]
    pub fn run_lanes<W: Word, const LANES: usize>(lanes: &mut State<[W; LANES]>) {
        let State { x, y, z } = lanes;
        for (shift, angle) in Self::schedule() {
            for i in 0..LANES {
                let state = State { x: x[i], y: y[i], z: z[i] };
                let by = State { x: state.y >> shift, y: state.x >> shift, z: angle };
                // Vector units select in fewer instructions than they negate by a mask.
                let backwards = M::GOAL.backwards(state.y, state.z) < W::ZERO;
                let directed = |term: W| select_unpredictable(backwards, -term, term);
                State { x: x[i], y: y[i], z: z[i] } =
                    state.turned_with(S::COORDINATES, by, directed);
            }
        }
    }

    /// The steps one by one.
    ///
    /// ```
    /// use cordic_core::{Circular, Cordic, Rotation, State, Word, typenum::U4};
    ///
    /// let start = State { x: i32::ONE, y: 0, z: i32::ONE / 2 };
    /// let steps = Cordic::<Circular, Rotation, U4>::steps(start);
    /// assert!(steps.map(|step| step.direction).eq([1, -1, 1, -1]));
    /// ```
    pub fn steps<W: Word>(start: State<W>) -> impl Iterator<Item = Step<W>> {
        Self::schedule().scan(start, |state, (shift, angle)| {
            let direction = M::GOAL.backwards(state.y, state.z).low_i128() as i8 | 1;
            *state = Self::step(*state, shift, angle);
            let State { x, y, z } = *state;
            Some(Step { shift, direction, x, y, z })
        })
    }

    /// The factor by which these steps lengthen a vector, within 2 ulps.
    ///
    /// ```
    /// use cordic_core::{Circular, Cordic, Rotation, typenum::U1};
    ///
    /// assert_eq!(Cordic::<Circular, Rotation, U1>::gain::<i32>(), 759_250_124); // √2 · 2^29
    /// ```
    #[inline(always)]
    pub fn gain<W: Word>() -> W {
        const { S::COORDINATES.gain(N::COUNT) }.resize()
    }

    /// The reciprocal of the gain, within 2 ulps. Starting from it cancels the gain for free.
    ///
    /// ```
    /// use cordic_core::{Cordic, Linear, Rotation, Word, typenum::U8};
    ///
    /// assert_eq!(Cordic::<Linear, Rotation, U8>::inverse_gain::<i32>(), i32::ONE);
    /// ```
    #[inline(always)]
    pub fn inverse_gain<W: Word>() -> W {
        const { S::COORDINATES.inverse_gain(N::COUNT) }.resize()
    }

    /// The largest angle that these steps can resolve.
    ///
    /// ```
    /// use cordic_core::{Cordic, Hyperbolic, Rotation, typenum::U24};
    ///
    /// let limit: i32 = Cordic::<Hyperbolic, Rotation, U24>::convergence_limit();
    /// assert_eq!(limit >> 19, 1145); // 1.118 · 2^10
    /// ```
    pub fn convergence_limit<W: Word>() -> W {
        const { S::COORDINATES.convergence_limit(N::COUNT) }.resize()
    }

    /// The shift and the angle of each step.
    #[inline(always)]
    fn schedule<W: Word>() -> impl Iterator<Item = (u32, W)> {
        const {
            assert!(
                N::COUNT <= S::COORDINATES.steps_through(W::FRAC),
                "more steps than the word has fraction bits"
            );
        }
        let angles = rows_by_step::<W, N, Angles<S>, 1>();
        // Reading a hyperbolic shift costs less than counting the repeats before it.
        let shifts: &[u8] = if N::COUNT <= 64 {
            &const { hyperbolic_shifts::<64>() }
        } else {
            &const { hyperbolic_shifts::<192>() }
        };
        let shift = move |step: u32| match S::COORDINATES {
            Coordinates::Hyperbolic => shifts.get(step as usize).map_or(0, |&shift| shift.into()),
            system => system.shift(step),
        };
        (0..N::COUNT).zip(angles).map(move |(step, &[angle])| (shift(step), angle))
    }

    #[inline(always)]
    fn step<W: Word>(state: State<W>, shift: u32, angle: W) -> State<W> {
        let by = State { x: state.y >> shift, y: state.x >> shift, z: angle };
        state.turned(S::COORDINATES, M::GOAL.backwards(state.y, state.z), by)
    }
}

impl<N: StepCount> Cordic<Hyperbolic, Rotation, N> {
    /// K x e^z: the x of [`run`](Self::run) from y = x. The two stay equal, so one register serves.
    ///
    /// ```
    /// use cordic_core::{Cordic, Hyperbolic, Rotation, State, Word, typenum::U24};
    ///
    /// type Grow = Cordic<Hyperbolic, Rotation, U24>;
    /// let (x, z) = (Grow::inverse_gain(), i32::ONE);
    /// assert_eq!(Grow::run_diagonal(x, z) >> 13, 178145); // e · 2^16
    /// assert_eq!(Grow::run_diagonal(x, z), Grow::run(State { x, y: x, z }).x);
    /// ```
    #[inline]
    pub fn run_diagonal<W: Word>(x: W, z: W) -> W {
        let step = |(x, z), (shift, angle)| {
            let next = Self::step(State { x, y: x, z }, shift, angle);
            (next.x, next.z)
        };
        Self::schedule().fold((x, z), step).0
    }
}
