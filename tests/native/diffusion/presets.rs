//! Each preset of a solid shows what its description says.

use std::f64::consts::PI;

use super::*;

fn at_end(name: &str) -> Simulation {
    let simulation = run_soundly(&preset(name));
    assert_eq!(simulation.measurements().notes, [""; 0]);
    simulation
}

/// The greatest height of a film, and the least of its top beyond that, with where they are.
fn rim_and_valley(simulation: &Simulation) -> [[f64; 2]; 2] {
    let points = simulation.outlines().concat();
    let rim = *points.iter().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
    let beyond = points.iter().filter(|[x, y]| *x > rim[0] && *y > 1e-9);
    [rim, *beyond.min_by(|a, b| a[1].total_cmp(&b[1])).unwrap()]
}

/// The share of the interface whose normal is within 1.5° of one of these.
fn share_on_facets(simulation: &Simulation, normals: &[f64]) -> f64 {
    let (mut on_facets, mut all) = (0.0, 0.0);
    for edge in simulation.outlines()[0].windows(2).filter(|edge| edge[0][1] + edge[1][1] > 1e-9) {
        let [across, up] = [0, 1].map(|axis| edge[1][axis] - edge[0][axis]);
        let normal = (-across).atan2(up).to_degrees();
        let is_facet = normals.iter().any(|own| ((normal - own + 90.0).rem_euclid(180.0) - 90.0).abs() < 1.5);
        on_facets += f64::from(is_facet) * across.hypot(up);
        all += across.hypot(up);
    }
    on_facets / all
}

/// With [111] up and [1 −1 0] along the ridge: two of the family 111, and one of 100.
const CUBIC_NORMALS: [f64; 3] = [90.0, 19.47, 144.74];

#[test]
fn the_gold_film_beads_up_as_one_faceted_crystal() {
    let simulation = at_end("gold-film");
    let measurements = simulation.measurements();
    assert_eq!((measurements.drops, measurements.events.len()), (1, 0));
    assert_above(measurements.bodies[0].height, 60.0, "from 10 nm");
    assert_above(share_on_facets(&simulation, &CUBIC_NORMALS), 0.85, "on facets");
}

#[test]
fn the_edge_grows_a_rim_and_sheds_islands() {
    let mut early = preset("shedding-edge");
    early.end = Some(1e4);
    let [rim, valley] = rim_and_valley(&run(&early));
    assert_above(rim[1], 5.0, "the rim");
    assert_below(valley[1], 0.3, "the valley");
    let measurements = at_end("shedding-edge").measurements();
    assert_eq!((kinds(&measurements), measurements.drops), (vec![EventKind::Rupture; 3], 4));
    assert!(measurements.events.is_sorted_by_key(|event| event.x));
}

#[test]
fn the_short_island_heals_while_the_long_one_parts() {
    let mut simulation = Simulation::new(&preset("short-and-long")).unwrap();
    let mut thinnest = 1.0_f64;
    while !simulation.is_at_rest() {
        simulation.step(1).unwrap();
        let middle =
            simulation.outlines().concat().into_iter().filter(|[x, y]| (x - 70.0).abs() < 1.0 && *y > 1e-9);
        thinnest = middle.map(|[_, y]| y).fold(thinnest, f64::min);
    }
    assert_below(thinnest, 0.5, "the short one's valley");
    let areas: Vec<f64> = simulation.measurements().bodies.iter().map(|body| body.area.round()).collect();
    assert_eq!(areas, [100.0, 80.0, 80.0]);
}

#[test]
fn the_hole_grows_behind_a_rim_and_a_valley() {
    let simulation = at_end("growing-hole");
    let [rim, valley] = rim_and_valley(&simulation);
    assert_above(simulation.measurements().contacts[0].x, 150.0, "from 20 nm");
    assert_above(rim[1], 25.0, "the rim, on 10 nm");
    assert_below(valley[1], 9.0, "the valley");
}

#[test]
fn the_wire_breaks_into_spheres() {
    let measurements = at_end("nanowire").measurements();
    assert_eq!((kinds(&measurements), measurements.drops), (vec![EventKind::Pinch; 3], 3));
    for bead in measurements.bodies {
        assert_near(bead.height / (6.0 * bead.volume.unwrap() / PI).cbrt(), 1.0, 2e-3, "a sphere's diameter");
    }
}

#[test]
fn nickel_settles_on_its_facets() {
    assert_below(
        share_on_facets(&Simulation::new(&preset("nickel-facets")).unwrap(), &CUBIC_NORMALS),
        0.1,
        "at first",
    );
    let simulation = at_end("nickel-facets");
    assert_above(share_on_facets(&simulation, &CUBIC_NORMALS), 0.8, "at rest");
    assert_below(
        l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()) / 3000.0,
        1e-3,
        "L1",
    );
}

#[test]
fn the_template_leaves_one_particle_in_each_pit() {
    let measurements = at_end("pitted-template").measurements();
    assert_eq!(kinds(&measurements), [EventKind::Rupture; 4]);
    for event in &measurements.events {
        assert_near(event.y, 80.0, 1.0, "torn on a ridge");
    }
    let places: Vec<f64> = measurements.bodies.iter().map(|body| body.centroid[0].round()).collect();
    assert_eq!(places, [100.0, 300.0, 500.0, 700.0]);
}
