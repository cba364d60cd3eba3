//! `briggs table`.

mod chart;
mod grid;

use std::path::PathBuf;

use anyhow::{Context, ensure};
use briggs_formula::{Error, Format, Formula, Rounding};
use clap::ValueEnum;
use clap::error::ErrorKind;
use grid::Grid;

use crate::argument::{Notation, Unit};
use crate::calculation::{self, LibraryCall, Results, Settings, UNDECIDED};
use crate::format::AnySpelling;
use crate::names::{self, Round, Subject};
use crate::rom::{Destination, Entry, Order, Table};
use crate::signature::Signature;
use crate::{note, output};

/// The undecided entries that a note names.
const MOST_NAMED: usize = 8;

#[derive(clap::Args)]
pub struct Options {
    /// A function, or a formula in the index i, the count n and the argument x, like '32767*sin(2*pi*i/n)'.
    #[arg(value_parser = names::subject())]
    function: Subject,
    /// The format of x. By default there is an entry for each of its bit patterns.
    #[arg(short, long)]
    format: Option<AnySpelling>,
    /// The format of the entries, if it differs.
    #[arg(long)]
    output_format: Option<AnySpelling>,
    /// The argument of the first entry. With --to alone, it is the least of the format.
    #[arg(long)]
    from: Option<String>,
    /// The argument of the last entry.
    #[arg(long)]
    to: Option<String>,
    /// The number of entries, at most 16,777,216: evenly spaced up to --to, or else consecutive.
    #[arg(long)]
    count: Option<u64>,
    /// How the entries are rounded.
    #[arg(long, default_value = "nearest", ignore_case = true)]
    round: Round,
    /// The order in which the entries are written.
    #[arg(long, default_value = "natural", ignore_case = true)]
    order: Order,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    /// Draw the entries and their rounding error in this file.
    #[arg(long)]
    svg: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

impl Options {
    fn has_x(&self) -> bool {
        match &self.function {
            Subject::Function(_) => true,
            Subject::Formula(formula) => formula.variables().iter().any(|name| name == "x"),
        }
    }

    /// Which options are needed depends on the formula, so clap cannot check them.
    pub fn check(&self) -> Result<(), clap::Error> {
        let cause = match self.format {
            _ if !self.has_x() && (self.from.is_some() || self.to.is_some()) => {
                "--from and --to give the range of x, which the formula does not have"
            }
            Some(_) => return Ok(()),
            None if self.has_x() => "--format is required, to give the format of the argument x",
            None if self.count.is_none() => "--count is required, to give the number of entries",
            None if self.output_format.is_none() => {
                "--output-format is required, to give the format of the entries"
            }
            None => return Ok(()),
        };
        Err(clap::Error::raw(ErrorKind::MissingRequiredArgument, cause))
    }

    fn grid(&self, input: Format, unit: Unit) -> anyhow::Result<Grid> {
        let end = |text: &Option<String>, option: &'static str| {
            text.as_ref()
                .map(|text| Notation::default().parse(text, input, unit))
                .transpose()
                .context(option)
        };
        Grid::new(input, end(&self.from, "--from")?, end(&self.to, "--to")?, self.count)
    }

    /// What the table holds, for a comment.
    fn title(&self, subject: &Subject, grid: Option<&Grid>, rows: u64) -> String {
        let (call, counts) = match subject {
            Subject::Function(function) => (format!("{}(x)", function.name()), false),
            Subject::Formula(formula) => (formula.to_string(), formula.variables() != ["x"]),
        };
        let indices = counts.then(|| format!("i = 0..{} of n = {rows}", rows - 1));
        let ranges: Vec<_> = indices.into_iter().chain(grid.map(Grid::describe)).collect();
        let rounding = self.round.to_possible_value().filter(|_| self.round != Round::Nearest);
        let rounding = rounding.map(|mode| format!(", rounded {}", mode.get_name()));
        format!("{call} for {}{}", ranges.join(" and "), rounding.unwrap_or_default())
    }
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let subject = options.function.resolve(1);
    let signature = Signature::of(&subject);
    let x = signature.names().iter().position(|name| name == "x").unwrap_or(0);
    let (name, unit) =
        (signature.name, signature.parameters.get(x).map_or(Unit::Plain, |x| x.unit));
    ensure!(
        signature.function.is_none() || signature.cells == 1,
        "a table needs a function of one argument, and {name} takes {}; a formula can give the others",
        signature.cells
    );
    ensure!(options.count != Some(0), "--count must be at least 1");
    let input = options.format.as_ref().map(AnySpelling::resolve);
    let format =
        options.output_format.as_ref().map(AnySpelling::resolve).or(input).context("no format")?;
    let grid = input.map(|input| options.grid(input, unit));
    let (rows, grid) = match (options.count, grid) {
        (Some(count), _) if !options.has_x() => (count, None),
        (_, grid) => {
            let grid = grid.context("no count")??;
            (grid.rows, options.has_x().then_some(grid))
        }
    };
    let (input, rounding) = (input.unwrap_or(format), options.round.into());
    let settings =
        Settings { input, angle: input, output: format, rounding, method: options.engine.into() };

    let library = LibraryCall::new(&subject, settings).zip(grid.as_ref());
    let formulas = match library {
        Some(_) if options.svg.is_none() => Vec::new(),
        _ => calculation::formulas(&subject)?,
    };
    let columns =
        formulas.iter().map(|formula| column(formula, rows, grid.as_ref(), format, rounding));
    let columns = columns.collect::<anyhow::Result<Vec<_>>>()?;
    let entry = |index| match library {
        Some((call, grid)) => call.evaluate(&[grid.argument(index)]),
        None => {
            let mut results = Results::default();
            columns
                .iter()
                .try_for_each(|column| column.entry(index).map(|part| results.push(part)))?;
            Ok(results)
        }
    };

    let identifier = signature.function.map_or("formula", |function| function.name());
    let table = Table {
        title: options.title(&subject, grid.as_ref(), rows),
        name: &format!("{}_TABLE", identifier.to_ascii_uppercase()),
        columns: &result_names(identifier, signature.results),
        format,
        rows,
        order: options.order,
    };
    let write_table = || write(&options.destination, &table, name, &entry);
    match &options.svg {
        None => write_table()?,
        Some(path) => {
            let is_shared =
                options.destination.path().is_some_and(|other| output::is_same_file(path, other));
            ensure!(!is_shared, "the picture would replace the table; give --svg another file");
            // The picture is opened first and closed last, so a failure spoils neither file.
            output::write(Some(path), |out| {
                let svg = chart::render(&table, &columns, grid.as_ref())?;
                write_table()?;
                Ok(out.write_all(svg.as_bytes())?)
            })?;
        }
    }
    if grid.as_ref().is_some_and(|grid| !grid.is_exact()) {
        note(format_args!(
            "the spacing is not exact in {input}, so each argument was rounded to it"
        ));
    }
    Ok(())
}

/// A function of two results may name them first, as `sin_cos_turns` does.
fn result_names(function: &str, count: usize) -> Vec<&str> {
    let names: Vec<_> = function.split('_').take(count).collect();
    let are_functions = names.iter().all(|name| briggs_formula::function_named(name).is_ok());
    if count == 1 || names.len() == count && are_functions {
        names
    } else {
        vec!["first", "second"]
    }
}

/// The entries of one formula.
fn column<'a>(
    formula: &'a Formula,
    rows: u64,
    grid: Option<&'a Grid>,
    output: Format,
    rounding: Rounding,
) -> anyhow::Result<briggs_formula::Table<'a>> {
    let column = match grid {
        Some(grid) => briggs_formula::Table::with_x(formula, rows, output, grid.format, |index| {
            grid.argument(index)
        }),
        None => briggs_formula::Table::new(formula, rows, output),
    };
    Ok(column?.rounding(rounding))
}

/// Writes the table of `name`, and tells of the entries that are outside its domain or undecided.
fn write(
    destination: &Destination,
    table: &Table,
    name: &str,
    entry: &dyn Fn(u64) -> Result<Results, Error>,
) -> anyhow::Result<()> {
    let (mut undefined, mut undecided, mut named) = (0, 0, Vec::new());
    destination.write(table, &mut |index| {
        let results = match entry(index) {
            Err(error @ (Error::Undefined(_) | Error::TakenForUndefined)) => {
                undefined += 1;
                let undecided = error == Error::TakenForUndefined;
                Results { parts: vec![0; table.columns.len()], saturated: false, undecided }
            }
            results => results.with_context(|| format!("entry {index}"))?,
        };
        if results.undecided {
            undecided += 1;
            named.extend((named.len() < MOST_NAMED).then(|| index.to_string()));
        }
        Ok(Entry { parts: results.parts, saturated: results.saturated })
    })?;
    if undefined > 0 {
        let rows = table.rows;
        note(format_args!(
            "{undefined} of {rows} entries are outside the domain of {name}, and are set to 0"
        ));
    }
    match (undecided, named.join(", ")) {
        (0, _) => {}
        (1, entry) => note(format_args!("entry {entry}: {UNDECIDED}")),
        (2..=MOST_NAMED, entries) => note(format_args!("entries {entries}: {UNDECIDED}")),
        (all, entries) => {
            note(format_args!("entries {entries} and {} more: {UNDECIDED}", all - MOST_NAMED))
        }
    }
    Ok(())
}
