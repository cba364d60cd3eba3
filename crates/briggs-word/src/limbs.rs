//! Two's-complement arithmetic on arrays of limbs, most significant first.
//!
//! It is `const`, so that the compiler can work out gains and tables, and has no panicking path.

use core::num::NonZeroU16;

use crate::cpu::{CPU, Either};
use crate::instructions::unsigned_product;

pub type Limbs<const N: usize> = [u64; N];

/// Defines routines that a desktop inlines for speed, in the words of up to three limbs that run its first passes.
/// Longer words would cost the compiler much time, and a small core has no flash for the copies.
macro_rules! routines {
    ($($(#[$doc:meta])* [$($kind:tt)*] fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub $($kind)* fn $name<const N: usize>($($argument: $type),*) $(-> $result)? {
            #[inline(never)]
            $($kind)* fn apart<const N: usize>($($argument: $type),*) $(-> $result)? $body
            if const { N <= 3 && CPU.has_long_product() } $body else { apart($($argument),*) }
        }
    )*};
}

/// The limb that extends the sign.
#[inline(always)]
pub const fn fill<const N: usize>(a: &Limbs<N>) -> u64 {
    (a[0] as i64 >> 63) as u64
}

#[inline(always)]
pub const fn limb_or<const N: usize>(a: &Limbs<N>, index: usize, beyond: u64) -> u64 {
    if index < N { a[index] } else { beyond }
}

#[inline(always)]
const fn borrowing_sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow as u64);
    (difference, first | second)
}

/// The first `count` limbs of a non-negative `a` / `divisor`, and zeros.
#[inline(never)]
pub const fn small_quotient<const N: usize>(
    a: &Limbs<N>,
    divisor: NonZeroU16,
    count: usize,
) -> Limbs<N> {
    // Long division in digits of half a register, so that each step is one native division.
    type Register = Either<{ CPU.has_long_product() }, u64, u32>;
    const DIGIT: u32 = Register::BITS / 2;
    #[allow(clippy::unnecessary_cast, reason = "a register may be narrower than a limb")]
    const fn widened(digit: Register) -> u64 {
        digit as u64
    }
    #[inline(always)]
    const fn divided(mut dividend: Register, divisor: Register) -> (Register, Register) {
        if CPU.multiplies() {
            return (dividend / divisor, dividend % divisor);
        }
        // The compiler would find the remainder by a product.
        let (mut digit, mut place) = (0, DIGIT);
        while place > 0 {
            place -= 1;
            if dividend >> place >= divisor {
                (digit, dividend) = (digit | 1 << place, dividend - (divisor << place));
            }
        }
        (digit, dividend)
    }

    let (mut limbs, mut i, mut rest, divisor) = ([0; N], 0, 0, divisor.get() as Register);
    while i < N && i < count {
        // The terms of a series shrink, so most begin with limbs that need no work.
        let (mut limb, mut done) = (a[i], if rest == 0 && a[i] == 0 { 64 } else { 0 });
        while done < 64 {
            let dividend = rest << DIGIT | (limb >> (64 - DIGIT)) as Register;
            let digit;
            (digit, rest) = divided(dividend, divisor);
            limb = limb << DIGIT | widened(digit);
            done += DIGIT;
        }
        limbs[i] = limb;
        i += 1;
    }
    limbs
}

/// The unsigned product of two limbs.
#[inline(always)]
pub const fn limb_product(a: u64, b: u64) -> u128 {
    /// Zero limbs are common, and on a small core worth a test.
    #[inline(never)]
    const fn apart(a: u64, b: u64) -> u128 {
        if a == 0 || b == 0 { 0 } else { limb_product_by_halves(a, b) }
    }
    if const { CPU.has_long_product() } {
        a as u128 * b as u128
    } else if const { CPU.is_small } {
        apart(a, b)
    } else {
        limb_product_by_halves(a, b)
    }
}

/// The unsigned product of two limbs, from four of their halves.
#[inline(always)]
pub const fn limb_product_by_halves(a: u64, b: u64) -> u128 {
    let (a_high, a_low, b_high, b_low) = ((a >> 32) as u32, a as u32, (b >> 32) as u32, b as u32);
    let low = unsigned_product(a_low, b_low);
    let first = unsigned_product(a_high, b_low) + (low >> 32);
    let second = unsigned_product(a_low, b_high) + first as u32 as u64;
    let high = unsigned_product(a_high, b_high) + (first >> 32) + (second >> 32);
    (high as u128) << 64 | (second << 32 | low as u32 as u64) as u128
}

routines! {
    [const] fn sum(a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let (mut limbs, mut i, mut carry) = ([0; N], N, false);
        while i > 0 {
            i -= 1;
            let (sum, first) = a[i].overflowing_add(b[i]);
            let (sum, second) = sum.overflowing_add(carry as u64);
            (limbs[i], carry) = (sum, first | second);
        }
        limbs
    }

    [const] fn difference(a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let (mut limbs, mut i, mut borrow) = ([0; N], N, false);
        while i > 0 {
            i -= 1;
            (limbs[i], borrow) = borrowing_sub(a[i], b[i], borrow);
        }
        limbs
    }

    /// `a` negated where `mask` is all ones, and unchanged where it is zero.
    [] fn negated_if(a: &Limbs<N>, mask: u64) -> Limbs<N> {
        difference(&bitwise(a, &[mask; N], |a, b| a ^ b), &[mask; N])
    }

    [] fn bitwise(
        a: &Limbs<N>,
        b: &Limbs<N>,
        operation: impl Fn(u64, u64) -> u64,
    ) -> Limbs<N> {
        let (mut limbs, mut i) = ([0; N], 0);
        while i < N {
            limbs[i] = operation(a[i], b[i]);
            i += 1;
        }
        limbs
    }

    [] fn equal(a: &Limbs<N>, b: &Limbs<N>) -> bool {
        (0..N).fold(0, |differences, i| differences | (a[i] ^ b[i])) == 0
    }

    [] fn is_below(a: &Limbs<N>, b: &Limbs<N>) -> bool {
        // The difference of words of one sign cannot wrap.
        let same_sign = !(a[0] ^ b[0]);
        (difference(a, b)[0] & same_sign | a[0] & !same_sign) >> 63 == 1
    }

    [] fn leading_zeros(a: &Limbs<N>) -> u32 {
        a.iter().rfold(0, |below, &limb| if limb == 0 { 64 + below } else { limb.leading_zeros() })
    }

    [const] fn shifted_right(a: &Limbs<N>, count: u32) -> Limbs<N> {
        let (whole, bits) = ((count / 64) as usize, count % 64);
        let (mut limbs, mut i, mut above) = ([0; N], 0, fill(a));
        while i < N {
            let limb = limb_or(a, i.wrapping_sub(whole), fill(a));
            limbs[i] = limb >> bits | (above << 1) << (63 - bits);
            (i, above) = (i + 1, limb);
        }
        limbs
    }

    [const] fn shifted_left(a: &Limbs<N>, count: u32) -> Limbs<N> {
        let (whole, bits) = ((count / 64) as usize, count % 64);
        let (mut limbs, mut i, mut below) = ([0; N], N, 0);
        while i > 0 {
            i -= 1;
            let limb = limb_or(a, i + whole, 0);
            limbs[i] = limb << bits | (below >> 1) >> (63 - bits);
            below = limb;
        }
        limbs
    }

    /// The low and the high half of the signed product.
    [const] fn product(a: &Limbs<N>, b: &Limbs<N>) -> (Limbs<N>, Limbs<N>) {
        let (mut low, mut high, mut i) = ([0; N], [0; N], N);
        while i > 0 {
            i -= 1;
            // Add one row of partial products, and move the running sum down a limb.
            let (mut j, mut carry) = (N, 0);
            while j > 0 {
                j -= 1;
                let sum = limb_product(a[i], b[j]) + high[j] as u128 + carry as u128;
                if j == N - 1 {
                    low[i] = sum as u64;
                } else {
                    high[j + 1] = sum as u64;
                }
                carry = (sum >> 64) as u64;
            }
            high[0] = carry;
        }
        sign_correct(&mut high, a, b);
        sign_correct(&mut high, b, a);
        (low, high)
    }

    /// The signed product with three integer bits in each factor and in the result.
    [const] fn fixed_product(a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let halves = product(a, b);
        let (mut limbs, mut i) = ([0; N], 0);
        while i < N {
            limbs[i] = halves.1[i] << 3 | limb_or(&halves.1, i + 1, halves.0[0]) >> 61;
            i += 1;
        }
        limbs
    }

    /// The high half of the signed product, less than 2N short.
    [] fn rough_product(a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        // Limbs i and j land on places i + j and i + j + 1. The N low words that land on place N are
        // dropped, as are the N - 1 products after them.
        let mut high = [0; N];
        let mut carry: u128 = (0..N).map(|i| limb_product(a[i], b[N - 1 - i]) >> 64).sum();
        for place in (1..N).rev() {
            let (mut here, mut above) = (carry, 0);
            for i in 0..place {
                let product = limb_product(a[i], b[place - 1 - i]);
                (here, above) = (here + u128::from(product as u64), above + (product >> 64));
            }
            (high[place], carry) = (here as u64, above + (here >> 64));
        }
        high[0] = carry as u64;
        sign_correct(&mut high, a, b);
        sign_correct(&mut high, b, a);
        high
    }

    /// Read as unsigned, a negative `factor` is 2^(64 N) too large, which adds `other` to a high half.
    [const] fn sign_correct(high: &mut Limbs<N>, factor: &Limbs<N>, other: &Limbs<N>) {
        let (mut i, mut borrow) = (N, false);
        while i > 0 {
            i -= 1;
            (high[i], borrow) = borrowing_sub(high[i], other[i] & fill(factor), borrow);
        }
    }
}
