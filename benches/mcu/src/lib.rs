//! What the bare-metal programs share: a console, an instruction counter, and the typed forms.
#![no_std]

#[cfg(any(target_arch = "arm", target_arch = "riscv32", target_arch = "wasm32"))]
#[cfg_attr(target_arch = "arm", path = "board/cortex_m.rs")]
#[cfg_attr(target_arch = "wasm32", path = "board/wasm.rs")]
#[cfg_attr(target_arch = "riscv32", path = "board/riscv.rs")]
pub mod board;
#[cfg(any(target_arch = "arm", target_arch = "riscv32"))]
pub mod measure;
#[path = "../../../tests/harness/src/shapes.rs"]
mod shapes;
#[cfg(any(target_arch = "arm", target_arch = "riscv32"))]
pub mod table;

pub use shapes::whole;

/// Defines a panic handler that ends the run with a failing status.
#[macro_export]
macro_rules! exit_on_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $crate::board::exit(false)
        }
    };
}
