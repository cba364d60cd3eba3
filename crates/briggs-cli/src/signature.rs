//! What the arguments of each function are called, and what they measure.

use std::borrow::Cow;

use briggs::dynamic::{Format, Function};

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
    pub cells: usize,
    pub parameters: Vec<Parameter>,
    pub results: usize,
    /// None for a formula.
    pub function: Option<Function>,
}

fn spellings(function: Function) -> &'static [&'static [&'static str]] {
    match function.name() {
        _ if function.arguments() == 1 => &[&["x"]],
        "pow" => &[&["base", "exponent"]],
        "powi" => &[&["x", "n"], &["base", "exponent"]],
        "log" => &[&["x", "base"]],
        "div" => &[&["a", "b"], &["numerator", "denominator"], &["dividend", "divisor"]],
        "mul" => &[&["a", "b"]],
        "cdiv" | "cmul" => &[&["a_re", "a_im", "b_re", "b_im"]],
        "hypot" => &[&["x", "y"], &["re", "im"], &["real", "imag"], &["i", "q"]],
        "atan2" | "atan2_turns" | "atan2_degrees" | "phase" => {
            &[&["y", "x"], &["im", "re"], &["imag", "real"], &["q", "i"], &["sin", "cos"]]
        }
        "cexp" | "cln" | "csqrt" | "to_polar" => {
            &[&["re", "im"], &["real", "imag"], &["x", "y"], &["i", "q"]]
        }
        "mul_add" | "mul_div" => &[&["a", "b", "c"]],
        "rotate" | "rotate_turns" => &[
            &["re", "im", "angle"],
            &["real", "imag", "angle"],
            &["x", "y", "angle"],
            &["x", "y", "theta"],
            &["i", "q", "angle"],
        ],
        "from_polar" => &[&["radius", "angle"], &["r", "theta"], &["magnitude", "phase"]],
        _ => &[],
    }
}

fn unit(function: Function, index: usize) -> Unit {
    match (function.name(), index) {
        ("powi", 1) => Unit::Whole,
        ("sin_cos_degrees" | "to_radians", _) => Unit::Degrees,
        ("sin_cos_turns", _) | ("rotate_turns", 2) => Unit::Turns,
        ("sin" | "cos" | "tan" | "sin_cos" | "to_degrees", _) => Unit::Radians,
        ("cexp" | "from_polar", 1) | ("rotate", 2) => Unit::Radians,
        _ => Unit::Plain,
    }
}

/// The format of the argument at `index`, if that is not the user's to choose.
pub fn own_format(function: Function, index: usize) -> Option<Format> {
    (unit(function, index) == Unit::Whole).then(Format::of::<briggs::fixed::types::I32F0>)
}

/// The unit of a formula's variables: radians, if it takes a sine of something and converts no angle.
fn formula_unit(text: &str) -> Unit {
    let has = |names: &[&str]| {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.any(|word| names.iter().any(|name| name.eq_ignore_ascii_case(word)))
    };
    match has(&["sin", "cos", "tan"]) && !has(&["pi", "to_radians", "deg2rad", "180", "360"]) {
        true => Unit::Radians,
        false => Unit::Plain,
    }
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

impl Signature {
    /// With one cell for each argument.
    pub fn of(subject: &Subject) -> Self {
        let whole = |cell, unit| Parameter { cell, part: Part::Whole, unit };
        match *subject {
            Subject::Function(function) => Self {
                name: function.name(),
                spellings: spellings(function).iter().map(|names| owned(names)).collect(),
                cells: function.arguments(),
                parameters: (0..function.arguments())
                    .map(|cell| whole(cell, unit(function, cell)))
                    .collect(),
                results: function.results(),
                function: Some(function),
            },
            Subject::Formula(ref formula) => {
                let (cells, unit) = (formula.variables().len(), formula_unit(&formula.to_string()));
                Self {
                    name: "the formula",
                    spellings: vec![formula.variables().to_vec()],
                    cells,
                    parameters: (0..cells).map(|cell| whole(cell, unit)).collect(),
                    results: 1,
                    function: None,
                }
            }
        }
    }

    /// The same with one cell for each complex number, if the function takes any.
    pub fn with_complex_cells(&self) -> Option<Self> {
        use Part::{Im, Re, Whole};
        let has = |names: &[&str]| self.spellings.contains(&owned(names));
        let (names, places): (&[_], &[_]) = match self.function? {
            _ if has(&["re", "im"]) => (&["z"], &[(0, Re), (0, Im)]),
            _ if has(&["im", "re"]) => (&["z"], &[(0, Im), (0, Re)]),
            _ if has(&["re", "im", "angle"]) => (&["z", "angle"], &[(0, Re), (0, Im), (1, Whole)]),
            Function::Cmul | Function::Cdiv => (&["a", "b"], &[(0, Re), (0, Im), (1, Re), (1, Im)]),
            _ => return None,
        };
        let placed =
            |(&(cell, part), old): (&(usize, Part), &Parameter)| Parameter { cell, part, ..*old };
        let parameters = places.iter().zip(&self.parameters).map(placed).collect();
        Some(Self { spellings: vec![owned(names)], cells: names.len(), parameters, ..*self })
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
        self.with_complex_cells().is_some()
    }

    /// Whether the last argument is an angle that may have a format of its own.
    pub fn ends_with_angle(&self) -> bool {
        self.function.is_some() && self.names().last().is_some_and(|name| name == "angle")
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
