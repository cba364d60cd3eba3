//! A choice of formats for a function, and its part in a name.

use std::fmt;
use std::str::FromStr;

use briggs::dynamic::Format;
use briggs_c::Role;
use briggs_formula::Spelling;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formats {
    pub input: Format,
    pub angle: Format,
    pub output: Format,
}

impl Formats {
    pub fn of(self, role: Role) -> Format {
        match role {
            Role::Input => self.input,
            Role::Angle => self.angle,
            Role::Output => self.output,
        }
    }

    /// The bits of the widest.
    pub fn width(self) -> u32 {
        self.input.bits().max(self.angle.bits()).max(self.output.bits())
    }
}

/// A format as it stands in names: `i16f16`.
pub fn lower_case(format: Format) -> String {
    format.to_string().to_ascii_lowercase()
}

/// The end of a function's name.
impl fmt::Display for Formats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&lower_case(self.input))?;
        for (mark, other) in [("_by_", self.angle), ("_", self.output)] {
            if other != self.input {
                write!(f, "{mark}{}", lower_case(other))?;
            }
        }
        Ok(())
    }
}

/// Reads `INPUT`, then `_by_ANGLE` and `:OUTPUT` where those differ from it.
impl FromStr for Formats {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (arguments, output) = split(text, ":");
        let (input, angle) = split(arguments, "_by_");
        let input = one(input)?;
        Ok(Self {
            input,
            angle: angle.map_or(Ok(input), one)?,
            output: output.map_or(Ok(input), one)?,
        })
    }
}

fn split<'a>(text: &'a str, mark: &str) -> (&'a str, Option<&'a str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

fn one(text: &str) -> Result<Format, String> {
    let format = text.parse::<Spelling>()?.within_word()?;
    match format.bits() {
        8 | 16 | 32 | 64 => Ok(format),
        bits => Err(format!("{text} has {bits} bits, and C has integers of 8, 16, 32 and 64")),
    }
}
