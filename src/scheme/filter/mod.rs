//! What the three median filters share: a step from outline to level sets and back.
//!
//! 1. A [`Rule`] builds level sets φ from the outline: signed distances, in a narrow band.
//! 2. For a trial μ, the new φ at a node is a weighted median of the old φ round it.
//! 3. The new outline is traced through those values, which are computed only where the tracer looks.
//! 4. Stages 2 and 3 are repeated until μ keeps the area. A tiny shift along the normal then makes it exact.

mod band;
mod block;
mod lens;
mod multiplier;
mod relief;
pub mod scalar;
mod simd;
mod stencil;
#[cfg(test)]
pub mod tests;

pub use block::{Block, Scratch};
pub use lens::Lens;
#[cfg(test)]
pub use lens::Phase;
pub use stencil::{Balance, LEVEL_RANGE, SolidSamples, Stencil, Tap, WallKernels, arc_count};

use super::texture::Texture;
use super::watch::{self, Gap, Sight};
use super::{Advanced, Doubt, Goal, InnerLoop, Memory, Resolution, Scheme, StepUnderWay, time_step};
use crate::error::Stop;
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, Domain, Grid, Node, Shape, Tangled, Tracer, Vec2, inflate};
use crate::physics::{Problem, Shell};
use band::Band;
use multiplier::Search;
use relief::Tracked;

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
/// In cells of interface: well over the grid's noise. Shortest substeps that together raise the energy by more
/// get relief.
const LARGEST_RISE: f64 = 0.3;
/// A neck or a gap that the kernel cuts may cost this much.
const LARGEST_RISE_AT_EVENT: f64 = 4.0;

/// One application of the filter, as a rule sees it. Most steps are a single substep.
pub struct Substep<'a> {
    pub problem: &'a Problem,
    pub liquid: &'a Shape,
    pub grid: Grid,
    pub dt: f64,
    pub stencil: &'a Stencil,
    /// The stencil of a whole step, which no substep's exceeds.
    pub widest_stencil: &'a Stencil,
    /// The last substep's μ.
    pub multiplier: f64,
}

impl Substep<'_> {
    /// The bias, a share of the kernel's mass, that stands for μ = 1.
    pub fn bias_per_multiplier(&self) -> f64 {
        4.0 * self.dt * self.grid.cells_per_length() / self.stencil.mass
    }
}

/// What the level sets say of a node.
pub struct Reading {
    /// φ_L, in cells.
    pub level: f32,
    /// Whether what is not liquid there counts as solid.
    pub is_solid: bool,
}

/// What sets one median filter apart from the others.
pub trait Rule: Send {
    /// How many it keeps.
    const LEVEL_SETS: usize = 3;
    /// The roughest wall that it can follow.
    const RESOLVES: Texture = Texture::Smooth;
    /// Whether liquid that only the grid's errors still move is left where it is.
    const STOPS_DRIFT: bool = false;
    /// Whether front tracking takes a substep that it cannot.
    const GETS_RELIEF: bool = false;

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

    /// Gives the new values in a block, for a `bias` that is μ's share of the kernel's mass.
    fn evaluate(&mut self, stencil: &Stencil, bias: f32, block: Block);

    /// A last change to the curves that were traced for this μ.
    fn finish(&self, _substep: &Substep, _multiplier: f64, curves: Vec<Curve>) -> Vec<Curve> {
        curves
    }

    /// Whether the result of the substep last prepared should stand, or be tried again in shorter ones.
    fn accepts(&self, _problem: &Problem, _next: &Shape, _grid: Grid) -> bool {
        true
    }

    /// Whether that substep is known to be wrong, however well it has gone.
    fn is_blind(&self) -> bool {
        false
    }

    /// How much more energy that result has than the liquid had, in cells of interface.
    fn rise(&self, _problem: &Problem, _next: &Shape, _grid: Grid) -> f64 {
        0.0
    }

    /// Lays the rule's own films from the contacts of curves that it has not traced.
    fn coat(&self, _problem: &Problem, curves: Vec<Curve>, _grid: Grid) -> Vec<Curve> {
        curves
    }

    /// Those of the liquid last prepared that are in the kernel's reach or near it, for this μ.
    fn gaps(&self, _problem: &Problem, _liquid: &Shape, _multiplier: f64) -> Vec<Gap> {
        Vec::new()
    }

    /// `None` before the level sets are built.
    fn reading(&self, node: Node) -> Option<Reading>;

    /// The part of the liquid's boundary that was made up for this substep.
    fn continuation(&self) -> Vec<Segment> {
        Vec::new()
    }
}

pub struct Filter<R> {
    rule: R,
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
    /// Stages 2 and 3: the outline after a substep with this bias.
    fn outline(&mut self, rule: &mut impl Rule, substep: &Substep, bias: f64) -> Result<Shape, Tangled> {
        let (stencil, domain) = (substep.stencil, &substep.problem.domain);
        let evaluate = |bias: f32, block: Block| match self.inner_loop {
            InnerLoop::Scalar => block.into_nodes().for_each(|node| rule.evaluate(stencil, bias, node)),
            InnerLoop::Simd | InnerLoop::SparseScalar => rule.evaluate(stencil, bias, block),
        };
        let mut curves = self.tracer.follow(
            &mut self.band.levels(bias as f32, stencil.cells_per_bias as f32, evaluate),
            substep.liquid.curves(),
            stencil.reach as usize + 2,
            domain,
        );
        curves.retain(|curve| !curve.is_speck(domain, substep.grid.spacing().powi(2)));
        let curves = rule.finish(substep, bias / substep.bias_per_multiplier(), curves);
        Shape::new(curves, domain, substep.liquid.main_fluid(domain))
    }
}

impl<R: Rule> Filter<R> {
    pub fn new(rule: R, problem: &Problem, resolution: Resolution) -> Self {
        let stencil = rule.stencil(problem, resolution.kernel_scale());
        let grid = Grid::over(&problem.domain, resolution.grid, stencil.reach as usize + SPARE_ROWS);
        Self { rule, resolution, grid, stencil: stencil.squeezed(grid.squeeze()), workspace: None }
    }

    /// One substep, with the μ that brings the area nearest to `area`. Without one, μ is zero.
    fn filter(
        &mut self,
        problem: &Problem,
        liquid: &Shape,
        area: Option<f64>,
        dt: f64,
        memory: &mut Memory,
    ) -> Result<Shape, Stop> {
        let Self { rule, resolution, grid, stencil: widest_stencil, workspace } = self;
        let narrower = (dt < resolution.dt).then(|| {
            rule.stencil(problem, Resolution { dt, ..*resolution }.kernel_scale()).squeezed(grid.squeeze())
        });
        let stencil = narrower.as_ref().unwrap_or(widest_stencil);
        let substep = Substep {
            problem,
            liquid,
            grid: *grid,
            dt,
            stencil,
            widest_stencil,
            multiplier: memory.multiplier,
        };
        rule.prepare(&substep, memory);

        let workspace = workspace.get_or_insert_with(|| Workspace {
            band: Band::new(*grid, rule.lanes(resolution.inner_loop)),
            tracer: Tracer::new(*grid),
            inner_loop: resolution.inner_loop,
        });
        workspace.band.clear();
        let Some(area) = area else {
            return workspace.outline(rule, &substep, 0.0).map_err(|Tangled| Stop::BrokenOutline);
        };
        let search = Search {
            area,
            area_per_cell: liquid.perimeter() * grid.spacing(),
            cells_per_bias: stencil.cells_per_bias,
        };
        let guess = memory.multiplier * substep.bias_per_multiplier();
        let found = search.run(guess, |bias| workspace.outline(rule, &substep, bias))?;
        memory.multiplier = found.bias / substep.bias_per_multiplier();
        if (area - found.shape.area()).abs() < 0.1 * FILM_CLEARANCE * search.area_per_cell {
            return Ok(found.shape);
        }
        // The area jumps with μ here.
        without_burying_films(found.shape, Some(area), &problem.domain, *grid).or(Err(Stop::BrokenOutline))
    }

    /// Lets a substep of length `dt` stand.
    fn take(&self, problem: &Problem, step: &mut StepUnderWay, next: Shape, dt: f64) {
        let gaps = self.rule.gaps(problem, &step.liquid, step.memory.multiplier);
        step.memory.watch.gaps.update(&gaps, &problem.domain, self.grid.spacing());
        step.memory.substep_cap = step.memory.substep_cap.map(|cap| RECOVERY * cap);
        pass_time(step, dt);
        let reach = self.stencil.reach * (dt / self.resolution.dt).sqrt();
        watch::move_on(
            problem,
            step,
            next,
            Sight { cell: self.grid.spacing(), reach, resolved: R::RESOLVES },
        );
    }

    /// The same for one that could be no shorter, unless it has gone uphill and front tracking can do better.
    fn take_shortest(&self, problem: &Problem, step: &mut StepUnderWay, next: Shape, dt: f64) {
        let climb = (step.memory.climb + self.rule.rise(problem, &next, self.grid)).max(0.0);
        if climb <= LARGEST_RISE {
            step.memory.climb = climb;
            return self.take(problem, step, next, dt);
        }
        step.memory.climb = 0.0;
        let mut before = step.clone();
        self.take(problem, step, next, dt);
        let has_event = step.findings.events.len() > before.findings.events.len();
        if !has_event || climb > LARGEST_RISE_AT_EVENT {
            step.findings.doubt(Doubt::Relieved { time: before.time() });
            if self.relieve(problem, &mut before, dt).is_ok() {
                *step = before;
            }
        }
    }

    /// Has front tracking take a substep that has gone wrong. Those near it may be wrong too, by less.
    fn relieve(&self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Advanced {
        step.findings.doubt(Doubt::Relieved { time: step.time() });
        self.track(problem, step, dt)
    }

    /// If it fails, the liquid stays as it is.
    fn track(&self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Advanced {
        let Tracked { curves, findings } = relief::track(problem, step, dt, self.resolution)?;
        let (domain, area) = (&problem.domain, problem.area_to_keep(&step.bodies));
        let coated = self.rule.coat(problem, curves, self.grid);
        let shape = Shape::new(coated, domain, step.liquid.main_fluid(domain));
        let shape = shape.and_then(|shape| without_burying_films(shape, area, domain, self.grid));
        step.liquid = shape.and_then(|shape| shape.keeping(area, domain)).or(Err(Stop::BrokenOutline))?;
        step.findings = findings;
        pass_time(step, dt);
        Ok(())
    }
}

fn pass_time(step: &mut StepUnderWay, dt: f64) {
    step.remaining -= dt;
    // The search for rest is bounded in steps, so there each substep counts as one.
    if step.goal == Goal::Rest {
        (step.end, step.remaining) = (step.time(), 0.0);
    }
}

/// Brings a shape near to `area`, by a shift that would be enough to push a film into its wall.
fn without_burying_films(
    shape: Shape,
    area: Option<f64>,
    domain: &Domain,
    grid: Grid,
) -> Result<Shape, Tangled> {
    let Some(area) = area else { return Ok(shape) };
    let (missing, mut curves) = (area - shape.area(), shape.into_curves());
    inflate(&mut curves, missing, &|point| domain.clearance(point) < FILM_CLEARANCE * grid.spacing());
    Shape::bounded_by(curves, domain)
}

impl<R: Rule> Scheme for Filter<R> {
    /// Tries one substep. A step is split where the rule asks for that, or where a longer substep has gone wrong.
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        if R::STOPS_DRIFT && step.memory.watch.is_adrift {
            step.remaining = 0.0;
            return Ok(());
        }
        let StepUnderWay { liquid, bodies, memory, remaining, .. } = step;
        let shortest = time_step::with_radius(&problem.vl, LEAST_SUBSTEP_RADIUS * self.grid.spacing());
        let suitable = self.rule.longest_substep(problem, liquid, self.resolution);
        let longest = memory.substep_cap.map_or(suitable, |cap| cap.min(suitable));
        let count = (*remaining / longest - 1e-9).ceil().min((*remaining / shortest).floor()).max(1.0);
        let dt = *remaining / count;
        let can_shorten = *remaining >= (count + 1.0) * shortest;

        let area = problem.area_to_keep(bodies);
        let filtered = self.filter(problem, liquid, area, dt, memory);
        if !can_shorten && self.rule.is_blind() && self.track(problem, step, step.remaining).is_ok() {
            return Ok(());
        }
        match filtered.and_then(|shape| shape.keeping(area, &problem.domain).or(Err(Stop::BrokenOutline))) {
            Ok(next) if !can_shorten => self.take_shortest(problem, step, next, dt),
            Ok(next) if self.rule.accepts(problem, &next, self.grid) => self.take(problem, step, next, dt),
            Err(stop) if !can_shorten && R::GETS_RELIEF => self.relieve(problem, step, dt).or(Err(stop))?,
            Err(stop) if !can_shorten => return Err(stop),
            _ => step.memory.substep_cap = Some(RETRY_SHARE * dt),
        }
        Ok(())
    }

    fn most_steps_to_rest(&self) -> usize {
        self.resolution.most_steps_to_rest()
    }

    fn doubts(&self, problem: &Problem, liquid: &Shape) -> Vec<Doubt> {
        watch::survey(problem, liquid, self.grid.spacing(), R::RESOLVES)
    }

    /// Each level set has four bytes for a node. The band's slots and the tracer's marks have up to 1¼.
    fn bytes_needed(&self, _: &Problem) -> f64 {
        self.grid.node_count() as f64 * (4.0 * R::LEVEL_SETS as f64 + 1.25)
    }

    fn angle_window(&self, _: &Shape) -> f64 {
        self.resolution.angle_window()
    }

    fn kernel(&self, _: &Problem) -> Vec<Shell> {
        self.stencil.shells.clone()
    }

    fn lens(&mut self, problem: &Problem, liquid: &Shape, memory: &Memory, point: Vec2) -> Option<Lens> {
        let substep = Substep {
            problem,
            liquid,
            grid: self.grid,
            dt: self.resolution.dt,
            stencil: &self.stencil,
            widest_stencil: &self.stencil,
            multiplier: memory.multiplier,
        };
        self.rule.prepare(&substep, &mut memory.clone());
        Lens::new(&mut self.rule, &substep, point)
    }
}
