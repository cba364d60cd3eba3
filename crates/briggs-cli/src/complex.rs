//! Complex numbers that are written as one word, as NumPy and MATLAB write them.

use crate::literal::Literal;
use crate::number::MINUS;

/// The real and the imaginary part of `(0.5+1.5j)`, `0.5 - 1.5i` or `2i`, each as a plain number.
pub fn parts(text: &str) -> Option<[String; 2]> {
    let bare = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    // Older versions of NumPy write +- before a negative part.
    let sum = bare.strip_suffix(['i', 'j'])?.replace(MINUS, "-").replace("+-", "-");
    let is_operator =
        |&(index, _): &(usize, &str)| index > 0 && !sum[..index].ends_with(['e', 'E']);
    let parts = match sum.rmatch_indices(['+', '-']).find(is_operator) {
        Some((index, sign)) => {
            let size = sum[index + 1..].trim_start();
            [
                sum[..index].trim_end().into(),
                format!("{sign}{}", if size.is_empty() { "1" } else { size }),
            ]
        }
        None => ["0".into(), sum],
    };
    let is_number = |part: &String| {
        Literal::decimal(&part.strip_prefix(['+', '-']).unwrap_or(part).replacen(',', ".", 1))
            .is_some()
    };
    parts.iter().all(is_number).then_some(parts)
}

pub fn is_complex(text: &str) -> bool {
    parts(text).is_some()
}
