//! Every flag of `dewet import`.

use dewet::Simulation;

use super::*;
use crate::common::{Outlines, test_cases};
use crate::folder::{Folder, text};

/// What every profile here is to become.
const PEAK: [[f64; 2]; 3] = [[0.0, 0.0], [4.0, 1.0], [8.0, 0.0]];
const SQUARE: &str = "0,1\n90,1\n180,1\n270,1\n";

#[track_caller]
fn imported(table: &str, flags: &str) -> Scene {
    let folder = Folder::new();
    folder.write("ridge.json", SPREADING_RIDGE);
    let output = folder.dewet(&format!("import - {flags}"), table);
    assert_eq!(output.status.code(), Some(0), "{}", text(&output.stderr));
    assert!(text(&output.stderr).lines().any(|line| line.starts_with("note: ")));
    Scene::parse(output.stdout).unwrap()
}

#[track_caller]
fn simulation(table: &str, flags: &str) -> Simulation {
    Simulation::new(&imported(table, flags)).unwrap()
}

test_cases!(a_profile_is_read:
    role("0,0\n4,1\n8,0\n", "--as substrate"),
    lines("1,5\n2,7\n0,0\n4,1\n8,0\n9,3\n", "--lines 3:5"),
    separator("0!0\n4!1\n8!0\n", "--separator !"),
    decimal("0;0\n4;1,000\n8;0\n", "--decimal comma"),
    rows("0,4,8\n0,1,0\n", "--layout rows"),
    map("0 1 0\n0 2 0\n0 3 0\n", "--layout map --row 1 --spacing 4"),
    xyz("0 0 0\n4 0 1\n8 0 0\n0 1 0\n4 1 2\n8 1 0\n", "--layout xyz --row 1"),
    columns("a,b,c\n0,7,0\n1,5,4\n0,9,8\n", "--layout columns --x c --y 1"),
    units("0,0\n2,1000\n4,0\n", "--x-unit 2um --y-unit nm"),
    missing("0,0\n2,-9\n4,1\n8,0\n", "--missing -9"),
    order("4,1\n0,0\n8,0\n", "--order sorted"),
    depths("0,1\n4,0\n8,1\n", "--y-axis down"),
    crop("-4,3\n0,0\n4,1\n8,0\n12,5\n", "--crop 0:8"),
    level("0,0\n4,1.001\n8,0.002\n", "--level ends"),
    tolerance("0,0\n2,0.55\n4,1\n8,0\n", "--tolerance 0.1 --level none"),
);
fn a_profile_is_read(table: &str, flags: &str) {
    let floor = simulation(table, flags).substrate();
    assert_eq!(floor.len(), PEAK.len(), "{floor:?}");
    for (found, expected) in floor.iter().flatten().zip(PEAK.iter().flatten()) {
        assert_near(*found, *expected, 1e-4, &floor);
    }
}

#[test]
fn an_encoding_is_named() {
    let output = Folder::new().dewet("import - --encoding windows-1252", "x,z é\n0,0\n4,1\n8,0\n");
    assert_eq!(output.status.code(), Some(0));
    // So Windows-1252 reads the two bytes that é has in UTF-8.
    assert!(text(&output.stderr).contains("`z Ã©`"), "{}", text(&output.stderr));
}

#[test]
fn a_profile_is_given_sides_a_size_and_a_drop() {
    let peak = "0,0\n4,1\n8,0\n";
    assert_eq!(imported(peak, "--sides periodic").domain.unwrap().sides, dewet::Sides::Periodic);
    assert_eq!(simulation(peak, "--size fit").size()[0], 1.0);
    assert_eq!(simulation(peak, "--size true --into ridge.json").size()[0], 8.0);
    let drop = simulation("0,0\n4,0\n8,0\n", "--drop-width 3").measurements().bodies[0];
    assert_near(drop.base, 3.0, 0.03, "the base");
}

#[test]
fn an_outline_becomes_the_drop() {
    let outlines: Outlines = simulation("0,0\n1,2\n3,2\n4,0\n", "--as drop --drop-width 2").outlines();
    assert_near(dewet::l1_distance(&outlines, &[]), 1.5, 1e-6, "the area");
}

test_cases!(a_tension_is_read:
    role(SQUARE, "", [1.0, 1.0]),
    angle_unit("0,1\n0.5,2\n1,1\n1.5,2\n", "--angle-unit pi", [1.0, 2.0]),
    symmetry("0,1\n90,2\n", "--symmetry 2", [1.0, 2.0]),
    up("0,1\n90,2\n180,1\n270,2\n", "--up 0", [2.0, 1.0]),
);
fn a_tension_is_read(table: &str, flags: &str, corner: [f64; 2]) {
    let wulff_shape = simulation(table, format!("--as tension {flags}").trim_end()).wulff_shape();
    let farthest = |axis: usize| wulff_shape.iter().map(|point| point[axis]).fold(0.0, f64::max);
    assert_near(farthest(0) / farthest(1), corner[0] / corner[1], 1e-6, "the aspect ratio");
}

#[test]
fn a_tension_has_a_unit_and_may_leave_the_solids_tensions() {
    assert_eq!(imported(SQUARE, "--as tension --tension-unit J/m²").units.tension, "J/m²");
    let doubled = SQUARE.replace(",1", ",2");
    let released = Scene::parse(SPREADING_RIDGE).unwrap().tension.vs;
    assert_eq!(imported(&doubled, "--as tension --into ridge.json --wetting tensions").tension.vs, released);
    assert_ne!(imported(&doubled, "--as tension --into ridge.json").tension.vs, released);
}
