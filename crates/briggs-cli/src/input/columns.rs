//! Decides which column holds which argument.

use anyhow::bail;
use briggs::dynamic::Function;

use super::cell;
use super::heading::{Heading, find, find_within, listed, plain};
use super::layout::{Layout, Shape, numeric_width};
use super::row::Row;
use crate::argument::{Notation, Raw};
use crate::number::shown;
use crate::signature;

/// First columns that count the rows, and so are no argument unless the user says so.
const COUNTERS: [&str; 8] = ["", "t", "time", "timestamp", "date", "index", "sample", "row"];

/// What the user asked for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub function: Function,
    /// A name or a number for each argument, or nothing.
    pub chosen: &'a [String],
    pub notation: Notation,
}

impl Request<'_> {
    /// Settles the layout from the first case and the lines above it.
    pub fn layout(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout> {
        match self.by_name(headings, first)? {
            Some(layout) => Ok(layout),
            None if self.chosen.is_empty() => self.by_position(headings, first),
            None => self.by_number(headings, first),
        }
    }

    fn with(self, picks: Vec<usize>, shape: Shape, heading: Option<u64>) -> Layout {
        Layout {
            function: self.function,
            picks,
            shape,
            decimal_comma: self.notation.decimal_comma,
            heading,
        }
    }

    /// The layout of the last heading that names every argument, if there is one.
    pub fn by_name(self, headings: &[Heading], row: &Row) -> anyhow::Result<Option<Layout>> {
        let chosen: Vec<_> = self.chosen.iter().map(String::as_str).collect();
        let spellings = match chosen[..] {
            [] => signature::spellings(self.function),
            _ if chosen.iter().all(|text| numbered(text).is_some()) => &[],
            _ => &[&chosen[..]],
        };
        for heading in headings.iter().rev() {
            let Some((names, shape)) = heading.over(row, self.function.arguments()) else {
                continue;
            };
            for spelling in spellings {
                let column = |wanted: &&str| {
                    numbered(wanted).map_or_else(|| find(&names, wanted), |column| Ok(Some(column)))
                };
                // A name that occurs twice matters only if all the others occur.
                let found: Option<Vec<_>> =
                    spelling.iter().map(|name| column(name).transpose()).collect();
                if let Some(found) = found {
                    let picks = found.into_iter().collect::<anyhow::Result<_>>()?;
                    return Ok(Some(self.with(picks, shape, Some(heading.line))));
                }
            }
            if chosen.is_empty()
                && let Some(picks) =
                    spellings.iter().find_map(|spelling| find_within(&names, spelling))
            {
                return Ok(Some(self.with(picks, shape, Some(heading.line))));
            }
        }
        Ok(None)
    }

    /// The names in each heading that can stand over `row`, comments aside.
    fn names_over<'a>(self, headings: &'a [Heading], row: &Row) -> Vec<Vec<&'a str>> {
        let over = |heading: &'a Heading| heading.over(row, self.function.arguments());
        let all = headings.iter().filter(|heading| !heading.is_comment).filter_map(over);
        let width = row.packed().len().max(1);
        all.map(|(names, _)| names).filter(|names| names.len() == width).collect()
    }

    fn by_number(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout> {
        let Some(picks) = self.chosen.iter().map(|text| numbered(text)).collect() else {
            let wanted = shown(&self.chosen.join(","));
            match self.names_over(headings, first).first() {
                Some(names) => {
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

    fn by_position(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout> {
        let (count, cells) = (self.function.arguments(), first.packed());
        let in_order = (0..count).collect();
        let named = self.names_over(headings, first);
        if let Some(names) =
            named.iter().find(|names| names.len() > count || self.is_misleading(names))
        {
            let wanted =
                signature::spellings(self.function).first().map(|wanted| wanted.join(", "));
            bail!(
                "the columns are {}, but {} takes {}; pick with --columns, by name or number",
                listed(names),
                self.function.name(),
                wanted.unwrap_or_else(|| format!("{count} values"))
            );
        }
        // `--emit hex` writes the results after the arguments, and `--emit csv` a flag after those.
        let with_results = count + self.function.results();
        let is_hex = cells.len() == with_results
            && first.separator == ' '
            && cells.iter().all(|text| cell::is_hex(text));
        let is_csv = cells.len() == with_results + 1
            && first.separator == ','
            && matches!(cells.last(), Some(&("0" | "1")))
            && !cells.iter().any(|text| text.contains('.'));
        let (miscount, width) = (signature::miscount(self.function, cells.len()), cells.len());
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

    /// Whether these names, which are not all the arguments', speak against reading by position.
    fn is_misleading(self, names: &[&str]) -> bool {
        let has_counter = COUNTERS.contains(&&*plain(names[0]));
        // Without a B beside it, A is likelier the ampere.
        let names: Vec<_> = names.iter().map(|&name| (name != "A").then(|| plain(name))).collect();
        signature::spellings(self.function).iter().enumerate().any(|(rank, spelling)| {
            let place = |wanted: &&str| names.iter().position(|name| *name == Some(plain(wanted)));
            let places: Vec<_> = spelling.iter().map(place).collect();
            let is_moved =
                (0..).zip(&places).any(|(own, place)| place.is_some_and(|place| place != own));
            // One name from a rarer spelling, such as i, may be there by chance.
            places.iter().flatten().count() > usize::from(rank > 0)
                && (has_counter || is_moved && !signature::is_symmetric(self.function))
        })
    }
}

fn numbered(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}
