//! The calls of the main table as an archive, from which each is linked alone and weighed.
#![no_std]

use briggs::fixed::types::*;
use briggs::{Complex, Engine, Faithful, Fast};
use briggs_mcu::measure::Row;
use briggs_mcu::table::*;
use briggs_mcu::{exact_engine, main_table, on_i16f16, rows};

briggs_mcu::exit_on_panic!();

pub const ROWS: [&[&[Row]]; 2] =
    [main_table!("Fast" = Fast), main_table!("Faithful<Fast>" = Faithful<Fast>)];
