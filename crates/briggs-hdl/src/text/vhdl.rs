//! A netlist as one entity of VHDL. Inside it, a bit is `std_logic` and anything wider is `unsigned`.

use super::page::{Language, Page};
use crate::netlist::{
    Assignment, Expr, Function, Item, Netlist, Operator, Port, Signal, Statement, Table,
};
use crate::program::Gate;

/// The operators that VHDL-93 lacks, a paragraph each. Unlike those of `numeric_std`, they do not
/// warn of the unknown bits that a register has before it is first loaded.
const HELPERS: &str = include_str!("helpers.vhd");

pub fn entity(name: &str, netlist: &Netlist) -> String {
    let ports = netlist.ports.iter().map(|Port { signal, is_input, is_vector }| {
        let vector = if *is_vector {
            format!("_vector({} downto 0)", signal.width - 1)
        } else {
            String::new()
        };
        format!("    {} : {} std_logic{vector}", signal.name, if *is_input { "in" } else { "out" })
    });
    let printer = Printer { ports: &netlist.ports };
    let [mut helpers, mut declarations, mut body] =
        [(); 3].map(|()| Page::new(Language::Vhdl, name));
    for table in &netlist.tables {
        match table.is_memory {
            true => printer.memory(&mut declarations, table),
            false => printer.table(&mut declarations, table),
        }
    }
    netlist.items.iter().for_each(|item| printer.item(&mut declarations, &mut body, item));

    for helper in HELPERS.split("\n\n") {
        let function = helper.split([' ', '(']).nth(1).expect("a helper has a name");
        let is_called = |page: &Page| {
            [format!("{function}("), format!("{function}_0(")]
                .iter()
                .any(|call| page.text.contains(call))
        };
        if is_called(&declarations) || is_called(&body) {
            helper.lines().for_each(|line| helpers.line(line));
            helpers.blank();
        }
    }
    format!(
        "library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity {name} is
  port (
{}
  );
end entity;

architecture {name}_rtl of {name} is
{}{}begin
{}end architecture;
",
        ports.collect::<Vec<_>>().join(";\n"),
        helpers.text,
        declarations.text,
        body.text,
    )
}

/// The type of a function's result, which has no range.
fn result_type(width: u32) -> &'static str {
    if width == 1 { "std_logic" } else { "unsigned" }
}

fn declaration(Signal { name, width }: &Signal) -> String {
    let range = if *width == 1 { String::new() } else { format!("({} downto 0)", width - 1) };
    format!("{name} : {}{range}", result_type(*width))
}

fn choices(keys: &[u32], width: u32) -> String {
    let (quote, width) = (if width == 1 { '\'' } else { '"' }, width as usize);
    let choices: Vec<_> = keys.iter().map(|key| format!("{quote}{key:0width$b}{quote}")).collect();
    format!("when {} =>", choices.join(" | "))
}

struct Printer<'a> {
    ports: &'a [Port],
}

impl Printer<'_> {
    fn is_vector_port(&self, signal: &Signal) -> bool {
        self.ports.iter().any(|port| port.is_vector && port.signal == *signal)
    }

    fn item(&self, declarations: &mut Page, body: &mut Page, item: &Item) {
        match item {
            Item::Comment(text) => {
                declarations.blank();
                body.blank();
                body.comment(text);
            }
            Item::Declare(signal, note) => {
                declarations.noted(&format!("signal {};", declaration(signal)), note);
            }
            Item::Wire(wire) => {
                declarations.line(&format!("signal {};", declaration(&wire.target)));
                self.assignment(body, wire, "<=");
            }
            Item::Drive(port) if self.is_vector_port(&port.target) => {
                body.line(&format!(
                    "{} <= std_logic_vector({});",
                    port.target.name,
                    self.expr(&port.value)
                ));
            }
            Item::Drive(port) => self.assignment(body, port, "<="),
            Item::Clocked(statements) => {
                body.block("process (aclk) begin", |page| {
                    page.block("if rising_edge(aclk) then", |page| {
                        self.statements(page, statements)
                    });
                    page.line("end if;");
                });
                body.line("end process;");
            }
            Item::Combinational(statements) => {
                let mut read = Vec::new();
                statements
                    .iter()
                    .for_each(|it| it.reads(&mut |signal, _, _| read.push(signal.name.clone())));
                read.sort_unstable();
                read.dedup();
                let head = format!("process ({}) begin", read.join(", "));
                body.block(&head, |page| self.statements(page, statements));
                body.line("end process;");
            }
            Item::Function(function) => self.function(declarations, function),
        }
    }

    fn assignment(
        &self,
        page: &mut Page,
        Assignment { target, value, note }: &Assignment,
        arrow: &str,
    ) {
        page.noted(&format!("{} {arrow} {};", target.name, self.expr(value)), note);
    }

    fn statements(&self, page: &mut Page, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Comment(text) => page.comment(text),
                Statement::Assign(assignment) => self.assignment(page, assignment, "<="),
                Statement::If(branches) => {
                    for (place, (condition, body)) in branches.iter().enumerate() {
                        let test = match condition {
                            Expr::Constant { value, .. } => format!("1 = {value}"),
                            Expr::Not(inner) => format!("{} = '0'", self.operand(inner)),
                            _ => format!("{} = '1'", self.operand(condition)),
                        };
                        let head = match (place, condition.known()) {
                            (0, _) => format!("if {test} then"),
                            (_, Some(1)) => "else".into(),
                            _ => format!("elsif {test} then"),
                        };
                        page.block(&head, |page| self.statements(page, body));
                    }
                    page.line("end if;");
                }
                Statement::Case(signal, rows) => {
                    page.block(&format!("case {} is", signal.name), |page| {
                        for (keys, body) in rows {
                            page.block(&choices(keys, signal.width), |page| {
                                self.statements(page, body)
                            });
                        }
                        page.line("when others => null;");
                    });
                    page.line("end case;");
                }
            }
        }
    }

    fn function(&self, page: &mut Page, Function { name, argument, body, value }: &Function) {
        let result = result_type(value.width());
        page.block(
            &format!("function {name}({}) return {result} is", declaration(argument)),
            |page| {
                for item in body {
                    if let Item::Wire(wire) = item {
                        page.line(&format!("variable {};", declaration(&wire.target)));
                    }
                }
            },
        );
        page.block("begin", |page| {
            for item in body {
                match item {
                    Item::Wire(wire) => self.assignment(page, wire, ":="),
                    Item::Comment(text) => page.comment(text),
                    _ => unreachable!("a function has only comments and wires"),
                }
            }
            page.line(&format!("return {};", self.expr(value)));
        });
        page.line("end function;");
    }

    fn memory(&self, page: &mut Page, Table { name, width, rows, .. }: &Table) {
        let (last, top) = (rows.len() - 1, width - 1);
        page.line(&format!("type {name}_rows is array (0 to {last}) of unsigned({top} downto 0);"));
        page.block(&format!("constant {name} : {name}_rows := ("), |page| {
            for (address, row) in rows.iter().enumerate() {
                let comma = if address < last { "," } else { "" };
                page.noted(&format!("{}{comma}", self.expr(&row.value)), &row.note);
            }
        });
        page.line(");");
        page.blank();
    }

    fn table(&self, page: &mut Page, Table { name, key_width, width, rows, .. }: &Table) {
        let key = declaration(&Signal { name: "key".into(), width: *key_width });
        page.line(&format!("function {name}({key}) return {} is", result_type(*width)));
        page.block("begin", |page| {
            page.block("case key is", |page| {
                for row in rows {
                    let choices = choices(&row.keys, *key_width);
                    page.noted(&format!("{choices} return {};", self.expr(&row.value)), &row.note);
                }
                page.line(&format!("when others => return {};", self.expr(&Expr::zero(*width))));
            });
            page.line("end case;");
        });
        page.line("end function;");
        page.blank();
    }

    /// `of`, in brackets if an operator beside it could take it apart.
    fn operand(&self, of: &Expr) -> String {
        let is_loose = of.is_sum() || matches!(of, Expr::Gate(..));
        if is_loose { format!("({})", self.expr(of)) } else { self.expr(of) }
    }

    fn list(&self, of: &[Expr], show: fn(&Self, &Expr) -> String, separator: &str) -> String {
        of.iter().map(|it| show(self, it)).collect::<Vec<_>>().join(separator)
    }

    fn slice(&self, signal: &Signal, low: u32, width: u32) -> String {
        let (name, is_port) = (&signal.name, self.is_vector_port(signal));
        let bits = match width {
            1 if is_port || signal.width > 1 => return format!("{name}({low})"),
            _ if width == signal.width => name.to_string(),
            _ => format!("{name}({} downto {low})", low + width - 1),
        };
        if is_port { format!("unsigned({bits})") } else { bits }
    }

    fn expr(&self, of: &Expr) -> String {
        let call = |name: &str, arguments: &[Expr]| {
            format!("{name}({})", self.list(arguments, Self::expr, ", "))
        };
        match of {
            Expr::Constant { value, width: 1 } => format!("'{value}'"),
            Expr::Constant { value, width } => format!("hex({width}, x\"{value:x}\")"),
            Expr::Slice { signal, low, width } => self.slice(signal, *low, *width),
            Expr::Join(pieces) => format!("unsigned'({})", self.list(pieces, Self::operand, " & ")),
            Expr::Repeat(bit, count) => format!("repeat({}, {count})", self.expr(bit)),
            Expr::Not(inner) => format!("not {}", self.operand(inner)),
            Expr::Gate(Gate::And, inputs) => self.list(inputs, Self::operand, " and "),
            Expr::Gate(Gate::Or, inputs) => self.list(inputs, Self::operand, " or "),
            Expr::Gate(Gate::Xor, inputs) => self.list(inputs, Self::operand, " xor "),
            Expr::All(bits) => format!("all_set({})", self.expr(bits)),
            Expr::Any(bits) => format!("any_set({})", self.expr(bits)),
            Expr::Binary(operator, pair) => {
                let left =
                    || if pair[0].is_sum() { self.expr(&pair[0]) } else { self.operand(&pair[0]) };
                match operator {
                    Operator::Plus => format!("{} + {}", left(), self.operand(&pair[1])),
                    Operator::Minus => format!("{} - {}", left(), self.operand(&pair[1])),
                    Operator::Times => call("product", &**pair),
                    Operator::Equal => call("equal", &**pair),
                    Operator::Less => call("less", &**pair),
                    Operator::ShiftRight => call("shifted", &**pair),
                    Operator::Pick => call("shifted", &**pair) + "(0)",
                }
            }
            Expr::Choose(parts) => {
                call(if of.width() == 1 { "choose_bit" } else { "choose" }, &**parts)
            }
            Expr::Call { name, argument, is_memory: true, .. } => {
                format!("{name}(address({}))", self.expr(argument))
            }
            Expr::Call { name, argument, .. } => format!("{name}({})", self.expr(argument)),
        }
    }
}
