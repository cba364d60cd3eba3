//! What a file says of its own numbers: their radix, their word and their unit.
//!
//! There is one rule. Wherever a file says such a thing, in a title, a setting, a column's name or a
//! comment, the numbers are read as it says, or else the file is refused.

use anyhow::{bail, ensure};
use briggs_formula::Format;

use super::heading::{Heading, words};
use super::layout::Layout;
use super::row::Row;
use crate::argument::{Notation, Raw, UNCLEAR, Unit};
use crate::number::shown;

/// The value of `key` among settings like `WIDTH = 16; DEPTH = 4;`, and its line.
pub fn setting<'h>(headings: &'h [Heading], key: &str) -> Option<(u64, &'h str)> {
    headings.iter().rev().find_map(|heading| {
        let mut pairs = heading.text.split(';').filter_map(|piece| piece.split_once('='));
        let (_, value) = pairs.find(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
        Some((heading.line, value.split_whitespace().next()?))
    })
}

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
pub fn radixes(text: &str, is_comment: bool) -> Option<Vec<Option<Raw>>> {
    text.split(';').find_map(|piece| {
        let (key, rest) = piece.split_at(piece.to_ascii_lowercase().find("radix")?);
        let value = |cell: &str| match &words(cell)[..] {
            [word] => radix_named(word),
            _ => None,
        };
        let found: Vec<_> = rest["radix".len()..].split([',', '\t']).map(value).collect();
        // `radix-2` and `# radix = 4` are likelier to describe a transform.
        let is_number = rest.contains(|c: char| c.is_ascii_digit());
        let is_meant = match &*words(key).join(" ") {
            "memory initialization" | "data" => true,
            "" => !is_number || rest.contains('=') && !(is_comment && found[0] != Some(Raw::Hex)),
            _ => false,
        };
        (is_meant && found.iter().any(Option::is_some)).then_some(found)
    })
}

/// The format that the title of one of our own tables ends with.
fn titled_format(heading: &Heading) -> Option<&str> {
    heading.text.rsplit_once(", as raw ").map(|(_, format)| format.trim())
}

/// The radix that the headings give a column, and the line that gives it.
fn radix_of(headings: &[Heading], column: usize) -> Option<(u64, Raw)> {
    let stated = headings.iter().rev().find_map(|heading| {
        match radixes(&heading.text, heading.is_comment)?[..] {
            [all] => Some((heading.line, all?)),
            ref each => Some((heading.line, (*each.get(column)?)?)),
        }
    });
    let titled = || headings.iter().find(|heading| titled_format(heading).is_some());
    stated.or_else(|| Some((titled()?.line, Raw::Hex)))
}

/// Whether the headings say that some column is in hex.
pub fn has_hex(headings: &[Heading]) -> bool {
    let is_hex = |heading: &Heading| {
        radixes(&heading.text, heading.is_comment)
            .is_some_and(|each| each.contains(&Some(Raw::Hex)))
    };
    headings.iter().any(|heading| is_hex(heading) || titled_format(heading).is_some())
}

/// A unit of angle that a file names. `None` stands for one that is not converted.
type Angle = (String, Option<Unit>);

fn angle_named(word: &str) -> Option<Angle> {
    let unit = match word {
        "deg" | "degs" | "degree" | "degrees" | "°" => Some(Unit::Degrees),
        "rad" | "rads" | "radian" | "radians" => Some(Unit::Radians),
        "turn" | "turns" | "rev" | "revs" | "revolutions" => Some(Unit::Turns),
        // A grad is a 400th of a turn in English, and a degree in German.
        "grad" | "gon" | "mrad" | "urad" | "µrad" | "mdeg" | "arcmin" | "arcsec" => None,
        _ => return None,
    };
    Some((word.into(), unit))
}

/// The unit in a name like `x (deg)`, `angle_deg` or `angleDeg`, or in a cell of a row of units.
fn angle_in_name(name: &str) -> Option<Angle> {
    let words = words(&name.replace("Deg", " deg").replace("Rad", " rad"));
    // In `30 (deg)` it is the unit of that number.
    let is_quantity = words.first().is_some_and(|word| word.parse::<u64>().is_ok());
    // In `Rev (B)` it is a revision.
    let is_unit = |word: &&String| *word != "rev" || words.last() == Some(word);
    words.iter().rev().filter(is_unit).find_map(|word| angle_named(word)).filter(|_| !is_quantity)
}

/// The one unit that a sentence mentions, and whether it says that values are in it.
fn angle_in_prose(text: &str) -> Option<(Angle, bool)> {
    let words = words(&text.replace(['(', '[', '/'], " in "));
    let mut mentions =
        (0..words.len()).filter_map(|index| Some((index, angle_named(&words[index])?)));
    let (index, angle) = mentions.next()?;
    let is_stated = match &words[..index] {
        [.., number, _] if number.parse::<u64>().is_ok() => false,
        [.., last] => ["in", "unit", "units"].contains(&&**last) && angle.0 != "turn",
        [] => false,
    };
    mentions.all(|(_, other)| other.1 == angle.1).then_some((angle, is_stated))
}

/// A unit like `mV`, as its prefix and its base.
fn prefixed_unit(name: &str) -> Option<(&str, &str)> {
    let unit = name.rsplit(['(', '[', '/', '_']).next()?.trim_end_matches([')', ']']).trim();
    let (prefix, base) = unit.split_at(unit.rfind(['m', 'V', 'A', 'T', 'g'])?);
    (base.len() == 1 && ["", "k", "c", "m", "u", "µ", "n"].contains(&prefix))
        .then_some((prefix, base))
}

/// The headings of a file, over one of its cases.
pub struct Claims<'a> {
    pub headings: &'a [Heading],
    pub layout: &'a Layout<'a>,
    pub row: &'a Row<'a>,
    pub format: Format,
    /// Whether the file is the contents of a memory, whose numbers are raw in any radix.
    pub is_memory: bool,
}

impl Claims<'_> {
    /// How to read each argument, starting from the notation that it is given.
    /// `notes` gets what the user should know of that.
    pub fn honour(
        &self,
        given: &[Notation],
        notes: &mut Vec<String>,
    ) -> anyhow::Result<Vec<Notation>> {
        let mut notations = given.to_vec();
        for (parameter, notation) in self.layout.signature.parameters.iter().zip(&mut notations) {
            let column = self.layout.picks[parameter.cell];
            notation.raw = self.radix(column, notation.raw, notes)?;
            if parameter.unit.angle_name().is_some() || parameter.unit == Unit::Unclear {
                notation.angle = self.angle(column, parameter.unit, *notation, notes)?;
            }
        }
        self.check_word(given.iter().any(|notation| notation.raw.is_some()), notes)?;
        self.check_vector()?;
        notes.dedup();
        Ok(notations)
    }

    fn radix(
        &self,
        column: usize,
        given: Option<Raw>,
        notes: &mut Vec<String>,
    ) -> anyhow::Result<Option<Raw>> {
        let Some((line, stated)) = radix_of(self.headings, column) else { return Ok(given) };
        let says = format!("line {line} says that the values are in {}", stated.name());
        if let Some(given) = given {
            ensure!(
                given == stated,
                "{says}, but they are being read in {}; check --raw",
                given.name()
            );
            return Ok(Some(given));
        }
        // A decimal may be a number or a raw integer, and only a memory's are sure to be raw.
        let has_point = self.row.cells.get(column).is_some_and(|text| text.contains('.'));
        if stated != Raw::Dec || self.is_memory && !has_point {
            notes.push(format!("{says}, so they are read as raw {}", self.format));
            return Ok(Some(stated));
        } else if self.format.frac() != 0 && !has_point {
            notes.push(format!("{says}; if they are raw integers, pass --raw dec"));
        }
        Ok(None)
    }

    /// Holds the format to a memory's width, and to the title of one of our own tables.
    fn check_word(&self, is_raw: bool, notes: &mut Vec<String>) -> anyhow::Result<()> {
        let (format, bits) = (self.format, self.format.word().bits());
        if let Some((line, width)) = setting(self.headings, "width").filter(|_| self.is_memory) {
            ensure!(
                width.parse() == Ok(bits),
                "line {line} says that a word has {} bits, but {format} has {bits}; check --format",
                shown(width)
            );
        }
        for heading in self.headings {
            if let Some(stated) =
                titled_format(heading).filter(|&stated| stated != format.to_string())
            {
                let clash = format!(
                    "line {} says that the words are {}, not {format}",
                    heading.line,
                    shown(stated)
                );
                ensure!(is_raw, "{clash}; check --format, or pass --raw hex to read them so");
                notes.push(clash);
            }
        }
        Ok(())
    }

    /// What each heading that stands over the case has above `column`, from the lowest up.
    fn cells_over(&self, column: usize) -> impl Iterator<Item = (u64, &str)> {
        self.headings.iter().rev().filter_map(move |heading| {
            let (names, _) = heading.over(self.row, self.layout.signature.cells)?;
            // A setting like `Rev,B` is no name of a lone column.
            Some((heading.line, *names.get(column)?))
                .filter(|_| names.len() > 1 || heading.width() == 1)
        })
    }

    /// The unit of the angles in `column`, if they must be converted to `wanted`.
    fn angle(
        &self,
        column: usize,
        wanted: Unit,
        notation: Notation,
        notes: &mut Vec<String>,
    ) -> anyhow::Result<Option<Unit>> {
        let (name, own) = (self.layout.signature.name, wanted.angle_name().unwrap_or_default());
        let mut stated =
            self.cells_over(column).find_map(|(line, name)| Some((line, angle_in_name(name)?)));
        // A sentence speaks of this column for sure only if there is no other.
        let is_prose =
            |heading: &&Heading| heading.over(self.row, self.layout.signature.cells).is_none();
        for heading in self.headings.iter().rev().filter(is_prose) {
            match angle_in_prose(&heading.text).filter(|_| stated.is_none()) {
                Some((angle, true)) if self.row.filled().len() == 1 => {
                    stated = Some((heading.line, angle))
                }
                Some(((word, unit), _)) if unit != Some(wanted) => {
                    notes.push(format!(
                        "line {} mentions {word}, but {name} is given {own}",
                        heading.line
                    ));
                }
                _ => {}
            }
        }
        let Some((line, (word, unit))) = stated else { return Ok(notation.angle) };
        let says = format!("line {line} says that column {} is in {word}", column + 1);
        match unit {
            Some(unit) if unit == wanted => Ok(None),
            Some(Unit::Radians) if wanted == Unit::Unclear => Ok(None),
            _ if wanted == Unit::Unclear => bail!("{says}, but {UNCLEAR}"),
            Some(Unit::Degrees | Unit::Turns) if notation.raw.is_none() => {
                notes.push(format!("{says}, so it is converted to {own}"));
                Ok(unit)
            }
            _ => bail!("{says}, but {name} takes {own}; a formula can convert it"),
        }
    }

    /// Refuses the parts of a vector in units like `mm` and `m`.
    fn check_vector(&self) -> anyhow::Result<()> {
        let unit = |column| self.cells_over(column).find_map(|(_, name)| prefixed_unit(name));
        if let [first, second, ..] = self.layout.picks[..]
            && self.layout.signature.begins_with_vector()
            && let (Some((one, base)), Some((other, same))) = (unit(first), unit(second))
        {
            ensure!(
                one == other || base != same,
                "column {} is in {one}{base} and column {} in {other}{base}, but {} needs one unit; a formula can convert them",
                first + 1,
                second + 1,
                self.layout.signature.name
            );
        }
        Ok(())
    }
}
