//! The spellings of a format.

use std::str::FromStr;

use briggs::dynamic::Format;

use crate::number;

/// A format as the user wrote it.
#[derive(Clone)]
pub struct Spelling {
    format: Format,
    /// Set for other notations than that of `fixed`, as vendors do not agree on what they count.
    foreign: Option<String>,
}

impl Spelling {
    /// The format. If the spelling was a vendor's, this says how it was read.
    pub fn resolve(&self) -> Format {
        if let Some(text) = &self.foreign {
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
        let plain = text.to_ascii_lowercase().replace(' ', "");
        let native = native(&plain);
        let (signed, bits, frac) = native
            .or_else(|| q_notation(&plain))
            .or_else(|| length_first(&plain))
            .or_else(|| with_parameters(&plain))
            .ok_or("write a format like I16F16, U8F8, Q15, Q1.31, s16.15, sfix16_En15, fixdt(1,16,15) or ap_fixed<16,1>")?;
        if !(2..=128).contains(&bits) || !(0..=bits).contains(&frac) {
            let cause = match bits {
                2..=128 => {
                    format!("a word of {bits} bits has 0 to {bits} fraction bits, not {frac}")
                }
                _ => format!("a word has 2 to 128 bits, not {bits}"),
            };
            return Err(match plain.starts_with(['s', 'u']) && plain.contains('.') {
                true => cause + "; s16.15 has 16 bits in all, and Q1.15 counts the integer bits",
                false => cause,
            });
        }
        let format = Format::new(signed, bits as u32, frac as u32).ok_or("no such format")?;
        Ok(Self { format, foreign: native.is_none().then(|| text.into()) })
    }
}

/// Whether there is a sign, the bits in all, and the fraction bits.
type Counts = (bool, i64, i64);

fn count(digits: &str) -> Option<i64> {
    digits
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| digits.parse::<u32>().ok())?
        .map(i64::from)
}

/// `I16F16`.
fn native(text: &str) -> Option<Counts> {
    let (int, frac) = text.strip_prefix(['i', 'u'])?.split_once('f')?;
    Some((text.starts_with('i'), count(int)? + count(frac)?, count(frac)?))
}

/// `Q1.31`. The sign is one of the m bits of Qm.n, and is added where m is 0 or missing.
fn q_notation(text: &str) -> Option<Counts> {
    let (signed, digits) =
        (text.starts_with('q'), text.strip_prefix("uq").or(text.strip_prefix('q'))?);
    let (int, frac) = digits.split_once('.').unwrap_or(("0", digits));
    Some((signed, count(int)?.max(signed.into()) + count(frac)?, count(frac)?))
}

/// `s9.5`, Simulink's `sfix16_En15`, and System Generator's `Fix_16_15`.
fn length_first(text: &str) -> Option<Counts> {
    let (prefix, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let (bits, frac) = match prefix {
        "s" | "u" => digits.split_once('.')?,
        "sfix" | "ufix" => digits.split_once("_en").unwrap_or((digits, "0")),
        "fix_" | "ufix_" => digits.split_once('_')?,
        _ => return None,
    };
    Some((!prefix.starts_with('u'), count(bits)?, count(frac)?))
}

/// MATLAB's `fixdt(1,16,15)`, and `ap_fixed<16,2>` and its kin, which count the integer bits.
fn with_parameters(text: &str) -> Option<Counts> {
    let (name, list) = text.strip_suffix([')', '>'])?.split_once(['(', '<'])?;
    let value = |text: &str| match text {
        "true" => Some(1),
        "false" => Some(0),
        _ => text.parse::<i32>().ok().map(i64::from),
    };
    Some(match (name, &list.split(',').map(value).collect::<Option<Vec<_>>>()?[..]) {
        ("fixdt" | "numerictype", &[sign @ 0..=1, bits, frac]) => (sign == 1, bits, frac),
        ("ap_fixed" | "sc_fixed" | "ac_fixed", &[bits, int]) => (true, bits, bits - int),
        ("ap_ufixed" | "sc_ufixed", &[bits, int]) => (false, bits, bits - int),
        ("ac_fixed", &[bits, int, sign @ 0..=1]) => (sign == 1, bits, bits - int),
        _ => return None,
    })
}
