//! A netlist as one module of Verilog-2005.

use std::collections::HashMap;

use super::page::{Language, Page};
use crate::netlist::{
    Assignment, Expr, Function, Item, Netlist, Operator, Signal, Statement, Table,
};
use crate::program::Gate;

pub fn module(name: &str, netlist: &Netlist) -> String {
    let ports = netlist.ports.iter().map(|port| {
        let direction = if port.is_input { "input" } else { "output" };
        let range =
            if port.is_vector { format!("[{}:0] ", port.signal.width - 1) } else { String::new() };
        format!("  {direction} wire {range}{}", port.signal.name)
    });
    let mut page = Page::new(Language::Verilog, name);
    for memory in netlist.tables.iter().filter(|table| table.is_memory) {
        let Table { name, width, rows, .. } = memory;
        let range = format!("[{}:0] {name} [0:{}]", width - 1, rows.len() - 1);
        page.line(&format!("(* rom_style = \"block\" *) reg {range};"));
    }
    netlist.items.iter().for_each(|it| item(&mut page, it));
    let inputs = netlist.ports.iter().filter(|port| port.is_input).map(|port| &port.signal);
    if let Some(unread) = unread_bits(inputs.collect(), &netlist.items, None) {
        page.blank();
        page.comment(UNREAD);
        page.line(&format!("wire unused = {unread};"));
    }
    // Tables go at the end, so that they do not break up the logic.
    netlist.tables.iter().for_each(|it| table(&mut page, it));
    // Lint objects to a file that is not named after its module.
    format!(
        "`timescale 1ns / 1ps

/* verilator lint_off DECLFILENAME */
module {name} (
{}
);
  /* verilator lint_on DECLFILENAME */

{}endmodule
",
        ports.collect::<Vec<_>>().join(",\n"),
        page.text,
    )
}

/// The name of a signal after its range.
fn declaration(Signal { name, width }: &Signal) -> String {
    if *width == 1 { name.to_string() } else { format!("[{}:0] {name}", width - 1) }
}

fn item(page: &mut Page, item: &Item) {
    match item {
        Item::Comment(text) => {
            page.blank();
            page.comment(text);
        }
        Item::Declare(signal, note) => page.noted(&format!("reg {};", declaration(signal)), note),
        Item::Wire(Assignment { target, value, note }) => {
            page.noted(&format!("wire {} = {};", declaration(target), expr(value)), note);
        }
        Item::Drive(Assignment { target, value, .. }) => {
            page.line(&format!("assign {} = {};", target.name, expr(value)));
        }
        Item::Clocked(body) => governed(page, "always @(posedge aclk)", body, "<="),
        Item::Combinational(body) => governed(page, "always @*", body, "="),
        Item::Function(it) => function(page, it),
    }
}

/// `head`, and then `body` as one statement. `arrow` is the kind of assignment.
fn governed(page: &mut Page, head: &str, body: &[Statement], arrow: &str) {
    match body {
        [Statement::Assign(Assignment { target, value, note })] => {
            page.noted(&format!("{head} {} {arrow} {};", target.name, expr(value)), note);
        }
        [Statement::If(branches)] if branches.len() == 1 && head.starts_with("always") => {
            governed(page, &format!("{head} if ({})", expr(&branches[0].0)), &branches[0].1, arrow);
        }
        _ => {
            page.block(&format!("{head} begin"), |page| {
                body.iter().for_each(|it| statement(page, it, arrow));
            });
            page.line("end");
        }
    }
}

fn statement(page: &mut Page, statement: &Statement, arrow: &str) {
    match statement {
        Statement::Comment(text) => page.comment(text),
        Statement::Assign(Assignment { target, value, note }) => {
            page.noted(&format!("{} {arrow} {};", target.name, expr(value)), note);
        }
        Statement::If(branches) => {
            for (place, (condition, body)) in branches.iter().enumerate() {
                let head = match (place, condition.known()) {
                    (0, _) => format!("if ({})", expr(condition)),
                    (_, Some(1)) => "else".into(),
                    _ => format!("else if ({})", expr(condition)),
                };
                governed(page, &head, body, arrow);
            }
        }
        Statement::Case(signal, rows) => {
            page.block(&format!("case ({})", signal.name), |page| {
                for (keys, body) in rows {
                    governed(page, &labels(keys, signal.width), body, arrow);
                }
                page.line("default: ;");
            });
            page.line("endcase");
        }
    }
}

fn labels(keys: &[u32], width: u32) -> String {
    let labels: Vec<_> = keys.iter().map(|&key| expr(&Expr::constant(key.into(), width))).collect();
    labels.join(", ") + ":"
}

fn function(page: &mut Page, Function { name, argument, body, value }: &Function) {
    let result = Signal { name: name.clone(), width: value.width() };
    let unread = unread_bits(vec![argument], body, Some(value));
    let head = format!("function {}(input {});", declaration(&result), declaration(argument));
    page.block(&head, |page| {
        for wire in body {
            if let Item::Wire(wire) = wire {
                page.line(&format!("reg {};", declaration(&wire.target)));
            }
        }
        unread.iter().for_each(|_| page.line("reg unused_bits;"));
        page.block("begin", |page| {
            for part in body {
                match part {
                    Item::Wire(wire) => statement(page, &Statement::Assign(wire.clone()), "="),
                    comment => item(page, comment),
                }
            }
            page.blank();
            page.line(&format!("{name} = {};", expr(value)));
            unread
                .iter()
                .for_each(|unread| page.noted(&format!("unused_bits = {unread};"), UNREAD));
        });
        page.line("end");
    });
    page.line("endfunction");
}

fn table(page: &mut Page, Table { name, key_width, width, rows, is_memory }: &Table) {
    let result = declaration(&Signal { name: name.clone(), width: *width });
    page.blank();
    if *is_memory {
        page.block("initial begin", |page| {
            for (address, row) in rows.iter().enumerate() {
                page.noted(&format!("{name}[{address}] = {};", expr(&row.value)), &row.note);
            }
        });
        return page.line("end");
    }
    page.block(&format!("function {result}(input [{}:0] key);", key_width - 1), |page| {
        page.block("case (key)", |page| {
            for row in rows {
                let labels = labels(&row.keys, *key_width);
                page.noted(&format!("{labels} {name} = {};", expr(&row.value)), &row.note);
            }
            if rows.iter().map(|row| row.keys.len()).sum::<usize>() < 1 << key_width {
                page.line(&format!("default: {name} = {};", expr(&Expr::zero(*width))));
            }
        });
        page.line("endcase");
    });
    page.line("endfunction");
}

const UNREAD: &str = "Padding, and bits that shifts and rounding drop.";

/// Gathers the bits that nothing reads of `signals` and of what `items` declare, so that lint needs
/// no waiver. `result` is read too.
fn unread_bits<'a>(
    mut signals: Vec<&'a Signal>,
    items: &'a [Item],
    result: Option<&Expr>,
) -> Option<String> {
    let mut read: HashMap<_, Vec<bool>> = HashMap::new();
    let mut visit = |signal: &Signal, low: u32, width: u32| {
        let bits =
            read.entry(signal.name.clone()).or_insert_with(|| vec![false; signal.width as usize]);
        bits[low as usize..][..width as usize].fill(true);
    };
    result.inspect(|result| result.reads(&mut visit));
    for item in items {
        match item {
            Item::Declare(signal, _) => signals.push(signal),
            Item::Wire(wire) => {
                signals.push(&wire.target);
                wire.value.reads(&mut visit);
            }
            Item::Drive(port) => port.value.reads(&mut visit),
            Item::Clocked(body) | Item::Combinational(body) => {
                body.iter().for_each(|statement| statement.reads(&mut visit));
            }
            Item::Comment(_) | Item::Function(_) => {}
        }
    }
    if items.iter().any(|item| matches!(item, Item::Clocked(_))) {
        signals.retain(|signal| &*signal.name != "aclk");
    }
    let mut unread = Vec::new();
    for signal in signals {
        let (bits, mut low) =
            (read.remove(&signal.name).unwrap_or(vec![false; signal.width as usize]), 0);
        for run in bits.chunk_by(bool::eq) {
            unread.extend((!run[0]).then(|| expr(&signal.read().slice(low, run.len() as u32))));
            low += run.len() as u32;
        }
    }
    (!unread.is_empty()).then(|| format!("&{{1'b0, {}}}", unread.join(", ")))
}

/// `of`, in brackets if an operator beside it could take it apart.
fn operand(of: &Expr) -> String {
    match of {
        Expr::Binary(Operator::Pick, _) => expr(of),
        Expr::Gate(..) | Expr::Binary(..) | Expr::Choose(_) | Expr::All(_) | Expr::Any(_) => {
            format!("({})", expr(of))
        }
        _ => expr(of),
    }
}

fn expr(of: &Expr) -> String {
    let is_bit = of.width() == 1;
    match of {
        Expr::Constant { value, width: 1 } => format!("1'b{value}"),
        Expr::Constant { value, width: width @ ..8 } => format!("{width}'d{value}"),
        Expr::Constant { value, width } => format!("{width}'h{value:x}"),
        Expr::Slice { signal, width, .. } if *width == signal.width => signal.name.to_string(),
        Expr::Slice { signal, low, width: 1 } => format!("{}[{low}]", signal.name),
        Expr::Slice { signal, low, width } => format!("{}[{}:{low}]", signal.name, low + width - 1),
        Expr::Join(pieces) => {
            format!("{{{}}}", pieces.iter().map(expr).collect::<Vec<_>>().join(", "))
        }
        Expr::Repeat(bit, count) => format!("{{{count}{{{}}}}}", expr(bit)),
        Expr::Not(inner) => format!("{}{}", if is_bit { "!" } else { "~" }, operand(inner)),
        Expr::Gate(gate, inputs) => {
            let symbol = match (gate, is_bit) {
                (Gate::And, true) => " && ",
                (Gate::And, false) => " & ",
                (Gate::Or, true) => " || ",
                (Gate::Or, false) => " | ",
                (Gate::Xor, _) => " ^ ",
            };
            inputs.iter().map(operand).collect::<Vec<_>>().join(symbol)
        }
        Expr::All(bits) => format!("&{}", operand(bits)),
        Expr::Any(bits) => format!("|{}", operand(bits)),
        Expr::Binary(operator, pair) => {
            let left = if pair[0].is_sum() { expr(&pair[0]) } else { operand(&pair[0]) };
            let right = operand(&pair[1]);
            match operator {
                Operator::Plus => format!("{left} + {right}"),
                Operator::Minus => format!("{left} - {right}"),
                Operator::Times => format!("$signed({left}) * $signed({right})"),
                Operator::Equal => format!("{left} == {right}"),
                Operator::Less => format!("{left} < {right}"),
                Operator::ShiftRight => format!("$signed({left}) >>> {right}"),
                Operator::Pick => format!("{left}[{right}]"),
            }
        }
        Expr::Choose(parts) => {
            let no = if matches!(parts[2], Expr::Choose(_)) {
                expr(&parts[2])
            } else {
                operand(&parts[2])
            };
            format!("{} ? {} : {no}", operand(&parts[0]), operand(&parts[1]))
        }
        Expr::Call { name, argument, is_memory: true, .. } => format!("{name}[{}]", expr(argument)),
        Expr::Call { name, argument, .. } => format!("{name}({})", expr(argument)),
    }
}
