//! Products, slices in place and as a whole, complex operators, and `Real`.

mod complex;
mod directed;
mod geometry;
mod in_place;
mod linear_algebra;
mod products;
mod real;
mod reductions;
