//! What to generate, and the check that it can be.

mod choices;
mod error;
mod name;
mod table;

use briggs::dynamic::{Format, Function};
pub use choices::{Adders, Architecture, Engine, Multiplier, Rounding, Variant};
pub use error::{CHECKABLE_BITS, Error};
pub use table::Octant;

use crate::angle::Angle;
use crate::format::PortFormat;

/// The most fraction bits of any format, and the most bits from the top of a turned vector to the
/// last place of its result. With these, every constant of a core is within 120 fraction bits.
const MOST_FRAC: u32 = 64;

/// The most bits of an oscillator's step.
const MOST_STEP_BITS: u32 = 64;

const MOST_TUSER_BITS: u32 = 1024;

/// The core to generate. Start from [`Request::new`] and set the fields that differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// One of the [functions](Engine::functions) of the engine.
    pub function: Function,
    /// The format of the arguments: 4 to 32 bits, or up to 64 for an oscillator's step.
    pub input: Format,
    /// The format of the results: 4 to 32 bits.
    pub output: Format,
    /// The schedule.
    pub architecture: Architecture,
    /// The algorithm.
    pub engine: Engine,
    /// How the steps of BKM add.
    pub adders: Adders,
    /// What the table engine multiplies with.
    pub multiplier: Multiplier,
    /// The promise.
    pub rounding: Rounding,
    /// For `rotate`: an angle that is built in, in place of the third argument.
    pub angle: Option<Angle>,
    /// For `rotate`, `rotate_turns` and `from_polar`: the format of the angle, if it is not `input`.
    /// For `to_polar_turns`: that of the phase, if it is not `output`.
    pub angle_format: Option<Format>,
    /// The name of the Verilog module or the VHDL entity.
    pub name: String,
    /// Adds `s_axis_tlast`, which comes out with its result as `m_axis_tlast`.
    pub tlast: bool,
    /// The bits of `s_axis_tuser`, which come out in `m_axis_tuser` above the two flags. With 0
    /// there is no such port.
    pub tuser_bits: u32,
    /// For a pipeline: the steps from one register to the next. The results do not depend on it.
    pub steps_per_stage: u32,
    /// Fraction bits to add to those of `input`, which puts the point above the word if need be:
    /// `sfix16_En26` is `I0F16` and 10 more. A format has at most 64 in all.
    pub input_extra_frac: u32,
    /// The same for `output`.
    pub output_extra_frac: u32,
    /// The same for `angle_format`.
    pub angle_extra_frac: u32,
    /// It counts only while `function` is its base.
    variant: Option<Variant>,
    /// The text of a formula that stands in for `function`.
    formula: Option<String>,
}

impl Request {
    /// A pipelined, faithful CORDIC core, named `briggs_` and the function.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Function, Request};
    /// let format = Format::new(true, 18, 12).unwrap();
    /// assert_eq!(Request::new(Function::Exp, format, format).name, "briggs_exp");
    /// ```
    pub fn new(function: Function, input: Format, output: Format) -> Self {
        let variant = Variant::ALL.into_iter().find(|variant| variant.name() == function.name());
        Self {
            function: variant.map_or(function, Variant::base),
            input,
            output,
            architecture: Architecture::default(),
            engine: Engine::default(),
            adders: Adders::default(),
            multiplier: Multiplier::default(),
            rounding: Rounding::default(),
            angle: None,
            angle_format: None,
            name: format!("briggs_{}", function.name()),
            tlast: false,
            tuser_bits: 0,
            steps_per_stage: 1,
            input_extra_frac: 0,
            output_extra_frac: 0,
            angle_extra_frac: 0,
            variant,
            formula: None,
        }
    }

    /// [`new`](Self::new) for a function by its name, or for a core that is no function of the library.
    /// `oscillator` takes steps in turns, and answers each with `sin_cos_turns` of the sum of all the
    /// steps before it since reset. `to_polar_turns` gives `hypot` and `phase` of re and im.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Request};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// assert_eq!(Request::named("oscillator", q15, q15).unwrap().name, "briggs_oscillator");
    /// assert_eq!(Request::named("mixer", q15, q15), None);
    /// ```
    pub fn named(core: &str, input: Format, output: Format) -> Option<Self> {
        let variant = Variant::ALL.into_iter().find(|variant| variant.name() == core);
        let function = variant.map(Variant::base).or_else(|| Function::from_name(core))?;
        Some(Self { variant, name: format!("briggs_{core}"), ..Self::new(function, input, output) })
    }

    /// The format of each argument, without its extra fraction bits.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Function, Request};
    /// let format = Format::new(true, 18, 12).unwrap();
    /// assert_eq!(Request::new(Function::Cln, format, format).arguments(), [format; 2]);
    /// ```
    pub fn arguments(&self) -> Vec<Format> {
        self.argument_formats().into_iter().map(PortFormat::word).collect()
    }

    /// The format of each result, without its extra fraction bits.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Request};
    /// let [q15, turns] = [15, 16].map(|frac| Format::new(true, 16, frac).unwrap());
    /// let mut request = Request::named("to_polar_turns", q15, q15).unwrap();
    /// request.angle_format = Some(turns);
    /// assert_eq!(request.results(), [q15, turns]);
    /// ```
    pub fn results(&self) -> Vec<Format> {
        self.result_formats().into_iter().map(PortFormat::word).collect()
    }

    /// Whether such a core can be generated.
    ///
    /// # Errors
    /// The first thing that stands in the way.
    ///
    /// ```
    /// # use briggs_hdl::{Error, Format, Function, Request};
    /// let wide = Format::new(true, 64, 32).unwrap();
    /// assert_eq!(Request::new(Function::Exp, wide, wide).check(), Err(Error::Width(wide)));
    /// ```
    pub fn check(&self) -> Result<(), Error> {
        let has_function = self.engine.functions().contains(&self.function) || self.is_formula();
        if !self.variant().map_or(has_function, |variant| self.engine.has(variant)) {
            return Err(match self.variant() {
                Some(core) => Error::Unsupported(error::no_such_core(core.name(), self.engine)),
                None => Error::Function(self.function, self.engine),
            });
        }
        let is_long_step = self.is_oscillator() && self.input.bits() > 32;
        let formats = [self.input, self.output].into_iter().skip(is_long_step.into());
        let formats = formats.chain(self.angle_format);
        if let Some(format) = formats.into_iter().find(|format| !(4..=32).contains(&format.bits()))
        {
            return Err(Error::Width(format));
        }
        let may_be_known = self.core_name() == "rotate" && self.angle_format.is_none();
        if self.angle.is_some() && !may_be_known
            || self.angle_format.is_some()
                && !self.turns_a_vector()
                && self.phase_result() != Some(1)
        {
            return Err(Error::Angle);
        }
        let unsuitable = [Self::unsuitable_format, Self::unsuitable_option, Self::unsuitable_table];
        if let Some(cause) = unsuitable.iter().find_map(|cause| cause(self)) {
            return Err(Error::Unsupported(cause));
        }
        let input_bits = self.datapath().input_bits();
        if self.needs_exceptions() && input_bits > CHECKABLE_BITS {
            return Err(Error::Nearest { input_bits });
        }
        name::check(&self.name, self.tlast, self.tuser_bits > 0)
    }

    /// [`check`](Self::check), and whether the name will also do in VHDL.
    ///
    /// # Errors
    /// The first thing that stands in the way.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Function, Request};
    /// let format = Format::new(true, 18, 12).unwrap();
    /// let mut request = Request::new(Function::Exp, format, format);
    /// request.name = "signal".into();
    /// assert!(request.check().is_ok() && request.check_vhdl().is_err());
    /// ```
    pub fn check_vhdl(&self) -> Result<(), Error> {
        self.check()?;
        name::check_vhdl(&self.name)
    }

    fn unsuitable_format(&self) -> Option<String> {
        let (input, output) = (self.input_format(), self.output_format());
        let mut formats = self.argument_formats().into_iter().chain(self.result_formats());
        let phase = self.phase_result().map(|place| self.result_formats()[place]);
        Some(if let Some(format) = formats.find(|format| format.frac() > MOST_FRAC) {
            format!(
                "{format} has {} fraction bits; a core takes at most {MOST_FRAC}",
                format.frac()
            )
        } else if let Some(phase) = phase.filter(|phase| phase.frac() > phase.bits()) {
            format!("phase wraps round a whole turn, which {phase} cannot hold; use atan2_turns")
        } else if input.bits() > MOST_STEP_BITS {
            format!(
                "{input} has {} bits; an oscillator's step has at most {MOST_STEP_BITS}",
                input.bits()
            )
        } else if self.is_oscillator() && input.frac() < 4 {
            format!(
                "an oscillator's phase has the fraction bits of its step, and needs 4 to 64; {input} \
                 has {}, so try a format such as U0F16",
                input.frac()
            )
        } else if self.turns_a_vector()
            && input.magnitude() + output.frac() as i32 > MOST_FRAC as i32
        {
            format!(
                "{} from {input} to {output} spans over {MOST_FRAC} bits; give the results fewer \
                 fraction bits",
                self.core_name()
            )
        } else {
            return None;
        })
    }

    fn unsuitable_option(&self) -> Option<String> {
        let Self { architecture, tuser_bits, steps_per_stage, .. } = *self;
        let may_save_carries = matches!(
            (architecture, self.function, self.engine),
            (Architecture::Pipelined, Function::Cexp | Function::Cln, Engine::Bkm)
        );
        Some(if tuser_bits > MOST_TUSER_BITS {
            format!("s_axis_tuser has at most {MOST_TUSER_BITS} bits, not {tuser_bits}")
        } else if steps_per_stage == 0 {
            "a stage has at least one step, not 0".into()
        } else if steps_per_stage > 1 && architecture != Architecture::Pipelined {
            format!(
                "only a pipelined core has a choice of steps per stage; this one is {architecture}"
            )
        } else if self.adders == Adders::CarrySave && !may_save_carries {
            format!(
                "carry-save adders are for pipelined cexp and cln on the bkm engine; this is \
                 {architecture} {} on the {} engine",
                self.core_name(),
                self.engine
            )
        } else {
            return None;
        })
    }

    pub(crate) fn variant(&self) -> Option<Variant> {
        self.variant.filter(|variant| variant.base() == self.function)
    }

    pub(crate) fn core_name(&self) -> &'static str {
        let function = if self.is_formula() { "a formula" } else { self.function.name() };
        self.variant().map_or(function, Variant::name)
    }

    pub(crate) fn is_oscillator(&self) -> bool {
        self.variant() == Some(Variant::Oscillator)
    }

    /// Which result is a phase: an angle in turns that wraps.
    pub(crate) fn phase_result(&self) -> Option<usize> {
        match self.variant() {
            Some(Variant::ToPolarTurns) => Some(1),
            _ => (self.function == Function::Phase).then_some(0),
        }
    }

    /// Whether the last argument is an angle to turn the others by.
    fn turns_a_vector(&self) -> bool {
        matches!(self.function, Function::Rotate | Function::FromPolar)
    }

    pub(crate) fn input_format(&self) -> PortFormat {
        PortFormat::new(self.input, self.input_extra_frac)
    }

    pub(crate) fn output_format(&self) -> PortFormat {
        PortFormat::new(self.output, self.output_extra_frac)
    }

    /// The format of the angle, if it has one of its own.
    pub(crate) fn own_angle_format(&self) -> Option<PortFormat> {
        self.angle_format.map(|format| PortFormat::new(format, self.angle_extra_frac))
    }

    pub(crate) fn result_formats(&self) -> Vec<PortFormat> {
        let mut formats = vec![self.output_format(); self.function.results()];
        if let (Some(1), Some(own)) = (self.phase_result(), self.own_angle_format()) {
            formats[1] = own;
        }
        formats
    }

    pub(crate) fn argument_formats(&self) -> Vec<PortFormat> {
        let mut formats = vec![self.input_format(); self.function.arguments()];
        if self.turns_a_vector() && (self.angle.is_some() || self.angle_format.is_some()) {
            formats.pop();
            formats.extend(self.own_angle_format().filter(|_| self.angle.is_none()));
        }
        formats
    }

    /// The request for the part of the core that keeps nothing from one input to the next. That is
    /// all of it, except that an oscillator is `sin_cos_turns` of a phase.
    pub(crate) fn datapath(&self) -> Self {
        if !self.is_oscillator() {
            return self.clone();
        }
        let frac = self.input_format().frac();
        let input = Format::new(false, frac, frac).expect("the step has been checked");
        Self { input, input_extra_frac: 0, variant: None, ..self.clone() }
    }

    pub(crate) fn input_bits(&self) -> u32 {
        self.arguments().iter().map(|format| format.bits()).sum()
    }

    /// Whether the steps drop no bit, so that the only error is the final rounding.
    pub(crate) fn is_exact(&self) -> bool {
        self.engine == Engine::Digits || matches!(self.function, Function::Div | Function::Recip)
    }

    /// Whether correct rounding is asked for, and no remainder settles it.
    pub(crate) fn needs_exceptions(&self) -> bool {
        self.rounding == Rounding::Nearest && !self.is_exact() && self.function != Function::Sqrt
    }
}
