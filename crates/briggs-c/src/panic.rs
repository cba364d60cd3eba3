//! What stands in for Rust's panic machinery, which C could not catch.
//!
//! Rust asks for a handler, but no function may lead to it. So it calls a function that does not exist, and
//! `cargo xtask c` refuses to write an archive that still needs that.

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: nothing defines it, so no program that could call it links.
    unsafe extern "C" {
        safe fn briggs_panic() -> !;
    }
    briggs_panic()
}
