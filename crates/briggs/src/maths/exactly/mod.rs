//! Products, quotients, roots and short sines that whole numbers round exactly, with no ball and no rounding test.

mod generated;
pub mod product;
pub mod quarter_wave;
pub mod root;

use briggs_word::Word;

use crate::kernel::small::long_quotient;
use crate::number::Error;
use crate::number::exact::Arguments;
use crate::number::format::{Format, Formats};
use crate::number::quotient::{self, LongQuotient};
use crate::number::round::Outcome;

/// Whether [`divided`] serves a function of this many numbers.
#[inline(always)]
pub const fn can_divide(count: u32, formats: Formats) -> bool {
    let Formats { first: input, output, .. } = formats;
    match count {
        // The dividend 1 then has no more bits than an argument.
        1 => input.frac < input.bits,
        2 => true,
        // The raw product is then the dividend, and fits a machine word.
        _ => input.frac == output.frac && formats.width() <= 64,
    }
}

/// 1 / a, a / b or a · factor / b, for a `count` of 1, 2 or 3 numbers. The remainder rounds it.
#[inline(always)]
pub fn divided<L: Word>(
    count: u32,
    [[a, factor], [b, _]]: Arguments<L>,
    output: Format,
    on_small_core: bool,
) -> Outcome<L> {
    let own: LongQuotient = if on_small_core { Some(long_quotient) } else { None };
    let rounded = match count {
        3 => quotient::of_product(a, factor, b, output, own),
        1 => quotient::rounded(a.one(), a, output, own),
        _ => quotient::rounded(a, b, output, own),
    };
    rounded.ok_or(Error::DivideByZero)
}
