//! One drop on a plain plate, in millimetres. The page keeps its domain and its step fitted to it.

use std::f64::consts::PI;

use serde::Serialize;

use super::liquid::{KnownUnits, LEAST_ADVANCING};
use super::sliders::{Level, to_five_digits};
use crate::error::Result;
use crate::geometry::Sides;
use crate::message::to_digits;
use crate::physics::Problem;
use crate::scene::{Cap, Preset, Rectangle, Region, Scene, Substrate};
use crate::simulation::Simulation;

/// In µL or mm². Beyond the greatest, a puddle that wets well is too thin for its width to be seen.
const LEAST_AMOUNT: f64 = 1e-3;
const GREATEST_VOLUME: f64 = 2000.0;
const GREATEST_SECTION: f64 = 100.0;
/// The domain's width, in half-widths of the drop. A ridge needs room to lean and to draw out as it slides.
const ROOM_IF_ROUND: f64 = 2.2;
const ROOM_IF_RIDGE: f64 = 6.0;
/// The step, in the drop's size squared over its tension. The drop then comes to rest in a few seconds.
const STEP: f64 = 0.005;
/// A volume that changes is looked at this often. With no end, the looks are a few steps apart.
const LOOKS: u32 = 200;
const STEPS_BETWEEN_LOOKS: f64 = 10.0;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Plate {
    /// At the start, in µL or for a ridge in mm².
    pub amount: f64,
    /// The greatest section of a ridge that holds at any tilt, in mm².
    pub greatest_held: f64,
}

/// Rough sizes of a drop at rest, in mm. A small one is a circular cap, and a large one a flat puddle.
struct Outline {
    angle: f64,
    puddle_depth: f64,
}

impl Outline {
    fn at(degrees: f64, problem: &Problem) -> Self {
        let angle = degrees.clamp(LEAST_ADVANCING, 180.0).to_radians();
        let capillary_length = problem.scale.length(problem.capillary_length());
        Self { angle, puddle_depth: 2.0 * capillary_length * (0.5 * angle).sin() }
    }

    /// That of a cap of unit radius.
    fn unit_amount(&self, is_round: bool) -> f64 {
        let (sine, cosine) = self.angle.sin_cos();
        if is_round { PI / 3.0 * (1.0 - cosine).powi(2) * (2.0 + cosine) } else { self.angle - sine * cosine }
    }

    fn cap_radius(&self, amount: f64, is_round: bool) -> f64 {
        size_of(amount / self.unit_amount(is_round), is_round)
    }

    fn puddle_radius(&self, amount: f64, is_round: bool) -> f64 {
        let footprint = amount / self.puddle_depth;
        if is_round { (footprint / PI).sqrt() } else { 0.5 * footprint }
    }

    fn half_width(&self, amount: f64, is_round: bool) -> f64 {
        let of_cap = self.cap_radius(amount, is_round) * self.angle.min(0.5 * PI).sin();
        of_cap.max(self.puddle_radius(amount, is_round))
    }

    fn section_of(&self, volume: f64) -> f64 {
        let of_cap = self.unit_amount(false) * self.cap_radius(volume, true).powi(2);
        of_cap.min(2.0 * self.puddle_radius(volume, true) * self.puddle_depth)
    }

    /// The inverse of `section_of`.
    fn volume_with(&self, section: f64) -> f64 {
        let of_cap = self.unit_amount(true) * self.cap_radius(section, false).powi(3);
        of_cap.max(0.5 * PI * self.puddle_radius(section, false) * section)
    }
}

fn size_of(amount: f64, is_round: bool) -> f64 {
    if is_round { amount.cbrt() } else { amount.sqrt() }
}

impl Scene {
    fn set_one_cap(&mut self, amount: f64, is_round: bool) {
        let greatest = if is_round { GREATEST_VOLUME } else { GREATEST_SECTION };
        self.drops = vec![Region::Cap(Cap { x: None, size: amount.clamp(LEAST_AMOUNT, greatest).into() })];
        self.size = None;
    }

    /// `None` unless the scene, which poses `problem`, is a drop on a plate.
    fn amount_on_plate(&self, problem: &Problem) -> Option<f64> {
        let [Region::Cap(cap)] = &self.drops[..] else { return None };
        let is_plate = KnownUnits::of(&self.units)?.metres == 1e-3
            && self.gravity.is_some()
            && self.solids.is_empty()
            && problem.domain.floor()?.is_flat()
            && problem.walls.patterned_field().is_none();
        self.size.as_ref().unwrap_or(&cap.size).as_number().filter(|_| is_plate)
    }

    /// With a domain that holds the drop at its largest, and with a step that suits it unless times matter.
    pub(super) fn fitted_if_plate(mut self) -> Result<Self> {
        let problem = self.problem()?;
        let Some(amount) = self.amount_on_plate(&problem) else { return Ok(self) };
        let (is_round, level) = (problem.domain.is_round(), Level::of(&problem));
        let largest = amount * self.greatest_dose(&problem);
        // A ridge that slides has a tail at its receding angle.
        let degrees = if is_round { level.advancing } else { 0.5 * (level.advancing + level.receding) };
        let room = if is_round { ROOM_IF_ROUND } else { ROOM_IF_RIDGE };
        let half_width = Outline::at(degrees, &problem).half_width(largest, is_round);
        let width = room * half_width;
        // A drop that hangs is longer than its size.
        let height = (1.8 * size_of(largest, is_round)).max(0.5 * width);
        let [width, height] = [width, height].map(|length| to_digits(length, 2).into());
        self.domain = Some(Rectangle { width, height, sides: problem.domain.sides() });
        self.substrate = Some(Substrate::Formula("0".into()));
        self.set_one_cap(amount, is_round);
        let is_tilting = problem.weight.as_ref().is_some_and(|weight| weight.tilt.varies());
        if problem.dose.is_none() && !is_tilting {
            // A flat drop is slower than a round one of its size.
            let size = size_of(amount, is_round);
            let step = STEP * size * size.max(half_width) / problem.vl.mean_tension();
            (self.dt, self.end) = (Some(to_digits(step, 2)), None);
        }
        // That preset's title names its volume and its liquid.
        if self.title == first_plate()?.title {
            self.title = "A drop on a plate".into();
        }
        Ok(self)
    }

    /// A drop on a plate that would now spread to the domain's side is given a larger one.
    pub(crate) fn with_room_to_spread(self) -> Result<Self> {
        let problem = self.problem()?;
        let Some(amount) = self.amount_on_plate(&problem) else { return Ok(self) };
        let is_round = problem.domain.is_round();
        let outline = Outline::at(Level::of(&problem).advancing, &problem);
        let half_width = outline.half_width(amount * self.greatest_dose(&problem), is_round);
        let room = problem.scale.width * if is_round { 1.0 } else { 0.5 };
        if 1.25 * half_width < room { Ok(self) } else { self.fitted_if_plate() }
    }

    fn greatest_dose(&self, problem: &Problem) -> f64 {
        let Some(dose) = &problem.dose else { return 1.0 };
        let without_end = STEPS_BETWEEN_LOOKS * self.dt.unwrap_or(0.0);
        let interval = self.end.map_or(without_end, |end| end / f64::from(LOOKS));
        (0..=LOOKS).map(|look| dose.at(interval * f64::from(look))).fold(1.0, f64::max)
    }
}

fn first_plate() -> Result<Scene> {
    Preset::named("water-drop")?.scene()
}

impl Simulation {
    pub(super) fn plate(&self) -> Option<Plate> {
        let problem = &self.problem;
        let friction = 2.0 * problem.walls.level_site().hysteresis;
        Some(Plate {
            amount: self.scene.amount_on_plate(problem)?,
            greatest_held: problem.scale.area(friction / problem.weight.as_ref()?.per_amount.abs()),
        })
    }

    /// 5 µL at this scene's angles. The liquid is a tension in mN/m and a density; without one, it is water.
    pub(super) fn onto_plate(&self, liquid: Option<(f64, f64)>) -> Result<Scene> {
        let Level { advancing, receding, .. } = Level::of(&self.problem);
        let [advancing, receding] = [advancing, receding].map(|degrees| degrees.round().max(LEAST_ADVANCING));
        let mut scene = first_plate()?.with_angles(advancing, receding);
        if let Some((tension, density)) = liquid {
            scene.set_substance(tension, density);
        }
        Ok(scene)
    }

    pub(super) fn with_amount(&self, amount: f64) -> Scene {
        let mut scene = self.scene.clone();
        if self.plate().is_some() {
            scene.set_one_cap(to_five_digits(amount), self.problem.domain.is_round());
        }
        scene
    }

    /// The section stays about as it is.
    pub(super) fn with_shape(&self, is_round: bool) -> Scene {
        let mut scene = self.scene.clone();
        let Some(Plate { amount, .. }) = self.plate().filter(|_| is_round != self.problem.domain.is_round())
        else {
            return scene;
        };
        let outline = Outline::at(Level::of(&self.problem).advancing, &self.problem);
        let amount = if is_round { outline.volume_with(amount) } else { outline.section_of(amount) };
        // A volume has a digit fewer, so that 5 µL comes back from a ridge as 5 µL.
        scene.set_one_cap(to_digits(amount, if is_round { 3 } else { 4 }), is_round);
        scene.domain.get_or_insert_default().sides = if is_round { Sides::Axis } else { Sides::Periodic };
        if let Some(gravity) = scene.gravity.as_mut().filter(|own| is_round && own.tilt != 180.0.into()) {
            gravity.tilt = 0.0.into();
        }
        scene
    }
}
