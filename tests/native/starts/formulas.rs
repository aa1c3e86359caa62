//! Formulas in the numbers of `drops`, and numbers that are written with a unit.

use dewet::Region;

use super::*;

fn with_formulas() -> Scene {
    tracked(json!({
        "parameters": { "r": 0.1, "a": 0.2 },
        "drops": [
            { "circle": { "center": ["a", 0.5], "radius": "r" } },
            { "polygon": [[0.5, 0.4], ["0.5 + a", 0.4], ["0.5 + a", 0.8], [0.5, 0.8]] },
            { "hole": [[0.55, 0.5], [0.6, 0.5], [0.6, "0.5 + r"]] },
        ],
    }))
}

#[test]
fn circles_polygons_and_holes_follow_their_parameters() {
    let mut scene = with_formulas();
    scene.set_parameter("r", 0.15).unwrap();
    scene.set_parameter("a", 0.3).unwrap();
    let plain = tracked(json!({
        "drops": [circle(0.3, 0.5, 0.15), block(0.5, 0.4, 0.8, 0.8), { "hole": [[0.55, 0.5], [0.6, 0.5], [0.6, 0.65]] }],
    }));
    let [found, expected] = [scene, plain].map(|scene| Simulation::new(&scene).unwrap().outlines());
    assert_below(dewet::hausdorff_distance(&found, &expected), 1e-12, "the distance");
}

#[test]
fn they_are_kept_in_files_and_links() {
    let scene = with_formulas();
    assert!(scene.to_json().contains(r#"{"circle": {"center": ["a", 0.5], "radius": "r"}}"#));
    for saved in [scene.to_json(), scene.to_link()] {
        assert_eq!(Scene::parse(saved).unwrap(), scene);
    }
}

#[test]
fn plain_numbers_stay_plain_even_in_quotes() {
    let scene = scene(json!({ "drops": [{ "circle": { "center": ["0.5", 0.5], "radius": "1e-1" } }] }));
    assert_eq!(scene.drops, [Region::Circle { center: [0.5, 0.5], radius: 0.1 }]);
}

test_cases!(a_bad_number_is_named_with_its_remedy:
    unknown_name(json!({ "drops": [{ "polygon": [[0, 0], [1, "2 h0"], [0, 1]] }] }), "drops[0].polygon[1][1]", "unknown name"),
    negative(json!({ "drops": [{ "circle": { "center": [0, 0], "radius": "1 - 2" } }] }), "drops[0].circle.radius", "positive"),
    microlitres(json!({ "drops": [{ "cap": { "size": "5 µL" } }] }), "drops[0].cap.size", "lengths in mm, so write 5"),
    nanolitres(json!({ "size": "250nL" }), "size", "write 0.25"),
    no_units(json!({ "size": "5 uL", "units": null }), "size", "a volume is in µL"),
    area(json!({ "size": "0.5 cm^2" }), "size", "write 50"),
    length(json!({ "domain": { "width": "500 µm" } }), "domain.width", "write 0.5"),
    after_a_formula(json!({ "substrate": "(0.1 + x/9) mm" }), "substrate", "takes no unit"),
    tension(json!({ "tension": { "vl": "0.072 N/m" } }), "tension.vl", "write 72"),
    density(json!({ "gravity": { "density": "0.997 g/cm³" } }), "gravity.density", "write 997"),
    acceleration(json!({ "gravity": { "density": 1, "acceleration": "9.81 m/s²" } }), "gravity.acceleration", "write 9.81"),
    time(json!({ "end": "2 ms" }), "end", "`ms` is a unit"),
    parameter(json!({ "parameters": { "V": "5 µL" } }), "parameters.V", "`µL` is a unit"));
fn a_bad_number_is_named_with_its_remedy(members: Value, field: &str, words: &str) {
    let document =
        json!({ "units": { "length": "mm", "tension": "mN/m" }, "drops": [circle(0.5, 0.5, 0.1)] });
    let outcome = Scene::parse(with(document, members).to_string()).and_then(|scene| Simulation::new(&scene));
    let error = outcome.err().expect("a refusal");
    assert!(error.field == field && error.message.contains(words), "{error}");
}
