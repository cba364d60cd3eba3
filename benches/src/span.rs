//! Where the arguments of a contest come from.

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;

/// A peer may have a slow path on part of a format, so each is timed on both of these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Span {
    /// The part of [`Whole`](Self::Whole) that lies within ±4.
    Typical,
    /// Nearly all the arguments whose results can fit.
    Whole,
}

impl Span {
    /// The name of an entrant that is timed on this span.
    pub fn name(self, entrant: &str) -> String {
        match self {
            Self::Typical => entrant.into(),
            Self::Whole => format!("{entrant}, whole"),
        }
    }

    /// The least and the greatest value of the first two arguments. Any more take turns at these.
    pub fn ranges<T: Fixed>(self, function: Function) -> [(f64, f64); 2] {
        use Function::*;
        let (top, greatest) = (f64::from(T::INT_NBITS) - 1.0, T::MAX.to_num::<f64>());
        let most = if self == Self::Typical { greatest.min(4.0) } else { greatest };
        let both = |limit: f64| (-limit.min(most), limit.min(most));
        // A format with no integer bits holds only the exponentials of negative numbers.
        let exponents =
            |per_octave: f64| if top > 1.0 { both(0.96 * top * per_octave) } else { (-most, 0.0) };
        match function {
            Exp | ExpM1 | Sinh | Cosh | SinhCosh => [exponents(2_f64.ln()); 2],
            Exp2 => [exponents(1.0); 2],
            Exp10 => [exponents(2_f64.log10()); 2],
            DbToAmplitude => [exponents(20.0 * 2_f64.log10()); 2],
            DbToPower => [exponents(10.0 * 2_f64.log10()); 2],
            Cexp => [exponents(2_f64.ln()), both(most)],
            Pow | Powi if top > 1.0 => [(0.25, 4.0), both(top / 2.1)],
            Pow | Powi => [(0.25, most), (0.0, most)],
            Ln | Log2 | Log10 | Ln1p | Sqrt | Rsqrt => [(most / 1e6, most); 2],
            Log | AmplitudeToDb | PowerToDb => [(most / 1e6, most); 2],
            Mul | Cmul | MulAdd => [both((greatest / 2.0).sqrt()); 2],
            Logit => [(0.001, 0.999); 2],
            ToDegrees => [both(greatest / 58.0); 2],
            Acosh => [(1.0, most); 2],
            Asin | Acos | Atanh => [both(0.999); 2],
            _ => [both(greatest / if top > 1.0 { 2.0 } else { 1.0 }); 2],
        }
    }
}
