//! A formula that has been fitted, and its source file.

use super::body::{Body, TABLE_MACRO, widened};
use super::language::{Integer, Language};
use super::request::{Error, Request, Rounding};
use super::samples::Samples;
use crate::fit::Fit;
use crate::processor::Processor;
use crate::search::search;

/// The stage that the work has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Finding the value of the formula at every argument.
    Evaluating,
    /// Finding segments and coefficients.
    Searching,
}

/// A function whose integer code has given an allowed result for every argument.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fitted {
    request: Request,
    /// Its segments and coefficients, with the arguments counted from the first.
    pub fit: Fit,
    /// Each result less the exact value clamped to the format, in units of the last place, to 2^-8.
    pub errors: Vec<f32>,
    /// How many arguments lie outside the formula's domain, and give 0.
    pub undefined: usize,
    /// How many have a value that does not fit the format.
    pub saturated: usize,
    /// How many were taken for a tie or the edge of a domain, which no bits could tell them from.
    pub undecided: usize,
}

impl Request {
    /// Fits the formula, using every core to evaluate it. `progress` is told the stage, and the
    /// share of that which is done.
    ///
    /// # Errors
    /// At once if the request is beyond the limits, and later if a value of the formula is.
    ///
    /// ```
    /// use briggs_fit::source::{Format, Request};
    ///
    /// let request = Request::new("ln(x)".parse()?, Format::new(true, 8, 4).unwrap());
    /// let fitted = request.fit(&mut |_, _| ())?;
    /// assert_eq!((fitted.undefined, fitted.saturated), (128, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fit(&self, progress: &mut dyn FnMut(Progress, f64)) -> Result<Fitted, Error> {
        let Samples { targets, excesses: mut errors, undefined, saturated, undecided } =
            Samples::new(self, self.check()?, &mut |share| progress(Progress::Evaluating, share))?;
        let machine =
            if self.output.word().bits() <= 16 { Processor::NARROW } else { Processor::WIDE };
        let fit = search(&targets, &machine, &mut |share| progress(Progress::Searching, share));
        let fit = fit.expect("a processor takes a plain table");
        for ((argument, error), target) in (0..).zip(&mut errors).zip(targets) {
            let result = fit.evaluate(&machine, argument).expect("it has met every argument");
            *error = (result - target.nearest) as f32 - *error;
        }
        Ok(Fitted { request: self.clone(), fit, errors, undefined, saturated, undecided })
    }
}

impl Fitted {
    /// The raw result that the code gives for the raw argument `x`.
    ///
    /// ```
    /// # use briggs_fit::source::{Format, Request};
    /// let request = Request::new("sqrt(x)".parse()?, Format::new(false, 8, 4).unwrap());
    /// assert_eq!(request.fit(&mut |_, _| ())?.result(4 << 4), 2 << 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn result(&self, x: i128) -> i128 {
        let (first, last) = (*self.request.arguments.start(), *self.request.arguments.end());
        let result = self.fit.evaluate(&Processor::WIDE, (x.clamp(first, last) - first) as u32);
        self.request.output.word().wrap(result.expect("it has met every argument").into())
    }

    /// The bytes of its tables.
    ///
    /// ```
    /// # use briggs_fit::source::{Format, Request};
    /// let request = Request::new("sin(99*x)".parse()?, Format::new(true, 6, 5).unwrap());
    /// assert_eq!(request.fit(&mut |_, _| ())?.table_bytes(), 64);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn table_bytes(&self) -> usize {
        let bytes = |column: &[i64]| column.len() * Integer::holding(column).bits as usize / 8;
        let levels = self.fit.index.levels.iter().flat_map(|level| [&level.splits, &level.firsts]);
        let index: usize = levels.map(|column| bytes(&widened(column))).sum();
        index + self.fit.coefficients.iter().map(|column| bytes(column)).sum::<usize>()
    }

    /// The text of a file that defines the function as `name`, which must be an identifier there.
    ///
    /// ```
    /// use briggs_fit::source::{Format, Language, Request};
    ///
    /// let request = Request::new("x^2.2".parse()?, Format::new(false, 10, 10).unwrap());
    /// let header = request.fit(&mut |_, _| ())?.source(Language::Header, "to_linear");
    /// assert!(header.contains("static inline uint16_t to_linear(uint16_t x)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn source(&self, language: Language, name: &str) -> String {
        let Body { tables, statements, .. } = Body::new(language, &self.request, &self.fit);
        let emit = match language {
            Language::Header => "header",
            Language::C => "c",
            Language::Rust => "rust",
        };
        let command = format!("{} --name {name} --emit {emit}", self.request.command());
        let facts = self.facts();
        let [x, y] =
            [self.request.input, self.request.output].map(|it| language.name(Integer::of(it)));
        if language == Language::Rust {
            let facts = facts.join("\n/// ");
            let case = if name.contains(char::is_uppercase) || name.contains("__") {
                ", non_snake_case"
            } else {
                ""
            };
            return format!(
                "/// `{command}`\n///\n/// {facts}\n#[rustfmt::skip]\n#[allow(clippy::let_and_return{case})]\n\
                 pub const fn {name}(x: {x}) -> {y} {{\n{tables}{statements}}}\n"
            );
        }
        let (facts, signature) = (facts.join("\n * "), format!("{y} {name}({x} x)"));
        let (opening, start, closing) = match language {
            Language::Header => {
                // Two different functions of one name must clash, and not hide each other.
                let mix = |digest: u32, byte| digest.wrapping_mul(16_777_619) ^ u32::from(byte);
                let guard = format!("BRIGGS_FIT_{:08X}_H", command.bytes().fold(0, mix));
                (
                    format!("#ifndef {guard}\n#define {guard}\n\n"),
                    "static inline ".into(),
                    "#endif\n",
                )
            }
            _ => (String::new(), format!("{signature};\n\n"), ""),
        };
        format!(
            "/* {command}\n *\n * {facts}\n */\n{opening}#include <stdint.h>\n\n\
             /* On AVR, a table that is only const is copied into RAM. */\n\
             #if defined(__FLASH) && !defined(__STRICT_ANSI__) && !defined(__cplusplus)\n\
             #define {TABLE_MACRO} static const __flash\n#else\n#define {TABLE_MACRO} static const\n#endif\n\n\
             {start}{signature}\n{{\n{tables}{statements}}}\n\n#undef {TABLE_MACRO}\n{closing}"
        )
    }

    /// What a reader of the file should know, line by line.
    fn facts(&self) -> Vec<String> {
        let (Request { input, output, arguments, .. }, count) = (&self.request, self.errors.len());
        let mut facts =
            vec![format!("The argument is a raw {input}, and the result a raw {output}.")];
        let (first, last) = (*arguments.start(), *arguments.end());
        if (first, last) != Integer::of(*input).limits() {
            facts.push(format!("An argument below {first} or above {last} counts as that end."));
        }
        facts.push(format!("Error, over its {}: {}.", counted(count, "argument"), self.error()));
        if self.saturated > 0 {
            facts.push(format!("The result saturates for {} of them.", self.saturated));
        }
        if self.undefined > 0 {
            facts.push(format!("The formula has no value for {}, which give 0.", self.undefined));
        }
        let (segments, degree) = (self.fit.coefficients[0].len(), self.fit.shape.degree);
        let [bytes, segments] = [counted(self.table_bytes(), "byte"), counted(segments, "segment")];
        facts.push(format!("Size: {bytes} of tables, for {segments} of degree {degree}."));
        facts
    }

    fn error(&self) -> String {
        if self.request.rounding == Rounding::Nearest {
            return "at most 0.5 ULP, as each result is the nearest, with ties to even".into();
        }
        // The errors are known to 2^-24, so the next thousandth above that is a bound.
        let worst = self.errors.iter().fold(0.0, |worst, error| error.abs().max(worst));
        let thousandths = (f64::from(worst) * 1000.0 + 1e-4).ceil();
        format!("under {} ULP, and monotonic wherever the function is", thousandths.min(1e3) / 1e3)
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
