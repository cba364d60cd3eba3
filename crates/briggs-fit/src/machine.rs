//! What the search asks of whatever will run the fit: its products, and its measure of cost.

use crate::fold::Fold;

/// A processor or a circuit that evaluates a fit.
///
/// ```
/// use briggs_fit::{Machine, Outline, Target, search};
///
/// /// Takes only straight segments of equal width, and as few as it can.
/// struct Straight;
///
/// impl Machine for Straight {
///     fn cost(&self, outline: &Outline) -> Option<u64> {
///         let is_plain = outline.levels == 0 && outline.folds.is_empty();
///         (is_plain && outline.shape.degree == 1).then_some(outline.segments as u64)
///     }
/// }
///
/// let roof: Vec<_> = (0..256).map(|x| Target::exactly((3 * x).min(256 - x))).collect();
/// assert_eq!(search(&roof, &Straight, &mut |_| ()).unwrap().outline().segments, 4);
/// ```
pub trait Machine {
    /// What a fit costs, in any unit, or `None` if the machine cannot take it. The cost should not
    /// fall as the tables grow.
    fn cost(&self, outline: &Outline) -> Option<u64>;

    /// The widths of the signed words in which it can work, in rising order up to 64 bits.
    fn words(&self) -> &[u32] {
        &[32]
    }

    /// `sum` · `offset` / 2^`shape.offset_bits`, as the machine rounds it, or `None` if that overflows.
    ///
    /// By default the whole product must fit the word, and is then rounded down.
    fn product(&self, shape: Shape, sum: i64, offset: i64) -> Option<i64> {
        Some(shape.hold(sum.checked_mul(offset)?)? >> shape.offset_bits)
    }

    /// Whether a segment that fails is tried at lower degrees before it is halved. Where a function
    /// is slow, a curve may step against it although a line or a constant would not.
    fn tries_lower_degrees(&self) -> bool {
        false
    }

    /// Whether it can clamp the results at `limit`, which is their least or their greatest.
    fn can_clamp(&self, _limit: i64) -> bool {
        true
    }

    /// Whether coefficients cost less the more zeros they end in, as in a table made of gates.
    fn prefers_round_coefficients(&self) -> bool {
        false
    }
}

/// The arithmetic of a fit's polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Shape {
    /// From 0, for a table of results, to 3.
    pub degree: usize,
    /// The bits of the offset, which is the fraction of its segment that lies before an argument.
    pub offset_bits: u32,
    /// The bits that the coefficients have below the last place of the result.
    pub guard_bits: u32,
    /// The width of the signed word that holds every sum.
    pub word: u32,
}

impl Shape {
    /// `value`, if the word holds it.
    #[inline]
    pub(crate) fn hold(self, value: i64) -> Option<i64> {
        matches!(value >> (self.word - 1), 0 | -1).then_some(value)
    }

    /// All of the polynomial but its constant term, by Horner's rule, given its other coefficients
    /// from the highest down.
    #[inline]
    pub(crate) fn rise(
        self,
        machine: &dyn Machine,
        mut coefficients: impl Iterator<Item = i64>,
        offset: i64,
    ) -> Option<i64> {
        coefficients.try_fold(0, |rise, coefficient| {
            machine.product(self, self.hold(coefficient.checked_add(rise)?)?, offset)
        })
    }
}

/// What the cost of a fit depends on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// The symmetries that it uses.
    pub folds: Vec<Fold>,
    /// The levels of its index.
    pub levels: usize,
    /// The entries of all of those.
    pub entries: usize,
    /// The number of its segments.
    pub segments: usize,
    /// The arithmetic of its polynomial.
    pub shape: Shape,
    /// The bits of each coefficient, from the constant up, with a sign only if some are negative.
    pub coefficient_bits: Vec<u32>,
    /// The number of sides on which its result is clamped.
    pub limits: usize,
}

/// The bits that hold all of `values`, with a sign only if some are negative.
pub fn bits_of(values: impl Iterator<Item = i64>) -> u32 {
    let (sizes, signs) =
        values.fold((0, 0), |(sizes, signs), value| (sizes | value ^ value >> 63, signs | value));
    64 - sizes.leading_zeros() + u32::from(signs < 0)
}
