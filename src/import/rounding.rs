//! Numbers with few digits, for a scene that people read.

use crate::message::to_digits;

/// To a whole number of the power of ten at or below `digit`. Text is the one exact way to a decimal.
pub fn rounded_to(digit: f64, value: f64) -> f64 {
    let decimals = (-digit.log10()).ceil().clamp(0.0, 100.0) as usize;
    // Adding zero turns −0 into 0.
    format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0
}

/// To two digits.
pub fn rounded_up(value: f64) -> f64 {
    let digit = 10_f64.powf(value.log10().floor() - 1.0);
    if digit.is_normal() { rounded_to(digit, (value / digit - 1e-9).ceil() * digit) } else { 0.0 }
}

/// With at most so many significant digits, and an exponent only if it is very large or small.
pub fn with_digits(value: f64, digits: usize) -> String {
    let rounded = to_digits(value, digits);
    if rounded == 0.0 || (1e-5..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
