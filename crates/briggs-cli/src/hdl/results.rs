//! The format of a core's results, where the user gives none.
//!
//! It is that of the arguments, unless results would then lose their sign, or part of the range of
//! their angles, sines or levels. A result that is merely too large, as e^x may be, saturates and is
//! flagged.

use std::f64::consts::{FRAC_PI_2, LN_2, LN_10, PI, TAU};

use briggs_formula::Format;

use crate::number;

/// The least and the greatest of some values.
type Range = (f64, f64);

fn range(format: Format) -> Range {
    let (least, greatest) = format.word().raw_limits();
    (number::approximate(least, format), number::approximate(greatest, format))
}

/// Whether `format` comes within a last place of both ends, as `I1F15` does of a cosine's 1.
fn holds(format: Format, (low, high): Range) -> bool {
    let ((least, greatest), unit) = (range(format), number::approximate(1, format));
    low > least - unit && high <= greatest + unit
}

/// The results that `core` must hold, and those that it should hold too if it needs a new format.
fn results(core: &str, input: Format, angle: Format) -> Option<[Range; 2]> {
    let ((least, greatest), is_signed) = (range(input), input.word().is_signed());
    let odd = |function: fn(f64) -> f64| (function(least), function(greatest));
    let directions = if is_signed { (-PI, PI) } else { (0.0, FRAC_PI_2) };
    let (octaves, longest) = (-f64::from(input.frac()), greatest.hypot(greatest));
    let logarithms = (octaves * LN_2, longest.ln());
    let levels =
        |per_decade: f64| (per_decade * logarithms.0 / LN_10, per_decade * greatest.log10());
    // A turned vector keeps the size of its parts, and takes any sign.
    let signed = (-greatest, greatest);
    let leaves_first_quadrant = angle.word().is_signed() || range(angle).1 > FRAC_PI_2;
    let needed = match core {
        "oscillator" => (-1.0, 1.0),
        "sin_cos" => sines(input, 1.0),
        "sin_cos_degrees" => sines(input, PI / 180.0),
        "sin_cos_turns" => sines(input, TAU),
        "atan2" | "to_polar" => directions,
        "atan2_turns" => (directions.0 / TAU, directions.1 / TAU),
        "atan" => odd(f64::atan),
        "asin" => odd(|x| x.clamp(-1.0, 1.0).asin()),
        "acos" => (0.0, least.max(-1.0).acos()),
        "cln" if is_signed => return Some([directions, logarithms]),
        "cln" => (logarithms.0, logarithms.1.max(directions.1)),
        "ln" if !is_signed => (logarithms.0, greatest.ln()),
        "log2" if !is_signed => (octaves, greatest.log2()),
        "log10" if !is_signed => (logarithms.0 / LN_10, greatest.log10()),
        "amplitude_to_db" => levels(20.0),
        "power_to_db" => levels(10.0),
        "rotate" | "rotate_turns" if !is_signed => signed,
        "from_polar" | "cexp" if !is_signed && leaves_first_quadrant => signed,
        _ => return None,
    };
    Some([needed; 2])
}

/// The sines and cosines of `input`, whose unit is `radians`.
fn sines(input: Format, radians: f64) -> Range {
    let (least, greatest) = range(input);
    let farthest = greatest.max(-least) * radians;
    let (sine, cosine) = (farthest.min(FRAC_PI_2).sin(), farthest.min(PI).cos());
    // A point above the word is for the sines of small angles, which room for a cosine would wipe out.
    let high = if input.within_word().is_some() { 1.0 } else { sine };
    (if least < 0.0 { -sine } else { cosine.min(0.0) }, high)
}

/// A format of the same width that holds the results of `core`, and gives up the fewest fraction bits.
/// There is none if `input` will do.
/// `angle` is the format of an angle that turns a vector.
pub fn other_format(core: &str, input: Format, angle: Format) -> Option<Format> {
    // Only an oscillator's step may be wider than any result.
    if core == "oscillator" && input.word().bits() > 32 {
        return Format::new(true, 32, 31);
    }
    let ranges = results(core, input, angle).filter(|[needed, _]| !holds(input, *needed))?;
    let (bits, is_signed) = (input.word().bits(), input.word().is_signed() || ranges[0].0 < 0.0);
    let mut formats =
        (0..=input.frac()).rev().filter_map(|frac| Format::new(is_signed, bits, frac));
    let coarsest = Format::new(is_signed, bits, 0);
    formats.find(|&format| ranges.iter().all(|&range| holds(format, range))).or(coarsest)
}
