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
pub mod scalar;
mod simd;
mod specks;
mod stencil;
mod territory;
#[cfg(test)]
pub mod tests;

pub use block::{Block, MOST_LANES, Scratch};
pub use drive::{Drive, LastPressure};
pub use lens::Lens;
#[cfg(test)]
pub use lens::Phase;
pub use stencil::{Balance, LEVEL_RANGE, Masses, SolidSamples, Stencil, Tap, WallKernels, arc_count};

use super::texture::Texture;
use super::watch::{self, Gap, Sight};
use super::{Advanced, Doubt, Goal, InnerLoop, Memory, Resolution, Scheme, StepUnderWay, time_step};
use crate::error::Stop;
use crate::geometry::polyline::Segment;
use crate::geometry::{Bodies, Curve, Grid, Node, Shape, Tangled, Tracer, Vec2};
use crate::physics::{Keep, Liquid, Problem, Shell};
use band::{Band, Trial};
use multiplier::{Found, Outcome};
use territory::Territory;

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

/// One application of the filter, as a rule sees it. Most steps are a single substep.
pub struct Substep<'a> {
    pub problem: &'a Problem,
    pub liquid: &'a Shape,
    /// With the dose that they are to have at its end.
    pub bodies: &'a Bodies,
    pub grid: Grid,
    /// At its end.
    pub time: f64,
    pub dt: f64,
    pub stencil: &'a Stencil,
    /// The stencil of a whole step, which no substep's exceeds.
    pub widest_stencil: &'a Stencil,
    /// With the last substep's pressures.
    pub drive: &'a Drive,
}

impl Substep<'_> {
    /// The bias, a share of the kernel's mass, that stands for a pressure of 1.
    pub fn bias_per_pressure(&self) -> f64 {
        4.0 * self.dt * self.grid.cells_per_length() / self.stencil.mass
    }

    /// The hoop's pressure grows no more within this distance of the axis, or weights would be negative.
    pub fn least_radius(&self) -> f64 {
        0.5 * self.stencil.reach * self.grid.spacing()
    }

    /// All that pushes a curve outward at a point, where its normal has the angle θ, bar its own curvature.
    pub fn push_at(&self, curve: usize, point: Vec2, theta: f64) -> f64 {
        self.drive.at(curve, point) - self.problem.hoop_pressure(point, theta, self.least_radius())
    }
}

/// What a substep has made, if it is to stand.
pub struct Next {
    pub liquid: Liquid,
    /// The energy that dosing has brought.
    pub supplied: f64,
    pub time: f64,
    dt: f64,
    drive: Drive,
}

/// What the level sets say of a node.
pub struct Reading {
    /// φ_L, in cells.
    pub level: f32,
    /// Whether what is not liquid there counts as solid.
    pub is_solid: bool,
}

/// What a rule is like.
#[derive(Clone, Copy)]
pub struct Habits {
    /// How many it keeps.
    pub level_sets: usize,
    /// The roughest wall that it can follow.
    pub resolves: Texture,
    /// Whether liquid that only the grid's errors still move is left where it is.
    pub stops_drift: bool,
    /// Whether front tracking takes a substep that it cannot.
    pub gets_relief: bool,
}

/// What sets one median filter apart from the others.
pub trait Rule: Send {
    fn habits(&self) -> Habits {
        Habits { level_sets: 3, resolves: Texture::Smooth, stops_drift: false, gets_relief: false }
    }

    /// The kernels, for radii in units of `scale` cells.
    fn stencil(&self, problem: &Problem, scale: f64) -> Stencil;

    /// How many nodes of a row are worth evaluating at once.
    fn lanes(&self, inner_loop: InnerLoop) -> usize {
        if inner_loop == InnerLoop::SparseScalar { 1 } else { simd::lanes() }
    }

    /// The longest substep that suits the liquid as it is now.
    fn longest_substep(&self, _problem: &Problem, _liquid: &Shape, resolution: Resolution) -> f64 {
        resolution.dt
    }

    /// Builds the level sets.
    fn prepare(&mut self, substep: &Substep, memory: &mut Memory);

    /// Gives the new values in a block, for a `bias` that is its first node's pressure as a share of the kernel's mass.
    fn evaluate(&mut self, stencil: &Stencil, bias: f32, block: Block);

    /// A last change to the curves that were traced for these pressures, one for each pool.
    fn finish(&self, _substep: &Substep, _pressures: &[f64], curves: Vec<Curve>) -> Vec<Curve> {
        curves
    }

    /// Whether the result of the substep last prepared should stand, or be tried again in shorter ones.
    fn accepts(&self, _problem: &Problem, _next: &Next) -> bool {
        true
    }

    /// Whether that substep is known to be wrong, however well it has gone.
    fn is_blind(&self) -> bool {
        false
    }

    /// How much more energy that result has than the liquid had, in cells of interface.
    fn rise(&self, _problem: &Problem, _next: &Next) -> f64 {
        0.0
    }

    /// Lays the rule's own films from the contacts of curves that it has not traced.
    fn coat(&self, _problem: &Problem, curves: Vec<Curve>, _grid: Grid) -> Vec<Curve> {
        curves
    }

    /// Those of the liquid last prepared that are in the kernel's reach or near it.
    fn gaps(&self, _problem: &Problem, _liquid: &Shape, _drive: &Drive) -> Vec<Gap> {
        Vec::new()
    }

    /// `None` before the level sets are built.
    fn reading(&self, node: Node) -> Option<Reading>;

    /// The part of the liquid's boundary that was made up for this substep.
    fn continuation(&self) -> Vec<Segment> {
        Vec::new()
    }
}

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

struct Workspace {
    band: Band,
    tracer: Tracer,
    inner_loop: InnerLoop,
}

impl Workspace {
    /// Stages 2 and 3: the outline after a substep with these biases, one for each pool.
    fn outline(
        &mut self,
        rule: &mut (impl Rule + ?Sized),
        substep: &Substep,
        territory: &Territory,
        biases: &[f64],
    ) -> Result<Shape, Tangled> {
        let (stencil, domain, inner_loop) = (substep.stencil, &substep.problem.domain, self.inner_loop);
        let trial = Trial {
            biases: &biases.iter().map(|&bias| bias as f32).collect::<Vec<f32>>(),
            typical_slope: stencil.cells_per_bias as f32,
            survey: &|first, lanes| territory.survey(first, lanes),
            evaluate: |bias: f32, block: Block| match inner_loop {
                InnerLoop::Scalar => block.into_nodes().for_each(|node| rule.evaluate(stencil, bias, node)),
                InnerLoop::Simd | InnerLoop::SparseScalar => rule.evaluate(stencil, bias, block),
            },
        };
        let reach = stencil.reach as usize + 2;
        let mut curves =
            self.tracer.follow(&mut self.band.levels(trial), substep.liquid.curves(), reach, domain);
        curves.retain(|curve| !curve.is_speck(domain, substep.grid.spacing().powi(2)));
        let pressures: Vec<f64> = biases.iter().map(|bias| bias / substep.bias_per_pressure()).collect();
        let mut curves = rule.finish(substep, &pressures, curves);
        curves.iter_mut().for_each(|curve| curve.bring_home(domain));
        Shape::new(curves, domain, substep.liquid.main_fluid(domain))
    }

    /// Stages 2 to 4, but for the last shift. Where nothing is kept, μ is zero.
    fn search(&mut self, rule: &mut (impl Rule + ?Sized), substep: &Substep) -> Result<Found, Stop> {
        let Substep { problem, liquid, bodies, drive, .. } = *substep;
        let (domain, territory) = (&problem.domain, Territory::new(substep));
        self.band.clear();
        if problem.keep == Keep::None {
            let shape = self.outline(rule, substep, &territory, &[0.0]).or(Err(Stop::BrokenOutline))?;
            return Ok(Found { shape, biases: vec![0.0], miss: 0.0 });
        }
        let (pools, surfaces) =
            (problem.keep.pools(bodies), problem.keep.surfaces(liquid.curves(), bodies, domain));
        let guesses: Vec<f64> = drive.pressures.iter().map(|own| own * substep.bias_per_pressure()).collect();
        multiplier::search(&guesses, substep.stencil.cells_per_bias, &mut |biases| {
            let shape = self.outline(rule, substep, &territory, biases)?;
            let mut misses = match &pools[..] {
                [only] => vec![shape.amount(domain) / only.due - 1.0],
                _ => bodies.excesses(liquid.curves(), &shape, domain),
            };
            for ((miss, pool), surface) in misses.iter_mut().zip(&pools).zip(&surfaces) {
                *miss *= pool.due / (surface * substep.grid.spacing());
            }
            Ok(Outcome { shape, misses })
        })
    }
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
        // What is left then is removed as a speck.
        let dose =
            problem.dose_at(&step.bodies, step.time() + dt, farthest * surface).max(0.5 * step.bodies.dose);
        (dose, (dose - step.bodies.dose).abs() * step.bodies.start_amount() / (surface * dt))
    }

    /// One substep, with the pressures that bring the amounts nearest to what is due.
    fn filter(&mut self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Result<(Next, f64), Stop> {
        let (time, mut bodies) = (step.time() + dt, step.bodies.clone());
        bodies.dose = self.dosing(problem, step, dt).0;
        let mut drive = Drive::new(problem, step, time);

        let Self { rule, resolution, grid, stencil: widest_stencil, workspace } = self;
        let narrower = (dt < resolution.dt).then(|| {
            rule.stencil(problem, Resolution { dt, ..*resolution }.kernel_scale()).squeezed(grid.squeeze())
        });
        let (stencil, grid, liquid) = (narrower.as_ref().unwrap_or(widest_stencil), *grid, &step.liquid);
        let workspace = workspace.get_or_insert_with(|| Workspace {
            band: Band::new(grid, rule.lanes(resolution.inner_loop)),
            tracer: Tracer::new(grid),
            inner_loop: resolution.inner_loop,
        });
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
            problem.keep.restore(next.liquid, &problem.domain, &|_, _| false)
        } else {
            without_burying_films(problem, next.liquid, self.grid)
        };
        Ok(Next { liquid: liquid.or(Err(Stop::BrokenOutline))?, ..next })
    }

    /// Lets a substep stand.
    fn take(&self, problem: &Problem, step: &mut StepUnderWay, Next { liquid, dt, drive, .. }: Next) {
        let gaps = self.rule.gaps(problem, &step.liquid, &drive);
        step.memory.watch.gaps.update(&gaps, &problem.domain, self.grid.spacing());
        step.memory.substep_cap = step.memory.substep_cap.map(|cap| RECOVERY * cap);
        pass_time(step, dt);
        let reach = self.stencil.reach * (dt / self.resolution.dt).sqrt();
        watch::move_on(
            problem,
            step,
            liquid,
            Sight { cell: self.grid.spacing(), reach, dt, resolved: self.rule.habits().resolves },
        );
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
    problem.keep.restore(problem.keep.restore(liquid, domain, &is_in_film)?, domain, &|_, _| false)
}

impl<R: Rule + ?Sized> Scheme for Filter<R> {
    /// Tries one substep. A step is split where the rule asks for that, or where a longer substep has gone wrong.
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        if self.rule.habits().stops_drift && step.memory.watch.is_adrift {
            step.remaining = 0.0;
            return Ok(());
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
        if !can_shorten && self.rule.is_blind() && self.track(problem, step, remaining).is_ok() {
            return Ok(());
        }
        match filtered {
            Ok(next) if !can_shorten => self.take_shortest(problem, step, next),
            Ok(next) if self.rule.accepts(problem, &next) => self.take(problem, step, next),
            Err(stop) if !can_shorten && self.rule.habits().gets_relief => {
                self.relieve(problem, step, dt).or(Err(stop))?
            }
            Err(stop) if !can_shorten => return Err(stop),
            _ => step.memory.substep_cap = Some(RETRY_SHARE * dt),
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
