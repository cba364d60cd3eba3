//! The inputs that a core is tried on.

use fastrand::Rng;

use crate::format::PortFormat;
use crate::program::Arguments;
use crate::request::Request;

/// Input number `index` of an order that visits each once, and spreads every run over the whole range.
pub fn scattered(formats: &[PortFormat], index: u64) -> Arguments {
    let bits: u32 = formats.iter().map(|format| format.bits()).sum();
    // An odd multiplier near 2^bits over the golden ratio.
    let mut pattern = index.wrapping_mul(0x9e37_79b9_7f4a_7c15 >> (64 - bits) | 1);
    let mut input = [0; 3];
    for (raw, format) in input.iter_mut().zip(formats) {
        *raw = format.wrap(pattern.into()) as i64;
        pattern >>= format.bits();
    }
    input
}

/// `count` inputs, or every input if there are no more. Up to a third are corners of the formats;
/// the rest are random, half of them of random size too.
pub fn varied(formats: &[PortFormat], count: usize) -> Vec<Arguments> {
    let bits: u32 = formats.iter().map(|format| format.bits()).sum();
    if bits < usize::BITS && 1 << bits <= count {
        return (0..1 << bits).map(|index| scattered(formats, index)).collect();
    }
    let mut inputs = vec![[0; 3]];
    for (place, &format) in formats.iter().enumerate().rev() {
        let ((least, greatest), one) = (format.raw_limits(), 1 << format.frac());
        let corners =
            [0, least, greatest, 1, -1, one, -one, one / 2].map(|raw| format.wrap(raw) as i64);
        let with = |raw, mut input: Arguments| {
            input[place] = raw;
            input
        };
        inputs = inputs.iter().flat_map(|&input| corners.map(|raw| with(raw, input))).collect();
    }
    inputs.truncate(count.div_ceil(3));

    let mut random = Rng::with_seed(1624);
    inputs.resize_with(count, || {
        let (mut input, short) = ([0; 3], random.bool());
        for (raw, format) in input.iter_mut().zip(formats) {
            let shift = if short { random.u32(..format.bits()) } else { 0 };
            *raw = (format.wrap(random.u64(..).into()) >> shift) as i64;
        }
        input
    });
    inputs
}

/// What the datapath of a core is given when the core takes `inputs` in turn, from reset: the
/// inputs themselves, or for an oscillator the sum of the steps before each.
pub fn at_the_datapath(request: &Request, inputs: &[Arguments]) -> Vec<Arguments> {
    if !request.is_oscillator() {
        return inputs.to_vec();
    }
    let (within_a_turn, mut phase) = (u64::MAX >> (64 - request.input_format().frac()), 0_i64);
    let advance = |step: &Arguments| {
        let next = phase.wrapping_add(step[0]) & within_a_turn as i64;
        [std::mem::replace(&mut phase, next), 0, 0]
    };
    inputs.iter().map(advance).collect()
}
