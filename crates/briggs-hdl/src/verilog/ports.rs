//! Where the arguments and results lie in the ports.

use briggs::dynamic::Format;

use super::module::{Module, Signal, concatenation};
use super::stage::Scope;
use crate::program::Program;

pub fn padded(format: Format) -> u32 {
    format.bits().next_multiple_of(8)
}

pub fn input_width(program: &Program) -> u32 {
    program.arguments.iter().map(|argument| padded(argument.1)).sum()
}

pub fn output_width(program: &Program) -> u32 {
    padded(program.output) * program.results.len() as u32
}

/// A scope that holds just the arguments, from `s_axis_tdata`.
pub fn from_the_port(program: &Program, module: &mut Module) -> Scope {
    arguments(program, module.known("s_axis_tdata", input_width(program)))
}

/// A scope that holds just the arguments, which `data` has side by side.
pub fn arguments(program: &Program, data: Signal) -> Scope {
    let (mut scope, mut offset) = (Scope::empty(program), 0);
    for &(register, format) in &program.arguments {
        scope.registers[register.0] = Some(data.field(offset, format.bits(), format.is_signed()));
        offset += padded(format);
    }
    scope
}

/// `{m_axis_tuser, m_axis_tdata}`, from the scope after the last step.
pub fn results(program: &Program, module: &mut Module, scope: &Scope) -> String {
    let format = program.output;
    let saturated: Vec<_> =
        program.results.iter().map(|result| module.read(scope.flag(result.1.0))).collect();
    let mut pieces = vec![module.read(scope.flag(program.undefined.0)), saturated.join(" || ")];
    for (register, _) in program.results.iter().rev() {
        let result = scope.register(register.0).field(0, format.bits(), format.is_signed());
        pieces.push(module.bits(result, 0, padded(format)));
    }
    concatenation(&pieces)
}
