//! What a plain form must give where its function has no value. The library has a list of such values;
//! this finds each by going to the end of the domain.

use anyhow::{Context, bail};
use briggs::dynamic::{Format, Function, Method};
use briggs::fixed::types::I64F64;

/// The raw parts of the result, for raw arguments in the format `input`.
pub fn beyond_domain(
    function: Function,
    raws: &[i128],
    input: Format,
    output: Format,
) -> anyhow::Result<Vec<i128>> {
    // This format holds every argument, and the ends of every domain.
    let (wide, one) = (Format::of::<I64F64>(), I64F64::ONE.to_bits());
    let raws: Vec<_> = raws.iter().map(|raw| raw << (64 - input.frac())).collect();
    let value = |function: Function, raws: &[i128]| {
        Some(function.evaluate(Method::Fast, raws, wide, output).ok()?.parts().to_vec())
    };
    let over_zero = |x: i128| {
        let (least, most) = output.raw_limits();
        if x < 0 { least } else { most * x.signum() }
    };
    Ok(match (function, &raws[..]) {
        (Function::Recip, _) => vec![over_zero(one)],
        (Function::Div, &[a, _]) => vec![over_zero(a)],
        (Function::Cdiv, &[re, im, ..]) => vec![over_zero(re), over_zero(im)],
        (Function::MulDiv, &[a, b, _]) => vec![over_zero(a.signum() * b.signum())],
        (Function::Pow, _) | (Function::Log, &[_, ..=0]) => vec![0],
        (Function::Log, &[x, base]) if base == one => vec![over_zero(x.cmp(&one) as i128)],
        (Function::Log, &[_, base]) => value(function, &[0, base]).context("log 0 has a value")?,
        (_, &[x]) => {
            let mut ends = [-one, 0, one];
            ends.sort_by_key(|end| end.abs_diff(x));
            let found = ends.into_iter().find_map(|end| value(function, &[end]));
            found.context("its domain ends at none of -1, 0 and 1")?
        }
        _ => bail!("this check knows no end of its domain"),
    })
}
