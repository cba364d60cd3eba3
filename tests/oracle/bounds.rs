//! The declared error bounds against the real errors, and the share of later passes.

use briggs::dynamic::probe::{Pass, Probe, SMALL_CORE};
use briggs::dynamic::{Function, Method};
use briggs_harness::{Case, bounds, format, inputs, oracle};

#[test]
fn first_passes_keep_their_bounds() {
    for format in bounds::FORMATS.map(format) {
        for &function in Function::ALL {
            let cases = inputs::scattered(function, format, format, 200);
            let typed = bounds::worst_of_pass(&cases, Probe::first);
            let dynamic = bounds::worst_of_pass(&cases[..40], Probe::first_of_dynamic);
            for (method, (share, case)) in Method::ALL.iter().cycle().zip([typed, dynamic].concat())
            {
                assert!(share <= 1.0, "{method:?} errs by {share} of its bound: {case}");
            }
        }
    }
}

/// The try in a narrower word keeps its bound on all that it takes, and its bits suit results below 2^6.
#[test]
fn narrow_tries_keep_their_bounds_and_settle_99_percent() {
    use Function::*;
    let narrow = |case: &Case| case.probe(Method::Fast).on(SMALL_CORE).run(Pass::Narrow);
    for format in ["I32F32", "U32F32", "I56F8", "I64F64", "I100F28"].map(format) {
        let mut worst = 0.0_f64;
        let others: &[_] =
            if format.bits() == 64 { &[Sin, Cos, SinCos, Ln, Log2, Atan, Atan2] } else { &[] };
        for &function in [Exp, Exp2, ExpM1, Sinh, Cosh, SinhCosh].iter().chain(others) {
            let cases = inputs::varied(function, format, format, 150);
            assert_eq!(cases[0].probe(Method::Fast).on(SMALL_CORE).passes[0], Some(Pass::Narrow));
            for case in &cases {
                let Some(balls) = narrow(case).and_then(|pass| pass.enclosures) else { continue };
                let exact = oracle::values(case, 192).unwrap();
                let share = bounds::share_of_bound(case, &balls, &exact);
                assert!(share <= 1.0, "the narrower word errs by {share} of its bound: {case}");
                worst = worst.max(share);
            }

            let within_4 = |rng: &mut _| inputs::of_size(rng, format, format.frac() + 2);
            let mut cases = inputs::seeded(function, format, format, 5000, within_4);
            cases.retain(|case| !matches!(function, Ln | Log2) || case.raw[0] > 0);
            let undecided = cases.iter().filter(|case| !narrow(case).unwrap().decided).count();
            assert!(undecided < 50, "{} on {format} fails {undecided} times", function.name());
        }
        assert!(worst > 0.1, "the errors on {format} came only to {worst} of their bounds");
    }
}

#[test]
fn wide_passes_keep_their_bounds() {
    for format in ["I8F24", "I16F48", "I32F96"].map(format) {
        let mut without = Vec::new();
        for &function in Function::ALL {
            let mut worst = 0.0_f64;
            for case in inputs::scattered(function, format, format, 40) {
                let attempts = case.probe(Method::Fast).wide();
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
        let algebraic = "div recip sqrt rsqrt hypot cdiv csqrt cbrt mul cmul mul_add mul_div";
        assert_eq!(without.join(" "), algebraic, "on {format}");
    }
}

#[test]
#[ignore = "slow"]
fn first_passes_settle_99_percent() {
    // Each format, with the functions of which too few results fit it to give a share.
    let (above_one, degrees) = ("recip rsqrt cosh sinh_cosh acosh", "to_degrees atan2_degrees");
    let large = &format!("{above_one} {degrees} amplitude_to_db power_to_db");
    for (name, unfit) in [
        ("I4F4", &*format!("logit {degrees}")),
        ("I1F15", &format!("{large} log")),
        ("I16F16", "logit"),
        ("I1F31", large),
        ("U0F32", &format!("exp exp2 exp10 ln log2 log10 {large} db_to_amplitude db_to_power")),
        ("I32F32", "logit"),
        ("I2F62", &format!("{degrees} amplitude_to_db")),
        ("I64F64", "logit"),
        ("I2F126", &format!("{degrees} amplitude_to_db")),
    ] {
        let mut unmeasured = Vec::new();
        for &function in Function::ALL {
            let shares = bounds::later_shares(function, format(name), 6000, bounds::is_undecided);
            let are_few = shares.iter().flatten().all(|&share| share < 0.01);
            assert!(are_few, "{} on {name}: {shares:?} go to a later pass", function.name());
            unmeasured.extend(shares.is_none().then_some(function.name()));
        }
        assert_eq!(unmeasured.join(" "), unfit, "unmeasured on {name}");
    }
}
