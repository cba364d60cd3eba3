//! `briggs eval`.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Context, anyhow, bail, ensure};
use briggs::dynamic::{Format, Function, Output};

use crate::format::Spelling;
use crate::input::{self, Lines};
use crate::{names, note, number, output};

/// A spreadsheet's `sep=` line, a title and column names.
const MOST_HEADINGS: usize = 3;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Emit {
    /// Each result in decimal, as a raw integer and in hex.
    Full,
    /// The raw arguments, the raw results, and 1 if they saturated or else 0.
    Csv,
    /// The arguments and results as hex words, for Verilog's $readmemh.
    Hex,
}

#[derive(clap::Args)]
pub struct Options {
    #[arg(value_parser = names::function(), ignore_case = true)]
    function: Function,
    /// Decimals, or raw bits like 0x18000. A complex number is two. With none, each line of input is a case.
    #[arg(conflicts_with = "input")]
    arguments: Vec<String>,
    /// The format of the arguments: I16F16, u8f8, q15, Q1.31, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I16F16")]
    format: Spelling,
    /// The format of the results, if it differs.
    #[arg(long)]
    output_format: Option<Spelling>,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    /// What to write for each case.
    #[arg(long, default_value = "full", ignore_case = true)]
    emit: Emit,
    /// Read cases from this file instead of standard input. A line has at most 4096 bytes.
    #[arg(short, long)]
    input: Option<PathBuf>,
    /// Read 1,5 as one and a half. Fields are then separated by semicolons, tabs or spaces.
    #[arg(long)]
    decimal_comma: bool,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

struct Evaluator<'a> {
    options: &'a Options,
    input: Format,
    output: Format,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let input = options.format.resolve();
    let output = options.output_format.as_ref().map_or(input, Spelling::resolve);
    let evaluator = Evaluator { options, input, output };
    output::write(options.output.as_deref(), |out| match &options.arguments[..] {
        [] => evaluator.stream(out),
        arguments => evaluator.case(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), out),
    })
}

impl Evaluator<'_> {
    fn open(&self) -> anyhow::Result<Lines> {
        if let Some(path) = self.options.input.as_ref().filter(|&path| path != "-") {
            return File::open(path)
                .and_then(Lines::new)
                .with_context(|| format!("cannot read {}", path.display()));
        }
        if io::stdin().is_terminal() {
            note("type one case a line; end with Ctrl-D");
        }
        Lines::new(io::stdin()).context("cannot read standard input")
    }

    fn stream(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let (mut lines, mut headings, mut any_case) = (self.open()?, Vec::new(), false);
        for number in 1_u64.. {
            // A test bench may be waiting for each answer before it asks again.
            if lines.is_drained() {
                out.flush()?;
            }
            let place = || format!("line {number}");
            let Some(line) = lines.next().with_context(place)? else { break };
            let fields = input::fields(&line, !self.options.decimal_comma);
            if fields.is_empty() {
                continue;
            }
            if !any_case && headings.len() < MOST_HEADINGS && input::is_heading(&fields) {
                headings.push((number, number::shown(line.trim())));
                continue;
            }
            let expected = self.options.function.arguments();
            let split_at_commas =
                fields.len() > expected || fields.iter().any(|field| field.contains(' '));
            if split_at_commas && !self.options.decimal_comma && line.contains(',') {
                let found =
                    self.miscount(fields.iter().flat_map(|field| field.split_whitespace()).count());
                bail!(
                    "line {number}: {found}; if '{}' has a decimal comma, pass --decimal-comma",
                    number::shown(line.trim())
                );
            }
            self.case(&fields, out).with_context(place)?;
            any_case = true;
        }
        for (number, text) in headings {
            ensure!(any_case, "line {number}: '{text}' is not a number, and no case follows it");
            note(format_args!("line {number} was skipped as a heading: {text}"));
        }
        Ok(())
    }

    fn miscount(&self, found: usize) -> String {
        let (name, expected) = (self.options.function.name(), self.options.function.arguments());
        format!(
            "{name} takes {expected} value{}, not {found}",
            if expected == 1 { "" } else { "s" }
        )
    }

    fn parse(&self, field: &str) -> anyhow::Result<i128> {
        if !self.options.decimal_comma {
            let hint = |error| {
                if field.contains(',') {
                    anyhow!("{error}, or pass --decimal-comma")
                } else {
                    error
                }
            };
            return number::parse(field, self.input).map_err(hint);
        }
        ensure!(
            !field.contains('.'),
            "'{}' has a point, which beside decimal commas may mark thousands",
            number::shown(field)
        );
        number::parse(&field.replacen(',', ".", 1), self.input)
    }

    fn case(&self, fields: &[&str], out: &mut dyn Write) -> anyhow::Result<()> {
        let function = self.options.function;
        let arguments =
            fields.iter().map(|field| self.parse(field)).collect::<anyhow::Result<Vec<_>>>()?;
        ensure!(arguments.len() == function.arguments(), self.miscount(arguments.len()));
        let result = function
            .evaluate(self.options.engine.into(), &arguments, self.input, self.output)
            .with_context(|| {
                let values: Vec<_> = arguments
                    .iter()
                    .map(|&raw| number::decimal(raw, self.input).to_string())
                    .collect();
                format!("{}({})", function.name(), values.join(", "))
            })?;
        Ok(self.emit(&arguments, &result, out)?)
    }

    fn emit(&self, arguments: &[i128], result: &Output, out: &mut dyn Write) -> io::Result<()> {
        let results = result.parts().iter().map(|&raw| (raw, self.output));
        let words = arguments.iter().map(|&raw| (raw, self.input)).chain(results.clone());
        match self.options.emit {
            Emit::Full => {
                for ((raw, format), gap) in results.zip(["", "\t"]) {
                    let (decimal, integer) =
                        (number::decimal(raw, format), number::integer(raw, format));
                    write!(out, "{gap}{decimal}\t{integer}\t0x{}", number::hex(raw, format))?;
                }
                writeln!(out, "{}", if result.saturated() { "\tsaturated" } else { "" })
            }
            Emit::Csv => {
                words.into_iter().try_for_each(|(raw, format)| {
                    write!(out, "{},", number::integer(raw, format))
                })?;
                writeln!(out, "{}", u8::from(result.saturated()))
            }
            Emit::Hex => {
                for (index, (raw, format)) in words.enumerate() {
                    write!(
                        out,
                        "{}{}",
                        if index == 0 { "" } else { " " },
                        number::hex(raw, format)
                    )?;
                }
                writeln!(out, "{}", if result.saturated() { " // saturated" } else { "" })
            }
        }
    }
}
