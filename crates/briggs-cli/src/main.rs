//! The `briggs` command.

mod compare;
mod eval;
mod format;
mod input;
mod names;
mod number;
mod output;
mod plot;
mod trace;
mod twiddles;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

/// Correctly rounded fixed-point functions, twiddle tables, and CORDIC and BKM step by step.
#[derive(Parser)]
#[command(name = "briggs", version)]
enum Command {
    /// Evaluate a function, once or for each line of a file.
    Eval(eval::Options),
    /// Write a table of exp(-2πi k/n).
    Twiddles(twiddles::Options),
    /// Print each step of a CORDIC or BKM run.
    #[command(subcommand)]
    Trace(trace::Options),
    /// Show CORDIC beside BKM: error by step count, and time.
    Compare(compare::Options),
}

/// Writes a line to standard error. Nothing can be done if that is closed.
fn note(message: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "briggs: {message}");
}

/// No option begins with a digit or a point, so `-.5` and `-0x1f` get a true minus sign, which
/// keeps them from being read as options.
fn with_true_minus(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
            format!("{}{rest}", number::MINUS).into()
        }
        _ => argument,
    }
}

fn main() -> ExitCode {
    let command = match Command::try_parse_from(std::env::args_os().map(with_true_minus)) {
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
        Command::Twiddles(options) => twiddles::run(&options),
        Command::Trace(options) => trace::run(&options),
        Command::Compare(options) => compare::run(&options),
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
