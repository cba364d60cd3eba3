//! Runs programs, and says how each of the library's real functions is evaluated.

use std::sync::LazyLock;

use briggs::dynamic::Function;

use super::pass::{Outcome, Pass, Value};
use crate::syntax;
use crate::syntax::program::{Operation, Program, Step};

enum Rule {
    Unary(fn(&Pass, &Value) -> Outcome),
    Binary(fn(&Pass, &Value, &Value) -> Outcome),
    /// A formula over other functions, in which the arguments first appear in their order.
    Formula(Program),
}

/// A new function needs one line here.
///
/// Any identity gives the right bits. A good one also has the function's domain and poles, is exact
/// where the function is rational, and reaches a limit such as 1 from one side by open intervals alone.
fn rule_of(function: Function) -> Option<Rule> {
    let formula = |text| Rule::Formula(syntax::parse(text).expect("it is well formed"));
    Some(match function {
        Function::Mul => Rule::Binary(Pass::mul),
        Function::Div => Rule::Binary(Pass::div),
        Function::MulAdd => formula("a*b + c"),
        Function::MulDiv => formula("a*b/c"),
        Function::Recip => formula("1/x"),
        Function::Pow => Rule::Binary(Pass::pow),
        Function::Powi => Rule::Binary(Pass::powi),
        Function::Sqrt => formula("x^0.5"),
        Function::Rsqrt => formula("sqrt(x)^-1"),
        Function::Cbrt => formula("max(x, 0)^(1/3) - max(-x, 0)^(1/3)"),
        Function::Hypot => formula("sqrt(x^2 + y^2)"),

        Function::Exp => Rule::Unary(Pass::exp),
        Function::ExpM1 => Rule::Unary(Pass::exp_m1),
        Function::Exp2 => formula("2^x"),
        Function::Exp10 => formula("10^x"),
        Function::Ln => Rule::Unary(Pass::ln),
        Function::Ln1p => Rule::Unary(Pass::ln_1p),
        Function::Log => Rule::Binary(Pass::log),
        Function::Log2 => formula("log(x, 2)"),
        Function::Log10 => formula("log(x, 10)"),
        Function::AmplitudeToDb => formula("20*log10(x)"),
        Function::PowerToDb => formula("10*log10(x)"),
        Function::DbToAmplitude => formula("10^(x/20)"),
        Function::DbToPower => formula("10^(x/10)"),

        Function::Sinh => formula("(exp_m1(x) - exp_m1(-x))/2"),
        Function::Cosh => formula("1 + 2*sinh(x/2)^2"),
        Function::Tanh => formula("2*sigmoid(2*x) - 1"),
        Function::Asinh => {
            formula("ln(hypot(max(x, 0), 1) + max(x, 0)) - ln(hypot(min(x, 0), 1) - min(x, 0))")
        }
        Function::Acosh => formula("ln(x + sqrt(x - 1)*sqrt(x + 1))"),
        Function::Atanh => formula("logit((1 + x)/2)/2"),
        Function::Sigmoid => formula("1/(1 + exp(-x))"),
        Function::Softplus => formula("max(x, 0) + ln_1p(exp(-abs(x)))"),
        Function::Logit => formula("-ln(x^-1 - 1)"),
        Function::Silu => formula("x*sigmoid(x)"),

        Function::Erf => Rule::Unary(Pass::erf),
        Function::Erfc => formula("1 - erf(x)"),
        Function::NormalCdf => formula("(1 + erf(x/sqrt(2)))/2"),
        Function::Gelu => formula("x*normal_cdf(x)"),

        Function::Sinc => Rule::Unary(Pass::sinc),
        Function::Sin => Rule::Unary(Pass::sin),
        Function::Cos => Rule::Unary(Pass::cos),
        Function::Tan => Rule::Unary(Pass::tan),
        Function::Asin => Rule::Unary(Pass::asin),
        Function::Acos => formula("pi/2 - asin(x)"),
        Function::Atan => Rule::Unary(Pass::atan),
        Function::Atan2 => Rule::Binary(Pass::atan2),
        Function::Atan2Turns => formula("atan2(y, x)/(2*pi)"),
        Function::Atan2Degrees => formula("to_degrees(atan2(y, x))"),
        Function::Phase => formula("-atan2_turns(-y, x)"),
        Function::ToDegrees => formula("x*180/pi"),
        Function::ToRadians => formula("x*pi/180"),
        _ => return None,
    })
}

fn rule(function: Function) -> Option<&'static Rule> {
    static RULES: LazyLock<Vec<Option<Rule>>> =
        LazyLock::new(|| Function::ALL.iter().map(|&function| rule_of(function)).collect());
    RULES[Function::ALL.iter().position(|&known| known == function)?].as_ref()
}

/// Whether a program may call `function`.
pub fn has(function: Function) -> bool {
    rule(function).is_some()
}

pub fn apply(pass: &Pass, operation: Operation, operands: &[Value]) -> Outcome {
    let (a, b) = (&operands[0], &operands[operands.len() - 1]);
    match operation {
        Operation::Negate => Ok(-a),
        Operation::Add => pass.add(a, b),
        Operation::Subtract => pass.sub(a, b),
        Operation::Abs => Ok(pass.max(a, &-a)),
        Operation::Min => Ok(-&pass.max(&-a, &-b)),
        Operation::Max => Ok(pass.max(a, b)),
        Operation::Call(function) => match rule(function).expect("the formula was checked") {
            Rule::Unary(function) => function(pass, a),
            Rule::Binary(function) => function(pass, a, b),
            Rule::Formula(program) => run(pass, program, operands),
        },
    }
}

/// The value of `program`, given one for each of its variables.
pub fn run(pass: &Pass, program: &Program, arguments: &[Value]) -> Outcome {
    let mut stack = Vec::with_capacity(8);
    for (step, _) in &program.steps {
        let value = match *step {
            Step::Number(ref number) => Value::Exact(number.clone()),
            Step::Variable(index) => arguments[index].clone(),
            Step::Apply(operation) => {
                let rest = stack.len() - operation.operands();
                let value = apply(pass, operation, &stack[rest..])?;
                stack.truncate(rest);
                value
            }
        };
        stack.push(value);
    }
    Ok(stack.pop().expect("a program leaves one value"))
}
