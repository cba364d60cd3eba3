//! Prints what `counts` does, for the `try_` form of every function of one argument.
#![no_std]
#![no_main]

use core::hint::black_box;

use briggs::fixed::types::{I1F15, I1F31, I16F16};
use briggs::{Engine, Fast};
use briggs_mcu::measure::{Draw, Row, note_whether_it_fits};
use briggs_mcu::{board, each_function};

briggs_mcu::exit_on_panic!();

macro_rules! rows {
    ($($signature:tt -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {
        &[$(rows!($try_name $signature)),*]
    };
    ($try_name:ident (x)) => {
        &[rows!($try_name in I16F16), rows!($try_name in I1F15), rows!($try_name in I1F31)]
    };
    ($try_name:ident $signature:tt) => { &[] };
    ($try_name:ident in $format:ident) => {
        Row {
            library: "Fast",
            function: stringify!($try_name),
            formats: stringify!($format),
            bits: $format::INT_NBITS + $format::FRAC_NBITS,
            frac: $format::FRAC_NBITS,
            draws: [Draw::Fitting; 2],
            hardest: None,
            call: |&[x, ..]| {
                note_whether_it_fits(black_box(Fast::$try_name::<_, $format>($format::from_bits(x as _))).is_ok());
            },
        }
    };
}

const ROWS: &[&[Row]] = each_function!(rows);

#[board::entry]
fn main() -> ! {
    let out = &mut board::console();
    board::exit(ROWS.iter().copied().flatten().all(|row| row.count(out).is_ok()))
}
