//! A sum that saves its carries, as rows of full adders.

use crate::netlist::{Expr, Netlist};
use crate::program::{Saved, compress};

/// The sum and the carries of `terms`, which are as [`compress`] takes them.
pub fn add(net: &mut Netlist, name: &str, terms: Vec<(Expr, Expr)>, saved: Saved) -> [Expr; 2] {
    let width = terms[0].0.width();
    let named = |(place, (word, minus))| (net.wire(format!("{name}_term{place}"), word), minus);
    let (terms, mut row) = (Vec::from_iter(terms.into_iter().enumerate().map(named)), 0);
    let [first, second] = compress(terms, |words, minus| {
        row += 1;
        let [a, b, c] = words.each_ref().map(|word| word.slice(0, width - 1));
        let majority = Expr::join([(a.clone() & b.clone()) | (c & (a ^ b)), minus]);
        let [a, b, c] = words;
        [
            net.wire(format!("{name}_parity{row}"), a ^ b ^ c),
            net.wire(format!("{name}_majority{row}"), majority),
        ]
    });
    let Saved { bits, offset, .. } = saved;
    let top = first.slice(bits, width - bits) + second.slice(bits, width - bits);
    let above = Expr::constant(offset >> bits, i128::BITS - (offset >> bits).leading_zeros());
    [Expr::join([top, first.slice(0, bits)]), Expr::join([above, second.slice(0, bits)])]
}
