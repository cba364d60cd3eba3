//! The `briggs` command.

mod argument;
mod calculation;
mod compare;
mod complex;
mod eval;
mod fit;
mod format;
mod hdl;
mod input;
mod literal;
mod names;
mod negatives;
mod number;
mod output;
mod plot;
mod progress;
mod rom;
mod signature;
mod table;
mod tally;
mod trace;
mod twiddles;
mod window;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

/// Correctly rounded fixed-point functions, lookup tables, and CORDIC and BKM step by step.
#[derive(Parser)]
#[command(name = "briggs", version)]
enum Command {
    /// Evaluate a function or a formula, once or for each line of a file.
    Eval(eval::Options),
    /// Write a lookup table of a formula, or of a function of one argument.
    Table(table::Options),
    /// Write a formula as a small function in C or Rust, right on every argument.
    Fit(fit::Options),
    /// Write a table of exp(-2πi k/n).
    Twiddles(twiddles::Options),
    /// Write a window, such as Hann's.
    Window(window::Options),
    /// Print each step of a CORDIC or BKM run.
    #[command(subcommand)]
    Trace(trace::Options),
    /// Show CORDIC beside BKM: error by step count, and time.
    Compare(compare::Options),
    /// Write a CORDIC, BKM or table core in Verilog, with a known error.
    Hdl(hdl::Options),
    /// Print a script that completes this command in a shell.
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

/// Writes a line to standard error. Nothing can be done if that is closed.
fn note(message: impl std::fmt::Display) {
    progress::suspend(|| _ = writeln!(io::stderr(), "briggs: {message}"));
}

fn print_completions(shell: Shell) -> anyhow::Result<()> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "briggs", &mut script);
    output::write(None, |out| Ok(out.write_all(&script)?))
}

/// Reads the command line. A word like `-exp(x)` is an option if it can be, and else a formula.
fn parse() -> Result<Command, clap::Error> {
    let grammar = Command::command();
    let words = negatives::protect(std::env::args_os(), &grammar);
    let mut command = Command::try_parse_from(&words);
    if command.as_ref().is_err_and(clap::Error::use_stderr)
        && let Some(words) = negatives::protect_formula(&words, &grammar)
    {
        command = Command::try_parse_from(&words);
    }
    if let Ok(Command::Table(options)) = &command {
        options.check()?;
    }
    command
}

fn main() -> ExitCode {
    let command = match parse() {
        Ok(command) => command,
        Err(error) => {
            let text = error.to_string().replace(number::MINUS, "-");
            let Some(cause) = text.strip_prefix("error: ") else { error.exit() };
            let lines: Vec<_> =
                cause.lines().take_while(|line| !line.is_empty()).map(str::trim).collect();
            note(lines.join(" "));
            return ExitCode::from(2);
        }
    };
    let outcome = match command {
        Command::Eval(options) => eval::run(&options),
        Command::Table(options) => table::run(&options),
        Command::Fit(options) => fit::run(&options),
        Command::Twiddles(options) => twiddles::run(&options),
        Command::Window(options) => window::run(&options),
        Command::Trace(options) => trace::run(&options),
        Command::Compare(options) => compare::run(&options),
        Command::Hdl(options) => hdl::run(&options),
        Command::Completions { shell } => print_completions(shell),
    };
    match outcome {
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_none_or(|error| error.kind() != ErrorKind::BrokenPipe) =>
        {
            note(format_args!("{error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
