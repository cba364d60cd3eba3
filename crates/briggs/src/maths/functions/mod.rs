//! Each function is written once, for every engine, word and pass: it settles its
//! special cases and returns balls around its results.

pub mod algebraic;
pub mod circular;
pub mod complex;
pub mod decibels;
pub mod degrees;
pub mod exponential;
pub mod gaussian;
pub mod hyperbolic;
pub mod logarithmic;
pub mod logistic;
