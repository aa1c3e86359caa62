//! Stages 2 to 4 of a substep: from a rule's level sets to the outline that keeps the amounts.

use super::band::{Band, Trial};
use super::multiplier::{self, Found, Outcome};
use super::territory::Territory;
use super::{Block, Rule, Substep};
use crate::error::Stop;
use crate::geometry::{Grid, Shape, Tangled, Tracer};
use crate::physics::{Keep, Pooling};
use crate::scheme::InnerLoop;

pub struct Workspace {
    band: Band,
    tracer: Tracer,
    inner_loop: InnerLoop,
}

impl Workspace {
    pub fn new(grid: Grid, lanes: usize, inner_loop: InnerLoop) -> Self {
        Self { band: Band::new(grid, lanes), tracer: Tracer::new(grid), inner_loop }
    }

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
    pub fn search(&mut self, rule: &mut (impl Rule + ?Sized), substep: &Substep) -> Result<Found, Stop> {
        let Substep { problem, liquid, bodies, drive, .. } = *substep;
        let (domain, territory) = (&problem.domain, Territory::new(substep));
        self.band.clear();
        if problem.keep == Keep::None {
            let shape = self.outline(rule, substep, &territory, &[0.0]).or(Err(Stop::BrokenOutline))?;
            return Ok(Found { shape, biases: vec![0.0], miss: 0.0 });
        }
        let pools = problem.keep.pools(bodies);
        let pooling = Pooling { pool_of: &|curve| problem.keep.pool_of(bodies, curve), domain };
        let surfaces = pooling.surfaces(liquid.curves(), pools.len().max(1));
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
