//! `briggs fit`.

mod chart;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use briggs_fit::source::{Error, Fitted, Language, Progress, Request, Rounding};
use indicatif::{ProgressBar, ProgressStyle};

use crate::argument::{Notation, Unit};
use crate::calculation::{self, UNDECIDED};
use crate::format::AnySpelling;
use crate::names::{self, Subject};
use crate::rom::{Form, identifier};
use crate::signature::Signature;
use crate::{note, output};

/// Tables beyond this many bytes are worth a note, as few microcontrollers have the room.
const LARGE: usize = 1 << 15;

#[derive(clap::Args)]
pub struct Options {
    /// A function of one argument, or a formula in x, like 'x*tanh(softplus(x))'.
    #[arg(value_parser = names::subject())]
    function: Subject,
    /// The format of x, of up to 64 bits.
    #[arg(short, long)]
    format: AnySpelling,
    /// The format of the result, if it differs.
    #[arg(long)]
    output_format: Option<AnySpelling>,
    /// The least argument. One below it gives the value there.
    #[arg(long)]
    from: Option<String>,
    /// The greatest argument, likewise. There may be 16,777,216 in all.
    #[arg(long)]
    to: Option<String>,
    /// How near each result is to the exact value.
    #[arg(long, default_value = "nearest", ignore_case = true)]
    rounding: Nearness,
    /// The name of the function, by default one like tanh_i4f12.
    #[arg(long, value_parser = identifier::parse)]
    name: Option<String>,
    /// The kind of file. Without this the extension of --output decides, or else it is a header.
    #[arg(long, ignore_case = true)]
    emit: Option<Emit>,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// Draw the function, its segments and the error of every argument in this file.
    #[arg(long)]
    svg: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Nearness {
    /// The nearest, with ties to even, as in a table.
    Nearest,
    /// Within less than 1 ULP, and monotonic wherever the function is. It is smaller.
    Faithful,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Emit {
    /// A static inline function in C99, as for .h
    Header,
    /// A function in C99 with external linkage, as for .c
    C,
    /// A pub const fn, as for .rs
    Rust,
}

impl Options {
    fn language(&self) -> anyhow::Result<Language> {
        let extension = self.output.as_deref().and_then(Path::extension).unwrap_or_default();
        Ok(match (self.emit, &*extension.to_string_lossy().to_ascii_lowercase()) {
            (Some(Emit::Header), _) | (None, "" | "h" | "hh" | "hpp") => Language::Header,
            (Some(Emit::C), _) | (None, "c" | "cc" | "cpp") => Language::C,
            (Some(Emit::Rust), _) | (None, "rs") => Language::Rust,
            (None, other) => {
                bail!("fit writes .h, .c and .rs files; for .{other}, choose one with --emit")
            }
        })
    }

    fn request(&self, subject: &Subject, signature: &Signature) -> anyhow::Result<Request> {
        ensure!(
            signature.function.is_none() || (signature.cells, signature.results) == (1, 1),
            "fit needs a function of one argument and one result, which {} is not; write a formula in x, like 'sin(2*pi*x)'",
            signature.name
        );
        let input = self.format.resolve();
        let mut request = Request::new(calculation::formulas(subject)?.remove(0), input);
        request.output = self.output_format.as_ref().map_or(input, AnySpelling::resolve);
        request.rounding = match self.rounding {
            Nearness::Nearest => Rounding::Nearest,
            Nearness::Faithful => Rounding::Faithful,
        };
        let unit = signature.parameters.first().map_or(Unit::Plain, |x| x.unit);
        let end = |text: &Option<String>, option: &'static str, default: i128| match text {
            Some(text) => Notation::default().parse(text, input, unit).context(option),
            None => Ok(default),
        };
        let (least, greatest) = input.word().raw_limits();
        request.arguments = end(&self.from, "--from", least)?..=end(&self.to, "--to", greatest)?;
        Ok(request)
    }
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (subject, language) = (options.function.resolve(1), options.language()?);
    let signature = Signature::of(&subject);
    let request = options.request(&subject, &signature)?;
    let name = options.name.clone().unwrap_or_else(|| {
        let stem = signature.function.map_or("formula", |function| function.name());
        format!("{stem}_{}", request.input).to_ascii_lowercase()
    });
    identifier::check(&name, if language == Language::Rust { Form::Rust } else { Form::C })?;
    if language != Language::Rust
        && let Some(clash) = identifier::clash(&name)
    {
        anyhow::bail!("{clash}; try {name}_fit");
    }
    let (path, svg) = (options.output.as_deref(), options.svg.as_deref());
    ensure!(
        !svg.is_some_and(|svg| output::is_same_file(path.unwrap_or(Path::new("-")), svg)),
        "the picture would replace the function; give --svg another file"
    );
    // The files are opened before the long work, and the picture is closed last, so that a bad path
    // is told at once and a failure spoils neither.
    let write_source = |picture: Option<&mut dyn std::io::Write>| {
        output::write(path, |out| {
            let fitted = fit(&request)?;
            if let Some(picture) = picture {
                picture.write_all(chart::render(&request, &fitted)?.as_bytes())?;
            }
            out.write_all(fitted.source(language, &name).as_bytes())?;
            report(&request, &fitted, signature.name);
            Ok(())
        })
    };
    match svg {
        Some(svg) => output::write(Some(svg), |picture| write_source(Some(picture))),
        None => write_source(None),
    }
}

/// Shows a bar on a terminal, unless the work is short.
fn fit(request: &Request) -> anyhow::Result<Fitted> {
    let (mut bar, due) = (None, Instant::now() + Duration::from_secs(1));
    let fitted = request.fit(&mut |stage, share| {
        if Instant::now() < due {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%");
            ProgressBar::new(1000).with_style(style.expect("the template is well formed"))
        });
        bar.set_message(match stage {
            Progress::Evaluating => "evaluating every argument:",
            _ => "fitting:",
        });
        bar.set_position((share * 1000.0) as u64);
    });
    bar.inspect(ProgressBar::finish_and_clear);
    match fitted {
        Err(error @ Error::TooManyArguments(_)) => {
            bail!("{error}; pick a range with --from and --to")
        }
        Err(Error::Range) => bail!("--from is above --to"),
        fitted => Ok(fitted?),
    }
}

/// Tells of what the user may not expect.
fn report(request: &Request, fitted: &Fitted, name: &str) {
    let (count, bytes) = (fitted.errors.len(), fitted.table_bytes());
    if fitted.saturated > 0 {
        note(format_args!(
            "{} of {count} results saturated in {}",
            fitted.saturated, request.output
        ));
    }
    if fitted.undefined > 0 {
        let undefined = fitted.undefined;
        note(format_args!(
            "{undefined} of {count} arguments are outside the domain of {name}, and give 0"
        ));
    }
    if fitted.undecided > 0 {
        note(format_args!("for {} of {count} arguments, {UNDECIDED}", fitted.undecided));
    }
    if bytes > LARGE {
        let faithful =
            if request.rounding == Rounding::Nearest { "--rounding faithful, " } else { "" };
        note(format_args!(
            "the tables take {bytes} bytes; {faithful}a narrower range or fewer bits of result may take less"
        ));
    }
}
