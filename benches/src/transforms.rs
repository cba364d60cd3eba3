//! Transforms, twiddle tables, the oscillator, and the wide word.

use std::hint::black_box;

use briggs::dynamic::Format;
use briggs::fixed::types::{I1F15, I1F31};
use briggs::{Complex, CordicFft, Fft, FftPlan, Oscillator, RealFft, Sample};
use briggs_harness::inputs::{rng, uniform};
use briggs_harness::support::levels;
use briggs_harness::typed::number;
use briggs_word::{Wide, Word};

use crate::entry::{Entry, INPUTS};

const POINTS: usize = 1024;
/// Scaling depends on the signal, so a run takes many.
const SIGNALS: usize = 64;

fn entry(
    function: &'static str,
    format: &str,
    name: &str,
    calls: usize,
    run: impl FnMut() + 'static,
) -> Entry {
    Entry {
        function,
        format: format.into(),
        name: name.into(),
        calls,
        run: Box::new(run),
        error: None,
    }
}

/// Copies each signal of full-scale noise to a buffer, and transforms it there.
fn over_noise<T: Sample, X: Copy + 'static, const N: usize>(
    function: &'static str,
    name: &str,
    convert: impl Fn(T, T) -> X,
    mut transform: impl FnMut(&mut [X; N]) + 'static,
) -> Entry {
    let mut rng = rng("noise");
    let mut draw = || number(uniform(&mut rng, Format::of::<T>()));
    let signals: Vec<[X; N]> =
        (0..SIGNALS).map(|_| std::array::from_fn(|_| convert(draw(), draw()))).collect();
    entry(function, &Format::of::<T>().to_string(), name, SIGNALS, move || {
        for signal in &signals {
            transform(black_box(&mut { *signal }));
        }
    })
}

fn with_scalar(entry: impl Fn() -> Entry) -> Vec<Entry> {
    levels().map(|level| entry().at(level)).collect()
}

fn float<T: Sample>(re: T, im: T) -> Complex<f32> {
    Complex::new(re.to_num(), im.to_num())
}

fn rustfft<T: Sample, const N: usize>(function: &'static str) -> Entry {
    let planned = rustfft::FftPlanner::new().plan_fft_forward(N);
    let mut scratch = vec![Complex::default(); planned.get_inplace_scratch_len()];
    over_noise::<T, _, N>(function, "rustfft", float, move |data| {
        planned.process_with_scratch(data, &mut scratch)
    })
}

fn planned<T: Sample, const N: usize>(function: &'static str) -> Vec<Entry> {
    let mut entries = with_scalar(|| {
        let mut plan = FftPlan::<T>::new(N).unwrap();
        over_noise::<T, _, N>(function, "briggs", Complex::new, move |data| {
            black_box(plan.forward(data));
        })
    });
    entries.push(rustfft::<T, N>(function));
    entries
}

fn oscillator<T: Sample>() -> Vec<Entry> {
    let time = |function, run: fn(&mut Oscillator, &mut [Complex<T>])| {
        with_scalar(|| {
            // The phases repeat too seldom for the branch predictor to learn them.
            let mut oscillator = Oscillator::from_frequency(1_234_567, 48_000_000).unwrap();
            over_noise::<T, _, POINTS>(function, "briggs", Complex::new, move |data| {
                run(&mut oscillator, data)
            })
        })
    };
    let fill = time("oscillator fill 1024", Oscillator::fill);
    fill.into_iter().chain(time("oscillator mix 1024", Oscillator::mix)).collect()
}

fn transforms<T: Sample>() -> Vec<Entry> {
    let mut entries = with_scalar(|| {
        let fft = Fft::<T, POINTS>::new();
        over_noise("fft 1024", "briggs", Complex::new, move |data| _ = black_box(fft.forward(data)))
    });
    entries.extend([
        over_noise::<T, _, POINTS>("fft 1024", "CordicFft", Complex::new, |data| {
            _ = black_box(CordicFft::new().forward(data))
        }),
        over_noise("fft 1024", "microfft", float::<T>, |data| {
            _ = black_box(microfft::complex::cfft_1024(data))
        }),
        rustfft::<T, POINTS>("fft 1024"),
    ]);
    entries.extend(planned::<T, 1000>("plan 1000"));
    entries.extend(planned::<T, 1009>("plan 1009"));

    entries.extend(with_scalar(|| {
        let fft = RealFft::<T, POINTS>::new();
        over_noise(
            "real fft 1024",
            "briggs",
            |x: T, _| x,
            move |data| _ = black_box(fft.forward(data)),
        )
    }));
    entries.push(over_noise(
        "real fft 1024",
        "microfft",
        |x: T, _| x.to_num(),
        |data| _ = black_box(microfft::real::rfft_1024(data)),
    ));

    entries.extend(with_scalar(|| {
        let mut table = vec![Complex::<T>::default(); 4096];
        entry("fill_twiddles 4096", &Format::of::<T>().to_string(), "briggs", 1, move || {
            briggs::fill_twiddles(black_box(&mut table))
        })
    }));
    entries.extend(oscillator::<T>());
    entries
}

/// The measurement behind writing `Wide` instead of using `bnum`: a multiply, a shift and an add.
fn wide_words() -> [Entry; 2] {
    fn over_words<W: Copy + 'static>(
        name: &str,
        word: impl Fn([u64; 3]) -> W,
        step: impl Fn(W, W, u32) -> W + 'static,
    ) -> Entry {
        let mut rng = rng("limbs");
        let words: Vec<W> =
            (0..=INPUTS).map(|_| word([rng.u64(..), rng.u64(..), rng.u64(..)])).collect();
        entry("multiply, shift, add", "192 bits", name, INPUTS, move || {
            for (pair, shift) in words.windows(2).zip(0..) {
                black_box(step(pair[0], pair[1], shift % 128));
            }
        })
    }
    type Theirs = bnum::Int<24>;
    let theirs = |limbs: [u64; 3]| {
        Theirs::from_le_bytes(limbs.map(u64::to_le_bytes).as_flattened().try_into().unwrap())
    };
    [
        over_words("briggs", Wide::new, |a, b, shift| (a.mul_high(b) >> shift) + a),
        over_words("bnum", theirs, |a, b, shift| (a.widening_mul(b).1 >> shift).wrapping_add(a)),
    ]
}

pub fn entries() -> Vec<Entry> {
    transforms::<I1F15>().into_iter().chain(transforms::<I1F31>()).chain(wide_words()).collect()
}
