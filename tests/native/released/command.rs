//! Every verb, flag, exit status and output field of the command.

use std::fs::{self, File};
use std::process::{Command, Output};

use dewet::Scene;
use tempfile::TempDir;

use super::*;
use crate::common::{assert_near, preset, test_cases};

const SCENE: &str = r#"{
    "title": "Half disc",
    "parameters": { "a": 0, "b": 0 },
    "drops": [{ "circle": { "center": [0.5, 0.25], "radius": 0.2 } }],
    "tension": { "vs": "1 + a + b" },
    "grid": 100
}"#;

/// A folder that holds `SCENE` as `scene.json`, which is also each command's standard input.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("scene.json"), SCENE).unwrap();
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Output {
        let input = File::open(self.0.path().join("scene.json")).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_dewet"));
        command.args(arguments.split(' ')).current_dir(&self.0).stdin(input).output().unwrap()
    }

    #[track_caller]
    fn text(&self, arguments: &str) -> String {
        let Output { status, stdout, stderr } = self.run(arguments);
        assert_eq!(status.code(), Some(0), "{}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.text(arguments)).unwrap()
    }

    #[track_caller]
    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn run_prints_every_field() {
    let report = Folder::new().json("run scene.json --set a=0.2 --set b=0.3 --steps 8 --snapshots 2 --json");
    assert_measurements(&report);
    assert_numbers(&report, &["seconds"]);
    assert_eq!(report["time"], 0.02);
    assert_eq!(report["steps"], 8);
    assert_near(report["contacts"][0]["predicted"].as_f64().unwrap(), 60.0, 1e-4, "predicted");
    let outlines: Vec<Vec<[f64; 2]>> = serde_json::from_value(report["outlines"].clone()).unwrap();
    assert_eq!(outlines[0].first(), outlines[0].last());

    let snapshots = report["snapshots"].as_array().unwrap();
    assert_eq!(snapshots.iter().map(|snapshot| snapshot["steps"].clone()).collect::<Vec<_>>(), [0, 4, 8]);
    assert_measurements(&snapshots[1]);
    assert_eq!(snapshots[2]["outlines"], report["outlines"]);
}

#[test]
fn run_takes_its_settings_from_flags() {
    let folder = Folder::new();
    let summary = folder.text("run - --method vectorial --grid 120 --dt 0.001 --end 0.003");
    for part in ["Half disc", "vectorial", "grid 120", "0.003 after 3 steps"] {
        assert!(summary.contains(part), "{part} is not in {summary}");
    }
}

#[test]
fn run_writes_every_file() {
    let folder = Folder::new();
    let report = folder
        .json("run - --grid 200 --steps 200 --json --out a.json --out a.csv --out a.svg --series b.csv");
    assert_eq!(serde_json::from_str::<Value>(&folder.read("a.json")).unwrap(), report);
    assert_svg(&folder.read("a.svg"), "Half disc");
    let points = table(&folder.read("a.csv"), OUTLINE_COLUMNS);
    assert_eq!(report["outlines"][0][0][0], points.last().unwrap()[2]);
    let series = table(&folder.read("b.csv"), SERIES_COLUMNS);
    assert_eq!(series.len(), 101);
    assert_eq!(report["energy"], series[100][3]);
}

#[test]
fn converge_prints_and_writes_every_field() {
    let folder = Folder::new();
    let outputs = "--json --out a.json --out a.csv --out a.svg";
    let result = folder.json(&format!("converge parabola --method vectorial --from 100 --to 200 {outputs}"));
    assert_convergence(&result);
    assert_eq!(serde_json::from_str::<Value>(&folder.read("a.json")).unwrap(), result);
    assert_eq!(result["rows"][1]["error"], table(&folder.read("a.csv"), CONVERGENCE_COLUMNS)[1][2]);
    assert_svg(&folder.read("a.svg"), "Parabola");
}

#[test]
fn converge_starts_at_grid_50_and_takes_a_changed_scene() {
    let printed = Folder::new().text("converge - --set a=0.5 --end 0.001 --to 100");
    let grids: Vec<usize> =
        printed.lines().filter_map(|line| line.split_whitespace().next()?.parse().ok()).collect();
    assert_eq!(grids, [50, 100], "{printed}");
}

#[test]
fn presets_lists_them_and_prints_one() {
    let folder = Folder::new();
    assert!(folder.text("presets").lines().any(|line| line.starts_with("sinusoid ")));
    assert_eq!(Scene::parse(folder.text("presets sinusoid")), Ok(preset("sinusoid")));
}

#[test]
fn link_holds_the_changed_scene_and_can_be_run() {
    let folder = Folder::new();
    let link = folder.text("link scene.json --method front --end 0.001 --set a=0.5");
    assert!(link.starts_with("#scene="), "{link}");
    let scene = Scene::parse(&link).unwrap();
    assert_eq!((scene.method, scene.end, scene.parameters["a"]), (dewet::Method::Front, Some(0.001), 0.5));
    assert_eq!(folder.json(&format!("run {} --json", link.trim()))["time"], 0.001);

    let address = folder.text("link sinusoid --base https://example.org/dewet/");
    assert!(address.starts_with("https://example.org/dewet/#scene="), "{address}");
}

#[test]
fn help_and_the_version_are_printed() {
    let folder = Folder::new();
    assert!(folder.text("--help").contains("converge"));
    assert!(folder.text("--version").starts_with("dewet "));
}

test_cases!(a_failure_has_its_exit_status:
    bad_scene("run sinusoid --grid 1", 2),
    bad_flags("run sinusoid --steps 4 --dt 0.001", 2),
    stopped_run("run thin-film --method threshold --grid 40 --dt 0.0004", 1),
);
fn a_failure_has_its_exit_status(arguments: &str, expected: i32) {
    let Output { status, stdout, stderr } = Folder::new().run(arguments);
    assert_eq!(status.code(), Some(expected));
    assert_eq!(stdout, b"");
    assert_ne!(stderr, b"");
}
