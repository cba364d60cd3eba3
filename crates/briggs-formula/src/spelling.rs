//! The spellings of a format, which the command and the builder of the C library both read.

use std::str::FromStr;

use briggs::dynamic;

use crate::format::Format;

/// A format as a user wrote it. Not a stable interface.
#[derive(Clone)]
pub struct Spelling {
    /// What it stands for.
    pub format: Format,
    /// Whether it is in the notation of `fixed`. Vendors do not agree on what they count.
    pub is_native: bool,
    /// Whether it names modes of rounding and overflow.
    pub has_modes: bool,
}

impl Spelling {
    /// The library's format, or why the point does not lie within the word.
    pub fn within_word(&self) -> Result<dynamic::Format, String> {
        let (bits, frac) = (self.format.word().bits().into(), self.format.frac().into());
        self.format.within_word().ok_or_else(|| point_outside(bits, frac))
    }
}

impl FromStr for Spelling {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text.to_ascii_lowercase().replace(' ', "");
        let (native, without_modes) = (native(&plain), without_modes(&plain));
        let (signed, bits, frac) = native
            .or_else(|| q_notation(&plain))
            .or_else(|| length_first(&plain))
            .or_else(|| with_parameters(without_modes.as_ref().unwrap_or(&plain)))
            .ok_or("write a format like I16F16, U8F8, Q15, Q1.31, s16.15, sfix16_En15, fixdt(1,16,15) or ap_fixed<16,1>")?;
        // Some read s15.16 as 15 integer bits, so in this notation the point stays within the word.
        let is_ambiguous = plain.starts_with(['s', 'u']) && plain.contains('.');
        let hint = match is_ambiguous {
            true => "; s16.15 has 16 bits in all, and Q1.15 counts the integer bits",
            false => "",
        };
        if !(2..=128).contains(&bits) {
            return Err(format!("a word has 2 to 128 bits, not {bits}{hint}"));
        } else if is_ambiguous && frac > bits {
            return Err(point_outside(bits, frac) + hint);
        }
        let format = frac.try_into().ok().and_then(|frac| Format::new(signed, bits as u32, frac));
        Ok(Self {
            format: format.ok_or(format!("a format has -256 to 256 fraction bits, not {frac}"))?,
            is_native: native.is_some(),
            has_modes: without_modes.is_some(),
        })
    }
}

fn point_outside(bits: i64, frac: i64) -> String {
    format!("here a word of {bits} bits has 0 to {bits} fraction bits, not {frac}")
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
/// TI's `IQ24` is always a word of 32 bits.
fn q_notation(text: &str) -> Option<Counts> {
    if let Some(frac) = text.strip_prefix("iq").or(text.strip_prefix("_iq")) {
        return Some((true, 32, count(frac).filter(|&frac| frac < 32)?));
    }
    let (signed, digits) =
        (text.starts_with('q'), text.strip_prefix("uq").or(text.strip_prefix('q'))?);
    let (int, frac) = digits.split_once('.').unwrap_or(("0", digits));
    Some((signed, count(int)?.max(signed.into()) + count(frac)?, count(frac)?))
}

/// `s9.5`, Simulink's `sfix16_En15` and `sfix8_E2`, System Generator's `Fix_16_15`, and `fxp-s16/6`.
fn length_first(text: &str) -> Option<Counts> {
    let (prefix, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let (bits, rest) =
        digits.split_at(digits.find(|c: char| !c.is_ascii_digit()).unwrap_or(digits.len()));
    let after = |mark| count(rest.strip_prefix(mark)?);
    let frac = match prefix {
        "s" | "u" => after(".")?,
        "sfix" | "ufix" if rest.is_empty() => 0,
        "sfix" | "ufix" => after("_en").or_else(|| Some(-after("_e")?))?,
        "fix_" | "ufix_" => after("_")?,
        "fxp-s" | "fxp-u" => after("/").or_else(|| Some(-after("/-")?))?,
        _ => return None,
    };
    Some((!prefix.contains('u'), count(bits)?, frac))
}

/// `ap_fixed<18,8,ap_rnd,ap_sat>` and its kin without their modes, if they have any.
fn without_modes(text: &str) -> Option<String> {
    let start = [",ap_", ",ac_", ",sc_"].iter().find_map(|family| text.find(family))?;
    let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, ',' | '_');
    text[start..].strip_suffix('>')?.chars().all(is_plain).then(|| format!("{}>", &text[..start]))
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
