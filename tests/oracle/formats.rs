//! Formats, as the library and the oracle each see them, against big integers and `fixed`.

use briggs::dynamic::Format;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs_harness::typed::raw;
use briggs_harness::{formats_of, inputs, oracle};
use dashu_int::IBig;

#[test]
fn limits_and_wrapping_at_every_width() {
    let mut rng = inputs::rng("formats");
    for format in (2..=128).flat_map(|bits| formats_of(bits).take(2)) {
        let span = IBig::ONE << format.bits() as usize;
        let least = if format.is_signed() { -(&span / 2_u8) } else { IBig::ZERO };
        for (low, high) in [oracle::limits(format), format.raw_limits()] {
            assert_eq!(oracle::integer(low, format), least, "{format}");
            assert_eq!(oracle::integer(high, format), &least + &span - 1, "{format}");
        }
        for pattern in (0..20).map(|_| rng.i128(..)).chain([0, -1, i128::MIN, i128::MAX]) {
            let expected = ((pattern - &least) % &span + &span) % &span + &least;
            for found in [oracle::wrap(pattern, format), format.wrap(pattern)] {
                assert_eq!(oracle::integer(found, format), expected, "{pattern} in {format}");
            }
        }
    }
}

#[test]
fn each_type_has_the_format_of_its_name() {
    fn check<T: Fixed>(name: &str) {
        let format = Format::of::<T>();
        let (sign, int) =
            (if format.is_signed() { 'I' } else { 'U' }, format.bits() - format.frac());
        assert_eq!(format!("{sign}{int}F{}", format.frac()), name);
        assert_eq!(format, briggs_harness::format(name));
        assert_eq!(oracle::limits(format), (raw(T::MIN), raw(T::MAX)), "{name}");
    }
    macro_rules! check {
        ($($type:ident)*) => {$(check::<$type>(stringify!($type));)*};
    }
    check!(I8F0 U0F8 I1F15 U4F12 I16F16 U32F0 I0F64 U2F62 I64F64 U0F128);
}
