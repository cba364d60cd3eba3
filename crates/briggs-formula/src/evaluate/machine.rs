//! Runs programs, and says which of the library's functions are built in.

use std::sync::LazyLock;

use briggs::dynamic::Function;

use super::pass::{Outcome, Pass, Value};
use crate::syntax::definitions;
use crate::syntax::program::{Operation, Program, Step};

enum Rule {
    Unary(fn(&Pass, &Value) -> Outcome),
    Binary(fn(&Pass, &Value, &Value) -> Outcome),
    /// A formula over other functions.
    Formula(Program),
}

fn rule_of(function: Function) -> Option<Rule> {
    Some(match function {
        Function::Mul => Rule::Binary(Pass::mul),
        Function::Div => Rule::Binary(Pass::div),
        Function::Pow => Rule::Binary(Pass::pow),
        Function::Powi => Rule::Binary(Pass::powi),
        Function::Exp => Rule::Unary(Pass::exp),
        Function::ExpM1 => Rule::Unary(Pass::exp_m1),
        Function::Ln => Rule::Unary(Pass::ln),
        Function::Ln1p => Rule::Unary(Pass::ln_1p),
        Function::Log => Rule::Binary(Pass::log),
        Function::Erf => Rule::Unary(Pass::erf),
        Function::Sinc => Rule::Unary(Pass::sinc),
        Function::Sin => Rule::Unary(Pass::sin),
        Function::Cos => Rule::Unary(Pass::cos),
        Function::Tan => Rule::Unary(Pass::tan),
        Function::Asin => Rule::Unary(Pass::asin),
        Function::Atan => Rule::Unary(Pass::atan),
        Function::Atan2 => Rule::Binary(Pass::atan2),
        _ => Rule::Formula(definitions::of(function).next()?.1),
    })
}

fn rule(function: Function) -> Option<&'static Rule> {
    static RULES: LazyLock<Vec<Option<Rule>>> =
        LazyLock::new(|| Function::ALL.iter().map(|&function| rule_of(function)).collect());
    RULES[Function::ALL.iter().position(|&known| known == function)?].as_ref()
}

/// The program of a function that is a formula over others.
pub fn definition(function: Function) -> Option<&'static Program> {
    match rule(function)? {
        Rule::Formula(program) => Some(program),
        _ => None,
    }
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
        Operation::Floor => pass.floor(a),
        Operation::Mod => pass.sub(a, &pass.mul(b, &pass.floor(&pass.div(a, b)?)?)?),
        Operation::I0 => pass.i0(a),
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
        pass.observe(|| value.clone());
        stack.push(value);
    }
    Ok(stack.pop().expect("a program leaves one value"))
}
