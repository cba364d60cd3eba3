//! What the library holds when nothing is named. Programs link against these, so none is ever taken away.

/// Every function of the catalogue comes in these.
const FIVE: &str = "I1F15 I1F31 I16F16 I8F24 I32F32";
const Q15_AND_Q31: &str = "I1F15 I1F31";

/// The functions that have array forms.
pub const OVER_ARRAYS: &str = "exp ln log2 log10 mul div sqrt hypot tanh sigmoid sin cos sin_cos sin_cos_turns \
    atan2 cmul rotate rotate_turns to_polar amplitude_to_db power_to_db";

/// Those that have faithful forms, in formats of up to 32 bits.
pub const FAITHFUL: &str =
    "sin cos sin_cos sin_cos_turns atan2 phase hypot rotate rotate_turns exp ln";

/// The formats of a function, spelled as for `--format`. Q15 and Q31 cannot hold most angles, logarithms or
/// levels, so the mixed ones go with them.
pub fn formats(function: &str) -> impl Iterator<Item = &'static str> {
    let (same, mixed) = match function {
        "asin" | "acos" | "atan" | "atan2" | "to_polar" => (FIVE, "I1F15:I3F13 I1F31:I3F29"),
        "phase" => (FIVE, "I1F15:U0F16 I1F31:U0F32"),
        "sin" | "cos" | "sin_cos" => (FIVE, "I3F13:I1F15 I3F29:I1F31"),
        "sin_cos_turns" => (FIVE, "U0F16:I1F15 U0F32:I1F15 U0F32:I1F31"),
        "tan" => (FIVE, "I1F15:I2F14 I1F31:I2F30 I3F13:I16F16 I3F29:I16F16"),
        "rotate" | "from_polar" => (FIVE, "I1F15_by_I3F13 I1F31_by_I3F29"),
        "rotate_turns" => (FIVE, "I1F15_by_U0F16 I1F15_by_U0F32 I1F31_by_U0F32"),
        "hypot" => (FIVE, "I1F15:I2F14 I1F31:I2F30"),
        "ln" | "log2" | "log10" => (FIVE, "I1F15:I5F11 I1F31:I6F26"),
        "exp" | "exp2" => (FIVE, "I5F11:I1F15 I6F26:I1F31"),
        "amplitude_to_db" | "power_to_db" => (FIVE, "I1F15:I8F8 I1F31:I9F23"),
        "db_to_amplitude" | "db_to_power" => (FIVE, "I8F8:I1F15 I9F23:I1F31"),

        "dot" => (FIVE, "I1F15:I32F32 I1F31:I32F32"),
        "norm" => (FIVE, "I1F15:I16F16 I1F31:I16F16"),
        "decibels" => ("", "I1F15:I8F8 I1F31:I9F23"),
        "apply_window" | "apply_window_complex" => (Q15_AND_Q31, "I1F15:I1F31"),
        "steady_fft" | "inverse_steady_fft" | "steady_real_fft" => ("I1F31", ""),
        "fill_fft_table" | "fft" | "inverse_fft" | "real_fft" | "inverse_real_fft" | "shift_up"
        | "rescale" | "magnitudes" => (Q15_AND_Q31, ""),
        _ => (FIVE, ""),
    };
    same.split_whitespace().chain(mixed.split_whitespace())
}
