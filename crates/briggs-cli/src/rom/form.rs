//! The text of each kind of table file.

use std::path::Path;

use briggs_formula::Format;
use dashu_int::UBig;

use super::order::Order;
use crate::number;

/// All that is known of a table before its entries.
pub struct Table<'a> {
    /// What it holds, in ASCII, for a comment.
    pub title: String,
    /// Its identifier, unless the user gives one.
    pub name: &'a str,
    /// The parts of an entry, named so that VHDL can take them as fields.
    pub columns: &'a [&'a str],
    pub format: Format,
    /// At least 1.
    pub rows: u64,
    pub order: Order,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Form {
    /// Rows of raw integers.
    Csv,
    /// A static array of raw integers.
    Rust,
    /// A static const array of raw integers, of at most 64 bits.
    C,
    /// One word a line, with the first part in the high bits, for Verilog's $readmemh.
    Hex,
    /// The same words as a Xilinx coefficient file.
    Coe,
    /// The same words as an Intel memory initialization file.
    Mif,
    /// A package with a constant array.
    Vhdl,
    /// A ROM module, which gives the word at an address one clock later.
    Verilog,
}

impl Form {
    /// The form that the extension of `path` promises.
    pub fn of_file(path: &Path) -> Option<Self> {
        Some(match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "rs" => Self::Rust,
            "c" | "h" => Self::C,
            "hex" | "mem" => Self::Hex,
            "coe" => Self::Coe,
            "mif" => Self::Mif,
            "vhd" | "vhdl" => Self::Vhdl,
            "v" | "sv" => Self::Verilog,
            _ => return None,
        })
    }
}

pub struct Writer<'a> {
    pub form: Form,
    pub table: &'a Table<'a>,
    pub name: &'a str,
}

impl Writer<'_> {
    pub fn header(&self) -> String {
        let (&Table { ref title, columns, format, rows, order, .. }, name) =
            (self.table, self.name);
        let order = if order == Order::BitReversed { ", in bit-reversed order" } else { "" };
        let title = format!("{title}{order}, as raw {format}");
        let (width, count) = (format.word().bits().next_power_of_two().max(8), columns.len());
        match self.form {
            Form::Csv => String::new(),
            Form::Hex => format!("// {title}\n"),
            Form::Coe => format!(
                "; {title}\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n"
            ),
            Form::Mif => format!(
                "-- {title}\nWIDTH = {};\nDEPTH = {rows};\nADDRESS_RADIX = HEX;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n",
                count * format.word().bits() as usize
            ),
            Form::Rust => {
                let integer =
                    format!("{}{width}", if format.word().is_signed() { 'i' } else { 'u' });
                let element = if count == 1 { integer } else { format!("[{integer}; {count}]") };
                let allow = match name.contains(char::is_lowercase) {
                    true => "#[allow(non_upper_case_globals)]\n",
                    false => "",
                };
                format!("/// `{title}`\n{allow}pub static {name}: [{element}; {rows}] = [\n")
            }
            Form::C => {
                let sign = if format.word().is_signed() { "" } else { "u" };
                let parts = if count == 1 { String::new() } else { format!("[{count}]") };
                format!(
                    "#include <stdint.h>\n\n/* {title} */\nstatic const {sign}int{width}_t {name}[{rows}]{parts} = {{\n"
                )
            }
            Form::Vhdl => format!(
                "-- {title}\nlibrary ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n\n\
                 package {name}_pkg is\n{}  type {name}_array is array (0 to {}) of {name}_entry;\n  \
                 constant {name} : {name}_array := (\n",
                self.vhdl_entry_type(),
                rows - 1
            ),
            Form::Verilog => self.verilog_header(&title),
        }
    }

    /// The bits of an address and of a word.
    fn verilog_widths(&self) -> (u32, usize) {
        let Table { columns, format, rows, .. } = *self.table;
        (rows.next_power_of_two().ilog2().max(1), columns.len() * format.word().bits() as usize)
    }

    /// A clocked `case` needs no initial values, so it serves an ASIC as well as an FPGA's block memory.
    fn verilog_header(&self, title: &str) -> String {
        let (&Table { columns, format, .. }, name) = (self.table, self.name);
        let (address, word) = self.verilog_widths();
        let (sign, contents) = match columns {
            [_] => (if format.word().is_signed() { "signed " } else { "" }, "the entry".into()),
            _ => ("", format!("{{{}}}", columns.join(", "))),
        };
        format!(
            "// {title}\n// One clock after an address, data is {contents}.\n`timescale 1ns / 1ps\n\n\
             /* verilator lint_off DECLFILENAME */\n\
             module {name} (\n  input wire clk,\n  input wire [{}:0] address,\n  output reg {sign}[{}:0] data\n);\n  \
             always @(posedge clk)\n    case (address)\n",
            address - 1,
            word - 1
        )
    }

    fn vhdl_entry_type(&self) -> String {
        let (&Table { columns, format, .. }, name) = (self.table, self.name);
        let sign = if format.word().is_signed() { "" } else { "un" };
        let word = format!("{sign}signed({} downto 0)", format.word().bits() - 1);
        match columns {
            [_] => format!("  subtype {name}_entry is {word};\n"),
            _ => format!(
                "  type {name}_entry is record\n    {} : {word};\n  end record;\n",
                columns.join(", ")
            ),
        }
    }

    pub fn row(&self, index: u64, parts: &[i128]) -> String {
        let is_last = index + 1 == self.table.rows;
        let list = |separator| {
            parts.iter().map(|&raw| self.literal(raw)).collect::<Vec<_>>().join(separator)
        };
        let entry = |open, close| match parts {
            [_] => list(""),
            _ => format!("{open}{}{close}", list(", ")),
        };
        match self.form {
            Form::Csv => list(","),
            Form::Rust => format!("    {},", entry('[', ']')),
            Form::C => format!("    {},", entry('{', '}')),
            Form::Hex => self.word(parts),
            Form::Coe => self.word(parts) + if is_last { ";" } else { "," },
            Form::Mif => format!("    {index:x} : {};", self.word(parts)),
            Form::Verilog => {
                let (address, word) = self.verilog_widths();
                format!("      {address}'d{index}: data <= {word}'h{};", self.word(parts))
            }
            // An aggregate of one element must name its index.
            Form::Vhdl if self.table.rows == 1 => format!("    0 => {}", entry('(', ')')),
            Form::Vhdl => format!("    {}{}", entry('(', ')'), if is_last { "" } else { "," }),
        }
    }

    pub fn footer(&self) -> &'static str {
        match self.form {
            Form::Csv | Form::Hex | Form::Coe => "",
            Form::Rust => "];\n",
            Form::C => "};\n",
            Form::Mif => "END;\n",
            Form::Verilog => {
                "      default: data <= 0;\n    endcase\nendmodule\n/* verilator lint_on DECLFILENAME */\n"
            }
            Form::Vhdl => "  );\nend package;\n",
        }
    }

    fn literal(&self, raw: i128) -> String {
        let format = self.table.format;
        match self.form {
            // C reads a minus sign as an operator, and 2^63 as no signed literal.
            Form::C if raw == i128::from(i64::MIN) => "INT64_MIN".into(),
            Form::C if raw > i128::from(i64::MAX) => format!("{raw}u"),
            // Before VHDL-2008, a hex literal has four bits for every digit.
            Form::Vhdl if format.word().bits().is_multiple_of(4) => {
                format!("x\"{}\"", number::hex(raw, format))
            }
            Form::Vhdl => {
                format!("\"{:01$b}\"", number::pattern(raw, format), format.word().bits() as usize)
            }
            _ => number::integer(raw, format).to_string(),
        }
    }

    /// The parts side by side, in hex.
    fn word(&self, parts: &[i128]) -> String {
        let (format, bits) = (self.table.format, self.table.format.word().bits() as usize);
        let packed = parts
            .iter()
            .fold(UBig::ZERO, |word, &raw| (word << bits) + number::pattern(raw, format));
        format!("{packed:00$x}", (parts.len() * bits).div_ceil(4))
    }
}
