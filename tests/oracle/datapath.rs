//! The options of the bit-true datapath, against plain integer code and the oracle's constants.

use std::f64::consts::{SQRT_2, TAU};

use briggs_harness::support::{assert_near, float};
use cordic_core::Coordinates::{Circular, Hyperbolic, Linear};
use cordic_core::Goal::{Rotation, Vectoring};
use cordic_core::Rounding::{Nearest, NearestEven, Truncate};
use cordic_core::{AngleUnit, Compensation, Datapath, DatapathError, Fold, State};

/// 20-bit vectors and a 19-bit phase, with truncated constants and shifts from 1.
fn phase_path() -> Datapath {
    let path = Datapath::new(20, 17, Truncate).unwrap().with_angle_register(19, 19).unwrap();
    path.with_angle_unit(AngleUnit::Turns).with_constants(Truncate).with_first_shift(1)
}

/// The steps of such a core, as its designer would write them, with an unsigned phase.
fn by_hand([mut x, mut y, mut phase]: [i128; 3], vectoring: bool) -> [i128; 3] {
    for shift in 1..=16 {
        let angle = (0.5_f64.powi(shift).atan() / TAU * f64::from(1 << 19)) as i128;
        let forwards = if vectoring { y < 0 } else { phase >> 18 & 1 == 0 };
        let sign = if forwards { 1 } else { -1 };
        (x, y, phase) = (x - sign * (y >> shift), y + sign * (x >> shift), phase - sign * angle);
    }
    [x, y, phase & 0x7ffff]
}

#[test]
fn a_core_with_a_phase_register_is_modelled_bit_for_bit() {
    let (path, mut random) = (phase_path(), fastrand::Rng::with_seed(1959));
    let modelled = |fold, goal, start| {
        let end = path.run(Circular, goal, path.fold(fold, goal, start).unwrap(), 16).unwrap();
        [end.x, end.y, end.z & 0x7ffff]
    };
    for round in 0..2000 {
        let [x, y] = [(); 2].map(|()| random.i128(-(1 << 17)..1 << 17) >> (round % 18));
        // The first rounds are on and beside the borders of the octants.
        let z = if round < 16 {
            ((round / 2) << 16) + 0xffff * (round % 2)
        } else {
            random.i128(0..1 << 19)
        };

        let quarters = (((z >> 16) + 1) >> 1) & 3;
        let (turned_x, turned_y) = [(x, y), (-y, x), (-x, -y), (y, -x)][quarters as usize];
        let expected = by_hand([turned_x, turned_y, z - (quarters << 17)], false);
        assert_eq!(modelled(Fold::Octant, Rotation, State { x, y, z }), expected);

        let start = match (x < 0, y < 0) {
            (false, false) => [x + y, y - x, 1 << 16],
            (true, false) => [y - x, -x - y, 3 << 16],
            (true, true) => [-x - y, x - y, 5 << 16],
            (false, true) => [x - y, x + y, 7 << 16],
        };
        assert_eq!(modelled(Fold::Diagonal, Vectoring, State { x, y, z: 0 }), by_hand(start, true));
    }
}

#[test]
fn every_fold_keeps_the_whole_angle_and_leaves_what_it_says() {
    let folds = [
        (Fold::QuarterTurn, 0.25, 1.0),
        (Fold::HalfTurn, 0.25, 1.0),
        (Fold::Octant, 0.125, 1.0),
        (Fold::Diagonal, 0.125, SQRT_2),
    ];
    let (unit, raw) =
        (f64::from(1 << 30), |value: f64| (value * f64::from(1 << 30)).round() as i128);
    for (angle_unit, turn) in [(AngleUnit::Radians, TAU), (AngleUnit::Turns, 1.0)] {
        let path = Datapath::new(34, 30, Truncate).unwrap().with_angle_unit(angle_unit);
        for ((fold, most, gain), part) in
            folds.into_iter().flat_map(|fold| (-32..=32).map(move |part| (fold, part)))
        {
            let turns = f64::from(part) / 64.0;
            let (sin, cos) = (turns * TAU).sin_cos();
            let starts = [(Rotation, [1.0, 0.0, turns * turn]), (Vectoring, [cos, sin, 0.0])];
            for (goal, [x, y, z]) in starts.map(|(goal, start)| (goal, start.map(raw))) {
                let end = path.fold(fold, goal, State { x, y, z }).unwrap();
                let [x, y, z] = [end.x, end.y, end.z].map(|raw| raw as f64 / unit);
                let (of_vector, of_z) = (y.atan2(x) / TAU, z / turn);
                assert_near(x.hypot(y), gain, 1e-8);
                assert_near(if goal == Rotation { of_z } else { of_vector }, 0.0, most + 1e-8);
                assert_near(((of_vector + of_z - turns) * TAU / 2.0).sin(), 0.0, 1e-8);
            }
        }
    }
}

#[test]
fn truncated_constants_are_the_floor_of_the_exact_ones() {
    let first_angle = |path: Datapath, system, shift| {
        let path = path.with_constants(Truncate).with_first_shift(shift);
        -path.run(system, Rotation, State::default(), 1).unwrap().z
    };
    let path = Datapath::new(128, 100, Truncate).unwrap();
    let turns = path.with_angle_unit(AngleUnit::Turns);
    assert_eq!(first_angle(turns, Circular, 0), 1 << 97);
    // atan t is just under t, and atanh t just over. Turns mean nothing to the other systems.
    for shift in [40, 63, 64, 90] {
        assert_eq!(first_angle(path, Circular, shift), (1 << (100 - shift)) - 1);
        assert_eq!(first_angle(turns, Hyperbolic, shift), 1 << (100 - shift));
        assert_eq!(first_angle(turns, Linear, shift), 1 << (100 - shift));
    }
    // 0.6073 is 38.86 / 64.
    let short = Datapath::new(9, 6, Truncate).unwrap();
    let factor =
        |path: Datapath| path.compensate(64, Circular.inverse_gain(9), Compensation::Multiply);
    assert_eq!([short, short.with_constants(Truncate)].map(factor), [Ok(39), Ok(38)]);
}

#[test]
fn the_gain_counts_only_the_steps_that_run() {
    let expected = (1..=16).map(|shift| 0.5_f64.powi(shift).hypot(1.0)).product::<f64>().recip();
    assert_near(float(phase_path().inverse_gain(Circular, 16).unwrap()), expected, 1e-14);
    let late = phase_path().with_first_shift(4);
    let shifts = late
        .steps(Hyperbolic, Rotation, State::default(), 3)
        .unwrap()
        .map(|stage| stage.step.shift);
    assert!(shifts.eq([4, 4, 5]));
    for (first, count) in [(1, 189), (u32::MAX, 1), (1, u32::MAX)] {
        assert_eq!(
            late.with_first_shift(first).inverse_gain(Circular, count),
            Err(DatapathError::TooManySteps)
        );
    }
}

#[test]
fn only_a_phase_wraps_unreported() {
    let run = |path: Datapath, system, z| path.run(system, Vectoring, State { x: 9, y: 9, z }, 1);
    let top = (1 << 18) - 1;
    assert!(run(phase_path(), Circular, top).unwrap().z < 0);
    let radians = phase_path().with_angle_unit(AngleUnit::Radians);
    for overflowed in [run(radians, Circular, top), run(phase_path(), Linear, top)] {
        assert!(matches!(overflowed, Err(DatapathError::Overflow { step: Some(0), .. })));
    }
    for refused in [
        run(radians, Circular, top + 1),
        run(phase_path(), Circular, 1 << 19),
        run(phase_path(), Circular, -top - 2),
    ] {
        assert_eq!(refused, Err(DatapathError::Input));
    }
    assert_eq!(radians.with_angle_register(8, 9), Err(DatapathError::Format));
}

#[test]
fn outputs_round_in_each_way() {
    for (value, dropped) in (-40..40).flat_map(|value| (0..4).map(move |dropped| (value, dropped)))
    {
        let exact = f64::from(value) / f64::from(1 << dropped);
        let ways = [
            (Truncate, exact.floor()),
            (Nearest, (exact + 0.5).floor()),
            (NearestEven, exact.round_ties_even()),
        ];
        for (rounding, expected) in ways {
            let found = Datapath::round_output(value.into(), dropped, 4, rounding).ok();
            assert_eq!(found, (-8.0..8.0).contains(&expected).then_some(expected as i128));
        }
    }
    assert_eq!(Datapath::round_output(0, 129, 8, Nearest), Err(DatapathError::Format));
}
