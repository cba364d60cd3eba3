//! What a plain form must give where its function has no value. The library has a list of such values;
//! this finds each by going to the end of the domain.

use anyhow::{Context, bail};
use briggs::dynamic::{Format, Function};
use briggs::fixed::types::I8F0;
use briggs_harness::{Case, oracle};

/// The raw parts of the result, with 0 for a missing second one.
pub fn beyond_domain(case: &Case) -> anyhow::Result<[i128; 2]> {
    let one = 1 << case.input.frac();
    let value = |input, x, y| Some(Case { input, raw: [x, y, 0, 0], ..*case }.expected().ok()?.0);
    let over_zero = |x: i128| {
        let (least, most) = oracle::limits(case.output);
        if x < 0 { least } else { most * x.signum() }
    };
    Ok(match (case.function, case.arguments()) {
        (Function::Recip, _) => [over_zero(one), 0],
        (Function::Div, &[a, _]) => [over_zero(a), 0],
        (Function::Cdiv, &[re, im, ..]) => [over_zero(re), over_zero(im)],
        (Function::MulDiv, &[a, b, _]) => [over_zero(a.signum() * b.signum()), 0],
        (Function::Pow, _) | (Function::Log, &[_, ..=0]) => [0, 0],
        (Function::Log, &[x, base]) if base == one => [over_zero(x.cmp(&one) as i128), 0],
        (Function::Log, &[_, base]) => value(case.input, 0, base).context("log 0 has a value")?,
        (_, &[x]) => {
            let mut ends = [-1, 0, 1];
            ends.sort_by_key(|end| x.abs_diff(end * one));
            let found = ends.into_iter().find_map(|end| value(Format::of::<I8F0>(), end, 0));
            found.context("its domain ends at none of -1, 0 and 1")?
        }
        _ => bail!("this check knows no end of its domain"),
    })
}
