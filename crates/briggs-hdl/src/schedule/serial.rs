//! One stage of one-bit adders, through which the registers stream with their lowest bits first.

use super::folded::{Frame, Update};
use super::microcode::{self, Feed, Input, Shift};
use super::ports::Ports;
use super::scope::{Scope, Word};
use crate::netlist::{Expr, Netlist, Statement};
use crate::program::Program;

/// The clocks in which a step shifts. It takes one more, to make its tests.
pub fn shifts_a_step(program: &Program) -> u32 {
    program.widths().into_iter().fold(2, u32::max)
}

pub fn schedule(program: &Program, ports: &Ports, net: &mut Netlist) {
    let (frame, length) = (Frame::open(program, ports, net), shifts_a_step(program));
    net.comment(
        "A step makes its tests in one clock. Then the registers shift right, a bit each clock, and \
         the new values come in at the top.",
    );
    let bits = microcode::bits_for(length - 1);
    let (shifting, place) = (net.declare("shifting", 1), net.declare("place", bits));
    let last_place = net.wire("last_place", place.read().equals(length - 1));
    let goes_on = shifting.read().choose(!last_place.clone(), frame.busy.read());
    let next = shifting.read().choose(place.read() + Expr::constant(1, bits), Expr::zero(bits));
    net.clocked(vec![
        Statement::assign(&shifting, ports.running.clone() & goes_on),
        Statement::assign(&place, next),
    ]);
    let (shifting, place) = (shifting.read(), place.read());

    let verdicts = microcode::tests(program, net, &frame.step, &frame.scope, "verdict");
    let hold =
        |(number, verdict)| net.register(format!("test{number}"), !shifting.clone(), verdict);
    let tests: Vec<_> = verdicts.into_iter().enumerate().map(hold).collect();
    let feeds = microcode::steer(program, net, &frame.step, &tests);

    let (scope, taps) = (&frame.scope, Vec::new());
    let mut streams =
        Streams { program, net, scope, length, shifting: shifting.clone(), place, taps };
    let updates = streams.updates(&feeds);
    let decide = frame.busy.read() & !shifting.clone();
    frame.close(net, decide, shifting & last_place, &updates);
}

struct Streams<'a> {
    program: &'a Program,
    net: &'a mut Netlist,
    scope: &'a Scope,
    length: u32,
    shifting: Expr,
    /// The number of the bit that is being worked out.
    place: Expr,
    taps: Vec<Tap>,
}

/// What is needed to read a register shifted either way.
struct Tap {
    register: usize,
    /// Its sign before the step.
    sign: Expr,
    /// The bits that have left it, the latest lowest.
    past: Expr,
}

impl Streams<'_> {
    fn updates(&mut self, feeds: &[Feed]) -> Vec<Update> {
        let sources = feeds.iter().flat_map(|feed| &feed.inputs).flat_map(|input| &input.sources);
        for register in 0..self.program.registers.len() {
            let reads = sources.clone().filter(|source| source.register == register);
            let lefts = reads.map(|source| match source.shift {
                Shift::Fixed(count) => (-count).max(0) as u32,
                Shift::Variable(_) => 0,
            });
            if let Some(furthest) = lefts.max() {
                self.open(register, furthest);
            }
        }
        let streamed: Vec<_> = self.taps.iter().map(|tap| tap.register).collect();
        let update = |register| {
            let word = self.scope.register(register);
            let incoming = match feeds.iter().find(|feed| feed.register == register) {
                Some(feed) => self.adder(feed),
                None => word.window(0, 1),
            };
            let when = self.shifting.clone() & self.is_before(word.width());
            Update {
                register,
                when,
                value: Expr::join([incoming, word.window(1, word.width() - 1)]),
            }
        };
        streamed.into_iter().map(update).collect()
    }

    /// Whether fewer than `count` bits of this step have been worked out.
    fn is_before(&self, count: u32) -> Expr {
        if count < self.length { self.place.clone().less_than(count) } else { Expr::bit(true) }
    }

    /// Adds the tap of a register that is shifted left by at most `furthest`.
    fn open(&mut self, register: usize, furthest: u32) {
        let (name, word) = (&self.program.registers[register], self.scope.register(register));
        self.net.comment(format!("Past its top, {name} reads as the sign that it had."));
        let sign = self.net.register(format!("{name}_sign"), !self.shifting.clone(), word.sign());
        let mut tap = Tap { register, sign, past: Expr::zero(0) };
        if furthest > 0 {
            let past = self.net.declare(format!("{name}_past"), furthest);
            let later = Expr::join([past.read().slice(0, furthest - 1), self.fixed(&tap, 0)]);
            let next = self.shifting.clone().choose(later, Expr::zero(furthest));
            self.net.clocked(vec![Statement::assign(&past, next)]);
            tap.past = past.read();
        }
        self.taps.push(tap);
    }

    /// The present bit of a register shifted right by `count`.
    fn fixed(&self, tap: &Tap, count: i32) -> Expr {
        let word = self.scope.register(tap.register);
        match u32::try_from(count) {
            Ok(right) => {
                self.is_before(word.width() - right).choose(word.window(count, 1), tap.sign.clone())
            }
            Err(_) => tap.past.slice(count.unsigned_abs() - 1, 1),
        }
    }

    /// The present bit of an input, whichever of its sources or its constant is switched on.
    fn input_bit(&mut self, input: &Input) -> Expr {
        let mut bit = Expr::bit(false);
        for source in &input.sources {
            let tap = self.taps.iter().find(|tap| tap.register == source.register);
            let (tap, word) =
                (tap.expect("every source is tapped"), self.scope.register(source.register));
            let offered = match &source.shift {
                Shift::Fixed(count) => self.fixed(tap, *count),
                Shift::Variable(amount) => {
                    let wide = self.place.width() + 1;
                    let reach = self.place.clone().widened(wide) + amount.read().widened(wide);
                    let inside = pick(self.net, &amount.name, word, amount.read());
                    reach.less_than(word.width()).choose(inside, tap.sign.clone())
                }
            };
            bit = bit | (source.select.read() & offered);
        }
        if let Some(constant) = &input.constant {
            let word = Word::signed(constant.read(), 0);
            bit = bit | pick(self.net, &input.name, &word, self.place.clone());
        }
        self.net.wire(&input.name, bit)
    }

    fn adder(&mut self, feed: &Feed) -> Expr {
        self.net.comment(format!("The next bit of {}.", self.program.registers[feed.register]));
        let (first, rest) = feed.inputs.split_first().expect("a sum has a term");
        let mut total = self.input_bit(first).inverted_if(first.is_minus());
        for input in rest {
            let (name, bit) = (&input.name, self.input_bit(input));
            let carry = self.net.declare(format!("{name}_carry"), 1);
            // A borrow is the carry of the inverted total.
            let decisive = total.clone().inverted_if(input.is_minus());
            let next = (bit.clone() ^ carry.read()).choose(decisive, bit.clone());
            total = self.net.wire(format!("{name}_sum"), total ^ bit ^ carry.read());
            self.net.clocked(vec![Statement::assign(&carry, self.shifting.clone() & next)]);
        }
        total
    }
}

/// The bit of `word` at `index`.
fn pick(net: &mut Netlist, name: &str, word: &Word, index: Expr) -> Expr {
    net.wire(format!("{name}_bits"), word.window(0, 1 << index.width())).pick(index)
}
