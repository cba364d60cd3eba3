//! What the arguments of each function are called, and what they measure.

use std::borrow::Cow;

use briggs::dynamic::{Format, Function, Shape};
use briggs_formula::{Formula, argument_names};

use crate::argument::Unit;
use crate::complex;
use crate::names::Subject;

/// The part of a cell that is an argument.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Re,
    Im,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    /// Which of the cells that are given holds it.
    pub cell: usize,
    part: Part,
    pub unit: Unit,
}

/// How the arguments of a function or a formula are given, as cells of a row or as words of a command.
pub struct Signature {
    /// For messages.
    pub name: &'static str,
    /// The ways in which people name the cells, in order, with our own way first.
    pub spellings: Vec<Vec<String>>,
    /// The names in a formula that stand for e or π.
    pub constants: Vec<String>,
    pub cells: usize,
    pub parameters: Vec<Parameter>,
    pub results: usize,
    /// None for a formula.
    pub function: Option<Function>,
}

/// Our own names for the arguments of `function`, and then the other names that people give them.
fn spellings(function: Function) -> Vec<Vec<String>> {
    let own = argument_names(function);
    let others: &[&str] = match &*own.join(" ") {
        _ if function == Function::Div => &["numerator denominator", "dividend divisor"],
        _ if function == Function::Powi => &["x n"],
        "x y" => &["re im", "real imag", "i q"],
        "y x" => &["im re", "imag real", "q i", "sin cos"],
        "re im" => &["real imag", "x y", "i q"],
        "re im angle" => &["real imag angle", "x y angle", "x y theta", "i q angle"],
        "radius angle" => &["r theta", "magnitude phase"],
        _ => &[],
    };
    [own].into_iter().chain(others.iter().map(|names| words(names))).collect()
}

fn words(names: &str) -> Vec<String> {
    names.split(' ').map(String::from).collect()
}

/// For each value that `function` takes: the argument that it belongs to, and which part of that it is.
fn parts(function: Function) -> impl Iterator<Item = (usize, Part)> {
    function.parameters().iter().enumerate().flat_map(|(index, (_, shape))| {
        let parts: &[_] =
            if *shape == Shape::Complex { &[Part::Re, Part::Im] } else { &[Part::Whole] };
        parts.iter().map(move |&part| (index, part))
    })
}

/// The shape of the argument that the value at `index` belongs to.
fn shape(function: Function, index: usize) -> Option<Shape> {
    parts(function).nth(index).map(|(argument, _)| function.parameters()[argument].1)
}

/// The format of the argument at `index`, if that is not the user's to choose.
pub fn own_format(function: Function, index: usize) -> Option<Format> {
    (shape(function, index)? == Shape::Whole).then(Format::of::<briggs::fixed::types::I32F0>)
}

/// What each argument measures. A function takes its angles as its formulas do.
fn units(function: Function) -> Vec<Unit> {
    let angles: Vec<_> = Formula::of(function).iter().map(Formula::angle_units).collect();
    let unit = |index| match angles.iter().find_map(|units| units[index]) {
        _ if shape(function, index) == Some(Shape::Whole) => Unit::Whole,
        angle => angle.map_or(Unit::Plain, Unit::from),
    };
    (0..function.arguments()).map(unit).collect()
}

impl Signature {
    /// With one cell for each argument.
    pub fn of(subject: &Subject) -> Self {
        let one_cell_each = |units: Vec<Unit>| {
            (0..)
                .zip(units)
                .map(|(cell, unit)| Parameter { cell, part: Part::Whole, unit })
                .collect()
        };
        match *subject {
            Subject::Function(function) => Self {
                name: function.name(),
                spellings: spellings(function),
                constants: Vec::new(),
                cells: function.arguments(),
                parameters: one_cell_each(units(function)),
                results: function.results(),
                function: Some(function),
            },
            Subject::Formula(ref formula) => {
                let unit = |angle: Option<_>| angle.map_or(Unit::NoAngle, Unit::from);
                Self {
                    name: "the formula",
                    spellings: vec![formula.variables().to_vec()],
                    constants: formula.constants().to_vec(),
                    cells: formula.variables().len(),
                    parameters: one_cell_each(
                        formula.angle_units().into_iter().map(unit).collect(),
                    ),
                    results: 1,
                    function: None,
                }
            }
        }
    }

    /// The same with one cell for each complex number, if the function takes any.
    /// The x and y of a vector may be written as one too.
    pub fn with_complex_cells(&self) -> Option<Self> {
        let function = self.function?;
        let (names, places) = match &*self.names().join(" ") {
            "x y" => (words("z"), vec![(0, Part::Re), (0, Part::Im)]),
            "y x" => (words("z"), vec![(0, Part::Im), (0, Part::Re)]),
            _ => {
                let names = function.parameters().iter().map(|&(name, _)| name.into());
                (names.collect(), parts(function).collect())
            }
        };
        let placed = |((cell, part), old): (_, &Parameter)| Parameter { cell, part, ..*old };
        let parameters = places.into_iter().zip(&self.parameters).map(placed).collect();
        let (cells, spellings) = (names.len(), vec![names]);
        let signature = Self { spellings, constants: Vec::new(), cells, parameters, ..*self };
        signature.has_complex_cells().then_some(signature)
    }

    pub fn has_complex_cells(&self) -> bool {
        self.cells < self.parameters.len()
    }

    /// Our own names for the cells.
    pub fn names(&self) -> &[String] {
        self.spellings.first().map_or(&[], Vec::as_slice)
    }

    /// Whether the order of the arguments makes no difference.
    pub fn is_symmetric(&self) -> bool {
        matches!(self.function, Some(Function::Hypot | Function::Mul))
    }

    /// Whether the first two arguments are the parts of one vector, and so must share a unit.
    pub fn begins_with_vector(&self) -> bool {
        self.with_complex_cells().is_some_and(|_| !self.has_complex_cells())
    }

    /// Whether the last argument is an angle that may have a format of its own.
    pub fn ends_with_angle(&self) -> bool {
        matches!(self.function.map(Function::parameters), Some([.., (_, Shape::Angle)]))
    }

    /// The text of each argument, from that of each cell.
    pub fn arguments<'a>(&self, cells: &[&'a str]) -> Vec<Cow<'a, str>> {
        let text = |&Parameter { cell, part, .. }: &Parameter| match (
            part,
            (part != Part::Whole).then(|| complex::parts(cells[cell])).flatten(),
        ) {
            (Part::Re, Some([re, _])) => re.into(),
            (Part::Im, Some([_, im])) => im.into(),
            (Part::Im, None) => "0".into(),
            _ => cells[cell].into(),
        };
        self.parameters.iter().map(text).collect()
    }

    /// Says that it does not take `found` cells, and what it does take.
    pub fn miscount(&self, found: usize) -> String {
        let (name, count) = (self.name, self.cells);
        let kind = if self.has_complex_cells() { "beside a complex number, " } else { "" };
        let counts = format!(
            "{kind}{name} takes {count} value{}, not {found}",
            if count == 1 { "" } else { "s" }
        );
        match self.names() {
            [] => counts,
            [_] if self.function.is_some() => counts,
            names => format!("{counts} (it wants {})", names.join(", ")),
        }
    }
}
