//! `briggs trace`.

use std::path::PathBuf;

use anyhow::ensure;
use bkm::typenum::{U120, Unsigned};
use bkm::{Bkm, Complex, EMode, LMode, Word};
use briggs::dynamic::Format;
use cordic_core::{Coordinates, Datapath, Goal, Rounding, State};

use crate::format::Spelling;
use crate::plot::{self, Panel, Style};
use crate::{argument, note, number, output};

#[derive(clap::Subcommand)]
pub enum Options {
    /// A bit-true CORDIC run in registers of any word length.
    Cordic(CordicOptions),
    /// A BKM run in 128-bit registers: E-mode finds exp(re + i im), and L-mode its logarithm.
    Bkm(BkmOptions),
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum System {
    Circular,
    Linear,
    Hyperbolic,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum CordicMode {
    Rotation,
    Vectoring,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum BkmMode {
    E,
    L,
}

#[derive(clap::Args)]
pub struct CordicOptions {
    /// The starting x.
    x: String,
    /// The starting y.
    y: String,
    /// The starting z, in radians.
    z: String,
    /// The coordinate system.
    #[arg(long, default_value = "circular", ignore_case = true)]
    system: System,
    /// Drive z to zero, or y.
    #[arg(long, default_value = "rotation", ignore_case = true)]
    mode: CordicMode,
    /// Round each shift to nearest instead of down.
    #[arg(long)]
    round: bool,
    /// Begin with the quarter turn that extends the circular system to the whole circle.
    #[arg(long)]
    pre_rotate: bool,
    #[command(flatten)]
    view: View,
}

#[derive(clap::Args)]
pub struct BkmOptions {
    /// The real part of the argument.
    re: String,
    /// The imaginary part of the argument.
    im: String,
    /// E drives u to 0, and L drives w to 1.
    #[arg(long, default_value = "e", ignore_case = true)]
    mode: BkmMode,
    #[command(flatten)]
    view: View,
}

#[derive(clap::Args)]
struct View {
    /// A signed format: that of CORDIC's registers, or the one in which BKM's are read and shown.
    #[arg(short, long, default_value = "I8F24")]
    format: Spelling,
    /// The number of steps: at most 189 for CORDIC and 120 for BKM.
    #[arg(long, default_value_t = 8)]
    steps: u32,
    /// Show the registers in binary.
    #[arg(long)]
    binary: bool,
    /// Draw the path of (x, y), or of w, in this file.
    #[arg(long)]
    svg: Option<PathBuf>,
}

/// A table of steps, and the path of its first two registers.
struct Trace<'a> {
    view: &'a View,
    format: Format,
    rows: Vec<Vec<String>>,
    path: Vec<(f64, f64)>,
}

impl<'a> Trace<'a> {
    fn new(view: &'a View, header: &[&str]) -> anyhow::Result<Self> {
        let format = view.format.resolve();
        ensure!(
            format.is_signed(),
            "the registers go negative, so the format must be signed, and {format} is not"
        );
        Ok(Self {
            view,
            format,
            rows: vec![header.iter().map(|&name| name.into()).collect()],
            path: Vec::new(),
        })
    }

    fn push(&mut self, label: impl ToString, digit: String, registers: &[i128], overflow: bool) {
        let cell = |&raw: &i128| match self.view.binary {
            true => number::binary(raw, self.format),
            // Enough places to tell neighbouring values apart.
            false => number::rounded(raw, self.format, self.format.frac() as usize * 3 / 10 + 2),
        };
        let cells = registers.iter().map(cell).chain(overflow.then(|| "overflow".into()));
        self.rows.push([label.to_string(), digit].into_iter().chain(cells).collect());
        self.path.push((
            number::approximate(registers[0], self.format.into()),
            number::approximate(registers[1], self.format.into()),
        ));
    }

    fn finish(self, title: String, axes: [&str; 2], footer: &str) -> anyhow::Result<()> {
        if let Some(file) = &self.view.svg {
            let steps = self.rows[1..].iter().map(|row| &*row[0]).collect();
            plot::save(
                file,
                &[Panel { title, axes, lines: vec![("", self.path)], style: Style::Path(steps) }],
            )?;
        }
        output::write(None, |out| {
            Ok(output::table(out, &self.rows).and_then(|()| write!(out, "{footer}"))?)
        })
    }
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    match options {
        Options::Cordic(options) => trace_cordic(options),
        Options::Bkm(options) => trace_bkm(options),
    }
}

fn trace_cordic(options: &CordicOptions) -> anyhow::Result<()> {
    let mut trace = Trace::new(&options.view, &["shift", "d", "x", "y", "z"])?;
    let (format, steps) = (trace.format, options.view.steps);
    let system = match options.system {
        System::Circular => Coordinates::Circular,
        System::Linear => Coordinates::Linear,
        System::Hyperbolic => Coordinates::Hyperbolic,
    };
    let goal = match options.mode {
        CordicMode::Rotation => Goal::Rotation,
        CordicMode::Vectoring => Goal::Vectoring,
    };
    let datapath = Datapath::new(
        format.bits(),
        format.frac(),
        if options.round { Rounding::Nearest } else { Rounding::Truncate },
    )?;
    let parse = |text: &str| argument::parse(text, format.into());
    let mut start = State { x: parse(&options.x)?, y: parse(&options.y)?, z: parse(&options.z)? };
    trace.push("start", String::new(), &[start.x, start.y, start.z], false);
    if options.pre_rotate {
        ensure!(system == Coordinates::Circular, "--pre-rotate is for the circular system only");
        start = datapath.pre_rotate(goal, start)?;
        trace.push("90°", String::new(), &[start.x, start.y, start.z], false);
    }
    for stage in datapath.steps(system, goal, start, steps)? {
        let step = stage.step;
        trace.push(
            step.shift,
            format!("{:+}", step.direction),
            &[step.x, step.y, step.z],
            stage.overflow,
        );
    }

    let [gain, limit] = [system.gain(steps), system.convergence_limit(steps)]
        .map(|value| value.nearest(50) as f64 * 0.5_f64.powi(50));
    let [x, y, z] = [start.x, start.y, start.z].map(|raw| number::approximate(raw, format.into()));
    let angle = match (goal, system) {
        (Goal::Rotation, _) => z,
        (_, Coordinates::Circular) => y.atan2(x),
        _ if x <= 0.0 => f64::INFINITY,
        (_, Coordinates::Linear) => y / x,
        _ => (y / x).clamp(-1.0, 1.0).atanh(),
    };
    if angle.abs() > limit {
        note("the start lies beyond the convergence limit, so this run does not converge");
    }
    let title = format!("{:?} CORDIC: {:?}", options.system, options.mode);
    trace.finish(title, ["x", "y"], &format!("gain {gain:.9}, convergence limit {limit:.9}\n"))
}

fn trace_bkm(options: &BkmOptions) -> anyhow::Result<()> {
    let mut trace = Trace::new(&options.view, &["n", "d", "Re w", "Im w", "Re u", "Im u"])?;
    let (format, count) = (trace.format, options.view.steps as usize);
    ensure!(count <= U120::USIZE, "a BKM run has at most {} steps", U120::USIZE);
    ensure!(
        format.bits() >= format.frac() + 3,
        "BKM's registers reach 2.4, so the format needs 3 integer bits, and {format} has fewer"
    );
    let raw = [
        argument::parse(&options.re, format.into())?,
        argument::parse(&options.im, format.into())?,
    ];
    let [x, y] = raw.map(|raw| number::approximate(raw, format.into()));
    match options.mode {
        BkmMode::E => ensure!(
            (-0.8298..=0.8688).contains(&x) && y.abs() <= 0.7497
                || x.abs() <= 0.36 && y.abs() <= 0.8,
            "the argument is outside the domain of E-mode: -0.8298 <= re <= 0.8688 and |im| <= 0.7497"
        ),
        BkmMode::L => ensure!(
            (0.5..=1.3 + 0.5_f64.powi(format.frac().max(8) as i32)).contains(&x)
                && y.abs() <= x / 2.0,
            "the argument is outside the domain of L-mode: 0.5 <= re <= 1.3 and |im| <= re / 2"
        ),
    }

    let spare = i128::FRAC - format.frac();
    let argument = Complex::new(raw[0] << spare, raw[1] << spare);
    let (start, steps): (_, Vec<_>) = match options.mode {
        BkmMode::E => {
            let start = bkm::State { w: Complex::new(i128::ONE, 0), u: argument };
            (start, Bkm::<EMode, U120>::steps(start).take(count).collect())
        }
        BkmMode::L => {
            let start = bkm::State { w: argument, u: Complex::new(0, 0) };
            (start, Bkm::<LMode, U120>::steps(start).take(count).collect())
        }
    };
    let shown = |w: Complex<i128>, u: Complex<i128>| {
        [w.re, w.im, u.re, u.im].map(|word| (word + (1 << spare >> 1)) >> spare)
    };
    trace.push("start", String::new(), &shown(start.w, start.u), false);
    for step in steps {
        let digits = [["-1-i", "-1", "-1+i"], ["-i", "0", "i"], ["1-i", "1", "1+i"]];
        let digit = digits[(step.digit.re + 1) as usize][(step.digit.im + 1) as usize];
        trace.push(step.shift, digit.into(), &shown(step.w, step.u), false);
    }
    trace.finish(format!("BKM {:?}-mode", options.mode), ["Re w", "Im w"], "")
}
