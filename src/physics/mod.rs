//! The continuous problem: tensions, mobilities, the contact condition, equilibria and kernels.
//!
//! θ is the angle of the liquid's outward normal from +x; for the solid's interfaces, of the solid's.

mod admissible;
pub mod contact;
pub mod equilibrium;
mod formula;
mod interface;
mod kernel;
mod problem;
mod scale;
#[cfg(test)]
mod tests;
mod walls;

pub use formula::Formula;
pub use interface::{Coefficients, Interface, InterfaceFormulas};
pub use kernel::{Arc, Circles, Shell};
pub use problem::{Feature, Keep, Motion, Problem};
pub use scale::{Scale, Units};
pub use walls::Site;
