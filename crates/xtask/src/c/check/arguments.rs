//! Arguments for the functions that take no pointer.

use anyhow::Context;
use briggs::dynamic::{Format, Function};
use briggs::fixed::types::I32F0;
use briggs_c::Shape;
use briggs_harness::{Case, cases, inputs};

use crate::c::library::Instance;

/// The seeded arguments that each function gets, beside its edges and its hard cases.
const SEEDED: usize = 192;

/// The raw numbers of a call, in order and padded with zeros.
pub type Raws = [i128; 4];

/// The numbers that a function takes.
pub struct Signature {
    function: Function,
    name: String,
    /// The format of each number, or `None` for a whole one.
    numbers: Vec<Option<Format>>,
    /// A case has one format for all arguments, so an angle and its vector move to this one, which holds both.
    common: Format,
    output: Format,
}

impl Signature {
    /// That of an `instance` which computes `function`.
    pub fn of(function: Function, instance: &Instance) -> anyhow::Result<Self> {
        let (plain, formats) = (instance.plain(), instance.formats);
        let numbers = plain.parameters.iter().flat_map(|(_, of)| match of.shape {
            Shape::Direction => vec![],
            Shape::Complex => vec![of.format; 2],
            _ => vec![of.format],
        });
        let both = [formats.input, formats.angle];
        let (signed, frac) =
            (both.iter().any(|one| one.is_signed()), both[0].frac().max(both[1].frac()));
        let [first, second] =
            both.map(|one| one.bits() - one.frac() + u32::from(signed && !one.is_signed()));
        let common = Format::new(signed, first.max(second) + frac, frac);
        let common = common.with_context(|| {
            format!("the oracle has no format for both arguments of {}", plain.symbol)
        })?;
        Ok(Self {
            function,
            name: plain.symbol.clone(),
            numbers: numbers.collect(),
            common,
            output: formats.output,
        })
    }

    /// The call as the oracle takes it.
    pub fn case(&self, raws: Raws) -> Case {
        let raw = self.each(|index, format| raws[index] << self.shift(format));
        Case { function: self.function, input: self.common, output: self.output, raw }
    }

    fn shift(&self, format: Option<Format>) -> u32 {
        format.map_or(0, |format| self.common.frac() - format.frac())
    }

    fn each(&self, mut number: impl FnMut(usize, Option<Format>) -> i128) -> Raws {
        std::array::from_fn(|index| {
            self.numbers.get(index).map_or(0, |&format| number(index, format))
        })
    }

    /// The arguments of a `case`, if it is one of this function's.
    pub fn raws(&self, case: &Case) -> Option<Raws> {
        if (case.function, case.input, case.output) != (self.function, self.common, self.output) {
            return None;
        }
        let wrapped =
            |index: usize, format| or_whole(format).wrap(case.raw[index] >> self.shift(format));
        Some(self.each(wrapped)).filter(|&raws| self.case(raws) == *case)
    }

    pub fn seeded(&self) -> Vec<Raws> {
        self.drawn(SEEDED)
    }

    pub fn drawn(&self, count: usize) -> Vec<Raws> {
        let rng = &mut inputs::rng(&self.name);
        let mut draw = |_, format| match format {
            None => inputs::exponent(rng, or_whole(None)),
            Some(format) if rng.u8(..4) == 0 => inputs::uniform(rng, format),
            Some(format) => inputs::any_magnitude(rng, format),
        };
        (0..count).map(|_| self.each(&mut draw)).collect()
    }

    /// The seeded arguments, the edges, and those of the `hard` cases that are this function's.
    pub fn varied(&self, hard: &[Case]) -> Vec<Raws> {
        let hard = hard.iter().filter_map(|case| self.raws(case));
        self.seeded().into_iter().chain(self.at_edges()).chain(hard).collect()
    }

    /// Each edge in all the numbers at once, which makes zero divisors, and then against other edges.
    fn at_edges(&self) -> Vec<Raws> {
        let edges =
            Vec::from_iter(self.numbers.iter().map(|&format| inputs::edges(or_whole(format))));
        let walks = (0..edges[0].len()).flat_map(|start| [0, 1, 5, 11].map(|step| (start, step)));
        let mut rows =
            Vec::from_iter(walks.map(|(start, step)| {
                self.each(|i, _| edges[i][(start + i * step) % edges[i].len()])
            }));
        rows.dedup();
        rows
    }
}

fn or_whole(format: Option<Format>) -> Format {
    format.unwrap_or(Format::of::<I32F0>())
}

/// The near misses that are on record.
pub fn hard_cases() -> Vec<Case> {
    let rows = ["closest", "deepest", "known"].into_iter().flat_map(cases::read);
    rows.map(|(case, _)| case).collect()
}
