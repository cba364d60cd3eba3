//! Synthesis to plain gates, which stands for an ASIC of no particular process.

use std::fs;

use anyhow::Context;

use crate::hardware::synthesis::{count_cells, figure, log};

/// ABC balances the logic for depth, and then maps it to the least depth in gates of two inputs.
const SCRIPT: &str = "read_verilog core.v; proc; memory; \
    techmap -max_iter 1 -map adders.v w:*_partial %ci2 t:$add %i; opt -purge; alumacc; opt_clean; \
    techmap -map adders.v -map +/techmap.v; opt_merge; opt_clean; \
    abc -g gates -script +strash;if,-g;strash;dch;map; opt_clean; stat; ltp -noff";

/// The gates of a module named `core`, its flip-flops, and the gates on its longest path.
pub fn measure(verilog: &str) -> anyhow::Result<[u32; 3]> {
    let folder = crate::workspace_root().join("target/hardware/gates");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("core.v"), verilog)?;
    fs::write(folder.join("adders.v"), include_str!("adders.v"))?;
    let text = log(&folder, "yosys", &["-p", SCRIPT])?;
    fs::write(folder.join("tools.log"), &text)?;
    let depth = figure(&text.replace(')', " "), "Longest topological path in core (length=");
    let depth = depth.with_context(|| format!("Yosys failed; see {}", folder.display()))?;
    let flip_flops = count_cells(&text, &["$_DFF", "$_SDFF"])?;
    Ok([count_cells(&text, &["$_"])? - flip_flops, flip_flops, depth as u32])
}
