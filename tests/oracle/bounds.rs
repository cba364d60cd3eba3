//! The declared error bounds against the real errors, and the share of later passes.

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
            }
        }
    }
}

#[test]
fn wide_passes_keep_their_bounds() {
    for format in ["I8F24", "I16F48", "I32F96"].map(format) {
        let mut without = Vec::new();
        for &function in Function::ALL {
            let mut worst = 0.0_f64;
            for case in inputs::seeded(function, format, format, 40, |rng| {
                inputs::any_magnitude(rng, format)
            }) {
                let attempts = probe::wide(function, case.arguments(), format, format);
                let Some([Some(rough), Some(full)]) =
                    attempts.map(|both| both.map(|pass| pass.enclosures))
                else {
                    continue;
                };
                let exact = oracle::values(&case, 6 * format.bits() as usize + 160).unwrap();
                let [rough, full] =
                    [rough, full].map(|balls| bounds::share_of_bound(&case, &balls, &exact));
                let share = rough.max(full);
                assert!(share <= 1.0, "the wide pass errs by {share} of its bound: {case}");
                worst = worst.max(share);
            }
            without.extend((worst == 0.0).then_some(function.name()));
        }
        assert_eq!(without.join(" "), "div recip sqrt rsqrt hypot cdiv csqrt", "on {format}");
    }
}

#[test]
fn first_passes_settle_99_percent() {
    // Each format, with the functions of which too few results fit it to give a share.
    for (name, unfit) in [
        ("I4F4", ""),
        ("I1F15", "recip rsqrt cosh sinh_cosh acosh"),
        ("I16F16", ""),
        ("I1F31", "recip rsqrt cosh sinh_cosh acosh"),
        ("U0F32", "exp exp2 exp10 ln log2 log10 recip rsqrt cosh sinh_cosh acosh"),
        ("I32F32", ""),
        ("I2F62", ""),
        ("I64F64", ""),
        ("I2F126", ""),
    ] {
        for &method in Method::ALL {
            let mut unmeasured = Vec::new();
            for &function in Function::ALL {
                match bounds::second_pass_share(function, format(name), method, 6000) {
                    Some(share) => assert!(
                        share < 0.01,
                        "{method:?} {} on {name}: {share} go to a later pass",
                        function.name()
                    ),
                    None => unmeasured.push(function.name()),
                }
            }
            assert_eq!(unmeasured.join(" "), unfit, "unmeasured on {name}");
        }
    }
}
