//! The `dewet` command.
#![cfg(feature = "cli")]

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::common::*;
use crate::folder::{Folder, text};

fn small_scene(title: &str) -> String {
    json!({ "title": title, "drops": [circle(0.5, 0.3, 0.1)], "grid": 100 }).to_string()
}

/// A half disc of radius 2e-6 at rest, in metres.
fn drop_in_metres() -> String {
    let document = json!({
        "domain": { "width": 1e-5, "height": 5e-6 }, "units": { "length": "m", "tension": "N/m", "time": "s" },
        "drops": [block(3e-6, 0.0, 7e-6, std::f64::consts::FRAC_PI_2 * 1e-6)], "tension": { "vl": 0.5 }, "angle": 90,
        "grid": 100,
    });
    document.to_string()
}

#[test]
fn the_summary_keeps_its_digits_and_names_its_units() {
    let summary = Folder::new().printed("run - --end 0", &drop_in_metres());
    for part in
        ["time     0 s after", "6.2831853e-12 m², from", "3.5707963e-6 N/m·m", "(3.0000e-6, 0.0000e0) m at"]
    {
        assert!(summary.contains(part), "{part} is not in {summary}");
    }
}

test_cases!(a_run_goes_to_rest: with_no_end("run - --json"), when_told("run - --json --settle --method front"));
fn a_run_goes_to_rest(arguments: &str) {
    let mut document: Value = drop_in_metres().parse().unwrap();
    if arguments.contains("--settle") {
        document["end"] = json!(1e-20);
    }
    let result: Value = Folder::new().printed(arguments, &document.to_string()).parse().unwrap();
    assert_eq!(result["at_rest"], true);
    assert_near(result["bodies"][0]["height"].as_f64().unwrap(), 2e-6, 1e-8, "height");
    assert_near(result["bodies"][0]["pressure"].as_f64().unwrap(), 0.5 / 2e-6, 2e3, "pressure");
}

#[test]
fn the_way_to_rest_is_recorded_at_even_times() {
    let folder = Folder::new();
    assert!(folder.printed("run - --snapshots 4 --series a.csv", &drop_in_metres()).contains("at rest  yes"));
    let table = folder.read("a.csv");
    let times: Vec<f64> = table.lines().skip(1).map(|line| numbers(line)[0]).collect();
    assert_eq!(times.len(), 5);
    for (index, time) in times.iter().enumerate() {
        assert_near(time / times[4], index as f64 / 4.0, 0.02, "share of the time");
    }
}

#[test]
fn a_diffusing_film_is_recorded_at_even_ratios_of_time() {
    let folder = Folder::new();
    let summary = folder.printed("run growing-hole --snapshots 4 --series a.csv", "");
    assert!(summary.contains("Mullins") && !summary.contains("liquid"), "{summary}");
    let times: Vec<f64> = folder.read("a.csv").lines().skip(1).map(|line| numbers(line)[0]).collect();
    assert_eq!((times.len(), times[4]), (5, 2e6));
    assert_near(times[3] * times[3] / (times[2] * times[4]), 1.0, 0.1, "ratios");
}

#[test]
fn a_real_liquids_results_say_whether_it_is_round_or_a_ridge() {
    let folder = Folder::new();
    let round = folder.printed("run water-drop --grid 100 --snapshots 2 --series a.csv --out a.svg", "");
    for words in ["shape    round", "volume   5.0000", "mm³", "mN/m·mm²", "time course is not", " Pa\n"] {
        assert!(round.contains(words), "{words}: {round}");
    }
    let series = folder.read("a.csv");
    assert!(series.lines().next().unwrap().contains("last_angle,volume,base,"));
    assert_near(numbers(series.lines().last().unwrap())[8], 5.0, 1e-6, "volume");
    assert!(folder.read("a.svg").contains("axis of a round body"));

    let ridge = folder.printed("run tilting-plate --end 0", "");
    assert!(ridge.contains("a long ridge") && ridge.contains("slides beyond a tilt of 30.1°"), "{ridge}");
}

#[test]
fn a_note_goes_to_standard_error_and_into_the_json() {
    let sealed =
        json!({ "solids": [block(0.1, 0.0, 0.2, 1.0), block(0.8, 0.0, 0.9, 1.0)], "drops": [], "end": 0 });
    let output = Folder::new().dewet("run - --json", &sealed.to_string());
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(text(&output.stderr), format!("note: {}\n", result["notes"][0].as_str().unwrap()));
    assert_eq!(output.status.code(), Some(0));
}

fn numbers(line: &str) -> Vec<f64> {
    line.split(',').map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn a_preset_a_file_a_link_and_standard_input_give_one_result() {
    let folder = Folder::new();
    let file = folder.printed("presets parabola", "");
    folder.write("a#b.json", &file);
    let link = folder.printed("link parabola --base https://example.org/", "");
    assert_eq!(link.trim(), format!("https://example.org/{}", preset("parabola").to_link()));
    let expected = run(&solved_by(dewet::Method::Vectorial, 100, 4, preset("parabola")));
    let measurements = json!(expected.measurements());
    assert!(measurements["contacts"][1]["angle"].is_f64());
    assert!(measurements["initial_area"].is_f64());
    for (source, input) in [("parabola", ""), ("a#b.json", ""), (link.trim(), ""), ("-", &file)] {
        let arguments = format!("run {source} --method vectorial --grid 100 --steps 4 --json");
        let report: Value = folder.printed(&arguments, input).parse().unwrap();
        assert_eq!(report["outlines"], json!(expected.outlines()));
        for (key, value) in measurements.as_object().unwrap() {
            assert_eq!(&report[key], value);
        }
        assert!(report["seconds"].as_f64().unwrap() > 0.0);
    }
}

#[test]
fn writes_each_format_with_snapshots_and_keeps_a_title_as_text() {
    let folder = Folder::new();
    let summary = folder.printed(
        "run - --steps 12 --snapshots 4 --out a.svg --out a.CSV --out a.json --series b.csv",
        &small_scene("=1+1 </text><script>&\u{1b}"),
    );
    assert!(summary.contains("12 steps"), "{summary}");

    let svg = folder.read("a.svg");
    assert!(svg.contains("=1+1 &lt;/text&gt;&lt;script&gt;&amp; <"));
    assert_eq!(svg.matches("data-time").count(), 5);

    let mut times: Vec<f64> = folder.read("a.CSV").lines().skip(1).map(|line| numbers(line)[0]).collect();
    times.dedup();
    assert_eq!(times.len(), 5);

    let series = folder.read("b.csv");
    let steps: Vec<&str> = series.lines().map(|line| line.split(',').nth(1).unwrap()).collect();
    assert_eq!(steps, ["steps", "0", "3", "6", "9", "12"]);

    let report: Value = folder.read("a.json").parse().unwrap();
    assert!(report["outlines"][0].is_array());
    assert_eq!(report["snapshots"][4]["outlines"], report["outlines"]);
}

#[test]
fn converge_prints_and_writes_its_table() {
    let folder = Folder::new();
    let table = folder.printed("converge parabola --to 200 --out a.csv --out a.svg --out a.json", "");
    let result: Value = folder.read("a.json").parse().unwrap();
    let errors = [0, 1, 2].map(|row| result["rows"][row]["error"].as_f64().unwrap());
    assert_near(result["rows"][2]["order"].as_f64().unwrap(), (errors[1] / errors[2]).log2(), 1e-9, "order");
    assert_near(result["slope"].as_f64().unwrap(), 0.5 * (errors[0] / errors[2]).log2(), 1e-9, "slope");
    assert!(table.contains("1.88e-3"), "{table}");
    assert!(table.contains("fitted slope"), "{table}");
    assert_eq!(folder.read("a.csv").lines().count(), 4);
    assert_eq!(folder.read("a.svg").matches("<circle").count(), 6);
}

#[test]
fn a_failure_prints_nothing_on_standard_output_and_touches_no_file() {
    let folder = Folder::new();
    folder.write("kept.csv", "precious");
    for (arguments, status, cause) in [
        ("thin-film --method threshold --grid 40 --dt 0.0004", 1, "lost the interface"),
        ("four-fold --set eps=0.1", 2, "tension.vl"),
        ("four-fold --set epz=0.01", 2, "`eps`"),
        ("four-fold --set eps", 2, "NAME=VALUE"),
        ("sinusiod", 2, "`sinusoid`"),
        ("missing.json", 2, "cannot read"),
        ("missing#2.json", 2, "cannot read"),
        ("sinusoid --dt -1", 2, "dt"),
        ("sinusoid --end nan", 2, "end"),
        ("sinusoid --steps 0", 2, "--steps"),
        ("sinusoid --out a.jpg", 2, ".svg"),
        ("sinusoid --times 0,1", 2, "--times: 1 is after the end, 0.004"),
        ("sinusoid --times -1", 2, "--times"),
        ("sinusoid --view 0,1,2", 2, "--view"),
        ("sinusoid --view 1,0,0,1", 2, "view: give its left"),
        ("sinusoid --view 50,51,0,1", 2, "view: it is too small, or far outside"),
        ("sinusoid --stretch nan", 2, "stretch"),
        ("sinusoid --overlays angle", 2, "did you mean `angles`"),
        ("sinusoid --pixels 0", 2, "--pixels"),
        ("sinusoid --check --tolerance 2", 2, "--tolerance"),
        ("sinusoid --out missing/a.svg", 2, "folder"),
    ] {
        let output = folder.dewet(&format!("run {arguments} --out kept.csv"), "");
        let message = text(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
        assert!(message.contains(cause), "{arguments}: {message}");
        assert_eq!(text(&output.stdout), "", "{arguments}");
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
        assert_eq!(folder.read("kept.csv"), "precious");
    }
}

#[test]
fn a_guessed_code_page_is_noted_on_standard_error() {
    let folder = Folder::new();
    folder.write("a.json", encoding_rs::WINDOWS_1251.encode(&small_scene("Капля на подложке")).0);
    let output = folder.dewet("run a.json --steps 12", "");
    assert_eq!(output.status.code(), Some(0), "{}", text(&output.stderr));
    assert!(text(&output.stdout).starts_with("Капля на подложке\n"));
    assert!(text(&output.stderr).starts_with("note: the scene is not in UTF-8"));
}

#[test]
fn no_control_of_the_users_reaches_the_terminal() {
    // Reverse the text, in two ways; clear the screen, in two ways; overwrite the line; ring.
    const CONTROLS: [&str; 6] = ["\u{202e}", "\u{2067}", "\u{1b}[2J", "\u{9b}2J", "\r", "\u{7}"];
    let folder = Folder::new();
    let word = format!("x{}x", CONTROLS.concat());
    let titled = small_scene(&word);
    let mut leaks = Vec::new();
    for (arguments, input) in [
        ("run - --steps 12 --snapshots 1 --json".into(), titled.clone()),
        ("run - --steps 12".into(), titled.clone()),
        ("converge - --to 50 --end 0.001".into(), titled.clone()),
        ("converge - --to 50 --end 0.001 --json".into(), titled),
        ("run - --set a=1".into(), json!({ "drops": [], "parameters": { &word: 1 } }).to_string()),
        ("run -".into(), json!({ "drops": [], "parameters": { &word: 1 } }).to_string()),
        ("run -".into(), json!({ "drops": [], &word: 1 }).to_string()),
        ("run -".into(), json!({ "drops": [], "grid": &word }).to_string()),
        ("run -".into(), json!({ "drops": [], "substrate": &word }).to_string()),
        ("run -".into(), word.clone()),
        (format!("run {word}"), String::new()),
        (format!("run {word}.json"), String::new()),
        (format!("run wulff --method {word}"), String::new()),
        (format!("run wulff --set {word}=1"), String::new()),
        (format!("run wulff --set {word}"), String::new()),
        (format!("run wulff --grid {word}"), String::new()),
        (format!("run wulff --{word}"), String::new()),
        (format!("run wulff --out {word}"), String::new()),
        (format!("presets {word}"), String::new()),
        (format!("link wulff --base {word}"), String::new()),
        (word.clone(), String::new()),
    ] {
        let output = folder.dewet(&arguments, &input);
        let shown = [text(&output.stdout), text(&output.stderr)].concat();
        assert_ne!(shown, "", "{arguments:?}");
        if CONTROLS.iter().any(|control| shown.contains(control)) {
            leaks.push(format!("{arguments:?} < {input:?}"));
        }
    }
    assert!(leaks.is_empty(), "{}", leaks.join("\n"));
}

#[test]
fn an_escaped_title_keeps_its_value_in_json() {
    let title = "a\u{9b}\u{202e}σ";
    let table = Folder::new().printed("converge - --to 50 --end 0.001 --json", &small_scene(title));
    assert_eq!(table.parse::<Value>().unwrap()["title"], title);
}

#[test]
fn help_and_the_version_are_no_failures() {
    let folder = Folder::new();
    assert!(folder.printed("run --help", "").contains("--snapshots"));
    assert!(folder.printed("--version", "").contains(env!("CARGO_PKG_VERSION")));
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
    assert_eq!(text(&output.stderr), "");
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn the_sweep_recipe_finds_youngs_law() {
    let recipe = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/sweep.py");
    let output =
        Command::new("python3").arg(recipe).env("DEWET", env!("CARGO_BIN_EXE_dewet")).output().unwrap();
    let table = text(&output.stdout);
    assert_eq!(table.lines().count(), 6, "{}", text(&output.stderr));
    for row in table.lines().skip(1).map(numbers) {
        assert_near(row[1], row[0].acos().to_degrees(), 1.0, "angle");
    }
}

#[test]
fn a_terminal_shows_that_a_long_step_is_under_way() {
    // The one step takes hours. Python opens the terminal, and ends the run once the clock has moved.
    let watch = r#"
import os, pty, signal, subprocess, sys
screen, terminal = pty.openpty()
run = subprocess.Popen(sys.argv[1:], stderr=terminal, env={**os.environ, "TERM": "xterm"})
signal.signal(signal.SIGALRM, lambda *_: sys.exit("the clock stood still"))
signal.alarm(30)
try:
    shown = b""
    while b"00:00:01" not in shown and b"00:00:02" not in shown:
        shown += os.read(screen, 4096)
finally:
    run.kill()
"#;
    let arguments = "run wavy-crystal --method front --grid 8192 --dt 1 --end 1".split(' ');
    let output =
        Command::new("python3").args(["-c", watch, env!("CARGO_BIN_EXE_dewet")]).args(arguments).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", text(&output.stderr));
}
