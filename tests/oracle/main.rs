//! The words, the iterations and every function, against independent references.

mod bkm;
mod bounds;
mod cordic;
mod datapath;
mod digests;
mod formats;
mod functions;
mod manual;
mod midpoints;
mod nearest;
mod properties;
mod small_core;
mod structure;
mod toolbox;
mod words;
