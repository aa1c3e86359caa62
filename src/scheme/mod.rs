//! The numerical methods, behind one trait.

mod convolution;
mod filter;
mod front;
mod grains;
mod median;
mod sorted;
mod threshold;
mod time_step;
mod vectorial;

pub use filter::Lens;
#[cfg(test)]
pub use filter::Phase;
pub use grains::Grains;
pub use time_step::{check_step, check_step_for_area, default_step};

use crate::error::{Error, Result};
use crate::geometry::{Shape, Vec2};
use crate::physics::{Circles, Model, Ring};
use crate::scene::{Method, Scene};
use filter::Filter;

/// A method, set up for one model, grid and time step.
pub trait Scheme: Send {
    /// The liquid one step later, with its area held at `area`.
    fn advance(&mut self, model: &Model, liquid: &Shape, area: f64) -> Result<Shape>;

    /// Says that the next liquid will not be the one that `advance` last gave.
    fn forget(&mut self);

    /// The length of outline over which a contact angle is well measured.
    fn angle_window(&self, liquid: &Shape) -> f64;

    /// The vapour–liquid kernel, in cells. Empty if the method has none.
    fn kernel(&self, _model: &Model) -> Vec<Ring> {
        Vec::new()
    }

    /// What the method sees from a point, if it is a median filter.
    fn lens(&mut self, _model: &Model, _liquid: &Shape, _point: Vec2) -> Option<Lens> {
        None
    }
}

/// How the weighted medians are computed. The scalar ways are for the benchmark to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InnerLoop {
    Simd,
    /// By the scalar oracle, at the same nodes.
    Scalar,
    /// By the scalar oracle, at only the nodes that the tracer reads, which a vector cannot pick out.
    SparseScalar,
}

/// How finely a scene is solved.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    pub grid: usize,
    pub dt: f64,
    pub inner_loop: InnerLoop,
}

impl Resolution {
    /// √(2δt), in cells: the radius of a circle with R = 1.
    pub fn scale(self) -> f64 {
        (2.0 * self.dt).sqrt() * self.grid as f64
    }

    /// Eight cells average out the grid, and are short beside any resolved bend.
    fn angle_window(self) -> f64 {
        8.0 / self.grid as f64
    }
}

pub fn for_scene(scene: &Scene, model: &Model, resolution: Resolution) -> Result<Box<dyn Scheme>> {
    let patterned = model.substrate.as_ref().and_then(|substrate| substrate.patterned_field());
    if let Some(field) = patterned.filter(|_| !matches!(scene.method, Method::Median | Method::Front)) {
        return Err(Error::input(
            field,
            format!(
                "the method `{}` cannot take a tension that depends on x; use `median` or `front`",
                scene.method
            ),
        ));
    }
    let fixed = if model.substrate.is_some() { vec![&model.ls, &model.vs] } else { Vec::new() };
    let automatic = Circles::enclosing(&[&model.vl], &fixed);
    let circles =
        || scene.radii.as_ref().map_or(Ok(automatic.clone()), |radii| Circles::given(radii, &model.vl));
    Ok(match scene.method {
        Method::Median => Box::new(Filter::new(median::Mirrored::default(), model, resolution)),
        Method::Vectorial => Box::new(Filter::new(vectorial::Vectorial::new(circles()?), model, resolution)),
        Method::Sorted => {
            Box::new(Filter::new(sorted::Sorted::new(circles()?, scene.samples), model, resolution))
        }
        Method::Threshold => Box::new(threshold::Threshold::new(automatic, resolution)),
        Method::Front => Box::new(front::Front::new(resolution)),
    })
}
