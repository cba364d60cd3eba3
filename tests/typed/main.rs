//! The typed forms, approximations, slices and the longest tables. They are slow to compile, so a plain
//! `cargo test` leaves these out. `.ci/run` has them, and so does `cargo test --workspace --test typed`.

mod approx;
mod approx_plan;
mod forms;
mod longest;
mod slices;
