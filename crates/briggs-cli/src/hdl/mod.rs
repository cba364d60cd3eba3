//! `briggs hdl`.

mod results;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{anyhow, ensure};
use briggs::dynamic::Format;
use briggs_hdl::{
    Adders, Angle, Architecture, Core, Engine, Formula, Multiplier, Progress, Request, Rounding,
};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use crate::format::AnySpelling;
use crate::names::Subject;
use crate::rom::{Form, identifier};
use crate::{names, note, output};

/// How the first line of every bench ends.
const BENCH_TITLE: &str = "_tb: a self-checking bench for the core that is written by";

#[derive(clap::Args)]
pub struct Options {
    #[arg(value_parser = wanted, help = function_help())]
    function: Wanted,
    /// The format of the arguments: I1F15, U0F16, q15, or any other of 4 to 32 bits. An oscillator's may have 64.
    #[arg(short, long)]
    format: AnySpelling,
    /// The format of the results [default: --format, or one as wide if that would lose their sign or their angles].
    #[arg(long)]
    output_format: Option<AnySpelling>,
    /// A stage for each step, one stage for all, no registers, or one-bit adders.
    #[arg(short, long, default_value = "pipelined", ignore_case = true)]
    #[arg(value_parser = one_of(Architecture::ALL))]
    architecture: Architecture,
    /// The algorithm. For one argument table is mostly the smallest pipeline, and for sqrt digits is [default: cordic where it has the core, or else table].
    #[arg(short, long, ignore_case = true)]
    #[arg(value_parser = one_of(Engine::ALL))]
    engine: Option<Engine>,
    /// For the table engine, which dsp makes the default: adders and gates, or DSP blocks and block RAM.
    #[arg(long, default_value = "logic", ignore_case = true)]
    #[arg(value_parser = one_of(Multiplier::ALL))]
    multiplier: Multiplier,
    /// For pipelined cexp and cln on bkm: carry-save keeps each number in two registers, so that no step of BKM carries across the word.
    #[arg(long, default_value = "plain", ignore_case = true)]
    #[arg(value_parser = one_of(Adders::ALL))]
    adders: Adders,
    /// Under one unit in the last place, or the bits of `briggs eval`.
    #[arg(long, default_value = "faithful", ignore_case = true)]
    #[arg(value_parser = one_of(Rounding::ALL))]
    rounding: Rounding,
    /// For rotate: build in this angle, such as 30deg, 1/12turn or 0.5236rad.
    #[arg(long)]
    angle: Option<Angle>,
    /// For rotate, rotate_turns, from_polar and to_polar_turns: the format of the angle, if it differs.
    #[arg(long)]
    angle_format: Option<AnySpelling>,
    /// For a pipeline: put a register after every N steps. The results stay the same.
    #[arg(long, value_name = "N", default_value = "1")]
    steps_per_stage: u32,
    /// Add s_axis_tlast, which comes out with its result as m_axis_tlast.
    #[arg(long)]
    tlast: bool,
    /// Add N bits of s_axis_tuser, which come out in m_axis_tuser above the two flags.
    #[arg(long, value_name = "N")]
    tuser: Option<u32>,
    /// The language. In python or c it is the core's bit-true model [default: by the file's extension, or else verilog].
    #[arg(long, ignore_case = true)]
    language: Option<Language>,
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

#[derive(Clone)]
enum Wanted {
    Named(&'static str),
    Formula(Formula),
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    Verilog,
    Vhdl,
    Python,
    C,
}

impl Language {
    fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "v" | "sv" => Some(Self::Verilog),
            "vhd" | "vhdl" => Some(Self::Vhdl),
            "py" => Some(Self::Python),
            "c" | "h" => Some(Self::C),
            _ => None,
        }
    }

    fn is_model(self) -> bool {
        matches!(self, Self::Python | Self::C)
    }

    /// Whether the request can be met, and its name will do in this language.
    fn check(self, request: &Request) -> anyhow::Result<()> {
        match self {
            Self::Vhdl => request.check_vhdl()?,
            _ => request.check()?,
        }
        if self == Self::C {
            identifier::parse(&request.name)
                .map_err(|cause| anyhow!("{}: {cause}", request.name))?;
            identifier::check(&request.name, Form::C)?;
            identifier::clash(&request.name).map_or(Ok(()), |clash| Err(anyhow!(clash)))?;
        }
        Ok(())
    }
}

type Check<'a> = &'a dyn Fn(&Request) -> anyhow::Result<()>;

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

fn function_help() -> String {
    let on = |engine: &Engine| format!("With --engine {engine}: {}", engine.cores().join(", "));
    Engine::ALL.iter().map(on).collect::<Vec<_>>().join(". ") + ", or a formula of one variable"
}

/// Takes the names and formulas that the other commands take, but offers only the names that have a core.
fn wanted(text: &str) -> Result<Wanted, String> {
    let mut cores = Engine::Cordic.cores();
    if let Some(core) = cores.iter().find(|core| core.eq_ignore_ascii_case(text)) {
        return Ok(Wanted::Named(core));
    }
    match names::parse_subject(text) {
        Ok(Subject::Function(function)) => Ok(Wanted::Named(function.name())),
        Ok(Subject::Formula(formula)) => Ok(Wanted::Formula(formula)),
        Err(cause) if !names::is_lone_name(text) => Err(cause),
        Err(_) => {
            let others = Engine::Table.cores().into_iter();
            cores.extend(Vec::from_iter(others.filter(|core| !cores.contains(core))));
            Err(format!(
                "there are cores for {}, and for a formula of one variable",
                cores.join(", ")
            ))
        }
    }
}

/// The file, unless it stands for standard output.
fn file(path: &Option<PathBuf>) -> Option<&Path> {
    path.as_deref().filter(|&path| path != "-")
}

/// A format of the library, and how many more fraction bits `format` has than that.
fn split(format: briggs_formula::Format) -> anyhow::Result<(Format, u32)> {
    ensure!(
        format.frac() >= 0,
        "{format} has its point below its word; a core takes formats of 0 to 64 fraction bits"
    );
    Ok(format.within_word().map_or((format.word(), format.frac() as u32), |plain| (plain, 0)))
}

/// The request, and a note if its results have a format that the user did not give.
fn request(options: &Options) -> anyhow::Result<(Request, Option<String>)> {
    let input = options.format.resolve();
    let [output, angle] = [&options.output_format, &options.angle_format]
        .map(|spelling| spelling.as_ref().map(AnySpelling::resolve));
    let other = match options.function {
        Wanted::Named(core) => results::other_format(core, input, angle.unwrap_or(input)),
        Wanted::Formula(_) => None,
    };
    let remark = other.filter(|_| output.is_none()).map(|other| {
        format!(
            "{input} cannot hold the results, so they are {other}; --output-format gives another"
        )
    });
    let (input, output) = (split(input)?, split(output.or(other).unwrap_or(input))?);
    let angle = angle.map(split).transpose()?;
    let mut request = match &options.function {
        Wanted::Named(core) => {
            let mut request =
                Request::named(core, input.0, output.0).expect("the name has been checked");
            let is_for_tables =
                options.multiplier == Multiplier::Dsp || !Engine::Cordic.cores().contains(core);
            if is_for_tables && Engine::Table.cores().contains(core) {
                request.engine = Engine::Table;
            }
            request
        }
        Wanted::Formula(formula) => {
            Subject::Formula(formula.clone()).resolve(1);
            Request::of_formula(formula, input.0, output.0)
        }
    };
    (request.input_extra_frac, request.output_extra_frac) = (input.1, output.1);
    request.angle_format = angle.map(|angle| angle.0);
    request.angle_extra_frac = angle.map_or(0, |angle| angle.1);
    request.angle = options.angle;
    request.architecture = options.architecture;
    request.engine = options.engine.unwrap_or(request.engine);
    request.multiplier = options.multiplier;
    request.adders = options.adders;
    request.rounding = options.rounding;
    request.steps_per_stage = options.steps_per_stage;
    request.tlast = options.tlast;
    request.tuser_bits = options.tuser.unwrap_or(0);
    request.name = options.name.clone().unwrap_or(request.name);
    Ok((request, remark))
}

/// The languages of the core and of the bench. Each file says its own, or else follows the other.
fn languages(options: &Options, files: [Option<&Path>; 2]) -> [Language; 2] {
    let [core, bench] = files.map(|path| options.language.or_else(|| Language::of_file(path?)));
    [core.or(bench), bench.or(core)].map(|language| language.unwrap_or(Language::Verilog))
}

/// Names the module after `path` if `check` allows that, and otherwise gives a note that says why not.
fn name_after_file(request: &mut Request, path: &Path, check: Check) -> Option<String> {
    let stem = path.extension().and(path.file_stem())?.to_string_lossy();
    let usual = std::mem::replace(&mut request.name, stem.into());
    let cause = check(request).err()?;
    request.name = usual;
    Some(format!("the module is named {} unless you give --name, because {cause}", request.name))
}

/// Shows a bar on a terminal, unless the work is short.
fn generate(request: &Request) -> Result<Core, briggs_hdl::Error> {
    let (mut bar, due) = (None, Instant::now() + Duration::from_secs(2));
    let core = Core::generate_with_progress(request, |Progress { run, done, total, .. }| {
        if Instant::now() < due {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {human_pos} of {human_len}");
            ProgressBar::new(total).with_style(style.expect("the template is well formed"))
        });
        bar.set_message(format!("checking every input, run {run}:"));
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

/// Whether `path` is free, or has a bench that this command wrote. The first line tells.
fn may_replace_with_bench(path: &Path) -> bool {
    let Ok(metadata) = fs::metadata(path) else { return true };
    let mut start = Vec::new();
    if metadata.is_file() {
        _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    }
    let start = String::from_utf8_lossy(&start);
    start.lines().next().is_some_and(|line| line.ends_with(BENCH_TITLE))
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let ((mut request, remark), bench_path) = (request(options)?, bench_path(options));
    let (core_file, bench_file) = (file(&options.output), file(&bench_path));
    let languages = languages(options, [core_file, bench_file]);
    ensure!(
        options.testbench.is_none() || !languages.iter().any(|language| language.is_model()),
        "a bench is for a core in Verilog or VHDL; write the model by a command of its own"
    );
    let check: Check = &|request| languages.iter().try_for_each(|language| language.check(request));
    check(&request)?;
    ensure!(
        !core_file.zip(bench_file).is_some_and(|(core, bench)| output::is_same_file(core, bench)),
        "the bench would replace the core; give --testbench another file"
    );
    if let Some(path) = bench_file.filter(|_| options.testbench == Some(None)) {
        ensure!(
            may_replace_with_bench(path),
            "{} is not a bench that briggs wrote; move it, or give --testbench a file",
            path.display()
        );
    }
    let unnamed = core_file.filter(|_| options.name.is_none());
    let misnamed = unnamed.and_then(|path| name_after_file(&mut request, path, check));

    let usual = if request.architecture == Architecture::Serial { 200 } else { 1000 };
    let cases = options.cases.unwrap_or(usual) as usize;
    let is_header =
        core_file.and_then(Path::extension).is_some_and(|it| it.eq_ignore_ascii_case("h"));
    let core_text = |core: &Core| match languages[0] {
        Language::Verilog => Ok(core.verilog()),
        Language::Vhdl => core.vhdl(),
        Language::Python => Ok(core.python()),
        Language::C if is_header => Ok(core.c_header()),
        Language::C => Ok(core.c()),
    };
    let bench_text = |core: &Core| match languages[1] {
        Language::Vhdl => core.vhdl_testbench(cases),
        _ => Ok(core.testbench(cases)),
    };

    // Both files are opened first, so a bad path is found before the long work and spoils neither.
    output::write(core_file, |out| {
        if bench_file.or(core_file).is_some() && bench_path.is_some() {
            return output::write(bench_file, |bench| {
                let core = generate(&request)?;
                out.write_all(core_text(&core)?.as_bytes())?;
                Ok(bench.write_all(bench_text(&core)?.as_bytes())?)
            });
        }
        let core = generate(&request)?;
        out.write_all(core_text(&core)?.as_bytes())?;
        if options.testbench.is_some() {
            write!(out, "\n{}", bench_text(&core)?)?;
        }
        Ok(())
    })?;

    remark.into_iter().chain(misnamed).for_each(note);
    if matches!(options.function, Wanted::Named("sqrt")) && request.engine == Engine::Cordic {
        note("--engine digits gives a smaller root, which rounds to nearest");
    }
    Ok(())
}
