//! The architectures, engines, adders, multipliers and roundings on offer.

use std::fmt;

use briggs::dynamic::{Function, Shape};

/// How the steps of a core are laid out in space and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Architecture {
    /// A stage for each step, and a result each clock.
    #[default]
    Pipelined,
    /// One stage, which runs a step each clock.
    Iterative,
    /// A stage for each step, with no registers.
    Unrolled,
    /// One stage of one-bit adders, which runs a bit of a step each clock.
    Serial,
}

impl Architecture {
    /// Every architecture.
    pub const ALL: &[Self] = &[Self::Pipelined, Self::Iterative, Self::Unrolled, Self::Serial];

    /// Whether one stage runs every step.
    pub(crate) fn is_folded(self) -> bool {
        matches!(self, Self::Iterative | Self::Serial)
    }
}

/// The algorithm of a core.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Walther's CORDIC, in its three coordinate systems.
    #[default]
    Cordic,
    /// BKM's E-mode and L-mode.
    Bkm,
    /// For `sqrt`: one bit of the root a step, by shift and subtract. It is the smallest by far.
    Digits,
    /// For one argument of up to 24 bits: a table of coefficients, and a polynomial.
    Table,
}

/// The functions of one real argument at the start of a list, and how many they are.
const OF_ONE_ARGUMENT: ([Function; Function::ALL.len()], usize) = {
    let (mut list, mut count, mut at) = ([Function::Exp; Function::ALL.len()], 0, 0);
    while at < list.len() {
        if let [(_, Shape::Real | Shape::Angle)] = Function::ALL[at].parameters() {
            (list[count], count) = (Function::ALL[at], count + 1);
        }
        at += 1;
    }
    (list, count)
};

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Cordic, Self::Bkm, Self::Digits, Self::Table];

    /// The functions that it has cores for.
    ///
    /// ```
    /// # use briggs_hdl::{Engine, Function};
    /// assert!(Engine::Bkm.functions().contains(&Function::Cexp));
    /// ```
    pub const fn functions(self) -> &'static [Function] {
        use Function::*;
        match self {
            Self::Bkm => &[Exp, Ln, Cexp, Cln, SinCosTurns],
            Self::Digits => &[Sqrt],
            Self::Table => OF_ONE_ARGUMENT.0.split_at(OF_ONE_ARGUMENT.1).0,
            Self::Cordic => &[
                SinCos,
                SinCosTurns,
                Rotate,
                ToPolar,
                Atan2,
                Atan2Turns,
                Hypot,
                Exp,
                Ln,
                Sqrt,
                Div,
                SinhCosh,
                Cexp,
                Cln,
                Phase,
                FromPolar,
                Asin,
                Acos,
                Atan,
                Tanh,
                Atanh,
                Sigmoid,
                Exp2,
                Log2,
                Recip,
                Rsqrt,
                Log10,
                AmplitudeToDb,
                PowerToDb,
                DbToAmplitude,
                DbToPower,
            ],
        }
    }

    /// The name of each of its cores, for [`Request::named`](crate::Request::named): its
    /// [`functions`](Self::functions), on CORDIC, BKM and tables also `rotate_turns` and `oscillator`, and
    /// on CORDIC `to_polar_turns`.
    ///
    /// ```
    /// # use briggs_hdl::Engine;
    /// assert_eq!(Engine::Digits.cores(), ["sqrt"]);
    /// ```
    pub fn cores(self) -> Vec<&'static str> {
        let variants = Variant::ALL.into_iter().filter(|&variant| self.has(variant));
        self.functions().iter().map(|it| it.name()).chain(variants.map(Variant::name)).collect()
    }

    /// BKM and tables turn a vector only by an angle in turns.
    pub(crate) fn has(self, variant: Variant) -> bool {
        self.functions().contains(&variant.base())
            || matches!((self, variant), (Self::Bkm | Self::Table, Variant::RotateTurns))
    }
}

/// A core that is built on the circuit of another function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    RotateTurns,
    Oscillator,
    ToPolarTurns,
}

impl Variant {
    pub const ALL: [Self; 3] = [Self::RotateTurns, Self::Oscillator, Self::ToPolarTurns];

    pub fn name(self) -> &'static str {
        match self {
            Self::RotateTurns => "rotate_turns",
            Self::Oscillator => "oscillator",
            Self::ToPolarTurns => "to_polar_turns",
        }
    }

    pub fn base(self) -> Function {
        match self {
            Self::RotateTurns => Function::Rotate,
            Self::Oscillator => Function::SinCosTurns,
            Self::ToPolarTurns => Function::ToPolar,
        }
    }
}

/// How the steps of BKM add.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Adders {
    /// Each number is one register in two's complement, which suits an FPGA's carry chains.
    #[default]
    Plain,
    /// For pipelined `cexp` and `cln` on BKM. Each number is the sum of two registers, so that a
    /// step of BKM takes no longer in a long word than in a short one.
    CarrySave,
}

impl Adders {
    /// Both kinds.
    pub const ALL: &[Self] = &[Self::Plain, Self::CarrySave];
}

/// The name that the command gives it.
impl fmt::Display for Adders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plain => "plain",
            Self::CarrySave => "carry-save",
        })
    }
}

/// What the table engine makes its products and its tables of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Multiplier {
    /// Adders and gates, which every chip has.
    #[default]
    Logic,
    /// Products and memories, from which tools infer DSP blocks and block RAM.
    Dsp,
}

impl Multiplier {
    /// Both kinds.
    pub const ALL: &[Self] = &[Self::Logic, Self::Dsp];
}

/// What a core promises for every input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Under one unit in the last place from the exact value, clamped to the output format.
    #[default]
    Faithful,
    /// The bits of the library: the nearest value, with ties to even.
    Nearest,
}

impl Rounding {
    /// Both promises.
    pub const ALL: &[Self] = &[Self::Faithful, Self::Nearest];
}

macro_rules! display_in_lower_case {
    ($($type:ty),*) => {$(
        /// The name that the command gives it.
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&format!("{self:?}").to_ascii_lowercase())
            }
        }
    )*};
}
display_in_lower_case!(Architecture, Engine, Multiplier, Rounding);
