//! Schedules a program in each architecture, and writes it as Verilog-2005.

mod bench;
mod folded;
mod header;
mod microcode;
mod module;
mod ports;
mod spread;
mod stage;

pub use bench::bench;
use module::Module;

use crate::program::Program;
use crate::request::{Architecture, Request};
use crate::sizing::Design;

/// In clocks, when nothing stalls.
pub struct Timing {
    /// From the edge that takes the arguments to the edge that takes the results.
    pub latency: u32,
    /// From one result to the next.
    pub interval: u32,
}

impl Timing {
    pub fn of(request: &Request, program: &Program) -> Self {
        let folded = |clocks_a_step| {
            let latency = program.middle().len() as u32 * clocks_a_step + 1;
            Self { latency, interval: latency + 1 }
        };
        match request.architecture {
            Architecture::Pipelined => Self { latency: program.steps.len() as u32, interval: 1 },
            Architecture::Unrolled => Self { latency: 0, interval: 1 },
            Architecture::Iterative => folded(1),
            Architecture::Serial => folded(folded::serial_bits(program) + 1),
        }
    }
}

pub fn core(request: &Request, design: &Design) -> String {
    let (program, mut module) = (&design.program, Module::default());
    match request.architecture {
        Architecture::Pipelined => spread::pipelined(program, &mut module),
        Architecture::Unrolled => spread::unrolled(program, &mut module),
        Architecture::Iterative => folded::iterative(program, &mut module),
        Architecture::Serial => folded::serial(program, &mut module),
    }
    // Lint objects to a file that is not named after its module, and to a signal that is.
    let (body, mut waivers) =
        (module.finish(), String::from("/* verilator lint_off DECLFILENAME */"));
    let code = body.lines().filter_map(|line| line.split("//").next());
    let mut words =
        code.flat_map(|line| line.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_'));
    if words.any(|word| word == request.name) {
        waivers += " /* verilator lint_off VARHIDDEN */";
    }
    format!(
        "{header}
{waivers}
module {name} (
  input wire aclk,
  input wire aresetn,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire [{input}:0] s_axis_tdata,
  output wire m_axis_tvalid,
  input wire m_axis_tready,
  output wire [{output}:0] m_axis_tdata,
  output wire [1:0] m_axis_tuser
);
  /* verilator lint_on DECLFILENAME */

{body}endmodule
",
        header = header::for_core(request, design),
        name = request.name,
        input = ports::input_width(program) - 1,
        output = ports::output_width(program) - 1,
    )
}
