//! Products and bit counts, in the form that suits the target. Every form gives the same bits.

use crate::cpu::CPU;

/// The low half of a product.
#[inline(always)]
pub const fn low_product(a: i32, b: i32) -> i32 {
    if CPU.multiplies() { a.wrapping_mul(b) } else { signed_by_shifts(a, b) as i32 }
}

/// The whole unsigned product.
#[inline(always)]
pub const fn unsigned_product(a: u32, b: u32) -> u64 {
    if !CPU.multiplies() {
        by_shifts(a, b)
    } else if CPU.has_short_product() {
        unsigned_by_halves(a, b)
    } else {
        a as u64 * b as u64
    }
}

/// The whole signed product.
#[inline(always)]
pub const fn signed_product(a: i32, b: i32) -> i64 {
    if !CPU.multiplies() {
        signed_by_shifts(a, b)
    } else if CPU.has_short_product() {
        signed_by_halves(a, b)
    } else {
        a as i64 * b as i64
    }
}

/// `value` · `count` modulo 2^64.
#[inline(always)]
pub const fn multiple(value: i64, count: u16) -> i64 {
    if !CPU.multiplies() {
        multiple_by_shifts(value, count)
    } else if CPU.has_short_product() {
        multiple_by_halves(value, count)
    } else {
        value.wrapping_mul(count as i64)
    }
}

/// The zeros above the highest one of a `value` that has one, and the value shifted up by them.
#[inline(always)]
pub const fn normalised(value: u32) -> (u32, u32) {
    if CPU.counts_zeros {
        // Where the compiler can prove that a word is not zero, x86's count waits for whatever its register
        // held before. So there we count another word, with the same highest bit, which defeats that proof.
        let zeros = match cfg!(target_arch = "x86_64") {
            true => (value & !(value >> 1)).leading_zeros(),
            false => (value | 1).leading_zeros(),
        };
        (zeros, value << zeros)
    } else {
        normalised_by_search(value)
    }
}

// Four 16-bit products take half as long as the compiler's general 64-bit routine.
#[inline(always)]
const fn unsigned_by_halves(a: u32, b: u32) -> u64 {
    let (a_high, a_low, b_high, b_low) = (a >> 16, a & 0xffff, b >> 16, b & 0xffff);
    let middle = (a_high * b_low) as u64 + (a_low * b_high) as u64;
    (((a_high * b_high) as u64) << 32 | (a_low * b_low) as u64) + (middle << 16)
}

#[inline(always)]
const fn signed_by_halves(a: i32, b: i32) -> i64 {
    let (a_high, a_low, b_high, b_low) = (a >> 16, a & 0xffff, b >> 16, b & 0xffff);
    let low = a_low as u32 * b_low as u32;
    let first = a_high * b_low + (low >> 16) as i32;
    let second = a_low * b_high + (first & 0xffff);
    let high = a_high * b_high + (first >> 16) + (second >> 16);
    (high as i64) << 32 | a.wrapping_mul(b) as u32 as i64
}

#[inline(always)]
const fn multiple_by_halves(value: i64, count: u16) -> i64 {
    let (high, low, count) = ((value >> 32) as u32, value as u32, count as u32);
    let carry = ((low >> 16) * count + (((low & 0xffff) * count) >> 16)) >> 16;
    (high.wrapping_mul(count).wrapping_add(carry) as i64) << 32 | low.wrapping_mul(count) as i64
}

#[inline(never)]
const fn by_shifts(a: u32, b: u32) -> u64 {
    let (mut addend, mut rest) = if a < b { (b as u64, a) } else { (a as u64, b) };
    let mut sum = 0;
    while rest != 0 {
        if rest & 1 != 0 {
            sum += addend;
        }
        (addend, rest) = (addend << 1, rest >> 1);
    }
    sum
}

#[inline(always)]
const fn signed_by_shifts(a: i32, b: i32) -> i64 {
    let size = by_shifts(a.unsigned_abs(), b.unsigned_abs()) as i64;
    if (a ^ b) < 0 { -size } else { size }
}

#[inline]
const fn multiple_by_shifts(mut addend: i64, mut rest: u16) -> i64 {
    let mut sum = 0_i64;
    while rest != 0 {
        if rest & 1 != 0 {
            sum = sum.wrapping_add(addend);
        }
        (addend, rest) = (addend << 1, rest >> 1);
    }
    sum
}

#[inline(always)]
const fn normalised_by_search(mut value: u32) -> (u32, u32) {
    const NIBBLE_ZEROS: &[u8; 16] = &{
        let (mut zeros, mut nibble) = ([3; 16], 1_u8);
        while nibble < 16 {
            zeros[nibble as usize] = nibble.leading_zeros() as u8 - 4;
            nibble += 1;
        }
        zeros
    };
    let mut zeros = 0;
    if value >> 16 == 0 {
        (zeros, value) = (16, value << 16);
    }
    if value >> 24 == 0 {
        (zeros, value) = (zeros + 8, value << 8);
    }
    if value >> 28 == 0 {
        (zeros, value) = (zeros + 4, value << 4);
    }
    let last = NIBBLE_ZEROS[(value >> 28) as usize] as u32;
    (zeros + last, value << last)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples() -> impl Iterator<Item = u32> + Clone {
        let edges = [0, 1, 0x7fff, 0x8000, 0xffff].into_iter();
        let edges =
            edges.clone().flat_map(move |high| edges.clone().map(move |low| high << 16 | low));
        edges.chain((0..200_u32).map(|i| i.wrapping_mul(0x9e37_79b9) >> (i % 32)))
    }

    #[test]
    fn every_form_of_a_product_agrees_with_the_hardware() {
        for (a, b) in samples().flat_map(|a| samples().map(move |b| (a, b))) {
            assert_eq!(
                [unsigned_by_halves(a, b), by_shifts(a, b)],
                [u64::from(a) * u64::from(b); 2]
            );
            let (a, b) = (a.cast_signed(), b.cast_signed());
            assert_eq!(
                [signed_by_halves(a, b), signed_by_shifts(a, b)],
                [i64::from(a) * i64::from(b); 2]
            );
            let (value, count) = (i64::from(b) << 32 ^ i64::from(a), b as u16);
            let found = [multiple_by_halves(value, count), multiple_by_shifts(value, count)];
            assert_eq!(found, [value.wrapping_mul(count.into()); 2]);
        }
    }

    #[test]
    fn the_search_counts_zeros() {
        for value in samples().filter(|&value| value != 0) {
            assert_eq!(
                normalised_by_search(value),
                (value.leading_zeros(), value << value.leading_zeros())
            );
        }
    }
}
