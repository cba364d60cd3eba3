//! The calls of one function that must all give one answer.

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

/// Those of one function and pair of formats. They are planned once, as that takes longer than most calls.
pub(crate) struct Calls(Vec<(Method, Way, Probe)>);

impl Calls {
    pub fn new(like: &Case, engines: &[Method], ways: &[Way]) -> Self {
        let call = |method, way| match (way, like.probe(method)) {
            (Way::OnSmallCore, probe) => (method, way, probe.on(SMALL_CORE)),
            (_, probe) => (method, way, probe),
        };
        // The widest formats have the same passes on every CPU.
        let is_wide = like.input.bits().max(like.output.bits()) > 64;
        let ways = ways.iter().filter(|way| !(is_wide && matches!(way, Way::OnSmallCore)));
        Self(Vec::from_iter(ways.flat_map(|&way| engines.iter().map(move |&m| call(m, way)))))
    }

    /// The one answer that all give for a `case`. It must be the `expected` one, if that is given, and must not
    /// rest on an untested pass that could not have decided it.
    pub fn agreed(&mut self, case: &Case, mut expected: Option<Answer>) -> Result<Answer, String> {
        for (method, way, probe) in &mut self.0 {
            probe.set(case.raw);
            let found = match matches!(way, Way::AtRunTime) {
                true => case.evaluate(*method),
                false => match probe.trace() {
                    trace if !trace.is_unproved => trace.answer,
                    _ => Err(format!("{method:?}, {way:?}: its last pass cannot decide {case}"))?,
                },
            };
            let right = *expected.get_or_insert(found);
            if found != right {
                return Err(format!("{method:?}, {way:?}: {case} gives {found:?}, not {right:?}"));
            }
        }
        expected.ok_or_else(|| "no engine was asked".into())
    }
}
