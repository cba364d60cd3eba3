//! CORDIC and BKM in integer lanes.
//!
//! A function is still written only once. It runs twice for each row of a block: first against a
//! kernel that records where the iteration would start, then, after one vector run of the whole
//! block, against a kernel that replays where it ended. The compiler drops the unused half of each.

use core::cell::Cell;
use core::marker::PhantomData;

use bkm::Complex;
use briggs_word::Word;
use fixed::traits::Fixed;

use super::detect::dispatch;
use crate::evaluate::level::{Level, with_level};
use crate::evaluate::rounding::tested;
use crate::kernel::bkm::{BkmKernel, Exponential};
use crate::kernel::cordic::{CordicKernel, FullRotation, FullVectoring, UnitRotation};
use crate::kernel::engine::{Bkm, Cordic, Kernels};
use crate::kernel::precision::Guard;
use crate::kernel::{Kernel, Narrowed, Precision, Runner};
use crate::lanes::error::SliceError;
use crate::lanes::rows::{Overflow, Rows, plan_of, store_or_recompute};
use crate::lanes::work::Work;
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::number::exact::{Arguments, Exact};
use crate::number::format::Format;
use crate::number::max;

/// Four AVX-512 vectors of `i64` for each register: enough to hide a step's latency.
const BLOCK: usize = 32;

/// At least 14 guard bits. In lanes the extra steps cost less than the later passes they save.
struct Ample<G>(PhantomData<G>);

impl<G: Guard> Guard for Ample<G> {
    type Widened<W: Word> = G::Widened<W>;
    const BITS: u32 = max(G::BITS, 14);
    const LOSS: u32 = G::LOSS;
}

/// An engine that makes exactly one run of an iteration for some functions.
pub trait ShiftAdd: Kernels {
    type State<W: Word>: Copy;

    fn kernel<P: Precision>(runner: impl Runner<Self::State<P::Word>>) -> impl Kernel<P::Word>;

    fn from_registers<W: Word>(registers: [W; 4]) -> Self::State<W>;

    fn registers<W: Word>(state: Self::State<W>) -> [W; 4];

    /// The run that `F` makes, for a block of states.
    fn run_lanes<F: Function, P: Precision>(
        registers: [[P::Word; BLOCK]; 4],
    ) -> [[P::Word; BLOCK]; 4];
}

impl ShiftAdd for Cordic {
    type State<W: Word> = cordic_core::State<W>;

    #[inline(always)]
    fn kernel<P: Precision>(runner: impl Runner<Self::State<P::Word>>) -> impl Kernel<P::Word> {
        CordicKernel(runner, PhantomData::<P>)
    }

    #[inline(always)]
    fn from_registers<W: Word>([x, y, z, _]: [W; 4]) -> Self::State<W> {
        cordic_core::State { x, y, z }
    }

    #[inline(always)]
    fn registers<W: Word>(state: Self::State<W>) -> [W; 4] {
        [state.x, state.y, state.z, W::ZERO]
    }

    #[inline(always)]
    fn run_lanes<F: Function, P: Precision>(
        [x, y, z, unused]: [[P::Word; BLOCK]; 4],
    ) -> [[P::Word; BLOCK]; 4] {
        let mut lanes = cordic_core::State { x, y, z };
        match F::ID {
            Id::SinCos => UnitRotation::<P>::run_lanes(&mut lanes),
            Id::ToPolar => FullVectoring::<P>::run_lanes(&mut lanes),
            _ => FullRotation::<P>::run_lanes(&mut lanes),
        }
        [lanes.x, lanes.y, lanes.z, unused]
    }
}

impl ShiftAdd for Bkm {
    type State<W: Word> = bkm::State<W>;

    #[inline(always)]
    fn kernel<P: Precision>(runner: impl Runner<Self::State<P::Word>>) -> impl Kernel<P::Word> {
        BkmKernel(runner, PhantomData::<P>)
    }

    #[inline(always)]
    fn from_registers<W: Word>([a, b, c, d]: [W; 4]) -> Self::State<W> {
        bkm::State { w: Complex::new(a, b), u: Complex::new(c, d) }
    }

    #[inline(always)]
    fn registers<W: Word>(state: Self::State<W>) -> [W; 4] {
        [state.w.re, state.w.im, state.u.re, state.u.im]
    }

    #[inline(always)]
    fn run_lanes<F: Function, P: Precision>(
        [a, b, c, d]: [[P::Word; BLOCK]; 4],
    ) -> [[P::Word; BLOCK]; 4] {
        let mut lanes = bkm::State { w: Complex::new(a, b), u: Complex::new(c, d) };
        Exponential::<P>::run_lanes(&mut lanes);
        [lanes.w.re, lanes.w.im, lanes.u.re, lanes.u.im]
    }
}

#[inline(always)]
pub fn leading_rows<M: ShiftAdd, F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<usize, SliceError> {
    macro_rules! run {
        (i64, $level:ty) => {
            dispatch(Blocks::<M, F, <$level as Level>::Precision<M, Ample<F::Guard>>, R>(
                rows,
                overflow,
                PhantomData,
            ))
            .ok()
        };
        ($wider:ty, $level:ty) => {
            None
        };
    }
    with_level!(const { plan_of::<M, F, R>().level() }, run).unwrap_or(Ok(0))
}

#[inline(always)]
fn decode<T: Fixed, U: Fixed>([a, b]: [T; 2], [c, d]: [U; 2]) -> Arguments<i64> {
    [[Exact::decode(a), Exact::decode(b)], [Exact::decode(c), Exact::decode(d)]]
}

struct Record<'a, State>(&'a Cell<State>);

impl<State: Copy> Runner<State> for Record<'_, State> {
    #[inline(always)]
    fn run(&self, start: State, _: impl FnOnce(State) -> State) -> State {
        self.0.replace(start)
    }
}

struct Replay<State>(State);

impl<State: Copy> Runner<State> for Replay<State> {
    #[inline(always)]
    fn run(&self, _: State, _: impl FnOnce(State) -> State) -> State {
        self.0
    }
}

struct Blocks<'a, M, F, P, R>(&'a mut R, Overflow, PhantomData<(M, F, P)>);

impl<M: ShiftAdd, F: Function, P: Precision, R: Rows> Work for Blocks<'_, M, F, P, R> {
    type Output = Result<usize, SliceError>;

    #[inline(always)]
    fn scalar(self) -> Self::Output {
        let Self(rows, overflow, _) = self;
        let output = Format::describing::<R::Output>();
        let mut done = 0;
        loop {
            let Some(row) = rows.load::<BLOCK>(done) else {
                return Ok(done);
            };
            let mut registers = [[P::Word::ZERO; BLOCK]; 4];
            for lane in 0..BLOCK {
                let (a, b) = row(lane);
                // A special case makes no run, and leaves its lane at zero.
                let start = Cell::new(M::from_registers([P::Word::ZERO; 4]));
                let _ = F::enclose(&Narrowed::new(M::kernel::<P>(Record(&start))), decode(a, b));
                for (register, value) in registers.iter_mut().zip(M::registers(start.get())) {
                    register[lane] = value;
                }
            }
            let [p, q, r, s] = M::run_lanes::<F, P>(registers);
            let mut results = [[R::Output::default(); 2]; BLOCK];
            let mut in_doubt = [false; BLOCK];
            for lane in 0..BLOCK {
                let (a, b) = row(lane);
                let end = M::from_registers([p[lane], q[lane], r[lane], s[lane]]);
                let kernel = Narrowed::new(M::kernel::<P>(Replay(end)));
                match tested(F::enclose(&kernel, decode(a, b)), F::FACTS.results, output) {
                    Some(Ok(rounded)) => {
                        results[lane] = rounded.encode().parts;
                        in_doubt[lane] = rounded.overflow && overflow == Overflow::Fails;
                    }
                    _ => in_doubt[lane] = true,
                }
            }
            drop(row);
            if in_doubt.iter().fold(false, |any, &doubt| any | doubt) {
                let doubts = in_doubt.iter().rfold(0, |bits, &doubt| bits << 1 | u64::from(doubt));
                store_or_recompute::<M, F, R, BLOCK>(rows, done, results, doubts, overflow)?;
            } else {
                rows.store(done, results);
            }
            done += BLOCK;
        }
    }
}
