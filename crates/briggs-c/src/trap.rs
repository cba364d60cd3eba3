//! What stands in for Rust's panic machinery, which C could not catch.
//!
//! Rust asks for a handler, but no function may lead to it. `cargo xtask c` refuses to write an archive
//! in which one does, so none of this file is in the archive.

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    trap()
}

/// Shows that the search for panics can find one.
// SAFETY: the prefix keeps the symbol apart from others, and the archive leaves it out.
#[unsafe(export_name = "briggs_may_panic")]
extern "C" fn may_panic(index: usize) -> u8 {
    [1, 2, 4][index]
}

/// Runs an undefined instruction, so that a fault handler or a debugger takes over.
// SAFETY: the prefix keeps the symbol apart from others. The build finds it by name.
#[unsafe(export_name = "briggs_trap")]
#[inline(never)]
fn trap() -> ! {
    loop {
        // SAFETY: the instruction touches no memory and no register.
        unsafe {
            #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
            core::arch::asm!("udf #0", options(nomem, nostack));
            #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
            core::arch::asm!("unimp", options(nomem, nostack));
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            core::arch::asm!("ud2", options(nomem, nostack));
        }
    }
}
