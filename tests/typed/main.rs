//! The typed forms, approximations and slices. Each format here costs compile time.

mod approx;
mod forms;
mod slices;
