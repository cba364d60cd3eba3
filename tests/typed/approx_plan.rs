//! The plans of `Approx` and `Faithful` keep their bounds for every function, between any two formats and at their ends.

use briggs::dynamic::probe::{self, ALL_BITS, SMALL_CORE};
use briggs::dynamic::{Function, Method};
use briggs_harness::approx::{Promise, check_faithful};
use briggs_harness::sweep::Sweep;
use briggs_harness::{Answer, Case, cases, format_pairs, functions_in, inputs, structured};
use briggs_word::cpu::CPU;

/// Holds a case to its bound on every engine and kernel. Returns whether any of them took it.
fn check_case(case: &Case) -> bool {
    let (promise, mut measured) = (Promise::of(case), false);
    for &method in Method::ALL {
        let probe = case.probe(method);
        let most = probe::LOOSE_BITS.into_iter().filter_map(|bits| probe.most_wanted(bits));
        for wanted in most.chain([ALL_BITS]) {
            let (call, by) = (probe.wanting(wanted), &format!("{method:?}"));
            call.loose_balls().inspect(|balls| promise.check_radii(wanted, balls, by));
            if wanted != ALL_BITS {
                promise.check(wanted, call.approximate(), by);
                measured = true;
            }
        }
    }
    check_faithfully(case, case.expected());
    measured
}

/// Either kind of core takes one pass, and both give the same bits.
fn check_faithfully(case: &Case, nearest: Answer) {
    for &method in Method::ALL {
        let [here, small] = [CPU, SMALL_CORE].map(|cpu| {
            let call = case.probe(method).on(cpu).wanting(ALL_BITS);
            assert_eq!(call.passes.iter().flatten().count(), 1, "{case}");
            call.approximate()
        });
        assert_eq!(here, small, "{method:?}: {case}");
        check_faithful(case, here, nearest).unwrap_or_else(|error| panic!("{method:?} {error}"));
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
    for (case, nearest) in ["known", "closest", "deepest"].into_iter().flat_map(cases::read) {
        check_faithfully(&case, nearest);
    }
}

fn check(formats: &str, count: usize) {
    for (function, input, output) in functions_in(formats) {
        let mut cases = inputs::varied(function, input, output, count);
        cases.extend(structured::candidates(function, input, output));
        let stride = cases.len().div_ceil(4 * count);
        let ends = inputs::at_the_ends(function, input, output);
        let measured = cases.into_iter().step_by(stride).chain(ends).filter(check_case).count();
        assert!(measured > 0, "{} was never measured from {input} to {output}", function.name());
    }
}

/// These bases take the largest exponents, and so magnify the error of their logarithm most.
#[test]
fn whole_powers_of_the_neighbours_of_one() {
    for (input, output) in format_pairs("I4F4 I8F8>U32F0 I16F16 I16F16>U0F32 I8F24>I64F64") {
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
    check("I16F16 U16F16 I1F15 I16F16>I1F7 I4F4>I8F24 U0F32>U32F0 I32F0>I0F32", 16);
}

#[test]
fn wider_formats() {
    check("I32F32>I2F14 I8F8>I32F32 I8F120>U4F124", 6);
}
