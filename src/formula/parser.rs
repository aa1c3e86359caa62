//! Tokens to a postfix program, by recursive descent.
//!
//! From loosest to tightest: comparisons, sums, products (written or implied), signs, powers.
//! Where mathematicians read a form in two ways, it is refused.

use std::f64::consts::PI;

use super::function::{ABS, ADD, DIVIDE, Function, MULTIPLY, NEGATE, POWER, SUBTRACT};
use super::token::{Lexeme, Token};
use super::{DEEPEST_NESTING, Fault, Instruction};

type Parsed = Result<(), Fault>;

pub fn parse(lexemes: &[Lexeme]) -> Result<Vec<Instruction>, Fault> {
    let mut parser = Parser { lexemes, at: 0, depth: 0, inside_bars: false, program: Vec::new() };
    parser.comparison()?;
    match parser.peek() {
        Token::End => Ok(parser.program),
        _ => parser.unexpected("an operator"),
    }
}

struct Parser<'a> {
    /// Ends with [`Token::End`].
    lexemes: &'a [Lexeme],
    at: usize,
    depth: usize,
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

    fn fail<T>(&self, message: impl Into<String>) -> Result<T, Fault> {
        Err((self.lexeme(self.at).position, message.into()))
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T, Fault> {
        self.fail(match (self.peek(), self.lexeme(self.at + 1).token) {
            (Token::Sign(','), Token::Number(_)) => {
                "a comma is ambiguous here; write decimals with a point, as in `1.5`, and no thousands separator".into()
            }
            (Token::End, _) => format!("the formula ends where {wanted} should be"),
            (Token::Sign(c), _) => format!("found `{c}` where {wanted} should be"),
            _ => format!("{wanted} is missing"),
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
            // Nested chains double their middles.
            if self.program.len() > 4 * super::LONGEST_FORMULA {
                return self.fail("too many chained comparisons");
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
                let after_number = matches!(self.lexeme(self.at - 1).token, Token::Number(_));
                let is_coefficient = after_number && self.lexeme(self.at).spaced && self.function_at(self.at);
                if self.factor_follows() && !is_coefficient {
                    return self.fail("`a/b c` is ambiguous; write `(a/b)*c` or `a/(b*c)`");
                }
            } else if self.factor_follows() {
                self.implied_factor()?;
            } else {
                return Ok(());
            }
        }
    }

    fn implied_factor(&mut self) -> Parsed {
        if matches!(self.peek(), Token::Number(_)) {
            return self.fail("an operator is missing before this number");
        }
        self.nested(Self::power)?;
        self.apply(MULTIPLY);
        Ok(())
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth >= DEEPEST_NESTING {
            return self.fail(format!("nested too deeply; the limit is {DEEPEST_NESTING} levels"));
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn signed(&mut self) -> Parsed {
        self.nested(|parser| {
            if parser.take('-') {
                parser.signed()?;
                parser.apply(NEGATE);
                Ok(())
            } else if parser.take('+') {
                parser.signed()
            } else {
                parser.power()
            }
        })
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
            Token::Function(name, function) => self.call(name, function)?,
            Token::Sign(open @ ('(' | '[' | '{')) => self.bracketed(open, 1)?,
            Token::Sign('|') => {
                self.bracketed('|', 1)?;
                self.apply(ABS);
            }
            Token::Fraction => {
                for _ in 0..2 {
                    if !self.take('{') {
                        return self.fail("write a fraction as `\\frac{a}{b}`");
                    }
                    self.bracketed('{', 1)?;
                }
                self.apply(DIVIDE);
            }
            _ => {
                self.at -= 1;
                return self.unexpected("a value");
            }
        }
        Ok(())
    }

    /// `count` expressions with commas between, and the bracket that closes `open`.
    fn bracketed(&mut self, open: char, count: usize) -> Parsed {
        let opened_at = self.lexeme(self.at - 1).position;
        let outer = std::mem::replace(&mut self.inside_bars, open == '|');
        for index in 0..count {
            if index > 0 && !self.take(',') {
                return self.fail(format!("this function takes {count} arguments, with commas between"));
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
            Token::End => Err((opened_at, format!("this `{open}` is never closed"))),
            _ if self.take(close) => Ok(()),
            _ => self.unexpected(&format!("`{close}`")),
        }
    }

    fn call(&mut self, name: &str, function: Function) -> Parsed {
        let exponent = self.function_exponent(name)?;
        match self.peek() {
            Token::Sign(open @ ('(' | '[' | '{')) => {
                self.at += 1;
                self.bracketed(open, function.arity())?;
            }
            _ if function.arity() > 1 => {
                return self.fail(format!("`{name}` needs brackets round its arguments"));
            }
            _ => self.bare_argument(name)?,
        }
        self.apply(function);
        if let Some(exponent) = exponent {
            self.apply_with(POWER, exponent);
        }
        Ok(())
    }

    /// The 2 of `cos^2 θ`, `cos^{2} θ` or `cos²θ`.
    fn function_exponent(&mut self, name: &str) -> Result<Option<f64>, Fault> {
        let ahead: [Token; 4] = std::array::from_fn(|index| self.lexeme(self.at + index).token);
        let (length, exponent) = match ahead {
            [Token::Superscript(exponent), ..] if exponent > 0.0 => (1, exponent),
            [Token::Sign('^'), Token::Number(exponent), ..] => (2, exponent),
            [Token::Sign('^'), Token::Sign('{'), Token::Number(exponent), Token::Sign('}')]
            | [Token::Sign('^'), Token::Sign('('), Token::Number(exponent), Token::Sign(')')] => {
                (4, exponent)
            }
            [Token::Superscript(_) | Token::Sign('^'), ..] => {
                return self.fail(format!("this power of `{name}` is ambiguous; write `{name}(…)^p`, or name the inverse, as in `asin`"));
            }
            _ => return Ok(None),
        };
        self.at += length;
        Ok(Some(exponent))
    }

    /// The `4θ` of `cos 4θ`: an implied product, up to the next function.
    fn bare_argument(&mut self, name: &str) -> Parsed {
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
            return self
                .fail(format!("it is ambiguous where the argument of `{name}` ends; put it in brackets"));
        }
        Ok(())
    }
}
