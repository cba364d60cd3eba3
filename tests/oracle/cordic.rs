//! The typed CORDIC loop against closed forms.

use briggs_harness::bounds::real;
use briggs_harness::oracle::Real;
use briggs_harness::support::{assert_near, float, grid, word};
use cordic_core::typenum::{U4, U13, U32, U44, U52, U134, U189};
use cordic_core::{
    Circular, Coordinates, Cordic, Hyperbolic, Linear, Mode, Rotation, State, StepCount, System,
    Vectoring, Wide, Word,
};
use dashu_float::ops::Abs;

/// Runs 32 steps from each start, and holds the result to `closed_form` with the gain taken out.
fn check<S: System, M: Mode>(
    starts: impl Iterator<Item = [f64; 3]>,
    closed_form: impl Fn([f64; 3]) -> [f64; 3],
) {
    let gain = float(Cordic::<S, M, U32>::gain::<i64>());
    // The angle left over is at most 1.3 · 2^-s, and no vector here is longer than 1.5.
    let tolerance = 2.0 * 0.5_f64.powi(S::COORDINATES.shift(31) as i32);
    for start in starts {
        let [x, y, z] = start.map(word);
        let end = Cordic::<S, M, U32>::run(State { x, y, z });
        let found = [float(end.x) / gain, float(end.y) / gain, float(end.z)];
        found
            .into_iter()
            .zip(closed_form(start))
            .for_each(|(found, expected)| assert_near(found, expected, tolerance));
        let last = Cordic::<S, M, U32>::steps(State { x, y, z }).last().unwrap();
        assert_eq!(State { x: last.x, y: last.y, z: last.z }, end);
    }
}

fn angles<S: System>() -> impl Iterator<Item = f64> {
    let limit = float(Cordic::<S, Rotation, U32>::convergence_limit::<i64>());
    grid(-limit, limit, 4000)
}

#[test]
fn circular_rotation_and_vectoring() {
    check::<Circular, Rotation>(angles::<Circular>().map(|z| [0.6, -0.3, z]), |[x, y, z]| {
        [x * z.cos() - y * z.sin(), y * z.cos() + x * z.sin(), 0.0]
    });
    check::<Circular, Vectoring>(
        angles::<Circular>().map(|a| [a.cos(), a.sin(), 0.25]),
        |[x, y, z]| [x.hypot(y), 0.0, z + y.atan2(x)],
    );
}

#[test]
fn linear_rotation_and_vectoring() {
    check::<Linear, Rotation>(angles::<Linear>().map(|z| [0.6, -0.3, z]), |[x, y, z]| {
        [x, y + x * z, 0.0]
    });
    check::<Linear, Vectoring>(angles::<Linear>().map(|a| [0.7, 0.7 * a, 0.25]), |[x, y, z]| {
        [x, 0.0, z + y / x]
    });
}

#[test]
fn hyperbolic_rotation_and_vectoring() {
    check::<Hyperbolic, Rotation>(angles::<Hyperbolic>().map(|z| [0.6, -0.3, z]), |[x, y, z]| {
        [x * z.cosh() + y * z.sinh(), y * z.cosh() + x * z.sinh(), 0.0]
    });
    check::<Hyperbolic, Vectoring>(
        angles::<Hyperbolic>().map(|a| [a.cosh(), a.sinh(), 0.25]),
        |[x, y, z]| [(x * x - y * y).sqrt(), 0.0, z + (y / x).atanh()],
    );
}

#[test]
fn the_hyperbolic_shifts_repeat_at_4_13_40_and_121() {
    let expected = (1..).flat_map(|shift| {
        std::iter::repeat_n(shift, if [4, 13, 40, 121].contains(&shift) { 2 } else { 1 })
    });
    let steps = Cordic::<Hyperbolic, Rotation, U189>::steps(State {
        x: Wide::<3>::ONE,
        y: Wide::ZERO,
        z: Wide::ZERO,
    });
    assert!(steps.map(|step| step.shift).eq(expected.take(189)));
}

#[test]
fn inputs_that_expose_a_missing_repeat_converge() {
    fn left_over<N: StepCount>(z: i64) -> f64 {
        float(Cordic::<Hyperbolic, Rotation, N>::run(State { x: i64::ONE, y: 0, z }).z).abs()
    }
    // Without the repeat of 4, 13 and 40 these leave 0.043, 3.9e-5 and 6.5e-14.
    assert!(left_over::<U13>(0) <= 1.3 * 0.5_f64.powi(12));
    assert!(left_over::<U44>(word(0.357)) <= 1.3 * 0.5_f64.powi(41));
    let z = ((357_283_055_316_226_769_i128 << 61) / 10_i128.pow(18)) as i64;
    assert!(left_over::<U52>(z) <= 1.3 * 0.5_f64.powi(49));
}

#[test]
fn the_widest_word_resolves_every_bit() {
    type Run = Cordic<Hyperbolic, Rotation, U134>;
    for z in grid(-1.1, 1.1, 50).map(|z| word(z).resize::<Wide<3>>()) {
        let end = Run::run(State { x: Run::inverse_gain(), y: Wide::ZERO, z });
        assert!((real(end.y, 256) - real(z, 256).sinh()).abs() < Real::ONE >> 128);
    }
}

#[test]
fn gains_and_limits_reach_the_published_values() {
    let digits = |value: Wide<3>| {
        (real(value, 256) * Real::from(10_u128.pow(27))).floor().to_int().value().to_string()
    };
    let (circular, hyperbolic) = (Coordinates::Circular, Coordinates::Hyperbolic);
    assert_eq!(digits(circular.gain(189)), "1646760258121065648366051222");
    assert_eq!(digits(circular.inverse_gain(189)), "607252935008881256169446752");
    assert_eq!(digits(circular.convergence_limit(189)), "1743286620472340003504337656");
    assert_eq!(digits(hyperbolic.gain(189)), "828159360960215627076198327");
    assert_eq!(digits(hyperbolic.inverse_gain(189)), "1207497067763072128877721011");
    assert_eq!(digits(hyperbolic.convergence_limit(189)), "1118173015526503803610627556");
}

#[test]
fn a_short_run_has_its_own_gain_and_limit() {
    type Run = Cordic<Hyperbolic, Rotation, U4>;
    let tangents = [0.5_f64, 0.25, 0.125, 0.0625];
    assert_near(
        float(Run::gain::<i64>()),
        tangents.iter().map(|t| (1.0 - t * t).sqrt()).product(),
        1e-15,
    );
    let limit = tangents.iter().map(|t| t.atanh()).sum::<f64>() + tangents[3].atanh();
    assert_near(float(Run::convergence_limit::<i64>()), limit, 1e-15);
}
