//! The `dewet` command.
#![cfg(feature = "cli")]

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

use crate::common::*;

fn dewet(folder: &Path, arguments: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dewet"));
    command
        .current_dir(folder)
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn printed(folder: &Path, arguments: &str, input: &str) -> String {
    let output = dewet(folder, arguments, input);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_preset_a_file_a_link_and_standard_input_give_one_result() {
    let folder = tempfile::tempdir().unwrap();
    let file = printed(folder.path(), "presets parabola", "");
    std::fs::write(folder.path().join("a#b.json"), &file).unwrap();
    let link = printed(folder.path(), "link parabola --base https://example.org/", "");
    assert_eq!(link.trim(), format!("https://example.org/{}", preset("parabola").to_link()));
    let expected = run(&solved_by(dewet::Method::Vectorial, 100, 4, preset("parabola")));
    for (source, input) in [("parabola", ""), ("a#b.json", ""), (link.trim(), ""), ("-", &file)] {
        let arguments = format!("run {source} --method vectorial --grid 100 --steps 4 --json");
        let report: Value = serde_json::from_str(&printed(folder.path(), &arguments, input)).unwrap();
        assert_eq!(report["outlines"], json!(expected.outlines()));
        for (key, value) in json!(expected.measurements()).as_object().unwrap() {
            assert_eq!(&report[key], value);
        }
        assert!(
            report["seconds"].as_f64().unwrap() > 0.0
                && report["contacts"][1]["angle"].is_f64()
                && report["initial_area"].is_f64()
        );
    }
}

#[test]
fn writes_each_format_with_snapshots_and_keeps_a_title_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let document =
        json!({ "title": "=1+1 </text><script>&\u{1b}", "drops": [circle(0.5, 0.3, 0.1)], "grid": 100 })
            .to_string();
    let summary = printed(
        folder.path(),
        "run - --steps 12 --snapshots 4 --out a.svg --out a.CSV --out a.json --series b.csv",
        &document,
    );
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(summary.contains("12 steps") && !summary.contains('\u{1b}'));
    assert!(
        read("a.svg").contains("=1+1 &lt;/text&gt;&lt;script&gt;&amp; <")
            && read("a.svg").matches("data-time").count() == 5
    );
    assert!(
        read("a.CSV")
            .lines()
            .skip(1)
            .flat_map(|line| line.split(','))
            .all(|cell| cell.parse::<f64>().is_ok())
    );
    let steps: Vec<String> =
        read("b.csv").lines().map(|line| line.split(',').nth(1).unwrap().into()).collect();
    assert_eq!(steps, ["steps", "0", "3", "6", "9", "12"]);
    let report: Value = serde_json::from_str(&read("a.json")).unwrap();
    assert_eq!(report["snapshots"][4]["outlines"], report["outlines"]);
}

#[test]
fn converge_prints_and_writes_its_table() {
    let folder = tempfile::tempdir().unwrap();
    let table = printed(folder.path(), "converge parabola --to 200 --out a.csv --out a.svg --out a.json", "");
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let result: Value = serde_json::from_str(&read("a.json")).unwrap();
    let error = |row: usize| result["rows"][row]["error"].as_f64().unwrap();
    assert_near(result["rows"][2]["order"].as_f64().unwrap(), (error(1) / error(2)).log2(), 1e-9, "order");
    assert_near(result["slope"].as_f64().unwrap(), 0.5 * (error(0) / error(2)).log2(), 1e-9, "slope");
    assert!(table.contains("1.88e-3") && table.contains("fitted slope"), "{table}");
    assert_eq!((read("a.csv").lines().count(), read("a.svg").matches("<circle").count()), (4, 6));
}

#[test]
fn a_failure_prints_nothing_on_standard_output_and_touches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("kept.csv"), "precious").unwrap();
    for (arguments, status, cause) in [
        ("merging --method front --grid 100", 1, "change of topology"),
        ("four-fold --set eps=0.1", 2, "tension.vl"),
        ("four-fold --set epz=0.01", 2, "`eps`"),
        ("four-fold --set eps", 2, "NAME=VALUE"),
        ("sinusiod", 2, "`sinusoid`"),
        ("missing.json", 2, "cannot read"),
        ("sinusoid --dt -1", 2, "dt"),
        ("sinusoid --end nan", 2, "end"),
        ("sinusoid --steps 0", 2, "--steps"),
        ("sinusoid --out a.png", 2, ".svg"),
        ("sinusoid --out missing/a.svg", 2, "folder"),
    ] {
        let output = dewet(folder.path(), &format!("run {arguments} --out kept.csv"), "");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(status) && message.contains(cause) && output.stdout.is_empty(),
            "{arguments}: {message}"
        );
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(std::fs::read_to_string(folder.path().join("kept.csv")).unwrap(), "precious");
    }
}

#[test]
fn a_closed_pipe_is_no_crash() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(env!("CARGO_BIN_EXE_dewet"))
        .args(["run", "parabola", "--json"])
        .stdout(writer)
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_sweep_recipe_finds_youngs_law() {
    let recipe = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/sweep.py");
    let output =
        Command::new("python3").arg(recipe).env("DEWET", env!("CARGO_BIN_EXE_dewet")).output().unwrap();
    let table = String::from_utf8(output.stdout).unwrap();
    assert_eq!(table.lines().count(), 6, "{}", String::from_utf8_lossy(&output.stderr));
    for row in table
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>())
    {
        assert_near(row[1], row[0].acos().to_degrees(), 1.0, "angle");
    }
}
