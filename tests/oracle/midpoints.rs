//! Ties are recognised, and every near miss that we can build is told from one.

use std::collections::BTreeSet;

use briggs::dynamic::{self, Method};
use briggs_harness::{families, format, functions_in, oracle};

/// Checks every family, and that they have the ties and come as near as formats of so many `bits` allow.
fn check_families(bits: f64, formats: &str) {
    let (mut tied, mut nearest) = (BTreeSet::new(), 0.0_f64);
    for (function, input, output) in functions_in(formats) {
        for case in families::members(function, input, output) {
            case.assert_gives(oracle::answer(&case));
            if let Some([_, last]) = case.probe(Method::Fast).wide() {
                assert!(last.decided, "the last attempt cannot tell {case}");
            }
            match oracle::bits_from_midpoint(&case) {
                Some(bits) => nearest = nearest.max(bits + f64::from(case.output.frac())),
                None => _ = tied.insert(function.name()),
            }
        }
    }
    assert_eq!(Vec::from_iter(tied).join(" "), TIED);
    assert!(nearest > 5.0 * bits - 16.0, "the nearest is 2^-{nearest} away");
}

/// `softplus`, `silu` and `gelu` have no tie, but come nearer to one than the measure can see.
const TIED: &str = "atan2_turns cbrt cdiv cmul csqrt div from_polar gelu hypot log mul mul_add \
                    mul_div normal_cdf phase pow powi rotate rotate_turns sigmoid silu \
                    sin_cos_degrees softplus to_polar";

#[test]
fn families_of_up_to_32_bits() {
    check_families(32.0, "U0F32>I2F30 I2F30>I4F28 I16F16 I16F16>I14F2 I16F16>I15F1 I8F8>I8F0");
}

#[test]
fn families_of_64_bits() {
    check_families(64.0, "U0F64>I2F62 I32F32 I32F32>I62F2 I32F32>I64F0");
}

#[test]
fn families_of_128_bits() {
    check_families(128.0, "U0F128>I2F126 I1F127>I3F125 I64F64>I126F2 I64F64>I128F0");
}

#[test]
fn twiddles_of_one_half_tie_in_whole_numbers() {
    for output in ["I8F0", "U8F0", "I7F1", "I128F0"].map(format) {
        for (k, n) in
            (0..12).flat_map(|k| [(k, 12), (k << 60, 12 << 60), ((k << 60) + 1, 12 << 60)])
        {
            for &method in Method::ALL {
                let found = dynamic::twiddle(method, k, n, output).unwrap();
                assert_eq!(found.parts(), oracle::twiddle(k, n, output), "{k}/{n} in {output}");
            }
        }
    }
}
