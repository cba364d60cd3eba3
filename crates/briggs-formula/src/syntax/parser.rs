//! The grammar, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ "^" signed ]
//! atom    = number | name | name "(" sum { "," sum } ")" | "(" sum ")"
//! ```

use briggs::dynamic::Function;

use super::names;
use super::program::{Operation, Program, Step};
use super::token::{self, Token};
use crate::error::ParseError;
use crate::limits::DEEPEST;
use crate::number::exact::Exact;

/// Names of functions that are also everyday names of columns, and so may be variables.
const ALSO_NOUNS: [&str; 7] = ["phase", "power", "min", "max", "floor", "mod", "i0"];

type Parsed = Result<(), ParseError>;

struct Parser<'a> {
    text: &'a str,
    /// The next token, and the offsets of its start and its end.
    token: Token<'a>,
    start: usize,
    end: usize,
    depth: usize,
    program: Program,
}

/// The program's variables are `variables`, and then any others in order of first appearance.
pub fn parse(text: &str, variables: Vec<String>) -> Result<Program, ParseError> {
    let (token, start, end) = token::read(text, 0)?;
    let program = Program { variables, ..Program::default() };
    let mut parser = Parser { text, token, start, end, depth: 0, program };
    parser.sum()?;
    match parser.token {
        Token::End => Ok(parser.program),
        Token::Mark(')') => Err(parser.refuse(parser.start, "this bracket closes nothing")),
        _ => Err(parser.stray()),
    }
}

impl<'a> Parser<'a> {
    fn refuse(&self, offset: usize, cause: &str) -> ParseError {
        ParseError::at(self.text, offset, cause)
    }

    /// The error for a token that follows a whole value.
    fn stray(&self) -> ParseError {
        let cause = match self.token {
            Token::Mark(',') => "a comma only separates a function's arguments; write 1.5 for 1,5",
            Token::Name("deg") => "angles are in radians; write to_radians(30) for 30deg",
            _ => "an operator is missing before this; write * to multiply",
        };
        self.refuse(self.start, cause)
    }

    fn advance(&mut self) -> Result<Token<'a>, ParseError> {
        let next;
        (next, self.start, self.end) = token::read(self.text, self.end)?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Whether the next token is `mark`, which is then passed.
    fn takes(&mut self, mark: char) -> Result<bool, ParseError> {
        Ok(self.token == Token::Mark(mark) && self.advance().map(|_| true)?)
    }

    fn emit(&mut self, step: Step, start: usize) {
        self.program.steps.push((step, start));
    }

    /// Operands joined by operators that group to the left.
    fn chain(
        &mut self,
        operators: [(char, Operation); 2],
        operand: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let start = self.start;
        operand(self)?;
        while let Some(&(_, operation)) =
            operators.iter().find(|(mark, _)| self.token == Token::Mark(*mark))
        {
            self.advance()?;
            operand(self)?;
            self.emit(Step::Apply(operation), start);
        }
        Ok(())
    }

    fn sum(&mut self) -> Parsed {
        self.chain([('+', Operation::Add), ('-', Operation::Subtract)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        let [times, over] = [Function::Mul, Function::Div].map(Operation::Call);
        self.chain([('*', times), ('/', over)], Self::signed)
    }

    /// Every way into a deeper level passes here.
    fn signed(&mut self) -> Parsed {
        let start = self.start;
        if self.depth > DEEPEST {
            let cause = format!("brackets, signs and powers nest over the limit of {DEEPEST} deep");
            return Err(self.refuse(start, &cause));
        }
        self.depth += 1;
        if self.takes('+')? {
            self.signed()?;
        } else if self.takes('-')? {
            self.signed()?;
            self.emit(Step::Apply(Operation::Negate), start);
        } else {
            self.atom()?;
            if self.takes('^')? {
                self.signed()?;
                self.emit(Step::Apply(Operation::Call(Function::Pow)), start);
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let start = self.start;
        match self.advance()? {
            Token::Number(number) => self.emit(Step::Number(number), start),
            Token::Name(name) if self.token == Token::Mark('(') => self.call(name, start)?,
            Token::Name(name) => self.name(name, start)?,
            Token::Mark('(') => {
                self.sum()?;
                self.close(start)?;
            }
            _ => return Err(self.refuse(start, "a value is missing")),
        }
        Ok(())
    }

    /// Passes the partner of the bracket at `opening`.
    fn close(&mut self, opening: usize) -> Parsed {
        match self.token {
            Token::Mark(')') => self.advance().map(drop),
            Token::End => Err(self.refuse(opening, "this bracket is never closed")),
            _ => Err(self.stray()),
        }
    }

    /// A constant or a variable.
    fn name(&mut self, name: &str, start: usize) -> Parsed {
        if is_pi(name) {
            self.program.constants.push(name.into());
            self.emit(Step::Number(Exact::PI), start);
        } else if name == "e" {
            self.program.constants.push(name.into());
            self.emit(Step::Number(Exact::ONE), start);
            self.emit(Step::Apply(Operation::Call(Function::Exp)), start);
        } else if names::operation_named(name).is_some()
            && !ALSO_NOUNS.iter().any(|noun| noun.eq_ignore_ascii_case(name))
        {
            return Err(self.refuse(start, &format!("{name} is a function; write {name}(…)")));
        } else {
            let variables = &mut self.program.variables;
            let index = variables.iter().position(|known| known == name).unwrap_or_else(|| {
                variables.push(name.into());
                variables.len() - 1
            });
            self.emit(Step::Variable(index), start);
        }
        Ok(())
    }

    fn call(&mut self, name: &str, start: usize) -> Parsed {
        let Some(mut operation) = names::operation_named(name) else {
            return Err(match name.chars().count() == 1 || is_pi(name) {
                true => self.stray(),
                false => self.refuse(start, &names::no_such_function(name)),
            });
        };
        let (opening, mut count) = (self.start, 0);
        while self.takes(if count == 0 { '(' } else { ',' })? {
            self.sum()?;
            count += 1;
        }
        self.close(opening)?;

        // `min` and `max` take any number of values, two at a time.
        let mut repeats = 1;
        match operation {
            Operation::Call(Function::Log) if count == 1 => {
                (operation, self.program.has_bare_log) = (Operation::Call(Function::Ln), true);
            }
            Operation::Call(function) if function.results() > 1 => {
                let cause = format!("{name} gives two values, and a formula has room for one");
                return Err(self.refuse(start, &cause));
            }
            Operation::Min | Operation::Max if count > 1 => repeats = count - 1,
            _ if count == operation.operands() => {}
            _ => {
                let wanted = operation.operands();
                let values = if wanted == 1 { "value" } else { "values" };
                return Err(
                    self.refuse(start, &format!("{name} takes {wanted} {values}, not {count}"))
                );
            }
        }
        (0..repeats).for_each(|_| self.emit(Step::Apply(operation), start));
        Ok(())
    }
}

fn is_pi(name: &str) -> bool {
    name == "π" || name.eq_ignore_ascii_case("pi")
}
