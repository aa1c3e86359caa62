//! What the page needs beyond the public interface: live edits, sliders and instruments.

mod edit;
mod sliders;
#[cfg(test)]
mod tests;
mod views;

pub use views::{Mark, Setting};
