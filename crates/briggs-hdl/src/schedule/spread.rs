//! The two schedules that give each step logic of its own.

use super::notes;
use super::ports::{self, Ports};
use super::scope::{Scope, Word};
use super::stage::{self, Written};
use crate::netlist::{Expr, Netlist, Statement};
use crate::program::{Live, Program, Step};

pub fn unrolled(program: &Program, ports: &Ports, net: &mut Netlist) {
    let (valid, ready) = (ports.source_valid.clone(), ports.sink_ready.clone());
    ports.shake_hands(net, ready.clone(), valid.clone());
    let arguments = ports.arguments(net, valid & ready);
    // As wires, every glitch would ripple through every later step, and slow a simulator a hundredfold.
    net.comment("Every step, one after another.");
    let results = net.call("evaluate", arguments, |net, data| {
        let mut scope = ports::scope_of_arguments(program, &data);
        program.steps.iter().for_each(|step| stage::unregistered(step, program, net, &mut scope));
        ports::results(program, &scope)
    });
    ports.give(net, Expr::join([ports.sideband.clone(), results]));
}

/// The stages of a pipeline. The last may have fewer steps than the others.
pub fn depth(program: &Program, steps_per_stage: u32) -> u32 {
    (program.steps.len() as u32).div_ceil(steps_per_stage)
}

pub fn pipelined(program: &Program, ports: &Ports, net: &mut Netlist, steps_per_stage: u32) {
    let advance = handshake(ports, net, depth(program, steps_per_stage));
    let arguments = ports.arguments(net, ports.source_valid.clone() & advance.clone());
    let mut carried = Carried {
        scope: ports::scope_of_arguments(program, &arguments),
        sideband: ports.sideband.clone(),
    };
    for ((number, step), live) in (1..).zip(&program.steps).zip(program.liveness()) {
        if number % steps_per_stage == 0 || number as usize == program.steps.len() {
            carried = carried.registered(step, &live, program, net, &advance);
        } else {
            stage::unregistered(step, program, net, &mut carried.scope);
        }
    }

    net.comment("The result of the last stage, or the one before it if that was refused.");
    let newest = Expr::join([carried.sideband, ports::results(program, &carried.scope)]);
    let newest = net.wire("newest", newest);
    let spare = net.register("spare", advance.clone(), newest.clone());
    ports.give(net, advance.choose(newest, spare));
}

/// Tracks which stages hold work, and gives the bit that lets them move.
fn handshake(ports: &Ports, net: &mut Netlist, depth: u32) -> Expr {
    net.comment(
        "The stages move together. When the output is refused, a spare register takes one result \
         and they stop, so no path leads from m_axis_tready to s_axis_tready.",
    );
    let (advance, valid) = (net.declare("advance", 1), net.declare("valid", depth));
    let offering = net.wire("offering", valid.read().slice(depth - 1, 1) | !advance.read());
    let moved = Expr::join([valid.read().slice(0, depth - 1), ports.source_valid.clone()]);
    let reset = !ports.running.clone();
    net.clocked(vec![
        Statement::assign(&advance, reset.clone() | !offering.clone() | ports.sink_ready.clone()),
        Statement::first_of(&valid, [(reset, Expr::zero(depth)), (advance.read(), moved)]),
    ]);
    ports.shake_hands(net, advance.read(), offering);
    advance.read()
}

/// What goes from one stage to the next.
struct Carried {
    scope: Scope,
    sideband: Expr,
}

impl Carried {
    /// Runs `step`, and registers all that a later step reads.
    fn registered(
        self,
        step: &Step,
        live: &Live,
        program: &Program,
        net: &mut Netlist,
        advance: &Expr,
    ) -> Self {
        let Written { mut registers, mut flags } = Written::by(step, program, net, &self.scope);
        for index in (0..live.registers.len()).filter(|&index| live.registers[index]) {
            if registers.iter().all(|written| written.0 != index) {
                registers.push((index, self.scope.register(index).clone(), String::new()));
            }
        }
        for index in (0..live.flags.len()).filter(|&index| live.flags[index]) {
            if flags.iter().all(|written| written.0 != index) {
                flags.push((index, self.scope.flag(index)));
            }
        }

        let (mut scope, mut assignments) = (Scope::empty(program), Vec::new());
        let mut hold = |name: &str, mut value: Expr, point: String, note: String| {
            if value.known().is_some() {
                return value;
            }
            if program.has_memories {
                net.read_from_memory(&mut value);
            }
            let note = if note == point { String::new() } else { note };
            let register = net.declare_noted(format!("{}_{name}", step.name), value.width(), point);
            assignments.push(Statement::noted(&register, value, note));
            register.read()
        };
        for (index, word, note) in registers {
            let point = notes::point(word.is_signed, word.width(), word.frac);
            let bits = hold(&program.registers[index], word.bits, point, note);
            scope.registers[index] = Some(Word { bits, ..word });
        }
        let mut hold_bits = |name: &str, value| hold(name, value, String::new(), String::new());
        for (index, value) in flags {
            scope.flags[index] = Some(hold_bits(&program.flags[index], value));
        }
        let sideband = hold_bits("sideband", self.sideband);
        if !assignments.is_empty() {
            net.clocked(vec![Statement::If(vec![(advance.clone(), assignments)])]);
        }
        Self { scope, sideband }
    }
}
