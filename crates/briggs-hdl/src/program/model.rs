//! The bit-true model: it runs a program on 64 inputs at a time, so that a flag is one word.

use std::array::from_fn;
use std::ops::{BitAnd, BitXor, Shr};

use super::{Condition, Gate, Logic, Operand, Program, Saved, Step, Sum, Term, compress};

const LANES: usize = 64;

/// Raw arguments, padded with zeros. An unsigned one of 64 bits goes by its bit pattern.
pub type Arguments = [i64; 3];

/// The raw results, or `None` outside the domain. One that saturated stands one beyond its limit.
pub type Answer = Option<[i64; 2]>;

/// An integer that is at least as wide as every register.
trait Lane:
    Copy + PartialEq + BitAnd<Output = Self> + BitXor<Output = Self> + Shr<u32, Output = Self>
{
    const BITS: u32;
    fn wrap(value: i128) -> Self;
    fn low(self) -> i64;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn left(self, count: u32) -> Self;
}

macro_rules! lanes {
    ($($type:ty),*) => {$(
        impl Lane for $type {
            const BITS: u32 = Self::BITS;
            #[inline(always)]
            fn wrap(value: i128) -> Self { value as _ }
            #[inline(always)]
            fn low(self) -> i64 { self as _ }
            #[inline(always)]
            fn plus(self, other: Self) -> Self { self.wrapping_add(other) }
            #[inline(always)]
            fn times(self, other: Self) -> Self { self.wrapping_mul(other) }
            #[inline(always)]
            fn left(self, count: u32) -> Self { self.unbounded_shl(count) }
        }
    )*};
}
lanes!(i64, i128);

impl Program {
    /// What the hardware answers to each input.
    pub fn run(&self, inputs: &[Arguments]) -> Vec<Answer> {
        match self.widths().iter().all(|&width| width <= 64) {
            true => self.run_in::<i64>(inputs),
            false => self.run_in::<i128>(inputs),
        }
    }

    fn run_in<L: Lane>(&self, inputs: &[Arguments]) -> Vec<Answer> {
        let mut state = State {
            registers: vec![[L::wrap(0); LANES]; self.registers.len()],
            flags: vec![0; self.flags.len()],
            tests: Vec::new(),
        };
        let (mut answers, mut sums) = (Vec::with_capacity(inputs.len()), Vec::new());
        for batch in inputs.chunks(LANES) {
            for (place, (register, _)) in self.arguments.iter().enumerate() {
                for (lane, input) in state.registers[register.0].iter_mut().zip(batch) {
                    *lane = L::wrap(input[place].into());
                }
            }
            self.steps.iter().for_each(|step| state.advance(step, &mut sums));
            answers.extend((0..batch.len()).map(|lane| {
                let mut parts = [0; 2];
                for (part, (register, saturated, format)) in parts.iter_mut().zip(&self.results) {
                    let raw = format.wrap(state.registers[register.0][lane].low().into());
                    let beyond = (state.flags[saturated.0] >> lane & 1) as i64;
                    *part =
                        raw as i64 + if raw == format.raw_limits().1 { beyond } else { -beyond };
                }
                (state.flags[self.undefined.0] >> lane & 1 == 0).then_some(parts)
            }));
        }
        answers
    }
}

struct State<L> {
    registers: Vec<[L; LANES]>,
    flags: Vec<u64>,
    /// The tests of the present step, and after them its new flags.
    tests: Vec<u64>,
}

#[inline(always)]
fn gather(passes: impl Fn(usize) -> bool) -> u64 {
    (0..LANES).fold(0, |mask, lane| mask | u64::from(passes(lane)) << lane)
}

/// All ones in a lane that `mask` marks, else zero.
#[inline(always)]
fn spread<L: Lane>(mask: u64, lane: usize) -> L {
    L::wrap((((mask >> lane) as i64) << 63 >> 63).into())
}

impl<L: Lane> State<L> {
    fn advance(&mut self, step: &Step, sums: &mut Vec<[L; LANES]>) {
        self.tests.clear();
        let tests = step.tests.iter().map(|test| &test.logic);
        for logic in tests.chain(step.flags.iter().map(|(_, logic)| logic)) {
            self.tests.push(self.logic(logic));
        }
        sums.clear();
        for sum in &step.sums {
            match sum.saved {
                Some(saved) => sums.extend(&self.save(sum, saved)[..sum.written().count()]),
                None => sums.push(self.sum(sum)),
            }
        }
        for (register, value) in step.sums.iter().flat_map(Sum::written).zip(sums) {
            self.registers[register.0] = *value;
        }
        for ((flag, _), value) in step.flags.iter().zip(&self.tests[step.tests.len()..]) {
            self.flags[flag.0] = *value;
        }
    }

    fn logic(&self, logic: &Logic) -> u64 {
        let bit = |lanes: &[L; LANES], place: u32| {
            gather(|lane| (lanes[lane] >> place.min(L::BITS - 1)).low() & 1 == 1)
        };
        match logic {
            Logic::Constant(known) => u64::from(*known).wrapping_neg(),
            Logic::Flag(flag) => self.flags[flag.0],
            Logic::Negative(register) => bit(&self.registers[register.0], L::BITS),
            Logic::Bit(register, place) => bit(&self.registers[register.0], *place),
            Logic::All(register, range, set) => {
                let (lanes, low) = (&self.registers[register.0], range.start.min(L::BITS - 1));
                let mask = L::wrap(!(-1_i128).unbounded_shl(range.len() as u32));
                let wanted = if *set { mask } else { L::wrap(0) };
                gather(|lane| (lanes[lane] >> low) & mask == wanted)
            }
            Logic::Listed(parts, list) => gather(|lane| {
                let key = parts.iter().rev().fold(0, |key, (register, bits)| {
                    key << bits | self.registers[register.0][lane].low() as u32 & ((1 << bits) - 1)
                });
                list.binary_search(&key).is_ok()
            }),
            Logic::Not(inner) => !self.logic(inner),
            Logic::Gate(gate, inputs) => {
                let (first, second) = (self.logic(&inputs[0]), self.logic(&inputs[1]));
                match gate {
                    Gate::And => first & second,
                    Gate::Or => first | second,
                    Gate::Xor => first ^ second,
                }
            }
        }
    }

    fn holds(&self, condition: Condition) -> u64 {
        match condition {
            Condition::Always => !0,
            Condition::Never => 0,
            Condition::Passed(test) => self.tests[test],
            Condition::Failed(test) => !self.tests[test],
        }
    }

    fn operand(&self, operand: &Operand) -> [L; LANES] {
        match *operand {
            Operand::Shifted(register, count) => {
                let mut lanes = self.registers[register.0];
                let distance = count.unsigned_abs();
                match count {
                    0 => {}
                    1.. => lanes.iter_mut().for_each(|x| *x = *x >> distance.min(L::BITS - 1)),
                    _ => lanes.iter_mut().for_each(|x| *x = x.left(distance)),
                }
                lanes
            }
            Operand::Field(register, ref places) => {
                let mask = L::wrap((1 << places.len()) - 1);
                self.operand(&Operand::Shifted(register, places.start)).map(|x| x & mask)
            }
            Operand::Product([one, other]) => std::array::from_fn(|lane| {
                self.registers[one.0][lane].times(self.registers[other.0][lane])
            }),
            Operand::Constant(value) => [L::wrap(value); LANES],
            Operand::Table(ref index, ref entries) => {
                let mut rows = [0; LANES];
                for (place, &condition) in index.iter().enumerate() {
                    let mask = self.holds(condition);
                    (0..LANES).for_each(|lane| rows[lane] |= (mask >> lane & 1) << place);
                }
                rows.map(|row| L::wrap(entries[row as usize]))
            }
        }
    }

    #[inline(always)]
    fn choice(&self, term: &Term) -> [L; LANES] {
        match term.options.as_slice() {
            [(Condition::Always, operand)] => self.operand(operand),
            options => options.iter().rfold([L::wrap(0); LANES], |mut value, option| {
                let (chosen, operand) = (self.holds(option.0), self.operand(&option.1));
                for lane in 0..LANES {
                    let change = (value[lane] ^ operand[lane]) & spread(chosen, lane);
                    value[lane] = value[lane] ^ change;
                }
                value
            }),
        }
    }

    /// The target and the carries of a sum that saves them.
    fn save(&self, sum: &Sum, Saved { bits, offset, .. }: Saved) -> [[L; LANES]; 2] {
        let terms = sum.terms.iter().map(|term| {
            let (value, minus) = (self.choice(term), self.holds(term.minus));
            (from_fn(|lane| value[lane] ^ spread(minus, lane)), minus)
        });
        let [first, second]: [[L; LANES]; 2] = compress(terms, |[a, b, c], minus| {
            let majority = |at: usize| (a[at] & b[at]) ^ (c[at] & (a[at] ^ b[at]));
            let carries = |at| majority(at).left(1) ^ (spread::<L>(minus, at) & L::wrap(1));
            [from_fn(|at| a[at] ^ b[at] ^ c[at]), from_fn(carries)]
        });
        let (low, spare) = (L::wrap((1 << bits) - 1), L::BITS - sum.width);
        [
            from_fn(|at| first[at].plus(second[at] ^ (second[at] & low)).left(spare) >> spare),
            second.map(|word| (word & low) ^ L::wrap(offset)),
        ]
    }

    fn sum(&self, sum: &Sum) -> [L; LANES] {
        let mut total = [L::wrap(0); LANES];
        for (place, term) in sum.terms.iter().enumerate() {
            let mut value = self.choice(term);
            let (minus, carry) = (self.holds(term.minus), L::wrap((place > 0).into()));
            if let Some(tail) = term.tail {
                let ends = [tail.value, tail.before_negation()].map(L::wrap);
                (0..LANES).for_each(|at| value[at] = value[at] ^ ends[(minus >> at & 1) as usize]);
            }
            if place == 0 && minus == 0 {
                total = value;
                continue;
            }
            for lane in 0..LANES {
                let invert = spread::<L>(minus, lane);
                total[lane] = total[lane].plus(value[lane] ^ invert).plus(invert & carry);
            }
        }
        let spare = L::BITS - sum.width;
        total.iter_mut().for_each(|x| *x = x.left(spare) >> spare);
        total
    }
}
