//! Reading a scene, and choosing its method if it leaves that open. The choice needs to know the methods.

use super::Simulation;
use crate::error::{Cause, Result};
use crate::physics::Feature;
use crate::scene::{Angle, Draft, Method, Scene};

impl Scene {
    /// Reads a scene document, or a link to a scene or a preset.
    ///
    /// A document is JSON in UTF-8, UTF-16 or Windows-1252. It may stand in a Markdown fence, and have
    /// comments, trailing commas, keys in any case and numbers in quotes.
    ///
    /// One that names no method gets [`Method::Front`] if it has a `domain` or goes beyond the paper's model, and
    /// otherwise [`Method::Median`].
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

    /// Scenes of the form that the first release read are not, so they keep the method that they have always had.
    fn is_beyond_paper(&self) -> bool {
        let has_other_walls = self.domain.is_some() || !self.solids.is_empty();
        let is_loaded = self.gravity.is_some() || self.keep.is_some() || self.volume.is_some();
        let has_hysteresis = matches!(self.angle, Some(Angle::Range { .. }));
        let is_solid = !self.motion.is_curvature() || self.crystal.is_some() || self.rounding.is_some();
        has_other_walls || is_loaded || has_hysteresis || is_solid || is_polar(self)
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

fn with_method(Draft { mut scene, names_method }: Draft) -> Scene {
    if !names_method && scene.is_beyond_paper() {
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
