//! What a core may answer, from the library's correctly rounded results.

use briggs::dynamic::{Format, Function, Method};
use briggs_formula::{self as formula, Formula};

use crate::format::PortFormat;
use crate::program::{Answer, Arguments};
use crate::real::{self, two_to};
use crate::request::{CHECKABLE_BITS, Request, Rounding, Variant};

/// The bits below the output's last place that show between which two outputs a result lies.
const FINE_BITS: u32 = 10;

/// The fraction bits of a sine and cosine to turn by: all that a sum of two products has room for.
const ANGLE_BITS: u32 = 92;

/// Where the exact results come from.
enum Source {
    /// `common` holds every argument exactly, after a left shift for each.
    Library { function: Function, common: Format, shifts: Vec<u32> },
    /// It has one variable or none, in this format.
    Formula(Formula, formula::Format),
    /// The length of a vector in this format, and its phase.
    Polar(Format),
    /// The vector is multiplied by this sine and cosine.
    KnownAngle([i128; 2]),
    /// It is multiplied by those of an angle in turns. Where every input is tried, they are listed.
    Turns { angle: PortFormat, listed: Vec<[i128; 2]> },
}

pub struct Reference {
    source: Source,
    input: PortFormat,
    /// For each result.
    scales: Vec<Scale>,
}

/// The grid on which one result is found.
struct Scale {
    /// Its format with more bits at both ends.
    fine: Format,
    fine_bits: u32,
    /// One beyond each limit of its format, which stands for saturation.
    beyond: (i64, i64),
    /// For a result that wraps: the raw values at the start of its one turn, and of a whole turn.
    circle: Option<(i64, i64)>,
}

/// The results with their fine bits, or `None` outside the domain.
pub type Exact = Option<[i64; 2]>;

fn signed(whole: u32, frac: u32) -> Format {
    Format::new(true, whole + frac, frac).expect("it has under 128 bits")
}

fn whole_bits(format: PortFormat) -> u32 {
    format.bits().saturating_sub(format.frac())
}

/// Those of quarter turns are exact, so ties are too.
fn sin_cos_turns(angle: i128, format: PortFormat) -> [i128; 2] {
    let (input, output) = (signed(whole_bits(format) + 1, format.frac()), signed(2, ANGLE_BITS));
    let found = Function::SinCosTurns.evaluate(Method::Fast, &[angle], input, output);
    let found = found.expect("every angle has a sine");
    [found.parts()[0], found.parts()[1]]
}

impl Source {
    fn new(request: &Request) -> Self {
        let formats = request.argument_formats();
        if let Some(formula) = request.formula() {
            let (word, frac) = (request.input, formats[0].frac() as i32);
            let input = formula::Format::new(word.is_signed(), word.bits(), frac);
            return Self::Formula(formula, input.expect("a core's format is within the limits"));
        }
        if let Some(angle) = request.angle {
            return Self::KnownAngle(angle.sin_cos().map(|x| real::raw(x, ANGLE_BITS as i32)));
        }
        if request.variant() == Some(Variant::RotateTurns) {
            let (angle, (least, greatest)) = (formats[2], formats[2].raw_limits());
            let all = (least..=greatest).take_while(|_| request.input_bits() <= CHECKABLE_BITS);
            return Self::Turns {
                angle,
                listed: all.map(|raw| sin_cos_turns(raw, angle)).collect(),
            };
        }
        let frac = formats.iter().map(|format| format.frac()).fold(0, u32::max);
        let whole = formats.iter().map(|&format| whole_bits(format)).fold(0, u32::max);
        let is_plain = request.angle_format.is_none() && request.input_extra_frac == 0;
        let common = if is_plain { request.input } else { signed(whole + 1, frac) };
        if request.variant() == Some(Variant::ToPolarTurns) {
            return Self::Polar(common);
        }
        let shifts = formats.iter().map(|format| frac - format.frac()).collect();
        Self::Library { function: request.function, common, shifts }
    }
}

impl Scale {
    fn new(format: PortFormat, fine_bits: u32, wraps: bool) -> Self {
        let (least, greatest) = format.raw_limits();
        let circle = wraps.then(|| {
            let turn = 1 << format.frac();
            (if format.is_signed() { -(turn / 2) } else { 0 }, turn)
        });
        let fine = signed(whole_bits(format) + 2, format.frac() + fine_bits);
        Self { fine, fine_bits, beyond: (least as i64 - 1, greatest as i64 + 1), circle }
    }

    fn clamp(&self, part: i128) -> i64 {
        let [least, greatest] =
            [self.beyond.0, self.beyond.1].map(|raw| i128::from(raw) << self.fine_bits);
        (if self.circle.is_some() { part } else { part.clamp(least, greatest) }) as i64
    }

    /// The two answers that keep the promise, from below and from above. A result whose fine bits
    /// are all zero could lie on either side of that output, so it allows no other.
    fn allowed(&self, exact: i64) -> [i64; 2] {
        let neighbours = [exact >> self.fine_bits, -(-exact >> self.fine_bits)];
        match self.circle {
            Some((start, turn)) => neighbours.map(|raw| start + (raw - start).rem_euclid(turn)),
            None => neighbours,
        }
    }

    /// A bound on the error of `answer` in ulps: round the circle if it wraps, and otherwise with
    /// both sides clamped to the format.
    fn error(&self, exact: i64, answer: i64) -> f64 {
        let [least, greatest, answer] =
            [self.beyond.0 + 1, self.beyond.1 - 1, answer].map(|raw| raw << self.fine_bits);
        let gap = match self.circle.map(|(_, turn)| turn << self.fine_bits) {
            Some(turn) => (answer - exact).rem_euclid(turn).min((exact - answer).rem_euclid(turn)),
            None => (answer.clamp(least, greatest) - exact.clamp(least, greatest)).abs(),
        };
        (gap as f64 + 0.5) * two_to(-(self.fine_bits as i32))
    }
}

impl Reference {
    pub fn new(request: &Request) -> Self {
        let fine_bits = if request.rounding == Rounding::Nearest { 0 } else { FINE_BITS };
        Self::with_fine_bits(request, fine_bits)
    }

    pub fn with_fine_bits(request: &Request, fine_bits: u32) -> Self {
        let scale =
            |(place, format)| Scale::new(format, fine_bits, request.phase_result() == Some(place));
        let scales = request.result_formats().into_iter().enumerate().map(scale).collect();
        Self { source: Source::new(request), input: request.input_format(), scales }
    }

    /// [`exact`](Self::exact), or why a formula's value cannot be found.
    pub fn try_exact(&self, input: Arguments) -> Result<Exact, formula::Error> {
        let Source::Formula(formula, format) = &self.source else { return Ok(self.exact(input)) };
        let (arguments, scale) =
            (&[(input[0].into(), *format)][..formula.variables().len()], &self.scales[0]);
        match formula.evaluate(arguments, scale.fine.into(), formula::Rounding::Nearest) {
            Ok(found) => Ok(Some([scale.clamp(found.raw), 0])),
            Err(formula::Error::Undefined(_) | formula::Error::TakenForUndefined) => Ok(None),
            Err(cause) => Err(cause),
        }
    }

    pub fn exact(&self, input: Arguments) -> Exact {
        let mut raw = input.map(i128::from);
        raw[0] = self.input.wrap(raw[0]);
        let call = |function: Function, arguments: &[i128], common, place: usize| {
            let output =
                function.evaluate(Method::Fast, arguments, common, self.scales[place].fine).ok()?;
            Some([0, 1].map(|part| output.parts().get(part).copied().unwrap_or(0)))
        };
        let parts = match &self.source {
            Source::Library { function, common, shifts } => {
                raw.iter_mut().zip(shifts).for_each(|(raw, shift)| *raw <<= shift);
                call(*function, &raw[..shifts.len()], *common, 0)?
            }
            // Its core was made from its value at every argument, with no fewer bits than these.
            Source::Formula(..) => return self.try_exact(input).ok().flatten(),
            Source::Polar(common) => [
                call(Function::Hypot, &raw[..2], *common, 0)?[0],
                call(Function::Phase, &[raw[1], raw[0]], *common, 1)?[0],
            ],
            Source::KnownAngle(sin_cos) => self.turned(raw, *sin_cos),
            Source::Turns { angle, listed } => match listed.is_empty() {
                true => self.turned(raw, sin_cos_turns(raw[2], *angle)),
                false => self.turned(raw, listed[(raw[2] - angle.raw_limits().0) as usize]),
            },
        };
        Some(
            [0, 1].map(|place| self.scales.get(place).map_or(0, |scale| scale.clamp(parts[place]))),
        )
    }

    /// The first two arguments, turned and rounded to the fine format with ties to even.
    fn turned(&self, [re, im, _]: [i128; 3], [sin, cos]: [i128; 2]) -> [i128; 2] {
        // Each sum is under 2^125, so to drop more bits than this would also leave 0.
        let dropped = (ANGLE_BITS + self.input.frac() - self.scales[0].fine.frac()).min(126);
        [re * cos - im * sin, re * sin + im * cos]
            .map(|sum| (sum + (1 << (dropped - 1)) - 1 + (sum >> dropped & 1)) >> dropped)
    }

    /// For each result, the two answers that keep the promise.
    pub fn allowed(&self, exact: [i64; 2]) -> [[i64; 2]; 2] {
        [0, 1]
            .map(|place| self.scales.get(place).map_or([0; 2], |scale| scale.allowed(exact[place])))
    }

    /// Which results of `answer` break the promise.
    pub fn faults(&self, exact: Exact, answer: Answer) -> [bool; 2] {
        let (Some(exact), Some(answer)) = (exact, answer) else {
            return [exact.is_some() != answer.is_some(); 2];
        };
        let allowed = self.allowed(exact);
        [0, 1].map(|place| !allowed[place].contains(&answer[place]))
    }

    /// A bound on the error of the worse result of `answer`, in ulps.
    pub fn error(&self, exact: Exact, answer: Answer) -> f64 {
        let (Some(exact), Some(answer)) = (exact, answer) else { return 0.0 };
        let scales = self.scales.iter().enumerate();
        scales.map(|(place, scale)| scale.error(exact[place], answer[place])).fold(0.0, f64::max)
    }
}
