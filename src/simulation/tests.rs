use crate::error::{Cause, Stop};
use crate::geometry::tests::assert_near;
use crate::geometry::{Vec2, centre};
use crate::scheme::tests::test_methods;
use crate::{Method, Preset, Region, Scene, Simulation};

fn preset(name: &str, method: Method) -> Scene {
    Scene { method, grid: 150, dt: None, ..Preset::named(name).unwrap().scene().unwrap() }
}

fn after(scene: &Scene, steps: usize) -> Simulation {
    let mut simulation = Simulation::new(scene).unwrap();
    assert_eq!(simulation.step(steps), Ok(steps));
    simulation
}

/// The bits of every coordinate, the measurements and the bodies, at each of the next steps.
fn future_of(simulation: &mut Simulation) -> Vec<String> {
    let mut future = Vec::new();
    for _ in 0..6 {
        assert_eq!(simulation.step(1), Ok(1));
        let bodies = &simulation.state.bodies;
        future.push(format!("{:?}", (simulation.outlines(), simulation.measurements(), bodies)));
    }
    future
}

test_methods!(a_restored_run_continues_bit_for_bit);
fn a_restored_run_continues_bit_for_bit(method: Method) {
    // Substeps at corners; several bodies; no solid; and substeps that go wrong at a neck.
    let cases = [
        ("wavy-crystal", 3),
        ("ripening", 2),
        ("wulff", 4),
        ("ripening", 25),
        ("thin-film", 5),
        ("merging", 12),
    ];
    for (name, steps) in cases {
        let scene = preset(name, method);
        let mut original = after(&scene, steps);
        let snapshot = original.snapshot();
        let expected = future_of(&mut original);
        for mut restored in [Simulation::new(&scene).unwrap(), original] {
            restored.restore(&snapshot).unwrap();
            assert!(restored.snapshot() == snapshot, "{name}");
            assert!(future_of(&mut restored) == expected, "{name}");
        }
    }
}

mod a_restored_liquid_continues_bit_for_bit {
    crate::scheme::tests::test_methods!(a_restored_liquid_continues_bit_for_bit: median Median, front Front);
}
fn a_restored_liquid_continues_bit_for_bit(method: Method) {
    // Two bodies that are dosed on a tilting plate, and the larger has crossed the seam.
    let text = r#"{
        "drops": [{"cap": {"x": 0.98, "size": 0.03}}, {"cap": {"x": 0.5, "size": 0.01}}], "volume": "1 + 9t", "grid": 100,
        "angle": {"advancing": 100, "receding": 80}, "gravity": {"density": 20, "tilt": "30 + 900t"}
    }"#;
    let scene = Scene { method, ..Scene::parse(text).unwrap() };
    let mut original = after(&scene, 10);
    let mut restored = Simulation::new(&scene).unwrap();
    restored.restore(&original.snapshot()).unwrap();
    assert!(future_of(&mut restored) == future_of(&mut original));
}

#[test]
fn a_restored_film_continues_bit_for_bit() {
    // Its two islands are stepped apart, and its steps adapt.
    let scene = Preset::named("short-and-long").unwrap().scene().unwrap();
    let mut original = after(&scene, 150);
    let mut restored = Simulation::new(&scene).unwrap();
    restored.restore(&original.snapshot()).unwrap();
    assert!(future_of(&mut restored) == future_of(&mut original));
}

test_methods!(a_run_restored_after_an_edit_keeps_its_step);
fn a_run_restored_after_an_edit_keeps_its_step(method: Method) {
    let mut original = after(&preset("competing", method), 3);
    let edited = Scene { dt: Some(3.3e-4), end: Some(0.004), ..original.scene().clone() };
    original.update(&edited).unwrap();
    original.step(1).unwrap();
    let mut restored = Simulation::new(&edited).unwrap();
    assert_ne!(restored.dt(), original.dt());
    restored.restore(&original.snapshot()).unwrap();
    assert!(future_of(&mut restored) == future_of(&mut original));
}

test_methods!(the_lens_does_not_change_the_run);
fn the_lens_does_not_change_the_run(method: Method) {
    let [mut plain, mut watched] = [0; 2].map(|_| after(&preset("wavy-crystal", method), 3));
    assert_eq!(watched.lens(Vec2::new(0.5, 0.5)).is_some(), method.abilities().has_lens);
    assert!(future_of(&mut watched) == future_of(&mut plain));
}

#[test]
fn a_long_step_comes_in_short_stretches_and_can_be_dropped_between_them() {
    let scene = Scene { grid: 8192, dt: Some(1.0), ..preset("wavy-crystal", Method::Front) };
    let mut simulation = Simulation::new(&scene).unwrap();
    let before = simulation.snapshot();
    let mut step = simulation.begin_step();
    for _ in 0..3 {
        assert_eq!(simulation.work_on(&mut step), Ok(true));
    }
    assert!(step.remaining < 1.0);
    assert!(simulation.snapshot() == before);
}

#[test]
fn a_snapshot_of_another_scene_gives_its_liquid_but_not_its_memory() {
    let original = after(&preset("wavy-crystal", Method::Threshold), 3);
    let mut other = Simulation::new(&Scene { grid: 100, ..original.scene().clone() }).unwrap();
    other.restore(&original.snapshot()).unwrap();
    assert_eq!(other.outlines(), original.outlines());
    assert_eq!(other.time(), original.time());
    assert_eq!(other.memory, Default::default());
}

#[test]
fn a_snapshot_that_is_cut_short_is_refused_and_changes_nothing() {
    let mut simulation = after(&preset("ripening", Method::Median), 2);
    let earlier = simulation.snapshot();
    simulation.step(2).unwrap();
    let present = simulation.snapshot();
    for length in (0..earlier.len()).rev().step_by(97) {
        assert_eq!(simulation.restore(&earlier[..length]).unwrap_err().field, "snapshot");
    }
    assert!(simulation.snapshot() == present);
}

#[test]
fn ripening_drops_keep_their_identities_until_they_vanish() {
    // Too far apart to meet. The first lies across the seam.
    let drops =
        [(0.0, 0.25, 0.07), (0.3, 0.25, 0.08), (0.6, 0.25, 0.06), (0.2, 0.7, 0.05), (0.7, 0.7, 0.075)]
            .map(|(x, y, radius)| Region::Circle { center: [x, y], radius });
    let mut simulation =
        Simulation::new(&Scene { drops: drops.into(), ..preset("ripening", Method::Median) }).unwrap();
    let centres = |simulation: &Simulation| -> Vec<_> {
        let (state, domain) = (&simulation.state, &simulation.problem.domain);
        state
            .bodies
            .list()
            .iter()
            .map(|body| (body.id, centre(body.rings_in(&state.liquid), domain)))
            .collect()
    };
    let start = centres(&simulation);
    assert_eq!(start.len(), 5);
    while simulation.measurements().drops > 1 {
        simulation.step(1).unwrap();
        for (id, now) in centres(&simulation) {
            let (_, then) = start.iter().find(|(own, _)| *own == id).unwrap();
            assert_near((simulation.problem.domain.nearest_image(now, *then) - *then).length(), 0.0, 0.06);
        }
    }
}

#[test]
fn errors_carry_their_causes() {
    let cause = |scene: Scene| Simulation::new(&scene).and_then(|mut own| own.run()).unwrap_err().cause;
    let median = preset("sinusoid", Method::Median);
    assert_eq!(cause(Scene { grid: 3, ..median.clone() }), Cause::Invalid);
    assert_eq!(cause(Scene { dt: Some(1e-9), ..median }), Cause::UnsuitableStep);
    assert_eq!(cause(Scene { grid: 20, ..preset("thin-film", Method::Median) }), Cause::CoarseGrid);
    assert_eq!(cause(preset("gradient", Method::Sorted)), Cause::BeyondMethod);
    let lost = cause(Scene { grid: 40, dt: Some(4e-4), ..preset("thin-film", Method::Threshold) });
    assert!(matches!(lost, Cause::Stopped { why: Stop::LostInterface, .. }), "{lost:?}");
}
