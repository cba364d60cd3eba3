//! The plan of `Approx` keeps its bound for every function, between any two formats and at their ends.

use briggs::dynamic::{Function, Method, probe};
use briggs_harness::approx::Promise;
use briggs_harness::{Case, format, inputs, structured};

/// Holds a case to its bound on every engine and kernel. Returns whether any of them took it.
fn check_case(case: &Case) -> bool {
    let (promise, mut measured) = (Promise::of(case), false);
    for (&method, bits) in Method::ALL.iter().flat_map(|m| probe::LOOSE_BITS.map(|bits| (m, bits)))
    {
        if let Some((wanted, found, balls)) = case.probe(method).approximate(bits) {
            let found = briggs_harness::answer(found);
            let by = format!("{method:?} on {bits} bits");
            promise.check(wanted, found, &by);
            balls.inspect(|balls| promise.check_radii(wanted, balls, &by));
            measured = true;
        }
    }
    measured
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
