//! Decides which column holds which argument: by name if a heading names them all, and else by position.

use anyhow::{bail, ensure};
use briggs_formula::Format;

use super::cell::{self, UNDEFINED};
use super::heading::{Heading, listed, plain, words};
use super::layout::Layout;
use super::row::Row;
use crate::argument::{Notation, Raw};
use crate::number::shown;
use crate::signature::Signature;

/// A first column whose name begins with one of these counts the rows, and is no argument.
const COUNTERS: [&str; 9] =
    ["t", "time", "timestamp", "date", "index", "idx", "id", "sample", "row"];

/// Lines that begin like that all the same: titles, and the currents of a motor.
const NO_COUNTERS: [&str; 5] =
    ["time series", "time domain", "sample data", "sample output", "id,iq"];

/// How a column's name may match the one that is wanted, from the closest: as `x`, `X (mm)` and `pos_x` do.
const MATCHES: [fn(&str, &str) -> bool; 3] = [
    |name, wanted| name == wanted,
    |name, wanted| plain(name) == plain(wanted) && !plain(name).is_empty(),
    |name, wanted| name.split(|c: char| !c.is_alphabetic()).any(|w| w.eq_ignore_ascii_case(wanted)),
];

/// What the user asked for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub signature: &'a Signature,
    /// A name or a number for each argument, or nothing.
    pub chosen: &'a [String],
    pub notation: Notation,
    pub format: Format,
}

impl<'a> Request<'a> {
    /// Settles the layout from the first case and the lines above it.
    pub fn layout(self, headings: &[Heading], first: &Row) -> anyhow::Result<Layout<'a>> {
        let (signature, named) = (self.signature, self.by_name(headings, first)?);
        let mut columns = "no heading names these columns; they are numbered from 1".into();
        for heading in headings {
            let Some(mut names) = heading.over(first, signature.cells) else { continue };
            // Trailing separators make no columns.
            names.truncate(first.filled().len().max(signature.cells));
            let is_whole = names.len() >= first.packed().len().max(1);
            if is_whole && !heading.is_marked {
                columns = format!("the columns are {}", listed(&names));
            }
            if self.chosen.is_empty() {
                self.check(heading, &names, is_whole && named.is_none())?;
            }
        }
        if let Some(layout) = named {
            return Ok(layout);
        } else if self.chosen.is_empty() {
            return self.by_position(first);
        }
        let Some(picks) = self.chosen.iter().map(|text| numbered(text)).collect() else {
            bail!("--columns asks for {}, but {columns}", shown(&self.chosen.join(",")))
        };
        let widths = Some(first.numeric_width()..=first.cells.len());
        Ok(Layout { signature, picks, widths, heading: None })
    }

    /// The layout of the last heading that names every argument, if there is one.
    pub fn by_name(self, headings: &[Heading], row: &Row) -> anyhow::Result<Option<Layout<'a>>> {
        let (signature, chosen) = (self.signature, [self.chosen.to_vec()]);
        let spellings = match self.chosen {
            [] => &signature.spellings[..],
            all if all.iter().all(|text| numbered(text).is_some()) => &[],
            _ => &chosen,
        };
        for heading in headings.iter().rev() {
            let Some(names) = heading.over(row, signature.cells) else { continue };
            let found = spellings.iter().filter_map(|spelling| self.find(&names, spelling));
            let Some((_, found)) = found.min_by_key(|(level, _)| *level == 2) else { continue };
            if let Some(&[a, b, ..]) = found.iter().map(Vec::as_slice).find(|all| all.len() > 1) {
                let (a, b, name) = (a + 1, b + 1, shown(names[a]));
                bail!("columns {a} and {b} are both named {name}; pick by number with --columns");
            }
            let is_packed = heading.is_packed(row, signature.cells);
            let widths = (!is_packed).then_some(names.len()..=heading.names.filled().len());
            let (picks, heading) = (found.concat(), Some(heading.row.line));
            return Ok(Some(Layout { signature, picks, widths, heading }));
        }
        Ok(None)
    }

    /// The loosest match that it takes to find all of `spelling`, and the columns that match each name.
    fn find(self, names: &[&str], spelling: &[String]) -> Option<(usize, Vec<Vec<usize>>)> {
        // One name may be a word in another by chance, but hardly all of several.
        let count = if self.chosen.is_empty() && spelling.len() > 1 { 3 } else { 2 };
        let closest = |wanted: &String| {
            let all =
                |level: usize| (0..names.len()).filter(move |&k| MATCHES[level](names[k], wanted));
            let level = (0..count).find(|&level| all(level).next().is_some());
            numbered(wanted)
                .map(|k| (0, vec![k]))
                .or(level.map(|level| (level, all(level).collect())))
        };
        let (levels, found): (Vec<_>, Vec<_>) =
            spelling.iter().map(closest).collect::<Option<_>>()?;
        // A formula's v and V both match a column v loosely, and x is a word in `pos_x` and `vel_x`.
        let is_vague =
            |k: usize| found[..k].contains(&found[k]) || levels[k] == 2 && found[k].len() > 1;
        let is_found = !self.chosen.is_empty() || !(0..found.len()).any(is_vague);
        levels.into_iter().max().zip(is_found.then_some(found))
    }

    /// Refuses a name that the formula reads as a constant, and names that speak against reading
    /// `by_position`: there are too many, the first counts the rows, or one is in another's place.
    fn check(self, heading: &Heading, names: &[&str], by_position: bool) -> anyhow::Result<()> {
        let Signature { name, constants, cells, spellings, .. } = self.signature;
        let own = self.signature.names();
        let place = |all: &[String], name| all.iter().position(|own| plain(own) == plain(name));
        let is_constant = |name| place(constants, name).is_some() && place(own, name).is_none();
        if let Some(column) = names.iter().find(|name| is_constant(name)) {
            bail!(
                "a column is named {}, which the formula reads as a constant; say with --columns which \
                 columns it takes, and if this is one, call it something else in the formula",
                shown(column)
            );
        }
        let is_counter =
            |name: &&str| words(name).first().is_none_or(|word| COUNTERS.contains(&&**word));
        let line =
            names.join(if heading.names.separator == b' ' { " " } else { "," }).to_lowercase();
        let has_counter = !names.iter().all(is_counter)
            && is_counter(&names[0])
            && place(own, names[0]) != Some(0)
            && !NO_COUNTERS.contains(&&*line);
        let is_moved = |(rank, spelling): (usize, &Vec<String>)| {
            // Without a B beside it, A is likelier the ampere. One name from a rarer spelling may be chance.
            let given = || (0..).zip(names).filter(|(_, name)| **name != "A");
            let places = || given().filter_map(|(k, name)| Some((k, place(spelling, name)?)));
            places().count() > usize::from(rank > 0) && places().any(|(k, place)| k != place)
        };
        // A comment with as many words as there are cells may be prose.
        let is_wide = names.len() > *cells && !heading.is_marked;
        let has_moved =
            !self.signature.is_symmetric() && spellings.iter().enumerate().any(is_moved);
        ensure!(
            !(by_position && (is_wide || has_counter || has_moved)),
            "the columns are {}, but {name} takes {}; pick with --columns, by name or number",
            listed(names),
            own.join(", ")
        );
        Ok(())
    }

    fn by_position(self, first: &Row) -> anyhow::Result<Layout<'a>> {
        let (signature, cells) = (self.signature, first.packed());
        // `--emit hex` writes the results after the arguments, and `--emit csv` a flag after those.
        let is_word = |text: &&str| cell::is_hex(text) || text.chars().all(|c| c == 'x');
        let has_flag =
            matches!(cells[..], [.., "0" | "1" | UNDEFINED]) && !first.text.contains('.');
        let ours =
            match (cells.len().checked_sub(signature.cells + signature.results), first.separator) {
                (Some(0), b' ') if cells.iter().all(is_word) => Some((Raw::Hex, "hex", "hex")),
                (Some(1), b',') if has_flag => Some((Raw::Dec, "dec", "csv")),
                _ => None,
            };
        if let Some((_, raw, emit)) = ours.filter(|(raw, ..)| self.notation.raw != Some(*raw)) {
            let miscount = signature.miscount(cells.len());
            bail!("{miscount}; pass --raw {raw} if this is from --emit {emit}, or else --columns");
        }
        let widths = ours.map(|_| cells.len()..=cells.len());
        Ok(Layout { signature, picks: (0..signature.cells).collect(), widths, heading: None })
    }
}

fn numbered(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}
