//! Counts the instructions of one function: the mean over random inputs, and the most on any input.

use core::fmt::{self, Write};
use core::hint::black_box;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use crate::board;

/// Enough calls that the mean has its fair share of later passes.
const CALLS: u32 = 16_384;

/// Rows of function, formats and raw arguments: the inputs that go deepest into the later passes.
const DEEPEST: &str = include_str!("../../../tests/cases/deepest.tsv");

/// Where an argument is drawn from.
#[derive(Clone, Copy)]
pub enum Draw {
    /// Between two whole numbers, as far as the format reaches.
    Between(i32, i32),
    /// Within this many halves of 0.
    Halves(i32),
    /// Anywhere in the format.
    Any,
    /// Every value of a 16-bit format, in turn.
    Every,
    /// Half from anywhere and half of any magnitude. The mean is over those whose result fits.
    Fitting,
}

static FITS: AtomicBool = AtomicBool::new(true);

/// Tells [`Draw::Fitting`] about the call being counted.
#[inline(always)]
pub fn note_whether_it_fits(fits: bool) {
    FITS.store(fits, Relaxed);
}

impl Draw {
    /// The first raw value and how many there are, both ends left out.
    fn span(self, bits: u32, frac: u32) -> (i128, u128) {
        let limit = 1_i128 << (bits - 1);
        let [low, high] = match self {
            Self::Between(low, high) => [low, high].map(|end| i128::from(end) << frac),
            Self::Halves(count) => [-count, count].map(|end| i128::from(end) << frac >> 1),
            Self::Any | Self::Every | Self::Fitting => [-limit, limit],
        };
        (low.max(-limit) + 1, (high.min(limit) - low.max(-limit) - 1) as u128)
    }
}

/// A call on raw arguments, of which it may ignore some.
pub type Call = fn(&[i64; 3]);

/// What is counted.
pub struct Row {
    pub library: &'static str,
    pub function: &'static str,
    /// As in the files of cases: `I16F16`, or `I1F15>I3F13`.
    pub formats: &'static str,
    pub bits: u32,
    pub frac: u32,
    /// For the first argument, and for the others.
    pub draws: [Draw; 2],
    pub call: Call,
    /// For a function of a slice, which the file of deepest inputs cannot hold: an input that needs the last pass.
    pub hardest: Option<[i64; 3]>,
}

impl Row {
    /// Prints the names, the mean and the most of the random calls, and the most of any. The mean is 0 if no result fits.
    pub fn count(&self, out: &mut dyn Write) -> fmt::Result {
        let count = |raw: [i64; 3]| {
            let call = self.call;
            board::instructions(&mut move || black_box(call)(&raw))
        };
        let mut state = 1_u64;
        let mut draw = |argument: usize| {
            let (first, count) = self.draws[argument.min(1)].span(self.bits, self.frac);
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            let raw = (first + ((u128::from(state) * count) >> 64) as i128) as i64;
            let shrinks = matches!(self.draws[0], Draw::Fitting) && state >> 31 & 1 == 1;
            if shrinks { raw >> ((state >> 24) as u32 % self.bits) } else { raw }
        };
        let (mut sum, mut calls, mut most) = (0, 0, 0);
        let is_every = matches!(self.draws[0], Draw::Every);
        for call in 0..if is_every { 1 << 16 } else { CALLS } {
            let instructions =
                count(if is_every { [call.into(); 3] } else { [0, 1, 2].map(&mut draw) });
            most = most.max(instructions);
            if FITS.load(Relaxed) {
                (sum, calls) = (sum + instructions, calls + 1);
            }
        }
        let most_at_random = most;
        // A peer may not be defined on these.
        if !self.library.starts_with(char::is_lowercase) {
            most = self.deepest().map(count).fold(most, u32::max);
        }
        if let Some(hardest) = self.hardest.map(count) {
            assert!(hardest > 2 * sum / calls, "the hardest input reaches no later pass");
            most = most.max(hardest);
        }
        let Self { library, function, formats, .. } = self;
        writeln!(
            out,
            "{library}\t{formats}\t{function}\t{}\t{most_at_random}\t{most}",
            (sum + calls / 2) / calls.max(1)
        )
    }

    fn deepest(&self) -> impl Iterator<Item = [i64; 3]> {
        DEEPEST.lines().filter_map(|line| {
            let fields =
                line.strip_prefix(self.function.trim_start_matches("try_"))?.strip_prefix('\t')?;
            let arguments = fields.strip_prefix(self.formats)?.strip_prefix('\t')?;
            let mut raws = arguments.split('\t').next()?.split(' ').map(|raw| raw.parse().unwrap());
            Some([(); 3].map(|()| raws.next().unwrap_or(0)))
        })
    }
}

/// The [`Row`]s of an engine, from one format to another.
#[macro_export]
macro_rules! rows {
    ($library:literal = $engine:ty, $formats:literal = $input:ty => $output:ty:
        $($name:ident $signature:tt $first:expr $(; $rest:expr)?),* $(,)?) => {
        &[$($crate::measure::Row {
            library: $library,
            function: stringify!($name),
            formats: $formats,
            bits: <$input>::INT_NBITS + <$input>::FRAC_NBITS,
            frac: <$input>::FRAC_NBITS,
            draws: [$first, [$($rest,)? $first][0]],
            hardest: None,
            call: {
                // By this name the linker can keep one call alone, to weigh it.
                #[unsafe(export_name = concat!($library, " ", $formats, " ", stringify!($name)))]
                fn call(&[a, b, c]: &[i64; 3]) {
                    let values = [<$input>::from_bits(a as _), <$input>::from_bits(b as _), <$input>::from_bits(c as _)];
                    _ = core::hint::black_box($crate::apply!(<$engine>::$name::<$input, $output>, $signature, values));
                }
                call
            },
        }),*]
    };
}
