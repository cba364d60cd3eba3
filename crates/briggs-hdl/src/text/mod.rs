//! Writes a core and its bench, in Verilog-2005 or in VHDL that is both VHDL-93 and VHDL-2008, and its
//! model in Python or C.

mod bench;
mod header;
pub mod model;
mod page;
mod verilog;
mod vhdl;

pub use bench::bench;
pub use page::Language;

use crate::request::Request;
use crate::schedule;
use crate::sizing::Design;

pub fn core(request: &Request, design: &Design, language: Language) -> String {
    let netlist = schedule::netlist(request, &design.program);
    let code = match language {
        Language::Verilog => verilog::module(&request.name, &netlist),
        Language::Vhdl => vhdl::entity(&request.name, &netlist),
    };
    header::for_core(request, design, language) + "\n" + &code
}
