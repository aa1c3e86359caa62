//! A scene's `size`.

use std::f64::consts::PI;

use dewet::{Import, hausdorff_distance};
use proptest::prelude::*;

use super::*;

fn sized(document: &Value, size: f64) -> Measurements {
    start(with(document.clone(), json!({ "size": size })))
}

/// A needle of radius 0.5 whose tip is at y = 6.
fn on_a_needle(drop: Value) -> Value {
    json!({ "domain": domain(3.0, 8.0, "axis"), "solids": [block(-1.0, 6.0, 0.5, 9.0)], "drops": [drop] })
}

test_cases!(a_pendant_drop_stays_on_the_edge_of_its_needle:
    half_a_sphere(circle(0.0, 6.0, 0.5), &[0.1, 5.0, 30.0]),
    most_of_a_sphere(circle(0.0, 4.8, 1.3), &[0.1, 5.0, 30.0]),
    a_rod(block(0.0, 5.0, 0.5, 6.0), &[0.3, 5.0]),
    smaller_than_the_tip(circle(0.0, 6.0, 0.2), &[1.0, 30.0]));
fn a_pendant_drop_stays_on_the_edge_of_its_needle(drop: Value, sizes: &[f64]) {
    for &size in sizes {
        let start = sized(&on_a_needle(drop.clone()), size);
        assert_holds_in_silence(&start, size, 1);
        // A circle is drawn as a polygon of its area, which may meet the needle this far from the edge.
        assert_contacts(&start, &[[0.5, 6.0]], 1e-3);
    }
}

#[test]
fn a_drop_that_is_drawn_round_its_needle_climbs_no_higher() {
    let document = on_a_needle(circle(0.0, 6.0, 1.0));
    for size in [0.1, 1.0, 20.0] {
        let start = sized(&document, size);
        assert_holds_in_silence(&start, size, 1);
        assert!((6.0 - 1e-9..6.867).contains(&start.contacts[0].y), "{:?}", start.contacts);
    }
}

#[test]
fn a_pendant_drop_rests_as_the_one_that_is_drawn_at_its_size_does() {
    let hanging = |document: Value| {
        let water = json!({
            "units": { "length": "mm", "tension": "mN/m" }, "tension": { "vl": 72 }, "gravity": { "density": 997 },
            "angle": "if(y < 6.0001, 40, 100)",
        });
        run(&tracked(with(document, water))).outlines()
    };
    // A sphere of radius 1.3 that has lost a cap 0.1 high.
    let size = PI * (4.0 * 1.3_f64.powi(3) - 0.01 * 3.8) / 3.0;
    let drawn = hanging(on_a_needle(circle(0.0, 4.8, 1.3)));
    let swollen = hanging(with(on_a_needle(circle(0.0, 6.0, 0.3)), json!({ "size": size })));
    assert_below(hausdorff_distance(&drawn, &swollen), 2e-3, "the distance");
}

test_cases!(a_bridge_between_plates_keeps_hold_of_both:
    from_a_cylinder(block(0.0, 0.0, 1.0, 1.0), &[0.01, 1.0, 70.0]), from_a_sphere(circle(0.0, 0.5, 0.7), &[0.01, 0.3]));
fn a_bridge_between_plates_keeps_hold_of_both(drop: Value, sizes: &[f64]) {
    for &size in sizes {
        let start = sized(&json!({ "domain": domain(5.0, 1.0, "axis"), "drops": [drop] }), size);
        let radius = (size / PI).sqrt();
        assert_holds_in_silence(&start, size, 1);
        assert_contacts(&start, &[[radius, 0.0], [radius, 1.0]], 2e-3);
    }
}

#[test]
fn a_bridge_between_discs_stays_on_their_edges() {
    let solids = [block(-1.0, -1.0, 1.0, 1.0), block(-1.0, 2.0, 1.0, 4.0)];
    let document =
        json!({ "domain": domain(3.0, 3.0, "axis"), "solids": solids, "drops": [block(0.0, 1.0, 1.0, 2.0)] });
    for size in [2.0, 6.0, 15.0] {
        let start = sized(&document, size);
        assert_holds_in_silence(&start, size, 1);
        assert_contacts(&start, &[[1.0, 1.0], [1.0, 2.0]], 1e-6);
    }
}

test_cases!(a_bridge_between_spheres_stays_between_them: apart(0.2), touching(0.0));
fn a_bridge_between_spheres_stays_between_them(gap: f64) {
    let solids = [circle(0.0, 2.0 - 0.5 * gap, 1.0), circle(0.0, 4.0 + 0.5 * gap, 1.0)];
    let document =
        json!({ "domain": domain(3.0, 6.0, "axis"), "solids": solids, "drops": [circle(0.0, 3.0, 0.5)] });
    for size in [0.002, 0.05, 1.5] {
        let start = sized(&document, size);
        assert_holds_in_silence(&start, size, 1);
        let [a, b] = two_contacts(&start);
        assert_near(a.y + b.y, 6.0, 1e-6, "the symmetry");
        assert_below((a.y - b.y).abs(), 2.0, "the distance between the contacts");
    }
}

test_cases!(a_plain_shape_is_the_one_that_would_be_drawn_at_that_size:
    a_half_disc(json!([circle(9.5, 0.0, 1.0)]), json!([circle(9.5, 0.0, 3.0)])),
    two_discs(json!([circle(3.0, 2.0, 1.0), circle(6.0, 2.0, 0.5)]), json!([circle(3.0, 2.0, 0.2), circle(6.0, 2.0, 0.1)])),
    a_film(json!([{ "film": { "thickness": 1 } }]), json!([{ "film": { "thickness": 0.01 } }])),
    a_bridge(json!([block(4.0, 0.0, 5.0, 5.0)]), json!([block(1.0, 0.0, 8.0, 5.0)])),
    caps(json!([{ "cap": { "x": 2, "size": 1 } }, { "cap": { "x": 7, "size": 2 } }]),
        json!([{ "cap": { "x": 2, "size": 2 } }, { "cap": { "x": 7, "size": 4 } }])));
fn a_plain_shape_is_the_one_that_would_be_drawn_at_that_size(drawn: Value, meant: Value) {
    let open = |members: Value| {
        Simulation::new(&tracked(with(json!({ "domain": domain(10.0, 5.0, "periodic") }), members))).unwrap()
    };
    let meant = open(json!({ "drops": meant }));
    let resized = open(json!({ "drops": drawn, "size": meant.measurements().area }));
    assert_below(resized.hausdorff_distance(&meant.outlines()), 1e-3, "the distance");
}

#[test]
fn a_bath_stays_level_inside_and_outside_a_tube() {
    let solids = [block(0.2, 1.0, 0.3, 7.0)];
    let document = json!({ "domain": domain(5.0, 6.0, "axis"), "solids": solids, "drops": [block(-1.0, -1.0, 6.0, 2.0)] });
    let [inside, outside] = two_contacts(&sized(&document, 300.0));
    assert_above(inside.y, 3.8, "the level");
    assert_near(inside.y, outside.y, 1e-6, "the levels");
}

#[test]
fn liquid_that_must_join_to_have_its_size_says_so() {
    let drops = [circle(3.0, 0.0, 1.0), circle(6.0, 0.0, 1.0)];
    let start = sized(&json!({ "domain": domain(10.0, 5.0, "periodic"), "drops": drops }), 12.0);
    assert_near(start.area, 12.0, 1e-7, "the area");
    assert!(start.drops == 1 && start.notes[0].contains("`size`"), "{:?}", start.notes);
}

#[test]
fn it_follows_its_parameter_and_is_kept_in_files_and_links() {
    let mut scene =
        tracked(with(on_a_needle(circle(0.0, 6.0, 0.5)), json!({ "parameters": { "V": 1 }, "size": "2V" })));
    scene.set_parameter("V", 4.0).unwrap();
    for saved in [scene.to_json(), scene.to_link()] {
        assert_holds_in_silence(
            &Simulation::new(&Scene::parse(saved).unwrap()).unwrap().measurements(),
            8.0,
            1,
        );
    }
}

#[test]
fn an_outline_that_is_imported_keeps_its_own_size() {
    let host = tracked(json!({
        "domain": domain(10.0, 5.0, "periodic"), "units": { "length": "mm" }, "drops": [circle(5.0, 0.0, 1.0)], "size": 9,
    }));
    let mut import = Import::default();
    import.set("as", "drop").unwrap();
    let scene = import.read("x (mm),y (mm)\n0,0\n0.5,1\n1.5,1\n2,0\n", Some(&host)).scene.unwrap();
    assert_near(Simulation::new(&scene).unwrap().measurements().area, 1.5, 0.01, "the area");
}

test_cases!(one_that_cannot_be_is_refused:
    zero(json!({ "size": 0 }), "must be from"), too_large(json!({ "size": 0.8 }), "0.75"),
    varying(json!({ "size": "x" }), "cannot depend"), of_nothing(json!({ "size": 0.1, "drops": [] }), "draws no"));
fn one_that_cannot_be_is_refused(members: Value, words: &str) {
    let error =
        Simulation::new(&tracked(with(json!({ "drops": [circle(0.5, 0.5, 0.1)] }), members))).err().unwrap();
    assert!(error.field == "size" && error.message.contains(words), "{error}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_liquid_takes_its_size_and_keeps_its_bodies_or_says_so(
        sides in prop::sample::select(&["periodic", "mirror", "axis"][..]),
        substrate in prop::sample::select(&["0", "0.5 + 0.3sin(2pi*x/2.5)", "mod(x, 2) < 1", "x/8"][..]),
        drops in prop::collection::vec((0.0..10.0, 1.0..5.0, 0.7..1.5, any::<bool>()), 1..4),
        (x, y) in (0.0..10.0, 0.0..5.0),
        factor in prop_oneof![0.02..1.0, 1.0..3.0],
    ) {
        let drop = |&(x, y, size, is_round): &(f64, f64, f64, bool)| {
            if is_round { circle(x, y, size) } else { block(x - size, y - size, x + size, y + size) }
        };
        let document = json!({
            "domain": domain(10.0, 8.0, sides), "substrate": substrate, "solids": [circle(x, y, 0.4)],
            "drops": drops.iter().map(drop).collect::<Vec<_>>(),
        });
        let drawn = start(document.clone());
        let size = factor * amount(&drawn);
        let resized = sized(&document, size);
        prop_assert!((amount(&resized) / size - 1.0).abs() < 1e-6, "{} for {size}", amount(&resized));
        let counts = |own: &Measurements| (own.drops, own.contacts.len());
        prop_assert!(counts(&resized) == counts(&drawn) || resized.notes.len() > drawn.notes.len());
    }
}
