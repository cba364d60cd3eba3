//! `nalgebra`'s geometry on `Real` beside `f64`, where arguments are zero, parallel, equal or too large.

use briggs::Real;
use briggs::fixed::types::{I16F16, I32F32};
use briggs_harness::inputs;
use nalgebra::{
    ComplexField, Matrix3, RealField, Rotation2, Rotation3, Unit, UnitQuaternion, Vector3, convert,
};

/// Named results from the vectors `v`, twice `v`, its opposite and zero. An absent one has no numbers.
fn degenerate<T: RealField + Copy>(v: Vector3<T>) -> Vec<(&'static str, Vec<T>)> {
    let (zero, half) = (Vector3::zeros(), convert(0.5));
    let (q, r) = (UnitQuaternion::new(v), Rotation3::new(v));
    let matrix = |r: Rotation3<T>| r.matrix().as_slice().to_vec();
    let of_quaternion = |q: UnitQuaternion<T>| matrix(q.to_rotation_matrix());
    let (axis, flat) = (Unit::new_normalize(v), v.xy());
    vec![
        ("no rotation", matrix(Rotation3::new(zero))),
        ("no quaternion", of_quaternion(UnitQuaternion::new(zero))),
        ("a power of none", matrix(Rotation3::identity().powf(half))),
        ("the axis of none", Rotation3::identity().scaled_axis().as_slice().to_vec()),
        ("a quaternion to itself", vec![q.angle_to(&q)]),
        ("a rotation to itself", vec![r.angle_to(&r)]),
        ("half a turn", vec![Rotation3::from_axis_angle(&axis, T::pi()).angle()]),
        ("parallel vectors", vec![v.angle(&(v + v)), v.angle(&-v), v.angle(&zero)]),
        ("a slerp to itself", of_quaternion(q.slerp(&q, half))),
        ("a slerp of vectors", v.slerp(&v, half).as_slice().to_vec()),
        ("between parallels", Rotation3::rotation_between(&v, &(v + v)).map_or(vec![], matrix)),
        ("the same", UnitQuaternion::rotation_between(&v, &v).map_or(vec![], of_quaternion)),
        (
            "between zeros",
            UnitQuaternion::rotation_between(&zero, &v).map_or(vec![], of_quaternion),
        ),
        ("in the plane", vec![Rotation2::rotation_between(&flat, &flat).angle()]),
        ("the direction of zero", zero.try_normalize(T::zero()).map_or(vec![], |v| vec![v.x])),
        (
            "gimbal lock",
            vec![Rotation3::from_euler_angles(v.x, T::frac_pi_2(), v.z).euler_angles().1],
        ),
    ]
}

/// An angle from its cosine has only half of the format's bits, so `bound` is a few times √ULP.
fn beside_floats<T: RealField + Copy>(bound: f64, to_float: fn(T) -> f64) {
    let mut rng = inputs::rng("geometry");
    for _ in 0..200 {
        let v = Vector3::from_fn(|_, _| f64::from(rng.i16(..)) / 16384.0);
        // Shorter vectors have squares of few bits.
        let v = v + Vector3::x() * v.x.signum();
        for ((name, found), (_, exact)) in degenerate::<T>(v.cast()).into_iter().zip(degenerate(v))
        {
            assert_eq!(found.len(), exact.len(), "{name} of {v:?}");
            for (found, exact) in found.into_iter().map(to_float).zip(exact) {
                // At some of these edges it is the float that fails.
                assert!(
                    (found - exact).abs() < bound || exact.is_nan(),
                    "{name} of {v:?}: {found}, not {exact}"
                );
            }
        }
    }
}

#[test]
fn zero_parallel_and_equal_arguments() {
    beside_floats::<Real<I16F16>>(0.04, convert);
    beside_floats::<Real<I32F32>>(2e-4, convert);
}

#[test]
fn an_overflow_does_not_pass_for_a_number() {
    let v: Vector3<Real<I16F16>> = Vector3::new(300, 400, 0).cast();
    assert!(!v.norm().is_finite());
    // A float does the same where its determinant overflows.
    let inverse = (Matrix3::<Real<I16F16>>::identity() * convert::<_, Real<_>>(40.0)).try_inverse();
    let of_floats = (Matrix3::identity() * 1e120).try_inverse();
    assert_eq!(inverse.map(Matrix3::cast::<f64>), of_floats);
}

/// The manual's way to turn a body, at rest and at 0.5 rad/s, for a second at 60 Hz.
#[test]
fn small_turns_add_up() {
    for speed in [0.0, 0.5] {
        let spin: Vector3<Real<I16F16>> = (Vector3::new(0.6, 0.0, 0.8) * speed).cast();
        let (axis, rate) = Unit::new_and_get(spin);
        let step = UnitQuaternion::from_axis_angle(&axis, rate / convert(60.0));
        let turned = (0..60).fold(UnitQuaternion::identity(), |now, _| step * now);
        assert!((turned.scaled_axis() - spin).cast::<f64>().amax() < 0.005, "{turned}");
    }
}
