//! Products, quotients and roots. Each is the root of a polynomial in the arguments, and the sign of
//! that polynomial at a midpoint is found without error.
//!
//! An argument has at most N bits and a midpoint N + 2, so three factors fit the triple word.

use core::cmp::Ordering;

use briggs_word::Word;

use super::Midpoints;
use crate::number::exact::{Arguments, Exact};
use crate::number::long::Long;

/// Defines an algebraic function by how its result compares with a midpoint `m`, all in word `$word`.
macro_rules! algebraic {
    ($($(#[$doc:meta])* $name:ident in $word:ident: |$arguments:pat_param, $part:pat_param, $m:ident| $side:expr;)*) => {$(
        $(#[$doc])*
        pub struct $name;

        impl Midpoints for $name {
            const ALGEBRAIC: bool = true;

            fn side<L: Long>(arguments: &Arguments<L>, $part: usize, $m: Exact<L>) -> Option<Ordering> {
                let ($arguments, $m) = (&widened::<L, L::$word>(arguments), &$m.widen::<L::$word>());
                Some($side)
            }
        }
    )*};
}

algebraic! {
    /// a · b.
    Product in Triple: |[[a, _], [b, _]], _, m| a.times(b).compare(m);
    /// a · b + c.
    ProductAndSum in Triple: |[[a, b], [c, _]], _, m| (a.times(b) + c.with_frac(2 * c.frac)).compare(m);
    /// a · b / c.
    ProductOver in Triple: |[[a, b], [c, _]], _, m| quotient(&a.times(b), c, m);
    /// (a + ib)(c + id).
    ComplexProduct in Triple: |[[a, b], [c, d]], part, m| {
        if part == 0 { a.times(c) - b.times(d) } else { a.times(d) + b.times(c) }.compare(m)
    };
    /// a / b.
    Quotient in Triple: |[[a, _], [b, _]], _, m| quotient(a, b, m);
    /// 1 / x.
    Reciprocal in Triple: |[[x, _], _], _, m| quotient(&Exact::ONE, x, m);
    /// √x.
    Root in Triple: |[[x, _], _], _, m| root(x, m);
    /// 1 / √x.
    InverseRoot in Triple: |[[x, _], _], _, m| {
        if m.is_negative() { Ordering::Greater } else { quotient(&Exact::ONE, x, &m.times(m)) }
    };
    /// ∛x.
    CubeRoot in Triple: |[[x, _], _], _, m| x.compare(&m.times(m).times(m));
    /// √(x² + y²).
    Length in Triple: |[[x, _], [y, _]], _, m| root(&norm(x, y), m);
    /// (a + ib)(c - id) / (c² + d²).
    ComplexQuotient in Triple: |[[a, b], [c, d]], part, m| {
        let above = if part == 0 { a.times(c) + b.times(d) } else { b.times(c) - a.times(d) };
        quotient(&above, &norm(c, d), m)
    };
    /// The principal root of x + iy. Its imaginary part is the real one of -x + iy, with the sign of y.
    ComplexRoot in Widest: |[[x, y], _], part, m| match (part, y.is_negative()) {
        (0, _) => real_root(x, y, m),
        (_, false) => real_root(&-*x, y, m),
        (_, true) => real_root(&-*x, y, &-*m).reverse(),
    };
}

/// The length of x + iy, which is algebraic, and its angle, which is no midpoint.
pub struct Polar;

impl Midpoints for Polar {
    fn side<L: Long>(
        &[[x, y], _]: &Arguments<L>,
        part: usize,
        midpoint: Exact<L>,
    ) -> Option<Ordering> {
        if part == 0 { Length::side(&[[x; 2], [y; 2]], 0, midpoint) } else { None }
    }
}

#[inline(never)]
fn widened<L: Word, V: Word>(arguments: &Arguments<L>) -> Arguments<V> {
    arguments.map(|pair| pair.map(Exact::widen))
}

fn norm<V: Word>(x: &Exact<V>, y: &Exact<V>) -> Exact<V> {
    x.times(x) + y.times(y)
}

fn quotient<V: Word>(a: &Exact<V>, b: &Exact<V>, m: &Exact<V>) -> Ordering {
    let side = a.compare(&m.times(b));
    if b.is_negative() { side.reverse() } else { side }
}

fn root<V: Word>(square: &Exact<V>, m: &Exact<V>) -> Ordering {
    if m.is_negative() { Ordering::Greater } else { square.compare(&m.times(m)) }
}

/// The real part t has y² = 4t² (t² - x). For a positive m the right side is negative while m² < x,
/// and t² is at least x; from there on it rises with m. It has under 5N + 9 bits.
fn real_root<V: Word>(x: &Exact<V>, y: &Exact<V>, m: &Exact<V>) -> Ordering {
    if m.is_negative() {
        return Ordering::Greater;
    }
    let square = m.times(m);
    let frac = square.frac.max(x.frac);
    let quarter = square.times(&(square.with_frac(frac) - x.with_frac(frac)));
    y.times(y).compare(&Exact { raw: quarter.raw << 2, ..quarter })
}
