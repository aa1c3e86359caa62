//! Every public item, field, variant and trait of the crate. Types are written out, so that a change to
//! one fails to compile.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use dewet::{
    ContactPoint, Convergence, Error, ErrorKind, Grains, Interfaces, Measurements, Method, Preset, Recording,
    Refinement, Region, Scene, Simulation, Study, Substrate, hausdorff_distance, l1_distance,
};
use serde::Serialize;
use serde_json::json;

use super::*;
use crate::common::{assert_above, assert_near};

assert_traits!(
    ContactPoint, Convergence, Error, ErrorKind, Interfaces, Measurements, Method, Preset, Recording,
    Refinement, Region, Scene, Substrate
    => Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
);
assert_traits!(
    ContactPoint, Convergence, Error, ErrorKind, Interfaces, Measurements, Method, Refinement, Region, Scene,
    Substrate
    => PartialEq + Serialize
);
assert_traits!(ContactPoint, ErrorKind, Method, Preset => Copy);
assert_traits!(ErrorKind, Method => Eq);
assert_traits!(Interfaces, Method, Recording => Default);
assert_traits!(Recording => Serialize);
assert_traits!(Method => Display + FromStr<Err = Error>);
assert_traits!(Error => std::error::Error);
assert_traits!(Grains, Simulation, Study => Send + Unpin + 'static);
assert_traits!(Grains => Sync);

/// A half disc of radius 0.2, whose contact angle is 60°.
fn half_disc() -> Result<Scene, Error> {
    Scene::parse(
        r#"{
            "title": "Half disc",
            "drops": [{ "circle": { "center": [0.5, 0.25], "radius": 0.2 } }],
            "tension": { "vs": 1.5 },
            "grid": 100,
            "dt": 0.001
        }"#,
    )
}

#[test]
fn a_scene_has_its_defaults() -> Result<(), Error> {
    let Scene {
        title,
        parameters,
        substrate,
        drops,
        tension,
        mobility,
        method,
        grid,
        dt,
        end,
        radii,
        samples,
        ..
    } = Scene::parse(r#"{ "drops": [] }"#)?;
    assert_eq!(title, String::new());
    assert_eq!(parameters, BTreeMap::<String, f64>::new());
    assert_eq!(substrate, Some(Substrate::Formula(String::from("0.25"))));
    assert_eq!(drops, Vec::<Region>::new());
    assert_eq!([&tension, &mobility], [&Interfaces::default(); 2]);
    let Interfaces { vl, ls, vs, .. } = tension;
    let formulas: [String; 3] = [vl, ls, vs];
    assert_eq!(formulas, ["1"; 3]);
    assert_eq!((method, grid), (Method::Median, 400_usize));
    assert_eq!([dt, end], [None::<f64>; 2]);
    assert_eq!(radii, None::<Vec<f64>>);
    assert_eq!(samples, None::<usize>);
    Ok(())
}

#[test]
fn a_scene_is_changed_written_and_read() -> Result<(), Error> {
    let triangle: Vec<[f64; 2]> = vec![[0.1, 0.1], [0.3, 0.1], [0.2, 0.5]];
    let mut scene = half_disc()?;
    scene.title = "Every field".into();
    scene.parameters.insert("a".into(), 1.0);
    scene.set_parameter("a", 1.25)?;
    scene.substrate = Some(Substrate::Points { points: vec![[0.0, 0.2], [0.5, 0.3]] });
    scene.drops = vec![
        Region::Polygon(triangle.clone()),
        Region::Hole(triangle.clone()),
        Region::Circle { center: [0.6, 0.3], radius: 0.2 },
    ];
    scene.tension.ls = "a".into();
    scene.mobility.vl = "2".into();
    scene.method = Method::Sorted;
    scene.grid = 120;
    scene.dt = Some(0.0005);
    scene.end = Some(0.001);
    scene.radii = Some(vec![2.0, 0.5]);
    scene.samples = Some(64);

    let written = json!(scene);
    let expected = json!({
        "version": 1,
        "title": "Every field",
        "parameters": { "a": 1.25 },
        "substrate": { "points": [[0.0, 0.2], [0.5, 0.3]] },
        "drops": [
            { "polygon": triangle },
            { "hole": triangle },
            { "circle": { "center": [0.6, 0.3], "radius": 0.2 } },
        ],
        "tension": { "vl": "1", "ls": "a", "vs": "1.5" },
        "mobility": { "vl": "2", "ls": "1", "vs": "1" },
        "method": "sorted",
        "grid": 120,
        "dt": 0.0005,
        "end": 0.001,
        "radii": [2.0, 0.5],
        "samples": 64,
    });
    assert_eq!(written, expected);

    let (document, link): (String, String) = (scene.to_json(), scene.to_link());
    assert!(link.starts_with("#scene=1."), "{link}");
    assert_eq!(Scene::parse(&document)?, scene);
    assert_eq!(Scene::parse(document.into_bytes())?, scene);
    assert_eq!(Scene::parse(link)?, scene);
    assert_eq!(Simulation::new(&scene)?.step(5)?, 2);

    const MOST_BYTES: usize = Scene::MOST_BYTES;
    assert_eq!(MOST_BYTES, 4 << 20);
    Ok(())
}

#[test]
fn methods_have_names() -> Result<(), Error> {
    const ALL: &[Method] = Method::ALL;
    let methods = [Method::Median, Method::Vectorial, Method::Sorted, Method::Threshold, Method::Front];
    let names = ["median", "vectorial", "sorted", "threshold", "front"];
    for (index, (method, name)) in methods.into_iter().zip(names).enumerate() {
        assert_eq!(ALL[index], method);
        assert_eq!(method as usize, index);
        assert_eq!(format!("{method:>10}"), format!("{name:>10}"));
        assert_eq!(json!(method), name);
        assert_eq!(name.to_uppercase().parse::<Method>()?, method);
    }
    assert_eq!(Method::default(), Method::Median);
    assert_eq!("mean".parse::<Method>().unwrap_err().field, "method");
    Ok(())
}

#[test]
fn presets_are_listed_and_found() -> Result<(), Error> {
    const ALL: &[Preset] = Preset::ALL;
    assert!(ALL.iter().any(|preset| preset.name == "sinusoid"));

    let preset: Preset = Preset::named("Sinusoid")?;
    let Preset { name, description, from_paper, .. } = preset;
    let fields: (&'static str, &'static str, bool) = (name, description, from_paper);
    assert_eq!((fields.0, fields.2), ("sinusoid", true));
    assert_ne!(fields.1, "");
    assert_eq!(Preset::scene(preset)?, Scene::parse("#preset=sinusoid")?);
    assert_eq!(Preset::named("no such").unwrap_err().field, "preset");
    Ok(())
}

#[test]
fn a_simulation_steps_runs_and_resets() -> Result<(), Error> {
    const DEFAULT_END: f64 = Simulation::DEFAULT_END;
    assert_eq!(DEFAULT_END, 0.02);

    let scene = half_disc()?;
    let mut simulation: Simulation = Simulation::new(&scene)?;
    let solved: &Scene = simulation.scene();
    assert_eq!(solved, &scene);
    assert_eq!(simulation.dt(), 0.001_f64);
    assert_eq!(simulation.step(2_usize)?, 2_usize);
    assert_eq!(simulation.time(), 0.002_f64);
    assert!(!simulation.is_finished());

    let () = simulation.run()?;
    assert_eq!(simulation.time(), DEFAULT_END);
    assert!(simulation.is_finished());
    assert_eq!(simulation.step(1)?, 0);

    let () = simulation.reset()?;
    assert_eq!(simulation.time(), 0.0);
    Ok(())
}

#[test]
fn a_simulation_is_measured() -> Result<(), Error> {
    let measurements: Measurements = Simulation::new(&half_disc()?)?.measurements();
    assert_measurements(&json!(measurements));

    let Measurements { time, steps, area, initial_area, energy, drops, contacts, .. } = measurements;
    assert_eq!((time, steps, drops), (0.0_f64, 0_usize, 1_usize));
    assert_near(area, 0.02 * PI, 1e-6, "area");
    assert_near(initial_area, 0.02 * PI, 1e-6, "initial area");
    assert_near(energy, 0.2 * PI + 0.4 + 1.5 * 1.6, 1e-4, "energy");

    let contacts: Vec<ContactPoint> = contacts;
    let ContactPoint { x, y, angle, predicted, pinned, .. } = contacts[0];
    assert_near(x, 0.3, 1e-4, "x");
    assert_near(y, 0.25, 1e-9, "y");
    assert_near(angle, 90.0, 0.1, "angle");
    assert_near(predicted, 60.0, 1e-4, "predicted");
    assert!(!pinned);
    Ok(())
}

#[test]
fn a_simulation_gives_its_shapes() -> Result<(), Error> {
    let simulation = Simulation::new(&half_disc()?)?;
    let outlines: Vec<Vec<[f64; 2]>> = simulation.outlines();
    assert_eq!(outlines.len(), 1);
    assert_eq!(outlines[0].first(), outlines[0].last());
    assert_near(l1_distance(&outlines, &[]), 0.02 * PI, 1e-6, "area");

    // A cap of 60° and radius R has the area R²·(π/3 − √3/4), and the height R/2.
    let equilibrium: Option<Vec<Vec<[f64; 2]>>> = simulation.equilibrium();
    let radius = (0.02 * PI / (PI / 3.0 - 3.0_f64.sqrt() / 4.0)).sqrt();
    let top = equilibrium.unwrap()[0].iter().map(|point| point[1]).fold(0.0, f64::max);
    assert_near(top, 0.25 + 0.5 * radius, 1e-4, "top");

    let wulff_shape: Vec<[f64; 2]> = simulation.wulff_shape();
    assert_eq!(wulff_shape.len(), 360);
    assert_near(wulff_shape[90][1], 1.0, 1e-9, "Wulff shape");

    let substrate: Vec<[f64; 2]> = simulation.substrate();
    assert_eq!([substrate.first(), substrate.last()], [Some(&[0.0, 0.25]), Some(&[1.0, 0.25])]);
    Ok(())
}

#[test]
fn outlines_are_compared() {
    type Distance = fn(&[Vec<[f64; 2]>], &[Vec<[f64; 2]>]) -> f64;
    let [l1, hausdorff]: [Distance; 2] = [l1_distance, hausdorff_distance];
    let [low, high] =
        [0.4, 0.5].map(|top| [vec![[0.2, 0.2], [0.6, 0.2], [0.6, top], [0.2, top], [0.2, 0.2]]]);
    assert_near(l1(&low, &high), 0.04, 1e-7, "L1");
    assert_near(hausdorff(&low, &high), 0.1, 1e-9, "Hausdorff");
    assert_eq!(hausdorff(&low, &[]), f64::INFINITY);
    assert!(l1(&low, &[vec![[f64::NAN; 2]]]).is_nan());
}

#[test]
fn a_recording_is_written_out() -> Result<(), Error> {
    let mut simulation = Simulation::new(&half_disc()?)?;
    let mut recording = Recording::default();
    let () = recording.capture(&simulation);
    simulation.step(1)?;
    recording.capture(&simulation);

    let [svg, outline, series]: [String; 3] =
        [recording.to_svg(), recording.to_outline_csv(), recording.to_series_csv()];
    assert_svg(&svg, "Half disc");
    let [x, y] = simulation.outlines()[0][0];
    assert_eq!(table(&outline, OUTLINE_COLUMNS).last().unwrap(), &[0.001, 0.0, x, y]);
    let Measurements { area, energy, contacts, .. } = simulation.measurements();
    let row = [0.001, 1.0, area, energy, 1.0, 2.0, contacts[0].angle, contacts[1].angle];
    assert_eq!(table(&series, SERIES_COLUMNS)[1..], [row]);

    let snapshots = json!(recording);
    assert_measurements(&snapshots[1]);
    assert_eq!(snapshots[1]["outlines"], json!(simulation.outlines()));
    Ok(())
}

#[test]
fn a_study_gives_its_table() -> Result<(), Error> {
    let mut scene = Preset::named("parabola")?.scene()?;
    scene.method = Method::Vectorial;
    let mut study: Study = Study::new(&scene, 100_usize..=200)?;
    assert_eq!(study.progress(), 0.0_f64);
    while study.advance()? {}
    assert_eq!(study.progress(), 1.0);

    let result: &Convergence = study.result();
    assert_convergence(&json!(result));
    let Convergence { title, method, rows, slope, .. } = result.clone();
    let (title, rows): (String, Vec<Refinement>) = (title, rows);
    assert_eq!((title.as_str(), method), ("Parabola", Method::Vectorial));
    let Refinement { grid, steps, error, order, paper, .. } = rows[1];
    assert_eq!((grid, steps, paper), (200_usize, 8_usize, Some(0.0018778_f64)));
    assert_near(order.unwrap(), (rows[0].error / error).log2(), 1e-9, "order");
    assert_near(slope.unwrap(), order.unwrap(), 1e-9, "slope");

    let [csv, svg]: [String; 2] = [result.to_csv(), result.to_svg()];
    assert_eq!(table(&csv, CONVERGENCE_COLUMNS)[1], [200.0, 8.0, error, order.unwrap(), 0.0018778]);
    assert_svg(&svg, "Parabola");
    Ok(())
}

#[test]
fn grains_coarsen() -> Result<(), Error> {
    let in_disc = |x: f64, y: f64| usize::from((x - 0.5).hypot(y - 0.5) < 0.3);
    let boundary = |_: usize, _: usize| [String::from("1"), String::from("1")];
    let mut grains: Grains = Grains::new(200_usize, 1e-3_f64, in_disc, boundary)?;
    let before: Vec<f64> = grains.areas();
    let () = grains.step(10_usize);
    assert_near(grains.time(), 0.01, 1e-12, "time");
    assert_near(before[1] - grains.areas()[1], TAU * 0.01, 0.002, "area lost");
    assert_eq!([grains.phase_at(0.5, 0.5), grains.phase_at(0.0, 0.0)], [1_usize, 0]);
    assert_eq!(Grains::new(1, 1e-3, in_disc, |_, _| ["1", "1"]).err().unwrap().field, "grid");
    Ok(())
}

#[test]
fn bad_input_gives_its_field_and_position() -> Result<(), Error> {
    let mut scene = half_disc()?;
    assert_eq!(scene.set_parameter("a", 1.0).unwrap_err().position, None);
    scene.tension.vl = "1 + cso(theta)".into();
    let error: Error = Simulation::new(&scene).err().unwrap();

    let Error { kind, field, message, position, .. } = error.clone();
    let (field, message, position): (String, String, Option<usize>) = (field, message, position);
    assert_eq!((kind, field.as_str(), position), (ErrorKind::Input, "tension.vl", Some(4)));
    assert!(message.contains("`cso`"), "{message}");
    assert_eq!(error.to_string(), format!("tension.vl: {message} (at character 5)"));

    let written = json!(error);
    assert_eq!(written["kind"], "input");
    assert_eq!(written["field"], field);
    assert_eq!(written["message"], message);
    assert_eq!(written["position"], 4);
    Ok(())
}

#[test]
fn a_stopped_run_keeps_its_state() -> Result<(), Error> {
    let mut scene = Preset::named("thin-film")?.scene()?;
    (scene.method, scene.grid, scene.dt) = (Method::Threshold, 40, Some(4e-4));
    let mut simulation = Simulation::new(&scene)?;
    let error = simulation.run().unwrap_err();
    assert_eq!((error.kind, error.field.as_str()), (ErrorKind::Stopped, "method"));
    assert_eq!(json!(error.kind), "stopped");
    assert_above(simulation.time(), 0.0, "time");
    assert_above(simulation.measurements().area, 0.01, "area");
    Ok(())
}
