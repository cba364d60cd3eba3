//! One stage that runs a whole step each clock.

use super::folded::{Frame, Update};
use super::microcode::{self, Feed, Shift};
use super::ports::Ports;
use super::scope::{Scope, Word};
use super::stage;
use crate::netlist::{Expr, Netlist};
use crate::program::Program;

pub fn schedule(program: &Program, ports: &Ports, net: &mut Netlist) {
    let frame = Frame::open(program, ports, net);
    let tests = microcode::tests(program, net, &frame.step, &frame.scope, "test");
    let feeds = microcode::steer(program, net, &frame.step, &tests);
    let busy = frame.busy.read();
    let update = |feed: &Feed| {
        net.comment(format!("The next {}.", program.registers[feed.register]));
        Update {
            register: feed.register,
            when: busy.clone(),
            value: adder(feed, net, &frame.scope),
        }
    };
    let updates: Vec<_> = feeds.iter().map(update).collect();
    frame.close(net, busy, Expr::bit(true), &updates);
}

fn adder(feed: &Feed, net: &mut Netlist, scope: &Scope) -> Expr {
    let (width, mut total) = (scope.register(feed.register).width(), None);
    for (place, input) in feed.inputs.iter().enumerate() {
        let mut value =
            input.constant.as_ref().map_or(Expr::zero(width), |constant| constant.read());
        for source in &input.sources {
            let from = scope.register(source.register);
            let bits = match &source.shift {
                Shift::Fixed(count) => from.window(*count, width),
                Shift::Variable(amount) => {
                    let shifted = from.bits.clone().shifted_right(amount.read());
                    let bits = net.wire(format!("{}ed", amount.name), shifted);
                    Word::signed(bits, from.frac).window(0, width)
                }
            };
            value = value | (source.select.read().repeat(width) & bits);
        }
        let (value, minus) = (net.wire(&input.name, value), input.is_minus());
        total = Some(match total {
            None => value.inverted_if(minus),
            Some(total) if place + 1 < feed.inputs.len() => {
                stage::partial_sum(net, &input.name, total, value, minus)
            }
            Some(total) => stage::add_or_subtract(total, value, minus),
        });
    }
    total.expect("a sum has a term")
}
