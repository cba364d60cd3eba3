//! The plans of `Approx` and `Faithful` keep their bounds for every function, between any two formats and at their ends.

use briggs::dynamic::probe::{self, ALL_BITS, SMALL_CORE};
use briggs::dynamic::{Function, Method};
use briggs_harness::approx::{Promise, check_faithful};
use briggs_harness::sweep::Sweep;
use briggs_harness::{Answer, Case, answer, cases, format, inputs, structured};
use briggs_word::cpu::CPU;

/// Holds a case to its bound on every engine and kernel. Returns whether any of them took it.
fn check_case(case: &Case) -> bool {
    let (promise, mut measured) = (Promise::of(case), false);
    for &method in Method::ALL {
        let probe = case.probe(method);
        for wanted in probe::LOOSE_BITS.into_iter().filter_map(|bits| probe.most_wanted(bits)) {
            let found = probe.approximate(CPU, wanted);
            promise.check(wanted, answer(found.result), &format_args!("{method:?}"));
            found
                .enclosures
                .inspect(|balls| promise.check_radii(wanted, balls, &format_args!("{method:?}")));
            measured = true;
        }
        let found = probe.approximate(CPU, ALL_BITS);
        found
            .enclosures
            .inspect(|balls| promise.check_radii(ALL_BITS, balls, &format_args!("{method:?}")));
    }
    check_faithfully(case, case.expected());
    measured
}

/// Either kind of core takes one pass, and both give the same bits.
fn check_faithfully(case: &Case, nearest: Answer) {
    for &method in Method::ALL {
        let [here, small] =
            [CPU, SMALL_CORE].map(|cpu| case.probe(method).approximate(cpu, ALL_BITS));
        assert!(
            [here, small].iter().all(|call| call.passes.iter().flatten().count() == 1),
            "{case}"
        );
        assert_eq!(here.result, small.result, "{method:?}: {case}");
        check_faithful(case, answer(here.result), nearest)
            .unwrap_or_else(|error| panic!("{method:?} {error}"));
    }
}

/// `cargo xtask verify` goes on to pairs, to 16 bits, and to every case that the scan found.
#[test]
fn faithful_on_every_8_bit_input_and_on_hard_cases() {
    for sweep in Sweep::short().filter(|sweep| sweep.count() == 256) {
        (0..256)
            .map(|index| sweep.case(index))
            .for_each(|case| check_faithfully(&case, case.expected()));
    }
    let files = [
        include_str!("../cases/known.tsv"),
        include_str!("../cases/closest.tsv"),
        include_str!("../cases/deepest.tsv"),
    ];
    files
        .into_iter()
        .flat_map(cases::parse)
        .for_each(|(case, nearest)| check_faithfully(&case, nearest));
}

fn check(formats: &[&str], count: usize) {
    for (input, output) in formats.iter().filter_map(|pair| pair.split_once('>')) {
        let (input, output) = (format(input), format(output));
        for &function in Function::ALL {
            let mut cases = inputs::varied(function, input, output, count);
            cases.extend(structured::candidates(function, input, output));
            let stride = cases.len().div_ceil(4 * count);
            let ends = inputs::at_the_ends(function, input, output);
            let measured = cases.into_iter().step_by(stride).chain(ends).filter(check_case).count();
            assert!(
                measured > 0,
                "{} was never measured from {input} to {output}",
                function.name()
            );
        }
    }
}

/// These bases take the largest exponents, and so magnify the error of their logarithm most.
#[test]
fn whole_powers_of_the_neighbours_of_one() {
    for pair in ["I4F4>I4F4", "I8F8>U32F0", "I16F16>I16F16", "I16F16>U0F32", "I8F24>I64F64"] {
        let (input, output) = pair.split_once('>').unwrap();
        let (input, output) = (format(input), format(output));
        // An exponent of 2^frac moves the power by about 1.44 octaves.
        let near = (-60..=60).map(|halves: i128| halves << input.frac() >> 1);
        let far = (input.frac() + 5..31).flat_map(|bits| [3 << bits >> 1, -1 << bits]);
        for n in near.chain(far) {
            for base in [-1, 1].map(|ulp| (1 << input.frac()) + ulp) {
                let case = Case { function: Function::Powi, input, output, raw: [base, n, 0, 0] };
                assert!(check_case(&case), "{case} was not measured");
            }
        }
    }
}

#[test]
fn formats_of_up_to_32_bits() {
    check(
        &[
            "I16F16>I16F16",
            "U16F16>U16F16",
            "I1F15>I1F15",
            "I16F16>I1F7",
            "I4F4>I8F24",
            "U0F32>U32F0",
            "I32F0>I0F32",
        ],
        16,
    );
}

#[test]
fn wider_formats() {
    check(&["I32F32>I2F14", "I8F8>I32F32", "I8F120>U4F124"], 6);
}
