//! Runs the model on every input.

use std::num::NonZero;
use std::thread;

use super::inputs;
use super::reference::Reference;
use crate::format::PortFormat;
use crate::program::{Arguments, Program};

/// The inputs between reports of progress. It is fixed, so the outcome is the same on any machine.
pub const ROUND: u64 = 1 << 15;

/// How far a run of the model over every input has come. Sizing may take several runs, and each
/// search for a table counts as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The run, counted from 1.
    pub run: u32,
    /// The inputs that this run has checked.
    pub done: u64,
    /// All the inputs.
    pub total: u64,
}

#[derive(Default)]
pub struct Findings {
    /// Inputs at which the promise is broken, and by which results.
    pub faults: Vec<(Arguments, [bool; 2])>,
    /// The greatest error, in ulps.
    pub error: f64,
}

impl Findings {
    fn merge(&mut self, other: Self) {
        self.faults.extend(other.faults);
        self.error = self.error.max(other.error);
    }
}

pub fn check(program: &Program, reference: &Reference, inputs: &[Arguments]) -> Findings {
    let mut findings = Findings::default();
    for (&input, answer) in inputs.iter().zip(program.run(inputs)) {
        let exact = reference.exact(input);
        match reference.faults(exact, answer) {
            [false, false] => findings.error = findings.error.max(reference.error(exact, answer)),
            parts => findings.faults.push((input, parts)),
        }
    }
    findings
}

/// What `work` makes of each CPU's share of `items`, in their order.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&[T]) -> R + Sync) -> Vec<R> {
    let threads = thread::available_parallelism().map_or(1, NonZero::get).min(16);
    thread::scope(|scope| {
        let shares = items.chunks(items.len().div_ceil(threads));
        let workers: Vec<_> = shares.map(|share| scope.spawn(|| work(share))).collect();
        workers.into_iter().map(|worker| worker.join().expect("the work does not panic")).collect()
    })
}

pub struct Sweeper<'a> {
    pub reference: &'a Reference,
    pub formats: Vec<PortFormat>,
    pub runs: u32,
    pub progress: &'a mut dyn FnMut(Progress),
}

impl Sweeper<'_> {
    /// Checks every input, but gives up soon after more than `patience` have failed.
    pub fn run(&mut self, program: &Program, patience: usize) -> Findings {
        let (reference, formats) = (self.reference, &self.formats);
        let total = 1 << formats.iter().map(|format| format.bits()).sum::<u32>();
        let (mut findings, mut done) = (Findings::default(), 0);
        self.runs += 1;
        while done < total && findings.faults.len() <= patience {
            let end = total.min(done + ROUND);
            let inputs: Vec<_> =
                (done..end).map(|index| inputs::scattered(formats, index)).collect();
            for share in in_parallel(&inputs, |share| check(program, reference, share)) {
                findings.merge(share);
            }
            done = end;
            (self.progress)(Progress { run: self.runs, done, total });
        }
        findings
    }
}
