//! Every verb, flag and output field that the second release added to the command, but for `import`.

use std::collections::BTreeMap;
use std::fs;

use dewet::Method;

use super::*;
use crate::folder::{Folder, text};

const SERIES_OF_A_RIDGE: &str = "first_x,first_y,last_x,last_y,height";
const SWEEP_COLUMNS: &str = "status,reason,time,steps,at_rest,drops,area,volume,energy,height,base,centroid_x,\
    centroid_y,pressure,sliding_tilt,contacts,first_angle,last_angle,first_x,first_y,last_x,last_y,events,merges,\
    pinches,touchdowns,ruptures,lift_offs,vanishings,first_event_time,estimated_error,seconds,notes,setup";

/// The standard output of a command that succeeds.
#[track_caller]
fn succeed(folder: &Folder, arguments: &str, scene: &str) -> String {
    let output = folder.dewet(arguments, scene);
    assert_eq!(output.status.code(), Some(0), "{}", text(&output.stderr));
    text(&output.stdout).into()
}

#[track_caller]
fn report(arguments: &str, scene: &str) -> Value {
    succeed(&Folder::new(), format!("run - --json {arguments}").trim_end(), scene).parse().unwrap()
}

/// The rows of a sweep's table, by the names of their columns. Every released column must be there, but for two that
/// need an axis and a check.
#[track_caller]
fn sweep_rows(csv: &str) -> Vec<BTreeMap<String, String>> {
    let rows: Vec<BTreeMap<String, String>> =
        csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect();
    for column in SWEEP_COLUMNS.split(',').filter(|column| !["volume", "estimated_error"].contains(column)) {
        assert!(rows[0].contains_key(column), "{column} is not in {csv}");
    }
    rows
}

#[track_caller]
fn number(row: &BTreeMap<String, String>, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[track_caller]
fn png_width(folder: &Folder, name: &str) -> u32 {
    let file = std::io::Cursor::new(fs::read(folder.0.path().join(name)).unwrap());
    let reader = png::Decoder::new(file).read_info().unwrap();
    let latin_1 = reader.info().uncompressed_latin1_text.iter().map(|chunk| &chunk.keyword);
    let keywords: Vec<_> =
        latin_1.chain(reader.info().utf8_text.iter().map(|chunk| &chunk.keyword)).collect();
    for keyword in ["Source", "Software"] {
        assert!(keywords.iter().any(|&found| found == keyword), "{keyword} is not in {keywords:?}");
    }
    reader.info().width
}

#[test]
fn run_settles_when_asked_or_when_a_domain_has_no_end() {
    assert_is_the_hemisphere(&report("", ROUND_DROP));
    assert_eq!(report("", SPREADING_RIDGE)["at_rest"], false);
    assert_eq!(report("--settle", SPREADING_RIDGE)["at_rest"], true);
}

#[test]
fn run_prints_events_and_the_sliding_tilt() {
    assert_the_disc_vanished(&report("", VANISHING_DISC));
    let held = succeed(&Folder::new(), "run tilting-plate --end 0.016 --grid 50 --json", "");
    // By Furmidge's balance, sin α = σ·(cos 85° − cos 110°)/(ρ·g·A).
    let sine =
        71.97e-3 * (85_f64.to_radians().cos() - 110_f64.to_radians().cos()) / (995.9 * 9.80665 * 6.3e-6);
    assert_field(
        &held.parse::<Value>().unwrap()["bodies"][0],
        "sliding_tilt",
        sine.asin().to_degrees(),
        0.05,
    );
}

#[test]
fn run_prints_its_check() {
    for tolerance in ["10%", "0.1"] {
        let report = report(&format!("--check --tolerance {tolerance}"), SPREADING_RIDGE);
        assert_is_within_a_tenth(&report["check"]);
        assert_eq!(report["estimated_error"], report["check"]["estimated_error"]);
    }
}

#[test]
fn run_meets_chosen_times_and_draws_them() {
    let folder = Folder::new();
    let look = format!("--layout stacked --view 0.2,0.8,0.2,0.5 --stretch 2 --base {PAGE} --pixels 200");
    let overlays = "--overlays start,equilibrium,angles,levels,wettability";
    let arguments = format!("run - --json --times 0,0.0025,end {look} {overlays} --out a.svg --out a.png");
    let report: Value = succeed(&folder, &arguments, SPREADING_RIDGE).parse().unwrap();
    let times: Vec<&Value> = report["snapshots"].as_array().unwrap().iter().map(|at| &at["time"]).collect();
    assert_eq!(times, [0.0, 0.0025, 0.004]);
    assert_numbers(&report["snapshots"][1]["bodies"][0], &["area", "height", "base", "pressure"]);
    assert_is_a_figure_of(&folder.read("a.svg"), SPREADING_RIDGE);
    assert_eq!(png_width(&folder, "a.png"), 200);
}

#[test]
fn a_series_has_the_contacts_places_and_about_an_axis_the_volume() {
    let start_of = |scene: &str, columns: &str| {
        let folder = Folder::new();
        succeed(&folder, "run - --end 0.001 --snapshots 1 --series a.csv", scene);
        table(&folder.read("a.csv"), &format!("{SERIES_COLUMNS},{columns}")).remove(0).split_off(8)
    };
    let ridge = start_of(SPREADING_RIDGE, SERIES_OF_A_RIDGE);
    let round = start_of(ROUND_DROP, &format!("volume,base,{SERIES_OF_A_RIDGE}"));
    let expected = [0.3, 0.25, 0.7, 0.25, 0.2, 2.0 * PI / 3.0, 2.0, 1.0, 0.5, 1.0, 0.5, 2.0 / 3.0];
    for (column, (&found, expected)) in ridge.iter().chain(&round).zip(expected).enumerate() {
        assert_near(found, expected, 1e-3, column);
    }
}

#[test]
fn converge_writes_a_png() {
    let folder = Folder::new();
    succeed(&folder, "converge parabola --to 100 --out a.png --pixels 150", "");
    assert_eq!(png_width(&folder, "a.png"), 150);
}

#[test]
fn sweep_writes_every_column_and_goes_on_from_its_table() {
    let folder = Folder::new();
    succeed(&folder, "sweep - --vary contact=90,400 --settle --check --out a.csv", ROUND_DROP);
    assert!(folder.read("a.csv").starts_with("contact,status,reason,"));
    let first = sweep_rows(&folder.read("a.csv"));
    let [solved, failed] = &first[..] else { panic!("{first:?}") };
    let words = ["contact", "status", "reason", "at_rest", "sliding_tilt", "first_event_time", "notes"];
    assert_eq!(words.map(|column| &solved[column]), ["90", "ok", "", "true", "", "", ""]);
    let hemisphere = [("volume", 2.0 * PI / 3.0), ("height", 1.0), ("base", 2.0), ("pressure", 2.0)];
    let counts = [("drops", 1.0), ("contacts", 1.0), ("events", 0.0)];
    for (column, expected) in hemisphere.into_iter().chain(counts) {
        assert_near(number(solved, column), expected, 2e-3, column);
    }
    assert_below(number(solved, "estimated_error"), 0.01, "the error");
    assert!(solved["setup"].starts_with("dewet "));
    assert_eq!([&failed["status"], &failed["height"]], ["failed", ""]);
    assert_ne!(failed["reason"], "");

    succeed(&folder, "sweep - --vary contact=80,90 --settle --check --out a.csv", ROUND_DROP);
    let second = sweep_rows(&folder.read("a.csv"));
    assert_near(number(&second[0], "first_angle"), 80.0, 0.1, "the new row's angle");
    assert_eq!(second[1..], first);
}

#[test]
fn sweep_takes_its_settings_and_plots_from_flags() {
    let folder = Folder::new();
    let grid = "sweep - --vary wetting=0:0.5:2 --vary spare=1,2 --jobs 2";
    let plot = format!("--plot energy --lines --label wetting=Wettability --base {PAGE} --pixels 200");
    let settings = "--method vectorial --grid 100 --end 0.002 --steps 4";
    succeed(
        &folder,
        &format!("{grid} {settings} {plot} --out a.csv --out a.svg --out a.png"),
        SPREADING_RIDGE,
    );
    let rows = sweep_rows(&folder.read("a.csv"));
    let cells = |row| ["wetting", "spare", "time", "steps"].map(|column| number(row, column));
    let expected = [[0.0, 1.0], [0.0, 2.0], [0.5, 1.0], [0.5, 2.0]].map(|[a, b]| [a, b, 0.002, 4.0]);
    assert_eq!(rows.iter().map(cells).collect::<Vec<_>>(), expected);
    assert!(["Wettability", PAGE].iter().all(|part| folder.read("a.svg").contains(part)));
    assert_eq!(png_width(&folder, "a.png"), 200);

    succeed(&folder, "sweep - --vary spare=1 --set wetting=0 --dt 0.002 --out b.csv", SPREADING_RIDGE);
    let row = sweep_rows(&folder.read("b.csv")).remove(0);
    assert_eq!(number(&row, "steps"), 2.0);
    assert_near(number(&row, "first_angle"), 90.0, 1.0, "the angle");
}

#[test]
fn a_links_options_are_passed_over() {
    let address = format!("{PAGE}?embed#preset=water-drop&speed=2&loop");
    let link = succeed(&Folder::new(), &format!("link {address} --method median"), "");
    let scene = Scene::parse(link).unwrap();
    assert_eq!((scene.title.as_str(), scene.method), ("5 µL of water", Method::Median));
}
