//! Holds many calls to the oracle's digest of their answers. Only where that fails is the oracle asked again.

use std::ops::Range;

use briggs::dynamic::{Function, Method};

use crate::calls::{self, Call, Way};
use crate::digest::Digest;
use crate::nearest::{self, Scan};
use crate::records::Records;
use crate::sweep::Sweep;
use crate::{Answer, Case};

/// Some inputs, and the digest of their right answers.
pub struct Block {
    inputs: Inputs,
    /// The indices of its [`case`](Self::case)s.
    pub indices: Range<u64>,
    /// `None` if none is on record.
    pub digest: Option<Digest>,
}

enum Inputs {
    Swept(Sweep),
    Listed(Vec<Case>),
}

impl Block {
    /// The blocks of `sweeps`.
    pub fn of_sweeps(sweeps: impl IntoIterator<Item = Sweep>) -> Vec<Self> {
        let (records, mut blocks) = (Records::digests(), Vec::new());
        for sweep in sweeps {
            let mut digests = records.get(&sweep.name()).into_iter().flatten().map(Digest::read);
            let block =
                |indices| Self { inputs: Inputs::Swept(sweep), indices, digest: digests.next() };
            blocks.extend(sweep.blocks().map(block));
        }
        blocks
    }

    /// For each scan, the calls of `functions` that it found near a midpoint.
    ///
    /// # Panics
    /// If a scan is not on record.
    pub fn of_hard_cases(functions: &[Function]) -> Vec<Self> {
        let records = Records::hard_cases();
        let block = |scan: Scan| {
            let mut row =
                records.get(&scan.name()).expect("`cargo xtask oracle` has run each scan");
            let digest = row.next().map(Digest::read);
            let cases = row.flat_map(|raw| scan.cases(raw.parse().expect("a raw integer")));
            let cases = Vec::from_iter(cases);
            let is_wanted = cases.iter().any(|case| functions.contains(&case.function));
            let (indices, inputs) = (0..cases.len() as u64, Inputs::Listed(cases));
            is_wanted.then_some(Self { inputs, indices, digest })
        };
        nearest::scans().filter_map(block).collect()
    }

    /// The input with this index.
    #[inline(always)]
    pub fn case(&self, index: u64) -> Case {
        match &self.inputs {
            Inputs::Swept(sweep) => sweep.case(index),
            Inputs::Listed(cases) => cases[index as usize],
        }
    }

    /// Its inputs.
    pub fn cases(&self) -> impl Iterator<Item = Case> + Clone {
        self.indices.clone().map(|index| self.case(index))
    }

    /// Holds `engines` to the right answers, in each of the `ways`.
    ///
    /// # Errors
    /// With the first input that goes wrong.
    pub fn check(&self, engines: &[Method], ways: &[Way]) -> Result<(), String> {
        let first = self.case(self.indices.start);
        let is_met = |(method, way)| {
            let (mut call, mut is_proved) = (Call::new(&first, method, way), true);
            let found = Digest::of(self.indices.clone(), |index| {
                let case = &self.case(index);
                if matches!(self.inputs, Inputs::Listed(_)) {
                    call = Call::new(case, method, way);
                }
                let answer = call.answer(case);
                is_proved &= answer.is_some();
                answer.unwrap_or(Ok(([0; 2], false)))
            });
            is_proved && self.digest == Some(found)
        };
        let are_met =
            self.digest.is_some() && calls::each(&first, engines, ways).into_iter().all(is_met);
        self.settle(are_met, &|case, right| calls::check(case, engines, ways, right))
    }

    /// Unless the digest `is_met`, goes through the inputs with the oracle's answers, for `check` to find the wrong one.
    ///
    /// # Errors
    /// With what `check` says, or because the digest itself is wrong.
    pub fn settle(
        &self,
        is_met: bool,
        check: &dyn Fn(&Case, Answer) -> Result<(), String>,
    ) -> Result<(), String> {
        if is_met {
            return Ok(());
        }
        self.cases().try_for_each(|case| check(&case, case.expected()))?;
        let first = self.case(self.indices.start);
        self.digest.map_or(Ok(()), |_| {
            Err(format!(
                "from {first} on each call is right alone, but together they miss their digest"
            ))
        })
    }
}
