//! A finished core: its Verilog and VHDL, its bench, its model and its figures.

use crate::request::{Error, Request};
use crate::schedule::Timing;
use crate::sizing::{self, Design, Progress, inputs};
use crate::text::{self, Language};

/// A core that keeps the promise of its [`Request`].
#[derive(Clone, Debug)]
pub struct Core {
    request: Request,
    design: Design,
}

/// What a core puts on its output ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    parts: [i128; 2],
    count: usize,
    saturated: bool,
    undefined: bool,
}

/// The start of every example here: the square root of a byte, to four fraction bits.
macro_rules! example {
    () => {
        "```
# use briggs_hdl::{Core, Format, Function, Request};
# let (whole, mixed) = (Format::new(true, 8, 0).unwrap(), Format::new(false, 7, 4).unwrap());
let request = Request::new(Function::Sqrt, whole, mixed); // I8F0 to U3F4"
    };
}

impl Core {
    /// Sizes a core. Where there are up to 2^24 inputs it tries them all, on every CPU, which for
    /// that many takes about ten CPU-seconds. The core does not depend on the number of CPUs.
    ///
    /// # Errors
    /// Those of [`Request::check`].
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).is_ok());
    /// ```
    pub fn generate(request: &Request) -> Result<Self, Error> {
        Self::generate_with_progress(request, |_| {})
    }

    /// [`generate`](Self::generate), telling `progress` how far it has come.
    ///
    /// # Errors
    /// Those of [`Request::check`].
    ///
    #[doc = example!()]
    /// Core::generate_with_progress(&request, |progress| assert_eq!(progress.total, 256)).unwrap();
    /// ```
    pub fn generate_with_progress(
        request: &Request,
        mut progress: impl FnMut(Progress),
    ) -> Result<Self, Error> {
        request.check()?;
        let design = sizing::size(&request.datapath(), &mut progress)?;
        Ok(Self { request: request.clone(), design })
    }

    /// The same core with another [`Request::steps_per_stage`]. That needs no sizing, and so no time.
    ///
    /// # Errors
    /// Those of [`Request::check`].
    ///
    #[doc = example!()]
    /// let core = Core::generate(&request).unwrap();
    /// assert_eq!(core.with_steps_per_stage(2).unwrap().latency(), core.latency().div_ceil(2));
    /// assert!(core.with_steps_per_stage(0).is_err());
    /// ```
    pub fn with_steps_per_stage(&self, steps: u32) -> Result<Self, Error> {
        let mut core = self.clone();
        core.request.steps_per_stage = steps;
        core.request.check()?;
        Ok(core)
    }

    /// One module of Verilog-2005, with AXI4-Stream ports, that needs nothing beside it.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().verilog().contains("module briggs_sqrt ("));
    /// ```
    pub fn verilog(&self) -> String {
        text::core(&self.request, &self.design, Language::Verilog)
    }

    /// The same core as one entity, in VHDL that is both VHDL-93 and VHDL-2008.
    ///
    /// # Errors
    /// Those of [`Request::check_vhdl`]: the name may not do in VHDL.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().vhdl().unwrap().contains("entity briggs_sqrt is"));
    /// ```
    pub fn vhdl(&self) -> Result<String, Error> {
        self.request.check_vhdl()?;
        Ok(text::core(&self.request, &self.design, Language::Vhdl))
    }

    /// A self-checking Verilog bench with this many cases (at least one), or with every input if there are
    /// no more. Its limits come from the library's correctly rounded results.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().testbench(1000).contains("COUNT = 256"));
    /// ```
    pub fn testbench(&self, cases: usize) -> String {
        text::bench(&self.request, &self.design.program, cases, Language::Verilog)
    }

    /// [`testbench`](Self::testbench) in VHDL.
    ///
    /// # Errors
    /// Those of [`vhdl`](Self::vhdl).
    ///
    #[doc = example!()]
    /// let bench = Core::generate(&request).unwrap().vhdl_testbench(1000).unwrap();
    /// assert!(bench.contains("entity briggs_sqrt_tb is"));
    /// ```
    pub fn vhdl_testbench(&self, cases: usize) -> Result<String, Error> {
        self.request.check_vhdl()?;
        Ok(text::bench(&self.request, &self.design.program, cases, Language::Vhdl))
    }

    /// The bit-true model as a module of Python, which needs no package. Its function `evaluate`
    /// takes the raw arguments, and returns a tuple of the raw results.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().python().contains("def evaluate(x):"));
    /// ```
    pub fn python(&self) -> String {
        text::model::python(&self.request, &self.design)
    }

    /// The bit-true model as a file of C99, which needs no library. Its function has the name of
    /// the core, writes the raw results, and returns the two flags.
    ///
    #[doc = example!()]
    /// let source = Core::generate(&request).unwrap().c();
    /// assert!(source.contains("int briggs_sqrt(int8_t x_in, uint8_t *root_out);"));
    /// ```
    pub fn c(&self) -> String {
        text::model::c(&self.request, &self.design, false)
    }

    /// [`c`](Self::c) as a header, whose function is `static inline`.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().c_header().contains("static inline int briggs_sqrt("));
    /// ```
    pub fn c_header(&self) -> String {
        text::model::c(&self.request, &self.design, true)
    }

    /// The bit-true model: what the hardware answers to these raw arguments. `None` if there are
    /// too many or too few, or one does not fit its format.
    ///
    #[doc = example!()]
    /// let core = Core::generate(&request).unwrap();
    /// assert_eq!(core.evaluate(&[9]).unwrap().parts(), [3 << 4]);
    /// assert_eq!(core.evaluate(&[128]), None);
    /// ```
    pub fn evaluate(&self, arguments: &[i128]) -> Option<Outcome> {
        self.evaluate_all(&[arguments])?.pop()
    }

    /// [`evaluate`](Self::evaluate) for many inputs, which is much faster than one at a time. An
    /// oscillator takes them in turn, and each call starts from reset.
    ///
    #[doc = example!()]
    /// let outcomes = Core::generate(&request).unwrap().evaluate_all(&[[1], [4]]).unwrap();
    /// assert_eq!(outcomes[1].parts(), [2 << 4]);
    /// ```
    pub fn evaluate_all(&self, inputs: &[impl AsRef<[i128]>]) -> Option<Vec<Outcome>> {
        let (program, formats) = (&self.design.program, self.request.arguments());
        let narrow = |arguments: &[i128]| {
            let fit = arguments.iter().zip(&formats).all(|(&raw, format)| format.wrap(raw) == raw);
            let padded =
                std::array::from_fn(|place| arguments.get(place).map_or(0, |&raw| raw as i64));
            (fit && arguments.len() == formats.len()).then_some(padded)
        };
        let inputs: Option<Vec<_>> = inputs.iter().map(|input| narrow(input.as_ref())).collect();
        let outcomes = program
            .run(&inputs::at_the_datapath(&self.request, &inputs?))
            .into_iter()
            .map(|answer| {
                let unclamped = answer.unwrap_or_default().map(i128::from);
                let mut parts = unclamped;
                for (part, (.., format)) in parts.iter_mut().zip(&program.results) {
                    *part = format.clamp(*part as i64).into();
                }
                let (count, saturated) = (program.results.len(), parts != unclamped);
                Outcome { parts, count, saturated, undefined: answer.is_none() }
            });
        Some(outcomes.collect())
    }

    /// The clocks from taking the arguments to giving the results, when nothing stalls.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().latency() < 20);
    /// ```
    pub fn latency(&self) -> u32 {
        Timing::of(&self.request, &self.design.program).latency
    }

    /// The clocks from one result to the next, when nothing stalls.
    ///
    #[doc = example!()]
    /// assert_eq!(Core::generate(&request).unwrap().interval(), 1);
    /// ```
    pub fn interval(&self) -> u32 {
        Timing::of(&self.request, &self.design.program).interval
    }

    /// No result is further than this from the exact value clamped to the output format, in units
    /// of its last place; for a phase, round the circle. It is measured if every input was tried, and otherwise derived.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().error_bound() < 1.0);
    /// ```
    pub fn error_bound(&self) -> f64 {
        self.design.error_bound(&self.request)
    }
}

impl Outcome {
    /// The raw results, in the order of `m_axis_tdata` from its low bits.
    ///
    #[doc = example!()]
    /// assert_eq!(Core::generate(&request).unwrap().evaluate(&[49]).unwrap().parts(), [7 << 4]);
    /// ```
    pub fn parts(&self) -> &[i128] {
        &self.parts[..self.count]
    }

    /// `m_axis_tuser[0]`: a result did not fit, and stands at the format's limit.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().evaluate(&[100]).unwrap().saturated());
    /// ```
    pub fn saturated(&self) -> bool {
        self.saturated
    }

    /// `m_axis_tuser[1]`: an argument is outside the domain, and the results are 0.
    ///
    #[doc = example!()]
    /// assert!(Core::generate(&request).unwrap().evaluate(&[-1]).unwrap().undefined());
    /// ```
    pub fn undefined(&self) -> bool {
        self.undefined
    }
}
