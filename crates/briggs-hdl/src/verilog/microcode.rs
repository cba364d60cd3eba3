//! What one stage needs in order to run every step: the inputs of its adders, and a table that
//! steers them by the number of the step.

use super::module::{Module, Signal, bits_for, emit, literal, range};
use super::stage::{self, Scope};
use crate::program::{Condition, Operand, Program, Step, Term};

/// With more right shifts of one register than this, a shifter is smaller than a multiplexer.
const MOST_FIXED_SHIFTS: usize = 4;

/// A register as an input of an adder.
pub struct Source {
    pub register: usize,
    pub shift: Shift,
    /// The control that lets it through.
    pub select: String,
}

pub enum Shift {
    Fixed(i32),
    /// To the right, by the control of this name and width.
    Variable(String, u32),
}

/// One input of a register's sum: at most one of its sources or its constant, or the negative.
pub struct Input {
    pub name: String,
    pub sources: Vec<Source>,
    pub constant: Option<Signal>,
    pub minus: Option<String>,
}

/// The sum that feeds a register.
pub struct Feed {
    pub register: usize,
    pub inputs: Vec<Input>,
}

/// The terms that `step` gives a register, if it writes it.
fn terms(step: &Step, register: usize) -> Option<&[Term]> {
    step.sums.iter().find(|sum| sum.target.0 == register).map(|sum| sum.terms.as_slice())
}

/// A shift to the right by the width or more leaves the same as one by the width less 1.
fn effective(count: i32, width: u32) -> i32 {
    count.min(width as i32 - 1)
}

/// Finds the inputs that the steps need, and declares their controls.
pub fn feeds(program: &Program, module: &mut Module) -> Vec<Feed> {
    let feed = |register| {
        let count = program
            .middle()
            .iter()
            .filter_map(|step| terms(step, register))
            .map(<[_]>::len)
            .max()?;
        Some(Feed {
            register,
            inputs: (0..count).map(|place| input(program, module, register, place)).collect(),
        })
    };
    (0..program.registers.len()).filter_map(feed).collect()
}

fn input(program: &Program, module: &mut Module, register: usize, place: usize) -> Input {
    let (widths, name) =
        (program.widths(), format!("{}_{}", program.registers[register], ["a", "b", "c"][place]));
    let used = program.middle().iter().filter_map(|step| terms(step, register)?.get(place));
    // A register that a step leaves alone goes round through its first input.
    let mut shifts = if place == 0 { vec![(register, 0)] } else { Vec::new() };
    let (mut constant, mut minus) = (false, false);
    for term in used {
        minus |= term.minus != Condition::Never;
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
            sources.push(Source { register: from, shift: Shift::Fixed(count), select });
        }
        if variable {
            let (amount, bits) =
                (format!("{name}_{}_shift", program.registers[from]), bits_for(greatest as u32));
            emit!(module, "reg {}{amount};", range(bits));
            sources.push(Source { register: from, shift: Shift::Variable(amount, bits), select });
        }
    }
    let minus = minus.then(|| format!("{name}_minus"));
    let controls: Vec<_> =
        sources.iter().map(|source| source.select.as_str()).chain(minus.as_deref()).collect();
    controls.chunks(4).for_each(|row| emit!(module, "reg {};", row.join(", ")));
    let constant = constant.then(|| module.register(format!("{name}_constant"), widths[register]));
    Input { name, sources, constant, minus }
}

/// The label of a step in a `case`.
pub fn label(program: &Program, number: usize) -> String {
    format!("{}'d{number}", bits_for(program.middle().len() as u32 - 1))
}

/// Declares `name`0, `name`1 and so on: the tests of whichever step is running.
pub fn tests(program: &Program, module: &mut Module, scope: &Scope, name: &str) -> Vec<Signal> {
    let count = program.middle().iter().map(|step| step.tests.len()).max().unwrap_or(0);
    let test = |place: usize| {
        // Steps that do not ask share the answer of the first that does, which costs no gates.
        let mut rows: Vec<(String, Vec<String>)> = Vec::new();
        for (number, step) in program.middle().iter().enumerate() {
            let Some(test) = step.tests.get(place) else { continue };
            let value = scope.logic(module, &step.name, &test.logic);
            match rows.iter_mut().find(|row| row.0 == value) {
                Some(row) => row.1.push(label(program, number)),
                None => rows.push((value, vec![label(program, number)])),
            }
        }
        let ((usual, _), name) = (rows.remove(0), format!("{name}{place}"));
        if rows.is_empty() {
            return module.wire(name, 1, &usual);
        }
        let signal = module.register(&name, 1);
        emit!(module, "always @* case (step)");
        rows.iter()
            .for_each(|(value, steps)| emit!(module, "  {}: {name} = {value};", steps.join(", ")));
        emit!(module, "  default: {name} = {usual};\nendcase");
        signal
    };
    (0..count).map(test).collect()
}

/// Writes the table of controls.
pub fn steer(program: &Program, module: &mut Module, feeds: &[Feed], tests: &[Signal]) {
    let mut defaults = Vec::new();
    for feed in feeds {
        for (place, input) in feed.inputs.iter().enumerate() {
            for source in &input.sources {
                let held = place == 0 && source.register == feed.register && serves(source, 0);
                defaults.push(format!("{} = 1'b{};", source.select, u8::from(held)));
                if let Shift::Variable(amount, bits) = &source.shift {
                    defaults.push(format!("{amount} = {bits}'d0;"));
                }
            }
            defaults.extend(input.minus.iter().map(|minus| format!("{minus} = 1'b0;")));
            let zero = |constant: &Signal| {
                format!("{} = {};", module.name(*constant), literal(0, constant.width))
            };
            defaults.extend(input.constant.iter().map(zero));
        }
    }
    let mut rows = String::new();
    for (number, step) in program.middle().iter().enumerate() {
        rows +=
            &format!("    {}: begin // {}: {}.\n", label(program, number), step.name, step.title);
        for feed in feeds {
            let mut settings = Vec::new();
            for (input, term) in feed.inputs.iter().zip(terms(step, feed.register).unwrap_or(&[])) {
                let name = format!("{}_{}_table", step.name, input.name);
                settings.extend(set(input, term, &program.widths(), module, tests, &name));
            }
            settings.retain(|setting| !defaults.contains(setting));
            if !settings.is_empty() {
                rows += &format!("      {}\n", settings.join(" "));
            }
        }
        rows += "    end\n";
    }
    emit!(module, "always @* begin\n  {}", defaults.join("\n  "));
    emit!(module, "  case (step)\n{rows}    default: ;\n  endcase\nend");
}

fn serves(source: &Source, count: i32) -> bool {
    match source.shift {
        Shift::Fixed(fixed) => fixed == count,
        Shift::Variable(..) => count >= 0,
    }
}

/// The assignments that make `input` give `term`.
fn set(
    input: &Input,
    term: &Term,
    widths: &[u32],
    module: &mut Module,
    tests: &[Signal],
    name: &str,
) -> Vec<String> {
    let mut settings = Vec::new();
    for source in &input.sources {
        let options = term.options.iter().filter_map(|(when, operand)| match *operand {
            Operand::Shifted(from, count) if from.0 == source.register => {
                Some((*when, effective(count, widths[from.0])))
                    .filter(|option| serves(source, option.1))
            }
            _ => None,
        });
        let options: Vec<_> = options.collect();
        // Where two options share a source, the step chooses between them: one always holds.
        let selected = match options.as_slice() {
            [] => Condition::Never,
            [(when, _)] => *when,
            _ => Condition::Always,
        };
        settings.push(format!(
            "{} = {};",
            source.select,
            stage::condition(module, tests, selected)
        ));
        if let Shift::Variable(amount, bits) = &source.shift {
            match options.as_slice() {
                [] => {}
                [(_, count)] => settings.push(format!("{amount} = {bits}'d{count};")),
                [(when, yes), (_, no), ..] => {
                    let when = stage::condition(module, tests, *when);
                    settings.push(format!("{amount} = {when} ? {bits}'d{yes} : {bits}'d{no};"));
                }
            }
        }
    }
    for (when, operand) in &term.options {
        let Some(constant) = input.constant else { break };
        let value = match operand {
            Operand::Shifted(..) => continue,
            Operand::Constant(value) => literal(*value, constant.width),
            Operand::Table(index, entries) => {
                stage::table(module, name, tests, index, entries.iter().copied(), constant.width)
            }
        };
        let setting = format!("{} = {value};", module.name(constant));
        settings.push(match *when {
            Condition::Always => setting,
            when => format!("if ({}) {setting}", stage::condition(module, tests, when)),
        });
    }
    let minus = |minus| format!("{minus} = {};", stage::condition(module, tests, term.minus));
    settings.extend(input.minus.as_ref().map(minus));
    settings
}
