//! Changes to a simulation while it runs.

use crate::error::{Cause, Error, Result};
use crate::geometry::{Domain, Operation, Patch, Shape, Tangled, WIDTH, combine};
use crate::scene::{Method, Scene};
use crate::simulation::{FEWEST_CELLS, Simulation, State};

impl Simulation {
    /// Takes on another scene. The liquid and the time stay, unless the drops or the domain's size are other ones.
    /// Says whether the run so far leads up to the new state: the solid is the same too.
    pub(crate) fn update(&mut self, scene: &Scene) -> Result<bool> {
        // First in any case, so that the scene is known to open afresh.
        let fresh = Self::new(scene).or_else(|refusal| self.way_round(scene, refusal))?;
        let scene = &fresh.scene.clone();
        let (old, new) = (&self.problem.domain, &fresh.problem.domain);
        let starts_alike =
            scene.has_drops_of(&self.scene) && fresh.size() == self.size() && new.sides() == old.sides();
        let continues = starts_alike && new == old;
        if !starts_alike || self.state.steps == 0 {
            *self = fresh;
            return Ok(continues);
        }
        let state = if continues { self.state.clone() } else { self.redrawn(new, None)? };
        *self = Self::resume(scene, fresh.problem, state)?;
        Ok(continues)
    }

    /// What `front` alone can take goes to it, unless the edit has chosen the method. A formula that lacks only a
    /// rounding is refused in that field's name, so that the page can offer one.
    fn way_round(&self, scene: &Scene, refusal: Error) -> Result<Self> {
        if refusal.cause == Cause::BeyondMethod
            && scene.method == self.scene.method
            && Method::Median.check_can_solve(&scene.problem()?).is_err()
        {
            return Self::new(&Scene { method: Method::Front, ..scene.clone() });
        }
        let rounded = Scene { rounding: Some(Scene::DEFAULT_ROUNDING.into()), ..scene.clone() };
        let lacks_rounding = refusal.field == "tension.vl"
            && refusal.cause == Cause::Invalid
            && scene.rounding.is_none()
            && rounded.problem().is_ok();
        Err(if lacks_rounding { Error { field: "rounding".into(), ..refusal } } else { refusal })
    }

    /// The same problem under another method, from the same state.
    pub(crate) fn twin(&self, method: Method) -> Result<Self> {
        Self::resume(&Scene { method, ..self.scene.clone() }, self.problem.clone(), self.state.clone())
    }

    /// The liquid with `patch` applied, in another domain or the same. It keeps whatever area that leaves.
    pub(super) fn redrawn(&self, domain: &Domain, patch: Option<Patch>) -> Result<State> {
        let rings = self.state.liquid.rings_through_solid(&self.problem.domain);
        let patches: Vec<Patch> =
            [Patch { rings, operation: Operation::Add }].into_iter().chain(patch).collect();
        let liquid = combine(&patches, domain, self.scene.spacing())
            .and_then(|liquid| without_specks(liquid, domain, self.least_area()))
            .map_err(|Tangled| {
                Error::input("drops", "this stroke touches the outline too finely; try it again")
            })?;
        let mut state =
            State { time: self.state.time, steps: self.state.steps, ..State::at_start(liquid, domain) };
        state.bodies.count_as(self.state.bodies.dose);
        state.findings.events = self.state.findings.events.clone();
        Ok(state)
    }

    /// Less than this is a crumb that a stroke has left. Without a grid, the cells are as flat as the domain.
    fn least_area(&self) -> f64 {
        let has_grid = self.scene.method.abilities().has_grid();
        let flatness = if has_grid { 1.0 } else { (self.problem.domain.size().y / WIDTH).min(1.0) };
        FEWEST_CELLS * self.resolution.cell().powi(2) * flatness
    }
}

fn without_specks(liquid: Shape, domain: &Domain, least_area: f64) -> std::result::Result<Shape, Tangled> {
    let main_fluid = liquid.main_fluid(domain);
    let mut curves = liquid.into_curves();
    curves.retain(|curve| !curve.is_speck(domain, least_area));
    Shape::new(curves, domain, main_fluid)
}
