//! Results as SVG and CSV. No text of the user's goes into a CSV, and in an SVG it is escaped.

mod convergence;
mod drawing;
mod figure;
mod recording;
mod series;

pub use figure::{Figure, Layout, Overlay};
pub use recording::Recording;
pub(crate) use series::series_csv;
