//! The declared error bounds against the real errors, and the share of second passes.

use briggs::dynamic::{Function, Method, probe};
use briggs_harness::{bounds, format, inputs, oracle};

#[test]
fn first_passes_keep_their_bounds() {
    for format in bounds::FORMATS.map(format) {
        for &function in Function::ALL {
            let cases = inputs::seeded(function, format, format, 200, |rng| {
                inputs::any_magnitude(rng, format)
            });
            for (method, (share, case)) in Method::ALL.iter().zip(bounds::worst_first_pass(&cases))
            {
                assert!(share <= 1.0, "{method:?} errs by {share} of its bound: {case}");
                assert!(share > 0.0, "{method:?} was never measured: {case}");
            }
        }
    }
}

#[test]
fn second_passes_keep_their_bounds() {
    for format in ["I8F24", "I16F48", "I32F96"].map(format) {
        for &function in Function::ALL {
            for case in inputs::seeded(function, format, format, 40, |rng| {
                inputs::any_magnitude(rng, format)
            }) {
                let Some(balls) = probe::second(function, case.arguments(), format, format) else {
                    continue;
                };
                let exact = oracle::values(&case, 6 * format.bits() as usize + 96).unwrap();
                let [rough, full] =
                    balls.map(|balls| bounds::share_of_bound(&case, &balls, &exact));
                let share = rough.max(full);
                assert!(share <= 1.0, "the second pass errs by {share} of its bound: {case}");
            }
        }
    }
}

#[test]
fn first_passes_settle_99_percent() {
    for format in
        ["I4F4", "I1F15", "I16F16", "I1F31", "U0F32", "I32F32", "I2F62", "I64F64", "I2F126"]
            .map(format)
    {
        for &function in Function::ALL {
            for &method in Method::ALL {
                let share =
                    bounds::second_pass_share(function, format, method, 6000).unwrap_or(0.0);
                assert!(
                    share < 0.01,
                    "{method:?} {} on {format}: {share} go to the second pass",
                    function.name()
                );
            }
        }
    }
}
