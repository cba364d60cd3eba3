//! Finds the smallest core that keeps its promise: by the ledger, and then by trying every input.

pub mod inputs;
pub mod reference;
pub mod spectrum;
mod sweep;
pub mod table;
#[cfg(test)]
mod tests;

use std::iter::once;

use reference::{Exact, Reference};
pub use sweep::Progress;
use sweep::Sweeper;
use table::Tables;

use crate::describe::{Description, Exceptions, Ledger, Precision, SECOND_ORDER, describe};
use crate::program::{Arguments, Program};
use crate::real::two_to;
use crate::request::{CHECKABLE_BITS, Engine, Error, Request, Rounding};

/// The most that the ledger of a faithful result may total, in ulps. Rounding adds half of one.
const BUDGET: f64 = 0.49;
const _: () = assert!(BUDGET * (1.0 + SECOND_ORDER) < 0.5);

/// The least sizes at which a core can be described.
const LEAST: Precision = Precision { steps: 2, vector: 4, angle: 4 };

/// How many inputs screen a size, or spot-check one that the ledger alone vouches for.
const SAMPLE: usize = 2048;

const NO_EXCEPTIONS: &Exceptions = &[Vec::new(), Vec::new()];

/// A core, and what is known of its error.
#[derive(Clone, Debug)]
pub struct Design {
    pub program: Program,
    pub sizes: Sizes,
    /// The greatest error over every input, if all were tried.
    pub measured: Option<f64>,
}

#[derive(Clone, Debug)]
pub enum Sizes {
    Steps(Steps),
    Tables(Tables),
}

/// The sizes of a core that shifts and adds.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    pub precision: Precision,
    /// What the ledger asked for, and its bound there.
    pub derived: (Precision, Ledger),
    /// How many entries correct the rounding.
    pub exceptions: usize,
}

impl Design {
    /// No result is further than this from the exact value clamped to the output format, in ulps.
    pub fn error_bound(&self, request: &Request) -> f64 {
        match request.rounding {
            Rounding::Nearest => 0.5,
            Rounding::Faithful => self.measured.unwrap_or(match &self.sizes {
                Sizes::Steps(steps) => 0.5 + steps.derived.1.bound(),
                Sizes::Tables(tables) => tables.bound,
            }),
        }
    }
}

pub fn size(request: &Request, progress: &mut dyn FnMut(Progress)) -> Result<Design, Error> {
    let (reference, formats) = (&Reference::new(request), request.argument_formats());
    let is_checkable = request.input_bits() <= CHECKABLE_BITS;
    let mut sweeper = Sweeper { reference, formats, runs: 0, progress };
    let mut design = match (request.engine, is_checkable) {
        (Engine::Table, _) => {
            let table::Fitted { program, tables, measured } =
                table::fit(request, sweeper.progress)?;
            Design { program, sizes: Sizes::Tables(tables), measured }
        }
        (_, true) if request.needs_exceptions() => list_exceptions(request, &mut sweeper)?,
        (_, true) => trim(request, &mut sweeper)?,
        (_, false) => {
            let (precision, Description { program, ledger, .. }) = derive(request, BUDGET);
            let steps = Steps { precision, derived: (precision, ledger), exceptions: 0 };
            Design { program, sizes: Sizes::Steps(steps), measured: None }
        }
    };
    if !is_checkable {
        let inputs = inputs::varied(&sweeper.formats, SAMPLE);
        accept(sweep::check(&design.program, reference, &inputs))?;
    } else if design.measured.is_none() {
        design.measured = Some(accept(sweeper.run(&design.program, 0))?);
    }
    Ok(design)
}

fn accept(findings: sweep::Findings) -> Result<f64, Error> {
    match findings.faults.first() {
        Some((input, _)) => Err(Error::Unverified(input.to_vec())),
        None => Ok(findings.error),
    }
}

fn knobs(precision: &mut Precision) -> [&mut i32; 3] {
    [&mut precision.steps, &mut precision.vector, &mut precision.angle]
}

/// A way to lower a size: for each pair in turn, while it holds `probe` lower, lower it by `stride`.
type Strides = &'static [(i32, i32)];

/// Leaps stop well short of failing, so that no size uses up the slack that the others could share.
/// They land on sizes that were not tried, and a size can fail where a smaller one holds by luck.
const LEAPS: Strides = &[(10, 7), (1, 1)];

/// These land only on sizes that hold.
const SINGLE_STEPS: Strides = &[(1, 1)];

/// Lowers the sizes with these numbers, in turn, for as long as `holds`.
fn shrink(
    mut precision: Precision,
    mut floor: Precision,
    sizes: &[usize],
    strides: Strides,
    holds: impl Fn(Precision) -> bool,
) -> Precision {
    for &(probe, stride) in strides {
        let mut open = sizes.to_vec();
        while !open.is_empty() {
            open.retain(|&knob| {
                let mut smaller = precision;
                *knobs(&mut smaller)[knob] -= probe;
                let kept = *knobs(&mut smaller)[knob] >= *knobs(&mut floor)[knob] && holds(smaller);
                *knobs(&mut precision)[knob] -= if kept { stride } else { 0 };
                kept
            });
        }
    }
    precision
}

/// The least precision at which the ledger's total is within `budget`.
pub fn derive(request: &Request, budget: f64) -> (Precision, Description) {
    let ledger = |precision| describe(request, precision, NO_EXCEPTIONS).ledger;
    let mut precision = Precision::LEAST_DERIVED;
    loop {
        let entries = ledger(precision);
        if entries.total() <= budget {
            break;
        }
        // A step costs more than a bit does, so the steps get most of the budget.
        let shares = [entries.steps / 0.7, entries.vector / 0.2, entries.angle / 0.1];
        for (knob, share) in knobs(&mut precision).into_iter().zip(shares) {
            *knob += (share / budget).log2().ceil().clamp(0.0, 8.0) as i32;
        }
    }
    let holds = |smaller| ledger(smaller).total() <= budget;
    let shrunk = |strides| shrink(precision, Precision::LEAST_DERIVED, &[0, 1, 2], strides, holds);
    let precision =
        Some(shrunk(LEAPS)).filter(|&it| holds(it)).unwrap_or_else(|| shrunk(SINGLE_STEPS));
    (precision, describe(request, precision, NO_EXCEPTIONS))
}

/// About the number of four-input lookup tables.
fn cost(request: &Request, program: &Program) -> usize {
    if request.architecture.is_folded() {
        return 7 * program.widths().iter().sum::<u32>() as usize + 8 * program.steps.len();
    }
    let sums = program.steps.iter().flat_map(|step| &step.sums);
    sums.map(|sum| sum.width as usize * (sum.terms.len() + 1) / 2).sum()
}

/// The ledger adds up worst cases that never meet. This looks below it for the cheapest size that
/// passes a sample, tries that on every input, and adds what fails to the sample until nothing does.
///
/// Only a leap can come back to a size that has failed. After that there are no more leaps, so each
/// round rules out a new size, of which there are only so many.
fn trim(request: &Request, sweeper: &mut Sweeper) -> Result<Design, Error> {
    let (derived, reference) = (derive(request, BUDGET), sweeper.reference);
    let mut sample = inputs::varied(&sweeper.formats, SAMPLE);
    let mut exact: Vec<_> = sample.iter().map(|&input| reference.exact(input)).collect();
    let (mut strides, mut failed) = (LEAPS, Vec::new());
    loop {
        let program = |precision| describe(request, precision, NO_EXCEPTIONS).program;
        let holds = |precision| passes(&program(precision), reference, &sample, &exact);
        // The fewest steps need the most bits, so one step more may come out cheaper.
        let Precision { steps, vector, angle } = derived.0;
        let ample = Precision { steps, vector: vector + 1, angle: angle + 1 };
        let fewest = shrink(ample, LEAST, &[0], strides, holds);
        let starts = [fewest, Precision { steps: fewest.steps + 1, ..fewest }]
            .into_iter()
            .filter(|&start| holds(start));
        let candidates = once(derived.0)
            .chain(starts.map(|start| shrink(start, LEAST, &[1, 2], strides, holds)));
        let precision = candidates.min_by_key(|&precision| cost(request, &program(precision)));
        let precision = precision.expect("the ledger's own size is a candidate");
        if failed.contains(&precision) {
            strides = SINGLE_STEPS;
            continue;
        }

        let program = program(precision);
        let findings = sweeper.run(&program, 0);
        if findings.faults.is_empty() || precision == derived.0 {
            let (measured, derived) = (Some(accept(findings)?), (derived.0, derived.1.ledger));
            let sizes = Sizes::Steps(Steps { precision, derived, exceptions: 0 });
            return Ok(Design { program, sizes, measured });
        }
        failed.push(precision);
        for &(input, _) in findings.faults.iter().take(64) {
            sample.insert(0, input);
            exact.insert(0, reference.exact(input));
        }
    }
}

fn passes(program: &Program, reference: &Reference, sample: &[Arguments], exact: &[Exact]) -> bool {
    sample.chunks(256).zip(exact.chunks(256)).all(|(inputs, exact)| {
        let mut pairs = exact.iter().zip(program.run(inputs));
        pairs.all(|(&exact, answer)| reference.faults(exact, answer) == [false; 2])
    })
}

/// Correct rounding by precision alone needs as many more bits as the hardest input. It is cheaper
/// to stop short, and to list the inputs that round the wrong way. Each bit halves the list.
fn list_exceptions(request: &Request, sweeper: &mut Sweeper) -> Result<Design, Error> {
    const COST_OF_AN_ENTRY: usize = 4;
    let bits = request.input_bits() as i32;
    let mut best: Option<(usize, Precision, Ledger, Exceptions)> = None;
    // Where a run takes seconds, the first size is about the best, and is kept.
    for extra in if bits > 16 { bits - 9..=bits - 9 } else { (bits - 12).max(1)..=bits } {
        let (precision, description) = derive(request, BUDGET * two_to(-extra));
        let mut exceptions = Exceptions::default();
        for (input, parts) in sweeper.run(&description.program, usize::MAX).faults {
            for part in (0..2).filter(|&part| parts[part]) {
                let (list, key) = description.exception(input, part);
                exceptions[list].push(key);
            }
        }
        for list in &mut exceptions {
            list.sort_unstable();
            list.dedup();
        }
        let listed = COST_OF_AN_ENTRY * exceptions.iter().map(Vec::len).sum::<usize>();
        let total = cost(request, &description.program) + listed;
        if best.as_ref().is_none_or(|best| total < best.0) {
            best = Some((total, precision, description.ledger, exceptions));
        }
        if best.as_ref().is_some_and(|best| listed == 0 || total - listed > best.0) {
            break;
        }
    }
    let (_, precision, ledger, exceptions) = best.expect("one size at least was tried");
    let program = describe(request, precision, &exceptions).program;
    let measured = Some(accept(sweeper.run(&program, 0))?);
    let exceptions = exceptions.iter().map(Vec::len).sum();
    let sizes = Sizes::Steps(Steps { precision, derived: (precision, ledger), exceptions });
    Ok(Design { program, sizes, measured })
}
