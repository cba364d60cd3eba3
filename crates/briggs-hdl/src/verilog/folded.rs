//! The two schedules in which one stage runs every step: a word at a time, or a bit at a time.

use super::microcode::{self, Feed, Input, Shift, label};
use super::module::{Module, Signal, bits_for, concatenation, emit, literal, range, repeated};
use super::ports;
use super::stage::{self, Scope, Written};
use crate::program::Program;

/// The registers, and what the first step puts in them.
struct Frame<'a> {
    program: &'a Program,
    scope: Scope,
    loaded: Scope,
}

impl<'a> Frame<'a> {
    fn open(program: &'a Program, module: &mut Module) -> Self {
        let steps = program.middle().len() as u32;
        emit!(module, "reg busy, done;\nreg {}step;", range(bits_for(steps - 1)));
        emit!(module, "wire last_step = step == {};", label(program, steps as usize - 1));
        emit!(module, "wire start = s_axis_tvalid && s_axis_tready;");
        emit!(
            module,
            "assign s_axis_tready = aresetn && !busy && !done;\nassign m_axis_tvalid = done;"
        );

        let (load, mut loaded) = (&program.steps[0], ports::from_the_port(program, module));
        Written::by(load, program, module, &loaded).into_wires(load, program, module, &mut loaded);

        emit!(module, "\n// The registers and flags that every step works on.");
        let mut scope = Scope::empty(program);
        for (index, width) in program.widths().into_iter().enumerate().filter(|entry| entry.1 > 0) {
            scope.registers[index] =
                Some(module.register(format!("r_{}", program.registers[index]), width));
        }
        for (flag, _) in program.steps[..=steps as usize].iter().flat_map(|step| &step.flags) {
            scope.flags[flag.0] = Some(module.register(format!("f_{}", program.flags[flag.0]), 1));
        }
        Self { program, scope, loaded }
    }

    /// Clocks the flags when `decide`, the step when `stepped`, and each of `updates`: a register,
    /// when it changes and what to. Ends with the last step.
    fn close(
        mut self,
        module: &mut Module,
        decide: &str,
        stepped: &str,
        updates: &[(usize, String, String)],
    ) {
        let program = self.program;
        let mut lines = Vec::new();
        for (index, signal) in self.scope.registers.iter().enumerate() {
            let Some(signal) = *signal else { continue };
            let (name, mut branches) = (module.name(signal), Vec::new());
            if let Some(loaded) = self.loaded.registers[index] {
                branches.push(format!(
                    "if (start) {name} <= {};",
                    module.bits(loaded, 0, signal.width)
                ));
            }
            let update = updates.iter().find(|update| update.0 == index);
            branches
                .extend(update.map(|(_, when, value)| format!("if ({when}) {name} <= {value};")));
            lines.push(branches.join("\n  else "));
        }
        for (flag, _) in &program.steps[0].flags {
            let value = module.read(self.loaded.flag(flag.0));
            lines.push(format!("if (start) {} <= {value};", module.name(self.scope.flag(flag.0))));
        }
        for (number, step) in program.middle().iter().enumerate() {
            for (flag, logic) in &step.flags {
                let value = self.scope.logic(module, &program.flags[flag.0], logic);
                let (name, label) = (module.name(self.scope.flag(flag.0)), label(program, number));
                lines.push(format!("if ({decide} && step == {label}) {name} <= {value};"));
            }
        }
        emit!(module, "\nalways @(posedge aclk) begin\n  {}\nend", lines.join("\n  "));
        emit!(
            module,
            "
always @(posedge aclk) begin
  if (!busy) step <= {};
  else if ({stepped}) step <= step + {};
  busy <= aresetn && (busy ? !({stepped} && last_step) : start);
  done <= aresetn && (done ? !m_axis_tready : busy && {stepped} && last_step);
end",
            label(program, 0),
            label(program, 1),
        );

        let last = program.steps.last().expect("a program has steps");
        Written::by(last, program, module, &self.scope).into_wires(
            last,
            program,
            module,
            &mut self.scope,
        );
        emit!(
            module,
            "assign {{m_axis_tuser, m_axis_tdata}} = {};",
            ports::results(program, module, &self.scope)
        );
    }
}

/// Declares an input as whichever of `choices` is switched on.
fn choose(module: &mut Module, input: &Input, width: u32, choices: &[String]) -> String {
    let value = if choices.is_empty() { literal(0, width) } else { choices.join("\n  | ") };
    let signal = module.wire(&input.name, width, &value);
    module.read(signal)
}

pub fn iterative(program: &Program, module: &mut Module) {
    let frame = Frame::open(program, module);
    emit!(
        module,
        "\n// What each step tests, and how it steers the inputs a, b and c of each register's adder."
    );
    let tests = microcode::tests(program, module, &frame.scope, "test");
    let feeds = microcode::feeds(program, module);
    microcode::steer(program, module, &feeds, &tests);
    let update = |feed: &Feed| {
        (feed.register, "busy".into(), word_adder(feed, program, module, &frame.scope))
    };
    let updates: Vec<_> = feeds.iter().map(update).collect();
    frame.close(module, "busy", "1'b1", &updates);
}

fn word_adder(feed: &Feed, program: &Program, module: &mut Module, scope: &Scope) -> String {
    emit!(module, "\n// The next {}.", program.registers[feed.register]);
    let (width, mut total) = (scope.register(feed.register).width, None::<String>);
    for (place, input) in feed.inputs.iter().enumerate() {
        let mut choices = Vec::new();
        for source in &input.sources {
            let from = scope.register(source.register);
            let value = match &source.shift {
                Shift::Fixed(count) => module.bits(from, *count, width),
                Shift::Variable(amount, _) => {
                    let shifted = format!("$signed({}) >>> {amount}", module.read(from));
                    let shifted = module.wire(format!("{amount}ed"), from.width, &shifted);
                    module.bits(shifted, 0, width)
                }
            };
            choices.push(format!("{} & {value}", repeated(&source.select, width)));
        }
        choices.extend(input.constant.map(|constant| module.read(constant)));
        let value = choose(module, input, width, &choices);
        total = Some(match (total, &input.minus) {
            (None, None) => value,
            (None, Some(minus)) => format!("({value} ^ {})", repeated(minus, width)),
            (Some(total), minus) if place + 1 < feed.inputs.len() => {
                let minus = minus.as_deref().unwrap_or("1'b0");
                stage::partial_sum(module, &input.name, [&total, &value, minus], width)
            }
            (Some(total), None) => format!("{total} + {value}"),
            (Some(total), Some(minus)) => stage::add_or_subtract(&total, &value, minus, width),
        });
    }
    total.expect("a sum has a term")
}

/// The clocks in which a serial step shifts. It takes one more, to make its tests.
pub fn serial_bits(program: &Program) -> u32 {
    program.widths().into_iter().fold(2, u32::max)
}

pub fn serial(program: &Program, module: &mut Module) {
    let frame = Frame::open(program, module);
    let (length, bits) = (serial_bits(program), bits_for(serial_bits(program) - 1));
    emit!(
        module,
        "
// A step makes its tests in one clock. Then the registers shift right, a bit each clock, and the
// new values come in at the top.
reg shifting;
reg {range}place;
wire last_place = place == {bits}'d{last};
always @(posedge aclk) begin
  shifting <= aresetn && (shifting ? !last_place : busy);
  place <= shifting ? place + {bits}'d1 : {bits}'d0;
end

// What each step tests, and how it steers the inputs a, b and c of each register's adder.",
        range = range(bits),
        last = length - 1,
    );
    let verdicts = microcode::tests(program, module, &frame.scope, "verdict");
    let hold = |(place, &verdict)| {
        let test = module.register(format!("test{place}"), 1);
        emit!(
            module,
            "always @(posedge aclk) if (!shifting) test{place} <= {};",
            module.read(verdict)
        );
        test
    };
    let tests: Vec<_> = verdicts.iter().enumerate().map(hold).collect();
    let feeds = microcode::feeds(program, module);
    microcode::steer(program, module, &feeds, &tests);

    let mut streams =
        Streams { program, module, scope: &frame.scope, length, bits, taps: Vec::new() };
    let updates = streams.updates(&feeds);
    frame.close(module, "busy && !shifting", "shifting && last_place", &updates);
}

/// The registers as streams of bits, the lowest first.
struct Streams<'a> {
    program: &'a Program,
    module: &'a mut Module,
    scope: &'a Scope,
    length: u32,
    /// The width of `place`.
    bits: u32,
    /// For each register that is read: its sign before the step, and the bits that have left it.
    taps: Vec<(usize, Signal, Option<Signal>)>,
}

impl Streams<'_> {
    fn updates(&mut self, feeds: &[Feed]) -> Vec<(usize, String, String)> {
        let sources =
            || feeds.iter().flat_map(|feed| &feed.inputs).flat_map(|input| &input.sources);
        let mut updates = Vec::new();
        for register in 0..self.program.registers.len() {
            let lefts = sources().filter(|source| source.register == register).map(|source| {
                match source.shift {
                    Shift::Fixed(count) => (-count).max(0) as u32,
                    Shift::Variable(..) => 0,
                }
            });
            if let Some(furthest) = lefts.max() {
                self.open(register, furthest);
            }
        }
        for (register, ..) in self.taps.clone() {
            let signal = self.scope.register(register);
            let incoming = match feeds.iter().find(|feed| feed.register == register) {
                Some(feed) => self.adder(feed),
                None => self.module.bits(signal, 0, 1),
            };
            let when = match signal.width < self.length {
                true => format!("shifting && place < {}'d{}", self.bits, signal.width),
                false => "shifting".into(),
            };
            updates.push((
                register,
                when,
                concatenation(&[incoming, self.module.bits(signal, 1, signal.width - 1)]),
            ));
        }
        updates
    }

    /// Declares what is needed to read a register shifted right, or left by up to `furthest`.
    fn open(&mut self, register: usize, furthest: u32) {
        let (name, signal) = (&self.program.registers[register], self.scope.register(register));
        emit!(self.module, "\n// Past its top, {name} reads as the sign that it had.");
        let sign = self.module.register(format!("{name}_sign"), 1);
        emit!(
            self.module,
            "always @(posedge aclk) if (!shifting) {name}_sign <= {};",
            self.module.sign(signal)
        );
        let past = (furthest > 0).then(|| self.module.register(format!("{name}_past"), furthest));
        self.taps.push((register, sign, past));
        if let Some(past) = past {
            let mut pieces = vec![self.fixed(register, 0)];
            if furthest > 1 {
                pieces.insert(0, self.module.bits(past, 0, furthest - 1));
            }
            let (later, zeros) = (concatenation(&pieces), literal(0, furthest));
            emit!(
                self.module,
                "always @(posedge aclk) {name}_past <= shifting ? {later} : {zeros};"
            );
        }
    }

    fn tap(&self, register: usize) -> (Signal, Signal, Option<Signal>) {
        let tap = self.taps.iter().find(|tap| tap.0 == register).expect("every source is opened");
        (self.scope.register(register), tap.1, tap.2)
    }

    /// The present bit of a register shifted right by `count`.
    fn fixed(&mut self, register: usize, count: i32) -> String {
        let (signal, sign, past) = self.tap(register);
        if count < 0 {
            return self.module.bits(past.expect("it is shifted left"), -count - 1, 1);
        }
        let (bit, left) = (self.module.bits(signal, count, 1), signal.width - count as u32);
        match left < self.length {
            true => format!("(place < {}'d{left} ? {bit} : {})", self.bits, self.module.read(sign)),
            false => bit,
        }
    }

    /// Bit `index` of `signal`, where the index has `bits` bits.
    fn pick(&mut self, name: &str, signal: Signal, index: &str, bits: u32) -> String {
        let all = self.module.bits(signal, 0, 1 << bits);
        emit!(self.module, "wire {}{name}_bits = {all};", range(1 << bits));
        format!("{name}_bits[{index}]")
    }

    fn adder(&mut self, feed: &Feed) -> String {
        emit!(self.module, "\n// The next bit of {}.", self.program.registers[feed.register]);
        let mut total = None::<String>;
        for input in &feed.inputs {
            let mut choices = Vec::new();
            for source in &input.sources {
                let bit = match &source.shift {
                    Shift::Fixed(count) => self.fixed(source.register, *count),
                    Shift::Variable(amount, bits) => {
                        let ((signal, sign, _), wide) = (self.tap(source.register), self.bits + 1);
                        let reach =
                            format!("{{1'b0, place}} + {{{}, {amount}}}", literal(0, wide - bits));
                        let (bit, sign) =
                            (self.pick(amount, signal, amount, *bits), self.module.read(sign));
                        format!("({reach} < {wide}'d{} ? {bit} : {sign})", signal.width)
                    }
                };
                choices.push(format!("{} & {bit}", source.select));
            }
            choices.extend(
                input.constant.map(|constant| self.pick(&input.name, constant, "place", self.bits)),
            );
            let (name, bit) = (&input.name, choose(self.module, input, 1, &choices));
            let signed = |bit: &str| {
                input.minus.as_ref().map_or(bit.into(), |minus| format!("({bit} ^ {minus})"))
            };
            total = Some(match total {
                None => signed(&bit),
                Some(total) => {
                    // A borrow is the carry of the inverted total.
                    let other = signed(&total);
                    emit!(
                        self.module,
                        "reg {name}_carry;\nwire {name}_sum = {total} ^ {bit} ^ {name}_carry;"
                    );
                    emit!(
                        self.module,
                        "always @(posedge aclk)\n  {name}_carry <= shifting && ({bit} == {name}_carry ? {bit} : {other});"
                    );
                    format!("{name}_sum")
                }
            });
        }
        total.expect("a sum has a term")
    }
}
