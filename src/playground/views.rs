//! What the page's overlays and plots show, ready to draw.

use std::f64::consts::{FRAC_PI_2, TAU};

use serde::Serialize;

use crate::error::Result;
use crate::geometry::{Curve, Field, Grid, Side, Tracer, Vec2, polyline};
use crate::physics::{Ring, Site, contact};
use crate::scene::Scene;
use crate::simulation::Simulation;

/// All that stays the same while a scene runs.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object, missing_as_null))]
pub struct Setting {
    pub scene: Scene,
    pub dt: f64,
    /// The solid's surface, as x, y and the cosine of the contact angle there.
    pub floor: Vec<[f64; 3]>,
    /// The left and right contact angles in the middle of a level floor, in degrees.
    pub angles: Option<[f64; 2]>,
    pub wettability: f64,
    pub anisotropy: f64,
    /// σ(θ)·n, and the Wulff shape.
    pub tension: [Vec<[f64; 2]>; 2],
    /// Each ring of the kernel, as x and y in cells and its share of the mass per radian.
    pub kernel: Vec<Vec<[f64; 3]>>,
}

/// The directions, as angles, in which the wet wall and the measured and predicted interfaces leave a contact point.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    pub wall: f64,
    pub measured: f64,
    pub predicted: f64,
}

impl Simulation {
    pub(crate) fn setting(&self) -> Result<Setting> {
        let (vl, substrate) = (&self.model.vl, self.model.substrate.as_ref());
        let floor = substrate.map(|substrate| {
            let points =
                polyline::densify(&polyline::simplify(substrate.solid().floor.points(), 1e-5), 0.004);
            let with_cosine = |point: Vec2| {
                let site = substrate.site_at_x(Side::Floor, point.x);
                [point.x, point.y, (-site.wetting_cost / vl.at(site.normal).tension).clamp(-1.0, 1.0)]
            };
            points.into_iter().map(with_cosine).collect()
        });
        let level = substrate.map(|substrate| Site {
            normal: FRAC_PI_2,
            wetting_cost: substrate.wetting_cost(0.5, FRAC_PI_2),
            point: Vec2::default(),
        });
        let polar = (0..360)
            .map(|degree| f64::from(degree).to_radians())
            .map(|theta| (Vec2::from_angle(theta) * vl.at(theta).tension).into());
        let rings = self.scheme.kernel(&self.model);
        let mass: f64 = rings.iter().map(Ring::mass).sum();
        let weights = |ring: &Ring| {
            ring.arcs
                .iter()
                .map(|arc| [arc.start.x, arc.start.y, arc.mass / mass * ring.arcs.len() as f64 / TAU])
                .collect()
        };
        Ok(Setting {
            scene: self.scene.clone(),
            dt: self.dt(),
            floor: floor.unwrap_or_default(),
            angles: level
                .map(|site| [-1.0, 1.0].map(|turn| contact::predicted_angle(vl, site, turn).to_degrees())),
            wettability: self.scene.wettability()?,
            anisotropy: self.scene.anisotropy()?,
            tension: [polar.collect(), self.wulff_shape()],
            kernel: rings.iter().map(weights).collect(),
        })
    }

    /// One for each contact point, in the order of the measurements.
    pub(crate) fn marks(&self) -> Vec<Mark> {
        let Some(substrate) = &self.model.substrate else { return Vec::new() };
        let pairs = self.contacts().into_iter().zip(self.measurements().contacts);
        let marks = pairs.map(|(point, measured)| {
            let normal = substrate.site_at_x(point.side, point.point.x).normal;
            let heading = |degrees: f64| normal + point.turn * (FRAC_PI_2 - degrees.to_radians());
            Mark {
                wall: heading(0.0),
                measured: heading(measured.angle),
                predicted: heading(measured.predicted),
            }
        });
        marks.collect()
    }

    /// Contours of the signed distance to the interface, 1/80 apart.
    pub(crate) fn level_sets(&self) -> Vec<Curve> {
        let (solid, liquid) = (self.model.solid(), &self.state.liquid);
        let grid = Grid { size: 160, pad: if solid.is_some() { 4 } else { 0 } };
        let (mut field, mut tracer, mut curves) = (Field::new(grid), Tracer::new(grid), Vec::new());
        field.rebuild(
            &liquid.segments().map(crate::geometry::Stroke::measured).collect::<Vec<_>>(),
            None,
            10.0,
            |_| false,
        );
        // Both sides of the interface at once, so the sign is of no account.
        for level in [2.0, 4.0, 6.0, 8.0] {
            tracer.scan(&mut |node| level - field.at(node).abs(), solid);
            curves.extend(tracer.finish());
        }
        curves
    }
}
