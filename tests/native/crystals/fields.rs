//! How `crystal` and `rounding` may be written, and what is said when they are wrong.

use dewet::Method;

use super::*;

#[test]
fn indices_may_be_written_as_people_write_them() {
    let plain = wulff_shape(
        json!({ "crystal": { "facets": { "111": 1, "100": 1.1 }, "up": [1, 1, 1], "zone": [1, -1, 0] } }),
    );
    for crystal in [
        json!({ "facets": { "(1, 1, 1)": 1, "{001}": "1.1" }, "up": "[111]", "zone": "1-10" }),
        json!({ "facets": { "1 -1 1": 1, "200": "11/10" }, "up": 111, "zone": "11\u{304}0" }),
        json!({ "facets": { "−111": 1, "010": 1.1, "100": 1.1 }, "up": ["2", "1 + 1", 2], "zone": "1 −1 0" }),
        json!({ "Facets": { "111": 1, "100": 1.1 }, "up": "111" }),
    ] {
        let ring = wulff_shape(json!({ "crystal": crystal }));
        assert_below(l1_distance(&[ring], std::slice::from_ref(&plain)), 1e-9, crystal);
    }
}

#[test]
fn what_only_front_can_take_gets_front_and_survives_a_link() {
    for changes in [
        nickel("111", "1-10"),
        json!({ "crystal": { "table": [[0, 1], ["120°", 1], [240, "1 + 1"]] }, "rounding": "2°" }),
        json!({ "tension": { "vl": "1 + 0.2cos(4θ)" }, "rounding": 1 }),
        json!({ "tension": { "vl": "1 + 0.1cos(3θ)" } }),
        json!({ "tension": { "ls": "1 + 0.1cos(θ)" } }),
        json!({ "tension": { "ls": "1 + if(x < 0.2, 0.1cos(θ), 0)" } }),
        json!({ "mobility": { "vl": "2 + cos(θ)" } }),
        json!({ "motion": "diffusion" }),
    ] {
        let mut scene = scene(with(json!({ "drops": [circle(0.5, 0.3, 0.1)] }), changes.clone()));
        assert_eq!(scene.method, Method::Front, "{changes}");
        assert_eq!(Scene::parse(scene.to_link()).unwrap(), scene);
        scene.method = Method::Median;
        assert!(Simulation::new(&scene).err().unwrap().message.ends_with("use `front`"), "{changes}");
    }
}

#[test]
fn faults_name_the_field_and_the_remedy() {
    let facets = |facets: Value| json!({ "crystal": { "facets": facets } });
    let oriented =
        |up: Value, zone: Value| json!({ "crystal": { "facets": { "100": 1 }, "up": up, "zone": zone } });
    let table = |rows: Value| json!({ "crystal": { "table": rows } });
    let cube = |changes: Value| with(facets(json!({ "100": 1 })), changes);
    for (changes, field, words) in [
        (facets(json!({ "11": 1 })), "crystal.facets.11", "as in `111`"),
        (facets(json!({ "1x1": 1 })), "crystal.facets.1x1", "as in `111`"),
        (facets(json!({ "000": 1 })), "crystal.facets.000", "all be zero"),
        (facets(json!({ "0001": 1 })), "crystal.facets.0001", "needs a `table`"),
        (facets(json!({ "-2147483648 1 1": 1 })), "crystal.facets.-2147483648 1 1", "small whole numbers"),
        (facets(json!({ "111": 0 })), "crystal.facets.111", "above zero"),
        (facets(json!({ "010": 1, "100": 2 })), "crystal.facets.100", "keep one"),
        (facets(json!({})), "crystal.facets", "close no shape"),
        (oriented(json!("111"), json!("110")), "crystal.zone", "use one such as [1, -1, 0]"),
        (oriented(json!([0, 0, 0]), json!("110")), "crystal.up", "not all zero"),
        (oriented(json!([1, 1]), json!("110")), "crystal.up", "three indices"),
        (table(json!([[0, 1], [90, 1], [180, 1]])), "crystal.table", "whole turn"),
        (table(json!([[0, 1], [1.6, 1], [3.1, 1], [4.7, 1]])), "crystal.table", "in degrees"),
        (table(json!([])), "crystal.table", "close no shape"),
        (table(json!([[0, 1], [120, -1], [240, 1]])), "crystal.table[1]", "above zero"),
        (json!({ "crystal": {} }), "crystal", "`facets` and `table`"),
        (cube(json!({ "tension": { "vl": 2 } })), "crystal", "one or the other"),
        (cube(json!({ "rounding": 0 })), "rounding", "from 0.05 to 30"),
        (json!({ "tension": { "vl": "cos(2θ)" }, "rounding": 1 }), "tension.vl", "add a constant"),
        (
            with(nickel("111", "1-10"), json!({ "domain": { "sides": "axis", "width": 10 } })),
            "crystal",
            "mirror plane",
        ),
    ] {
        let document = slab(changes).to_string();
        let error = Scene::parse(&document).and_then(|scene| Simulation::new(&scene)).err().expect(&document);
        assert_eq!(error.field, field, "{error}");
        assert!(error.message.contains(words), "{error}");
    }
}

test_cases!(the_error_of_rounding_goes_with_its_angle: finest(0.05), coarse(8.0));
fn the_error_of_rounding_goes_with_its_angle(rounding: f64) {
    let changes = with(nickel("111", "1-10"), json!({ "angle": 90, "rounding": rounding }));
    let simulation = run(&scene(slab(changes.clone())));
    let error =
        l1_distance(&simulation.outlines(), &winterbottom(&wulff_shape(changes), 0.0, &simulation)) / 4.0;
    // The polygon has a little error of its own.
    assert_below(error, 0.004 * rounding + 4e-4, "L1");
    assert_above(error, 0.001 * rounding, "L1");
}
