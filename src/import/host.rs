//! The scene that a table goes into.

use super::assumption::Assumptions;
use super::options::refusal;
use super::unit::Unit;
use crate::error::Result;
use crate::geometry::polyline::segments;
use crate::geometry::{Axis, Extent, Sides, Vec2, WIDTH};
use crate::scene::{Method, Rectangle, Scene};
use crate::simulation::Simulation;

/// A domain's least height and its greatest, in widths.
pub const SHAPES: Extent = Extent { least: 1e-3, greatest: 10.0 };

/// Lengths are in its own unit.
pub struct Host<'a> {
    pub scene: &'a Scene,
    pub unit: Unit,
    pub size: Vec2,
    pub sides: Sides,
    /// Empty if it has no substrate.
    floor: Vec<Vec2>,
    /// The greatest x of its liquid.
    pub reach: f64,
}

impl<'a> Host<'a> {
    pub fn new(scene: &'a Scene) -> Result<Self> {
        let in_host = |error| refusal("into", format!("{error}"));
        let problem = scene.problem().map_err(in_host)?;
        let (domain, width) = (&problem.domain, problem.scale.width);
        let liquid = scene.liquid(domain).map_err(in_host)?;
        let floor = domain.floor().map_or(&[][..], |floor| floor.points());
        Ok(Self {
            scene,
            unit: Unit::named(&scene.units.length).unwrap_or(Unit::Plain),
            size: domain.size() * width,
            sides: domain.sides(),
            floor: floor.iter().map(|&point| point * width).collect(),
            reach: Extent::along(Axis::Horizontal, &liquid.rings().concat()).greatest.min(WIDTH) * width,
        })
    }

    /// `None` if it has no substrate.
    pub fn floor_heights(&self) -> Option<Extent> {
        (!self.floor.is_empty()).then(|| Extent::along(Axis::Vertical, &self.floor))
    }

    /// Its mean height between two values of x. Zero if there is none.
    pub fn mean_floor(&self, span: Extent) -> f64 {
        mean_height(&self.floor, span)
    }
}

/// Of a broken line that runs from left to right.
pub fn mean_height(points: &[Vec2], span: Extent) -> f64 {
    let mut area = 0.0;
    for [a, b] in segments(points) {
        let (left, right) = (a.x.max(span.least), b.x.min(span.greatest));
        if left < right {
            area += (right - left) * a.lerp(b, (0.5 * (left + right) - a.x) / (b.x - a.x)).y;
        }
    }
    area / span.length()
}

/// The unit of a new scene: the table's, if that is a usual one and gives numbers of a handy size.
pub fn handy_unit(unit: Unit, width: f64) -> Unit {
    const HANDY: Extent = Extent { least: 0.1, greatest: 1e5 };
    let usual = ["m", "mm", "µm", "nm"].map(|symbol| Unit::named(symbol).unwrap_or(unit));
    if !unit.is_length() || (usual.contains(&unit) && HANDY.contains(width)) {
        return unit;
    }
    usual.into_iter().find(|&other| width * unit.in_terms_of(other) >= 1.0).unwrap_or(usual[3])
}

/// An empty scene, with a flat floor. What is measured has detail finer than a grid, so it gets `front`.
pub fn blank_scene(unit: Unit) -> Result<Scene> {
    let mut scene = Scene::parse(r#"{"substrate": 0, "drops": [], "method": "front"}"#)?;
    scene.units.length = unit.symbol().into();
    Ok(scene)
}

pub fn set_domain(scene: &mut Scene, size: Vec2, sides: Sides, assumptions: &mut Assumptions) {
    scene.domain = Some(Rectangle { width: size.x.into(), height: size.y.into(), sides });
    let (value, text) = match sides {
        Sides::Mirror => ("mirror", "mirrors"),
        Sides::Periodic => ("periodic", "periodic"),
        Sides::Axis => ("axis", "an axis and a mirror"),
    };
    assumptions.add("sides", value, format_args!("the sides are {text}"));
}

/// Gives the scene `front` if `median` does not suit it, and refuses one that would not run.
pub fn checked(mut scene: Scene) -> Result<Scene> {
    if scene.method == Method::Median {
        scene.method = scene.suitable_method();
    }
    Simulation::new(&scene)?;
    Ok(scene)
}
