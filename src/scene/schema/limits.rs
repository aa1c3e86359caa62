//! Those of a scene's limits that a schema can state: the ones that depend on no other field.

use serde_json::{Value, json};

use crate::{Scene, Simulation};

/// Places in the schema, a keyword with its value, and members of a scene that try that limit. In them, `#` stands
/// for a number, `"@"` for a text of that length, and `<…>` for that many copies, each with its own `#`.
const LIMITS: &[(&str, &str, f64, &str)] = &[
    ("/properties/title", "maxLength", 500.0, r#""title": "@""#),
    ("/properties/parameters", "maxProperties", 100.0, r##""parameters": {<"a#": 1>}"##),
    ("/properties/solids", "maxItems", 500.0, r#""solids": [<{"polygon": [[0, 0], [0.1, 0], [0, 0.1]]}>]"#),
    ("/properties/drops", "maxItems", 1000.0, r#""drops": [<{"hole": [[0, 0], [0.01, 0], [0, 0.01]]}>]"#),
    ("/properties/size", "exclusiveMinimum", 0.0, r#""drops": [{"cap": {"size": 0.1}}], "size": #"#),
    ("/properties/rounding", "minimum", 0.05, r#""rounding": #"#),
    ("/properties/rounding", "maximum", 30.0, r#""rounding": #"#),
    ("/properties/angle", "minimum", 0.0, r#""angle": #"#),
    ("/properties/angle", "maximum", 180.0, r#""angle": #"#),
    ("/properties/grid", "minimum", 20.0, r#""grid": #"#),
    ("/properties/grid", "maximum", 8192.0, r#""grid": #"#),
    ("/properties/dt", "exclusiveMinimum", 0.0, r#""dt": #"#),
    ("/properties/end", "minimum", 0.0, r#""end": #"#),
    ("/properties/radii", "minItems", 1.0, r#""radii": [<1>]"#),
    ("/properties/radii", "maxItems", 2.0, r#""radii": [<1>]"#),
    ("/properties/radii/items", "exclusiveMinimum", 0.0, r#""radii": [#]"#),
    ("/properties/samples", "minimum", 8.0, r#""samples": #"#),
    ("/properties/samples", "maximum", 2000.0, r#""samples": #"#),
    (ANGLES, "minimum", 0.0, r#""angle": {"advancing": #, "receding": #}"#),
    (ANGLES, "maximum", 180.0, r#""angle": {"advancing": #, "receding": #}"#),
    (SIDES, "minimum", 1e-12, r#""domain": {"width": #, "height": #}"#),
    (SIDES, "maximum", 1e12, r#""domain": {"width": #, "height": #}"#),
    (UNITS, "maxLength", 20.0, r#""units": {"length": "@", "tension": "@", "time": "@"}"#),
    (FORMULAS, "maxLength", 4000.0, r#""angle": "1+@""#),
    (RADII, "exclusiveMinimum", 0.0, r#""drops": [{"circle": {"center": [0.5, 0.5], "radius": #}}]"#),
    (POLYGONS, "minItems", 3.0, r#""drops": [{"polygon": [<["0.25*#", "0.3 + 0.05*#^2"]>]}]"#),
    (
        POLYGONS,
        "maxItems",
        2e4,
        r#""drops": [{"polygon": [<["0.5 + cos(#/3184)/9", "0.5 + sin(#/3184)/9"]>]}]"#,
    ),
    ("/$defs/Cap/properties/size", "exclusiveMinimum", 0.0, r#""drops": [{"cap": {"size": #}}]"#),
    (POINTS, "minItems", 1.0, r#""substrate": {"points": [<[0.5, 0.2]>]}"#),
    (POINTS, "maxItems", 2e4, r#""substrate": {"points": [<[0.5, 0.2]>]}"#),
    (
        "/$defs/Crystal/anyOf/0/properties/facets",
        "maxProperties",
        64.0,
        r##""crystal": {"facets": {<"# 1 1": 1>}}"##,
    ),
    (
        "/$defs/Crystal/anyOf/1/properties/table",
        "maxItems",
        2e4,
        r#""crystal": {"table": [<["0.0179*#", 1]>]}"#,
    ),
];
const ANGLES: &str = "/$defs/Angle/anyOf/1/properties/advancing /$defs/Angle/anyOf/1/properties/receding";
const SIDES: &str = "/$defs/Rectangle/properties/width /$defs/Rectangle/properties/height";
const UNITS: &str =
    "/$defs/Units/properties/length /$defs/Units/properties/tension /$defs/Units/properties/time";
const FORMULAS: &str = "/$defs/Quantity /$defs/Formula";
const RADII: &str = "/$defs/Region/anyOf/0/properties/circle/properties/radius \
                     /$defs/Solid/oneOf/0/properties/circle/properties/radius";
const POLYGONS: &str = "/$defs/Region/anyOf/1/properties/polygon /$defs/Region/anyOf/2/properties/hole \
                        /$defs/Solid/oneOf/1/properties/polygon /$defs/Solid/oneOf/2/properties/hole";
const POINTS: &str = "/$defs/Substrate/anyOf/1/properties/points";

pub fn add(schema: &mut Value) {
    for &(places, keyword, limit, _) in LIMITS {
        for place in places.split(' ') {
            let own = schema.pointer_mut(place).unwrap_or_else(|| panic!("no {place}"));
            own[keyword] = if limit.fract() == 0.0 { json!(limit as i64) } else { json!(limit) };
        }
    }
}

fn is_accepted(members: &str, value: f64) -> bool {
    let members = if let Some((before, rest)) = members.split_once('<') {
        let (item, after) = rest.split_once('>').unwrap();
        let items: Vec<String> = (0..value as usize).map(|k| item.replace('#', &k.to_string())).collect();
        format!("{before}{}{after}", items.join(","))
    } else if let Some((before, _)) = members.split_once('@') {
        let begun = before.len() - before.rfind('"').unwrap() - 1;
        members.replace('@', &"0".repeat(value as usize - begun))
    } else {
        members.replace('#', &value.to_string())
    };
    let drops = if members.contains("drops") { "" } else { r#""drops": [], "# };
    let scene = Scene::parse(format!(r#"{{"method": "front", {drops}{members}}}"#));
    scene.and_then(|scene| Simulation::new(&scene)).is_ok()
}

#[test]
fn each_limit_is_where_the_checks_begin_to_refuse() {
    for &(_, keyword, limit, members) in LIMITS {
        let step = if limit.fract() == 0.0 { 1.0 } else { 0.01 * limit };
        let (within, beyond) = match keyword {
            "exclusiveMinimum" => (limit + 0.01, limit),
            "minimum" | "minItems" => (limit, limit - step),
            _ => (limit, limit + step),
        };
        assert!(is_accepted(members, within), "{members} is refused at {within}");
        assert!(!is_accepted(members, beyond), "{members} is accepted at {beyond}");
    }
}
