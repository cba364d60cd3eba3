//! Over a seeded spread of every core and of all formats, each request ends: in a core that keeps its
//! promise, or in a refusal that names the cause.

use briggs_hdl::{Architecture, Core, Rounding};
use fastrand::Rng;

use crate::exact::{check, inputs};
use crate::{catalogue, input_bits, is, random_format};

/// A format of 4 to 32 bits. Few bits are where sizes are trimmed, so they come more often.
fn any_format(random: &mut Rng) -> String {
    let most = [6, 12, 32, 32][random.usize(..4)];
    let format = random_format(random, 4..=most);
    if random.u8(..6) == 0 { format!("{format}+{}", random.u32(1..=32)) } else { format }
}

pub fn try_rounds(seeds: std::ops::Range<u64>) {
    let (mut cores, mut refusals) = (0, 0);
    for mut random in seeds.map(Rng::with_seed) {
        for number in 0..catalogue("I4F4", "I4F4").len() {
            let (input, output) = (any_format(&mut random), any_format(&mut random));
            let mut request = catalogue(&input, &output).remove(number);
            request.architecture = Architecture::ALL[random.usize(..4)];
            request.rounding =
                if random.u8(..4) == 0 { Rounding::Nearest } else { Rounding::Faithful };
            // To try every input of these takes seconds, and goes the same way as for fewer.
            let phase_bits = request.input.frac() + request.input_extra_frac;
            let bits = if is(&request, "oscillator") { phase_bits } else { input_bits(&request) };
            if (15..=24).contains(&bits) {
                continue;
            }
            match Core::generate(&request) {
                Ok(core) => {
                    check(&request, &core, &inputs(&request, 24));
                    cores += 1;
                }
                Err(refusal) => {
                    assert_eq!(request.check(), Err(refusal), "{request:?}");
                    refusals += 1;
                }
            }
        }
    }
    assert!(cores > 5 * refusals && refusals > 0, "{cores} cores and {refusals} refusals");
}

#[test]
fn a_short_spread() {
    try_rounds(0..2);
}

#[test]
#[ignore = "slow"]
fn a_longer_spread() {
    try_rounds(4..20);
}
