//! What a file says of its own numbers: their radix, their word and their unit.
//!
//! There is one rule. Wherever a file says such a thing, in a title, a setting, a column's name or a
//! comment, the numbers are read as it says, or else the file is refused.

use anyhow::{bail, ensure};
use briggs_formula::Format;

use super::cell::BRACKETS;
use super::heading::{Heading, words};
use super::layout::Layout;
use super::row::Row;
use crate::argument::{Notation, Raw, UNCLEAR, Unit};
use crate::number::shown;

pub fn radix_named(word: &str) -> Option<Raw> {
    Some(match &*word.to_ascii_lowercase() {
        "16" | "hex" | "hexadecimal" => Raw::Hex,
        "10" | "dec" | "decimal" | "signed" | "unsigned" | "uns" => Raw::Dec,
        "8" | "oct" | "octal" => Raw::Oct,
        "2" | "bin" | "binary" => Raw::Bin,
        _ => return None,
    })
}

/// The radix that a line like `DATA_RADIX = HEX;` gives all columns, or `Radix - SIGNED,HEX` each.
/// The title of one of our own tables stands for hex, until a setting says otherwise.
pub fn radixes(row: &Row) -> Vec<Option<Raw>> {
    let stated = row.text.to_ascii_lowercase().split(';').find_map(|piece| {
        let (key, rest) = piece.split_once("radix")?;
        let found: Vec<_> =
            rest.split([',', '\t']).map(|cell| radix_named(&words(cell).join(" "))).collect();
        // `radix-2` and `# radix = 4` are likelier to describe a transform.
        let is_number = rest.contains(|c: char| c.is_ascii_digit());
        let is_meant = match &*words(key).join(" ") {
            "memory initialization" | "data" => true,
            "" => {
                !is_number
                    || rest.contains('=') && (row.remark().is_none() || found[0] == Some(Raw::Hex))
            }
            _ => false,
        };
        (is_meant && found.iter().any(Option::is_some)).then_some(found)
    });
    stated.unwrap_or_else(|| titled_format(row).map(|_| Some(Raw::Hex)).into_iter().collect())
}

/// The format that the title of one of our own tables ends with.
fn titled_format(row: &Row) -> Option<&str> {
    row.text.rsplit_once(", as raw ").map(|(_, format)| format.trim())
}

/// The word for a unit of angle in `text`, as in `x (deg)`, `angleDeg` and `all in degrees`; that
/// unit, unless it is one that is not converted; and whether `in`, `unit` or a bracket leads up to it.
fn angle_in(text: &str) -> Option<(String, Option<Unit>, bool)> {
    let text = text.replace("Deg", " deg").replace("Rad", " rad");
    let words = words(&text.replace(BRACKETS, " in ").replace('/', " in "));
    let mentions = words.iter().enumerate().filter_map(|(index, word)| {
        let unit = match (&**word, &words[..index]) {
            // In `Rev (B)` it is a revision, and in `57.3 (deg)` the unit of that number.
            ("rev", []) if words.len() > 1 => return None,
            (_, [before @ .., _]) if index > 1 && before.concat().parse::<u64>().is_ok() => {
                return None;
            }
            ("deg" | "degs" | "degree" | "degrees" | "°", _) => Some(Unit::Degrees),
            ("rad" | "rads" | "radian" | "radians", _) => Some(Unit::Radians),
            ("turn" | "turns" | "rev" | "revs" | "revolutions", _) => Some(Unit::Turns),
            // A grad is a 400th of a turn in English, and a degree in German.
            ("grad" | "gon" | "mrad" | "urad" | "µrad" | "mdeg" | "arcmin" | "arcsec", _) => None,
            _ => return None,
        };
        let is_led = index > 0 && ["in", "unit", "units"].contains(&&*words[index - 1]);
        Some((word.clone(), unit, is_led && word != "turn"))
    });
    mentions.max_by_key(|&(.., is_led)| is_led)
}

/// A unit like `mV`, as its prefix and its base.
fn prefixed_unit(name: &str) -> Option<(&str, &str)> {
    let unit = name.rsplit(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty())?;
    let (prefix, base) = unit.split_at(unit.rfind(['m', 'V', 'A', 'T', 'g'])?);
    (base.len() == 1 && ["", "k", "c", "m", "u", "µ", "n"].contains(&prefix))
        .then_some((prefix, base))
}

/// What the user should know of a claim that is honoured.
type Note = anyhow::Result<Option<String>>;

/// The headings of a file, over one of its cases.
pub struct Claims<'a> {
    pub headings: &'a [Heading],
    pub layout: &'a Layout<'a>,
    pub row: &'a Row,
    pub format: Format,
}

impl Claims<'_> {
    /// Changes the notation of each argument to what the file says, and gives the notes that tell of it.
    /// The numbers of a memory are raw in any radix.
    pub fn honour(
        &self,
        notations: &mut [Notation],
        is_memory: bool,
    ) -> anyhow::Result<Vec<String>> {
        let mut notes = self.check_title(notations[0].raw.is_some())?;
        for (parameter, notation) in self.layout.signature.parameters.iter().zip(notations) {
            let column = self.layout.picks[parameter.cell];
            notes.extend(self.radix(column, &mut notation.raw, is_memory)?);
            if parameter.unit.angle_name().is_some() || parameter.unit == Unit::Unclear {
                notes.extend(self.angle(column, parameter.unit, notation)?);
            }
        }
        self.check_vector()?;
        notes.dedup();
        Ok(notes)
    }

    fn radix(&self, column: usize, raw: &mut Option<Raw>, is_memory: bool) -> Note {
        let stated =
            self.headings.iter().rev().find_map(|Heading { row, .. }| match radixes(row)[..] {
                [all] => Some((row.line, all?)),
                ref each => Some((row.line, (*each.get(column)?)?)),
            });
        let Some((line, stated)) = stated else { return Ok(None) };
        let says = format!("line {line} says that the values are in {}", stated.name());
        // A decimal may be a number or a raw integer, and only a memory's are sure to be raw.
        let is_whole = !self.row.cells.get(column).is_some_and(|text| text.contains('.'));
        Ok(match *raw {
            Some(given) if given == stated => None,
            Some(given) => {
                bail!("{says}, but they are being read in {}; check --raw", given.name())
            }
            None if stated != Raw::Dec || is_memory && is_whole => {
                *raw = Some(stated);
                Some(format!("{says}, so they are read as raw {}", self.format))
            }
            None => (self.format.frac() != 0 && is_whole)
                .then(|| format!("{says}; if they are raw integers, pass --raw dec")),
        })
    }

    /// Holds the format to the title of one of our own tables.
    fn check_title(&self, is_raw: bool) -> anyhow::Result<Vec<String>> {
        let format = self.format.to_string();
        let clash = |Heading { row, .. }: &Heading| {
            let stated = shown(titled_format(row).filter(|&stated| stated != format)?);
            Some(format!("line {} says that the words are {stated}, not {format}", row.line))
        };
        let clashes: Vec<_> = self.headings.iter().filter_map(clash).collect();
        match clashes.first().filter(|_| !is_raw) {
            Some(clash) => bail!("{clash}; check --format, or pass --raw hex to read them so"),
            None => Ok(clashes),
        }
    }

    /// What a heading has above `column`, if it stands over the case.
    fn name<'h>(&self, heading: &'h Heading, column: usize) -> Option<&'h str> {
        let names = heading.over(self.row, self.layout.signature.cells)?;
        // A setting like `Rev,B` is no name of a lone column.
        names.get(column).copied().filter(|_| names.len() > 1 || heading.names.filled().len() == 1)
    }

    /// Sets the unit of the angles in `column`, if they must be converted to `wanted`.
    fn angle(&self, column: usize, wanted: Unit, notation: &mut Notation) -> Note {
        let (callee, own) = (self.layout.signature.name, wanted.angle_name().unwrap_or("radians"));
        let mut mention = None;
        for heading in self.headings.iter().rev() {
            let (line, name) = (heading.row.line, self.name(heading, column));
            let Some((word, unit, is_led)) = angle_in(name.unwrap_or(&heading.row.text)) else {
                continue;
            };
            let says = format!("line {line} says that column {} is in {word}", column + 1);
            // A sentence speaks of this column for sure only if there is no other.
            let is_sure = name.is_some() || is_led && self.row.filled().len() == 1;
            match (is_sure, unit.and_then(Unit::angle_name) == Some(own), unit) {
                (false, true, _) => {}
                (false, ..) => {
                    mention =
                        Some(format!("line {line} mentions {word}, but {callee} is given {own}"))
                }
                (_, true, _) => {
                    notation.angle = None;
                    return Ok(None);
                }
                _ if wanted == Unit::Unclear => bail!("{says}, but {UNCLEAR}"),
                (.., Some(Unit::Degrees | Unit::Turns)) if notation.raw.is_none() => {
                    notation.angle = unit;
                    return Ok(Some(format!("{says}, so it is converted to {own}")));
                }
                _ => bail!("{says}, but {callee} takes {own}; a formula can convert it"),
            }
        }
        Ok(mention)
    }

    /// Refuses the parts of a vector in units like `mm` and `m`.
    fn check_vector(&self) -> anyhow::Result<()> {
        let Layout { signature, picks, .. } = self.layout;
        let unit = |k| self.headings.iter().rev().find_map(|it| prefixed_unit(self.name(it, k)?));
        if let [a, b, ..] = picks[..]
            && let (Some((one, base)), Some((other, same))) = (unit(a), unit(b))
        {
            let (a, b, name) = (a + 1, b + 1, signature.name);
            ensure!(
                one == other || base != same || !signature.begins_with_vector(),
                "column {a} is in {one}{base} and column {b} in {other}{base}, but {name} needs one unit; a formula can convert them"
            );
        }
        Ok(())
    }
}
