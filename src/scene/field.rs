//! Numbers, text, lists and objects out of a tree of values, with errors that give the path.

use super::document::{Entry, Value};
use super::unit_hint;
use crate::error::{Error, Result};
use crate::message::{printable, quote, suggest};

/// A value, and the path that leads to it.
pub struct Field<'a> {
    /// Empty for the whole scene.
    path: String,
    pub value: &'a Value,
}

impl<'a> Field<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self { path: String::new(), value }
    }

    /// The value that this object has under `key`.
    pub fn member(&self, key: &str, value: &'a Value) -> Self {
        Self { path: self.path_to(key), value }
    }

    fn path_to(&self, key: &str) -> String {
        if self.path.is_empty() { printable(key) } else { format!("{}.{}", self.path, printable(key)) }
    }

    pub fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(Error::input(if self.path.is_empty() { "scene" } else { &self.path }, message))
    }

    pub fn expected<T>(&self, wanted: &str) -> Result<T> {
        let found = match self.value {
            Value::Null => "null".into(),
            Value::Boolean(boolean) => boolean.to_string(),
            Value::Number(number) => quote(&number.to_string()),
            Value::Text(text) => quote(text),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".into(),
        };
        self.fail(format!("expected {wanted}, but found {found}"))
    }

    pub fn entries(&self) -> Result<&'a [Entry]> {
        match self.value {
            Value::Object(entries) => Ok(entries),
            _ => self.expected("an object in braces"),
        }
    }

    /// Reads an object through `read`, which asks for its members by name. A key that it never asks
    /// for is an error.
    pub fn object<T>(&self, read: impl FnOnce(&mut Members<'_, 'a>) -> T) -> Result<T> {
        let mut members =
            Members { object: self, entries: self.entries()?, asked: Vec::new(), first_error: None };
        let value = read(&mut members);
        members.finish()?;
        Ok(value)
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let Value::List(items) = self.value else { return self.expected("a list in square brackets") };
        let mut list = Vec::with_capacity(items.len());
        for (index, value) in items.iter().enumerate() {
            list.push(read(&Field { path: format!("{}[{index}]", self.path), value })?);
        }
        Ok(list)
    }

    pub fn number(&self) -> Result<f64> {
        let number = match self.value {
            Value::Number(number) => Some(*number),
            Value::Text(text) if text.contains(',') => {
                return self.expected("a number with a decimal point, not a comma");
            }
            Value::Text(text) => {
                if let Some(hint) = unit_hint::for_number(text) {
                    return self.fail(hint);
                }
                text.trim().replace('−', "-").parse().ok()
            }
            _ => None,
        };
        match number {
            Some(number) if number.is_finite() => Ok(number),
            _ => self.expected("a finite number"),
        }
    }

    pub fn count(&self) -> Result<usize> {
        let number = self.number()?;
        if number < 0.0 || number.fract() != 0.0 {
            return self.expected("a positive whole number");
        }
        // The same on every target, and beyond every limit.
        Ok(number.min(u32::MAX.into()) as usize)
    }

    pub fn text(&self) -> Result<String> {
        match self.value {
            Value::Text(text) => Ok(text.clone()),
            Value::Number(_) => Ok(self.number()?.to_string()),
            _ => self.expected("text in quotes"),
        }
    }

    pub fn formula(&self) -> Result<String> {
        /// With one backslash, JSON has already read LaTeX's `\theta` as a tab and `heta`.
        const ESCAPED: [(&str, &str); 5] = [
            ("\theta", "\\theta"),
            ("\times", "\\times"),
            ("\x0crac", "\\frac"),
            ("\right", "\\right"),
            ("\x08eta", "\\beta"),
        ];
        let mut formula = self.text().or_else(|_| self.expected("a formula in quotes, or a number"))?;
        for (read, meant) in ESCAPED {
            formula = formula.replace(read, meant);
        }
        Ok(formula)
    }

    pub fn pair<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<[T; 2]> {
        let items = match self.value {
            Value::List(items) if items.len() == 2 => self.list(read)?,
            _ => Vec::new(),
        };
        items.try_into().or_else(|_| self.expected("a point, as [x, y]"))
    }

    pub fn points(&self) -> Result<Vec<[f64; 2]>> {
        self.list(|point| point.pair(Self::number))
    }
}

/// An object that is being read. Keys match in any case.
///
/// An error waits until every member has been asked for. Only then are the unknown keys known, and a
/// misspelt key explains more than the missing one that it stands for.
pub struct Members<'o, 'a> {
    object: &'o Field<'a>,
    entries: &'a [Entry],
    asked: Vec<&'static str>,
    first_error: Option<Error>,
}

impl<'a> Members<'_, 'a> {
    /// `None` if the member is left out. `read` is given even a `null`.
    pub fn given<T>(&mut self, name: &'static str, read: impl FnOnce(&Field<'a>) -> Result<T>) -> Option<T> {
        let field = self.find(name)?;
        read(&field).map_err(|error| self.report(error)).ok()
    }

    /// `None` if the member is left out or `null`.
    pub fn optional<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&Field<'a>) -> Result<T>,
    ) -> Option<T> {
        self.given(name, |field| match field.value {
            Value::Null => Ok(None),
            _ => read(field).map(Some),
        })?
    }

    pub fn required<T: Default>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&Field<'a>) -> Result<T>,
    ) -> T {
        self.given(name, read).unwrap_or_else(|| {
            self.report(Error::input(
                &self.object.path_to(name),
                format!("`{name}` is required, but missing"),
            ));
            T::default()
        })
    }

    /// Lets a member be there, whatever it holds.
    pub fn ignore(&mut self, name: &'static str) {
        self.find(name);
    }

    fn find(&mut self, name: &'static str) -> Option<Field<'a>> {
        self.asked.push(name);
        let mut matches = self.entries.iter().filter(|entry| entry.is_named(name));
        let field = self.object.member(name, &matches.next()?.value);
        if matches.next().is_some() {
            self.report(Error::input(&field.path, format!("the key `{name}` is repeated; keep one")));
        }
        Some(field)
    }

    fn report(&mut self, error: Error) {
        self.first_error.get_or_insert(error);
    }

    fn finish(self) -> Result<()> {
        let unknown = self.entries.iter().find(|entry| !self.asked.iter().any(|name| entry.is_named(name)));
        if let Some(Entry { key, value }) = unknown {
            let hint = suggest(key.trim(), self.asked);
            return self.object.member(key, value).fail(format!("unknown key {}; {hint}", quote(key.trim())));
        }
        self.first_error.map_or(Ok(()), Err)
    }
}
