use super::multiplier::Outcome;
use super::*;
use crate::geometry::Node;
use crate::geometry::tests::assert_near;
use crate::scene::{Preset, Scene};
use crate::scheme::Memory;
use crate::scheme::circles;
use crate::scheme::median::Mirrored;
use crate::scheme::sorted::Sorted;
use crate::scheme::vectorial::Vectorial;

fn preset(name: &str) -> Scene {
    Preset::named(name).unwrap().scene().unwrap()
}

/// A step that starts from a liquid.
pub fn step_from(liquid: &Shape, problem: &Problem, dt: f64) -> StepUnderWay {
    StepUnderWay {
        bodies: Bodies::of(liquid, &problem.domain),
        liquid: liquid.clone(),
        memory: Memory::default(),
        findings: Default::default(),
        goal: Goal::EndOfStep,
        end: dt,
        remaining: dt,
        relief: None,
    }
}

/// Builds the rule's level sets for a liquid.
pub fn prepare(
    rule: &mut impl Rule,
    problem: &Problem,
    liquid: &Shape,
    grid: Grid,
    dt: f64,
    memory: &mut Memory,
) {
    let step = step_from(liquid, problem, dt);
    let stencil = &rule.stencil(problem, (2.0 * dt).sqrt() * grid.cells_per_length());
    let (bodies, drive) = (&step.bodies, &Drive::new(problem, &step, dt));
    let substep =
        Substep { problem, liquid, bodies, grid, time: dt, dt, stencil, widest_stencil: stencil, drive };
    rule.prepare(&substep, memory);
}

/// The rule, and the outline that it gives before the last shift makes the area exact.
pub fn one_substep<R: Rule>(rule: R, scene: &Scene) -> (R, Shape) {
    let problem = scene.problem().unwrap();
    let mut step = step_from(&scene.liquid(&problem.domain).unwrap(), &problem, 4e-4);
    let mut filter = Filter::new(Box::new(rule), &problem, Resolution::new(200, 4e-4));
    let (next, _) = filter.filter(&problem, &mut step, 4e-4).unwrap();
    (*filter.rule, next.liquid.shape)
}

/// By how many cells the search for μ alone misses the area, at most, over some scenes.
fn worst_miss<R: Rule>(rule: impl Fn(&Problem) -> R) -> f64 {
    let mut worst = 0.0_f64;
    for scene in ["sinusoid", "ripening", "wulff", "water-on-glass"].map(preset) {
        let problem = scene.problem().unwrap();
        let (_, shape) = one_substep(rule(&problem), &scene);
        let excess = shape.area() - scene.liquid(&problem.domain).unwrap().area();
        worst = worst.max((200.0 * excess / shape.perimeter()).abs());
    }
    worst
}

#[test]
fn the_multiplier_alone_keeps_the_area_under_median() {
    assert_near(worst_miss(|_| Mirrored::default()), 0.0, 2e-3);
}

#[test]
fn the_multiplier_alone_keeps_the_area_under_vectorial() {
    assert_near(worst_miss(|problem| Vectorial::new(circles(problem, None).unwrap())), 0.0, 2e-3);
}

#[test]
fn the_multiplier_alone_keeps_the_area_under_sorted() {
    // Its medians jump from sample to sample, so the samples must be dense.
    assert_near(worst_miss(|problem| Sorted::new(circles(problem, None).unwrap(), Some(1000))), 0.0, 0.02);
}

#[test]
fn the_multiplier_of_a_disc_is_its_laplace_pressure() {
    let text = r#"{"substrate": null, "drops": [{"circle": {"center": [0.5, 0.5], "radius": 0.2}}], "tension": {"vl": 3}}"#;
    let mut simulation = crate::Simulation::new(&Scene::parse(text).unwrap()).unwrap();
    simulation.step(20).unwrap();
    assert_near(simulation.memory.pressures[0].pressure / (3.0 / 0.2), 1.0, 0.02);
}

#[test]
fn a_failed_search_says_why() {
    let scene = preset("wulff");
    let domain = scene.problem().unwrap().domain;
    let star = scene.liquid(&domain).unwrap();
    let failure = |shape: Result<Shape, Tangled>| {
        let mut outcome = |_: &[f64]| Ok(Outcome { shape: shape.clone()?, misses: vec![3.0] });
        multiplier::search(&[0.0], 10.0, &mut outcome).err()
    };
    assert_eq!(failure(Ok(star)), Some(Stop::AreaOutOfReach));
    assert_eq!(failure(Ok(Shape::default())), Some(Stop::TooThin));
    assert_eq!(failure(Err(Tangled)), Some(Stop::BrokenOutline));
}

fn evaluate(rule: &mut impl Rule, stencil: &Stencil, first: Node, lanes: usize) -> Vec<f32> {
    let mut values = vec![0.0; lanes];
    // The paper's methods have one bias for all nodes.
    let is_median = rule.habits().gets_relief;
    let extra = |lane| if is_median { 0.01 * ((first.column + lane) % 8) as f32 } else { 0.0 };
    let extra_biases = &(0..lanes as i32).map(extra).collect::<Vec<f32>>();
    rule.evaluate(
        stencil,
        0.07,
        Block { first, extra_biases, values: &mut values, slopes: &mut vec![0.0; lanes] },
    );
    values
}

fn assert_vectors_match_the_oracle(mut rule: impl Rule, scene: &Scene) {
    let problem = &scene.problem().unwrap();
    let resolution = Resolution::new(203, 6e-4);
    let (stencil, grid) =
        (&rule.stencil(problem, resolution.kernel_scale()), Grid::over(&problem.domain, 203, 30));
    let start = scene.liquid(&problem.domain).unwrap();
    // Twice, so that `median` has a speed to base its shift on.
    let mut memory = Memory::default();
    for liquid in [&start, &one_substep(Mirrored::default(), scene).1] {
        prepare(&mut rule, problem, liquid, grid, resolution.dt, &mut memory);
    }
    let mut in_range = 0;
    for row in 30..233 {
        for first in grid.domain_columns().step_by(simd::lanes()).map(|column| Node::new(column as i32, row))
        {
            for (lane, value) in (0..).zip(evaluate(&mut rule, stencil, first, simd::lanes())) {
                let node = first + Node::new(lane, 0);
                if !problem.domain.is_solid(grid.position(node), 0.0) {
                    assert_near(value.into(), evaluate(&mut rule, stencil, node, 1)[0].into(), 1e-3);
                }
                in_range += usize::from(value.abs() < LEVEL_RANGE);
            }
        }
    }
    assert!(in_range > 300);
}

#[test]
fn vectors_give_what_the_scalar_oracle_gives_under_median() {
    for scene in ["sinusoid", "ripening"].map(preset) {
        assert_vectors_match_the_oracle(Mirrored::default(), &scene);
    }
    let round =
        r#"{"domain": {"sides": "axis"}, "drops": [{"circle": {"center": [0.1, 0.3], "radius": 0.25}}]}"#;
    assert_vectors_match_the_oracle(Mirrored::default(), &Scene::parse(round).unwrap());
}

#[test]
fn vectors_give_what_the_scalar_oracle_gives_under_vectorial() {
    for scene in ["sinusoid", "ripening"].map(preset) {
        assert_vectors_match_the_oracle(
            Vectorial::new(circles(&scene.problem().unwrap(), None).unwrap()),
            &scene,
        );
    }
}
