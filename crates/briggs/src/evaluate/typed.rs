//! A call whose function, engine and formats are types. Only the passes that it takes are compiled.

use core::marker::PhantomData;

use briggs_word::Word;
use briggs_word::cpu::HAS_LONG_PRODUCT;
use fixed::traits::Fixed;
use typenum::{U0, Unsigned};

use super::call::Call;
use super::method::Kernels;
use super::plan::Plan;
use super::precision::{Demand, kernel};
use super::wide_pass::LastPass;
use crate::kernel::Stateless;
use crate::kernel::small::Goal;
use crate::maths::catalogue::Id;
use crate::maths::function::{Function, Two};
use crate::maths::midpoints::{Midpoints, Side};
use crate::maths::small::{self, Found};
use crate::number::exact::Arguments;
use crate::number::format::{from_raw, to_raw};
use crate::number::long::Long;

/// `F(a, b)` in the format `O` on the engine `M`. An `Approx` wants `Bits` bits of it.
pub struct Typed<M, F, T, U, O, Bits = U0> {
    a: [T; 2],
    b: [U; 2],
    rest: PhantomData<(M, F, O, Bits)>,
}

impl<M, F, T: Copy, U: Copy, O, Bits> Copy for Typed<M, F, T, U, O, Bits> {}

impl<M, F, T: Copy, U: Copy, O, Bits> Clone for Typed<M, F, T, U, O, Bits> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Kernels, F: Function, T: Fixed, U: Fixed, O: Fixed, Bits: Unsigned>
    Typed<M, F, T, U, O, Bits>
{
    const KNOWN: Plan = Plan {
        on_small_core: Self::ON_SMALL_CORE,
        wanted: Bits::U32,
        ..Plan::of::<F, T, U, O>(M::METHOD)
    };

    #[inline(always)]
    pub fn new(a: [T; 2], b: [U; 2]) -> Self {
        Self { a, b, rest: PhantomData }
    }

    /// The arguments come apart, so that they travel in registers.
    #[cold]
    #[inline(never)]
    fn run<R>(a: [T; 2], b: [U; 2], work: impl FnOnce(Self) -> R) -> R {
        work(Self::new(a, b))
    }
}

impl<M: Kernels, F: Function, T: Fixed, U: Fixed, O: Fixed, Bits: Unsigned> Call
    for Typed<M, F, T, U, O, Bits>
{
    type Part = O;
    type Roomy<L: Long> = L;
    const PLAN: Option<Plan> = Some(Self::KNOWN);
    const ON_SMALL_CORE: bool = M::ON_SMALL_CORE
        // The shared passes of these take dozens of 128-bit products, which WebAssembly must make from halves.
        || !HAS_LONG_PRODUCT && matches!(F::ID, Id::Asin | Id::Acos | Id::Asinh | Id::Acosh);

    #[inline(always)]
    fn plan(self) -> Plan {
        Self::KNOWN
    }

    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        let Self { a, b, .. } = self;
        [[to_raw(a[0]), to_raw(a[1])], [to_raw(b[0]), to_raw(b[1])]]
    }

    #[inline(always)]
    fn part(raw: i128) -> O {
        from_raw(raw)
    }

    #[inline(always)]
    fn enclose<L: Word, D: Demand>(self, arguments: Arguments<L>) -> Two<L> {
        F::enclose(&kernel::<M, F::Guard, D>(), arguments)
    }

    #[inline(always)]
    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        small::first_pass::<F>(&M::Small::NEW, self.arguments(), Self::KNOWN.formats, goal)
    }

    #[inline(always)]
    fn side<L: Long>(self) -> Side<L> {
        F::Midpoints::side
    }

    #[inline(always)]
    fn last_pass<L: Long>(self) -> LastPass<L> {
        LastPass::of::<F>()
    }

    #[inline(always)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        Self::run(self.a, self.b, work)
    }
}
