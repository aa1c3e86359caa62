//! What the page's overlays and plots show, ready to draw.

use std::f64::consts::TAU;

use serde::Serialize;

use super::drawing::in_domain;
use super::liquid::{KnownUnits, RealLiquid};
use super::scenery::Scenery;
use super::sliders::Level;
use crate::error::Result;
use crate::geometry::{Curve, CurveEnd, Field, Grid, Planar, Stroke, Tracer, Vec2, polyline};
use crate::physics::{Shell, WulffShape, contact};
use crate::scene::{Method, Scene};
use crate::scheme::Lens;
use crate::simulation::Simulation;

/// All that stays the same while a scene runs.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object, missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Setting {
    pub scene: Scene,
    /// If steps adapt, it is only the next one.
    pub dt: f64,
    pub has_adaptive_steps: bool,
    pub scenery: Scenery,
    /// The left and right contact angles in the middle of a level floor, in degrees, as they advance.
    pub angles: Option<[f64; 2]>,
    pub wettability: f64,
    /// The receding angle there. Without hysteresis, it is the wettability.
    pub receding: f64,
    pub liquid: Option<RealLiquid>,
    pub has_real_size: bool,
    /// The scene's unit of pressure in Pa, if its units are known.
    pub pascals: Option<f64>,
    pub anisotropy: f64,
    /// Whether that is in the slider's range of rounded tensions.
    pub is_strong: bool,
    /// The parameters in which the sliders for wettability and anisotropy keep their values.
    pub slider_parameters: Vec<String>,
    /// σ(θ)·n, and the Wulff shape.
    pub tension: [Vec<[f64; 2]>; 2],
    pub facets: Vec<NamedFacet>,
    /// Each shell of the kernel, as x and y in cells and its share of the mass per radian.
    pub kernel: Vec<Vec<[f64; 3]>>,
    pub methods: Vec<MethodChoice>,
}

/// A side of the Wulff shape that has Miller indices.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NamedFacet {
    pub name: String,
    pub ends: Vec<[f64; 2]>,
}

/// What a method offers for the scene on show.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct MethodChoice {
    pub method: Method,
    pub summary: &'static str,
    /// Why it cannot solve this problem, if it cannot.
    pub refusal: Option<String>,
    pub has_lens: bool,
    /// Those fields of a scene that it reads, and some other method does not.
    pub own_fields: Vec<&'static str>,
}

/// The directions, as angles, in which the wet wall and the measured and predicted interfaces leave a contact point.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    /// In widths of the domain.
    pub point: [f64; 2],
    pub wall: f64,
    pub measured: f64,
    pub predicted: f64,
}

impl Simulation {
    pub(crate) fn setting(&self) -> Result<Setting> {
        let has_solid = self.problem.domain.floor().is_some() || self.problem.domain.has_solids();
        Ok(Setting {
            scene: self.scene.clone(),
            dt: self.dt(),
            has_adaptive_steps: self.has_adaptive_steps(),
            scenery: Scenery::of(&self.problem),
            angles: has_solid.then(|| self.angles_on_level_floor()),
            wettability: self.wettability(),
            receding: Level::of(&self.problem).receding,
            liquid: self.real_liquid(),
            has_real_size: self.has_real_size(),
            pascals: KnownUnits::of(&self.scene.units).map(KnownUnits::pascals),
            anisotropy: self.scene.anisotropy()?,
            is_strong: self.scene.is_strong()?,
            slider_parameters: self.scene.slider_parameters(),
            tension: [self.polar_plot_of_tension(), self.wulff_shape()],
            facets: self.named_facets(),
            kernel: weights_per_radian(&self.scheme.kernel(&self.problem)),
            methods: Method::ALL.iter().map(|&method| self.choice_of(method)).collect(),
        })
    }

    fn angles_on_level_floor(&self) -> [f64; 2] {
        let site = self.problem.walls.level_site().advancing();
        [CurveEnd::Finish, CurveEnd::Start]
            .map(|end| contact::predicted_angle(&self.problem.vl, site, end).to_degrees())
    }

    fn polar_plot_of_tension(&self) -> Vec<[f64; 2]> {
        let angles = (0..360).map(|degree| f64::from(degree).to_radians());
        angles.map(|theta| (Vec2::from_angle(theta) * self.problem.vl.at(theta).tension).to_pair()).collect()
    }

    fn named_facets(&self) -> Vec<NamedFacet> {
        let facets = self.problem.vl.sharp_shape().map_or(&[][..], WulffShape::facets);
        let named = facets.iter().filter_map(|facet| {
            Some(NamedFacet { name: facet.name.clone()?, ends: polyline::to_pairs(&facet.ends) })
        });
        named.collect()
    }

    fn choice_of(&self, method: Method) -> MethodChoice {
        let abilities = method.abilities();
        MethodChoice {
            method,
            summary: abilities.summary,
            refusal: method.check_can_solve(&self.problem).err().map(|error| error.message),
            has_lens: abilities.has_lens,
            own_fields: abilities.own_fields.to_vec(),
        }
    }

    /// One for each contact point, in the order of the measurements.
    pub(crate) fn marks(&self) -> Vec<Mark> {
        let mut marks = Vec::new();
        for contact in self.contacts() {
            let (normal, angles) = (self.wet_site(&contact).normal, self.measure_contact(&contact));
            let [wall, measured, predicted] = [0.0, angles.angle, angles.predicted]
                .map(|degrees| contact.end.heading(normal, degrees.to_radians()));
            marks.push(Mark {
                point: self.problem.domain.wrap(contact.point).to_pair(),
                wall,
                measured,
                predicted,
            });
        }
        marks
    }

    pub(crate) fn lens(&mut self, point: Vec2) -> Option<Lens> {
        let [point, _] = in_domain([point, point], &self.problem.domain);
        self.scheme.lens(&self.problem, &self.begin_step(), point)
    }

    /// Contours of the signed distance to the interface, 1/80 apart.
    pub(crate) fn level_sets(&self) -> Vec<Curve> {
        let domain = &self.problem.domain;
        let grid = Grid::over(domain, 160, 4);
        let strokes: Vec<Stroke> = self.state.liquid.segments().map(Stroke::measured).collect();
        let mut field = Field::new(grid);
        // Both sides of the interface are drawn at once, so the sign is of no account.
        field.rebuild(&strokes, domain, 10.0, |_| false);
        let mut tracer = Tracer::new(grid);
        let mut curves = Vec::new();
        for cells in [2.0, 4.0, 6.0, 8.0] {
            curves.extend(tracer.scan(&mut |node| cells - field.at(node).abs(), domain));
        }
        curves
    }
}

fn weights_per_radian(kernel: &[Shell]) -> Vec<Vec<[f64; 3]>> {
    let mass: f64 = kernel.iter().map(Shell::mass).sum();
    let mut shells = Vec::new();
    for shell in kernel {
        let arcs_per_radian = shell.arcs.len() as f64 / TAU;
        shells.push(
            shell
                .arcs
                .iter()
                .map(|arc| [arc.start.x, arc.start.y, arc.mass / mass * arcs_per_radian])
                .collect(),
        );
    }
    shells
}
