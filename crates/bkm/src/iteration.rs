//! The loop.

use core::marker::PhantomData;

use briggs_word::{StepCount, Word, rows_by_step_up_to};
use num_complex::Complex;

use crate::digit::{Mode, Trit};
use crate::logarithms::{self, Logarithms};

/// The two complex registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State<W> {
    /// The running product.
    pub w: Complex<W>,
    /// The running logarithm.
    pub u: Complex<W>,
}

/// What one step did, and the registers after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<W> {
    /// The shift n, from 1.
    pub shift: u32,
    /// The digit d.
    pub digit: Complex<i8>,
    /// The running product.
    pub w: Complex<W>,
    /// The running logarithm.
    pub u: Complex<W>,
}

/// `N` steps in mode `M`, with no multiply and no branch on the data.
///
/// The digits read four bits below the shift, so `N` + 4 must not exceed the word's fraction bits:
/// a longer run does not compile. Shifts round down, so each step adds under two ulps of error to
/// each part of w, and half an ulp to each part of u. The registers must stay within [-4, 4); they
/// overflow as Rust's integers do.
#[derive(Clone, Copy, Debug)]
pub struct Bkm<M, N>(PhantomData<(M, N)>);

impl<M: Mode, N: StepCount> Bkm<M, N> {
    /// Runs every step.
    ///
    /// ```
    /// use bkm::{Bkm, Complex, EMode, State, Word, typenum::U20};
    ///
    /// let half = i32::ONE / 2;
    /// let start = State { w: Complex::new(i32::ONE, 0), u: Complex::new(half, half) };
    /// let w = Bkm::<EMode, U20>::run(start).w;
    /// assert_eq!((w.re >> 19, w.im >> 19), (1481, 809)); // 1.4469 + 0.7904i
    /// ```
    #[inline]
    pub fn run<W: Word>(start: State<W>) -> State<W> {
        Self::schedule().fold(start, |state, (n, row)| Self::step(state, n, row))
    }

    /// [`run`](Self::run) for real `w` and `u`: the same bits, from a quarter of the table.
    ///
    /// ```
    /// use bkm::{Bkm, LMode, Word, typenum::U20};
    ///
    /// let (_, ln) = Bkm::<LMode, U20>::run_real(i32::ONE / 4 * 5, 0);
    /// assert_eq!(ln >> 19, 228); // ln 1.25 = 228.5 / 2^10
    /// ```
    #[inline]
    pub fn run_real<W: Word>(w: W, u: W) -> (W, W) {
        Self::schedule().fold((w, u), Self::real_step)
    }

    /// The first `steps` steps of [`run_real`](Self::run_real), for the `briggs` command to time.
    #[doc(hidden)]
    pub fn run_real_up_to<W: Word>(steps: usize, w: W, u: W) -> (W, W) {
        Self::schedule().take(steps).fold((w, u), Self::real_step)
    }

    /// Runs every step on `LANES` independent states, in an order that compilers vectorise.
    /// Each lane gets the bits that [`run`](Self::run) gives.
    ///
    /// ```
    /// use bkm::{Bkm, Complex, EMode, State, Word, typenum::U20};
    ///
    /// let w = Complex::new([i32::ONE; 2], [0; 2]);
    /// let mut lanes = State { w, u: Complex::new([0, i32::ONE / 2], [0; 2]) };
    /// Bkm::<EMode, U20>::run_lanes(&mut lanes);
    /// assert_eq!(lanes.w.re[1], Bkm::<EMode, U20>::run_real(i32::ONE, i32::ONE / 2).0);
    /// ```
    #[inline(always)]
    pub fn run_lanes<W: Word, const LANES: usize>(lanes: &mut State<[W; LANES]>) {
        let State { w, u } = lanes;
        for (n, row) in Self::schedule() {
            for i in 0..LANES {
                let state =
                    State { w: Complex::new(w.re[i], w.im[i]), u: Complex::new(u.re[i], u.im[i]) };
                let next = Self::step(state, n, row);
                (w.re[i], w.im[i], u.re[i], u.im[i]) = (next.w.re, next.w.im, next.u.re, next.u.im);
            }
        }
    }

    /// The steps one by one.
    ///
    /// ```
    /// use bkm::{Bkm, Complex, EMode, State, Word, typenum::U3};
    ///
    /// let half = i32::ONE / 2;
    /// let start = State { w: Complex::new(i32::ONE, 0), u: Complex::new(half, half) };
    /// let digits = Bkm::<EMode, U3>::steps(start).map(|step| (step.digit.re, step.digit.im));
    /// assert!(digits.eq([(1, 1), (0, 0), (0, 1)]));
    /// ```
    pub fn steps<W: Word>(start: State<W>) -> impl Iterator<Item = Step<W>> {
        Self::schedule().scan(start, |state, (n, row)| {
            let (a, b) = M::digit(state, n);
            *state = Self::step(*state, n, row);
            let digit = Complex::new(a.value(), b.value());
            Some(Step { shift: n, digit, w: state.w, u: state.u })
        })
    }

    /// The shift and the table row of each step.
    #[inline(always)]
    fn schedule<W: Word, const K: usize>() -> impl Iterator<Item = (u32, &'static [W; K])> {
        const { assert!(N::COUNT + 4 <= W::FRAC, "more steps than the word can select digits for") };
        let rows = rows_by_step_up_to::<W, N, Logarithms, K, { logarithms::STEPS }>();
        (1..N::COUNT + 1).zip(rows)
    }

    #[inline(always)]
    fn step<W: Word>(state: State<W>, n: u32, row: &[W; 8]) -> State<W> {
        let (a, b): (Trit<W>, Trit<W>) = M::digit(&state, n);
        let State { w, u } = state;
        let (x, y) = (w.re >> n, w.im >> n);
        let log = logarithms::complex(row, a, b);
        State {
            w: Complex::new(w.re + a.times(x) - b.times(y), w.im + a.times(y) + b.times(x)),
            u: Complex::new(u.re - log.re, u.im - log.im),
        }
    }

    #[inline(always)]
    fn real_step<W: Word>((w, u): (W, W), (n, row): (u32, &[W; 2])) -> (W, W) {
        let state = State { w: Complex::new(w, W::ZERO), u: Complex::new(u, W::ZERO) };
        let (a, _) = M::digit(&state, n);
        (w + a.times(w >> n), u - logarithms::real(*row, a))
    }
}
