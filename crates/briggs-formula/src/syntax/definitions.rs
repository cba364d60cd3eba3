//! The library's functions as formulas over one another.

use briggs::dynamic::{Function, Shape};

use super::parser::parse;
use super::program::Program;

/// A formula for each result, in the names of [`argument_names`]. A new function needs one line here.
/// Those with none are the few that the evaluator has built in.
///
/// Any identity gives the right bits. A good one also has the function's domain and poles, is exact
/// where the function is rational, and reaches a limit such as 1 from one side by open intervals alone.
fn texts(function: Function) -> &'static [&'static str] {
    match function {
        Function::MulAdd => &["a*b + c"],
        Function::MulDiv => &["a*b/c"],
        Function::Recip => &["1/x"],
        Function::Sqrt => &["x^0.5"],
        Function::Rsqrt => &["sqrt(x)^-1"],
        Function::Cbrt => &["max(x, 0)^(1/3) - max(-x, 0)^(1/3)"],
        Function::Hypot => &["sqrt(x^2 + y^2)"],

        Function::Exp2 => &["2^x"],
        Function::Exp10 => &["10^x"],
        Function::Log2 => &["log(x, 2)"],
        Function::Log10 => &["log(x, 10)"],
        Function::AmplitudeToDb => &["20*log10(x)"],
        Function::PowerToDb => &["10*log10(x)"],
        Function::DbToAmplitude => &["10^(x/20)"],
        Function::DbToPower => &["10^(x/10)"],

        Function::Sinh => &["(exp_m1(x) - exp_m1(-x))/2"],
        Function::Cosh => &["1 + 2*sinh(x/2)^2"],
        Function::Tanh => &["2*sigmoid(2*x) - 1"],
        Function::Asinh => {
            &["ln(hypot(max(x, 0), 1) + max(x, 0)) - ln(hypot(min(x, 0), 1) - min(x, 0))"]
        }
        Function::Acosh => &["ln(x + sqrt(x - 1)*sqrt(x + 1))"],
        Function::Atanh => &["logit((1 + x)/2)/2"],
        Function::Sigmoid => &["1/(1 + exp(-x))"],
        Function::Softplus => &["max(x, 0) + ln_1p(exp(-abs(x)))"],
        Function::Logit => &["-ln(x^-1 - 1)"],
        Function::Silu => &["x*sigmoid(x)"],

        Function::Erfc => &["1 - erf(x)"],
        Function::NormalCdf => &["(1 + erf(x/sqrt(2)))/2"],
        Function::Gelu => &["x*normal_cdf(x)"],

        Function::Acos => &["pi/2 - asin(x)"],
        Function::Atan2Turns => &["atan2(y, x)/(2*pi)"],
        Function::Atan2Degrees => &["to_degrees(atan2(y, x))"],
        Function::Phase => &["-atan2_turns(-y, x)"],
        Function::ToDegrees => &["x*180/pi"],
        Function::ToRadians => &["x*pi/180"],

        Function::SinCos => &["sin(x)", "cos(x)"],
        Function::SinCosTurns => &["sin(2*pi*x)", "cos(2*pi*x)"],
        Function::SinCosDegrees => &["sin(to_radians(x))", "cos(to_radians(x))"],
        Function::SinhCosh => &["sinh(x)", "cosh(x)"],
        Function::Cexp => &["exp(re)*cos(im)", "exp(re)*sin(im)"],
        Function::Cln => &["ln(re^2 + im^2)/2", "atan2(im, re)"],
        Function::Cmul => &["a_re*b_re - a_im*b_im", "a_re*b_im + a_im*b_re"],
        Function::Cdiv => &[
            "(a_re*b_re + a_im*b_im)/(b_re^2 + b_im^2)",
            "(a_im*b_re - a_re*b_im)/(b_re^2 + b_im^2)",
        ],
        // No format has a value between -2^-256 and 0, so the first factor is -1 if im < 0, and else 1.
        Function::Csqrt => &[
            "sqrt((hypot(re, im) + re)/2)",
            "max(-1, min(1, 1 + 2^257*im))*sqrt((hypot(re, im) - re)/2)",
        ],
        Function::Rotate => &["re*cos(angle) - im*sin(angle)", "re*sin(angle) + im*cos(angle)"],
        Function::RotateTurns => {
            &["re*cos(2*pi*angle) - im*sin(2*pi*angle)", "re*sin(2*pi*angle) + im*cos(2*pi*angle)"]
        }
        Function::ToPolar => &["hypot(re, im)", "atan2(im, re)"],
        Function::FromPolar => &["radius*cos(angle)", "radius*sin(angle)"],
        _ => &[],
    }
}

/// The name of each value that `function` takes. The parts of a complex `z` are `re` and `im`, and
/// those of a complex `a` are `a_re` and `a_im`.
///
/// ```
/// # use briggs::dynamic::Function;
/// assert_eq!(briggs_formula::argument_names(Function::Rotate), ["re", "im", "angle"]);
/// ```
pub fn argument_names(function: Function) -> Vec<String> {
    let parts = |&(name, shape): &(&str, Shape)| match (name, shape) {
        ("z", Shape::Complex) => vec!["re".into(), "im".into()],
        (_, Shape::Complex) => vec![format!("{name}_re"), format!("{name}_im")],
        _ => vec![name.into()],
    };
    function.parameters().iter().flat_map(parts).collect()
}

/// The text and the program of each result. Every program takes all the arguments, in their order.
pub fn of(function: Function) -> impl Iterator<Item = (&'static str, Program)> {
    let program = move |text| parse(text, argument_names(function)).expect("it is well formed");
    texts(function).iter().map(move |&text| (text, program(text)))
}
