//! BKM's two modes over their whole domains.

use bkm::typenum::{U5, U8, U16, U32, U44, U140};
use bkm::{Bkm, Complex, EMode, LMode, Mode, State, StepCount, Wide, Word};
use briggs_harness::bounds::real;
use briggs_harness::inputs::rng;
use briggs_harness::oracle::Real;
use briggs_harness::support::{assert_near, float, grid, word};
use dashu_float::ops::Abs;

fn state(w: (f64, f64), u: (f64, f64)) -> State<i64> {
    State { w: Complex::new(word(w.0), word(w.1)), u: Complex::new(word(u.0), word(u.1)) }
}

fn distance(z: Complex<i64>, (re, im): (f64, f64)) -> f64 {
    (float(z.re) - re).hypot(float(z.im) - im)
}

fn check_e_mode<N: StepCount>(xs: (f64, f64), y_limit: f64) {
    for (x, y) in
        grid(xs.0, xs.1, 200).flat_map(|x| grid(-y_limit, y_limit, 200).map(move |y| (x, y)))
    {
        let w = Bkm::<EMode, N>::run(state((1.0, 0.0), (x, y))).w;
        let error = distance(w, (x.exp() * y.cos(), x.exp() * y.sin())) / x.exp();
        assert!(error <= 1.5 * 0.5_f64.powi(N::COUNT as i32), "{x} + {y}i in {} steps", N::COUNT);
    }
}

fn check_l_mode<N: StepCount>() {
    for (x, y) in
        grid(0.5, 1.3, 320).flat_map(|x| grid(-x / 2.0, x / 2.0, 200).map(move |y| (x, y)))
    {
        let u = Bkm::<LMode, N>::run(state((x, y), (0.0, 0.0))).u;
        assert!(
            distance(u, (x.hypot(y).ln(), y.atan2(x))) <= 1.1 * 0.5_f64.powi(N::COUNT as i32),
            "{x} + {y}i in {} steps",
            N::COUNT
        );
    }
}

#[test]
fn e_mode_converges_on_its_rectangle_and_on_the_reduced_box() {
    for (xs, y_limit) in
        [((-0.829802373155992, 0.868876652658554), 0.749780302907951), ((-0.36, 0.36), 0.8)]
    {
        check_e_mode::<U5>(xs, y_limit);
        check_e_mode::<U16>(xs, y_limit);
        check_e_mode::<U44>(xs, y_limit);
    }
}

#[test]
fn l_mode_converges_on_its_trapezium() {
    check_l_mode::<U5>();
    check_l_mode::<U16>();
    check_l_mode::<U44>();
}

fn digits<M: Mode>(start: State<i64>) -> Vec<(i8, i8)> {
    Bkm::<M, U8>::steps(start).map(|step| (step.digit.re, step.digit.im)).collect()
}

#[test]
fn the_published_digit_sequences() {
    let start = state((1.0, 0.0), (0.5, 0.5));
    assert_eq!(
        digits::<EMode>(start),
        [(1, 1), (0, 0), (0, 1), (1, 1), (-1, 0), (0, 0), (1, 0), (-1, -1)]
    );
    assert_near(distance(Bkm::<EMode, U8>::run(start).w, (1.446690, 0.792097)), 0.0, 1e-6);
    let start = state((0.75, 0.25), (0.0, 0.0));
    assert_eq!(
        digits::<LMode>(start),
        [(1, -1), (-1, 0), (1, 0), (-1, 0), (0, 0), (1, 0), (-1, 0), (1, 0)]
    );
    assert_near(distance(Bkm::<LMode, U8>::run(start).u, (-0.235267, 0.321751)), 0.0, 1e-6);
}

/// The digit sets are redundant, so a moved threshold may still converge. Hardware models need the rule itself.
#[test]
fn digits_change_exactly_at_their_thresholds() {
    let across = |start: State<i64>, digit: &dyn Fn(State<i64>) -> (i8, i8)| {
        let lower = |z: Complex<i64>| Complex::new(z.re - 1, z.im - 1);
        [digit(State { w: lower(start.w), u: lower(start.u) }), digit(start)]
    };
    let e = |u| across(state((1.0, 0.0), u), &|start| digits::<EMode>(start)[0]);
    assert_eq!(e((3.0 / 16.0, 13.0 / 32.0)), [(0, 0), (1, 1)]);
    assert_eq!(e((-4.0 / 16.0, -12.0 / 32.0)), [(-1, -1), (0, 0)]);
    let l = |w, step: usize| across(state(w, (0.0, 0.0)), &|start| digits::<LMode>(start)[step]);
    assert_eq!(l((26.0 / 32.0, 0.0), 0), [(1, 0), (0, 0)]);
    assert_eq!(l((0.7, 6.0 / 32.0), 0), [(1, 0), (1, -1)]);
    assert_eq!(l((0.7, -5.0 / 32.0), 0), [(1, 1), (1, 0)]);
    assert_eq!(l((1.0, 8.0 / 32.0), 0), [(0, 0), (0, -1)]);
    assert_eq!(l((1.0, -8.0 / 32.0), 0), [(0, 1), (0, 0)]);
    assert_eq!(l((72.0 / 64.0, 8.0 / 64.0), 1), [(0, 0), (-1, -1)]);
    assert_eq!(l((57.0 / 64.0, -7.0 / 64.0), 1), [(1, 1), (0, 0)]);
}

#[test]
fn real_runs_give_the_bits_of_complex_ones() {
    for x in grid(0.5, 1.3, 2000) {
        let (log, power) = (state((x, 0.0), (0.0, 0.0)), state((1.0, 0.0), (2.0 * x - 1.8, 0.0)));
        let real_parts = |end: State<i64>| (end.w.re, end.u.re);
        assert_eq!(
            Bkm::<LMode, U32>::run_real(log.w.re, 0),
            real_parts(Bkm::<LMode, U32>::run(log))
        );
        assert_eq!(
            Bkm::<EMode, U32>::run_real(i64::ONE, power.u.re),
            real_parts(Bkm::<EMode, U32>::run(power))
        );
    }
}

#[test]
fn exp_takes_any_argument() {
    let mut rng = rng("bkm exp");
    for _ in 0..20_000 {
        let z =
            Complex::new(rng.i64(-40 << 20..40 << 20), rng.i64(-1 << 52..1 << 52) >> rng.u32(..52));
        let (x, y) = (z.re as f64 / 1_048_576.0, z.im as f64 / 1_048_576.0);
        let power = bkm::exp::<U32, i64>(z, 20);
        let size = x.exp() / 2_f64.powi(power.exponent as i32);
        assert!((0.7..1.42).contains(&size));
        assert!(
            distance(power.mantissa, (size * y.cos(), size * y.sin()))
                <= size * 1.5 * 0.5_f64.powi(32),
            "{z}"
        );
    }
}

#[test]
#[should_panic = "the exponent of the result does not fit"]
fn exp_names_an_exponent_that_does_not_fit() {
    bkm::exp::<U16, i32>(Complex::new(i32::MAX, 0), 0);
}

#[test]
fn ln_takes_any_argument_but_zero() {
    let parts = || (-64..=64).chain([i64::MIN, i64::MIN + 1, -1 << 61, 1 << 61, 3 << 60, i64::MAX]);
    for z in parts().flat_map(|re| parts().map(move |im| Complex::new(re, im))) {
        let Some(log) = bkm::ln::<U32, i64>(z, 3) else {
            assert_eq!(z, Complex::new(0, 0));
            continue;
        };
        let (x, y) = (z.re as f64 / 8.0, z.im as f64 / 8.0);
        let rest = x.hypot(y).ln() - f64::from(log.octaves) * 2_f64.ln();
        assert!(distance(log.rest, (rest, y.atan2(x))) <= 1.1 * 0.5_f64.powi(32), "{z}");
    }
    assert_eq!(bkm::ln::<U32, i64>(Complex::new(0, 0), 0), None);
}

#[test]
fn the_widest_word_resolves_every_bit() {
    for angle in grid(-3.9, 3.9, 40).map(|angle| word(angle).resize::<Wide<3>>()) {
        let power = bkm::exp::<U140, _>(Complex::new(Wide::ZERO, angle), Wide::<3>::FRAC).mantissa;
        assert!((real(power.im, 256) - real(angle, 256).sin()).abs() < Real::ONE >> 139);
    }
}
