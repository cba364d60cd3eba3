//! `briggs hdl`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::ensure;
use briggs::dynamic::Function;
use briggs_hdl::{Angle, Architecture, Core, Engine, Progress, Request, Rounding};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use crate::format::Spelling;
use crate::{names, note, output};

#[derive(clap::Args)]
pub struct Options {
    #[arg(value_parser = function, help = function_help())]
    function: Function,
    /// The format of the arguments: I1F15, U0F16, q15, or any other of 4 to 32 bits.
    #[arg(short, long)]
    format: Spelling,
    /// The format of the results, if it differs.
    #[arg(long)]
    output_format: Option<Spelling>,
    /// A stage for each step, one stage for all, no registers, or one-bit adders.
    #[arg(short, long, default_value = "pipelined", ignore_case = true)]
    #[arg(value_parser = one_of(Architecture::ALL))]
    architecture: Architecture,
    /// The algorithm.
    #[arg(short, long, default_value = "cordic", ignore_case = true)]
    #[arg(value_parser = one_of(Engine::ALL))]
    engine: Engine,
    /// Under one unit in the last place, or the bits of `briggs eval`.
    #[arg(long, default_value = "faithful", ignore_case = true)]
    #[arg(value_parser = one_of(Rounding::ALL))]
    rounding: Rounding,
    /// For rotate: build in this angle, such as 30deg, 1/12turn or 0.5236rad.
    #[arg(long)]
    angle: Option<Angle>,
    /// For rotate: the format of the angle, if it differs from the vector's.
    #[arg(long)]
    angle_format: Option<Spelling>,
    /// The name of the module [default: that of the file, or else briggs_FUNCTION].
    #[arg(long, value_name = "MODULE")]
    name: Option<String>,
    /// Write to this file. A failed run leaves it as it was.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write a self-checking bench [default: core_tb.v beside core.v, or else after the core].
    #[arg(long, value_name = "FILE")]
    testbench: Option<Option<PathBuf>>,
    /// The cases in the bench, or every input if there are no more [default: 1000, or 200 if serial].
    #[arg(long, requires = "testbench", value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    cases: Option<u32>,
}

fn one_of<T>(all: &'static [T]) -> impl TypedValueParser<Value = T>
where
    T: Copy + std::fmt::Display + Send + Sync,
{
    let names = all.iter().map(|choice| &*choice.to_string().leak());
    PossibleValuesParser::new(names).try_map(|text| {
        let named = all.iter().find(|choice| choice.to_string().eq_ignore_ascii_case(&text));
        named.copied().ok_or("no such choice")
    })
}

fn function_list(engine: Engine) -> String {
    engine.functions().iter().map(|function| function.name()).collect::<Vec<_>>().join(", ")
}

fn function_help() -> String {
    format!("On CORDIC: {}. On BKM: {}", function_list(Engine::Cordic), function_list(Engine::Bkm))
}

/// Takes the names that the other commands take, but offers only those that have a core.
fn function(text: &str) -> Result<Function, String> {
    let known =
        names::function().parse_ref(&clap::Command::new(""), None, text.to_lowercase().as_ref());
    known.map_err(|_| format!("there are cores for {}", function_list(Engine::Cordic)))
}

/// The file, unless it stands for standard output.
fn file(path: &Option<PathBuf>) -> Option<&Path> {
    path.as_deref().filter(|&path| path != "-")
}

fn request(options: &Options) -> Request {
    let input = options.format.resolve();
    let output = options.output_format.as_ref().map_or(input, Spelling::resolve);
    let mut request = Request::new(options.function, input, output);
    request.architecture = options.architecture;
    request.engine = options.engine;
    request.rounding = options.rounding;
    request.angle = options.angle;
    request.angle_format = options.angle_format.as_ref().map(Spelling::resolve);
    let mut after_the_file = request.clone();
    let path = file(&options.output).filter(|path| path.extension().is_some());
    after_the_file.name =
        path.and_then(|path| path.file_stem()?.to_str()).unwrap_or_default().into();
    match &options.name {
        Some(name) => request.name = name.clone(),
        None if after_the_file.check().is_ok() => request = after_the_file,
        None => {}
    }
    request
}

/// Shows a bar on a terminal, and elsewhere a line now and then. Short work shows nothing.
fn generate(request: &Request) -> Result<Core, briggs_hdl::Error> {
    let (mut bar, mut due) = (None, Instant::now() + Duration::from_secs(2));
    let core = Core::generate_with_progress(request, |Progress { run, done, total, .. }| {
        if Instant::now() < due {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {human_pos} of {human_len}");
            ProgressBar::new(total).with_style(style.expect("the template is well formed"))
        });
        let message = format!("checking every input, run {run}:");
        if bar.is_hidden() {
            note(format_args!("{message} {done} of {total}"));
            due = Instant::now() + Duration::from_secs(10);
        }
        bar.set_message(message);
        bar.set_position(done);
    });
    bar.inspect(ProgressBar::finish_and_clear);
    core
}

/// Where the bench goes, if it has a file of its own.
fn bench_path(options: &Options) -> Option<PathBuf> {
    let beside = |core: &Path| {
        let mut name = core.file_stem()?.to_os_string();
        name.push("_tb.");
        name.push(core.extension()?);
        Some(core.with_file_name(name))
    };
    options.testbench.clone()?.or_else(|| beside(file(&options.output)?))
}

fn same_file(one: &Path, other: &Path) -> bool {
    let resolve = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        path.canonicalize()
            .ok()
            .or_else(|| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)))
    };
    resolve(one).is_some_and(|one| Some(one) == resolve(other))
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (request, bench_path) = (request(options), bench_path(options));
    request.check()?;
    let (core_file, bench_file) = (file(&options.output), file(&bench_path));
    ensure!(
        !core_file.zip(bench_file).is_some_and(|(core, bench)| same_file(core, bench)),
        "the bench would replace the core; give --testbench another file"
    );
    let usual = if request.architecture == Architecture::Serial { 200 } else { 1000 };
    let cases = options.cases.unwrap_or(usual) as usize;

    // Both files are opened first, so a bad path is found before the long work and spoils neither.
    output::write(core_file, |out| {
        if bench_file.or(core_file).is_some() && bench_path.is_some() {
            return output::write(bench_file, |bench| {
                let core = generate(&request)?;
                out.write_all(core.verilog().as_bytes())?;
                Ok(bench.write_all(core.testbench(cases).as_bytes())?)
            });
        }
        let core = generate(&request)?;
        out.write_all(core.verilog().as_bytes())?;
        if options.testbench.is_some() {
            write!(out, "\n{}", core.testbench(cases))?;
        }
        Ok(())
    })
}
