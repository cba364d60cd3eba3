//! Every function on every engine against the oracle.

use briggs::dynamic::probe::{Pass, SMALL_CORE};
use briggs::dynamic::{Function, Method};
use briggs_harness::block::Block;
use briggs_harness::calls::Way;
use briggs_harness::sweep::Sweep;
use briggs_harness::{
    cases, filter, format, format_pairs, formats_of, functions_in, inputs, oracle, structured,
};
use briggs_word::cpu::Cpu;

fn check_varied(formats: &str, count: usize) {
    for (function, input, output) in functions_in(formats) {
        for case in inputs::varied(function, input, output, count) {
            case.assert_gives(case.expected());
        }
    }
}

/// `cargo xtask verify --short` goes on to pairs, and to 16 bits.
#[test]
fn every_input_of_every_8_bit_format() {
    for block in Block::of_sweeps(Sweep::short().filter(|sweep| sweep.count() == 256)) {
        block.check(Method::ALL, Way::ALL).unwrap();
    }
}

/// On `Fast` these are parabolas with no rounding test, so only a check of every phase shows them right.
#[test]
fn every_phase_of_a_q15_sine() {
    let is_q15_sine =
        |sweep: &Sweep| (sweep.function, sweep.output) == (Function::SinCosTurns, format("I1F15"));
    let blocks = Block::of_sweeps(Sweep::short().filter(is_q15_sine));
    assert_eq!(blocks.len(), 3);
    for block in blocks {
        assert_eq!(
            block.case(0).probe(Method::Fast).on(SMALL_CORE).passes,
            [None, Some(Pass::QuarterWave), None, None]
        );
        block.check(&[Method::Fast], Way::ALL).unwrap();
    }
}

/// WebAssembly has plans of its own, which are part a desktop's and part a small core's.
#[test]
fn the_plans_of_a_cpu_with_no_long_product() {
    let mut own = 0;
    for (function, format, _) in functions_in("I16F16 I32F32") {
        let cases = inputs::varied(function, format, format, 50);
        let probe = cases[0].probe(Method::Fast);
        if probe.on(Cpu::WEB_ASSEMBLY).passes != probe.on(Cpu::DESKTOP).passes {
            own += 1;
            for case in cases {
                let found = case.probe(Method::Fast).on(Cpu::WEB_ASSEMBLY).trace().answer;
                assert_eq!(found, case.expected(), "{case}");
            }
        }
    }
    assert_eq!(own, 15);
}

/// `Fast` finds a root to half a unit. These formats ask the most of each word that it may take, or one bit more.
#[test]
fn roots_at_the_reach_of_each_word() {
    let wide = "I16F48 U16F48 I42F86 I40F88 U64F0>I9F23 U128F0>U21F107 U128F0>U20F108";
    for (input, output) in format_pairs("U16F16 U14F18").chain(format_pairs(wide)) {
        let mut cases = inputs::varied(Function::Sqrt, input, output, 300);
        // One bit too many spoils only one short root in 4,000. `f64` checks those quickly.
        let count = if input.bits() == 32 { 60_000 } else { 1500 };
        cases.extend(inputs::seeded(Function::Sqrt, input, output, count, |rng| {
            inputs::uniform(rng, input)
        }));
        for case in cases {
            case.assert_on(&[Method::Fast], case.expected());
        }
    }
}

/// A product is exact in the narrowest word that holds it. These formats lie on both sides of each change of word.
#[test]
fn products_at_the_reach_of_each_word() {
    for bits in [15, 16, 17, 31, 32, 33, 63, 64, 65] {
        let fracs = [0, bits / 2, bits - 1, bits];
        for input in formats_of(bits).filter(|format| fracs.contains(&format.frac())) {
            for (function, output) in [Function::Mul, Function::Cmul, Function::MulAdd]
                .into_iter()
                .flat_map(|function| [input, format("I60F60")].map(|output| (function, output)))
            {
                for case in inputs::varied(function, input, output, 20).into_iter().step_by(4) {
                    case.assert_on(&[Method::Fast], case.expected());
                }
            }
        }
    }
}

#[test]
fn formats_up_to_32_bits() {
    check_varied("I8F0 I1F15 U0F16 I2F16 I16F16 I1F31 U0F32 I0F32 I32F0 U32F0 I8F24 I1F1", 2000);
}

#[test]
fn formats_of_64_bits() {
    check_varied("I32F32 U0F64", 150);
}

#[test]
#[ignore = "slow"]
fn formats_of_128_bits() {
    check_varied("I64F64 U0F128", 100);
}

#[test]
fn mixed_formats() {
    check_varied("I1F15>I5F11 I16F16>I1F15 U0F32>U32F0 I32F0>I0F32 I4F4>I16F16 I16F16>U4F4", 1000);
    check_varied("I8F8>I32F32 I64F64>I16F16", 40);
}

#[test]
#[ignore = "slow"]
fn more_wide_formats() {
    check_varied("I1F63 U64F0 I48F16", 150);
    check_varied("I4F124 I128F0 U128F0", 100);
    check_varied("I32F32>I2F6 I4F4>I8F120 U0F128>U128F0 I128F0>I0F128", 40);
}

#[test]
fn every_format_of_fixed() {
    for format in [16, 32, 64, 128].into_iter().flat_map(formats_of) {
        for &function in Function::ALL {
            for case in inputs::scattered(function, format, format, 2) {
                case.assert_gives(case.expected());
            }
        }
    }
}

#[test]
fn known_hard_cases() {
    let rows = cases::read("known");
    assert!(rows.len() >= 27);
    for (case, answer) in rows {
        case.assert_gives(answer);
        // These values come from mpmath, so they check the oracle too.
        assert_eq!(oracle::answer(&case), answer, "the oracle: {case}");
    }
}

#[test]
fn the_closest_calls_that_the_sweeps_found() {
    let rows = cases::read("closest");
    assert!(rows.len() >= 200);
    for (case, answer) in rows {
        case.assert_gives(answer);
    }
}

/// Also checks that the cases are hard: some are true ties, and some within `bits` of one.
fn check_structured(formats: &str, bits: f64) {
    let (mut ties, mut nearest) = (0, 0.0_f64);
    for (function, input, output) in functions_in(formats) {
        for case in structured::candidates(function, input, output) {
            case.assert_gives(oracle::answer(&case));
            if !case.probe(Method::Cordic).first().decided {
                match oracle::bits_from_midpoint(&case) {
                    Some(bits) => nearest = nearest.max(bits),
                    None => ties += 1,
                }
            }
        }
    }
    assert!(ties >= 20 && nearest >= bits, "{ties} ties, and the nearest within 2^-{nearest}");
}

#[test]
#[ignore = "slow"]
fn structured_ties_up_to_64_bits() {
    check_structured("I16F16 I2F30>I3F29 I32F32 I2F62>I3F61 I32F32>I6F2", 120.0);
}

#[test]
#[ignore = "slow"]
fn structured_ties_of_128_bits() {
    check_structured("I64F64 I2F126>I3F125 I128F0", 250.0);
}

#[test]
fn the_f64_filter_agrees_with_the_oracle() {
    for (function, format, _) in functions_in("I16F16 I1F31") {
        let cases = inputs::varied(function, format, format, 100);
        let filtered: Vec<_> =
            cases.iter().filter_map(|case| Some((case, filter::answer(case)?))).collect();
        assert!(filtered.len() > cases.len() / 2, "the filter skips {}", function.name());
        for (case, answer) in filtered {
            assert_eq!(answer, oracle::answer(case), "{case}");
        }
    }
}
