//! Our variant: a two-phase median filter, with the outline mirrored into the solid.
//!
//! The paper's schemes find the contact angle through a boundary layer, which limits them to order ½.
//! Here the outline is continued into the solid so that it is smooth exactly when it meets the wall
//! at the right angle. The plain vapour–liquid filter then restores that angle by itself.

mod crowding;
mod drift;
mod film;
mod foot;
mod ghost;
mod graft;
mod hoop;
mod kernel;
mod limits;
mod pinning;
mod shift;
mod substep;
mod sunk;
#[cfg(test)]
mod tests;

pub use limits::check_solids;
pub use shift::ShiftHistory;

use std::f64::consts::PI;
use std::ops::Range;

use super::filter::{Balance, Block, Drive, Habits, Next, Reading, Rule, Scratch, Stencil, Substep};
use super::texture::{self, Texture};
use super::watch::Gap;
use super::{Memory, Resolution};
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, Field, Grid, Node, Shape, Stroke, WallContacts};
use crate::physics::Problem;
use crowding::Crowding;
use foot::Foot;
use hoop::Hoop;
use pinning::{Move, texture_in_reach};
use shift::Shift;
use sunk::SunkWalls;

/// In cells. Drops and puddles rest within one.
const ACCURACY_AT_REST: f64 = 2.0;
/// The solid stands for liquid to this many cells beyond the kernel's reach. The tracer reads nodes up to 1.5
/// cells into the solid, and their samples are interpolated from as far again.
const SPARE_DEPTH: f64 = 4.0;

#[derive(Default)]
pub struct Mirrored {
    /// The distance to the outline and its ghosts.
    level_set: Option<Field>,
    ghosts: Vec<Stroke>,
    feet: Vec<Foot>,
    crowding: Crowding,
    are_ghosts_meeting: bool,
    sunk_walls: Option<SunkWalls>,
    /// Whether a wall is rough anywhere, so that a segment of the outline may cut through a tip of the solid.
    has_corners: bool,
    shift: Shift,
    /// At the start of the substep.
    energy: f64,
    /// That of a cell's length of the interface.
    cell_energy: f64,
    /// What tracing may add to it, in cells of interface.
    tracing_noise: f64,
    hoop: Option<Hoop>,
    runs: Vec<Range<usize>>,
    samples: Vec<f32>,
    scratch: Scratch,
}

impl Mirrored {
    pub fn new(problem: &Problem, resolution: Resolution) -> Self {
        Self { has_corners: texture::is_rough_anywhere(problem, resolution.cell()), ..Self::default() }
    }

    /// Whether every wall is known to be, which spares looking at each contact.
    fn is_smooth(&self, problem: &Problem) -> bool {
        !self.has_corners && !problem.domain.has_solids() && problem.walls.patterned_field().is_none()
    }

    fn moves_on(&self, substep: &Substep, wall: &WallContacts) -> Vec<Move> {
        let (problem, cell) = (substep.problem, substep.grid.spacing());
        let reach = (substep.stencil.reach + 1.0) * cell;
        let texture_at = |place| {
            if self.is_smooth(problem) {
                Texture::Smooth
            } else {
                texture_in_reach(problem, place, reach, cell)
            }
        };
        wall.contacts.iter().map(|&contact| Move::of(substep, contact, texture_at(contact.place))).collect()
    }

    fn build_level_set(&mut self, substep: &Substep) {
        let Substep { problem, liquid, .. } = *substep;
        let walls = WallContacts::of(liquid.curves(), &problem.domain);
        let moves: Vec<Vec<Move>> = walls.iter().map(|wall| self.moves_on(substep, wall)).collect();
        let depth = (substep.widest_stencil.reach + SPARE_DEPTH) * substep.grid.spacing();
        let sunk_walls =
            self.sunk_walls.get_or_insert_with(|| SunkWalls::new(&problem.domain, substep.grid, depth));
        self.ghosts = ghost::strokes(substep, &walls, &moves, sunk_walls);
        self.feet = foot::all(substep, &walls, &moves);
        let boundary: Vec<Stroke> =
            liquid.segments().map(Stroke::measured).chain(self.ghosts.clone()).collect();
        let width = substep.stencil.band_width + self.shift.cells.abs();
        let level_set = self.level_set.get_or_insert_with(|| Field::new(substep.grid));
        level_set.rebuild(&boundary, &problem.domain, width, |point| liquid.contains(point));
        self.crowding = Crowding::of(substep, level_set);
        self.are_ghosts_meeting = walls.iter().any(|wall| crowding::are_ghosts_meeting(substep, wall));
    }
}

/// What tracing may add to a curve's length, in cells. A polygon of n edges of one cell is longer than its circle by
/// π²/6n cells, and uneven edges make that up to three times as much. A straight curve gains nothing.
fn tracing_noise(curve: &Curve, cell: f64) -> f64 {
    /// The least drop that a grid holds is this many cells round.
    const FEWEST_EDGES: f64 = 10.0;
    let length = curve.length();
    let roundness = 1.0 - curve.displacement().length() / length;
    0.5 * PI * PI * roundness / (length / cell).max(FEWEST_EDGES)
}

impl Rule for Mirrored {
    fn habits(&self) -> Habits {
        Habits {
            level_sets: 1,
            resolves: Texture::Rough,
            accuracy_at_rest: Some(ACCURACY_AT_REST),
            gets_relief: true,
        }
    }

    fn stencil(&self, problem: &Problem, scale: f64) -> Stencil {
        Stencil::new(&problem.vl, kernel::fitted_shells(&problem.vl, scale), None)
    }

    fn longest_substep(&self, problem: &Problem, liquid: &Shape, resolution: Resolution) -> f64 {
        let longest =
            substep::for_size(problem, liquid).min(substep::for_corners(&problem.vl, liquid, resolution));
        if self.is_smooth(problem) {
            longest
        } else {
            longest.min(substep::for_roughness(problem, liquid, resolution))
        }
    }

    fn prepare(&mut self, substep: &Substep, memory: &mut Memory) {
        let Substep { problem, liquid, bodies, grid, time, .. } = *substep;
        let surface: f64 = liquid.curves().iter().map(|curve| problem.domain.surface_of(&curve.points)).sum();
        self.energy = problem.energy(liquid, bodies, time);
        self.cell_energy = grid.spacing() * problem.vl.mean_tension() * (surface / liquid.perimeter());
        self.tracing_noise = liquid.curves().iter().map(|curve| tracing_noise(curve, grid.spacing())).sum();
        self.shift = memory.shift.plan(substep, self.energy, surface);
        self.hoop = Hoop::of(substep);
        self.build_level_set(substep);
    }

    fn evaluate(&mut self, stencil: &Stencil, bias: f32, mut block: Block) {
        let Some(level_set) = &self.level_set else { return };
        let shift = self.shift.cells as f32;
        let skipped = block.find_runs(level_set, stencil, shift, &mut self.runs);
        block.sample(level_set, stencil, shift, &self.runs, &mut self.samples);
        let balance = Balance {
            runs: &self.runs,
            levels: &self.samples,
            solid: None,
            bias: bias - self.shift.bias as f32 - 2.0 * skipped.plain,
            extra_biases: block.extra_biases,
            hoops: None,
        };
        match self.hoop {
            Some(hoop) => hoop.solve(&mut block, stencil, balance, bias, skipped, &mut self.scratch),
            None => block.solve(stencil, balance, &mut self.scratch),
        }
    }

    fn finish(&self, substep: &Substep, pressures: &[f64], mut curves: Vec<Curve>) -> Vec<Curve> {
        let (domain, cell) = (&substep.problem.domain, substep.grid.spacing());
        if !self.feet.is_empty() {
            let feet: Vec<Foot> =
                self.feet.iter().map(|foot| foot.with_pressures(substep, pressures)).collect();
            curves = graft::graft(&curves, &feet, substep).unwrap_or(curves);
        }
        if self.has_corners {
            curves =
                curves.iter().flat_map(|curve| curve.probing_solid(domain).outside_solid(domain)).collect();
            curves.retain(|curve| !curve.is_speck(domain, cell * cell));
        }
        self.coat(substep.problem, curves, substep.grid)
    }

    fn corrected(&self, problem: &Problem, before: &Shape, next: &Next, grid: Grid) -> Option<Vec<Curve>> {
        drift::removed(problem, before, next, grid.spacing())
    }

    /// A kernel that spans a gap or a neck closes it too early.
    fn accepts(&self) -> bool {
        self.crowding.is_clear() && !self.are_ghosts_meeting
    }

    fn is_blind(&self) -> bool {
        self.are_ghosts_meeting
    }

    fn rise(&self, problem: &Problem, next: &Next) -> f64 {
        let energy = problem.energy(&next.liquid.shape, &next.liquid.bodies, next.time);
        (energy - next.supplied - self.energy) / self.cell_energy
    }

    fn tracing_noise(&self) -> f64 {
        self.tracing_noise
    }

    fn coat(&self, problem: &Problem, curves: Vec<Curve>, grid: Grid) -> Vec<Curve> {
        film::lay(curves, problem, grid.spacing(), self.has_corners)
    }

    fn gaps(&self, problem: &Problem, liquid: &Shape, drive: &Drive) -> Vec<Gap> {
        self.crowding.gaps(problem, liquid, drive)
    }

    fn reading(&self, node: Node) -> Option<Reading> {
        Some(Reading { level: self.level_set.as_ref()?.at(node), is_solid: false })
    }

    fn continuation(&self) -> Vec<Segment> {
        self.ghosts.iter().filter(|stroke| stroke.measured).map(|stroke| stroke.ends).collect()
    }
}
