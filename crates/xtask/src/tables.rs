//! Writes the `generated.rs` files from arbitrary-precision arithmetic.

use std::fs;

use anyhow::{Context, ensure};
use dashu_float::{FBig, round::mode::HalfEven};
use dashu_int::{IBig, UBig};

type Real = FBig<HalfEven, 2>;

/// Working precisions: well past the 192 bits of an entry and the 1,408 of the longest constant.
const TABLE_PRECISION: usize = 448;
const CONSTANT_PRECISION: usize = 1600;
/// Coefficients per polynomial: enough for 189 bits at 8 bits a term.
const TERMS: i64 = 26;

#[derive(clap::Args)]
pub struct Options {
    /// Write nothing, and fail if a committed file differs.
    #[arg(long)]
    check: bool,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let files = [
        ("briggs-word/src/generated.rs", constants()),
        ("cordic-core/src/generated.rs", cordic()),
        ("bkm/src/generated.rs", bkm()),
        ("briggs/src/kernel/fast/generated.rs", fast()),
        ("briggs/src/kernel/scaled_erfc/generated.rs", scaled_erfc()),
        ("briggs/src/maths/exactly/generated.rs", crate::quarter_wave::items()),
        ("briggs/src/maths/swept/generated.rs", crate::swept::items()),
    ];
    for (name, items) in files {
        let path = crate::workspace_root().join("crates").join(name);
        let text =
            format!("//! Written by `cargo xtask tables`; do not edit.\n\n{}", items.join("\n"));
        if options.check {
            let committed = fs::read_to_string(&path).with_context(|| format!("reading {name}"))?;
            ensure!(
                committed == text,
                "{name} differs from its generator: run `cargo xtask tables`"
            );
        } else {
            fs::write(&path, text).with_context(|| format!("writing {name}"))?;
        }
    }
    Ok(())
}

fn constants() -> Vec<String> {
    let pi = Real::pi(CONSTANT_PRECISION);
    let (ln_2, ln_10) = (long(2).ln(), long(10).ln());
    vec![
        "use crate::Wide;\n".into(),
        constant("LN_2", "ln 2", ln_2.clone(), 9),
        constant("LOG2_E", "1 / ln 2", long(1) / &ln_2, 9),
        constant("LOG2_10", "ln 10 / ln 2", &ln_10 / &ln_2, 9),
        constant("LOG10_E", "1 / ln 10", long(1) / &ln_10, 9),
        constant("PI", "π", pi.clone(), 9),
        constant("FRAC_4_PI", "4 / π", long(4) / &pi, 18),
        constant("LONG_PI", "π for the widest word", pi.clone(), 11),
        constant("LONG_FRAC_4_PI", "4 / π for the widest word", long(4) / &pi, 22),
    ]
}

fn cordic() -> Vec<String> {
    let tangent = |i: i64| int(1) >> i as isize;
    vec![
        "use briggs_word::Entry;\n".into(),
        column("ATAN", "atan 2^-i for i = 0..=63", 0..64, |i| tangent(i).atan()),
        column("ATANH", "atanh 2^-i for i = 1..=63", 1..64, |i| tangent(i).atanh()),
    ]
}

fn bkm() -> Vec<String> {
    let row = |n: i64| {
        let t = int(1) >> n as isize;
        let x = |a: i64| int(1) + &t * int(a);
        let log_length = |a, b| (x(a).sqr() + (&t * int(b)).sqr()).ln() >> 1;
        let lengths = [(-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)].map(|(a, b)| log_length(a, b));
        let angles = [-1, 0, 1].map(|a| (&t / x(a)).atan());
        lengths.into_iter().chain(angles).collect()
    };
    let doc = "ln(1 + d 2^-n) for n = 1..=63: the real parts for d = -1, 1, -1+i, i, 1+i,\n\
               /// then the imaginary parts for d = -1+i, i, 1+i";
    vec!["use briggs_word::Entry;\n".into(), table("LOGARITHMS", doc, (1..64).map(row).collect())]
}

fn fast() -> Vec<String> {
    // The centre of cell j, where 128 cells make one unit.
    let centre = |j: i64| int(2 * j + 1) >> 8;
    let reciprocal = |j| nearest(&(int(1 << 16) / (int(1) + centre(j))));
    let factorial = |k: i64| (1..=k).fold(int(1), |product, i| product * int(i));
    let taylor = |x: &Real, k: i64| x.powi(k.into()) / factorial(k);
    let sign = |k: i64| int(1 - 2 * (k & 1));
    let ln_2 = int(2).ln();
    let half_pi = Real::pi(TABLE_PRECISION) >> 1;
    // Where a cell of either step begins, and the exponent that its factor aims at.
    let step = |j: i64| match j {
        ..128 => [0; 2].map(|_| int((j ^ 64) - 64) >> 7_isize),
        _ => [int(j - 128) >> 14_isize, centre(j - 128) >> 7_isize],
    };
    let factor = |j| nearest(&((&step(j)[1] * &ln_2).exp() << 31));
    let shortfall = |j| &step(j)[0] - ((int(1) * Real::from(factor(j))) >> 31_isize).ln() / &ln_2;
    vec![
        "use briggs_word::Entry;\n".into(),
        seeds(
            "RECIPROCAL_SEEDS",
            "2^16 / (1 + (j + 1/2) / 128)",
            (0..128).map(reciprocal).collect(),
        ),
        seeds(
            "RSQRT_SEEDS",
            "2^31 / sqrt(1/2 + j / 256)",
            (128..=512).map(|j| nearest(&(int(1 << 31) / (int(j) >> 8).sqrt()))).collect(),
        ),
        seeds(
            "SHORT_RSQRT_SEEDS",
            "2^8 / sqrt((j + 1/2) / 256) for j = 64..256",
            (64..256).map(|j| nearest(&(int(256) / (int(2 * j + 1) >> 9_isize).sqrt()))).collect(),
        ),
        column("POWERS", "2^((j + 1/2) / 128 - 1/2)", -64..64, |j| (centre(j) * &ln_2).exp()),
        seeds(
            "SHORT_POWERS",
            "2^31 · 2^t, for t = j / 128 with j = 0..64 and -64..0, then t = (j + 1/2) / 2^14",
            (0..256).map(factor).collect(),
        ),
        column(
            "SHORTFALLS",
            "2^16 (the start of cell j - log₂(`SHORT_POWERS[j]` / 2^31))",
            0..256,
            |j| shortfall(j) << 16,
        ),
        column("LOGS", "ln(2^16 / `RECIPROCAL_SEEDS[j]`)", 0..128, |j| {
            (int(1 << 16) / Real::from(reciprocal(j))).ln()
        }),
        column("SINES", "sin(π/2 (j + 1/2) / 128)", 0..128, |j| (centre(j) * &half_pi).sin()),
        column("ARCTANGENTS", "atan(j / 64)", 0..65, |j| (int(j) >> 6).atan()),
        column("EXP2", "2^r in powers of r", 0..TERMS, |k| taylor(&ln_2, k)),
        column("GROWTH", "4 (2^r - 1) / r in powers of r", 0..TERMS, |k| taylor(&ln_2, k + 1) << 2),
        column("SINH", "sinh(r ln 2) / r in powers of r²", 0..TERMS, |k| taylor(&ln_2, 2 * k + 1)),
        column("COSH", "cosh(r ln 2) in powers of r²", 0..TERMS, |k| taylor(&ln_2, 2 * k)),
        column("LN_1P", "ln(1 + r) in powers of r", 0..TERMS, |k| match k {
            0 => int(0),
            _ => sign(k + 1) / int(k),
        }),
        column("SIN", "sin(πr/2) / r in powers of r²", 0..TERMS, |k| {
            sign(k) * taylor(&half_pi, 2 * k + 1)
        }),
        column("COS", "cos(πr/2) in powers of r²", 0..TERMS, |k| {
            sign(k) * taylor(&half_pi, 2 * k)
        }),
        column("ATAN", "atan(r) / r in powers of r²", 0..TERMS, |k| sign(k) / int(2 * k + 1)),
    ]
}

fn scaled_erfc() -> Vec<String> {
    // Sampling at this many nodes adds to each coefficient others that are below 2^-300.
    const NODES: i64 = 96;
    let two_over_root_pi = long(2) / Real::pi(CONSTANT_PRECISION).sqrt();
    // e^(t²) erfc t = e^(t²) - 2/√π · Σ t (2t²)^n / (2n + 1)!!, which cancels 165 bits at most.
    let function = |t: Real| {
        let (mut sum, mut term, mut n) = (int(0), t.clone(), 0);
        while term > sum.clone() >> TABLE_PRECISION as isize {
            (sum, n) = (sum + &term, n + 1);
            term = term * t.sqr() * int(2) / int(2 * n + 1);
        }
        t.sqr().exp() - sum * &two_over_root_pi
    };
    let mut sums = vec![int(0); 72];
    for j in 0..NODES {
        let v = (Real::pi(TABLE_PRECISION) * int(2 * j + 1) / int(2 * NODES)).cos();
        let w = (&v + int(1)) * int(4) / int(11);
        let sample = function(int(4) * &w / (int(1) - &w));
        let (mut polynomial, mut previous) = (int(1), v.clone());
        for sum in &mut sums {
            *sum += &sample * &polynomial;
            (previous, polynomial) = (polynomial.clone(), int(2) * &v * polynomial - previous);
        }
    }
    vec![
        "use briggs_word::{Entry, Wide};\n".into(),
        constant("FRAC_1_SQRT_2", "1 / √2", long(2).sqrt() >> 1, 9),
        constant("FRAC_2_SQRT_PI", "2 / √π", two_over_root_pi.clone(), 9),
        column(
            "CHEBYSHEV",
            "e^(t²) erfc t in Chebyshev polynomials of 11t / (4t + 16) - 1",
            0..72,
            |k| &sums[k as usize] * int(if k == 0 { 1 } else { 2 }) / int(NODES),
        ),
    ]
}

fn constant(name: &str, doc: &str, value: Real, count: usize) -> String {
    let lines: String = limbs(&floor(&(value << (64 * count as isize - 3))), count)
        .chunks(3)
        .map(|line| format!("    {},\n", line.join(", ")))
        .collect();
    format!(
        "/// {doc}, rounded down.\n#[rustfmt::skip]\n\
         pub const {name}: Wide<{count}> = Wide::new([\n{lines}]);\n"
    )
}

fn long(n: i64) -> Real {
    Real::from(n).with_precision(CONSTANT_PRECISION).value()
}

fn int(n: i64) -> Real {
    Real::from(n).with_precision(TABLE_PRECISION).value()
}

fn floor(value: &Real) -> IBig {
    value.floor().to_int().value()
}

fn nearest(value: &Real) -> IBig {
    value.round().to_int().value()
}

/// Two's-complement limbs in hexadecimal, most significant first.
fn limbs(value: &IBig, count: usize) -> Vec<String> {
    let limb = |i: usize| (value >> (64 * i)) & UBig::from(u64::MAX);
    (0..count).rev().map(|i| format!("0x{:016x}", limb(i))).collect()
}

fn column(name: &str, doc: &str, rows: std::ops::Range<i64>, f: impl Fn(i64) -> Real) -> String {
    table(name, doc, rows.map(|i| vec![f(i)]).collect())
}

fn table(name: &str, doc: &str, rows: Vec<Vec<Real>>) -> String {
    let entry = |value: &Real| {
        let limbs = limbs(&nearest(&(value.clone() << 189)), 3);
        format!("Entry::new([{}])", limbs.join(", "))
    };
    let line = |row: &Vec<Real>| {
        let entries: Vec<String> = row.iter().map(entry).collect();
        format!("    [{}],\n", entries.join(",\n     "))
    };
    format!(
        "/// {doc}, rounded to nearest.\n#[rustfmt::skip]\n\
         pub const {name}: &[[Entry; {}]] = &[\n{}];\n",
        rows[0].len(),
        rows.iter().map(line).collect::<String>()
    )
}

fn seeds(name: &str, doc: &str, values: Vec<IBig>) -> String {
    let word = if values.iter().all(|value| u16::try_from(value).is_ok()) { "u16" } else { "u32" };
    let line = |line: &[IBig]| {
        let numbers: String = line.iter().map(|value| format!(" {value},")).collect();
        format!("   {numbers}\n")
    };
    format!(
        "/// {doc}, rounded to nearest.\n#[rustfmt::skip]\n\
         pub const {name}: &[{word}; {}] = &[\n{}];\n",
        values.len(),
        values.chunks(8).map(line).collect::<String>()
    )
}
