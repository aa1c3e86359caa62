//! Tokens to a postfix program, by recursive descent.
//!
//! From loosest to tightest: comparisons, sums, products (written or implied), signs, powers.
//! Where mathematicians read a form in two ways, it is refused.

use std::f64::consts::PI;

use super::fault::{Expected, Fault, Mistake};
use super::function::{ABS, ADD, DIVIDE, Function, MULTIPLY, NEGATE, Named, POWER, SUBTRACT};
use super::token::{Lexeme, Token};
use super::{DEEPEST_NESTING, Instruction, LONGEST_FORMULA};

/// Nested chains of comparisons double their middles. Nothing else comes near this many instructions.
const LONGEST_PROGRAM: usize = 4 * LONGEST_FORMULA;

type Parsed = Result<(), Fault>;

pub fn parse(lexemes: &[Lexeme]) -> Result<Vec<Instruction>, Fault> {
    let mut parser = Parser { lexemes, at: 0, depth: 0, inside_bars: false, program: Vec::new() };
    parser.comparison()?;
    match parser.peek() {
        Token::End => Ok(parser.program),
        _ => parser.unexpected(Expected::Operator),
    }
}

struct Parser<'a> {
    /// Ends with [`Token::End`].
    lexemes: &'a [Lexeme],
    /// The index of the next lexeme.
    at: usize,
    depth: usize,
    /// Whether the innermost bracket is a `|`, so that the next `|` closes it.
    inside_bars: bool,
    program: Vec<Instruction>,
}

impl Parser<'_> {
    fn lexeme(&self, index: usize) -> Lexeme {
        self.lexemes[index.min(self.lexemes.len() - 1)]
    }

    fn peek(&self) -> Token {
        self.lexeme(self.at).token
    }

    fn take(&mut self, sign: char) -> bool {
        let found = matches!(self.peek(), Token::Sign(c) if c == sign);
        self.at += usize::from(found);
        found
    }

    fn fail<T>(&self, mistake: Mistake) -> Result<T, Fault> {
        Err(mistake.at(self.lexeme(self.at).position))
    }

    fn unexpected<T>(&self, expected: Expected) -> Result<T, Fault> {
        self.fail(match (self.peek(), self.lexeme(self.at + 1).token) {
            (Token::Sign(','), Token::Number(_)) => Mistake::AmbiguousComma,
            (Token::End, _) => Mistake::EndsEarly(expected),
            (Token::Sign(found), _) => Mistake::Misplaced { found, expected },
            _ => Mistake::Missing(expected),
        })
    }

    fn apply(&mut self, function: Function) {
        self.program.push(Instruction::Apply(function));
    }

    fn apply_with(&mut self, function: Function, number: f64) {
        self.program.push(Instruction::Number(number));
        self.apply(function);
    }

    /// `a < b < c` means (a < b)·(b < c).
    fn comparison(&mut self) -> Parsed {
        self.sum()?;
        let mut middle: Option<Vec<Instruction>> = None;
        while let Token::Comparison(test) = self.peek() {
            self.at += 1;
            let chained = middle.is_some();
            self.program.extend(middle.take().unwrap_or_default());
            let start = self.program.len();
            self.sum()?;
            middle = Some(self.program[start..].to_vec());
            self.apply(test);
            if chained {
                self.apply(MULTIPLY);
            }
            if self.program.len() > LONGEST_PROGRAM {
                return self.fail(Mistake::TooManyComparisons);
            }
        }
        Ok(())
    }

    fn sum(&mut self) -> Parsed {
        self.product()?;
        loop {
            let operator = if self.take('+') {
                ADD
            } else if self.take('-') {
                SUBTRACT
            } else {
                return Ok(());
            };
            self.product()?;
            self.apply(operator);
        }
    }

    fn factor_follows(&self) -> bool {
        match self.peek() {
            Token::Sign('|') => !self.inside_bars,
            Token::Sign(c) => "([{".contains(c),
            Token::Comparison(_) | Token::Superscript(_) | Token::End => false,
            _ => true,
        }
    }

    fn function_at(&self, index: usize) -> bool {
        matches!(self.lexeme(index).token, Token::Function(..))
    }

    fn product(&mut self) -> Parsed {
        self.signed()?;
        loop {
            if self.take('*') {
                self.signed()?;
                self.apply(MULTIPLY);
            } else if self.take('/') {
                self.signed()?;
                self.apply(DIVIDE);
                if self.factor_follows() && !self.follows_coefficient() {
                    return self.fail(Mistake::AmbiguousDivisor);
                }
            } else if self.factor_follows() {
                self.implied_factor()?;
            } else {
                return Ok(());
            }
        }
    }

    /// Whether the next token is like the `cos` of `1/20 cos 4θ`, which nobody takes to be in the divisor.
    fn follows_coefficient(&self) -> bool {
        let follows_number = matches!(self.lexeme(self.at - 1).token, Token::Number(_));
        follows_number && self.lexeme(self.at).follows_space && self.function_at(self.at)
    }

    fn implied_factor(&mut self) -> Parsed {
        if matches!(self.peek(), Token::Number(_)) {
            return self.fail(Mistake::NumberAsFactor);
        }
        self.nested(Self::power)?;
        self.apply(MULTIPLY);
        Ok(())
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth >= DEEPEST_NESTING {
            return self.fail(Mistake::TooDeep);
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn signed(&mut self) -> Parsed {
        self.nested(Self::sign_or_power)
    }

    fn sign_or_power(&mut self) -> Parsed {
        if self.take('-') {
            self.signed()?;
            self.apply(NEGATE);
            Ok(())
        } else if self.take('+') {
            self.signed()
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Parsed {
        self.atom()?;
        loop {
            if self.take('°') {
                self.apply_with(MULTIPLY, PI / 180.0);
            } else if let Token::Superscript(exponent) = self.peek() {
                self.at += 1;
                self.apply_with(POWER, exponent);
            } else if self.take('^') {
                self.signed()?;
                self.apply(POWER);
            } else {
                return Ok(());
            }
        }
    }

    fn atom(&mut self) -> Parsed {
        let token = self.peek();
        self.at += 1;
        match token {
            Token::Number(value) | Token::Constant(value) => self.program.push(Instruction::Number(value)),
            Token::Variable(variable) => self.program.push(Instruction::Variable(variable)),
            Token::Function(named) => self.call(named)?,
            Token::Sign(open @ ('(' | '[' | '{')) => self.bracketed(open, 1)?,
            Token::Sign('|') => {
                self.bracketed('|', 1)?;
                self.apply(ABS);
            }
            Token::Fraction => {
                self.part_of_fraction()?;
                self.part_of_fraction()?;
                self.apply(DIVIDE);
            }
            _ => {
                self.at -= 1;
                return self.unexpected(Expected::Value);
            }
        }
        Ok(())
    }

    fn part_of_fraction(&mut self) -> Parsed {
        if !self.take('{') {
            return self.fail(Mistake::FractionWithoutBraces);
        }
        self.bracketed('{', 1)
    }

    /// `count` expressions with commas between, and the bracket that closes `open`.
    fn bracketed(&mut self, open: char, count: usize) -> Parsed {
        let opened_at = self.lexeme(self.at - 1).position;
        let outer = std::mem::replace(&mut self.inside_bars, open == '|');
        for index in 0..count {
            if index > 0 && !self.take(',') {
                return self.fail(Mistake::TooFewArguments(count));
            }
            self.comparison()?;
        }
        self.inside_bars = outer;
        let close = match open {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            other => other,
        };
        match self.peek() {
            Token::End => Err(Mistake::NeverClosed(open).at(opened_at)),
            _ if self.take(close) => Ok(()),
            _ => self.unexpected(Expected::Closing(close)),
        }
    }

    fn call(&mut self, Named { name, function }: Named) -> Parsed {
        let exponent = self.function_exponent(name)?;
        match self.peek() {
            Token::Sign(open @ ('(' | '[' | '{')) => {
                self.at += 1;
                self.bracketed(open, function.arity())?;
            }
            _ if function.arity() > 1 => return self.fail(Mistake::ArgumentsWithoutBrackets(name)),
            _ => self.bare_argument(name)?,
        }
        self.apply(function);
        if let Some(exponent) = exponent {
            self.apply_with(POWER, exponent);
        }
        Ok(())
    }

    /// The 2 of `cos^2 θ`, `cos^{2} θ` or `cos²θ`.
    fn function_exponent(&mut self, name: &'static str) -> Result<Option<f64>, Fault> {
        let ahead: [Token; 4] = std::array::from_fn(|index| self.lexeme(self.at + index).token);
        let (length, exponent) = match ahead {
            [Token::Superscript(exponent), ..] if exponent > 0.0 => (1, exponent),
            [Token::Sign('^'), Token::Number(exponent), ..] => (2, exponent),
            [Token::Sign('^'), Token::Sign('{'), Token::Number(exponent), Token::Sign('}')]
            | [Token::Sign('^'), Token::Sign('('), Token::Number(exponent), Token::Sign(')')] => {
                (4, exponent)
            }
            [Token::Superscript(_) | Token::Sign('^'), ..] => {
                return self.fail(Mistake::AmbiguousPower(name));
            }
            _ => return Ok(None),
        };
        self.at += length;
        Ok(Some(exponent))
    }

    /// The `4θ` of `cos 4θ`: an implied product, up to the next function.
    fn bare_argument(&mut self, name: &'static str) -> Parsed {
        self.signed()?;
        let is_root = name == "sqrt";
        while !is_root && self.factor_follows() && !self.function_at(self.at) {
            self.implied_factor()?;
        }
        let ambiguous = match self.peek() {
            Token::Sign('*' | '/') => !is_root && !self.function_at(self.at + 1),
            _ => self.factor_follows() && !self.function_at(self.at),
        };
        if ambiguous {
            return self.fail(Mistake::AmbiguousArgument(name));
        }
        Ok(())
    }
}
