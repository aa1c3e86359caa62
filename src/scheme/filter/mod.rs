//! What the three median filters share: a step from outline to level sets and back.
//!
//! 1. A [`Rule`] builds level sets φ from the outline: signed distances, in a narrow band.
//! 2. For a trial μ, the new φ at a node is a weighted median of the old φ round it.
//! 3. The new outline is traced through those values, which are computed only where the tracer looks.
//! 4. Stages 2 and 3 are repeated until μ keeps the amount. A tiny shift along the normal then makes it exact.
//!
//! Weight, and a μ for each body, make the bias vary from node to node: see [`drive`] and [`territory`].

mod band;
mod block;
mod drive;
mod lens;
mod multiplier;
mod relief;
mod rule;
pub mod scalar;
mod simd;
mod specks;
mod stencil;
mod territory;
#[cfg(test)]
pub mod tests;
mod workspace;

pub use block::{Block, MOST_LANES, Scratch};
pub use drive::{Drive, LastPressure};
pub use lens::Lens;
#[cfg(test)]
pub use lens::Phase;
pub use relief::Relief;
pub use rule::{Habits, Next, Reading, Rule, Substep};
pub use stencil::{Balance, LEVEL_RANGE, Masses, SolidSamples, Stencil, Tap, WallKernels, arc_count};

use super::watch::{self, Sight};
use super::{Advanced, Doubt, Goal, Resolution, Scheme, StepUnderWay, time_step};
use crate::error::Stop;
use crate::geometry::{Bodies, Grid, Shape, Tangled, Vec2};
use crate::physics::{Liquid, Problem, Shell};
use workspace::Workspace;

/// A step is not split into substeps whose kernels' mean radius is under this many cells. At 4 a bridge
/// breaks early, and its energy rises by 11 cells. At 1 nothing is gained, and a step may have four times as
/// many.
const LEAST_SUBSTEP_RADIUS: f64 = 2.0;
/// A substep that goes wrong is tried again at this share of its length. At 0.2 a toothed floor takes half
/// as many substeps again; from here to 0.9 the count is level.
const RETRY_SHARE: f64 = 0.6;
/// After that, each substep that goes well lets the next be this much longer. At 1 a breaking bridge takes
/// 1.4 times the substeps; from here to 2 the count is level.
const RECOVERY: f64 = 1.1;
/// Rows of solid beyond the kernel's reach, for the band of distances and the tracer's last cell.
const SPARE_ROWS: usize = 6;
/// In cells. A point this near a wall is taken for part of a film, which is 0.02 thick.
const FILM_CLEARANCE: f64 = 0.05;
/// In cells for each shortest substep. However the volume jumps, it moves the interface no faster.
const FASTEST_DOSING: f64 = 1.0;
/// Whether a contact sticks is decided before μ is known. It is decided again, up to so many times, if μ then moves
/// the interface by this many cells more than was thought. That is 0.05° of its angle.
const MOST_DECISIONS: usize = 4;
const SAME_PUSH: f64 = 0.005;

/// One copy of its code serves every rule, which keeps the page's download small. Only tests name another `R`.
pub struct Filter<R: ?Sized = dyn Rule> {
    rule: Box<R>,
    resolution: Resolution,
    grid: Grid,
    /// For a whole step.
    stencil: Stencil,
    /// Made at the first step, so that checking a scene allocates little.
    workspace: Option<Workspace>,
}

impl<R: Rule + ?Sized> Filter<R> {
    pub fn new(rule: Box<R>, problem: &Problem, resolution: Resolution) -> Self {
        let stencil = rule.stencil(problem, resolution.kernel_scale());
        let grid = Grid::over(&problem.domain, resolution.grid, stencil.reach as usize + SPARE_ROWS);
        Self { rule, resolution, grid, stencil: stencil.squeezed(grid.squeeze()), workspace: None }
    }

    fn shortest_substep(&self, problem: &Problem) -> f64 {
        time_step::with_radius(&problem.vl, LEAST_SUBSTEP_RADIUS * self.grid.spacing())
    }

    /// The dose after a substep, and the speed at which it moves the interface.
    fn dosing(&self, problem: &Problem, step: &StepUnderWay, dt: f64) -> (f64, f64) {
        if problem.dose.is_none() {
            return (step.bodies.dose, 0.0);
        }
        let surface: f64 =
            step.liquid.curves().iter().map(|curve| problem.domain.surface_of(&curve.points)).sum();
        let farthest = FASTEST_DOSING * self.grid.spacing() * dt / self.shortest_substep(problem);
        // It never reaches zero, so the last of the liquid is left to be removed as a speck.
        let dose =
            problem.dose_at(&step.bodies, step.time() + dt, farthest * surface).max(0.5 * step.bodies.dose);
        (dose, (dose - step.bodies.dose).abs() * step.bodies.start_amount() / (surface * dt))
    }

    /// One substep, with the pressures that bring the amounts nearest to what is due, and their worst miss in cells.
    fn filter(&mut self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Result<(Next, f64), Stop> {
        let (time, mut bodies) = (step.time() + dt, step.bodies.clone());
        bodies.dose = self.dosing(problem, step, dt).0;
        let mut drive = Drive::new(problem, step, time);

        let Self { rule, resolution, grid, stencil: widest_stencil, workspace } = self;
        let narrower = (dt < resolution.dt).then(|| {
            rule.stencil(problem, Resolution { dt, ..*resolution }.kernel_scale()).squeezed(grid.squeeze())
        });
        let (stencil, grid, liquid) = (narrower.as_ref().unwrap_or(widest_stencil), *grid, &step.liquid);
        let inner_loop = resolution.inner_loop;
        let workspace =
            workspace.get_or_insert_with(|| Workspace::new(grid, rule.lanes(inner_loop), inner_loop));
        let mut decisions_left = if problem.walls.has_hysteresis() { MOST_DECISIONS } else { 1 };
        let found = loop {
            let substep = Substep {
                problem,
                liquid,
                bodies: &bodies,
                grid,
                time,
                dt,
                stencil,
                widest_stencil,
                drive: &drive,
            };
            rule.prepare(&substep, &mut step.memory);
            let (found, per_pressure) =
                (workspace.search(&mut **rule, &substep)?, substep.bias_per_pressure());
            let mut change = 0.0_f64;
            for (pressure, bias) in drive.pressures.iter_mut().zip(&found.biases) {
                change = change.max((bias - *pressure * per_pressure).abs() * stencil.cells_per_bias);
                *pressure = bias / per_pressure;
            }
            decisions_left -= 1;
            if decisions_left == 0 || change < SAME_PUSH {
                break found;
            }
        };
        drive.remember(problem, step);

        let pools = problem.keep.pools(&bodies).into_iter().enumerate();
        let supplied = pools.map(|(index, pool)| drive.multiplier(index) * pool.missing()).sum();
        let liquid = Liquid::following(&bodies, step.liquid.curves(), found.shape, &problem.domain);
        Ok((Next { liquid, supplied, time, dt, drive }, found.miss))
    }

    /// The same, with the amounts made exact.
    fn exact_substep(&mut self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Result<Next, Stop> {
        let (next, miss) = self.filter(problem, step, dt)?;
        // Where an amount jumps with μ, the shift is longer.
        let liquid = if miss < 0.1 * FILM_CLEARANCE {
            problem.keep.restore(next.liquid, &problem.domain)
        } else {
            without_burying_films(problem, next.liquid, self.grid)
        };
        let next = Next { liquid: liquid.or(Err(Stop::BrokenOutline))?, ..next };
        let Some(curves) = self.rule.corrected(problem, &step.liquid, &next, self.grid) else {
            return Ok(next);
        };
        let corrected = problem.keep.restore_moved(&next.liquid.bodies, curves, &problem.domain);
        Ok(Next { liquid: corrected.or(Err(Stop::BrokenOutline))?, ..next })
    }

    /// Makes what it can of a substep that could be no shorter.
    fn conclude(
        &self,
        problem: &Problem,
        step: &mut StepUnderWay,
        filtered: Result<Next, Stop>,
        dt: f64,
    ) -> Advanced {
        match filtered {
            Ok(next) => self.take_shortest(problem, step, next),
            Err(stop) if self.rule.habits().gets_relief => relief::relieve(step, dt, Err(stop)),
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    /// Lets a substep stand.
    fn take(&self, problem: &Problem, step: &mut StepUnderWay, Next { liquid, dt, drive, .. }: Next) {
        let gaps = self.rule.gaps(problem, &step.liquid, &drive);
        step.memory.watch.gaps.update(&gaps, &problem.domain, self.grid.spacing());
        step.memory.substep_cap = step.memory.substep_cap.map(|cap| RECOVERY * cap);
        pass_time(step, dt);
        let reach = self.stencil.reach * (dt / self.resolution.dt).sqrt();
        let Habits { resolves: resolved, accuracy_at_rest, .. } = self.rule.habits();
        let accuracy = accuracy_at_rest.unwrap_or(self.stencil.reach);
        let sight = Sight { cell: self.grid.spacing(), reach, accuracy, resolved };
        watch::move_on(problem, step, liquid, sight);
    }
}

fn pass_time(step: &mut StepUnderWay, dt: f64) {
    step.remaining -= dt;
    // The search for rest is bounded in steps, so there each substep counts as one.
    if step.goal == Goal::Rest {
        (step.end, step.remaining) = (step.time(), 0.0);
    }
}

/// Makes the amounts exact, by a shift that would be enough to push a film into its wall.
fn without_burying_films(problem: &Problem, liquid: Liquid, grid: Grid) -> Result<Liquid, Tangled> {
    let domain = &problem.domain;
    let is_in_film = |point: Vec2, _| domain.clearance(point) < FILM_CLEARANCE * grid.spacing();
    problem.keep.restore(problem.keep.approach(liquid, domain, &is_in_film)?, domain)
}

impl<R: Rule + ?Sized> Scheme for Filter<R> {
    /// Tries one substep. A step is split where the rule asks for that, or where a longer substep has gone wrong.
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        if let Some(relief) = step.relief.take() {
            return self.go_on_with(problem, step, relief);
        }
        specks::remove(problem, step, self.grid.spacing());
        if step.liquid.curves().is_empty() {
            (step.findings.at_rest, step.remaining) = (true, 0.0);
            return Ok(());
        }
        let (remaining, shortest) = (step.remaining, self.shortest_substep(problem));
        let dosing_speed = self.dosing(problem, step, remaining).1;
        let suitable = (self.rule.longest_substep(problem, &step.liquid, self.resolution))
            .min(Drive::new(problem, step, step.end).longest_substep(problem, step, dosing_speed));
        let longest = step.memory.substep_cap.map_or(suitable, |cap| cap.min(suitable));
        let count = (remaining / longest - 1e-9).ceil().min((remaining / shortest).floor()).max(1.0);
        let dt = remaining / count;
        let can_shorten = remaining >= (count + 1.0) * shortest;

        let filtered = self.exact_substep(problem, step, dt);
        match filtered {
            _ if can_shorten => {
                let accepted = filtered.ok().filter(|_| self.rule.accepts());
                if accepted.is_none_or(|next| self.take_downhill(problem, step, next).is_some()) {
                    step.memory.substep_cap = Some(RETRY_SHARE * dt);
                }
            }
            _ if self.rule.is_blind() => {
                let mut otherwise = step.clone();
                let concluded = self.conclude(problem, &mut otherwise, filtered, dt);
                relief::hand_over(step, remaining, concluded.map(|()| otherwise));
            }
            _ => return self.conclude(problem, step, filtered, dt),
        }
        Ok(())
    }

    fn most_steps_to_rest(&self) -> usize {
        self.resolution.most_steps_to_rest()
    }

    fn doubts(&self, problem: &Problem, liquid: &Shape, bodies: &Bodies) -> Vec<Doubt> {
        watch::survey(problem, liquid, bodies, self.grid.spacing(), self.rule.habits().resolves)
    }

    /// Each level set has four bytes for a node. The band's slots and the tracer's marks have up to 1¼.
    fn bytes_needed(&self, _: &Problem) -> f64 {
        self.grid.node_count() as f64 * (4.0 * self.rule.habits().level_sets as f64 + 1.25)
    }

    fn angle_window(&self, _: &Shape) -> f64 {
        self.resolution.angle_window()
    }

    fn kernel(&self, _: &Problem) -> Vec<Shell> {
        self.stencil.shells.clone()
    }

    fn lens(&mut self, problem: &Problem, step: &StepUnderWay, point: Vec2) -> Option<Lens> {
        let substep = Substep {
            problem,
            liquid: &step.liquid,
            bodies: &step.bodies,
            grid: self.grid,
            time: step.end,
            dt: self.resolution.dt,
            stencil: &self.stencil,
            widest_stencil: &self.stencil,
            drive: &Drive::new(problem, step, step.end),
        };
        self.rule.prepare(&substep, &mut step.memory.clone());
        Lens::new(&mut *self.rule, &substep, point)
    }
}
