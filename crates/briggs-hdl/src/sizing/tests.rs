//! Holds the cores to their ledgers before any trimming, which would hide a bound that is wrong.

use briggs::dynamic::Format;

use super::{BUDGET, NO_EXCEPTIONS, Reference, derive, inputs, sweep};
use crate::describe::{Precision, describe};
use crate::request::{Adders, Architecture, Engine, Request};

/// Each core that has a ledger, and a known angle, as a pipeline and as one stage. An oscillator is
/// sized as `sin_cos_turns`.
fn requests(input: Format, output: Format) -> Vec<Request> {
    let on = |&engine: &Engine| engine.cores().into_iter().map(move |core| (core, engine, None));
    let known = ("rotate", Engine::Cordic, "100deg".parse().ok());
    let both = |(core, engine, angle)| {
        [Architecture::Pipelined, Architecture::Iterative].map(|architecture| {
            let mut request = Request::named(core, input, output).unwrap();
            (request.engine, request.angle, request.architecture) = (engine, angle, architecture);
            request
        })
    };
    let with_ledgers = Engine::ALL.iter().filter(|&&engine| engine != Engine::Table);
    let all = with_ledgers.flat_map(on).chain([known]).flat_map(both);
    let saving = ["cexp", "cln"].map(|core| {
        let [mut pipelined, _] = both((core, Engine::Bkm, None));
        pipelined.adders = Adders::CarrySave;
        pipelined
    });
    all.filter(|request| !request.is_oscillator()).chain(saving).collect()
}

/// One size is made short and the others ample, so that its entry is nearly all of the error.
#[test]
fn each_entry_bounds_its_error_and_is_not_far_above_it() {
    let (input, output) = (Format::new(true, 24, 22).unwrap(), Format::new(true, 32, 26).unwrap());
    let ample = Precision { steps: 30, vector: 38, angle: 38 };
    let short = [6, 7, 12, 13].map(|steps| Precision { steps, ..ample });
    let narrow =
        [Precision { steps: 16, vector: 12, ..ample }, Precision { steps: 16, angle: 12, ..ample }];
    for request in requests(input, output) {
        let (reference, inputs) =
            (Reference::new(&request), inputs::varied(&request.argument_formats(), 1024));
        let exact: Vec<_> = inputs.iter().map(|&input| reference.exact(input)).collect();
        for precision in short.into_iter().chain(narrow) {
            let core = describe(&request, precision, NO_EXCEPTIONS);
            let errors = exact.iter().zip(core.program.run(&inputs));
            let worst =
                errors.map(|(&exact, answer)| reference.error(exact, answer)).fold(0.0, f64::max);
            let share = worst / (0.501 + core.ledger.total());
            assert!((0.1..=1.0).contains(&share), "{request:?} {precision:?}: {share}");
        }
    }
}

/// The terms of second order are greatest at the least sizes, where all entries count at once.
#[test]
fn the_bound_holds_at_the_least_sizes() {
    let (input, output) = (Format::new(true, 24, 22).unwrap(), Format::new(true, 32, 26).unwrap());
    for request in requests(input, output) {
        let core = describe(&request, Precision::LEAST_DERIVED, NO_EXCEPTIONS);
        let (reference, inputs) =
            (Reference::new(&request), inputs::varied(&request.argument_formats(), 1024));
        for (&input, answer) in inputs.iter().zip(core.program.run(&inputs)) {
            let error = reference.error(reference.exact(input), answer);
            assert!(error <= 0.501 + core.ledger.bound(), "{request:?} at {input:?}: {error}");
        }
    }
}

#[test]
fn the_ledger_alone_gives_faithful_cores() {
    let mut random = fastrand::Rng::with_seed(1971);
    let mut format = |most| {
        let bits = random.u32(4..=most);
        Format::new(random.bool(), bits, random.u32(..=bits)).unwrap()
    };
    for most in [5, 6, 8, 11].repeat(2) {
        for request in requests(format(most), format(32)) {
            let inputs = inputs::varied(&request.argument_formats(), 2048);
            let (_, core) = derive(&request, BUDGET);
            let findings = sweep::check(&core.program, &Reference::new(&request), &inputs);
            assert_eq!(findings.faults.first(), None, "{request:?}");
            assert!(findings.error <= 0.501 + core.ledger.total(), "{request:?}");
        }
    }
}
