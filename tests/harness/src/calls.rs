//! The ways to call a function, which must all give one answer.

use briggs::dynamic::Method;
use briggs::dynamic::probe::{Probe, SMALL_CORE};

use crate::{Answer, Case};

/// How a call is made.
#[derive(Clone, Copy, Debug)]
pub enum Way {
    /// With the passes of a typed call on this CPU.
    Typed,
    /// With those on a 32-bit core.
    OnSmallCore,
    /// Through `briggs::dynamic`.
    AtRunTime,
}

impl Way {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Typed, Self::OnSmallCore, Self::AtRunTime];
}

/// One way to call a function. It is planned once for many arguments, as that takes longer than most calls.
pub(crate) struct Call(Method, Way, Probe);

impl Call {
    pub fn new(like: &Case, method: Method, way: Way) -> Self {
        let (probe, is_small) = (like.probe(method), matches!(way, Way::OnSmallCore));
        Self(method, way, if is_small { probe.on(SMALL_CORE) } else { probe })
    }

    /// `None` if the answer rests on an untested pass that could not have decided it.
    #[inline(always)]
    pub fn answer(&mut self, case: &Case) -> Option<Answer> {
        let Self(method, way, probe) = self;
        if matches!(way, Way::AtRunTime) {
            return Some(case.evaluate(*method));
        }
        probe.set(case.raw);
        Some(probe.trace()).filter(|trace| !trace.is_unproved).map(|trace| trace.answer)
    }
}

/// Each of the `engines` in each of the `ways` that differ for calls `like` this one.
pub(crate) fn each(like: &Case, engines: &[Method], ways: &[Way]) -> Vec<(Method, Way)> {
    // The widest formats have the same passes on every CPU.
    let is_wide = like.input.bits().max(like.output.bits()) > 64;
    let ways = ways.iter().filter(|way| !(is_wide && matches!(way, Way::OnSmallCore)));
    ways.flat_map(|&way| engines.iter().map(move |&method| (method, way))).collect()
}

/// Requires all of those to give the `right` answer for a `case`.
pub(crate) fn check(
    case: &Case,
    engines: &[Method],
    ways: &[Way],
    right: Answer,
) -> Result<(), String> {
    each(case, engines, ways).into_iter().try_for_each(|(method, way)| {
        match Call::new(case, method, way).answer(case) {
            Some(found) if found == right => Ok(()),
            Some(found) => {
                Err(format!("{method:?}, {way:?}: {case} gives {found:?}, not {right:?}"))
            }
            None => Err(format!("{method:?}, {way:?}: its last pass cannot decide {case}")),
        }
    })
}
