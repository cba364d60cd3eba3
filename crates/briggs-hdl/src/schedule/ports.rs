//! The AXI4-Stream ports, and where the arguments, results and sidebands lie in them.

use super::notes;
use super::scope::{Scope, Word};
use crate::format::PortFormat;
use crate::netlist::{Expr, Netlist, Signal, Statement};
use crate::program::Program;
use crate::request::Request;

/// The width of `s_axis_tdata`.
pub fn input_width(request: &Request) -> u32 {
    request.argument_formats().into_iter().map(PortFormat::padded_bits).sum()
}

/// The width of `m_axis_tdata`.
pub fn output_width(request: &Request) -> u32 {
    request.result_formats().into_iter().map(PortFormat::padded_bits).sum()
}

pub struct Ports {
    /// `aresetn`.
    pub running: Expr,
    /// `s_axis_tvalid`.
    pub source_valid: Expr,
    /// `m_axis_tready`.
    pub sink_ready: Expr,
    /// `s_axis_tlast` above `s_axis_tuser`. It has no bits if there are no such ports.
    pub sideband: Expr,
    data: Expr,
    /// For an oscillator, the format of its step.
    step: Option<PortFormat>,
    ready: Signal,
    valid: Signal,
    /// `m_axis_tdata`, `m_axis_tuser`, and `m_axis_tlast` if there is one.
    outputs: Vec<Signal>,
}

impl Ports {
    pub fn declare(request: &Request, net: &mut Netlist) -> Self {
        let (tlast, tuser_bits) = (request.tlast, request.tuser_bits);
        net.port("aclk", true, None);
        let running = net.port("aresetn", true, None).read();
        let source_valid = net.port("s_axis_tvalid", true, None).read();
        let ready = net.port("s_axis_tready", false, None);
        let data = net.port("s_axis_tdata", true, Some(input_width(request))).read();
        let user = (tuser_bits > 0).then(|| net.port("s_axis_tuser", true, Some(tuser_bits)));
        let last = tlast.then(|| net.port("s_axis_tlast", true, None));
        let sideband = Expr::join(last.iter().chain(&user).map(Signal::read));

        let valid = net.port("m_axis_tvalid", false, None);
        let sink_ready = net.port("m_axis_tready", true, None).read();
        let mut outputs = vec![
            net.port("m_axis_tdata", false, Some(output_width(request))),
            net.port("m_axis_tuser", false, Some(tuser_bits + 2)),
        ];
        outputs.extend(tlast.then(|| net.port("m_axis_tlast", false, None)));
        let step = request.is_oscillator().then(|| request.input_format());
        Self { running, source_valid, sink_ready, sideband, data, step, ready, valid, outputs }
    }

    /// Drives `s_axis_tready` and `m_axis_tvalid`. Both fall with `aresetn`, and do not wait for a clock.
    pub fn shake_hands(&self, net: &mut Netlist, ready: Expr, valid: Expr) {
        net.drive(&self.ready, self.running.clone() & ready);
        net.drive(&self.valid, self.running.clone() & valid);
    }

    /// The arguments of the program, side by side. For an oscillator that is its phase, which
    /// moves on whenever a step is `taken`.
    pub fn arguments(&self, net: &mut Netlist, taken: Expr) -> Expr {
        let Some(format) = self.step else { return self.data.clone() };
        let (bits, width) = (self.data.slice(0, format.bits()), format.frac());
        let step = Word { bits, is_signed: format.is_signed(), frac: width as i32 };
        net.comment("The sum of the steps since reset, in turns. Whole turns wrap away.");
        let phase = net.declare_noted("phase_sum", width, notes::point(false, width, step.frac));
        let choices = [
            (!self.running.clone(), Expr::zero(width)),
            (taken, phase.read() + step.window(0, width)),
        ];
        net.clocked(vec![Statement::first_of(&phase, choices)]);
        phase.read()
    }

    /// Drives the other outputs from a wire that has the sideband above the [`results`].
    pub fn give(&self, net: &mut Netlist, outgoing: Expr) {
        let (outgoing, mut low) = (net.wire("outgoing", outgoing), 0);
        for port in &self.outputs {
            net.drive(port, outgoing.slice(low, port.width));
            low += port.width;
        }
    }
}

/// A scope that holds just the arguments, which `data` has side by side.
pub fn scope_of_arguments(program: &Program, data: &Expr) -> Scope {
    let (mut scope, mut low) = (Scope::empty(program), 0);
    for &(register, format) in &program.arguments {
        let (bits, frac) = (data.slice(low, format.bits()), format.frac() as i32);
        scope.registers[register.0] = Some(Word { bits, is_signed: format.is_signed(), frac });
        low += format.padded_bits();
    }
    scope
}

/// The two flags above `m_axis_tdata`, from the scope after the last step.
pub fn results(program: &Program, scope: &Scope) -> Expr {
    let results = program.results.iter();
    let saturated =
        results.clone().fold(Expr::bit(false), |any, result| any | scope.flag(result.1.0));
    let padded =
        results.rev().map(|result| scope.register(result.0.0).window(0, result.2.padded_bits()));
    Expr::join([scope.flag(program.undefined.0), saturated].into_iter().chain(padded))
}
