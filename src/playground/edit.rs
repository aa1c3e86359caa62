//! Changes to a simulation while it runs.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::geometry::polyline::{self, signed_area};
use crate::geometry::{
    Domain, Operation, Patch, Planar, Profile, Shape, Tangled, Vec2, WIDTH, combine, sorted_by,
};
use crate::scene::{Method, Region, Scene, Substrate};
use crate::scheme::Memory;
use crate::simulation::{FEWEST_CELLS, Simulation, State};

/// Drawings are kept to three decimals, which keeps their links short.
const DECIMALS: f64 = 1e3;
/// A little more than that rounding.
const DRAWING_TOLERANCE: f64 = 6e-4;
/// No pointer moves this far between two events.
const LONGEST_STROKE: f64 = 3.0 * WIDTH;
/// A drawn floor stays this far from the bottom, and leaves this much room above.
const LOWEST_DRAWN_FLOOR: f64 = 0.02;
const HIGHEST_DRAWN_FLOOR: f64 = 0.9;
/// The old floor is kept up to this far from a stroke.
const BESIDE_STROKE: f64 = 0.004;

fn rounded(point: Vec2) -> [f64; 2] {
    // Adding zero turns −0 into 0.
    point.to_pair().map(|value| (value * DECIMALS).round() / DECIMALS + 0.0)
}

impl Simulation {
    /// Takes on another scene. The liquid and the time stay, unless the drops are other ones.
    pub(crate) fn update(&mut self, scene: &Scene) -> Result<()> {
        // First in any case, so that the scene is known to open afresh.
        let fresh = Self::new(scene)?;
        if scene.drops != self.scene.drops || self.state.steps == 0 {
            *self = fresh;
            return Ok(());
        }
        let domain = &fresh.problem.domain;
        let state =
            if *domain == self.problem.domain { self.state.clone() } else { self.redrawn(domain, None)? };
        *self = Self::resume(scene, fresh.problem, state)?;
        Ok(())
    }

    /// The same problem under another method, from the same state.
    pub(crate) fn twin(&self, method: Method) -> Result<Self> {
        Self::resume(&Scene { method, ..self.scene.clone() }, self.problem.clone(), self.state.clone())
    }

    /// The liquid with `patch` applied, in another domain or the same. It keeps whatever area that leaves.
    fn redrawn(&self, domain: &Domain, patch: Option<Patch>) -> Result<State> {
        let rings = self.state.liquid.rings_through_solid(&self.problem.domain);
        let patches: Vec<Patch> =
            [Patch { rings, operation: Operation::Add }].into_iter().chain(patch).collect();
        let least_area = FEWEST_CELLS * self.resolution.cell().powi(2);
        let liquid = combine(&patches, domain, self.scene.spacing())
            .and_then(|liquid| without_specks(liquid, domain, least_area))
            .map_err(|Tangled| {
                Error::input("drops", "this stroke touches the outline too finely; try it again")
            })?;
        Ok(State { time: self.state.time, steps: self.state.steps, ..State::at_start(liquid, domain) })
    }

    /// Adds or erases the liquid within `radius` of a stroke.
    pub(crate) fn paint(&mut self, from: Vec2, to: Vec2, radius: f64, operation: Operation) -> Result<()> {
        let is_sound = (to - from).length() < LONGEST_STROKE && radius > 0.0 && radius < WIDTH;
        if !is_sound {
            return Ok(());
        }
        let domain = &self.problem.domain;
        let copy = domain.copy_holding(from);
        // The front half of a circle round one end, and the back half round the other.
        let mut outline = polyline::circle(Vec2::ZERO, radius);
        for offset in &mut outline {
            *offset += if offset.dot(to - from) > 0.0 { to - copy } else { from - copy };
        }
        self.state = self.redrawn(domain, Some(Patch { rings: vec![outline], operation }))?;
        self.memory = Memory::default();
        Ok(())
    }

    /// Makes the floor follow a stroke.
    pub(crate) fn sculpt(&mut self, from: Vec2, to: Vec2) -> Result<()> {
        let [from, to] =
            [from, to].map(|end| Vec2::new(end.x, end.y.clamp(LOWEST_DRAWN_FLOOR, HIGHEST_DRAWN_FLOOR)));
        let points = floor_along(&self.problem.domain, from, to).into_iter().map(rounded).collect();
        let scene = Scene { substrate: Some(Substrate::Points { points }), ..self.scene.clone() };
        let problem = Arc::new(scene.problem()?);
        let state = self.redrawn(&problem.domain, None)?;
        *self = Self::resume(&scene, problem, state)?;
        Ok(())
    }

    /// The scene that starts from the liquid as it is now.
    pub(crate) fn drawn_scene(&self) -> Scene {
        let domain = &self.problem.domain;
        let rings = self.state.liquid.rings_through_solid(domain);
        // A hole comes after the ring round it, and before any island in it.
        let rings = sorted_by(&rings, |ring| -signed_area(ring).abs());
        let with_drops = |drops| Scene { drops, ..self.scene.clone() };
        let survives_rounding = |region: &Region| with_drops(vec![region.clone()]).liquid(domain).is_ok();
        with_drops(rings.iter().map(|ring| region_of(ring)).filter(survives_rounding).collect())
    }
}

fn without_specks(liquid: Shape, domain: &Domain, least_area: f64) -> std::result::Result<Shape, Tangled> {
    let main_fluid = liquid.main_fluid(domain);
    let mut curves = liquid.into_curves();
    curves.retain(|curve| !curve.is_speck(domain, least_area));
    Shape::new(curves, domain, main_fluid)
}

/// The domain's floor with a stroke in place of what lay under it. With no floor, a level one is made.
fn floor_along(domain: &Domain, from: Vec2, to: Vec2) -> Vec<Vec2> {
    let [left, right] = if from.x <= to.x { [from, to] } else { [to, from] };
    let level = [Vec2::new(0.0, from.y), Vec2::new(WIDTH, from.y)];
    let old = domain.floor().map_or(&level[..], Profile::points);
    let [before, after] = [left.x - BESIDE_STROKE, right.x + BESIDE_STROKE]
        .map(|x| Vec2::new(x, domain.floor().map_or(from.y, |floor| floor.height_at(x))));

    let mut points = polyline::simplify(old, DRAWING_TOLERANCE);
    points.retain(|&point| domain.wrap(point - before).x > after.x - before.x);
    points.extend([before, left, right, after].map(|point| domain.wrap(point)));
    sorted_by(&points, |point| point.x)
}

fn region_of(ring: &[Vec2]) -> Region {
    let mut points: Vec<[f64; 2]> =
        polyline::simplify(ring, DRAWING_TOLERANCE).into_iter().map(rounded).collect();
    points.dedup();
    if signed_area(ring) > 0.0 { Region::Polygon(points) } else { Region::Hole(points) }
}
