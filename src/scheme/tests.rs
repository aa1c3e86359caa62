//! The methods on problems that a scene may not give them: with nothing kept, and in domains of other heights.

use std::f64::consts::PI;

use super::*;
use crate::geometry::polyline::circle;
use crate::geometry::tests::{assert_near, block, shape};
use crate::geometry::{Domain, Profile, Sides};
use crate::physics::Keep;
use crate::scene::Preset;

/// One test of this name for each method, which it is given.
macro_rules! test_methods {
    ($test:ident) => {
        mod $test {
            $crate::scheme::tests::test_methods!(
                $test: median Median, vectorial Vectorial, sorted Sorted, threshold Threshold, front Front
            );
        }
    };
    ($test:ident: $($name:ident $method:ident),*) => {$(
        #[test]
        fn $name() {
            super::$test(crate::Method::$method);
        }
    )*};
}
pub(crate) use test_methods;

fn evolved(scene: &Scene, problem: &Problem, liquid: Shape, time: f64, steps: usize) -> Shape {
    let dt = time / steps as f64;
    let mut scheme = for_scene(scene, problem, Resolution::new(scene.grid, dt)).unwrap();
    let mut step = filter::tests::step_from(&liquid, problem, dt);
    for taken in 1..=steps {
        step.end = taken as f64 * dt;
        step.remaining = dt;
        while step.remaining > 0.0 {
            scheme.advance(problem, &mut step).unwrap();
        }
    }
    step.liquid
}

fn without_solid(method: Method) -> Scene {
    Scene { method, ..Scene::parse(r#"{"substrate": null, "drops": [], "samples": 1000}"#).unwrap() }
}

/// R² = R₀² − 2t, to 1% of the change.
fn assert_circle_shrinks(scene: &Scene) {
    let problem = Problem { keep: Keep::None, ..scene.problem().unwrap() };
    let disc = shape(&[circle(Vec2::new(0.4, 0.9), 0.25)], &problem.domain);
    assert_near(evolved(scene, &problem, disc, 0.01, 25).area() / PI, 0.0625 - 0.02, 2e-4);
}

test_methods!(a_lone_circle_shrinks_by_the_law_of_curvature_flow);
fn a_lone_circle_shrinks_by_the_law_of_curvature_flow(method: Method) {
    assert_circle_shrinks(&without_solid(method));
}

#[test]
fn a_kernel_on_one_circle_shrinks_it_alike() {
    assert_circle_shrinks(&Scene { radii: Some(vec![1.0]), ..without_solid(Method::Vectorial) });
}

#[test]
fn a_lone_crystal_loses_area_at_the_integral_of_mobility_times_stiffness() {
    let scene = Scene { substrate: None, ..Preset::named("anisotropic-mobility").unwrap().scene().unwrap() };
    let problem = Problem { keep: Keep::None, ..scene.problem().unwrap() };
    let disc = shape(&[circle(Vec2::new(0.5, 0.5), 0.3)], &problem.domain);
    let lost = PI * 0.09 - evolved(&scene, &problem, disc, 0.01, 100).area();
    assert_near(lost / (2.0 * PI * problem.vl.mean_diffusivity() * 0.01), 1.0, 0.01);
}

fn l1_after_raising(raised: &Shape, by: f64, other: &Shape) -> f64 {
    let rings = |shape: &Shape, by: f64| -> Vec<Vec<[f64; 2]>> {
        shape.rings().iter().map(|ring| ring.iter().map(|point| [point.x, point.y + by]).collect()).collect()
    };
    crate::l1_distance(&rings(raised, by), &rings(other, 0.0))
}

test_methods!(a_drop_on_the_ceiling_does_not_feel_the_height);
fn a_drop_on_the_ceiling_does_not_feel_the_height(method: Method) {
    let scene =
        Scene { method, ..Scene::parse(r#"{"drops": [], "tension": {"vs": 1.5}, "grid": 200}"#).unwrap() };
    let [low, high] = [0.6, 1.5].map(|height| {
        let domain = Domain::new(height, Sides::Periodic, Some(Profile::level(0.25, Sides::Periodic)));
        let problem = Problem { domain, ..scene.problem().unwrap() };
        let hanging = shape(&[block(0.851, height - 0.151, 0.3, 0.2)], &problem.domain);
        evolved(&scene, &problem, hanging, 0.004, 8)
    });
    assert_near(l1_after_raising(&low, 0.9, &high), 0.0, 2e-5);
    let wet: f64 = low.wet_spans().iter().map(|span| span.to - span.from).sum();
    assert!(wet > 0.35, "it has spread to {wet}");
}

test_methods!(a_short_period_in_y_is_crossed_as_if_it_were_not_there);
fn a_short_period_in_y_is_crossed_as_if_it_were_not_there(method: Method) {
    let scene = Scene { grid: 200, ..without_solid(method) };
    let problem = Problem { domain: Domain::periodic(0.6), ..scene.problem().unwrap() };
    let [inside, across] = [0.201, 0.501].map(|bottom| {
        evolved(&scene, &problem, shape(&[block(0.301, bottom, 0.4, 0.2)], &problem.domain), 0.004, 8)
    });
    assert_eq!((inside.rings().len(), across.rings().len()), (1, 2));
    assert_near(across.perimeter(), inside.perimeter(), 1e-4);
    assert!(inside.perimeter() < 1.1, "it has rounded off");
}
