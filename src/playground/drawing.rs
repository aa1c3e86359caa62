//! The pointer's strokes: liquid, floor and solids, and how what is drawn is written into a scene.

use std::sync::Arc;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

use crate::error::Result;
use crate::geometry::polyline::{self, signed_area};
use crate::geometry::{Axis, Domain, Operation, Patch, Vec2, WIDTH, sorted_by};
use crate::physics::{Motion, Problem};
use crate::scene::{Quantity, Region, Scene, Solid, Substrate};
use crate::scheme::Memory;
use crate::simulation::Simulation;

/// Drawings are kept to this many decimals of the domain's size, or one more, which keeps their links short.
const DECIMALS: i32 = 3;
/// A little more than that rounding, as a share of the domain.
const DRAWING_TOLERANCE: f64 = 6e-4;
/// No pointer moves this far between two events, as a share of the domain's longer side.
const LONGEST_STROKE: f64 = 3.0;
/// A drawn floor stays between these shares of the domain's height.
const LOWEST_DRAWN_FLOOR: f64 = 0.02;
const HIGHEST_DRAWN_FLOOR: f64 = 0.9;
/// The old floor is kept up to this far from a stroke.
const BESIDE_STROKE: f64 = 0.004;

/// A straight piece of a stroke, in widths of the domain. It may lie in any of the domain's images.
#[derive(Clone, Copy, Debug)]
pub struct Brushstroke {
    pub from: Vec2,
    pub to: Vec2,
    /// In x and in y, which differ where the view is stretched.
    pub radii: Vec2,
}

impl Brushstroke {
    /// What it covers. `None` if no pointer could have made it.
    fn outline(self, domain: &Domain) -> Option<Vec<Vec2>> {
        let Self { from, to, radii } = self;
        let is_short = (to - from).length() < LONGEST_STROKE * domain.size().y.max(WIDTH);
        if !(is_short && [radii.x, radii.y].iter().all(|&radius| radius > 0.0 && radius < WIDTH)) {
            return None;
        }
        let [from, to] = in_domain([from, to], domain);
        let heading = Vec2::new((to - from).x / radii.x, (to - from).y / radii.y);
        // The front half of a circle round one end, and the back half round the other.
        let around = polyline::circle(Vec2::ZERO, radii.x).into_iter().map(|offset| {
            let end = if offset.dot(heading) > 0.0 { to } else { from };
            end + Vec2::new(offset.x, offset.y * radii.y / radii.x)
        });
        Some(around.collect())
    }
}

/// The image of a segment that starts in the domain itself.
pub(super) fn in_domain(ends: [Vec2; 2], domain: &Domain) -> [Vec2; 2] {
    let copy = domain.copy_holding(ends[0]);
    let reflections = if domain.has_mirrors() { (ends[0].x / WIDTH).floor() } else { 0.0 };
    ends.map(|end| {
        let x = end.x - copy.x - reflections * WIDTH;
        Vec2::new(if reflections % 2.0 == 0.0 { x } else { WIDTH - x }, end.y - copy.y)
    })
}

/// Turns the solver's points into few and short numbers of the scene.
struct Pen<'a>(&'a Problem);

impl Pen<'_> {
    /// The length that precision along an axis is a share of.
    fn size_along(&self, axis: Axis) -> f64 {
        // A film's rims and valleys are no wider than they are tall, however long it is.
        let axis = if self.0.motion == Motion::Diffusion { Axis::Vertical } else { axis };
        self.0.domain.size().get_coord(axis).min(WIDTH)
    }

    fn rounded(&self, point: Vec2) -> [f64; 2] {
        let Problem { domain, scale, .. } = self.0;
        [Axis::Horizontal, Axis::Vertical].map(|axis| {
            let value = point.get_coord(axis);
            // What is cut at the far seam must stay on it, whatever the domain's size.
            if value == domain.size().get_coord(axis) {
                return scale.length(value);
            }
            let exponent = (scale.length(self.size_along(axis)).log10() + 1e-9).floor() as i32 - DECIMALS;
            let steps = (scale.length(value) / 10_f64.powi(exponent)).round();
            // By way of text, which gives the number that a person would have typed. Adding zero turns −0 into 0.
            format!("{steps}e{exponent}").parse().unwrap_or(0.0) + 0.0
        })
    }

    fn simplified(&self, points: &[Vec2]) -> Vec<Vec2> {
        let [width, height] = [Axis::Horizontal, Axis::Vertical].map(|axis| self.size_along(axis));
        let stretched: Vec<Vec2> =
            points.iter().map(|point| Vec2::new(point.x / width, point.y / height)).collect();
        let kept = polyline::simplify(&stretched, DRAWING_TOLERANCE);
        // The points themselves, as stretching and back would move one off a seam.
        let mut pairs = points.iter().zip(&stretched);
        kept.iter()
            .filter_map(|own| pairs.find(|(_, other)| own == *other))
            .map(|(&point, _)| point)
            .collect()
    }

    fn traced(&self, points: &[Vec2]) -> Vec<[f64; 2]> {
        let mut traced: Vec<[f64; 2]> =
            self.simplified(points).into_iter().map(|own| self.rounded(own)).collect();
        traced.dedup();
        traced
    }

    /// One polygon that winds round all that any of `rings` does. It goes to each part and hole, and back the same way.
    fn traced_union(&self, rings: &[Vec<Vec2>]) -> Vec<[f64; 2]> {
        let given: Vec<Vec<[f64; 2]>> = rings.iter().map(|ring| polyline::to_pairs(ring)).collect();
        let mut polygon: Vec<[f64; 2]> = Vec::new();
        for ring in given.simplify_shape_as::<i64>(FillRule::NonZero).concat() {
            let closed: Vec<[f64; 2]> = ring.iter().chain(ring.first()).copied().collect();
            let traced = self.traced(&polyline::from_pairs(&closed));
            if traced.len() > 3 {
                polygon.extend(traced);
                polygon.push(polygon[0]);
            }
        }
        polygon.dedup();
        polygon.pop();
        polygon
    }
}

impl Simulation {
    /// Adds or erases the liquid under a stroke.
    pub(crate) fn paint(&mut self, stroke: Brushstroke, operation: Operation) -> Result<()> {
        let domain = &self.problem.domain;
        let Some(outline) = stroke.outline(domain) else { return Ok(()) };
        self.state = self.redrawn(domain, Some(Patch { rings: vec![outline], operation }))?;
        self.memory = Memory::default();
        Ok(())
    }

    /// Adds a stroke to the solids, or erases it from them. If it `continues` one, the two make one entry.
    pub(crate) fn build(&mut self, stroke: Brushstroke, operation: Operation, continues: bool) -> Result<()> {
        let Some(outline) = stroke.outline(&self.problem.domain) else { return Ok(()) };
        let mut scene = self.scene.clone();
        let mut rings = vec![outline];
        if let Some(last) = scene.solids.last().and_then(|last| self.drawn_ring(last, operation))
            && continues
        {
            rings.push(last);
            scene.solids.pop();
        }
        let vertices = Pen(&self.problem).traced_union(&rings);
        let vertices = vertices.into_iter().map(|point| point.map(Quantity::from)).collect();
        scene.solids.push(match operation {
            Operation::Add => Solid::Polygon(vertices),
            Operation::Erase => Solid::Hole(vertices),
        });
        let mut problem = scene.problem()?;
        if operation == Operation::Erase {
            let bare = Scene { solids: Vec::new(), ..scene.clone() };
            let open = bare.problem()?;
            if problem.domain.fluid_area() > (1.0 - 1e-9) * open.domain.fluid_area() {
                (scene, problem) = (bare, open);
            }
        }
        self.move_to(&scene, problem)
    }

    /// The ring of a solid that a stroke of this kind could have made.
    fn drawn_ring(&self, solid: &Solid, operation: Operation) -> Option<Vec<Vec2>> {
        let ((Solid::Polygon(points), Operation::Add) | (Solid::Hole(points), Operation::Erase)) =
            (solid, operation)
        else {
            return None;
        };
        let plain = points.iter().map(|point| match *point {
            [Quantity::Number(x), Quantity::Number(y)] => Some(self.problem.scale.to_solver([x, y])),
            _ => None,
        });
        plain.collect()
    }

    /// Makes the floor follow a stroke.
    pub(crate) fn sculpt(&mut self, from: Vec2, to: Vec2) -> Result<()> {
        let domain = &self.problem.domain;
        let [lowest, highest] =
            [LOWEST_DRAWN_FLOOR, HIGHEST_DRAWN_FLOOR].map(|share| share * domain.size().y);
        let ends = in_domain([from, to], domain).map(|end| Vec2::new(end.x, end.y.clamp(lowest, highest)));
        let substrate = Some(Substrate::Points { points: self.floor_along(ends) });
        let scene = Scene { substrate, ..self.scene.clone() };
        self.move_to(&scene, scene.problem()?)
    }

    /// The floor with a stroke in place of what lay under it. With no floor, a level one is made.
    fn floor_along(&self, [from, to]: [Vec2; 2]) -> Vec<[f64; 2]> {
        let (pen, Problem { domain, scale, .. }) = (Pen(&self.problem), &*self.problem);
        let [left, right] = if from.x <= to.x { [from, to] } else { [to, from] };
        let [before, after] = [left.x - BESIDE_STROKE, right.x + BESIDE_STROKE]
            .map(|x| Vec2::new(x, domain.floor().map_or(from.y, |floor| floor.height_at(x))));

        let mut points = match (&self.scene.substrate, domain.floor()) {
            // They may have been measured, so they keep all their digits.
            (Some(Substrate::Points { points }), _) => points.clone(),
            (_, Some(floor)) => pen.traced(floor.points()),
            (_, None) => pen.traced(&[Vec2::new(0.0, from.y), Vec2::new(WIDTH, from.y)]),
        };
        if points.first().zip(points.last()).is_some_and(|(first, last)| first[0] > last[0]) {
            points.reverse();
        }
        let under_stroke = 0.0..=after.x - before.x;
        points.retain(|&point| !under_stroke.contains(&domain.wrap(scale.to_solver(point) - before).x));
        for point in [before, left, right, after] {
            let x = domain.wrap(point).x.clamp(0.0, WIDTH);
            let [x, y] = pen.rounded(Vec2::new(x, point.y));
            points.push([x.min(scale.width), y]);
        }
        points.dedup();
        sorted_by(&points, |point| point[0])
    }

    /// Takes on a scene with another solid, and keeps the liquid that it leaves.
    fn move_to(&mut self, scene: &Scene, problem: Problem) -> Result<()> {
        let state = self.redrawn(&problem.domain, None)?;
        *self = Self::resume(scene, Arc::new(problem), state)?;
        Ok(())
    }

    /// The scene that starts from the liquid as it is now, and so has no `size` of its own.
    pub(crate) fn drawn_scene(&self) -> Scene {
        let domain = &self.problem.domain;
        let rings = self.state.liquid.rings_through_solid(domain);
        // A hole comes after the ring round it, and before any island in it.
        let rings = sorted_by(&rings, |ring| -signed_area(ring).abs());
        let regions = rings.iter().map(|ring| {
            let points = Pen(&self.problem).traced(ring);
            if signed_area(ring) > 0.0 { Region::Polygon(points) } else { Region::Hole(points) }
        });
        let with_drops = |drops| Scene { drops, size: None, ..self.scene.clone() };
        let survives_rounding = |region: &Region| with_drops(vec![region.clone()]).liquid(domain).is_ok();
        with_drops(regions.filter(survives_rounding).collect())
    }
}
