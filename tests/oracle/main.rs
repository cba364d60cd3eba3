//! The words, the iterations and every function, against independent references.

mod bkm;
mod bounds;
mod cordic;
mod formats;
mod functions;
mod manual;
mod properties;
mod toolbox;
mod words;
