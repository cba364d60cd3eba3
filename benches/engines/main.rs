//! Times CORDIC beside BKM, on the same arguments, and ends with a table of the two.
//!
//! `cargo bench -p cordic-vs-bkm` runs it all. Add `-- exp` or `-- I16F16` for one function or format.

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I8F8, I16F16, I32F32};
use briggs::{Bkm, Complex, Cordic, Engine};
use criterion::{Criterion, SamplingMode, Throughput};

/// Too many for the branch predictor to learn.
const INPUTS: usize = 65_536;

/// The three numbers that a call may take, and the two that it may give.
type Arguments<T> = [T; 3];
type Results<T> = [T; 2];
/// One function on one engine, over all the arguments.
type Loop<T> = fn(&[Arguments<T>], &mut [Results<T>]);

struct Contest<T> {
    function: &'static str,
    /// Where the arguments are drawn from. All the results fit each format here.
    range: Range<f64>,
    run: Loop<T>,
}

#[inline(always)]
fn each<T: Copy>(
    arguments: &[Arguments<T>],
    results: &mut [Results<T>],
    call: impl Fn(Arguments<T>) -> Results<T>,
) {
    for (result, &argument) in results.iter_mut().zip(arguments) {
        *result = call(argument);
    }
}

fn contests<E: Engine, T: Fixed>() -> [Contest<T>; 11] {
    macro_rules! contests {
        ($($function:literal, $range:expr, $call:expr;)*) => {
            [$(Contest { function: $function, range: $range, run: |a, r| each(a, r, $call) }),*]
        };
    }
    fn parts<T>(z: Complex<T>) -> Results<T> {
        [z.re, z.im]
    }
    contests! {
        "exp", -4.0..4.0, |[x, ..]| [E::exp(x), T::ZERO];
        "ln", 0.01..4.0, |[x, ..]| [E::ln(x), T::ZERO];
        "sqrt", 0.01..4.0, |[x, ..]| [E::sqrt(x), T::ZERO];
        "div", 0.25..4.0, |[a, b, _]| [E::div(a, b), T::ZERO];
        "sinh", -4.0..4.0, |[x, ..]| [E::sinh(x), T::ZERO];
        "sin_cos", -4.0..4.0, |[x, ..]| E::sin_cos(x).into();
        "atan2", -4.0..4.0, |[y, x, _]| [E::atan2(y, x), T::ZERO];
        "cexp", -4.0..4.0, |[re, im, _]| parts(E::cexp(Complex::new(re, im)));
        "cln", -4.0..4.0, |[re, im, _]| parts(E::cln(Complex::new(re, im)));
        "rotate", -4.0..4.0, |[re, im, angle]| parts(E::rotate(Complex::new(re, im), angle));
        "to_polar", -4.0..4.0, |[re, im, _]| E::to_polar(Complex::new(re, im)).into();
    }
}

/// Times both engines in one format, and returns a line of the table for each function that both ran.
fn compare<T: Fixed>(criterion: &mut Criterion, format: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for (cordic, bkm) in contests::<Cordic, T>().into_iter().zip(contests::<Bkm, T>()) {
        let (mut rng, Range { start, end }) = (fastrand::Rng::with_seed(1624), cordic.range);
        let mut draw = |()| T::from_num(start + (end - start) * rng.f64());
        let arguments = Vec::from_iter((0..INPUTS).map(|_| [(); 3].map(&mut draw)));
        let mut group = criterion.benchmark_group(format!("{}/{format}", cordic.function));
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(INPUTS as u64));
        let [first, second] = [("Cordic", cordic.run), ("Bkm", bkm.run)].map(|(engine, run)| {
            let (mut results, mut best) = (vec![[T::ZERO; 2]; INPUTS], f64::INFINITY);
            group.bench_function(engine, |bencher| {
                bencher.iter(|| {
                    let began = Instant::now();
                    run(black_box(&arguments), black_box(&mut results));
                    best = best.min(began.elapsed().as_secs_f64() * 1e9 / INPUTS as f64);
                });
            });
            best.is_finite().then_some((best, results))
        });
        if let (Some((by_cordic, results)), Some((by_bkm, others))) = (first, second) {
            assert!(results == others, "the engines differ on {}", cordic.function);
            let (function, ratio) = (cordic.function, by_bkm / by_cordic);
            lines.push(format!("{function:10}{format:8}{by_cordic:10.1}{by_bkm:10.1}{ratio:14.2}"));
        }
    }
    lines
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(1000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();
    let lines = [
        compare::<I8F8>(&mut criterion, "I8F8"),
        compare::<I16F16>(&mut criterion, "I16F16"),
        compare::<I32F32>(&mut criterion, "I32F32"),
    ]
    .concat();
    if !lines.is_empty() {
        println!(
            "\nNanoseconds for a correctly rounded call, in the best run over {INPUTS} arguments:\n"
        );
        println!(
            "{:10}{:8}{:>10}{:>10}{:>14}",
            "function", "format", "CORDIC", "BKM", "BKM / CORDIC"
        );
        println!("{}", lines.join("\n"));
    }
}
