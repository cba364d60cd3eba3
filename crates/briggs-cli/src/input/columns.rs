//! Decides which column holds which argument.

use anyhow::bail;

use super::cell::{self, Kind, UNDEFINED};
use super::heading::{Heading, are_distinct, find, find_within, listed, plain, words};
use super::layout::{Layout, Shape, numeric_width};
use super::row::Row;
use crate::argument::{Notation, Raw};
use crate::complex;
use crate::number::shown;
use crate::signature::Signature;

/// First columns that count the rows, and so are no argument unless the user says so.
const COUNTERS: [&str; 8] = ["", "t", "time", "timestamp", "date", "index", "sample", "row"];

/// The units that may follow `time` in such a name, as in `time_ms`.
const TIME_UNITS: [&str; 6] = ["s", "sec", "ms", "us", "µs", "ns"];

/// Words that make a title of `time`.
const TITLE_WORDS: [&str; 3] = ["series", "domain", "stamp"];

/// What stands beside `id` when that is a current, and no row's number.
const BESIDE_CURRENT: [&str; 6] = ["iq", "vd", "vq", "ud", "vds", "vgs"];

/// What the user asked for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub signature: &'a Signature,
    /// A name or a number for each argument, or nothing.
    pub chosen: &'a [String],
    pub notation: Notation,
}

impl<'a> Request<'a> {
    /// Whether `row` may be a case. Cells are taken for complex only if one is written so.
    pub fn suits(self, row: &Row) -> bool {
        !self.signature.has_complex_cells()
            || row.cells.iter().any(|text| complex::is_complex(text))
    }

    /// Settles the layout from the first case and the lines above it.
    pub fn layout(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout<'a>> {
        match self.by_name(headings, first)? {
            Some(layout) => Ok(layout),
            None if self.chosen.is_empty() => self.by_position(headings, first),
            None => self.by_number(headings, first),
        }
    }

    fn with(self, picks: Vec<usize>, shape: Shape, heading: Option<u64>) -> Layout<'a> {
        Layout {
            signature: self.signature,
            picks,
            shape,
            decimal_comma: self.notation.decimal_comma,
            heading,
        }
    }

    /// The layout of the last heading that names every argument, if there is one.
    pub fn by_name(self, headings: &[Heading], row: &Row) -> anyhow::Result<Option<Layout<'a>>> {
        let chosen = [self.chosen.to_vec()];
        let spellings = match self.chosen {
            [] => &self.signature.spellings[..],
            all if all.iter().all(|text| numbered(text).is_some()) => &[],
            _ => &chosen,
        };
        for heading in headings.iter().rev() {
            let Some((names, shape)) = heading.over(row, self.signature.cells) else {
                continue;
            };
            for spelling in spellings {
                let column = |wanted: &String| {
                    numbered(wanted).map_or_else(|| find(&names, wanted), |column| Ok(Some(column)))
                };
                // A name that occurs twice matters only if all the others occur.
                let found: Option<Vec<_>> =
                    spelling.iter().map(|name| column(name).transpose()).collect();
                if let Some(found) = found {
                    let picks: Vec<_> = found.into_iter().collect::<anyhow::Result<_>>()?;
                    // A formula's v and V both match a column v loosely.
                    if !self.chosen.is_empty() || are_distinct(&picks) {
                        return Ok(Some(self.with(picks, shape, Some(heading.line))));
                    }
                }
            }
            if self.chosen.is_empty()
                && let Some(picks) =
                    spellings.iter().find_map(|spelling| find_within(&names, spelling))
            {
                return Ok(Some(self.with(picks, shape, Some(heading.line))));
            }
        }
        Ok(None)
    }

    /// Each heading that has a name for every cell of `row`, and those names. Comments come last.
    fn names_over<'h>(
        self,
        headings: &'h [Heading],
        row: &Row,
    ) -> Vec<(&'h Heading, Vec<&'h str>)> {
        let over =
            |heading: &'h Heading| Some((heading, heading.over(row, self.signature.cells)?.0));
        let width = row.packed().len().max(1);
        let mut all: Vec<_> =
            headings.iter().filter_map(over).filter(|(_, names)| names.len() == width).collect();
        // `# Date: 2024-05-01` is a setting.
        let is_setting = |name: &&str| name.ends_with(':') || cell::kind(name) == Kind::Stamp;
        all.retain(|(heading, names)| heading.separator != ' ' || !names.iter().any(is_setting));
        all.sort_by_key(|(heading, _)| heading.is_comment);
        all
    }

    /// Refuses a column that is named like a constant of the formula, as e is in `d*e`.
    pub fn check_constants(self, headings: &[Heading], row: &Row) -> anyhow::Result<()> {
        let Signature { constants, cells, .. } = self.signature;
        let is_among = |names: &[String], name| names.iter().any(|own| plain(own) == plain(name));
        let over = headings.iter().filter_map(|heading| heading.over(row, *cells));
        for name in over.flat_map(|(names, _)| names).filter(|_| self.chosen.is_empty()) {
            if is_among(constants, name) && !is_among(self.signature.names(), name) {
                bail!(
                    "a column is named {}, which the formula reads as a constant; say with --columns which \
                     columns it takes, and if this is one, call it something else in the formula",
                    shown(name)
                );
            }
        }
        Ok(())
    }

    fn by_number(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout<'a>> {
        let Some(picks) = self.chosen.iter().map(|text| numbered(text)).collect() else {
            let wanted = shown(&self.chosen.join(","));
            match self.names_over(headings, first).first() {
                Some((_, names)) => {
                    bail!("--columns asks for {wanted}, but the columns are {}", listed(names))
                }
                None => bail!(
                    "--columns asks for {wanted}, but no heading names these columns; they are numbered from 1"
                ),
            }
        };
        Ok(self.with(
            picks,
            Shape::Grid { least: numeric_width(first), most: first.cells.len() },
            None,
        ))
    }

    fn by_position(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout<'a>> {
        let (count, cells) = (self.signature.cells, first.packed());
        let in_order = (0..count).collect();
        let named = self.names_over(headings, first);
        // A comment with as many words as there are cells may be prose, so only its names can object.
        let objects = |(heading, names): &&(&Heading, Vec<&str>)| {
            names.len() > count && !heading.is_comment
                || self.is_misleading(names)
                || self.has_counter(names, heading.separator, first.separator)
        };
        if let Some((_, names)) = named.iter().find(objects) {
            bail!(
                "the columns are {}, but {} takes {}; pick with --columns, by name or number",
                listed(names),
                self.signature.name,
                match self.signature.names() {
                    [] => format!("{count} values"),
                    wanted => wanted.join(", "),
                }
            );
        }
        // `--emit hex` writes the results after the arguments, and `--emit csv` a flag after those.
        let with_results = count + self.signature.results;
        let is_hex = cells.len() == with_results
            && first.separator == ' '
            && cells.iter().all(|text| cell::is_hex(text) || text.chars().all(|c| c == 'x'));
        let is_csv = cells.len() == with_results + 1
            && first.separator == ','
            && matches!(cells.last(), Some(&("0" | "1" | UNDEFINED)))
            && !cells.iter().any(|text| text.contains('.'));
        let (miscount, width) = (self.signature.miscount(cells.len()), cells.len());
        match self.notation.raw {
            Some(raw) if is_hex && raw == Raw::Hex || is_csv && raw == Raw::Dec => {
                Ok(self.with(in_order, Shape::Grid { least: width, most: width }, None))
            }
            None if is_csv => {
                bail!("{miscount}; pass --raw dec if this is from --emit csv, or else --columns")
            }
            None if is_hex && cells[0].len() > 1 => {
                bail!("{miscount}; pass --raw hex if this is from --emit hex, or else --columns")
            }
            _ => Ok(self.with(in_order, Shape::Packed, None)),
        }
    }

    /// Whether the first of these names, alone among them, counts the rows and is no argument.
    fn has_counter(self, names: &[&str], separator: char, row_separator: char) -> bool {
        let [first, second, ..] = names else { return false };
        let is_counter = |name: &&str| match &words(name)[..] {
            [time, unit] if TIME_UNITS.contains(&&**unit) => time == "t" || time == "time",
            [id] if id == "id" || id == "idx" => !BESIDE_CURRENT.contains(&&*plain(second)),
            _ => COUNTERS.contains(&&*plain(name)),
        };
        // Words with spaces between them may be a title, like `time series` or `sample data`.
        let is_title = match (separator, &*plain(first)) {
            (_, "") => separator == ' ' || separator != row_separator,
            (' ', _) if row_separator != ' ' => true,
            (' ', "sample" | "row" | "date") => plain(second).len() > 3,
            (' ', _) => TITLE_WORDS.contains(&&*plain(second)),
            _ => false,
        };
        let is_argument =
            self.signature.names().first().is_some_and(|own| plain(own) == plain(first));
        is_counter(first) && !names[1..].iter().all(is_counter) && !is_title && !is_argument
    }

    /// Whether these names, which are not all the arguments', speak against reading by position.
    fn is_misleading(self, names: &[&str]) -> bool {
        let first = plain(names[0]);
        // Without a B beside it, A is likelier the ampere.
        let names: Vec<_> = names.iter().map(|&name| (name != "A").then(|| plain(name))).collect();
        self.signature.spellings.iter().enumerate().any(|(rank, spelling)| {
            let place =
                |wanted: &String| names.iter().position(|name| *name == Some(plain(wanted)));
            let places: Vec<_> = spelling.iter().map(place).collect();
            let is_moved =
                (0..).zip(&places).any(|(own, place)| place.is_some_and(|place| place != own));
            let has_counter = COUNTERS.contains(&&*first) && !places.contains(&Some(0));
            // One name from a rarer spelling, such as i, may be there by chance.
            places.iter().flatten().count() > usize::from(rank > 0)
                && (has_counter || is_moved && !self.signature.is_symmetric())
        })
    }
}

fn numbered(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}
