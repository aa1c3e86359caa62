//! Changes to a simulation while it runs.

use crate::error::{Error, Result};
use crate::geometry::polyline::{self, signed_area};
use crate::geometry::{Patch, Shape, Vec2, combine, vec2};
use crate::physics::Model;
use crate::scene::{Method, Region, Scene, Substrate};
use crate::simulation::{FEWEST_CELLS, Simulation, State};

/// Drawings are kept to three decimals, which keeps their links short.
const DECIMALS: f64 = 1e3;
const DRAWING_TOLERANCE: f64 = 6e-4;

fn rounded(point: Vec2) -> [f64; 2] {
    [point.x, point.y].map(|value| (value * DECIMALS).round() / DECIMALS + 0.0)
}

impl Simulation {
    /// Takes on another scene. The liquid and the time stay, unless the drops are other ones.
    pub(crate) fn update(&mut self, scene: &Scene) -> Result<()> {
        // First in any case, so that the scene is known to open afresh.
        let fresh = Self::new(scene)?;
        *self = if scene.drops != self.scene.drops || self.state.steps == 0 {
            fresh
        } else if scene.substrate == self.scene.substrate && fresh.substrate() == self.substrate() {
            Self::resume(scene, fresh.model, self.state.clone())?
        } else {
            let state = self.redrawn(&fresh.model, None)?;
            Self::resume(scene, fresh.model, state)?
        };
        Ok(())
    }

    /// The same problem under another method, from the same state.
    pub(crate) fn twin(&self, method: Method) -> Result<Self> {
        let scene = Scene { method, ..self.scene.clone() };
        Self::resume(&scene, scene.model()?, self.state.clone())
    }

    /// The liquid with `patch` applied, on the solid of `model`.
    fn redrawn(&self, model: &Model, patch: Option<Patch>) -> Result<State> {
        let present = Patch { rings: self.state.liquid.rings_through(self.model.solid()), erases: false };
        let patches: Vec<Patch> = [present].into_iter().chain(patch).collect();
        let (solid, least) = (model.solid(), FEWEST_CELLS / (self.scene.grid as f64).powi(2));
        let without_crumbs = |shape: Shape| {
            let kept = shape
                .curves()
                .iter()
                .filter(|curve| curve.enclosed_area(solid).is_none_or(|area| area > least));
            Shape::new(kept.cloned().collect(), solid, 2.0 * shape.area() > Shape::everywhere(solid).area())
        };
        let liquid = combine(&patches, solid, self.scene.spacing()).and_then(without_crumbs);
        let liquid = liquid.ok_or_else(|| {
            Error::input("drops", "this stroke touches the outline too finely; try it again")
        })?;
        Ok(State { area: liquid.area(), liquid, ..self.state })
    }

    /// Adds or erases the liquid within `radius` of a stroke.
    pub(crate) fn paint(&mut self, from: Vec2, to: Vec2, radius: f64, erases: bool) -> Result<()> {
        if !((to - from).length() < 3.0 && radius > 0.0 && radius < 1.0) {
            return Ok(());
        }
        let period = vec2(from.x.floor(), if self.model.solid().is_some() { 0.0 } else { from.y.floor() });
        let end_for = |offset: Vec2| if offset.dot(to - from) > 0.0 { to } else { from };
        let outline = polyline::circle(Vec2::default(), radius)
            .into_iter()
            .map(|offset| end_for(offset) + offset - period);
        self.state = self.redrawn(&self.model, Some(Patch { rings: vec![outline.collect()], erases }))?;
        self.scheme.forget();
        Ok(())
    }

    /// Makes the floor follow a stroke.
    pub(crate) fn sculpt(&mut self, from: Vec2, to: Vec2) -> Result<()> {
        const MARGIN: f64 = 0.004;
        let [left, right] = if from.x <= to.x { [from, to] } else { [to, from] };
        let height = |y: f64| y.clamp(0.02, 0.9);
        let mut points = match self.model.solid() {
            Some(solid) => polyline::simplify(solid.floor.points(), DRAWING_TOLERANCE),
            None => vec![vec2(0.0, height(from.y)), vec2(1.0, height(from.y))],
        };
        // The old floor is kept up to just beside the stroke.
        let beside = [left.x - MARGIN, right.x + MARGIN]
            .map(|x| vec2(x, self.model.solid().map_or(height(from.y), |solid| solid.floor.height(x))));
        points.retain(|point| (point.x - beside[0].x).rem_euclid(1.0) > beside[1].x - beside[0].x);
        let drawn = [beside[0], vec2(left.x, height(left.y)), vec2(right.x, height(right.y)), beside[1]];
        points.extend(drawn.map(|point| vec2(point.x.rem_euclid(1.0), point.y)));
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let scene = Scene {
            substrate: Some(Substrate::Points { points: points.into_iter().map(rounded).collect() }),
            ..self.scene.clone()
        };
        let model = scene.model()?;
        let state = self.redrawn(&model, None)?;
        *self = Self::resume(&scene, model, state)?;
        Ok(())
    }

    /// The scene that starts from the liquid as it is now.
    pub(crate) fn drawn_scene(&self) -> Scene {
        let mut rings = self.state.liquid.rings_through(self.model.solid());
        // A hole comes after the ring round it, and before any island in it.
        rings.sort_by(|a, b| signed_area(b).abs().total_cmp(&signed_area(a).abs()));
        let region = |ring: &Vec<Vec2>| {
            let mut points: Vec<[f64; 2]> =
                polyline::simplify(ring, DRAWING_TOLERANCE).into_iter().map(rounded).collect();
            points.dedup();
            if signed_area(ring) > 0.0 { Region::Polygon(points) } else { Region::Hole(points) }
        };
        let survives_rounding = |region: &Region| {
            Scene { drops: vec![region.clone()], ..self.scene.clone() }.liquid(self.model.solid()).is_ok()
        };
        Scene { drops: rings.iter().map(region).filter(survives_rounding).collect(), ..self.scene.clone() }
    }
}
