//! The longest tables that the docs promise compile with no lint exception, and are right.

use briggs::dynamic::{self, Format};
use briggs::fixed::types::{I1F15, I1F31, I1F63};
use briggs::{Fft, RealFft, Symmetry, Twiddles, Window};
use briggs_harness::spectrum::{dft, noise_of_length, snr, values, worst_snr};

#[test]
fn twiddles() {
    static ODD: Twiddles<I1F63, 16_383> = Twiddles::new();
    static LONG: Twiddles<I1F15, 65_536> = Twiddles::new();
    assert!(briggs::twiddles(16_383).eq(ODD.iter().copied()));
    assert!(briggs::twiddles(65_536).eq(LONG.iter().copied()));
}

#[test]
fn a_window() {
    static TABLE: [I1F63; 65_536] = Window::FlatTop.table(Symmetry::Symmetric);
    let format = Format::of::<I1F63>();
    for (k, weight) in (0..).zip(&TABLE).step_by(61) {
        let expected = dynamic::window(Window::FlatTop, Symmetry::Symmetric, k, 65_536, format);
        assert_eq!(expected.unwrap().parts(), [i128::from(weight.to_bits())], "{k}");
    }
}

#[test]
fn a_transform() {
    static FFT: Fft<I1F15, 65_536> = Fft::new();
    let [forward, round_trip] = worst_snr(&FFT, 2, 1);
    assert!(forward >= 68.0 && round_trip >= 65.0, "{forward} and {round_trip} dB");
}

/// Between them these two have a pass of every span.
#[test]
fn steady_transforms() {
    // `Fft::new` would put its table on the stack.
    static COMPLEX: Fft<I1F31, 65_536> = Fft::new();
    static REAL: RealFft<I1F31, 65_536> = RealFft::new();
    let mut data = noise_of_length::<I1F31>(65_536, 0, 1);
    let (exact, mut samples) = (dft(&values(&data, 0)), Vec::from_iter(data.iter().map(|z| z.re)));
    let exponent = COMPLEX.forward_steady(data.as_mut_slice().try_into().unwrap());
    assert!(snr(&values(&data, exponent), &exact) > 126.0);

    let exponent = REAL.forward_steady(samples.as_mut_slice().try_into().unwrap());
    let of_real_parts =
        Vec::from_iter((1..32_768).map(|k| (exact[k] + exact[65_536 - k].conj()) / 2.0));
    assert!(
        snr(&values(&briggs::as_complex(&samples).unwrap()[1..], exponent), &of_real_parts) > 126.0
    );
}
