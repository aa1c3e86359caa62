//! What the page needs beyond the public interface: live edits, sliders and instruments.

mod drawing;
mod edit;
mod liquid;
mod plate;
mod sliders;
#[cfg(test)]
mod tests;
mod views;

pub use drawing::Brushstroke;
pub use liquid::LiquidChange;
pub use views::Setting;
