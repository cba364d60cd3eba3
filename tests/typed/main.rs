//! The typed forms, approximations and slices. Each format here costs compile time, so a plain `cargo test`
//! leaves these out. `.ci/run` has them, and so does `cargo test --workspace --test typed`.

mod approx;
mod approx_plan;
mod forms;
mod slices;
