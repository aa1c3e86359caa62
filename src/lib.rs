//! Anisotropic wetting and dewetting in two dimensions, by median filters.
//!
//! A [`Scene`] states a problem and a [`Simulation`] solves it. The methods are those of J. Guo and
//! S. Esedoğlu, *Median Filters for Anisotropic Wetting / Dewetting Problems* (2024), with a
//! first-order variant of our own as the default.
//!
//! ```
//! use dewet::{Scene, Simulation};
//!
//! let scene = Scene::parse(
//!     r#"{
//!         "substrate": "0.25",
//!         "drops": [{ "circle": { "center": [0.5, 0.25], "radius": 0.15 } }],
//!         "tension": { "vl": "1", "ls": "1", "vs": "1.5" },
//!         "end": 0.05
//!     }"#,
//! )?;
//! let mut simulation = Simulation::new(&scene)?;
//! simulation.run()?;
//! // Young's law: cos 60° = (1.5 − 1)/1.
//! for contact in simulation.measurements().contacts {
//!     assert!((contact.angle - 60.0).abs() < 1.0);
//! }
//! # Ok::<(), dewet::Error>(())
//! ```

// Some code serves only the page or the benchmark, so dead code is sought in wasm with every feature.
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "playground", feature = "bench")),
    allow(dead_code, unused_imports)
)]

mod check;
mod error;
mod export;
mod formula;
mod geometry;
mod import;
mod message;
mod physics;
#[cfg(any(test, feature = "playground"))]
mod playground;
#[cfg(all(feature = "python", not(target_arch = "wasm32")))]
mod python;
mod scene;
mod scheme;
mod simulation;
mod study;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use check::{Check, Discretised, Errors, Estimate};
pub use error::{Error, ErrorKind};
pub use export::{Figure, Layout, Overlay, Recording};
pub use geometry::{Sides, hausdorff_distance, l1_distance};
pub use import::{Assumption, Import, Imported};
pub use physics::{Keep, Motion, Units};
pub use scene::{
    Angle, Cap, Crystal, Direction, Film, Gravity, Interfaces, Method, Preset, Quantity, Rectangle, Region,
    Scene, Solid, Substrate,
};
pub use scheme::{Event, EventKind, Grains};
pub use simulation::{ContactPoint, LiquidBody, Measurements, Simulation};
pub use study::{Convergence, Refinement, Study};
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use wasm::Simulation as JsSimulation;
