//! What version 0.1.0 released: programs written against it compile, and its cores stay the same.

mod api;
mod cores;
