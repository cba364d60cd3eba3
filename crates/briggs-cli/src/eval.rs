//! `briggs eval`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, anyhow, ensure};
use briggs::dynamic::{Format, Function, Output};

use crate::argument::{Notation, Unit};
use crate::format::Spelling;
use crate::input::Source;
use crate::input::looks_raw::{self, Suspicion};
use crate::progress::Progress;
use crate::{names, number, output, signature};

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
    #[arg(value_parser = names::name(), ignore_case = true)]
    function: names::Name,
    /// Like -1.5, pi/4 or 30deg, or raw bits like 0x18000. A complex number is two. With none, each line of input is a case.
    #[arg(conflicts_with_all = ["input", "columns", "skip"])]
    arguments: Vec<String>,
    /// The format of the arguments: I16F16, u8f8, q15, Q1.31, sfix16_En15, or any other of 2 to 128 bits.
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
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    notation: Notation,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

struct Evaluator<'a> {
    options: &'a Options,
    function: Function,
    /// The format and the unit of each argument.
    parameters: Vec<(Format, Unit)>,
    input: Format,
    output: Format,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let input = options.format.resolve();
    let output = options.output_format.as_ref().map_or(input, Spelling::resolve);
    let evaluator = |count| {
        let function = options.function.resolve(count);
        let parameters =
            (0..count).map(|index| signature::argument(function, index, input)).collect();
        Evaluator { options, function, parameters, input, output }
    };
    output::write(options.output.as_deref(), |out| {
        let texts: Vec<_> = options.arguments.iter().map(String::as_str).collect();
        if !texts.is_empty() {
            return evaluator(texts.len()).case(&texts, out);
        }
        let Some(mut cases) = options.source.open(options.function, options.notation, input)?
        else {
            return Ok(());
        };
        let evaluator = evaluator(cases.function().arguments());
        let (mut suspicion, mut progress) =
            (Suspicion::default(), Progress::new(None, options.output.as_deref()));
        while cases.advance(|texts| {
            evaluator.case(texts, out)?;
            if options.notation.raw.is_none() {
                texts.iter().for_each(|text| suspicion.observe(text, input));
            }
            progress.advance();
            Ok(())
        })? {
            // A test bench may be waiting for each answer before it asks again.
            if cases.is_drained() {
                out.flush()?;
            }
        }
        cases.conclude();
        suspicion.conclude();
        Ok(())
    })
}

impl Evaluator<'_> {
    fn parse(&self, text: &str, (format, unit): (Format, Unit)) -> anyhow::Result<i128> {
        let notation = self.options.notation;
        notation.parse(text, format, unit).map_err(|error| match notation {
            Notation { decimal_comma: false, raw: None } if text.contains(',') => {
                anyhow!("{error}, or pass --decimal-comma")
            }
            Notation { raw: None, .. } => anyhow!("{error}{}", looks_raw::hint(text, format)),
            _ => error,
        })
    }

    fn with_formats(&self, arguments: &[i128]) -> impl Iterator<Item = (i128, Format)> {
        arguments.iter().zip(&self.parameters).map(|(&raw, &(format, _))| (raw, format))
    }

    fn case(&self, texts: &[&str], out: &mut dyn Write) -> anyhow::Result<()> {
        let function = self.function;
        let parsed = texts.iter().zip(&self.parameters).map(|(text, &kind)| self.parse(text, kind));
        let arguments = parsed.collect::<anyhow::Result<Vec<_>>>()?;
        ensure!(
            arguments.len() == function.arguments(),
            signature::miscount(function, arguments.len())
        );
        let result = function
            .evaluate(self.options.engine.into(), &arguments, self.input, self.output)
            .with_context(|| {
                let decimal = |(raw, format)| number::decimal(raw, format).to_string();
                let values: Vec<_> = self.with_formats(&arguments).map(decimal).collect();
                format!("{}({})", function.name(), values.join(", "))
            })?;
        Ok(self.emit(&arguments, &result, out)?)
    }

    fn emit(&self, arguments: &[i128], result: &Output, out: &mut dyn Write) -> io::Result<()> {
        let results = result.parts().iter().map(|&raw| (raw, self.output));
        let words = self.with_formats(arguments).chain(results.clone());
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
