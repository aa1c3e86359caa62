//! Outlines about an axis, and halves of outlines.

use std::f64::consts::PI;

use dewet::{Sides, Simulation};

use super::*;

fn round_scene() -> Scene {
    Scene::parse(fault("round-scene.json")).unwrap()
}

/// The sum of the six frustums of `hemisphere.csv`.
fn hemisphere() -> f64 {
    2.0 / 3.0 * PI * 7.5_f64.to_radians().cos().powi(2)
}

/// One side of a cap of radius 1 that meets y = 0 at this angle in degrees, from its apex down.
fn side(angle: f64) -> Points {
    let angle = angle.to_radians();
    (0..=60).map(|k| angle * f64::from(k) / 60.0).map(|turn| [turn.sin(), turn.cos() - angle.cos()]).collect()
}

fn cap(angle: f64) -> f64 {
    let height = 1.0 - angle.to_radians().cos();
    PI * height * height * (3.0 - height) / 3.0
}

fn table(heading: &str, points: Points, change: impl Fn([f64; 2]) -> [f64; 2]) -> String {
    format!("{heading}\n{}", csv(&points.into_iter().map(change).collect::<Points>()))
}

fn has_volume(table: impl AsRef<[u8]>, options: &str, host: Option<Scene>, volume: f64, contacts: usize) {
    let scene = import_into(table, &format!("as=drop {options}"), host.as_ref()).scene.unwrap();
    let measured = Simulation::new(&scene).unwrap().measurements();
    assert_near(measured.volume.unwrap() / volume, 1.0, 3e-3, "volume");
    assert_eq!(measured.contacts.len(), contacts);
}

test_cases!(has_volume:
    a_whole_outline(fault("hemisphere.csv"), "", Some(round_scene()), hemisphere(), 1),
    one_that_is_wider_than_the_domain(fault("five-microlitres.csv"), "", Some(preset("water-drop")), 5.0, 1),
    in_a_new_scene(fault("hemisphere.csv"), "sides=axis", None, hemisphere(), 1),
    a_half(fault("hemisphere-half.csv"), "", Some(preset("water-drop")), hemisphere(), 1),
    a_half_in_a_new_scene(fault("hemisphere-half.csv"), "", None, hemisphere(), 1),
    z_before_r(table("z,r", side(130.0), |[r, z]| [z, r]), "", None, cap(130.0), 1),
    from_the_contact_up(table("r,z", reversed(side(30.0)), |point| point), "", None, cap(30.0), 1),
    depths_below_the_apex(table("r,z", side(60.0), |[r, z]| [r, 0.5 - z]), "", None, cap(60.0), 1),
    a_left_side_with_no_names(table("", side(40.0), |[r, z]| [7.0 - r, z]), "sides=axis", None, cap(40.0), 1),
    a_side_with_y_down(table("", reversed(side(140.0)), |[r, z]| [7.0 + r, 9.0 - z]), "sides=axis", None, cap(140.0), 1),
    short_of_the_apex(table("r,z", side(60.0)[4..].to_vec(), |[r, z]| [r, -z]), "", None, cap(60.0), 1),
    half_of_a_sphere(table("r,z", side(180.0), |point| point), "", None, cap(180.0), 0),
    a_cone_that_is_said_to_be_half("0,1\n1,0.5\n2,0\n1.9,0", "outline=half sides=axis", None, 4.0 * PI / 3.0, 1),
    a_ring("r (mm),z (mm)\n1,0\n2,1\n3,0", "", Some(round_scene()), 4.0 * PI, 2),
    // Its centroid is at x = 1, and beyond that lies a triangle 2 wide and 1 high.
    a_lopsided_outline("0,0\n0,1.5\n3,0", "sides=axis outline=whole", None, 4.0 * PI / 3.0, 1),
);

#[test]
fn a_half_becomes_a_whole_ridge_between_mirrors() {
    let read = import(fault("hemisphere-half.csv"), "as=drop sides=mirror");
    assert_mentions(&said(&read, "outline"), "mirrored in r = 0");
    let area = |scene: Scene| Simulation::new(&scene).unwrap().measurements().area;
    assert_near(area(read.scene.unwrap()), 6.0 * 15_f64.to_radians().sin(), 1e-3, "area");
}

#[test]
fn a_round_drop_that_is_too_wide_is_refused() {
    let read = import_into(fault("hemisphere.csv"), "as=drop drop-width=9mm", Some(&round_scene()));
    assert_mentions(&read.scene.unwrap_err().message, "only 8 mm by 3 mm");
}

#[test]
fn a_profile_keeps_the_axis_only_if_it_is_told_to_and_says_so() {
    let profile = "x (mm),z (mm)\n0,0\n2,0.1\n4,0";
    assert_mentions(&said(&import_into(profile, "", Some(&round_scene())), "sides"), "become ridges");
    let scene = imported(profile, "sides=axis");
    assert_eq!(Simulation::new(&scene).unwrap().measurements().contacts.len(), 1);
    assert_eq!(scene.domain.unwrap().sides, Sides::Axis);
}
