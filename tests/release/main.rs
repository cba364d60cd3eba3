//! Every release, frozen: each public item as it was offered, and the bits that have no oracle.
//!
//! A failure here is a break for users, so mend the library: these files only ever grow. Signatures
//! stand in functions that are never called, which the compiler checks but does not instantiate.
#![allow(clippy::type_complexity, reason = "signatures are spelt out")]

mod datapath_bits;
mod functions;
mod kernels;
mod real;
mod record;
mod signal_bits;
mod signals;
mod transform_bits;
mod types;
mod words;

/// Compiles only if each type has all the traits.
macro_rules! implements {
    ($($bounds:path),+: $($type:ty),+) => {{
        fn check<X: Send + Sync + Unpin $(+ $bounds)+>() {}
        $(check::<$type>();)+
    }};
}
use implements;
