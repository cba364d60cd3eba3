//! The measured tables of the docs that do not depend on the machine.

use bkm::typenum::U48;
use bkm::{Bkm, Complex, EMode, LMode, Word};
use briggs::dynamic::{Function, Method};
use briggs::fixed::types::{I1F15, I1F31};
use briggs::{Fft, OctantTwiddles, Twiddles};
use briggs_tests::{bounds, format, inputs, manual, spectrum};
use cordic_core::{Coordinates, Datapath, Goal, Rounding, State};
use rayon::prelude::*;

pub fn run() -> anyhow::Result<()> {
    for (page, section, table) in [
        ("accuracy.md", "bounds", first_passes()),
        ("transforms.md", "lengths", lengths()),
        ("performance.md", "steps", error_by_steps()),
    ] {
        println!("{table}");
        manual::replace_section(page, section, &table)?;
    }
    Ok(())
}

fn first_passes() -> String {
    let row = |&function: &Function| {
        let (mut used, mut undecided) = ([0.0_f64; 3], [0.0_f64; 3]);
        for format in bounds::FORMATS.map(format) {
            let cases = inputs::seeded(function, format, format, 2000, |rng| {
                inputs::any_magnitude(rng, format)
            });
            for (i, (share, _)) in bounds::worst_first_pass(&cases).into_iter().enumerate() {
                used[i] = used[i].max(share);
                undecided[i] = undecided[i].max(
                    bounds::second_pass_share(function, format, Method::ALL[i], 20_000)
                        .unwrap_or(0.0),
                );
            }
        }
        let cell = |i: usize| format!("{:.2}, {:.2}%", used[i], 100.0 * undecided[i]);
        vec![function.name().into(), cell(0), cell(1), cell(2)]
    };
    manual::table(
        &["function", "Fast", "Cordic", "Bkm"],
        Function::ALL.par_iter().map(row).collect::<Vec<_>>().into_iter(),
    )
}

fn lengths() -> String {
    macro_rules! rows {
        ($($n:literal)*) => {[$({
            static Q15: Fft<I1F15, $n> = Fft::new();
            static Q31: Fft<I1F31, $n> = Fft::new();
            let both = |[forward, round_trip]: [f64; 2]| format!("{forward:.1} / {round_trip:.1}");
            vec![
                $n.to_string(),
                both(spectrum::worst_snr(&Q15, 50, 1)),
                both(spectrum::worst_snr(&Q15, 50, 100)),
                both(spectrum::worst_snr(&Q31, 50, 1)),
                size_of::<Twiddles<I1F15, $n>>().to_string(),
                size_of::<OctantTwiddles<I1F15, { $n / 8 }>>().to_string(),
            ]
        }),*]};
    }
    let header =
        ["N", "Q15, dB", "Q15 at 1%, dB", "Q31, dB", "Q15 table, bytes", "Q15 octant, bytes"];
    manual::table(&header, rows!(16 64 256 512 1024 4096 16384 65536).into_iter())
}

/// Correct bits after each count of steps, on the reduced domains.
fn error_by_steps() -> String {
    let unit = i64::ONE as f64;
    let (word, value) = (|x: f64| (x * unit) as i64, |raw: i64| raw as f64 / unit);
    let datapath = Datapath::new(64, 61, Rounding::Truncate).expect("a valid format");
    let row = |steps: u32| {
        let cordic = |system: Coordinates, goal, [x, y, z]: [f64; 3]| {
            let end = datapath.run(
                system,
                goal,
                State { x: word(x).into(), y: word(y).into(), z: word(z).into() },
                steps,
            );
            let (end, gain) = (end.expect("the registers fit"), value(system.gain(steps).resize()));
            [value(end.x as i64) / gain, value(end.y as i64) / gain, value(end.z as i64)]
        };
        let state = |w: [f64; 2], u: [f64; 2]| bkm::State {
            w: Complex::new(word(w[0]), word(w[1])),
            u: Complex::new(word(u[0]), word(u[1])),
        };
        let exp = |u| {
            Bkm::<EMode, U48>::steps(state([1.0, 0.0], u))
                .nth(steps as usize - 1)
                .expect("at most 48 steps")
                .w
        };
        let ln = |w| {
            Bkm::<LMode, U48>::steps(state(w, [0.0; 2]))
                .nth(steps as usize - 1)
                .expect("at most 48 steps")
                .u
        };
        let errors = |t: f64| {
            let (x, m, angle, slope) = (t * 0.346, 0.75 + t / 4.0, t * 0.785, t / 2.0);
            [
                cordic(Coordinates::Hyperbolic, Goal::Rotation, [1.0, 1.0, x])[0] - x.exp(),
                value(exp([x, 0.0]).re) - x.exp(),
                2.0 * cordic(Coordinates::Hyperbolic, Goal::Vectoring, [m + 1.0, m - 1.0, 0.0])[2]
                    - m.ln(),
                value(ln([m, 0.0]).re) - m.ln(),
                cordic(Coordinates::Circular, Goal::Rotation, [1.0, 0.0, angle])[1] - angle.sin(),
                value(exp([0.0, angle]).im) - angle.sin(),
                cordic(Coordinates::Circular, Goal::Vectoring, [0.75, 0.75 * slope, 0.0])[2]
                    - slope.atan(),
                value(ln([0.75, 0.75 * slope]).im) - slope.atan(),
            ]
        };
        let worst = (-10_000..=10_000)
            .map(|i| errors(f64::from(i) / 1e4))
            .fold([0.0_f64; 8], |worst, errors| {
                std::array::from_fn(|i| worst[i].max(errors[i].abs()))
            });
        let pairs =
            worst.chunks(2).map(|pair| format!("{:.1} / {:.1}", -pair[0].log2(), -pair[1].log2()));
        std::iter::once(steps.to_string()).chain(pairs).collect()
    };
    manual::table(
        &["steps", "exp", "ln", "sin", "atan"],
        [8, 12, 16, 24, 32, 48].into_iter().map(row),
    )
}
