//! What the table engine asks of a request.

use briggs::dynamic::{Format, Function};
use briggs_formula::Formula;

use super::{Architecture, CHECKABLE_BITS, Engine, Multiplier, Request, Rounding, Variant};

/// What `function` is for a formula: one argument and one result, and no core but a table.
const FORMULA: Function = Function::Tan;

/// The most fraction bits of a mixer's sine, so that a product fits 64 bits.
const MOST_MIXER_FRAC: u32 = 30;

/// How a core folds an angle in turns into an eighth of a turn.
#[derive(Clone, Copy, Debug)]
pub struct Octant {
    /// The fraction bits of the angle that it reads.
    pub phase_bits: u32,
    /// The angle has more than those.
    pub is_cut: bool,
    /// The fraction bits of the sine and the cosine.
    pub frac: u32,
}

impl Octant {
    /// How many distances from an axis there are. Unless each stands for a span, the diagonal is one.
    pub fn distances(self) -> usize {
        (1 << (self.phase_bits - 3)) + usize::from(!self.is_cut)
    }
}

impl Request {
    /// A pipelined, faithful core of the table engine for a formula of one variable, named
    /// `briggs_formula`. Leave its `function` as it is, or it is no longer for the formula.
    ///
    /// ```
    /// # use briggs_hdl::{Core, Format, Request};
    /// let format = Format::new(true, 8, 4).unwrap();
    /// let core = Core::generate(&Request::of_formula(&"min(x^2, 6)".parse()?, format, format))?;
    /// assert_eq!(core.evaluate(&[-2 << 4]).unwrap().parts(), [4 << 4]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_formula(formula: &Formula, input: Format, output: Format) -> Self {
        let (name, formula) = ("briggs_formula".into(), Some(formula.to_string()));
        Self { formula, name, engine: Engine::Table, ..Self::new(FORMULA, input, output) }
    }

    pub(crate) fn is_formula(&self) -> bool {
        self.formula.is_some() && self.function == FORMULA
    }

    pub(crate) fn formula(&self) -> Option<Formula> {
        let text = self.formula.as_ref().filter(|_| self.is_formula())?;
        Some(text.parse().expect("it is the text of a formula"))
    }

    pub(crate) fn is_mixer(&self) -> bool {
        self.variant() == Some(Variant::RotateTurns)
    }

    /// A block RAM is read into a register, so an unrolled core has none.
    pub(crate) fn has_memories(&self) -> bool {
        self.multiplier == Multiplier::Dsp && self.architecture == Architecture::Pipelined
    }

    /// For a core of one argument.
    pub(crate) fn result_names(&self) -> &'static [&'static str] {
        match self.function {
            Function::SinhCosh => &["sinh", "cosh"],
            function if function.results() == 2 => &["sin", "cos"],
            _ => &["y"],
        }
    }

    /// For a mixer, and for a `sin_cos_turns` whose angle can go round a whole turn.
    ///
    /// Over a last place of the phase that is read, a sine moves by 2π · 2^(`frac` - `phase_bits`) of its
    /// own. That is 0.2 of the 2 that a faithful result has to lie in, or 0.8 of a mixer's 3.25.
    pub(crate) fn octant(&self) -> Option<Octant> {
        let (angle, frac) = (*self.argument_formats().last()?, self.output_format().frac());
        let (frac, enough) = if self.is_mixer() {
            let frac = (self.input_format().magnitude() + frac as i32 + 3).max(4) as u32;
            (frac, frac + 3)
        } else if self.function == Function::SinCosTurns && angle.frac() <= angle.bits() {
            (frac, if self.rounding == Rounding::Faithful { frac + 5 } else { u32::MAX })
        } else {
            return None;
        };
        let phase_bits = angle.frac().clamp(3, enough);
        Some(Octant { phase_bits, is_cut: angle.frac() > phase_bits, frac })
    }

    /// What stands in the way of a table, or of the options that only a table has.
    pub(super) fn unsuitable_table(&self) -> Option<String> {
        let Self { engine, architecture, multiplier, .. } = *self;
        let variables = self.formula().map(|formula| formula.variables().to_vec());
        let (is_table, is_dsp) = (engine == Engine::Table, multiplier == Multiplier::Dsp);
        Some(match variables.as_deref() {
            Some(_) if !is_table => format!("a formula needs the table engine, not {engine}"),
            Some(names @ [_, _, ..]) => {
                format!("a core's formula has one variable, but this has {}", names.join(" and "))
            }
            Some([name]) if !name.is_ascii() => {
                format!("the variable {name} cannot stand in a core's header; call it x")
            }
            _ if is_dsp && !is_table => {
                format!(
                    "the {engine} engine has no multiplier; DSP blocks are for the table engine"
                )
            }
            _ if !is_table => return None,
            _ if architecture.is_folded() => format!(
                "a table core is pipelined or unrolled, not {architecture}; the other engines have those"
            ),
            _ if is_dsp && self.steps_per_stage > 1 => {
                "DSP blocks and block RAM need a register after every step, so one step a stage"
                    .into()
            }
            _ if self.is_mixer() && (!is_dsp || self.rounding == Rounding::Nearest) => {
                "rotate_turns from a table needs the dsp multiplier and faithful rounding; the \
                 cordic engine needs neither"
                    .into()
            }
            _ => return self.datapath().too_wide_for_a_table(),
        })
    }

    fn too_wide_for_a_table(&self) -> Option<String> {
        let (input, output) = (self.input_format(), self.output_format());
        match self.octant() {
            Some(Octant { phase_bits, .. }) if phase_bits > CHECKABLE_BITS => Some(format!(
                "a table reads at most {CHECKABLE_BITS} bits of an angle, and these results need \
                 {phase_bits}; give the angle or the results fewer, or use the cordic engine"
            )),
            Some(Octant { frac, .. }) if self.is_mixer() && frac > MOST_MIXER_FRAC => {
                Some(format!(
                    "rotate_turns from {input} to {output} needs a sine of {frac} bits, and a table has \
                 at most {MOST_MIXER_FRAC}; use the cordic engine"
                ))
            }
            None if input.bits() > CHECKABLE_BITS => Some(format!(
                "{input} has {} bits, and the argument of a table has at most {CHECKABLE_BITS}",
                input.bits()
            )),
            _ => None,
        }
    }
}
