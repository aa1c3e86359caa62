//! The continuous problem: tensions, mobilities, weight, what is kept, the contact condition, equilibria and kernels.
//!
//! θ is the angle of the liquid's outward normal from +x; for the solid's interfaces, of the solid's.

mod admissible;
pub mod contact;
pub mod cubic;
pub mod equilibrium;
mod formula;
mod gravity;
mod interface;
mod keep;
mod kernel;
mod meniscus;
mod motion;
mod pressure;
mod problem;
mod rounding;
mod scale;
mod schedule;
#[cfg(test)]
mod tests;
mod unit;
mod walls;
mod wulff;
mod young_laplace;

pub use formula::Formula;
pub use gravity::Weight;
pub use interface::{Coefficients, Interface, InterfaceFormulas};
pub use keep::{Keep, Liquid, Pooling};
pub use kernel::{Arc, Circles, Shell};
pub use meniscus::FilmCutter;
pub use motion::Motion;
pub use pressure::Placed;
pub use problem::{Feature, Problem};
pub use rounding::Rounded;
pub use scale::{Scale, Units};
pub use schedule::Schedule;
pub use unit::{Length, tension_named};
pub use walls::Site;
pub use wulff::WulffShape;
