//! The continuous problem: tensions, mobilities, the contact condition, equilibria and kernels.
//!
//! θ is the angle of the liquid's outward normal from +x; for the solid's interfaces, of the solid's.

mod admissible;
pub mod contact;
pub mod equilibrium;
mod interface;
mod kernel;
mod problem;
#[cfg(test)]
mod tests;
mod walls;

pub use interface::{Coefficients, Formula, Interface, InterfaceFormulas};
pub use kernel::{Arc, Circles, Shell};
pub use problem::{Feature, Keep, Problem};
pub use walls::Site;
