//! `briggs table`.

use anyhow::{Context, ensure};
use briggs::dynamic::{CallError, Format};
use dashu_int::UBig;

use crate::argument::Notation;
use crate::format::Spelling;
use crate::rom::{Destination, Entry, MOST_ROWS, Table};
use crate::{literal, names, note, number, signature};

#[derive(clap::Args)]
pub struct Options {
    #[arg(value_parser = names::name(), ignore_case = true)]
    function: names::Name,
    /// The format of the argument. By default there is an entry for each of its bit patterns.
    #[arg(short, long)]
    format: Spelling,
    /// The format of the entries, if it differs.
    #[arg(long)]
    output_format: Option<Spelling>,
    /// The argument of the first entry. With --to alone, it is the least of the format.
    #[arg(long)]
    from: Option<String>,
    /// The argument of the last entry.
    #[arg(long)]
    to: Option<String>,
    /// The number of entries, at most 16,777,216: evenly spaced up to --to, or else consecutive.
    #[arg(long)]
    count: Option<u64>,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    #[command(flatten)]
    destination: Destination,
}

/// The arguments of a table: `rows` of them, evenly spaced from `first` to `last`.
///
/// Each end is a raw value less `origin`, modulo the word. From the least value that orders them by
/// size, and from 0 by address.
struct Grid {
    format: Format,
    origin: i128,
    first: u128,
    last: u128,
    rows: u64,
}

impl Grid {
    fn new(
        format: Format,
        from: Option<i128>,
        to: Option<i128>,
        count: Option<u64>,
    ) -> anyhow::Result<Self> {
        let origin = if from.or(to).is_some() { format.raw_limits().0 } else { 0 };
        let offset = |raw: i128| number::pattern(raw.wrapping_sub(origin), format);
        let (first, top) = (from.map_or(0, offset), number::pattern(-1, format));
        ensure!(count != Some(0), "--count must be at least 1");
        let last = match (to, count) {
            (Some(to), _) => offset(to),
            (None, None) => top,
            (None, Some(count)) => {
                first.checked_add((count - 1).into()).filter(|&last| last <= top).with_context(
                    || format!("{count} consecutive arguments run past the end of {format}"),
                )?
            }
        };
        let steps = first.abs_diff(last);
        ensure!(
            count.is_some() || steps < u128::from(MOST_ROWS),
            "{} entries are over the limit of {MOST_ROWS}; ask for fewer with --from, --to and --count",
            UBig::from(steps) + 1_u8
        );
        Ok(Self { format, origin, first, last, rows: count.unwrap_or_else(|| steps as u64 + 1) })
    }

    fn intervals(&self) -> u64 {
        (self.rows - 1).max(1)
    }

    /// The raw argument of an entry. The origin is even, so ties go to even here as they do there.
    fn argument(&self, index: u64) -> i128 {
        let sum =
            UBig::from(self.first) * (self.intervals() - index) + UBig::from(self.last) * index;
        let offset = literal::nearest(sum, &self.intervals().into());
        let offset = u128::try_from(offset).expect("it lies between the ends");
        self.format.wrap((offset as i128).wrapping_add(self.origin))
    }

    fn is_exact(&self) -> bool {
        self.first.abs_diff(self.last).is_multiple_of(self.intervals().into())
    }

    fn describe(&self, by_address: bool) -> String {
        let (format, last) = (self.format, self.rows - 1);
        if by_address {
            return format!("the {format} bit patterns x = 0..{last}");
        }
        let [from, to] = [0, last].map(|index| number::decimal(self.argument(index), format));
        format!("{} evenly spaced {format} values x from {from} to {to}", self.rows)
    }
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let function = options.function.resolve(1);
    let name = function.name();
    ensure!(
        function.arguments() == 1,
        "a table needs a function of one argument, and {name} takes {}",
        function.arguments()
    );
    let input = options.format.resolve();
    let format = options.output_format.as_ref().map_or(input, Spelling::resolve);
    let (_, unit) = signature::argument(function, 0, input);
    let end = |text: &Option<String>, option: &'static str| {
        text.as_ref()
            .map(|text| Notation::default().parse(text, input, unit))
            .transpose()
            .context(option)
    };
    let (from, to) = (end(&options.from, "--from")?, end(&options.to, "--to")?);
    let grid = Grid::new(input, from, to, options.count)?;

    let table = Table {
        title: format!("{name}(x) for {}", grid.describe(from.or(to).is_none())),
        name: &format!("{}_TABLE", name.to_ascii_uppercase()),
        // A function of two results names them first, as `sin_cos_turns` does.
        columns: &name.split('_').take(function.results()).collect::<Vec<_>>(),
        format,
        rows: grid.rows,
    };
    let mut undefined = 0;
    options.destination.write(&table, &mut |index| match function.evaluate(
        options.engine.into(),
        &[grid.argument(index)],
        input,
        format,
    ) {
        Ok(result) => Ok(Entry { parts: result.parts().to_vec(), saturated: result.saturated() }),
        Err(CallError::Undefined(_)) => {
            undefined += 1;
            Ok(Entry { parts: vec![0; function.results()], saturated: false })
        }
        Err(error) => Err(error.into()),
    })?;
    if undefined > 0 {
        let rows = grid.rows;
        note(format_args!(
            "{undefined} of {rows} entries are outside the domain of {name}, and are set to 0"
        ));
    }
    if !grid.is_exact() {
        note(format_args!(
            "the spacing is not exact in {input}, so each argument was rounded to it"
        ));
    }
    Ok(())
}
