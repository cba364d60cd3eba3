//! What one stage needs in order to run every step: the inputs of its adders, and a table that
//! steers them by the number of the step.

use super::scope::Scope;
use super::{notes, stage};
use crate::netlist::{Expr, Netlist, Signal, Statement};
use crate::program::{Condition, Operand, Program, Step, Sum, Term};

/// With more right shifts of one register than this, a shifter is smaller than a multiplexer.
const MOST_FIXED_SHIFTS: usize = 4;

/// A register as an input of an adder.
pub struct Source {
    pub register: usize,
    pub shift: Shift,
    /// The control that lets it through.
    pub select: Signal,
}

pub enum Shift {
    Fixed(i32),
    /// To the right, by this control.
    Variable(Signal),
}

/// One input of a register's sum: its constant, in the bits that its sources leave clear.
pub struct Input {
    pub name: String,
    pub sources: Vec<Source>,
    pub constant: Option<Signal>,
    minus: Option<Signal>,
}

impl Input {
    /// Whether the present step subtracts it.
    pub fn is_minus(&self) -> Expr {
        self.minus.as_ref().map_or(Expr::bit(false), Signal::read)
    }
}

/// The sum that feeds a register.
pub struct Feed {
    pub register: usize,
    pub inputs: Vec<Input>,
}

/// The bits that hold every count up to `greatest`.
pub fn bits_for(greatest: u32) -> u32 {
    greatest.max(1).ilog2() + 1
}

fn sum_for(step: &Step, register: usize) -> Option<&Sum> {
    step.sums.iter().find(|sum| sum.target.0 == register)
}

/// A shift to the right by the width or more leaves the same as one by the width less 1.
fn effective(count: i32, width: u32) -> i32 {
    count.min(width as i32 - 1)
}

/// Adds `name`0, `name`1 and so on: the tests of whichever step is running.
pub fn tests(
    program: &Program,
    net: &mut Netlist,
    step: &Signal,
    scope: &Scope,
    name: &str,
) -> Vec<Expr> {
    net.comment(
        "What each step tests, and how it steers the inputs a, b and c of each register's adder.",
    );
    let count = program.middle().iter().map(|step| step.tests.len()).max().unwrap_or(0);
    let test = |place: usize| {
        // Steps that do not ask share the answer of the first that does, which costs no gates.
        let mut rows: Vec<(Expr, Vec<u32>)> = Vec::new();
        for (number, step) in (0..).zip(program.middle()) {
            let Some(test) = step.tests.get(place) else { continue };
            let value = scope.logic(net, &step.name, &test.logic);
            match rows.iter_mut().find(|row| row.0 == value) {
                Some(row) => row.1.push(number),
                None => rows.push((value, vec![number])),
            }
        }
        let ((usual, _), name) = (rows.remove(0), format!("{name}{place}"));
        if rows.is_empty() {
            return net.wire(name, usual);
        }
        let signal = net.declare(name, 1);
        let row = |(value, steps)| (steps, vec![Statement::assign(&signal, value)]);
        let others = Statement::Case(step.clone(), rows.into_iter().map(row).collect());
        net.combinational(vec![Statement::assign(&signal, usual), others]);
        signal.read()
    };
    (0..count).map(test).collect()
}

/// Finds the inputs that the steps need, and adds the table of their controls.
pub fn steer(program: &Program, net: &mut Netlist, step: &Signal, tests: &[Expr]) -> Vec<Feed> {
    let feed = |register| {
        let sums = program.middle().iter().filter_map(|step| sum_for(step, register));
        let places = 0..sums.map(|sum| sum.terms.len()).max()?;
        let inputs = places.map(|place| input(program, net, register, place)).collect();
        Some(Feed { register, inputs })
    };
    let feeds: Vec<_> = (0..program.registers.len()).filter_map(feed).collect();
    let defaults: Vec<_> = feeds.iter().flat_map(defaults).collect();

    let (widths, mut rows) = (program.widths(), Vec::new());
    for (number, step) in (0..).zip(program.middle()) {
        let mut row = vec![Statement::Comment(format!("{}: {}.", step.name, step.title))];
        for feed in &feeds {
            let Some(sum) = sum_for(step, feed.register) else { continue };
            if program.fixed_point(feed.register).is_none() {
                let (name, point) =
                    (&program.registers[feed.register], notes::point(true, sum.width, sum.frac));
                row.push(Statement::Comment(format!("{name} becomes {point}.")));
            }
            for (input, term) in feed.inputs.iter().zip(&sum.terms) {
                let table_name = format!("{}_{}_table", step.name, input.name);
                row.extend(
                    input.sources.iter().flat_map(|source| select(source, term, &widths, tests)),
                );
                row.extend(set_constant(input, term, sum.frac, net, tests, &table_name));
                let minus = |minus| Statement::assign(minus, stage::condition(tests, term.minus));
                row.extend(input.minus.as_ref().map(minus));
            }
        }
        row.retain(|setting| !defaults.contains(setting));
        rows.push((vec![number], row));
    }
    net.combinational([defaults, vec![Statement::Case(step.clone(), rows)]].concat());
    feeds
}

/// Declares the controls of one input.
fn input(program: &Program, net: &mut Netlist, register: usize, place: usize) -> Input {
    let (widths, name) =
        (program.widths(), format!("{}_{}", program.registers[register], ["a", "b", "c"][place]));
    let used = program.middle().iter().filter_map(|step| sum_for(step, register)?.terms.get(place));
    // A register that a step leaves alone goes round through its first input.
    let mut shifts = if place == 0 { vec![(register, 0)] } else { Vec::new() };
    let (mut constant, mut minus) = (false, false);
    for term in used {
        minus |= term.minus != Condition::Never;
        constant |= term.tail.is_some();
        for (_, operand) in &term.options {
            match *operand {
                Operand::Shifted(from, count) => {
                    shifts.push((from.0, effective(count, widths[from.0])))
                }
                _ => constant = true,
            }
        }
    }
    shifts.sort_unstable();
    shifts.dedup();

    let mut sources = Vec::new();
    for group in shifts.chunk_by(|one, other| one.0 == other.0) {
        let (from, greatest) = *group.last().expect("a group is not empty");
        let select = format!("{name}_takes_{}", program.registers[from]);
        let variable = group.iter().filter(|shift| shift.1 >= 0).count() > MOST_FIXED_SHIFTS;
        for &(_, count) in group.iter().filter(|shift| shift.1 < 0 || !variable) {
            let select = match count {
                0 => select.clone(),
                1.. => format!("{select}_right{count}"),
                _ => format!("{select}_left{}", -count),
            };
            let select = net.declare(select, 1);
            sources.push(Source { register: from, shift: Shift::Fixed(count), select });
        }
        if variable {
            let amount = format!("{name}_{}_shift", program.registers[from]);
            let shift = Shift::Variable(net.declare(amount, bits_for(greatest as u32)));
            sources.push(Source { register: from, shift, select: net.declare(select, 1) });
        }
    }
    let minus = minus.then(|| net.declare(format!("{name}_minus"), 1));
    let constant = constant.then(|| net.declare(format!("{name}_constant"), widths[register]));
    Input { name, sources, constant, minus }
}

/// The settings that leave a register as it is.
fn defaults(feed: &Feed) -> Vec<Statement> {
    let clear = |control: &Signal| Statement::assign(control, Expr::zero(control.width));
    let mut settings = Vec::new();
    for (place, input) in feed.inputs.iter().enumerate() {
        for source in &input.sources {
            let held = place == 0 && source.register == feed.register && serves(source, 0);
            settings.push(Statement::assign(&source.select, Expr::bit(held)));
            if let Shift::Variable(amount) = &source.shift {
                settings.push(clear(amount));
            }
        }
        settings.extend(input.minus.iter().chain(&input.constant).map(clear));
    }
    settings
}

fn serves(source: &Source, count: i32) -> bool {
    match source.shift {
        Shift::Fixed(fixed) => fixed == count,
        Shift::Variable(_) => count >= 0,
    }
}

/// The settings that make `source` play its part in `term`, or none.
fn select(source: &Source, term: &Term, widths: &[u32], tests: &[Expr]) -> Vec<Statement> {
    let options = term.options.iter().filter_map(|(when, operand)| match *operand {
        Operand::Shifted(from, count) if from.0 == source.register => {
            Some((*when, effective(count, widths[from.0])))
                .filter(|option| serves(source, option.1))
        }
        _ => None,
    });
    // Where two options share a source, the step chooses between them: one always holds.
    let (selected, counts) = match options.collect::<Vec<_>>()[..] {
        [] => (Condition::Never, (Condition::Always, [0, 0])),
        [(when, count)] => (when, (Condition::Always, [count, count])),
        [(when, yes), (_, no), ..] => (Condition::Always, (when, [yes, no])),
    };
    let mut settings = vec![Statement::assign(&source.select, stage::condition(tests, selected))];
    if let Shift::Variable(amount) = &source.shift {
        let [yes, no] = counts.1.map(|count| Expr::constant(count.into(), amount.width));
        settings.push(Statement::assign(amount, stage::condition(tests, counts.0).choose(yes, no)));
    }
    settings
}

/// The settings that give `input` the constants of `term`, which have `frac` fraction bits.
fn set_constant(
    input: &Input,
    term: &Term,
    frac: i32,
    net: &mut Netlist,
    tests: &[Expr],
    table_name: &str,
) -> Vec<Statement> {
    let Some(constant) = &input.constant else { return Vec::new() };
    let (width, mut settings) = (constant.width, Vec::new());
    for (when, operand) in &term.options {
        let value = match operand {
            Operand::Shifted(..) => continue,
            Operand::Constant(value) => Expr::constant(*value, width),
            Operand::Table(index, entries) => {
                stage::table(net, table_name, tests, (index, entries), frac, 0..width)
            }
            Operand::Field(..) | Operand::Product(_) => unreachable!("no table core is folded"),
        };
        let setting =
            Statement::noted(constant, value, notes::constants(operand, frac).join(" or "));
        settings.push(setting.only_if(stage::condition(tests, *when)));
    }
    if let Some(tail) = term.tail {
        let ends = [tail.before_negation(), tail.value];
        let [negated, plain] = ends.map(|end| Expr::constant(end, width));
        let value = stage::condition(tests, term.minus).choose(negated, plain);
        let note = ends.map(|end| notes::value(end, frac)).join(" or ");
        settings.push(Statement::noted(constant, value, note));
    }
    settings
}
