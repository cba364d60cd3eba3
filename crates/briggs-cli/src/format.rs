//! The spellings of a format.

use std::str::FromStr;

use briggs::dynamic::Format;

use crate::number;

/// A format as the user wrote it.
#[derive(Clone)]
pub struct Spelling {
    format: Format,
    /// Set for Q notation, where it is not agreed whether the sign is counted.
    ambiguous: Option<String>,
}

impl Spelling {
    /// The format. If the spelling was ambiguous, this says how it was read.
    pub fn resolve(&self) -> Format {
        if let Some(text) = &self.ambiguous {
            let (format, range) = (self.format, number::range(self.format));
            crate::note(format_args!(
                "{text} is read as {format}: {} bits in all, {range}",
                format.bits()
            ));
        }
        self.format
    }
}

impl FromStr for Spelling {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let lower = text.to_ascii_lowercase();
        let signed = !lower.starts_with('u');
        let count = |digits: &str| {
            digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<u32>().ok())?
        };
        let q_digits = lower.strip_prefix("uq").or(lower.strip_prefix('q'));
        let counts = || match q_digits {
            // The sign is one of the m bits of Qm.n, and is added where m is 0 or missing.
            Some(digits) => {
                let (int, frac) = digits.split_once('.').unwrap_or(("0", digits));
                Some((count(int)?.max(signed.into()), count(frac)?))
            }
            None => {
                let (int, frac) = lower.strip_prefix(['i', 'u'])?.split_once('f')?;
                Some((count(int)?, count(frac)?))
            }
        };
        let (int, frac) = counts().ok_or("write a format like I16F16, U8F8, Q15 or Q1.31")?;
        let bits = int.saturating_add(frac);
        let format = Format::new(signed, bits, frac)
            .ok_or_else(|| format!("a word has 2 to 128 bits, not {bits}"))?;
        Ok(Self { format, ambiguous: q_digits.map(|_| text.into()) })
    }
}
