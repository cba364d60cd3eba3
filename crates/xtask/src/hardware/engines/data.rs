//! The raw figures, which are kept in a file so that they are measured once.

use std::collections::BTreeMap;
use std::{fs, io};

use briggs_harness::manual;

const FILE: &str = "data/cordic-or-bkm.tsv";

const HEAD: &str = "\
# Written by `cargo xtask hardware engines`; cordic-or-bkm.md has the method. A row is measured again when the digest of its
# Verilog changes. `steps` is per stage, and `depth` is that of the deepest stage. The last four columns are for the iCE40.
# A figure that was not measured is `-`, and the clock of a core that does not fit is 0.
core\tdesign\tbits\tsteps\tdigest\tstages\tgates\tflip_flops\tdepth\tlut4\tice40_flip_flops\tcells\tmhz
";

/// The steps per stage that put a whole core in one.
pub const ALL_STEPS: u32 = 1000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key<'a> {
    pub core: &'a str,
    pub design: &'a str,
    pub bits: u32,
    pub steps: u32,
}

impl Key<'_> {
    fn text(self) -> String {
        let steps = if self.steps == ALL_STEPS { "all".into() } else { self.steps.to_string() };
        format!("{}\t{}\t{}\t{steps}", self.core, self.design, self.bits)
    }
}

/// The cells of each row after its key.
pub struct Data(BTreeMap<String, Vec<String>>);

impl Data {
    pub fn read() -> io::Result<Self> {
        let text = fs::read_to_string(manual::path(FILE))?;
        let row = |line: &str| {
            let mut cells = Vec::from_iter(line.split('\t').map(String::from));
            let figures = cells.split_off(4);
            (cells.join("\t"), figures)
        };
        Ok(Self(text.lines().skip(HEAD.lines().count()).map(row).collect()))
    }

    /// The figure in the column of that name, if it was measured.
    pub fn get(&self, key: Key, column: &str) -> Option<f64> {
        let mut columns = HEAD.lines().last()?.split('\t').skip(4);
        let place = columns.position(|name| name == column).expect("there is such a column");
        self.0.get(&key.text())?[place].parse().ok()
    }

    /// The latency on the iCE40, if the core fits.
    pub fn nanoseconds(&self, key: Key) -> Option<f64> {
        let clock = self.get(key, "mhz").filter(|&clock| clock > 0.0)?;
        Some(1e3 * self.get(key, "stages")? / clock)
    }

    /// Sets a row, and writes the file.
    pub fn set(&mut self, key: Key, figures: &[Option<f64>]) -> io::Result<()> {
        let cell = |figure: &Option<f64>| figure.map_or("-".into(), |it| it.to_string());
        self.0.insert(key.text(), figures.iter().map(cell).collect());
        let rows = self.0.iter().map(|(key, cells)| format!("{key}\t{}\n", cells.join("\t")));
        fs::write(manual::path(FILE), rows.fold(HEAD.to_owned(), |text, row| text + &row))
    }
}
