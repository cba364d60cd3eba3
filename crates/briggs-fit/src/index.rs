//! How an argument finds its segment, in a fixed number of steps.
//!
//! The top bits of the argument pick one of many equal blocks. Each level of the index then cuts
//! each block into its own number of equal parts. So segments can narrow wherever the function is
//! hard, and no instruction is needed to count leading zeros.

use std::ops::{Add, Range};

pub const MOST_LEVELS: usize = 3;

/// A place in a block has at most this many bits, so it can be shifted by as many within 32.
pub const MOST_BLOCK_BITS: u32 = 16;

/// Finds the segment of an argument.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Index {
    /// The blocks have 2^this arguments each. With no levels, they are the segments.
    pub block_bits: u32,
    /// The tables that cut the blocks, and then their parts, into parts.
    pub levels: Vec<Level>,
}

/// Cuts each of some blocks into equal parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// Each block has 2^this parts.
    pub splits: Vec<u32>,
    /// The number of its first part.
    pub firsts: Vec<u32>,
}

impl Index {
    /// The segment of `argument`, and how far along it lies, as a fraction of `block_bits` bits.
    pub(crate) fn locate(&self, argument: u32) -> (usize, u32) {
        let mask = (1 << self.block_bits) - 1;
        let (mut part, mut place) = (argument >> self.block_bits, argument & mask);
        for level in &self.levels {
            place <<= level.splits[part as usize];
            part = level.firsts[part as usize] + (place >> self.block_bits);
            place &= mask;
        }
        (part as usize, place)
    }
}

/// The arguments from `start` up to `end`. They are 2^`bits`, unless the last argument comes first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
    pub bits: u32,
}

impl Span {
    pub fn whole(count: usize) -> Self {
        Self { start: 0, end: count as u32, bits: count.next_power_of_two().ilog2() }
    }

    pub fn arguments(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Its parts of 2^`bits` arguments.
    pub fn parts(self, bits: u32) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let part = move |start| Self { start, end: self.end.min(start + (1 << bits)), bits };
        (self.start..self.end).step_by(1 << bits).map(part)
    }

    /// Those of `cover`, which is in order, that it overlaps.
    fn among(self, cover: &[Self]) -> &[Self] {
        let first = cover.partition_point(|span| span.end <= self.start);
        &cover[first..cover.partition_point(|span| span.start < self.end)]
    }
}

/// The segments under an index, and the entries of its levels.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub segments: usize,
    pub entries: usize,
}

impl Size {
    /// Far more than any index has, and yet safe to add up.
    const IMPOSSIBLE: Self = Self { segments: usize::MAX >> 4, entries: 0 };

    /// A segment takes about as much memory as three entries.
    fn weight(self) -> usize {
        3 * self.segments + self.entries
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let segments = (self.segments + other.segments).min(Self::IMPOSSIBLE.segments);
        Self { segments, entries: self.entries + other.entries }
    }
}

/// The least size of a span, by the number of levels below its parts, and the bits of those.
struct Sizes([[Size; MOST_BLOCK_BITS as usize + 1]; MOST_LEVELS + 1]);

impl Sizes {
    /// `cover` has the widest spans that one polynomial fits, and any part of one is taken to fit.
    fn of(span: Span, cover: &[Span]) -> Self {
        let mut sizes = Self(Default::default());
        let (cover, widest) = (span.among(cover), span.bits.min(MOST_BLOCK_BITS));
        if cover[0].bits >= span.bits {
            for (levels, row) in sizes.0.iter_mut().enumerate() {
                for bits in 0..=widest {
                    let segments = span.arguments().len().div_ceil(1 << bits);
                    row[bits as usize] = Size { segments, entries: levels * segments };
                }
            }
            return sizes;
        }
        for half in span.parts(span.bits - 1) {
            let half = Self::of(half, cover).0;
            for (sum, &size) in sizes.0.as_flattened_mut().iter_mut().zip(half.as_flattened()) {
                *sum = *sum + size;
            }
        }
        // To be one part, the span needs an entry that cuts it.
        if span.bits <= MOST_BLOCK_BITS {
            sizes.0[0][span.bits as usize] = Size::IMPOSSIBLE;
            for levels in 1..=MOST_LEVELS {
                let (_, cut) = sizes.best(levels - 1, span.bits - 1);
                sizes.0[levels][span.bits as usize] = cut + Size { segments: 0, entries: 1 };
            }
        }
        sizes
    }

    /// The best bits for the parts, up to `widest`, and the size that they give.
    fn best(&self, levels: usize, widest: u32) -> (u32, Size) {
        let choices = (0..=widest.min(MOST_BLOCK_BITS)).rev();
        let sizes = choices.map(|bits| (bits, self.0[levels][bits as usize]));
        sizes.min_by_key(|(_, size)| size.weight()).expect("parts of one argument are a choice")
    }
}

/// The least size of an index of `cover`, for each number of levels.
pub fn sizes(whole: Span, cover: &[Span]) -> [Size; MOST_LEVELS + 1] {
    let sizes = Sizes::of(whole, cover);
    std::array::from_fn(|levels| sizes.best(levels, whole.bits).1)
}

/// The least index with so many `levels` whose segments each lie within a span of `cover`.
pub fn build(whole: Span, cover: &[Span], levels: usize) -> (Index, Vec<Span>) {
    let cut = |span: Span, levels| Sizes::of(span, cover).best(levels, span.bits).0;
    let mut index = Index { block_bits: cut(whole, levels), levels: Vec::new() };
    let mut parts: Vec<_> = whole.parts(index.block_bits).collect();
    for levels_below in (0..levels).rev() {
        let mut level = Level::default();
        for block in std::mem::take(&mut parts) {
            let bits = cut(block, levels_below);
            level.splits.push(block.bits - bits);
            level.firsts.push(parts.len() as u32);
            parts.extend(block.parts(bits));
        }
        index.levels.push(level);
    }
    (index, parts)
}
