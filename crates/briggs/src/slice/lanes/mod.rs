//! The vector paths: floating-point lanes for `Fast`, integer lanes for `Cordic` and `Bkm`.

mod float;
mod float_kernels;
mod series;
mod shift_add;
