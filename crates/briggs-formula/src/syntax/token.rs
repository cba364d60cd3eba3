//! The words of a formula.

use dashu_int::IBig;

use crate::error::ParseError;
use crate::limits::LARGEST_DECIMAL_EXPONENT;
use crate::number::exact::Exact;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Number(Exact),
    Name(&'a str),
    /// One of `+-*/^(),`.
    Mark(char),
    End,
}

/// The token that begins at `offset` or after blanks there, with its own start and end.
pub fn read(text: &str, offset: usize) -> Result<(Token<'_>, usize, usize), ParseError> {
    let rest = text[offset..].trim_start();
    let start = text.len() - rest.len();
    let refuse = |cause: &str| ParseError::at(text, start, cause);
    let (token, length) = match rest.chars().next() {
        None => (Token::End, 0),
        Some('*') if rest.starts_with("**") => (Token::Mark('^'), 2),
        Some(mark @ ('+' | '-' | '*' | '/' | '^' | '(' | ')' | ',')) => (Token::Mark(mark), 1),
        Some('0'..='9' | '.') => {
            let (number, length) = number(rest).map_err(|cause| refuse(&cause))?;
            (Token::Number(number), length)
        }
        Some(first) if first.is_alphabetic() || first == '_' => {
            let name = leading(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            (Token::Name(name), name.len())
        }
        Some(_) => return Err(refuse("a formula has only numbers, names, + - * / ^ and ( , )")),
    };
    Ok((token, start, start + length))
}

fn leading(text: &str, belongs: fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// The value and the length of the literal, like `2.2`, `1e-3` or `0x7fff`, that begins `text`.
fn number(text: &str) -> Result<(Exact, usize), String> {
    let integer = |digits: &str, radix| {
        IBig::from_str_radix(digits, radix).map_err(|_| "this is not a number".to_owned())
    };
    if let Some(rest) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        let digits = leading(rest, |c| c.is_ascii_hexdigit());
        return Ok((integer(digits, 16)?.into(), 2 + digits.len()));
    }
    let digits = leading(text, |c| c.is_ascii_digit() || c == '.');
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let significand = integer(&[whole, fraction].concat(), 10)?;
    let (exponent, length) = exponent(&text[digits.len()..])?;
    Ok((Exact::scaled(significand, 10, exponent - fraction.len() as i64), digits.len() + length))
}

/// The value and the length of the `e-3` that begins `text`. Both are 0 if none does.
fn exponent(text: &str) -> Result<(i64, usize), String> {
    let signed = text.strip_prefix(['e', 'E']).unwrap_or_default();
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let digits = leading(unsigned, |c| c.is_ascii_digit());
    if digits.is_empty() {
        return Ok((0, 0));
    }
    let length = text.len() - unsigned.len() + digits.len();
    match text[1..length].parse::<i64>() {
        Ok(value) if value.unsigned_abs() <= LARGEST_DECIMAL_EXPONENT => Ok((value, length)),
        _ => Err(format!("the exponent is over the limit of {LARGEST_DECIMAL_EXPONENT}")),
    }
}
