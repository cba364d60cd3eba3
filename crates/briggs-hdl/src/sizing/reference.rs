//! What a core may answer, from the library's correctly rounded results.

use briggs::dynamic::{Format, Function, Method};

use crate::program::{Answer, Arguments};
use crate::real::{self, two_to};
use crate::request::{Request, Rounding};

/// The bits below the output's last place that show between which two outputs a result lies.
const FINE_BITS: u32 = 10;

/// The fraction bits of a known angle's sine and cosine: all that a sum of two products has room for.
const ANGLE_BITS: i32 = 92;

pub struct Reference {
    function: Function,
    /// Holds every argument exactly, after a left shift for each.
    common: Format,
    shifts: Vec<u32>,
    /// The output format with more bits at both ends.
    fine: Format,
    fine_bits: u32,
    /// One beyond each limit of the output, which stands for saturation.
    beyond: (i64, i64),
    known_angle: Option<[i128; 2]>,
}

/// The results with their fine bits, or `None` outside the domain.
pub type Exact = Option<[i64; 2]>;

impl Reference {
    pub fn new(request: &Request) -> Self {
        let (formats, output) = (request.arguments(), request.output);
        let frac = formats.iter().map(|format| format.frac()).fold(0, u32::max);
        let whole = formats.iter().map(|format| format.bits() - format.frac()).fold(0, u32::max);
        let fine_bits = if request.rounding == Rounding::Nearest { 0 } else { FINE_BITS };
        let signed = |bits, frac| Format::new(true, bits, frac).expect("it has under 128 bits");
        let (least, greatest) = output.raw_limits();
        Self {
            function: request.function,
            common: request.angle_format.map_or(request.input, |_| signed(whole + frac + 1, frac)),
            shifts: formats.iter().map(|format| frac - format.frac()).collect(),
            fine: signed(output.bits() + 2 + fine_bits, output.frac() + fine_bits),
            fine_bits,
            beyond: (least as i64 - 1, greatest as i64 + 1),
            known_angle: request
                .angle
                .map(|angle| angle.sin_cos().map(|x| real::raw(x, ANGLE_BITS))),
        }
    }

    pub fn exact(&self, input: Arguments) -> Exact {
        let (mut raw, mut parts) = (input.map(i128::from), [0; 2]);
        if let Some([sin, cos]) = self.known_angle {
            let dropped = ANGLE_BITS as u32 + self.common.frac() - self.fine.frac();
            parts = [raw[0] * cos - raw[1] * sin, raw[0] * sin + raw[1] * cos]
                .map(|sum| (sum + (1 << (dropped - 1)) - 1 + (sum >> dropped & 1)) >> dropped);
        } else {
            raw.iter_mut().zip(&self.shifts).for_each(|(raw, shift)| *raw <<= shift);
            let arguments = &raw[..self.shifts.len()];
            let output =
                self.function.evaluate(Method::Fast, arguments, self.common, self.fine).ok()?;
            parts[..output.parts().len()].copy_from_slice(output.parts());
        }
        let [least, greatest] =
            [self.beyond.0, self.beyond.1].map(|raw| i128::from(raw) << self.fine_bits);
        Some(parts.map(|part| part.clamp(least, greatest) as i64))
    }

    /// The least and the greatest answer that keep the promise. A result whose fine bits are all
    /// zero could lie on either side of that output, so it allows no other.
    pub fn limits(&self, part: i64) -> [i64; 2] {
        [part >> self.fine_bits, -(-part >> self.fine_bits)]
    }

    /// Which results of `answer` break the promise.
    pub fn faults(&self, exact: Exact, answer: Answer) -> [bool; 2] {
        let (Some(exact), Some(answer)) = (exact, answer) else {
            return [exact.is_some() != answer.is_some(); 2];
        };
        [0, 1].map(|part| {
            let [least, greatest] = self.limits(exact[part]);
            !(least..=greatest).contains(&answer[part])
        })
    }

    /// A bound on the error of `answer`, in ulps, with both sides clamped to the output format.
    pub fn error(&self, exact: Exact, answer: Answer) -> f64 {
        let (Some(exact), Some(answer)) = (exact, answer) else { return 0.0 };
        let (least, greatest) =
            ((self.beyond.0 + 1) << self.fine_bits, (self.beyond.1 - 1) << self.fine_bits);
        let gaps = [0, 1].map(|part| {
            (answer[part] << self.fine_bits)
                .clamp(least, greatest)
                .abs_diff(exact[part].clamp(least, greatest))
        });
        (gaps[0].max(gaps[1]) as f64 + 0.5) * two_to(-(self.fine_bits as i32))
    }
}
