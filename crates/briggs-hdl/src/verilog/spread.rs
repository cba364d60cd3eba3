//! The two schedules that give each step a stage of its own.

use super::module::{Module, emit, literal};
use super::ports;
use super::stage::{Scope, Written};
use crate::program::Program;

pub fn unrolled(program: &Program, module: &mut Module) {
    module.known("aclk", 1);
    emit!(module, "assign s_axis_tready = aresetn && m_axis_tready;");
    emit!(module, "assign m_axis_tvalid = aresetn && s_axis_tvalid;");
    // As wires, every glitch would ripple through every later step, and slow a simulator a hundredfold.
    emit!(module, "\n// Every step, one after another.");
    let (result, argument) = (
        ("evaluate", ports::output_width(program) + 2),
        ("arguments", ports::input_width(program)),
    );
    module.function(result, argument, |module, data| {
        let mut scope = ports::arguments(program, data);
        for step in &program.steps {
            Written::by(step, program, module, &scope)
                .into_wires(step, program, module, &mut scope);
        }
        ports::results(program, module, &scope)
    });
    emit!(module, "\nassign {{m_axis_tuser, m_axis_tdata}} = evaluate(s_axis_tdata);");
}

pub fn pipelined(program: &Program, module: &mut Module) {
    let depth = program.steps.len() as u32;
    emit!(
        module,
        "// The stages move together. When the output is refused, a spare register takes one result and
// they stop, so no path leads from m_axis_tready to s_axis_tready.
reg advance;
reg [{last}:0] valid;
always @(posedge aclk) begin
  advance <= !aresetn || !m_axis_tvalid || m_axis_tready;
  if (!aresetn) valid <= {zeros};
  else if (advance) valid <= {{valid[{before}:0], s_axis_tvalid}};
end
assign s_axis_tready = aresetn && advance;
assign m_axis_tvalid = valid[{last}] || !advance;",
        last = depth - 1,
        before = depth - 2,
        zeros = literal(0, depth),
    );

    let mut scope = ports::from_the_port(program, module);
    for (step, live) in program.steps.iter().zip(program.liveness()) {
        let Written { mut registers, mut flags } = Written::by(step, program, module, &scope);
        // What a later step reads is handed on.
        for (index, _) in live.registers.iter().enumerate().filter(|entry| *entry.1) {
            if registers.iter().all(|written| written.0 != index) {
                let signal = scope.register(index);
                registers.push((index, signal.width, module.read(signal)));
            }
        }
        for (index, _) in live.flags.iter().enumerate().filter(|entry| *entry.1) {
            if flags.iter().all(|written| written.0 != index) {
                flags.push((index, module.read(scope.flag(index))));
            }
        }

        let mut assignments = String::new();
        scope = Scope::empty(program);
        for (index, width, value) in registers {
            let name = format!("{}_{}", step.name, program.registers[index]);
            assignments += &format!("  {name} <= {value};\n");
            scope.registers[index] = Some(module.register(name, width));
        }
        let mut names = Vec::new();
        for (index, value) in flags {
            let name = format!("{}_{}", step.name, program.flags[index]);
            assignments += &format!("  {name} <= {value};\n");
            scope.flags[index] = Some(module.known(&name, 1));
            names.push(name);
        }
        names.chunks(4).for_each(|row| emit!(module, "reg {};", row.join(", ")));
        emit!(module, "always @(posedge aclk) if (advance) begin\n{assignments}end");
    }

    let (top, results) =
        (ports::output_width(program) + 1, ports::results(program, module, &scope));
    emit!(module, "\nwire [{top}:0] newest = {results};\nreg [{top}:0] spare;");
    emit!(module, "always @(posedge aclk) if (advance) spare <= newest;");
    emit!(module, "assign {{m_axis_tuser, m_axis_tdata}} = advance ? newest : spare;");
}
