//! A call whose function, engine and formats are types. Only the passes that it takes are compiled.

use core::marker::PhantomData;

use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;
use typenum::Unsigned;

use super::call::{Call, settle};
use super::driver::evaluate;
use super::level::{For8, Level, kernel};
use super::plan::{ALL_BITS, Plan};
use super::wide_pass::LastPass;
use crate::kernel::Stateless;
use crate::kernel::engine::Kernels;
use crate::kernel::precision::{Goal, Guard, Precision};
use crate::maths::function::{Function, Two};
use crate::maths::midpoints::{Midpoints, Side};
use crate::maths::small::{self, Found};
use crate::number::exact::Arguments;
use crate::number::format::{Format, from_raw, to_raw};
use crate::number::long::Long;
use crate::number::min;
use crate::number::round::{Outcome, Rounded};

/// The engine `E` cut down to `Bits` bits, a `typenum` integer.
///
/// The error is at most 2^-`Bits` · max(1, |result|) + 1 ULP, where a complex result is measured by
/// its modulus. Steps and word width shrink to suit, and no call is worked out a second time. The bits are the
/// same on every CPU, but unlike the correctly rounded ones they may change between releases.
///
/// A result is `Overflow` only if it surely does not fit. One that might is clamped to the format.
///
/// `tan`, `pow`, `powi` and `log` magnify errors, so they work to more bits than asked. Where a call
/// would take over 173, which needs a 128-bit format and `Bits` above 39, it is correctly rounded
/// instead. The error of `phase` is measured round the circle.
///
/// ```
/// use briggs::{Approx, Cordic, Engine, fixed::types::I16F16, typenum::U12};
///
/// let e: I16F16 = Approx::<Cordic, U12>::exp(I16F16::ONE);
/// assert!(e.dist(I16F16::E) < 0.001);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Approx<E, Bits>(PhantomData<(E, Bits)>);

/// The engine `E` in a steady time, for interrupts and other deadlines.
///
/// A result errs by less than 1 ULP from the exact value, clamped to the format. So it is one of the two nearest
/// values, and most often the nearer. It is [`Approx`] with the bits that the format needs: one pass, with no
/// rounding test and never a later one. The bits are the same on every CPU, but may change between releases.
///
/// A result is `Overflow` only if it surely does not fit. The error of `phase` is measured round the circle.
/// In 128-bit formats, a call that magnifies its error past 173 bits runs in the widest word, and is slow.
///
/// ```
/// use briggs::{Engine, Faithful, Fast, fixed::types::I8F24};
///
/// let angle: I8F24 = Faithful::<Fast>::atan2(I8F24::ONE, I8F24::ONE);
/// assert!(angle.dist(I8F24::FRAC_PI_4) <= I8F24::DELTA);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faithful<E>(PhantomData<E>);

/// An engine, exact or cut down. Every form calls through here.
pub trait Evaluate: Sized + 'static {
    type Kernels: Kernels;
    /// [`Plan::wanted`].
    const WANTED: Option<u32>;
    /// The level of a loose pass of the call `C`. The compiler works through passes that it then drops, so
    /// the calls that have none share one.
    type Loose<C: Call + 'static, W: Word>: Level;
    const CORRECTLY_ROUNDED: bool = Self::WANTED.is_none();

    /// `F(a, b)`. Each argument is a pair of parts, with zeros where it has fewer.
    #[inline(always)]
    fn outcome<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Outcome<O> {
        if const { F::FACTS.wraps } {
            let turns = evaluate(Typed::<Self, F, T, U, O::Signed>(a, b, PhantomData))?;
            Ok(turns.map(to_raw).wrapped(Format::describing::<O>()).map(from_raw))
        } else {
            evaluate(Typed::<Self, F, T, U, O>(a, b, PhantomData))
        }
    }
}

impl<M: Kernels> Evaluate for M {
    type Kernels = M;
    const WANTED: Option<u32> = None;
    type Loose<C: Call + 'static, W: Word> = For8;
}

impl<E: Evaluate, Bits: Unsigned> Evaluate for Approx<E, Bits> {
    type Kernels = E::Kernels;
    const WANTED: Option<u32> = Some(Bits::U32);
    type Loose<C: Call + 'static, W: Word> = Loose<C, W>;
}

impl<E: Evaluate> Evaluate for Faithful<E> {
    type Kernels = E::Kernels;
    const WANTED: Option<u32> = Some(ALL_BITS);
    type Loose<C: Call + 'static, W: Word> = Loose<C, W>;
}

/// `F` of two arguments, in the format `O` on the engine `E`.
struct Typed<E, F, T, U, O>([T; 2], [U; 2], PhantomData<(E, F, O)>);

impl<E, F, T: Copy, U: Copy, O> Copy for Typed<E, F, T, U, O> {}

impl<E, F, T: Copy, U: Copy, O> Clone for Typed<E, F, T, U, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Evaluate, F: Function, T: Fixed, U: Fixed, O: Fixed> Typed<E, F, T, U, O> {
    const KNOWN: Plan = Plan { wanted: E::WANTED, ..Plan::of::<E::Kernels, F, T, U, O>() };

    /// The arguments come apart, so that they travel in registers.
    #[cold]
    #[inline(never)]
    fn run<R>(a: [T; 2], b: [U; 2], work: impl FnOnce(Self) -> R) -> R {
        work(Self(a, b, PhantomData))
    }
}

impl<E: Evaluate, F: Function, T: Fixed, U: Fixed, O: Fixed> Call for Typed<E, F, T, U, O> {
    type Part = O;
    const PLAN: Option<Plan> = Some(Self::KNOWN);

    #[inline(always)]
    fn plan(self) -> Plan {
        Self::KNOWN
    }

    #[inline(always)]
    fn raw(self) -> [[i128; 2]; 2] {
        let Self(a, b, _) = self;
        [[to_raw(a[0]), to_raw(a[1])], [to_raw(b[0]), to_raw(b[1])]]
    }

    #[inline(always)]
    fn enclose<L: Word, V: Level>(self, arguments: Arguments<L>) -> Two<L> {
        F::enclose(&kernel::<E::Kernels, F::Guard, V>(), arguments)
    }

    #[inline(always)]
    fn enclose_loosely<L: Word>(self) -> Two<L> {
        match const { Self::KNOWN.loose_word() } {
            32 => self.enclose::<L, E::Loose<Self, i32>>(self.arguments()),
            64 => self.enclose::<L, E::Loose<Self, i64>>(self.arguments()),
            128 => self.enclose::<L, E::Loose<Self, Word128>>(self.arguments()),
            _ => self.enclose::<L, E::Loose<Self, Wide<3>>>(self.arguments()),
        }
    }

    #[inline(always)]
    fn enclose_in_32_bits(self, goal: Goal) -> Found {
        let kernel = &<E::Kernels as Kernels>::Small::NEW;
        small::first_pass::<F>(kernel, self.arguments(), Self::KNOWN.formats, goal)
    }

    #[inline(always)]
    fn side<L: Long>(self) -> Side<L> {
        F::Midpoints::side
    }

    #[inline(always)]
    fn last_pass<L: Long>(self, guess: Rounded<L>) -> Outcome<L> {
        settle(self, LastPass::<L>::of::<F>(), guess)
    }

    #[inline(always)]
    fn out_of_line<R>(self, work: impl FnOnce(Self) -> R) -> R {
        Self::run(self.0, self.1, work)
    }
}

/// The loose bits of the typed call `C`, in the word `W`.
pub struct Loose<C, W>(PhantomData<(C, W)>);

impl<C: Call, W: Word> Precision for Loose<C, W> {
    type Word = W;
    // The limit matters only in arms that are not taken, but is still checked.
    const BITS: u32 = min(C::PLAN.unwrap().loose_precision(), W::FRAC - 10);
}

impl<C: Call + 'static, W: Word> Level for Loose<C, W> {
    type Precision<M: Kernels, G: Guard> = Self;
}
