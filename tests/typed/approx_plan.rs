//! The plan of `Approx` keeps its bound for every function, between any two formats and at their ends.

use briggs::dynamic::{Function, Method, probe};
use briggs_harness::approx::Promise;
use briggs_harness::{format, inputs, structured};

fn check(formats: &[&str], count: usize) {
    for (input, output) in formats.iter().filter_map(|pair| pair.split_once('>')) {
        let (input, output) = (format(input), format(output));
        for &function in Function::ALL {
            let mut cases = inputs::varied(function, input, output, count);
            cases.extend(structured::candidates(function, input, output));
            let stride = cases.len().div_ceil(4 * count);
            let ends = inputs::at_the_ends(function, input, output);
            let mut measured = false;
            for case in cases.into_iter().step_by(stride).chain(ends) {
                let promise = Promise::of(&case);
                for (&method, bits) in
                    Method::ALL.iter().flat_map(|m| probe::LOOSE_BITS.map(|bits| (m, bits)))
                {
                    if let Some((wanted, found)) = case.probe(method).approximate(bits) {
                        promise.check(
                            wanted,
                            briggs_harness::answer(found),
                            &format_args!("{method:?} on {bits} bits"),
                        );
                        measured = true;
                    }
                }
            }
            assert!(measured, "{} was never measured from {input} to {output}", function.name());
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
