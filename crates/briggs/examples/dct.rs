//! An 8-point DCT-II from constant-angle rotators, after Loeffler: three rotations and some adds.

use std::f64::consts::PI;

use cordic_core::{Rotator, Word};

/// A clockwise rotation by K π/16, with its gain taken out.
fn turn<const K: i32>(x: i32, y: i32) -> (i32, i32) {
    let (x, y) = const { Rotator::<20>::from_turns(-K, 32) }.rotate(x, y);
    let inverse_gain = const { Rotator::<20>::from_turns(-K, 32).inverse_gain() }.resize();
    (x.mul_q(inverse_gain), y.mul_q(inverse_gain))
}

/// Result k is the sum over n of `x[n]` cos((2n + 1) k π/16).
fn dct(x: [i32; 8]) -> [i32; 8] {
    let [s0, s1, s2, s3] = [0, 1, 2, 3].map(|n| x[n] + x[7 - n]);
    let [d0, d1, d2, d3] = [0, 1, 2, 3].map(|n| x[n] - x[7 - n]);
    let over_root_two =
        |value: i32| value.mul_q(const { Rotator::<1>::from_turns(1, 8).inverse_gain() }.resize());

    let (x2, minus_x6) = turn::<2>(s0 - s3, s1 - s2);
    let ((a, b), (c, d)) = (turn::<3>(d3, d0), turn::<1>(d2, d1));
    let (x1, x7) = (over_root_two(b + c + a + d), over_root_two(b + c - a - d));
    [s0 + s1 + s2 + s3, x1, x2, b - c, over_root_two(s0 - s1 - s2 + s3), a - d, -minus_x6, x7]
}

fn main() {
    let pixels = [52, 55, 61, 66, 70, 61, 64, 73];
    for (k, found) in dct(pixels.map(|pixel| pixel << 16)).into_iter().enumerate() {
        let term = |(n, &pixel): (usize, &i32)| {
            f64::from(pixel) * (((2 * n + 1) * k) as f64 * PI / 16.0).cos()
        };
        let (found, exact) =
            (f64::from(found) / 65536.0, pixels.iter().enumerate().map(term).sum::<f64>());
        println!("X[{k}] = {found:9.4}, and exactly {exact:9.4}");
        assert!((found - exact).abs() < 1e-3);
    }
}
