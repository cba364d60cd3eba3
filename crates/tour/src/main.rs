//! Three engines with one answer, a twiddle table, and a million samples through vector lanes.

use std::time::Instant;

use briggs::fixed::types::{I1F15, I16F16};
use briggs::{Bkm, Cordic, Engine, Fast, Twiddles, slice};

fn evaluate<E: Engine>(name: &str, x: I16F16) -> [I16F16; 3] {
    let results @ [exp, ln, sqrt] = [E::exp(x), E::ln(x), E::sqrt(x)];
    println!("{name:>8}: exp {exp}, ln {ln}, sqrt {sqrt}");
    results
}

/// Runs `work` over `count` samples, and prints its best rate in five tries.
fn report_rate(name: &str, count: usize, mut work: impl FnMut()) {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..5).map(time).fold(f64::INFINITY, f64::min);
    println!("{name:>12}: {:.0} million samples a second", count as f64 / seconds / 1e6);
}

fn main() {
    let x = I16F16::lit("2.5");
    println!("At x = {x} in I16F16");
    let results =
        [evaluate::<Fast>("Fast", x), evaluate::<Cordic>("Cordic", x), evaluate::<Bkm>("Bkm", x)];
    assert_eq!(results, [results[0]; 3]);

    println!("\nexp(-2πi k/8) in Q15, built by the compiler");
    static TABLE: Twiddles<I1F15, 8> = Twiddles::new();
    for (k, w) in TABLE.iter().enumerate() {
        println!("{k:>8}: {:>6} {:>6}", w.re.to_bits(), w.im.to_bits());
    }

    let samples: Vec<_> =
        (0..1_000_000).map(|i| I16F16::ONE + I16F16::from_bits(i * 2003)).collect();
    let (mut logs, mut back) = (samples.clone(), samples.clone());
    println!("\nA million samples, at vector level {}", slice::vector_level());
    report_rate("slice::ln", samples.len(), || slice::ln(&samples, &mut logs));
    report_rate("slice::exp", samples.len(), || slice::exp(&logs, &mut back));
    // Half a unit in the logarithm is 2^-17 of the sample.
    assert!(samples.iter().zip(back).all(|(&x, y)| x.dist(y) <= (x >> 17) + I16F16::DELTA * 2));
}
