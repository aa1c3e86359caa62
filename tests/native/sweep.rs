//! `dewet sweep`.
