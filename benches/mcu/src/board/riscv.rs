//! QEMU's RISC-V `virt` machine.

use core::fmt::{self, Write};

use riscv::register::minstret;
pub use riscv_rt::entry;

struct Uart;

impl Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: this is the machine's transmit register.
        text.bytes().for_each(|byte| unsafe { (0x1000_0000 as *mut u8).write_volatile(byte) });
        Ok(())
    }
}

pub fn console() -> impl Write {
    Uart
}

pub fn exit(success: bool) -> ! {
    loop {
        // SAFETY: this is the machine's test finisher.
        unsafe { (0x10_0000 as *mut u32).write_volatile(if success { 0x5555 } else { 0x1_3333 }) }
    }
}

/// The instructions that `work` takes.
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    let start = minstret::read();
    work();
    minstret::read().wrapping_sub(start) as u32
}
