//! What the two schedules share in which one stage runs every step: its registers and its control.

use super::ports::{self, Ports};
use super::scope::{Scope, Word};
use super::{microcode, notes, stage};
use crate::netlist::{Expr, Netlist, Signal, Statement};
use crate::program::Program;

/// When a register changes, and what to.
pub struct Update {
    pub register: usize,
    pub when: Expr,
    pub value: Expr,
}

pub struct Frame<'a> {
    program: &'a Program,
    ports: &'a Ports,
    /// The number of the middle step that is running.
    pub step: Signal,
    pub busy: Signal,
    done: Signal,
    start: Expr,
    /// The registers and flags, to read and to assign.
    pub scope: Scope,
    registers: Vec<Option<Signal>>,
    flags: Vec<Option<Signal>>,
    /// What the first step puts in them.
    loaded: Scope,
}

impl<'a> Frame<'a> {
    pub fn open(program: &'a Program, ports: &'a Ports, net: &mut Netlist) -> Self {
        let steps = program.middle().len();
        let (busy, done) = (net.declare("busy", 1), net.declare("done", 1));
        let step = net.declare("step", microcode::bits_for(steps as u32 - 1));
        let idle = net.wire("idle", !busy.read() & !done.read());
        let start = net.wire("start", ports.source_valid.clone() & idle.clone());
        ports.shake_hands(net, idle, done.read());

        let mut loaded = ports::scope_of_arguments(program, &ports.arguments(net, start.clone()));
        stage::unregistered(&program.steps[0], program, net, &mut loaded);

        net.comment("The registers and flags that every step works on.");
        let mut scope = Scope::empty(program);
        let (mut registers, mut flags) =
            (vec![None; scope.registers.len()], vec![None; scope.flags.len()]);
        for (index, width) in program.widths().into_iter().enumerate().filter(|entry| entry.1 > 0) {
            let frac = program.fixed_point(index);
            let note = frac.map_or("each step says where its point is".into(), |frac| {
                notes::point(true, width, frac)
            });
            let register =
                net.declare_noted(format!("r_{}", program.registers[index]), width, note);
            scope.registers[index] = Some(Word::signed(register.read(), frac.unwrap_or(0)));
            registers[index] = Some(register);
        }
        for (flag, _) in program.steps[..=steps].iter().flat_map(|step| &step.flags) {
            let register = net.declare(format!("f_{}", program.flags[flag.0]), 1);
            (scope.flags[flag.0], flags[flag.0]) = (Some(register.read()), Some(register));
        }
        Self { program, ports, step, busy, done, start, scope, registers, flags, loaded }
    }

    /// Clocks the flags when `decide`, the step when `stepped`, and `updates`. Ends with the last step.
    pub fn close(mut self, net: &mut Netlist, decide: Expr, stepped: Expr, updates: &[Update]) {
        net.comment("The arguments are loaded at the start, and then each step has its turn.");
        let mut statements = self.load_and_update(updates);
        for (number, step) in (0..).zip(self.program.middle()) {
            for (flag, logic) in &step.flags {
                let value = self.scope.logic(net, &self.program.flags[flag.0], logic);
                let when = decide.clone() & self.step.read().equals(number);
                statements.push(self.set_flag(flag.0, value).only_if(when));
            }
        }
        net.clocked(statements);
        self.count_steps(net, stepped);
        let sideband = net.register("sideband", self.start, self.ports.sideband.clone());

        let last = self.program.steps.last().expect("a program has steps");
        stage::unregistered(last, self.program, net, &mut self.scope);
        self.ports.give(net, Expr::join([sideband, ports::results(self.program, &self.scope)]));
    }

    fn set_flag(&self, index: usize, value: Expr) -> Statement {
        Statement::assign(self.flags[index].as_ref().expect("every flag has a register"), value)
    }

    fn load_and_update(&self, updates: &[Update]) -> Vec<Statement> {
        let mut statements = Vec::new();
        for (index, register) in self.registers.iter().enumerate() {
            let Some(register) = register else { continue };
            let loaded = self.loaded.registers[index].as_ref().map(|word| {
                let note = word.window(0, 128).known().map(|raw| notes::value(raw, word.frac));
                let value = word.window(0, register.width);
                let load = Statement::noted(register, value, note.unwrap_or_default());
                (self.start.clone(), vec![load])
            });
            let update = updates.iter().find(|update| update.register == index).map(|update| {
                (update.when.clone(), vec![Statement::assign(register, update.value.clone())])
            });
            statements.push(Statement::If(loaded.into_iter().chain(update).collect()));
        }
        let flags = self.program.steps[0].flags.iter().map(|(flag, _)| flag.0);
        let load =
            |index| self.set_flag(index, self.loaded.flag(index)).only_if(self.start.clone());
        statements.into_iter().chain(flags.map(load)).collect()
    }

    fn count_steps(&self, net: &mut Netlist, stepped: Expr) {
        let (Self { step, busy, done, .. }, running) = (self, &self.ports.running);
        let last_step = step.read().equals(self.program.middle().len() as u32 - 1);
        let finishing = net.wire("finishing", stepped.clone() & last_step);
        let next = step.read() + Expr::constant(1, step.width);
        let stays_busy = busy.read().choose(!finishing.clone(), self.start.clone());
        let is_done = done.read().choose(!self.ports.sink_ready.clone(), busy.read() & finishing);
        net.clocked(vec![
            Statement::first_of(step, [(!busy.read(), Expr::zero(step.width)), (stepped, next)]),
            Statement::assign(busy, running.clone() & stays_busy),
            Statement::assign(done, running.clone() & is_done),
        ]);
    }
}
