//! Works out the unit in which a formula takes each variable as an angle.
//!
//! A variable is followed through the formula, with the factor that it has gathered, until it comes to
//! a step that is given an angle. The factor then shows its unit: 1 radians, π/180 degrees, 2π turns.

use briggs::dynamic::Function;

use crate::evaluate::machine;
use crate::evaluate::pass::{Pass, Value};
use crate::number::exact::Exact;
use crate::syntax::program::{Operation, Program, Step};

/// How a formula takes a variable, if as an angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AngleUnit {
    /// As in `sin(x)`, `cos(2*x + 1)` and `to_degrees(x)`.
    Radians,
    /// As in `sin(x*pi/180)` and `to_radians(x)`.
    Degrees,
    /// As in `sin(2*pi*x)`.
    Turns,
    /// It leads to an angle, but in no certain unit, as in `sin(x/57.3)`, `sin(k*x)` and `sin(x^2)`.
    Unclear,
}

const DEGREE: Exact = Exact::small(1, 180, 1);

impl AngleUnit {
    /// The unit of a variable that is in radians once it is multiplied by `factor`.
    ///
    /// Small multiples are harmonics, and small fractions are as in the half angle. Any other number
    /// may itself be a conversion, and so may the half turn in `sin(pi*x)`.
    fn of_factor(factor: &Exact) -> Self {
        let units = [
            (Self::Radians, Exact::ONE, 4_u8),
            (Self::Degrees, DEGREE, 4),
            (Self::Turns, Exact::small(2, 1, 1), 1),
        ];
        let is_harmonic = |(_, size, most_parts): &(Self, Exact, u8)| {
            factor.mul(&size.recip()).is_some_and(|ratio| {
                let (times, parts, pis) = ratio.parts();
                pis == 0
                    && matches!(times.try_into(), Ok(-12..=12_i8))
                    && *parts <= (*most_parts).into()
            })
        };
        units.into_iter().find(is_harmonic).map_or(Self::Unclear, |(unit, ..)| unit)
    }
}

/// What is known of a part of a formula.
#[derive(Clone, Default)]
struct Part {
    /// Its value, if that is an exact constant.
    constant: Option<Exact>,
    /// Each variable that leads to it, with its factor if that is an exact constant.
    terms: Vec<(usize, Option<Exact>)>,
}

impl Part {
    fn times(&self, factor: Option<&Exact>) -> impl Iterator<Item = (usize, Option<Exact>)> {
        let scaled = move |own: &Option<Exact>| own.as_ref()?.mul(factor?);
        self.terms.iter().map(move |(variable, own)| (*variable, scaled(own)))
    }
}

struct Tracer {
    pass: Pass,
    units: Vec<Option<AngleUnit>>,
}

/// The unit of each variable of `program`.
pub fn of(program: &Program) -> Vec<Option<AngleUnit>> {
    let count = program.variables.len();
    let variable = |index| Part { constant: None, terms: vec![(index, Some(Exact::ONE))] };
    let mut tracer = Tracer { pass: Pass::first(), units: vec![None; count] };
    tracer.run(program, &(0..count).map(variable).collect::<Vec<_>>());
    tracer.units
}

impl Tracer {
    fn run(&mut self, program: &Program, arguments: &[Part]) -> Part {
        let mut stack = Vec::new();
        for (step, _) in &program.steps {
            let part = match *step {
                Step::Number(ref number) => Part { constant: Some(number.clone()), terms: vec![] },
                Step::Variable(index) => arguments[index].clone(),
                Step::Apply(operation) => {
                    let operands = stack.split_off(stack.len() - operation.operands());
                    let constant = self.constant(operation, &operands);
                    Part { constant, terms: distinct(self.terms(operation, &operands)) }
                }
            };
            stack.push(part);
        }
        stack.pop().expect("a program leaves one value")
    }

    fn constant(&self, operation: Operation, operands: &[Part]) -> Option<Exact> {
        let values = operands.iter().map(|part| part.constant.clone().map(Value::Exact));
        let values: Vec<_> = values.collect::<Option<_>>()?;
        machine::apply(&self.pass, operation, &values).ok()?.exact().cloned()
    }

    fn terms(&mut self, operation: Operation, operands: &[Part]) -> Vec<(usize, Option<Exact>)> {
        use Function::{Asin, Atan, Atan2, Cos, Div, Mul, Sin, Tan, ToDegrees, ToRadians};
        let (a, b) = (&operands[0], &operands[operands.len() - 1]);
        let all = |factor| operands.iter().flat_map(|part| part.times(factor)).collect();
        match operation {
            Operation::Call(Sin | Cos | Tan | ToDegrees) => self.take_angle(a, &Exact::ONE),
            Operation::Call(ToRadians) => self.take_angle(a, &DEGREE),
            // These make an angle of something that is none.
            Operation::Call(Asin | Atan | Atan2) => Vec::new(),
            Operation::Call(Mul) => {
                a.times(b.constant.as_ref()).chain(b.times(a.constant.as_ref())).collect()
            }
            Operation::Call(Div) => {
                let divisor = b.constant.as_ref().filter(|divisor| !divisor.is_zero());
                a.times(divisor.map(Exact::recip).as_ref()).chain(b.times(None)).collect()
            }
            Operation::Call(function) => match machine::definition(function) {
                Some(program) => self.run(program, operands).terms,
                None => all(None),
            },
            Operation::I0 => all(None),
            // The rest give a result in the unit of their operands, and a sign makes no difference.
            _ => all(Some(&Exact::ONE)),
        }
    }

    /// Notes that `angle` is in units of `size` radians. Its variables are followed no further.
    fn take_angle(&mut self, angle: &Part, size: &Exact) -> Vec<(usize, Option<Exact>)> {
        for (variable, factor) in angle.times(Some(size)) {
            let unit = factor.as_ref().map_or(AngleUnit::Unclear, AngleUnit::of_factor);
            let known = &mut self.units[variable];
            *known = Some(if known.is_none_or(|known| known == unit) {
                unit
            } else {
                AngleUnit::Unclear
            });
        }
        Vec::new()
    }
}

/// A definition may use its argument several times, so in a deep nest the repeats would multiply.
fn distinct(terms: Vec<(usize, Option<Exact>)>) -> Vec<(usize, Option<Exact>)> {
    let mut kept = Vec::new();
    for term in terms {
        if !kept.contains(&term) {
            kept.push(term);
        }
    }
    kept
}
