//! `nalgebra` on `Real`, against `nalgebra` on `f64`. Run with `--nocapture` for the manual's figures.

use std::panic::{AssertUnwindSafe, catch_unwind};

use briggs::Real;
use briggs::fixed::traits::FixedSigned;
use briggs::fixed::types::{I32F32, I64F64};
use briggs_harness::inputs;
use nalgebra::{Matrix4, RealField, UnitQuaternion, Vector3, Vector4, convert};

type R = Real<I32F32>;

/// Seeded matrices with entries in [-1, 1), which every type here holds exactly.
fn matrices(count: usize) -> impl Iterator<Item = Matrix4<f64>> {
    let mut rng = inputs::rng("matrices");
    (0..count).map(move |_| Matrix4::from_fn(|_, _| f64::from(rng.i32(..)) / 2_f64.powi(31)))
}

/// Holds the worst difference between the same work in both types to `bound`.
#[track_caller]
fn compare(
    name: &str,
    bound: f64,
    fixed: fn(Matrix4<R>) -> Matrix4<R>,
    float: fn(Matrix4<f64>) -> Matrix4<f64>,
) {
    let error = |a: Matrix4<f64>| (fixed(a.cast()).cast::<f64>() - float(a)).amax();
    let worst = matrices(200).map(error).fold(0.0, f64::max);
    println!("{name}: {worst:.1e}");
    assert!(worst > 0.0 && worst < bound, "{name} errs by {worst}");
}

/// A symmetric matrix whose eigenvalues are at least 1.
fn positive<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
    a * a.transpose() + Matrix4::identity()
}

#[test]
fn direct_methods() {
    fn norms<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
        let v = a.column(0);
        let norms = Vector4::new(a.norm(), v.lp_norm(3), a.amax(), v.metric_distance(&a.column(1)));
        Matrix4::from_columns(&[norms, v.normalize(), norms, norms])
    }
    fn inverse<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
        positive(a).try_inverse().unwrap()
    }
    fn cholesky<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
        positive(a).cholesky().unwrap().l()
    }
    fn qr<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
        let (q, r) = positive(a).qr().unpack();
        q + r
    }
    compare("norms", 5e-9, norms, norms);
    compare("inverse", 5e-9, inverse, inverse);
    compare("cholesky", 5e-9, cholesky, cholesky);
    compare("qr", 5e-8, qr, qr);
}

#[test]
fn quaternions() {
    fn slerp<T: RealField + Copy>(a: Matrix4<T>) -> Matrix4<T> {
        let from = UnitQuaternion::from_euler_angles(a[0], a[1], a[2]);
        let to = UnitQuaternion::from_scaled_axis(Vector3::new(a[3], a[4], a[5]));
        (from.slerp(&to, convert(0.25)) * from.inverse()).to_homogeneous()
    }
    compare("slerp", 5e-8, slerp, slerp);
}

/// A turret that closes on its aim passes through every small angle.
#[test]
fn slerp_closes_in_without_panicking() {
    let aim = UnitQuaternion::<R>::from_euler_angles(convert(0.5), convert(-1.0), convert(2.0));
    let mut now = UnitQuaternion::identity();
    for _ in 0..400 {
        now = now.slerp(&aim, convert(0.05));
        now.renormalize();
    }
    assert!((now.coords - aim.coords).cast::<f64>().amax() < 1e-4, "{now}");
}

/// Eigenvalues and singular values, each in order. `None` if either does not converge.
fn spectra<T: RealField + Copy>(a: Matrix4<T>, epsilon: T) -> Option<[Vector4<T>; 2]> {
    let eigenvalues = (a + a.transpose()).try_symmetric_eigen(epsilon, 100)?.eigenvalues;
    Some([sorted(eigenvalues), a.try_svd(false, false, epsilon, 100)?.singular_values])
}

fn sorted<T: RealField>(mut values: Vector4<T>) -> Vector4<T> {
    values.as_mut_slice().sort_by(|a, b| a.partial_cmp(b).unwrap());
    values
}

/// The calls that panic or do not converge, and the median and worst error of the rest.
fn iterative<T: FixedSigned + Send + Sync>(epsilon: f64, count: usize) -> (usize, f64, f64) {
    let error = |a: Matrix4<f64>| {
        let call = AssertUnwindSafe(|| spectra::<Real<T>>(a.cast(), convert(epsilon)));
        let pairs = catch_unwind(call).ok()??.into_iter().zip(spectra(a, 1e-15).unwrap());
        Some(pairs.map(|(found, exact)| (found.cast() - exact).amax()).fold(0.0, f64::max))
    };
    let mut errors: Vec<f64> = matrices(count).filter_map(error).collect();
    errors.sort_by(f64::total_cmp);
    let (failed, median, worst) =
        (count - errors.len(), errors[errors.len() / 2], errors[errors.len() - 1]);
    let format = briggs::dynamic::Format::of::<T>();
    println!("{format}, 2^{}: {failed} of {count} fail, {median:.0e}, {worst:.0e}", epsilon.log2());
    (failed, median, worst)
}

#[test]
fn iterative_methods_in_64_bits() {
    let (failed, median, worst) = iterative::<I32F32>(2_f64.powi(-12), 1000);
    assert!(failed <= 2 && median < 1e-6 && worst < 0.05);
    // What the manual warns of: a finer epsilon is worse.
    assert!(iterative::<I32F32>(2_f64.powi(-24), 1000).0 > failed);
}

#[test]
fn iterative_methods_in_128_bits() {
    let (failed, _, worst) = iterative::<I64F64>(2_f64.powi(-24), 1000);
    assert!(failed == 0 && worst < 1e-5);
}

#[test]
fn the_default_epsilon_converges() {
    let a: Matrix4<R> = Matrix4::new(4, 1, 0, 2, 1, 3, 1, 0, 0, 1, 2, 1, 2, 0, 1, 5).cast();
    let misses = [a.svd(true, true).recompose().unwrap() - a, a.symmetric_eigen().recompose() - a];
    assert!(misses.iter().all(|miss| miss.cast::<f64>().amax() < 1e-3), "{misses:?}");
}
