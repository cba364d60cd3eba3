//! Loads and stores of complex samples, in the form that each core does best.
//!
//! A sample is aligned only to its parts. Where words need no alignment it moves as one word, which
//! halves the loads and the registers. Elsewhere it moves part by part, or that would call `memcpy`.

use briggs_word::Word;
use briggs_word::cpu::CPU;
use num_complex::Complex;

use super::scaling::widen;
use crate::number::format::from_raw;
use crate::signal::sample::{Sample, Sum, width};

const fn moves_whole<T: Sample>() -> bool {
    cfg!(all(target_arch = "arm", target_endian = "little"))
        && !CPU.has_short_product()
        && width::<T>() == 16
}

#[inline(always)]
pub fn load<T: Sample>(z: &Complex<T>) -> Complex<T> {
    if const { moves_whole::<T>() } {
        let word: Sum<T> = bytemuck::pod_read_unaligned(bytemuck::bytes_of(z));
        Complex::new(from_raw(word.low_i128()), from_raw((word >> width::<T>()).low_i128()))
    } else {
        Complex::new(z.re, z.im)
    }
}

#[inline(always)]
pub fn store<T: Sample>(place: &mut Complex<T>, z: Complex<T>) {
    if const { moves_whole::<T>() } {
        let (z, low) = (widen(z), (Sum::<T>::ULP << width::<T>()) - Sum::<T>::ULP);
        let word = z.im << width::<T>() | z.re & low;
        bytemuck::bytes_of_mut(place).copy_from_slice(bytemuck::bytes_of(&word));
    } else {
        (place.re, place.im) = (z.re, z.im);
    }
}

/// Keeps the compiler from moving loads and stores past this point, and costs no instruction. Left to
/// itself, it starts every leg of a butterfly at once, and a small core runs out of registers.
#[inline(always)]
pub fn in_order() {
    if cfg!(target_arch = "arm") {
        core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
    }
}
