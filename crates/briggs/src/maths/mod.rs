//! The mathematics: from exact arguments to balls around the results.

mod ball_roots;
pub mod catalogue;
pub mod constants;
pub mod exactly;
pub mod facts;
pub mod function;
mod functions;
pub mod markers;
pub mod midpoints;
mod reduce;
pub mod small;
pub mod swept;
