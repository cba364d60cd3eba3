//! Cortex-M under QEMU, through semihosting.

use core::fmt::Write;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
pub use cortex_m_rt::entry;
use cortex_m_semihosting::{debug, hio};

pub fn console() -> impl Write {
    hio::hstdout().unwrap_or_else(|()| exit(false))
}

pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

const TICK_MASK: u32 = (1 << 24) - 1;

/// The instructions that `work` takes, from SysTick calibrated on a thousand `nop`s.
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    static THOUSAND: AtomicU32 = AtomicU32::new(0);
    if THOUSAND.load(Relaxed) == 0 {
        // SAFETY: nothing else uses SysTick.
        let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(TICK_MASK);
        timer.enable_counter();
        // SAFETY: `nop` does nothing.
        let mut nops = || unsafe { core::arch::asm!(".rept 1000", "nop", ".endr") };
        // The first reading may come before the timer has loaded.
        ticks(&mut nops);
        THOUSAND.store(ticks(&mut nops) - ticks(&mut || ()), Relaxed);
    }
    let thousand = u64::from(THOUSAND.load(Relaxed));
    let spent = u64::from(ticks(work).saturating_sub(ticks(&mut || ())));
    ((spent * 1000 + thousand / 2) / thousand) as u32
}

#[inline(never)]
fn ticks(work: &mut dyn FnMut()) -> u32 {
    let start = SYST::get_current();
    work();
    start.wrapping_sub(SYST::get_current()) & TICK_MASK
}
