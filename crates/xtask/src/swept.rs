//! Lists for the library the calls whose every close input CI replays, from what is on record.
//! A format of 32 bits is left out if one of its hard cases is too hard for a pass with no test.

use std::collections::BTreeMap;

use briggs::dynamic::probe::{Pass, SMALL_CORE};
use briggs::dynamic::{Format, Function, Method};
use briggs_harness::Case;
use briggs_harness::block::Block;
use briggs_harness::nearest::Reach;
use briggs_harness::records::Records;
use briggs_harness::sweep::Sweep;

/// The items of `maths/swept/generated.rs`.
pub fn items() -> Vec<String> {
    let digests = Records::digests();
    let is_recorded = |sweep: &Sweep| digests.get(&sweep.name()).is_some();
    let hard = Block::of_hard_cases(Function::ALL);
    let hard = hard.iter().flat_map(Block::cases);
    let hard = Vec::from_iter(hard.filter(|case| case.input.frac() == Reach::FAR_FRAC));
    let is_decided = |case: &Case| {
        let pass = |&method| case.probe(method).on(SMALL_CORE).run(Pass::Trusted);
        Method::ALL.iter().filter_map(pass).all(|found| found.decided)
    };
    let arm = |&function: &Function| {
        let own = Sweep::short().filter(|sweep| sweep.function == function);
        let (same, mixed): (Vec<_>, Vec<_>) = own.partition(|sweep| sweep.input == sweep.output);
        (function.arguments() == 1 && same.iter().all(is_recorded)).then_some(())?;
        let is_scanned = |&format: &Format| {
            let mut calls =
                hard.iter().filter(|case| (case.function, case.input) == (function, format));
            calls.clone().count() > 0 && calls.all(is_decided)
        };
        let whole =
            [true, false].into_iter().flat_map(|signed| Format::new(signed, 32, Reach::FAR_FRAC));
        let pairs = mixed
            .into_iter()
            .filter(is_recorded)
            .chain(whole.filter(is_scanned).map(|f| Sweep::of(function, f)));
        let pairs = Vec::from_iter(
            pairs.map(|sweep| format!("pair::<{}, {}>()", sweep.input, sweep.output)),
        );
        Some((pairs.join(", "), format!("Id::{function:?}")))
    };
    // Functions with the same pairs share an arm.
    let mut arms = BTreeMap::<_, Vec<_>>::new();
    Function::ALL
        .iter()
        .filter_map(arm)
        .for_each(|(pairs, id)| arms.entry(pairs).or_default().push(id));
    let arms = arms.iter().map(|(pairs, ids)| {
        let lines = Vec::from_iter(ids.chunks(7).map(|ids| ids.join(" | ")));
        format!("        {} => const {{ &[{pairs}] }},\n", lines.join("\n        | "))
    });
    vec![
        "use fixed::traits::Fixed;\nuse fixed::types::*;\n\nuse crate::maths::catalogue::Id;\nuse crate::number::format::Format;\n".into(),
        "const fn pair<I: Fixed, O: Fixed>() -> [Format; 2] {\n    [Format::describing::<I>(), Format::describing::<O>()]\n}\n".into(),
        format!(
            "/// For a function that is swept from each format of 8 and 16 bits to the same, its other pairs of formats.
#[rustfmt::skip]
pub const fn beyond_short_formats(id: Id) -> Option<&'static [[Format; 2]]> {{
    Some(match id {{
{}        _ => return None,
    }})
}}
",
            String::from_iter(arms)
        ),
    ]
}
