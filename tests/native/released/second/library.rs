//! Every public item, field, variant and trait that the second release added to the crate. Types are written out, so
//! that a change to one fails to compile.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use dewet::{
    Angle, Assumption, Cap, Check, Crystal, Direction, Discretised, Error, Estimate, Event, EventKind,
    Figure, Film, Gravity, Import, Imported, Keep, Layout, LiquidBody, Measurements, Method, Motion, Overlay,
    Quantity, Recording, Rectangle, Region, Scene, Sides, Simulation, Solid, Units, l1_distance,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use super::*;
use crate::common::{Outlines, assert_above, assert_below, assert_near, preset, run};

assert_traits!(
    Angle, Assumption, Cap, Crystal, Direction, Discretised, Estimate, Event, EventKind, Figure, Film, Gravity,
    Import, Imported, Keep, Layout, LiquidBody, Motion, Overlay, Quantity, Rectangle, Sides, Solid, Units
    => Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
);
assert_traits!(
    Angle, Cap, Crystal, Direction, Discretised, Estimate, Event, EventKind, Film, Gravity, Keep, LiquidBody,
    Motion, Quantity, Rectangle, Sides, Solid, Units
    => PartialEq + Serialize
);
assert_traits!(Assumption => PartialEq + Display);
assert_traits!(Discretised, Event, EventKind, Keep, Layout, LiquidBody, Motion, Overlay, Sides => Copy);
assert_traits!(EventKind, Keep, Layout, Motion, Overlay, Sides, Units => Eq);
assert_traits!(Cap, Figure, Film, Gravity, Import, Layout, Motion, Quantity, Rectangle, Units => Default);
assert_traits!(Event, EventKind => DeserializeOwned);
assert_traits!(Angle, Quantity => From<f64>);
assert_traits!(Layout, Overlay => FromStr<Err = Error>);
assert_traits!(Discretised => Display);
assert_traits!(Check => Send + Unpin + 'static);

fn formula(text: &str) -> Quantity {
    Quantity::Formula(String::from(text))
}

/// Writes the scene, and reads it back from the document and from the link.
#[track_caller]
fn assert_is_written_as(scene: &Scene, expected: Value) {
    let written = json!(scene);
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&written[field], value, "{field}");
    }
    assert_eq!(Scene::parse(scene.to_json()).as_ref(), Ok(scene));
    assert_eq!(Scene::parse(scene.to_link()).as_ref(), Ok(scene));
}

#[test]
fn the_new_fields_have_their_defaults() -> Result<(), Error> {
    let Scene { domain, units, solids, crystal, rounding, angle, gravity, keep, volume, motion, .. } =
        Scene::parse(r#"{ "drops": [] }"#)?;
    assert_eq!((domain, crystal, angle), (None::<Rectangle>, None::<Crystal>, None::<Angle>));
    assert_eq!((gravity, keep, solids), (None::<Gravity>, None::<Keep>, Vec::<Solid>::new()));
    assert_eq!([rounding, volume], [None::<Quantity>, None]);
    assert_eq!([motion, Motion::default()], [Motion::Curvature; 2]);
    assert_eq!(units, Units::default());

    let Units { length, tension, time, .. } = units;
    let names: [String; 3] = [length, tension, time];
    assert_eq!(names, [""; 3]);
    let Rectangle { width, height, sides, .. } = Rectangle::default();
    assert_eq!((width, height, sides), (Quantity::Number(1.0), Quantity::from(1.0), Sides::Periodic));
    let Gravity { density, acceleration, tilt, .. } = Gravity::default();
    assert_eq!([density, acceleration, tilt], [0.0, 9.80665, 0.0].map(Quantity::Number));
    let Film { thickness, from, to, .. } = Film::default();
    assert_eq!((thickness, from, to), (Quantity::default(), None::<Quantity>, None::<Quantity>));
    let Cap { x, size, .. } = Cap::default();
    assert_eq!((x, size), (None::<Quantity>, Quantity::Number(0.0)));
    Ok(())
}

#[test]
fn a_scene_of_a_liquid_is_built_written_and_read() -> Result<(), Error> {
    let (mut domain, mut gravity, mut cap) = (Rectangle::default(), Gravity::default(), Cap::default());
    (domain.width, domain.height, domain.sides) = (10.0.into(), formula("2*a"), Sides::Mirror);
    (gravity.density, gravity.acceleration, gravity.tilt) = (1000.0.into(), 9.8.into(), formula("t"));
    (cap.x, cap.size) = (Some(3.0.into()), 2.0.into());
    let triangle = |x: f64| [[x, 3.0], [x + 1.0, 3.0], [x, 5.0]];
    let corners = |x: f64| Vec::from(triangle(x).map(|point| point.map(Quantity::Number)));

    let mut scene = Scene::parse(r#"{ "parameters": { "a": 3 }, "drops": [], "method": "front" }"#)?;
    scene.domain = Some(domain);
    (scene.units.length, scene.units.tension, scene.units.time) = ("mm".into(), "mN/m".into(), "s".into());
    scene.solids = vec![
        Solid::Circle { center: [2.0.into(), 4.0.into()], radius: formula("a/6") },
        Solid::Polygon(corners(7.0)),
        Solid::Hole(corners(7.5)),
    ];
    scene.drops = vec![Region::Cap(cap)];
    scene.angle = Some(Angle::Range { advancing: 110.0.into(), receding: 80.0.into() });
    (scene.gravity, scene.keep, scene.volume) = (Some(gravity), Some(Keep::Each), Some(formula("1 + t")));

    assert_is_written_as(
        &scene,
        json!({
            "domain": { "width": 10.0, "height": "2*a", "sides": "mirror" },
            "units": { "length": "mm", "tension": "mN/m", "time": "s" },
            "solids": [
                { "circle": { "center": [2.0, 4.0], "radius": "a/6" } },
                { "polygon": triangle(7.0) },
                { "hole": triangle(7.5) },
            ],
            "drops": [{ "cap": { "x": 3.0, "size": 2.0 } }],
            "angle": { "advancing": 110.0, "receding": 80.0 },
            "gravity": { "density": 1000.0, "acceleration": 9.8, "tilt": "t" },
            "keep": "each",
            "volume": "1 + t",
        }),
    );
    assert_eq!(Simulation::new(&scene)?.size(), [10.0_f64, 6.0]);
    Ok(())
}

#[test]
fn a_scene_of_a_crystal_is_built_written_and_read() -> Result<(), Error> {
    let mut film = Film::default();
    (film.thickness, film.from, film.to) = (0.1.into(), Some(0.25.into()), Some(formula("3/4")));
    let mut scene = Scene::parse(r#"{ "drops": [], "method": "front" }"#)?;
    scene.drops = vec![Region::Film(film)];
    (scene.motion, scene.rounding, scene.angle) = (Motion::Diffusion, Some(2.0.into()), Some(100.0.into()));
    assert_eq!(scene.angle, Some(Angle::Young(Quantity::Number(100.0))));
    scene.crystal = Some(Crystal::Cubic {
        facets: BTreeMap::from([(String::from("111"), Quantity::Number(1.0))]),
        up: Some(Direction::Indices([1.0, 1.0, 1.0].map(Quantity::Number))),
        zone: Some(Direction::Text(String::from("1-10"))),
    });
    assert_is_written_as(
        &scene,
        json!({
            "drops": [{ "film": { "thickness": 0.1, "from": 0.25, "to": "3/4" } }],
            "crystal": { "facets": { "111": 1.0 }, "up": [1.0, 1.0, 1.0], "zone": "1-10" },
            "rounding": 2.0,
            "angle": 100.0,
            "motion": "diffusion",
        }),
    );
    assert!(Simulation::new(&scene)?.has_adaptive_steps());

    let square = [[0.0, 1.0], [90.0, 1.0], [180.0, 1.0], [270.0, 1.0]];
    scene.crystal = Some(Crystal::Table { table: square.map(|row| row.map(Quantity::Number)).into() });
    assert_is_written_as(&scene, json!({ "crystal": { "table": square } }));
    let corner = Simulation::new(&scene)?.wulff_shape().iter().map(|[x, y]| x + y).fold(0.0, f64::max);
    assert_near(corner, 2.0, 1e-9, "the sharp corner");
    Ok(())
}

#[test]
fn variants_have_names() {
    use EventKind::{LiftOff, Merge, Pinch, Rupture, Touchdown, Vanish};
    use Overlay::{Angles, Equilibrium, Levels, Start, Wettability};

    assert_eq!(json!([Sides::Periodic, Sides::Mirror, Sides::Axis]), json!(["periodic", "mirror", "axis"]));
    assert_eq!(json!([Keep::Total, Keep::Each, Keep::None]), json!(["total", "each", "none"]));
    assert_eq!(json!([Motion::Curvature, Motion::Diffusion]), json!(["curvature", "diffusion"]));
    assert_eq!(
        json!([Merge, Pinch, Touchdown, Rupture, LiftOff, Vanish]),
        json!(["merge", "pinch", "touchdown", "rupture", "lift-off", "vanish"])
    );
    assert_eq!(["overlaid", "stacked"].map(str::parse), [Layout::Overlaid, Layout::Stacked].map(Ok));
    assert_eq!(
        ["start", "equilibrium", "angles", "levels", "wettability"].map(str::parse),
        [Start, Equilibrium, Angles, Levels, Wettability].map(Ok)
    );
    assert_eq!("tiled".parse::<Layout>().unwrap_err().field, "layout");
    assert_eq!("shade".parse::<Overlay>().unwrap_err().field, "overlays");
}

#[test]
fn a_scene_is_opened_with_its_notes() -> Result<(), Error> {
    let (scene, notes): (Scene, Vec<String>) =
        Scene::parse_with_notes(b"{\"title\": \"\xe9\", \"drops\": []}")?;
    assert_eq!((scene.drops.len(), notes.len()), (0, 1));

    let opened: (Scene, Vec<String>) = Scene::open("water-drop")?;
    assert_eq!(opened, (preset("water-drop"), vec![]));
    assert_eq!(Scene::open(opened.0.to_link())?, opened);
    let file = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("presets/water-drop.json");
    assert_eq!(Scene::open(file)?, opened);
    assert_eq!(Scene::open("no/such/file.json").unwrap_err().field, "scene");
    Ok(())
}

#[test]
fn a_round_drop_settles_and_is_measured() -> Result<(), Error> {
    let mut simulation = Simulation::new(&Scene::parse(ROUND_DROP)?)?;
    assert!(!simulation.is_at_rest());
    let found_rest: bool = simulation.settle()?;
    assert!(found_rest && simulation.is_at_rest());
    assert_is_the_hemisphere(&json!(simulation.measurements()));

    let Measurements { volume, bodies, events, at_rest, notes, .. } = simulation.measurements();
    assert_eq!((events, at_rest, notes), (Vec::<Event>::new(), true, Vec::<String>::new()));
    let bodies: Vec<LiquidBody> = bodies;
    let LiquidBody { area, volume: of_body, centroid, height, base, pressure, sliding_tilt, .. } = bodies[0];
    let (lengths, centroid): ([f64; 3], [f64; 2]) = ([area, height, base], centroid);
    let optional: [Option<f64>; 4] = [volume, of_body, pressure, sliding_tilt];
    assert_eq!(optional.map(|number| number.is_some()), [true, true, true, false]);
    assert_eq!(json!(lengths), json!(["area", "height", "base"].map(|name| json!(bodies[0])[name].clone())));
    assert_near(centroid[0], 4.0 / (3.0 * PI), 2e-3, "centroid");

    let solid: Outlines = simulation.solid();
    assert_near(l1_distance(&solid, &[]), 3.0 * 0.5, 1e-6, "the solid's area");
    let distance: f64 = simulation.hausdorff_distance(&simulation.equilibrium().unwrap());
    assert_below(distance, 2e-3, "the distance from the predicted shape");
    Ok(())
}

#[test]
fn a_run_tells_its_progress_and_its_events() -> Result<(), Error> {
    let mut simulation = Simulation::new(&Scene::parse(VANISHING_DISC)?)?;
    assert!(!simulation.has_adaptive_steps());
    assert_eq!(simulation.progress(), 0.0_f64);
    assert_near(simulation.progress_at(0.002_f64), 0.25, 1e-9, "progress");
    simulation.run()?;
    assert_eq!(simulation.progress(), 1.0);

    let measurements = simulation.measurements();
    assert_the_disc_vanished(&json!(measurements));
    let Event { time, kind, x, y, .. } = measurements.events[0];
    let numbers: [f64; 3] = [time, x, y];
    assert_eq!(kind, EventKind::Vanish);
    assert!(numbers.iter().all(|&number| number > 0.0));
    Ok(())
}

#[test]
fn a_run_is_checked() -> Result<(), Error> {
    const DEFAULT_TOLERANCE: f64 = Check::DEFAULT_TOLERANCE;
    const TOLERANCES: Range<f64> = Check::TOLERANCES;
    assert_eq!((DEFAULT_TOLERANCE, TOLERANCES), (1e-3, 1e-8..1.0));

    let simulation = run(&Scene::parse(SPREADING_RIDGE)?);
    let mut check: Check = Check::new(&simulation, 0.1_f64)?;
    assert_below(check.progress(), 1.0, "progress");
    while check.advance() {}
    assert_eq!(check.progress(), 1.0_f64);
    let estimate: Estimate = check.finish();
    assert_is_within_a_tenth(&json!(estimate));

    let Estimate { estimated_error, tolerance, finer, needed, verdict, .. } = estimate;
    let (error, needed, verdict): (Option<f64>, Option<Discretised>, String) =
        (estimated_error, needed, verdict);
    assert_below(error.unwrap(), tolerance, &verdict);
    let Discretised { method, grid, dt, .. } = needed.unwrap();
    assert_eq!((method, grid, dt), (Method::Front, 50_usize, Some(0.001_f64)));
    assert_above(finer.grid as f64, 50.0, "the finer grid");
    assert!(finer.to_string().contains(&format!("grid {}", finer.grid)));
    assert_eq!(Check::new(&simulation, 2.0).err().unwrap().field, "tolerance");
    Ok(())
}

#[test]
fn a_figure_is_drawn_at_chosen_times() -> Result<(), Error> {
    let mut figure = Figure::default();
    let Figure { view, stretch, layout, overlays, page, .. } = figure.clone();
    assert_eq!((view, stretch, layout), (None::<[f64; 4]>, None::<f64>, Layout::Overlaid));
    assert_eq!((overlays, page), (Vec::<Overlay>::new(), String::new()));
    (figure.view, figure.stretch, figure.layout) = (Some([0.2, 0.8, 0.2, 0.5]), Some(2.0), Layout::Stacked);
    (figure.overlays, figure.page) = (vec![Overlay::Angles], PAGE.into());

    let mut simulation = Simulation::new(&Scene::parse(SPREADING_RIDGE)?)?;
    let mut recording: Recording = Recording::for_figure(figure.clone(), &simulation)?;
    let () = recording.capture_at(&mut simulation, 0.0025_f64)?;
    assert_eq!(json!(recording)[0]["time"], 0.0025);
    assert_is_a_figure_of(&recording.to_svg(), SPREADING_RIDGE);
    assert_eq!(recording.capture_at(&mut simulation, 1.0).unwrap_err().field, "times");

    figure.stretch = Some(0.0);
    assert_eq!(Recording::for_figure(figure, &simulation).unwrap_err().field, "stretch");
    Ok(())
}

#[test]
fn a_table_is_imported() -> Result<(), Error> {
    const MOST_BYTES: usize = Import::MOST_BYTES;
    assert_eq!(MOST_BYTES, 128 << 20);

    let mut import = Import::default();
    let () = import.set("y-unit", "nm")?;
    assert_eq!(import.set("y-axis", "sideways").unwrap_err().field, "--y-axis");
    let Imported { scene, assumptions, .. } = import.read("x (µm),z\n0,0\n5,300\n10,0\n", None::<&Scene>);
    let (scene, assumptions): (Result<Scene, Error>, Vec<Assumption>) = (scene, assumptions);
    assert_eq!(Simulation::new(&scene?)?.substrate(), [[0.0, 0.0], [5.0, 0.3], [10.0, 0.0]]);

    let levelling = assumptions.iter().find(|assumption| assumption.option == "level").unwrap();
    let Assumption { text, option, value, .. } = levelling.clone();
    let (text, option, value): (String, &'static str, String) = (text, option, value);
    assert_eq!(levelling.to_string(), format!("{text} (--{option} {value})"));

    let host = Scene::parse(SPREADING_RIDGE)?;
    import.set("size", "fit")?;
    assert_eq!(import.read(b"x (um),z\n0,0\n5,300\n10,0\n", Some(&host)).scene?.tension, host.tension);
    Ok(())
}
