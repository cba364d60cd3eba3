//! The line that `eval` writes for a case.

use std::io::{self, Write};
use std::path::Path;

use briggs_formula::Format;

use crate::calculation::Results;
use crate::input::UNDEFINED;
use crate::rom::Form;
use crate::{note, number};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Emit {
    /// Each result in decimal, as a raw integer and in hex.
    Full,
    /// The raw arguments, the raw results, and 1 if they saturated or else 0.
    Csv,
    /// The arguments and results as hex words, for Verilog's $readmemh.
    Hex,
}

impl Emit {
    /// The form that the extension of `path` promises. This says so if it promises another.
    pub fn of_file(path: &Path) -> Self {
        let form = Form::of_file(path);
        if form == Some(Form::Hex) {
            return Self::Hex;
        } else if form.is_some()
            || path.extension().is_some_and(|name| name.eq_ignore_ascii_case("csv"))
        {
            note(format_args!(
                "{} gets values separated by tabs; --emit csv and --emit hex are the other forms",
                path.display()
            ));
        }
        Self::Full
    }
}

pub struct Writer<'a> {
    pub emit: Emit,
    /// The format of each argument.
    pub inputs: &'a [Format],
    pub output: Format,
    /// How many results a case has.
    pub results: usize,
}

impl Writer<'_> {
    /// Writes a case. One outside the domain has no results, and nothing that reads as one.
    pub fn write(
        &self,
        arguments: &[i128],
        results: Option<&Results>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (parts, missing) =
            results.map_or((&[][..], self.results), |results| (&results.parts, 0));
        let mark =
            results.map_or(Some(UNDEFINED), |results| results.saturated.then_some("saturated"));
        let parts = parts.iter().map(|&raw| (raw, self.output));
        let words = arguments.iter().copied().zip(self.inputs.iter().copied()).chain(parts.clone());
        let mut gap = "";
        match self.emit {
            Emit::Full => {
                for (raw, format) in parts {
                    let (decimal, integer) =
                        (number::decimal(raw, format), number::integer(raw, format));
                    write!(out, "{gap}{decimal}\t{integer}\t0x{}", number::hex(raw, format))?;
                    gap = "\t";
                }
                mark.map_or(Ok(()), |mark| write!(out, "{gap}{mark}"))?;
            }
            Emit::Csv => {
                for (raw, format) in words {
                    write!(out, "{},", number::integer(raw, format))?;
                }
                match results {
                    Some(results) => write!(out, "{}", u8::from(results.saturated))?,
                    None => write!(out, "{}{UNDEFINED}", ",".repeat(missing))?,
                }
            }
            Emit::Hex => {
                for (raw, format) in words {
                    write!(out, "{gap}{}", number::hex(raw, format))?;
                    gap = " ";
                }
                for _ in 0..missing {
                    write!(out, "{gap}{}", "x".repeat(number::hex_digits(self.output)))?;
                }
                mark.map_or(Ok(()), |mark| write!(out, " // {mark}"))?;
            }
        }
        writeln!(out)
    }
}
