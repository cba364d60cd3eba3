//! Runs Yosys and nextpnr on one core.

use std::path::Path;
use std::process::Command;
use std::{fmt, fs};

use anyhow::{Context, ensure};
use briggs_hdl::{Core, Request};

const SYNTHESISE: &str = "read_verilog core.v; synth_ice40 -nobram -top core -json core.json; stat";
const ROUTE: &str =
    "--hx8k --package ct256 --json core.json --seed 1 --freq 100 --timing-allow-fail";

const DEVICE_CELLS: u32 = 7680;

#[derive(Clone, Copy)]
pub struct Figures {
    pub luts: u32,
    /// Each is a LUT and a flip-flop.
    pub cells: u32,
    /// `None` if the core is too large for the device.
    pub megahertz: Option<f64>,
    pub latency: u32,
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clock = self.megahertz.map_or("does not fit".into(), |clock| format!("{clock:.0}"));
        write!(f, "{} / {clock} / {}", self.luts, self.latency)
    }
}

/// Everything that the tool says, whether or not it succeeds.
fn log(folder: &Path, program: &str, arguments: &[&str]) -> anyhow::Result<String> {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output
        .with_context(|| format!("cannot run {program}; install the package of that name"))?;
    Ok(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

/// The first number after the last `label`.
fn figure(log: &str, label: &str) -> Option<f64> {
    log.rsplit_once(label)?.1.split([' ', '/', '\n']).find_map(|word| word.parse().ok())
}

/// The logs are kept under `target/hardware`, and serve again while the core is the same.
pub fn measure(request: &Request) -> anyhow::Result<Figures> {
    let Request { function, input, engine, rounding, architecture, .. } = request;
    let name = format!("{}-{input}-{engine}-{rounding}-{architecture}", function.name());
    let folder = crate::workspace_root().join("target/hardware").join(&name);
    let mut request = request.clone();
    request.name = "core".into();
    let core = Core::generate(&request)?;

    let (verilog, kept) = (core.verilog(), folder.join("tools.log"));
    if fs::read_to_string(folder.join("core.v")).ok().as_ref() != Some(&verilog) || !kept.exists() {
        _ = fs::remove_file(&kept);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("core.v"), verilog)?;
        let synthesised = log(&folder, "yosys", &["-p", SYNTHESISE])?;
        let routed = log(&folder, "nextpnr-ice40", &ROUTE.split(' ').collect::<Vec<_>>())?;
        fs::write(&kept, synthesised + &routed)?;
    }
    let text = fs::read_to_string(&kept)?;
    let failed = || format!("the tools failed on {name}; see {}", kept.display());
    let luts = figure(&text, "     SB_LUT4 ").with_context(failed)? as u32;
    let cells = figure(&text, "  ICESTORM_LC:").with_context(failed)? as u32;
    let megahertz = figure(&text, "Max frequency for clock")
        .filter(|_| text.contains("Program finished normally"));
    ensure!(megahertz.is_some() || cells > DEVICE_CELLS, failed());
    Ok(Figures { luts, cells, megahertz, latency: core.latency() })
}
