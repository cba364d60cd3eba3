//! Twiddles against the oracle, and every table against `twiddle`.

use briggs::dynamic::{self, Format, Method};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::{
    Bkm, Complex, Cordic, Engine, Error, Fast, OctantTwiddles, Sample, Twiddles, twiddle,
};
use briggs_harness::support::at_each_level;
use briggs_harness::typed::raw;
use briggs_harness::{format, inputs, oracle};

#[test]
fn each_part_is_the_nearest_value() {
    let mut rng = inputs::rng("twiddles");
    let mut fractions: Vec<_> = (1..=24).flat_map(|n| (0..=n).map(move |k| (k, n))).collect();
    fractions.extend((0..200).map(|_| (rng.u64(..), rng.u64(..) >> rng.u32(..63) | 1)));
    fractions.extend([
        (u64::MAX, u64::MAX),
        (u64::MAX - 1, u64::MAX),
        (1, u64::MAX),
        (1 << 62, u64::MAX),
        (u64::MAX / 12, u64::MAX),
    ]);
    for format in
        ["I8F0", "I0F8", "U1F7", "I1F15", "I2F16", "I1F31", "I1F63", "I2F126", "U0F128"].map(format)
    {
        for &(k, n) in &fractions {
            let expected = oracle::twiddle(k, n, format);
            for &method in Method::ALL {
                assert_eq!(
                    dynamic::twiddle(method, k, n, format).unwrap().parts(),
                    expected,
                    "{method:?} {k}/{n} in {format}"
                );
            }
        }
    }
}

#[test]
fn the_typed_forms_agree_with_the_oracle() {
    fn check<E: Engine, T: Fixed>() {
        for k in 0..97 {
            let w: Complex<T> = E::twiddle(k, 97);
            assert_eq!([raw(w.re), raw(w.im)], oracle::twiddle(k, 97, Format::of::<T>()));
        }
        assert_eq!(E::try_twiddle::<T>(1, 0), Err(Error::ZeroLength));
    }
    check::<Fast, I1F15>();
    check::<Cordic, I1F31>();
    check::<Bkm, I64F64>();
}

#[test]
fn plus_one_saturates_and_minus_one_is_exact() {
    assert_eq!(twiddle(0, 8), Complex::new(I1F15::MAX, I1F15::ZERO));
    assert_eq!(twiddle(4, 8), Complex::new(I1F15::NEG_ONE, I1F15::ZERO));
}

#[test]
#[should_panic = "briggs::twiddle: the length n is 0"]
fn a_length_of_zero_is_named() {
    let _: Complex<I1F15> = twiddle(1, 0);
}

#[track_caller]
fn assert_is_table<T: Fixed>(table: &[Complex<T>]) {
    let mut expected = briggs::twiddles::<T>(table.len());
    let wrong = table.iter().position(|&found| Some(found) != expected.next());
    assert_eq!(wrong, None, "length {} in {}", table.len(), Format::of::<T>());
}

#[test]
fn filled_slices_equal_twiddle() {
    fn check<E: Engine, T: Fixed>() {
        for n in (0..=100).chain([360, 1021, 1022, 4096, 20_004]) {
            let mut table = vec![Complex::<T>::default(); n];
            E::fill_twiddles(&mut table);
            assert_is_table(&table);
        }
    }
    at_each_level(|_| {
        check::<Fast, I1F15>();
        check::<Fast, I1F31>();
        check::<Fast, I8F0>();
        check::<Fast, I0F16>();
        check::<Fast, U1F15>();
    });
    check::<Cordic, I1F7>();
    check::<Bkm, I1F63>();
}

#[test]
fn compiled_tables_equal_twiddle() {
    macro_rules! check {
        ($($type:ty: $($n:literal)*;)*) => {$($({
            static TABLE: Twiddles<$type, $n> = Twiddles::new();
            assert_is_table(&TABLE[..]);
        })*)*};
    }
    check! {
        I1F15: 1 2 3 4 5 6 7 8 12 97 360 1022 4096;
        I8F0: 6 12 360;
        I0F8: 24;
        I1F7: 1024;
        I16F16: 100;
        I1F31: 97 1024;
        I1F63: 97 360 4096;
        I0F64: 1000;
    }
}

#[test]
fn octants_equal_twiddle() {
    fn check<T: Sample, const EIGHTH: usize>() {
        let (table, n) = (OctantTwiddles::<T, EIGHTH>::default(), 8 * EIGHTH);
        assert_is_table(&(0..n).map(|k| table.get(k)).collect::<Vec<_>>());
        assert_eq!(table.get(usize::MAX), twiddle(usize::MAX as u64, n as u64));
    }
    check::<I1F15, 128>();
    check::<I1F7, 128>();
    check::<I0F16, 45>();
    check::<I8F0, 3>();
    check::<I2F62, 1>();
    assert_eq!(size_of::<OctantTwiddles<I1F15, 128>>(), 512);
}

#[test]
fn inverse_twiddles_are_the_conjugates() {
    let conjugates = briggs::twiddles::<I2F30>(97).map(|w| Complex::new(w.re, -w.im));
    assert!(conjugates.eq(briggs::inverse_twiddles(97)));
    assert_eq!(briggs::inverse_twiddles::<I1F15>(4).nth(3).unwrap().im, -1);
    assert_eq!(briggs::twiddles::<I1F15>(0).len(), 0);
}
