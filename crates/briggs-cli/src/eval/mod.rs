//! `briggs eval`.

mod emit;

use std::borrow::Cow;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{anyhow, bail, ensure};
use briggs_formula::Error;
use emit::{Emit, Writer};

use crate::argument::Notation;
use crate::calculation::{Calculation, Settings, UNDECIDED};
use crate::format::AnySpelling;
use crate::input::Source;
use crate::input::looks_raw::{self, Suspicion};
use crate::names::{self, Round, Subject};
use crate::progress::Progress;
use crate::signature::Signature;
use crate::tally::Tally;
use crate::{complex, note, number, output};

#[derive(clap::Args)]
pub struct Options {
    /// A function, or a formula like 'x*tanh(softplus(x))', whose names are its arguments in order.
    #[arg(value_parser = names::subject())]
    function: Subject,
    /// Like -1.5, 2/3, pi/4, 30deg or 0.5+1.5i, or raw bits like 0x18000. With none, each line of input is a case.
    #[arg(conflicts_with_all = ["input", "columns", "skip"])]
    arguments: Vec<String>,
    /// The format of the arguments: I16F16, u8f8, q15, Q1.31, sfix16_En26, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I16F16")]
    format: AnySpelling,
    /// The format of the results, if it differs.
    #[arg(long)]
    output_format: Option<AnySpelling>,
    /// For rotate, rotate_turns and from_polar: the format of the angle, if it differs.
    #[arg(long)]
    angle_format: Option<AnySpelling>,
    /// How the results are rounded. Arguments are always rounded to nearest.
    #[arg(long, default_value = "nearest", ignore_case = true)]
    round: Round,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    /// What to write for each case [default: hex if --output ends in .hex or .mem, or else full].
    #[arg(long, ignore_case = true)]
    emit: Option<Emit>,
    /// Mark a case outside the domain as undefined, and go on.
    #[arg(long)]
    keep_going: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    notation: Notation,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

impl Options {
    fn settings(&self, signature: &Signature) -> anyhow::Result<Settings> {
        ensure!(
            self.angle_format.is_none() || signature.ends_with_angle(),
            "--angle-format is for the angle beside a vector, as in rotate, and {} has none",
            signature.name
        );
        let input = self.format.resolve();
        let or_input =
            |spelling: &Option<AnySpelling>| spelling.as_ref().map_or(input, AnySpelling::resolve);
        let (output, angle) = (or_input(&self.output_format), or_input(&self.angle_format));
        Ok(Settings {
            input,
            angle,
            output,
            rounding: self.round.into(),
            method: self.engine.into(),
        })
    }
}

struct Evaluator<'a> {
    options: &'a Options,
    settings: Settings,
    emit: Emit,
    calculation: Calculation,
    undefined: Tally,
    undecided: Tally,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let signature = Signature::of(&options.function);
    let settings = options.settings(&signature)?;
    let emit =
        options.emit.or_else(|| options.output.as_deref().map(Emit::of_file)).unwrap_or(Emit::Full);
    let evaluator = |count| {
        let calculation = Calculation::new(&options.function.resolve(count), settings)?;
        let (undefined, undecided) = Default::default();
        anyhow::Ok(Evaluator { options, settings, emit, calculation, undefined, undecided })
    };
    output::write(options.output.as_deref(), |out| {
        if !options.arguments.is_empty() || signature.cells == 0 {
            ensure!(!options.source.is_named(), "the formula has no names, so it reads no file");
            return evaluator(options.arguments.len())?.command_line(out);
        }
        let mut signatures: Vec<_> =
            options.function.meanings().iter().map(Signature::of).collect();
        signatures.extend(signature.with_complex_cells());
        let Some(mut cases) = options.source.open(&signatures, options.notation, settings.input)?
        else {
            let file = options.output.as_deref().filter(|&path| path != "-");
            if let Some(file) = file {
                bail!("the input has no cases, so {} is not written", file.display());
            }
            note("the input has no cases");
            return Ok(());
        };
        let notations = cases.notations.clone();
        let mut evaluator = evaluator(notations.len())?;
        let (mut suspicion, mut progress) =
            (Suspicion::default(), Progress::new(None, options.output.as_deref()));
        while cases.advance(&mut |line, texts| {
            evaluator.case(Some(line), texts, &notations, out)?;
            for (text, _) in
                texts.iter().zip(&notations).filter(|(_, notation)| notation.raw.is_none())
            {
                suspicion.observe(text, settings.input);
            }
            progress.advance();
            Ok(())
        })? {
            // A test bench may be waiting for each answer before it asks again.
            if cases.rows.is_drained() {
                out.flush()?;
            }
        }
        cases.conclude()?;
        suspicion.conclude();
        evaluator.conclude();
        Ok(())
    })
}

impl Evaluator<'_> {
    /// Evaluates the one case that the command line gives.
    fn command_line(mut self, out: &mut dyn Write) -> anyhow::Result<()> {
        let words: Vec<_> = self.options.arguments.iter().map(String::as_str).collect();
        let real = &self.calculation.signature;
        let complex = real
            .with_complex_cells()
            .filter(|_| words.iter().any(|word| complex::is_complex(word)));
        let signature = complex.as_ref().unwrap_or(real);
        ensure!(words.len() == signature.cells, signature.miscount(words.len()));
        let texts = signature.arguments(&words);
        self.case(None, &texts, &vec![self.options.notation; texts.len()], out)?;
        self.conclude();
        Ok(())
    }

    fn parse(&self, index: usize, text: &str, notation: Notation) -> anyhow::Result<i128> {
        let Calculation { signature, formats, .. } = &self.calculation;
        let (format, unit) = (formats[index], signature.parameters[index].unit);
        let shares_its_format = || {
            signature.ends_with_angle()
                && index + 1 == signature.cells
                && self.options.angle_format.is_none()
        };
        notation.parse(text, format, unit).map_err(|error| match notation {
            Notation { decimal_comma: false, raw: None, .. } if text.contains(',') => {
                anyhow!("{error}, or pass --decimal-comma")
            }
            Notation { raw: None, .. } if shares_its_format() => {
                anyhow!("{error}; --angle-format gives the angle a format of its own")
            }
            Notation { raw: None, angle: None, .. } => {
                anyhow!("{error}{}", looks_raw::hint(text, format))
            }
            _ => error,
        })
    }

    /// The call, for a message.
    fn describe(calculation: &Calculation, arguments: &[i128]) -> String {
        let Calculation { signature, formats, .. } = calculation;
        let value = |(index, &raw): (usize, &i128)| match number::decimal(raw, formats[index]) {
            value if signature.function.is_some() => value.to_string(),
            value => format!("{} = {value}", signature.names()[index]),
        };
        let values = arguments.iter().enumerate().map(value).collect::<Vec<_>>().join(", ");
        match signature.function {
            Some(_) => format!("{}({values})", signature.name),
            None if arguments.is_empty() => signature.name.into(),
            None => format!("{} at {values}", signature.name),
        }
    }

    fn case(
        &mut self,
        line: Option<u64>,
        texts: &[Cow<str>],
        notations: &[Notation],
        out: &mut dyn Write,
    ) -> anyhow::Result<()> {
        let parsed =
            texts.iter().enumerate().map(|(index, text)| self.parse(index, text, notations[index]));
        let arguments = parsed.collect::<anyhow::Result<Vec<_>>>()?;
        let calculation = &self.calculation;
        let call = || Self::describe(calculation, &arguments);
        let placed = || line.map_or_else(call, |line| format!("line {line}, {}", call()));
        let outcome = calculation.evaluate(&arguments);
        if outcome
            .as_ref()
            .map_or_else(|&error| error == Error::TakenForUndefined, |found| found.undecided)
        {
            self.undecided.add(&placed);
        }
        let results = match outcome {
            Ok(results) => Some(results),
            Err(Error::Undefined(_) | Error::TakenForUndefined) if self.options.keep_going => {
                self.undefined.add(&placed);
                None
            }
            Err(error) => return Err(anyhow!(error).context(call())),
        };
        let (inputs, output) = (&calculation.formats, self.settings.output);
        let writer =
            Writer { emit: self.emit, inputs, output, results: calculation.signature.results };
        Ok(writer.write(&arguments, results.as_ref(), out)?)
    }

    fn conclude(&self) {
        self.undefined.conclude("outside the domain, and marked as undefined");
        self.undecided.conclude(UNDECIDED);
    }
}
