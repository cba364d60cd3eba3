//! Schedules a program in each architecture, as a netlist.

mod carry_save;
mod folded;
mod iterative;
mod microcode;
mod notes;
mod ports;
mod scope;
mod serial;
mod spread;
mod stage;

use ports::Ports;
pub use ports::{input_width, output_width};

use crate::netlist::Netlist;
use crate::program::Program;
use crate::request::{Architecture, Request};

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
            Architecture::Pipelined => {
                Self { latency: spread::depth(program, request.steps_per_stage), interval: 1 }
            }
            Architecture::Unrolled => Self { latency: 0, interval: 1 },
            Architecture::Iterative => folded(1),
            Architecture::Serial => folded(serial::shifts_a_step(program) + 1),
        }
    }
}

pub fn netlist(request: &Request, program: &Program) -> Netlist {
    let mut netlist = Netlist::default();
    let (ports, net) = (&Ports::declare(request, &mut netlist), &mut netlist);
    net.comment(notes::LEGEND);
    match request.architecture {
        Architecture::Pipelined => spread::pipelined(program, ports, net, request.steps_per_stage),
        Architecture::Unrolled => spread::unrolled(program, ports, net),
        Architecture::Iterative => iterative::schedule(program, ports, net),
        Architecture::Serial => serial::schedule(program, ports, net),
    }
    netlist
}
