//! What stands in for Rust's panic machinery, which C could not catch.
//!
//! Only the FFT's index checks lead here, because the compiler cannot prove that they hold.
//! `cargo xtask c` refuses to write an archive in which any other function does.

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    trap()
}

/// Runs an undefined instruction, so that a fault handler or a debugger takes over.
// SAFETY: the prefix keeps the symbol apart from others. The build finds it by name, and then hides it.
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
