//! Fits the tables of a core, and checks the program that is made of them.

mod circuit;
mod reductions;
mod samples;

use briggs_fit::{Fit, Target};
use circuit::Circuit;
use samples::{FAITHFUL, Samples, UNDEFINED, UNIT};

use super::sweep::Progress;
use crate::describe::table;
use crate::program::Program;
use crate::request::{CHECKABLE_BITS, Error, Octant, Request};

/// No tool would synthesise a longer table.
const MOST_SEGMENTS: usize = 1 << 16;

/// The most places at which a domain may start or stop. Each takes a comparator.
const MOST_DOMAIN_EDGES: usize = 1024;

/// With no more bits of argument, a table of them all is smaller than the steps of a reduction.
const PLAIN_BITS: u32 = 8;

/// How a core's argument comes to its fits.
#[derive(Clone, Copy, Debug)]
pub enum Reduction {
    Whole,
    Ramp,
    Octaves,
    Octant(Octant),
}

/// A core of the table engine.
pub struct Fitted {
    pub program: Program,
    pub tables: Tables,
    /// The greatest error over every input, if the core has one argument and they were all tried.
    pub measured: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Tables {
    pub reduction: Reduction,
    /// The segments and the degree of each fit.
    pub fits: Vec<(usize, usize)>,
    /// The error that the targets allow, in ulps.
    pub bound: f64,
}

struct Fitter<'a> {
    request: &'a Request,
    progress: &'a mut dyn FnMut(Progress),
    /// The first run is the one that takes the samples.
    runs: u32,
}

pub fn fit(request: &Request, progress: &mut dyn FnMut(Progress)) -> Result<Fitted, Error> {
    let mut fitter = Fitter { request, progress, runs: 1 };
    if request.is_mixer() || request.input_bits() > CHECKABLE_BITS {
        return fitter.octants(request.octant().expect("no other core has such arguments"));
    }
    let samples = Samples::all(request, fitter.progress)?;
    let checked =
        |fitted: Fitted| Ok(Fitted { measured: Some(samples.check(&fitted.program)?), ..fitted });
    if let Some(octant) = request.octant() {
        return checked(fitter.octants(octant)?);
    }
    // A reduction that was wrongly recognised, or breaks the order of the results, fails the check.
    if request.input_bits() > PLAIN_BITS
        && let Some(Ok(fitted)) = fitter.reduced(&samples).map(checked)
    {
        return Ok(fitted);
    }
    checked(fitter.whole(&samples)?)
}

fn fitted(program: Program, reduction: Reduction, fits: &[Fit]) -> Fitted {
    let fits = fits.iter().map(|fit| (fit.coefficients[0].len(), fit.shape.degree)).collect();
    let tables = Tables { reduction, fits, bound: (FAITHFUL + 1) as f64 / UNIT as f64 };
    Fitted { program, tables, measured: None }
}

impl Fitter<'_> {
    /// With `beyond`, the fit may run past those results, since the core saturates there.
    fn search(&mut self, targets: &[Target], beyond: Option<[i64; 2]>) -> Result<Fit, Error> {
        self.runs += 1;
        let (run, total, mut circuit) =
            (self.runs, targets.len() as u64, Circuit::new(self.request));
        circuit.beyond = beyond;
        let mut report = |share: f64| {
            (self.progress)(Progress { run, done: (share * total as f64) as u64, total });
        };
        let fit = briggs_fit::search(targets, &circuit, &mut report);
        let fit = fit.expect("a circuit takes a plain table");
        match fit.coefficients[0].len() {
            ..=MOST_SEGMENTS => Ok(fit),
            segments => Err(Error::Unsupported(format!(
                "this needs a table of {segments} rows, and the limit is {MOST_SEGMENTS}; use \
                 formats of fewer bits, faithful rounding, or another engine"
            ))),
        }
    }

    fn whole(&mut self, samples: &Samples) -> Result<Fitted, Error> {
        let undefined = Vec::from_iter(samples.columns[0].iter().map(|&value| value == UNDEFINED));
        let edges = undefined.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if edges > MOST_DOMAIN_EDGES {
            return Err(Error::Unsupported(format!(
                "the domain starts or stops at {edges} places, and the limit is \
                 {MOST_DOMAIN_EDGES}; give the formula a value there, or use a narrower format"
            )));
        }
        let fits = samples.columns.iter().map(|values| {
            self.search(&samples::targets(values, |_| samples.tolerance), Some(samples.beyond))
        });
        let fits = fits.collect::<Result<Vec<_>, _>>()?;
        let program = table::whole(self.request, &fits, &undefined, samples.saturates());
        Ok(fitted(program, Reduction::Whole, &fits))
    }

    fn reduced(&mut self, samples: &Samples) -> Option<Fitted> {
        if let Some(targets) = reductions::ramp(self.request, samples) {
            let fit = self.search(&targets, None).ok()?;
            let program = table::ramp(self.request, &fit, samples.saturates());
            return Some(fitted(program, Reduction::Ramp, &[fit]));
        }
        let octaves = reductions::octaves(self.request, samples)?;
        let fit = self.search(&octaves.targets, None).ok()?;
        let program = table::octaves(self.request, &fit, &octaves.levels, octaves.at_zero);
        Some(fitted(program, Reduction::Octaves, &[fit]))
    }

    fn octants(&mut self, octant: Octant) -> Result<Fitted, Error> {
        let targets = reductions::octant(self.request, octant, self.progress)?;
        let fits = targets.iter().map(|targets| self.search(targets, None));
        let fits = fits.collect::<Result<Vec<_>, _>>()?;
        let describe = if self.request.is_mixer() { table::mixer } else { table::octants };
        let mut fitted =
            fitted(describe(self.request, octant, &fits), Reduction::Octant(octant), &fits);
        if self.request.is_mixer() {
            fitted.tables.bound = table::MIXER_ERROR;
        }
        Ok(fitted)
    }
}
