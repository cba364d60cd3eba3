//! Keeps the wide pass within a microcontroller's stack, and quick to compile.

/// Evaluates a step on words of type `L`. It is inlined, so that constant radii fold away, except in a
/// word that only the wide pass uses, or any multi-limb word on a 32-bit core. There it gets a frame of
/// its own, which is gone again before a kernel runs. Any `return` in it must be the enclosing
/// function's result.
macro_rules! own_frame_if_wide {
    ($step:block) => {
        if const { L::BITS > if briggs_word::cpu::CPU.has_long_product() { 192 } else { 128 } } { $crate::number::stack_frame::in_own_frame(|| $step) } else $step
    };
}
pub(crate) use own_frame_if_wide;

#[inline(never)]
pub fn in_own_frame<R>(step: impl FnOnce() -> R) -> R {
    step()
}
