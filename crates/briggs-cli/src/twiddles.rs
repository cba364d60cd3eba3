//! `briggs twiddles`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::ensure;
use briggs::dynamic::{self, Format};
use dashu_int::UBig;

use crate::format::Spelling;
use crate::{names, note, number, output};

const MOST_ROWS: u64 = 1 << 24;

/// The keywords of C and of Rust.
const KEYWORDS: &str = "_ Self abstract alignas alignof as async auto await become bool box break case char const constexpr \
    continue crate default do double dyn else enum extern false final float fn for gen goto if impl in inline int let long \
    loop macro match mod move mut nullptr override priv pub ref register restrict return self short signed sizeof static \
    static_assert struct super switch thread_local trait true try type typedef typeof union unsafe unsigned unsized use \
    virtual void volatile where while yield";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Emit {
    /// Rows of raw re,im.
    Csv,
    /// A static array of raw integers.
    Rust,
    /// A static const array of raw integers, of at most 64 bits.
    C,
    /// One word {re, im} a line, for Verilog's $readmemh.
    Hex,
    /// The same words as a Xilinx coefficient file.
    Coe,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    Re,
    Im,
}

#[derive(clap::Args)]
pub struct Options {
    /// The length of the transform: any number from 1 up.
    n: u64,
    /// I16F16, u8f8, q15, Q1.31, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I1F15")]
    format: Spelling,
    /// The kind of file.
    #[arg(long, default_value = "csv", ignore_case = true)]
    emit: Emit,
    /// exp(+2πi k/n), for the inverse transform.
    #[arg(long)]
    inverse: bool,
    /// Only the first entries, such as a half or an octant. A table has at most 16,777,216.
    #[arg(long)]
    count: Option<u64>,
    /// Only the real or only the imaginary parts.
    #[arg(long, ignore_case = true)]
    part: Option<Part>,
    /// The name of the array in C or Rust.
    #[arg(long, default_value = "TWIDDLES", value_parser = identifier)]
    name: String,
    /// Every engine gives the same bits.
    #[arg(short, long, default_value = "fast", ignore_case = true)]
    engine: names::Engine,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

fn identifier(name: &str) -> Result<String, &'static str> {
    let legal = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let reserved = KEYWORDS.split(' ').any(|keyword| keyword == name)
        || matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..]);
    match (legal, reserved) {
        (false, _) => {
            Err("that is not an identifier; use ASCII letters, digits and _, and no digit first")
        }
        (_, true) => {
            Err("that is a keyword or reserved in C or Rust, so it cannot be an identifier")
        }
        _ => Ok(name.into()),
    }
}

struct Table<'a> {
    options: &'a Options,
    format: Format,
    rows: u64,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (n, rows) = (options.n, options.count.unwrap_or(options.n));
    ensure!(n > 0, briggs::Error::ZeroLength);
    ensure!((1..=n).contains(&rows), "--count must be from 1 to the length, {n}");
    ensure!(
        rows <= MOST_ROWS,
        "{rows} entries are over the limit of {MOST_ROWS}; ask for fewer with --count"
    );
    let format = options.format.resolve();
    ensure!(
        options.emit != Emit::C || format.bits() <= 64,
        "C has no integer type for the {} bits of {format}",
        format.bits()
    );
    output::write(options.output.as_deref(), |out| Table { options, format, rows }.write(out))
}

impl Table<'_> {
    fn write(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let Options { n, inverse, part, engine, .. } = *self.options;
        let (limits, mut saturated) = (<[i128; 2]>::from(self.format.raw_limits()), 0);
        write!(out, "{}", self.header())?;
        for k in 0..self.rows {
            let twiddle =
                dynamic::twiddle(engine.into(), if inverse { n - k } else { k }, n, self.format)?;
            let parts = part.map_or(twiddle.parts(), |part| &twiddle.parts()[part as usize..][..1]);
            saturated +=
                u64::from(twiddle.saturated() && parts.iter().any(|raw| limits.contains(raw)));
            writeln!(out, "{}", self.row(parts, k + 1 == self.rows))?;
        }
        match self.options.emit {
            Emit::Rust => writeln!(out, "];")?,
            Emit::C => writeln!(out, "}};")?,
            _ => {}
        }
        out.flush()?;
        if saturated > 0 {
            note(format_args!("{saturated} of {} entries saturated in {}", self.rows, self.format));
        }
        Ok(())
    }

    fn header(&self) -> String {
        let (Options { n, inverse, part, name, emit, .. }, format, rows) =
            (self.options, self.format, self.rows);
        let parts = part.map_or("(re, im)", |part| ["re", "im"][part as usize]);
        let title = format!(
            "{parts} of exp({}2 pi i k/{n}) for k = 0..{}, as raw {format}",
            if *inverse { '+' } else { '-' },
            rows - 1
        );
        let width = format.bits().next_power_of_two().max(8);
        match emit {
            Emit::Csv => String::new(),
            Emit::Hex => format!("// {title}\n"),
            Emit::Coe => format!(
                "; {title}\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n"
            ),
            Emit::Rust => {
                let integer = format!("{}{width}", if format.is_signed() { 'i' } else { 'u' });
                let element = if part.is_some() { integer } else { format!("[{integer}; 2]") };
                let allow = if name.contains(char::is_lowercase) {
                    "#[allow(non_upper_case_globals)]\n"
                } else {
                    ""
                };
                format!("/// `{title}`\n{allow}pub static {name}: [{element}; {rows}] = [\n")
            }
            Emit::C => {
                let (sign, pair) = (
                    if format.is_signed() { "" } else { "u" },
                    if part.is_some() { "" } else { "[2]" },
                );
                format!(
                    "#include <stdint.h>\n\n/* {title} */\nstatic const {sign}int{width}_t {name}[{rows}]{pair} = {{\n"
                )
            }
        }
    }

    fn row(&self, parts: &[i128], is_last: bool) -> String {
        let (format, emit) = (self.format, self.options.emit);
        let literal = |&raw: &i128| match emit {
            // C reads a minus sign as an operator, and 2^63 as no signed literal.
            Emit::C if raw == i128::from(i64::MIN) => "INT64_MIN".into(),
            Emit::C if raw > i128::from(i64::MAX) => format!("{raw}u"),
            _ => number::integer(raw, format).to_string(),
        };
        let list = |separator: &str| parts.iter().map(literal).collect::<Vec<_>>().join(separator);
        let word = || {
            let packed = parts.iter().fold(UBig::ZERO, |word, &raw| {
                (word << format.bits() as usize) + number::pattern(raw, format)
            });
            format!("{packed:00$x}", (parts.len() * format.bits() as usize).div_ceil(4))
        };
        match emit {
            Emit::Csv => list(","),
            Emit::Rust | Emit::C if parts.len() == 1 => format!("    {},", list("")),
            Emit::Rust => format!("    [{}],", list(", ")),
            Emit::C => format!("    {{{}}},", list(", ")),
            Emit::Hex => word(),
            Emit::Coe => word() + if is_last { ";" } else { "," },
        }
    }
}
