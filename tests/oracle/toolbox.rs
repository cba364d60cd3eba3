//! The bit-true datapath and the constant-angle rotator, against textbook examples.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2, TAU};

use briggs_harness::support::{assert_near, float, grid};
use cordic_core::Coordinates::{Circular, Hyperbolic, Linear};
use cordic_core::Goal::{Rotation, Vectoring};
use cordic_core::Rounding::{Nearest, Truncate};
use cordic_core::typenum::U24;
use cordic_core::{
    Compensation, Cordic, Datapath, DatapathError, Goal, Rotator, State, Term, Word,
};

/// 50 fraction bits: as good as real numbers for these examples.
const UNIT: f64 = (1_u64 << 50) as f64;

fn ideal() -> Datapath {
    Datapath::new(60, 50, Truncate).unwrap()
}

fn s9_5() -> Datapath {
    Datapath::new(9, 5, Truncate).unwrap()
}

fn state(x: f64, y: f64, z: f64) -> State<i128> {
    State { x: (x * UNIT) as i128, y: (y * UNIT) as i128, z: (z * UNIT) as i128 }
}

/// Holds each step to its row: direction, x, y, and z in degrees.
fn check_rows(goal: Goal, start: State<i128>, rows: &[(i8, f64, f64, f64)]) {
    let stages: Vec<_> = ideal().steps(Circular, goal, start, rows.len() as u32).unwrap().collect();
    assert_eq!(stages.len(), rows.len());
    for ((stage, &(direction, x, y, degrees)), shift) in stages.iter().zip(rows).zip(0..) {
        let step = stage.step;
        assert_eq!(
            (step.shift, step.direction, step.x as f64 / UNIT, step.y as f64 / UNIT),
            (shift, direction, x, y)
        );
        assert_near((step.z as f64 / UNIT).to_degrees(), degrees, 5e-5);
    }
}

#[test]
fn thirty_degrees() {
    let rows = [
        (1, 1.0, 1.0, -15.0),
        (-1, 1.5, 0.5, 11.5651),
        (1, 1.375, 0.875, -2.4712),
        (-1, 1.484375, 0.703125, 4.6538),
    ];
    check_rows(Rotation, state(1.0, 0.0, PI / 6.0), &rows);
    let scaled = |x: f64| {
        ideal()
            .compensate((x * UNIT) as i128, Circular.inverse_gain(4), Compensation::Multiply)
            .unwrap() as f64
            / UNIT
    };
    assert_near(scaled(1.484375), 0.903738, 5e-7);
    assert_near(scaled(0.703125), 0.428086, 5e-7);
}

#[test]
fn three_four_to_polar() {
    let turned = ideal().pre_rotate(Vectoring, state(3.0, 4.0, 0.0)).unwrap();
    assert_eq!((turned.x, turned.y), (4 << 50, -3 << 50));
    assert_near(turned.z as f64 / UNIT, PI / 2.0, 1e-15);
    let rows = [
        (1, 7.0, 1.0, 45.0),
        (-1, 7.5, -2.5, 71.5651),
        (1, 8.125, -0.625, 57.5288),
        (1, 8.203125, 0.390625, 50.4038),
        (-1, 8.2275390625, -0.1220703125, 53.9801),
    ];
    check_rows(Vectoring, turned, &rows);
    assert_near(8.2275390625 / float(Circular.gain(5)), 4.999450, 5e-7);
}

#[test]
fn the_nine_bit_run() {
    let stages = s9_5().steps(Circular, Rotation, State { x: 32, y: 0, z: 17 }, 4).unwrap();
    let rows: Vec<_> =
        stages.map(|stage| (stage.step.x, stage.step.y, stage.step.z, stage.overflow)).collect();
    assert_eq!(
        rows,
        [(32, 32, -8, false), (48, 16, 7, false), (44, 28, -1, false), (47, 23, 3, false)]
    );
}

#[test]
fn rounding_shifts_change_the_nine_bit_run() {
    // The last step shifts 28 and 44 by 3: 3.5 and 5.5 go up.
    let end = Datapath::new(9, 5, Nearest).unwrap().run(
        Circular,
        Rotation,
        State { x: 32, y: 0, z: 17 },
        4,
    );
    assert_eq!(end, Ok(State { x: 48, y: 22, z: 3 }));
}

#[test]
fn the_gain_table() {
    let rows = [
        (45.0000, SQRT_2, FRAC_1_SQRT_2),
        (26.5651, 1.581139, 0.632456),
        (14.0362, 1.629801, 0.613572),
        (7.1250, 1.642484, 0.608834),
        (3.5763, 1.645689, 0.607648),
        (1.7899, 1.646492, 0.607352),
        (0.8952, 1.646693, 0.607278),
        (0.4476, 1.646744, 0.607259),
        (0.2238, 1.646756, 0.607254),
        (0.1119, 1.646759, 0.607253),
    ];
    for ((degrees, gain, inverse), step) in rows.into_iter().zip(0..) {
        assert_near(float(Circular.angle(step)).to_degrees(), degrees, 5.1e-5);
        assert_near(float(Circular.gain(step + 1)), gain, 5.1e-7);
        assert_near(float(Circular.inverse_gain(step + 1)), inverse, 5.1e-7);
    }
}

#[test]
fn gain_by_shifts_and_adds() {
    let factor = Circular.inverse_gain(40);
    let terms: Vec<_> =
        Term::expand(factor).take(7).map(|term| i32::from(term.sign) * term.shift as i32).collect();
    assert_eq!(terms, [1, 3, -6, -9, -13, -14, 16]);
    for (terms, error) in [(3, 3.49e-3), (4, 2.8e-4), (5, 7.7e-5), (6, 2.3e-5), (7, 1.8e-6)] {
        let scaled = ideal().compensate(1 << 50, factor, Compensation::ShiftAdd { terms }).unwrap();
        assert_near((scaled as f64 / UNIT / float(factor) - 1.0).abs(), error, error / 30.0);
    }
    let scaled = |method| [32, 47, 23].map(|raw| s9_5().compensate(raw, factor, method).unwrap());
    assert_eq!(scaled(Compensation::ShiftAdd { terms: 3 }), [20, 28, 13]);
    // The factor is 19/32 here.
    assert_eq!(scaled(Compensation::Multiply), [19, 27, 13]);
    assert_eq!(scaled(Compensation::None), [32, 47, 23]);
}

#[test]
fn the_pre_rotation_covers_the_circle_in_18_bits() {
    let word = Datapath::new(18, 15, Nearest).unwrap();
    let (raw, value) = (|x: f64| (x * 32768.0).round() as i128, |raw: i128| raw as f64 / 32768.0);
    let run =
        |goal, start| word.run(Circular, goal, word.pre_rotate(goal, start).unwrap(), 16).unwrap();
    let unscaled = |raw| {
        value(word.compensate(raw, Circular.inverse_gain(16), Compensation::Multiply).unwrap())
    };
    for angle in grid(-PI + 1e-3, PI - 1e-3, 2000) {
        let end = run(Rotation, State { x: raw(1.0), y: 0, z: raw(angle) });
        assert_near(unscaled(end.x), angle.cos(), 3e-4);
        assert_near(unscaled(end.y), angle.sin(), 3e-4);
        let end = run(Vectoring, State { x: raw(angle.cos()), y: raw(angle.sin()), z: 0 });
        assert_near(unscaled(end.x), 1.0, 3e-4);
        assert_near(value(end.z), angle, 3e-4);
    }
}

#[test]
fn the_datapath_and_the_typed_loop_agree_bit_for_bit() {
    let word = Datapath::new(32, 29, Truncate).unwrap();
    for z in (-500..500).map(|z| z * 1_000_003) {
        let start = State { x: i32::ONE, y: z / 2, z };
        let wide = |s: State<i32>| State { x: s.x.into(), y: s.y.into(), z: s.z.into() };
        let modelled = |system, goal| word.run(system, goal, wide(start), 24).unwrap();
        assert_eq!(
            modelled(Circular, Rotation),
            wide(Cordic::<cordic_core::Circular, cordic_core::Rotation, U24>::run(start))
        );
        assert_eq!(
            modelled(Linear, Vectoring),
            wide(Cordic::<cordic_core::Linear, cordic_core::Vectoring, U24>::run(start))
        );
        assert_eq!(
            modelled(Hyperbolic, Vectoring),
            wide(Cordic::<cordic_core::Hyperbolic, cordic_core::Vectoring, U24>::run(start))
        );
    }
}

#[test]
fn overflow_wraps_and_is_reported() {
    let start = State { x: 200, y: 0, z: 17 };
    let second = s9_5().steps(Circular, Rotation, start, 4).unwrap().nth(1).unwrap();
    assert_eq!((second.step.x, second.overflow), (300 - 512, true));
    assert!(matches!(
        s9_5().run(Circular, Rotation, start, 4),
        Err(DatapathError::Overflow { step: Some(1), .. })
    ));
    let least = State { x: 0, y: -256, z: 0 };
    assert!(matches!(
        s9_5().pre_rotate(Vectoring, least),
        Err(DatapathError::Overflow { step: None, .. })
    ));
    assert!(matches!(
        s9_5().rotate(&Rotator::<8>::from_turns(1, 8), 200, 200),
        Err(DatapathError::Overflow { .. })
    ));
    assert_eq!(
        s9_5().run(Circular, Rotation, State { x: 256, y: 0, z: 0 }, 4),
        Err(DatapathError::Input)
    );
    assert_eq!(s9_5().run(Circular, Rotation, start, 190), Err(DatapathError::TooManySteps));
    let widest = Datapath::new(128, 128, Nearest).unwrap();
    assert!(matches!(
        widest.run(Linear, Rotation, State { x: i128::MAX, y: i128::MAX, z: 0 }, 189),
        Err(DatapathError::Overflow { step: Some(0), .. })
    ));
}

#[test]
fn a_rotator_is_more_accurate_in_a_third_of_the_steps() {
    let (mut total, mut most) = (0, 0);
    for k in -1800..1800 {
        let (rotator, angle) = (Rotator::<16>::from_turns(k, 3600), TAU * f64::from(k) / 3600.0);
        let (x, y) = rotator.rotate(rotator.inverse_gain().resize::<i64>(), 0);
        assert_near((float(x) - angle.cos()).hypot(float(y) - angle.sin()), 0.0, 0.5_f64.powi(16));
        assert_near(float(x).hypot(float(y)), 1.0, 1e-14);
        let modelled = Datapath::new(64, 61, Truncate).unwrap().rotate(
            &rotator,
            rotator.inverse_gain().resize::<i64>().into(),
            0,
        );
        assert_eq!(modelled, Ok((x.into(), y.into())));
        (total, most) = (total + rotator.steps(), most.max(rotator.steps()));
    }
    // The docs quote these.
    assert_near(total as f64 / 3600.0, 5.3, 0.05);
    assert_eq!(most, 8);
}

#[test]
fn a_rotator_takes_radians() {
    for raw in -256..256 {
        let rotator = Rotator::<24>::from_radians(raw, 6);
        let (x, _) = rotator.rotate(i64::ONE, 0);
        assert_near(float(x) / float(rotator.gain()), (raw as f64 / 64.0).cos(), 0.5_f64.powi(24));
    }
}
