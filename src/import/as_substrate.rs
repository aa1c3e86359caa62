//! A scene with a profile for its substrate.

use std::f64::consts::PI;

use super::assumption::Assumptions;
use super::host::{Host, SHAPES, blank_scene, checked, handy_unit, mean_height, set_domain};
use super::options::{Options, Size, refusal};
use super::profile::profile;
use super::rounding::rounded_up;
use super::thin::Thinned;
use super::trace::Trace;
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::{Axis, Extent, Sides, Vec2};
use crate::message::brief;
use crate::scene::{Cap, Region, Scene, Substrate};

/// Of the profile's length. At 90°, that leaves the drop room to spread to 10°.
const DROP_WIDTH: f64 = 0.25;
/// Above the profile, in widths of the drop. It is nearly twice the drop's height at 180°.
const HEADROOM: f64 = 1.3;

pub fn scene(
    trace: Trace,
    host: Option<&Host>,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Scene> {
    let fitted_host = host.filter(|_| options.size == Some(Size::Fit));
    let sides = options.sides.or(fitted_host.map(|host| host.sides)).unwrap_or(Sides::Mirror);
    if sides != Sides::Axis && host.is_some_and(|host| host.sides == Sides::Axis) {
        let text = format_args!("the scene loses its axis, so its drops become ridges; `axis` would keep it");
        assumptions.add("sides", "", text);
    }
    let unit = trace.unit;
    let floor = Floor { profile: profile(trace, sides, options, assumptions)?, unit, sides };
    let size = floor.size();
    if size.y + HEADROOM * DROP_WIDTH * size.x > 0.9 * SHAPES.greatest * size.x {
        let (length, relief) = (unit.times(size.x), unit.times(size.y));
        return Err(refusal(
            "y-unit",
            format!("the heights span {relief} over only {length}; check both units"),
        ));
    }
    match (fitted_host, host) {
        (Some(host), _) => floor.fitted_into(host, assumptions),
        (None, Some(host)) => floor.in_place_of_domain(host, options, assumptions),
        (None, None) if options.size == Some(Size::Fit) => {
            tell_fitted(1.0 / size.x, assumptions);
            floor.under_cap(blank_scene(Unit::Plain)?, Unit::Plain.times(1.0 / size.x), options, assumptions)
        }
        (None, None) => {
            let unit = handy_unit(unit, size.x);
            floor.tell_size(unit, assumptions);
            floor.under_cap(blank_scene(unit)?, floor.one_in(unit), options, assumptions)
        }
    }
}

fn tell_fitted(scale: f64, assumptions: &mut Assumptions) {
    let text = format_args!("its length and heights are multiplied by {}, to fit the scene", brief(scale));
    assumptions.add("size", "fit", text);
}

struct Floor {
    profile: Thinned,
    unit: Unit,
    sides: Sides,
}

impl Floor {
    fn size(&self) -> Vec2 {
        let [x, y] = [Axis::Horizontal, Axis::Vertical].map(|axis| self.profile.extent(axis).length());
        Vec2::new(x, y)
    }

    fn one_in(&self, unit: Unit) -> Measure {
        unit.times(self.unit.in_terms_of(unit))
    }

    fn tell_size(&self, unit: Unit, assumptions: &mut Assumptions) {
        let size = self.size() * self.unit.in_terms_of(unit);
        let (length, relief) = (unit.times(size.x), unit.times(size.y));
        assumptions.add(
            "size",
            "true",
            format_args!("it keeps its true size, {length} long and {relief} high"),
        );
    }

    /// Makes it the substrate, with its mean at `level` unless it would dip below zero. Gives its far corner.
    fn lay(&self, scene: &mut Scene, scale: f64, level: f64) -> Vec2 {
        let mean = mean_height(&self.profile.points, self.profile.extent(Axis::Horizontal));
        let points = self.profile.placed(scale, Vec2::new(0.0, (level - scale * mean).max(0.0)));
        let [right, top] = [0, 1].map(|axis| Extent::of(points.iter().map(|point| point[axis])).greatest);
        scene.substrate = Some(Substrate::Points { points });
        Vec2::new(right, top)
    }

    /// `one` is what the profile's 1 becomes in the scene.
    fn under_cap(
        &self,
        mut scene: Scene,
        one: Measure,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<Scene> {
        let (corner, unit) = (self.lay(&mut scene, one.size, 0.0), one.unit);
        let width = options.drop_width.map_or(DROP_WIDTH * corner.x, |width| width.in_terms_of(unit));
        if !(SHAPES.least * corner.x..corner.x).contains(&width) {
            let message = format!(
                "it must be from a thousandth of the profile's length, {}, up to that",
                unit.times(corner.x)
            );
            return Err(refusal("drop-width", message));
        }
        let height = rounded_up(corner.y + HEADROOM * width.max(0.1 * corner.y));
        set_domain(
            &mut scene,
            Vec2::new(corner.x, height.min(SHAPES.greatest * corner.x)),
            self.sides,
            assumptions,
        );
        let (x, size, place) = match self.sides {
            Sides::Axis => (0.0, PI * width.powi(3) / 12.0, "on the axis"),
            _ => (0.5 * corner.x, PI * width * width / 8.0, "in the middle"),
        };
        scene.drops = vec![Region::Cap(Cap { x: Some(x.into()), size: rounded_up(size).into() })];
        let width = unit.times(width);
        let text = format_args!("a drop sits {place}, about {width} wide at an angle of 90°");
        assumptions.add("drop-width", &width.as_value(), text);
        checked(scene)
    }

    /// At its true size. The host's drops and solids stay if they still have a place.
    fn in_place_of_domain(
        &self,
        host: &Host,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<Scene> {
        /// Without units, a scene this much shorter than the profile is taken to be on another scale.
        const LARGEST_GROWTH: f64 = 10.0;
        let mut scene = host.scene.clone();
        let is_convertible = host.unit.is_length() && self.unit.is_length();
        let length = self.size().x * self.unit.in_terms_of(host.unit);
        let has_place = host.reach <= length && (is_convertible || length <= LARGEST_GROWTH * host.size.x);
        let mut unit = host.unit;
        if !is_convertible && self.unit != Unit::Plain {
            unit = if has_place { self.unit } else { handy_unit(self.unit, length) };
            scene.units.length = unit.symbol().into();
        }
        self.tell_size(unit, assumptions);

        if has_place && options.drop_width.is_none() {
            let mut kept = scene.clone();
            let level = host.mean_floor(Extent { least: 0.0, greatest: host.size.x });
            let corner = self.lay(&mut kept, self.unit.in_terms_of(unit), level);
            let height = host.size.y + rounded_up(corner.y - level).max(0.0);
            let height = height.clamp(SHAPES.least * corner.x, SHAPES.greatest * corner.x);
            let mut said = Assumptions::default();
            set_domain(&mut kept, Vec2::new(corner.x, height), self.sides, &mut said);
            if let Ok(kept) = checked(kept) {
                assumptions.0.append(&mut said.0);
                assumptions.add(
                    "drop-width",
                    "",
                    format_args!("the scene's drops and solids stay where they are"),
                );
                return Ok(kept);
            }
        }
        let text =
            format_args!("the scene's drops, solids, step and end are left out; `fit` would keep them");
        assumptions.add("size", "true", text);
        (scene.solids, scene.size, scene.dt, scene.end) = (Vec::new(), None, None, None);
        self.under_cap(scene, self.one_in(unit), options, assumptions)
    }

    /// Scaled to the host's width, so that nothing else need change.
    fn fitted_into(&self, host: &Host, assumptions: &mut Assumptions) -> Result<Scene> {
        let mut scene = host.scene.clone();
        let scale = host.size.x / self.size().x;
        self.lay(&mut scene, scale, host.mean_floor(Extent { least: 0.0, greatest: host.size.x }));
        if let Some(Substrate::Points { points }) = &mut scene.substrate {
            // Rounding may have taken the last point past the width.
            points.iter_mut().for_each(|point| point[0] = point[0].min(host.size.x));
        }
        tell_fitted(scale, assumptions);
        if self.sides != host.sides {
            set_domain(&mut scene, host.size, self.sides, assumptions);
        }
        checked(scene)
    }
}
