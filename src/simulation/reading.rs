//! Reading a scene, and choosing its method if it leaves that open. The choice needs to know the methods.

use super::Simulation;
use crate::error::{Cause, Result};
use crate::physics::Feature;
use crate::scene::{Draft, Method, Scene};

impl Scene {
    /// Reads a scene document, or a link to a scene or a preset.
    ///
    /// A document is JSON in UTF-8, UTF-16 or Windows-1252. It may stand in a Markdown fence, and have
    /// comments, trailing commas, keys in any case and numbers in quotes.
    ///
    /// One that has a `domain`, `solids`, `gravity`, `keep` or `volume` and names no method gets [`Method::Median`] if that suits it, and
    /// otherwise [`Method::Front`]. One with diffusion, facets or a tension that is not of period π gets `Front`.
    pub fn parse(source: impl AsRef<[u8]>) -> Result<Self> {
        Self::parse_with_notes(source).map(|(scene, _)| scene)
    }

    /// As [`parse`](Self::parse), and also says in plain words what had to be guessed, such as the code
    /// page of a title. No guess affects the result of a run.
    pub fn parse_with_notes(source: impl AsRef<[u8]>) -> Result<(Self, Vec<String>)> {
        Draft::parse(source.as_ref()).map(|(draft, notes)| (with_method(draft), notes))
    }

    /// Reads a scene that is already a tree of values, such as a JavaScript object.
    pub(crate) fn from_tree<'a>(tree: impl serde::Deserializer<'a>) -> Result<Self> {
        Draft::from_tree(tree).map(with_method)
    }

    /// `median` if that suits the scene, and otherwise `front`. A scene that no method takes gets `median`.
    pub(crate) fn suitable_method(&self) -> Method {
        match Simulation::new(&Self { method: Method::Median, ..self.clone() }).map_err(|error| error.cause) {
            Ok(simulation) if !simulation.is_resolved() => Method::Front,
            Err(Cause::BeyondMethod | Cause::CoarseGrid | Cause::UnsuitableStep) => Method::Front,
            _ => Method::Median,
        }
    }
}

/// Scenes of the form that the first release read have always had `median`.
fn with_method(Draft { mut scene, names_method }: Draft) -> Scene {
    if names_method {
        return scene;
    }
    let is_loaded = scene.gravity.is_some() || scene.keep.is_some() || scene.volume.is_some();
    if !scene.motion.is_curvature() || scene.crystal.is_some() || scene.rounding.is_some() {
        scene.method = Method::Front;
    } else if scene.domain.is_some() || !scene.solids.is_empty() || is_loaded {
        scene.method = scene.suitable_method();
    } else if is_polar(&scene) {
        scene.method = Method::Front;
    }
    scene
}

/// The first release refused a tension or a mobility that is not of period π.
fn is_polar(scene: &Scene) -> bool {
    scene
        .problem()
        .is_ok_and(|problem| problem.demands().iter().any(|demand| demand.feature == Feature::Polarity))
}
