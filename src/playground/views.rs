//! What the page's overlays and plots show, ready to draw.

use std::f64::consts::TAU;

use serde::Serialize;

use super::drawing::in_domain;
use super::liquid::{KnownUnits, RealLiquid};
use super::sliders::{Level, Wetting};
use crate::error::Result;
use crate::geometry::{Planar, Vec2, polyline};
use crate::physics::{Shell, WulffShape};
use crate::scene::{Method, Scene};
use crate::scheme::Lens;
use crate::simulation::{Scenery, Simulation};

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
    /// `None` if there is no solid.
    pub wetting: Option<Wetting>,
    /// Young's angle in the middle of a level floor, in degrees. With hysteresis, the advancing one.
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

impl Simulation {
    pub(crate) fn setting(&self) -> Result<Setting> {
        let has_solid = self.problem.domain.floor().is_some() || self.problem.domain.has_solids();
        Ok(Setting {
            scene: self.scene.clone(),
            dt: self.dt(),
            has_adaptive_steps: self.has_adaptive_steps(),
            scenery: Scenery::of(&self.problem),
            wetting: has_solid.then(|| self.wetting()).transpose()?,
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

    pub(crate) fn lens(&mut self, point: Vec2) -> Option<Lens> {
        let [point, _] = in_domain([point, point], &self.problem.domain);
        self.scheme.lens(&self.problem, &self.begin_step(), point)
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
