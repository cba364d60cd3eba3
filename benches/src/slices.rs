//! The slice forms as entrants.

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;
use briggs::{Bkm, Cordic, Engine, Fast};
use briggs_harness::support::vector_levels;
use briggs_harness::typed::markers::{Cexp, Rotate, SinCos, ToPolar};
use briggs_harness::typed::{Forms, Slices};
use briggs_harness::{for_every_function, has_lanes};

use crate::entry::INPUTS;
use crate::field::Field;

fn add<E: Engine, F: Forms, T: Fixed>(field: &mut Field<T>, name: &str) {
    field.add(F::FUNCTION, |contest| {
        let run = |all: &mut Slices<T, T>| all.run(0..INPUTS, false).unwrap();
        let slices = || F::over_slices::<E, T, T>(&contest.arguments, T::ZERO);
        let entry = |level| contest.over(name, INPUTS, slices(), run, Slices::result).at(level);
        Vec::from_iter(vector_levels().map(entry))
    });
}

/// The real functions that `wanted` picks.
pub fn real<T: Fixed>(field: &mut Field<T>, wanted: fn(Function) -> bool) {
    for_every_function!(|F| if const { has_lanes(F::FUNCTION) } && wanted(F::FUNCTION) {
        add::<Fast, F, T>(field, "slice");
    });
}

pub fn main_functions<T: Fixed>(field: &mut Field<T>) {
    use Function::*;
    for_every_function!(|F| if const {
        matches!(F::FUNCTION, Exp | Ln | Sqrt | Sin | Cos | SinCos | Atan | Atan2)
    } {
        add::<Fast, F, T>(field, "slice");
    });
}

pub fn shift_and_add<T: Fixed>(field: &mut Field<T>) {
    add::<Cordic, SinCos, T>(field, "Cordic slice");
    add::<Cordic, Rotate, T>(field, "Cordic slice");
    add::<Cordic, ToPolar, T>(field, "Cordic slice");
    add::<Bkm, Cexp, T>(field, "Bkm slice");
}
