//! Runs Yosys and nextpnr on one core.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs};

use anyhow::{Context, ensure};
use briggs_hdl::{Core, Request};

const FOR_ICE40: &str = "read_verilog core.v; synth_ice40 -nobram -top core -json core.json; stat";
const FOR_XILINX: &str = "read_verilog core.v; synth_xilinx -nobram -noiopad -top core; stat";
const ROUTE: &str =
    "--hx8k --package ct256 --json core.json --seed 1 --freq 100 --timing-allow-fail";

pub const DEVICE_CELLS: u32 = 7680;

#[derive(Clone, Copy)]
pub struct Figures {
    pub luts: u32,
    pub flip_flops: u32,
    /// Each is a LUT and a flip-flop.
    pub cells: u32,
    /// `None` if the core is too large for the device.
    pub megahertz: Option<f64>,
    pub latency: u32,
}

impl Figures {
    pub fn clock(&self) -> String {
        self.megahertz.map_or("does not fit".into(), |clock| format!("{clock:.0}"))
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} / {} / {}", self.luts, self.clock(), self.latency)
    }
}

/// Everything that the tool says, whether or not it succeeds.
pub fn log(folder: &Path, program: &str, arguments: &[&str]) -> anyhow::Result<String> {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output
        .with_context(|| format!("cannot run {program}; install the package of that name"))?;
    Ok(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

/// The first number after the last `label`.
pub fn figure(log: &str, label: &str) -> Option<f64> {
    log.rsplit_once(label)?.1.split([' ', '/', '\n']).find_map(|word| word.parse().ok())
}

/// How many cells Yosys lists last whose type starts with one of `kinds`.
pub fn count_cells(log: &str, kinds: &[&str]) -> anyhow::Result<u32> {
    let list = log.rsplit_once("Number of cells:").context("Yosys listed no cells")?.1;
    let rows = list.lines().skip(1).map_while(|line| line.trim().split_once(' '));
    let counted = rows.filter(|row| kinds.iter().any(|kind| row.0.starts_with(kind)));
    counted.map(|row| Ok(row.1.trim().parse::<u32>()?)).sum()
}

/// The core, with the name that the scripts give it.
pub fn generate(request: &Request) -> anyhow::Result<Core> {
    let mut request = request.clone();
    request.name = "core".into();
    Ok(Core::generate(&request)?)
}

/// Verilog without its comments and spaces.
pub fn code(text: &str) -> String {
    let lines = text.lines().filter_map(|line| line.split("//").next());
    lines.flat_map(str::split_whitespace).collect()
}

/// What `tools` say of a core in a folder where it is `core.v`. That is kept under
/// `target/hardware`, and serves again while nothing but comments has changed.
fn kept_log(
    request: &Request,
    core: &Core,
    device: &str,
    tools: impl Fn(&Path) -> anyhow::Result<String>,
) -> anyhow::Result<(PathBuf, String)> {
    let Request { name, input, output, engine, rounding, architecture, steps_per_stage, .. } =
        request;
    let name =
        format!("{name}-{input}-{output}-{engine}-{rounding}-{architecture}-{steps_per_stage}");
    let folder = crate::workspace_root().join("target/hardware").join(device).join(name);
    let (verilog, source, kept) = (core.verilog(), folder.join("core.v"), folder.join("tools.log"));
    if !fs::read_to_string(&source).is_ok_and(|old| code(&old) == code(&verilog)) || !kept.exists()
    {
        _ = fs::remove_file(&kept);
        fs::create_dir_all(&folder)?;
        fs::write(source, verilog)?;
        fs::write(&kept, tools(&folder)?)?;
    }
    let text = fs::read_to_string(&kept)?;
    Ok((kept, text))
}

/// Synthesises and routes a core for an iCE40 HX8K.
pub fn on_ice40(request: &Request) -> anyhow::Result<Figures> {
    route(request, &generate(request)?)
}

/// [`on_ice40`] for a core that has been [generated](generate).
pub fn route(request: &Request, core: &Core) -> anyhow::Result<Figures> {
    let (kept, text) = kept_log(request, core, "ice40", |folder| {
        let synthesised = log(folder, "yosys", &["-p", FOR_ICE40])?;
        Ok(synthesised + &log(folder, "nextpnr-ice40", &ROUTE.split(' ').collect::<Vec<_>>())?)
    })?;
    let failed = || format!("the tools failed; see {}", kept.display());
    let cells = figure(&text, "  ICESTORM_LC:").with_context(failed)? as u32;
    let (luts, flip_flops) = (count_cells(&text, &["SB_LUT4"])?, count_cells(&text, &["SB_DFF"])?);
    let megahertz = figure(&text, "Max frequency for clock")
        .filter(|_| text.contains("Program finished normally"));
    ensure!(megahertz.is_some() || cells > DEVICE_CELLS, failed());
    Ok(Figures { luts, flip_flops, cells, megahertz, latency: core.latency() })
}

/// The LUTs and flip-flops of a core on a Xilinx 7-series part. An inverter or a shift register
/// takes a LUT too.
pub fn on_xilinx(request: &Request) -> anyhow::Result<[u32; 2]> {
    let (kept, text) = kept_log(request, &generate(request)?, "xilinx", |folder| {
        log(folder, "yosys", &["-p", FOR_XILINX])
    })?;
    ensure!(text.contains("End of script"), "Yosys failed; see {}", kept.display());
    Ok([count_cells(&text, &["LUT", "INV", "SRL"])?, count_cells(&text, &["FD"])?])
}

/// The LUTs, DSP blocks and block RAMs of a core on an iCE40 UltraPlus, and on a 7-series part. There a
/// RAM is one of 18 kbit.
pub fn with_blocks(request: &Request, core: &Core) -> anyhow::Result<[[u32; 3]; 2]> {
    let synthesised = |device, command| {
        let script = format!("read_verilog core.v; {command} -top core; stat");
        let tools = |folder: &Path| log(folder, "yosys", &["-p", &script]);
        let (kept, text) = kept_log(request, core, device, tools)?;
        ensure!(text.contains("End of script"), "Yosys failed; see {}", kept.display());
        Ok(move |kinds: &[&str]| count_cells(&text, kinds))
    };
    let ice40 = synthesised("ice40-dsp", "synth_ice40 -dsp")?;
    let xilinx = synthesised("xilinx-dsp", "synth_xilinx -noiopad")?;
    let memories = xilinx(&["RAMB18"])? + 2 * xilinx(&["RAMB36"])?;
    Ok([
        [ice40(&["SB_LUT4"])?, ice40(&["SB_MAC16"])?, ice40(&["SB_RAM"])?],
        [xilinx(&["LUT", "INV", "SRL"])?, xilinx(&["DSP48"])?, memories],
    ])
}
