//! The bits of the hardware models.

use std::array::from_fn;

use cordic_core::{
    AngleUnit, Compensation, Coordinates, Datapath, Fold, Goal, Rotator, Rounding, State, Word,
};

use crate::record::pin;

#[test]
fn the_datapath() {
    let systems = [Coordinates::Circular, Coordinates::Linear, Coordinates::Hyperbolic];
    let methods = [Compensation::None, Compensation::Multiply, Compensation::ShiftAdd { terms: 5 }];
    let registers = |State { x, y, z }: State<i128>| [x, y, z];
    for (bits, frac) in [(2, 0), (9, 5), (18, 16), (32, 32), (64, 40), (128, 125)] {
        for rounding in [Rounding::Truncate, Rounding::Nearest] {
            let path = Datapath::new(bits, frac, rounding).unwrap();
            pin(&format!("Datapath {bits} {frac} {rounding:?}"), &mut |record| {
                for level in [bits, (bits - 2).max(1), frac.max(1), 2] {
                    let [x, y, z] = from_fn(|_| record.draw(level));
                    let (start, count) = (State { x, y, z }, frac + 3);
                    for goal in [Goal::Rotation, Goal::Vectoring] {
                        record.add_outcome(path.pre_rotate(goal, start).map(registers));
                        for system in systems {
                            for stage in path.steps(system, goal, start, count).unwrap() {
                                let step = stage.step;
                                record.add(&[step.shift.into(), step.direction.into()]);
                                record.add(&[step.x, step.y, step.z, stage.overflow.into()]);
                            }
                            record.add_outcome(path.run(system, goal, start, count).map(registers));
                        }
                    }
                    for factor in systems.map(|system| system.inverse_gain(count)) {
                        for method in methods {
                            record.add_outcome(path.compensate(x, factor, method).map(|x| [x]));
                        }
                    }
                    for k in -3..=3 {
                        let rotator = Rotator::<20>::from_turns(k, 7);
                        record.add_outcome(path.rotate(&rotator, x, y).map(<[i128; 2]>::from));
                    }
                }
            });
        }
    }
}

#[test]
fn the_options_of_the_datapath() {
    use Rounding::*;
    let registers = |State { x, y, z }: State<i128>| [x, y, z];
    let plain = Datapath::new(18, 15, NearestEven).unwrap();
    let in_turns = plain.with_angle_unit(AngleUnit::Turns).with_angle_register(18, 18).unwrap();
    let paths = [
        ("ties to even", plain),
        ("turns", in_turns),
        ("a first shift of 1", plain.with_first_shift(1)),
        ("truncated constants", plain.with_constants(Truncate)),
    ];
    for (name, path) in paths {
        pin(&format!("Datapath with {name}"), &mut |record| {
            record.add_entry(path.inverse_gain(Coordinates::Circular, 16).unwrap());
            for level in [18, 16, 16, 15, 15, 15, 4] {
                let [x, y, z] = from_fn(|_| record.draw(level));
                for goal in [Goal::Rotation, Goal::Vectoring] {
                    let start = State { x, y, z };
                    for fold in [Fold::QuarterTurn, Fold::HalfTurn, Fold::Octant, Fold::Diagonal] {
                        record.add_outcome(path.fold(fold, goal, start).map(registers));
                    }
                    for system in [Coordinates::Circular, Coordinates::Hyperbolic] {
                        record.add_outcome(path.run(system, goal, start, 16).map(registers));
                    }
                }
                for rounding in [Truncate, Nearest, NearestEven] {
                    record.add_outcome(Datapath::round_output(x, 1, 16, rounding).map(|x| [x]));
                }
            }
        });
    }
}

fn rotator<W: Word, const N: usize>() {
    pin(&format!("Rotator {N} {}", W::BITS), &mut |record| {
        for k in -12..=12 {
            let angles = [
                Rotator::<N>::from_turns(k, 24),
                Rotator::from_turns(record.draw(32) as i32, 65_535),
                Rotator::from_radians(record.draw(64) as i64, 61),
                Rotator::from_radians(k.into(), 2),
            ];
            for (rotator, level) in angles.into_iter().zip([W::BITS - 3, W::BITS - 3, 12, 2]) {
                record.add(&rotator.directions().map(i128::from));
                record.add(&[rotator.quarter_turns().into(), rotator.steps() as i128]);
                record.add_entry(rotator.gain());
                record.add_entry(rotator.inverse_gain());
                let [x, y] = from_fn(|_| W::from_i128(record.draw(level)));
                let (x, y) = rotator.rotate(x, y);
                record.add(&[x.low_i128(), y.low_i128()]);
            }
        }
    });
}

#[test]
fn the_rotator() {
    rotator::<i32, 4>();
    rotator::<i32, 40>();
    rotator::<i64, 24>();
    rotator::<i128, 100>();
}
