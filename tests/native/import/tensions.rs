//! Tables of σ(θ), against Wulff shapes that are known.

use std::f64::consts::{PI, SQRT_2};

use dewet::{Crystal, Method, Quantity, Simulation};

use super::*;

const SQUARE: [[f64; 2]; 4] = [[0.0, 1.5], [90.0, 1.5], [180.0, 1.5], [270.0, 1.5]];

#[track_caller]
fn rows(scene: &Scene) -> Points {
    let Some(Crystal::Table { table }) = &scene.crystal else { panic!("{:?}", scene.crystal) };
    let number =
        |cell: &Quantity| if let Quantity::Number(number) = cell { *number } else { panic!("{cell:?}") };
    table.iter().map(|row| row.each_ref().map(number)).collect()
}

/// At each `step` from one angle to another, in degrees.
fn sampled(sigma: impl Fn(f64) -> f64, [from, to, step]: [f64; 3]) -> Points {
    let angles = (0..=((to - from) / step).round() as u32).map(|index| from + step * f64::from(index));
    angles.map(|degrees| [degrees, sigma(degrees.to_radians())]).collect()
}

fn wulff_shape(scene: &Scene) -> Points {
    Simulation::new(scene).unwrap().wulff_shape()
}

fn wulff_area(scene: &Scene) -> f64 {
    let corners = wulff_shape(scene);
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| 0.5 * (a[0] * b[1] - a[1] * b[0])).sum()
}

#[test]
fn a_sector_of_facets_gives_its_polygon() {
    // A square of side 2, less four corners whose hypotenuses lie at 1.2 from the centre.
    let octagon = 4.0 - 4.0 * (SQRT_2 - 1.2).powi(2);
    for (table, area) in [
        ("0,1\n45,1.2", octagon),
        ("45,1.2\n90,1", octagon),
        ("0,1\n45,1.5", 4.0),
        ("0,2\n90,1", 8.0),
        ("0,1\n30,2\n60,1", 2.0 * 3.0_f64.sqrt()),
        ("90,1\n210,1\n330,1", 3.0 * 3.0_f64.sqrt()),
        ("-90,1\n0,2\n90,3", 16.0),
    ] {
        assert_near(wulff_area(&imported(table, "as=tension")), area, 1e-9, table);
    }
}

#[test]
fn a_smooth_tension_is_completed_from_any_usual_sector() {
    // σ = 1 + a·cos(nθ + phase), whose Wulff shape has the area π·(1 − a²·(n² − 1)/2).
    for (fold, phase, range, symmetry) in [
        (4.0, 0.0, [0.0, 45.0, 1.0], "4m"),
        (4.0, 0.0, [0.5, 44.5, 1.0], "4m"),
        (4.0, 0.0, [0.0, 44.0, 1.0], "4m"),
        (4.0, 1.0, [0.0, 90.0, 1.0], "4"),
        (4.0, 1.0, [0.0, 89.0, 1.0], "4"),
        (4.0, 1.0, [-45.0, 45.0, 1.0], "4"),
        (2.0, 0.0, [0.0, 90.0, 1.0], "2m"),
        (2.0, 1.0, [0.0, 180.0, 1.0], "2"),
        (2.0, 1.0, [-90.0, 90.0, 1.0], "2"),
        (3.0, 0.0, [0.0, 60.0, 1.0], "3m"),
        (3.0, 0.0, [0.0, 180.0, 1.0], "1m"),
        (3.0, PI / 2.0, [-90.0, 90.0, 1.0], "1m"),
        (3.0, PI / 2.0, [-89.5, 89.5, 1.0], "1m"),
        (3.0, 1.0, [0.0, 120.0, 1.0], "3"),
        (6.0, 1.0, [0.0, 60.0, 1.0], "6"),
        (6.0, 0.0, [30.0, 0.0, -1.0], "6m"),
        (3.0, 1.0, [-180.0, 180.0, 1.0], "1"),
    ] {
        let sigma = |theta: f64| 1.0 + 0.02 * (fold * theta + phase).cos();
        let read = import(csv(&sampled(sigma, range)), "as=tension");
        assert_mentions(&said(&read, "symmetry"), &format!("(--symmetry {symmetry})"));
        let scene = read.scene.unwrap();
        for [degrees, found] in rows(&scene) {
            assert_near(found, sigma(degrees.to_radians()), 1e-9, (range, degrees));
        }
        assert_near(wulff_area(&scene), PI * (1.0 - 2e-4 * (fold * fold - 1.0)), 5e-4, range);
    }
}

#[test]
fn a_square_is_read_however_it_is_written() {
    for (table, unit) in [
        ("theta,gamma\n0,1.5\n90,1.5\n180,1.5\n270,1.5\n360,1.5", ""),
        ("θ (°);γ (J/m²)\r\n0;1,5\r\n90;1,5\r\n", "J/m²"),
        ("γ(θ)\tθ\n1.5\t0°\n1.5\t90°", ""),
        ("# angle (deg) energy (mJ m-2)\n0 1.5\n90 1.5", "mJ/m²"),
        ("facet,sigma_eV_per_A2,error,theta/pi\n100,1.5,0.1,0\n10,1.5,0.2,0.5", "eV/Å²"),
        ("Energies in Jm⁻²\nno,phi,gamma\n1,0,1.5\n2,1.5707963268,1.5", "J/m²"),
        ("Winkel,Tension\nGrad,mN/m\n0,1.5\n45,\n90,1.5", "mN/m"),
        ("è (°),ã (m J/m²)\n0,1.5\n90,1.5", "mJ/m²"),
        ("theta,gamma,unit\n0,1.5,dyn/cm\n90,1.5,dyn/cm", "dyn/cm"),
        ("theta,gamma (10^-3 J/m2)\n0,1.5\n90,1.5", ""),
        ("theta,gamma (eV/Å)\n0,1.5\n90,1.5", ""),
    ] {
        let scene = imported(table, "");
        assert_eq!((rows(&scene), &scene.units.tension[..]), (SQUARE.to_vec(), unit), "{table}");
    }
    let in_rows = imported("θ,0,90,180\nσ (erg/cm^2),1.5,1.5,1.5", "as=tension");
    assert_eq!((rows(&in_rows), &in_rows.units.tension[..]), (SQUARE.to_vec(), "erg/cm²"));
}

#[test]
fn radians_with_few_digits_still_close() {
    let table: String = (0..=8).map(|k| format!("{:.3} {}\n", PI / 4.0 * f64::from(k), 1 + k % 2)).collect();
    let read = import(table, "as=tension");
    assert_mentions(&said(&read, "angle-unit"), "within 2π, so it is in radians");
    assert_mentions(&said(&read, "symmetry"), "leaves out 1 row");
    assert_near(wulff_area(&read.scene.unwrap()), 4.0, 1e-3, "area");
}

#[test]
fn each_guess_can_be_overridden() {
    let turned = imported("0,2\n90,1", "as=tension up=0 tension-unit=mJ/m^2");
    assert_eq!(rows(&turned), [[0.0, 1.0], [90.0, 2.0], [180.0, 1.0], [270.0, 2.0]]);
    assert_eq!(turned.units.tension, "mJ/m²");
    assert_eq!(rows(&imported("0,2\n90,1\n200,3", "as=tension up=80"))[0], [10.0, 2.0]);
    let few = imported("0,1\n5,2", "as=tension angle-unit=deg symmetry=3mm");
    assert_eq!(rows(&few)[..3], [[0.0, 1.0], [5.0, 2.0], [115.0, 2.0]]);
    let second = imported("theta,gamma cold,gamma hot\n0,2,1.5\n90,2,1.5", "y=hot");
    assert_eq!(rows(&second), SQUARE);
    assert_eq!(
        floor(&imported("theta,gamma\n0,0\n90,1", "as=substrate level=none")),
        [[0.0, 0.0], [90.0, 1.0]]
    );
}

#[test]
fn a_profile_with_an_angle_and_a_deviation_stays_a_profile() {
    assert_eq!(floor(&imported("x,z,angle,sigma\n0,0,5,1\n2,1,7,2", "level=none")), [[0.0, 0.0], [2.0, 1.0]]);
}

#[test]
fn a_very_fine_table_is_thinned_to_what_a_scene_takes() {
    let ellipse = |theta: f64| (2.0 * theta.cos()).hypot(theta.sin());
    let scene = imported(csv(&sampled(ellipse, [0.0, 90.0, 0.002])), "as=tension");
    assert_near(wulff_area(&scene), 2.0 * PI, 2e-3, "area");
}

#[test]
fn a_bad_table_is_refused_with_its_line_or_its_flag() {
    let three_quarters = csv(&sampled(|_| 1.0, [0.0, 270.0, 5.0]));
    for (table, options, field, part) in [
        ("θ,σ\n0,1\n45,-2\n90,1", "", "table", "line 3: σ is -2, but must be above zero"),
        ("θ,σ\n0,1\n45,1.2.1\n90,1", "", "table", "line 3"),
        ("θ,σ\n0,1\n90,1e9", "", "table", "1 on line 2 to 1e9 on line 3"),
        ("θ,σ\n0,1", "", "table", "at least 2"),
        ("θ,σ\n0,1\n10,1\n50,2", "", "--symmetry", "θ runs from 0° to 50°"),
        (&three_quarters, "as=tension", "--symmetry", "θ runs from 0° to 270°"),
        ("θ,σ\n0,1\n90,1", "symmetry=1", "--symmetry", "270° of the turn have no row"),
        ("θ (rad),σ\n0,1\n45,1\n90,1", "", "--angle-unit", "line 4"),
        ("θ (gon),σ\n0,1\n100,1", "", "--angle-unit", "`θ (gon)`"),
        ("0,1,2\n45,3,1\n90,2,2", "as=tension", "--y", "columns 2, 3"),
        ("1\n2\n1", "as=tension", "--x", "no θ"),
        ("0°,1\n90°,2 nm", "", "--x-unit", "`°` is not a known unit of length"),
    ] {
        let error = refusal(table, options);
        assert_eq!(error.field, field, "{error}");
        assert_mentions(&error.message, part);
    }
}

#[test]
fn a_new_scene_rests_on_half_of_the_wulff_shape() {
    let mut simulation = Simulation::new(&imported("θ,γ (mJ/m2)\n0,2400\n90,1200", "")).unwrap();
    simulation.settle().unwrap();
    let outline = simulation.outlines().concat();
    let ([left, right], [_, top]) = (range(&outline, 0), range(&outline, 1));
    assert_near((right - left) / top, 4.0, 0.1, "width over height");
}

#[test]
fn a_scene_keeps_all_but_its_tension_and_converts_to_its_unit() {
    let host = preset("water-drop");
    let scene = import_into("θ,γ (J/m²)\n0,0.0015\n90,0.0015", "", Some(&host)).scene.unwrap();
    assert_eq!(rows(&scene), SQUARE);
    let mut expected = host.clone();
    (expected.crystal, expected.tension.vl, expected.method) =
        (scene.crystal.clone(), "1".into(), Method::Front);
    assert_eq!(scene, expected);

    let unknown = import_into("θ,γ (Ry/bohr2)\n0,1\n90,1", "", Some(&host)).scene.unwrap_err();
    assert_eq!(unknown.field, "--tension-unit");
}

#[test]
fn the_tensions_of_a_solid_go_on_giving_their_angle() {
    let text = r#"{"drops": [{"cap": {"size": 0.05}}], "parameters": {"wet": 1},
        "tension": {"vl": 2, "ls": "wet + 0.5", "vs": 2.5}}"#;
    let host = Scene::parse(text).unwrap();
    let circle = csv(&sampled(|_| 1000.0, [0.0, 90.0, 0.5]));
    let angle = |options| {
        let scene = import_into(&circle, options, Some(&host)).scene.unwrap();
        Simulation::new(&scene).unwrap().measurements().contacts[0].predicted
    };
    assert_near(angle("as=tension"), 60.0, 0.1, "scaled");
    assert_near(angle("as=tension wetting=tensions"), 90.0, 0.1, "left alone");
}
